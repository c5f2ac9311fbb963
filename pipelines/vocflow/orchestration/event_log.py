"""Dagster's SQLite event log, without a new connection and a disk flush for each of a build's thousands of events.

Dagster has no setting for this, so here alone a private module is imported. The files are the same as its own.
"""

import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from typing import Any, Self

import dagster as dg
import sqlalchemy
from dagster._core.storage.event_log import SqliteEventLogStorage
from sqlalchemy.pool import NullPool, QueuePool

_INDEX = "index"
_BUSY_TIMEOUT_S = 60
# The next step's start or the run's end follows these at once.
_ENDING_A_STEP = ("STEP_OUTPUT", "HANDLED_OUTPUT", "STEP_SUCCESS", "HOOK_SKIPPED")


class QuickEventLog(SqliteEventLogStorage):
    def store_event(self, event: dg.EventLogEntry) -> None:
        """A run's file is kept open for the bursts of events in which assets are planned, and a step ends.

        Any other event closes it, because that is the change which the UI watches for.
        """
        kind = event.dagster_event_type
        self._open_runs.add(event.run_id)
        try:
            super().store_event(event)
        finally:
            if kind is None or not (kind.name.startswith("ASSET_") or kind.name in _ENDING_A_STEP):
                self._close(event.run_id)

    def has_table(self, table_name: str) -> bool:
        """Dagster asks this for most events. A table that is there stays there."""
        if table_name not in self._tables and super().has_table(table_name):
            self._tables.add(table_name)
        return table_name in self._tables

    def _has_asset_key_col_on_connection(self, conn: sqlalchemy.Connection, column_name: str) -> bool:
        """Dagster asks this for each event of an asset. A column that is there stays there."""
        if column_name not in self._asset_columns and super()._has_asset_key_col_on_connection(conn, column_name):
            self._asset_columns.add(column_name)
        return column_name in self._asset_columns

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Any) -> Self:
        return cls(inst_data=inst_data, **config_value)

    def wipe(self) -> None:
        self._close(_INDEX, *self._open_runs)
        super().wipe()

    def dispose(self) -> None:
        self._close(*self._open_runs)
        super().dispose()

    @contextmanager
    def _connect(self, shard: str) -> Iterator[sqlalchemy.Connection]:
        if shard not in self._initialized_dbs:
            with super()._connect(shard) as connection:
                yield connection
            return
        stays_open = shard == _INDEX or shard in self._open_runs
        with self._db_lock, _engine(self.conn_string_for_shard(shard), stays_open).begin() as connection:
            yield connection

    def _close(self, *shards: str) -> None:
        for shard in shards:
            self._open_runs.discard(shard)
            _engine(self.conn_string_for_shard(shard), True).pool.dispose()

    @cached_property
    def _open_runs(self) -> set[str]:
        return set()

    @cached_property
    def _tables(self) -> set[str]:
        return set()

    @cached_property
    def _asset_columns(self) -> set[str]:
        return set()


def fits_dagster() -> bool:
    """Whether Dagster's class still has the private parts that the subclass relies on."""
    connect = getattr(SqliteEventLogStorage, "_connect", None)
    return (
        connect is not None
        and list(inspect.signature(connect).parameters) == ["self", "shard"]
        and {"_initialized_dbs", "_db_lock", "conn_string_for_shard"} <= set(inspect.unwrap(connect).__code__.co_names)
    )


@lru_cache(maxsize=16)
def _engine(url: str, stays_open: bool) -> sqlalchemy.Engine:
    engine = sqlalchemy.create_engine(
        url,
        poolclass=QueuePool if stays_open else NullPool,
        connect_args={"timeout": _BUSY_TIMEOUT_S, "check_same_thread": False},
    )
    # A power cut can then lose the log of the run that it interrupts, but not the index of all runs.
    pragma = f"pragma synchronous = {'normal' if url.endswith(f'/{_INDEX}.db') else 'off'}"
    sqlalchemy.event.listen(engine, "connect", lambda connection, _: connection.execute(pragma))
    return engine
