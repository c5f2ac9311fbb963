"""A step builds one table. A build is the setting that steps run in."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TypeVar

import duckdb
import polars as pl

from vocflow.engine.models import Model
from vocflow.engine.staging import StagedTable
from vocflow.errors import InputError
from vocflow.flags import Code, Flag, Severity
from vocflow.project import Project
from vocflow.reference.files import ReferenceReader
from vocflow.schemas.table import Table
from vocflow.settings import Settings, load_settings
from vocflow.warehouse.sql import identifier

Year = TypeVar("Year", int, str)
# A later table may have a hundred rows for each of these.
_SOURCE_ROWS_PER_BATCH = 50_000
_MEMORY_LIMIT = "300MB"


@dataclass(frozen=True)
class Result:
    frame: pl.DataFrame
    flags: Sequence[Flag] = ()
    extras: Mapping[str, pl.DataFrame] = field(default_factory=dict)
    """By-products that a later step gathers, such as the corrections made."""
    is_reusable: bool = True
    """False where it also depends on the years that the build was asked for."""


@dataclass(frozen=True)
class Step:
    table: Table
    layer: str
    make: "Callable[[Build], Result] | Model"
    reads: tuple[str, ...] = ()
    finds: tuple[Code, ...] = ()
    """The flags that `make` can raise, beyond the table's own rules."""
    watches: "tuple[Callable[[Build], list[Path]], ...]" = ()
    """The files that `make` reads, beyond the settings."""
    declaration: str = ""
    """A hash of what `make` was given when it was planned, such as a source spec."""

    @property
    def name(self) -> str:
        return self.table.name

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys([*self.reads, *self.table.references.values(), *self.table.reconciled_with]))

    @property
    def codes(self) -> tuple[Code, ...]:
        table = self.table
        own = [*([Code.SCHEMA] if table.columns else []), *([Code.RECONCILED] if table.totals else [])]
        return tuple(dict.fromkeys([*own, *(rule.code for rule in table.rules), *self.finds]))

    @property
    def checks(self) -> tuple[Code, ...]:
        """The codes that can fail. A note is not a check."""
        return tuple(code for code in self.codes if code.severity is not Severity.INFO)

    @property
    def view(self) -> Model | None:
        return self.make if isinstance(self.make, Model) and self.make.is_view else None


def depends_on(steps: Mapping[str, Step], name: str, other: str) -> bool:
    return other in upstream(steps, name)


def upstream(steps: Mapping[str, Step], *names: str) -> set[str]:
    """These tables, and all that they are made from."""
    reached, frontier = set(), set(names)
    while frontier:
        reached |= frontier
        frontier = {source for name in frontier if name in steps for source in steps[name].inputs} - reached
    return reached


def in_runs(rows: Mapping[Year, int], size: int) -> list[list[Year]]:
    """Years in order, cut into runs of at most so many rows, or of one year. They are filled from the last."""
    runs: list[list[Year]] = []
    room = -1
    for year in sorted(rows, reverse=True):
        if rows[year] > room:
            runs.insert(0, [])
            room = size
        runs[0].insert(0, year)
        room -= rows[year]
    return runs


@dataclass(frozen=True)
class Build:
    project: Project
    steps: Mapping[str, Step]
    """The steps by table name, each after those that make its inputs."""
    inventories: Sequence[Path] = ()
    years: Sequence[str] | None = None
    """The years to build. None for all."""
    speciate: Path | None = None
    reader: Step | None = None
    """The step that is running. It can reach only the tables that it declares, so that all it reads is in its key."""

    @cached_property
    def settings(self) -> Settings:
        return load_settings(self.project)

    def references(self) -> ReferenceReader:
        return ReferenceReader(self.project, self.settings)

    def staged(self, name: str) -> StagedTable:
        self._require_declared(name)
        return self._staged(name)

    def read(self, name: str) -> pl.DataFrame:
        """A staged table, cut down to the years being built."""
        if not self.view(name):
            return self.staged(name).read(self._years_of(name))
        with self.connect([name]) as connection:
            return pl.DataFrame(connection.table(name))

    def connect(self, names: Sequence[str], stand_ins: Mapping[str, str] | None = None) -> duckdb.DuckDBPyConnection:
        """A connection that alone shows these tables, cut down to the years being built.

        `stand_ins` has, for a table, a query to show in its place. In that query `{}` is the table itself.
        """
        self._require_declared(*names)
        connection = self._cursor()
        for name, select in self.selects(names).items():
            shown = (stand_ins or {}).get(name, "{}").format(f"(\n{select}\n)")
            # A query binds the views that it reads. Binding each here too would open its files again and again.
            connection.execute(f"create temporary view {identifier(name)} with (defer_binding) as {shown}")
        return connection

    def selects(self, names: Sequence[str]) -> dict[str, str]:
        """The SQL of these tables, and before each that of any table which its SQL names."""
        selects: dict[str, str] = {}

        def add(name: str) -> None:
            view = self.view(name)
            for source in view.inputs if view else ():
                if source not in selects:
                    add(source)
            selects[name] = view.sql if view else self._staged(name).select(self._years_of(name))

        for name in names:
            add(name)
        return selects

    def view(self, name: str) -> Model | None:
        """The model, where the table is staged as its query and not as rows."""
        make = self.steps[name].make
        return make if isinstance(make, Model) and (make.is_view or make.is_inlined) else None

    def year_batches(self, name: str, repeats: int = 1) -> list[list[str]]:
        """The years that a table is made from, in runs small enough to work on at once. Empty if it has none.

        `repeats` is how many times the table holds the whole mass, as it may for each mechanism.
        """
        rows: Counter[str] = Counter()
        for source in upstream(self.steps, name):
            step = self.steps[source]
            if step.table.by_year and not any(self.steps[one].table.by_year for one in step.inputs):
                rows.update({year: stamp.rows for year, stamp in (self._staged(source).manifest() or {}).items()})
        return in_runs(rows, _SOURCE_ROWS_PER_BATCH // repeats)

    def _staged(self, name: str) -> StagedTable:
        return StagedTable(self.project.staging_folder / name)

    def _cursor(self) -> duckdb.DuckDBPyConnection:
        connection = _database(self.project.staging_folder / ".spill").cursor()
        # The built-in queries all spill to disk. A project's own, which declares no columns, may need more memory.
        is_bounded = self.reader and self.reader.table.columns
        return connection.execute(f"set memory_limit = '{_MEMORY_LIMIT}'" if is_bounded else "reset memory_limit")

    def _require_declared(self, *names: str) -> None:
        for name in names:
            if self.reader and name not in (self.reader.name, *self.reader.inputs):
                raise InputError(self.reader.name, f"it reads {name}, which is not among its inputs. Declare it.")

    def _years_of(self, name: str) -> Sequence[str] | None:
        return self.years if self.steps[name].table.by_year else None


def free_query_memory() -> None:
    """Close the database that steps query. It holds no tables, and the next query opens another."""
    _database.cache_clear()


@lru_cache(maxsize=1)
def _database(spill: Path) -> duckdb.DuckDBPyConnection:
    return duckdb.connect(config={"temp_directory": str(spill), "python_enable_replacements": False})
