"""Steps as Dagster assets, with a check for each kind of flag that they can raise."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager

import dagster as dg
import duckdb

from vocflow.errors import InputError
from vocflow.flags import Code, Flag, Severity
from vocflow.orchestration.resource import ProjectResource
from vocflow.steps.plan import WAREHOUSE
from vocflow.steps.publish import publish_build
from vocflow.steps.running import Outcome, run_step
from vocflow.steps.step import Build, Step
from vocflow.warehouse.models import Model

Observer = Callable[[Outcome], None]
_FLAGS_SHOWN = 200
_SUBJECTS_SHOWN = 10
_FLAG_FIELDS = ("subject", "message", "source_file", "location")


def step_asset(
    step: Step, steps: Mapping[str, Step], years: dg.PartitionsDefinition, observer: Observer | None
) -> dg.AssetsDefinition:
    spec = dg.AssetSpec(
        step.name,
        group_name=step.layer,
        description=step.table.description,
        deps=step.inputs,
        kinds={"duckdb"} if isinstance(step.make, Model) else {"polars"},
        metadata={"dagster/column_schema": _column_schema(step)} if step.table.columns else None,
        partitions_def=years if step.table.by_year else None,
    )

    @dg.multi_asset(
        name=step.name,
        specs=[spec],
        backfill_policy=dg.BackfillPolicy.single_run() if step.table.by_year else None,
        check_specs=[
            dg.AssetCheckSpec(str(code), asset=step.name, description=code.description, blocking=_blocks(code))
            for code in step.codes
        ],
    )
    def asset(context: dg.AssetExecutionContext, project: ProjectResource) -> dg.MaterializeResult:  # type: ignore[type-arg]
        with _as_failures(project):
            chosen = context.partition_keys if step.table.by_year else None
            inputs = project.inputs
            outcome = run_step(step, Build(project.project, steps, inputs.inventories, chosen, inputs.speciate))
        for flag in outcome.errors[:_FLAGS_SHOWN]:
            context.log.error(str(flag))
        if observer:
            observer(outcome)
        return dg.MaterializeResult(
            asset_key=step.name,
            metadata={} if outcome.rows is None else {"dagster/row_count": outcome.rows},
            check_results=[_check_result(code, outcome.flags) for code in step.codes],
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
    )
    def asset(project: ProjectResource) -> dg.MaterializeResult:  # type: ignore[type-arg]
        with _as_failures(project):
            inputs = project.inputs
            publish_build(Build(project.project, steps, inputs.inventories, None, inputs.speciate))
        return dg.MaterializeResult(metadata={"path": dg.MetadataValue.path(project.project.warehouse)})

    return asset


@contextmanager
def _as_failures(project: ProjectResource) -> Iterator[None]:
    """Give what a user can put right as the failure's description, where the UI shows it first."""
    try:
        yield
    except InputError as error:
        raise dg.Failure(str(error), allow_retries=False) from None
    except (OSError, duckdb.IOException) as error:
        problem = f"it cannot be written ({error}). Check its free space and permissions, and build again."
        raise dg.Failure(f"{project.project.output_folder}: {problem}") from None


def _blocks(code: Code) -> bool:
    return code.severity is Severity.ERROR


def _check_result(code: Code, flags: list[Flag]) -> dg.AssetCheckResult:
    found = [flag for flag in flags if flag.code is code]
    records = [dg.TableRecord({name: getattr(flag, name) for name in _FLAG_FIELDS}) for flag in found[:_FLAGS_SHOWN]]
    schema = dg.TableSchema([dg.TableColumn(name, "string") for name in _FLAG_FIELDS])
    return dg.AssetCheckResult(
        check_name=str(code),
        passed=not found or code.severity is Severity.INFO,
        severity=dg.AssetCheckSeverity.ERROR if _blocks(code) else dg.AssetCheckSeverity.WARN,
        description=_overview(found) if found else None,
        metadata={"flags": len(found), "failing_rows": dg.MetadataValue.table(records, schema)} if found else {},
    )


def _overview(flags: list[Flag]) -> str:
    if flags[0].code.severity is Severity.ERROR or len(flags) == 1:
        return str(flags[0])
    more = "; and more" if len(flags) > _SUBJECTS_SHOWN else ""
    return f"{len(flags)} found: {'; '.join(flag.subject for flag in flags[:_SUBJECTS_SHOWN])}{more}"


def _column_schema(step: Step) -> dg.TableSchema:
    return dg.TableSchema(
        [
            dg.TableColumn(
                column.name, str(column.dtype), column.description, dg.TableColumnConstraints(column.nullable)
            )
            for column in step.table.columns
        ]
    )
