"""YAML declarations, validated with messages that give the line."""

import difflib
from collections.abc import Callable
from functools import lru_cache, partial, reduce
from pathlib import Path
from typing import Any, ClassVar, TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError, field_validator
from pydantic_core import ErrorDetails

from vocflow.errors import InputError
from vocflow.files.text import read_text

DECLARATION_FORMAT = 1


class Declaration(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)
    repeatable: ClassVar[str | None] = None
    """A key of named entries that may stand several times in a file, so that a remedy can be pasted at its end."""


class VersionedDeclaration(Declaration):
    format_version: int = DECLARATION_FORMAT

    @field_validator("format_version")
    @classmethod
    def _is_readable(cls, version: int) -> int:
        if not 1 <= version <= DECLARATION_FORMAT:
            raise ValueError(f"this vocflow reads format {DECLARATION_FORMAT}, not {version}. Upgrade vocflow")
        return version


D = TypeVar("D", bound=Declaration)


LineFinder = Callable[[tuple[int | str, ...]], int]
"""From the keys and positions that lead to a value, to its line."""


def load_declaration(model: type[D], path: Path, label: str, encoding: str | None = None) -> D:
    return load_with_lines(model, path, label, encoding)[0]


def load_with_lines(model: type[D], path: Path, label: str, encoding: str | None = None) -> tuple[D, LineFinder]:
    try:
        root = _composed(read_text(path, label, encoding).content)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        problem = f"this is not valid YAML ({getattr(error, 'problem', error)}). Check the indentation and quotes."
        raise InputError(label, problem, mark and f"line {mark.line + 1}") from None
    if model.repeatable and isinstance(root, yaml.MappingNode):
        root = _gathered(root, model.repeatable)
    try:
        return model.model_validate(_values(root, label, ()) or {}), partial(_line_of, root)
    except ValidationError as error:
        first = min(error.errors(), key=lambda details: details["type"] != "extra_forbidden")
        raise InputError(label, _explain(first, model), f"line {_line_of(root, first['loc'])}") from None


def typed_in(model: type[D], **values: Any) -> D:
    """A declaration from a command or a form, which has no file or line to name."""
    try:
        return model.model_validate(values)
    except ValidationError as error:
        first = error.errors()[0]
        field = {"by": "name"}.get(str(first["loc"][0]), first["loc"][0]) if first["loc"] else model.__name__.lower()
        problems = {
            "string_too_short": "it is empty. Fill it in.",
            "string_too_long": f"it has over {first.get('ctx', {}).get('max_length')} characters. Shorten it.",
        }
        raise InputError(
            field, problems.get(first["type"]) or _explain(first, model).removeprefix(f"{field}: ")
        ) from None


def as_yaml(declaration: VersionedDeclaration) -> str:
    """The text of its file, without what is at its default. A collection of numbers or names is run on."""
    content = {"format_version": declaration.format_version} | declaration.model_dump(exclude_defaults=True)
    return yaml.dump(content, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=110)


class _Dumper(yaml.SafeDumper):
    """Only double quotes keep every kind of line break as it is."""


_Dumper.add_representer(
    str,
    lambda dumper, text: dumper.represent_scalar("tag:yaml.org,2002:str", text, None if text.isprintable() else '"'),
)


@lru_cache(maxsize=64)
def _composed(text: str) -> yaml.Node | None:
    """Every declaration is read again when any has changed, and most are as they were."""
    root: yaml.Node | None = yaml.compose(text, Loader=getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return root


def one_line(value: Any) -> str:
    """A value as YAML that can be pasted into a declaration."""
    return yaml.safe_dump([value], default_flow_style=True, sort_keys=False, allow_unicode=True, width=10**6)[1:-2]


def _gathered(root: yaml.MappingNode, name: str) -> yaml.MappingNode:
    """With the repeats of a key as one. Where two set the same thing for one entry, the later counts."""
    repeats = [pair for pair in root.value if pair[0].value == name and pair[1].value not in ("", [])]
    if not repeats:
        return root
    whole = reduce(partial(_overlaid, depth=2), (value for _, value in repeats))
    others = [pair for pair in root.value if pair[0].value != name]
    return yaml.MappingNode(root.tag, [*others, (repeats[0][0], whole)], root.start_mark)


def _overlaid(earlier: yaml.Node, later: yaml.Node, depth: int) -> yaml.Node:
    if not (depth and isinstance(earlier, yaml.MappingNode) and isinstance(later, yaml.MappingNode)):
        return later
    before = {str(key.value): value for key, value in earlier.value}
    again = {str(key.value) for key, _ in later.value}
    kept = [(key, value) for key, value in earlier.value if str(key.value) not in again]
    added = [(key, _overlaid(before.get(str(key.value), value), value, depth - 1)) for key, value in later.value]
    return yaml.MappingNode(later.tag, kept + added, earlier.start_mark)


def _values(node: yaml.Node | None, label: str, parents: tuple[yaml.Node, ...]) -> Any:
    """The node with every scalar as typed, so that 060412, 1.10 and NO reach the model unchanged."""
    if node is None:
        return None
    if node in parents:
        raise InputError(label, "an alias refers to itself. Remove it.", f"line {node.start_mark.line + 1}")
    if isinstance(node, yaml.SequenceNode):
        return [_values(item, label, (*parents, node)) for item in node.value]
    if isinstance(node, yaml.MappingNode):
        mapping = {}
        for key, value in node.value:
            name = str(key.value)
            if name in mapping:
                raise InputError(label, f'"{name}" is given twice. Remove one.', f"line {key.start_mark.line + 1}")
            mapping[name] = _values(value, label, (*parents, node))
        return {name: value for name, value in mapping.items() if value is not None}
    is_null = not getattr(node, "style", None) and node.value in ("", "null", "~")
    return None if is_null else node.value


def _line_of(node: yaml.Node | None, location: tuple[int | str, ...]) -> int:
    line = 0
    for part in location:
        if isinstance(node, yaml.MappingNode):
            marked, node = next(((key, value) for key, value in node.value if key.value == part), (None, None))
        elif isinstance(node, yaml.SequenceNode) and isinstance(part, int):
            marked = node = node.value[part]
        else:
            break
        line = marked.start_mark.line if marked else line
    return line + 1


def _explain(error: ErrorDetails, model: type[Declaration]) -> str:
    key = next((part for part in reversed(error["loc"]) if isinstance(part, str)), None)
    if error["type"] == "missing":
        return f'"{key}" is missing. Add it.'
    if error["type"] == "extra_forbidden":
        schema = model.model_json_schema()
        known = [name for part in (schema, *schema.get("$defs", {}).values()) for name in part.get("properties", ())]
        close = difflib.get_close_matches(str(key), set(known) - {key}, n=1)
        return f'"{key}" is not a key here. ' + (f'Did you mean "{close[0]}"?' if close else "Remove it.")
    problem = error["msg"].removeprefix("Value error, ")
    if error["type"] == "value_error":
        return f"{problem}."
    shown = f', not "{error["input"]}"' if isinstance(error["input"], str) else ""
    return f"{key or 'the file'}: {problem[0].lower()}{problem[1:]}{shown}."
