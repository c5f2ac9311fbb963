"""A build of some years, beside years that are already published."""

import polars as pl
import pytest

from tests.support import framed
from vocflow.inventories.keeping import Years, with_others_kept
from vocflow.reference.sectors import SectorTables
from vocflow.schemas.inventories import INVENTORY, INVENTORY_YEARS, PRINTED_TOTALS, REPORTED_COMPOUNDS

SOLVENTS = {"scheme": "NFR19", "sector": "2D3d", "gnfr": "E_Solvents", "in_total": True}
PLAIN = {"input_row": 2, "is_memo": False, "is_aggregate": False}


def years(rows, sha256, printed="", reported="", **described):
    inventory = framed(INVENTORY, "\n".join(["dataset,year,emission_t", *rows.split()]), **SOLVENTS | PLAIN | described)
    listed = inventory.select("dataset", "year", "source_file", sha256=pl.lit(sha256), is_kept=False)
    return Years(
        inventory,
        framed(PRINTED_TOTALS, f"dataset,year,printed_t\n{printed}"),
        INVENTORY_YEARS.conform(listed),
        framed(REPORTED_COMPOUNDS, f"dataset,year,emission_t\n{reported}"),
    )


def kept(sectors, fresh, published):
    built = fresh.inventory_years.filter(year=2003)
    return with_others_kept(fresh, built, published, SectorTables(sectors))


def test_a_year_is_read_if_asked_for_or_unchanged_and_kept_if_it_differs(sectors):
    fresh = years("a,2000,1 a,2001,20 a,2002,30 a,2003,40 b,2001,50", "new")
    result = kept(sectors, fresh, years("a,1999,9 a,2000,1 a,2001,2 a,2003,4 b,2000,5", "old"))
    assert result.inventory.select("dataset", "year", "emission_t").rows() == [
        ("a", 2000, 1),
        ("a", 2001, 2),
        ("a", 2003, 40),
    ]
    assert result.inventory_years.select("sha256", "is_kept").rows() == [("new", False), ("old", True), ("new", False)]


@pytest.mark.parametrize("changed", [{"printed": "a,2000,7"}, {"reported": "a,2000,7"}])
def test_a_year_is_kept_if_only_a_total_or_a_compound_differs(sectors, changed):
    result = kept(sectors, years("a,2000,1 a,2003,4", "new"), years("a,2000,1", "old", **changed))
    assert result.inventory_years["is_kept"].to_list() == [True, False]
    assert (result.printed_totals.height, result.reported_compounds.height) == (
        "printed" in changed,
        "reported" in changed,
    )


def test_a_file_that_has_not_changed_is_read_again_with_the_present_settings(sectors):
    result = kept(sectors, years("a,2000,1000 a,2003,4", "same"), years("a,2000,1", "same"))
    assert result.inventory["emission_t"].to_list() == [1000, 4]


def test_a_renamed_file_keeps_the_years_that_it_had(sectors):
    fresh = years("new,2000,1 new,2001,2 new,2003,3 stays,2000,4", "new")
    result = kept(sectors, fresh, years("old,2000,7 stays,2001,8", "old"))
    assert result.inventory.select("dataset", "year").rows() == [("new", 2000), ("new", 2003)]


@pytest.mark.parametrize(
    ("then", "now"),
    [
        ({"sector": "11C", "scheme": None, "gnfr": None}, ("NFR19", "N_Natural", False)),
        ({"sector": "3B1", "scheme": "NFR09", "gnfr": None, "in_total": False}, ("NFR09", "E_Solvents", True)),
        ({"sector": "2D3d", "is_memo": True}, ("NFR19", "E_Solvents", False)),
        ({"sector": "2D3d", "is_aggregate": True}, ("NFR19", "E_Solvents", False)),
    ],
)
def test_a_kept_row_follows_the_present_sector_tables(sectors, then, now):
    result = kept(sectors, years("a,2000,2", "new", sector=then["sector"]), years("a,2000,1", "old", **then))
    assert result.inventory.select("emission_t", "scheme", "gnfr", "in_total").rows() == [(1, *now)]
