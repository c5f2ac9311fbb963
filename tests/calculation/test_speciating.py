"""`speciate_inventory` gives what a build gives."""

import shutil
import subprocess
import sys

import pandas as pd
import polars as pl
import pytest
from polars.testing import assert_frame_equal
from pytest import approx

import vocflow
from tests.support import NAEI_EXPORT, shared

KEY = "dataset, year, input_row, profile_id, species_id"
CARBON = "carbon_fraction, carbon_basis, carbon_t, indirect_co2_t, fossil_carbon_t, biogenic_carbon_t"
COMPOUNDS = f"""
    from (from pocp_weighted_inventory order by {KEY})
    positional join (select {CARBON} from carbon_inventory order by {KEY})
"""
DISTILLERIES = {"year": [2019, 2020, 2020], "country": ["FR", "FR", "DE"], "sector": "2H2", "unit": "t"}


def published(sandbox, sql):
    with vocflow.connect(sandbox.root) as connection:
        return pl.DataFrame(connection.sql(sql))


def assert_same(ours, theirs):
    assert ours.height
    assert_frame_equal(ours, theirs, check_row_order=False, rel_tol=1e-9, abs_tol=0)


def test_files_give_the_rows_and_flags_of_a_build(world):
    result = vocflow.speciate_inventory(world.project.own_inventories(), project=world.root)
    assert_same(result.compounds, published(world, COMPOUNDS))
    assert_same(result.totals, published(world, "from species_totals"))
    flags = published(world, "from quality_flags")
    assert {"unassigned_source", "negative_emission", "duplicate_species"} <= set(result.flags["code"])
    assert_same(result.flags, flags.join(result.flags, on="table_name", how="semi"))
    assert result.flags["table_name"][0] == "inventory"


@pytest.mark.parametrize(
    "frame",
    [
        pl.DataFrame(DISTILLERIES | {"emission": [1.234, 2e-7, float("nan")]}),
        pd.DataFrame(DISTILLERIES | {"emission": [1.234, 2e-7, None]}, index=[7, 8, 9]),
        pd.DataFrame(DISTILLERIES | {"emission": [1.234, 2e-7, None]}).astype({"year": float}).set_index("sector"),
        pd.DataFrame({"country": ["FR"], "sector": "2H2", "unit": "kg", 2019: 1234, 2020: 2e-4}),
    ],
)
def test_a_frame_is_read_as_its_file_would_be(world, frame):
    if "emission" in frame.columns:
        with pytest.raises(vocflow.InputError, match=r"frame\.csv, row 4.*empty"):
            vocflow.speciate_inventory(frame, world.root)
    rows = vocflow.speciate_inventory(frame[:2], world.root).compounds
    # Ethanol's POCP is 39.9, and 24.022 of its 46.069 g/mol are carbon.
    assert rows["dataset", "year", "species", "emission_t", "ethylene_eq_t", "carbon_t"].rows() == [
        ("frame", year, "ethanol", approx(tonnes), approx(0.399 * tonnes), approx(tonnes * 24.022 / 46.069))
        for year, tonnes in ((2019, 1.234), (2020, 2e-7))
    ]


def test_it_follows_rules_that_have_not_been_built_and_writes_nothing(cold):
    frame = pl.DataFrame({"year": 2020, "sector": "2H2", "emission (t)": 8})
    cold.write(
        "assets/reference/assignments_mine.csv", "sector,profile_id,assignment,reason\n2H2,assumed:hexane,proxy,r"
    )
    result = vocflow.speciate_inventory([frame, frame], cold.root)
    assert result.totals["dataset", "species", "emission_t"].rows() == [
        ("frame1", "hexane", 8),
        ("frame2", "hexane", 8),
    ]
    assert result.sql("select sum(emission_t) as t from carbon_inventory").df()["t"].tolist() == [16]
    shutil.rmtree(cold.root / "assets")
    assert vocflow.speciate_inventory(frame, cold.root).totals["species"][0] == "ethanol"
    assert list(cold.root.iterdir()) == []


def test_a_model_that_loses_mass_is_refused_as_in_a_build(cold):
    cold.edit_builtin("assets/models/speciated_inventory.sql", "left join shares", "join shares")
    with pytest.raises(vocflow.InputError, match="mass is not conserved"):
        vocflow.speciate_inventory(pl.DataFrame({"year": 2020, "sector": "1A4bi", "emission (t)": 8}), cold.root)


@pytest.mark.parametrize(
    ("given", "error", "message"),
    [("none.csv", vocflow.InputError, "no such file"), ({"year": 1}, TypeError, "not dict"), ([], ValueError, "one")],
)
def test_what_is_no_table_is_refused(world, given, error, message):
    with pytest.raises(error, match=message):
        vocflow.speciate_inventory(given, world.root)


@pytest.mark.slow
def test_it_needs_neither_dagster_nor_pyarrow_and_leaves_the_moved_module_alone(tmp_path):
    program = """if True:
        import sys
        sys.modules["dagster"] = sys.modules["pyarrow"] = None
        import pandas, vocflow, vocflow.speciate
        frame = pandas.DataFrame({"year": [2020], "sector": "2H2", "emission (t)": 8})
        print(vocflow.speciate.__name__, vocflow.speciate_inventory(frame).sql("from species_totals").df().species[0])
    """
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True)
    assert printed.split() == ["vocflow.libraries.speciate", "ethanol"]


def test_the_uk_equals_its_build(uk):
    result = vocflow.speciate_inventory(shared(NAEI_EXPORT), uk.root)
    assert_same(result.totals, published(uk, "from species_totals"))
