"""The NETL report's figures, worked out from its text independently of vocflow."""

import pytest


def test_the_exhibits_have_all_their_rows(reports):
    counts = [
        reports.value(f"select count(*) from netl_2024_{table}") for table in ("resources", "formulas", "complex_flows")
    ]
    assert counts == [17, 548, 125]
    assert reports.rows("select count(*), count(summary_fraction) from carbon_contents") == [(125, 17)]


def test_the_default_carbon_fraction_is_the_reports(reports):
    generic = reports.value("select carbon_fraction from carbon_contents where flowable = 'Volatile organic compounds'")
    assert generic == reports.value("select default_carbon_fraction from settings") == 0.3883


def test_every_formula_is_parsed_or_has_a_reason(reports):
    assert reports.value("select count(*) from formulas where (formula is null) != (reason is null)") == 548
    assert reports.rows("select name from formulas where reason like '%cannot be read%'") == []


@pytest.mark.parametrize(
    ("name", "formula"),
    [
        ("1,2-Pentadiene", "C5H8"),
        ("Toluene diisocyanate", "C9H6N2O2"),
        ("1,3-Benzenediol, 4-(2-pyridinylazo)-, monosodium salt, monohydrate", "C11H11N3NaO3"),
        ("Cobalt naphthenate", "C22H14CoO4"),
        ("m-Cresol compd. with p-cresol (2:1)", "C10.5H12O1.5"),
        ("Jojoba wax", "C39H74O2"),
        ("Chitosan", "C6H11NO4"),
        ("Chlorophyll c", "C35H30MgN4O5"),
    ],
)
def test_formulas_with_a_definite_composition_are_parsed(reports, name, formula):
    assert reports.value("select formula from formulas where name = ?", name) == formula


def test_malformed_cas_numbers_are_flagged_and_not_used(reports):
    messages = [message for (message,) in reports.rows("select message from quality_flags where code = 'invalid_cas'")]
    assert [message.split('"')[1] for message in messages] == ["12789-03-06", "129874-8-4"]
    assert reports.value("select cas from formulas where name = 'Chlordane, technical'") is None


@pytest.mark.parametrize("name", ["Stoddard solvent", "Aroclor 1268", "Clove oil", "Paraffin, C10", "Paraffin, C7"])
def test_formulas_that_contradict_their_names_are_flagged(reports, name):
    assert reports.rows("select status, carbon_fraction from formulas where name = ?", name) == [("doubtful", None)]
    assert reports.value("select code from quality_flags where subject = ?", name) == "doubtful_formula"


def test_a_sound_formula_reaches_a_species_and_a_flagged_one_does_not(sandbox):
    sandbox.write(
        "assets/reference/profiles_mine.csv",
        "profile_id,name,species,pct,reason\nmine,Mine,Clove oil,50,r\nmine,Mine,Ergostane,50,r",
    )
    strangers = sandbox.table("species").filter(kind="unresolved").select("species", "formula")
    assert strangers.rows() == [("Clove oil", None), ("Ergostane", "C28H50")]
