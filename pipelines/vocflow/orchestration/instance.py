"""The project's Dagster instance, which `build` and `ui` share."""

from collections.abc import Iterable

import dagster as dg
import yaml
from filelock import FileLock

from vocflow.errors import InputError
from vocflow.files.text import read_text
from vocflow.orchestration.jobs import YEARS
from vocflow.project import BUILTIN, Project

_CONFIG = "dagster.yaml"


def open_instance(project: Project) -> dg.DagsterInstance:
    """Kept under warehouse/, and set up by the project's dagster.yaml or else the built-in one."""
    config = read_text(project.find(_CONFIG) or BUILTIN / _CONFIG, _CONFIG).content
    home = project.dagster_home
    home.mkdir(parents=True, exist_ok=True)
    # Two processes that create the instance's databases at once would trip over each other.
    with FileLock(home / ".setup.lock"):
        (home / _CONFIG).write_text(config, encoding="utf-8")
        try:
            return dg.DagsterInstance.from_config(str(home))
        except (dg.DagsterError, yaml.YAMLError) as error:
            raise InputError(
                _CONFIG, f"Dagster refuses it. Correct it, or remove it to use the default.\n{error}"
            ) from None


def offer_years(instance: dg.DagsterInstance, years: Iterable[int]) -> None:
    """Make these the partitions that the UI offers. They are listed in the order added, so a change re-adds them."""
    wanted, present = [str(year) for year in sorted(years)], list(instance.get_dynamic_partitions(YEARS))
    if present != wanted[: len(present)]:
        for year in present:
            instance.delete_dynamic_partition(YEARS, year)
    instance.add_dynamic_partitions(YEARS, wanted)
