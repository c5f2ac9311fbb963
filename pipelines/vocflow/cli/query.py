"""`vocflow query`."""

from collections.abc import Iterator

import duckdb

from vocflow.cli.output import OutputFormat, Row, write_rows
from vocflow.errors import InputError
from vocflow.project import Project
from vocflow.warehouse.reading import open_warehouse
from vocflow.warehouse.releases import warehouse_path

_BATCH_ROWS = 1000


def run(project: Project, sql: str, output_format: OutputFormat, release: str | None) -> None:
    with open_warehouse(warehouse_path(project, release)) as connection:
        try:
            if not connection.extract_statements(sql):
                raise InputError("query", 'it is empty. Try "show tables".')
            connection.execute(sql)
            names = [column[0] for column in connection.description]
            write_rows(names, _rows(connection), output_format)
        except (duckdb.PermissionException, duckdb.InvalidInputException) as error:
            hint = "\nQueries only read the warehouse. To save a result, redirect --format csv to a file."
            is_write = isinstance(error, duckdb.PermissionException) or "read-only" in str(error)
            raise InputError("query", f"{error}{hint if is_write else ''}") from None
        except duckdb.Error as error:
            raise InputError("query", str(error)) from None


def _rows(connection: duckdb.DuckDBPyConnection) -> Iterator[Row]:
    while batch := connection.fetchmany(_BATCH_ROWS):
        yield from batch
