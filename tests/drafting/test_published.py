"""Published tables are added with no edit. The figures were worked out from the same files, without vocflow."""

import pytest
from pytest import approx

from tests.drafting.adding import add
from tests.support import shared

pytestmark = pytest.mark.slow


def test_the_guidebooks_five_tables_are_nine_profiles(tmp_path):
    (path,) = shared("mirror").rglob("1.A.3.b.i-iv Road transport 2025.pdf")
    added = add(tmp_path, path, pages="104-108")
    sums = added.proof.profiles["reported_total_pct"].to_list()
    assert sums[:5] == approx([99.98, 99.65, 99.42, 96.71, 99.98])
    assert sums[5:] == approx([100] * 4, abs=0.03)
    old, _, _, heavy, gas, euro_5, euro_6, _, diesel = added.profiles.values()
    found = old["toluene"], heavy["formaldehyde"], gas["propane"], euro_5["toluene"], euro_6["benzene"]
    assert (*found, diesel["acetic acid"]) == approx((12.843, 8.686, 49.860, 10.591, 4.951, 40.012), abs=0.001)
    assert "not in the registry" not in added.doubts


def test_neivas_organic_gases_are_a_profile_for_each_kind_of_fire(tmp_path):
    (path,) = shared("mirror").rglob("Recommended_EF.csv")
    added = add(tmp_path, path)
    assert len(added.profiles) == 14
    assert added.proof.rows("profiles", name="savanna")[0]["nmvoc_total"] == approx(37.2812, abs=1e-4)
    savanna = [added.profiles["savanna"][name] for name in ("acetic acid", "formaldehyde", "methanol")]
    assert savanna == approx([9.124, 4.554, 3.245], abs=0.001)
    assert [added.profiles[name]["acetic acid"] for name in ("crop residue", "cookstove")] == approx(
        [7.0, 13.6], abs=0.05
    )


def test_the_solvent_supplements_first_table_runs_over_three_pages(tmp_path):
    added = add(tmp_path, shared("pdf/solvent_profiles_supplement.pdf"), "Table S1a")
    ((shares,), (profile,)) = added.profiles.values(), added.proof.rows("profiles", basis="mass")
    assert (added.proof.printed_shares.height, profile["reported_total_pct"]) == (128, approx(99.7))
    assert shares["ethanol"] == approx(940 / 99.7)


def test_ratios_of_concentrations_are_no_profile(tmp_path):
    assert not add(tmp_path, shared("pdf/saunders_2003_pocp.pdf"), pages="13").profiles
