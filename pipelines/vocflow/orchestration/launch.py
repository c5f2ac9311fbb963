"""Running the build job in this process."""

from collections.abc import Sequence

import dagster as dg

from vocflow.inputs import Inputs
from vocflow.orchestration.assets import Observer
from vocflow.orchestration.instance import offer_years, open_instance
from vocflow.orchestration.jobs import BUILD_JOB, project_definitions
from vocflow.project import Project
from vocflow.steps.running import Outcome


def run_build(
    project: Project, inputs: Inputs, available: Sequence[int], chosen: Sequence[int], observer: Observer
) -> list[str]:
    """Build the chosen years in one run. Returns the reasons that it failed, so none means that it published."""
    reasons: list[str] = []

    def observe(outcome: Outcome) -> None:
        reasons.extend(map(str, outcome.errors))
        observer(outcome)

    # A run takes one range of partitions. Defining only the chosen years makes any choice a range.
    years = [str(year) for year in chosen]
    job = project_definitions(project, inputs, dg.StaticPartitionsDefinition(years), observe).resolve_job_def(BUILD_JOB)
    with open_instance(project) as instance:
        offer_years(instance, available)
        result = job.execute_in_process(
            instance=instance,
            raise_on_error=False,
            tags={"dagster/asset_partition_range_start": years[0], "dagster/asset_partition_range_end": years[-1]},
        )
    if result.success:
        return []
    for event in result.get_step_failure_events():
        failure = event.step_failure_data
        if failure.user_failure_data:
            reasons.append(failure.user_failure_data.description or "")
        elif failure.error and failure.error.cls_name != "DagsterAssetCheckFailedError":
            reasons.append(f"{event.step_key} failed unexpectedly:\n{failure.error}")
    return list(dict.fromkeys(reasons)) or [f"The run did not finish. `vocflow ui` shows it as {result.run_id}."]
