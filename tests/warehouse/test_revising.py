"""A release that starts as a copy of the last one equals a release that is written anew."""

import shutil
from unittest import mock

import duckdb
import pytest

from tests.support import Sandbox
from vocflow.schemas.table import Table
from vocflow.steps import publish
from vocflow.warehouse import patching, publishing
from vocflow.warehouse.patching import patch_table
from vocflow.warehouse.releases import Release, Releases

ROWS = "select row // 3 as source, row % 3 as species, row / 7 as tonnes, 'a' as name from range(60) as rows(row)"
CATALOGUE = (
    "select table_name, constraint_text from duckdb_constraints() order by all",
    "select table_name, column_name, data_type, comment from duckdb_columns() where not internal order by all",
    "select table_name, comment from duckdb_tables() union all "
    "select view_name, comment from duckdb_views() where not internal order by all",
)


@pytest.fixture
def connection():
    with duckdb.connect() as connection:
        yield connection.execute(f"create table mine as {ROWS}")


@pytest.mark.parametrize(
    ("query", "rewritten"),
    [
        ("from rows", 0),
        ("select * replace (if(source = 4 and species = 1, tonnes + 1e-12, tonnes) as tonnes) from rows", 3),
        ("select * replace (if(source = 4 and species = 1, null, name) as name) from rows", 3),
        ("select * replace (if(source = 4, 2 - species, species) as species) from rows", 3),
        ("from rows where source != 4 and (source, species) != (5, 0)", 2),
        ("from rows union all from rows where source = 4 union all select 99, 0, 1, 'b'", 7),
    ],
)
def test_only_the_groups_that_differ_are_written_again(connection, query, rewritten):
    query = f"with rows as ({ROWS}) {query}"
    assert patch_table(connection, "mine", query, ["source"])
    assert connection.sql("from mine order by all").fetchall() == connection.sql(query).order("all").fetchall()
    assert connection.sql("select count(*) from mine where rowid >= 60").fetchall() == [(rewritten,)]


@pytest.mark.parametrize("query", ["from rows where source > 5", "select *, 1 as more from rows"])
def test_a_table_that_differs_much_is_left_to_be_written_anew(connection, query):
    assert not patch_table(connection, "mine", f"with rows as ({ROWS}) {query}", ["source"])
    assert connection.sql("from mine").fetchall() == connection.sql(ROWS).fetchall()


def test_a_long_table_keeps_text_too_long_for_a_dictionary(tmp_path):
    select = "select row, if(row = 7, repeat('x', 100_000), 'a') as text from range(130_000) as rows(row)"
    source = publishing.Source(Table("mine", "", ()), select, rows=10**6)
    publishing.write_warehouse([source], tmp_path / "mine.duckdb", Release.new("key", {}, {}))
    with duckdb.connect(tmp_path / "mine.duckdb") as written:
        assert written.sql("select count(*), sum(len(text)) from mine").fetchall() == [(130_000, 229_999)]


def written_anew(sandbox, folder):
    shutil.copytree(sandbox.root, folder, ignore=shutil.ignore_patterns("releases", "inventory.duckdb"))
    return Sandbox(folder).build()


@pytest.mark.slow
def test_each_revision_equals_a_release_that_is_written_anew(sandbox, tmp_path_factory, monkeypatch):
    monkeypatch.setattr(publishing, "_ROWS_OF_A_LONG_TABLE", 100)
    monkeypatch.setattr(patching, "_MOST_REPLACED_FRACTION", 0.9)
    rows = sandbox.build().value("select count(*) from speciated_inventory")
    edits = {
        "assets/reference/assignments_mine.csv": "sector,profile_id,assignment,reason\n1B2aiv,assumed:hexane,proxy,r",
        # Other tables have foreign keys to this one.
        "assets/reference/species_mine.csv": "species,kind,family,formula\nmoonshine,compound,alcohol,C2H6O",
        "assets/models/mine.sql": "select 7",
    }
    for file, content in edits.items():
        sandbox.write(file, content)
        fresh = written_anew(sandbox.build(), tmp_path_factory.mktemp("anew") / "project")
        assert sandbox.tables() == fresh.tables()
        assert [sandbox.rows(sql) for sql in CATALOGUE] == [fresh.rows(sql) for sql in CATALOGUE]
        if "assignments" in file:
            last = "select species from speciated_inventory order by rowid desc limit 1"
            assert sandbox.value(last) == "hexane"
            assert sandbox.value("select count(*) from speciated_inventory") < rows


@pytest.mark.slow
def test_a_small_release_is_revised_for_a_new_inventory(sandbox, tmp_path_factory):
    sandbox.build().write("raw/inventories/mine.csv", "year,sector,emission,unit\n2000,2D3f,7,t")
    with mock.patch.object(publish, "write_warehouse", wraps=publishing.write_warehouse) as write:
        sandbox.build()
    assert {"species", "inventory"} & set(write.call_args.args[-1].unchanged) == {"species"}
    fresh = written_anew(sandbox, tmp_path_factory.mktemp("anew") / "project")
    assert sandbox.tables() == fresh.tables()
    assert [sandbox.rows(sql) for sql in CATALOGUE] == [fresh.rows(sql) for sql in CATALOGUE]


@pytest.mark.slow
def test_a_release_that_someone_has_edited_is_not_copied(sandbox):
    releases = Releases(sandbox.build().project)
    with duckdb.connect(releases.path(releases.current())) as release:
        release.execute("delete from sectors")
    sandbox.write("assets/reference/assignments_mine.csv", "sector,assignment,reason\n5A,unassigned,r")
    assert sandbox.build().value("select count(*) from sectors") > 700
