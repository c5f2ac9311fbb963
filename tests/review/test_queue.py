"""The order of the queue, and what is in it in the second year."""

import json

import pytest
from pytest import approx

from vocflow.errors import InputError
from vocflow.review.desk import Desk

FRANCE = "--dataset", "national", "--country", "FR"
GERMANY = "--dataset", "national", "--country", "DE"
SIGNED = "--by", "Inventory team", "--reason", "It fits."


def listed(project, *words):
    return json.loads(project.command("review", *words, "--format", "json").stdout)


def test_the_stake_is_mass_and_ozone_potential_weighted_by_doubt(desk, project):
    ozone = project.value("select sum(ethylene_eq_t) from species_totals where (country, year) = ('FR', 2019)")
    entries = desk.queue("national", "FR", 2019).entries
    # The cars have no mass yet, the landfill never has any, and the ships are a memo item.
    assert [one.name for one in entries] == ["Distilleries", "Plants: Coal", "Cars: Petrol"]
    sql = """select emission_t / 4000 + ethylene_eq_t / ? from evidence_coverage
        where (country, year, evidence) = ('FR', 2019, ?)"""
    plants = 0.5 * project.value(sql, ozone, "borrowed") + 1 * project.value(sql, ozone, "unspeciated")
    assert [one.stake for one in entries] == approx([0.75 * (3000 / 4000 + 1197 / ozone) / 2, plants / 2, 0])


def test_weak_evidence_puts_a_small_source_before_a_larger(desk):
    order = [one.name for one in desk.queue("national", "DE", 2019).entries]
    # 50 t with no profile, and 100 t that were mostly measured.
    assert order.index("Landfill") < order.index("Shipyards")


def test_the_queue_agrees_with_the_warehouse(reviewed):
    queue = Desk(reviewed.project).queue("national", "DE")
    assert [(one.name, one.standing) for one in queue.entries if one.filed] == [
        ("Aerosols", "stale"),
        ("Joinery", "accepted"),
    ]
    sql = "select ozone_share_fraction from review_coverage where (country, year, state) = ('DE', 2020, 'accepted')"
    assert (queue.reviewed("emission_t"), queue.reviewed("ethylene_eq_t")) == approx((280 / 1450, reviewed.value(sql)))


def test_the_commands_do_what_the_pages_do(project):
    changes = listed(project, "preview", "distil", "--profile", "assumed:hexane", "--years", "2020", *FRANCE)
    assert {row["species"]: row["change_emission_t"] for row in changes} == {"ethanol": -2500, "hexane": 2500}
    project.command("review", "accept", "2H2 distilleries", "--profile", "assumed:hexane", *SIGNED, *FRANCE)
    mix = "--profile", "assumed:pentane=1", "--profile", "unassigned=99", "--years", "2020-"
    project.command("review", "accept", "Distilleries", *mix, "--by", "B", "--reason", "Later.", *FRANCE)
    flag = next(row["id"] for row in listed(project, "flags") if row["code"] == "negative_emission")
    project.command("review", "accept-flag", flag, *SIGNED)
    assert {(row["is_in_force"], row["rules"]) for row in listed(project, "log")} == {
        (False, "100 % assumed:hexane in all years"),
        (True, "100 % assumed:hexane until 2019; 1 % assumed:pentane, 99 % unassigned from 2020"),
        (True, ""),
    }
    assert [row["source"] for row in listed(project, "queue", *FRANCE)] == ["Plants", "Cars"]
    for subject in (flag, "FR distilleries"):
        project.command("review", "undo", subject)
    assert [row["rules"] for row in listed(project, "log")] == ["100 % assumed:hexane in all years"]


def test_the_projects_own_and_like_named_profiles_are_suggested(project):
    whys = {row["profile_id"]: row["why"] for row in listed(project, "preview", "Joinery", *GERMANY)}
    assert whys["blends:thinner"].startswith("It is one of this project's own. Another source in this sector takes it.")
    assert "survey:paint" not in whys


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (("plants",), "2 sources fit it. Give the id of one"),
        (("bakeries",), "no source has that id or those words"),
        (("joinery", "--years", "2020"), "Give --profile too"),
        (("joinery", "--profile", "a", "--profile", "b"), "each profile of a mix needs its share"),
        (("joinery", "--profile", "survey:pant"), 'Did you mean "survey:paint"'),
        (("joinery", "--profile", "survey:paint", "--assignment", "good"), "'direct', 'proxy' or 'assumed'"),
    ],
)
def test_a_faulty_command_saves_nothing(project, words, said):
    with pytest.raises(InputError, match=said):
        project.command("review", "accept", *words, *SIGNED, *GERMANY)
    assert listed(project, "log") == []


NEXT_YEAR = """DE,2021,1A1a,Plants,Coal,NMVOC,140
DE,2021,1A1a,Plants,Wood,NMVOC,45
DE,2021,1A3biii,Lorries,Diesel,NMVOC,66
DE,2021,1A3bv,Tanks,,NMVOC,41
DE,2021,2D3d,Shipyards,,NMVOC,125
DE,2021,2D3d,Joinery,,NMVOC,290
DE,2021,2D3a,Aerosols,,NMVOC,200
DE,2021,2D3d,Boats,,NMVOC,5
DE,2021,5A,Landfill,,NMVOC,55
"""


@pytest.mark.slow
def test_in_the_second_year_only_new_changed_and_stale_sources_wait(buildable):
    for source in ("Aerosols", "Joinery", "Tanks", "Lorries"):
        buildable.command("review", "accept", source, *SIGNED, *GERMANY)
    buildable.command("review", "accept", "Landfill", "--profile", "world:flue", *SIGNED, *GERMANY)
    buildable.build().command("releases", "sign", "--by", "Inventory team")
    assert buildable.value("select count(*) from source_reviews where state = 'accepted'") == 5
    assert listed(buildable, "queue", *GERMANY) == []

    old = buildable.root / "raw/inventories/national.csv"
    buildable.write("raw/inventories/national_2021.csv", old.read_text() + NEXT_YEAR)
    old.unlink()
    rules = buildable.root / "assets/reference/assignments.csv"
    rules.write_text(rules.read_text().replace("1A3bv,,,,,assumed:pentane", "1A3bv,,,,,assumed:hexane"))
    recipe = buildable.root / "assets/recipes/blends.yaml"
    recipe.write_text(recipe.read_text().replace("pct: 25", "pct: 40"))
    waiting = listed(buildable.build(), "queue", "--dataset", "national_2021", "--country", "DE")
    assert {row["source"]: (row["state"], row["why"]) for row in waiting} == {
        "Aerosols": ("stale", "Its mass in 2021 is 200 t, where it was 400 t in 2020."),
        "Tanks": ("stale", "In 2021, 100 % of it has moved to assumed:hexane."),
        "Plants": ("changed", "Its mass in 2021 is 45 t, where it was 30 t in 2020."),
        "Shipyards": ("changed", "In its profile blends:thinner, 15 % of the mass has moved to other compounds."),
        "Boats": ("new", "The last signed release did not have it."),
    }
    assert len(waiting) == 5
