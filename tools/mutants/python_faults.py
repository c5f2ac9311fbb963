"""The faults that can be made in a Python module, and in the queries that its strings hold."""

import ast
import re
from collections.abc import Iterator
from copy import copy
from itertools import accumulate, pairwise

from tools.mutants.faults import Edit, both_ways, wrong_number
from tools.mutants.sql_faults import sql_edits

_ARITHMETIC = {
    **{ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.FloorDiv: ast.Mult},
    **{ast.Pow: ast.Mult, ast.Mod: ast.FloorDiv, ast.BitAnd: ast.BitOr, ast.BitOr: ast.BitAnd},
}
_OPPOSITES = {ast.Eq: ast.NotEq, ast.Lt: ast.GtE, ast.Gt: ast.LtE, ast.Is: ast.IsNot, ast.In: ast.NotIn}
_OPPOSITES |= {other: one for one, other in _OPPOSITES.items()}
_AT_THE_LIMIT = {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}
_FUNCTIONS = both_ways(min="max", any="all") | {"sum": "max", "abs": "", "reversed": "list"}
_METHODS = both_ways(sum="mean", min="max", first="last", any="all", ceil="floor", is_null="is_not_null")
_JOINS = {"left": "inner", "full": "left", "anti": "semi", "semi": "anti"}
_NOT_NUMBERS = (ast.JoinedStr, ast.List, ast.ListComp, ast.Tuple, ast.Dict, ast.DictComp)
_QUERY = re.compile(r"\bselect\b|^\s*from \w|\bis not distinct from\b")
_PROSE = re.compile(r"[a-z]+,? [a-z]+,? [a-z]+")
_HOLD_NO_VALUE = ("strict", "maintain_order", "rechunk", "check_sortedness", "parents", "exist_ok", "indent")
"""Keyword arguments that choose a check, an order of rows or a way of storing, and leave every value as it is."""
_NOT_RUN = ("annotation", "returns", "decorator_list", "bases")


def python_edits(source: bytes) -> Iterator[Edit]:
    module = ast.parse(source)
    line_starts = [0, 0, *accumulate(map(len, source.splitlines(keepends=True)))]
    functions = {node.name: node for node in ast.walk(module) if isinstance(node, ast.FunctionDef)}

    def span(node: ast.expr | ast.stmt) -> tuple[int, int]:
        return line_starts[node.lineno] + node.col_offset, line_starts[node.end_lineno] + node.end_col_offset

    for node in _calculating(module):
        if _QUERY.search(_text(node)):
            offset, end = span(node)
            query = _unquoted(source[offset:end])
            yield from (Edit(offset + start, offset + end, new) for start, end, new in sql_edits(query))
        for old, new in (*_replacements(node), *_swapped_arguments(node, functions)):
            start, end = span(old)
            # Before Python 3.12, the place of an expression inside an f-string may be wrong.
            if isinstance(old, ast.stmt):
                yield Edit(start, end, ast.unparse(new))
            elif _is_written(old, source[start:end]):
                text = ast.unparse(new)
                is_operation = isinstance(new, ast.BinOp | ast.BoolOp | ast.IfExp | ast.Compare)
                yield Edit(start, end, f"({text})" if is_operation else text)


def _calculating(node: ast.AST) -> Iterator[ast.AST]:
    """This node and all within it, but for types, decorators, docstrings and the wording of messages."""
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    is_message = isinstance(node, ast.Raise) or (_PROSE.search(_text(node)) and not _QUERY.search(_text(node)))
    is_for_types = isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"
    if is_docstring or is_message or is_for_types or (isinstance(node, ast.keyword) and node.arg in _HOLD_NO_VALUE):
        return
    yield node
    for name, field in ast.iter_fields(node):
        for child in field if isinstance(field, list) else [field]:
            is_piece = isinstance(node, ast.JoinedStr) and isinstance(child, ast.Constant)
            if isinstance(child, ast.AST) and name not in _NOT_RUN and not is_piece:
                yield from _calculating(child)


def _text(node: ast.AST) -> str:
    if isinstance(node, ast.JoinedStr):
        return "x".join(map(_text, node.values))
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


def _unquoted(literal: bytes) -> bytes:
    """A string's source as a query of the same length, with blanks for its quotes and a name for each field."""
    if literal.startswith(b"f"):
        literal = re.sub(rb"\{[^{}]*\}", lambda field: b"x" * len(field[0]), literal)
    quotes = rb"^f?'|'$" if literal.endswith(b"'") else rb'\bf"|"'
    return re.sub(quotes, lambda quote: b" " * len(quote[0]), literal)


def _is_written(node: ast.expr, text: bytes) -> bool:
    try:
        return ast.dump(ast.parse(b"(" + text + b")", mode="eval").body) == ast.dump(node)
    except SyntaxError:
        return False


def _with(node: ast.AST, **fields: object) -> tuple[ast.AST, ast.AST]:
    changed = copy(node)
    vars(changed).update(fields)
    return node, changed


def _replacements(node: ast.AST) -> Iterator[tuple[ast.AST, ast.AST]]:
    """Pairs of a node, which is this one or a part of it, and what a fault puts in its place."""
    match node:
        case ast.Constant(value=bool(value)):
            yield _with(node, value=not value)
        case ast.Constant(value=int(value) | float(value)):
            yield node, ast.Name(wrong_number(value))
        case ast.BinOp(left, op, right) | ast.AugAssign(left, op, right) if type(op) in _ARITHMETIC:
            if not any(_text(side) or isinstance(side, _NOT_NUMBERS) or _is_none(side) for side in (left, right)):
                yield _with(node, op=_ARITHMETIC[type(op)]())
        case ast.UnaryOp(operand=operand):
            yield node, operand
        case ast.Continue() | ast.Break():
            yield node, ast.Pass()
        case ast.keyword(arg="how", value=ast.Constant(value=how)) if how in _JOINS:
            yield _with(node.value, value=_JOINS[how])
    yield from _wrong_conditions(node)
    yield from _wrong_calls(node)


def _is_none(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and node.value is None


def _wrong_conditions(node: ast.AST) -> Iterator[tuple[ast.AST, ast.AST]]:
    match node:
        case ast.Compare(left, ops, comparators):
            for at, (op, sides) in enumerate(zip(ops, pairwise([left, *comparators]), strict=True)):
                # Only a count or a whole number is ever exactly at its limit.
                is_whole = any(re.fullmatch(r"\d+|len\(.*\)", ast.unparse(side)) for side in sides)
                for wrong in filter(None, (_OPPOSITES[type(op)], is_whole and _AT_THE_LIMIT.get(type(op)))):
                    yield _with(node, ops=[*ops[:at], wrong(), *ops[at + 1 :]])
        case ast.BoolOp(op, values):
            yield _with(node, op=ast.Or() if isinstance(op, ast.And) else ast.And())
            # Without the end of `text or ""`, one empty value would only stand in for another.
            for at in (at for at, value in enumerate(values) if ast.unparse(value) not in ("''", "[]", "()", "{}")):
                yield _with(node, values=[*values[:at], *values[at + 1 :]])
        case ast.If(test=test) | ast.IfExp(test=test) if not isinstance(test, ast.Compare | ast.BoolOp | ast.UnaryOp):
            yield test, ast.UnaryOp(ast.Not(), test)
        case ast.comprehension(ifs=filters):
            yield from ((one, ast.Constant(True)) for one in filters)


def _wrong_calls(node: ast.AST) -> Iterator[tuple[ast.AST, ast.AST]]:
    match node:
        case ast.Call(func=ast.Name(name)) if name in _FUNCTIONS:
            yield _with(node.func, id=_FUNCTIONS[name])
        case ast.Call(func=ast.Attribute(attr=name)) if name in _METHODS:
            yield _with(node.func, attr=_METHODS[name])
        case ast.Call(func=ast.Attribute(value, "filter" | "abs" | "unique" | "drop_nulls" | "fill_null")):
            yield node, value


def _swapped_arguments(node: ast.AST, functions: dict[str, ast.FunctionDef]) -> Iterator[tuple[ast.AST, ast.AST]]:
    """Neighbouring arguments of one type change places, in a call of one of the module's own functions."""
    if isinstance(node, ast.Call) and (called := functions.get(ast.unparse(node.func).removeprefix("self."))):
        types = [ast.unparse(one.annotation) for one in called.args.args if one.annotation][: len(node.args)]
        for at, (one, other) in enumerate(pairwise(types)):
            if one == other:
                yield _with(node, args=[*node.args[:at], node.args[at + 1], node.args[at], *node.args[at + 2 :]])
