"""Building a draft in the background, with the command that a user would type."""

import subprocess
import sys
from dataclasses import dataclass

from vocflow.project import Project


@dataclass(frozen=True)
class Progress:
    is_running: bool
    has_failed: bool
    tables: list[str]
    """Those that are done."""
    expected: int
    """How many tables there are."""
    output: str
    """What it printed, apart from that list."""


class DraftBuilder:
    def __init__(self, project: Project) -> None:
        self._project, self._log = project, project.output_folder / "last_draft.log"
        self._process: subprocess.Popen[bytes] | None = None
        self._tables: set[str] = set()

    def start(self) -> None:
        """Unless one is under way."""
        from vocflow.steps.plan import current_plan

        if self._process and self._process.poll() is None:
            return
        self._tables = set(current_plan(self._project))
        self._log.parent.mkdir(exist_ok=True)
        command = [sys.executable, "-u", "-m", "vocflow", "build", "--draft", "--project", str(self._project.root)]
        with self._log.open("wb") as log:
            self._process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)

    def progress(self) -> Progress | None:
        """Of the last build that was started from here."""
        if self._process is None:
            return None
        status, tables, others = self._process.poll(), [], []
        for line in self._log.read_text(encoding="utf-8", errors="replace").splitlines():
            first, *_ = line.split() or [""]
            if line.startswith("  ") and first in self._tables:
                tables.append(first)
            else:
                others.append(line)
        return Progress(status is None, bool(status), tables, len(self._tables), "\n".join(others))
