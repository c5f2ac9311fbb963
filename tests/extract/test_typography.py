import pytest

from vocflow.extract.typography import plain
from vocflow.extract.values import Quantity, read_quantity


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("C ₁₀ -cyclo-paraffin", "C10-cyclo-paraffin"),
        ("C_{10} -cyclo-paraffin", "C10-cyclo-paraffin"),
        ("$C_6H_{18}O_3Si_3$", "C6H18O3Si3"),
        ("C<sub>5</sub> olefins", "C5 olefins"),
        ("Sat C_7 's", "Sat C7's"),
        ("**Table 1:** Activity", "Table 1: Activity"),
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
