"""Checking a table that has been staged: its schema, with Pandera, and its totals."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import duckdb
import polars as pl

from vocflow.engine.models import Model
from vocflow.engine.screening import rows_if_sound
from vocflow.engine.step import Build, Step, in_runs
from vocflow.flags import Flag
from vocflow.schemas.totals import mismatches
from vocflow.schemas.validation import validate
from vocflow.warehouse.sql import identifier

# Pandera holds what it checks in memory, so a large table is checked a few years at a time.
_ROWS_PER_CHECK = 200_000
# With fewer rows, screening them first saves no time.
_FEWEST_ROWS_SCREENED = 20_000
_ROWS_OF_A_VIEW = 50_000
_ROWS_PREVIEWED = 3


def check_table(step: Step, build: Build) -> tuple[int | None, list[Flag]]:
    """The number of rows, or None for a view of the years, and the failures. The first rows are kept, for the UI."""
    check = _Check(step, replace(build, years=None))
    if not isinstance(step.make, Model):
        check.frame()
        return check.rows, check.flags
    is_view_of_years = bool(step.view and build.year_batches(step.name))
    try:
        if is_view_of_years:
            check.view_of_years()
        else:
            check.every_row()
    except duckdb.IOException:
        raise
    except duckdb.Error as error:
        raise step.make.error(error) from None
    flags = [replace(flag, source_file=flag.source_file or step.make.label) for flag in check.flags]
    return None if is_view_of_years else check.rows, flags


class _Check:
    """One table's check. Its methods add to `rows` and `flags`."""

    def __init__(self, step: Step, build: Build) -> None:
        self.name, self.table, self.build = step.name, step.table, build
        self.rows = 0
        self.flags: list[Flag] = []
        self._referenced = {column: build.read(parent)[column] for column, parent in self.table.references.items()}

    def frame(self) -> None:
        """Check a table that a function made. One that has years may be too large to hold at once."""
        if self.table.by_year:
            self.every_row()
            return
        frame = self.build.read(self.name)
        self._keep_preview(frame)
        self._validate(frame)

    def every_row(self) -> None:
        """Check all the rows of a table that will be stored, or of a view that has no years."""
        is_run_by_year = self.build.view(self.name) and self.table.by_year
        batches: Sequence[list[str] | None] = (is_run_by_year and self.build.year_batches(self.name)) or [None]
        for years in batches:
            with self._connect(years) as connection:
                self._rows_of(connection.table(self.name))
                self._reconcile(connection, self.name)

    def view_of_years(self) -> None:
        """Reconcile a view in every year. Pandera sees the first rows of its latest years."""
        listed = (total.each for total in self.table.totals if total.each)
        repeats = max([1, *(self.build.read(table)[column].n_unique() for column, table in listed)])
        latest = self.build.year_batches(self.name, repeats)[-1]
        with self._connect(latest if self.table.totals else latest[-1:]) as connection:
            name = identifier(self.name)
            connection.execute(f"create temporary table first_rows as from {name} limit {_ROWS_OF_A_VIEW}")
            self._rows_of(connection.table("first_rows"))
            self._reconcile(connection, "first_rows" if self.rows < _ROWS_OF_A_VIEW else self.name)
        for batch in self.build.year_batches(self.name) if self.table.totals else ():
            if years := [year for year in batch if year not in latest]:
                with self._connect(years, self.table.stand_ins) as connection:
                    self._reconcile(connection, self.name)

    def _connect(
        self, years: list[str] | None, stand_ins: Mapping[str, str] | None = None
    ) -> duckdb.DuckDBPyConnection:
        return replace(self.build, years=years).connect([*self.table.reconciled_with, self.name], stand_ins)

    def _rows_of(self, relation: duckdb.DuckDBPyRelation) -> None:
        if not self.table.columns:
            # A project's own model declares nothing. Hashing its rows shows that each can be computed.
            self._keep_preview(pl.DataFrame(relation.limit(_ROWS_PREVIEWED)))
            self.rows += relation.aggregate("count(*), max(hash(columns(*)))").fetchall()[0][0]
            return
        first = pl.DataFrame(relation.limit(_FEWEST_ROWS_SCREENED))
        self._keep_preview(first)
        if first.height < _FEWEST_ROWS_SCREENED:
            self._validate(first)
        elif (rows := rows_if_sound(self.table, relation, self._referenced)) is not None:
            self.rows += rows
        else:
            for condition in self._portions(relation):
                self._validate(pl.DataFrame(relation.filter(condition)))

    def _keep_preview(self, frame: pl.DataFrame) -> None:
        if not self.rows:
            self.build.staged(self.name).write_extra("preview", _as_text(frame.head(_ROWS_PREVIEWED)))

    def _validate(self, frame: pl.DataFrame) -> None:
        self.rows += frame.height
        self.flags += validate(self.table, frame, self._referenced) if self.table.columns else []

    def _portions(self, relation: duckdb.DuckDBPyRelation) -> Iterator[str]:
        """Conditions that part the rows between them, and keep those with one key together."""
        if not (self.table.by_year or self.table.totals) or "year" not in relation.columns:
            yield "true"
            return
        counts = relation.filter("year not null").aggregate("year, count(*)").fetchall()
        starts = [run[0] for run in in_runs(dict(counts), _ROWS_PER_CHECK)[1:]]
        for first, end in zip([None, *starts], [*starts, None], strict=True):
            yield f"{f'year >= {first}' if first else 'true'} and {f'coalesce(year < {end}, true)' if end else 'true'}"

    def _reconcile(self, connection: duckdb.DuckDBPyConnection, source: str) -> None:
        """`source` is what the connection calls the table's rows."""
        # A flag on the table as a whole is for a column that is missing or of the wrong type, and cannot be added up.
        if not any(flag.subject == self.name for flag in self.flags):
            for total in self.table.totals:
                self.flags += mismatches(connection, self.name, source, total)


def _as_text(frame: pl.DataFrame) -> pl.DataFrame:
    cells = [[None if cell is None else str(cell)[:80] for cell in row] for row in frame.iter_rows()]
    return pl.DataFrame(cells, schema=dict.fromkeys(frame.columns, pl.String), orient="row")
