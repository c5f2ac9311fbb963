"""Rows on standard output, as a table, CSV or JSON."""

import csv
import itertools
import json
import math
import re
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
_SIGNED_NUMBER = re.compile(r"[-+][\d.,]+(?:[eE][-+]?\d+)?")
Row = Sequence[Any]


class OutputFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def write_rows(names: list[str], rows: Iterator[Row], output_format: OutputFormat, digits: int = 10) -> None:
    """A table is rounded to so many significant digits. The other formats are exact."""
    if output_format is OutputFormat.TABLE:
        rows = ([float(f"{value:.{digits}g}") if isinstance(value, float) else value for value in row] for row in rows)
    _WRITERS[output_format](names, rows)


def write_result(result: duckdb.DuckDBPyConnection, output_format: OutputFormat, digits: int = 10) -> None:
    batches = iter(lambda: result.fetchmany(_TABLE_ROWS), [])
    write_rows(
        [column[0] for column in result.description], itertools.chain.from_iterable(batches), output_format, digits
    )


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        print(f"Warning: {printable(message)}", file=sys.stderr)


def _write_table(names: list[str], rows: Iterator[Row]) -> None:
    print(format_table(names, [row for _, row in zip(range(_TABLE_ROWS), rows, strict=False)]))
    if next(rows, None) is not None:
        print(f"Only the first {_TABLE_ROWS} rows are shown. --format csv gives them all.", file=sys.stderr)


def _write_csv(names: list[str], rows: Iterator[Row]) -> None:
    writer = csv.writer(_PrintedLines())
    writer.writerows(map(_as_csv_cell, row) for row in itertools.chain([names], rows))


class _PrintedLines:
    """Ends each CSV line with LF. Told to do so itself, the writer would leave a cell with a CR in it unquoted."""

    def write(self, line: str) -> None:
        sys.stdout.write(line.removesuffix("\r\n") + "\n")


def _as_csv_cell(value: object) -> object:
    """`extract` prints a document's numbers as the text that they were, and a signed number is no formula."""
    return value if isinstance(value, str) and _SIGNED_NUMBER.fullmatch(value) else cell_as_text(value)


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
