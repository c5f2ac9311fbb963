"""Signed releases. A signature is a record of who approved what, and no cryptographic proof of it."""

from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

import duckdb
from pydantic import Field

from vocflow.decisions.spec import Name, Reason, Time
from vocflow.decisions.states import shares_reviewed
from vocflow.errors import InputError
from vocflow.files.declarations import Declaration, VersionedDeclaration, as_yaml, load_declaration, typed_in
from vocflow.files.hashing import digest, file_hash
from vocflow.files.writing import make_folder, write_durably
from vocflow.project import SIGNATURES, Project
from vocflow.warehouse.reading import open_warehouse, release_id
from vocflow.warehouse.releases import Release, Releases

ONLY_A_RECORD = (
    "This is a record of who approved the release, and not a cryptographic signature. Whoever can write to the "
    "project's folder could alter it."
)


class Reviewed(Declaration):
    """The share of a national total whose sources were accepted, in its latest year."""

    dataset: str
    country: str | None = None
    year: int
    mass_pct: float
    ozone_potential_pct: float


class Signature(VersionedDeclaration):
    release: str
    by: Name
    at: Time
    statement: Reason | None = None
    warehouse_sha256: str
    reviewed: tuple[Reviewed, ...] = ()
    inputs: dict[str, str] = Field(min_length=1)


def sign(project: Project, release: Release, name: str, statement: str | None = None) -> tuple[Signature, Path]:
    """Several people may sign one release. Each has a file."""
    releases = Releases(project)
    with releases.lock(), open_warehouse(releases.path(release)) as connection:
        signature = typed_in(
            Signature,
            release=release.id,
            by=name,
            at=datetime.now(UTC).replace(microsecond=0),
            statement=statement or None,
            warehouse_sha256=file_hash(releases.path(release)),
            reviewed=_reviewed(connection),
            inputs=release.inputs,
        )
        if any(one.by == signature.by for one in signatures(project, release)):
            raise InputError(release.id, f"{signature.by} has already signed it.")
        make_folder(project.root / SIGNATURES)
        releases.mark_as_signed(release)
        path = project.root / SIGNATURES / f"{release.id}_{digest(signature.by)[:8]}.yaml"
        write_durably(path, f"# {ONLY_A_RECORD}\n{as_yaml(signature)}")
    return signature, path


def signatures(project: Project, release: Release | None = None) -> list[Signature]:
    """Of that release or of all, the oldest first."""
    paths = project.visible_files(project.root / SIGNATURES)
    found = (load_declaration(Signature, path, f"{SIGNATURES}/{path.name}") for path in paths)
    return sorted((one for one in found if release is None or one.release == release.id), key=lambda one: one.at)


def last_signed(project: Project, before: Release | None = None) -> Release | None:
    """The newest of the signed releases that have been published, and that are still kept.

    With `before`, only one that was built before that release counts.
    """
    releases = Releases(project)
    wanted = {one.release for one in signatures(project)} & {one.release_id for one in releases.publications()}
    kept = (one for one in reversed(releases.all()) if one.id in wanted)
    return next((one for one in kept if before is None or one.built_at_utc < before.built_at_utc), None)


def discrepancies(project: Project, release: Release, signature: Signature) -> Iterator[str]:
    """Each way in which the release is not what was signed."""
    releases = Releases(project)
    path = releases.path(release)
    if release == releases.last_published() and not _is_copy(project.warehouse, signature):
        yield f"{project.warehouse} is no longer a copy of it. `vocflow releases restore {release.id}` makes it one."
    if not _is_copy(path, signature):
        yield f"{path} has changed since it was signed. Restore it from a backup."
        return
    if changed := sorted({name for name, _ in signature.inputs.items() ^ release.inputs.items()}):
        yield f"The signature and the release's own record give other hashes for {', '.join(changed)}."
    with open_warehouse(path) as connection:
        if release_id(connection) != signature.release:
            yield f"{path} holds another release, {release_id(connection)}."
        if _reviewed(connection) != signature.reviewed:
            yield "The signature gives other shares as reviewed than the release does."


def _is_copy(path: Path, signature: Signature) -> bool:
    return path.is_file() and file_hash(path) == signature.warehouse_sha256


def _reviewed(connection: duckdb.DuckDBPyConnection) -> tuple[Reviewed, ...]:
    return tuple(
        Reviewed(
            **{name: row[name] for name in ("dataset", "country", "year")},
            mass_pct=round(100 * row["mass_fraction"], 3),
            ozone_potential_pct=round(100 * row["ozone_fraction"], 3),
        )
        for row in shares_reviewed(connection)
    )
