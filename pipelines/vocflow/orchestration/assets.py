"""Steps as Dagster assets."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

import dagster as dg
import duckdb

from vocflow.engine.models import Model
from vocflow.engine.running import Outcome, run_step
from vocflow.engine.step import Step
from vocflow.errors import InputError
from vocflow.exports.report.current import renew_report
from vocflow.files.hashing import code_hash, digest
from vocflow.orchestration.checks import check_results, check_specs, notes, yearly_evaluations
from vocflow.orchestration.drafts import release_state
from vocflow.orchestration.metadata import column_schema, table_metadata, yearly_metadata
from vocflow.orchestration.resource import ProjectResource
from vocflow.orchestration.selection import state_tags
from vocflow.orchestration.webhook import report_failure
from vocflow.steps.plan import REPORT, WAREHOUSE
from vocflow.steps.publish import publish_build

Observer = Callable[[Outcome], None]
_ERRORS_LOGGED = 200
_UNASKED = "Rebuilt with the years that were asked for, because its inputs had changed."


def step_asset(
    step: Step, years: dg.PartitionsDefinition, observer: Observer | None, code_version: str | None = None
) -> dg.AssetsDefinition:
    partitions = years if step.table.by_year else None
    spec = dg.AssetSpec(
        step.name,
        group_name=step.layer,
        description=step.table.description,
        deps=step.inputs,
        kinds={"duckdb"} if isinstance(step.make, Model) else {"polars"},
        metadata=column_schema(step.table),
        partitions_def=partitions,
        code_version=code_version,
    )

    @dg.multi_asset(
        name=step.name,
        specs=[spec],
        backfill_policy=dg.BackfillPolicy.single_run() if partitions else None,
        hooks={report_failure},
        check_specs=check_specs(step, partitions),
    )
    def asset(context: dg.AssetExecutionContext, project: ProjectResource) -> dg.MaterializeResult:  # type: ignore[type-arg]
        chosen = context.partition_keys if partitions else None
        with _as_failures(project), project.table_lock(step.name):
            build = project.build(chosen)
            if step.name not in build.steps:
                raise InputError(step.name, "it is no longer declared. Reload the definitions, and build again.")
            outcome = run_step(build.steps[step.name], build)
            metadata, by_year = table_metadata(outcome, build), yearly_metadata(outcome, build)
            staged = build.staged(step.name)
            stamps, content, state = staged.manifest() or {}, staged.content(), state_tags(step, build, chosen or ())
        for flag in outcome.errors[:_ERRORS_LOGGED]:
            context.log.error(str(flag))
        for year in by_year.keys() & set(chosen or ()):
            context.add_asset_metadata(by_year[year], partition_key=year)
        for year in sorted((set(outcome.changed_years) & set(stamps)) - set(chosen or ())):
            tags = {"dagster/data_version": digest(stamps[year].content)}
            context.log_event(dg.AssetMaterialization(step.name, _UNASKED, by_year.get(year), year, tags))
        for evaluation in yearly_evaluations(outcome, chosen or ()):
            context.log_event(evaluation)
        if observer:
            observer(outcome)
        version = digest(*(stamps[year].content for year in chosen if year in stamps)) if chosen else content
        return dg.MaterializeResult(
            asset_key=step.name,
            metadata=metadata | notes(outcome),
            check_results=check_results(outcome),
            data_version=dg.DataVersion(version or "failed"),
            tags=state,
        )

    return asset


def warehouse_asset(steps: Mapping[str, Step]) -> dg.AssetsDefinition:
    read_by_others = {name for step in steps.values() for name in step.inputs}

    @dg.asset(
        name=WAREHOUSE,
        group_name="published",
        description="All tables in one DuckDB file, swapped in only when every blocking check has passed.",
        deps=[name for name in steps if name not in read_by_others],
        kinds={"duckdb"},
        code_version=code_hash(),
        hooks={report_failure},
    )
    def asset(project: ProjectResource) -> dg.MaterializeResult:  # type: ignore[type-arg]
        with _as_failures(project):
            build = project.build()
            publish_build(build, project.makes_a_draft(build))
            state = release_state(project.project)
        path = dg.MetadataValue.path(project.project.warehouse)
        return dg.MaterializeResult(metadata={"path": path, **state}, data_version=dg.DataVersion(state["release"]))

    return asset


@dg.asset(name=REPORT, group_name="published", deps=[WAREHOUSE], kinds={"html"}, code_version=code_hash())
def report_asset(context: dg.AssetExecutionContext, project: ProjectResource) -> dg.MaterializeResult:  # type: ignore[type-arg]
    """The published warehouse as one HTML page."""
    # The release is published by now, so a run that can write no report has still done its work.
    for problem in renew_report(project.project):
        context.log.warning(problem)
        return dg.MaterializeResult(metadata={"problem": problem})
    return dg.MaterializeResult(metadata={"path": dg.MetadataValue.path(project.project.report)})


def refusal_asset(error: InputError) -> dg.AssetsDefinition:
    """Stands in for the whole graph while a declaration cannot be read, so that a run fails with the reason."""

    @dg.asset(
        name=WAREHOUSE, group_name="published", description=f"Nothing can be built: {error}", hooks={report_failure}
    )
    def asset() -> None:
        raise dg.Failure(str(error), allow_retries=False)

    return asset


@contextmanager
def _as_failures(project: ProjectResource) -> Iterator[None]:
    """Give what a user can put right as the failure's description, where the UI shows it first."""
    try:
        yield
    except InputError as error:
        raise dg.Failure(str(error), allow_retries=False) from None
    except (OSError, duckdb.IOException, duckdb.TransactionException, duckdb.FatalException) as error:
        raise dg.Failure(str(project.project.unwritable(error))) from None
