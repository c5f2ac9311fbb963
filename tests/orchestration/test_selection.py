"""A build runs only the tables that need it, and Dagster's record of the others stays true."""

import dagster as dg
import pytest

from tests.support import Sandbox
from vocflow.inputs import Inputs
from vocflow.orchestration.history import prune_runs
from vocflow.orchestration.instance import open_instance
from vocflow.orchestration.launch import run_build
from vocflow.orchestration.selection import tables_to_run

pytestmark = pytest.mark.slow
RULES = "assets/reference/assignments_mine.csv"
YEARS = [2020, 2021]


def build(sandbox):
    """The reasons that the build failed, and the tables that its run built."""
    reasons = run_build(sandbox.project, Inputs(), YEARS, YEARS, lambda outcome: None)
    with open_instance(sandbox.project) as instance:
        logs = instance.all_logs(instance.get_runs(limit=1)[0].run_id, of_type=dg.DagsterEventType.STEP_SUCCESS)
    return reasons, {one.step_key for one in logs}


def test_each_run_has_what_is_out_of_date_or_not_on_record(tmp_path, example):
    sandbox = Sandbox(tmp_path).primed_from(example)
    # Every table is current, but Dagster has seen none.
    assert build(sandbox) == ([], {*sandbox.plan().steps, "warehouse", "report"})

    sandbox.write(RULES, "sector,profile_id,assignment,reason\n1B2aiv,assumed:hexan,assumed,r")
    assert "assumed:hexan" in build(sandbox)[0][0]
    # With the rule gone, the tables that the failed run never reached are current, yet shown as not built by it.
    (sandbox.root / RULES).unlink()
    reasons, built = build(sandbox)
    assert not reasons
    assert {"assignments", "source_profiles", "species_totals", "warehouse"} <= built
    assert not built & {"inventory", "sectors", "profile_cells", "lumped_species", "naei_2000_pocp"}

    sandbox.write("assets/models/mine.sql", "select 7")
    of_every_file = {"input_files", "fetched_files", "quality_flags", "flag_reviews"}
    assert build(sandbox) == ([], {"mine", *of_every_file, "warehouse", "report"})
    assert sandbox.value("from mine") == 7

    # Only the failed run is not the last to have built something.
    assert prune_runs(sandbox.project, 1) == (1, 3)
    with open_instance(sandbox.project) as instance:
        assert tables_to_run(instance, sandbox.plan(), ["2020", "2021"]) == set()
        assert "inventory" in tables_to_run(instance, sandbox.plan(), ["2021"])
        instance.delete_run(instance.get_runs()[-1].run_id)
        assert "sectors" in tables_to_run(instance, sandbox.plan(), ["2020", "2021"])
