"""A fault is one small edit of a source file that could make a figure wrong."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple


class Edit(NamedTuple):
    """The bytes from `start` to `end` are replaced by `new`."""

    start: int
    end: int
    new: str


@dataclass(frozen=True)
class Fault:
    path: str
    edit: Edit
    line: int
    before: str
    """The lines that the edit touches, as they are."""
    after: str
    """The same lines, with the fault."""

    @classmethod
    def made_by(cls, edit: Edit, path: str, source: bytes) -> "Fault":
        head = source[source.rfind(b"\n", 0, edit.start) + 1 : edit.start]
        tail = source[edit.end :].partition(b"\n")[0]
        before, after = (
            " ".join((head + middle + tail).decode().split())
            for middle in (source[edit.start : edit.end], edit.new.encode())
        )
        return cls(path, edit, source.count(b"\n", 0, edit.start) + 1, before, after)

    @property
    def identity(self) -> tuple[str, str, str]:
        """What stays the same when other lines of the file are edited."""
        return self.path, self.before, self.after

    def __str__(self) -> str:
        return f"{self.path}:{self.line}\n  - {self.before}\n  + {self.after}"


def overlap(faults: Iterable[Fault]) -> bool:
    ordered = sorted(faults, key=lambda fault: (fault.path, fault.edit))
    return any(one.path == other.path and one.edit.end >= other.edit.start for one, other in pairwise(ordered))


def edited(source: bytes, edits: Iterable[Edit]) -> bytes:
    for start, end, new in sorted(edits, reverse=True):
        source = source[:start] + new.encode() + source[end:]
    return source


def wrong_number(number: float) -> str:
    """A whole number is one too many, and any other is doubled."""
    return repr(number + 1 if isinstance(number, int) or not number else 2 * number)


def both_ways(**pairs: str) -> dict[str, str]:
    return pairs | {other: one for one, other in pairs.items()}
