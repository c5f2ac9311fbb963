"""Recognising a table's header, and where each declared column stands under it."""

from dataclasses import dataclass

from vocflow.extract.grid import Block, Line
from vocflow.extract.spec import TableSpec
from vocflow.extract.typography import heading_key, is_debris, plain
from vocflow.extract.values import read_quantity

_DEBRIS_LINES_ABOVE_HEADER = 2


@dataclass(frozen=True)
class Header:
    keys: tuple[str, ...]
    """Every printed column, declared or not. Empty for a table that has no header."""
    positions: tuple[int, ...]
    """Where each of the spec's columns stands."""

    @property
    def width(self) -> int:
        return max(len(self.keys), len(self.positions))


def header_texts(lines: list[Line]) -> list[str]:
    """Each column's header, joined from the lines that it wraps over."""
    columns = range(max(map(len, lines)))
    texts = [[plain(line[column].text) for line in lines if column < len(line)] for column in columns]
    joined = [" ".join(dict.fromkeys(filter(None, parts))) for parts in texts]
    while joined and not joined[-1]:
        joined.pop()
    return joined


def header_at(block: Block, start: int, spec: TableSpec) -> Header | None:
    texts = header_texts(block[start : start + spec.header_rows])
    keys = [heading_key(text) for text in texts]
    positions: list[int] = []
    for column in spec.columns:
        wanted = heading_key(column.header or "")
        position = next((index for index, key in enumerate(keys) if key == wanted and index not in positions), None)
        if position is None:
            return None
        positions.append(position)
    return Header(tuple(keys), tuple(positions))


def opening_header(block: Block, spec: TableSpec) -> Header | None:
    """The spec's header, if the block opens with it. A table with no header opens with a row of its width."""
    if not spec.has_header:
        return Header((), tuple(range(len(spec.columns)))) if len(block[0]) == len(spec.columns) else None
    starts = range(min(len(block), _DEBRIS_LINES_ABOVE_HEADER + 1))
    return next(filter(None, (header_at(block, start, spec) for start in starts)), None)


def looks_like_header(line: Line) -> bool:
    """Words in every cell but perhaps the first, and no number. A row that has lost its values has gaps."""
    return (
        len(line) > 1
        and all(not is_debris(cell.text) or cell.text == "%" for cell in line[1:])
        and not any(read_quantity(plain(cell.text)) for cell in line)
    )
