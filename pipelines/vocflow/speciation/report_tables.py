"""A report's declared table: read, and then proved by its CAS numbers and by what the report states of it."""

from collections.abc import Sequence
from dataclasses import replace

from vocflow.chemistry.cas import is_valid_cas, tidy_cas
from vocflow.extract.checks import check_table
from vocflow.extract.grid import Document
from vocflow.extract.reading import ExtractedTable as ExtractedTable
from vocflow.extract.reading import read_table
from vocflow.extract.values import Row
from vocflow.flags import Code
from vocflow.source_spec import TableSpec


def extraction_codes(spec: TableSpec) -> tuple[Code, ...]:
    """The flags that extracting this table can raise."""
    optional = {
        Code.PRINTED_TOTAL: spec.of_kind("share", "number"),
        Code.ENTRY_COUNT: spec.stated_counts,
        Code.INVALID_CAS: spec.of_kind("cas"),
        Code.DOUBTFUL_VALUE: spec.doubts and spec.role != "formulas",
        Code.SKIPPED_ROWS: spec.role in ("profile", "scale"),
    }
    return Code.UNREAD_LINE, Code.UNREAD_CELL, *(code for code, applies in optional.items() if applies)


def extract_table(document: Document, spec: TableSpec, siblings: Sequence[TableSpec] = ()) -> ExtractedTable:
    table, totals = read_table(document, spec, siblings)
    for row in (*table.rows, *totals):
        _prove_cas_numbers(row, table)
    table.flags += check_table(table.rows, totals, spec, document.label)
    return table


def _prove_cas_numbers(row: Row, table: ExtractedTable) -> None:
    """A right one is tidied. A wrong one is flagged and taken out, unless it is all that names its row."""
    name = row[table.spec.columns[table.spec.name_position].id]
    for column in table.spec.of_kind("cas"):
        if (value := row.get(column.id)) is None:
            continue
        if is_valid_cas(cas := tidy_cas(value.text)):
            row[column.id] = replace(value, text=cas)
            continue
        problem = "is not a CAS number: its form or check digit is wrong. It is not used."
        table.flag(Code.INVALID_CAS, name.text, f'"{value.text}" of {name.text} {problem}', value.cell.location)
        if value is not name:
            del row[column.id]
