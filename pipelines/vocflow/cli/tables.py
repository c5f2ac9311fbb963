"""Rows as aligned plain text. Nothing is cut short, and nothing in a value is read as markup."""

from collections.abc import Container, Sequence
from decimal import Decimal
from typing import Any


def format_table(names: Sequence[str], rows: Sequence[Sequence[Any]], right_aligned: Container[int] = ()) -> str:
    columns = []
    for position, name in enumerate(names):
        values = [row[position] for row in rows]
        texts = [printable(name), *map(_shown, values)]
        width = max(map(len, texts))
        is_numeric = any(isinstance(value, int | float | Decimal) and not isinstance(value, bool) for value in values)
        aligned = [
            text.rjust(width) if is_numeric or position in right_aligned else text.ljust(width) for text in texts
        ]
        columns.append([aligned[0], "-" * width, *aligned[1:]])
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))


def printable(text: str) -> str:
    """With control characters spelt out, so that text from a file cannot drive the terminal."""
    return text if text.isprintable() else "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def _shown(value: Any) -> str:
    if value is None:
        return ""
    return f"{value:.10g}" if isinstance(value, float) else printable(str(value))
