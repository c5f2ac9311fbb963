"""What a Word file and a web page have in common: paragraphs, and tables whose cells may span."""

import re
from dataclasses import dataclass

from vocflow.errors import InputError

MAX_TABLE_CELLS = 2_000_000


@dataclass(frozen=True)
class MarkupCell:
    text: str
    """Raised and lowered text is marked with <sup> and <sub>."""
    columns: int = 1
    rows: int = 1
    is_bold: bool = False


MarkupTable = list[list[MarkupCell | None]]
"""A full rectangle. A cell stands at its top left corner, and None in the other places that it covers."""

Item = str | MarkupTable
"""A paragraph or a table."""


def tidy(text: str) -> str:
    """With single spaces, and with neighbouring raised or lowered runs as one."""
    return " ".join(re.sub(r"</(su[bp])><\1>|<(su[bp])>\s*</\2>", "", text).split())


def span(text: str | None) -> int:
    """How many rows or columns an attribute says. HTML allows no more than a thousand columns."""
    digits = re.match(r"\s*(\d{1,6})", text or "")
    return min(max(int(digits[1]), 1), 1000) if digits else 1


def laid_out(rows: list[list[MarkupCell]], label: str) -> MarkupTable:
    """Each cell takes the next place in its row that no cell from above covers."""
    places: dict[tuple[int, int], MarkupCell | None] = {}
    for row, cells in enumerate(rows):
        column = 0
        for cell in cells:
            while (row, column) in places:
                column += 1
            if len(rows) * (column + cell.columns) > MAX_TABLE_CELLS:
                raise InputError(label, f"a table has more than the limit of {MAX_TABLE_CELLS:,} cells. Split it.")
            for down in range(row, min(row + cell.rows, len(rows))):
                places |= {(down, column + right): None for right in range(cell.columns)}
            places[row, column] = cell
    width = 1 + max((column for _, column in places), default=-1)
    return [[places.get((row, column)) for column in range(width)] for row in range(len(rows))]
