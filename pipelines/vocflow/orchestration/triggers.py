"""What starts a build unattended: the calendar, and a change to the project's files."""

import json
import time
from datetime import UTC, datetime
from pathlib import Path

import dagster as dg

from vocflow.errors import InputError
from vocflow.files.caching import file_version
from vocflow.files.hashing import digest
from vocflow.inventories.loading import inventory_files, inventory_years
from vocflow.orchestration.instance import QUIET_CONSOLE, YEARS, fail_abandoned_runs, offer_years, range_tags
from vocflow.orchestration.resource import ProjectResource
from vocflow.settings import SETTINGS_FILE, Settings
from vocflow.steps.plan import declarations_hash, input_hashes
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
        """Builds when a file in raw/ or assets/ has changed, and has then stayed the same for a while."""
        if not resource.is_distributed:
            fail_abandoned_runs(context.instance, resource.project)
        cursor, state, now = json.loads(context.cursor or "{}"), _state_of_files(resource), time.time()
        if cursor.get("state") != state:
            context.update_cursor(json.dumps({"state": state, "since": now}))
            return dg.SkipReason("Waiting to see that the files have finished being written.")
        if cursor.get("is_handled"):
            return dg.SkipReason("No file has changed.")
        if now - cursor["since"] < settings.settle_seconds:
            return dg.SkipReason("Waiting to see that the files have finished being written.")
        if declarations_hash(resource.project) != loaded:
            return dg.SkipReason("The declarations have changed. Waiting for the daemon to load them.")
        context.update_cursor(json.dumps(cursor | {"is_handled": True}))
        if is_partitioned and _is_published(resource):
            return dg.SkipReason("The published warehouse was built from these files.")
        return _all_years(resource, context.instance) if is_partitioned else dg.RunRequest()

    return changed_files


def _state_of_files(resource: ProjectResource) -> str:
    """A file's times are not trusted to say when it was finished, because a copy may keep those of its original."""
    project = resource.project
    folders = [path for top in ("raw", "assets") for path in (project.root / top).glob("*")]
    folders += [Path(resource.speciate)] if resource.speciate else []
    paths = [project.root / SETTINGS_FILE, *map(Path, resource.inventories)]
    paths += [path for folder in folders if folder.is_dir() for path in project.visible_files(folder)]
    return digest(*(f"{path} {_version(path)}" for path in sorted(paths)))


def _version(path: Path) -> tuple[int, ...] | None:
    try:
        return file_version(path)
    except OSError:
        return None


def _is_published(resource: ProjectResource) -> bool:
    try:
        current = Releases(resource.project).current()
        return current is not None and current.inputs == input_hashes(resource.build())
    except (InputError, OSError):
        return False


def _all_years(resource: ProjectResource, instance: dg.DagsterInstance) -> dg.RunRequest:
    try:
        build = resource.build()
        years = inventory_years(build.project, build.settings, inventory_files(build.project, build.inventories))
    except InputError:
        # The run will meet the same fault, and show it. It needs only some partition to start.
        years = [int(year) for year in instance.get_dynamic_partitions(YEARS)] or [datetime.now(UTC).year]
    offer_years(instance, years)
    return dg.RunRequest(run_config=QUIET_CONSOLE, tags=range_tags(years))
