"""Opening the published warehouse. This module imports nothing heavier than DuckDB."""

from pathlib import Path

import duckdb

from vocflow.errors import InputError
from vocflow.warehouse.sql import literal

WAREHOUSE_FORMAT = 1
# Others, such as the files for logs and profiles, are locked.
_HARMLESS_SETTINGS = (
    *("threads", "memory_limit", "TimeZone", "Calendar", "default_order", "default_null_order", "default_collation"),
    *(
        "preserve_insertion_order",
        "integer_division",
        "ieee_floating_point_ops",
        "enable_progress_bar",
        "explain_output",
    ),
)


def open_warehouse(path: Path, *, earlier: Path | None = None, writes: Path | None = None) -> duckdb.DuckDBPyConnection:
    """A connection that can change nothing, and reach no file but the warehouse.

    `earlier` is another release, attached under that name. `writes` is one file that COPY may write: COPY could then
    also reach the warehouse's own file, so give such a connection nothing of a user's but a SELECT.
    """
    refuse_backslash(path)
    if not path.is_file():
        raise InputError(path, "there is no warehouse yet. Run `vocflow build`, or point --project at its folder.")
    # Attached to a database of its own, or DuckDB would reuse a replaced file that this process still has open.
    connection = duckdb.connect(config={"temp_directory": ""})
    try:
        # With the empty database gone, the warehouse is also the default of every cursor.
        connection.execute(
            f"attach {literal(path)} as warehouse (type duckdb, read_only); use warehouse; detach memory"
        )
        if earlier:
            connection.execute(f"attach {literal(earlier)} as earlier (type duckdb, read_only)")
        # Turning external access off leaves attached files reachable by name. Those that are open need no file system.
        connection.execute(
            (f"set allowed_paths = [{literal(writes)}]; " if writes else "")
            + "set enable_external_access = false; "
            + ("" if writes else "set disabled_filesystems = 'LocalFileSystem'; ")
            + f"set allowed_configs = {list(_HARMLESS_SETTINGS)}; set lock_configuration = true"
        )
        ((found,),) = connection.execute("select format_version from warehouse_info").fetchall()
    except duckdb.Error as error:
        connection.close()
        if "lock" in str(error):
            problem = "another program has it open for writing. Close that, or have it open the file read-only."
        else:
            problem = f"it is not a warehouse that vocflow can read ({error}). Run `vocflow build` to replace it."
        raise InputError(path, problem) from None
    if found > WAREHOUSE_FORMAT:
        connection.close()
        raise InputError(
            path, f"it has format {found}, and this vocflow reads up to {WAREHOUSE_FORMAT}. Upgrade vocflow."
        )
    return connection


def refuse_backslash(path: Path) -> None:
    """DuckDB takes it for a slash on every system, and so would open another file."""
    if any("\\" in part for part in path.resolve().parts[1:]):
        raise InputError(path, 'DuckDB cannot open a file whose path has "\\" in it. Rename the folder.')


def release_id(connection: duckdb.DuckDBPyConnection) -> str:
    return str(connection.sql("select release_id from warehouse_info").fetchall()[0][0])
