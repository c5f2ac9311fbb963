"""Finding and comparing the world's profiles, and asking what a source is made of."""

import json

import pytest
from typer.testing import CliRunner

from tests.world.comparing import close_to
from tests.world.ledger import FLUE, NEW_CARS, OLD_CARS, PAINT, SHARES, SMOKE, SPECIES, THINNER, inventory_rows
from vocflow.analysis.profile_library import ProfileLibrary
from vocflow.cli.main import app
from vocflow.errors import InputError


@pytest.fixture
def ask(world):
    def run(*words, as_json=True):
        words = *words, "--project", str(world.root), *(("--format", "json") if as_json else ())
        output = CliRunner().invoke(app, words, catch_exceptions=False).stdout
        return json.loads(output) if as_json else " ".join(output.split())

    return run


@pytest.mark.parametrize(
    ("words", "first"), [(["flue", "GAS"], FLUE), (["isoprene"], SMOKE), (["78-79-5"], SMOKE), (["shipyards"], THINNER)]
)
def test_a_profile_is_found_by_its_name_a_compound_or_a_source_that_takes_it(ask, words, first):
    assert ask("profiles", "search", *words)[0]["profile_id"] == first


def test_every_word_must_fit_and_is_only_text(ask):
    (found,) = ask("profiles", "search", "flue", "propane")
    assert found["leading_compounds"] == "ethane 60 %; propane 30 %; benzene 10 %"
    for words in (["flue", "isoprene"], ["(%'"]):
        with pytest.raises(InputError, match="no profile fits"):
            ask("profiles", "search", *words)


def test_two_profiles_side_by_side(ask):
    found = {row["species"]: (row[OLD_CARS], row[NEW_CARS]) for row in ask("profiles", "compare", OLD_CARS, NEW_CARS)}
    assert found == close_to({"butane": (40, 60), "toluene": (50, 20), "ethane": (0, 20), "benzene": (10, 0)})
    assert "overlap by 60.0 %" in ask("profiles", "compare", OLD_CARS, NEW_CARS, as_json=False)


def test_a_profile_is_shown_with_its_ozone_potential_and_its_uses(ask):
    shown = ask("profiles", "show", PAINT, as_json=False)
    pocp = sum(share * SPECIES[name].pocp for name, share in SHARES[PAINT].items())
    assert f"3 species, a mean POCP of {pocp:.1f}" in shown
    assert f"12 t of plant in 2019; the recipe {THINNER}" in shown
    with pytest.raises(InputError, match=PAINT):
        ask("profiles", "show", "survey:pain")


def test_the_nearest_profile_is_the_one_made_from_it(ask):
    nearest = ask("profiles", "like", PAINT, "--limit", "2")
    assert [(row["profile_id"], row["overlap_pct"]) for row in nearest][:1] == [close_to((THINNER, 75))]


def test_a_source_is_explained_without_a_species(ask):
    where = "--dataset", "national", "--country", "FR", "--year", "2020", "--sector", "1A1"
    (row,) = (
        one
        for one in inventory_rows()
        if (one["dataset"], one["country"], one["year"], one["sector"][:3]) == ("national", "FR", 2020, "1A1")
    )
    found = {one["species"]: one["emission_t"] / row["inventory_t"] for one in ask("explain", *where)}
    shares = {"ethane": 0.15, "propane": 0.075, "benzene": 0.025, "isoprene": 0.375, "3-hexyne": 0.225}
    assert found == close_to(shares | {"unspeciated": 0.15})
    told = ask("explain", *where, as_json=False)
    assert f"{0.75 * row['inventory_t']:g} t: {SMOKE}" in told
    assert "assignments.csv, row 4" in told
    with pytest.raises(InputError, match="Give --species, --sector or --source"):
        ask("explain", "--year", "2020")


def test_a_better_fit_comes_first_and_quality_only_breaks_a_tie(warehouse):
    scored = f"select * replace (if(profile_id = '{NEW_CARS}', 9, 1) as quality_score) from profiles"
    warehouse.execute(f"create temporary table profiles as {scored}")
    library = ProfileLibrary(warehouse)
    assert library.search(["cars"])[:2] == [NEW_CARS, OLD_CARS]
    # Toluene is half of the old cars' exhaust, and a fifth of the new ones'.
    assert [one for one in library.search(["toluene"]) if one in (NEW_CARS, OLD_CARS)] == [OLD_CARS, NEW_CARS]
