"""Listing every fault that can be made in the code that makes figures."""

from collections.abc import Sequence
from pathlib import Path

from tools.mutants.faults import Fault
from tools.mutants.python_faults import python_edits
from tools.mutants.sql_faults import sql_edits

_PACKAGES = "speciation calculation inventories analysis exports mechanisms recipes balance libraries"
MAKES_FIGURES = ("assets/models", *(f"pipelines/vocflow/{name}" for name in _PACKAGES.split()))
_FINDERS = {".py": python_edits, ".sql": sql_edits}


def all_faults(checkout: Path, paths: Sequence[str]) -> list[Fault]:
    """The faults of these files and folders, each once, in a fixed order."""
    files = {file for path in paths for file in (checkout / path, *(checkout / path).rglob("*")) if file.is_file()}
    faults = []
    for file in sorted(file for file in files if file.suffix in _FINDERS):
        source, name = file.read_bytes(), file.relative_to(checkout).as_posix()
        faults += [Fault.made_by(edit, name, source) for edit in sorted(set(_FINDERS[file.suffix](source)))]
    return [fault for fault in faults if fault.before != fault.after]
