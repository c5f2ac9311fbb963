"""Running steps on Celery workers, when a broker is named."""

import importlib
import os
from types import ModuleType

import dagster as dg

from vocflow.errors import InputError
from vocflow.orchestration.home import dagster_home
from vocflow.project import Project

BROKER_VARIABLE = "VOCFLOW_BROKER"


def broker_url() -> str | None:
    return os.environ.get(BROKER_VARIABLE) or None


def celery_executor() -> dg.ExecutorDefinition:
    """The URL may hold a password, so runs record only the variable's name."""
    from_environment = {"env": BROKER_VARIABLE}
    executor: dg.ExecutorDefinition = _extra("dagster_celery").celery_executor
    return executor.configured({"broker": from_environment, "backend": from_environment}, name="celery")


def run_worker(project: Project, name: str) -> None:
    if not (url := broker_url()):
        raise InputError(BROKER_VARIABLE, "it is not set. Set it to Redis's URL, as in redis://127.0.0.1:6379/0.")
    os.environ["DAGSTER_HOME"] = str(dagster_home(project))
    app = _extra("dagster_celery.app").app
    app.conf.update(broker_url=url, result_backend=url, worker_prefetch_multiplier=1)
    # One step at a time, because DuckDB and Polars each use every core.
    app.worker_main(["worker", "--pool=solo", "--loglevel=warning", f"--hostname={name}@%h"])


def _extra(module: str) -> ModuleType:
    try:
        return importlib.import_module(module)
    except ImportError:
        raise InputError(BROKER_VARIABLE, 'it needs an extra. Run: pip install "vocflow[scale-out]"') from None
