"""Running one source spec's steps in memory, to show at once what a build would make of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import polars as pl

from vocflow.engine.in_memory import MemoryBuild
from vocflow.engine.step import Result
from vocflow.flags import Flag, Severity
from vocflow.inputs import Inputs
from vocflow.project import EXAMPLE_INVENTORY, Project
from vocflow.schemas.profiles import DECLARED_PROFILES, RECIPE_PARTS
from vocflow.source_spec import SourceSpec
from vocflow.steps.plan import current_plan
from vocflow.steps.reports import report_steps
from vocflow.steps.speciation import speciation_steps

_NEEDED = ("profile_species", "reactivity_factors", "scales", "formulas")


@dataclass(frozen=True)
class Proof:
    """The warehouse's tables, with only this report's rows."""

    profiles: pl.DataFrame
    profile_species: pl.DataFrame
    profile_cells: pl.DataFrame
    printed_shares: pl.DataFrame
    scales: pl.DataFrame
    reactivity_factors: pl.DataFrame
    flags: list[tuple[str, Flag]]
    """The warnings, each with the table that raised it."""

    def rows(self, table: str, **where: Any) -> list[dict[str, Any]]:
        frame: pl.DataFrame = getattr(self, table)
        return frame.filter(**where).to_dicts()

    @cached_property
    def largest_shares(self) -> dict[str, float]:
        """For each printed name, the most of any profile that its species makes up, from 0 to 1."""
        shares = self.profile_cells.join(self.profile_species, on=("profile_id", "species_id"))
        return dict(shares.group_by("printed_name").agg(pl.col("mass_fraction").max()).drop_nulls().iter_rows())

    def dropped(self, profile_id: str) -> list[str]:
        """The species that a profile prints and that are organic but no NMVOC, such as methane."""
        cells = self.profile_cells.filter(profile_id=profile_id)
        return cells.join(self.profile_species, on=("profile_id", "species_id"), how="anti")["species"].to_list()

    def table_of(self, flag: Flag) -> str | None:
        """The report's table that a flag on a profile or on a name is about."""
        is_about = (pl.col("profile_id") == flag.subject) | (pl.col("printed_name") == flag.subject)
        return next(
            iter(self.printed_shares.filter(is_about | (pl.col("location") == flag.location))["table_name"]), None
        )


def prove(project: Project, source: SourceSpec) -> Proof:
    """The spec must be one of the project's. Raises InputError where a build would stop."""
    plan = current_plan(project) | {step.name: step for step in (*report_steps([source]), *speciation_steps([source]))}
    given = {table.name: Result(pl.DataFrame(schema=table.dtypes)) for table in (DECLARED_PROFILES, RECIPE_PARTS)}
    library = Inputs((EXAMPLE_INVENTORY,), None).or_last_build(project).speciate
    build = MemoryBuild(project, plan, (), speciate=library, results=given)
    build.make(*_NEEDED)
    profiles = build.read("profiles").filter(report=source.report)
    return Proof(
        profiles=profiles,
        profile_species=build.read("profile_species").join(profiles, on="profile_id", how="semi"),
        profile_cells=build.read("profile_cells").join(profiles, on="profile_id", how="semi"),
        printed_shares=build.read("printed_shares"),
        scales=build.read("scales"),
        reactivity_factors=build.read("reactivity_factors"),
        flags=[
            (table, flag)
            for table, flag in build.flags()
            if flag.source_file == source.file_label and flag.code.severity is not Severity.INFO
        ],
    )
