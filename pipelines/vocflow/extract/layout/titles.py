"""Which columns a title in a header stands over, where no drawn cell shows it."""

import itertools
import statistics
from collections.abc import Sequence
from typing import TYPE_CHECKING

from vocflow.extract.layout.columns import nearest, touching
from vocflow.extract.layout.words import Phrase, Word

if TYPE_CHECKING:
    from vocflow.extract.layout.rows import Table

_NEAR_THE_TOP = 12


def header_cells(table: "Table", index: int, length: int) -> list[list[Word]]:
    """The words of one of the header's lines that belong to each column."""
    placed = table.lines[index]
    phrases = placed.line.phrases
    if len(phrases) == len(table.columns):
        return [list(phrase.words) for phrase in phrases]
    cells: list[list[Word]] = [[] for _ in table.columns]
    for phrase in phrases:
        if index < length - 1:
            shares = dict.fromkeys(spanned(phrase, phrases, table), phrase.words)
        else:
            shares = _parted(phrase, table) or {
                at: phrase.words for at, words in enumerate(placed.cells) if phrase.words[0] in words
            }
        for at, words in shares.items():
            cells[at] += words
    return cells


def _parted(phrase: Phrase, table: "Table") -> dict[int, Sequence[Word]]:
    """Headers that are only a space apart. Each stands over its own column, and starts as the first does."""
    groups = itertools.groupby(phrase.words, lambda word: nearest(Phrase([word]), table.columns))
    shares: dict[int, Sequence[Word]] = {at: list(words) for at, words in groups}
    are_alike = len({words[0].text[0].islower() for words in shares.values()}) == 1
    return shares if are_alike and len(shares) > 1 else {}


def spanned(phrase: Phrase, titles: Sequence[Phrase], table: "Table") -> list[int]:
    """The columns over a title's own rule; else its equal share, if it is centred there; else those under it."""
    if under := _over_its_rule(phrase, titles, table):
        return under
    titles = [one for one in titles if one.x0 > table.columns[0][1]]
    if phrase in titles and (groups := _equal_groups(titles, table)):
        return list(groups[titles.index(phrase)])
    if touched := touching(phrase, table.columns):
        return touched
    column = nearest(phrase, table.columns)
    other = column + (1 if phrase.x0 > table.columns[column][0] else -1)
    return sorted({column, other} & set(range(1, len(table.columns)))) or [column]


def _over_its_rule(phrase: Phrase, titles: Sequence[Phrase], table: "Table") -> list[int]:
    word = phrase.words[0]
    for rule in table.page.horizontals:
        above = [one for one in titles if rule.x0 <= one.x0 + 1 and rule.x1 >= one.x1 - 1]
        if 0 < rule.y0 - word.base < word.size and above == [phrase]:
            under = [column for column, (x0, x1) in enumerate(table.columns) if rule.x0 < (x0 + x1) / 2 < rule.x1]
            if len(under) < len(table.columns):
                return under
    return []


def _equal_groups(titles: Sequence[Phrase], table: "Table") -> list[range]:
    """The runs of columns that these titles are centred over. A word that lines up with its column is no title."""
    centres, count = [_centre(table, column) for column in range(len(table.columns))], len(table.columns)
    if count < 3 or all(_lines_up_with_a_column(title, table) for title in titles):
        return []
    pitch = statistics.median_low(after - before for before, after in itertools.pairwise(centres[1:]))
    middles = [(title.x0 + title.x1) / 2 for title in titles]
    each = round((middles[-1] - middles[0]) / (len(titles) - 1) / pitch) if len(titles) > 1 else count - 1

    def groups(start: int) -> list[range]:
        return [range(first, first + each) for first in range(start, start + each * len(titles), each)]

    def offset(start: int) -> float:
        pairs = zip(groups(start), middles, strict=True)
        return max(abs(middle - (centres[group[0]] + centres[group[-1]]) / 2) for group, middle in pairs)

    starts = range(1, count - each * len(titles) + 1) if each > 1 else ()
    best = min(starts, key=offset, default=None)
    return groups(best) if best and offset(best) < 0.5 * pitch else []


def _centre(table: "Table", column: int) -> float:
    """Of its cells. Its span may have been widened by a title."""
    cells = [Phrase(line.cells[column]) for line in table.lines[:_NEAR_THE_TOP] if line.cells[column]]
    return statistics.median([(cell.x0 + cell.x1) / 2 for cell in cells] or [sum(table.columns[column]) / 2])


def _lines_up_with_a_column(title: Phrase, table: "Table") -> bool:
    x0, x1 = table.columns[nearest(title, table.columns)]
    is_over_one = len(touching(title, table.columns)) == 1
    under = (
        one
        for line in table.lines[:_NEAR_THE_TOP]
        for one in line.line.phrases
        if one is not title and one.overlap(x0, x1) > 0
    )
    gaps = (
        gap
        for one in under
        for gap in (one.x0 - title.x0, one.x1 - title.x1, (one.x0 + one.x1 - title.x0 - title.x1) / 2)
    )
    return is_over_one and min(map(abs, gaps), default=0) < 1
