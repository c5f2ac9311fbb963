"""Coarse sectors, on figures that can be worked by hand. 2D3f is tetrachloroethene, and 1B2aiv is refineries."""

import pytest
from pytest import approx

from vocflow import speciate_inventory
from vocflow.errors import InputError

PARTS = "scheme,sector,country,year,part_sector,weight,reason\n"
SOLVENT, PRINTING = "assumed:tetrachloroethene", "printing:screen"


@pytest.fixture
def weights(sandbox):
    rule = f"sector,profile_id,assignment,reason\n2D3h,{PRINTING},proxy,r"
    sandbox.write("assets/reference/assignments_mine.csv", rule)

    def of(year, country, *more):
        coarse = sandbox.write("coarse.csv", f"year,country,sector,emission (t)\n{year},{country},E_Solvents,100")
        rows = sandbox.table("source_profiles", coarse, *more).filter(dataset="coarse")
        return dict(rows["profile_id", "weight_fraction"].rows()), rows.row(0, named=True)

    return of


@pytest.mark.parametrize(("year", "share"), [(1990, 0.8), (2005, 0.5), (2020, 0.2)])
def test_a_countrys_finer_inventory_is_interpolated_and_held(sandbox, weights, year, share):
    fine = "year,country,sector,emission (t)\n2000,PL,2D3f,80\n2000,PL,2D3h,20\n2010,PL,2D3f,20\n2010,PL,2D3h,80"
    found, row = weights(year, "PL", sandbox.write("fine.csv", fine))
    assert found == approx({SOLVENT: share, PRINTING: 1 - share})
    assert row["split_basis"] == "own_inventory"
    assert "as in PL in fine" in row["split_from"]


def test_a_part_with_no_profile_leaves_the_coarse_sector_no_worse_than_without_it(sandbox, weights):
    sandbox.write("assets/reference/assignments_more.csv", "sector,assignment,reason\n2D3g,unassigned,r")
    sandbox.write("assets/reference/parts_mine.csv", PARTS + "GNFR,E_Solvents,,,2D3f,1,r\nGNFR,E_Solvents,,,2D3h,3,r")
    fine = sandbox.write("fine.csv", "year,country,sector,emission (t)\n2000,PL,2D3f,20\n2000,PL,2D3g,80")
    found, row = weights(2000, "PL", fine)
    assert found == approx({SOLVENT: 0.2 + 0.8 / 4, PRINTING: 0.8 * 3 / 4})
    assert "2D3g with no profile, taken as typical of the whole (80.0 %)" in row["split_from"]


def test_another_countrys_inventory_is_not_used(sandbox, weights):
    fine = sandbox.write("fine.csv", "year,country,sector,emission (t)\n2000,GB,2D3f,100")
    found, row = weights(2000, "PL", fine)
    assert row["split_basis"] == "typical"
    assert found[SOLVENT] < 0.1


def test_declared_parts_apply_to_their_country(sandbox, weights):
    sandbox.write(
        "assets/reference/parts_mine.csv", PARTS + "GNFR,E_Solvents,pl,,2D3f,3,r\nGNFR,E_Solvents,PL,,2D3h,1,r"
    )
    assert weights(2000, "PL")[0] == approx({SOLVENT: 0.75, PRINTING: 0.25})
    assert weights(2000, "DE")[1]["split_basis"] == "typical"


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("GNFR,E_Solvents,,,2D3f,0,r", "row 2: it needs a weight above zero"),
        ("GNFR,E_Solvents,,2000-2005,2D3f,1,r", "is not one year"),
        ("GNFR,E_Solvents,,2000,2D3f,1,r\nGNFR,E_Solvents,,,2D3h,1,r", "row 3: give every part"),
        ("GNFR,E_Solvents,,,Paint,1,r", 'part_sector "Paint" is not in NFR19'),
    ],
)
def test_bad_parts_are_refused(sandbox, rows, message):
    sandbox.write("assets/reference/parts_mine.csv", PARTS + rows)
    with pytest.raises(InputError, match=message):
        sandbox.table("sector_parts")


def test_a_mix_moves_from_its_weight_to_its_last_weight(sandbox):
    sandbox.write(
        "assets/reference/assignments_mine.csv",
        "sector,years,profile_id,weight,last_weight,assignment,reason\n"
        f"2D3f,2000-2010,{SOLVENT},100,20,proxy,r\n2D3f,2000-2010,{PRINTING},0,80,proxy,r",
    )
    rows = sandbox.table("source_profiles", sandbox.write("m.csv", "year,sector,emission (t)\n2005,2D3f,1"))
    assert dict(rows["profile_id", "weight_fraction"].rows()) == approx({SOLVENT: 0.6, PRINTING: 0.4})


@pytest.mark.parametrize("sectors", [("2D3e", "2D3g"), ("2D3g", "2D3e")])
def test_sectors_that_are_parts_of_each_other_get_the_same_profiles_in_any_order(sandbox, sectors):
    parts = "NFR19,2D3e,,,2D3g,1,r\nNFR19,2D3e,,,2D3f,3,r\nNFR19,2D3g,,,2D3e,2,r\nNFR19,2D3g,,,2D3f,3,r"
    sandbox.write("assets/reference/parts.csv", PARTS + parts)
    rules = f"sector,profile_id,assignment,reason\n2D3f,{SOLVENT},proxy,r"
    sandbox.write("assets/reference/assignments.csv", rules)
    inventory = "year,sector,emission (t)\n" + "".join(f"2005,{sector},1\n" for sector in sectors)
    rows = sandbox.table("source_profiles", sandbox.write("m.csv", inventory)).filter(assignment="unassigned")
    # Each is split once: what comes back to it is a quarter of two fifths, and has no rule.
    assert dict(rows["sector", "weight_fraction"].rows()) == approx({"2D3e": 0.1, "2D3g": 0.1})


@pytest.mark.slow
def test_a_split_that_rests_on_a_distant_year_is_among_the_flags(cold):
    coarse = cold.write("coarse.csv", "year,country,sector,emission (t)\n2021,PL,E_Solvents,100")
    fine = cold.write("fine.csv", "year,country,sector,emission (t)\n1990,PL,2D3f,100")
    flags = speciate_inventory([coarse, fine], cold.root).flags.filter(code="distant_split")
    assert flags["subject"].to_list() == ["PL E_Solvents"]
