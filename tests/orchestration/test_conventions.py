"""vocflow as a Dagster project: versions, events, checks, logs and history."""

import dagster as dg
import pytest

from tests.support import Sandbox
from vocflow.inputs import Inputs
from vocflow.orchestration import event_log
from vocflow.orchestration.history import prune_runs
from vocflow.orchestration.instance import open_instance
from vocflow.orchestration.jobs import build_job

pytestmark = pytest.mark.slow

RULE = "sector,profile_id,assignment,reason\n1B2aiv,assumed:hexane,assumed,r"


def specs(sandbox):
    layer = build_job(sandbox.project, Inputs(), ["2020"]).asset_layer
    return {key.to_user_string(): layer.get(key) for key in layer.executable_asset_keys}


def run(sandbox, instance, *tables):
    """These assets for 2021, with no run config, as a backfill launches them."""
    job = build_job(sandbox.project, Inputs(), ["2020", "2021"])
    assets = [one for one in job.asset_layer.asset_graph.assets_defs if one.key.to_user_string() in tables]
    return dg.materialize(assets, instance=instance, partition_key="2021")


@pytest.fixture(scope="module")
def rebuilt(tmp_path_factory, example):
    """The results of a run for one year, of another after a rule has changed, and of a third after nothing has."""
    sandbox = Sandbox(tmp_path_factory.mktemp("rebuilt")).primed_from(example)
    with open_instance(sandbox.project) as instance:
        first = run(sandbox, instance, "assignments", "source_profiles")
        sandbox.write("assets/reference/assignments_mine.csv", RULE)
        return sandbox, [first, *(run(sandbox, instance, "assignments", "source_profiles") for _ in range(2))]


def test_a_code_version_follows_the_assets_own_files(cold):
    before = specs(cold)
    cold.write("assets/reference/assignments_mine.csv", RULE)
    changed = {name for name, spec in specs(cold).items() if spec.code_version != before[name].code_version}
    assert all(spec.code_version for spec in before.values())
    assert "assignments" in changed
    assert not changed & {"inventory", "naei_2000_pocp", "speciated_inventory"}


def test_a_data_version_follows_the_content(rebuilt):
    first, second, third = (
        result.asset_materializations_for_node("assignments")[0].tags["dagster/data_version"] for result in rebuilt[1]
    )
    assert first != second == third


def test_a_year_that_is_rebuilt_unasked_gets_its_event(rebuilt):
    years = [
        sorted(one.partition for one in run.asset_materializations_for_node("source_profiles")) for run in rebuilt[1]
    ]
    assert years == [["2021"], ["2020", "2021"], ["2021"]]


def test_a_note_is_metadata_and_a_table_with_no_columns_has_no_check(rebuilt, cold):
    result = rebuilt[1][0]
    assert "profile_fallback" in result.asset_materializations_for_node("assignments")[0].metadata
    checks = {one.check_name for one in result.get_asset_check_evaluations()}
    assert "unusable_profile" in checks
    assert "profile_fallback" not in checks
    cold.write("assets/models/mine.sql", "select 1")
    assert not specs(cold)["mine"].check_keys


def test_a_run_with_no_config_prints_no_debug_line_and_logs_its_events(sandbox, capfd):
    sandbox.write("dagster.yaml", "telemetry: {enabled: false}")
    with open_instance(sandbox.project) as instance:
        result = run(sandbox, instance, "inventory")
        assert dg.DagsterEventType.STEP_SUCCESS in [one.dagster_event_type for one in instance.all_logs(result.run_id)]
    assert "DEBUG" not in capfd.readouterr().err


def test_old_runs_are_pruned_with_their_files(rebuilt):
    sandbox, results = rebuilt
    assert prune_runs(sandbox.project, 2) == (1, 2)
    assert sandbox.run_here("runs", "prune", "--keep", 1).stdout == "Removed 1 runs. 1 are left.\n"
    files = {path.stem for path in (sandbox.project.dagster_home / "history" / "runs").glob("*.db")}
    assert files == {"index", results[-1].run_id}
    with open_instance(sandbox.project) as instance:
        assert instance.get_latest_materialization_event(dg.AssetKey("assignments")).run_id == results[-1].run_id


def test_the_stock_log_is_used_if_dagsters_class_changes(cold, monkeypatch):
    def storage():
        with open_instance(cold.project) as instance:
            return type(instance.event_log_storage)

    assert storage() is event_log.QuickEventLog
    stock = event_log.SqliteEventLogStorage
    connect = stock._connect
    monkeypatch.setattr(stock, "_connect", lambda self, name, retries=1: connect(self, name))
    assert storage() is stock
