"""Finding the rule that fits a source best."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any, NamedTuple

import polars as pl

from vocflow.errors import InputError
from vocflow.reference.assignments import conditions, match_key
from vocflow.reference.conditions import REVIEWED
from vocflow.reference.sector_codes import lineage

RuleRow = dict[str, Any]
"""One row of a table of rules, by column."""
Row = RuleRow  # Its released name.
# A reviewer's rule is for the one source that was looked at, and not for those under it.
_OF_ONE_SOURCE = ("sector", "source", "activity")


class Place(NamedTuple):
    """What a rule can ask of a source, apart from the year."""

    scheme: str | None
    sector: str
    source: str | None = None
    activity: str | None = None
    country: str | None = None

    def __str__(self) -> str:
        return " ".join(filter(None, (self.sector, self.source, self.activity)))

    def within(self, whole: "Place") -> "Place":
        """This part of a coarse source, which takes from the whole whatever it does not state."""
        return Place(
            self.scheme, self.sector, self.source or whole.source, self.activity or whole.activity, whole.country
        )

    def sector_at(self, depth: int) -> tuple[str | None, str]:
        """The scheme and code of its sector's parent that has so many levels, or of the sector itself."""
        return self.scheme, lineage(self.sector)[-depth]


class Rank(NamedTuple):
    """How closely a rule fits a source. The fields are compared in this order, and the higher wins."""

    names_source: bool
    depth_of_sector: int
    names_activity: bool
    names_country: bool
    names_years: bool
    is_the_projects: bool
    depth_under_source: int
    """Between rules that name the source, the sector only breaks a tie."""
    names_scheme: bool


@dataclass(frozen=True)
class Conditions:
    """Rules that have the same conditions are one mix."""

    scheme: str | None
    sector: str | None
    source: str | None
    activity: str | None
    country: str | None
    first_year: int | None
    last_year: int | None
    layer: int

    def rank(self, depth: int) -> Rank:
        return Rank(
            names_source=bool(self.source),
            depth_of_sector=0 if self.source else depth,
            names_activity=bool(self.activity),
            names_country=bool(self.country),
            names_years=self.first_year is not None or self.last_year is not None,
            is_the_projects=bool(self.layer),
            depth_under_source=depth if self.source else 0,
            names_scheme=bool(self.scheme),
        )

    def covers(self, year: int) -> bool:
        return (self.first_year or year) <= year <= (self.last_year or year)


def _precedence(candidate: tuple[Rank, Conditions]) -> tuple[bool, Rank]:
    """A reviewer's rule comes before any other, however closely that fits."""
    return candidate[1].layer == REVIEWED, candidate[0]


class Rules:
    """A table of rules, which has the fields of Conditions, `source_file` and `location` among its columns."""

    def __init__(self, rules: pl.DataFrame) -> None:
        self.rows: dict[Conditions, list[RuleRow]] = defaultdict(list)
        for rule in rules.iter_rows(named=True):
            self.rows[Conditions(**conditions(rule))].append(rule)
        self._refinements = {one for one, mix in self.rows.items() if mix[0].get("is_refinement")}
        self.countries = {one.country for one in self.rows if one.country}
        self.sources = {one.source for one in self.rows if one.source}
        self._at: dict[tuple[str | None, str | None], list[Conditions]] = defaultdict(list)
        for one in self.rows:
            self._at[one.sector, one.source].append(one)
        self._ranked: dict[Place, list[tuple[Rank, Conditions]]] = {}

    def fitting(self, place: Place, year: int) -> list[Conditions]:
        """The rules that fit the source in that year, the best first. Raises InputError if two are equally the best."""
        if place not in self._ranked:
            self._ranked[place] = sorted(self._candidates(place), key=_precedence, reverse=True)
        found = [pair for pair in self._ranked[place] if pair[1].covers(year)]
        # A finer built-in rule must not take a source from a project's rule that had it in an earlier release.
        broader = [pair for pair in found if pair[1] not in self._refinements]
        found = broader if broader and broader[0][1].layer else found
        if len(found) > 1 and _precedence(found[0]) == _precedence(found[1]):
            first, second = (self.rows[one][0] for _, one in found[:2])
            raise InputError(
                second["source_file"],
                f"it applies to the same source in {year} as {first['source_file']}, {first['location']}, and "
                "neither is the more specific. Make their years distinct.",
                second["location"],
            )
        return [one for _, one in found]

    def may_fit(self, place: Place) -> bool:
        """Whether any rule fits the source in some year."""
        return bool(self._candidates(place))

    def _candidates(self, place: Place) -> list[tuple[Rank, Conditions]]:
        keys = {name: match_key(value) for name, value in place._asdict().items()}
        return [
            (one.rank(depth), one)
            for depth, sector in enumerate([None, *reversed(lineage(place.sector))])
            for source in dict.fromkeys([keys["source"], None])
            for one in self._at.get((match_key(sector), source), ())
            if all(getattr(one, name) in (None, keys[name]) for name in ("scheme", "activity", "country"))
            and (one.layer != REVIEWED or all(getattr(one, name) == keys[name] for name in _OF_ONE_SOURCE))
        ]
