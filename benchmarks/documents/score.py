"""Scores the reading of invented documents: python -m benchmarks.documents.score FOLDER [--held-out] [--rounds N].

The documents are typeset into the folder, unless they are there already.
"""

import argparse
import re
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks import icdar
from benchmarks.documents import chromium, latex, libreoffice
from benchmarks.documents.design import Design, designs
from vocflow.extract.accounting import doubts_about
from vocflow.extract.discovery import find_tables
from vocflow.extract.documents import read_document
from vocflow.settings import FileOptions

TYPESETTERS = {"latex": latex, "libreoffice": libreoffice, "chromium": chromium}
OUTCOMES = ("right", "warned", "not found", "silent in the header", "silent in the body")

Rows = list[list[str]]


class Reading(NamedTuple):
    rows: Rows
    """The header comes first."""
    has_doubts: bool = False


class Result(NamedTuple):
    score: icdar.Score
    outcomes: list[str]
    """One for each of the document's tables."""


def typeset(wanted: Sequence[Design], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, typesetter in TYPESETTERS.items():
        if missing := [one for one in wanted if one.typesetter == name and not (folder / f"{one.name}.pdf").exists()]:
            typesetter.typeset(missing, folder.resolve())


def by_the_rules(path: Path) -> list[Reading]:
    document = read_document(path, path.name, FileOptions())
    return [Reading([one.header, *one.texts], bool(doubts_about(document, one.body))) for one in find_tables(document)]


def judged(design: Design, readings: list[Reading]) -> Result:
    expected = [table.expected() for table in design.tables]
    ours, theirs = relations([one.rows for one in readings]), relations(expected)
    right = (ours & theirs).total()
    score = icdar.Score(right / (ours.total() or 1), right / theirs.total())
    return Result(score, [_outcome(rows, closest(rows, readings)) for rows in expected])


def relations(tables: list[Rows]) -> icdar.Relations:
    return icdar.relations(map(icdar.as_grid, tables))


def closest(rows: Rows, readings: list[Reading]) -> Reading | None:
    """None unless it has a tenth of the table's relations."""
    wanted = relations([rows])
    shared = [(relations([one.rows]) & wanted).total() for one in readings]
    return readings[shared.index(max(shared))] if max(shared, default=0) > wanted.total() / 10 else None


def squeezed(rows: Rows) -> Rows:
    """Spaces and the form of a dash do not count, and a cell with no letter or digit is empty."""
    return [[re.sub(r"\s|^\W+$", "", text.replace("–", "-")) for text in row] for row in rows]


def _outcome(expected: Rows, reading: Reading | None) -> str:
    if reading is None:
        return "not found"
    if squeezed(reading.rows) == squeezed(expected):
        return "right"
    if reading.has_doubts:
        return "warned"
    return "silent in the header" if squeezed(reading.rows[1:]) == squeezed(expected[1:]) else "silent in the body"


def report(wanted: Sequence[Design], folder: Path, read: Callable[[Path], list[Reading]] = by_the_rules) -> None:
    groups: dict[str, list[Result]] = {}
    for design in wanted:
        result = judged(design, read(folder / f"{design.name}.pdf"))
        for group in (f"kind {design.kind}", f"rules {design.rules}", f"set by {design.typesetter}", "total"):
            groups.setdefault(group, []).append(result)
    print(f"{'':20} tables     F1  {'  '.join(OUTCOMES)}")
    for group, results in sorted(groups.items()):
        counts = Counter(outcome for result in results for outcome in result.outcomes)
        shares = "  ".join(f"{counts[outcome] / counts.total():{len(outcome)}.0%}" for outcome in OUTCOMES)
        print(f"{group:20} {counts.total():6}  {icdar.overall(one.score for one in results).f1:.3f}  {shares}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--held-out", action="store_true")
    parser.add_argument("--rounds", type=int, default=2, help="how many documents of each style")
    options = parser.parse_args()
    typeset(chosen := designs(options.held_out, options.rounds), options.folder)
    report(chosen, options.folder)
