"""The spreads were chosen on every other one of SPECIATE's groups, and are tested here on the rest."""

import pytest

import vocflow
from tests.left_out import categories, coverage
from vocflow.analysis import uncertainty
from vocflow.analysis.compositions import Doubt, ProfilePool
from vocflow.analysis.series import Series
from vocflow.settings import Spreads


@pytest.fixture(scope="module")
def left_out(fetched):
    with vocflow.connect(fetched.root) as connection:
        library = ProfilePool(connection)
    return lambda doubt: coverage(library, categories(fetched.root, library)[1::2], doubt)


@pytest.mark.xfail(strict=True, reason="the target is missed: see docs/validation.md")
def test_intervals_hold_nine_in_ten_leading_compounds_of_a_profile_that_is_left_out(left_out):
    assert left_out(Doubt.of(Spreads(), "proxy")).held >= 0.9


def test_other_profiles_add_to_what_scattering_the_shares_alone_would_hold(left_out):
    whole, shares_alone = left_out(Doubt.of(Spreads(), "proxy")), left_out(Doubt(0.7))
    print(whole, shares_alone)
    assert whole.groups > 30
    assert whole.held > shares_alone.held + 0.15


def test_national_intervals_are_narrow_enough_to_tell_the_leading_compound(fetched):
    with vocflow.connect(fetched.root) as connection:
        series = Series("naei_by_source_1970-2021", "GB", 2021)
        _, ozone, _, ethanol, *others = uncertainty.Simulation(connection, series, Spreads(), 1000, 0).intervals()
    assert ozone.high_t < 2 * ozone.low_t
    assert ethanol.low_t > max(one.value_t for one in others)
