"""The log of publications: which release became the warehouse, when, and why.

An entry is written just before the warehouse is swapped, with the size and time of the file that is about to be swapped
in. So whenever a process is killed, the entry that matches the warehouse is the one that is published, and any after it
never took place.
"""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from vocflow.errors import InputError
from vocflow.files.writing import write_durably

BUILD, RESTORE, PUBLISH = "build", "restore", "publish"


@dataclass(frozen=True)
class Publication:
    release_id: str
    published_at_utc: str
    action: str
    file_state: str


def file_state(path: Path) -> str:
    """It survives a rename, and changes when anything writes to the file. Empty if there is no file."""
    try:
        status = path.stat()
    except FileNotFoundError:
        return ""
    return f"{status.st_size} {status.st_mtime_ns}"


def read_log(path: Path, warehouse: Path) -> list[Publication]:
    """Oldest first. Raises FileNotFoundError if there is no log."""
    # The warehouse is looked at first, so that the log cannot be the older of the two.
    state = file_state(warehouse)
    try:
        entries = [Publication(**json.loads(line)) for line in path.read_text(encoding="utf-8").splitlines()]
    except (ValueError, TypeError):
        raise InputError(path, "this log is damaged. Restore it from a backup, or remove it.") from None
    matching = [position for position, entry in enumerate(entries, start=1) if entry.file_state == state]
    return entries[: max(matching, default=len(entries))]


def write_log(path: Path, entries: list[Publication]) -> None:
    write_durably(path, "".join(f"{json.dumps(asdict(entry))}\n" for entry in entries))
