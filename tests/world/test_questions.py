"""Choosing a national total, ordering the flags, and describing the columns."""

import pytest

from vocflow.analysis.dictionary import as_markdown, descriptions, unit_of
from vocflow.analysis.findings import flags_in_order
from vocflow.analysis.series import choose_series
from vocflow.errors import InputError


@pytest.mark.parametrize(
    ("asked", "chosen"),
    [
        # The only dataset that needs no choice of country, though the others run later.
        ((None, None, None), ("plant", None, 2019)),
        ((None, None, 2018), ("plant", None, 2018)),
        ((None, "Germany", None), ("europe", "DE", 2021)),
        ((None, "DEU", 2020), ("europe", "DE", 2020)),
        ((None, "de", 2019), ("national", "DE", 2019)),
        (("national", "DE", None), ("national", "DE", 2020)),
        ((None, "FR", None), ("national", "FR", 2020)),
    ],
)
def test_the_default_total_is_the_latest_that_fits(warehouse, asked, chosen):
    assert choose_series(warehouse, *asked) == chosen


def test_a_year_with_only_zeros_and_memo_items_is_not_chosen(edge_cases):
    assert str(choose_series(edge_cases, "choice_plain", None, None)) == "choice_plain SE 2012"
    assert str(choose_series(edge_cases, "doubts", None, None)) == "doubts 1987"


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        (("national", None, None), "several countries. Choose one with --country: DE, FR"),
        ((None, "PL", 2019), "It holds europe 2020-2021, national 2019-2020, plant 2018-2019"),
    ],
)
def test_a_total_that_is_not_there_or_is_one_of_several_is_refused(warehouse, asked, message):
    with pytest.raises(InputError, match=message):
        choose_series(warehouse, *asked)


def test_flags_on_the_inventories_come_before_the_errata_of_profiles_that_no_source_takes(warehouse):
    harley, speciate, fetched = "raw/reports/harley_1999_headspace.txt", "speciate/profiles.csv", "raw/libraries/a.csv"
    flags = [
        ("warning", "negative_emission", "DE 2H2", "raw/inventories/national.csv", "row 2"),
        ("warning", "unbalanced_system", "Kiln", "raw/flows/works.csv", None),
        ("warning", "unassigned_source", "DE 5A", "raw/inventories/national.csv", None),
        ("info", "profile_fallback", "SPECIATE", None, None),
        ("warning", "duplicate_species", "butane in speciate:9002", speciate, None),
        # The rest do not bear on the inventories.
        ("warning", "duplicate_species", "butane in harley_1999:mtbe", harley, None),
        ("warning", "method_limit", "petrol:vapour", "assets/recipes/petrol.yaml", None),
        ("warning", "profile_sum", "guidebook:cars", fetched, None),
        ("warning", "profile_sum", "speciate:1", speciate, None),
        ("warning", "profile_sum", "trees:memo", speciate, None),
    ]
    values = ", ".join(map(str, reversed(flags))).replace("None", "null")
    warehouse.execute(f"""
        create temporary table quality_flags as
            from (values {values}) as flags(severity, code, subject, source_file, location);
        create temporary table source_profiles as from (values
            ('without benzene:speciate:9002', true), ('trees:memo', false), (null, true)
        ) as used(profile_id, in_total)""")
    found = flags_in_order(warehouse)
    assert [(flag["subject"], flag["bears"]) for flag in found] == [(flag[2], at < 5) for at, flag in enumerate(flags)]
    assert found[0]["place"] == "raw/inventories/national.csv, row 2"


def test_a_columns_name_gives_its_unit():
    names = "carbon_t", "moles_mol_g", "molar_mass_g_mol", "emission_mol", "k_per_h", "t1_h", "pocp", "year"
    assert list(map(unit_of, names)) == ["t", "mol/g", "g/mol", "mol", "1/h", "h", "ethylene = 100", None]


def test_a_column_is_described_as_in_its_own_table_or_else_as_in_most(warehouse):
    assert "whole emission" in descriptions(warehouse, "source_profiles")["emission_t"]
    assert descriptions(warehouse, None)["emission_t"] == descriptions(warehouse, "species_totals")["emission_t"]
    assert descriptions(warehouse, None)["emission_t"] != descriptions(warehouse, "source_profiles")["emission_t"]


def test_the_dictionary_has_each_table_and_view_with_its_columns_in_order(warehouse):
    _, *sections = as_markdown(warehouse).split("\n## ")
    lines = {section.split("\n")[0]: section.split("\n") for section in sections}
    assert list(lines) == [name for (name,) in warehouse.sql("show tables").fetchall()]
    assert lines["geia_totals"][2] == "One row per dataset, country, year and GEIA group of the national total."
    assert lines["geia_totals"][6].endswith(f" | {descriptions(warehouse, 'geia_totals')['dataset']} |")
    assert [line.split(" | ")[:2] for line in lines["geia_totals"][6:9]] == [
        ["| `dataset`", "varchar"],
        ["| `country`", "varchar"],
        ["| `year`", "integer"],
    ]
