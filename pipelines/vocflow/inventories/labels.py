"""The year or the unit that a header, a title or a sheet's name has in it."""

import re

from vocflow.inventories.cells import as_year
from vocflow.inventories.units import is_unit

_YEAR_HEADER = re.compile(r"(?:[xy]_?|year_|last_inventory_year_)?(\d{4}(?:_0+)?)")
_FISCAL = re.compile(r"(?<!\d)(\d{4})\s*[/–_-]\s*(\d{4}|\d{2})(?!\d)")
_MARKED_YEAR = re.compile(r"(?i)(?:[fc]y)?[ _]?(\d{4})[ _]?(?:年度?|년|г\.?|\*+|\(\w\))?")
_WORDS_OF_A_UNIT = 4


class FiscalYearError(ValueError):
    """Nothing says which calendar year a fiscal year counts as."""


def header_year(key: str) -> int | None:
    """Of `2020`, `X2020` or `Y_2020`."""
    match = _YEAR_HEADER.fullmatch(key)
    return as_year(match[1]) if match else None


def fiscal_span(text: str) -> tuple[int, int] | None:
    """Of `2018/19` or `FY 2018-2019`."""
    match = _FISCAL.search(text)
    first = as_year(match[1]) if match else None
    return (first, first + 1) if match and first and str(first + 1).endswith(match[2]) else None


def year_of_cell(text: str, fiscal_year: str | None) -> int | None:
    """A year with nothing beside it but a mark, so that no month or day is taken for its year."""
    if span := fiscal_span(text):
        return _counted_as(span, text, fiscal_year)
    match = _MARKED_YEAR.fullmatch(text)
    return as_year(text) or (as_year(match[1]) if match else None)


def year_in(text: str, fiscal_year: str | None) -> int | None:
    """The one year that the text names."""
    if (span := fiscal_span(text)) and len(re.findall(r"\d{4}", _FISCAL.sub("", text, count=1))) == 0:
        return _counted_as(span, text, fiscal_year)
    years = {year for digits in re.findall(r"(?<![\d^])\d{4}(?!\d)", text) if (year := as_year(digits))}
    return years.pop() if len(years) == 1 else None


def _counted_as(span: tuple[int, int], text: str, fiscal_year: str | None) -> int:
    if fiscal_year is None:
        raise FiscalYearError(f'"{text}" is a fiscal year, which may count as {span[0]} or as {span[1]}.')
    return span[fiscal_year == "last"]


def unit_in(text: str) -> str:
    """The text if it is a unit, or else the one unit that it has in brackets, after "in" or a colon, or at its end."""
    if is_unit(text):
        return text
    bracketed = re.findall(r"[(\[（]([^()\[\]（）]+)[)\]）]", text)
    starts = [match.end() for match in re.finditer(r"\b(?:in|en|em) |[:：,] ?", text)]
    following = (re.split(r"[,;()\[\]\n]|\. ", text[start:])[0].removesuffix(".").split() for start in starts)
    runs = [_longest_unit([words[:count] for count in range(_WORDS_OF_A_UNIT, 0, -1)]) for words in following]
    words = re.split(r"[\s_]+", text)
    found = {one.strip() for one in (*filter(is_unit, bracketed), *runs) if one}
    last = _longest_unit([words[-count:] for count in range(_WORDS_OF_A_UNIT, 0, -1)])
    return found.pop() if len(found) == 1 else "" if found else last


def _longest_unit(choices: list[list[str]]) -> str:
    return next((text for words in choices if is_unit(text := " ".join(words))), "")
