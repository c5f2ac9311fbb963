"""Coarse sectors of Europe's countries, against their own finer inventories."""

import statistics
from collections import Counter, defaultdict
from functools import cached_property

import polars as pl
import pytest

from tests.support import shared
from vocflow.inventories.loading import load_inventories
from vocflow.reference.parts import TYPICAL
from vocflow.settings import Settings
from vocflow.speciation.matching import Matcher
from vocflow.speciation.rules import Place, Rules
from vocflow.speciation.splitting import Splitter
from vocflow.speciation.typical import typical_make_up

YEAR = 2005


class Europe:
    def __init__(self, fetched):
        self.sectors, self.parts, self.assignments, shares = map(
            fetched.plan().read, ("sectors", "sector_parts", "assignments", "profile_species")
        )
        paths = [shared(f"inventories/webdab_{name}.txt") for name in ("gnfr", "nfr09")]
        inventory = load_inventories(fetched.project, Settings(), paths, self.sectors).inventory
        self.inventory = inventory.filter("in_total", pl.col("emission_t") > 0)
        self.shares = defaultdict(dict, {None: {"unspeciated": 1}})
        for one, species, share in shares.drop_nulls("mass_fraction")["profile_id", "species", "mass_fraction"].rows():
            self.shares[one][species] = share

    def matcher(self, parts=None, own=None):
        splitter = Splitter(self.sectors, self.parts if parts is None else parts)
        return Matcher(
            Rules(self.assignments), splitter, None, splitter.from_finer_inventories(own) if own is not None else {}
        )

    def tonnes(self, portions):
        found = Counter()
        for one, mass in portions:
            found.update({species: mass * share for species, share in self.shares[one].items()})
        return found

    def speciated(self, matcher, rows):
        return self.tonnes(
            matcher.assign(rows).select("profile_id", pl.col("emission_t") * pl.col("weight_fraction")).rows()
        )

    def gnfr(self, country, year, sector=None):
        own = self.inventory.filter(country=country)
        rows = own.filter(dataset="webdab_gnfr", year=year, **({"sector": sector} if sector else {}))
        return self.speciated(self.matcher(own=own), rows)

    def shares_by_country(self, year, *species, **where):
        """Of each country's GNFR inventory, the share that is these species."""
        rows = self.inventory.filter(dataset="webdab_gnfr", year=year, **where)
        found = {country: self.speciated(self.with_own_splits, own) for (country,), own in rows.group_by("country")}
        assert len(found) > 25
        return {country: sum(tonnes[one] for one in species) / tonnes.total() for country, tonnes in found.items()}

    @cached_property
    def with_own_splits(self):
        return self.matcher(own=self.inventory)

    def overlaps_when_left_out(self):
        """For the whole and for each GNFR sector, a figure for each country."""
        detail, usual = self.inventory.filter(dataset="webdab_nfr09"), self.matcher()
        found = defaultdict(list)
        for (country,), rows in detail.filter(year=YEAR).drop_nulls("gnfr").group_by("country"):
            typical = typical_make_up(detail.filter(pl.col("country") != country))
            typical = typical.select(
                "year", "weight", part_scheme="scheme", part_sector="sector", sector=pl.lit(TYPICAL)
            )
            others = self.parts.filter(pl.col("sector") != TYPICAL)
            blind, whole = self.matcher(pl.concat([others, typical], how="diagonal_relaxed")), (Counter(), Counter())
            for (gnfr,), part in rows.group_by("gnfr"):
                total = part["emission_t"].sum()
                portions = blind.portions(Place("GNFR", gnfr, country=country), YEAR)
                coarse = self.tonnes((one.profile_id, total * one.weight_fraction) for one in portions)
                fine = self.speciated(usual, part)
                found[gnfr].append((coarse & fine).total() / total)
                whole[0].update(coarse)
                whole[1].update(fine)
            found["all"].append((whole[0] & whole[1]).total() / whole[1].total())
        return found


@pytest.fixture(scope="module")
def europe(fetched):
    return Europe(fetched)


@pytest.mark.parametrize("country", ["PL", "DE"])
def test_industry_follows_the_countrys_own_sectors_and_not_scotch_whisky(europe, country):
    tonnes = europe.gnfr(country, 2010, "B_Industry")
    assert tonnes["ethanol"] / tonnes.total() < 0.35


def test_german_trichloroethene_has_no_step_in_2000(europe):
    before, after = (europe.gnfr("DE", year)["trichloroethene"] for year in (1999, 2000))
    assert 0.7 < after / before < 1.3


def test_the_median_country_is_three_quarters_right_from_its_gnfr_totals_alone(europe):
    overlaps = europe.overlaps_when_left_out()
    print({sector: (round(100 * statistics.median(found)), len(found)) for sector, found in sorted(overlaps.items())})
    assert len(overlaps["all"]) > 30
    assert statistics.median(overlaps["all"]) >= 0.75


@pytest.mark.parametrize("year", [2005, 2021])
def test_no_countrys_other_agriculture_is_speciated_as_field_burning(europe, year):
    assert max(europe.shares_by_country(year, "ethylene", "propylene", sector="L_AgriOther").values()) < 0.03


def test_foam_blowing_swells_no_countrys_pentane(europe):
    assert 0.01 < max(europe.shares_by_country(2021, "pentane").values()) < 0.04


@pytest.mark.parametrize("code", [("GNFR", "G_Shipping"), ("NFR09", "1A3dii"), ("NFR19", "1A3dii"), ("SNAP", "0803")])
def test_shipping_that_is_only_a_sector_burns_oil_except_in_the_uk_which_reports_its_boats(europe, code):
    matcher = europe.matcher()

    def profiles(*place):
        return {one.profile_id for one in matcher.portions(Place(*place), 2021)}

    petrol = profiles("NFR19", "1A3dii", None, "Petrol")
    assert [country for country in ("GR", "IT", "GB", None) if petrol & profiles(*code, None, None, country)] == ["GB"]


@pytest.mark.parametrize(
    ("sector", "source", "activity"),
    [("2D3g", "Foam blowing", None), ("2D3i", "Industrial adhesives - other", None), ("1A2gvii", None, "Petrol")],
)
def test_a_source_that_dominates_a_sector_in_the_uk_does_not_elsewhere(europe, sector, source, activity):
    splitter = Splitter(europe.sectors, europe.parts)

    def share(country):
        split, _ = splitter.split(Place("NFR19", sector, country=country))
        return split.at(2018)[0][Place("NFR19", sector, source, activity)]

    assert max(share("ES"), share(None)) < 0.5 < share("GB")


def test_forest_fires_have_the_same_profiles_in_snap_as_in_nfr(europe):
    snap, nfr = (europe.matcher().portions(Place(*code), 2021) for code in (("SNAP", "1103"), ("NFR19", "11B")))
    assert snap == nfr
    assert all(one.profile_id for one in snap)
