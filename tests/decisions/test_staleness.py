import pytest

from vocflow.decisions.histories import for_the_record, histories
from vocflow.decisions.spec import History, Source
from vocflow.decisions.staleness import why_stale
from vocflow.settings import Settings

MASSES = {1990: 10, 2000: 400, 2010: 100}
MIX = {"a": 75, "b": 25}
COMPOUNDS = {"a": {"ethane": 60, "propane": 39.7, "butane": 0.3}, "b": {"toluene": 100}}
SEEN = for_the_record(History(emission_t=MASSES, profiles=dict.fromkeys(MASSES, MIX)), COMPOUNDS, "r")


def change(masses=(), mixes=(), compounds=(), **settings):
    masses = MASSES | dict(masses)
    now = History(emission_t=masses, profiles=dict.fromkeys(masses, MIX) | dict(mixes))
    return why_stale(SEEN, now, COMPOUNDS | dict(compounds), Settings(**settings))


def test_the_record_leaves_out_repeated_mixes_and_traces():
    assert (SEEN.profiles, SEEN.compounds["a"]) == ({1990: MIX}, {"ethane": 60, "propane": 39.7})
    assert change() is None


@pytest.mark.parametrize(
    ("year", "holds", "is_stale"),
    [(2010, 119, 121), (2010, 81, 79), (2000, 479, 481), (1990, 29, 31), (2011, 119, 121), (2005, 321, 319)],
)
def test_a_mass_may_move_by_a_fifth_of_itself_or_of_the_latest(year, holds, is_stale):
    assert change({year: holds}) is None
    assert change({year: is_stale}).startswith(f"Its mass in {year} is {is_stale} t")


def test_five_per_cent_may_move_to_another_profile_in_any_year():
    assert change(mixes={2000: {"a": 70.1, "b": 25, "c": 4.9}}) is None
    assert change(mixes={2000: {"a": 69, "b": 27, "c": 4}}) == "In 2000, 6 % of it has moved to c and others."


def test_a_profiles_change_counts_by_its_weight():
    assert change(compounds={"b": {"toluene": 81, "benzene": 19}}) is None
    expected = "In its profile b, 21 % of the mass has moved to other compounds."
    assert change(compounds={"b": {"toluene": 79, "benzene": 21}}) == expected
    assert change(compounds={"a": {"ethane": 53, "propane": 46.7, "butane": 0.3}}).startswith("In its profile a, 7 %")


def test_the_limits_are_settings():
    assert change({2010: 102}, stale_mass_fraction=0.01)
    assert change(mixes={2010: {"a": 50, "b": 50}}, stale_profile_fraction=0.3) is None


def test_a_review_that_records_nothing_is_stale():
    assert "does not record" in why_stale(None, SEEN, COMPOUNDS, Settings())


def test_repeated_rows_add_and_reported_or_banned_compounds_leave_the_mix_alone():
    where = "UK", "NFR19", "1A3bi", "Cars", None, 2020
    portions = [("reported:benzene", 0.2, 100), ("without benzene:a", 0.6, 100), (None, 0.2, 100)]
    found = histories([(*where, *one) for one in (*portions, *((*one[:2], 50) for one in portions))])
    history = found[Source(country="GB", scheme="NFR19", sector="1 A 3 b i", source="cars").key]
    assert (history.emission_t, history.profiles) == ({2020: 150}, {2020: {"a": 75, "unassigned": 25}})
