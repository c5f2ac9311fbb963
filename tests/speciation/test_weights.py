"""Splits and mixes in a small scheme of sectors, with unequal weights that are worked out in the comments."""

import polars as pl
import pytest
from pytest import approx

from tests.support import framed
from vocflow.schemas.inventories import ASSIGNMENTS, CARBON_ORIGINS, INVENTORY, SECTOR_PARTS, SECTORS
from vocflow.speciation.idle_rules import idle_rules
from vocflow.speciation.matching import Matcher
from vocflow.speciation.rules import Place, Rules
from vocflow.speciation.splitting import Split, Splitter
from vocflow.speciation.typical import typical_make_up

FEW_SECTORS = """
    scheme,sector,gnfr,in_total
    NFR19,2D3d,E_Solvents,true
    NFR19,2D3f,E_Solvents,true
    NFR19,2D3h,E_Solvents,true
    NFR19,1A3bi,F_RoadTransport,true
    NFR19,1A3bii,F_RoadTransport,true
    NFR19,1A3dii,G_Shipping,true
    NFR19,1A3di(i),P_IntShipping,false
    NFR19,11B,N_Natural,false
    NFR19,11C,N_Natural,false
    GNFR,E_Solvents,E_Solvents,true
    SNAP,06,E_Solvents,true
    SNAP,0601,E_Solvents,true
    SNAP,0602,E_Solvents,true
    SNAP,0701,F_RoadTransport,true
    NFR09,1A3bi,F_RoadTransport,true
    NFR09,2D3d,B_Industry,true
    NFR09,9A,,true
    """
PARTS = """
    scheme,sector,country,year,part_sector,part_activity,weight
    ,TOTAL,,2000,2D3d,,30
    ,TOTAL,,2000,2D3h,,10
    ,TOTAL,,2000,1A3bi,,60
    SNAP,0601,,,2D3d,,1
    SNAP,0602,,,2D3f,,
    SNAP,0602,,,2D3h,,
    SNAP,0701,,,1A3bi,,1
    NFR19,1A3bi,,,1A3bi,Petrol,7
    NFR19,1A3bi,,,1A3bi,Diesel,3
    NFR19,1A3bi,PL,,1A3bi,Petrol,1
    NFR19,1A3bi,PL,,1A3bi,Diesel,4
    """
RULES = """
    ,2D3d,,,,,,paint,1,direct,0
    ,2D3f,,,,,,perc,1,assumed,0
    ,2D3h,,,,,,ink,0.6,direct,0
    ,2D3h,,,,,,paint,0.4,proxy,0
    ,1A3bi,,Petrol,,,,petrol,1,direct,0
    ,1A3bi,,Diesel,,,,diesel,1,direct,0"""
ORIGINS = """
    sector,source,activity,country,biogenic_fraction,is_fuel_combustion
    2D3h,,,,0.5,false
    2D3d,,,,0.1,false
    2D3d,,,FR,0.3,false
    ,Distillery,,,0.9,false
    1A3bi,,Petrol,,0.05,true
    """
A, B, C = (Place("NFR19", code) for code in ("2D3d", "2D3f", "2D3h"))


def splitter():
    parts = framed(SECTOR_PARTS, PARTS, part_scheme="NFR19", source_file="parts.csv", location="row 2")
    return Splitter(framed(SECTORS, FEW_SECTORS), parts)


def rules(*rows):
    header = "scheme,sector,source,activity,country,first_year,last_year,profile_id,weight_fraction,assignment,layer"
    lines = [line + "," * (12 - line.count(",")) for row in rows for line in map(str.strip, row.strip().split("\n"))]
    table = framed(ASSIGNMENTS, "\n".join([f"{header},last_weight_fraction,fallback_for", *lines]), source_file="r.csv")
    number = pl.int_range(1, pl.len() + 1).cast(pl.String)
    return Rules(table.with_columns(assignment_id=number, location="rule " + number))


def inventory(*rows):
    header = "dataset,country,year,scheme,sector,source,activity,emission_t"
    table = framed(INVENTORY, "\n".join([header, *rows]))
    return table.with_columns(input_row=pl.int_range(pl.len()), in_total=pl.col("source").ne_missing("memo"))


def assigned(*rows, more=()):
    table, splits = inventory(*rows), splitter()
    origins = Rules(framed(CARBON_ORIGINS, ORIGINS, layer=0))
    return Matcher(rules(RULES, *more), splits, origins, splits.from_finer_inventories(table)).assign(table)


def weights(portions, input_row=0):
    return dict(portions.filter(input_row=input_row).select("profile_id", "weight_fraction").rows())


@pytest.mark.parametrize(
    ("year", "shares", "when"),
    [
        (1980, {A: 0.75, B: 0.25}, "1990"),
        (1990, {A: 0.75, B: 0.25}, "1990"),
        # A fifth of the way from (0.75, 0.25, 0) to (0.2, 0.6, 0.2).
        (1992, {A: 0.64, B: 0.32, C: 0.04}, "between 1990 and 2000"),
        (2000, {A: 0.2, B: 0.6, C: 0.2}, "2000"),
        (2005, {A: 0.15, B: 0.45, C: 0.4}, "between 2000 and 2020"),
        (2030, {C: 1}, "2020"),
    ],
)
def test_shares_and_not_tonnes_are_interpolated_between_years(year, shares, when):
    split = Split({2000: {A: 10, B: 30, C: 10}, 1990: {A: 3, B: 1}, 2020: {C: 7}}, "declared", "ours")
    assert split.at(year) == (approx(shares), f"ours, {when}")


def test_a_part_under_half_a_per_cent_is_left_out_unless_all_are():
    assert Split({0: {A: 990, B: 6, C: 4}}, "declared", "ours").at(2000) == (approx({A: 990 / 996, B: 6 / 996}), "ours")
    sites = {Place("NFR19", "2D3d", str(number)): 2 for number in range(400)}
    assert Split({0: sites}, "declared", "ours").at(2000)[0] == approx(dict.fromkeys(sites, 0.0025))


@pytest.mark.parametrize(
    ("scheme", "sector", "members"),
    [
        ("GNFR", "E_Solvents", "2D3d 2D3f 2D3h"),
        ("GNFR", "F_RoadTransport", "1A3bi 1A3bii"),
        ("NFR19", "1A3", "1A3bi 1A3bii 1A3dii"),
        ("NFR19", "11", "11B 11C"),
        ("NFR19", "2D3d", "2D3d"),
        ("NFR19", "2D3di", "2D3d"),
        ("NFR19", "2D3z", ""),
        ("NFR19", "06", ""),
        ("NFR19", "1A3cii(i)", ""),
        ("SNAP", "0601", "2D3d"),
        ("SNAP", "0602", "2D3f 2D3h"),
        ("SNAP", "06", "2D3d 2D3f 2D3h"),
        ("NFR09", "1A3bi", "1A3bi"),
        ("NFR09", "2D3d", ""),
        ("NFR09", "9A", ""),
    ],
)
def test_a_code_of_any_scheme_covers_its_sectors_in_nfr19(scheme, sector, members):
    assert splitter().members((scheme, sector)) == set(members.split())


@pytest.mark.parametrize(
    ("place", "shares", "basis", "origin", "depth"),
    [
        (("NATIONAL", "TOTAL"), {"2D3d": 0.3, "2D3h": 0.1, "1A3bi": 0.6}, "typical", "the mean of", 1),
        (("GNFR", "E_Solvents"), {"2D3d": 0.75, "2D3h": 0.25}, "typical", "the mean of", 1),
        (("NFR19", "2D"), {"2D3d": 0.75, "2D3h": 0.25}, "typical", "the mean of", 2),
        (("NFR19", "11"), {"11B": 0.5, "11C": 0.5}, "declared", "equal shares", 1),
        (("NFR09", "1A3bi"), {"1A3bi": 1}, "declared", "the same sector", 5),
        (("SNAP", "060199"), {"2D3d": 1}, "declared", "parts.csv", 2),
        (("NFR19", "1A3bi", None, None, "DE"), {"1A3bi Petrol": 0.7, "1A3bi Diesel": 0.3}, "declared", "parts.csv", 5),
        (("NFR19", "1A3bi", None, None, "PL"), {"1A3bi Petrol": 0.2, "1A3bi Diesel": 0.8}, "declared", "parts.csv", 5),
    ],
)
def test_a_sector_takes_its_countrys_parts_or_any_declared_or_a_typical_countrys(place, shares, basis, origin, depth):
    split, found_depth = splitter().split(Place(*place))
    assert {str(part): share for part, share in split.at(2000)[0].items()} == approx(shares)
    assert (split.basis, split.origin[: len(origin)], found_depth) == (basis, origin, depth)


@pytest.mark.parametrize("place", [("NFR19", "2D3d"), ("NFR09", "2D3d"), (None, "Bakeries")])
def test_a_sector_with_no_parts_is_not_split(place):
    assert splitter().split(Place(*place)) is None


def own_series(*rows, dataset="coarse"):
    return {
        str(place): {year: {str(part): mass for part, mass in parts.items()} for year, parts in split.series.items()}
        for (name, place), split in splitter().from_finer_inventories(inventory(*rows)).items()
        if name == dataset
    }


def test_a_finer_inventory_gives_its_positive_counted_rows_of_the_same_country():
    found = own_series(
        "coarse,GB,2000,GNFR,E_Solvents,,,100",
        *("fine,UK,2000,NFR19,2D3d,,,50", "fine,UK,2000,NFR19,2D3d,,,20", "fine,UK,2000,NFR19,2D3f,,,0.5"),
        *("fine,UK,2000,NFR19,2D3h,,,0", "fine,UK,2000,NFR19,2D3h,memo,,9", "fine,UK,2000,NFR19,1A3bi,,,40"),
        *("fine,FR,2000,NFR19,2D3h,,,80", "coarse,,2000,SNAP,06,,,5", "fine,,2000,NFR19,2D3h,,,5"),
        "fine,UK,2000,,Bakeries,Ours,,3",
    )
    assert found == {"E_Solvents": {2000: {"2D3d": 70, "2D3f": 0.5}}}


@pytest.mark.parametrize(("tonnes", "is_used"), [(49, False), (50, True), (200, True), (201, False)])
def test_a_year_of_a_finer_inventory_is_used_if_it_is_within_a_factor_of_two(tonnes, is_used):
    found = own_series(
        *("coarse,GB,2000,GNFR,E_Solvents,,,100", "coarse,GB,2001,GNFR,E_Solvents,,,10"),
        *("fine,GB,2000,NFR19,2D3d,,,30", f"fine,GB,2000,NFR19,2D3h,,,{tonnes - 30}"),
        *("fine,GB,2001,NFR19,2D3d,,,11", "fine,GB,2002,NFR19,2D3d,,,11"),
    )
    assert set(found["E_Solvents"]) == ({2000, 2001} if is_used else {2001})


def test_of_two_finer_inventories_that_with_most_parts_in_any_year_is_used():
    found = own_series(
        "coarse,GB,1990,GNFR,E_Solvents,,,100",
        *(f"two,GB,{year},NFR19,{code},,,1" for year in (2000, 2001) for code in ("2D3d", "2D3f")),
        *(f"three,GB,2000,NFR19,{code},,,2" for code in ("2D3d", "2D3f", "2D3h")),
        "three,GB,2001,NFR19,2D3d,,,5",
    )
    assert found == {"E_Solvents": {2000: {"2D3d": 2, "2D3f": 2, "2D3h": 2}, 2001: {"2D3d": 5}}}


@pytest.mark.parametrize(
    ("coarse", "fine", "follows"),
    [
        ("NFR19,2D3d,,", "NFR19,2D3d,Ships,", True),
        ("NFR19,1A3bi,,", "NFR19,1A3bi,,Petrol", True),
        ("SNAP,06,,", "SNAP,0699,,", True),
        ("SNAP,0602,,", "NFR19,2D3f,,", True),
        ("NFR19,2D3d,,", "NFR19,2D3d,,", False),
        ("NFR19,2D3d,Cars,", "NFR19,2D3d,Ships,", False),
        ("NFR19,2D3d,,Paint", "NFR19,2D3d,Ships,", False),
        ("SNAP,0601,,", "NFR19,2D3d,Ships,", False),
        ("NFR19,2D,,", "NFR09,2D3d,,", False),
    ],
)
def test_only_an_unnamed_source_follows_what_is_strictly_finer(coarse, fine, follows):
    assert bool(own_series(f"coarse,GB,2000,{coarse},10", f"fine,GB,2000,{fine},10")) == follows


def test_a_dataset_is_not_split_by_its_own_rows():
    assert own_series("coarse,GB,2000,NFR19,2D3d,,,10", "coarse,GB,2000,NFR19,2D3d,Ships,,10") == {}


def test_a_profile_of_several_parts_adds_their_weights_and_averages_their_carbon():
    # A typical country's solvents are 0.75 coatings and 0.25 printing, which is 0.6 ink and 0.4 paint.
    paint, ink = assigned("d,DE,2000,GNFR,E_Solvents,,,8").to_dicts()
    assert (paint["profile_id"], paint["weight_fraction"], ink["weight_fraction"]) == (
        "paint",
        *map(approx, (0.85, 0.15)),
    )
    biogenic = (0.75 * 0.1 + 0.1 * 0.5) / 0.85
    assert (paint["biogenic_fraction"], paint["reportable_fraction"]) == approx((biogenic, 1 - biogenic))
    assert (paint["assignment"], paint["assignment_id"], paint["split_basis"]) == ("proxy", "1", "typical")
    assert paint["split_from"] == "2D3d (75.0 %), 2D3h (25.0 %), as in the mean of reporting countries, 2000"


def test_splits_nest_and_each_country_keeps_its_own():
    portions = assigned(*(f"d,{country},2000,NATIONAL,TOTAL,,,1" for country in ("DE", "Poland", "IT")))
    solvents = {"paint": 0.3 + 0.1 * 0.4, "ink": 0.1 * 0.6}
    assert weights(portions, 0) == weights(portions, 2) == approx(solvents | {"petrol": 0.42, "diesel": 0.18})
    assert weights(portions, 1) == approx(solvents | {"petrol": 0.12, "diesel": 0.48})


def test_a_code_that_is_one_sector_of_nfr19_keeps_that_sectors_rule():
    columns = "profile_id", "weight_fraction", "assignment", "split_basis"
    assert assigned("d,DE,2000,SNAP,0601,,,8").select(columns).rows() == [("paint", 1, "direct", None)]


def test_a_part_inherits_the_source_and_activity_of_its_whole():
    portions = assigned(
        "d,DE,2000,SNAP,0701,,Diesel,8", "d,DE,2000,SNAP,0601,Ships,,8", more=["NFR19,2D3d,Ships,,,,,marine,1,direct,0"]
    )
    assert (weights(portions, 0), weights(portions, 1)) == ({"diesel": 1}, {"marine": 1})


def test_carbon_follows_the_rule_for_the_source_country_or_fuel():
    portions = assigned(
        *("d,DE,2000,NFR19,2D3d,Site 1,,1", "d,DE,2000,NFR19,2D3d,Distillery,,1", "d,FR,2000,NFR19,2D3d,Site 2,,1"),
        *("d,DE,2000,NFR19,1A3bi,,Petrol,1", "d,DE,2000,NFR19,1A3dii,,,1", "d,DE,2000,NFR19,2D3f,,,"),
    )
    assert portions["biogenic_fraction"].to_list() == approx([0.1, 0.9, 0.3, 0.05, 0])
    assert portions["reportable_fraction"].to_list() == approx([0.9, 0.1, 0.7, 0, 1])
    assert portions.select("profile_id", "weight_fraction", "assignment").row(-1) == (None, 1, "unassigned")


def test_many_sites_of_a_sector_each_get_the_rule_that_names_them_or_their_country():
    portions = assigned(
        *(f"d,{where},2000,NFR19,2D3d,{site},,1" for where in ("DE", "IT") for site in ("A", "Ships", "B")),
        more=[",,Ships,,,,,marine,1,direct,0", ",2D3d,,,IT,,,italian,1,direct,0"],
    )
    assert portions["profile_id"].to_list() == ["paint", "marine", "paint", "italian", "marine", "italian"]


FINER = ("fine,DE,2000,NFR19,2D3d,,,20", "fine,DE,2000,NFR19,2D3f,,,30")


@pytest.mark.parametrize(
    ("source", "rule", "finer", "expected"),
    [
        ("NFR19,2D3,,", ",2D3,,,,,,mine,1,direct,0", (), {"mine": 1}),
        ("NFR19,2D3,,", ",2D,,,,,,mine,1,direct,1", (), {"paint": 0.85, "ink": 0.15}),
        ("NFR19,2D3,Ships,", ",,Ships,,,,,mine,1,direct,0", (), {"mine": 1}),
        ("NFR19,2D3,Ships,", ",2,Ships,,,,,mine,1,direct,0", FINER, {"mine": 1}),
        ("NFR19,2D3,,Oil", ",2,,Oil,,,,mine,1,direct,0", (), {"mine": 1}),
        ("NFR19,2D3,,", ",2D3,,,,,,mine,1,direct,0", FINER, {"paint": 0.4, "perc": 0.6}),
        ("NFR19,2D3,,", ",2D3,,,,,,mine,1,direct,1", FINER, {"mine": 1}),
        ("NFR19,2D3,,", ",2D,,,,,,mine,1,direct,1", FINER, {"paint": 0.4, "perc": 0.6}),
    ],
)
def test_a_split_ranks_as_its_sector_and_a_countrys_own_gives_way_only_to_the_project(source, rule, finer, expected):
    assert weights(assigned(f"d,DE,2000,{source},50", *finer, more=[rule])) == approx(expected)


def test_a_profile_stays_direct_only_where_the_countrys_own_figures_give_its_part():
    finer = ("fine,DE,2000,NFR19,2D3d,,,20", "fine,DE,2000,NFR19,2D3f,,,5", "fine,DE,2000,NFR19,1A3bi,,,25")
    portions = assigned("d,DE,2000,NFR19,2,,,25", "d,DE,2000,NFR19,1A3,,,25", "other,DE,2000,SNAP,0601,,,9", *finer)
    assert portions.filter(dataset="d").select("profile_id", "assignment", "split_basis").rows() == [
        *(("paint", "direct", "own_inventory"), ("perc", "assumed", "own_inventory")),
        *(("petrol", "proxy", "own_inventory"), ("diesel", "proxy", "own_inventory")),
    ]


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        # The 0.6 with no profile is taken as a typical country's 0.85 paint and 0.15 ink.
        (",2D3f,,,,,,,1,unassigned,1", {"paint": 0.4 + 0.6 * 0.85, "ink": 0.6 * 0.15}),
        (",2D3f,,,,,,,1,unassigned,1,,speciate:0001", {"paint": 0.4, None: 0.6}),
        (",2D3f,,,,,,,0.5,unassigned,1\n,2D3f,,,,,,perc,0.5,proxy,1", {"paint": 0.4, None: 0.3, "perc": 0.3}),
    ],
)
def test_a_finer_part_that_no_library_could_speciate_is_taken_as_typical_of_the_whole(rule, expected):
    assert weights(assigned("d,DE,2000,GNFR,E_Solvents,,,50", *FINER, more=[rule])) == approx(expected)


def test_a_declared_part_with_no_profile_stays_unassigned():
    portions = assigned("d,DE,2000,GNFR,E_Solvents,,,50", more=[",2D3h,,,,,,,1,unassigned,1"])
    assert weights(portions) == approx({"paint": 0.75, None: 0.25})


@pytest.mark.parametrize(("count", "ending"), [(3, "2D3d 1 (16.7 %), as in"), (5, "2D3d 3 (20.0 %) and 2 more, as in")])
def test_the_three_largest_parts_are_named(count, ending):
    finer = (f"fine,DE,2000,NFR19,2D3d,{number},,{number}" for number in range(1, count + 1))
    (text,) = assigned("d,DE,2000,NFR19,2D3d,,,10", *finer).filter(dataset="d")["split_from"]
    assert text.startswith(f"2D3d {count} (")
    assert text.endswith(f"{ending} DE in fine, 2000")


@pytest.mark.parametrize(
    ("year", "expected"),
    [
        (1999, {"perc": 1}),
        (2000, {"old": 0.9, "new": 0.1}),
        (2002, {"old": 0.675, "new": 0.325}),
        (2008, {"new": 1}),
        (2009, {"perc": 1}),
    ],
)
def test_a_drifting_mix_holds_in_its_years_alone(year, expected):
    mix = [",2D3f,,,,2000,2008,old,0.9,proxy,0,0", ",2D3f,,,,2000,2008,new,0.1,proxy,0,1"]
    assert weights(assigned(f"d,DE,{year},NFR19,2D3f,,,1", "d,DE,2004,NFR19,2D3f,,,1", more=mix)) == approx(expected)


def test_rows_that_fall_back_to_one_profile_are_one_portion_that_cites_the_first():
    mix = [",11B,,,,,,smoke,0.2,proxy,0", ",11B,,,,,,terpene,0.3,proxy,0", ",11B,,,,,,smoke,0.5,assumed,0"]
    portions = assigned("d,DE,2000,NFR19,11B,,,1", more=mix)
    assert portions.select("profile_id", "weight_fraction", "assignment", "assignment_id").rows() == [
        ("smoke", approx(0.7), "proxy", "7"),
        ("terpene", 0.3, "proxy", "8"),
    ]


# Scheme, sector, source, activity, country, first year, last year and layer. Each fits better than the next.
RANKED = [
    (",,Vans,Petrol,,,", 0),
    (",,Vans,,DE,,", 0),
    (",,Vans,,,,2010", 0),
    (",,Vans,,,,", 1),
    (",1A3bi,Vans,,,,", 0),
    ("NFR19,1A,Vans,,,,", 0),
    (",1A,Vans,,,,", 0),
    (",1A3bi,,Petrol,,,", 0),
    (",1A3bi,,,DE,,", 0),
    (",1A3bi,,,,1990,", 0),
    (",1A3bi,,,,,", 1),
    ("NFR19,1A3bi,,,,,", 0),
    (",1A3bi,,,,,", 0),
    (",1A3b,,Petrol,DE,1990,", 1),
]


def test_rules_rank_by_source_sector_activity_country_years_layer_and_scheme():
    unfit = [("NFR09,1A3bi,,,,,", 0), (",1A3bi,,,,2001,", 0), (",1A3bi,,Gas,,,", 0), (",1A3bi,,,FR,,", 0)]
    listed = [f"{where},{rank},1,direct,{layer}" for rank, (where, layer) in enumerate(RANKED + unfit)]
    found = rules(*reversed(listed))
    fitting = found.fitting(Place("NFR19", "1A3bi", "Vans", "Petrol", "DE"), 2000)
    assert [int(found.rows[one][0]["profile_id"]) for one in fitting] == list(range(len(RANKED)))


def idle(listed, *sources):
    matcher = Matcher(rules(*listed))
    matcher.assign(inventory(*(f"d,DE,2000,NFR19,{source},1" for source in sources)))
    return {flag.location: flag.message for flag in idle_rules(matcher.rules, matcher.contests)}


def test_a_projects_rule_that_never_wins_is_flagged_with_any_that_beat_it():
    listed = [
        ",2D3d,Ships,,,,,a,1,direct,1",
        ",2D3d,,,,,,b,1,direct,1",
        ",5A,,,,,,c,1,direct,1",
        ",2D,,,,,,d,1,direct,0",
    ]
    flags = idle(listed, "2D3d,Ships,")
    assert set(flags) == {"rule 2", "rule 3"}
    assert "For 2D3d Ships, r.csv, rule 1 is more specific" in flags["rule 2"]
    assert "Check its sector" in flags["rule 3"]


@pytest.mark.parametrize(
    ("own_rule", "sources", "is_shadowed"),
    [
        (",2D3d,Ships,,,,,a", ("2D3d,Ships,", "2D3d,Cars,"), True),
        (",2D3d,,Tar,,,,a", ("2D3d,,Tar", "2D3d,,Oil"), True),
        (",2D3d,Ships,,,,,z", ("2D3d,Ships,", "2D3d,Cars,"), False),
        (",2D3d,Ships,,,,,a", ("2D3d,Ships,", "2D3d,,"), False),
        (",2D3d,Ships,,,,,a", ("2D3d,Ships,",), False),
        (",2D3d,Ships,,,,,a", ("2D3d,Cars,",), False),
    ],
)
def test_a_sectors_mix_is_flagged_once_a_source_in_it_has_its_own_rule(own_rule, sources, is_shadowed):
    listed = [",2D,,,,,,c,1,proxy,0", ",2D3d,,,,,,a,0.5,proxy,0", ",2D3d,,,,,,b,0.5,proxy,0", f"{own_rule},1,direct,0"]
    flags = idle(listed, *sources)
    assert list(flags) == ["rule 1"] * is_shadowed
    assert all("shadowed by the mix at r.csv, rule 2. That is partly a," in text for text in flags.values())


def test_a_typical_country_is_the_mean_of_shares_among_those_that_report_a_sector():
    reported = """
        country,year,gnfr,sector,emission_t,in_total
        DE,1998,E,2D3d,200,true
        DE,2002,E,2D3d,100,true
        DE,2000,E,2D3h,100,true
        DE,2000,F,1A3bi,600,true
        FR,2000,E,2D3d,0.25,true
        FR,2000,E,2D3h,0.75,true
        FR,2000,F,1A3bi,0,true
        FR,2000,N,11C,50,false
        FR,2003,E,2D3h,70,true
        FR,1997,E,2D3h,70,true
        FR,1990,E,2D3d,995,true
        FR,1990,E,2D3f,3,true
        FR,1990,E,2D3h,1.9,true
        FR,2010,F,1A3bi,4,true
        """
    # In 2000 solvents are the mean of 0.4 and 1, and coatings are the mean of 0.75 and 0.25 of those.
    assert typical_make_up(framed(INVENTORY, reported, scheme="NFR19")).select("year", "sector", "weight").rows() == [
        *((1990, "2D3d", 99.5), (1990, "2D3f", 0.3)),
        *((2000, "1A3bi", 30), (2000, "2D3d", 35), (2000, "2D3h", 35), (2010, "1A3bi", 100)),
    ]


@pytest.mark.parametrize("second", ["", ",2D3d,Ships,,,,,b,0.5,direct,0", ",2D3d,,Tar,,,,b,0.5,direct,0"])
def test_only_a_sectors_own_mix_shadows_other_rules(second):
    own = second.replace(",b,", ",a,") or ",2D3d,,,,,,a,1,direct,0"
    listed = [",2D,,,,,,c,1,proxy,0", ",2D3d,Boats,,,,,a,1,direct,0", own, *filter(None, [second])]
    assert idle(listed, "2D3d,Boats,", "2D3d,Ships,Tar") == {}


def test_a_mix_with_no_rule_behind_it_shadows_nothing():
    listed = [",2D3d,,,,,,a,0.5,proxy,0", ",2D3d,,,,,,b,0.5,proxy,0", ",2D3d,Ships,,,,,a,1,direct,0"]
    assert idle(listed, "2D3d,Ships,", "2D3d,Cars,") == {}


def test_each_row_of_a_source_that_recurs_is_assigned_once():
    portions = assigned(*(f"d,DE,{year},NFR19,2D3d,,,1" for year in (2000, 2000, 2001)))
    assert portions.select("input_row", "weight_fraction").rows() == [(0, 1), (1, 1), (2, 1)]


def test_a_finer_inventorys_source_takes_the_rule_that_names_it():
    finer = ("fine,DE,2000,NFR19,2D3d,Ships,,1", "fine,DE,2000,NFR19,2D3d,Cars,,3")
    portions = assigned("d,DE,2000,NFR19,2D3d,,,4", *finer, more=[",,Ships,,,,,marine,1,direct,0"])
    assert weights(portions) == {"marine": 0.25, "paint": 0.75}


def test_a_split_keeps_an_assumed_profile_assumed():
    portions = assigned("d,DE,2000,SNAP,0602,,,1", more=[",2D3h,,,,,,ink,1,assumed,1"])
    assert portions.select("profile_id", "assignment").rows() == [("ink", "assumed")]
    (kind,) = assigned("d,DE,2000,NFR19,11,,,1", more=[",11B,,,,,,smoke,1,assumed,1"]).drop_nulls("profile_id")[
        "assignment"
    ]
    assert kind == "assumed"


def test_a_sector_that_is_among_its_own_parts_is_split_once():
    parts = "part_activity,weight\n,1\nPetrol,3"
    declared = framed(SECTOR_PARTS, parts, scheme="NFR19", sector="1A3bi", part_scheme="NFR19", part_sector="1A3bi")
    splits = Splitter(framed(SECTORS, FEW_SECTORS), declared)
    portions = Matcher(rules(RULES), splits).assign(inventory("d,DE,2000,NFR19,1A3bi,,,1"))
    assert weights(portions) == {None: 0.25, "petrol": 0.75}
    assert splits.split(Place("NATIONAL", "TOTAL")) is None


def test_a_typical_country_weighs_countries_alike_however_many_sectors_they_report():
    rows = "country,sector,emission_t\nDE,2D3d,5\nFR,2D3d,1\nFR,2D3h,4"
    reported = framed(INVENTORY, rows, year=2000, gnfr="E_Solvents", in_total=True)
    assert typical_make_up(reported)["weight"].to_list() == [60, 40]


@pytest.mark.parametrize("later", ["2D3f,,,1", "1A3bi,,,50"], ids=["too small", "ended"])
@pytest.mark.parametrize(
    ("last", "year", "own"), [(1995, 2020, 1), (1996, 1993, 0.5), (1996, 1996, 0), (1996, 2020, 0)]
)
def test_own_weights_fade_once_the_finer_inventory_has_disagreed_for_over_five_years(later, last, year, own):
    finer = ["fine,DE,1990,NFR19,2D3f,,,10", *(f"fine,DE,{one},NFR19,{later}" for one in range(1991, last + 1))]
    coarse = [f"d,DE,{one},GNFR,E_Solvents,,,10" for one in (year, *range(1990, 1997))]
    portions = assigned(*coarse[:1], *(row for row in coarse[1:] if row != coarse[0]), *finer)
    expected = {"perc": own, "paint": 0.85 * (1 - own), "ink": 0.15 * (1 - own)}
    assert weights(portions) == approx({name: share for name, share in expected.items() if share})
    assert portions["split_basis"][0] == ("own_inventory" if own else "typical")


@pytest.mark.parametrize(("paint", "follows"), [(50, True), (51, False)])
def test_a_finer_inventory_is_not_used_if_its_scheme_lacks_most_of_the_sector(paint, follows):
    parts = f"""scheme,sector,part_sector,weight
GNFR,E_Solvents,2D3d,{paint}
GNFR,E_Solvents,2D3f,{100 - paint}
NFR09,9A,2D3f,1"""
    splits = Splitter(framed(SECTORS, FEW_SECTORS), framed(SECTOR_PARTS, parts, part_scheme="NFR19"))
    table = inventory("coarse,GB,2000,GNFR,E_Solvents,,,10", "fine,GB,2000,NFR09,9A,,,10")
    assert bool(splits.from_finer_inventories(table)) == follows


def distant(*rows):
    table, splits = inventory(*rows), splitter()
    matcher = Matcher(rules(RULES), splits, None, splits.from_finer_inventories(table))
    matcher.assign(table)
    return list(matcher.distant_splits.flags())


def test_weights_that_are_held_for_over_ten_years_are_flagged_once_for_all_countries():
    years = 1989, 1990, 2010, 2011, 2012
    (flag,) = distant(*(f"d,{country},{year},GNFR,E_Solvents,,,1" for country in ("DE", "FR") for year in years))
    assert (flag.subject, flag.years) == ("E_Solvents", (1989, 2011, 2012))
    assert flag.message.startswith(
        "E_Solvents in 1989, 2011-2012 is split by weights of 2000 (the mean of reporting countries)."
    )


def test_a_countrys_own_weights_are_flagged_by_country_and_those_between_years_or_of_no_year_are_not():
    coarse = (f"d,{country},2021,GNFR,E_Solvents,,,1" for country in ("DE", "FR", "IT"))
    finer = (f"fine,{where},NFR19,2D3f,,,1" for where in ("DE,1990", "FR,2011", "IT,1990", "IT,2040"))
    flags = distant(*coarse, *finer, "d,ES,2021,NFR19,1A3bi,,,1", "d,PT,2021,GNFR,F_RoadTransport,,,1")
    assert [(flag.subject, flag.years) for flag in flags] == [("DE E_Solvents", (2021,))]
