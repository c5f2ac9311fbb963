"""Reading a table from its frame of rules.

The rules are believed, with two exceptions that authors make to save ink: one drawn cell may hold several columns of
numbers, and one band several rows.
"""

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from vocflow.extract.captions import caption_label
from vocflow.extract.layout.columns import Placed, Ruled, Span, find_columns, nearest, place
from vocflow.extract.layout.frames import Frame, find_frames
from vocflow.extract.layout.rows import Row, Table, body_rows, header_length
from vocflow.extract.layout.words import (
    Page,
    Phrase,
    TextLine,
    Word,
    by_baseline,
    is_amount,
    is_value,
    is_wordy,
    is_year,
    text_lines,
    with_staggered_joined,
)
from vocflow.files.typography import plain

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
        if _is_a_table(cells, frame) and not (
            _has_rows_below(cells, frame, words) or _has_names_beside(cells, frame, words)
        ):
            taken |= {id(word) for cell in cells for word in cell.words}
            yield frame, _read(cells, frame, page)


def _cells(frame: Frame, words: Sequence[Word]) -> list[_Drawn]:
    """A slot runs into the one on its left if no rule parts them, and a run of slots into the same run above."""
    inside = defaultdict(list)
    for word in words:
        inside[frame.slot(word)].append(word)
    cells: list[_Drawn] = []
    above: dict[range, _Drawn] = {}
    for band in range(len(frame.ys) - 1 if len(inside) > 2 else 0):
        level = {}
        for columns in frame.runs(band):
            if columns not in above or any(frame.is_ruled_above(band, column) for column in columns):
                cells.append(_Drawn(range(band, band), columns, []))
                above[columns] = cells[-1]
            cell = level[columns] = above[columns]
            cell.bands = range(cell.bands.start, band + 1)
            more = [word for column in columns for word in inside.get((band, column), ())]
            cell.words = list(itertools.chain(*by_baseline(cell.words + more)))
        above = level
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


def _is_a_table(cells: list[_Drawn], frame: Frame) -> bool:
    """A chart has a frame too, and so has a page's border."""
    words = _words(cells)
    bands, columns = ({index for cell in cells for index in getattr(cell, name)} for name in ("bands", "columns"))
    side_by_side = any(a.bands.start == b.bands.start for a, b in itertools.pairwise(cells))
    if not side_by_side or sum(map(frame.cuts, words)) > 0.05 * len(words):
        return False
    is_filled = len(cells) >= _LEAST_FILLED * len(bands) * len(columns)
    return is_filled and not (len(bands) < 3 and any(map(_is_a_page, cells)))


def _is_a_page(cell: _Drawn) -> bool:
    return any(caption_label(plain(Phrase(row).text)) for row in by_baseline(cell.words)[1:])


def _has_rows_below(cells: list[_Drawn], frame: Frame, words: list[Word]) -> bool:
    """A header may have a frame although its table goes on without one."""
    em, width = cells[0].words[0].size, len({index for cell in cells for index in cell.columns})
    left, right, bottom = frame.xs[0], frame.xs[-1], frame.ys[-1]
    beyond = [word for word in words if left <= word.x0 <= right and bottom < word.base < bottom + 1.6 * em]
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
        is_most = len(_words(own)) > 0.7 * len(_words(cells)) and len(bands) < 4
        found = _rows_of_band(own, frame, columns, page, is_most)
        if band == bands[0] and len(found) > 2:
            length = header_length(Table([_placed(row) for row in found], columns, Page(None, ())), is_first_page=True)
        rows += found
    return Ruled([_placed(row) for row in rows], columns, length)


def _placed(row: Row) -> Placed:
    words = list({id(word): word for cell in row for word in cell}.values())
    return Placed(TextLine(words, [Phrase(cell) for cell in row if cell]), row)


def _header_bands(cells: list[_Drawn], bands: list[int]) -> list[int]:
    """The first, unless it has values, and each after it that goes on with the header."""
    heading: list[int] = []
    for band in bands[: min(_MOST_HEADER_BANDS, len(bands) - 1)]:
        own = [cell for cell in cells if cell.bands.start == band]
        above = [cell for cell in cells if cell.bands.start in heading]
        if not _is_header(own, above) or _is_stacked(text_lines(_words(own))):
            break
        heading.append(band)
    return heading


def _is_header(own: list[_Drawn], above: list[_Drawn]) -> bool:
    """A band is if a header's cell reaches into it, a title spans its cells, or it has units or the stub's header."""
    if any(own[0].bands.start in cell.bands for cell in above):
        return True
    has_values = any(is_value(cell.text) and not is_year(cell.text) for cell in own)
    is_set_off = own[0].columns.start > 0 or all(Phrase(cell.words).is_emphasised for cell in own)
    if not above or _is_spanned(own, above):
        return is_set_off or not has_values
    stubs = sum(cell.columns.start == 0 for cell in (*above, *own))
    return is_set_off and not has_values and stubs < 2 and own[-1].columns.start > 0


def _is_spanned(own: list[_Drawn], above: list[_Drawn]) -> bool:
    titles = [cell for cell in above if cell.bands.start == above[-1].bands.start]
    return any(sum(cell.columns.start in title.columns for cell in own) > 1 for title in titles)


def _columns(cells: list[_Drawn], body: list[_Drawn], frame: Frame) -> list[Span]:
    """A drawn column in which no cell begins and ends is only the margin of another."""
    spans = {cell.columns for cell in cells}
    starts = sorted({span.start for span in spans if not any(set(other) < set(span) for other in spans)})
    columns: list[Span] = []
    for start, end in itertools.pairwise([*starts, len(frame.xs) - 1]):
        own = _words([cell for cell in body if start <= cell.columns.start and cell.columns.stop <= end])
        inner = _undrawn_edges(own, is_sparse=len(starts) < 3)
        columns += itertools.pairwise([frame.xs[start if columns else 0], *inner, frame.xs[end]])
    return columns


def _undrawn_edges(words: list[Word], is_sparse: bool) -> list[float]:
    """Within a drawn column, where many lines end in a value of its own, or in a few words if rules are sparse."""
    lines = text_lines(words)
    ends = [line.phrases[-1] for line in lines if len(line.phrases) > 1]
    parted = sum(is_value(end.text) or (is_sparse and len(end.words) < 4) for end in ends)
    inner = find_columns(lines) if parted >= max(2, 0.4 * len(lines)) else []
    return [(left[1] + right[0]) / 2 for left, right in itertools.pairwise(inner)]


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
    home = {id(word): at for cell in cells for at, words in _dealt(cell, frame, columns) for word in words}

    def as_row(words: Sequence[Word]) -> Row:
        return [[word for word in words if home[id(word)] == at] for at in range(len(columns))]

    # A cell that reaches down into later bands is one label, and says nothing of this band's lines.
    level = [cell for cell in cells if len(cell.bands) == 1] or cells
    lines = text_lines(_words(level), page.verticals)
    placed = [Placed(line, as_row(line.words)) for line in with_staggered_joined(lines)]
    if not (_is_stacked(lines) or _has_rows_of_words(placed, is_most)):
        return [as_row(_words(cells))]
    rows = body_rows(Table(placed, columns, Page(None, ())), 0)
    labels = as_row(_words([cell for cell in cells if cell not in level]))
    return [[own + more for own, more in zip(rows[0], labels, strict=True)], *rows[1:]]


def _words(cells: list[_Drawn]) -> list[Word]:
    return [word for cell in cells for word in cell.words]


def _dealt(cell: _Drawn, frame: Frame, columns: list[Span]) -> Iterator[tuple[int, Sequence[Word]]]:
    """A cell's words by column. They go to the first that it spans, unless a line has several phrases."""
    under = _under(cell, frame, columns)
    for line in text_lines(cell.words):
        is_parted = len(under) > 1 and len(line.phrases) > 1
        yield from enumerate(place(line, columns).cells) if is_parted else [(under[0], line.words)]


def _is_stacked(lines: list[TextLine]) -> bool:
    """Whether two lines each have several cells, with numbers one above the other."""
    numbers = [one for line in lines for one in line.phrases[1:] if is_amount(one.text) and not is_year(one.text)]
    return any(above.overlap(below.x0, below.x1) > 0 for above, below in itertools.combinations(numbers, 2))


def _has_rows_of_words(lines: list[Placed], is_most: bool) -> bool:
    """Lines are rows if each starts afresh in each of three columns or more, as wrapped text hardly ever does."""
    are_fresh = (words and not re.match(r"[a-z(]", words[0].text) for line in lines for words in line.cells)
    are_whole = len(lines) > 1 and len(lines[0].cells) > 2 and all(are_fresh)
    return are_whole or (is_most and len(lines) > 3) or _has_paragraphs(lines)


def _has_paragraphs(lines: list[Placed]) -> bool:
    """Whether the stub starts again after some space, in step with another cell."""
    steps = [below.line.below(above.line) for above, below in itertools.pairwise(lines)]
    least = min((step for step in steps if step > 0.9 * lines[0].line.size), default=math.inf)
    starts = [at for at, step in enumerate(steps, start=1) if step > 1.25 * least and len(lines[at].filled) > 1]
    return any(lines[at].cells[0] and any(line.cells[0] for line in lines[:at]) for at in starts)
