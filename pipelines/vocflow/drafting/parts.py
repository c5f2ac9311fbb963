"""Joining the tables that are parts of the same profiles, and judging each whole by its sum."""

import re
from collections.abc import Iterator, Sequence

from vocflow.drafting.chemist import Chemist
from vocflow.drafting.columns import is_headed_as_names
from vocflow.drafting.declaring import declare_profiles
from vocflow.drafting.draft import Draft
from vocflow.drafting.meanings import UNSTATED_UNIT, Meaning, is_a_whole_sum
from vocflow.drafting.profiles import ProfileTable
from vocflow.drafting.safety_sheets import OF_THE_PRODUCT
from vocflow.drafting.series import REACTIVITY
from vocflow.source_spec import identifier, unique

_COMPOSITION = re.compile(r"(?i)profil|speciation|composi|zusammensetzung|constituents|make-?up|split|组成|成分")
_OTHER_THINGS = re.compile(
    r"(?i)coefficient|stoichiometr|mechanism|\byields?\b|rate const|parameter|reactions?\b|recover|efficienc|uncertaint"
    r"|\bchanges?\b|reduction|detection limit|exposure limit|threshold|standard mixture|calibration|propert"
)
_ONLY_THE_LARGEST = re.compile(
    r"(?i)\b(?:top|major|main|principal|leading|largest|dominant|most (?:abundant|important|significant))\b"
    r"|(?:[>≥]|more than|at least|above|over) ?[\d.]+ ?(?:wt\.? ?)?%"
)
_OF_A_PRODUCT = re.compile(
    r"(?i)(?:%|cent|weight|mass|w/w\)?) (?:of|in) (?:the )?(?:wet )?(?:product|paint|formulation)"
)
_IDENTIFIED = re.compile(r"(?i)identified|speciated|listed|known|quantified")
_IF_IT_IS_ONE = "It is kept as a plain table. If it is a profile, delete this spec, and add it with --as-profile."
_MOST_IN_COMMON = 0.15


def declare_wholes(tables: Sequence[ProfileTable], chemist: Chemist) -> None:
    """Declares the tables that are profiles. One that comes close is given a doubt."""
    taken: set[str] = set()
    for parts in _wholes(tables):
        sums = _sums(parts)
        is_one, doubt = parts[0].reading.is_a_profile, None
        if not is_one and _is_of_compounds(parts, sums, chemist):
            is_one, doubt = _is_a_composition(parts, sums)
        if is_one:
            _declare(parts, sums, taken)
        if doubt:
            parts[0].reading.draft.doubt(doubt)


def _sums(parts: Sequence[ProfileTable]) -> list[float]:
    by_label = [dict(zip(_labels(part), part.sums, strict=True)) for part in parts]
    return [sum(own.get(label, 0) for own in by_label) for label in _labels(parts[0])]


def _labels(table: ProfileTable) -> list[tuple[frozenset[str], int]]:
    """Each series' words in any order, and which of the series with those words it is."""
    words = [frozenset(re.findall(r"\w+", one.label.lower())) for one in table.series]
    return [(own, words[:at].count(own)) for at, own in enumerate(words)]


def _wholes(tables: Sequence[ProfileTable]) -> Iterator[list[ProfileTable]]:
    start = 0
    while start < len(tables):
        run = [tables[start]]
        while start + len(run) < len(tables) and _may_continue(run, tables[start + len(run)]):
            run.append(tables[start + len(run)])
        if not _belong_together(run):
            run = run[:1]
        start += len(run)
        yield run


def _may_continue(parts: Sequence[ProfileTable], table: ProfileTable) -> bool:
    """It has the same columns and other compounds, and shares do not pass 100 with it."""
    first, unit = parts[0], parts[0].meanings[0].unit
    is_alike = set(_labels(table)) <= set(_labels(first)) and len(table.labels) == len(first.labels)
    bases = {first.meanings[0].basis, table.meanings[0].basis} - {"unstated"}
    if not is_alike or len(bases) > 1 or table.meanings[0].unit != unit:
        return False
    above, own = _names(parts), _names([table])
    is_open = bool(unit) or (max(_sums([*parts, table])) <= 105 and min(_sums(parts)) < 99.5)
    return is_open and len(above & own) <= _MOST_IN_COMMON * min(len(above), len(own))


def _names(parts: Sequence[ProfileTable]) -> set[str]:
    return {row.bare.lower() for part in parts for row in part.rows if row.counts and not row.is_inorganic}


def _belong_together(parts: Sequence[ProfileTable]) -> bool:
    """Shares show it by their sum. Otherwise the columns must name the same sources, or the captions be related."""
    if not parts[0].meanings[0].unit and all(map(is_a_whole_sum, _sums(parts))):
        return True
    numbers = {re.sub(r"(?<=\d)[a-z]$", "", part.reading.draft.get("caption", "")) for part in parts}
    return all(one.label for one in parts[0].series) or (len(numbers) == 1 and numbers != {""})


def _is_a_composition(parts: Sequence[ProfileTable], sums: Sequence[float]) -> tuple[bool, str | None]:
    """The words decide, and a sum of about 100 only where they say nothing. Also gives any doubt."""
    meanings, subject = parts[0].meanings, parts[0].reading.context.subject
    said = f"{parts[0].series[0].column.title} adds up to {sums[0]:g}"
    is_near, is_stated = any(map(_is_near, sums)), any(one.basis != "unstated" for one in meanings)
    if parts[0].reading.sheet or _COMPOSITION.search(subject) or (is_stated and is_near):
        return True, None
    if _OTHER_THINGS.search(subject):
        doubt = f"{said}, but the caption or header speaks of other things. {_IF_IT_IS_ONE}"
        return False, doubt if is_near else None
    if is_stated or meanings[0].unit:
        return True, None
    if is_near or (meanings[0].evidence and 50 < sums[0] < 125):
        return True, None if meanings[0].evidence else f"{said}, which is all that suggests a profile."
    return False, None if REACTIVITY.search(subject) else f"{said}, and nothing says what it is. {_IF_IT_IS_ONE}"


def _is_near(total: float) -> bool:
    return 90 < total < 110 or 0.9 < total < 1.1


def _is_of_compounds(parts: Sequence[ProfileTable], sums: Sequence[float], chemist: Chemist) -> bool:
    reading, names = parts[0].reading, _names(parts)
    organic = sum(map(chemist.is_organic, names))
    is_identified = any(column.identifies in ("cas", "identifiers", "formula") for column in reading.columns)
    is_headed = is_headed_as_names(reading.name) and (any(map(_is_near, sums)) or len(names) > organic > 0)
    return is_identified or is_headed or organic >= max(0.3 * len(names), 2)


def _declare(parts: Sequence[ProfileTable], sums: Sequence[float], taken: set[str]) -> None:
    first = parts[0]
    ids: dict[object, str] = {}
    multipliers = dict(zip(_labels(first), map(_multiplier, first.meanings, sums), strict=True))
    for part in parts:
        shares: list[Draft] = []
        for series, label in zip(part.series, _labels(part), strict=True):
            words = f"{part.reading.draft['id']} {series.label * (len(part.series) > 1)}"
            own = unique(identifier(words, "profile", 60), taken)
            name = _name(part, series.label) if part is first else None
            shares.append({"id": own, "name": name, "part_of": ids.get(label), "multiplier": multipliers[label]})
            ids.setdefault(label, own)
        draft = declare_profiles(part, shares)
        if part is not first:
            draft.evidence["role"] = f"it has the columns of {first.reading.draft['id']}, and other compounds"
    triples = zip(sums, multipliers.values(), first.meanings, strict=True)
    if percents := [total * (multiplier or 1) for total, multiplier, meaning in triples if not meaning.unit]:
        _explain_the_sums(parts, percents)


def _explain_the_sums(parts: Sequence[ProfileTable], percents: Sequence[float]) -> None:
    if not parts[0].meanings[0].evidence and not any(map(_is_near, percents)):
        for part in parts:
            part.reading.draft.choose("amounts_in", UNSTATED_UNIT, "nothing says that they are shares")
    elif min(percents) < 95 and max(percents) <= 101:
        _explain_a_short_sum(parts)


def _multiplier(meaning: Meaning, total: float) -> int | None:
    """A workbook's cell that shows 46 % holds 0.46, so a sum of 1 outranks a per cent sign."""
    return 100 if not meaning.unit and total < 1.1 and (total > 0.9 or meaning.is_fraction) else None


def _name(table: ProfileTable, label: str) -> str | None:
    sheet, draft = table.reading.sheet, table.reading.draft
    product = sheet.product if sheet and len(table.series) == 1 else None
    return product or label or draft.get("description") or draft.get("sheet") or None


def _explain_a_short_sum(parts: Sequence[ProfileTable]) -> None:
    """A short sum may be a lost row, so the rest is declared only where the table says what it is."""
    reading = parts[0].reading
    totals = " ".join(row.name for part in parts for row in part.rows if row.is_total)
    headers = " ".join(one.column.header or "" for one in parts[0].series)
    if found := _OF_A_PRODUCT.search(f"{headers} {reading.context.subject}"):
        for part in parts:
            part.reading.draft.choose("amounts_in", OF_THE_PRODUCT, f'it says "{found[0]}"')
    elif found := _IDENTIFIED.search(totals) or _ONLY_THE_LARGEST.search(reading.context.subject):
        reading.draft.choose("whole", "100", f'it says "{found[0]}", so the rest is unspeciated')
