"""Tables in the arrangements that papers and supplements use. Shares are worked out by hand."""

import pytest
from pytest import approx

from tests.documents import write
from tests.drafting.adding import add

pytestmark = pytest.mark.slow
COKING = {"benzene": 50, "ethylene": 20, "alpha-pinene": 5, "unspeciated": 25}
SINTERING = {"propylene": 40, "benzene": 10, "unspeciated": 50}
PANELS = "Benzene|50|Propene|40\nEthylene|20|Benzene|10\nα-Pinene|5||"


def assert_gives(folder, name, items, profiles):
    added = add(folder, write(folder / name, *items))
    assert added.profiles == {key: approx(shares, abs=0.01) for key, shares in profiles.items()}
    assert not added.doubts


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("a.pdf", "Coking|<|Sintering|<\nSpecies|wt%|Species|wt%"),
        ("a.docx", "Species|Coking|Species|Sintering"),
        ("a.xlsx", "Coking|%|Sintering|%"),
    ],
)
def test_each_panel_has_its_own_names(tmp_path, name, header):
    items = "Table 3. The most abundant species (wt %)", f"{header}\n{PANELS}"
    assert_gives(tmp_path, name, items, {"Coking": COKING, "Sintering": SINTERING})


def test_panels_of_classes_are_one_profile(tmp_path):
    table = "Alkanes|wt%|Aromatics|wt%\nn-Butane|30|Benzene|2\nIsopentane|60|Toluene|8"
    shares = {"butane": 30, "2-methylbutane": 60, "benzene": 2, "toluene": 8}
    assert_gives(tmp_path, "a.xlsx", ("Table 3. Vapour", table), {"Table 3. Vapour": shares})


def test_a_vehicle_on_each_row_with_its_total_before_the_compounds(tmp_path):
    table = "Car|Fuel|THC|CH4|Ethene|Benzene|Toluene\nV1|Petrol|50|10|20|8|12\nV2|Diesel|12|2|7|2|1"
    profiles = {
        "V1 Petrol": {"ethylene": 50, "benzene": 20, "toluene": 30},
        "V2 Diesel": {"ethylene": 70, "benzene": 20, "toluene": 10},
    }
    assert_gives(tmp_path, "a.xlsx", ("Table S4. Emission factors (mg/km)", table), profiles)


def test_a_sheet_with_two_tables_and_a_note_between(tmp_path):
    first = """
        Class|Compound|Peat|Straw
        Greenhouse gases|CO2|1500 (1400-1600)|1400 (1300-1500)
        Alkanes|Ethane|1.5 (1-2)|0.6 (0.4-0.8)
        |Propane|1.0 (0.8-1.2)|nm
        |Subtotal|2.5|0.6
        Furans|Furan|2.5 (2-3)|0.4 (0.2-0.6)
        """
    second = "Compound|Glue (wt %)\nAcetone|35\nToluene|65"
    items = "Table S2", "Emission factors in g per kg of fuel.", first, "nm: not measured", "Table S3", second
    profiles = {
        "Peat": {"ethane": 30, "propane": 20, "furan": 50},
        "Straw": {"ethane": 60, "furan": 40},
        "Glue": {"acetone": 35, "toluene": 65},
    }
    assert_gives(tmp_path, "a.xlsx", items, profiles)


def test_statistics_and_properties_are_no_profiles(tmp_path):
    table = """
        No.|Species|OTV (ppb)|Factory A (n=3)|<|Factory B (n=4)|<|Removal (%)
        ||| Avg.|S.D.|Avg.|S.D.|
        1|Toluene|330|20.0|4.1|70.0|3.3|90
        2|Ethyl acetate|870|80.0|6.2|30.0|1.1|10
        """
    profiles = {"Factory A": {"toluene": 20, "ethyl acetate": 80}, "Factory B": {"toluene": 70, "ethyl acetate": 30}}
    assert_gives(tmp_path, "a.docx", ("Table S3 Source profiles (wt.%)", table), profiles)


def test_a_long_table_with_codes_and_missing_uncertainties(tmp_path):
    table = """
        PROFILE_CODE|PROFILE_NAME|SPECIES_NAME|WEIGHT_PERCENT|UNCERTAINTY_PERCENT|SPEC_MW
        1001|Engine|Methane|75|-99|16.04
        1001|Engine|Ethane|15|-99|30.07
        1001|Engine|Propane|10|-99|44.1
        1002|Oven|Ethanol|90|-99|46.07
        1002|Oven|Ethane|10|-99|30.07
        """
    profiles = {"Engine": {"ethane": 60, "propane": 40}, "Oven": {"ethanol": 90, "ethane": 10}}
    assert_gives(tmp_path, "a.csv", ("", table), profiles)


def test_a_table_of_nothing_but_numbers_keeps_a_row_whose_first_cannot_be_read(tmp_path):
    table = "Speed|Factor\n10|1.5\n20|1.2\n30|1.1\n40|1.0\n50 or more|0.9"
    added = add(tmp_path, write(tmp_path / "a.html", "Table 1. Corrections", table))
    assert 'reads "50 or more", which is not a number' in added.doubts


def test_cas_numbers_alone_name_the_compounds(tmp_path):
    table = "CAS|Stove (MG/KG)\n74-84-0|30\n108-88-3|10\n630-08-0|900"
    assert_gives(tmp_path, "a.csv", ("", table), {"Stove": {"ethane": 75, "toluene": 25}})
