"""The project's Dagster instance, which `build` and `ui` share."""

import time
from collections.abc import Iterable, Sequence
from contextlib import nullcontext, suppress
from pathlib import Path

import dagster as dg
import yaml
from filelock import FileLock, Timeout

from vocflow.errors import InputError
from vocflow.files.text import read_text
from vocflow.files.writing import replacing
from vocflow.orchestration.home import dagster_home
from vocflow.project import BUILTIN, Project

YEARS = "inventory_year"
# Every event is in the UI, and the command line reports failures itself.
QUIET_CONSOLE = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
_CONFIG = "dagster.yaml"
# A run is marked as started a moment before it takes the build lock.
_SECONDS_TO_LOCK = 60


def open_instance(project: Project) -> dg.DagsterInstance:
    """Kept under warehouse/, and set up by the project's dagster.yaml or else the built-in one."""
    config = read_text(project.find(_CONFIG) or BUILTIN / _CONFIG, _CONFIG).content
    home = dagster_home(project)
    # Two processes that create the instance's databases at once would trip over each other.
    with FileLock(home / ".setup.lock"):
        try:
            with replacing(home / _CONFIG) as unfinished:
                unfinished.write_text(yaml.safe_dump(_with_defaults(config, home)), encoding="utf-8")
            return dg.DagsterInstance.from_config(str(home))
        except (dg.DagsterError, yaml.YAMLError) as error:
            raise InputError(
                _CONFIG, f"Dagster refuses it. Correct it, or remove it to use the default.\n{error}"
            ) from None


def _with_defaults(config: str, home: Path) -> object:
    """The settings of a dagster.yaml, with our log level and event log unless it chooses its own."""
    settings = yaml.safe_load(config) or {}
    if not isinstance(settings, dict):
        return settings
    defaults: dict[str, object] = {"python_logs": {"python_log_level": "INFO"}}
    if "storage" not in settings and (quick := _quick_event_log()):
        place = {"base_dir": str(home / "history" / "runs")}
        defaults["event_log_storage"] = {"module": quick.__module__, "class": quick.__name__, "config": place}
    return defaults | settings


def _quick_event_log() -> type | None:
    """Our event log's class, or None if Dagster's has changed. The stock log is slower, and keeps the same files."""
    try:
        from vocflow.orchestration.event_log import QuickEventLog, fits_dagster
    except ImportError:
        return None
    return QuickEventLog if fits_dagster() else None


def offer_years(instance: dg.DagsterInstance, years: Iterable[int]) -> None:
    """Make these the partitions that the UI offers. They are listed in the order added, so a change re-adds them."""
    wanted, present = [str(year) for year in sorted(years)], list(instance.get_dynamic_partitions(YEARS))
    if present == wanted:
        return
    if present != wanted[: len(present)]:
        for year in present:
            instance.delete_dynamic_partition(YEARS, year)
    instance.add_dynamic_partitions(YEARS, wanted)


def range_tags(years: Sequence[int]) -> dict[str, str]:
    """The tags that make one run build all of these partitions."""
    return {
        "dagster/asset_partition_range_start": str(min(years)),
        "dagster/asset_partition_range_end": str(max(years)),
    }


def fail_abandoned_runs(instance: dg.DagsterInstance, project: Project) -> None:
    """A run that was killed stays marked as started, and would hold up the queue for good. A live one has the lock."""
    started = instance.get_run_records(
        dg.RunsFilter(statuses=[dg.DagsterRunStatus.STARTED, dg.DagsterRunStatus.CANCELING])
    )
    old = [record.dagster_run for record in started if time.time() - (record.start_time or 0) > _SECONDS_TO_LOCK]
    with suppress(Timeout), project.build_lock(wait=False) if old else nullcontext():
        for run in old:
            instance.report_run_failed(run, "Its process ended before it finished. Nothing of it was half published.")
