"""The three large tables are stored and checked whole, unless the project sets a limit."""

import pytest

from vocflow.cli.summary import summarise
from vocflow.engine import checking, step
from vocflow.errors import InputError

STORED = {"speciated_inventory", "pocp_weighted_inventory", "carbon_balance"}


def stored(sandbox):
    return STORED & {name for (name,) in sandbox.rows("select table_name from duckdb_tables()")}


def test_they_are_tables(example):
    assert stored(example) == STORED
    assert "as views" not in summarise(example.project)


def test_they_are_tables_for_europe_too(published):
    assert published.value("select count(*) from speciated_inventory") > 20_000_000
    assert stored(published) == STORED


@pytest.mark.slow
def test_past_the_limit_they_are_views_with_the_same_rows_and_the_summary_says_so(sandbox, example, monkeypatch):
    monkeypatch.setattr(step, "_SOURCE_ROWS_PER_BATCH", 1)
    rows = example.value("select count(*) from speciated_inventory")
    sandbox.write("vocflow.yaml", f"max_stored_rows: {rows - 1}")
    assert stored(sandbox.build()) == {"carbon_balance"}
    assert f"over {rows - 1:,} rows: pocp_weighted_inventory, speciated_inventory." in summarise(sandbox.project)
    ours, theirs = sandbox.tables(), example.tables()
    assert {name for name in theirs if ours[name] != theirs[name]} == {"input_files"}
    sandbox.write("vocflow.yaml", f"max_stored_rows: {rows}")
    assert sandbox.table("speciated_inventory").height == rows


@pytest.mark.parametrize("fewest_screened", [1, 10**6])
def test_one_bad_row_in_any_year_is_found(sandbox, monkeypatch, fewest_screened):
    monkeypatch.setattr(step, "_SOURCE_ROWS_PER_BATCH", 1)
    monkeypatch.setattr(checking, "_FEWEST_ROWS_SCREENED", fewest_screened)
    monkeypatch.setattr(checking, "_ROWS_PER_CHECK", 100)
    sandbox.edit_builtin(
        "assets/models/speciated_inventory.sql",
        "    shares.cas,",
        "    if(year = 2020 and sector = '2H2', '1-1-1', shares.cas) as cas,",
    )
    with pytest.raises(InputError, match='cas is "1-1-1"'):
        sandbox.table("speciated_inventory")


def test_many_years_are_read_whole_or_in_part_and_follow_an_edit(sandbox):
    def staged(tonnes_in_2003):
        rows = "".join(f"{year},2D3f,{tonnes_in_2003 if year == 2003 else year - 2000}\n" for year in range(2001, 2011))
        build = sandbox.plan(sandbox.write("mine.csv", f"year,sector,emission (t)\n{rows}"))
        return sandbox.stage(build, "mass_balance").staged("mass_balance")

    assert staged(3).read()["speciated_t"].to_list() == [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
    table = staged(30)
    assert len(table.files()) == 1
    assert table.read()["speciated_t"].to_list() == [1, 2, 30, 4, 5, 6, 7, 8, 9, 10]
    assert table.read(["2003", "2005"])["speciated_t"].to_list() == [30, 5]


def test_screened_rows_are_counted(sandbox, example, monkeypatch):
    monkeypatch.setattr(step, "_SOURCE_ROWS_PER_BATCH", 1)
    monkeypatch.setattr(checking, "_FEWEST_ROWS_SCREENED", 1)
    build = sandbox.plan()
    rows = example.value("select count(*) from speciated_inventory")
    assert checking.check_table(build.steps["speciated_inventory"], build) == (rows, [])


@pytest.mark.parametrize(("value", "is_inlined"), [("1", True), ("random()", False)])
def test_only_a_query_that_always_gives_the_same_rows_is_staged_as_a_query(cold, value, is_inlined):
    cold.write("assets/models/mine.sql", f"-- staged: query\nselect {value} as value")
    build = cold.stage(cold.plan(), "mine")
    assert build.staged("mine").has_rows() != is_inlined
    assert build.read("mine").equals(build.read("mine"))
