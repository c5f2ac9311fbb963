"""`vocflow query`."""

from pathlib import Path

import duckdb

from vocflow.cli.output import OutputFormat, write_result
from vocflow.errors import InputError
from vocflow.warehouse.releases import connect


def run(project: Path, sql: str, output_format: OutputFormat, release: str | None) -> None:
    with connect(project, release) as connection:
        try:
            if not connection.extract_statements(sql):
                raise InputError("query", 'it is empty. Try "show tables".')
            write_result(connection.execute(sql), output_format, verbatim=True)
        except (duckdb.PermissionException, duckdb.InvalidInputException) as error:
            hint = "\nQueries only read the warehouse. To save a result, redirect --format csv to a file."
            is_write = isinstance(error, duckdb.PermissionException) or "read-only" in str(error)
            raise InputError("query", f"{error}{hint if is_write else ''}") from None
        except duckdb.Error as error:
            raise InputError("query", str(error)) from None
