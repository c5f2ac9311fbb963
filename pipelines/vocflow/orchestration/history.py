"""Pruning Dagster's history of runs."""

import sqlite3
from contextlib import closing

import dagster as dg

from vocflow.orchestration.instance import open_instance
from vocflow.project import Project


def prune_runs(project: Project, keep: int) -> tuple[int, int]:
    """Remove all but the newest runs. Returns how many were removed, and how many are left.

    A run stays while it is under way, or is the last to have built some table, because the UI shows its checks.
    """
    folder = project.dagster_home / "history" / "runs"
    with project.build_lock():
        with open_instance(project) as instance:
            runs: list[dg.DagsterRun] = list(instance.get_runs())
            latest = instance.get_latest_materialization_events(instance.get_asset_keys()).values()
            shown = {event.run_id for event in latest if event}
            old = [run.run_id for run in runs[keep:] if run.is_finished and run.run_id not in shown]
            for run_id in old:
                instance.delete_run(run_id)
        # Dagster empties a run's file without removing it, and leaves its checks and free pages in the index.
        for run_id in old:
            for path in folder.glob(f"{run_id}.db*"):
                path.unlink()
        if old and (folder / "index.db").is_file():
            with closing(sqlite3.connect(folder / "index.db", timeout=60, isolation_level=None)) as index:
                index.executemany("delete from asset_check_executions where run_id = ?", [(one,) for one in old])
                index.executescript("vacuum; pragma wal_checkpoint(truncate)")
    return len(old), len(runs) - len(old)
