"""Cutting a page into its text columns, so that a table is read apart from the prose or figure beside it.

A gutter looks just like the gap between two columns of a table. So a cut is only made beside something that cannot be
part of a table: a paragraph, a figure, or a caption.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from vocflow.extract.captions import caption_label, is_figure_caption
from vocflow.extract.layout.words import Page, Phrase, Stroke, Word, by_baseline, is_wordy, split_at
from vocflow.files.typography import plain

_GUTTER = 0.9
# So much blank space across both columns at once is where they end.
_END_OF_COLUMNS = 5
_PARAGRAPH_LINES = 3
# A table's cell of comments may run to a few lines, but not to this many.
_LONG_PARAGRAPH_LINES = 8
_WIDEST_CELL = 18
_MOST_CUTS_DEEP = 8

Row = list[Word]


@dataclass(frozen=True)
class _Obstacle:
    bounds: Stroke
    is_certain: bool
    """It is no table's cell, even between a table's rules."""
    is_column: bool = False
    """It shows where a column of text ends, even with nothing beside it."""
    is_table_caption: bool = False


@dataclass(frozen=True)
class _Cut:
    x: float
    first: int
    last: int


def regions(page: Page) -> list[list[Word]]:
    """The page's words in reading order: above a cut, left of it, right of it, then below."""
    return [region for region in _split(list(page.words), page, 0) if region]


def _split(words: list[Word], page: Page, depth: int) -> Iterator[list[Word]]:
    rows = by_baseline(words)
    obstacles = list(_obstacles(rows, page)) if rows and depth < _MOST_CUTS_DEEP else []
    cuts = [cut for obstacle in obstacles for cut in _cuts_beside(obstacle, obstacles, rows, page)]
    if not cuts:
        yield words
        return
    cut = max(cuts, key=lambda cut: cut.last - cut.first)
    band = _words(rows[cut.first : cut.last + 1])
    left, right = [word for word in band if word.x1 <= cut.x], [word for word in band if word.x1 > cut.x]
    for part in (_words(rows[: cut.first]), left, right, _words(rows[cut.last + 1 :])):
        yield from _split(part, page, depth + 1)


def _words(rows: Sequence[Row]) -> list[Word]:
    return [word for row in rows for word in row]


def _obstacles(rows: list[Row], page: Page) -> Iterator[_Obstacle]:
    phrases = [
        phrase
        for row in rows
        for phrase in split_at(
            row, (right.x0 - left.x1 >= _GUTTER * left.size for left, right in itertools.pairwise(row))
        )
    ]
    for paragraph in _paragraphs(phrases):
        is_long = len(paragraph) >= _LONG_PARAGRAPH_LINES
        yield _Obstacle(_bounds(paragraph), is_certain=is_long, is_column=is_long)
    captions = [phrase for phrase in phrases if len(phrase.words) > 2 and caption_label(plain(phrase.text))]
    for caption in captions:
        bounds, em = _bounds([caption]), caption.words[0].size
        # A figure stands above its caption. A table's caption shows a gutter only where another stands beside it.
        if is_figure_caption(plain(caption.text)):
            yield _Obstacle(replace(bounds, y0=bounds.y0 - 6 * em), is_certain=True)
        elif any(other.x1 < caption.x0 and abs(other.words[0].base - bounds.y1) < 4 * em for other in captions):
            yield _Obstacle(
                replace(bounds, x1=float("inf"), y1=bounds.y1 + 4 * em), is_certain=True, is_table_caption=True
            )
    yield from (_Obstacle(_with_labels(figure, _words(rows)), is_certain=False) for figure in page.figures)


def _with_labels(figure: Stroke, words: list[Word]) -> Stroke:
    """A plot's tick labels stand just outside it."""
    labels = [
        word
        for word in words
        if max(figure.x0 - word.x1, word.x0 - figure.x1, figure.y0 - word.base, word.base - word.size - figure.y1)
        < word.size
    ]
    return Stroke(
        min([figure.x0, *(word.x0 for word in labels)]),
        figure.y0,
        max([figure.x1, *(word.x1 for word in labels)]),
        max([figure.y1, *(word.base for word in labels)]),
    )


def _paragraphs(phrases: list[Phrase]) -> list[list[Phrase]]:
    stacks: list[list[Phrase]] = []
    for phrase in phrases:
        if is_wordy(phrase.words, 4):
            stack = next((stack for stack in reversed(stacks) if _follows(stack[-1], phrase)), None)
            if stack is None:
                stacks.append([phrase])
            else:
                stack.append(phrase)
    return [stack for stack in stacks if len(stack) >= _PARAGRAPH_LINES and _runs_on(stack)]


def _follows(above: Phrase, below: Phrase) -> bool:
    em = below.words[0].size
    return abs(above.x0 - below.x0) < 2.5 * em and 0.5 * em < below.words[0].base - above.words[0].base < 2.1 * em


def _runs_on(stack: list[Phrase]) -> bool:
    """Whether each line was broken for want of room, with sentences in it, as a column of long names is not."""
    right = max(line.x1 for line in stack)
    full = sum(
        above.x1 + below.words[0].x1 - below.words[0].x0 + above.words[0].size >= right
        for above, below in itertools.pairwise(stack)
    )
    words = [word for line in stack for word in line.words]
    short = sum(word.text.isalpha() and word.text.islower() and len(word.text) <= 3 for word in words)
    fresh = sum(b.text[0].isupper() and a.text[-1].isalpha() for a, b in itertools.pairwise(stack))
    is_wide = right - stack[-1].x0 > _WIDEST_CELL * words[0].size
    is_prose = is_wide or (len(stack) >= _LONG_PARAGRAPH_LINES and fresh < 0.2 * len(stack))
    return is_prose and full >= 0.7 * (len(stack) - 1) and short >= 0.08 * len(words)


def _bounds(phrases: list[Phrase]) -> Stroke:
    top, bottom = phrases[0].words[0], phrases[-1].words[0]
    return Stroke(min(one.x0 for one in phrases), top.base - top.size, max(one.x1 for one in phrases), bottom.base)


def _cuts_beside(obstacle: _Obstacle, obstacles: list[_Obstacle], rows: list[Row], page: Page) -> Iterator[_Cut]:
    bounds = obstacle.bounds
    level = [index for index, row in enumerate(rows) if bounds.y0 < row[0].base <= bounds.y1 + 1]
    for x, start in _gutters(obstacle, level, rows):
        cut = _widen(_Cut(x, start, start), obstacles, rows, page)
        cut = replace(cut, first=level[0]) if obstacle.is_table_caption else cut
        has_both_sides = len({word.x1 <= x for word in _words(rows[cut.first : cut.last + 1])}) == 2
        if cut.last >= level[-1] and has_both_sides and (obstacle.is_certain or not _is_ruled_in(cut, rows, page)):
            yield cut


def _gutters(obstacle: _Obstacle, level: list[int], rows: list[Row]) -> Iterator[tuple[float, int]]:
    """Where a cut might run beside the obstacle, each with a row to start from."""
    for side, edge in ((-1, obstacle.bounds.x0), (1, obstacle.bounds.x1)) if level else ():
        margin = _GUTTER * rows[level[0]][0].size / 2
        gaps = [(min(side * (word.x0 - edge), side * (word.x1 - edge)), at) for at in level for word in rows[at]]
        beside = {at: gap for gap, at in sorted(gaps, reverse=True) if gap > 0}
        # A row's own first line stands beside a wrapped cell of comments, but a second line does not.
        if len(beside) < 2:
            yield from [(edge + side * margin, level[0])] * obstacle.is_column
        elif (gap := min(beside.values())) >= 2 * margin:
            yield from ((x, min(beside)) for x in sorted(edge + side * by for by in (margin, gap / 2, gap - margin)))


def _widen(cut: _Cut, obstacles: list[_Obstacle], rows: list[Row], page: Page) -> _Cut:
    """Up and down until something crosses the cut, or a table that spans it begins."""
    beside = [one for one in obstacles if not one.bounds.x0 < cut.x < one.bounds.x1]
    ends = []
    for step in (-1, 1):
        index = cut.first
        while 0 <= index + step < len(rows):
            here, there = rows[index], rows[index + step]
            if _crosses(there, cut.x) or _rule_crosses(page, cut.x, *sorted((here[0].base, there[0].base))):
                # The rows just passed may be the end of a wide table, whose other rows cross the cut.
                while (
                    index != cut.first
                    and _is_near(rows[index], rows[index + step])
                    and _spans([rows[index]], cut.x, beside)
                ):
                    index -= step
                break
            is_in_an_obstacle = any(one.bounds.y0 < there[0].base <= one.bounds.y1 + 1 for one in beside)
            if abs(there[0].base - here[0].base) > _END_OF_COLUMNS * here[0].size and not is_in_an_obstacle:
                break
            ahead = rows[index + step :: step][:3]
            if _is_set_off(here, ahead) and _spans(ahead, cut.x, beside):
                break
            index += step
        ends.append(index)
    return _Cut(cut.x, *ends)


def _is_near(row: Row, other: Row) -> bool:
    return abs(row[0].base - other[0].base) < 2.6 * row[0].size


def _crosses(row: Row, x: float) -> bool:
    return any(word.x0 - 0.3 * word.size < x < word.x1 + 0.3 * word.size for word in row)


def _rule_crosses(page: Page, x: float, top: float, bottom: float) -> bool:
    return any(rule.x0 < x < rule.x1 and top < rule.y0 < bottom for rule in page.horizontals)


def _is_set_off(row: Row, ahead: list[Row]) -> bool:
    steps = [abs(after[0].base - before[0].base) for before, after in itertools.pairwise([row, *ahead])]
    return steps[0] > max([1.8 * row[0].size, *(1.15 * step for step in steps[1:2])])


def _spans(rows: list[Row], x: float, obstacles: list[_Obstacle]) -> bool:
    """Lines that go on at one height on both sides of the cut, with no obstacle among them, are one table's."""
    in_step = all(row[0].x1 <= x < row[-1].x0 for row in rows)
    return in_step and not any(one.bounds.y0 < row[0].base <= one.bounds.y1 + 1 for one in obstacles for row in rows)


def _is_ruled_in(cut: _Cut, rows: list[Row], page: Page) -> bool:
    top, bottom = rows[cut.first][0], rows[cut.last][0]
    return _rule_crosses(page, cut.x, top.base - 2.5 * top.size, top.base) and _rule_crosses(
        page, cut.x, bottom.base, bottom.base + 2 * bottom.size
    )
