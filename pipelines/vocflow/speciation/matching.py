"""Giving each source its profiles: those of its best rule, or of the rules for the parts that it is split into."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import polars as pl

from vocflow.countries import country_key
from vocflow.reference.assignments import match_key
from vocflow.reference.sector_codes import lineage
from vocflow.schemas.inventories import SOURCE_PROFILES
from vocflow.speciation.bans import ANY_DEVELOPING_COUNTRY, Bans
from vocflow.speciation.distant_splits import DistantSplits
from vocflow.speciation.portions import Portion, SectorPart, portions_by_rule, portions_of_whole
from vocflow.speciation.rules import Conditions, Place, Rules
from vocflow.speciation.splitting import OWN, Split, Splitter

SOURCE_COLUMNS = ("dataset", *Place._fields)
_AS_THE_WHOLE = "with no profile, taken as typical of the whole"
_AS_USUAL = "the sector's usual mix"
_Kind = tuple[str | None, Place]
"""Sources of one kind get the same portions. It names a dataset only where that has a split of its own."""


@dataclass
class Matcher:
    rules: Rules
    splitter: Splitter | None = None
    origins: Rules | None = None
    """The rules that say how much of a source's carbon is biogenic."""
    own_splits: Mapping[tuple[str, Place], Split] = field(default_factory=dict)
    """By dataset and source: the splits that come from a finer inventory of the same country."""
    contests: dict[tuple[Place, tuple[Conditions, ...]], None] = field(default_factory=dict)
    """Each source that was given a rule, with all the rules that fitted it, the winner first."""
    _known: dict[Hashable, list[Portion]] = field(default_factory=dict)
    bans: Bans | None = None
    distant_splits: DistantSplits = field(default_factory=DistantSplits)

    def assign(self, inventory: pl.DataFrame) -> pl.DataFrame:
        """A row for each inventory row that has a mass and each of its profiles, or one row if no rule fits."""
        masses = inventory.drop_nulls("emission_t")
        sources, kinds = self._with_kinds(masses.select(SOURCE_COLUMNS).unique(maintain_order=True))
        numbered = masses.join(sources, on=SOURCE_COLUMNS, nulls_equal=True, maintain_order="left")
        rows = [
            (number, year, *portion)
            for number, year in numbered.select("kind", "year").unique(maintain_order=True).iter_rows()
            for portion in self._portions_of_kind(kinds[number], year)
        ]
        schema = {"kind": pl.Int64, **{name: SOURCE_PROFILES.dtypes[name] for name in ("year", *Portion._fields)}}
        return SOURCE_PROFILES.conform(
            numbered.join(pl.DataFrame(rows, schema, orient="row"), on=("kind", "year"), maintain_order="left_right")
        )

    def portions(self, place: Place, year: int, inside: frozenset[Hashable] = frozenset()) -> list[Portion]:
        """`inside` has the sectors that are being split around this source. None of them is split a second time."""
        place = self._without_unnamed_country(place)
        if inside and self.splitter:
            # The others cannot affect the result, and leaving them out lets more calls share it.
            inside &= self.splitter.sectors_split_under(place)
        if (key := (place, year, inside)) not in self._known:
            self._known[key] = self._by_rule_or_split(place, year, inside)
        return self._known[key]

    def _with_kinds(self, sources: pl.DataFrame) -> tuple[pl.DataFrame, list[_Kind]]:
        """The sources with a column `kind`, which is a position in the list."""
        positions: dict[_Kind, int] = {}
        first_unnamed: dict[Place, Place] = {}
        column = []
        for dataset, *where in sources.iter_rows():
            place = place_of(*where)
            if (dataset, place) not in self.own_splits:
                dataset, place = None, self._without_unnamed_country(place)
            if place.source and not self._is_named(place):
                # Thousands of sites may share a sector. The first stands for all that no rule names.
                place = first_unnamed.setdefault(place._replace(source=None), place)
            column.append(positions.setdefault((dataset, place), len(positions)))
        return sources.with_columns(kind=pl.Series(column, dtype=pl.Int64)), list(positions)

    def _portions_of_kind(self, kind: _Kind, year: int) -> list[Portion]:
        dataset, place = kind
        if dataset is None:
            return self.portions(place, year)
        split, fitting = self.own_splits[dataset, place], self.rules.fitting(place, year)
        if fitting and _outranks(fitting[0], split, len(lineage(place.sector))):
            return self._by_rule(place, year, fitting)
        shares, origin = split.at(year)
        if shares.keys() == {place}:
            return self.portions(place, year)
        self.distant_splits.note(split, place, year)
        parts = [self._own_part(part, share, place, year) for part, share in shares.items()]
        return portions_of_whole(parts, split.basis, origin)

    def _own_part(self, part: Place, share: float, whole: Place, year: int) -> SectorPart:
        """A catch-all such as "other" has no profile. It is taken to be like the sector without the finer inventory."""
        portions = self.portions(part.within(whole), year)
        if part == whole:
            return SectorPart(_AS_USUAL, share, portions)
        if any(one.profile_id or one.assignment_id in self._awaiting_a_library for one in portions):
            return SectorPart(str(part), share, portions)
        return SectorPart(f"{part} {_AS_THE_WHOLE}", share, self.portions(whole, year))

    def _by_rule_or_split(self, place: Place, year: int, inside: frozenset[Hashable]) -> list[Portion]:
        fitting = self.rules.fitting(place, year)
        found = self.splitter.split(place) if self.splitter else None
        if found is None or (fitting and _outranks(fitting[0], *found)):
            return self._by_rule(place, year, fitting)
        split, sector = found[0], place.sector_at(depth=found[1])
        if sector in inside:
            return self._by_rule(place, year, fitting)
        shares, origin = split.at(year)
        self.distant_splits.note(split, place, year)
        portions = {part: self.portions(part.within(place), year, inside | {sector}) for part in shares}
        banned = self._banned_parts(portions, place, year)
        total = sum(share for part, share in shares.items() if part not in banned) if banned else 1
        parts = [SectorPart(str(part), shares[part] / total, portions[part]) for part in shares if part not in banned]
        return portions_of_whole(parts, split.basis, origin + "".join(f", without the banned {one}" for one in banned))

    def _banned_parts(self, portions: Mapping[Place, list[Portion]], whole: Place, year: int) -> list[Place]:
        """The parts that are a banned compound. Only the country's own inventory can say that it is still emitted."""
        if not self.bans:
            return []
        leave_nothing_of = self.bans.leave_nothing_of
        banned = [
            part for part, own in portions.items() if leave_nothing_of(own, part.within(whole), year, self._members)
        ]
        return banned if 0 < len(banned) < len(portions) and not self.bans.are_named_by(whole) else []

    def _by_rule(self, place: Place, year: int, fitting: list[Conditions]) -> list[Portion]:
        origins = [self.origins.rows[one][0] for one in self.origins.fitting(place, year)] if self.origins else []
        if fitting:
            self.contests[place, tuple(fitting)] = None
        mix = portions_by_rule(self.rules.rows[fitting[0]] if fitting else [], origins[0] if origins else None, year)
        return self.bans.applied_to(mix, place, year, self._members) if self.bans else mix

    def _members(self, place: Place) -> frozenset[str]:
        return self.splitter.members((place.scheme, place.sector)) if self.splitter else frozenset()

    def _is_named(self, place: Place) -> bool:
        """Whether the source's name may affect its portions."""
        return match_key(place.source) in self._named_sources or bool(self.bans and self.bans.are_named_by(place))

    def _without_unnamed_country(self, place: Place) -> Place:
        """The place, with no country unless a declaration names it. So it is matched once for all the others."""
        if place.country is None or match_key(place.country) in self._named_countries:
            return place
        is_developing = self.bans and self.bans.is_developing(place.country)
        return place._replace(country=ANY_DEVELOPING_COUNTRY if is_developing else None)

    @cached_property
    def _named_countries(self) -> set[str | None]:
        with_parts = map(match_key, self.splitter.countries if self.splitter else ())
        return {*self.rules.countries, *(self.origins.countries if self.origins else ()), *with_parts}

    @cached_property
    def _named_sources(self) -> set[str]:
        return self.rules.sources | (self.origins.sources if self.origins else set())

    @cached_property
    def _awaiting_a_library(self) -> set[str]:
        """The ids of the rules whose own profile is in a library that is not loaded."""
        return {row["assignment_id"] for mix in self.rules.rows.values() for row in mix if row.get("fallback_for")}


def place_of(scheme: str | None, sector: str, source: str | None, activity: str | None, country: str | None) -> Place:
    """The place that an inventory's cells name. They may spell its country in any way."""
    return Place(scheme, sector, source, activity, country_key(country))


def assign_profiles(inventory: pl.DataFrame, assignments: pl.DataFrame) -> pl.DataFrame:
    """Rows of source_profiles from the rules alone, with no sector split into its parts."""
    return Matcher(Rules(assignments)).assign(inventory)


def _outranks(rule: Conditions, split: Split, depth: int) -> bool:
    """A split ranks as a rule for its sector would, but a country's own data gives way only to the project's rule."""
    if rule.source or rule.activity:
        return True
    return len(lineage(rule.sector or "")) >= depth and (split.basis != OWN or bool(rule.layer))
