import pytest

from vocflow.files.quantities import Quantity, read_quantity
from vocflow.files.typography import footnote_marks, heading_key, plain


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("C ₁₀ -cyclo-paraffin", "C10-cyclo-paraffin"),
        ("C_{10} -cyclo-paraffin", "C10-cyclo-paraffin"),
        ("$C_6H_{18}O_3Si_3$", "C6H18O3Si3"),
        ("C<sub>5</sub> olefins", "C5 olefins"),
        ("Sat C_7 's", "Sat C7's"),
        ("**Table 1:** Activity", "Table 1: Activity"),
        ("10<sup>−1</sup>", "1e-1"),
        ("< 10⁻³", "< 1e-3"),
        ("10^-3", "1e-3"),
        ("10^(3)", "1e3"),
        ("2.1 · 10⁻³", "2.1e-3"),
        ("1.2 x 10^-3", "1.2e-3"),
        ("(1.2 ± 0.3) × 10<sup>-3</sup>", "1.2e-3 ± 0.3e-3"),
        ("10<sup>2</sup>", "10"),
        ("110<sup>a</sup>", "110"),
        ("paraﬃn", "paraffin"),
        ("n\u00adhexane", "n-hexane"),
    ],
)
def test_typesetting_is_removed(printed, expected):
    assert plain(printed) == expected


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("10.5¹", Quantity(10.5)),
        ("10. <sup>a</sup>", Quantity(10)),
        ("3.2$^{2}$", Quantity(3.2)),
        ("4*", Quantity(4)),
        ("−1.6", Quantity(-1.6)),
        ("12%", Quantity(12)),
        ("1.5 × 10⁻³", Quantity(0.0015)),
        ("< 0.005", Quantity(None, 0.005)),
        ("80.5 79.7", None),
        ("1 234", None),
        ("1,5", None),
        ("1O.6", None),
    ],
)
def test_a_number_is_read_without_its_footnote_mark_or_not_at_all(printed, expected):
    assert read_quantity(plain(printed)) == expected


def test_an_exponent_is_no_footnote_mark():
    assert footnote_marks("10<sup>-3</sup> g<sup>a</sup>") == ["a"]


def test_a_spec_that_gives_a_header_without_its_exponent_still_finds_it():
    assert heading_key("k (10 cm3)") == heading_key("k (10<sup>-12</sup> cm<sup>3</sup>)")
