"""What every inventory format is read into, before its totals are told from its sources."""

from dataclasses import dataclass, field
from typing import NamedTuple

from vocflow.flags import Flag

TOTAL = "TOTAL"
MEMO_TOTAL = "MEMO"
"""The sectors given to a printed national total, and to a printed total of the memo items."""


class Entry(NamedTuple):
    """One emission cell."""

    country: str | None
    year: int
    scheme: str | None
    """As the file states it."""
    sector: str
    source: str | None
    activity: str | None
    emission_t: float | None
    rounding_t: float
    """Half of the last printed digit."""
    notation_key: str | None
    is_memo: bool
    """The file marks it as outside the national total. The sector tables may say so too."""
    input_row: int
    printed: str
    location: str


@dataclass
class Reading:
    label: str
    entries: list[Entry] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)
    unnamed_rows_are_subtotals: bool = False
    """The format prints its subtotals as rows with no source. Otherwise only their values give them away."""
