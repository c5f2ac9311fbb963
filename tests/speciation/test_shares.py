"""Profiles, and the compounds that an inventory reports apart, as small frames."""

import polars as pl
import pytest
from pytest import approx

from tests.support import framed
from vocflow.errors import InputError
from vocflow.inventories.pollutants import compound_key
from vocflow.schemas.inventories import REPORTED_COMPOUNDS, SOURCE_PROFILES
from vocflow.schemas.profiles import ONLY_METHANE, PROFILE_CELLS, PROFILE_SPECIES, PROFILES
from vocflow.settings import Settings
from vocflow.speciation.made_profiles import left_out_of
from vocflow.speciation.profiles import fractions_of, grade_profiles, normalise_profiles
from vocflow.speciation.reported import further_profiles, further_shares, reported_names, with_reported

CELLS = framed(
    PROFILE_CELLS,
    """
    profile_id,species_id,reported_pct
    flue,methane,40
    flue,benzene,4
    flue,benzene,6
    flue,ethane,39.5
    flue,hexane,0.5
    flue,toluene,0
    flue,hfc,10
    short,benzene,24
    short,toluene,72
    damaged,ethane,0.5
    gas,methane,99.5
    gas,hfc,0.5
    trace,methane,0.5
    zeros,ethane,0
    """,
).select("profile_id", "species_id", "reported_pct")
SPECIES = pl.DataFrame({"species_id": ["benzene", "ethane", "toluene"], "species": list("BET"), "cas": None})
DECLARED = framed(PROFILES, "profile_id\nflue\nshort\ndamaged\ngas\ntrace\nzeros\nunread", name="n", note="ours")


@pytest.fixture
def graded():
    return grade_profiles(DECLARED.drop("reported_total_pct", "status"), CELLS, 1, 5, ["hfc"])


def by_profile(shares):
    groups = shares.group_by("profile_id")
    return {name: dict(rows.select("species_id", "mass_fraction").rows()) for (name,), rows in groups}


def test_a_profile_is_graded_by_its_sum_and_one_without_nmvoc_is_quarantined(graded):
    assert graded.select("profile_id", "reported_total_pct", "status", "note").rows() == [
        ("flue", 100, "passed", "ours"),
        ("short", 96, "warned", "ours"),
        ("damaged", 0.5, "quarantined", "ours"),
        ("gas", 100, "quarantined", ONLY_METHANE),
        ("trace", 0.5, "quarantined", ONLY_METHANE),
        ("zeros", 0, "quarantined", "ours"),
        ("unread", 0, "quarantined", "ours"),
    ]


def test_a_profiles_fractions_are_of_its_nmvoc_alone(graded):
    assert by_profile(normalise_profiles(CELLS, graded, SPECIES, ["hfc"])) == {
        "flue": approx({"benzene": 0.2, "ethane": 0.79, "hexane": 0.01, "toluene": 0}),
        "short": approx({"benzene": 0.25, "toluene": 0.75}),
        "damaged": {"ethane": None},
        "zeros": {"ethane": None},
    }
    flue = fractions_of(CELLS.filter(profile_id="flue"), 0, ["hfc"])
    assert flue == approx({"benzene": 0.2, "ethane": 0.79, "hexane": 0.01})
    assert fractions_of(CELLS.filter(profile_id="short"), 4) == approx({"benzene": 0.25, "toluene": 0.75})


@pytest.mark.parametrize("name", ["short", "gas"])
def test_a_quarantined_profile_gives_no_fractions(name):
    with pytest.raises(ValueError, match=f"{name} is quarantined"):
        fractions_of(CELLS.filter(profile_id=name), 3.9, ["hfc"])


def test_a_reported_compound_is_known_by_all_its_names(registry):
    names = reported_names(Settings(reported_compounds=("Toluene", "1,3-butadiene")), registry[1])
    assert list(names) == ["1-3-butadiene", "toluene"]
    assert compound_key("13-butadiene") in names["1-3-butadiene"]
    assert {"toluene", "methylbenzene"} <= names["toluene"] - names["1-3-butadiene"]
    with pytest.raises(InputError, match='"zorbium", which is not in the registry'):
        reported_names(Settings(reported_compounds=("zorbium",)), registry[1])


def test_each_usable_assigned_profile_is_made_again_without_each_choice_of_compounds(graded):
    further = further_profiles(graded, ["ethane", "benzene"], ["flue", "damaged"])
    shares = further_shares(further, normalise_profiles(CELLS, graded, SPECIES, ["hfc"]), SPECIES)
    assert by_profile(shares) == {
        "without ethane:flue": approx({"benzene": 10 / 10.5, "hexane": 0.5 / 10.5}),
        "without benzene:flue": approx({"ethane": 39.5 / 40, "hexane": 0.5 / 40}),
        "without benzene+ethane:flue": {"hexane": 1},
        "reported:ethane": {"ethane": 1},
        "reported:benzene": {"benzene": 1},
    }
    assert further["reported_total_pct"].to_list() == [100] * 5
    assert shares.filter(profile_id="reported:ethane")["reported_pct"].to_list() == [100]
    assert list(map(left_out_of, further["profile_id"])) == [["ethane"], ["benzene"], ["benzene", "ethane"], [], []]


SHARES = """
    profile_id,species_id,mass_fraction
    a,benzene,0.5
    a,ethane,0.1
    a,hexane,0.4
    b,hexane,1
    pure,benzene,1
    neat,benzene,1
    """
PORTIONS = """
    country,year,sector,input_row,emission_t,profile_id,weight_fraction,biogenic_fraction,reportable_fraction
    ,2000,mixed,1,200,a,0.75,0.2,0.4
    ,2000,mixed,1,200,b,0.25,0.6,0
    ,2000,pure,2,10,pure,0.3,0,1
    ,2000,pure,2,10,neat,0.7,0,1
    ,2000,twice,3,0.1,b,1,0,1
    ,2000,twice,4,0.3,b,1,0,1
    ,2000,none,5,0,a,1,0,1
    FR,2000,mixed,6,50,a,1,0,1
    ,2001,mixed,1,80,a,1,0,1
    """


def pinned(*rows):
    reported = "\n".join(["sector,species_id,emission_t", *rows])
    return with_reported(
        framed(SOURCE_PROFILES, PORTIONS, dataset="d", assignment="proxy", assignment_id="rule"),
        framed(REPORTED_COMPOUNDS, reported, dataset="d", year=2000, source_file="m.csv").with_columns(
            location=pl.format("row {}", pl.int_range(pl.len()) + 2)
        ),
        framed(PROFILE_SPECIES, SHARES),
    )


@pytest.mark.parametrize(
    ("reported", "input_row", "expected"),
    [
        # Without benzene and ethane, a has 0.75 * 0.4 = 0.3 left and b has 0.25. They share the other 0.88.
        (
            ["mixed,benzene,5", "mixed,benzene,15", "mixed,ethane,4"],
            1,
            {"without benzene+ethane:a": 0.48, "without benzene+ethane:b": 0.4}
            | {"reported:benzene": 0.1, "reported:ethane": 0.02},
        ),
        (["mixed,benzene,0"], 1, {"without benzene:a": 0.6, "without benzene:b": 0.4}),
        (["mixed,benzene,200"], 1, {"reported:benzene": 1}),
        (["mixed,benzene,200.0000001"], 1, {"reported:benzene": 1}),
        (["pure,benzene,4"], 2, {None: 0.6, "reported:benzene": 0.4}),
        (["twice,benzene,0.1"], 3, {"without benzene:b": 0.75, "reported:benzene": 0.25}),
        (["twice,benzene,0.1"], 4, {"without benzene:b": 0.75, "reported:benzene": 0.25}),
        (["none,benzene,0", "absent,benzene,0"], 5, {"a": 1}),
    ],
)
def test_a_reported_compound_takes_its_share_and_the_profiles_share_the_rest(reported, input_row, expected):
    portions = pinned(*reported)
    found = portions.filter(year=2000, input_row=input_row).select("profile_id", "weight_fraction").rows()
    assert (dict(found), len(found)) == (approx(expected, rel=1e-12), len(expected))
    others = portions.filter((pl.col("country") == "FR") | (pl.col("year") == 2001))
    assert others.select("profile_id", "weight_fraction").rows() == [("a", 1), ("a", 1)]


def test_a_reported_compound_is_direct_and_has_its_sources_mean_carbon():
    columns = "assignment", "assignment_id", "biogenic_fraction", "reportable_fraction"
    portions = pinned("mixed,benzene,20", "pure,benzene,4")
    assert portions.filter(profile_id="reported:benzene").select(columns).rows() == [
        ("direct", None, approx(0.3), approx(0.3)),
        ("direct", None, 0, 1),
    ]
    assert portions.filter(pl.col("profile_id").is_null())["assignment"].to_list() == ["unassigned"]


@pytest.mark.parametrize(
    ("reported", "message"),
    [
        (["mixed,benzene,200.001"], "row 2: mixed has 200.001 t of benzene in 2000, but 200 t"),
        (["mixed,ethane,0", "mixed,benzene,150", "mixed,benzene,1", "mixed,hexane,60"], r"row 3.*151 t.*\(211 t with"),
        (["absent,benzene,0.5"], "0.5 t of benzene in 2000, but 0 t"),
        (["mixed,benzene,-0.5"], "-0.5 t of benzene"),
    ],
)
def test_compounds_must_be_between_nothing_and_their_sources_nmvoc(reported, message):
    with pytest.raises(InputError, match=message):
        pinned(*reported)
