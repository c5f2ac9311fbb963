"""What each column of an inventory means.

A meaning comes from the settings, else from the format's own headers, else from a header that others use, else from the
column's values. A column with no meaning is left unread only if it is shown not to matter: see `settle_separating`.
"""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace

from vocflow.countries import country_code, is_group
from vocflow.files.delimited import Record, Sheet, header_key
from vocflow.files.numbers import parse_number
from vocflow.files.options import FileOptions, how_to_state
from vocflow.inventories.cells import as_year, is_notation_key, is_projection, says_total
from vocflow.inventories.pollutants import mentions_voc, other_pollutant_in
from vocflow.inventories.units import is_unit, refuse_another_basis, tonnes_per
from vocflow.reference.sector_codes import code_and_name, lineage

_HEADERS = {
    "pollutant": r"(?:air_?)?(?:pollutant|substance|gas|compound|species|poll?)(?:_(?:name|code|id))?|em",
    "country": r"(?:country|party|member_state|geo|iso)(?:_?(?:name|code|id|iso|a?[23]|3166))*",
    "year": r"(?:inventory_|emissions?_)?year|yr|time(?:_period)?|jahr|ann[eé]e|a[nñ]n?o",
    "unit": r"(?:emissions?_)?units?|einheit",
    "scenario": r"(?:.*_)?scenarios?(?:_.*)?|scen|projection|pathway",
}
_SECTOR_HEADER = re.compile(r"(?:sector|category|code|g?nfr|snap|crf|ipcc)(?!.*(?:name|desc|label|title|annex)).*")
_EMISSION_HEADER = re.compile(r"(?:.*_)?emissions?(?!.*factor).*|(?:obs_)?values?(?:_.*)?|amount|quantity|mass|total")
_NAME_HEADER = re.compile(r".*(?:name|desc|label|title).*")
# These name parts of a sector, so rows that differ in one are added.
_PART_HEADERS = {
    "source": r"(?:sub_?)?(?:source|sector|category|site|facility|plant|process)_?(?:name|id|label)?|.*description",
    "activity": r"(?:fuel|activity|technology|product)(?:_(?:name|type))?",
}
_YEAR_HEADER = re.compile(r"(?:[xy]_?|year_|last_inventory_year_)?(\d{4}(?:_0+)?)")
_SCENARIO = re.compile(r"(?i)w[aeo]?m|bau|cle|mt?fr|(?:ssp|rcp) ?\d.*|projections?|projected")
_YES, _NO = {"true", "yes", "y", "1", "x"}, {"false", "no", "n", "0"}
_SAMPLE = 500


@dataclass
class Columns:
    fields: dict[str, int]
    """The position of each meaning."""
    years: dict[int, int]
    """In the wide form, the year of each column."""
    unread: list[int]
    left_out: list[int] = field(default_factory=list)
    """Columns of emissions that are of no reported year."""
    memo_marks: frozenset[str] = frozenset()
    """What the field `memo` holds, in lower case, for a memo item."""

    def give(self, meaning: str, position: int) -> None:
        replaced = [self.fields[meaning]] if meaning in self.fields else []
        self.unread = [one for one in (*self.unread, *replaced) if one != position]
        self.fields[meaning] = position


def header_year(key: str) -> int | None:
    """Of `2020`, `X2020` or `Y_2020`."""
    match = _YEAR_HEADER.fullmatch(key)
    return as_year(match[1]) if match else None


def with_second_header(sheet: Sheet) -> tuple[Sheet, dict[int, str]]:
    """A row of units under the years also heads the other columns. With the unit at each position."""
    years = [position for position, key in enumerate(sheet.header) if header_year(key)]
    cells = sheet.records[0][1] if sheet.records else []
    if not (years and len(cells) > years[-1] and all(is_unit(cells[position]) for position in years)):
        return sheet, {}
    titles = [
        title if at >= years[0] or is_unit(cells[at]) else cells[at].partition("\\")[0].strip() or title
        for at, title in enumerate(sheet.titles)
    ]
    return replace(sheet, titles=titles, records=sheet.records[1:]), {at: cells[at] for at in years}


def identify_columns(sheet: Sheet, keys: list[str], headers: Mapping[str, str], options: FileOptions) -> Columns:
    """`headers` are the format's keys for its fields, and `keys` the sheet's."""
    years = {position: year for position, key in enumerate(keys) if (year := header_year(key))}
    stated = {_position(sheet, name): meaning for name, meaning in options.columns.items() if _has(sheet, name)}
    years = {position: year for position, year in years.items() if position not in stated}
    columns = Columns({}, years, [at for at, key in enumerate(keys) if at not in years and at not in stated])
    columns.fields = {meaning: position for position, meaning in stated.items() if meaning != "ignore"}
    for meaning, key in headers.items():
        if meaning not in columns.fields and key in keys and keys.index(key) in columns.unread:
            columns.give(meaning, keys.index(key))
    if years:
        _set_other_years_aside(sheet, keys, columns)
    for meaning, pattern in _HEADERS.items():
        found = [at for at in columns.unread if re.fullmatch(pattern, keys[at])]
        if found and meaning not in columns.fields and not (years and meaning == "year"):
            # A code says more than a name.
            columns.give(meaning, min(found, key=lambda at: "name" in keys[at]))
    absent = [key for meaning, key in headers.items() if meaning not in columns.fields]
    sheet.refuse_misspelt([keys[at] for at in columns.unread], absent)
    _recognise_by_values(sheet, keys, columns)
    return columns


def _has(sheet: Sheet, name: str) -> bool:
    """A workbook's other sheets may have it."""
    return sheet.name is None or header_key(name) in sheet.header


def _position(sheet: Sheet, name: str) -> int:
    if header_key(name) not in sheet.header:
        listed = ", ".join(filter(None, sheet.titles[:20]))
        raise sheet.error(sheet.header_row, f'it has no column "{name}", only {listed}. Correct vocflow.yaml.')
    return sheet.header.index(header_key(name))


def chosen_values(sheet: Sheet, options: FileOptions) -> dict[int, str]:
    """The setting `where`, by position."""
    return {_position(sheet, name): value for name, value in options.where.items()}


def _set_other_years_aside(sheet: Sheet, keys: list[str], columns: Columns) -> None:
    if {"year", "emission"} & columns.fields.keys():
        raise sheet.error(sheet.header_row, "it has a column per year, and also year or emission. Keep one layout.")
    if len(set(columns.years.values())) < len(columns.years):
        raise sheet.error(sheet.header_row, "two columns are headed with the same year. Remove or rename one.")
    columns.left_out = [at for at in columns.unread if keys[at] == "base_year" or is_projection(keys[at])]
    columns.unread = [at for at in columns.unread if at not in columns.left_out]
    for position in columns.unread:
        if re.search(r"(?<!\d)(?:19|20)\d\d", keys[position]) and not _SECTOR_HEADER.match(
            keys[position].replace("_name", "")
        ):
            problem = f'the column "{keys[position]}" would not be read. Head it with the year alone.'
            raise sheet.error(sheet.header_row, problem)


def _distinct(records: Collection[Record], position: int) -> list[str]:
    """Of rows that have more than a note."""
    found = dict.fromkeys(cells[position] for _, cells in records if len(cells) > position and any(cells[1:]))
    return [text for text in found if text]


def _mostly(test: Callable[[str], object], values: list[str], share: float = 0.8) -> bool:
    sample = [text for text in values[:_SAMPLE] if not says_total(text)]
    return bool(sample) and sum(map(bool, map(test, sample))) >= share * len(sample)


def _is_code(text: str) -> bool:
    code = code_and_name(re.sub(r"^N\d\d ", "", text))[0]
    return bool(re.match(r"\d\d?[A-Z]", code) and len(lineage(code)) > 1) or bool(
        re.fullmatch(r"[A-T]_[A-Z]\w+|S\d\d?", code)
    )


def _is_amount(text: str) -> bool:
    return parse_number(text) is not None or parse_number(text, ",") is not None or is_notation_key(text)


def _are_countries(values: list[str]) -> bool:
    return (
        not all(map(is_notation_key, values))
        and _mostly(lambda text: country_code(text) or is_group(text), values)
        and any(map(country_code, values))
    )


def _are_pollutants(values: list[str]) -> bool:
    """Names of sources mention pollutants too, but not as all that they say."""
    short = [text for text in values[:_SAMPLE] if len(text) < 45]
    bare = [
        text
        for text in short
        if re.fullmatch(r"(?i)(?:nm|non.?methane )?(?:vocs?|volatile organic compounds?)(?: ?\(.*\))?", text)
        or other_pollutant_in(text) == text.partition(" (")[0]
    ]
    return bool(bare)


def _recognise_by_values(sheet: Sheet, keys: list[str], columns: Columns) -> None:
    values = {position: _distinct(sheet.records, position) for position in columns.unread}
    tests: dict[str, Callable[[list[str]], bool]] = {
        "pollutant": _are_pollutants,
        "unit": lambda texts: _mostly(is_unit, texts, 0.5),
        "country": _are_countries,
        "scenario": lambda texts: any(map(_SCENARIO.fullmatch, texts[:_SAMPLE])),
        "year": lambda texts: not columns.years and _mostly(lambda text: as_year(text) or is_projection(text), texts),
    }
    for meaning, test in tests.items():
        # The unit of an activity is not that of its emission.
        found = [at for at in columns.unread if test(values[at]) and not re.search("activ|factor", keys[at])]
        if found and meaning not in columns.fields:
            columns.give(meaning, found[0])
        if meaning == "unit":
            _refuse_other_units(sheet, columns, {at: values[at] for at in found if at in columns.unread})
    if "sector" not in columns.fields:
        coded = [at for at in columns.unread if _mostly(_is_code, values[at], 0.5)]
        if found := coded or [at for at in columns.unread if _SECTOR_HEADER.fullmatch(keys[at])]:
            columns.give("sector", max(found, key=lambda at: len(values[at])))
    if not (columns.years or "emission" in columns.fields):
        _find_emission(sheet, keys, columns, [at for at in columns.unread if _mostly(_is_amount, values[at])])
    for position in columns.unread:
        texts = {text.lower() for text in values[position][:_SAMPLE]}
        _find_memo(keys[position], position, texts, columns)
        try:
            for text in filter(re.compile(r"(?i)(?:expressed )?as \w+|.{0,3}C").fullmatch, values[position][:_SAMPLE]):
                refuse_another_basis(text)
        except ValueError as error:
            raise sheet.error(sheet.header_row, f'in the column "{sheet.titles[position]}", {error}') from None


def _refuse_other_units(sheet: Sheet, columns: Columns, others: Mapping[int, list[str]]) -> None:
    for position, units in others.items():
        if set(units) != set(_distinct(sheet.records, columns.fields["unit"])):
            one, other = (sheet.titles[at] for at in (columns.fields["unit"], position))
            remedy = how_to_state(sheet.label, f"columns: {{{other}: ignore}}")
            raise sheet.error(
                sheet.header_row, f'"{one}" and "{other}" give different units. If "{one}" is right, say so {remedy}'
            )


def _find_emission(sheet: Sheet, keys: list[str], columns: Columns, numeric: list[int]) -> None:
    """The column that names NMVOC; else the one that is headed as an emission; else the only one of numbers."""
    possible = [at for at in numeric if not re.search("factor|uncert|activ|percent|share", keys[at])]
    for found in (
        [at for at in possible if mentions_voc(sheet.titles[at])],
        [at for at in possible if _EMISSION_HEADER.fullmatch(keys[at])],
        possible,
    ):
        if len(found) == 1:
            columns.give("emission", found[0])
        if found:
            return


def _find_memo(key: str, position: int, texts: set[str], columns: Columns) -> None:
    marks = {text for text in texts if re.fullmatch(r"memo(?:[ _]items?)?", text)}
    if texts <= _YES | _NO and re.fullmatch(
        r"(?:is_)?memo(?:_items?)?|(?:is_)?(?:included_)?in_(?:national_)?total", key
    ):
        marks = _YES if "memo" in key else _NO
    if marks and "memo" not in columns.fields:
        columns.give("memo", position)
        columns.memo_marks = frozenset(marks)


def unit_in_header(title: str) -> str:
    """Of `Emissions (kt)`, `emission_in_t` or `NMVOC [Gg]`. Raises ValueError for one that is no unit of NMVOC."""
    refuse_another_basis(title)
    if match := re.fullmatch(r"(?i)emissions?[\s_]*(?:in |[(\[,]\s*|[\s_])(?:in_)?(.+?)[)\]]?", title):
        unit = match[1].replace("_", "/")
        if is_unit(unit) or (re.search(r"[(\[]", title) and not mentions_voc(title)):
            tonnes_per(unit)
            return unit
    if bracketed := re.search(r"[(\[]([^()]+)[)\]]$", title):
        return "" if mentions_voc(bracketed[1]) and not is_unit(bracketed[1]) else bracketed[1]
    last = re.split(r"[\s_]", title)[-1]
    return last if is_unit(last) else ""


def names_column(sheet: Sheet, columns: Columns) -> int | None:
    """The one that says most about what the sectors' codes mean."""
    named = (at for at in columns.unread if _NAME_HEADER.fullmatch(sheet.header[at]))
    return columns.fields.get("source", next(named, None))


def settle_separating(sheet: Sheet, columns: Columns, records: list[Record]) -> None:
    """A column that tells otherwise equal rows apart is given a meaning, or else the file is refused."""
    for position in sorted(columns.unread, key=lambda at: not _mostly(_is_code, _distinct(records, at))):
        values = _distinct(records, position)
        read = [at for meaning, at in columns.fields.items() if meaning not in ("emission", "unit")]
        if "country" in columns.fields and _are_countries(values):
            read = [columns.fields["country"]]
        if not (rows := _separated(records, read, position)):
            continue
        key = sheet.header[position]
        parts = (one for one, pattern in _PART_HEADERS.items() if re.fullmatch(pattern, key))
        if _is_finer(records, position, columns.fields.get("sector")):
            columns.give("sector", position)
        elif (meaning := next(parts, None)) and (
            free := [one for one in (meaning, "activity") if one not in columns.fields]
        ):
            columns.give(free[0], position)
        else:
            (first, one), (second, other), title = *rows, sheet.titles[position]
            raise sheet.error(
                second,
                f'only the column "{title}" tells it from row {first} ("{other}" and "{one}"), so the two may be parts '
                "to add or alternatives. Say which rows to read "
                f"{how_to_state(sheet.label, f'where: {{{title}: {one or other}}}')} Or say what the column means, "
                f"as in columns: {{{title}: source}}, or with activity, country or ignore.",
            )


def _is_finer(records: list[Record], position: int, sector: int | None) -> bool:
    """It holds codes, each of which has one value in the column that was taken for the sector."""
    is_coded = _mostly(_is_code, _distinct(records, position), 0.5)
    return is_coded and sector is not None and not _separated(records, [position], sector)


def _separated(records: list[Record], read: list[int], position: int) -> list[tuple[int, str]]:
    """The numbers and cells of two rows that differ at this position alone."""
    seen: dict[tuple[str, ...], Record] = {}
    for record in records:
        row, cells = record
        first, others = seen.setdefault(tuple(cells[at] for at in read), record)
        if others[position] != cells[position]:
            return [(first, others[position]), (row, cells[position])]
    return []
