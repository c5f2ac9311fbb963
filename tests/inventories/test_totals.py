"""Totals that only arithmetic gives away."""

import pytest

from tests.support import messages, tonnes
from vocflow.errors import InputError
from vocflow.inventories.formats import read_entries
from vocflow.inventories.totals import separate_totals
from vocflow.settings import Settings

HEADER = "year,sector,source,activity,emission (t)"
SOURCES = [
    "2D3d,Marine,,612.34",
    "2D3d,Wood,,387.41",
    "2D3h,Presses,,250.17",
    "1A3bi,Cars,Petrol,70.03",
    "1A3bi,Cars,DERV,9.98",
]
WHOLE = 1329.93


def table(*rows):
    return "\n".join([HEADER, *(f"2020,{row}" for row in rows)])


@pytest.mark.parametrize(
    "totals",
    [
        ["2D3d,All coatings,,999.75"],
        ["1A3bi,Cars,All fuels,80.01"],
        ["2D3,Solvents,,1249.92"],
        ["2D3d,Coatings (total),,999.75", "2D3,Solvents,,1249.92", "2,Industry,,1249.92", "1A3b,,,80.01"],
        ["E_Solvents,,,1249.92", "F_RoadTransport,,,80.01"],
        ["XYZ,,,1329.93"],
        ["0,Everything,,1329.93", "Industry,,,1249.92"],
    ],
)
def test_a_row_that_adds_up_others_is_not_a_source(read, totals):
    loaded = read(table(*SOURCES, *totals))
    assert tonnes(loaded) == (WHOLE, 0)
    assert loaded.printed_totals.height == len(messages(loaded, "overlapping_sector")) == len(totals)


def test_a_total_may_include_the_memo_items(read):
    assert tonnes(read(table(*SOURCES, "11C,Trees,,100", "XYZ,,,1429.93"))) == (WHOLE, 100)


def test_round_numbers_add_up_by_chance_and_are_only_flagged(read):
    loaded = read(table("2D3d,A,,10", "2D3d,B,,20", "2D3d,C,,30"))
    assert tonnes(loaded) == (60, 0)
    assert "All are counted" in messages(loaded, "overlapping_sector")[0]


def test_a_source_that_equals_a_sum_in_one_year_only_is_a_source(read):
    content = "sector,source,unit,2020,2021\n2D3d,A,t,612.34,1\n2D3d,B,t,387.41,2\n2D3d,C,t,999.75,9"
    assert tonnes(read(content), year=2020) == (1999.5, 0)


@pytest.mark.parametrize(
    ("rows", "name", "message"),
    [
        (["2D3d,A,,12.3", "2D3d,B,,45.6", "2D3d,C,,57.9"], "C", "may be a total"),
        (["2D3d,A,,12.3001", "2D3d,B,,45.5999", "2D3d,Coatings,,57.9000"], "Coatings", "may be a total"),
        (["2D3d,A,,12.3", "2D3d,B,,45.6", "2D3d,Total paint,,70"], "Total paint", "is named as a total"),
    ],
)
def test_a_doubtful_total_is_asked_about(read, rows, name, message):
    with pytest.raises(InputError, match=rf'(?s)row 4.*"{name}" {message}.*totals: \[{name}\].*sources: \[{name}\]'):
        read(table(*rows))
    assert tonnes(read(table(*rows), f"totals: [{name}]")) == (57.9, 0)
    assert tonnes(read(table(*rows), f"sources: [{name}]"))[0] > 115


def test_emissions_given_in_two_schemes_are_refused(read):
    with pytest.raises(InputError, match="twice"):
        read(table("2D3d,,,60", "1A3bi,,,40", "0601,,,60", "0701,,,40"))


@pytest.mark.parametrize(
    ("rows", "group"),
    [
        ("FR,61,7 DE,40,5 Region,101,12", "REGION"),
        ("FR,61,7 DE,40,5 BE,3,1 NL,8,2 Lowlands,11,3", "LOWLANDS"),
        ("England,61,7 Wales,4,1 UK,65,8", "UK"),
        ("FR,61,7 DE,40,5 Atlantis,90,12", None),
        ("FR,61,7 DE,101,12 Atlantis,40,5", None),
    ],
)
def test_a_place_that_adds_up_others_is_their_group(read, rows, group):
    loaded = read("\n".join(["sector,unit,country,2020,2021", *(f"2D3d,t,{row}" for row in rows.split())]))
    assert set(loaded.inventory.filter("is_aggregate")["country"]) == {group} - {None}


def test_entries_can_be_separated_one_by_one(cold):
    path = cold.write("m.csv", table("2D3d,,,6", "2D3h,,,4", "Total,,,10"))
    found = separate_totals(read_entries(path, "m.csv", Settings().options_for(path)), lambda entry: True)
    assert [entry.location for entry in found.sources] == ["row 2, column 5", "row 3, column 5"]
    assert [(total.summed_t, total.agrees) for total in found.totals] == [(10, True)]
