"""Recognising a table's header, and where each declared column stands under it."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field

from vocflow.extract.grid import Block, Line
from vocflow.extract.layout.words import is_value, is_year
from vocflow.files.quantities import read_quantity
from vocflow.files.typography import heading_key, is_debris, plain
from vocflow.source_spec import TableSpec

_DEBRIS_LINES_ABOVE_HEADER = 2
_MOST_HEADER_ROWS = 4


@dataclass(frozen=True)
class Header:
    keys: tuple[str, ...]
    """Every printed column, declared or not. Empty for a table that has no header."""
    groups: tuple[tuple[int, ...], ...]
    """Where each of the spec's columns stands. A table that is folded side by side has several such groups."""
    width: int = field(compare=False)


def header_texts(lines: list[Line]) -> list[str]:
    """Each column's header, joined from the lines that it wraps over."""
    columns = range(max(map(len, lines)))
    texts = [[plain(line[column].text) for line in lines if column < len(line)] for column in columns]
    return [" ".join(dict.fromkeys(filter(None, parts))) for parts in texts]


def fold_width(keys: Sequence[str]) -> int:
    """How many columns a header has before it repeats itself. An empty column may part the repeats."""
    for width in range(2, len(keys) // 2 + 2):
        padded = [*keys, ""] if len(keys) % width else list(keys)
        if (
            len(padded) > width
            and sum(map(bool, keys[:width])) > 1
            and padded == padded[:width] * (len(padded) // width)
        ):
            return width
    return len(keys)


def header_at(block: Block, start: int, spec: TableSpec) -> Header | None:
    if len(block[start]) == 1 and spec.header_rows == 1:
        return None
    keys = [heading_key(text) for text in header_texts(block[start : start + spec.header_rows])]
    positions = _positions(keys, spec)
    if positions is None:
        return None
    width = fold_width(keys)
    shifts = range(0, len(keys), width) if max(positions) < width else [0]
    named = max(index for index, key in enumerate(keys, start=1) if key or index - 1 in positions)
    return Header(tuple(keys[:named]), tuple(tuple(one + shift for one in positions) for shift in shifts), named)


def _positions(keys: Sequence[str], spec: TableSpec) -> list[int] | None:
    positions: list[int] = []
    for column in spec.columns:
        wanted = heading_key(column.header or "")
        alike = [at for at, key in enumerate(keys) if key == wanted][(column.occurrence or 1) - 1 :]
        if not (free := [at for at in alike if at not in positions]):
            return None
        positions.append(free[0])
    return positions


def is_like(declared: Sequence[str | None], found: Sequence[str]) -> bool:
    """Whether they differ, but only in that a column has more of its words in one than in the other."""
    words = [[set(map(heading_key, (text or "").split())) for text in side] for side in (declared, found)]
    if None in declared or len(declared) != len(found) or words[0] == words[1]:
        return False
    return all(one <= other or other <= one for one, other in zip(*words, strict=True))


def positional_header(spec: TableSpec) -> Header:
    return Header((), (tuple(range(len(spec.columns))),), len(spec.columns))


def opening_header(block: Block, spec: TableSpec) -> Header | None:
    """The spec's header, if the block opens with it. A table with no header opens with a row of its width."""
    if not spec.has_header:
        return positional_header(spec) if len(block[0]) == len(spec.columns) else None
    starts = range(min(len(block), _DEBRIS_LINES_ABOVE_HEADER + 1))
    return next(filter(None, (header_at(block, start, spec) for start in starts)), None)


def looks_like_header(line: Line) -> bool:
    """Words in every cell but perhaps the first, and no number. A row that has lost its values has gaps."""
    if line[0].in_header:
        return True
    return (
        len(line) > 1
        and all(not is_debris(cell.text) or cell.text == "%" for cell in line[1:])
        and not any(read_quantity(plain(cell.text)) for cell in line)
    )


def holds_values(line: Line) -> bool:
    """Whether it has a number that could not head a column, as a year could."""
    return any(is_value(cell.text) and not is_year(cell.text) for cell in line)


def count_header_rows(lines: Block) -> int:
    """A page's layout has joined its header into one line. Elsewhere the header is what stands above the numbers."""
    if lines[0][0].in_header or lines[0][0].page is not None:
        return int(lines[0][0].in_header)
    data = next((index for index, line in enumerate(lines[: _MOST_HEADER_ROWS + 1]) if _is_a_row(line)), None)
    if data is None:
        return int(looks_like_header(lines[0]))
    return sum(1 for _ in itertools.takewhile(lambda line: any(cell.text for cell in line[1:]), lines[:data]))


def _is_a_row(line: Line) -> bool:
    """Samples may be numbered in a header, under a title or from 1."""
    numbers = [cell.text for cell in line if is_value(cell.text)]
    is_numbering = len(numbers) > 2 and numbers == [str(number + 1) for number in range(len(numbers))]
    has_no_label = not line[0].text and all(text.isdigit() or not any(map(str.isalnum, text)) for text in numbers)
    return holds_values(line) and not is_numbering and not (has_no_label and len(numbers) == len(line) - 1)
