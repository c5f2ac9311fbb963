"""Telling an inventory's NMVOC rows from those of other pollutants."""

import difflib
import re
import unicodedata
from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from vocflow.chemistry.names import name_key
from vocflow.errors import InputError
from vocflow.files.delimited import Record, Sheet
from vocflow.files.questions import Question
from vocflow.flags import Code, Flag
from vocflow.inventories.units import refuse_another_basis

_NMVOC = ("nmvoc", "nonmethanevoc", "nonmethanevolatileorganiccompound", "covnm", "covdm", "nmlzo", "nmvo", "нмлос")
_VOC_IN_WORDS = (
    r"volatile.?organic.?compounds?|comp(?:uestos|ostos|os[eé]s).?org[aáâ]ni(?:cos|ques).?vol[aá]t(?:iles|eis|ils)"
    r"|fl[uü]e?chtige.?organische.?verbindungen|[挥揮][发発發]性有[机機](?:化合)?物|휘발성.?유기.?화합물"
)
_NOT_METHANE = (
    r"non.?methane?|(?:no|n[aã]o|non).?m[eé]th?[aáâ]ni(?:cos|ques)|(?:distintos|diferentes).?(?:del?|al).?metano"
    r"|(?:excepto|exceto|sin).?(?:el)?.?metano|ohne.?methan|非甲烷|非メタン"
)
# These two are for a whole name, without its spaces and marks.
_IS_VOC = re.compile(rf"voc|cov|лос|(?:total)?(?:{_VOC_IN_WORDS})")
_IS_NMVOC = re.compile(
    rf"{'|'.join(_NMVOC)}|(?:{_NOT_METHANE})(?:{_VOC_IN_WORDS})|(?:cov|{_VOC_IN_WORDS})(?:{_NOT_METHANE})"
)
_OTHER = re.compile(
    r"(?i)(?<![a-z0-9])(?:no[x2]|so[x2]|nh3|co2\w*|ch4|n2o|pm ?(?:10|2[._,]?5)\w*|tsp|sf6|[hp]fcs?|pahs?|pcbs?"
    r"|hcb|ghgs?|carbon[ _](?:mon|di)oxide|(?:nitrogen|nitrous|sul(?:f|ph)ur)[ _](?:di)?oxides?"
    r"|oxides of (?:nitrogen|sul(?:f|ph)ur)"
    r"|ammonia(?! (?:prod|manuf|plant))|(?<!non-)(?<!non )(?<!non_)methane|(?:black|organic|elemental)[ _]carbon"
    r"|particulates?|suspended particles|greenhouse gas(?:es)?|dioxins?|benzene|benzo\W?a\W?pyrene|butadiene"
    r"|mercury|cadmium|stickstoffoxide?|stickoxide|schwefeldioxid|kohlenmonoxid|ammoniak|feinstaub"
    r"|[oó]xidos de (?:nitr[oó]g[eê]n\w+|azufre|enxofre)|di[oó]xido de (?:azufre|enxofre)|mon[oó]xido de carbono"
    r"|amon[ií]aco|material particulado|oxydes d.azote|dioxyde de soufre|monoxyde de carbone)(?![a-z0-9])"
    r"|[氮硫]氧化物|二氧化[硫碳]|一氧化碳|颗粒物|懸浮微粒|(?:窒素|硫黄)酸化物|一酸化炭素|(?:질소|황)산화물|일산화탄소|암모니아"
    # These are also countries, keys or words, so they count only in this case.
    r"|(?-i:(?<![A-Za-z0-9])(?:CO|BC|OC|PM|Pb|Hg|Cd)(?![A-Za-z0-9.])|^Lead(?= ?\())"
)
_ANY_VOC = re.compile(
    r"(?i)(?<![a-z])(?:(?:nm[ -]?)?vocs?|cov[nd]m|nmlzo)(?![a-z])|volatile.organic|(?-i:\b(?:COVs?|(?:НМ)?ЛОС)\b)|"
    + _VOC_IN_WORDS
)


class NoNmvocError(Question):
    """The table is of other pollutants."""


class Choice(NamedTuple):
    """Which rows of a file to read: a compound's, or else NMVOC's."""

    names: frozenset[str] = frozenset()
    """Of compounds that the file reports apart, each as `compound_key` gives it."""
    is_compound: bool = False


NMVOC = Choice()


def compound_key(name: str) -> str:
    """The NAEI writes 1,3-butadiene as 13-butadiene."""
    return name_key(name).replace(",", "")


def is_nmvoc(pollutant: str) -> bool:
    return _is(_IS_NMVOC, pollutant)


def mentions_voc(text: str) -> bool:
    return bool(_ANY_VOC.search(text))


def other_pollutant_in(text: str) -> str | None:
    match = _OTHER.search(unicodedata.normalize("NFKC", text))
    return match[0] if match else None


def names_a_pollutant(text: str) -> bool:
    return mentions_voc(text) or bool(other_pollutant_in(text))


def chosen_names(texts: Collection[str], choice: Choice, label: str) -> set[str]:
    """Of headers, titles or sheets' names, those of the chosen pollutant. VOC counts only where none has NMVOC."""
    if choice.is_compound:
        return {text for text in texts if compound_key(re.sub(r" ?[(\[].*", "", text)) in choice.names}
    found = {text for text in texts if mentions_voc(text)}
    found = {text for text in found if re.search(rf"(?i)nm|нм|covdm|{_NOT_METHANE}", text)} or found
    try:
        for text in found:
            refuse_another_basis(text)
    except ValueError as error:
        raise InputError(label, str(error)) from None
    return found


def _key(pollutant: str) -> str:
    return re.sub(r"[(\[].*?[)\]]|[\W_]", "", unicodedata.normalize("NFKC", pollutant).lower()).removesuffix("s")


def _is(names: re.Pattern[str], pollutant: str) -> bool:
    return any(names.fullmatch(_key(pollutant) + plural) for plural in ("", "s"))


def nmvoc_records(
    sheet: Sheet, records: list[Record], position: int, choice: Choice = NMVOC, own_names: Collection[str] = ()
) -> tuple[list[Record], list[Flag]]:
    """The NMVOC rows, and a flag that lists what was left out. `VOC` is taken only where nothing is called NMVOC.

    `own_names` are what a layout says that the file calls it.
    """
    counts = Counter(cells[position] for _, cells in records)
    apart = {name for name in counts if compound_key(name) in choice.names}
    if choice.is_compound:
        return [record for record in records if record[1][position] in apart], []
    wanted = (
        {name for name in counts if _key(name) in map(_key, own_names)}
        or set(filter(is_nmvoc, counts))
        or {name for name in counts if _is(_IS_VOC, name)}
    )
    others = {name: count for name, count in counts.items() if name not in (*wanted, *apart)}
    for name in others:
        if not name or (
            not own_names and not _is(_IS_VOC, name) and difflib.get_close_matches(_key(name), _NMVOC[:3], cutoff=0.8)
        ):
            row = next(row for row, cells in records if cells[position] == name)
            cause = f'pollutant "{name}" looks like a misspelling of NMVOC' if name else "the pollutant is empty"
            raise sheet.error(row, f"{cause}. Write NMVOC, or the pollutant that is meant.")
    listed = ", ".join(f"{name} ({count})" for name, count in list(others.items())[:20])
    if not wanted:
        problem = f'no row is NMVOC; the file has {listed}. Export NMVOC, or name it under "nmvoc" in a layout.'
        raise NoNmvocError(sheet.label, problem, sheet.place(records[0][0]))
    for name in sorted(wanted):
        try:
            refuse_another_basis(name)
        except ValueError as error:
            raise sheet.error(next(row for row, cells in records if cells[position] == name), str(error)) from None
    notes = [f"rows of other pollutants were left out: {listed}."] if others else []
    if _is(_IS_VOC, next(iter(wanted))):
        notes.append("VOC is read as NMVOC. Take out any methane that it includes.")
    flags = [Flag(Code.SKIPPED_ROWS, sheet.label, note, sheet.label) for note in notes]
    return [record for record in records if record[1][position] in wanted], flags
