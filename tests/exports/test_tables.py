import csv
import json
import shutil

import csvw
import duckdb
import openpyxl
import pytest

from vocflow.errors import InputError
from vocflow.exports.tables import export_table

QUERY = "select '=1+1' as source, '-' as notation_key, -1.5::double as emission_t;"


@pytest.fixture
def export(example, cold):
    def exported(kind, what=QUERY):
        export_table(example.project.warehouse, what, kind, cold.root / f"out.{kind}")
        return cold.root / f"out.{kind}"

    return exported


@pytest.fixture
def release(example):
    return example.value("select release_id from warehouse_info")


def test_a_workbook_keeps_text_as_text_and_gives_units_and_release(export, release):
    book = openpyxl.load_workbook(export("xlsx"))
    assert [(cell.value, cell.data_type) for cell in book["data"][2]] == [("=1+1", "s"), ("-", "s"), (-1.5, "n")]
    assert {("emission_t", "t"), ("release_id", release)} <= {row[:2] for row in book["about"].values}


def test_csv_keeps_text_as_text_and_gives_units_and_release(export, release):
    path = export("csv")
    assert list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))[1] == ["'=1+1", "-", "-1.5", release]
    assert json.loads(path.with_name("out.csv-metadata.json").read_text())["columns"][2]["unit"] == "t"


def test_the_file_beside_a_csv_is_csvw(export, release):
    with pytest.warns(UserWarning, match="Invalid property") as warned:
        table = csvw.Table.from_file(export("csv").with_name("out.csv-metadata.json"))
    assert [str(one.message).split()[2] for one in warned] == ["release_id", "query", "columns"]
    assert [list(row.values()) for row in table] == [["'=1+1", "-", -1.5, release]]
    assert table.tableSchema.columns[2].common_props["schema:unitText"] == "t"


def test_parquet_holds_a_whole_view_with_units_and_release(example, cold, release):
    path = cold.root / "it's.parquet"
    assert example.run_here("export", "parquet", "carbon_inventory", "--out", path).returncode == 0
    assert duckdb.read_parquet(str(path)).sum("emission_t").fetchall() == [(pytest.approx(290_000),)]
    about = dict(
        duckdb.execute("select decode(key), decode(value) from parquet_kv_metadata(?)", [str(path)]).fetchall()
    )
    assert about["release_id"] == release
    assert {one["name"]: one.get("unit") for one in json.loads(about["columns"])}["carbon_t"] == "t"


@pytest.mark.parametrize(
    ("kind", "what", "message"),
    [
        ("xlsx", "from range(1048576)", "use parquet"),
        ("csv", "specie", "does not exist"),
        ("csv", "select 1; select 2", "exactly one SELECT"),
        ("parquet", "from read_text('pyproject.toml')", "disabled"),
    ],
)
def test_a_refused_export_leaves_no_file(export, cold, kind, what, message):
    with pytest.raises(InputError, match=message):
        export(kind, what)
    assert list(cold.root.iterdir()) == []


def test_a_projects_own_version_of_a_wide_table_is_exported_as_it_is(example, cold):
    copy = shutil.copy(example.project.warehouse, cold.root / "copy.duckdb")
    with duckdb.connect(copy) as connection:
        connection.execute("update input_files set sha256 = 'other' where source_file like '%/speciated_inventory.sql'")
        connection.execute("update speciated_inventory set species = 'renamed'")
    export_table(copy, "speciated_inventory", "parquet", cold.root / "rows.parquet")
    assert duckdb.read_parquet(str(cold.root / "rows.parquet")).unique("species").fetchall() == [("renamed",)]
