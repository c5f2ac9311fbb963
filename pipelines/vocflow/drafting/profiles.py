"""Reading a table as profiles: its series, its arrangement, its rows and what its numbers measure."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import isclose

from vocflow.chemistry.cas import cas_numbers_in, is_valid_cas, tidy_cas
from vocflow.chemistry.measures import without_unit
from vocflow.drafting.chemist import Chemist, is_a_class
from vocflow.drafting.columns import Column, is_headed_as_names
from vocflow.drafting.draft import TableDraft
from vocflow.drafting.meanings import Context, Meaning, is_a_whole_sum, meaning_of, stated_measures
from vocflow.drafting.rows import Row, complete_names, leave_out_the_rest
from vocflow.drafting.safety_sheets import OF_THE_PRODUCT, SafetySheet, content_columns, not_volatile
from vocflow.drafting.series import REACTIVITY, Series, find_series, is_a_measurement
from vocflow.drafting.shapes import group_column, profile_labels
from vocflow.drafting.totals import mark_totals
from vocflow.files.quantities import last_digit

HEADING = "heading"
_WEIGHTED = re.compile(rf"{REACTIVITY.pattern}|\beq\b|equiv|\bCTU")


@dataclass
class Reading:
    """A found table, with what is known of it before its role is."""

    draft: TableDraft
    """Where the table is."""
    columns: list[Column]
    name: Column
    headings: Column | None
    """The heading that each row stands under, if it has headings. Their own rows are in none of the columns."""
    context: Context
    sheet: SafetySheet | None = None
    is_a_panel: bool = False
    is_a_profile: bool = False
    """The user says so."""

    @property
    def units(self) -> Column | None:
        return next((column for column in self.columns if column.holds_units), None)


@dataclass
class ProfileTable:
    """A table that may be a profile, or a part of one. That is settled once the document's other tables are known."""

    reading: Reading
    series: list[Series]
    rows: list[Row]
    group: Column | None
    labels: list[Column]
    """In a long table, the columns that name its profiles."""
    meanings: list[Meaning] = field(default_factory=list)
    keys: TableDraft = field(default_factory=TableDraft)
    """What its spec would say as a profile."""

    @property
    def sums(self) -> list[float]:
        """Of each series. Those of a long table are the means over its profiles."""
        count = len(set(zip(*(column.carried for column in self.labels), strict=True))) or 1
        counted = [row.values for row in self.rows if row.counts]
        return [sum(values[at] or 0 for values in counted) / count for at in range(len(self.series))]


def read_as_profiles(reading: Reading, chemist: Chemist) -> ProfileTable | None:
    """None if no column could be a composition."""
    series = _with_a_unit(find_series(_measured(reading)), reading.context)
    if not series:
        return None
    if reading.is_a_panel and not (is_headed_as_names(reading.name) or is_a_class(reading.name.header or "")):
        series[0].label = series[0].label or reading.name.header or ""
    group, labels = _arrangement(reading, series, chemist)
    table = ProfileTable(reading, series, _rows(reading, series, group), group, labels)
    left_out = leave_out_the_rest(table.rows, chemist)
    complete_names(table.rows, chemist)
    _read_meanings(table)
    _find_totals(table, chemist)
    _read_meanings(table)
    left_out |= not_volatile(table.rows, chemist) if reading.sheet else {}
    names = {f"{row.group}: {row.printed}": row.name for row in table.rows if row.name != row.printed}
    table.keys.choose("abbreviations", names, "the group completes these names")
    table.keys.choose("totals", list(dict.fromkeys(row.name for row in table.rows if row.is_total)), "each is checked")
    table.keys.choose("leave_out", left_out)
    return table


def _measured(reading: Reading) -> list[Column]:
    """In a table of reactivities, a column must have a unit of its own, or the caption one, to be a composition."""
    if reading.sheet:
        return content_columns(reading.columns)
    columns, subject = list(filter(is_a_measurement, reading.columns)), reading.context.subject
    others = [one for one in columns if not _WEIGHTED.search(one.header or "")]
    needs_a_unit = not stated_measures(subject) if len(others) < len(columns) else bool(REACTIVITY.search(subject))
    return [one for one in others if stated_measures(one.header or "") or reading.is_a_profile or not needs_a_unit]


def _with_a_unit(series: list[Series], context: Context) -> list[Series]:
    """Where only headers give units, a column with none is of something else, unless it has the others' sum."""
    stated = [one for one in series if stated_measures(one.column.header or "")]
    if not stated or stated_measures(context.subject):
        return series
    sums = [sum(one.column.numbers) for one in stated]
    return [
        one
        for one in series
        if one in stated or any(isclose(sum(one.column.numbers), total, rel_tol=0.02) for total in sums)
    ]


def _arrangement(reading: Reading, series: Sequence[Series], chemist: Chemist) -> tuple[Column | None, list[Column]]:
    """The column of groups, and those that name a long table's profiles. Headings may be either."""
    if reading.sheet:
        return reading.headings, []
    group = group_column(reading.columns, reading.name, chemist)
    used = [reading.name, group, *(one.column for one in series)]
    candidates = [one for one in reading.columns if not any(one is other for other in used)]
    headings = reading.headings
    if headings and 2 * sum(map(is_a_class, set(headings.texts))) < len(set(headings.texts)):
        candidates.append(headings)
    groups = group.carried if group else [""] * len(reading.name.cells)
    names = [name and f"{own} {name}" for own, name in zip(groups, reading.name.cells, strict=True)]
    labels = profile_labels(candidates, names, series[0].values)
    return group or (headings if not any(headings is one for one in labels) else None), labels


def _rows(reading: Reading, series: Sequence[Series], group: Column | None) -> list[Row]:
    numbers = next((one for one in reading.columns if one.identifies in ("cas", "identifiers")), reading.name)
    groups = group.carried if group else [""] * len(reading.name.cells)
    values = list(zip(*(one.values for one in series), strict=True))
    rows = []
    for at, name in enumerate(reading.name.cells):
        found = set(cas_numbers_in(numbers.cells[at])) or set(filter(is_valid_cas, [tidy_cas(numbers.cells[at])]))
        steps = [last_digit(one.column.cells[at], one.column.decimal) for one in series]
        printed = name or (group.cells[at] if group and group is not reading.headings else "")
        rows.append(Row(printed, groups[at], found.pop() if len(found) == 1 else None, values[at], steps, printed))
    return rows


def _find_totals(table: ProfileTable, chemist: Chemist) -> None:
    """Each profile of a long table has its own sums, and the spec lists the totals of all."""
    profiles: dict[object, list[Row]] = {}
    labels = zip(*(column.carried for column in table.labels), strict=True) if table.labels else None
    for row in table.rows:
        own = profiles.setdefault(labels and next(labels), [])
        own += [row] if row.printed else []
    for rows in filter(None, profiles.values()):
        for doubt in mark_totals(rows, chemist, are_shares=not any(one.unit for one in table.meanings)):
            table.keys.doubt(doubt)


def _read_meanings(table: ProfileTable) -> None:
    reading, columns = table.reading, [one.column for one in table.series]
    context = reading.context
    units = reading.units.texts if reading.units else _units_of_rows(table.rows)
    if units:
        own = [text for text in units if stated_measures(f"({text})")] or units
        commonest = f"({max(dict.fromkeys(own), key=own.count)})"
        # Where only a few rows have units, the others are in the table's.
        if reading.units or len(units) > sum(row.counts and not row.is_inorganic for row in table.rows) / 2:
            context = Context([("a row", commonest), *context.places])
    table.meanings = [
        _of_a_product(meaning_of(column, columns, context, is_a_whole_sum(total)), column, reading)
        for column, total in zip(columns, table.sums, strict=True)
    ]


def _units_of_rows(rows: Sequence[Row]) -> list[str]:
    used = (row for row in rows if not (row.left_out or row.is_inorganic))
    found = (without_unit(row.printed)[1] or without_unit(row.group)[1] for row in used)
    return [unit.text for unit in found if unit]


def _of_a_product(meaning: Meaning, column: Column, reading: Reading) -> Meaning:
    """Midpoints of ranges have no sum to reach, and nor have the volatile ingredients of a product."""
    ranges = sum(bool(one and one.high is not None) for one in column.read(["range"]))
    if reading.sheet:
        is_by_mass = meaning.basis == "unstated" and not re.search(r"(?i)vol|v/v", column.header or "")
        meaning = Meaning("mass", None, "a safety data sheet gives per cent by mass") if is_by_mass else meaning
        return replace(meaning, unit=OF_THE_PRODUCT)
    is_of_ranges = not meaning.unit and meaning.evidence and ranges > len(column.texts) / 2
    return replace(meaning, unit="% at the midpoints of ranges") if is_of_ranges else meaning
