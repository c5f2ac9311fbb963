"""Banned compounds, which leave a source's profiles after the last year in which they were in use.

The source then takes each profile without them, so its other compounds share their mass. A source that is the compound,
by its name or because its profiles hold nothing else, keeps it.
"""

import itertools
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

import polars as pl

from vocflow.countries import country_code
from vocflow.reference.sector_codes import lineage
from vocflow.speciation.made_profiles import without
from vocflow.speciation.portions import Portion
from vocflow.speciation.rules import Place

ANY_DEVELOPING_COUNTRY = "a developing country"
"""Stands for each that no declaration names, so that a source is matched once for all of them."""
Members = Callable[[Place], Collection[str]]
"""Gives the NFR19 sectors that a source's code covers."""


class Ban(NamedTuple):
    species_id: str
    last_year: int
    developing_last_year: int
    sectors: frozenset[str]
    """The NFR19 sectors that it is confined to, if any."""
    spelling: re.Pattern[str]

    def holds_in(self, year: int, is_developing: bool) -> bool:
        return year > (self.developing_last_year if is_developing else self.last_year)

    def covers(self, sectors: Collection[str]) -> bool:
        return not self.sectors or (bool(sectors) and all(self.sectors.intersection(lineage(one)) for one in sectors))

    def is_named_by(self, place: Place) -> bool:
        return any(self.spelling.search(text) for text in (place.source, place.activity) if text)


class Bans:
    """From the table `species_limits`, and the `profile_id`, `species_id` and `reported_pct` of profiles."""

    def __init__(self, limits: pl.DataFrame, shares: pl.DataFrame, developed: Collection[str] = ()) -> None:
        self._developed = frozenset(developed)
        self._bans = {
            row["species_id"]: Ban(
                row["species_id"],
                row["last_year"],
                row["developing_last_year"] or row["last_year"],
                frozenset((row["banned_sectors"] or "").split()),
                _spelling(row["species_id"]),
            )
            for row in limits.filter("is_nmvoc").drop_nulls("last_year").iter_rows(named=True)
            # A name that is not in the registry has an id that cannot be part of a profile's. It is only flagged.
            if not re.search("[:+]", row["species_id"])
        }
        species, not_nmvoc = pl.col("species_id"), ["methane", *limits.filter(~pl.col("is_nmvoc"))["species_id"]]
        counted = shares.filter(pl.col("reported_pct") > 0, ~species.is_in(not_nmvoc)).select("profile_id", species)
        is_banned = species.is_in(list(self._bans))
        self._held: dict[str | None, list[Ban]] = defaultdict(list)
        for profile_id, species_id in counted.filter(is_banned).unique().sort(species).iter_rows():
            self._held[profile_id].append(self._bans[species_id])
        self._with_other_species = set(counted.filter(~is_banned)["profile_id"].unique())

    def is_developing(self, country: str | None) -> bool:
        """What is no country, such as a region, counts as developed."""
        code = country_code(country)
        return country == ANY_DEVELOPING_COUNTRY or (code is not None and code not in self._developed)

    def are_named_by(self, place: Place) -> bool:
        return any(ban.is_named_by(place) for ban in self._bans.values())

    def applied_to(self, mix: Sequence[Portion], place: Place, year: int, members: Members) -> list[Portion]:
        """The portions of one rule, each without what is banned. One that is left empty gives way to the others."""
        if not any(one.profile_id in self._held for one in mix):
            return list(mix)
        kept = []
        for portion in mix:
            bans = self._in_force(portion.profile_id, place, year, members)
            if not (portion.profile_id and bans) or any(ban.is_named_by(place) for ban in bans):
                kept.append(portion)
            elif not self._is_emptied(portion.profile_id, bans):
                kept.append(portion._replace(profile_id=without(portion.profile_id, [ban.species_id for ban in bans])))
        if len(kept) in (0, len(mix)):
            return kept or list(mix)
        total = sum(one.weight_fraction for one in kept)
        return [one._replace(weight_fraction=one.weight_fraction / total) for one in kept]

    def leave_nothing_of(self, portions: Sequence[Portion], place: Place, year: int, members: Members) -> bool:
        """Whether the source emits nothing but compounds that are banned."""
        return all(
            self._is_emptied(one.profile_id, self._in_force(one.profile_id, place, year, members)) for one in portions
        )

    def choices_for(self, profile_id: str) -> set[frozenset[str]]:
        """Each set of compounds that may leave the profile, in some year, country and sector."""
        held = self._held.get(profile_id, [])
        years = {last + 1 for ban in held for last in (ban.last_year, ban.developing_last_year)}
        found = set()
        for year, is_developing in itertools.product(years, (False, True)):
            due = [ban for ban in held if ban.holds_in(year, is_developing)]
            for choice in itertools.product(*([ban, None] if ban.sectors else [ban] for ban in due)):
                if (bans := list(filter(None, choice))) and not self._is_emptied(profile_id, bans):
                    found.add(frozenset(ban.species_id for ban in bans))
        return found

    def _in_force(self, profile_id: str | None, place: Place, year: int, members: Members) -> list[Ban]:
        return [
            ban
            for ban in self._held.get(profile_id, ())
            if ban.holds_in(year, self.is_developing(place.country)) and ban.covers(members(place))
        ]

    def _is_emptied(self, profile_id: str | None, bans: Collection[Ban]) -> bool:
        return bool(bans) and profile_id not in self._with_other_species and len(bans) == len(self._held[profile_id])


def _spelling(species_id: str) -> re.Pattern[str]:
    """The compound's name with any punctuation, as in "111-trichloroethane", and not as the end of a longer word."""
    return re.compile("(?<![a-z])" + r"[\W_]*".join(filter(str.isalnum, species_id)), re.IGNORECASE)
