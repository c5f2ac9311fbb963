"""The path by which Dagster reaches the project's warehouse/dagster.

Dagster looks for dagster.yaml with a glob pattern, and puts its databases' paths into URLs unquoted. A folder with `[`,
`?` or `%` in its path would lose its settings or its history, so Dagster is given a link that has a plain path.
"""

import os
import re
import sys
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from vocflow.errors import InputError
from vocflow.files.hashing import digest
from vocflow.project import Project

_PATTERN_OR_URL_MARK = re.compile(r"[\[\]*?%#]")


def dagster_home(project: Project) -> Path:
    """The folder, which is made if it is missing, or else a link to it in the user's cache."""
    home = project.dagster_home
    home.mkdir(parents=True, exist_ok=True)
    if not (mark := _PATTERN_OR_URL_MARK.search(str(home))):
        return home
    link = user_cache_path("vocflow") / "dagster" / digest(os.fsencode(home))
    if not _PATTERN_OR_URL_MARK.search(str(link)):
        with suppress(OSError):
            link.parent.mkdir(parents=True, exist_ok=True)
            _link_folder(link, home)
        if link.resolve() == home.resolve():
            return link
    raise InputError(
        project.root,
        f'Dagster cannot use a path that has "{mark[0]}" in it, and no link with a plain path could be made in '
        f"{link.parent}. Rename the folder, or set XDG_CACHE_HOME to a plain folder that you can write to.",
    )


def _link_folder(link: Path, folder: Path) -> None:
    if sys.platform == "win32":
        # A symbolic link needs a privilege there, and a junction does not.
        import _winapi

        _winapi.CreateJunction(str(folder), str(link))
    else:
        link.symlink_to(folder, target_is_directory=True)
