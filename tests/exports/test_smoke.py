"""SMOKE's files, against those that EPA's S2S-Tool writes from the same inputs."""

import pytest
from pytest import approx

from tests.smoke_rules import records, speciate
from tests.support import shared

ONE_SERIES = "--dataset", "annex1_uk_2024", "--year", 2022


@pytest.fixture
def export(published, cold):
    def exported(kind, *options):
        result = published.run_here("export", kind, "--out", cold.root / kind, *options)
        assert result.returncode == 0, result.stderr
        return cold.root / kind

    return exported


@pytest.mark.parametrize("mechanism", ["CB6R5_AE7", "SAPRC07TC_AE7"])
def test_gspro_matches_for_every_speciate_profile(export, mechanism):
    ours, theirs = (
        {
            (code, species, field): float(value)
            for code, _, species, *values in records(path)
            for field, value in enumerate(values)
        }
        for path in (
            export("gspro", "--mechanism", mechanism, *ONE_SERIES),
            shared(f"speciate/expected/gspro_{mechanism}.txt"),
        )
    )
    codes = {code for code, _, _ in theirs}
    assert len(codes) == 2641
    keys = {key for key in ours if key[0] in codes} | theirs.keys()
    assert [
        (key, ours.get(key), theirs.get(key)) for key in keys if abs(ours.get(key, -1) - theirs.get(key, -1)) > 1e-6
    ][:9] == []


def test_gscnv_matches_for_every_speciate_profile(export):
    ours, theirs = (
        {code: float(factor) for pollutant, _, code, factor in records(path) if pollutant == "VOC"}
        for path in (export("gscnv"), shared("speciate/expected/gscnv_CB6R5_AE7.txt"))
    )
    assert len(theirs) == 2641
    assert {code: ours[code] for code in theirs} == approx(theirs, abs=1e-6)
    # Profile 0000 is 7.36 % methane and 0.73 % F-gases.
    assert ["NMVOC", "TOG", "0000", f"{1 / 0.9191:.8f}"] in records(export("gscnv", "--pollutant", "nmvoc"))


@pytest.mark.parametrize(
    ("mechanism", "dataset", "country", "sectors"),
    [
        ("CB6R5_AE7", "webdab_gnfr", "DE", 12),
        ("GEOSChem14.6.3", "annex1_uk_2024", "GB", 70),
        ("MOZART-T1", "annex1_uk_2024", "GB", 70),
    ],
)
def test_smokes_arithmetic_gives_the_warehouses_mass_and_moles(export, published, mechanism, dataset, country, sectors):
    tonnes, moles = speciate(
        export("smoke", "--mechanism", mechanism, "--dataset", dataset, "--country", country, "--year", 2019)
    )
    sql = """select rpad(translate(sector, '()', '__'), 10, '_') || rtrim(sector[11:20], ')'),
            model_species, emission_t, emission_mol
        from mechanism_inventory
        where mechanism = ? and dataset = ? and country = ? and year = 2019 and in_total and emission_t > 0"""
    rows = published.rows(sql, mechanism, dataset, country)
    assert len({scc for scc, *_ in rows}) >= sectors
    assert {key: mass for key, mass in tonnes.items() if key[1] != "NMOG"} == approx(
        {(scc, species): mass for scc, species, mass, _ in rows}, rel=2e-6, abs=1e-5
    )
    expected = {(scc, species): amount for scc, species, _, amount in rows if amount}
    assert {key: moles[key] for key in expected} == approx(expected, rel=2e-6, abs=0.1)


def test_lumping_keeps_the_mass_and_shows_what_is_unmapped(published):
    lines = shared("speciate/mechanism_forImport_SPECIATEv5_4.csv").read_text().splitlines()[1:]
    mechanisms = {line.partition(",")[0] for line in lines} | {"MCMv3.3.1", "CRIv2", "EmChem19", "MOZART-T1"}
    where = "dataset = 'annex1_uk_2024' and year = 2022 and in_total"
    sql = (
        f"select sum(emission_t), sum(emission_t) filter (model_species = 'UNK') from mechanism_inventory where {where}"
    )
    found = published.rows(f"{sql} group by mechanism")
    assert [total for total, _ in found] == approx([759_236] * len(mechanisms), abs=0.5)
    ((total, unmapped),) = published.rows(f"{sql} and mechanism = 'CB6R5_AE7'")
    unassigned = published.value(
        f"select sum(emission_t) from speciated_inventory where {where} and profile_id is null"
    )
    assert unassigned <= unmapped < 0.05 * total
    sql = "select model_species, moles_mol_g from mechanism_profiles where mechanism = 'CB6R5_AE7' and profile_id = ?"
    assert published.rows(sql, "assumed:ethanol") == [("ETOH", approx(1 / 46.1))]
