"""What each column of an inventory means.

A meaning comes from the settings, else from the format's own headers, else from a header that others use, else from the
column's values. A column with no meaning is left unread only if it is shown not to matter: see `settle_separating`.
"""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace

from vocflow.countries import country_code, is_group
from vocflow.files.delimited import Record, Sheet, header_key
from vocflow.files.options import FileOptions
from vocflow.files.questions import Question, Setting
from vocflow.inventories.cells import is_amount, is_code, is_notation_key, is_projection, says_total
from vocflow.inventories.drafting.places import REGION_HEADER, role_of_places
from vocflow.inventories.labels import header_year as header_year
from vocflow.inventories.labels import unit_in, year_of_cell
from vocflow.inventories.pollutants import is_nmvoc, mentions_voc, other_pollutant_in
from vocflow.inventories.units import is_unit, refuse_another_basis, tonnes_per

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
_NOTES_HEADER = re.compile(
    r"(?:.*_)?(?:notes?|comments?|remarks?|references?|bemerkung\w*|anmerkung\w*|observac\w+|备注)"
)
# Rows that differ in one of these are likelier to be alternatives than parts.
_VERSION_HEADER = re.compile(
    r".*(?:round|version|submission|status|draft|edition|vintage|tier|method|estimate|basis|run).*"
)
_SCENARIO = re.compile(r"(?i)w[aeo]?m|bau|cle|mt?fr|(?:ssp|rcp) ?\d.*|projections?|projected")
_LIKE_SNAP = re.compile(r"0[1-9](?:[0-2]\d){1,2}")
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
    evidence: dict[str, str] = field(default_factory=dict)
    """Why a meaning has its column."""

    def give(self, meaning: str, position: int, why: str = "its header says so") -> None:
        self.evidence[meaning] = why
        replaced = [self.fields[meaning]] if meaning in self.fields else []
        self.unread = [one for one in (*self.unread, *replaced) if one != position]
        self.fields[meaning] = position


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
    columns.evidence = dict.fromkeys(columns.fields, "as vocflow.yaml says")
    for meaning, key in headers.items():
        if meaning not in columns.fields and key in keys and (position := keys.index(key)) in columns.unread:
            if meaning == "emission" and _are_pollutants(_distinct(sheet.records[:_SAMPLE], position)):
                columns.give("pollutant", position, "it holds the names of pollutants")
            else:
                columns.give(meaning, position)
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
        or is_nmvoc(text)
    ]
    others = [text for text in short if other_pollutant_in(text) == text.partition(" (")[0]]
    # One source among many may be called Ammonia, and one state CO.
    return bool(bare) or len(values[:_SAMPLE]) < 2 * len(others)


def _recognise_by_values(sheet: Sheet, keys: list[str], columns: Columns) -> None:
    values = {position: _distinct(sheet.records, position) for position in columns.unread}
    tests: dict[str, Callable[[list[str]], bool]] = {
        "pollutant": _are_pollutants,
        "unit": lambda texts: _mostly(is_unit, texts, 0.5),
        "scenario": lambda texts: any(map(_SCENARIO.fullmatch, texts[:_SAMPLE])),
        "year": lambda texts: (
            not columns.years and _mostly(lambda text: year_of_cell(text, "first") or is_projection(text), texts)
        ),
        "notation": lambda texts: bool(texts) and all(map(is_notation_key, texts)),
    }
    for meaning, test in tests.items():
        # The unit of an activity is not that of its emission.
        found = [at for at in columns.unread if test(values[at]) and not re.search("activ|factor", keys[at])]
        found = [at for at in found if meaning != "notation" or re.search("notation|key|flag|status", keys[at])]
        found = [at for at in found if not REGION_HEADER.fullmatch(keys[at])]
        if found and meaning not in columns.fields:
            columns.give(meaning, found[0], f'it holds such values as "{values[found[0]][0]}"')
        if meaning == "unit":
            others = (at for at in found if at in columns.unread and not _is_of_another_column(keys[at]))
            _refuse_other_units(sheet, columns, {at: values[at] for at in others})
    _find_places(sheet, keys, columns, values)
    if "sector" not in columns.fields:
        _find_sector(sheet, keys, columns, values)
    if not (columns.years or "emission" in columns.fields):
        _find_emission(sheet, keys, columns, [at for at in columns.unread if _mostly(is_amount, values[at])])
    for position in columns.unread:
        texts = {text.lower() for text in values[position][:_SAMPLE]}
        _find_memo(keys[position], position, texts, columns)
        try:
            for text in filter(re.compile(r"(?i)(?:expressed )?as \w+|.{0,3}C").fullmatch, values[position][:_SAMPLE]):
                refuse_another_basis(text)
        except ValueError as error:
            raise sheet.error(sheet.header_row, f'in the column "{sheet.titles[position]}", {error}') from None


def _find_sector(sheet: Sheet, keys: list[str], columns: Columns, values: Mapping[int, list[str]]) -> None:
    coded = [at for at in columns.unread if _mostly(is_code, values[at], 0.5)]
    if found := coded or [at for at in columns.unread if _SECTOR_HEADER.fullmatch(keys[at])]:
        why = "it holds sector codes" if coded else "its header says so"
        columns.give("sector", max(found, key=lambda at: len(values[at])), why)
    elif found := [at for at in columns.unread if _mostly(_LIKE_SNAP.fullmatch, values[at], 0.5)]:
        title, shown = sheet.titles[found[0]], ", ".join(values[found[0]][:3])
        answers = {"If they are sectors": {"columns": {title: "sector"}}, "If not": {"columns": {title: "ignore"}}}
        doubt = f'"{title}" has {shown}, which may be SNAP codes.'
        raise Question(sheet.label, doubt, sheet.place(sheet.header_row), answers)


def _is_of_another_column(key: str) -> bool:
    """As `throughput_unit` is."""
    words = set(key.split("_"))
    return bool(words & {"unit", "units"}) and bool(words - {"unit", "units", "of", "emission", "emissions", "2"})


def _find_places(sheet: Sheet, keys: list[str], columns: Columns, values: Mapping[int, list[str]]) -> None:
    """Beside a country, a region may be a part of the world. It is read only if it tells rows apart."""
    for position in [] if "country" in columns.fields else list(columns.unread):
        role, title = role_of_places(keys[position], values[position][:_SAMPLE]), sheet.titles[position]
        if role == "either":
            answers = {
                f"If they are {one}s".replace("ys", "ies"): {"columns": {title: one}} for one in ("country", "region")
            }
            doubt = f'"{title}" has {", ".join(values[position][:5])}, which may be countries or regions of one.'
            raise Question(sheet.label, doubt, sheet.place(sheet.header_row), answers)
        if role and role not in columns.fields:
            columns.give(role, position, f'it holds such places as "{"".join(values[position][:1])}"')


def _refuse_other_units(sheet: Sheet, columns: Columns, others: Mapping[int, list[str]]) -> None:
    for position, units in others.items():
        if set(units) != set(_distinct(sheet.records, columns.fields["unit"])):
            one, other = (sheet.titles[at] for at in (columns.fields["unit"], position))
            answers = {
                f'If "{one}" is right': {"columns": {other: "ignore"}},
                f'If "{other}" is': {"columns": {one: "ignore"}},
            }
            raise Question(
                sheet.label, f'"{one}" and "{other}" give different units.', sheet.place(sheet.header_row), answers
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
            columns.give("emission", found[0], "it is the only column of numbers that is so headed")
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
    if (unit := unit_as_written(title)) and title.lower().startswith("emission"):
        tonnes_per(unit)
    return unit


def unit_as_written(title: str) -> str:
    refuse_another_basis(title)
    if match := re.fullmatch(r"(?i)emissions?[\s_]*(?:in |[(\[,]\s*|[\s_])(?:in_)?(.+?)[)\]]?", title):
        unit = match[1].replace("_", "/")
        if is_unit(unit) or (re.search(r"[(\[]", title) and not mentions_voc(title)):
            return unit
    if bracketed := re.search(r"[(\[]([^()]+)[)\]]$", title):
        return "" if mentions_voc(bracketed[1]) and not is_unit(bracketed[1]) else bracketed[1]
    return unit_in(title)


def names_column(sheet: Sheet, columns: Columns) -> int | None:
    """The one that says most about what the sectors' codes mean."""
    named = (at for at in columns.unread if _NAME_HEADER.fullmatch(sheet.header[at]))
    return columns.fields.get("source", next(named, None))


def settle_separating(sheet: Sheet, columns: Columns, records: list[Record]) -> None:
    """A column that tells otherwise equal rows apart is given a meaning, or else the file is refused."""
    for position in sorted(columns.unread, key=lambda at: not _mostly(is_code, _distinct(records, at))):
        values = _distinct(records, position)
        read = [at for meaning, at in columns.fields.items() if meaning not in ("emission", "unit", "notation")]
        if "country" in columns.fields and _are_countries(values):
            read = [columns.fields["country"]]
        if not (rows := _separated(records, read, position)):
            continue
        key = sheet.header[position]
        parts = (one for one, pattern in _PART_HEADERS.items() if re.fullmatch(pattern, key))
        why = "it tells rows apart that are otherwise alike"
        if _NOTES_HEADER.fullmatch(key):
            continue
        if _is_finer(records, position, columns.fields.get("sector")):
            columns.give("sector", position, "it holds the finest codes")
        elif REGION_HEADER.fullmatch(key) and "region" not in columns.fields:
            columns.give("region", position, why)
        elif (meaning := next(parts, None)) and (
            free := [one for one in (meaning, "activity") if one not in columns.fields]
        ):
            columns.give(free[0], position, why)
        else:
            raise _parts_or_alternatives(sheet, columns, position, rows)


def _parts_or_alternatives(sheet: Sheet, columns: Columns, position: int, rows: list[tuple[int, str]]) -> Question:
    (first, one), (second, other), title = *rows, sheet.titles[position]
    free = next((meaning for meaning in ("source", "activity") if meaning not in columns.fields), "ignore")
    parts: dict[str, Setting] = {"If they are parts to add": {"columns": {title: free}}}
    alternatives: dict[str, Setting] = {f'To read only "{text}"': {"where": {title: text}} for text in (one, other)}
    answers = alternatives | parts if _VERSION_HEADER.fullmatch(sheet.header[position]) else parts | alternatives
    doubt = f'only the column "{title}" tells it from row {first} ("{other}" and "{one}"), so the two may be parts'
    doubt += " to add or alternatives."
    return Question(sheet.label, doubt, sheet.place(second), answers)


def _is_finer(records: list[Record], position: int, sector: int | None) -> bool:
    """It holds codes, each of which has one value in the column that was taken for the sector."""
    is_coded = _mostly(is_code, _distinct(records, position), 0.5)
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
