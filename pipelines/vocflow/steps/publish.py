"""The last step: publish what is staged, if all of it is current and has passed its checks."""

from vocflow.errors import InputError
from vocflow.steps.plan import WAREHOUSE
from vocflow.steps.running import is_current
from vocflow.steps.step import Build
from vocflow.warehouse.publishing import Source, publish


def publish_build(build: Build) -> None:
    """Dagster lets any asset be launched alone, so this does not rely on the other steps having run before it."""
    for step in build.steps.values():
        if not is_current(step, build):
            problem = f"{step.name} is not built, has failed a check, or is older than its inputs. Run the whole build."
            raise InputError(WAREHOUSE, problem)
    sources = [
        Source(step.table, step.view.sql, is_view=True)
        if step.view
        else Source(step.table, build.staged(step.name).select())
        for step in build.steps.values()
        if step.table.published
    ]
    publish(sources, build.project.warehouse)
