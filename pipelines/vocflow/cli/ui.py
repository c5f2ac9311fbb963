"""`vocflow ui`."""

import socket
import sys

from vocflow.errors import InputError
from vocflow.inputs import Inputs
from vocflow.inventories.loading import inventory_files, inventory_years
from vocflow.orchestration.serving import LOOPBACK, serve_ui
from vocflow.project import Project
from vocflow.settings import load_settings


def run(project: Project, given: Inputs, port: int) -> int:
    _refuse_taken_port(port)
    years = None
    try:
        paths = inventory_files(project, given.or_last_build(project).inventories)
        print(f"Runs from the UI build {', '.join(path.name for path in paths)}")
        years = inventory_years(project, load_settings(project), paths)
    except InputError as error:
        # The UI is still wanted, to look at earlier runs.
        print(f"Warning: {error}", file=sys.stderr)
    print(f"Starting the Dagster UI at http://{LOOPBACK}:{port} (Ctrl+C stops it)", flush=True)
    return serve_ui(project, given, years, port)


def _refuse_taken_port(port: int) -> None:
    try:
        socket.create_server((LOOPBACK, port)).close()
    except OSError as error:
        raise InputError("--port", f"{port} cannot be used ({error.strerror}). Choose another.") from None
