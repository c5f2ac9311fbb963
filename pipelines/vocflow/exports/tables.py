"""Any table or query as a workbook, CSV or Parquet file, with its units and the release's id."""

import csv
import itertools
import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any
from urllib.parse import quote

import duckdb

from vocflow.analysis.dictionary import descriptions, unit_of
from vocflow.errors import InputError
from vocflow.files.spreadsheets import cell_as_text
from vocflow.files.writing import replacing
from vocflow.warehouse.reading import open_warehouse, release_id
from vocflow.warehouse.sql import identifier, literal

# Excel's own limits.
_SHEET_ROWS, _CELL_CHARACTERS = 1_048_576, 32_767
_CSVW_TYPES: dict[str, object] = {
    **dict.fromkeys(("tinyint", "smallint", "integer", "bigint", "hugeint", "uinteger", "ubigint"), "integer"),
    **dict.fromkeys(("float", "double", "decimal"), "double"),
    "boolean": {"base": "boolean", "format": "True|False"},
    "date": "date",
}


@dataclass(frozen=True)
class _Export:
    connection: duckdb.DuckDBPyConnection
    sql: str
    release_id: str
    columns: list[dict[str, str | None]]
    table: str | None

    @property
    def names(self) -> list[str]:
        return [str(column["name"]) for column in self.columns]

    def rows(self) -> Iterator[tuple[Any, ...]]:
        result = self.connection.execute(self.sql)
        return itertools.chain.from_iterable(iter(lambda: result.fetchmany(10_000), []))


def export_table(warehouse: Path, table_or_query: str, kind: str, out: Path) -> None:
    with replacing(out.resolve()) as unfinished, open_warehouse(warehouse, writes=unfinished) as connection:
        try:
            _WRITERS[kind](_describe(connection, table_or_query), unfinished, out)
        except duckdb.Error as error:
            raise InputError("export", str(error)) from None


def _describe(connection: duckdb.DuckDBPyConnection, text: str) -> _Export:
    table = text if re.fullmatch(r"\w+", text) else None
    sql = f"from {identifier(table)}" if table else text
    statements = connection.extract_statements(sql)
    if [statement.type for statement in statements] != [duckdb.StatementType.SELECT]:
        raise InputError("export", "give a table's name, or exactly one SELECT.")
    relation, about = connection.sql(sql), descriptions(connection, table)
    columns = [{"name": name, "unit": unit_of(name), "description": about.get(name)} for name in relation.columns]
    return _Export(connection, sql, release_id(connection), columns, table)


def _write_parquet(export: _Export, path: Path, _: Path) -> None:
    metadata = {"release_id": export.release_id, "query": export.sql, "columns": json.dumps(export.columns)}
    if export.table:
        from vocflow.exports.wide_tables import write_wide_table

        if write_wide_table(export.connection, export.table, path, metadata):
            return
    export.connection.execute(f"create temporary view exported_rows as {export.sql}")
    pairs = ", ".join(f"{key}: {literal(value)}" for key, value in metadata.items())
    options = f"format parquet, use_tmp_file false, kv_metadata {{{pairs}}}"
    export.connection.execute(f"copy (from exported_rows) to {literal(path)} ({options})")


def _write_csv(export: _Export, path: Path, out: Path) -> None:
    """CSV has no place for units, so they go in a file beside it, as CSV on the Web (CSVW) lays down."""
    stamp = [] if "release_id" in export.names else [export.release_id]
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*map(cell_as_text, export.names), *["release_id"] * len(stamp)])
        writer.writerows([*map(cell_as_text, row), *stamp] for row in export.rows())
    with replacing(out.with_name(f"{out.name}-metadata.json")) as unfinished:
        unfinished.write_text(json.dumps(_csvw(export, out, is_stamped=bool(stamp)), indent=1), encoding="utf-8")


def _csvw(export: _Export, out: Path, *, is_stamped: bool) -> dict[str, object]:
    kinds = [_CSVW_TYPES.get(kind.id, "string") for kind in export.connection.sql(export.sql).types]
    stamp = {"name": "release_id", "unit": None, "description": "The release that the row is from."}
    columns = [
        {
            "titles": cell_as_text(column["name"]),
            "datatype": kind,
            **({"dc:description": column["description"]} if column["description"] else {}),
            **({"schema:unitText": column["unit"]} if column["unit"] else {}),
        }
        for column, kind in [*zip(export.columns, kinds, strict=True), *[(stamp, "string")] * is_stamped]
    ]
    return {
        "@context": "http://www.w3.org/ns/csvw",
        "url": quote(out.name),
        "dialect": {"encoding": "utf-8", "commentPrefix": None, "trim": False},
        "schema:version": export.release_id,
        "dc:source": export.sql,
        "tableSchema": {"columns": columns},
        # Programs read these keys of format 1, which CSVW tells its own readers to pass over.
        **{"release_id": export.release_id, "query": export.sql, "columns": export.columns},
    }


def _write_xlsx(export: _Export, path: Path, out: Path) -> None:
    import xlsxwriter

    if export.connection.sql(export.sql).limit(1, offset=_SHEET_ROWS - 1).fetchall():
        raise InputError(out, f"a sheet holds {_SHEET_ROWS - 1:,} rows, and there are more. Filter, or use parquet.")
    about = [
        ("column", "unit", "description"),
        *(tuple(column.values()) for column in export.columns),
        (),
        ("release_id", export.release_id),
        ("query", export.sql),
    ]
    with path.open("wb") as file, xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for name, rows in (("data", itertools.chain([export.names], export.rows())), ("about", about)):
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, max(len(export.names) - 1, 2), 20)
            for number, row in enumerate(rows):
                for column, value in enumerate(row):
                    _write_cell(sheet, (number, column), value, bold if number == 0 else None, out)


def _write_cell(sheet: Any, place: tuple[int, int], value: object, style: object, out: Path) -> None:
    if isinstance(value, bool):
        sheet.write_boolean(*place, value)
    elif isinstance(value, int | float | Decimal) and math.isfinite(value):
        sheet.write_number(*place, value)
    elif value is not None:
        if len(str(value)) > _CELL_CHARACTERS:
            raise InputError(
                out, f"row {place[0]} has text past a cell's {_CELL_CHARACTERS:,} characters. Use parquet."
            )
        sheet.write_string(*place, str(value), style)


_WRITERS = {"parquet": _write_parquet, "csv": _write_csv, "xlsx": _write_xlsx}
