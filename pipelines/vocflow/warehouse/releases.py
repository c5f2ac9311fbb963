"""Releases: every published warehouse, kept beside a record of what it was built from.

A release exists once its record does, and that is written last. The warehouse is a copy of one release, so that
nothing done to it can harm the release. A draft is a release that waits to be published, and a small file names it.
"""

import json
import shutil
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import asdict, dataclass, fields
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import duckdb

from vocflow.errors import InputError
from vocflow.files.writing import UNFINISHED, settle, write_durably
from vocflow.project import SIGNATURES, Project
from vocflow.warehouse.publications import BUILD, PUBLISH, Publication, file_state, read_log, write_log
from vocflow.warehouse.reading import WAREHOUSE_FORMAT, open_warehouse

DRAFT = "draft"
"""Stands for the draft's id wherever a release is named."""


@dataclass(frozen=True)
class Release:
    id: str
    built_at_utc: str
    key: str
    """A hash of its content. A build that gives the same again makes no new release."""
    inputs: dict[str, str]
    """The SHA-256 of each file that it was built from."""
    settings: dict[str, Any]
    vocflow_version: str
    format_version: int
    is_partial: bool = False
    """Some year of its files is missing from it, or is kept from an earlier version."""

    @classmethod
    def new(cls, key: str, inputs: dict[str, str], settings: dict[str, Any]) -> "Release":
        from importlib.metadata import version

        now = datetime.now(UTC).replace(tzinfo=None)
        name = f"{now:%Y%m%d-%H%M%S}-{key[:6]}"
        return cls(name, now.isoformat(), key, inputs, settings, version("vocflow"), WAREHOUSE_FORMAT)

    def changed_since(self, other: "Release") -> list[str]:
        """The input files that differ, those in raw/ first."""
        names = {name for name, _ in self.inputs.items() ^ other.inputs.items()}
        return sorted(names, key=lambda name: (name.startswith("assets/"), name))


class Releases:
    def __init__(self, project: Project) -> None:
        self._warehouse = project.warehouse
        self._folder = project.output_folder / "releases"
        self._report = project.report
        self._log = self._folder / "publications.jsonl"
        self._draft = self._folder / DRAFT
        self._signatures = project.root / SIGNATURES

    def lock(self) -> AbstractContextManager[object]:
        """Held by whatever adds, restores or removes a release."""
        from filelock import FileLock

        self._folder.mkdir(parents=True, exist_ok=True)
        return FileLock(self._folder / ".lock")

    def path(self, release: Release) -> Path:
        return self._folder / f"{release.id}.duckdb"

    def all(self) -> list[Release]:
        """Oldest first."""
        found = [_read_record(path) for path in self._folder.glob("*.json") if path.with_suffix(".duckdb").is_file()]
        return sorted(found, key=lambda release: release.built_at_utc)

    def find(self, name: str) -> Release:
        """By its id, or by a start or end that no other id has."""
        if name == DRAFT:
            if draft := self.draft():
                return draft
            raise InputError(name, "no draft is waiting. `vocflow build --draft` makes one.")
        found = [one for one in self.all() if name and (one.id.startswith(name) or one.id.endswith(name))]
        if len(found) != 1:
            problem = f"{len(found)} releases fit it" if found else "there is no such release"
            raise InputError(name or "release", f"{problem}. `vocflow releases` lists them.")
        return found[0]

    def draft(self) -> Release | None:
        """The release that waits to be published."""
        try:
            name, _, after = self._draft.read_text(encoding="utf-8").partition(" ")
        except FileNotFoundError:
            return None
        # Whatever is published since outdates it, even if a kill has left the file behind.
        is_waiting = after == self._last_publication()
        return next((one for one in self.all() if one.id == name), None) if is_waiting else None

    def hold_as_draft(self, release: Release) -> None:
        """It replaces any earlier draft, which stays as a release. The published release is no draft."""
        if release == self.current():
            self._draft.unlink(missing_ok=True)
        else:
            write_durably(self._draft, f"{release.id} {self._last_publication()}")

    def _last_publication(self) -> str:
        """Empty if the warehouse has never been swapped in, whatever a killed process has logged."""
        return next((one.published_at_utc for one in self.publications()[-1:] if self._warehouse.exists()), "")

    def with_key(self, key: str) -> Release | None:
        return next((release for release in self.all() if release.key == key), None)

    def publications(self) -> list[Publication]:
        """Oldest first. A release that has been pruned stays in the log."""
        try:
            return read_log(self._log, self._warehouse)
        except FileNotFoundError:
            return self._unlogged_publications()

    def _unlogged_publications(self) -> list[Publication]:
        """The first release of vocflow kept no log, but a file that names the published release."""
        marker = self._folder / "current"
        if not marker.is_file():
            return []
        name, _, state = marker.read_text(encoding="utf-8").partition(" ")
        entries = [Publication(one.id, one.built_at_utc, BUILD, state * (one.id == name)) for one in self.all()]
        return sorted(entries, key=lambda entry: entry.release_id == name)

    def current(self) -> Release | None:
        """None where the warehouse is missing, or has been changed since it was published."""
        for last in self.publications()[-1:]:
            if last.file_state and last.file_state == file_state(self._warehouse):
                return next((one for one in self.all() if one.id == last.release_id), None)
        return None

    def latest(self) -> Release | None:
        """The last to be published of those that are kept, whatever has been done to the warehouse since."""
        return next(reversed(self._in_published_order()), None)

    def last_published(self) -> Release | None:
        """That which the warehouse was a copy of, if it is still kept."""
        last = [one.release_id for one in self.publications()[-1:]]
        return next((one for one in self.all() if one.id in last), None)

    def mark_as_signed(self, release: Release) -> None:
        """The mark spares it even where its signature is out of sight, as on another branch in git."""
        write_durably(self.path(release).with_suffix(".signed"), "")

    def is_signed(self, release: Release) -> bool:
        records = Project.visible_files(self._signatures)
        return self.path(release).with_suffix(".signed").exists() or any(release.id in one.name for one in records)

    def before(self, release: Release) -> Release | None:
        """The release that this one replaced, when it was last published."""
        order = self._in_published_order()
        if release == self.draft():
            return self.latest()
        if release not in order:
            return next((one for one in reversed(self.all()) if one.built_at_utc < release.built_at_utc), None)
        earlier = order[: len(order) - 1 - order[::-1].index(release)]
        return next((one for one in reversed(earlier) if one != release), None)

    def _in_published_order(self) -> list[Release]:
        kept = {one.id: one for one in self.all()}
        published = [kept[one.release_id] for one in self.publications() if one.release_id in kept]
        return published or [one for one in kept.values() if one != self.draft()]

    @contextmanager
    def adding(self, release: Release) -> Iterator[Path]:
        """Gives the path to write the release's database to."""
        self._sweep()
        unfinished = self._folder / f"{release.id}{UNFINISHED}"
        try:
            yield unfinished
            settle(unfinished, self.path(release))
            write_durably(self.path(release).with_suffix(".json"), json.dumps(asdict(release), indent=1))
        finally:
            self._sweep()

    def make_current(self, release: Release, action: str = BUILD) -> None:
        """Until the rename the warehouse is untouched. A reader that has it open keeps the file that it opened."""
        if self.current() == release:
            self._draft.unlink(missing_ok=True)
            return
        copy, log = self._warehouse.with_name(f".{self._warehouse.stem}{UNFINISHED}"), self.publications()
        try:
            shutil.copyfile(self.path(release), copy)
            now = datetime.now(UTC).replace(tzinfo=None).isoformat()
            write_log(self._log, [*log, Publication(release.id, now, action, file_state(copy))])
            try:
                # A log left by someone who opened the old file for writing would be replayed on to the new one.
                self._warehouse.with_name(f"{self._warehouse.name}.wal").unlink(missing_ok=True)
                settle(copy, self._warehouse)
            except PermissionError:
                write_log(self._log, log)
                raise InputError(
                    self._warehouse,
                    f"another program has it open, so it cannot be replaced. The release is kept as "
                    f"{self.path(release)}: open that file, or use `vocflow query --release {release.id}`. Once the "
                    f"other program is closed, run `vocflow releases restore {release.id}`.",
                ) from None
        finally:
            copy.unlink(missing_ok=True)
        self._draft.unlink(missing_ok=True)
        # The report is of the release that has been replaced.
        with suppress(OSError):
            self._report.unlink()

    def publish_draft(self, name: str = DRAFT) -> Release:
        """With an id, only if that is still the draft."""
        with self.lock():
            draft = self.find(DRAFT)
            if self.find(name) != draft:
                problem = f"it is not the draft, which is {draft.id}. Look at that, or use `releases restore`."
                raise InputError(name, problem)
            open_warehouse(self.path(draft)).close()
            self.make_current(draft, PUBLISH)
        return draft

    def prune(self, keep: int, even_signed: bool = False) -> list[Release]:
        """Remove all but the newest, and never the current one or the draft."""
        releases = self.all()
        needed = [self.latest(), self.draft(), *(() if even_signed else filter(self.is_signed, releases))]
        old = [release for release in releases[: max(0, len(releases) - keep)] if release not in needed]
        for release in old:
            self.path(release).unlink()
            self.path(release).with_suffix(".json").unlink()
            self.path(release).with_suffix(".signed").unlink(missing_ok=True)
        return old

    def _sweep(self) -> None:
        """Remove what a build that was killed left half-written."""
        for path in self._folder.glob(f"*{UNFINISHED}*"):
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()


def connect(project: str | Path = ".", release: str | None = None) -> duckdb.DuckDBPyConnection:
    """A read-only connection to a project's published warehouse, to one of its releases, or to a warehouse file.

    It never blocks a build, and keeps showing what it opened. Raises InputError if there is nothing to open.
    """
    path = Path(project)
    return open_warehouse(path if path.is_file() and not release else warehouse_path(Project.at(path), release))


def warehouse_path(project: Project, release: str | None) -> Path:
    releases = Releases(project)
    if release is None and not project.warehouse.exists() and releases.draft():
        problem = "only a draft has been built. Read it with --release draft, or run `vocflow releases publish`."
        raise InputError(project.warehouse, problem)
    return project.warehouse if release is None else releases.path(releases.find(release))


def _read_record(path: Path) -> Release:
    try:
        stored = json.loads(path.read_text(encoding="utf-8"))
        return Release(**{field.name: stored[field.name] for field in fields(Release) if field.name in stored})
    except (ValueError, KeyError, TypeError):
        raise InputError(path, "this record of a release is damaged. Restore it from a backup, or remove it.") from None
