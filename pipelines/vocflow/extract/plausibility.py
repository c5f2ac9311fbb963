"""Telling a table from other text that lines up in columns."""

import re
from typing import TYPE_CHECKING

from vocflow.extract.captions import is_table_caption
from vocflow.extract.layout.words import is_value

if TYPE_CHECKING:
    from vocflow.extract.discovery import FoundTable

_WORD = re.compile(r"[^\W\d]{3}")
_HEADER = re.compile(rf"{_WORD.pattern}|^(?:19|20)\d\d")


def is_plausible(table: "FoundTable") -> bool:
    """Numbered equations, lists and the labels of a plot line up as cells do. They have no caption and no header."""
    first = table.blocks[0][0][0]
    if is_table_caption(table.caption or "") or first.sheet is not None:
        return True
    if "\ufffd" in "".join(table.header):
        # The signs of an equation, which have no Unicode meaning.
        return False
    return _is_well_filled(table, first.is_ruled)


def _is_well_filled(table: "FoundTable", is_ruled: bool) -> bool:
    """Rules or a whole header make up for a lack of names or values."""
    rows = table.texts
    filled = sum(bool(text) for row in rows for text in row) / (len(rows) * table.width)
    is_headed = any(map(_HEADER.search, table.header))
    if is_ruled and is_headed and filled >= 0.4:
        return True
    if is_headed and all(table.header[1:]) and filled >= 0.9 and len(rows) > 2:
        return _has_a_bold_header(table) or _has_values(rows, len(rows), filled)
    return _has_values([row for row in rows if _WORD.search(" ".join(row))], len(rows), filled)


def _has_a_bold_header(table: "FoundTable") -> bool:
    is_bold = all(cell.is_emphasised for cell in table.blocks[0][0] if cell.text)
    return is_bold and table.width > 2 and not any(row.cells[-1].is_emphasised for row in table.rows)


def _has_values(rows: list[list[str]], length: int, filled: float) -> bool:
    """Whether these are half the table's rows, with a value in each. An equation's number is in brackets."""
    valued = sum(any(is_value(text) and not text.startswith("(") for text in row[1:]) for row in rows)
    return valued >= max(2, length / 2) and (filled >= 0.5 or valued > 10)
