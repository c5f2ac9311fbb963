"""The cells that every inventory format has: years, sector codes and emissions."""

import re
from functools import cache
from typing import NamedTuple

from vocflow.files.numbers import last_digit_step, parse_number
from vocflow.inventories.codes import VINTAGE, from_eurostat
from vocflow.inventories.units import tonnes_per
from vocflow.reference.conditions import match_key
from vocflow.reference.sector_codes import code_and_name, lineage
from vocflow.schemas.columns import FIRST_YEAR, LAST_YEAR

_NOTATION_KEY = re.compile(r"(?:NA|NE|NO|NR|IE|C)(?: ?[,/] ?(?:NA|NE|NO|NR|IE|C))*|N/A|-")
_TOTAL = re.compile(
    r"(?i)(?:grand |national[ _]|sub-? ?)?(?:totals?|sum)(?: (?:nmvoc|emissions?|for .*|\(.*\)))?:?|snap national"
    r"|(?:总|合|總|総|小)(?:计|計)|[합총소]계|итого|всего|total (?:general|nacional|geral)"
    r"|total(?: ghg)?(?: emissions)? (?:without|excl\S*) (?:lu)?lucf\S*"
)
# What programs write for a missing value in a column of numbers.
_MISSING = ("", "nan", "null", "none")
# Submissions give road transport again by fuel used, and the total again on other bases. None is more emission.
_RESTATEMENT = re.compile(
    r"(?i).*\( ?fu ?\)|.*fuel used.*|(?:compliance|adjustments|(?:grid|unfccc|fu|snap) total).*"
    r"|total.* (?:with|incl\S*) (?:lu)?lucf.*|.*reference approach.*"
)


class Emission(NamedTuple):
    tonnes: float | None
    rounding_t: float
    notation_key: str | None


@cache
def as_year(text: str) -> int | None:
    is_year = re.fullmatch(r"\d{4}(?:[._,]0+)?", text, re.ASCII) and FIRST_YEAR <= int(text[:4]) <= LAST_YEAR
    return int(text[:4]) if is_year else None


def is_projection(text: str) -> bool:
    """WebDab writes a projected year as 2020p."""
    return bool(re.fullmatch(r"(?i)\d{4}[ _]?p(?:roj\w*)?", text))


def is_notation_key(text: str) -> bool:
    return _notation_key(text) is not None


def is_amount(text: str) -> bool:
    return parse_number(text) is not None or parse_number(text, ",") is not None or is_notation_key(text)


def is_code(text: str) -> bool:
    """Of NFR, the IPCC, GNFR or SNAP, with or without a name after it."""
    code = code_and_name(from_eurostat(VINTAGE.sub("", text)))[0]
    is_numbered = re.match(r"\d\d?[A-Z]", code) and len(lineage(code)) > 1
    return bool(is_numbered or re.fullmatch(r"[A-T]_[A-Z]\w+|S(?:NAP ?)?\d\d?", text.partition(" (")[0]))


def name_key(text: str) -> str:
    """What must agree between a name in a layout and a cell."""
    return match_key(text) or ""


def says_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(text))


@cache
def is_restatement(text: str) -> bool:
    return bool(_RESTATEMENT.fullmatch(text))


def read_emission(text: str, unit: str, decimal: str, subject: str, *, may_be_empty: bool) -> Emission:
    """Raises ValueError, with the cause and the remedy, for anything but a number or a notation key."""
    value = parse_number(text, decimal)
    if value is not None:
        tonnes = tonnes_per(unit)
        return Emission(value * tonnes, last_digit_step(text, decimal) * tonnes / 2 if value else 0.0, None)
    key = _notation_key(text)
    if key or (may_be_empty and text.lower() in _MISSING):
        return Emission(None, 0.0, key)
    found = f'"{text}"' if text else "empty"
    raise ValueError(f"{subject} is {found}. Give a number, or a notation key (NA, NE, NO, NR, IE or C).")


@cache
def _notation_key(text: str) -> str | None:
    key = re.sub("[–—−]", "-", text).upper()
    return key if _NOTATION_KEY.fullmatch(key) else None
