"""Finding a table's header, and the columns that it gives to years."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection
from dataclasses import replace

from vocflow.files.delimited import Record, Sheet, header_key
from vocflow.files.options import FileOptions
from vocflow.files.questions import Question
from vocflow.inventories.cells import as_year, is_amount, is_code, is_projection
from vocflow.inventories.labels import fiscal_span, header_year, unit_in, year_in, year_of_cell
from vocflow.inventories.named_formats import TABULAR
from vocflow.inventories.pollutants import NMVOC, chosen_names, names_a_pollutant
from vocflow.inventories.units import is_unit

HEAD_ROWS = 50
_MOST_ROWS_APART = 2
_YEAR = re.compile(r"(?i)(?:[fc]y ?)?\d{4}(?:\s*[/–-]\s*\d{2,4})?")


def is_header(keys: Collection[str]) -> bool:
    return any(form.fits(keys) for form in TABULAR)


def known_header(head: list[Record]) -> int | None:
    return next((at for at, (_, cells) in enumerate(head) if is_header([header_key(cell) for cell in cells])), None)


def widest_header(head: list[Record]) -> int | None:
    """Of a table whose headers no format knows: the first row that is about as wide as any, if numbers follow it."""
    widths = [sum(map(bool, cells)) for _, cells in head]
    for at, ((_, cells), width) in enumerate(zip(head[:-1], widths, strict=False)):
        names_little = any(_has_year(cell) or names_a_pollutant(cell) or unit_in(cell) for cell in cells[1:])
        if width >= max(2 if names_little else 3, 0.7 * max(widths)):
            is_data = any(
                cell[:1].isdigit() and not (_has_year(cell) or is_code(cell) or is_unit(cell)) for cell in cells
            )
            is_data |= is_code(cells[0]) and not is_code(cells[-1])
            has_numbers = any(is_amount(cell) for _, below in head[at + 1 :] for cell in below)
            return at if has_numbers and not is_data else None
    return None


def with_tiers(records: list[Record], at: int) -> tuple[int, int]:
    """The index and number of the header's rows. Years may have pollutants above or below them, and units below."""

    def where(index: int, test: Callable[[str], object]) -> set[int]:
        """The positions that pass, if that row is near and has no numbers but years."""
        row, cells = records[index] if 0 <= index < len(records) else (0, [])
        has_numbers = any(is_amount(cell) and not _has_year(cell) for cell in cells)
        is_tier = not has_numbers and abs(row - records[at][0]) <= _MOST_ROWS_APART
        return {position for position, cell in enumerate(cells) if is_tier and position and test(cell)}

    first = last = at
    years, pollutants = where(at, _has_year), where(at, names_a_pollutant)
    has_repeats = len({records[at][1][position] for position in years}) < len(years)
    above = names_a_pollutant if has_repeats else as_year if pollutants and not years else None
    if above and where(at - 1, above):
        first -= 1
    elif years and years <= where(at + 1, names_a_pollutant):
        last += 1
    if (values := years if last == at and years else where(last, names_a_pollutant)) and values <= where(
        last + 1, is_unit
    ):
        last += 1
    return first, last - first + 1


def with_plain_years(sheet: Sheet, options: FileOptions) -> tuple[Sheet, dict[int, str], list[int]]:
    """The sheet with each column of a year's NMVOC headed by the year alone.

    With it come what else those headers said, and the columns that are of other pollutants.
    """
    marked = (not fiscal_span(title) and year_of_cell(title, None) for title in sheet.titles)
    sheet = replace(sheet, titles=[str(year or title) for year, title in zip(marked, sheet.titles, strict=True)])
    if any(map(header_year, sheet.header)):
        return sheet, {}, []
    dated = [at for at, title in enumerate(sheet.titles) if _has_year(title) and _holds_amounts(sheet, at)]
    dated = [at for at in dated if not is_projection(sheet.header[at].partition("_")[0])]
    for title in (sheet.titles[at] for at in dated):
        require_fiscal_rule(title, sheet, options)
    by_rest = defaultdict(list)
    for at in dated:
        by_rest[" ".join(_YEAR.sub(" ", sheet.titles[at]).split())].append(at)
    named = [rest for rest in by_rest if names_a_pollutant(rest)]
    wanted = chosen_names(named, NMVOC, sheet.label) or (
        by_rest if len(by_rest) == 1 or all(map(unit_in, by_rest)) else ()
    )
    rests = {at: rest for rest in wanted for at in by_rest[rest]}
    others = [at for at in dated if at not in rests] if named else []
    titles = [
        str(year_in(title, options.fiscal_year)) if at in rests else f"other {at}" if at in others else title
        for at, title in enumerate(sheet.titles)
    ]
    return replace(sheet, titles=titles), rests, others


def require_fiscal_rule(text: str, sheet: Sheet, options: FileOptions) -> None:
    if (span := fiscal_span(text)) and not options.fiscal_year:
        answers = {
            f"If it counts as {year}": {"fiscal_year": end} for year, end in zip(span, ("first", "last"), strict=True)
        }
        raise Question(sheet.label, f'"{text}" is a fiscal year.', sheet.place(sheet.header_row), answers)


def _has_year(text: str) -> bool:
    return bool(year_in(text, "first"))


def _holds_amounts(sheet: Sheet, position: int) -> bool:
    cells = [cells[position] for _, cells in sheet.records[:HEAD_ROWS] if len(cells) > position and cells[position]]
    return 2 * sum(is_amount(cell.split(" ")[0]) for cell in cells) >= len(cells)
