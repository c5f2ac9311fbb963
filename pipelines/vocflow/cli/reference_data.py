"""The reports' tables, for commands that must also work before the first build."""

from collections.abc import Sequence
from pathlib import Path

import duckdb

from vocflow.errors import InputError
from vocflow.project import Project
from vocflow.warehouse.reading import open_warehouse
from vocflow.warehouse.releases import warehouse_path


def open_tables(
    project: Project, names: Sequence[str], speciate: Path | None = None, release: str | None = None
) -> duckdb.DuckDBPyConnection:
    """That release or the published one; or, if there is none or a library is named, just these tables, built now."""
    if release is not None:
        if speciate:
            raise InputError("--release", "a release has its own SPECIATE. Give --release or --speciate, and not both.")
        return open_warehouse(warehouse_path(project, release))
    if project.warehouse.is_file() and speciate is None:
        return open_warehouse(project.warehouse)
    from vocflow.engine.running import stage
    from vocflow.engine.step import Build
    from vocflow.steps.plan import plan_steps

    build = Build(project, plan_steps(project), speciate=speciate)
    with project.build_lock():
        stage(build, *names)
        connection = build.connect(names)
        for name in names:
            # Held in memory, because a build may replace the staged files once the lock is let go.
            connection.execute(f"create temporary table held as from {name}; drop view {name}")
            connection.execute(f"alter table held rename to {name}")
    return connection
