"""One declared table, read out of a document."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import get_args

from vocflow.errors import InputError
from vocflow.extract.accounting import Doubt, doubts_about
from vocflow.extract.conventions import read_conventions
from vocflow.extract.corrections import apply_corrections
from vocflow.extract.damage import repair_damage
from vocflow.extract.drafts import Draft, Drafts, Entry, Repair
from vocflow.extract.grid import Document, Line, line_text
from vocflow.extract.locate import locate
from vocflow.extract.patterns import locate_by_patterns
from vocflow.extract.values import Row, Value
from vocflow.files.declarations import one_line
from vocflow.files.quantities import read_quantity
from vocflow.files.typography import heading_key
from vocflow.flags import Code, Flag
from vocflow.source_spec import ColumnSpec, Notation, TableSpec


@dataclass
class ExtractedTable:
    label: str
    spec: TableSpec
    repairs: list[Repair]
    rows: list[Row] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)

    def flag(self, code: Code, subject: str, message: str, location: str | None = None) -> None:
        self.flags.append(Flag(code, subject, message, self.label, location or self.spec.label))


def read_table(document: Document, spec: TableSpec, siblings: Sequence[TableSpec]) -> tuple[ExtractedTable, list[Row]]:
    """The table, and apart from it the rows of its printed totals. A cell that is no number or code is read as text."""
    located = locate_by_patterns(document, spec) if spec.patterns else locate(document, spec, siblings)
    drafts = Drafts.of(located.pages, located.header)
    apply_corrections(drafts, spec, document.label)
    repair_damage(drafts, spec)
    read_conventions(drafts, spec)

    table = ExtractedTable(document.label, spec, drafts.repairs)
    totals = _read_rows(drafts.rows, table)
    for line, problem in located.left_out:
        _flag_line(table, line, problem)
    _flag_doubts(table, doubts_about(document, located.as_printed(document)), drafts)
    if not table.rows:
        problem = "the table has no row that can be read. Check its cells against the kinds of the spec's columns."
        raise InputError(document.label, problem, spec.label)
    return table, totals


def _flag_doubts(table: ExtractedTable, doubts: list[Doubt], drafts: Drafts) -> None:
    """A declared correction settles the doubt about its cell."""
    spec, corrected = table.spec, {repair.location for repair in drafts.repairs if repair.origin == "declared"}
    places = {
        entry.cell.location: (row, column)
        for row in (drafts.rows if doubts else ())
        for column, entry in zip(spec.columns, row.entries, strict=True)
    }
    for doubt in doubts:
        flag, location = doubt.as_flag(table.label, spec.label), doubt.cell.location if doubt.cell else ""
        if location in places:
            flag = replace(flag, message=f"{flag.message} {_how_to_correct(*places[location], spec)}")
        if location not in corrected:
            table.flags.append(flag)


def _how_to_correct(row: Draft, column: ColumnSpec, spec: TableSpec) -> str:
    found, name = (row.entries[at].cell.text for at in (spec.columns.index(column), spec.name_position))
    line = {"column": column.id, "row": name, "found": found, "used": "WHAT IS MEANT", "reason": "WHY"}
    return f"To correct it, add under `corrections`: - {one_line(line)}"


def _read_rows(drafts: list[Draft], table: ExtractedTable) -> list[Row]:
    """Adds the rows to the table, and returns those that are its own totals."""
    spec, totals, without_value = table.spec, [], []
    for draft in drafts:
        name = draft.entries[spec.name_position].text
        if not (draft.problem or any(entry.text or entry.cell.text for entry in draft.entries)):
            continue
        if _says_no_value(draft, spec):
            without_value.append(draft)
        elif problem := draft.problem or _what_is_missing(draft, spec):
            _flag_line(table, draft.cells, problem)
        elif heading_key(name) == heading_key(spec.total_row) and name not in spec.totals:
            totals.append(_read_row(draft, table))
        else:
            table.rows.append(_read_row(draft, table))
    if without_value:
        message = f"{len(without_value)} rows say that they have no value, and are left out. This is the first."
        table.flag(Code.SKIPPED_ROWS, spec.label, message, without_value[0].cells[0].line_location)
    return totals


def _says_no_value(draft: Draft, spec: TableSpec) -> bool:
    values = (entry for column, entry in zip(spec.columns, draft.entries, strict=True) if column.is_numeric)
    return draft.states_no_value and spec.role in ("profile", "scale") and not any(one.text for one in values)


def _what_is_missing(draft: Draft, spec: TableSpec) -> str | None:
    filled = [
        at for at, entry in enumerate(draft.entries) if entry.text and spec.columns[at].kind not in ("group", "unit")
    ]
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
    name = draft.entries[spec.name_position].text
    row = {name: Value(entry.cell, entry.text) for name, entry in draft.derived.items()}
    for column, entry in zip(spec.columns, draft.entries, strict=True):
        if entry.text and (value := _read_value(entry, column, spec)):
            row[column.id] = value
        elif (entry.text or _is_required(column, draft, spec)) and name not in spec.leave_out:
            found = f'reads "{entry.text}", which is not {_expected(column)}' if entry.text else "is empty"
            remedy = _other_reading(entry.text, spec) or _how_to_correct(draft, column, spec)
            message = f'the "{column.header or column.id}" cell of {name} {found}. {remedy}'
            table.flag(Code.UNREAD_CELL, name, message, entry.cell.location)
    # In a table of nothing but numbers, even one that cannot be read says which row this is.
    row.setdefault(spec.columns[spec.name_position].id, Value(draft.entries[spec.name_position].cell, name))
    return row


def _is_required(column: ColumnSpec, draft: Draft, spec: TableSpec) -> bool:
    """In a table of several profiles an empty share means none. Elsewhere it means that the value was lost."""
    if spec.role == "profile":
        return spec.of_kind("share") == [column] and not draft.states_no_value
    return spec.role == "scale" and column.id in ("value", "method")


def _expected(column: ColumnSpec) -> str:
    return "a number" if column.is_numeric else f"one of {', '.join(column.codes)}"


def _other_reading(text: str, spec: TableSpec) -> str | None:
    """The key of the spec that would let this text be read."""
    if read_quantity(text, ",") or read_quantity(text, "."):
        return 'State the table\'s decimal mark in its spec, as `decimal: ","` or `decimal: "."`.'
    for notation in get_args(Notation):
        if read_quantity(text, spec.decimal, [*spec.notations, notation]):
            return f"If it is one, give the table `notations: {one_line([*spec.notations, notation])}`."
    if text and not any(map(str.isdigit, text)):
        return f"If it means no value, give the table `empty: {one_line([*spec.empty, text])}`."
    return None


def _read_value(entry: Entry, column: ColumnSpec, spec: TableSpec) -> Value | None:
    if column.is_numeric:
        quantity = read_quantity(entry.text, entry.decimal_mark(spec.decimal), spec.notations)
        if quantity is None:
            return None
        return Value(entry.cell, entry.text, *(one and one * column.multiplier for one in vars(quantity).values()))
    if column.kind == "code":
        return Value(entry.cell, column.codes[entry.text]) if entry.text in column.codes else None
    return Value(entry.cell, entry.text)
