"""Every column of the tables of results, against the ledger."""

import pytest

from tests.world.comparing import assert_rows, close_to, run_model
from tests.world.ledger import (
    CO2_PER_CARBON,
    PERCENTS,
    SERIES,
    inventory_rows,
    portion_rows,
    species_rows,
    summed,
    where,
)

MEASURES = "emission_t ethylene_eq_t carbon_t"
NATIONAL = where(species_rows(), in_total=True)
# Each scale's unit, its divisor, and its values for the world's species as its report prints them.
SCALES = {
    "naei_2000": (
        "POCP (ethylene = 100)",
        100,
        {row["species_id"]: row["pocp"] for row in NATIONAL if row["species"] not in ("3-hexyne", "mystery oil")},
    ),
    "cml_page": ("kg ethylene eq./kg", 1, {"pentane": 0.3, "propane": 0.5, "toluene": 0.5}),
    "smog": ("tenths", 10, {"toluene": 40, "ethane": 3, "unspeciated": 20}),
}


def of_the_same_total(rows, row):
    return where(rows, **{name: row[name] for name in SERIES.split()})


def with_shares(rows):
    return [
        row | {"share_fraction": row["emission_t"] / sum(one["emission_t"] for one in of_the_same_total(rows, row))}
        for row in rows
    ]


def rank(rows, row, column):
    return 1 + sum(one[column] > row[column] + 1e-6 for one in of_the_same_total(rows, row))


def cited(row):
    column = {"national": 7, "europe": 4, "plant": 4}[row["dataset"]]
    return {
        "source_file": f"raw/inventories/{row['dataset']}.csv",
        "location": f"row {row['input_row']}, column {column}",
    }


def test_three_totals_written_out_in_full(warehouse):
    """These check the ledger's own arithmetic."""
    sql = """select emission_t, ethylene_eq_t, carbon_t from species_totals
        where (dataset, country, year, species) = (?, ?, ?, ?)"""
    for key, tonnes, pocp, carbon in (
        (("national", "DE", 2019, "toluene"), 400 * (0.25 * 0.5 + 0.75 * 0.2) + 37.5 + 150, 63.7, 84.077 / 92.141),
        (("national", "DE", 2020, "benzene"), 15 + 3 + 16, 21.8, 72.066 / 78.114),
        (("europe", "PL", 2020, "unspeciated"), 500 * 0.3 * 0.2 + 200 * 0.15 * 0.2, 51.3, 0.7),
    ):
        found = warehouse.execute(sql, key).fetchall()
        assert found == [close_to((tonnes, tonnes * pocp / 100, tonnes * carbon))]


def test_each_source_takes_its_profiles_weights_and_carbon_origins(warehouse):
    expected = [row | cited(row) | {"emission_t": row["inventory_t"]} for row in portion_rows()]
    assert_rows(warehouse, "select * exclude (split_from) from source_profiles", expected)


def test_a_split_source_names_its_parts_and_where_their_weights_are_from(warehouse):
    sql = """select split_from from source_profiles
        where dataset = 'europe' and year = 2021 and profile_id = 'survey:paint' order by country"""
    assert warehouse.sql(sql).fetchall() == [
        ("2D3d Joinery (35.0 %), as in DE in national, 2020",),
        ("2D3d (60.0 %), as in assets/reference/parts.csv, from row 2, between 2018 and 2022",),
    ]


@pytest.mark.parametrize("table", ["speciated_inventory", "pocp_weighted_inventory", "carbon_inventory"])
def test_each_source_is_multiplied_out_into_species(warehouse, table):
    assert_rows(warehouse, f"from {table}", species_rows())


def test_each_row_is_traced_to_its_cell_weight_and_printed_share(warehouse):
    expected = [
        row | cited(row) | {"reported_pct": shares[row["species_id"]], "normalised_from_pct": sum(shares.values())}
        for row in species_rows()
        for shares in [PERCENTS[row["profile_id"]]]
    ]
    assert_rows(warehouse, "from traced_inventory", expected)


def test_every_inventory_row_keeps_its_mass_and_a_notation_key_has_none(warehouse):
    masses = "inventory_t", "speciated_t", "pocp_weighted_t", "carbon_weighted_t"
    expected = [row | dict.fromkeys(masses, row["inventory_t"] or 0) for row in inventory_rows()]
    assert_rows(warehouse, "from mass_balance", expected)


@pytest.mark.parametrize(
    ("table", "by"),
    [("species_totals", "species_id species family geia_group pocp_basis"), ("geia_totals", "geia_group")],
)
def test_national_totals_leave_out_memo_items(warehouse, table, by):
    assert_rows(warehouse, f"from {table}", summed(NATIONAL, f"{SERIES} {by}", MEASURES))


def test_a_species_with_no_family_is_totalled_as_other(warehouse):
    rows = [row | {"family": row["family"] or "other"} for row in NATIONAL]
    assert_rows(warehouse, "from family_totals", summed(rows, f"{SERIES} family", MEASURES))


@pytest.mark.parametrize(("table", "by"), [("assignment_coverage", "assignment"), ("pocp_coverage", "pocp_basis")])
def test_coverage_is_a_share_of_each_national_total(warehouse, table, by):
    assert_rows(warehouse, f"from {table}", with_shares(summed(NATIONAL, f"{SERIES} {by}")))


def test_sources_are_ranked_by_mass_and_by_ozone_within_each_total(warehouse):
    rows = summed(NATIONAL, f"{SERIES} sector source", MEASURES)
    expected = [
        row
        | {"mean_pocp": 100 * row["ethylene_eq_t"] / row["emission_t"] if row["emission_t"] else None}
        | {"mass_rank": rank(rows, row, "emission_t"), "ozone_rank": rank(rows, row, "ethylene_eq_t")}
        for row in rows
    ]
    assert_rows(warehouse, "from source_rankings", expected)


def test_sources_are_ranked_by_their_mass_that_has_no_profile(warehouse):
    rows = summed([row for row in where(NATIONAL, profile_id=None) if row["emission_t"]], f"{SERIES} sector source")
    expected = [row | {"mass_rank": rank(rows, row, "emission_t")} for row in rows]
    assert_rows(warehouse, "from unassigned_sources", expected)


def weighted_rows():
    return [
        row
        | {"scale": scale, "unit": unit, "value": value, "weighted_t": value and row["emission_t"] * value / divisor}
        for row in summed(species_rows(), f"{SERIES} in_total species_id species")
        for scale, (unit, divisor, values) in SCALES.items()
        for value in [values.get(row["species_id"])]
    ]


def test_each_scale_weights_only_the_species_that_it_lists(warehouse):
    assert_rows(warehouse, "from reactivity_weighted_inventory", weighted_rows())


def test_a_scale_does_not_cover_unspeciated_mass_though_it_has_a_value_for_it(warehouse):
    rows = [
        row | {"covered_t": row["emission_t"] * is_covered, "weighted_t": row["weighted_t"] if is_covered else 0}
        for row in where(weighted_rows(), in_total=True)
        for is_covered in [row["value"] is not None and row["species"] != "unspeciated"]
    ]
    totals = summed(rows, f"{SERIES} scale unit", "emission_t covered_t weighted_t")
    expected = [row | {"covered_fraction": row["covered_t"] / row["emission_t"]} for row in totals]
    assert_rows(warehouse, "from scale_coverage", expected)


def test_indirect_co2_is_of_fossil_carbon_that_was_not_burnt_as_fuel(warehouse):
    rows = [
        row
        | {"reportable_carbon_t": row["carbon_t"] * row["reportable_fraction"]}
        | {"reportable_co2_t": row["indirect_co2_t"] * row["reportable_fraction"]}
        # The IPCC takes NMVOC to be 60 % carbon.
        | {"ipcc_default_co2_t": row["emission_t"] * row["reportable_fraction"] * 0.6 * CO2_PER_CARBON}
        for row in NATIONAL
    ]
    values = "emission_t fossil_carbon_t biogenic_carbon_t reportable_carbon_t reportable_co2_t ipcc_default_co2_t"
    assert_rows(warehouse, "from indirect_co2", summed(rows, f"{SERIES} sector", values))


def source_carbon():
    # NETL's generic VOC is 38.83 % carbon, whatever the project's default is.
    rows = summed(species_rows(), f"{SERIES} sector source in_total", "emission_t carbon_t")
    return [row | {"generic_carbon_t": 0.3883 * row["emission_t"]} for row in rows]


def test_a_sources_carbon_stands_beside_that_of_generic_voc(warehouse):
    assert_rows(warehouse, "from source_carbon", source_carbon())


def test_flows_join_the_balance_of_their_own_source_and_no_other(warehouse):
    nothing = dict.fromkeys(("resource_t", "air_t", "water_t", "ground_t", "technosphere_t"), 0)
    flows = {
        # 335 t of carbon come in. 71 t leave in these flows, and 222 t as NMVOC.
        ("national", "DE", 2020, "Joinery"): {
            **{"resource_t": 15, "air_t": -25, "water_t": -7, "ground_t": -3, "technosphere_t": 320 - 36},
            **{"status": "unbalanced", "uncounted_flows": 1},
        },
        # 9.6 t come in, and 9.39 t leave as NMVOC.
        ("plant", None, 2019, "Joinery"): {"technosphere_t": 9.6, "status": "balanced"},
    }
    alone = dict.fromkeys(("country", "year", "sector", "source", "in_total", "carbon_t", "generic_carbon_t"))
    kiln = {"dataset": "works", "system": "Kiln", "resource_t": 4, "air_t": -1.5, "status": "unbalanced"}
    expected = [nothing | alone | kiln | {"uncounted_flows": 0, "residual_t": 2.5}]
    for source in source_carbon():
        row = source | nothing | {"status": "emissions_only", "uncounted_flows": 0}
        row |= flows.get((row["dataset"], row["country"], row["year"], row["source"]), {})
        row["air_t"] -= row["carbon_t"]
        system = f"{row['sector']}: {row['source']}" if row["source"] else row["sector"]
        expected.append(row | {"system": system, "residual_t": sum(row[name] for name in nothing)})
    assert_rows(warehouse, "from carbon_balance", expected)


def test_rows_of_the_same_number_in_other_years_and_datasets_are_kept_apart(edges):
    """Both twins have a column for each year, and the same source in their row 2."""
    expected = [("twin_a", 2000, 30), ("twin_a", 2001, 90), ("twin_b", 2000, 70), ("twin_b", 2001, 20)]
    for table in ("carbon_inventory", "traced_inventory"):
        sql = f"select dataset, year, sum(emission_t) from {table} where dataset like 'twin%' and input_row = 2"
        assert edges.rows(f"{sql} group by all order by all") == close_to(expected)
    sql = "select dataset, country, year, technosphere_t from carbon_balance where status != 'emissions_only'"
    assert edges.rows(sql) == [("twin_a", "OVER", 2001, 80)]


def test_a_total_of_zero_has_no_shares(edges):
    """The country has 5 t of hexane, and two rows with no profile that take 5 t away."""
    for table in ("assignment_coverage", "pocp_coverage", "mechanism_coverage"):
        assert edges.rows(f"select distinct share_fraction from {table} where country = 'ZERO'") == [(None,)]
    sql = "select scale, covered_t, covered_fraction, weighted_t from scale_coverage where country = 'ZERO' order by 1"
    assert edges.rows(sql) == close_to([("cml_page", 0, None, 0), ("naei_2000", 5, None, 5 * 0.482)])
    assert edges.rows("select sector, emission_t from unassigned_sources where country = 'ZERO'") == [("2D3f", -5)]


def test_the_mass_balance_shows_mass_that_is_lost_or_comes_from_nowhere_at_each_stage(warehouse):
    def rows(own_row, tonnes):
        """Part of the plant's 8 t, a tonne that has no factor, and a row that the inventory lacks."""
        return f"""select 'plant' as dataset, 2018 as year, input_row, emission_t::double as emission_t,
            weighted as ethylene_eq_t, weighted as carbon_t
            from (values (2, {tonnes}, 1), (2, 1, null), ({own_row}, {tonnes}, 1))
                as faulty(input_row, emission_t, weighted)"""

    tables = {"speciated_inventory": rows(7, 6), "pocp_weighted_inventory": rows(8, 5), "carbon_inventory": rows(9, 4)}
    found = [row[-5:] for row in run_model(warehouse, "mass_balance", **tables) if row[2] == 2018]
    assert sorted(found) == [(2, 8, 7, 5, 4), (7, 0, 6, 0, 0), (8, 0, 0, 5, 0), (9, 0, 0, 0, 4)]
