"""Bringing a library into a project's raw/, ready for the next build."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from vocflow.errors import InputError
from vocflow.files.hashing import file_hash
from vocflow.files.writing import replacing
from vocflow.libraries.catalogue import Fetched, Library, PinnedFile, read_record, write_record
from vocflow.libraries.converting import CONVERTERS
from vocflow.libraries.downloading import download
from vocflow.project import Project

CACHE = "raw/fetched"


def fetch_library(project: Project, name: str, library: Library, source: str, say: Callable[[str], None]) -> list[str]:
    """Returns the files that it wrote. All are downloaded and converted before the first is put in place."""
    record = read_record(project, library.record)
    contents: dict[str, tuple[PinnedFile, bytes]] = {}
    for file in library.files:
        if not _is_in_place(project, file, record):
            say(f"getting {file.repository} {file.path}")
            path = download(file, source, project.root / CACHE)
            if file.convert:
                say(f"converting {path.name}")
            contents |= {label: (file, content) for label, content in _converted(file, path).items()}
    hashes = {label: hashlib.sha256(content).hexdigest() for label, (_, content) in contents.items()}
    # A build waits, and so never reads half of a library.
    with project.build_lock():
        record = read_record(project, library.record)
        for label in contents:
            _refuse_to_overwrite(
                project.root / label, {hashes[label], *([record[label].sha256] if label in record else [])}
            )
        for label, (file, content) in contents.items():
            (project.root / label).parent.mkdir(parents=True, exist_ok=True)
            with replacing(project.root / label) as unfinished:
                unfinished.write_bytes(content)
            about = {"library": name, "terms": library.terms, "citation": library.citation}
            record[label] = Fetched(sha256=hashes[label], origin=file.address, origin_sha256=file.sha256, **about)
        if contents:
            write_record(project, record, library.record)
    return list(contents)


def _is_in_place(project: Project, file: PinnedFile, record: dict[str, Fetched]) -> bool:
    made = {project.root / label: one.sha256 for label, one in record.items() if one.origin_sha256 == file.sha256}
    return bool(made) and all(path.is_file() and file_hash(path) == sha256 for path, sha256 in made.items())


def _converted(file: PinnedFile, path: Path) -> dict[str, bytes]:
    if file.convert is None:
        return {f"raw/{file.into}": path.read_bytes()}
    tables = CONVERTERS[file.convert](path)
    return {f"raw/{file.into}/{name}": table.write_csv().encode() for name, table in tables.items()}


def _refuse_to_overwrite(path: Path, own_hashes: set[str]) -> None:
    if path.exists() and file_hash(path) not in own_hashes:
        raise InputError(
            path, "it is not as `vocflow fetch` wrote it, and would be replaced. Move it, and fetch again."
        )
