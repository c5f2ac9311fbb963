"""The spreads were chosen on every other one of SPECIATE's groups, and are tested here on the rest."""

import numpy as np
from pytest import approx

import vocflow
from benchmarks.intervals import ALL_OTHERS, a_profile, cases, categories, interval_score, methods, score
from vocflow.analysis import uncertainty
from vocflow.analysis.series import Series
from vocflow.settings import Spreads


def test_the_interval_score_is_the_width_and_forty_times_a_miss():
    assert interval_score(np.full(3, 0.2), np.full(3, 0.5), np.array([0.3, 0.1, 0.7])) == approx([0.3, 4.3, 8.3])


def test_with_a_profile_left_out_the_score_is_better_than_the_last_releases_and_coverage_no_worse(fetched):
    released, today = methods(fetched.root)
    groups = categories(fetched.root, today.pool)[1::2]
    before, after = (score(method, cases(groups, a_profile, ALL_OTHERS)) for method in (released, today))
    assert len(groups) > 30
    assert after.interval_score < before.interval_score
    assert after.held >= before.held


def test_national_intervals_are_narrow_enough_to_tell_the_leading_compound(fetched):
    with vocflow.connect(fetched.root) as connection:
        series = Series("naei_by_source_1970-2021", "GB", 2021)
        _, ozone, _, ethanol, *others = uncertainty.Simulation(connection, series, Spreads(), 1000, 0).intervals()
    assert ozone.high_t < 2 * ozone.low_t
    assert ethanol.low_t > max(one.value_t for one in others)
