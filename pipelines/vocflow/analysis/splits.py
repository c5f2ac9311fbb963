"""The split of each country's GNFR sectors in one year, which is what Europe's models take.

A sector is named by its letter. F1 to F4 are the parts of road transport, and TOTAL is all sectors together.
A country's own split comes from one dataset, since datasets are never added together. Where it has no mass in a sector
it takes the default: the mean of the countries that have, or else what the rules give a typical country.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

import duckdb

from vocflow.analysis.species_sets import UNMAPPED, Shares, SpeciesSet, has_table
from vocflow.countries import country_key
from vocflow.errors import InputError
from vocflow.flags import year_ranges

if TYPE_CHECKING:
    from vocflow.speciation.matching import Matcher

GNFR = (
    *("A_PublicPower", "B_Industry", "C_OtherStationaryComb", "D_Fugitive", "E_Solvents", "F_RoadTransport"),
    *("G_Shipping", "H_Aviation", "I_Offroad", "J_Waste", "K_AgriLivestock", "L_AgriOther", "M_Other"),
)
LETTERS = {name[0]: name for name in GNFR}
ROAD_PARTS = {"F1": ("1A3bi", "Petrol"), "F2": ("1A3biii", "Diesel"), "F3": ("1A3bi", "LPG"), "F4": ("1A3bv", None)}
"""Petrol, diesel and LPG exhaust, and evaporation with wear. Each has the sector and fuel that stand for it."""
TOTAL = "TOTAL"
# A country counts towards a sector's default only if at least this fraction of its mass there has a profile.
_LEAST_SPECIATED = 0.5
_WORTH_A_WARNING = 0.1

Mix = dict[str | None, float]
"""Weights by profile id, in any unit. The key None is mass with no profile."""


class _Holding(NamedTuple):
    """What one dataset has of one country."""

    dataset: str
    country: str | None
    years: list[int]
    sectors: int


_DATASETS = """
select dataset, country, list(distinct year), count(distinct sector) filter (gnfr is not null)
from inventory where in_total and emission_t > 0 and dataset = coalesce($1, dataset) group by all
"""
# A part of road transport is told by the source, or for a coarse source by the rule that gave the profile.
_MASSES = """
with described as (
    select dataset, sources.country, gnfr, sources.profile_id, emission_t * sources.weight_fraction as emission_t,
        [sources.sector, rules.sector] as codes, lower(coalesce(rules.activity, sources.activity)) as fuel
    from source_profiles as sources left join assignments as rules using (assignment_id)
    where in_total and emission_t > 0 and year = $1
)
select dataset, country, gnfr, profile_id,
    case
        when gnfr is distinct from 'F_RoadTransport' then null
        when list_has_any(codes, ['1A3bv', '1A3bvi', '1A3bvii']) then 'F4'
        when fuel like '%lpg%' then 'F3'
        when regexp_matches(fuel, 'derv|diesel') then 'F2'
        when regexp_matches(fuel, 'petrol|gasoline') or list_contains(codes, '1A3biv') then 'F1'
        when list_contains(codes, '1A3biii') then 'F2'
    end,
    sum(emission_t)
from described group by all order by all
"""


def _holdings(connection: duckdb.DuckDBPyConnection, dataset: str | None) -> list[_Holding]:
    holdings = [_Holding(*row) for row in connection.execute(_DATASETS, [dataset]).fetchall()]
    if not holdings:
        names = ", ".join(
            name for (name,) in connection.sql("select distinct dataset from inventory order by 1").fetchall()
        )
        raise InputError("--dataset", f"the warehouse has no emissions in that dataset. It holds {names}.")
    return holdings


def held_years(connection: duckdb.DuckDBPyConnection, dataset: str | None) -> set[int]:
    return {year for one in _holdings(connection, dataset) for year in one.years}


class Splits:
    """The mass fractions of a set of species, for each country and sector in one year."""

    def __init__(
        self,
        connection: duckdb.DuckDBPyConnection,
        species: SpeciesSet,
        year: int | None = None,
        dataset: str | None = None,
        country: str | None = None,
        *,
        fills: bool = False,
        near: int | None = None,
    ) -> None:
        """`country` limits `countries` to that one. If the inventory names no country, it is taken to be this one.

        With `fills`, mass that has no profile takes its sector's default split, and is no longer reported apart.
        With no `year`, it is the held year that is nearest to `near`, or else the latest.
        """
        holdings = _holdings(connection, dataset)
        years = {held for one in holdings for held in one.years}
        if year is not None and year not in years:
            raise InputError("--year", f"the warehouse has no emissions in {year}. It holds {year_ranges(years)}.")
        nearest = min(years, key=lambda held: (abs(held - near), held)) if near else max(years)
        self.species, self.year = species, year or nearest
        self._connection, self._fills = connection, fills
        self._matcher: Matcher | None = None
        self._defaults: dict[str, Mix] = {}
        self.datasets = self._choose_datasets(holdings, country_key(country))
        """The dataset that each country's split is from. The key None is an inventory that names no country."""
        self._tonnes = self._read_tonnes()
        self._shares = species.shares(connection, {one for mix in self._tonnes.values() for one in mix})
        self.countries = sorted(one for one in self.datasets if one and country_key(country) in (None, one))
        if country and not self.countries:
            held = ", ".join(sorted(filter(None, self.datasets)))
            raise InputError("--country", f'"{country}" has no emissions in {self.year}. Choose from {held}.')

    def has_own(self, country: str | None, sector: str) -> bool:
        return (country, sector) in self._tonnes

    def tonnes(self, country: str | None, sector: str) -> float:
        return sum(self._tonnes.get((country, sector), {}).values())

    def of(self, country: str | None, sector: str) -> Shares:
        return self._speciated(self._filled(self._tonnes.get((country, sector)) or self._default_mix(sector), sector))

    def default(self, sector: str) -> Shares:
        return self._speciated(self._filled(self._default_mix(sector), sector))

    def description(self) -> str:
        filled = ", with the default split for mass that has no profile" if self._fills else ""
        return f"{self.species.title} in {self.year}, from {', '.join(sorted(set(self.datasets.values())))}{filled}"

    def warnings(self, pairs: Iterable[tuple[str | None, str]]) -> Iterator[str]:
        """Messages on those of these (country, sector) pairs where over a tenth has no profile or no model species."""
        poor: dict[tuple[str, str], list[str]] = defaultdict(list)
        for country, sector in pairs:
            if mix := self._filled(self._tonnes.get((country, sector), {}), sector):
                unassigned = mix.get(None, 0) / sum(mix.values())
                unmapped = self._speciated(mix).get(UNMAPPED, unassigned) - unassigned
                for cause, share in (("has no profile", unassigned), ("has no model species", unmapped)):
                    if share > _WORTH_A_WARNING:
                        poor[cause, LETTERS.get(sector, sector)].append(f"{country or ''} {100 * share:.0f} %".strip())
        for (cause, sector), countries in sorted(poor.items()):
            more = f" and {len(countries) - 5} more" if len(countries) > 5 else ""
            remedy = " Assign one, or give --fill-unassigned." if cause == "has no profile" else ""
            yield f"Much of {sector} {cause}: {', '.join(countries[:5])}{more}.{remedy}"

    def _filled(self, mix: Mix, sector: str) -> Mix:
        if not (self._fills and None in mix):
            return mix
        known = {one: share for one, share in self._default_mix(sector).items() if one}
        added: Mix = {one: mix[None] * share / sum(known.values()) for one, share in known.items()}
        return {one: mix.get(one, 0) + added.get(one, 0) for one in {**mix, **added} if one} if known else mix

    def _choose_datasets(self, holdings: list[_Holding], named: str | None) -> dict[str | None, str]:
        """Each country's best dataset: one with GNFR sectors, then the one that runs latest, then the finest."""
        rows = [one for one in holdings if self.year in one.years]
        rows.sort(key=lambda one: (one.sectors > 0, max(one.years), one.sectors, one.dataset))
        chosen = {country_key(one.country): one.dataset for one in rows}
        self._unnamed_is = named if None in chosen and named not in chosen else None
        if self._unnamed_is:
            chosen[named] = chosen.pop(None)
        return chosen

    def _read_tonnes(self) -> dict[tuple[str | None, str], Mix]:
        tonnes: dict[tuple[str | None, str], Mix] = {}
        for dataset, written, gnfr, profile_id, part, mass in self._connection.execute(_MASSES, [self.year]).fetchall():
            country = country_key(written) or self._unnamed_is
            if self.datasets.get(country) == dataset:
                for sector in filter(None, (TOTAL, gnfr[0] if gnfr in GNFR else None, part)):
                    mix = tonnes.setdefault((country, sector), {})
                    mix[profile_id] = mix.get(profile_id, 0) + mass
        return tonnes

    def _default_mix(self, sector: str) -> Mix:
        if sector not in self._defaults:
            mixes = [mix for (_, one), mix in self._tonnes.items() if one == sector]
            usable = [mix for mix in mixes if _is_speciated(mix)] or (mixes if sector == TOTAL else [])
            mean: Mix = defaultdict(float)
            for mix in usable or filter(_is_speciated, [self._typical(sector)]):
                total = sum(mix.values())
                for profile_id, mass in mix.items():
                    mean[profile_id] += mass / total
            self._defaults[sector] = mean or self._default_mix("F" if sector in ROAD_PARTS else TOTAL)
            self._shares |= self.species.shares(self._connection, mean.keys() - self._shares.keys())
        return self._defaults[sector]

    def _typical(self, sector: str) -> Mix:
        """What the rules give this sector in a typical country. Polars is slow to load, and seldom needed here."""
        import polars as pl

        from vocflow.speciation.matching import Matcher
        from vocflow.speciation.rules import Place, Rules
        from vocflow.speciation.splitting import Splitter

        if not has_table(self._connection, "sector_parts"):
            return {}
        if self._matcher is None:
            names = "assignments", "sectors", "sector_parts"
            rules, sectors, parts = (pl.DataFrame(self._connection.table(name)) for name in names)
            self._matcher = Matcher(Rules(rules), Splitter(sectors, parts))
        code, fuel = ROAD_PARTS.get(sector, (None, None))
        place = Place("NFR19", code, None, fuel) if code else Place("GNFR", LETTERS[sector])
        return {one.profile_id: one.weight_fraction for one in self._matcher.portions(place, self.year)}

    def _speciated(self, mix: Mix) -> Shares:
        shares, total = dict.fromkeys(self.species.names, 0.0), sum(mix.values())
        for profile_id, mass in mix.items():
            for name, share in self._shares[profile_id].items():
                shares[name] += share * mass / total
        return shares


def _is_speciated(mix: Mix) -> bool:
    return bool(mix) and 1 - mix.get(None, 0) / sum(mix.values()) >= _LEAST_SPECIATED
