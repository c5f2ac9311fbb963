"""One cell's text as a value of its column's kind."""

from dataclasses import dataclass

from vocflow.extract.grid import Cell
from vocflow.files.quantities import Quantity, read_quantity

__all__ = ["Quantity", "Row", "Value", "code_tokens", "read_quantity"]


@dataclass(frozen=True)
class Value:
    cell: Cell
    text: str
    """After corrections. For a code, its meaning."""
    number: float | None = None
    upper_limit: float | None = None
    deviation: float | None = None
    low: float | None = None
    high: float | None = None


Row = dict[str, Value]
"""By column id. Empty and unreadable cells are absent."""


def code_tokens(text: str, codes: dict[str, str]) -> list[str]:
    """The codes in a cell that a scan has run together, as in `2 2` or `23`; none if anything else is there."""
    tokens = text.replace("/", " ").split() if text not in codes else [text]
    if len(tokens) == 1 and text not in codes and all(len(code) == 1 for code in codes):
        tokens = list(text)
    return tokens if all(token in codes for token in tokens) else []
