"""Running the build job from the command line."""

from collections.abc import Sequence

import dagster as dg
from sqlalchemy.exc import OperationalError

from vocflow.engine.running import as_staged
from vocflow.engine.step import Build
from vocflow.flags import Code, Flag
from vocflow.inputs import Inputs
from vocflow.orchestration.assets import Observer
from vocflow.orchestration.instance import QUIET_CONSOLE, fail_abandoned_runs, offer_years, open_instance, range_tags
from vocflow.orchestration.jobs import build_job, rebuild_job
from vocflow.orchestration.resource import ProjectResource
from vocflow.orchestration.scale_out import broker_url
from vocflow.orchestration.selection import tables_to_run
from vocflow.project import Project
from vocflow.steps.plan import REPORT, WAREHOUSE


def run_build(
    project: Project,
    inputs: Inputs,
    available: Sequence[int],
    chosen: Sequence[int],
    observer: Observer,
    is_draft: bool = False,
) -> list[str]:
    """Build the chosen years in one run. Returns the reasons that it failed, so none means that it published."""
    years, tags = [str(year) for year in chosen], range_tags(chosen)
    try:
        with open_instance(project) as instance:
            offer_years(instance, available)
            if broker_url():
                given = {"root": str(project.root), "inputs": inputs.as_json(), "years": years, "is_draft": is_draft}
                job = dg.build_reconstructable_job(rebuild_job.__module__, rebuild_job.__name__, None, given)
                with project.build_lock():
                    return _reasons(dg.execute_job(job, instance, tags=tags, run_config=QUIET_CONSOLE))
            fail_abandoned_runs(instance, project)
            with project.build_lock():
                selection = _selection(instance, ProjectResource.of(project, inputs).build(), years, observer)
                result = build_job(
                    project, inputs, years, observer, is_locked=True, is_draft=is_draft
                ).execute_in_process(
                    QUIET_CONSOLE, instance, raise_on_error=False, asset_selection=selection, tags=tags
                )
            return _reasons(result)
    except OperationalError as error:
        return [f"Dagster's run storage cannot be used ({error.orig}). Check its free space, or that its server is up."]


def _selection(instance: dg.DagsterInstance, build: Build, years: list[str], observer: Observer) -> list[dg.AssetKey]:
    """The assets to run. The observer is told of the others at once."""
    needed = tables_to_run(instance, build, years)
    for name, step in build.steps.items():
        if name not in needed:
            observer(as_staged(step, build))
    return [dg.AssetKey(name) for name in (*needed, WAREHOUSE, REPORT)]


def _reasons(result: dg.ExecuteInProcessResult | dg.JobExecutionResult) -> list[str]:
    if result.success:
        return []
    reasons = []
    for check in result.get_asset_check_evaluations():
        if not check.passed and check.severity is dg.AssetCheckSeverity.ERROR:
            reasons += _failing_rows(check)
    for event in result.get_step_failure_events():
        failure = event.step_failure_data
        if failure.user_failure_data:
            reasons.append(failure.user_failure_data.description or "")
        elif failure.error and failure.error.cls_name != "DagsterAssetCheckFailedError":
            reasons.append(f"{event.step_key} failed unexpectedly:\n{failure.error}")
    return list(dict.fromkeys(reasons)) or [f"The run did not finish. `vocflow ui` shows it as {result.run_id}."]


def _failing_rows(check: dg.AssetCheckEvaluation) -> list[str]:
    table = check.metadata.get("failing_rows")
    rows = [record.data for record in table.records] if isinstance(table, dg.TableMetadataValue) else []
    return [str(Flag(Code[check.check_name.upper()], **row)) for row in rows]  # type: ignore[arg-type]
