"""Running Dagster's web server and daemon for a project."""

import http.client
import json
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import closing, suppress

from vocflow.inputs import Inputs
from vocflow.orchestration.home import dagster_home
from vocflow.orchestration.instance import offer_years, open_instance
from vocflow.orchestration.jobs import INPUTS_VARIABLE, PROJECT_VARIABLE
from vocflow.orchestration.resource import ProjectResource
from vocflow.orchestration.triggers import state_of_files
from vocflow.project import Project

LOOPBACK = "127.0.0.1"
_SECONDS_TO_STOP = 30
# Dagster's scripts are found through their entry points, because they need not be on the PATH.
_RUN_SCRIPT = (
    "import sys; from importlib.metadata import entry_points; "
    "entry_points(group='console_scripts')[sys.argv.pop(1)].load()()"
)


def serve_ui(project: Project, inputs: Inputs, years: Sequence[int] | None, port: int) -> int:
    """Serve until interrupted, and return 0; or until either service ends by itself, and return 1."""
    with open_instance(project) as instance:
        if years is not None:
            offer_years(instance, years)
    environment = {
        **os.environ,
        "DAGSTER_HOME": str(dagster_home(project)),
        PROJECT_VARIABLE: str(project.root),
        INPUTS_VARIABLE: inputs.as_json(),
    }
    common = ["--module-name", "vocflow.definitions", "--log-level", "warning", "--code-server-log-level", "error"]
    commands = (["dagster-webserver", "--host", LOOPBACK, "--port", str(port)], ["dagster-daemon", "run"])

    stop = threading.Event()
    for interrupt in (signal.SIGINT, signal.SIGTERM):
        signal.signal(interrupt, lambda *_: stop.set())
    services = [
        subprocess.Popen(
            [sys.executable, "-c", _RUN_SCRIPT, *command, *common], env=environment, cwd=project.dagster_home
        )
        for command in commands
    ]
    resource = ProjectResource.of(project, inputs, follows_last_build=True)
    shown = state_of_files(resource)
    while not stop.wait(1) and all(service.poll() is None for service in services):
        # The daemon loads the definitions again each minute, but the web server only when it is asked.
        with suppress(OSError):
            if (now := state_of_files(resource)) != shown:
                _reload(port)
                shown = now
    for service in services:
        service.terminate()
    for service in services:
        try:
            service.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            service.kill()
    return 0 if stop.is_set() else 1


def _reload(port: int) -> None:
    query = json.dumps({"query": "mutation { reloadWorkspace { __typename } }"})
    with closing(http.client.HTTPConnection(LOOPBACK, port, timeout=_SECONDS_TO_STOP)) as server:
        server.request("POST", "/graphql", query, {"Content-Type": "application/json"})
        server.getresponse()
