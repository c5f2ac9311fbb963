"""Rows on standard output, as a table, CSV or JSON."""

import csv
import itertools
import json
import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from enum import StrEnum
from typing import Any

import duckdb

from vocflow.cli.tables import format_table, printable
from vocflow.errors import InputError
from vocflow.files.spreadsheets import cell_as_text

_TABLE_ROWS = 1000
Row = Sequence[Any]


class OutputFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def write_rows(
    names: list[str], rows: Iterator[Row], output_format: OutputFormat, digits: int = 10, *, verbatim: bool = False
) -> None:
    """A table is rounded to so many significant digits, and the other formats are exact.

    CSV guards text that a spreadsheet would run as a formula, unless it is for a program and so is `verbatim`.
    """
    if output_format is OutputFormat.CSV and not verbatim:
        names, rows = [str(cell_as_text(name)) for name in names], (list(map(cell_as_text, row)) for row in rows)
    if output_format is OutputFormat.TABLE:
        rows = ([float(f"{value:.{digits}g}") if isinstance(value, float) else value for value in row] for row in rows)
    _WRITERS[output_format](names, rows)


def write_result(
    result: duckdb.DuckDBPyConnection, output_format: OutputFormat, digits: int = 10, *, verbatim: bool = False
) -> None:
    rows = itertools.chain.from_iterable(iter(lambda: result.fetchmany(_TABLE_ROWS), []))
    write_rows([column[0] for column in result.description], rows, output_format, digits, verbatim=verbatim)


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        print(f"Warning: {printable(message)}", file=sys.stderr)


def _write_table(names: list[str], rows: Iterator[Row]) -> None:
    print(format_table(names, [row for _, row in zip(range(_TABLE_ROWS), rows, strict=False)]))
    if next(rows, None) is not None:
        print(f"Only the first {_TABLE_ROWS} rows are shown. --format csv gives them all.", file=sys.stderr)


def _write_csv(names: list[str], rows: Iterator[Row]) -> None:
    csv.writer(_PrintedLines()).writerows(itertools.chain([names], rows))


class _PrintedLines:
    """Ends each CSV line with LF. Told to do so itself, the writer would leave a cell with a CR in it unquoted."""

    def write(self, line: str) -> None:
        sys.stdout.write(line.removesuffix("\r\n") + "\n")


def _write_json(names: list[str], rows: Iterator[Row]) -> None:
    if len(set(names)) < len(names):
        raise InputError("query", "two columns have the same name, and JSON would keep only one. Rename one with AS.")
    print("[", end="")
    for position, row in enumerate(rows):
        record = json.dumps(_as_json(dict(zip(names, row, strict=True))), ensure_ascii=False, default=str)
        print("," if position else "", record, sep="\n", end="")
    print("\n]")


def _as_json(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_json(item) for item in value]
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value


_WRITERS = {OutputFormat.TABLE: _write_table, OutputFormat.CSV: _write_csv, OutputFormat.JSON: _write_json}
