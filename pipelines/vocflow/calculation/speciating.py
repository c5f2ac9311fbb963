"""Speciating an inventory by a project's rules, without a build."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path

import duckdb
import polars as pl

from vocflow.calculation.frames import FrameOrFile, as_file
from vocflow.engine.freshness import own_key
from vocflow.engine.in_memory import MemoryBuild
from vocflow.engine.running import flag_frame
from vocflow.engine.step import Result, depends_on, upstream
from vocflow.files.hashing import digest
from vocflow.inputs import Inputs
from vocflow.project import EXAMPLE_INVENTORY, Project
from vocflow.steps.plan import current_plan

_RESULTS = ("source_profiles", "speciated_inventory", "pocp_weighted_inventory", "carbon_inventory", "species_totals")
_CHECKS = ("printed_totals", "mass_balance", "trend_steps", "untimely_species", "weakly_founded_species")
_COMPOUNDS = """
    select weighted.*, carbon_fraction, carbon_basis, carbon_t, indirect_co2_t, fossil_carbon_t, biogenic_carbon_t
    from pocp_weighted_inventory as weighted
    join carbon_inventory as carbon using (dataset, year, input_row, species_id)
    where carbon.profile_id is not distinct from weighted.profile_id
"""
_KEPT: dict[str, Result] = {}
"""The last call's tables of rules, each by a hash of all that it was made from."""


@dataclass(frozen=True)
class Speciation:
    """An inventory's results, as Polars frames with the columns of the warehouse's tables."""

    _build: MemoryBuild

    @cached_property
    def compounds(self) -> pl.DataFrame:
        """One row per source, year, profile and species, with its tonnes, ozone potential and carbon."""
        return pl.DataFrame(self.sql(_COMPOUNDS)).sort("dataset", "year", "input_row", "profile_id", "species_id")

    @property
    def totals(self) -> pl.DataFrame:
        """One row per dataset, country, year and species of the national total, as in `species_totals`."""
        return self._build.read("species_totals").sort("dataset", "country", "year", "species_id")

    @property
    def flags(self) -> pl.DataFrame:
        """As in `quality_flags`. Those on the inventory come first, and then those on the project's rules."""
        steps = self._build.steps
        return flag_frame(sorted(self._build.flags(), key=lambda pair: not depends_on(steps, pair[0], "inventory")))

    def sql(self, query: str) -> duckdb.DuckDBPyRelation:
        """Query the tables that were made, by their names in the warehouse. `.df()` then gives a pandas frame."""
        return self._connection.sql(query)

    @cached_property
    def _connection(self) -> duckdb.DuckDBPyConnection:
        return self._build.connect([name for name in self._build.results if self._build.steps[name].table.published])


def speciate_inventory(
    inventory: FrameOrFile | Sequence[FrameOrFile],
    project: str | PathLike[str] = ".",
    speciate: str | PathLike[str] | None = None,
) -> Speciation:
    """Speciate a Polars or pandas frame, a file, or a list of them, with every check that a build would make.

    The project's rules are taken as they are now, whether or not they have been built. `speciate` is a folder of
    SPECIATE, as for `vocflow build`. Nothing in the project is changed. Raises InputError for bad input.
    """
    folder = Project.at(Path(project))
    library = Inputs((EXAMPLE_INVENTORY,), Path(speciate) if speciate else None).or_last_build(folder).speciate
    tables = inventory if isinstance(inventory, Sequence) and not isinstance(inventory, str) else [inventory]
    if not tables:
        raise ValueError("Give at least one inventory.")
    with tempfile.TemporaryDirectory() as scratch:
        names = ["frame"] if len(tables) == 1 else [f"frame{number}" for number in range(1, len(tables) + 1)]
        paths = [as_file(table, Path(scratch, f"{name}.csv")) for table, name in zip(tables, names, strict=True)]
        build = MemoryBuild(folder, current_plan(folder), paths, speciate=library)
        _make_rule_tables(build)
        build.make(*_RESULTS, *_CHECKS)
    return Speciation(build)


def _make_rule_tables(build: MemoryBuild) -> None:
    """Make the tables that do not depend on the inventory. They are slow, so each is kept until its files change."""
    needed = upstream(build.steps, *_RESULTS, *_CHECKS)
    keys: dict[str, str] = {}
    for name, step in build.steps.items():
        if name in needed and not depends_on(build.steps, name, "inventory"):
            keys[name] = digest(name, own_key(step, build), *(keys[source] for source in step.inputs))
    kept = _KEPT.copy()
    build.results.update({name: kept[key] for name, key in keys.items() if key in kept})
    build.make(*keys)
    _KEPT.clear()
    _KEPT.update({key: build.results[name] for name, key in keys.items()})
