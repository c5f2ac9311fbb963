"""What each tonne rests on, worked out from the world's files."""

import duckdb
import pytest

from tests.world.comparing import assert_rows, close_to, run_model
from tests.world.ledger import FLUE, PAINT, SERIES, SPIRIT, SPRAY, THINNER, VAPOUR, species_rows, summed, where
from tests.world.test_results import of_the_same_total, rank, with_shares
from vocflow.analysis.tracing import Tracer
from vocflow.cli.summary import summarise
from vocflow.warehouse.catalogue import fetch

MEASURES = "emission_t ethylene_eq_t"


def with_evidence(row):
    origin = row["profile_id"] and row["profile_id"].removeprefix("without benzene:")
    # The thinner's acetone is pinned, and the rest is the survey's paint.
    origin = PAINT if origin == THINNER and row["species"] != "acetone" else origin
    if row["species"] == "unspeciated":
        evidence = "unspeciated"
    elif origin in (THINNER, SPRAY, SPIRIT, VAPOUR):
        evidence = "assumed"
    else:
        evidence = {"direct": "measured", "proxy": "borrowed"}[row["assignment"]]
    # The flue gas is typed in as the spray is, but says where and when it was measured.
    region, year = ("Ruhr", "2015") if origin == FLUE else (None, None)
    return row | {"origin_id": origin, "evidence": evidence, "region": region, "test_year": year}


ROWS = list(map(with_evidence, species_rows()))
NATIONAL = where(ROWS, in_total=True)


def test_each_source_has_the_evidence_of_what_its_profiles_are_made_of(warehouse):
    key = "sector gnfr source activity in_total input_row profile_id assignment origin_id evidence region test_year"
    assert_rows(warehouse, "from source_evidence", summed(ROWS, f"{SERIES} {key}", MEASURES))


def test_a_national_total_is_shared_among_the_kinds_of_evidence_by_mass_and_by_ozone(warehouse):
    rows = with_shares(summed(NATIONAL, f"{SERIES} evidence", MEASURES))
    for row in rows:
        whole = sum(one["ethylene_eq_t"] for one in of_the_same_total(rows, row))
        row["ozone_share_fraction"] = row["ethylene_eq_t"] / whole
    assert_rows(warehouse, "from evidence_coverage", rows)


def test_assumptions_are_ranked_by_ozone_potential(warehouse):
    rows = summed(where(NATIONAL, evidence="assumed"), f"{SERIES} origin_id", MEASURES)
    expected = [row | {"ozone_rank": rank(rows, row, "ethylene_eq_t")} for row in rows]
    sql = "select * exclude (name, largest_source, note, source_file, location) from assumption_rankings"
    assert_rows(warehouse, sql, expected)


def test_an_assumption_names_its_largest_source(edges):
    sql = "select largest_source, emission_t from assumption_rankings where (dataset, year) = ('doubts', 1981)"
    assert edges.rows(sql) == close_to([("2D3f Half and half", 100)])


def test_the_summary_gives_the_shares_of_each_datasets_latest_year(world):
    # The plant has 12 t of paint, 4 t of spray and 1 t with no profile, whose POCPs are 56.38, 26.37 and 51.3.
    shares = (
        "evidence in 2019 mass ozone potential",
        "measured for this source 70.6 % 81.2 % assumed 23.5 % 12.7 % unspeciated 5.9 % 6.2 %",
    )
    text = " ".join(word for word in summarise(world.project).split() if word.strip("-"))
    assert " ".join(shares) in text
    assert "evidence in 2021, all countries" in text


@pytest.mark.parametrize(
    ("input_row", "species_id", "said"),
    [
        (16, "acetone", "100 % of it is assumed, in blends:thinner"),
        (24, "ethane", "100 % of it is measured for a like source, from world:flue (Ruhr; 2015)"),
    ],
)
def test_a_chain_says_what_its_share_rests_on(warehouse, input_row, species_id, said):
    sql = "from traced_inventory where (dataset, input_row, species_id) = ('national', ?, ?)"
    (row,) = fetch(warehouse, sql, input_row, species_id)
    assert [link.text for link in Tracer(warehouse).chain(row) if link.step == "evidence"] == [said]


RECIPES = """values
    ('r:fuel', 'a', 'lab:fuel', 0.6, 'lab:fuel', null, false), ('r:fuel', 'b', null, 0.4, 'pinned', null, false),
    ('r:vapour', 'a', 'r:fuel', 0.2, 'r:fuel', null, true), ('r:vapour', 'b', 'r:fuel', 0.8, 'r:fuel', null, true),
    ('r:tank', 'a', 'r:vapour', 0.1, 'r:vapour', null, false),
    ('r:tank', 'b', 'r:vapour', 0.4, 'r:vapour', null, false),
    ('r:tank', 'a', 'r:fuel', 0.3, 'r:fuel', null, false), ('r:tank', 'b', 'r:fuel', 0.2, 'r:fuel', null, false),
    ('r:ink', 'a', null, 0.7, null, 'inks', false), ('r:ink', 'b', null, 0.3, 'distillates', 'inks', false),
    ('r:board', 'a', null, 1.0, 'PB4 from 24 h to 96 h', null, true), ('r:guess', 'a', null, 1.0, null, null, true)
"""


@pytest.mark.parametrize(
    ("profile_id", "assignment", "expected"),
    [
        ("r:tank", "direct", {"a lab:fuel derived": 0.1, "a lab:fuel measured": 0.3, "b r:fuel assumed": 0.6}),
        ("r:tank", "proxy", {"a lab:fuel derived": 0.1, "a lab:fuel borrowed": 0.3, "b r:fuel assumed": 0.6}),
        ("r:tank", "assumed", {"a lab:fuel assumed": 0.4, "b r:fuel assumed": 0.6}),
        ("without b:r:tank", "direct", {"a lab:fuel derived": 0.25, "a lab:fuel measured": 0.75}),
        ("r:ink", "direct", {"a r:ink measured": 0.7, "b r:ink assumed": 0.3}),
        ("r:board", "direct", {"a r:board derived": 1}),
        ("r:guess", "direct", {"a r:guess assumed": 1}),
        ("harley_1999:mtbe", "direct", {"a harley_1999:mtbe derived": 1}),
    ],
)
def test_a_share_keeps_the_worst_evidence_on_its_way_through_recipes_and_its_rule(profile_id, assignment, expected):
    parts = "profile_id, species_id, from_profile_id, mass_fraction, route, table_name, is_modelled"
    rows = run_model(
        duckdb.connect(),
        "profile_evidence",
        recipe_parts=f"from ({RECIPES}) as parts({parts})",
        profile_species="""select profile_id, species_id, sum(mass_fraction)::double as mass_fraction from recipe_parts
            group by all union all select unnest(['without b:r:tank', 'lab:fuel', 'harley_1999:mtbe']), 'a', 1""",
        profiles="""select distinct profile_id, split_part(profile_id, ':', 1) as report, null::text as region,
            null::text as test_year from profile_species""",
        source_profiles=f"select '{profile_id}' as profile_id, '{assignment}' as assignment",
    )
    assert {" ".join(row[2:5]): row[-1] for row in rows} == close_to(expected)
