"""One cell's text as a value of its column's kind."""

import re
from dataclasses import dataclass

from vocflow.extract.grid import Cell
from vocflow.files.numbers import parse_number


@dataclass(frozen=True)
class Quantity:
    value: float | None
    upper_limit: float | None = None
    """Given in place of a value that is printed as `< 0.01`."""


@dataclass(frozen=True)
class Value:
    cell: Cell
    text: str
    """After corrections. For a code, its meaning."""
    number: float | None = None
    upper_limit: float | None = None


Row = dict[str, Value]
"""By column id. Empty and unreadable cells are absent."""


def read_quantity(text: str, decimal: str | None = None) -> Quantity | None:
    """`12%`, `-9.2`, `1.5E-3` or `< 0.005`. A comma is read only once the decimal mark is stated."""
    digits = r"[\d.,]+(?: \d{3}(?:[.,]\d+)?)*" if decimal else r"[\d.]+"
    match = re.fullmatch(rf"([<≤])? ?([-+]?) ?({digits})(?: ?([eE][-+]?\d+))? ?%?", text)
    value = parse_number(match[2] + match[3] + (match[4] or ""), decimal or ".") if match else None
    if match is None or value is None:
        return None
    return Quantity(None, value) if match[1] else Quantity(value)


def code_tokens(text: str, codes: dict[str, str]) -> list[str]:
    """The codes in a cell that a scan has run together, as in `2 2` or `23`; none if anything else is there."""
    tokens = text.replace("/", " ").split() if text not in codes else [text]
    if len(tokens) == 1 and text not in codes and all(len(code) == 1 for code in codes):
        tokens = list(text)
    return tokens if all(token in codes for token in tokens) else []
