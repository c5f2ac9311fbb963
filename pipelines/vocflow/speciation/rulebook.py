"""From an inventory and a project's rules to each source's profiles. A build, a preview and a notebook all call this.

The SQL models `speciated_inventory`, `pocp_weighted_inventory` and `carbon_inventory` then multiply the result out.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import NamedTuple

import polars as pl

from vocflow.flags import Flag
from vocflow.speciation.bans import Bans
from vocflow.speciation.idle_rules import idle_rules
from vocflow.speciation.matching import Matcher
from vocflow.speciation.reported import with_reported
from vocflow.speciation.rules import Place, Rules
from vocflow.speciation.splitting import Split, Splitter

IN_SEVERAL_DATASETS = """coalesce(country_code, country) in (
    select coalesce(country_code, country) from inventory group by 1 having count(distinct dataset) > 1
)"""
"""An SQL condition for the rows of `inventory` that may split one another's coarse sectors."""


@dataclass(frozen=True)
class Rulebook:
    """What a project says about its sources' profiles. Each field is the warehouse's table of that name."""

    assignments: pl.DataFrame
    sectors: pl.DataFrame
    sector_parts: pl.DataFrame
    carbon_origins: pl.DataFrame
    profile_species: pl.DataFrame
    species_limits: pl.DataFrame | None = None
    developed_countries: pl.DataFrame | None = None
    """A release from before there were bans lacks this table, and then has none."""

    def splitter(self) -> Splitter:
        return Splitter(self.sectors, self.sector_parts)

    def bans(self) -> Bans | None:
        if self.species_limits is None or self.developed_countries is None:
            return None
        return Bans(self.species_limits, self.profile_species, self.developed_countries["country_code"].to_list())


RULEBOOK_TABLES = tuple(one.name for one in fields(Rulebook))


class Matched(NamedTuple):
    source_profiles: pl.DataFrame
    flags: list[Flag]
    """A flag for each rule that applies to none of these sources, or not as it seems to, and each distant split."""


def match_sources(
    inventory: Iterable[pl.DataFrame],
    reported_compounds: pl.DataFrame,
    own_splits: Mapping[tuple[str, Place], Split],
    rulebook: Rulebook,
) -> Matched:
    """`inventory` comes in one or more batches of rows, and `own_splits` from `Splitter.from_finer_inventories`."""
    rules, origins = Rules(rulebook.assignments), Rules(rulebook.carbon_origins)
    matcher = Matcher(rules, rulebook.splitter(), origins, own_splits, bans=rulebook.bans())
    portions = pl.concat(map(matcher.assign, inventory))
    if reported_compounds.height:
        portions = with_reported(portions, reported_compounds, rulebook.profile_species)
    return Matched(portions, [*idle_rules(matcher.rules, matcher.contests), *matcher.distant_splits.flags()])
