import hashlib
import json
import shutil

import pytest
from pytest import approx

from tests.support import NAEI_REPORT, Sandbox
from vocflow.engine.running import run_step
from vocflow.steps.publish import is_up_to_date
from vocflow.warehouse.releases import Releases

HEADER = "year,sector,source,emission,unit\n"


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory, example):
    """A new submission under a new name, in which dry cleaning grows and changes solvent, a source opens, and a POCP
    is revised.
    """
    sandbox = Sandbox(tmp_path_factory.mktemp("recalculated")).primed_from(example)
    rules = "sector,profile_id,assignment,reason\n2D3f,assumed:{},assumed,r"
    sandbox.write("assets/reference/assignments_mine.csv", rules.format("ethanol"))
    sandbox.build(
        sandbox.write("s2025.csv", HEADER + "2000,2D3f,Shops,100,t\n2000,2D3f,Closed,7,t\n2000,1B2aiv,Same,5,t")
    )
    sandbox.write("assets/reference/assignments_mine.csv", rules.format("hexane"))
    sandbox.edit_builtin(NAEI_REPORT, "\nhexane\t48.2\t", "\nhexane\t50.2\t")
    return sandbox.build(
        sandbox.write("s2026.csv", HEADER + "2000,2D3f,Shops,120,t\n2000,1B2aiv,Same,5,t\n2000,9Z,Opened,9,t")
    )


def test_a_recalculation_is_split_into_totals_profiles_and_factors(recalculated):
    rows = json.loads(recalculated.run_here("diff", "--format", "json").stdout)
    parts = {
        (row["sector"], row["species"], row["measure"]): [
            row[f"from_{part}_t"] for part in ("totals", "profiles", "factors")
        ]
        for row in rows
    }
    assert parts["2D3f", "ethanol", "emission_t"] == approx([13, -120, 0])
    assert parts["2D3f", "hexane", "emission_t"] == approx([0, 120, 0])
    assert parts["2D3f", "hexane", "ethylene_eq_t"] == approx([0, 120 * 0.482, 120 * 0.02])
    assert parts["9Z", "unspeciated", "emission_t"] == approx([9, 0, 0])
    assert [key for key in parts if key[0] == "1B2aiv"] == [("1B2aiv", "hexane", "ethylene_eq_t")]
    assert "The largest changes by sector" in recalculated.run_here("diff").stdout


def test_a_release_records_what_it_was_built_from(recalculated):
    old, new = json.loads(recalculated.run_here("releases", "--format", "json").stdout)
    assert (old["is_published"], new["is_published"], new["format_version"]) == (False, True, 1)
    assert new["inputs"]["s2026.csv"] == hashlib.sha256((recalculated.root / "s2026.csv").read_bytes()).hexdigest()
    assert new["settings"]["default_carbon_fraction"] == 0.3883
    assert recalculated.value("select release_id from warehouse_info") == new["id"]


def test_the_report_shows_the_recalculation(recalculated):
    assert recalculated.run_here("report").returncode == 0
    assert "+0.022" in recalculated.project.report.read_text(encoding="utf-8")


def test_a_restored_release_survives_pruning(recalculated, cold):
    shutil.copytree(recalculated.project.output_folder, cold.project.output_folder)
    old, new = Releases(cold.project).all()
    assert cold.run_here("releases", "restore", old.id[-6:]).returncode == 0
    assert cold.value("select sum(emission_t) from inventory") == 112
    assert cold.run_here("releases", "prune", "--keep", 1).returncode == 0
    assert Releases(cold.project).all() == [old, new]
    cold.run_here("releases", "restore", new.id)
    cold.run_here("releases", "prune", "--keep", 1)
    assert Releases(cold.project).all() == [new]
    assert "no such release" in cold.run_here("releases", "restore", old.id).stderr


@pytest.mark.slow
def test_only_what_has_changed_is_built_again(sandbox):
    def rebuilt():
        build = sandbox.plan()
        return {step.name for step in build.steps.values() if not run_step(step, build).is_reused}

    assert rebuilt() == set()
    sandbox.build()
    assert is_up_to_date(sandbox.plan())
    assert "Nothing has changed" in sandbox.run_here("build").stdout
    sandbox.write("assets/models/mine.sql", "select count(*) as n from species")
    assert not is_up_to_date(sandbox.plan())
    assert rebuilt() == {"mine", "input_files", "fetched_files", "quality_flags"}
    next(sandbox.project.staging_folder.glob("inventory/2020/*")).unlink()
    assert rebuilt() == {"inventory"}


@pytest.mark.slow
def test_the_same_inputs_give_the_same_rows(cold, example):
    assert cold.build().tables() == example.tables()
