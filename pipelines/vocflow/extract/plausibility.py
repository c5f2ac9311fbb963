"""Telling a table from other text that lines up in columns."""

import re
from typing import TYPE_CHECKING

from vocflow.extract.captions import is_table_caption
from vocflow.extract.layout.words import is_value

if TYPE_CHECKING:
    from vocflow.extract.discovery import FoundTable


def is_plausible(table: "FoundTable") -> bool:
    """Numbered equations, lists and the labels of a plot line up as cells do. They have no caption and no header."""
    first, rows = table.blocks[0][0], table.texts
    if (table.caption and is_table_caption(table.caption)) or first[0].sheet is not None:
        return True
    if any("\ufffd" in text for text in table.header):
        # The signs of an equation, which have no Unicode meaning.
        return False
    filled = sum(bool(text) for row in rows for text in row) / (len(rows) * table.width)
    is_headed = any(re.search(r"[^\W\d]{3}|^(?:19|20)\d\d", text) for text in table.header)
    if first[0].is_ruled and is_headed and filled >= 0.4:
        return True
    is_whole = is_headed and all(table.header[1:]) and filled >= 0.9 and len(rows) > 2
    named = [row for row in rows if is_whole or any(re.search(r"[^\W\d]{3}", text) for text in row)]
    valued = [row for row in named if any(is_value(text) and not text.startswith("(") for text in row[1:] if text)]
    is_set_off = all(cell.is_emphasised for cell in first if cell.text) and not any(
        row.cells[-1].is_emphasised for row in table.rows
    )
    if is_whole and is_set_off and table.width > 2:
        return True
    return len(valued) >= max(2, len(rows) / 2) and (filled >= 0.5 or len(valued) > 10)
