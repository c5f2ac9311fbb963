import polars as pl
import pytest

from vocflow.errors import InputError
from vocflow.reference.assignments import read_assignments, unusable_profiles
from vocflow.schemas.inventories import INVENTORY
from vocflow.speciation.matching import assign_profiles
from vocflow.speciation.rules import Place, Rules

HEADER = "sector,source,activity,country,years,profile_id,weight,assignment,reason"


@pytest.fixture(scope="module")
def profiles(example):
    return example.plan().read("profiles")


@pytest.fixture
def rules(cold, sectors, profiles):
    def read(*rows, file="assignments.csv", header=HEADER):
        cold.write(f"assets/reference/{file}", "\n".join([header, *rows]))
        for name in ("gnfr", "snap"):
            cold.write(f"assets/reference/assignments_{name}.csv", HEADER)
        return read_assignments(cold.references(), sectors, profiles)

    return read


def assigned(assignments, sector, source=None, activity=None, country=None, year=2000):
    row = {"scheme": "NFR19", "sector": sector, "source": source, "activity": activity, "country": country}
    inventory = pl.DataFrame([row | {"year": year, "emission_t": 1.0}], schema=INVENTORY.dtypes)
    return dict(assign_profiles(inventory, assignments).select("profile_id", "weight_fraction").iter_rows())


@pytest.mark.parametrize(
    ("source", "profile"),
    [
        (("1A3bii", "Vans", "Petrol"), "source_activity"),
        (("1A3bii", " VANS ", "Diesel"), "source"),
        (("5A", "Vans"), "source"),
        (("1A3bi", "Cars", "Petrol"), "sector_activity"),
        (("1A3bi", "Cars", "Diesel"), "sector"),
        (("1A3bii", "Other"), "parent"),
        (("1A3c",), "grandparent"),
        (("1A3bi", "Cars", None, "FR"), "country"),
        (("1A3bi", "Cars", None, "FR", 2010), "country_years"),
        (("1A3bi", "Steam cars"), None),
        (("2D3d",), None),
    ],
)
def test_the_most_specific_rule_wins(rules, source, profile):
    assignments = rules(
        "1A,,,,,grandparent,,proxy,r",
        "1A3b,,,,,parent,,proxy,r",
        "1A3bi,,,,,sector,,proxy,r",
        "1A3bi,,Petrol,,,sector_activity,,proxy,r",
        "1A3bi,,,fr,,country,,proxy,r",
        "1A3bi,,,FR,2010-,country_years,,proxy,r",
        ",Vans,,,,source,,direct,r",
        ",Vans,petrol,,,source_activity,,direct,r",
        "1A3bi,Steam cars,,,,,,unassigned,r",
    )
    assert assigned(assignments, *source) == {profile: 1}


@pytest.mark.parametrize(("first", "second"), [("0.75", "0.25"), ("75", "25"), ("75%", "25%")])
def test_a_mix_splits_a_source_by_weight(rules, first, second):
    assignments = rules(f"2D3d,,,,,a,{first},proxy,r", f"2 D 3 d,,,,,b,{second},assumed,r")
    assert assigned(assignments, "2D3d") == {"a": 0.75, "b": 0.25}


def test_a_project_rule_beats_the_built_in_rule_that_it_repeats(rules):
    assignments = rules(
        ",Industrial coatings - marine,,,,mine,,direct,r", "1B2aiv,,,,,mine,,direct,r", file="assignments_mine.csv"
    )
    assert assigned(assignments, "2D3d", "Industrial coatings - marine") == {"mine": 1}
    assert assigned(assignments, "1B2aiv") == {"mine": 1}
    assert assigned(assignments, "2B10a") == {"naei_2000:chemicals": 1}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (["2D3d,,,,,a,,proxy,r", "2D3d,,,,,b,,proxy,r"], "row 3: it has the same conditions as .* row 2"),
        (["2D3d,,,,,a,0.6,proxy,r", "2D3d,,,,,b,0.3,proxy,r"], "row 2: .* add up to 1 or to 100"),
        (["2D3d,,,,,a,0.5,proxy,r"], "row 2: .* add up to 1 or to 100"),
        (["2D3d,,,,,a,0.5,proxy,r", "2D3d,,,,,a,0.5,proxy,r"], "names one profile twice"),
        (["2D3d,,,,,a,,guess,r"], "must be one of direct, proxy, assumed, unassigned"),
        (["2D3d,,,,,a,,proxy,"], "reason is empty"),
        (["2D3d,,,,,,,proxy,r"], "profile_id must be"),
        ([",,,,,a,,proxy,r"], "neither a sector nor a source"),
        (["2D3d,,,,2010-2000,a,,proxy,r"], "years .* cannot be read"),
        (["2D3d,,,,-2005,a,,proxy,r", "2D3d,,,,2000-,b,,proxy,r"], "row 3: it applies to the same source in 2000"),
    ],
)
def test_a_bad_rule_is_refused(rules, rows, message):
    with pytest.raises(InputError, match=message):
        assigned(rules(*rows), "2D3d")


def test_a_misspelt_column_is_not_ignored(rules):
    with pytest.raises(InputError, match=r'"year" would not be read. Did you mean "years"'):
        rules("2D3d,1998,a,proxy,r", header="sector,year,profile_id,assignment,reason")


def test_a_missing_or_quarantined_profile_is_an_error(rules, profiles):
    assignments = rules("2D3d,,,,,naei_2000:refinery,,proxy,r", "2D3e,,,,,naei_2000:aromatic_180_220,,proxy,r")
    missing, quarantined = unusable_profiles(assignments, profiles)
    assert missing.code.severity == "error"
    assert 'row 2: there is no profile "naei_2000:refinery". Did you mean "naei_2000:refineries"?' in str(missing)
    assert "Table 2.2 sums to 92 %" in str(quarantined)


def test_a_finer_built_in_rule_does_not_take_a_source_from_a_projects_rule(cold, sectors, profiles):
    ours = [HEADER, "1A3bi,,DERV,,,assumed:hexane,,assumed,r", "1A,,,,,assumed:ethanol,,assumed,r"]
    cold.write("assets/reference/assignments_ours.csv", "\n".join(ours))
    read = read_assignments(cold.references(), sectors, profiles)
    assert assigned(read, "1A3bi", activity="DERV", year=2020) == {"assumed:hexane": 1}
    # The broad rule never had the vans, so they still take the built-in rules for their years.
    vans = Rules(read).fitting(Place("NFR19", "1A3bii", activity="DERV"), 2020)[0]
    assert (vans.layer, vans.first_year) == (0, 2016)
