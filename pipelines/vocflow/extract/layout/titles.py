"""Which columns a title in a header stands over, where no drawn cell shows it."""

import itertools
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from vocflow.extract.layout.columns import Placed, Span, nearest, touching
from vocflow.extract.layout.words import Phrase, Word

if TYPE_CHECKING:
    from vocflow.extract.layout.rows import Table

_NEAR_THE_TOP = 40
# A column with no title counts as much as a title that is this many ems off centre.
_UNTITLED = 0.7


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
    """The columns over a title's own rule; else those that it is centred on; else those under it."""
    if under := _over_its_rule(phrase, titles, table):
        return under
    below = [line for line in table.lines[:_NEAR_THE_TOP] if line.line.base > phrase.words[-1].base + 1]
    extents = [_extent(below, at, span) for at, span in enumerate(table.columns)]
    titles = [one for one in titles if one.x0 > table.columns[0][1] or one.x1 > extents[1][0]]
    are_needed = _lacks_titles(table, phrase.words[0].base, below)
    if phrase in titles and (are_needed or not all(_lines_up(one, extents) for one in titles)):
        groups = _centred_groups(titles, extents, are_needed)
        return list(groups[titles.index(phrase)]) if groups else [nearest(phrase, extents)]
    return touching(phrase, extents) or [nearest(phrase, extents)]


def _lacks_titles(table: "Table", base: float, below: Sequence[Placed]) -> bool:
    """Whether two columns have one header under this height, and no titles above it to tell them apart."""
    headers = [line.text(at) for line in below[:1] for at in line.filled if at]
    is_titled = any(len(one.line.phrases) > 1 and one.line.last_base < base - 1 for one in table.lines)
    return len(set(headers)) < len(headers) and not is_titled


def _over_its_rule(phrase: Phrase, titles: Sequence[Phrase], table: "Table") -> list[int]:
    word = phrase.words[0]
    for rule in table.page.horizontals:
        above = [one for one in titles if rule.x0 <= one.x0 + 1 and rule.x1 >= one.x1 - 1]
        # The rules of two titles may meet, and one title may have a line more than the other.
        offsets = phrase.x0 - rule.x0, phrase.x1 - rule.x1, (phrase.x0 + phrase.x1 - rule.x0 - rule.x1) / 2
        if 0 < rule.y0 - word.base < word.size and above == [phrase] and min(map(abs, offsets)) < 1.5 * word.size:
            under = [column for column, (x0, x1) in enumerate(table.columns) if rule.x0 < (x0 + x1) / 2 < rule.x1]
            if len(under) < len(table.columns):
                return under
    return []


def _extent(lines: Sequence[Placed], column: int, span: Span) -> Span:
    """Of the phrases in a column that stay within it."""
    own = [one for line in lines for one in line.line.phrases if span[0] <= one.x0 and one.x1 <= span[1]]
    return (min(one.x0 for one in own), max(one.x1 for one in own)) if own else span


def _lines_up(title: Phrase, extents: Sequence[Span]) -> bool:
    """With one column, as the first line of a wrapped header does."""
    x0, x1 = extents[nearest(title, extents)]
    offsets = title.x0 - x0, title.x1 - x1, (title.x0 + title.x1 - x0 - x1) / 2
    return len(touching(title, extents)) == 1 and min(map(abs, offsets)) < 1.5


def _centred_groups(titles: Sequence[Phrase], extents: Sequence[Span], may_be_flush: bool) -> list[range]:
    """A run of columns for each title, such that the titles are least off centre and few columns are left out."""
    # By the first column that is still free: the least cost so far, and its runs.
    best: dict[int, tuple[float, list[range]]] = {1: (0, [])}
    for title in titles:
        options = [
            (cost + _UNTITLED * (start - free) + _offset(title, run, extents, may_be_flush), [*runs, run])
            for free, (cost, runs) in best.items()
            for start, stop in itertools.combinations(range(free, len(extents) + 1), 2)
            if extents[start - 1][1] < title.x1 and (stop == len(extents) or title.x0 < extents[stop][0])
            for run in [range(start, stop)]
        ]
        best = {option[1][-1].stop: option for option in sorted(options, key=lambda option: -option[0])}
    ends = sorted(best, key=lambda free: best[free][0] + _UNTITLED * (len(extents) - free))
    return best[ends[0]][1] if ends else []


def _offset(title: Phrase, run: range, extents: Sequence[Span], may_be_flush: bool) -> float:
    """In ems. The cells' edges are somewhere in the gaps, so their centre is only known to lie in a range."""
    left, right, em = extents[run[0]][0], extents[run[-1]][1], title.words[0].size
    before = left - extents[run[0] - 1][1]
    after = extents[run.stop][0] - right if run.stop < len(extents) else before
    off = (title.x0 + title.x1 - left - right) / 2
    overhang = max(left - before - title.x0, title.x1 - right - after, 0)
    offset = max(off - after / 2, -off - before / 2, 0) + abs(off) / 5 + overhang
    is_flush = abs(title.x0 - left) < 1.5 and may_be_flush
    return min(offset / em, 0.3 if is_flush else math.inf)
