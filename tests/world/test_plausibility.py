"""The tables of results that look wrong. In `edges/`, each case has a country of its own, which is named for it."""

from tests.world.comparing import close_to


def test_a_step_is_over_a_tenth_of_a_species_that_was_over_half_a_per_cent_of_the_total(edges):
    """UNDER, MINOR, MEMO, GAP, NEW, REPORTED and FINER each miss one condition."""
    assert edges.rows("from trend_steps order by dataset, country, species") == close_to(
        [
            ("nowhere", None, 2001, "hexane", "hexane", 500 * 0.2, 600 * 0.021),
            # The step is of this year's 300 t. A source that only grows adds to what there was, and not to the step.
            ("steps", "GROWING", 2001, "hexane", "hexane", 200 + 70, -300 * 0.105),
            ("steps", "LEADING", 2001, "hexane", "hexane", 51, -51 * 0.105),
            ("steps", "OVER", 2001, "hexane", "hexane", 200, 21),
            ("steps", "SPIKED", 2001, "3-hexyne", "3-hexyne", 12 + 1988 * 0.0051, 6 - 6 * 0.0051),
            ("steps", "SWITCHING", 2001, "ethane", "ethane", 0.3, -0.4),
            ("steps", "SWITCHING", 2001, "toluene", "toluene", 0.3, 0.4),
            ("steps", "TRACE", 2001, "2-hexyne", "2-hexyne", 15.3, -15.3),
            # In twin_b the source shrinks from 70 t to 20 t, so its step is under a tenth of what it had.
            ("twin_a", "OVER", 2001, "hexane", "hexane", 30 * 0.2, 90 * 0.021),
        ]
    )


def test_sliding_weights_of_a_split_are_a_step_in_each_species_that_they_move(world):
    # Of Poland's 650 t of solvents, a tenth more is aerosols than in 2020: 52 t of spray, in place of 65 t of paint.
    sql = "select species, before_t, unexplained_t from trend_steps where (country, year) = ('PL', 2021) order by 1"
    assert world.rows(sql) == close_to(
        [
            ("2-methylpropane", 120 * 0.6, 52 * 0.6),
            ("acetone", 120 * 0.3, 52 * 0.3),
            ("ethanol", 350 * 0.3, -65 * 0.3),
            ("kerosene", 350 * 0.2, -65 * 0.2),
            ("mystery oil", 120 * 0.1, 52 * 0.1),
            ("toluene", 350 * 0.5 + 12 * 0.5 + 108 * 0.2, -65 * 0.5),
        ]
    )


def test_a_species_is_untimely_outside_its_years_if_it_is_over_a_ten_thousandth_of_the_total(edges):
    """Germany has 1.01 in 10,000 in 1989 and 1996, and far more in 1990 and 1995. France has 0.99.

    After 1995 the sources' activity is named after the compound, or else it would leave their profiles.
    """
    about = "tetrachloroethene", "tetrachloroethene"
    limit = "Invented.", "assets/reference/limits_edges.csv", "row 2"
    assert edges.rows("from untimely_species order by dataset, year") == close_to(
        [
            ("dates", "DE", 1989, *about, 1.01, *limit),
            ("dates", "DE", 1996, *about, 2.02, *limit),
            ("nowhere", None, 2001, *about, 0.3, *limit),
        ]
    )


def weakly_founded(edges, country):
    sql = """select year, species, emission_t, profile_id, from_profile_t, problem from weakly_founded_species
        where country is not distinct from ? order by species_id"""
    return edges.rows(sql, country)


def test_a_profile_is_weak_if_it_is_poorly_rated_and_scores_under_20(edges):
    assert weakly_founded(edges, "RATED") == [
        (2005, "acetone", 13, "speciate:E", 13, "SPECIATE rates it E"),
        (2005, "ethane", 0.5, "speciate:ONE", 0.5, "SPECIATE rates it 1"),
        (2005, "propane", 19, "speciate:S19", 19, "SPECIATE rates it 2"),
        (2005, "toluene", 11, "speciate:D", 11, "SPECIATE rates it D"),
    ]
    assert weakly_founded(edges, None) == [(2001, "acetone", 7, "speciate:E", 7, "SPECIATE rates it E")]


def test_a_species_is_weakly_founded_if_over_half_is_from_a_weak_profile(edges):
    assert weakly_founded(edges, "HALF") == [(2004, "toluene", 100, "speciate:D", 51, "SPECIATE rates it D")]
    assert weakly_founded(edges, "NEGATIVE") == []


def test_the_fifteenth_largest_species_is_judged_and_the_sixteenth_is_not(edges):
    assert [row[1] for row in weakly_founded(edges, "RANKED")] == ["toluene"]


def test_a_recipe_is_as_weak_as_its_profiles_or_else_if_it_assumes_more_than_three_shares(edges):
    assumed = "its shares are not from any measured profile"
    guesses = {"decane": 80, "dodecane": 40, "tridecane": 20, "undecane": 60}
    expected = [(2005, species, tonnes, "guesses:four", tonnes, assumed) for species, tonnes in guesses.items()]
    expected.append((2005, "toluene", 21 + 6, "speciate:D", 21 + 6, "SPECIATE rates it D"))
    assert weakly_founded(edges, "RECIPES") == close_to(sorted(expected))
    assert weakly_founded(edges, "BORROWED") == []


def test_a_profile_stays_weak_without_its_reported_compound(edges):
    assert weakly_founded(edges, "REPORTED") == close_to(
        [(2005, "toluene", 43, "speciate:D", 43, "SPECIATE rates it D")]
    )
