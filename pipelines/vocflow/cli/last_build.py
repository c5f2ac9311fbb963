"""The inventory files given to the last build, so that a run from the UI does not swap them for the example."""

import json
from collections.abc import Sequence
from pathlib import Path

from vocflow.project import Project

_FILE = "last_inventories.json"


def remember_inventories(project: Project, paths: Sequence[Path]) -> None:
    (project.dagster_home / _FILE).write_text(json.dumps([str(path) for path in paths]), encoding="utf-8")


def last_inventories(project: Project) -> list[Path]:
    try:
        return [Path(path) for path in json.loads((project.dagster_home / _FILE).read_text(encoding="utf-8"))]
    except (FileNotFoundError, ValueError):
        return []
