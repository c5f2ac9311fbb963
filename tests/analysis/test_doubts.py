"""How the number of measurements, their agreement, printed deviations and the kind of evidence set a doubt."""

import math
from statistics import NormalDist

import pytest
from pytest import approx

from tests.analysis.test_compositions import pool_and_connection
from vocflow.analysis.compositions import Doubt
from vocflow.analysis.doubts import Assessor, Deviation, disagreement, scaled
from vocflow.settings import Spreads

SPREADS = Spreads()
MEASURED, BORROWED, ASSUMED = (Doubt.of(SPREADS, kind) for kind in ("direct", "proxy", "assumed"))


def apart(spread):
    """The mean of the part that two lognormal draws do not have in common, which is their Gini coefficient."""
    return 2 * NormalDist().cdf(math.sqrt(math.log(1 + spread**2) / 2)) - 1


@pytest.mark.parametrize(
    ("measurements", "expected"),
    [
        ([], 0.45),
        ([{"a": 1}], 0.45),
        ([{"a": 0.5}] * 2, 0.45 / 2),
        ([{"a": 0.1}] * 9, 0.45 / 9),
        ([{"a": 0.5}, {"b": 0.5}], (0.45 + 1) / 2),
        # The three pairs differ by 0.25, 0.75 and 1.
        ([{"a": 0.2}, {"a": 0.15, "b": 0.05}, {"b": 0.2}], (0.45 + 2 * 2 / 3) / 3),
        # Weights of 3 to 1 count as 1.6 measurements.
        ([{"a": 0.75}, {"b": 0.25}], (0.45 + 0.6) / 1.6),
    ],
)
def test_many_measurements_are_believed_more_than_a_few(measurements, expected):
    assert disagreement(measurements) == approx(expected)


def test_printed_deviations_count_as_one_comparison_of_the_mass_that_they_cover():
    printed = [Deviation(0.5, 0.1), Deviation(0.25, 2)]
    assert disagreement([{"a": 1}], printed) == approx((0.45 + 0.5 * apart(0.1) + 0.25 * apart(2)) / 1.75)


def test_the_variance_of_a_shares_logarithm_is_in_proportion_to_the_disagreement():
    assert scaled(Doubt(1, 3, 0.2), 0.9) == approx((math.sqrt(2**2 - 1), 3, 0.2))


@pytest.fixture
def assess():
    """A recipe of two like measurements and a named compound, and one measurement that prints its deviations."""
    pool, connection = pool_and_connection(
        {"r:mix": {"a": 0.6, "b": 0.4}, "x:printed": {"a": 0.5, "b": 0.3, "c": 0.2}},
        [("r:mix", "x:one", "a", 0.3), ("r:mix", "x:two", "a", 0.3), ("r:mix", None, "b", 0.4)],
    )
    connection.execute(
        """create table profile_evidence (
            profile_id text, assignment text, species_id text, origin_id text, evidence text, mass_fraction double);
        insert into profile_evidence values ('r:mix', 'proxy', 'a', 'x:one', 'borrowed', 0.3),
            ('r:mix', 'proxy', 'a', 'x:two', 'derived', 0.3), ('r:mix', 'proxy', 'b', 'r:mix', 'assumed', 0.4);
        insert into profile_evidence select profile_id, kind[1], species_id, profile_id, kind[2], mass_fraction
        from profile_species, (values (['direct', 'measured']), (['assumed', 'assumed'])) as kinds(kind)
        where profile_id = 'x:printed';
        create table profile_cells (
            profile_id text, species_id text, reported_pct double, deviation_pct double, low_pct double, high_pct double
        );
        insert into profile_cells values ('x:printed', 'a', 50, 5, null, null), ('x:printed', 'b', 30, null, 0, 60),
            ('x:printed', 'c', 20, null, null, null)"""
    )
    return lambda *use, spreads=SPREADS: Assessor(connection, pool, spreads).assess(*use)


def test_each_part_of_a_profile_has_the_doubt_of_its_own_evidence(assess):
    agreeing = BORROWED._replace(share=math.sqrt(math.sqrt(1 + BORROWED.share**2) - 1))
    expected = [0.6 * one + 0.4 * other for one, other in zip(agreeing, ASSUMED, strict=True)]
    assert assess("r:mix", "proxy").doubt == approx(expected)


def test_a_tables_deviations_and_ranges_set_the_doubt_unless_the_rule_calls_it_assumed(assess):
    found, of_the_range = assess("x:printed", "direct"), 60 / math.sqrt(12) / 30
    assert found.least_spreads == approx({"a": 0.1, "b": of_the_range})
    assert found.doubt == approx(scaled(MEASURED, (0.45 + 0.5 * apart(0.1) + 0.3 * apart(of_the_range)) / 1.8))
    assert assess("x:printed", "assumed").doubt == approx(ASSUMED)


def test_a_stated_spread_holds_whatever_the_evidence(assess):
    assert assess("r:mix", "proxy", spreads=Spreads(profile={"proxy": 0.2})).doubt == (0.2, 0, 0)


def test_a_release_with_no_evidence_takes_the_doubt_of_the_rule():
    pool, connection = pool_and_connection({"x:one": {"a": 1}})
    assert Assessor(connection, pool, SPREADS).assess("x:one", "proxy").doubt == BORROWED
