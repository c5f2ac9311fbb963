"""A small invented file for each kind of fault that real inventories have shown."""

import json
import shutil
import subprocess
import unicodedata
from pathlib import Path

import pytest
from pytest import approx

from tests.support import messages, tonnes
from vocflow.errors import InputError

CASES = Path(__file__).with_name("cases")


@pytest.mark.parametrize(
    ("name", "where", "counted", "memo", "scheme"),
    [
        ("ipcc2006_solvent.csv", {}, 170_000, 0, "IPCC2006"),
        ("ipcc2006_2d3.csv", {}, 190_000, 0, "IPCC2006"),
        ("ipcc1996_fires.csv", {}, 88_000, 0, "IPCC1996"),
        ("ipcc2006_edgar.csv", {}, 235_000, 0, "IPCC2006"),
        ("ipcc_bunkers.csv", {}, 58_000, 12_000, "NFR19"),
        ("code_with_name.csv", {}, 70_000, 40_000, "NFR19"),
        ("pollutant_name_column.csv", {}, 12_000, 0, "NFR19"),
        ("iso3_column.csv", {"country": "AAA"}, 10_000, 0, "NFR19"),
        ("iso3_column.csv", {"country": "BBB"}, 35_000, 0, "NFR19"),
        ("source_subtotal.csv", {}, 100_000, 0, "NFR19"),
        ("world_row.csv", {"is_aggregate": False}, 100_000, 0, "NFR19"),
        ("webdab_snap_national.txt", {}, 100_000, 0, "SNAP"),
        ("webdab_gnfr09.txt", {}, 100_000, 205_000, "GNFR09"),
        ("webdab_n14_prefix.txt", {}, 100_000, 207_000, "GNFR"),
        ("webdab_projection_year.txt", {}, 100_000, 0, "SNAP"),
        ("annex_blank_template.xlsx", {"year": 2021}, 15_000, 0, "NFR19"),
        ("edgar_layout.csv", {"year": 2010}, 70_000, 5_500, "IPCC1996"),
        ("ceds_layout.csv", {"year": 2020}, 31_000, 0, "CEDS"),
        ("ceds_layout.csv", {"year": 2021}, 31_000, 0, "CEDS"),
        ("nan_wide.csv", {"year": 2020}, 60_500, 0, "NFR19"),
        ("nan_wide.csv", {"year": 2021}, 0, 0, "NFR19"),
    ],
)
def test_it_has_its_total_and_its_scheme(read, name, where, counted, memo, scheme):
    loaded = read(CASES / name)
    assert tonnes(loaded, **where) == (counted, memo)
    assert set(loaded.inventory["scheme"]) == {scheme}


@pytest.mark.parametrize("name", ["source_subtotal.csv", "webdab_snap_national.txt"])
def test_a_total_is_printed_beside_its_rows(read, name):
    assert read(CASES / name).printed_totals.select("printed_t", "summed_t").rows() == [(100_000, 100_000)]


def test_a_projection_is_left_out_with_a_flag(read):
    (message,) = messages(read(CASES / "webdab_projection_year.txt"), "skipped_rows")
    assert '"2020p" (1) were left out, as projections' in message


@pytest.mark.parametrize(
    ("name", "message", "setting", "counted"),
    [
        ("industry_codes.csv", '"1171" looks like SNAP, which does not list it.*your own', "scheme: none", 58_000),
        (
            "scenario_column.csv",
            "WM, WAM, which must not be added.*where: {scenario: WM}",
            "where: {scenario: WM}",
            1e4,
        ),
        ("as_carbon.csv", "is a mass of carbon", None, None),
        ("unit_carbon.csv", "is a mass of carbon", None, None),
        ("ff10_layout.csv", "FF10 inventory for SMOKE, whose source codes", None, None),
    ],
)
def test_a_doubt_is_named_with_the_setting_that_settles_it(read, name, message, setting, counted):
    with pytest.raises(InputError, match=f"(?s){message}"):
        read(CASES / name)
    assert setting is None or tonnes(read(CASES / name, setting)) == (counted, 0)


def test_the_codes_of_the_world_take_profiles_of_their_own_meaning(sandbox):
    names = "ipcc1996_fires.csv", "ipcc2006_solvent.csv", "webdab_gnfr09.txt"
    rows = sandbox.table("source_profiles", *(CASES / name for name in names)).drop_nulls("profile_id")
    for dataset, sector in (("ipcc1996_fires", "3B"), ("ipcc2006_solvent", "2D"), ("webdab_gnfr09", "F_Solvents")):
        profiles = set(rows.filter(dataset=dataset, sector=sector)["profile_id"])
        assert "assumed:tetrachloroethene" in profiles
        assert not any(one.startswith("farming:") for one in profiles)


@pytest.mark.slow
def test_five_million_values_are_read_and_their_build_is_refused(cold):
    subprocess.run(["sh", CASES / "make_wide.sh"], cwd=cold.root, check=True)
    assert "150,000.0" in cold.run("inspect", "wide_5M_cells.csv").stdout
    result = cold.run("build", "--inventory", "wide_5M_cells.csv")
    assert "5,000,000 values, past the limit of 4,000,000" in result.stderr
    assert "years: [2010, 2019]" in result.stderr


@pytest.mark.slow
def test_a_rule_that_loses_is_flagged_with_the_rule_that_won(sandbox):
    shutil.copytree(CASES / "own_rule", sandbox.root, dirs_exist_ok=True)
    sandbox.write(
        "assets/reference/assignments_more.csv",
        "sector,years,profile_id,assignment,reason\n2D3e,2020-,assumed:hexane,assumed,r",
    )
    message = sandbox.build().value("select message from quality_flags where code = 'idle_rule'")
    assert "assignments_more.csv, row 2 is more specific" in message


def test_a_rule_for_a_sector_is_not_outranked_by_its_built_in_parts(sandbox):
    shutil.copytree(CASES / "own_rule", sandbox.root, dirs_exist_ok=True)
    assert sandbox.table("source_profiles")["profile_id"].to_list() == ["assumed:ethanol"]


def speciate_flags(sandbox, folder):
    build = sandbox.stage(sandbox.plan(speciate=CASES / folder), "profiles")
    names = build.read("profiles").filter(profile_id="speciate:0001")["name"]
    return names.item(), build.staged("speciate_species").read_extra("flags")["code"].to_list()


def test_speciate_is_read_under_a_title_row(sandbox):
    assert speciate_flags(sandbox, "speciate_title_row") == ("Invented boiler", [])


@pytest.mark.slow
def test_speciate_in_another_encoding_is_flagged_until_that_is_stated(sandbox):
    assert speciate_flags(sandbox, "speciate_cp1251")[1] == ["assumed_encoding"]
    sandbox.write("vocflow.yaml", "files: {profiles.csv: {encoding: cp1251}}")
    name, flags = speciate_flags(sandbox, "speciate_cp1251")
    assert flags == []
    assert all("CYRILLIC" in unicodedata.name(letter) for letter in name)


def test_a_recipe_in_another_encoding_is_flagged_until_that_is_stated(sandbox):
    def recipe():
        build = sandbox.stage(sandbox.plan(), "ours_recipes")
        return build.read("ours_recipes")["name"].item(), build.staged("ours_recipes").read_extra("flags")[
            "code"
        ].to_list()

    sandbox.write("assets/recipes/ours.yaml", (CASES / "recipe_cp1251.yaml").read_bytes())
    assert recipe()[1] == ["assumed_encoding"]
    sandbox.write("vocflow.yaml", "files: {ours.yaml: {encoding: cp1251}}")
    assert recipe() == ("Краска", [])


def test_a_liquid_whose_name_and_cas_number_disagree_is_refused(example):
    result = example.run_here("headspace", CASES / "liquid_cas_conflict.csv")
    assert 'row 2: 71-43-2 is the CAS number of benzene, and not of "toluene"' in result.stderr


def test_a_liquid_may_have_per_cent_signs_and_a_total(example):
    rows = json.loads(example.run_here("headspace", CASES / "liquid_percent_total.csv", "--format", "json").stdout)
    assert {row["species"]: row["liquid_pct"] for row in rows} == approx({"toluene": 60, "hexane": 40})
