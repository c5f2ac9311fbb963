"""Reading a table from its frame of rules.

The rules are believed, with two exceptions that authors make to save ink: one drawn cell may hold several columns of
numbers, and one band several rows.
"""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from vocflow.extract.captions import caption_label
from vocflow.extract.layout.columns import Placed, Ruled, Span, find_columns, nearest, place
from vocflow.extract.layout.frames import Frame, find_frames
from vocflow.extract.layout.rows import Row, Table, body_rows, header_length, is_year
from vocflow.extract.layout.words import (
    Page,
    Phrase,
    TextLine,
    Word,
    by_baseline,
    is_number,
    is_value,
    is_wordy,
    text_lines,
    with_staggered_joined,
)
from vocflow.extract.typography import plain

_MOST_HEADER_BANDS = 4
_LEAST_FILLED = 0.25


@dataclass
class _Drawn:
    """A drawn cell that holds some text."""

    bands: range
    columns: range
    words: list[Word]

    @property
    def text(self) -> str:
        return plain(" ".join(word.text for word in self.words))


def ruled_tables(page: Page) -> Iterator[tuple[Frame, Ruled]]:
    taken: set[int] = set()
    for frame in find_frames(page):
        words = [word for word in page.words if id(word) not in taken]
        cells = _without_titles(_cells(frame, words), frame)
        if not _is_a_table(cells, frame, page):
            continue
        if not _has_rows_below(cells, frame, page) and not _has_names_beside(cells, frame, words):
            taken |= {id(word) for cell in cells for word in cell.words}
            yield frame, _read(cells, frame, page)


def _cells(frame: Frame, words: Sequence[Word]) -> list[_Drawn]:
    """A slot runs into the one on its left if no rule parts them, and a run of slots into the same run above."""
    inside = defaultdict(list)
    for word in words:
        inside[frame.slot(word)].append(word)
    if len(inside) < 3:
        return []
    cells: list[_Drawn] = []
    above: dict[range, _Drawn] = {}
    width = len(frame.xs) - 1
    for band in range(len(frame.ys) - 1):
        starts = [column for column in range(width) if frame.is_ruled_left(band, column)]
        level = {}
        for columns in itertools.starmap(range, itertools.pairwise([*starts, width])):
            if columns in above and not any(frame.is_ruled_above(band, column) for column in columns):
                level[columns] = above[columns]
                above[columns].bands = range(above[columns].bands.start, band + 1)
            else:
                level[columns] = _Drawn(range(band, band + 1), columns, [])
                cells.append(level[columns])
            level[columns].words += [word for column in columns for word in inside.get((band, column), ())]
        above = level
    for cell in cells:
        cell.words = [word for row in by_baseline(cell.words) for word in row]
    return [cell for cell in cells if cell.words]


def _without_titles(cells: list[_Drawn], frame: Frame) -> list[_Drawn]:
    """A caption or a note may be boxed in with the table, in a band of its whole width."""

    def is_across(cell: _Drawn) -> bool:
        return len(cell.columns) == len(frame.xs) - 1

    while cells and is_across(cells[0]) and (caption_label(cells[0].text) or is_wordy(cells[0].words, 12)):
        cells = cells[1:]
    while cells and is_across(cells[-1]) and not _has_columns(cells[-1]):
        cells = cells[:-1]
    return cells


def _has_columns(cell: _Drawn) -> bool:
    lines = text_lines(cell.words)
    return sum(any(is_value(one.text) for one in line.phrases[1:]) for line in lines) > len(lines) / 2


def _is_a_table(cells: list[_Drawn], frame: Frame, page: Page) -> bool:
    """A chart has a frame too, and so has a page's border."""
    words = [word for cell in cells for word in cell.words]
    bands, columns = ({index for cell in cells for index in getattr(cell, name)} for name in ("bands", "columns"))
    side_by_side = any(a.bands.start == b.bands.start for a, b in itertools.pairwise(cells))
    if not side_by_side or sum(map(frame.cuts, words)) > 0.05 * len(words):
        return False
    if len(cells) < _LEAST_FILLED * len(bands) * len(columns) or len(columns) < (len(frame.xs) - 1) / 3:
        return False
    return not (any(map(frame.holds, page.figures)) or (len(bands) < 3 and any(map(_is_a_page, cells))))


def _is_a_page(cell: _Drawn) -> bool:
    return len(cell.words) > 150 or any(caption_label(plain(Phrase(row).text)) for row in by_baseline(cell.words)[1:])


def _has_rows_below(cells: list[_Drawn], frame: Frame, page: Page) -> bool:
    """A header may have a frame although its table goes on without one."""
    em, width = cells[0].words[0].size, len({index for cell in cells for index in cell.columns})
    left, right, bottom = frame.xs[0], frame.xs[-1], frame.ys[-1]
    beyond = [word for word in page.words if left <= word.x0 <= right and bottom < word.base < bottom + 1.6 * em]
    return any(sum(is_value(one.text) for one in line.phrases[1:]) > (width - 1) / 2 for line in text_lines(beyond))


def _has_names_beside(cells: list[_Drawn], frame: Frame, words: list[Word]) -> bool:
    """The frame may hold the values alone, with text level with each row of them on its left."""
    firsts = [cell.words[0] for cell in cells if cell.columns.start == 0 and is_value(cell.text)]
    left = [word for word in words if word.x1 < frame.xs[0] and frame.ys[0] < word.base < frame.ys[-1]]
    named = sum(any(abs(word.base - first.base) < 0.8 * first.size for word in left) for first in firsts)
    return named > 0.6 * len({cell.bands.start for cell in cells}) and len(left) < 5 * named


def _read(cells: list[_Drawn], frame: Frame, page: Page) -> Ruled:
    bands = sorted({cell.bands.start for cell in cells})
    heading = _header_bands(cells, bands)
    body = [cell for cell in cells if cell.bands.start not in heading]
    columns = _columns(cells, body, frame)
    rows: list[Row] = []
    length = 0
    for band in bands:
        own = [cell for cell in cells if cell.bands.start == band]
        if band in heading:
            rows.append(_header_row(own, frame, columns))
            length += 1
            continue
        is_most = sum(len(cell.words) for cell in own) > 0.7 * sum(len(cell.words) for cell in cells) and len(bands) < 4
        found = _rows_of_band(own, frame, columns, page, is_most)
        if band == bands[0] and len(found) > 2:
            length = header_length(Table([_placed(row) for row in found], columns, Page(None, ())), is_first_page=True)
        rows += found
    return Ruled([_placed(row) for row in rows], columns, length)


def _placed(row: Row) -> Placed:
    words = list({id(word): word for cell in row for word in cell}.values())
    return Placed(TextLine(words, [Phrase(cell) for cell in row if cell]), row)


def _header_bands(cells: list[_Drawn], bands: list[int]) -> list[int]:
    """The first, unless it has values; then each that a title above it spans, or that a header's cell reaches into."""
    heading: list[int] = []
    for band in bands[: min(_MOST_HEADER_BANDS, len(bands) - 1)]:
        own = [cell for cell in cells if cell.bands.start == band]
        above = [cell for cell in cells if cell.bands.start in heading[-1:]]
        values = [cell for cell in own if is_value(cell.text) and not is_year(cell.text)]
        is_set_off = all(Phrase(cell.words).is_emphasised for cell in own) or not any(
            cell.columns.start == 0 for cell in own
        )
        is_reached = any(band in cell.bands for cell in cells if cell.bands.start in heading)
        is_spanned = any(sum(cell.columns.start in title.columns for cell in own) > 1 for title in above)
        # Where titles leave the stub without a header, the next band of words has it.
        lacks_stub = not any(cell.columns.start == 0 for cell in cells if cell.bands.start in heading)
        is_rest = lacks_stub and is_set_off and len(own) > len(above) and not values
        if heading and not (is_reached or is_spanned or is_rest):
            break
        if (values and not (is_set_off or is_reached)) or _is_stacked(
            text_lines([word for cell in own for word in cell.words])
        ):
            break
        heading.append(band)
    return heading


def _columns(cells: list[_Drawn], body: list[_Drawn], frame: Frame) -> list[Span]:
    """A drawn column in which no cell begins and ends is only the margin of another."""
    narrowest = [cell for cell in cells if not any(_is_within(other.columns, cell.columns) for other in cells)]
    starts = sorted({cell.columns.start for cell in narrowest})
    columns: list[Span] = []
    for start, end in itertools.pairwise([*starts, len(frame.xs) - 1]):
        left, right = frame.xs[start if columns else 0], frame.xs[end]
        own = [
            word
            for cell in body
            for word in cell.words
            if left < (word.x0 + word.x1) / 2 < right and cell.columns.stop <= end and cell.columns.start >= start
        ]
        lines = text_lines(own)
        parted = [
            line
            for line in lines
            if any(is_value(one.text) for one in line.phrases[1:]) and any(map(str.isalnum, line.phrases[0].text))
        ]
        inner = find_columns(lines) if len(parted) >= max(2, 0.6 * len(lines)) else []
        edges = [left, *((a[1] + b[0]) / 2 for a, b in itertools.pairwise(inner)), right]
        columns += itertools.pairwise(edges)
    return columns


def _is_within(inner: range, outer: range) -> bool:
    return len(inner) < len(outer) and inner.start >= outer.start and inner.stop <= outer.stop


def _under(cell: _Drawn, frame: Frame, columns: list[Span]) -> list[int]:
    left, right = frame.xs[cell.columns.start], frame.xs[cell.columns.stop]
    return [at for at, (x0, x1) in enumerate(columns) if left < (x0 + x1) / 2 < right] or [
        nearest(Phrase(cell.words), columns)
    ]


def _header_row(cells: list[_Drawn], frame: Frame, columns: list[Span]) -> Row:
    """A title goes to each column that it spans. A cell with a phrase over each of its columns is no title."""
    row: Row = [[] for _ in columns]
    for cell in cells:
        under = _under(cell, frame, columns)
        lines = text_lines(cell.words)
        parted = next(
            (index for index, line in enumerate(lines) if 1 < len(under) <= 2 * len(line.phrases) - 1), len(lines)
        )
        for index, line in enumerate(lines):
            for phrase in line.phrases:
                for at in under if index < parted else [nearest(phrase, columns)]:
                    row[at] += phrase.words
    return row


def _rows_of_band(cells: list[_Drawn], frame: Frame, columns: list[Span], page: Page, is_most: bool) -> list[Row]:
    """`is_most` says that the band is most of the table, whose rows then have no rules between them."""
    home: dict[int, int] = {}
    for cell in cells:
        under = _under(cell, frame, columns)
        for line in text_lines(cell.words):
            dealt = place(line, columns).cells if len(under) > 1 and len(line.phrases) > 1 else []
            home |= {id(word): under[0] for word in line.words}
            home |= {id(word): at for at, words in enumerate(dealt) for word in words}

    def as_row(words: Sequence[Word]) -> Row:
        return [[word for word in words if home[id(word)] == at] for at in range(len(columns))]

    # A cell that reaches down into later bands is one label, and says nothing of this band's lines.
    is_tall = any(len(cell.bands) == 1 for cell in cells)
    tall = [word for cell in cells if is_tall and len(cell.bands) > 1 for word in cell.words]
    words = [word for cell in cells if not (is_tall and len(cell.bands) > 1) for word in cell.words]
    lines = text_lines(words, page.verticals)
    if _is_stacked(lines) or (is_most and len(lines) > 3 and all(as_row(line.words)[0] for line in lines)):
        placed = [Placed(line, as_row(line.words)) for line in with_staggered_joined(lines)]
        rows = body_rows(Table(placed, _filled_spans(placed, columns), Page(None, ())), 0)
    else:
        rows = [
            as_row([word for line in group for word in line.words])
            for group in _paragraphs(lines, [bool(as_row(line.words)[0]) for line in lines])
        ]
    rows[0] = [own + more for own, more in zip(rows[0], as_row(tall), strict=True)]
    return rows


def _filled_spans(lines: list[Placed], columns: list[Span]) -> list[Span]:
    """From where each column's text starts to its rule."""
    starts = [
        min((word.x0 for line in lines for word in line.cells[at]), default=x0) for at, (x0, _) in enumerate(columns)
    ]
    return [(start, x1) for start, (_, x1) in zip(starts, columns, strict=True)]


def _is_stacked(lines: list[TextLine]) -> bool:
    """Whether two lines each have several cells, with numbers one above the other."""
    numbers = [[one for one in line.phrases[1:] if is_number(one.text) and not is_year(one.text)] for line in lines]
    pairs = (
        pair
        for one, other in itertools.combinations(filter(None, numbers), 2)
        for pair in itertools.product(one, other)
    )
    return any(above.overlap(below.x0, below.x1) > 0 for above, below in pairs)


def _paragraphs(lines: list[TextLine], has_stub: list[bool]) -> list[list[TextLine]]:
    """A new row starts where the stub starts again after some space, in step with another cell."""
    steps = [step for above, below in itertools.pairwise(lines) if (step := below.below(above)) > 0.9 * below.size]
    groups = [[lines[0]]]
    for index, (above, line) in enumerate(itertools.pairwise(lines), start=1):
        is_apart = bool(steps) and line.below(above) > 1.25 * min(steps)
        if is_apart and has_stub[index] and any(has_stub[:index]) and len(line.phrases) > 1:
            groups.append([])
        groups[-1].append(line)
    return groups
