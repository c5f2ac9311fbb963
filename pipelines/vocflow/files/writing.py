"""Writing a file so that it is whole or absent."""

import csv
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from vocflow.errors import InputError

UNFINISHED = ".unfinished"


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a path to write to, which takes the place of `path` if all goes well."""
    if not path.parent.is_dir() or path.is_dir():
        raise InputError(path, "it cannot be written. Name a file in a folder that exists.")
    unfinished = path.with_name(f".{path.stem}{UNFINISHED}{path.suffix}")
    try:
        unfinished.unlink(missing_ok=True)
        yield unfinished
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)


def write_csv(out: Path, comments: Iterable[str], rows: Iterable[Sequence[object]], delimiter: str = ",") -> None:
    """Cells are written as they are given, so the caller guards any text of a user's."""
    with replacing(out) as unfinished, unfinished.open("w", encoding="utf-8", newline="") as file:
        file.writelines(f"{line}\n" for line in comments)
        csv.writer(file, delimiter=delimiter, lineterminator="\n").writerows(rows)


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(path, f"it cannot be made a folder ({error.strerror}). Name another.") from None


def write_durably(path: Path, text: str) -> None:
    """Whole or absent even after a power cut."""
    unfinished = path.with_name(f".{path.name}{UNFINISHED}")
    unfinished.write_text(text, encoding="utf-8")
    settle(unfinished, path)


def settle(unfinished: Path, path: Path) -> None:
    """Put a file in its place, once it is all on the disk."""
    with unfinished.open("rb+") as file:
        os.fsync(file.fileno())
    unfinished.replace(path)
