"""The faults that can be made in a query, found from DuckDB's tokens."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import duckdb

from tools.mutants.faults import Edit, both_ways, wrong_number

_TOKEN = re.compile(rb"'(?:[^']|'')*'|\d[\d_.]*(?:e-?\d+)?|[$\w]+|[<>!]=|<>|:[:=]|->|--|\|\||.", re.DOTALL)
_WORDS = {
    **both_ways(true="false"),
    **{"+": "-", "-": "+", "/": "*", "=": "!=", "!=": "=", "<>": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"},
    **{"or": "and", "desc": "asc", "not": "", "left": "", "full": "left", "anti": "semi", "semi": "anti"},
}
_FUNCTIONS = {
    **both_ways(sum="avg", min="max", least="greatest", first="last", arg_min="arg_max", bool_or="bool_and"),
    **{"abs": "", "median": "avg", "lag": "lead", "lead": "lag"},
}
_AT_THE_LIMIT = {"<": "<=", "<=": "<", ">": ">=", ">=": ">"}
_CLAUSES = {"where", "group", "having", "qualify", "order", "limit", "union", "window", "select", ")", ";"}
_JOINS = {"join", "left", "full", "cross", "anti", "semi"}
_UNITS = ("_t", "_fraction", "_pct")


class _Token(NamedTuple):
    start: int
    end: int
    text: str


def sql_edits(query: bytes) -> Iterator[Edit]:
    found = (_TOKEN.match(query, start) for start, _ in duckdb.tokenize(query.decode()))
    tokens = [_Token(*match.span(), match[0].decode(errors="replace").lower()) for match in found if match]
    tokens = [token for token in tokens if token.text != "--"]
    # Two blank tokens at each end let every token look at its neighbours.
    tokens = [*[_Token(0, 0, "")] * 2, *tokens, *[_Token(len(query), len(query), ";")] * 2]
    for at in range(2, len(tokens) - 2):
        yield from (Edit(tokens[at].start, tokens[at].end, new) for new in _replacements(tokens, at))
        yield from _longer_edits(query, tokens, at)


def _replacements(tokens: list[_Token], at: int) -> Iterator[str]:
    earlier, before, word, after = (token.text for token in tokens[at - 2 : at + 2])
    if after == "(" and word in _FUNCTIONS:
        yield _FUNCTIONS[word]
    elif word in _WORDS and (word, after) != ("left", "("):
        yield _WORDS[word]
    elif word == "and" and earlier != "between":
        yield "or"
    elif word == "*" and before not in ("select", "distinct", "(", ",", "."):
        yield "/"
    elif word[0].isdigit() and before not in ("by", "$"):
        yield wrong_number(int(word) if word.replace("_", "").isdigit() else float(word))
    elif (before, word) in (("union", "all"), ("(", "distinct")):
        yield ""
    elif word.endswith(_UNITS) and before not in ("as", "."):
        yield from _nearest_in_the_same_unit(tokens, at)
    if word in _AT_THE_LIMIT and after.isdigit():
        yield _AT_THE_LIMIT[word]


def _nearest_in_the_same_unit(tokens: list[_Token], at: int) -> list[str]:
    """The column that is most easily taken for this one, among those that the same select reads."""
    word = tokens[at].text
    first = max((number for number in range(at) if tokens[number].text == "select"), default=0)
    last = next((number for number in range(at, len(tokens)) if tokens[number].text == "select"), len(tokens))
    others = [
        (abs(number - at), text)
        for number in range(first, last)
        if (text := tokens[number].text) != word and text.endswith(word[word.rindex("_") :])
        if tokens[number - 1].text != "as"
    ]
    return [min(others)[1]] if others else []


def _longer_edits(query: bytes, tokens: list[_Token], at: int) -> Iterator[Edit]:
    words = [token.text for token in tokens[at : at + 4]]
    if words[0] in ("where", "having", "qualify", "on"):
        conditions = _items(tokens, at + 1, "and", _CLAUSES | _JOINS)
        yield from (Edit(start, end, "true") for start, end in conditions)
    elif words == ["is", "not", "distinct", "from"]:
        yield Edit(tokens[at].start, tokens[at + 3].end, "=")
    elif words[:2] == ["partition", "by"]:
        yield from (Edit(start, end, "null") for start, end in _items(tokens, at + 2, ",", {")", "order"}))
    elif words[:2] == ["coalesce", "("]:
        first, second, *_ = _items(tokens, at + 2, ",", {")"})
        yield Edit(first[0], second[1], f"{query[slice(*second)].decode()}, {query[slice(*first)].decode()}")


def _items(tokens: list[_Token], first: int, separator: str, ends: set[str]) -> list[tuple[int, int]]:
    """Where each item of a list starts and ends. Separators within brackets or a `between` belong to the item."""
    items, depth = [], 0
    for at in range(first, len(tokens)):
        word = tokens[at].text
        is_last = word == ";" or (not depth and word in ends)
        if is_last or (not depth and word == separator and tokens[at - 2].text != "between"):
            items.append((tokens[first].start, tokens[at - 1].end))
            first = at + 1
        if is_last:
            break
        depth += (word in ("(", "[", "case")) - (word in (")", "]", "end"))
    return items
