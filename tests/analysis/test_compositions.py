"""The draws of one profile, and the relatives that it is drawn towards."""

import duckdb
import numpy as np
import pytest
from pytest import approx

from vocflow.analysis.compositions import Composition, Doubt, ProfilePool, lognormal
from vocflow.settings import Spreads

DRAWS = 100_000


def pool_of(*tables, **named):
    return pool_and_connection(*tables, **named)[0]


def pool_and_connection(profiles, parts=(), regions=None):
    """A profile's report is the start of its id. A part may end in its route."""
    connection = duckdb.connect()
    shares = [(one, species, share) for one, found in profiles.items() for species, share in found.items()]
    for table, columns, rows in (
        (
            "profiles",
            "profile_id text, report text, region text",
            [(one, "rescaled" if " " in one else one.split(":")[0], (regions or {}).get(one)) for one in profiles],
        ),
        ("profile_species", "profile_id text, species_id text, mass_fraction double", shares),
        (
            "recipe_parts",
            "profile_id text, from_profile_id text, species_id text, mass_fraction double, route text",
            [(*part, None)[:5] for part in parts],
        ),
    ):
        connection.execute(f"create table {table} ({columns})")
        if rows:
            connection.execute(f"insert into {table} values {', '.join(map(str, rows)).replace('None', 'null')}")
    return ProfilePool(connection), connection


def by_species(composition, rows):
    return [approx({one: share for one, share in zip(composition.species, row, strict=True) if share}) for row in rows]


def drawn(composition, doubt):
    random = np.random.default_rng(0)
    return composition.drawn(doubt, random.standard_normal((DRAWS, len(composition.species))), random)


def test_a_lognormal_factor_has_a_mean_of_one_and_the_given_deviation():
    factors = lognormal(np.random.default_rng(0).standard_normal(DRAWS), 0.6)
    assert (factors.mean(), factors.std()) == approx((1, 0.6), rel=0.02)


@pytest.mark.parametrize(
    ("spreads", "kind", "expected"),
    [
        ({}, "direct", (1.25, 3, 0.25)),
        ({}, "unassigned", (0, 0, 0)),
        ({"profile": {"proxy": 0.2}}, "proxy", (0.2, 0, 0)),
        ({"profile": {"proxy": 0.2}}, "assumed", (1.75, 5, 0.45)),
        ({"profile": {"proxy": 0.2}, "foreign": {"proxy": 0.1}}, "proxy", (0.2, 0, 0.1)),
    ],
)
def test_a_stated_spread_is_the_whole_doubt_unless_the_others_are_stated_too(spreads, kind, expected):
    assert Doubt.of(Spreads(**spreads), kind) == expected


def test_a_draw_reweighs_the_profiles_of_a_recipe_and_keeps_each_ones_proportions():
    shares = drawn(Composition.of([{"a": 0.1, "b": 0.3}, {"c": 0.6}], [{"d": 1}]), Doubt(0, choice=0.5))
    assert np.allclose(shares[:, 1], 3 * shares[:, 0])
    assert not shares[:, 3].any()
    odds = np.log(shares[:, 2] / (1 - shares[:, 2]))
    assert (odds.mean(), odds.var()) == approx((np.log(0.6 / 0.4), 2 * np.log(1.25)), rel=0.02)


def test_a_relatives_part_follows_a_beta_distribution_whose_shapes_add_up_to_0_3():
    shares = drawn(Composition.of([{"a": 1}], [{"b": 1}, {"b": 0.5, "c": 0.5}]), Doubt(0, foreign=0.4))
    assert shares.mean(axis=0) == approx([0.6, 0.3, 0.1], rel=0.02)
    assert shares[:, 0].var() == approx(0.4 * 0.6 / 1.3, rel=0.02)
    assert drawn(Composition.of([{"a": 1}]), Doubt(0, foreign=0.4)).min() == 1


def test_with_no_further_doubt_a_draw_is_the_profile():
    assert np.allclose(drawn(Composition.of([{"a": 0.2}, {"a": 0.1, "b": 0.7}], [{"c": 1}]), Doubt(0)), [0.3, 0.7, 0])


def test_relatives_are_other_measured_profiles_without_their_traces_nearest_first():
    pool = pool_of(
        {
            "x:own": {"a": 0.7, "b": 0.3, "z": 0},
            "x:far": {"b": 0.1, "c": 0.9},
            "x:near": {"a": 0.5, "c": 0.4961, "d": 0.002, "e": 0.0019},
            "x:middling": {"b": 1},
            "x:unrelated": {"a": 0.005, "c": 0.995},
            "reported:a": {"a": 1},
            "recipe:copy": {"a": 0.7, "b": 0.3},
            "without b:x:own": {"a": 1},
        }
    )
    found = pool.compositions(["x:own", "x:far", "without b:x:own"], ["x:own", "without b:x:own"])
    own, rescaled = found["x:own"], found["without b:x:own"]
    near = {"a": 0.5 / 0.9981, "c": 0.4961 / 0.9981, "d": 0.002 / 0.9981}
    assert own.species == ["a", "b", "c", "d"]
    assert by_species(own, own.relatives) == [near, {"b": 1}, {"b": 0.1, "c": 0.9}]
    # A relative does not bring back a compound that the inventory reports apart.
    assert by_species(rescaled, rescaled.relatives) == [near]
    assert len(found["x:far"].relatives) == 0
    assert pool.relatives({"q": 1}, []) == [{"unspeciated": 1}]


def test_a_profile_has_the_forty_nearest_relatives():
    pool = pool_of({f"x:{n}": {"a": n / 100, "b": 1 - n / 100} for n in range(1, 46)})
    assert [one["a"] for one in pool.relatives({"a": 1}, [])] == approx([n / 100 for n in range(45, 5, -1)])


def test_a_profile_with_the_same_compounds_is_nearer_than_one_that_overlaps_more_with_fewer():
    pool = pool_of({"x:one": {"a": 0.5, "c": 0.5}, "x:two": {"a": 0.2, "b": 0.2, "c": 0.6}})
    # They overlap by 0.5 and 0.4, but the roots of the products of the shares add up to 0.5 and 0.63.
    assert [len(one) for one in pool.relatives({"a": 0.5, "b": 0.5}, [])] == [3, 2]


def test_a_study_gives_only_its_nearest_profile_as_a_relative():
    profiles = {name: {"a": a, "b": 1 - a} for name, a in (("x:1", 0.9), ("x:2", 0.8), ("x:3", 0.7), ("y:1", 0.6))}
    pool = pool_of(profiles, regions={"x:1": "Utah", "x:2": "Utah", "x:3": "Ohio", "y:1": "Utah"})
    assert [one["a"] for one in pool.relatives({"a": 1}, [])] == approx([0.9, 0.7, 0.6])
    assert [one["a"] for one in pool.relatives({"a": 1}, ["x:1"])] == approx([0.8, 0.7, 0.6])


def test_a_share_is_scattered_at_least_as_much_as_is_printed():
    halves, random = Composition.of([{"a": 0.5, "b": 0.5}]), np.random.default_rng(0)
    shares = halves.drawn(Doubt(0.2), random.standard_normal((DRAWS, 2)), random, {"a": 0.9, "b": 0.1})
    assert np.log(shares[:, 0] / shares[:, 1]).var() == approx(np.log(1.81) + np.log(1.04), rel=0.02)


def test_origins_are_found_through_recipes_and_what_completes_a_profile_is_part_of_it():
    pool = pool_of(
        {"r:inner": {"a": 0.8, "b": 0.2}, "r:outer": {"a": 0.4, "b": 0.1, "c": 0.5}},
        [
            ("r:inner", "x:one", "a", 0.2),
            ("r:inner", "x:two", "a", 0.6),
            ("r:inner", "x:donor", "b", 0.2, "x:one > completed from x:donor"),
            *[("r:outer", "r:inner", "a", 0.4), ("r:outer", "r:inner", "b", 0.1), ("r:outer", None, "c", 0.5)],
        ],
    )
    expected = {"x:one": {"a": 0.1, "b": 0.1}, "x:two": {"a": 0.3}, "c": {"c": 0.5}}
    assert pool.origins("r:outer") == {name: approx(shares) for name, shares in expected.items()}


def test_a_recipe_is_drawn_from_its_ingredients_which_are_not_its_relatives():
    pool = pool_of(
        {"r:mix": {"a": 0.5, "b": 0.25, "c": 0.25}, "x:base": {"a": 0.5, "b": 0.5}},
        [
            *[("r:mix", "x:base", "a", 0.05), ("r:mix", "x:base", "a", 0.15), ("r:mix", "x:base", "b", 0.2)],
            *[
                ("r:mix", None, "a", 0.2),
                ("r:mix", None, "c", 0.2),
                ("r:mix", None, "b", 0),
                ("r:mix", None, "methane", 0.2),
            ],
            ("r:other", None, "a", 1),
        ],
    )
    mix = pool.compositions(["r:mix"], ["r:mix"])["r:mix"]
    assert by_species(mix, mix.components) == [{"a": 0.25}, {"c": 0.25}, {"a": 0.25, "b": 0.25}]
    assert by_species(mix, mix.relatives) == [{"unspeciated": 1}]


def test_a_recipe_without_a_compound_is_still_drawn_from_its_ingredients():
    parts = [("r:mix", "x:one", "a", 0.2), ("r:mix", "x:one", "b", 0.2), ("r:mix", "x:two", "c", 0.6)]
    pool = pool_of({"without b:r:mix": {"a": 0.25, "c": 0.75}}, parts)
    mix = pool.compositions(["without b:r:mix"], [])["without b:r:mix"]
    assert by_species(mix, mix.components) == [{"a": 0.25}, {"c": 0.75}]
