"""Single cells: units, years, emissions and the headers that hold a unit."""

import pytest
from pytest import approx

from vocflow.files.options import FileOptions
from vocflow.inventories.cells import as_year, read_emission
from vocflow.inventories.drafting.columns import unit_in_header
from vocflow.inventories.formats import read_entries
from vocflow.inventories.units import is_unit, tonnes_per
from vocflow.schemas.columns import FIRST_YEAR, LAST_YEAR


@pytest.mark.parametrize(
    ("units", "tonnes"),
    [
        (("g", "grams"), 1e-6),
        (("kg", "kg/yr", "(kg NMVOC)"), 1e-3),
        (("t", "Mg", "metric tons", "t a-1", "tonnes of VOC per year"), 1),
        (("kt", "Gg", "1000 t", "k-tonnes"), 1e3),
        (("Mt", "Tg"), 1e6),
    ],
)
def test_a_unit_has_its_tonnes(units, tonnes):
    assert [tonnes_per(unit) for unit in units] == [tonnes] * len(units)


def test_an_unclear_mass_is_still_a_unit():
    assert all(map(is_unit, ("tons", "mg", "kt C", "Gg CO2 eq", "kt")))
    assert not any(map(is_unit, ("", "TJ", "km", "2D3d")))


def test_a_year_is_four_digits_within_the_range():
    texts = (FIRST_YEAR - 1, FIRST_YEAR, LAST_YEAR, LAST_YEAR + 1, "1998.00", "1998.5", "19980")
    assert [as_year(str(text)) for text in texts] == [None, FIRST_YEAR, LAST_YEAR, None, 1998, None, None]


# In kt: the text and its decimal mark; then the tonnes, half of the last digit in tonnes, and the notation key.
EMISSIONS = [
    ("12.34", ".", (12_340, 5, None)),
    ("12", ".", (12_000, 500, None)),
    ("1", ".", (1000, 500, None)),
    ("-1.5e2", ".", (-150_000, 5000, None)),
    ("25E-3", ".", (25, 0.5, None)),
    ("0.0", ".", (0, 0, None)),
    ("1 234.5", ".", (1_234_500, 50, None)),
    ("12,34", ",", (12_340, 5, None)),
    ("1.234", ",", (1_234_000, 500, None)),
    ("0,0", ",", (0, 0, None)),
    ("ne, ie", ".", (None, 0, "NE, IE")),
    ("–", ".", (None, 0, "-")),
    ("NaN", ".", (None, 0, None)),
]


@pytest.mark.parametrize(("text", "decimal", "expected"), EMISSIONS)
def test_an_emission_has_the_same_tonnes_and_rounding_alone_or_in_a_column(cold, text, decimal, expected):
    assert read_emission(text, "kt", decimal, "it", may_be_empty=True) == approx(expected)
    path = cold.write("m.csv", f"sector;unit;2020\n2D3h;kg;7\n2D3d;kt;{text}")
    other, entry = read_entries(path, "m.csv", FileOptions(decimal=decimal)).entries
    assert (entry.emission_t, entry.rounding_t, entry.notation_key) == approx(expected)
    assert (other.emission_t, other.rounding_t, entry.printed) == approx((0.007, 0.0005, text))


@pytest.mark.parametrize(
    ("title", "unit"),
    [
        ("Emissions (kt)", "kt"),
        ("emission_in_t", "t"),
        ("emission_kt_yr", "kt/yr"),
        ("Emissions, Gg", "Gg"),
        ("NMVOC [Gg]", "Gg"),
        ("Total NMVOC kt", "kt"),
        ("Value (kt NMVOC)", "kt NMVOC"),
        ("Value (bushels)", "bushels"),
        ("Emissions (NMVOC)", ""),
        ("Value (NMVOC)", ""),
        ("emission_value", ""),
        ("Value", ""),
    ],
)
def test_a_header_may_hold_the_unit(title, unit):
    assert unit_in_header(title) == unit


@pytest.mark.parametrize("title", ["Emissions (lb/hr)", "Emissions in tons", "NMVOC as C"])
def test_a_header_with_an_unusable_unit_is_refused(title):
    with pytest.raises(ValueError, match=r"Give a yearly mass|Convert the values"):
        unit_in_header(title)
