"""The world's tables as files, and the elemental balance as a method for openLCA."""

import csv
import json
import uuid
import zipfile

import duckdb
import olca_schema as olca
import openpyxl
import pytest
from olca_schema.zipio import ZipReader

from tests.world.comparing import assert_rows, close_to
from tests.world.ledger import C, H, O, inventory_rows, molar_mass, species_rows
from vocflow.errors import InputError
from vocflow.exports.wide_tables import write_wide_table

PLANT = "select year, source, emission_t, in_total, notation_key from inventory where dataset = 'plant' order by all"
PLANT_ROWS = [(2018, "Joinery", 8, True, None), (2019, "Aerosols", 5, True, None), (2019, "Joinery", 12, True, None)]


@pytest.mark.parametrize("table", ["speciated_inventory", "pocp_weighted_inventory", "carbon_inventory"])
def test_a_wide_table_takes_the_quick_way_to_the_ledgers_rows(export, out, warehouse, table):
    assert write_wide_table(warehouse, table, out, {})
    export("parquet", table)
    written, stored = duckdb.read_parquet(str(out)), warehouse.table(table)
    assert (written.columns, written.types) == (stored.columns, stored.types)
    assert_rows(duckdb, f"from read_parquet('{out}')", species_rows())


@pytest.mark.parametrize(("what", "rows"), [(PLANT, 3), ("mass_balance", len(inventory_rows()))])
def test_any_other_table_or_query_is_written_to_parquet_too(export, out, what, rows):
    export("parquet", what)
    assert len(duckdb.read_parquet(str(out))) == rows


@pytest.mark.parametrize("model", ["speciated_inventory", "carbon_inventory"])
def test_a_wide_table_takes_the_usual_way_if_the_project_has_its_own_version_of_a_model(warehouse, out, model):
    warehouse.execute(f"""create temporary table input_files as
        select source_file, if(source_file = 'assets/models/{model}.sql', 'other', sha256) as sha256
        from input_files""")
    assert not write_wide_table(warehouse, "carbon_inventory", out, {})
    assert not out.exists()


def test_a_workbook_has_a_bold_frozen_header_over_typed_cells(export, out):
    export("xlsx", PLANT)
    with out.open("rb") as file:
        sheet = openpyxl.load_workbook(file)["data"]
    assert list(sheet.values) == [("year", "source", "emission_t", "in_total", "notation_key"), *PLANT_ROWS]
    assert [cell.data_type for cell in sheet[2][:4]] == ["n", "s", "n", "b"]
    assert (sheet.freeze_panes, sheet["B1"].font.b, sheet["B2"].font.b) == ("A2", True, False)
    assert [(one.min, one.max, int(one.width)) for one in sheet.column_dimensions.values()] == [(1, 5, 20)]


def test_a_workbook_takes_what_is_no_finite_number_as_text_up_to_a_cells_limit(export, out):
    export("xlsx", "select 'inf'::double, date '2020-02-29', repeat('x', 32767)")
    with out.open("rb") as file:
        assert list(openpyxl.load_workbook(file)["data"].values)[1] == ("inf", "2020-02-29", "x" * 32767)
    with pytest.raises(InputError, match="row 1 has text past"):
        export("xlsx", "select repeat('x', 32768)")


def test_a_csv_file_gets_the_release_once_and_its_columns_types_and_units(export, out, world):
    def written(what):
        export("csv", what)
        about = json.loads(out.with_name("out-metadata.json").read_text())
        return list(csv.reader(out.read_text(encoding="utf-8-sig").splitlines())), about["tableSchema"]["columns"]

    release = world.value("select release_id from warehouse_info")
    rows, columns = written(PLANT)
    assert rows[1:] == [
        [str(year), source, f"{tonnes}.0", "True", "", release] for year, source, tonnes, *_ in PLANT_ROWS
    ]
    assert [column["titles"] for column in columns] == rows[0]
    assert [column["datatype"] for column in columns[:3]] == ["integer", "string", "double"]
    assert [column.get("schema:unitText") for column in columns] == [None, None, "t", None, None, None]
    assert "whole emission" in str(written("source_profiles")[1])
    assert written("select release_id, 1 as one from warehouse_info") == (
        [["release_id", "one"], [release, "1"]],
        [written("select release_id from warehouse_info")[1][0], {"titles": "one", "datatype": "integer"}],
    )


@pytest.fixture
def method(export, out, cold):
    """The factors of each category, by the flow's name and context."""
    cold.write(
        "list/Contexts.csv",
        "Directionality,Media,Place\nResource,Ground,\nEmission,Air,\nEmission,Air,Urban\nEmission,Water,",
    )
    cold.write(
        "list/ChemicalsFlowables.csv",
        """
        Flowable,CAS No,Formula,Unit
        Spirit,64-17-5,,kg
        SPIRIT,,C6H6,kg
        Marsh gas,64-17-6,CH4,kg
        Water,,H2O,kg
        Carbon-14,,C,kBq
        Heat,,C,MJ
        """,
    )
    cold.write("list/GeologicalFlowables.csv", "Flowable,Unit\nCrude oil,MJ\nPeat,m3\nOur rock,kg")

    def exported(*words):
        summary = export("openlca", "--flowables", cold.root / "list", *words).stdout
        with ZipReader(out) as package:
            (found,) = package.read_each(olca.ImpactMethod)
            categories = [package.read_impact_category(one.id) for one in found.impact_categories]
        return summary, {(one.name, one.ref_unit): one.impact_factors or [] for one in categories}

    return exported


def test_a_resources_carbon_is_positive_and_an_emissions_negative_in_every_context(method, out):
    summary, categories = method()
    # NETL gives crude oil 0.846. The second spirit is a repeat, and the CAS number of marsh gas is false.
    carbon = {"Spirit": 2 * C / molar_mass(2, 6, 1), "Marsh gas": C / molar_mass(1, 4), "Crude oil": 0.846}
    contexts = {
        **{"Resource": {"resource/ground": 1}, "Emission/Air": {"emission/air": -1, "emission/air/urban": -1}},
        **{"Emission/Water": {"emission/water": -1}, "Emission/Ground": {}, "Technosphere": {}},
    }
    found = {
        name: [(one.flow.name, one.flow.category, one.value) for one in factors] for name, factors in categories.items()
    }
    assert found == {
        (f"Carbon Content – {name} Flows", "kg C"): close_to(
            [
                (flow, f"Elementary flows/{context}", sign * share)
                for context, sign in signs.items()
                for flow, share in carbon.items()
            ]
        )
        for name, signs in contexts.items()
    }
    oil = categories["Carbon Content – Resource Flows", "kg C"][-1]
    assert oil.flow.id == str(uuid.uuid3(uuid.NAMESPACE_OID, "crude oil/resource/ground/mj"))
    assert ": 12 factors. 1 of 5 flowables are left out" in summary
    assert json.loads(zipfile.Path(out, "olca-schema.json").read_text()) == {"version": 2}


def test_another_element_is_counted_from_formulas_alone(method):
    summary, categories = method("--element", "oxygen")
    factors = {one.flow.name: one.value for one in categories["Oxygen Content – Resource Flows", "kg O"]}
    assert factors == close_to({"Spirit": O / molar_mass(2, 6, 1), "Water": O / (2 * H + O)})
    assert ": 8 factors. 2 of 5 flowables" in summary
