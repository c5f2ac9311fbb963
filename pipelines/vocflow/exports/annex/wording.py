"""Numbers, dates and lists as the annex writes them."""

import math
from collections.abc import Iterable, Sequence
from datetime import datetime

from vocflow.flags import year_ranges


def amount(value: float, sign: str = "") -> str:
    """To three significant digits, or to the unit if that is finer."""
    if not value:
        return "0"
    decimals = max(0, 2 - math.floor(math.log10(abs(float(f"{value:.3g}")))))
    return f"{value:{sign},.{decimals}f}".replace("-", "−")


def kilotonnes(tonnes: float, sign: str = "") -> str:
    return amount(tonnes / 1000, sign)


def percent(part: float | None, whole: float = 1, sign: str = "") -> str:
    """Without the unit. What is nearly none or nearly all is never rounded to none or all."""
    if part is None or not whole:
        return "–"
    value = round(100 * part / whole, 7)
    if not value:
        return "0"
    if not sign and (0 < value < 0.05 or 99.95 <= value < 100):
        return "<0.1" if value < 1 else ">99.9"
    return f"{value:{sign}.1f}".replace("-", "−")


def share(part: float | None, whole: float = 1) -> str:
    return f"{percent(part, whole)}\u00a0%"


def years(found: Iterable[int]) -> str:
    return year_ranges(set(found)).replace("-", "–")


def day(time: datetime) -> str:
    return f"{time.day} {time:%B %Y}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Sequence[str]) -> str:
    """As "a, b and c"."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))
