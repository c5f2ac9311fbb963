import pytest

from vocflow.chemistry.plausibility import contradictions
from vocflow.chemistry.printed_formula import parse_printed


@pytest.mark.parametrize(
    ("printed", "formula"),
    [
        ("CH3 C6 H10 CO2 H", "C8H14O2"),
        ("CuSO4.5H2O", "CuH10O9S"),
        ("C4N4Ni · 2K", "C4K2N4Ni"),
        ("CH2=CH-CN", "C3H3N"),
        ("C9H17O2^-(NH4)^+", "C9H21NO2"),
        ("C6FeN6-3", "C6FeN6"),
        ("ZnSnO3", "O3SnZn"),
    ],
)
def test_a_printed_formula_comes_to_hill_order(printed, formula):
    assert parse_printed(printed).formula == formula


@pytest.mark.parametrize(
    ("printed", "reason"),
    [
        ("H(OCH2CH2)_n OH", "polymer"),
        ("CnH2n+2", "polymer"),
        ("C18H36O2 · xPb", "no fixed ratio"),
        ("R-NH2", "variable group"),
        ("C16H19N - C28H43N", "range"),
        ("C2H6O · xUnspecified", "unspecified"),
        ("C6H5-2-OH", "cannot be read"),
    ],
)
def test_an_indefinite_formula_gets_a_reason(printed, reason):
    with pytest.raises(ValueError, match=reason):
        parse_printed(printed)


@pytest.mark.parametrize(
    ("name", "formula"),
    [
        ("Methylfluorene", "C14H12"),
        ("Garlic oil", "C6H10S2"),
        ("Demeton", "C8H19O3PS2"),
        ("Chlorinated paraffin", "C10H17Cl5"),
    ],
)
def test_a_right_formula_is_not_contradicted(name, formula):
    assert list(contradictions(name, parse_printed(formula).atoms)) == []
