"""The real libraries, fetched from the mirror."""

import csv
import shutil

import pytest
from pytest import approx

from tests.support import shared
from vocflow.balance.contents import Contents
from vocflow.errors import InputError
from vocflow.warehouse.releases import connect


@pytest.mark.parametrize(
    ("profile", "total", "benzene"),
    [
        ("petrol_no_catalyst", 99.98, 6.83),
        ("petrol_catalyst", 99.65, 5.61),
        ("diesel_light", 99.42, 1.98),
        ("diesel_heavy", 96.71, 0.07),
        ("lpg", 99.98, 0.63),
    ],
)
def test_the_guidebooks_profiles(fetched, profile, total, benzene):
    sql = """select sum(reported_pct), sum(reported_pct) filter (species = 'benzene'),
        count(*) filter (species_id like 'unresolved:%') from profile_species where profile_id = ?"""
    assert fetched.rows(sql, f"guidebook:{profile}") == [(approx(total), approx(benzene), 0)]


def test_speciate_the_mechanisms_and_the_mir_scale_are_loaded(fetched):
    assert fetched.value("select count(*) from profiles where report = 'speciate'") == 2641
    assert fetched.value("select count(*) from mechanism_species where mechanism = 'CB6R5_AE7'") > 3000
    sql = "select count(*), any_value(value) filter (species = 'ethanol') from factor_cells where scale = 'mir'"
    assert fetched.rows(sql) == [(1173, approx(1.525694871794872))]


def test_neivas_factors_keep_their_total_their_deviations_and_their_cells(fetched):
    assert fetched.value("select nmvoc_total from profiles where profile_id = 'neiva:savanna'") == approx(37.2812)
    sql = """select line, printed_value, reported_pct / deviation_pct from profile_cells
        where profile_id = 'neiva:savanna' and species = 'acetic acid'"""
    ((line, value, over_its_deviation),) = fetched.rows(sql)
    with next(shared("mirror").rglob("Recommended_EF.csv")).open(encoding="utf-8") as file:
        row = list(csv.DictReader(file))[line - 2]
    assert (value, value / over_its_deviation) == approx((float(row["AVG_savanna"]), float(row["STD_savanna"])))
    assert 100 * value / 37.2812 == approx(9.124, abs=0.001)


@pytest.mark.parametrize(
    ("profile", "species", "pct"),
    [
        ("petrol_euro_5", "toluene", 10.591),
        ("petrol_euro_6", "benzene", 4.951),
        ("diesel_euro_6", "acetic acid", 40.012),
    ],
)
def test_the_guidebooks_newer_profiles_lead_to_their_page(fetched, profile, species, pct):
    sql = """select 100 * mass_fraction, page from profile_species join profile_cells using (profile_id, species)
        where profile_id = ? and species = ?"""
    page = 106 if species == "acetic acid" else 107
    assert fetched.rows(sql, f"guidebook_2025:{profile}", species) == [(approx(pct, abs=0.001), page)]


def test_aerosol_yields_are_a_scale_with_its_coverage(fetched):
    sql = """select species, value / divisor from reactivity_factors join scales using (scale)
        where scale = 'soa_yield' and species in ('toluene', 'dodecane', 'ethanol')"""
    assert dict(fetched.rows(sql)) == {"toluene": 0.36, "dodecane": 0.44, "ethanol": 0}
    assert 0.5 < fetched.value("select min(covered_fraction) from scale_coverage where scale = 'soa_yield'") < 1


def test_over_98_percent_of_the_uks_mass_has_a_profile(fetched):
    assert fetched.value("select max(share_fraction) from assignment_coverage where assignment = 'unassigned'") < 0.02


def test_a_share_leads_back_to_the_fetched_file(fetched):
    sql = """select source_file, line, printed, origin from profile_cells join fetched_files using (source_file)
        where profile_id = 'speciate:0000' and speciate_id = 4"""
    ((label, line, printed, origin),) = fetched.rows(sql)
    with (fetched.root / label).open(encoding="utf-8") as file:
        row = list(csv.DictReader(file))[line - 2]
    assert (printed, row["WEIGHT_PERCENT"], row["ORIGIN"]) == ("0.43", "0.43", "SPECIATE.rda, SPECIES, row 1")
    assert shared(f"mirror/{origin}").is_file()


def test_europe_is_the_two_webdab_exports(cold):
    assert cold.run("fetch", "europe", "--mirror", shared("mirror")).returncode == 0
    files = {path.name: path.read_bytes() for path in cold.project.own_inventories()}
    assert files == {
        name: shared(f"inventories/{name}").read_bytes() for name in ("webdab_gnfr.txt", "webdab_nfr09.txt")
    }
    assert cold.project.find("raw/libraries/natural_earth_countries.json")


def test_s2s_tools_nameless_tables_take_the_fetched_names(fetched, sandbox):
    folder = shutil.copytree(shared("speciate/s2s_input"), sandbox.root / "s2s", copy_function=shutil.copyfile)
    folder.chmod(0o755)
    shutil.copyfile(shared("speciate/species.csv"), folder / "export_species.csv")
    with pytest.raises(InputError, match="Run `vocflow fetch speciate`"):
        sandbox.stage(sandbox.plan(speciate=folder), "speciate_species")
    shutil.copytree(fetched.root / "raw", sandbox.root / "raw")
    build = sandbox.stage(sandbox.plan(speciate=folder), "profiles")
    assert build.read("speciate_species").filter(speciate_id=717).select("species_id", "is_voc").row(0) == (
        "toluene",
        True,
    )
    assert build.read("profiles").filter(profile_id="speciate:0000")["name"].item() == "Overall Average"


def test_glyphosate_is_not_taken_for_the_salt_that_speciate_lists_under_its_name(fetched):
    with connect(fetched.root) as connection:
        contents = Contents(connection)
        fractions = [
            contents.match(name, None)[1].fraction("C") for name in ("Glyphosate", "Glyphosate isopropylamine salt")
        ]
    assert fractions == pytest.approx([0.213, 0.316], abs=1e-3)


def test_a_furan_ring_is_not_taken_for_benzaldehydes(fetched):
    sql = "select species, pocp from species_factors join species using (species_id) where cas = ?"
    # Furfural adds OH at its ring as a diene does. A tolualdehyde, like benzaldehyde, forms next to no ozone.
    assert fetched.rows(sql, "98-01-1")[0][1] > 30 > 10 > fetched.rows(sql, "620-23-5")[0][1]
