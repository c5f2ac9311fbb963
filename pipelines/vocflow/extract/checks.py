"""Comparing a table's rows with what the report, or its spec, says about them."""

import math
from collections.abc import Iterator

from vocflow.errors import InputError
from vocflow.extract.values import Row
from vocflow.files.quantities import last_digit
from vocflow.flags import Code, Flag
from vocflow.source_spec import TableSpec


def check_table(rows: list[Row], totals: list[Row], spec: TableSpec, label: str) -> Iterator[Flag]:
    for total in totals:
        yield from _check_total(rows, total, spec, label)
    yield from _check_counts(rows, spec, label)
    yield from _doubts(rows, spec, label)


def _check_total(rows: list[Row], total: Row, spec: TableSpec, label: str) -> Iterator[Flag]:
    for column in spec.of_kind("share", "number"):
        printed = total.get(column.id)
        if printed is None or printed.number is None:
            continue
        values = [value for row in rows if (value := row.get(column.id)) and value.number is not None]
        summed = math.fsum(value.number or 0 for value in values)
        # Rounding errors are independent, so they add in quadrature.
        rounding = column.multiplier * math.hypot(*(last_digit(one.text, spec.decimal) for one in (printed, *values)))
        if abs(summed - printed.number) > rounding:
            message = f"the printed total is {printed.text}, but the rows that can be read add up to {summed:.6g}."
            yield Flag(Code.PRINTED_TOTAL, column.title, message, label, printed.cell.location)


def _check_counts(rows: list[Row], spec: TableSpec, label: str) -> Iterator[Flag]:
    codes = [column.id for column in spec.of_kind("code")]
    for meaning, stated in spec.stated_counts.items():
        found = sum(meaning in ("all", *(row[code].text for code in codes if code in row)) for row in rows)
        if found != stated:
            entries = "entries" if meaning == "all" else f"{meaning} entries"
            message = f"the report states {stated} {entries}, and {found} are recovered."
            yield Flag(Code.ENTRY_COUNT, meaning, message, label, spec.label)


def _doubts(rows: list[Row], spec: TableSpec, label: str) -> Iterator[Flag]:
    names = [row[spec.columns[spec.name_position].id] for row in rows]
    for doubt in spec.doubts:
        name = next((name for name in names if name.text == doubt.row), None)
        if name is None:
            problem = (
                f'the doubt about "{doubt.row}" no longer matches a row. Update it in the source spec, or remove it.'
            )
            raise InputError(label, problem, spec.label)
        # A doubtful formula is flagged where all formulas are judged.
        if spec.role != "formulas":
            yield Flag(Code.DOUBTFUL_VALUE, doubt.row, f"{doubt.row}: {doubt.reason}", label, name.cell.line_location)
