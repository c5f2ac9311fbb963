"""One declared table, read out of a document."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from vocflow.chemistry.cas import tidy_cas
from vocflow.errors import InputError
from vocflow.extract.corrections import apply_corrections
from vocflow.extract.damage import repair_damage
from vocflow.extract.drafts import Draft, Drafts, Entry, Repair
from vocflow.extract.grid import Cell, Document, Line, line_text
from vocflow.extract.locate import locate
from vocflow.extract.spec import ColumnSpec, TableSpec
from vocflow.extract.typography import heading_key
from vocflow.extract.values import read_quantity
from vocflow.files.numbers import last_digit_step
from vocflow.flags import Code, Flag


@dataclass(frozen=True)
class Value:
    cell: Cell
    text: str
    """After corrections. For a code, its meaning."""
    number: float | None = None
    upper_limit: float | None = None


Row = dict[str, Value]
"""By column id. Empty and unreadable cells are absent."""


@dataclass
class ExtractedTable:
    label: str
    spec: TableSpec
    repairs: list[Repair]
    rows: list[Row] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)

    def flag(self, code: Code, subject: str, message: str, location: str | None = None) -> None:
        self.flags.append(Flag(code, subject, message, self.label, location or self.spec.caption))


def extraction_codes(spec: TableSpec) -> tuple[Code, ...]:
    """The flags that extracting this table can raise."""
    return Code.UNREAD_LINE, Code.UNREAD_CELL, Code.PRINTED_TOTAL, *([Code.ENTRY_COUNT] if spec.stated_counts else [])


def extract_table(document: Document, spec: TableSpec, siblings: Sequence[TableSpec] = ()) -> ExtractedTable:
    located = locate(document, spec, siblings)
    drafts = Drafts([Draft.of(line, located.header) for line in located.lines])
    apply_corrections(drafts, spec, document.label)
    repair_damage(drafts, spec)

    table = ExtractedTable(document.label, spec, drafts.repairs)
    totals = []
    for draft in drafts.rows:
        if not any(entry.text or entry.cell.text for entry in draft.entries) and not draft.problem:
            continue
        problem = draft.problem or _what_is_missing(draft, spec)
        if problem:
            _flag_line(table, draft.cells, problem)
        elif heading_key(draft.entries[spec.name_position].text) == heading_key(spec.total_row):
            totals.append(_read_row(draft, table))
        else:
            table.rows.append(_read_row(draft, table))
    for line, problem in located.left_out:
        _flag_line(table, line, problem)
    if not table.rows:
        problem = "the table has no row that can be read. Check its cells against the kinds of the spec's columns."
        raise InputError(document.label, problem, spec.caption)
    for total in totals:
        table.flags += _check_total(total, table)
    _check_counts(table)
    return table


def _what_is_missing(draft: Draft, spec: TableSpec) -> str | None:
    filled = [position for position, entry in enumerate(draft.entries) if entry.text]
    is_species = spec.columns[spec.name_position].kind == "species"
    if spec.name_position not in filled or (is_species and draft.entries[spec.name_position].text.isdigit()):
        return "it has no name" if filled else "it is scan debris"
    return "it has no values" if len(filled) == 1 else None


def _flag_line(table: ExtractedTable, line: Line, problem: str) -> None:
    text = line_text(line)
    shown = text if len(text) <= 80 else text[:79] + "…"
    remedy = "" if problem.endswith(".") else ". If it holds a row, declare a correction."
    table.flag(Code.UNREAD_LINE, shown, f'"{shown}" yields no row: {problem}{remedy}', line[0].line_location)


def _read_row(draft: Draft, table: ExtractedTable) -> Row:
    spec = table.spec
    name = draft.entries[spec.name_position]
    row = {}
    for column, entry in zip(spec.columns, draft.entries, strict=True):
        value = _read_value(entry, column) if entry.text else None
        if value:
            row[column.id] = value
        elif entry.text or _is_required(column, spec):
            found = f'reads "{entry.text}", which is not {_expected(column)}' if entry.text else "is empty"
            message = f'the "{column.header or column.id}" cell of {name.text} {found}. Declare a correction.'
            table.flag(Code.UNREAD_CELL, name.text, message, entry.cell.location)
    return row


def _is_required(column: ColumnSpec, spec: TableSpec) -> bool:
    """In a table of several profiles an empty share means none. Elsewhere it means that the value was lost."""
    if spec.role == "profile":
        return spec.of_kind("share") == [column]
    return spec.role == "scale" and column.id in ("value", "method")


def _expected(column: ColumnSpec) -> str:
    return "a number" if column.is_numeric else f"one of {', '.join(column.codes)}"


def _read_value(entry: Entry, column: ColumnSpec) -> Value | None:
    if column.is_numeric:
        quantity = read_quantity(entry.text)
        return Value(entry.cell, entry.text, quantity.value, quantity.upper_limit) if quantity else None
    if column.kind == "code":
        return Value(entry.cell, column.codes[entry.text]) if entry.text in column.codes else None
    return Value(entry.cell, tidy_cas(entry.text) if column.kind == "cas" else entry.text)


def _check_total(total: Row, table: ExtractedTable) -> Iterator[Flag]:
    for column in table.spec.of_kind("share", "number"):
        printed = total.get(column.id)
        if printed is None or printed.number is None:
            continue
        values = [value for row in table.rows if (value := row.get(column.id)) and value.number is not None]
        summed = math.fsum(value.number or 0 for value in values)
        # Rounding errors are independent, so they add in quadrature.
        rounding = math.hypot(
            *(last_digit_step(value.text.replace(" ", "").rstrip("%")) for value in [printed, *values])
        )
        if abs(summed - printed.number) > rounding:
            message = f"the printed total is {printed.text}, but the rows that can be read add up to {summed:.6g}."
            yield Flag(Code.PRINTED_TOTAL, column.title, message, table.label, printed.cell.location)


def _check_counts(table: ExtractedTable) -> None:
    codes = [column.id for column in table.spec.of_kind("code")]
    for meaning, stated in table.spec.stated_counts.items():
        found = sum(meaning in ("all", *(row[code].text for code in codes if code in row)) for row in table.rows)
        if found != stated:
            entries = "entries" if meaning == "all" else f"{meaning} entries"
            table.flag(Code.ENTRY_COUNT, meaning, f"the report states {stated} {entries}, and {found} are recovered.")
