"""Splitting a sector that is too coarse for any one profile into the sources that it is made of.

The weights are the first of: the same country's finer inventory, where the project has one; the parts that a file
declares for that country; those that it declares for any; and the make-up of a typical reporting country. Each is given
for some years, and is interpolated between them and held beyond them. A finer inventory's weights are not held through
years in which that inventory itself no longer agrees with the coarse one.

Schemes are compared through NFR19: a code's *members* are the NFR19 sectors that it covers.
"""

import bisect
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import polars as pl

from vocflow.countries import country_key
from vocflow.reference.parts import PARTS_SCHEME, TYPICAL
from vocflow.reference.sector_codes import lineage
from vocflow.reference.sectors import NATIONAL
from vocflow.speciation.rules import Place

OWN, DECLARED = "own_inventory", "declared"
# Each part brings a hundred rows of species. One below this share is left out, and the others scaled up.
SMALLEST_PART = 0.005
# A finer inventory whose total is further off than this factor is of other sources, or of another vintage.
_MOST_DISAGREEMENT = 2
# The weights of a year that agrees are carried so far through years that do not, and fade as they go.
_YEARS_BRIDGED = 5
# A scheme must have codes for this much of a sector's usual make-up. NFR09 has none for spread manure or for crops.
_LEAST_DESCRIBED = 0.5
_MEAN_COUNTRY = "the mean of reporting countries"

Weights = dict[Place, float]
WeightsByYear = dict[int, Weights]
"""The weights for each year that has them. The year 0 stands for any."""
SchemeAndCode = tuple[str | None, str]
Series, Code = WeightsByYear, SchemeAndCode  # Their released names.


class Split(NamedTuple):
    """The parts of one coarse sector. `basis` is the kind of evidence for them, and `origin` a phrase that cites it."""

    series: WeightsByYear
    basis: str
    origin: str

    def parts_of(self, whole: Place) -> set[Place]:
        """The parts that it gives that source in any year."""
        return {part.within(whole) for weights in self.series.values() for part in weights}

    def held_from(self, year: int) -> int | None:
        """The first or last year with weights, if this year is beyond it and so takes them unchanged."""
        nearest = min(max(year, min(self.series)), max(self.series))
        return nearest if nearest not in (0, year) else None

    def at(self, year: int) -> tuple[Weights, str]:
        """Shares that add up to one, and a phrase for where they come from."""
        years = sorted(self.series)
        after = min(bisect.bisect_left(years, year), len(years) - 1)
        first, last = years[after - 1 if after and years[after] > year else after], years[after]
        along = (year - first) / (last - first) if last > first else 0
        mixed: Weights = defaultdict(float)
        for anchor, pull in ((first, 1 - along), (last, along)):
            total = sum(self.series[anchor].values())
            for place, weight in self.series[anchor].items():
                mixed[place] += pull * weight / total
        least = min(SMALLEST_PART, max(mixed.values()))
        kept = {place: share for place, share in mixed.items() if share >= least}
        when = "" if not first else f", {first}" if first == last else f", between {first} and {last}"
        total = sum(kept.values())
        return {place: share / total for place, share in kept.items()}, f"{self.origin}{when}"


class Splitter:
    """Finds the split of any sector, from the tables `sectors` and `sector_parts`."""

    def __init__(self, sectors: pl.DataFrame, parts: pl.DataFrame) -> None:
        self._listed = {(row["scheme"], row["sector"]): row for row in sectors.iter_rows(named=True)}
        self._declared: dict[tuple[str | None, str, str | None], Split] = {}
        self._covers: dict[SchemeAndCode, list[str]] = defaultdict(list)
        for row in parts.iter_rows(named=True):
            if row["weight"] is None:
                self._covers[row["scheme"], row["sector"]].append(row["part_sector"])
                continue
            new = Split(defaultdict(dict), DECLARED, f"{row['source_file']}, from {row['location']}")
            split = self._declared.setdefault((row["scheme"], row["sector"], row["country"]), new)
            place = Place(row["part_scheme"], row["part_sector"], row["part_source"], row["part_activity"])
            split.series[row["year"] or 0][place] = row["weight"]
        self.countries = {country for _, _, country in self._declared if country}
        self._typical = self._declared.pop((None, TYPICAL, None), None)
        self._members: dict[SchemeAndCode, frozenset[str]] = {}
        self._general: dict[SchemeAndCode, Split | None] = {}
        self._split_under: dict[Place, frozenset[SchemeAndCode]] = {}
        self._described_by: dict[str | None, frozenset[str]] = {}

    def split(self, place: Place) -> tuple[Split, int] | None:
        """The source's split, and how many levels its sector has. A code that is not listed takes its parent's."""
        if place.scheme == NATIONAL and self._typical:
            return self._typical._replace(basis="typical", origin=_MEAN_COUNTRY), 1
        codes = lineage(place.sector)
        for height, code in enumerate(codes):
            key = place.scheme, code
            if key not in self._general:
                self._general[key] = self._declared.get((*key, None)) or self._among_members(key)
            if found := self._declared.get((*key, place.country)) or self._general[key]:
                return found, len(codes) - height
            if key in self._listed:
                break
        return None

    def places_under(self, place: Place, own: Split | None = None) -> set[Place]:
        """The source, and each part that it has in any year, with the parts of those. `own` is a second split."""
        found, waiting = set(), {place, *(own.parts_of(place) if own else ())}
        while waiting:
            found.add(whole := waiting.pop())
            if split := self.split(whole):
                waiting |= split[0].parts_of(whole) - found
        return found

    def sectors_split_under(self, place: Place) -> frozenset[SchemeAndCode]:
        """The sectors that may be split on the way from the source to its finest parts."""
        if place not in self._split_under:
            splits = ((one, self.split(one)) for one in self.places_under(place))
            self._split_under[place] = frozenset(one.sector_at(split[1]) for one, split in splits if split)
        return self._split_under[place]

    def from_finer_inventories(self, inventory: pl.DataFrame) -> dict[tuple[str, Place], Split]:
        """For each dataset's coarse sources, the split that another dataset of the same country gives."""
        counted = inventory.filter("in_total", pl.col("emission_t") > 0, pl.col("country").is_not_null())
        tonnes: dict[str | None, dict[str, dict[Place, dict[int, float]]]] = defaultdict(lambda: defaultdict(dict))
        columns = ("dataset", "year", "emission_t", *Place._fields)
        for dataset, year, mass, *where in counted.select(columns).iter_rows():
            place = Place(*where)._replace(country=country_key(where[-1]))
            years = tonnes[place.country][dataset].setdefault(place, {})
            years[year] = years.get(year, 0) + mass
        found = {}
        for country, datasets in tonnes.items():
            for dataset, places in datasets.items():
                for place in filter(self._may_follow_another, places):
                    others = (
                        Split(series, OWN, f"{country} in {other}")
                        for other, finer in datasets.items()
                        if other != dataset and (series := self._parts_in(finer, place, places[place]))
                    )
                    if best := max(others, key=lambda split: max(map(len, split.series.values())), default=None):
                        found[dataset, place] = best
        return found

    def _may_follow_another(self, place: Place) -> bool:
        """A code that is declared as part of an NFR19 sector must not take the make-up of the whole of it."""
        is_a_part = place.scheme not in (PARTS_SCHEME, "GNFR") and (place.scheme, place.sector, None) in self._declared
        return not (place.source or place.activity or is_a_part)

    def _parts_in(
        self, finer: Mapping[Place, Mapping[int, float]], whole: Place, totals: Mapping[int, float]
    ) -> WeightsByYear:
        """Where the whole is its own only part, it is split as it would be without the finer inventory."""
        parts = [place for place in finer if self._is_part(place, (whole.scheme, whole.sector))]
        schemes = {scheme for scheme in {place.scheme for place in parts} if self._can_describe(scheme, whole)}
        series: WeightsByYear = defaultdict(dict)
        for place in parts:
            for year, mass in finer[place].items() if place.scheme in schemes else ():
                series[year][place] = mass
        ratios = {year: sum(series[year].values()) / totals[year] for year in series.keys() & totals.keys()}
        agreeing = {year for year, ratio in ratios.items() if 1 / _MOST_DISAGREEMENT <= ratio <= _MOST_DISAGREEMENT}
        kept = {year: weights for year, weights in series.items() if year in agreeing or not ratios}
        if not kept:
            return {}
        contrary = (ratios.keys() - agreeing) | (set().union(*finer.values()) - series.keys())
        bridged = {year + step for year in kept for step in range(-_YEARS_BRIDGED, _YEARS_BRIDGED + 1)}
        return kept | {year: {whole: 1.0} for year in contrary - bridged}

    def _can_describe(self, scheme: str | None, whole: Place) -> bool:
        """If it cannot, its parts are other sources than the coarse sector's, however well their totals agree."""
        if scheme == whole.scheme or not (usual := self.split(whole)):
            return True
        if scheme not in self._described_by:
            codes = (code for code in self._listed if code[0] == scheme)
            self._described_by[scheme] = frozenset().union(*map(self.members, codes))
        shares, _ = usual[0].at(max(usual[0].series))
        described = (part for part in shares if self._described_by[scheme] & self.members((part.scheme, part.sector)))
        return sum(shares[part] for part in described) >= _LEAST_DESCRIBED

    def _is_part(self, place: Place, whole: SchemeAndCode) -> bool:
        own, all_of = self.members((place.scheme, place.sector)), self.members(whole)
        is_under = place.scheme == whole[0] and whole[1] in lineage(place.sector)[1:]
        return is_under or (bool(own) and (own <= all_of if place.source or place.activity else own < all_of))

    def _among_members(self, code: SchemeAndCode) -> Split | None:
        members = self.members(code)
        if not members or (code[0] == PARTS_SCHEME and members == {code[1]}):
            return None
        typical = {
            year: parts
            for year, weights in (self._typical.series.items() if self._typical else ())
            if (parts := {place: weight for place, weight in weights.items() if self._is_part(place, code)})
        }
        if typical:
            return Split(typical, "typical", _MEAN_COUNTRY)
        origin = "equal shares" if len(members) > 1 else "the same sector in NFR19"
        return Split({0: {Place(PARTS_SCHEME, member): 1.0 for member in sorted(members)}}, DECLARED, origin)

    def members(self, code: SchemeAndCode) -> frozenset[str]:
        if code not in self._members:
            self._members[code] = frozenset(self._find_members(*code))
        return self._members[code]

    def _find_members(self, scheme: str | None, sector: str) -> set[str]:
        if scheme == "GNFR":
            return {code for (one, code), row in self._listed.items() if one == PARTS_SCHEME and row["gnfr"] == sector}
        under = [row for (one, code), row in self._listed.items() if one == scheme and sector in lineage(code)]
        # A parent stands for its children in the total, unless all are memo items.
        codes = {row["sector"] for row in [row for row in under if row["in_total"]] or under}
        if scheme == PARTS_SCHEME:
            return codes or {one for one in lineage(sector)[1:2] if (scheme, one) in self._listed}
        declared = self._declared.get((scheme, sector, None))
        parts = [place.sector for weights in (declared.series.values() if declared else ()) for place in weights]
        if named := [*self._covers.get((scheme, sector), ()), *parts]:
            return {member for one in named for member in self.members((PARTS_SCHEME, one))}
        if children := codes - {sector}:
            return {member for child in children for member in self.members((scheme, child))}
        same, own = (self._listed.get((one, sector), {}).get("gnfr") for one in (PARTS_SCHEME, scheme))
        return {sector} if own and same == own else set()
