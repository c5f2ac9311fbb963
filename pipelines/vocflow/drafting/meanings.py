"""What a column's numbers measure, by the nearest words that say so."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from vocflow.chemistry.measures import Measure, measures_in
from vocflow.drafting.columns import Column
from vocflow.extract.discovery import FoundTable

UNSTATED_UNIT = "an unstated unit"
# As in "10 % ethanol" and "above 1 ppb", which are about something else.
_OF_A_NUMBER = re.compile(
    r"(?i)(?<![\w.])[\d.]+ ?(?:(?:wt|vol|mol)\.? ?)?(?:%"
    r"|pp[mb]v?)(?=(?: ?\(?[vwm]/[vwm]\)?)? (?!of|by|wt|mass|weight|vol|mol|[vwm]/)\w)"
    r"|(?:[<>≤≥]|than|above|over|below|least) ?[\d.]+ ?(?:(?:wt|vol|mol)\.? ?)?(?:%|pp[mb]v?)"
)
_EMISSIONS = re.compile(
    r"(?i)emission[ _-]?(?:factor|rate|ind[ei])|emissionsfaktor|facteurs? d.[ée]mission|(?<![a-z])(?-i:EFs?)(?![a-z])"
)
_CONCENTRATIONS = re.compile(r"(?i)concentra|(?<![a-z])conc(?![a-z])|konzentration|emissions\b|mixing ratio")
_LIQUID = re.compile(
    r"(?i)liquid|gasoline|petrol|\bfuels?\b|solvent|paint|product|blend|crude|\boils?\b|naphtha|thinner"
)
_GAS = re.compile(
    r"(?i)gas(?:es|eous)?\b|vapou?r|\bair\b|exhaust|headspace|ambient|emi[st]|mixing|plume|tunnel|flue|vent|evapor"
)
_LONGEST_TITLE = 250


@dataclass(frozen=True)
class Context:
    """The words around a table, each with where it stands, from the nearest to the farthest."""

    places: Sequence[tuple[str, str]]

    @classmethod
    def of(cls, table: FoundTable, corner: str | None, report: str) -> "Context":
        """`corner` is the header of the rows' labels."""
        above = table.above[table.above.index(table.caption) + 1 :] if table.caption in table.above else table.above
        is_on_a_sheet = table.blocks[0][0][0].sheet is not None
        titles = above if table.caption in table.above or is_on_a_sheet else [] if table.caption else above[-1:]
        places = [
            ("the header", corner),
            ("the caption", table.caption),
            ("the title", " ".join(text for text in titles if len(text) <= _LONGEST_TITLE)),
            ("a note", " ".join(text for text in table.below if len(text) <= 2 * _LONGEST_TITLE)),
            ("the sheet's name", table.blocks[0][0][0].sheet),
            ("the file's name", re.sub(r"\bef\b", "EF", report.replace("_", " ")) if is_on_a_sheet else None),
        ]
        return cls([(where, text) for where, text in places if text])

    @property
    def subject(self) -> str:
        """What the table is called. Notes are left out, because they may be the next paragraph."""
        return " ".join(text for where, text in self.places if where != "a note")


@dataclass(frozen=True)
class Meaning:
    basis: str
    unit: str | None
    """None for shares."""
    evidence: str | None
    """None if nothing says that the numbers are a composition."""
    doubt: str | None = None
    is_fraction: bool = False


def is_a_whole_sum(total: float) -> bool:
    """Whether it is about 100, or about 1."""
    return 95 <= total <= 105 or 0.95 <= total <= 1.05


def meaning_of(column: Column, others: Sequence[Column], context: Context, is_whole: bool) -> Meaning:
    """`is_whole` says that the column adds up to about 100, or to 1."""
    places = [("the header", column.header or ""), ("its column", _unit_in_cells(column)), *context.places]
    stated = [(where, found) for where, text in places if (found := stated_measures(text))]
    if not stated:
        return _from_words(places, is_whole)
    where, nearest = stated[0]
    form = next((one for one in nearest if one.is_share == is_whole), nearest[0])
    beside = [one for other in others if other is not column for one in stated_measures(other.header or "")]
    meaning = Meaning(
        "unstated",
        None if form.is_share else form.text,
        f'{where} says "{form.text}"',
        is_fraction=form.is_share and not re.search(r"(?i)%|cent|pct", " ".join(one.text for one in nearest)),
    )
    return _with_basis(meaning, form, [*stated, ("another header", beside)], context)


def _unit_in_cells(column: Column) -> str:
    """A row may give each column's unit, or each number have a per cent sign."""
    pairs = zip(column.cells, column.values, strict=True)
    stated = [f"({text})" for text, value in pairs if value is None and not re.match(r"[\W\d]*\d", text)]
    return " ".join([*stated, "%" * (sum(text.endswith("%") for text in column.texts) > len(column.texts) / 2)])


def stated_measures(text: str) -> Sequence[Measure]:
    return measures_in(_OF_A_NUMBER.sub(" ", text))


def _with_basis(
    meaning: Meaning, form: Measure, stated: list[tuple[str, Sequence[Measure]]], context: Context
) -> Meaning:
    """A bare per cent takes the basis of the nearest words that have one, if they have only one."""
    for where, found in _with_bases(stated, form):
        if len({one.basis for one in found}) > 1:
            texts = " and ".join(dict.fromkeys(f'"{one.text}"' for one in found))
            return replace(meaning, doubt=f"{where.capitalize()} says both {texts}.")
        if found[0].is_by_volume and _LIQUID.search(context.subject) and not _GAS.search(context.subject):
            doubt = f'"{found[0].text}" may be of a liquid, whose volumes are nearer to masses than to moles.'
            return replace(meaning, doubt=doubt)
        further = "" if found[0] is form else f', and {where} says "{found[0].text}"'
        return replace(meaning, basis=found[0].basis or "unstated", evidence=f"{meaning.evidence}{further}")
    if _EMISSIONS.search(context.subject):
        return replace(meaning, basis="mass", evidence=f"{meaning.evidence}, of emission factors")
    return replace(meaning, doubt="Nothing says whether the shares are by mass, moles or carbon.")


def _with_bases(stated: list[tuple[str, Sequence[Measure]]], form: Measure) -> Iterator[tuple[str, Sequence[Measure]]]:
    for where, found in stated:
        based = [one for one in found if one.basis]
        if based:
            yield where, [one for one in based if one.is_share == form.is_share] or based


def _from_words(places: Sequence[tuple[str, str]], is_whole: bool) -> Meaning:
    """With no unit anywhere, only an emission factor is known to be a mass."""
    unknown = "Nothing gives the numbers' unit, so they may be by mass, moles or carbon."
    for words, basis in ((_EMISSIONS, "mass"), (_CONCENTRATIONS, "unstated")):
        for where, text in places:
            if where != "a note" and (found := words.search(text)):
                unit = None if is_whole and basis == "unstated" else UNSTATED_UNIT
                return Meaning(basis, unit, f'{where} says "{found[0]}"', unknown if basis == "unstated" else None)
    return Meaning("unstated", None, None, unknown)
