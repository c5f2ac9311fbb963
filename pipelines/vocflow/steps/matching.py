"""The step that gives the inventories' sources their profiles."""

from dataclasses import replace

import polars as pl

from vocflow.engine.step import Build, Result, Step
from vocflow.flags import Code
from vocflow.schemas.inventories import SOURCE_PROFILES
from vocflow.speciation.rulebook import IN_SEVERAL_DATASETS, RULEBOOK_TABLES, Rulebook, match_sources


def matching_step() -> Step:
    reads = ("inventory", "reported_compounds", *RULEBOOK_TABLES)
    return Step(SOURCE_PROFILES, "inventory", _source_profiles, reads, (Code.IDLE_RULE, Code.DISTANT_SPLIT))


def _source_profiles(build: Build) -> Result:
    rulebook = Rulebook(*map(build.read, RULEBOOK_TABLES))
    with build.connect(["inventory"]) as connection:
        shared = pl.DataFrame(connection.table("inventory").filter(IN_SEVERAL_DATASETS))
    own_splits = rulebook.splitter().from_finer_inventories(shared)
    batches = (replace(build, years=years).read("inventory") for years in build.year_batches("inventory") or [[]])
    return Result(*match_sources(batches, build.read("reported_compounds"), own_splits, rulebook))
