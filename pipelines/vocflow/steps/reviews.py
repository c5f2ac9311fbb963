"""The steps that give sources and flags their states of review."""

from collections.abc import Iterator

import polars as pl

from vocflow.decisions.folder import in_force
from vocflow.decisions.states import flag_states, source_states
from vocflow.engine.step import Build, Result, Step
from vocflow.flags import Code
from vocflow.schemas.reviews import FLAG_REVIEWS, SOURCE_REVIEWS, UNREVIEWED
from vocflow.steps import watching

_OF_SOURCES = ("inventory", "source_profiles", "profile_species")


def review_steps() -> Iterator[Step]:
    yield Step(SOURCE_REVIEWS, "speciated", _sources, _OF_SOURCES, (Code.STALE_REVIEW,), (watching.decisions,))
    yield Step(FLAG_REVIEWS, "published", _flags, ("quality_flags",), watches=(watching.decisions,))


def _sources(build: Build) -> Result:
    with build.connect(_OF_SOURCES) as connection:
        rows, flags = source_states(connection, in_force(build.project), build.settings)
    return Result(pl.DataFrame(rows, schema=SOURCE_REVIEWS.dtypes), flags)


def _flags(build: Build) -> Result:
    states = flag_states(build.read("quality_flags").to_dicts(), in_force(build.project))
    return Result(pl.DataFrame([row for row in states if row["state"] != UNREVIEWED], schema=FLAG_REVIEWS.dtypes))
