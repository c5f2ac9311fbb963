"""Numbers as typed in a file, with its decimal mark settled from all of them together."""

import math
import re
from collections.abc import Iterable

from vocflow.errors import InputError
from vocflow.files.delimited import place
from vocflow.files.questions import Question

_SPACES_AND_APOSTROPHES = " \u00a0\u202f\u2009'’"


class StoredNumber(str):
    """A workbook's numeric cell as text. Its decimal mark is a point, whatever the cells typed as text use."""

    __slots__ = ()


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    group = f"[{thousands}{_SPACES_AND_APOSTROPHES}]"
    # South Asia groups by hundreds above the thousand, as in 1,23,456.
    lakhs = r"[1-9]\d?(?:,\d\d)+,\d{3}|" if thousands == "," else ""
    whole = rf"(?:{lakhs}[1-9]\d{{0,2}}(?:{group}\d{{3}})+|\d+)"
    return re.compile(rf"[-+−–]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+−]?\d+)?", re.ASCII)


_NUMBER = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_TO_PYTHON = {
    ".": str.maketrans("−–", "--", "," + _SPACES_AND_APOSTROPHES),
    ",": str.maketrans("−–,", "--.", "." + _SPACES_AND_APOSTROPHES),
}


def parse_number(text: str, decimal: str = ".") -> float | None:
    """The value, or None where the text is not a finite number with this decimal mark."""
    decimal = "." if isinstance(text, StoredNumber) else decimal
    if not _NUMBER[decimal].fullmatch(text):
        return None
    value = float(text.translate(_TO_PYTHON[decimal]))
    return value if math.isfinite(value) else None


def last_digit_step(text: str, decimal: str = ".") -> float:
    """What one unit of the last printed digit is worth: 0.01 for 12.34."""
    decimal = "." if isinstance(text, StoredNumber) else decimal
    digits, _, exponent = text.translate(_TO_PYTHON[decimal]).lower().partition("e")
    return float(f"1e{int(exponent or 0) - len(digits.partition('.')[2])}")


def decimal_mark(
    cells: Iterable[tuple[int, str]], label: str, delimiter: str, stated: str | None = None, sheet: str | None = None
) -> str:
    """The decimal mark that fits every number among these (row, text) cells.

    `1,234` and `1.234` fit both marks. Where no other cell settles it, only a point in a comma-separated file is
    taken on trust, because programs that write decimal commas separate their fields with something else.
    """
    if stated:
        return stated
    only: dict[str, tuple[int, str]] = {}
    either: dict[str, tuple[int, str]] = {}
    for row, text in cells:
        if ("." in text or "," in text) and not isinstance(text, StoredNumber):
            fits = [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(text)]
            if len(fits) == 1:
                only.setdefault(fits[0], (row, text))
            elif fits:
                either.setdefault("," if "," in text else ".", (row, text))
    if len(only) == 2:
        (point_row, point), (comma_row, comma) = only["."], only[","]
        problem = f'"{comma}" has a decimal comma, but "{point}" in row {point_row} has a decimal point. Use one mark.'
        raise InputError(label, problem, place(sheet, comma_row))
    if only:
        return next(iter(only))
    doubtful = either.get(",") or (either.get(".") if delimiter != "," else None)
    if doubtful:
        row, text = doubtful
        doubt = f'"{text}" is ambiguous: its mark may be a decimal mark or a thousands separator.'
        answers = {"If the decimal mark is a point": {"decimal": "."}, "If it is a comma": {"decimal": ","}}
        raise Question(label, doubt, place(sheet, row), answers)
    return "."
