"""Staging a SQL model: as rows, a few years at a time, or as its query."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import duckdb

from vocflow.engine.models import Model, write_model
from vocflow.engine.queries import matching_files
from vocflow.engine.staging import WHOLE
from vocflow.engine.step import Build
from vocflow.errors import InputError


def stage_model(model: Model, build: Build, partitions: Sequence[str], kept: Collection[str]) -> None:
    """Write the partitions that are not kept. A model that is staged as its query is first run by its check."""
    for pattern in model.files:
        if not matching_files(pattern):
            problem = f'it reads "{pattern}", which is not there. Name a file from the project folder, as in raw/a.csv.'
            raise InputError(model.label, problem)
    staged = build.staged(model.name)
    try:
        if build.view(model.name):
            staged.withdraw(keep=())
            if model.by_year:
                with build.connect(model.inputs) as connection:
                    _require_years(connection, model)
            return
        staged.withdraw(keep=kept)
        for connection, batch in _batches(model, build, [one for one in partitions if one not in kept]):
            _require_years(connection, model)
            write_model(connection, model, staged, batch)
    except duckdb.IOException:
        raise
    except duckdb.Error as error:
        raise model.error(error) from None


def _batches(
    model: Model, build: Build, partitions: Sequence[str]
) -> Iterator[tuple[duckdb.DuckDBPyConnection, list[str]]]:
    """A connection for each batch of years. There is always one batch, so a table with no rows gets its columns."""
    runs = build.year_batches(model.name) if model.by_year else [[WHOLE]]
    for batch in [batch for run in runs if (batch := [one for one in run if one in partitions])] or [[]]:
        with replace(build, years=batch if model.by_year else None).connect(model.inputs) as connection:
            yield connection, batch


def _require_years(connection: duckdb.DuckDBPyConnection, model: Model) -> None:
    if model.by_year and "year" not in connection.sql(model.sql).columns:
        raise InputError(model.label, 'it has no column year. Add one, or remove "partitioned: year".')
