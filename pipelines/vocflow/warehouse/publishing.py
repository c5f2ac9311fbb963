"""Loading staged tables into a new DuckDB file."""

import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from vocflow.schemas.columns import COLUMNS
from vocflow.schemas.results import WAREHOUSE_INFO
from vocflow.schemas.table import Table
from vocflow.warehouse.releases import Release
from vocflow.warehouse.sql import identifier, literal

# The oldest DuckDB that can open the file. Analysts' tools lag behind the version that builds it.
_STORAGE_VERSION = "v1.2.0"
# Each table and index takes whole blocks, and most tables are small. DuckDB's default is 16 times this.
_BLOCK_BYTES = "16384"
# In so small a block a long table would have to repeat its dictionaries of names many times over.
_LARGE_BLOCK_BYTES, _ROWS_FOR_LARGE_BLOCKS = "65536", 500_000
# Trying these on every column takes a quarter of the time, and they save next to no space.
_SLOW_COMPRESSIONS = "fsst,zstd,alp,alprd"
# A declared key is an index, which must fit in memory and takes more room than its table.
_MOST_ROWS_INDEXED = 200_000
_MEMORY_LIMIT = "400MB"


@dataclass(frozen=True)
class Source:
    table: Table
    select: str
    is_view: bool = False
    rows: int | None = None


def write_warehouse(sources: Sequence[Source], path: Path, release: Release) -> None:
    if "?" not in str(path.parent):
        _write(sources, path, release)
        return
    # DuckDB names its log as if the path were a URL, in which "?" ends the file's name.
    with tempfile.TemporaryDirectory() as folder:
        _write(sources, Path(folder, path.name), release)
        shutil.move(Path(folder, path.name), path)


def _write(sources: Sequence[Source], path: Path, release: Release) -> None:
    is_large = any((source.rows or 0) > _ROWS_FOR_LARGE_BLOCKS for source in sources)
    config: dict[str, Any] = {
        "storage_compatibility_version": _STORAGE_VERSION,
        "default_block_size": _LARGE_BLOCK_BYTES if is_large else _BLOCK_BYTES,
        "disabled_compression_methods": _SLOW_COMPRESSIONS if is_large else "",
        "memory_limit": _MEMORY_LIMIT,
    }
    with duckdb.connect(path, config=config) as connection:
        connection.begin()
        keyed: set[str] = set()
        for source in (*sources, _info(release)):
            _load(connection, source, keyed)
        connection.commit()
        connection.execute("checkpoint")


def _info(release: Release) -> Source:
    texts = ", ".join(map(literal, (release.vocflow_version, release.id)))
    values = f"{release.format_version}, {texts}, timestamp {literal(release.built_at_utc)}"
    return Source(WAREHOUSE_INFO, f"select * from (values ({values})) as info({', '.join(WAREHOUSE_INFO.dtypes)})")


def _load(connection: duckdb.DuckDBPyConnection, source: Source, keyed: set[str]) -> None:
    table, name = source.table, identifier(source.table.name)
    relation = connection.sql(source.select)
    if source.is_view:
        statements = [f"create view {name} as\n{source.select}\n"]
    else:
        types = dict(zip(relation.columns, map(str, relation.types), strict=True))
        is_indexed = (source.rows or 0) <= _MOST_ROWS_INDEXED
        statements = [f"create table {name} ({', '.join(_definitions(table, types, keyed, is_indexed))})"]
    statements.append(f"comment on {'view' if source.is_view else 'table'} {name} is {literal(table.description)}")
    described = COLUMNS | {column.name: column for column in table.columns}
    statements += [
        f"comment on column {name}.{identifier(column)} is {literal(described[column].description)}"
        for column in relation.columns
        if column in described
    ]
    connection.execute(
        ";\n".join(statements if source.is_view else [*statements, f"insert into {name} {source.select}"])
    )


def _definitions(table: Table, types: dict[str, str], keyed: set[str], is_indexed: bool) -> list[str]:
    """Columns and keys. A key with a column that may be empty cannot be a primary key; Pandera has checked it."""
    required = {column.name for column in table.columns if not column.nullable}
    parts = [f"{identifier(name)} {kind}{' not null' if name in required else ''}" for name, kind in types.items()]
    if is_indexed and table.key and required.issuperset(table.key):
        parts.append(f"primary key ({', '.join(map(identifier, table.key))})")
        parts += [
            f"foreign key ({identifier(column)}) references {identifier(parent)} ({identifier(column)})"
            for column, parent in table.references.items()
            if parent in keyed
        ]
        keyed.add(table.name)
    return parts
