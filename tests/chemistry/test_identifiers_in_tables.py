"""CAS numbers within text, and formulas as tables print them."""

import pytest

from vocflow.chemistry.cas import cas_numbers_in, without_cas_numbers
from vocflow.chemistry.table_formula import formulas_meant


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("CAS: 67-64-1 EC: 200-662-2 Index: 606-001-00-8", ["67-64-1"]),
        ("71-43-2/110-82-7; 71–43–2", ["71-43-2", "110-82-7"]),
        ("000067-64-1", ["67-64-1"]),
        ("64742-\n48-9", ["64742-48-9"]),
        ("67-64-2", []),
        # Each holds the digits of a valid number.
        ("Index 601-050-00-0, REACH 01-2119-67-64-1, 67-64-1-0000, 67-64-12", []),
    ],
)
def test_only_whole_valid_numbers_are_found(text, numbers):
    assert cas_numbers_in(text) == numbers


@pytest.mark.parametrize(
    "name", ["Acetone (CAS 67-64-1)", "Acetone [67-64-1]", "Acetone, CAS-Nr.: 67-64-1 EC 200-662-2", "67-64-1 Acetone"]
)
def test_a_name_is_parted_from_its_number(name):
    assert without_cas_numbers(name) == "Acetone"


@pytest.mark.parametrize(
    ("text", "likeliest"),
    [
        *[("CH3COOH", "C2H4O2"), ("C2H3O2Cl", "C2H3ClO2"), ("C₆H₆", "C6H6"), ("C 7 H 8", "C7H8")],
        *[("C3H7O+", "C3H6O"), ("(C6H6)H+", "C6H6"), ("C6H6+", "C6H6"), ("C2H4N+", "C2H3N"), ("C2H3O2-", "C2H4O2")],
        *[("C3H6O·NH4+", "C3H6O"), ("CH2O2I-", "CH2O2"), ("UVCB", None), ("n/a", None), ("-", None), (None, None)],
    ],
)
def test_a_formula_is_that_of_the_molecule(text, likeliest):
    assert next(iter(formulas_meant(text)), None) == likeliest
