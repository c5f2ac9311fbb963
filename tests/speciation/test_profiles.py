import polars as pl
import pytest

from tests.support import NAEI_REPORT
from vocflow.errors import InputError
from vocflow.speciation.factors import choose_factors


def declare(sandbox, **profiles):
    rows = [f"{name},Test,{species},{pct},Test." for name, shares in profiles.items() for species, pct in shares]
    sandbox.write("assets/reference/profiles_mine.csv", "\n".join(["profile_id,name,species,pct,reason", *rows]))


def statuses(sandbox):
    declare(sandbox, **{f"p{total}": [("ethane", 0.1), ("propane", round(total - 0.1, 2))] for total in TOTALS})
    found = dict(sandbox.table("profiles").select("profile_id", "status").iter_rows())
    return [found[f"p{total}"] for total in TOTALS]


TOTALS = (94.99, 95, 98.99, 99, 101, 101.01, 105, 105.01)


def test_the_bounds_are_1_and_5_points_and_belong_to_the_better_side(sandbox):
    assert statuses(sandbox) == [
        "quarantined",
        "warned",
        "warned",
        "passed",
        "passed",
        "warned",
        "warned",
        "quarantined",
    ]


def test_both_bounds_can_be_set(sandbox):
    sandbox.write("vocflow.yaml", "profile_pass_points: 2\nprofile_quarantine_points: 10")
    assert statuses(sandbox) == ["warned", "warned", "passed", "passed", "passed", "passed", "warned", "warned"]


def test_a_profile_is_normalised_with_synonyms_added_and_strangers_kept(sandbox):
    declare(sandbox, mine=[("isopentane", 20), ("2-methylbutane", 28), ("tolulene", 48)])
    shares = sandbox.table("profile_species").filter(profile_id="mine")
    assert shares.select("species", "reported_pct", "mass_fraction").rows() == [
        ("2-methylbutane", 48, 0.5),
        ("tolulene", 48, 0.5),
    ]


def test_a_negative_share_stops_the_build(sandbox):
    sandbox.edit_builtin(NAEI_REPORT, "benzene\t2.86", "benzene\t-2.86")
    with pytest.raises(InputError, match=r"line \d+: refineries is -2.86, but it must be at least 0"):
        sandbox.table("naei_2000_refineries")


def test_a_correction_that_no_longer_matches_stops_the_build(sandbox):
    sandbox.edit_builtin(NAEI_REPORT, "1112.1", "112.1")
    with pytest.raises(InputError, match=r'the correction of "1112\.1" no longer matches'):
        sandbox.table("naei_2000_pocp")


def test_the_best_method_wins_a_conflict_and_then_the_first_printed(example):
    entry = example.plan().read("factor_cells").head(1).drop("species_id", "method")
    entries = pl.DataFrame(
        {"species_id": list("aaabbcc"), "method": ["guessed", "determined", "determined", None, "guessed", None, None]}
    ).join(entry, how="cross")
    assert choose_factors(entries)["is_used"].to_list() == [False, True, False, False, True, True, False]


def test_conflicting_factors_are_flagged_and_agreeing_synonyms_are_not(example):
    flagged = example.rows("select subject from quality_flags where code = 'conflicting_factor'")
    assert ("unidentified iso-paraffin in naei_2000",) in flagged
    assert not any("chloroethene" in subject for (subject,) in flagged)
    assert example.rows(
        "select value from reactivity_factors where scale = 'naei_2000' and species = 'chloroethene'"
    ) == [(36.1,)]
