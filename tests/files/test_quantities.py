import pytest

from vocflow.files.quantities import Quantity, read_quantity


@pytest.mark.parametrize(
    ("text", "notation", "quantity"),
    [
        ("12.5 ± 1.5", "plus_minus", Quantity(12.5, deviation=1.5)),
        ("12.5+/-1.5 %", "plus_minus", Quantity(12.5, deviation=1.5)),
        ("(2 ± 1)e3", "plus_minus", Quantity(2000, deviation=1000)),
        ("0.82 (0.35)", "brackets", Quantity(0.82, deviation=0.35)),
        ("9 [8, 12]", "brackets", Quantity(9, low=8, high=12)),
        ("≥25 - <50%", "range", Quantity(37.5, low=25, high=50)),
        ("1 to 5", "range", Quantity(3, low=1, high=5)),
        ("≤ 3", "bounds", Quantity(1.5, low=0, high=3)),
        (">90", "bounds", Quantity(95, low=90, high=100)),
        ("~12.0a", "remarks", Quantity(12)),
        ("4.5 (n = 3)", "remarks", Quantity(4.5)),
    ],
)
def test_a_notation_is_read_only_where_it_is_declared(text, notation, quantity):
    assert read_quantity(text, None, [notation]) == quantity
    assert read_quantity(text) in (None, Quantity(None, upper_limit=3))


@pytest.mark.parametrize("text", ["50-25", "1.2 (-3)", "2020-05-01", "67-64-1", "1,5", "12 345"])
def test_what_only_looks_like_a_quantity_is_not_read(text):
    assert read_quantity(text, None, ["plus_minus", "brackets", "range", "remarks"]) is None


def test_a_stated_mark_admits_commas_and_spaces():
    assert read_quantity("2,5 - < 5", ",", ["range"]) == Quantity(3.75, low=2.5, high=5)
    assert read_quantity("1 370 000", ".") == read_quantity("1,370,000", ".") == Quantity(1370000)


def test_a_power_that_has_lost_its_raising_needs_its_sign():
    assert (read_quantity("2.5 × 10-1"), read_quantity("2.5 x 102")) == (Quantity(0.25), None)
