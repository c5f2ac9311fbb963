"""The chain of cells and factors behind a row of the world's results."""

import math
from dataclasses import astuple

import pytest

from tests.world.comparing import close_to
from tests.world.ledger import OIL, species_rows
from vocflow.analysis.tracing import Tracer
from vocflow.warehouse.catalogue import fetch

RULES, SURVEY = "assets/reference/assignments.csv", "raw/reports/survey.txt"
NAEI = "raw/reports/naei_2000_species_profiles.txt"


@pytest.fixture
def chain(warehouse):
    def links(dataset, input_row, species_id, *steps, **changed):
        sql = "from traced_inventory where (dataset, input_row, species_id) = (?, ?, ?) order by profile_id"
        row = fetch(warehouse, sql, dataset, input_row, species_id)[0] | changed
        return [astuple(link) for link in Tracer(warehouse).chain(row) if link.step in steps or not steps]

    return links


def test_the_factors_of_a_chain_multiply_to_the_ledgers_mass_ozone_and_carbon(warehouse):
    key = "dataset", "input_row", "profile_id", "species_id"
    expected = {tuple(row[name] for name in key): row for row in species_rows()}
    sql = "from traced_inventory qualify row_number() over (partition by profile_id order by input_row, species_id) = 1"
    for row in fetch(warehouse, sql):
        *masses, pocp, carbon = (link.factor for link in Tracer(warehouse).chain(row) if link.factor is not None)
        wanted, tonnes = expected[tuple(row[name] for name in key)], math.prod(masses)
        assert [tonnes, tonnes * pocp, tonnes * carbon] == close_to(
            [wanted[name] for name in ("emission_t", "ethylene_eq_t", "carbon_t")]
        )


def test_a_recipes_species_is_traced_through_its_profile_to_a_corrected_cell(chain):
    *links, carbon = chain("national", 16, "toluene")
    recipe = "assets/recipes/blends.yaml", "profile thinner", "Paint with acetone, whose share was measured."
    steps = "0.8 of the recipe as survey:paint, times 0.5 of that profile, times 0.9375 for pins and headspace"
    unstated = "region not stated; year not stated"
    assert links == close_to(
        [
            ("inventory", "120 t", 120, "raw/inventories/national.csv", "row 16, column 7", "120", 0),
            ("assignment", "1 of it to blends:thinner (direct)", 1, RULES, "row 11", "Thinned paint.", 0),
            ("profile", f"37.5 % of Thinned paint; {recipe[0]}", 0.375, None, None, None, 0),
            ("recipe", steps, None, *recipe, 1),
            ("cell", "toluene, 49 %", None, SURVEY, "line 4, column 2", "49", 2),
            ("correction", "read as toluene. Misspelt.", None, SURVEY, "line 4, column 1", "tolune", 2),
            ("normalisation", "the profile sums to 100 %, and is scaled to 100", 1, None, None, None, 0),
            ("emission", "45 t", None, None, None, None, 0),
            ("evidence", f"100 % of it is measured for this source, from survey:paint ({unstated})", *[None] * 4, 0),
            ("POCP", "63.7 (determined), which gives 28.665 t of ethylene equivalent", 0.637, None, None, None, 0),
            ("cell", "toluene, 63.7", None, NAEI, "line 1353, column 2", "63.7", 1),
        ]
    )
    assert carbon[1].startswith("C7H8 (formula) has 0.9125, which gives 41.06")
    assert (carbon[3], carbon[5]) == ("assets/reference/species.csv", "C7H8")
    assert [link[1] for link in chain("national", 16, "acetone", "recipe")] == ["0.25 of the recipe as pinned"]


def test_a_reports_profile_gives_its_citation_its_sum_and_the_repair_of_a_share(chain):
    assert [
        (link[1], link[5]) for link in chain("national", 17, "ethanol", "profile", "correction", "normalisation")
    ] == [
        ("29.4 % of Wall paint; An invented survey.", None),
        ("read as 29.4. The point is lost.", "294"),
        ("the profile sums to 98 %, and is scaled to 100", None),
    ]


def test_a_weight_says_how_its_sector_was_split_and_how_its_rule_slides(chain):
    assert [
        (link[1], link[-1])
        for link in chain("europe", 6, "benzene", "assignment", "weight", "profile", "normalisation")
    ] == [
        ("0.06 of it to speciate:9001 (proxy)", 0),
        ("the sector is split, and this is from 1A3bi (75.0 %), as in the mean of reporting countries", 1),
        ("the rule runs in a straight line from 0.85 in 2015 to 0.1 in 2020", 1),
        ("8 % of Old cars; US EPA SPECIATE", 0),
        ("the profile sums to 80 % without what is left out, and is scaled to 100", 0),
    ]


def test_a_reported_compound_cites_its_own_row_and_the_rest_cites_the_whole_profile(chain):
    text = "0.05 of it is benzene, which the inventory reports apart"
    assert chain("national", 12, "benzene", "assignment") == close_to(
        [("assignment", text, 0.05, "raw/inventories/national.csv", "row 13, column 7", "16", 0)]
    )
    assert chain("national", 12, "butane", "cell")[0][1:4] == ("Butane, 32 %", None, "speciate/species.csv")


def test_mass_with_no_profile_says_whether_a_rule_left_it_so_and_takes_the_defaults(chain):
    assert chain("national", 18, "unspeciated", "assignment")[0][1] == "0.2 of it to no profile (unassigned)"
    assert [link[1] for link in chain("national", 20, "unspeciated")] == [
        "60 t",
        "no rule fits this source, so it stays unspeciated",
        "60 t",
        "51.3 (default), which gives 30.78 t of ethylene equivalent",
        "unspeciated, 51.3",
        "with no formula, the default of 0.7000, which gives 42 t of carbon",
    ]
    assert chain("national", 18, OIL, "cell")[-1][1] == "unspeciated, 51.3"


def test_a_pocp_that_the_report_lacks_names_its_relatives_or_its_structure(chain, warehouse):
    steps = "surrogate", "structure"
    assert chain("national", 14, "3-hexyne", *steps) == [("surrogate", "the median of acetylene", *[None] * 4, 1)]
    warehouse.execute("""create temporary table structure_pocps as
        select '3-hexyne' as species_id, 'CCC#CCC' as smiles, 3e-11 as oh_rate_cm3_s,
            'f' as source_file, 'row 2' as location""")
    text = "from its bonds and an OH rate constant of 3e-11 cm3/molecule/s"
    assert chain("national", 14, "3-hexyne", *steps, pocp_basis="structure") == [
        ("structure", text, None, "f", "row 2", "CCC#CCC", 1)
    ]


def test_a_repaired_pocp_shows_its_repair(chain):
    assert [link[4:] for link in chain("national", 18, "2-methylpropane", "correction")] == [
        ("line 1218, column 2", "0.7 30.7", 1)
    ]


def with_profile(chain, warehouse, profile_id, *steps):
    """The chain of the joinery's toluene, as if it had taken one of the built-in profiles."""
    warehouse.execute(f"""create temporary table source_profiles as
        from source_profiles
        union select * replace ('{profile_id}' as profile_id) from source_profiles where input_row = 17""")
    return chain("national", 17, "toluene", *steps, profile_id=profile_id)


def test_of_the_repairs_to_a_line_that_holds_many_rows_only_the_species_own_is_shown(chain, warehouse):
    links = with_profile(chain, warehouse, "naei_2000:other_solvent_use", "correction")
    assert [link[5] for link in links] == ["toluene 4.760 6.357 15.920 15.925 12.840"]


def test_a_recipe_from_a_reports_table_cites_the_cell_that_lists_the_ingredient(chain, warehouse):
    cell, *_ = with_profile(chain, warehouse, "printing:publication_gravure", "cell")
    assert (cell[1], cell[3], cell[-1]) == ("60 in naei_2000_printing", NAEI, 2)


def test_a_rule_that_fell_back_names_the_profile_that_is_not_loaded(chain, warehouse):
    warehouse.execute(
        "create temporary table assignments as select * replace ('speciate:1' as fallback_for) from assignments"
    )
    (link,) = chain("national", 17, "toluene", "assignment")
    assert (link[1], link[5]) == ("1 of it to survey:paint (direct), because speciate:1 is not loaded", "speciate:1")
