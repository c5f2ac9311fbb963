"""The real UK inventory, against totals worked out from the file independently of vocflow."""

import csv

import pytest
from pytest import approx

from tests.support import CHECKOUT, NAEI_EXPORT, shared


@pytest.mark.parametrize("table", ["inventory", "speciated_inventory", "pocp_weighted_inventory", "carbon_inventory"])
@pytest.mark.parametrize(
    ("year", "in_total", "kilotonnes"),
    [(1998, True, 2040.559), (2007, True, 1139.044), (2021, True, 781.151), (2021, False, 98.964)],
)
def test_totals_match_the_reference_values(uk, table, year, in_total, kilotonnes):
    total = uk.value(f"select sum(emission_t) from {table} where year = ? and in_total = ?", year, in_total)
    assert total / 1000 == approx(kilotonnes, abs=5e-4)


def test_there_are_770_sources_and_18_subtotals_that_agree_with_them(uk):
    assert uk.rows("select count(distinct input_row), count(distinct year) from inventory") == [(770, 52)]
    assert uk.value("select count(distinct input_row) from printed_totals") == 18
    assert uk.value("select count(*) from quality_flags where table_name = 'printed_totals'") == 0


def test_every_cell_of_the_file_comes_out_whole(uk):
    with shared(NAEI_EXPORT).open(encoding="utf-8") as file:
        expected = {
            (number, year): 1000 * float(row[str(year)])
            for number, row in enumerate(csv.DictReader(file), start=2)
            if row["Gas"] == "Non Methane VOC" and row["Source"]
            for year in range(1970, 2022)
            if row[str(year)] != "-"
        }
    speciated = uk.rows("select input_row, year, sum(emission_t) from speciated_inventory group by all")
    assert {(row, year): tonnes for row, year, tonnes in speciated} == approx(expected, rel=1e-9, abs=0)


def test_at_least_40_percent_of_1998_has_a_profile(uk):
    sql = "select sum(emission_t) from speciated_inventory where year = 1998 and in_total and profile_id is not null"
    assert uk.value(sql) >= 0.4 * 2_040_559


def test_every_built_in_rule_for_a_source_names_one_that_exists(uk):
    with (CHECKOUT / "assets/reference/assignments.csv").open(encoding="utf-8") as file:
        named = {row["source"] for row in csv.DictReader(file)} - {""}
    assert named - {source for (source,) in uk.rows("select distinct source from inventory")} == set()


def test_every_sector_has_a_gridding_sector(uk):
    assert uk.rows("select distinct sector from inventory where gnfr is null") == []
