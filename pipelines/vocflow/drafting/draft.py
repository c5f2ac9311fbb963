"""One table's drafted spec, with the evidence for its choices, and how it is written as YAML."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from vocflow.files.declarations import DECLARATION_FORMAT, one_line

Draft = dict[str, Any]
"""The keys of a table's spec, and `doubt` for what a person should settle, with a line for each doubt."""

DOUBT = "# Doubt: "
_ORDER = (
    *("id", "role", "description", "caption", "caption_at", "pages", "sheet", "cells", "occurrence"),
    *("species_across", "header_rows"),
)


class TableDraft(dict[str, Any]):
    def __init__(self, **keys: Any) -> None:
        super().__init__(without_empty(keys))
        self.evidence: dict[str, str] = {}
        """Why each key is as it is. A column's evidence is under `column ID`."""

    def choose(self, key: str, value: Any, because: str | None = None) -> None:
        """An empty value is the default, and is not written."""
        if value:
            self[key] = value
            self.evidence |= {key: because} if because else {}

    def doubt(self, question: str) -> None:
        self["doubt"] = "\n".join(dict.fromkeys([*self.get("doubt", "").splitlines(), " ".join(question.split())]))


def without_empty(draft: Mapping[str, Any]) -> Draft:
    return {key: value for key, value in draft.items() if value is not None}


def spec_text(report: str, file: str, tables: Sequence[Draft]) -> str:
    """The drafts as a source spec, with a line for each column."""
    head = {"format_version": DECLARATION_FORMAT, "report": report, "citation": file, "file": file}
    lines = [
        "# A draft. Give the citation, and check each choice against the evidence beside it.",
        *(f"{key}: {one_line(value)}" for key, value in head.items()),
        "tables:",
        *(line for table in tables for line in _table_lines(table)),
    ]
    return "\n".join(lines) + "\n"


def _table_lines(table: Draft) -> Iterator[str]:
    evidence = getattr(table, "evidence", {})

    def comment(key: str) -> str:
        return f"  # {_as_comment(evidence[key])}" if key in evidence else ""

    yield from (f"  {DOUBT}{_as_comment(doubt)}" for doubt in table.get("doubt", "").splitlines())
    keys = sorted(table, key=lambda key: _ORDER.index(key) if key in _ORDER else len(_ORDER))
    for position, key in enumerate(key for key in keys if key not in ("columns", "doubt")):
        start = "    " if position else "  - "
        if isinstance(table[key], dict):
            yield f"{start}{key}:{comment(key)}"
            yield from (f"      {one_line({name: value})[1:-1]}" for name, value in table[key].items())
        else:
            yield f"{start}{key}: {one_line(table[key])}{comment(key)}"
    yield "    columns:"
    yield from (f"      - {one_line(column)}{comment('column ' + column['id'])}" for column in table["columns"])


def _as_comment(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)
