"""Rows of words as the grid's lines of cells."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from vocflow.extract.grid import Block, Cell, Line, union
from vocflow.extract.layout.rows import Row
from vocflow.extract.layout.words import Page, Phrase, Word, bounds_of, is_amount, split_at
from vocflow.extract.wrapping import breaks_off, reads_as_heading, rejoin
from vocflow.files.typography import heading_key, plain


def as_lines(rows: list[Row], page: Page, has_header: bool, first: int = 1, is_ruled: bool = False) -> Iterator[Line]:
    for number, row in enumerate(rows, start=first):
        line = min((word.line for words in row for word in words if word.line), default=number)
        yield [
            replace(as_cell(words, page, line, column), in_header=has_header and number == first, is_ruled=is_ruled)
            for column, words in enumerate(row, start=1)
        ]


def as_cell(words: list[Word], page: Page, line: int, column: int) -> Cell:
    wraps = (below.base - above.base > above.size / 2 for above, below in itertools.pairwise(words))
    return Cell(
        reduce(rejoin, (phrase.text for phrase in split_at(words, wraps))) if words else "",
        (words[0].line if words else None) or line,
        column,
        page.number,
        bounds_of(words),
        is_emphasised=bool(words) and Phrase(words).is_emphasised,
        confidence=min((word.confidence for word in words if word.confidence is not None), default=None),
    )


def as_one_cell(line: Line) -> Cell:
    """A table of one row is only a line of text with gaps in it."""
    first = line[0]
    text = " ".join(cell.text for cell in line if cell.text)
    return Cell(text, first.line, 1, first.page, union([cell.box for cell in line if cell.box]))


def run_on(block: Block, lines: list[Line], is_after_a_break: bool) -> None:
    """A page may break inside a row of wrapped cells. Then just one part has the numbers, or a sentence goes on."""
    if is_after_a_break and lines and _are_one_row(block[-1], lines[0]):
        block[-1] = as_one_row(block[-1], lines[0])
        lines = lines[1:]
    block += lines


def _are_one_row(last: Line, first: Line) -> bool:
    valued = [any(is_amount(cell.text) for cell in line) for line in (last, first)]
    rest = first if valued[0] else last
    is_heading = rest[0].is_emphasised or reads_as_heading(plain(rest[0].text))
    is_mid_sentence = not first[0].text and any(cell.text[:1].islower() for cell in first)
    is_the_rest = valued[0] != valued[1] if any(valued) else is_mid_sentence
    starts_a_name = re.match(r"[A-Z\d]", first[0].text) and not breaks_off(last[0].text)
    return is_the_rest and not (last[0].in_header or is_heading or starts_a_name)


def as_one_row(upper: Line, lower: Line) -> Line:
    return [
        replace(cell, text=rejoin(cell.text, rest.text)) if cell.text and rest.text else rest if rest.text else cell
        for cell, rest in zip(upper, lower, strict=True)
    ]


def are_panels(upper: Block, lower: Block) -> bool:
    """A table too wide for its page is printed as panels, which repeat its rows' labels under other headers."""
    above, below = ([heading_key(line[0].text) for line in block] for block in (upper, lower))
    headers = [[heading_key(cell.text) for cell in block[0][1:]] for block in (upper, lower)]
    is_headed = upper[0][0].in_header and all(headers[1]) and not set(headers[0]) & set(headers[1])
    return is_headed and len(upper) > 2 and above == below and all(above[1:])


def side_by_side(upper: Block, lower: Block) -> Block:
    return [
        [*left, *(replace(cell, in_header=left[0].in_header) for cell in right[1:])]
        for left, right in zip(upper, lower, strict=True)
    ]


def with_panels_joined(block: Block) -> Block:
    """For panels that stand so close that they were taken for one run of rows."""
    stubs = [heading_key(line[0].text) for line in block]
    height = stubs.index(stubs[0], 1) if stubs[0] in stubs[1:] else 0
    panels = [block[start : start + height] for start in range(0, len(block), height)] if height else []
    return reduce(side_by_side, panels) if panels and all(are_panels(panels[0], one) for one in panels[1:]) else block
