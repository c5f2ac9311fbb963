"""Factors for the months of the year and the hours of the day, by GNFR sector, as in TNO's time profiles."""

import calendar
import math
import re
from collections import defaultdict
from collections.abc import Callable, Collection
from pathlib import Path

from vocflow.errors import InputError
from vocflow.files.delimited import Sheet
from vocflow.files.numbers import decimal_mark, parse_number
from vocflow.files.options import FileOptions
from vocflow.files.rows import without_percent
from vocflow.files.tables import read_tables

_MONTHS = "january february march april may june july august september october november december"
_SECTOR = re.compile(r"(?i)(?:N\d\d )?([A-M])(\d?)(?:_.*)?")
_HOUR = re.compile(r"(?:h(?:our|r)?_?)?(\d\d?)(?:_?h|(?:_00?){1,2})?")
_HOURS, _SHARES = 24, (1, 100)
_ROUNDING = 0.01


def days_in_months(year: int) -> list[int]:
    return [calendar.monthrange(year, month)[1] for month in range(1, 13)]


def read_month_shares(path: Path, options: FileOptions, year: int) -> dict[str, list[float]]:
    """Each month's share of the year's mass, by sector letter. A sector given in parts, as F1 to F4, has their mean.

    Factors that add up to 12 are rates relative to the year's mean, so a longer month gets more mass. Those that add
    up to 1 or 100 are shares already.
    """
    expected = "a column for each month, from jan to dec, and one of GNFR sectors"
    return _read_shares(path, options, _month_columns, days_in_months(year), expected)


def read_hour_factors(path: Path, options: FileOptions) -> dict[str, list[float]]:
    """Each hour's rate over the day's mean, by sector letter. The columns are 1 to 24 or 0 to 23, from midnight."""
    expected = "a column for each hour, from 1 to 24 or from 0 to 23, and one of GNFR sectors"
    shares = _read_shares(path, options, _hour_columns, [1] * _HOURS, expected)
    return {letter: [_HOURS * share for share in own] for letter, own in shares.items()}


def _read_shares(
    path: Path,
    options: FileOptions,
    columns_of: Callable[[Collection[str]], list[int]],
    lengths: list[int],
    expected: str,
) -> dict[str, list[float]]:
    """Each period's share of the whole. `lengths` are those of the periods."""
    found: dict[str, dict[str, list[float]]] = defaultdict(dict)
    for sheet in read_tables(path, path.name, lambda keys: len(columns_of(keys)) == len(lengths), expected, options):
        columns = columns_of(sheet.header)
        records = [(row, [*cells, *[""] * len(sheet.header)]) for row, cells in sheet.records]
        records = [(row, cells) for row, cells in records if not cells[0].startswith("#")]
        texts = {row: [without_percent(cells[column]) for column in columns] for row, cells in records}
        numbers = ((row, text) for row, cells in texts.items() for text in cells)
        decimal = decimal_mark(numbers, path.name, sheet.delimiter, options.decimal, sheet.name)
        for row, cells in records:
            match = next(filter(None, map(_SECTOR.fullmatch, cells)), None)
            if not match:
                raise sheet.error(row, "it names no GNFR sector from A to M. Give one, as in A or A_PublicPower.")
            parts = found[match[1].upper()]
            if match[2] in parts:
                raise sheet.error(row, f"{match[1]}{match[2]} has an earlier row. Keep one row for each sector.")
            parts[match[2]] = _shares(sheet, row, texts[row], decimal, lengths)
    if not found:
        raise InputError(path.name, f"it has no rows. It needs {expected}.")
    return {
        letter: parts.get("") or [sum(period) / len(parts) for period in zip(*parts.values(), strict=True)]
        for letter, parts in found.items()
    }


def _month_columns(keys: Collection[str]) -> list[int]:
    places = {key: place for place, key in enumerate(keys) if len(key) >= 3}
    found = (next((at for key, at in places.items() if month.startswith(key)), None) for month in _MONTHS.split())
    return [place for place in found if place is not None]


def _hour_columns(keys: Collection[str]) -> list[int]:
    places = {int(match[1]): place for place, key in enumerate(keys) if (match := _HOUR.fullmatch(key))}
    is_whole = sorted(places) in (list(range(_HOURS)), list(range(1, _HOURS + 1)))
    return [places[hour] for hour in sorted(places)] if is_whole else []


def _shares(sheet: Sheet, row: int, texts: list[str], decimal: str, lengths: list[int]) -> list[float]:
    factors = []
    for text in texts:
        value = parse_number(text, decimal)
        if value is None or value < 0:
            raise sheet.error(row, f'"{text}" is not a factor. Give each period a number from 0 up.')
        factors.append(value)
    if math.isclose(sum(factors), len(lengths), rel_tol=_ROUNDING):
        factors = [factor * length for factor, length in zip(factors, lengths, strict=True)]
    elif not any(math.isclose(sum(factors), whole, rel_tol=_ROUNDING) for whole in _SHARES):
        remedy = f"Give rates that add up to {len(lengths)}, or shares."
        raise sheet.error(row, f"its factors add up to {sum(factors):g}. {remedy}")
    return [factor / sum(factors) for factor in factors]
