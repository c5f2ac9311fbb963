"""Loading staged tables into a new DuckDB file, which may start as a copy of an earlier release."""

import shutil
import tempfile
from collections.abc import Collection, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from vocflow.schemas.columns import COLUMNS
from vocflow.schemas.results import WAREHOUSE_INFO
from vocflow.schemas.table import Table
from vocflow.warehouse.patching import patch_table
from vocflow.warehouse.reading import refuse_backslash
from vocflow.warehouse.releases import Release
from vocflow.warehouse.sql import identifier, literal

# The oldest DuckDB that can open the file. Analysts' tools lag behind the version that builds it.
_STORAGE_VERSION = "v1.2.0"
# Each table and index takes whole blocks, and most tables are small. DuckDB's default is 16 times this.
_BLOCK_BYTES = "16384"
# In so small a block a long table would repeat its dictionaries of names many times over.
_LARGE_BLOCK_BYTES = "65536"
# For a long table. Trying every method on every column would take a third of the time, and save next to no space.
_COMPRESSIONS = {"VARCHAR": "dictionary", "DOUBLE": "uncompressed", "BOOLEAN": "rle", "INTEGER": "bitpacking"}
_ROWS_OF_A_LONG_TABLE = 500_000
# A declared key is an index, which must fit in memory and takes more room than its table.
_MOST_ROWS_INDEXED = 200_000
_MEMORY_LIMIT = "300MB"


@dataclass(frozen=True)
class Source:
    table: Table
    select: str
    is_view: bool = False
    rows: int | None = None
    patch_by: tuple[str, ...] = ()
    """If it is long and few of its rows are likely to have changed: the columns by which to compare groups of them."""

    @property
    def is_long(self) -> bool:
        return (self.rows or 0) > _ROWS_OF_A_LONG_TABLE


@dataclass(frozen=True)
class Earlier:
    """An earlier release's file, which has the same tables and can be revised into the new one."""

    path: Path
    unchanged: Collection[str]


def write_warehouse(sources: Sequence[Source], path: Path, release: Release, earlier: Earlier | None = None) -> None:
    refuse_backslash(path.parent)
    if "?" not in str(path.parent):
        _write([*sources, _info(release)], path, earlier)
        return
    # DuckDB names its log as if the path were a URL, in which "?" ends the file's name.
    with tempfile.TemporaryDirectory() as folder:
        _write([*sources, _info(release)], Path(folder, path.name), earlier)
        shutil.move(Path(folder, path.name), path)


def _write(sources: Sequence[Source], path: Path, earlier: Earlier | None) -> None:
    config: dict[str, Any] = {
        "storage_compatibility_version": _STORAGE_VERSION,
        "default_block_size": _LARGE_BLOCK_BYTES if any(source.is_long for source in sources) else _BLOCK_BYTES,
        "memory_limit": _MEMORY_LIMIT,
        # Each group of rows goes to the disk as soon as it is full, and does not wait in memory for others.
        "write_buffer_row_group_count": 1,
    }
    if earlier:
        shutil.copyfile(earlier.path, path)
    with duckdb.connect(path, config=config) as connection:
        kept = _drop_outdated(connection, sources, earlier.unchanged) if earlier else set()
        keyed = {source.table.name for source in sources if _has_primary_key(source)}
        new = [source for source in sources if source.table.name not in kept]
        connection.begin()
        for source in new:
            _create(connection, source, keyed)
        connection.commit()
        # Tables with keys must be filled in order, and mostly on one core, so the others are filled meanwhile.
        with ThreadPoolExecutor(1) as pool:
            others = pool.submit(_fill, connection.cursor(), [one for one in new if one.table.name not in keyed])
            _fill(connection.cursor(), [one for one in new if one.table.name in keyed])
            others.result()
        connection.execute("checkpoint")


def _fill(cursor: duckdb.DuckDBPyConnection, sources: Sequence[Source]) -> None:
    with cursor:
        cursor.begin()
        for source in (source for source in sources if not source.is_view):
            cursor.execute(f"insert into {identifier(source.table.name)} {source.select}")
        cursor.commit()


def _drop_outdated(
    connection: duckdb.DuckDBPyConnection, sources: Sequence[Source], unchanged: Collection[str]
) -> set[str]:
    """Drop every view, and each table that has changed and cannot be patched. Returns the tables that are left."""
    kept: set[str] = set()
    for source in sources:
        name = source.table.name
        # A table cannot be dropped while another has a foreign key to it.
        if source.is_view or (_has_primary_key(source) and not kept.issuperset(source.table.references.values())):
            continue
        if name in unchanged or (source.patch_by and patch_table(connection, name, source.select, source.patch_by)):
            kept.add(name)
    for source in reversed(sources):
        if source.table.name not in kept:
            connection.execute(f"drop {'view' if source.is_view else 'table'} {identifier(source.table.name)}")
    # This frees their blocks for the tables that replace them.
    connection.execute("checkpoint")
    return kept


def _info(release: Release) -> Source:
    texts = ", ".join(map(literal, (release.vocflow_version, release.id)))
    values = f"{release.format_version}, {texts}, timestamp {literal(release.built_at_utc)}"
    return Source(WAREHOUSE_INFO, f"select * from (values ({values})) as info({', '.join(WAREHOUSE_INFO.dtypes)})")


def _create(connection: duckdb.DuckDBPyConnection, source: Source, keyed: set[str]) -> None:
    table, name = source.table, identifier(source.table.name)
    relation = connection.sql(source.select)
    if source.is_view:
        statements = [f"create view {name} as\n{source.select}\n"]
    else:
        types = dict(zip(relation.columns, map(str, relation.types), strict=True))
        statements = [f"create table {name} ({', '.join(_definitions(source, types, keyed))})"]
    statements.append(f"comment on {'view' if source.is_view else 'table'} {name} is {literal(table.description)}")
    described = COLUMNS | {column.name: column for column in table.columns}
    statements += [
        f"comment on column {name}.{identifier(column)} is {literal(described[column].description)}"
        for column in relation.columns
        if column in described
    ]
    connection.execute(";\n".join(statements))


def _has_primary_key(source: Source) -> bool:
    """A key with a column that may be empty cannot be a primary key. Pandera has checked it all the same."""
    required = {column.name for column in source.table.columns if not column.nullable}
    is_indexed = not source.is_view and (source.rows or 0) <= _MOST_ROWS_INDEXED
    return is_indexed and bool(source.table.key) and required.issuperset(source.table.key)


def _definitions(source: Source, types: dict[str, str], keyed: set[str]) -> list[str]:
    """The table's columns and keys. `keyed` has the tables that a foreign key can refer to."""
    table = source.table
    required = {column.name for column in table.columns if not column.nullable}
    compressions = _COMPRESSIONS if source.is_long else {}
    parts = [
        f"{identifier(name)} {kind}"
        + (" not null" if name in required else "")
        + (f" using compression {compressions[kind]}" if kind in compressions else "")
        for name, kind in types.items()
    ]
    if table.name in keyed:
        parts.append(f"primary key ({', '.join(map(identifier, table.key))})")
        parts += [
            f"foreign key ({identifier(column)}) references {identifier(parent)} ({identifier(column)})"
            for column, parent in table.references.items()
            if parent in keyed
        ]
    return parts
