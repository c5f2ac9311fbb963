"""Running steps with their tables held in memory, for a notebook or a preview. Nothing is staged or published."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

import duckdb
import polars as pl

from vocflow.engine.checking import check_table
from vocflow.engine.models import Model
from vocflow.engine.staging import WHOLE, StagedTable, Stamp
from vocflow.engine.step import Build, Result, Step
from vocflow.errors import InputError
from vocflow.flags import Flag, Severity
from vocflow.warehouse.sql import identifier

_NO_ROWS = Result(pl.DataFrame())


@dataclass(frozen=True)
class MemoryBuild(Build):
    """A build whose steps are the same, and whose tables go no further than this object."""

    results: dict[str, Result] = field(default_factory=dict)
    """Each table's result, whether it was given at the start or has been made since."""
    database: duckdb.DuckDBPyConnection = field(default_factory=lambda: duckdb.connect(config={"temp_directory": ""}))
    copied: set[str] = field(default_factory=set)
    """The tables that a query has needed, and that have been copied into the database for it."""

    def make(self, *names: str, checked: bool = True) -> None:
        """Run the steps that these tables still need. Raises InputError if one fails a blocking check."""
        for step in self._steps_to_run(names):
            build = replace(self, reader=step)
            result = _run(step, build)
            self.results[step.name] = result
            failures = check_table(step, build)[1] if checked else []
            self.results[step.name] = replace(result, flags=list(dict.fromkeys([*result.flags, *failures])))
            if errors := [flag for flag in self.results[step.name].flags if flag.code.severity is Severity.ERROR]:
                del self.results[step.name]
                raise InputError(step.name, "\n".join(map(str, errors)))

    def flags(self) -> Iterator[tuple[str, Flag]]:
        """Every flag so far, as a pair of its table's name and the flag."""
        return ((name, flag) for name, result in self.results.items() for flag in result.flags)

    def _steps_to_run(self, names: Iterable[str]) -> list[Step]:
        needed, waiting = set[str](), set(names)
        while waiting := waiting - needed - self.results.keys():
            needed |= waiting
            waiting = {source for name in waiting for source in self.steps[name].inputs}
        return [step for name, step in self.steps.items() if name in needed]

    def _staged(self, name: str) -> StagedTable:
        return _HeldTable(Path(name), self.results.get(name, _NO_ROWS), self.database, self.copied)

    def _cursor(self) -> duckdb.DuckDBPyConnection:
        return self.database.cursor()


def _run(step: Step, build: Build) -> Result:
    if not isinstance(step.make, Model):
        result = step.make(build)
        return replace(result, frame=step.table.conform(result.frame))
    if build.view(step.name):
        return _NO_ROWS
    try:
        with build.connect(step.make.inputs) as connection:
            return Result(pl.DataFrame(connection.sql(step.make.sql)))
    except duckdb.Error as error:
        raise step.make.error(error) from None


@dataclass(frozen=True)
class _HeldTable(StagedTable):
    """Answers from a result what steps and checks would ask of a staged table."""

    result: Result
    database: duckdb.DuckDBPyConnection
    copied: set[str]

    def read(self, partitions: Iterable[str] | None = None) -> pl.DataFrame:
        frame = self.result.frame
        return frame if partitions is None else frame.filter(pl.col("year").is_in(list(map(int, partitions))))

    def select(self, partitions: Iterable[str] | None = None) -> str:
        table = identifier(f"held {self.folder.name}")
        if table not in self.copied:
            self.database.register("rows", _ArrowStream(self.result.frame))
            self.database.execute(f"create table {table} as from rows")
            self.copied.add(table)
        years = "" if partitions is None else f" where list_contains({list(map(int, partitions))}::int[], year)"
        return f"select * from {table}{years}"

    def manifest(self) -> dict[str, Stamp]:
        frame = self.result.frame
        counts = frame["year"].value_counts().rows() if "year" in frame.columns else [(WHOLE, frame.height)]
        return {str(partition): Stamp("", "", rows) for partition, rows in counts}

    def read_extra(self, name: str) -> pl.DataFrame:
        return self.result.extras[name]

    def write_extra(self, name: str, frame: pl.DataFrame) -> str:
        """The first rows that a check keeps for Dagster's UI are of no use here."""
        return ""


@dataclass(frozen=True)
class _ArrowStream:
    """A frame as a plain Arrow stream. Given the frame itself, DuckDB would need pyarrow."""

    frame: pl.DataFrame

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self.frame.__arrow_c_stream__(requested_schema)
