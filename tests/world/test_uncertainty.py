"""Monte Carlo intervals against cases that have a closed form. Each case is a year of the dataset `doubts`."""

import json
import math

import pytest
from typer.testing import CliRunner

from tests.world.comparing import close_to
from tests.world.ledger import SERIES, SPECIES, species_rows, summed, where
from vocflow.analysis.series import Series
from vocflow.analysis.uncertainty import CARBON, OZONE, Simulation
from vocflow.cli.main import app
from vocflow.settings import Spreads

Z = 1.959964
DRAWS = 100_000
# A few standard errors of a percentile of so many draws.
NOISE = 0.012
KINDS = "direct", "proxy", "assumed"
CERTAIN = {
    "source_total": 0,
    "profile": dict.fromkeys(KINDS, 0),
    "pocp": dict.fromkeys(("determined", "guessed", "surrogate", "default"), 0),
    "carbon": dict.fromkeys(("representative", "default"), 0),
}


@pytest.fixture
def simulate(edge_cases):
    """With every spread zero but those given."""

    def run(year, seed=0, draws=DRAWS, **spreads):
        given = {
            name: CERTAIN[name] | one if name in ("profile", "pocp", "carbon") else one for name, one in spreads.items()
        }
        return Simulation(edge_cases, Series("doubts", None, year), Spreads(**CERTAIN | given), draws, seed)

    return run


def bounds(simulation):
    return {one.quantity: [one.low_t, one.high_t] for one in simulation.intervals()}


def log_variance(*spreads):
    return sum(math.log(1 + one**2) for one in spreads)


def lognormal_bounds(value, *spreads):
    variance = log_variance(*spreads)
    return close_to([value * math.exp(sign * Z * math.sqrt(variance) - variance / 2) for sign in (-1, 1)], NOISE)


def bounds_of_a_half(whole, spread):
    """The share of one of two equal parts, each with a lognormal factor of its own, is logit-normal."""
    logit = Z * math.sqrt(log_variance(spread, spread))
    return close_to([whole / (1 + math.exp(sign * logit)) for sign in (1, -1)], NOISE)


def width(simulation, quantity):
    low, high = bounds(simulation)[quantity]
    return high - low


@pytest.mark.parametrize("series", [("national", "DE", 2020), ("europe", "PL", 2020), ("plant", None, 2019)])
def test_with_no_doubt_every_interval_is_the_ledgers_value(warehouse, series):
    rows = where(species_rows(), in_total=True, **dict(zip(SERIES.split(), series, strict=True)))
    expected = [(name, sum(row[name] for row in rows)) for name in ("emission_t", OZONE, CARBON)]
    expected += sorted((tuple(row.values()) for row in summed(rows, "species")), key=lambda pair: -pair[1])
    simulation = Simulation(warehouse, Series(*series), Spreads(**CERTAIN), 5, 0)
    assert list(map(tuple, simulation.intervals())) == close_to([(name, *[value] * 3) for name, value in expected])
    sources = {(one.sector, one.source): (one.emission_t, one.narrowing_pct) for one in simulation.priorities(OZONE)}
    assert sources == close_to(
        {(row["sector"], row["source"]): (row["emission_t"], 0) for row in summed(rows, "sector source")}
    )


def test_whatever_the_make_up_may_be_no_mass_is_lost(warehouse):
    simulation = Simulation(warehouse, Series("national", "DE", 2020), Spreads(source_total=0), 200, 0)
    total, _, _, *species = simulation.intervals()
    assert total[1:] == close_to((1450, 1450, 1450))
    assert all(one.low_t <= one.value_t <= one.high_t and one.high_t > 0 for one in species)
    # Relatives bring compounds that no source is said to emit. The likeliest of them is listed first.
    strangers = [one.high_t for one in species if one.value_t == 0]
    assert len(strangers) > 1
    assert strangers == sorted(strangers, reverse=True)


def test_a_total_times_a_factor_is_lognormal(simulate):
    found = bounds(simulate(1980, source_total=0.3, pocp={"determined": 0.2}, carbon={"formula": 0.4}))
    assert found == {
        **dict.fromkeys(("emission_t", "ethanol"), lognormal_bounds(100, 0.3)),
        OZONE: lognormal_bounds(39.9, 0.3, 0.2),
        CARBON: lognormal_bounds(100 * SPECIES["ethanol"].carbon_fraction, 0.3, 0.4),
        "unspeciated": [0, 0],
    }


def test_two_shares_sum_to_one_and_all_sources_of_their_profile_share_its_draw(simulate):
    found = bounds(simulate(1981, profile={"proxy": 0.5}))
    assert (found["toluene"], found["emission_t"]) == (bounds_of_a_half(100, 0.5), close_to([100, 100]))


def test_the_weights_of_a_mix_vary_and_a_reported_compound_does_not(simulate):
    found = bounds(simulate(1984, choice={"direct": 0.6}))
    assert (found["toluene"], found["benzene"]) == (bounds_of_a_half(80, 0.6), close_to([20, 20]))
    assert bounds(simulate(1984, draws=200, foreign={"direct": 0.5}))["benzene"][0] == close_to(20)


def test_a_weight_has_the_spread_of_its_own_kind_of_assignment(simulate):
    variance = log_variance(0.6)
    logits = (sign * Z * math.sqrt(variance) - variance / 2 for sign in (-1, 1))
    expected = [100 / (1 + math.exp(-logit)) for logit in logits]
    assert bounds(simulate(1978, choice={"direct": 0.6}))["toluene"] == close_to(expected, NOISE)


def test_a_small_source_has_its_weights_drawn_and_a_negative_one_keeps_its_own(simulate):
    assert bounds(simulate(1976, choice={"direct": 0.6}))["toluene"] == bounds_of_a_half(0.5, 0.6)
    assert bounds(simulate(1979, draws=100, choice={"direct": 0.6}))["toluene"] == close_to([-30, -30])


@pytest.mark.parametrize("correlation", [0, 0.36, 1])
def test_the_totals_of_one_sectors_sources_are_correlated(simulate, correlation):
    # A spread this small leaves a sum normal. The 30 t and the 40 t share a sector, and the 120 t do not.
    deviation = 0.01 * math.sqrt(30**2 + 40**2 + 2 * correlation * 30 * 40 + 120**2)
    simulation = simulate(1983, source_total=0.01, sector_correlation=correlation)
    assert width(simulation, "emission_t") == close_to(2 * Z * deviation, NOISE)
    assert width(simulation, "ethanol") == close_to(2 * Z * 0.3, NOISE)


@pytest.mark.parametrize(("year", "correlation"), [(1985, 0.36), (1986, 0)])
def test_the_shares_of_two_profiles_are_correlated_only_within_a_gnfr_sector(simulate, year, correlation):
    # Each of the two sources' 50 t of toluene has a relative deviation of the spread over the root of two.
    deviation = 50 * 0.01 / math.sqrt(2) * math.sqrt(2 + 2 * correlation)
    simulation = simulate(year, profile={"proxy": 0.01}, sector_correlation=0.36)
    assert width(simulation, "toluene") == close_to(2 * Z * deviation, NOISE)


@pytest.mark.parametrize("target", [OZONE, CARBON, "toluene"])
def test_the_source_whose_profile_carries_all_the_error_ranks_first(simulate, target):
    ranked = simulate(1982, draws=500, profile={"proxy": 0.7}).priorities(target)
    assert [one[:3] for one in ranked] == [("2D3e", "Half and half", 50), ("2D3f", "Ethanol", 500)]
    assert [round(one.narrowing_pct, 2) for one in ranked] == [100, 0]


def test_a_source_narrows_the_total_by_its_part_of_the_deviation(simulate):
    ranked = simulate(1981, draws=500, profile={"proxy": 0.7}).priorities("ethane")
    assert [(one.emission_t, one.narrowing_pct) for one in ranked] == close_to([(70, 70), (30, 30)], 1e-5)


def test_a_profile_would_replace_the_default_pocp_of_unassigned_mass_but_not_a_compounds_own(simulate):
    unassigned, kerosene = 30 * 0.513 * 0.04, 40 * 0.628 * 0.02
    first, second = simulate(1987, pocp={"default": 0.04, "guessed": 0.02}).priorities(OZONE)
    narrowing = 100 * (1 - kerosene / math.hypot(unassigned, kerosene))
    assert (first.source, first.narrowing_pct, second.narrowing_pct) == close_to(("Unknown", narrowing, 0), NOISE)


def test_a_seed_repeats_its_draws(simulate):
    first, again, other = (bounds(simulate(1980, seed, 100, source_total=0.3)) for seed in (0, 0, 1))
    assert first == again != other


def test_the_command_takes_its_spreads_from_the_settings(world, cold):
    cold.write("vocflow.yaml", "uncertainty: {source_total: 0}")
    cold.write("warehouse/inventory.duckdb", world.project.warehouse.read_bytes())
    result = CliRunner().invoke(app, ["uncertainty", "--format", "json", "--draws", "100", "--project", str(cold.root)])
    assert json.loads(result.stdout)[0] == close_to(
        {"quantity": "emission_t", "value_t": 17, "low_t": 17, "high_t": 17}
    )


def test_an_assumed_profile_is_as_doubtful_as_any_assumption_although_its_rule_calls_it_a_proxy(edge_cases):
    """The profile of 1981 is typed in, with no year of measurement."""
    spreads = Spreads(source_total=0, profile={"assumed": 0.5})
    simulation = Simulation(edge_cases, Series("doubts", None, 1981), spreads, DRAWS, 0)
    assert bounds(simulation)["toluene"] == bounds_of_a_half(100, 0.5)
