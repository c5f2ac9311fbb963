import pytest

from vocflow.exports.report.places import place_of


@pytest.mark.parametrize(
    ("written", "beside", "expected"),
    [
        ("UK", "FR", ("United Kingdom", ("GB",))),
        ("MD", "FR", ("Moldova", ("MD",))),
        ("KOR", "FRA", ("South Korea", ("KR",))),
        ("XK", "FR", ("Kosovo", ("XK",))),
        ("KZT", "FR", ("Kazakhstan", ("KZ",))),
        ("SCG", "FRA", ("Serbia and Montenegro", ("RS", "ME", "XK"))),
        ("NOS", "FR", ("North Sea", ())),
        ("EU27", "FR", ("EU27", ())),
        ("Flanders", "FR", ("Flanders", ())),
        ("ARE", "FRA", ("United Arab Emirates", ("AE",))),
        ("ARE", "FR", ("Rest of the Aral Lake", ())),
        ("ASM", "BAS", ("Remaining Asian areas", ())),
    ],
)
def test_a_country_is_named_and_nothing_else_is_taken_for_one(written, beside, expected):
    assert place_of(written, [written, beside]) == expected
