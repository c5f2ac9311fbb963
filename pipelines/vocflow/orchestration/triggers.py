"""What starts a build unattended: the calendar, and a change to the project's files."""

import json
import time
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

import dagster as dg

from vocflow.engine.freshness import watched_files
from vocflow.errors import InputError
from vocflow.files.caching import file_version
from vocflow.files.hashing import digest
from vocflow.orchestration.instance import QUIET_CONSOLE, YEARS, fail_abandoned_runs, offer_years, range_tags
from vocflow.orchestration.resource import ProjectResource
from vocflow.schemas.results import INPUT_FILES
from vocflow.settings import SETTINGS_FILE, Settings
from vocflow.steps.inventories import available_years
from vocflow.steps.plan import declarations_hash
from vocflow.steps.publish import is_up_to_date
from vocflow.warehouse.publications import BUILD
from vocflow.warehouse.releases import Releases

_TICK_S = 10


def annual_schedule(
    job: str, resource: ProjectResource, settings: Settings, *, is_partitioned: bool
) -> dg.ScheduleDefinition:
    @dg.schedule(
        settings.schedule,
        job_name=job,
        execution_timezone=settings.timezone,
        default_status=dg.DefaultScheduleStatus.RUNNING,
    )
    def annual_refresh(context: dg.ScheduleEvaluationContext) -> dg.RunRequest:
        """Builds every year of the inventories. By default on 1 March, after the CLRTAP deadline."""
        return _all_years(resource, context.instance) if is_partitioned else dg.RunRequest()

    return annual_refresh


def file_sensor(
    job: str, resource: ProjectResource, settings: Settings, *, is_partitioned: bool
) -> dg.SensorDefinition:
    loaded = declarations_hash(resource.project)

    @dg.sensor(job_name=job, minimum_interval_seconds=_TICK_S, default_status=dg.DefaultSensorStatus.RUNNING)
    def changed_files(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        """Builds when a file has changed and then stayed the same for a while, or a build has left years behind."""
        if not resource.is_distributed:
            fail_abandoned_runs(context.instance, resource.project)
        if is_partitioned and not context.cursor:
            # An instance that `dagster dev` has just made has no partitions yet.
            _offer_years(resource, context.instance)
        cursor, state, now = json.loads(context.cursor or "{}"), state_of_files(resource), time.time()
        if cursor.get("state") != state:
            context.update_cursor(json.dumps({"state": state, "since": now}))
            return dg.SkipReason("Waiting to see that the files have finished being written.")
        unfinished = _unfinished_build(resource)
        if cursor.get("is_handled") and unfinished in ("", cursor.get("unfinished")):
            return dg.SkipReason("No file has changed.")
        if now - cursor["since"] < settings.settle_seconds:
            return dg.SkipReason("Waiting to see that the files have finished being written.")
        if declarations_hash(resource.project) != loaded:
            return dg.SkipReason("The declarations have changed. Waiting for the daemon to load them.")
        context.update_cursor(json.dumps(cursor | {"is_handled": True, "unfinished": unfinished}))
        if is_partitioned and _is_published(resource):
            return dg.SkipReason("The published warehouse, or the draft that waits, was built from these files.")
        return _all_years(resource, context.instance) if is_partitioned else dg.RunRequest()

    return changed_files


def state_of_files(resource: ProjectResource) -> str:
    """A file's times are not trusted to say when it was finished, because a copy may keep those of its original."""
    project = resource.project
    folders = [path for top in ("raw", "assets") for path in (project.root / top).glob("*")]
    paths = {project.root / SETTINGS_FILE, *map(Path, resource.inventories)}
    paths.update(path for folder in folders if folder.is_dir() for path in project.visible_files(folder))
    # Files from elsewhere: those of the last build, and those that models read.
    with suppress(InputError):
        build = resource.build()
        paths.update(watched_files(build.steps[INPUT_FILES.name], build))
    return digest(*(f"{path} {_version(path)}" for path in sorted(paths)))


def _version(path: Path) -> tuple[int, ...] | None:
    try:
        return file_version(path)
    except OSError:
        return None


def _unfinished_build(resource: ProjectResource) -> str:
    """When a build of only some years was published, if that is what the warehouse is. A restore is left alone."""
    releases = Releases(resource.project)
    with suppress(InputError):
        current = releases.current()
        if current and current.is_partial and (last := releases.publications()[-1]).action == BUILD:
            return last.published_at_utc
    return ""


def _is_published(resource: ProjectResource) -> bool:
    """Or waits as a draft, which a person and not the sensor is to publish."""
    try:
        return is_up_to_date(resource.build(), as_draft=True)
    except (InputError, OSError):
        return False


def _all_years(resource: ProjectResource, instance: dg.DagsterInstance) -> dg.RunRequest:
    return dg.RunRequest(run_config=QUIET_CONSOLE, tags=range_tags(_offer_years(resource, instance)))


def _offer_years(resource: ProjectResource, instance: dg.DagsterInstance) -> list[int]:
    try:
        years = available_years(resource.build())
    except InputError:
        # The run will meet the same fault, and show it. It needs only some partition to start.
        years = [int(year) for year in instance.get_dynamic_partitions(YEARS)] or [datetime.now(UTC).year]
    offer_years(instance, years)
    return years
