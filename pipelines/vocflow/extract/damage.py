"""General rules for what scanning does to tables. Each repair is recorded beside the declared ones."""

import itertools
import re

from vocflow.extract.drafts import Draft, Drafts, Entry, Repair
from vocflow.extract.grid import line_text
from vocflow.extract.values import code_tokens
from vocflow.extract.wrapping import breaks_off, completes_a_name, rejoin
from vocflow.files.typography import plain
from vocflow.source_spec import ColumnSpec, TableSpec

NUMBER = r"<? ?-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?%?"
_HOLDS_A_VALUE = re.compile(rf"\d\.\d|(?:^| ){NUMBER}$")


def repair_damage(drafts: Drafts, spec: TableSpec) -> None:
    _restore_columns(drafts, spec)
    _join_wrapped_names(drafts, spec.name_position)
    for position, column in enumerate(spec.columns):
        if column.kind == "code":
            _separate_codes(drafts, position, column)


def _restore_columns(drafts: Drafts, spec: TableSpec) -> None:
    """A line whose cells have run into one is read only if it holds exactly one value for every column."""
    pattern = _row_pattern(spec)
    for row in drafts.rows:
        first = row.entries[0]
        if row.problem or not (row.is_short and spec.of_kind("share", "number") and _HOLDS_A_VALUE.search(first.text)):
            continue
        found = line_text(row.cells)
        match = pattern.fullmatch(plain(found))
        if match is None or _HOLDS_A_VALUE.search(match[spec.name_position + 1]):
            row.problem = "it has lost its columns"
            continue
        row.entries = [Entry(first.cell, text) for text in match.groups()]
        used = " | ".join(match.groups())
        drafts.repairs.append(Repair(first.cell.line_location, found, used, "The line has lost its columns.", "rule"))


def _row_pattern(spec: TableSpec) -> re.Pattern[str]:
    def cell(position: int, column: ColumnSpec) -> str:
        if column.is_numeric:
            return NUMBER
        if column.kind == "code":
            return "|".join(map(re.escape, column.codes))
        return ".+?" if position == spec.name_position else r"\S+"

    comment = r"(?: [A-Za-z](?!.*\d\.\d).*)?"
    return re.compile(" ".join(f"({cell(*numbered)})" for numbered in enumerate(spec.columns)) + comment)


def _join_wrapped_names(drafts: Drafts, position: int) -> None:
    """A line with no values is the rest of the name above, if that breaks off or this is no name by itself."""
    kept: list[Draft] = []
    for row in drafts.rows:
        above = kept[-1].entries[position] if kept and not kept[-1].problem else None
        filled = [index for index, entry in enumerate(row.entries) if entry.text]
        is_rest = above and not row.problem and filled == [position] and not row.entries[position].cell.is_emphasised
        if above and is_rest and (breaks_off(above.text) or completes_a_name(row.entries[position].text)):
            drafts.repair(above, rejoin(above.text, row.entries[position].text), "The name wraps on to the next line.")
        else:
            kept.append(row)
    drafts.rows = kept


def _separate_codes(drafts: Drafts, position: int, column: ColumnSpec) -> None:
    """A scan stacks the short codes of neighbouring rows into one cell, and may leave the cell above empty."""
    entries = [row.entries[position] for row in drafts.rows if not row.problem and _has_other_text(row, position)]
    for above, entry in itertools.pairwise(entries):
        tokens = code_tokens(entry.text, column.codes)
        if not above.text and len(tokens) > 1:
            drafts.repair(above, tokens[0], "The code has slipped into the cell below.")
            drafts.repair(entry, tokens[1], "The cell also holds the code of the row above.")
    for entry in entries:
        tokens = code_tokens(entry.text, column.codes)
        if len(tokens) > 1 and len(set(tokens)) == 1:
            drafts.repair(entry, tokens[0], "The cell repeats its code.")


def _has_other_text(row: Draft, position: int) -> bool:
    return sum(bool(entry.text) for index, entry in enumerate(row.entries) if index != position) > 1
