"""Loading staged tables into a new DuckDB file, and swapping it in as the warehouse."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

import duckdb

from vocflow.schemas.columns import COLUMNS, columns
from vocflow.schemas.table import Table
from vocflow.warehouse.reading import WAREHOUSE_FORMAT
from vocflow.warehouse.sql import identifier, literal

# The oldest DuckDB that can open the file. Analysts' tools lag behind the version that builds it.
_STORAGE_VERSION = "v1.2.0"

_INFO = Table(
    "warehouse_info",
    "One row: what wrote this file, and when.",
    columns("format_version vocflow_version built_at_utc"),
)


@dataclass(frozen=True)
class Source:
    table: Table
    select: str
    is_view: bool = False


def publish(sources: Sequence[Source], target: Path) -> None:
    """Until the last step `target` is untouched. A reader that has it open keeps the file that it opened."""
    unfinished = target.with_name(f".{target.stem}.unfinished")
    try:
        _remove_database(unfinished)
        with duckdb.connect(unfinished, config={"storage_compatibility_version": _STORAGE_VERSION}) as connection:
            connection.begin()
            keyed: set[str] = set()
            for source in (*sources, _info()):
                _load(connection, source, keyed)
            connection.commit()
            connection.execute("checkpoint")
        with unfinished.open("rb+") as file:
            os.fsync(file.fileno())
        # A log left by someone who opened the old file for writing would be replayed on to the new one.
        _log_of(target).unlink(missing_ok=True)
        unfinished.replace(target)
    finally:
        _remove_database(unfinished)


def _log_of(database: Path) -> Path:
    return database.with_name(f"{database.name}.wal")


def _remove_database(database: Path) -> None:
    database.unlink(missing_ok=True)
    _log_of(database).unlink(missing_ok=True)


def _info() -> Source:
    now = datetime.now(UTC).replace(tzinfo=None).isoformat(timespec="seconds")
    values = f"{WAREHOUSE_FORMAT}, {literal(version('vocflow'))}, timestamp {literal(now)}"
    return Source(_INFO, f"select * from (values ({values})) as info({', '.join(_INFO.dtypes)})")


def _load(connection: duckdb.DuckDBPyConnection, source: Source, keyed: set[str]) -> None:
    table, name = source.table, identifier(source.table.name)
    relation = connection.sql(source.select)
    if source.is_view:
        connection.execute(f"create view {name} as\n{source.select}\n")
    else:
        types = dict(zip(relation.columns, map(str, relation.types), strict=True))
        connection.execute(f"create table {name} ({', '.join(_definitions(table, types, keyed))})")
        connection.execute(f"insert into {name} {source.select}")
    connection.execute(f"comment on {'view' if source.is_view else 'table'} {name} is {literal(table.description)}")
    described = COLUMNS | {column.name: column for column in table.columns}
    for column in relation.columns:
        if column in described:
            comment = literal(described[column].description)
            connection.execute(f"comment on column {name}.{identifier(column)} is {comment}")


def _definitions(table: Table, types: dict[str, str], keyed: set[str]) -> list[str]:
    """Columns and keys. A key with a column that may be empty cannot be a primary key; Pandera has checked it."""
    required = {column.name for column in table.columns if not column.nullable}
    parts = [f"{identifier(name)} {kind}{' not null' if name in required else ''}" for name, kind in types.items()]
    if table.key and required.issuperset(table.key):
        parts.append(f"primary key ({', '.join(map(identifier, table.key))})")
        parts += [
            f"foreign key ({identifier(column)}) references {identifier(parent)} ({identifier(column)})"
            for column, parent in table.references.items()
            if parent in keyed
        ]
        keyed.add(table.name)
    return parts
