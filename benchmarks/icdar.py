"""The score of the ICDAR 2013 table competition: python benchmarks/icdar.py FOLDER [NAME...].

It counts the relations between each cell and its next non-empty neighbour to the right and below, with text cut down to
upper-case letters and digits, as multisets for a document. Precision and recall are means over documents.
"""

import itertools
import re
import statistics
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from vocflow.extract.discovery import find_tables
from vocflow.extract.documents import read_document
from vocflow.settings import FileOptions

Relations = Counter[tuple[str, str, str]]
Grid = dict[tuple[int, int], tuple[int, str]]
"""By row and column: a cell's number, which a cell that spans has at several places, and its text."""


class Score(NamedTuple):
    precision: float
    recall: float

    @property
    def f1(self) -> float:
        return 2 * self.precision * self.recall / (self.precision + self.recall or 1)


def relations(grids: Iterable[Grid]) -> Relations:
    found: Relations = Counter()
    for grid in grids:
        cut = {
            at: (number, re.sub("[^A-Z0-9]", "", unicodedata.normalize("NFKC", text).upper()))
            for at, (number, text) in grid.items()
        }
        pairs = set()
        for direction, axis in (("right", 0), ("below", 1)):
            places = sorted((at for at in cut if cut[at][1]), key=lambda at: (at[axis], at[1 - axis]))
            for _, line in itertools.groupby(places, key=lambda at: at[axis]):
                pairs |= {(direction, cut[a], cut[b]) for a, b in itertools.pairwise(line) if cut[a] != cut[b]}
        found.update((direction, first[1], second[1]) for direction, first, second in pairs)
    return found


def labelled(path: Path) -> Iterator[Grid]:
    for table in ElementTree.parse(path).iter("table"):
        grid: Grid = {}
        numbers = itertools.count()
        for region in table.iter("region"):
            for cell in region.iter("cell"):
                rows, columns = (
                    range(
                        int(cell.attrib[f"start-{axis}"]) + shift,
                        int(cell.get(f"end-{axis}") or cell.attrib[f"start-{axis}"]) + shift + 1,
                    )
                    for axis in ("row", "col")
                    for shift in [int(region.get(f"{axis}-increment", 0))]
                )
                grid |= dict.fromkeys(itertools.product(rows, columns), (next(numbers), cell.findtext("content") or ""))
        yield grid


def extracted(path: Path) -> Iterator[Grid]:
    """The cells as `vocflow extract --format csv` prints them."""
    for table in find_tables(read_document(path, path.name, FileOptions())):
        yield as_grid([table.header, *table.texts])


def as_grid(rows: list[list[str]]) -> Grid:
    places = [(y, x) for y, row in enumerate(rows) for x in range(len(row))]
    return {(y, x): (number, rows[y][x]) for number, (y, x) in enumerate(places)}


def score(path: Path, grids: Iterable[Grid] | None = None) -> Score:
    """Against the better of its readings, where it has two. `grids` are another reader's."""
    ours, scores = relations(extracted(path) if grids is None else grids), []
    for labels in sorted(path.parent.glob(f"{path.stem.removesuffix('a')}*-str.xml")):
        theirs = relations(labelled(labels))
        right = (ours & theirs).total()
        scores.append(Score(right / (ours.total() or 1), right / theirs.total()))
    return max(scores, key=lambda one: one.f1)


def overall(scores: Iterable[Score]) -> Score:
    return Score(*map(statistics.mean, zip(*scores, strict=True)))


if __name__ == "__main__":
    paths = [path for path in sorted(Path(sys.argv[1]).glob("*.pdf")) if path.stem in sys.argv[2:] or not sys.argv[2:]]
    scores = {path.stem: score(path) for path in paths}
    for name, one in (*scores.items(), ("all", overall(scores.values()))):
        print(f"{name:8} precision {one.precision:.3f}  recall {one.recall:.3f}  F1 {one.f1:.3f}")
