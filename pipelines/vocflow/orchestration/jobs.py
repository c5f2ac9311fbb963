"""A project's Dagster definitions."""

import os
from pathlib import Path
from typing import Any

import dagster as dg

from vocflow.engine.freshness import own_key
from vocflow.errors import InputError
from vocflow.inputs import Inputs
from vocflow.orchestration.assets import Observer, refusal_asset, report_asset, step_asset, warehouse_asset
from vocflow.orchestration.drafts import draft_sensor
from vocflow.orchestration.instance import QUIET_CONSOLE, YEARS
from vocflow.orchestration.resource import ProjectResource
from vocflow.orchestration.scale_out import broker_url, celery_executor
from vocflow.orchestration.triggers import annual_schedule, file_sensor
from vocflow.project import Project
from vocflow.settings import Settings, load_settings
from vocflow.steps.plan import current_plan

BUILD_JOB = "build"
PROJECT_VARIABLE = "VOCFLOW_PROJECT"
INPUTS_VARIABLE = "VOCFLOW_INPUTS"


def build_job(
    project: Project,
    inputs: Inputs,
    years: list[str],
    observer: Observer | None = None,
    *,
    is_locked: bool = False,
    is_draft: bool = False,
) -> dg.JobDefinition:
    """The job for these years. A run takes one range of partitions, so only the chosen years are defined."""
    options = {"is_distributed": bool(broker_url()), "is_locked": is_locked, "is_draft": is_draft}
    resource = ProjectResource.of(project, inputs, **options)
    assets = _assets(resource, dg.StaticPartitionsDefinition(years), observer)
    definitions = dg.Definitions(assets, jobs=[_job()], resources={"project": resource}, executor=_executor())
    return definitions.resolve_job_def(BUILD_JOB)


def rebuild_job(root: str, inputs: str, years: list[str], is_draft: bool = False) -> dg.JobDefinition:
    """The job of `build_job`, from the plain values that can be sent to a worker."""
    return build_job(Project.at(Path(root)), Inputs.from_json(inputs), years, is_draft=is_draft)


def definitions_from_environment() -> dg.Definitions:
    """The UI's and the daemon's definitions. They load even if a declaration is wrong, so that a run can say why."""
    project = Project.at(Path(os.environ.get(PROJECT_VARIABLE, ".")))
    inputs = Inputs.from_json(os.environ.get(INPUTS_VARIABLE, "{}"))
    resource = ProjectResource.of(project, inputs, follows_last_build=True, is_distributed=bool(broker_url()))
    settings, is_sound = Settings(), True
    try:
        settings = load_settings(project)
        assets = _assets(resource, dg.DynamicPartitionsDefinition(name=YEARS), None)
    except InputError as error:
        assets, is_sound = [refusal_asset(error)], False
    return dg.Definitions(
        assets,
        jobs=[_job()],
        schedules=[annual_schedule(BUILD_JOB, resource, settings, is_partitioned=is_sound)],
        sensors=[file_sensor(BUILD_JOB, resource, settings, is_partitioned=is_sound), draft_sensor(project)],
        resources={"project": resource},
        executor=_executor(),
    )


def _assets(
    resource: ProjectResource, years: dg.PartitionsDefinition, observer: Observer | None
) -> list[dg.AssetsDefinition]:
    steps, versions = current_plan(resource.project), _code_versions(resource)
    tables = (step_asset(step, years, observer, versions.get(name)) for name, step in steps.items())
    return [*tables, warehouse_asset(steps), report_asset]


def _code_versions(resource: ProjectResource) -> dict[str, str]:
    """A step's files count as its code, so that the UI shows a table as out of date once one of them is edited."""
    try:
        build = resource.build()
        return {name: own_key(step, build) for name, step in build.steps.items()}
    except (InputError, OSError):
        # A run will meet the same fault, and show it.
        return {}


def _job() -> Any:
    description = "Build the chosen years, and publish the warehouse."
    return dg.define_asset_job(BUILD_JOB, description=description, config=QUIET_CONSOLE)


def _executor() -> dg.ExecutorDefinition:
    return celery_executor() if broker_url() else dg.in_process_executor
