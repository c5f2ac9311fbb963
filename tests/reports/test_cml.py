import csv

from tests.support import shared


def test_the_page_has_26_rows_of_which_25_have_a_cas_number(reports):
    assert reports.rows("select count(*), count(cas) from cml_page_pocp") == [(26, 25)]
    assert reports.value("select cas from cml_page_pocp where species = 'Methyl cyclohexane'") == "108-87-2"


def test_the_values_equal_the_low_nox_scale(example):
    with shared("scales/cml_pocp_low_nox.csv").open(encoding="utf-8") as file:
        low_nox = {row["CAS_NUMBER"].lstrip("0"): float(row["VALUE"]) for row in csv.DictReader(file)}
    ours = dict(example.rows("select cas, value from cml_page_pocp where cas is not null"))
    assert ours == {cas: low_nox[cas] for cas in ours}


def test_it_is_a_scale_of_its_own(reports):
    factors = reports.rows("select scale, value, unit from reactivity_factors where species = 'toluene' order by 1")
    assert factors == [("cml_page", 0.5, "kg ethylene eq./kg"), ("naei_2000", 63.7, "POCP (ethylene = 100)")]
    assert reports.value("select count(*) from reactivity_factors where scale = 'cml_page'") == 26
    # Methyl acetate is on both scales, and ethanol only on the NAEI's.
    weighted = """select scale, value, weighted_t / emission_t from reactivity_weighted_inventory
        where year = 2020 and species = ? order by 1"""
    assert [row[:2] for row in reports.rows(weighted, "ethanol")] == [("cml_page", None), ("naei_2000", 39.9)]
    assert [round(row[2], 9) for row in reports.rows(weighted, "methyl acetate")] == [0.1, 0.059]
