"""A project's Dagster definitions."""

import os
from pathlib import Path

import dagster as dg

from vocflow.inputs import Inputs
from vocflow.orchestration.assets import Observer, step_asset, warehouse_asset
from vocflow.orchestration.resource import ProjectResource
from vocflow.project import Project
from vocflow.steps.plan import plan_steps

BUILD_JOB = "build"
YEARS = "inventory_year"
PROJECT_VARIABLE = "VOCFLOW_PROJECT"
INPUTS_VARIABLE = "VOCFLOW_INPUTS"
# Every event is in the UI, and the command line reports failures itself.
_QUIET_CONSOLE = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}


def project_definitions(
    project: Project,
    inputs: Inputs,
    years: dg.PartitionsDefinition | None = None,
    observer: Observer | None = None,
) -> dg.Definitions:
    steps = plan_steps(project)
    partitions = years or dg.DynamicPartitionsDefinition(name=YEARS)
    return dg.Definitions(
        assets=[*(step_asset(step, steps, partitions, observer) for step in steps.values()), warehouse_asset(steps)],
        jobs=[
            dg.define_asset_job(
                BUILD_JOB, description="Build the chosen years, and publish the warehouse.", config=_QUIET_CONSOLE
            )
        ],
        resources={"project": ProjectResource.of(project, inputs)},
        executor=dg.in_process_executor,
    )


def definitions_from_environment() -> dg.Definitions:
    project = Project.at(Path(os.environ.get(PROJECT_VARIABLE, ".")))
    return project_definitions(project, Inputs.from_json(os.environ.get(INPUTS_VARIABLE, "{}")))
