"""A note of what the last release was written from, so that the next can start as a copy of it.

The note is kept in the staging folder. Without it, or if that release's file has been touched, none is copied.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from vocflow.engine.step import Build
from vocflow.files.hashing import code_hash, digest
from vocflow.warehouse.publications import file_state
from vocflow.warehouse.publishing import Earlier, Source
from vocflow.warehouse.releases import Release, Releases


@dataclass(frozen=True)
class ReleaseContents:
    """What a release is written from."""

    note: Path
    layout: str
    """A hash of what two releases must share for one to be revised into the other."""
    tables: dict[str, str]
    """A hash of each table's rows and descriptions."""

    @classmethod
    def of(cls, build: Build, sources: Sequence[Source]) -> "ReleaseContents":
        tables = {
            table.name: digest(
                build.staged(table.name).content() or "",
                table.description,
                *(column.description for column in table.columns),
            )
            for table in (source.table for source in sources)
        }
        kinds = sorted(f"{source.table.name} {source.is_view} {source.is_long}" for source in sources)
        # A new inventory changes most rows of the long tables, so a copy of them would be wasted.
        inventory = tables["inventory"] if any(source.is_long for source in sources) else ""
        layout = digest(code_hash(), inventory, *kinds)
        return cls(build.project.staging_folder / "last_release.json", layout, tables)

    def earlier(self, releases: Releases) -> Earlier | None:
        try:
            last = json.loads(self.note.read_text(encoding="utf-8"))
        except (FileNotFoundError, ValueError):
            return None
        for release in releases.all():
            path = releases.path(release)
            if (release.id, file_state(path), self.layout) == (last["release"], last["file_state"], last["layout"]):
                return Earlier(path, {name for name, hashed in self.tables.items() if last["tables"][name] == hashed})
        return None

    def record(self, releases: Releases, release: Release) -> None:
        about = {"release": release.id, "file_state": file_state(releases.path(release)), "layout": self.layout}
        self.note.write_text(json.dumps(about | {"tables": self.tables}), encoding="utf-8")
