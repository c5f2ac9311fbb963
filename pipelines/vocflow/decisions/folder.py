"""The files of decisions.

Each decision is a new file, and none is ever rewritten. So a kill, a second reviewer, an edit by hand and a merge in
git can lose nothing. Of the files about one source or flag, the latest is in force.
"""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from pathlib import Path

from vocflow.decisions.spec import Decision, Finding, Key, Source
from vocflow.errors import InputError
from vocflow.files.caching import file_version
from vocflow.files.declarations import as_yaml, load_with_lines
from vocflow.files.hashing import digest
from vocflow.files.writing import make_folder, write_durably
from vocflow.project import Project

FOLDER = "assets/reviews"
UNDONE = f"{FOLDER}/undone"
_LONGEST_SLUG = 60


@dataclass(frozen=True)
class Filed:
    """A decision and its file."""

    decision: Decision
    path: Path
    lines_of_rules: tuple[int, ...]

    @property
    def label(self) -> str:
        return f"{FOLDER}/{self.path.name}"


def decision_files(project: Project) -> list[Path]:
    return project.visible_files(project.root / FOLDER)


def all_decisions(project: Project) -> dict[Key, list[Filed]]:
    """By source or flag, the oldest first."""
    found: dict[Key, list[Filed]] = defaultdict(list)
    for filed in sorted((_read(path, file_version(path)) for path in decision_files(project)), key=_time):
        found[filed.decision.subject.key].append(filed)
    for *earlier, last in found.values():
        if earlier and _time(earlier[-1]) == _time(last):
            problem = f'it has the subject and the time of {earlier[-1].label}. Remove one, or correct its "at".'
            raise InputError(last.label, problem)
    return dict(found)


def in_force(project: Project) -> dict[Key, Filed]:
    return {key: files[-1] for key, files in all_decisions(project).items()}


def time_after(earlier: Filed | None) -> datetime:
    """Now, unless the decision to be replaced is no older, as it may be if it was made by another clock."""
    now = datetime.now(UTC).replace(microsecond=0)
    return max(now, _time(earlier) + timedelta(seconds=1)) if earlier else now


def record(project: Project, decision: Decision) -> Filed:
    make_folder(project.root / FOLDER)
    text = as_yaml(decision)
    path = project.root / FOLDER / f"{_slug(decision.subject)}_{decision.at:%Y-%m-%d}_{digest(text)[:8]}.yaml"
    write_durably(path, text)
    return _read(path, file_version(path))


def undo(project: Project, filed: Filed) -> Path:
    """The file is moved to a folder that is not read, and the decision before it is in force again."""
    make_folder(project.root / UNDONE)
    path = project.root / UNDONE / filed.path.name
    if path.exists():
        path = path.with_stem(f"{path.stem}_{digest(filed.path.read_bytes())[:8]}")
    return filed.path.replace(path)


@lru_cache(maxsize=16384)
def _read(path: Path, _version: tuple[int, ...]) -> Filed:
    label = f"{FOLDER}/{path.name}"
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(label, "it would not be read. Save it as a .yaml file, or move it out of this folder.")
    decision, line_of = load_with_lines(Decision, path, label)
    return Filed(decision, path, tuple(line_of(("rules", at)) for at in range(len(decision.rules))))


def _time(filed: Filed) -> datetime:
    return filed.decision.at


def _slug(subject: Source | Finding) -> str:
    plain = unicodedata.normalize("NFKD", str(subject)).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall(r"[a-z0-9]+", plain))[:_LONGEST_SLUG].rstrip("-") or "source"
