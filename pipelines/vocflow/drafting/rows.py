"""A profile's rows: the full name of each, and those that are to be left out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from vocflow.chemistry.measures import without_unit
from vocflow.chemistry.names import name_key
from vocflow.drafting.chemist import Chemist, is_a_class

_FRAGMENT = re.compile(r"(?i)(?:[<>≥]? ?C ?[<>≥]? ?\d+\+?(?: ?- ?C?\d+)?)")
_ALL, _OTHER = re.compile(r"(?i)all|alle|tous|todos"), re.compile(r"(?i)others?|rest|misc\.?|remainder|andere|sonstige")
_ABOUT_THE_TEST = re.compile(
    r"(?i)(?:n|no\.?|#|(?:no\.?|number|#) of .*|.*\b(?:samples?|tests?|replicates|size)|year|date|mce|ofp|mir|rvp|pocp"
    r"|ref(?:erence)?s?\.?|notes?|comments?|remarks?|method|country|region|units?|basis|quality"
    r"|(?:%|per ?cent\w*|fraction|share)(?! un).*|.*\b(?:TEQ|PCDD|dioxins)\b.*"
    r"|.*\b(?:temperature|humidity|efficiency|consumption|flow|speed|density|pressure|reactivity|mileage|odometer|rate"
    r"|molecular weight|molar mass|value|index|time|duration|power|output|load|moisture)\b.*)(?: ?[(\[].*)?"
)
_RATIO = re.compile(r".*\b(?i:ratios?)\b.*|[A-Z]{1,2} ?[/:] ?[A-Z]{1,2}|\[.+\] ?/ ?\[.+\]")
_NOT_GAS = re.compile(r"(?i)\bPM\b|partic(?:le|ulate)|aerosol|inorganic|\bmetals?\b|\bions?\b|^(?:NM|V|SV)OC_p\b")


@dataclass(eq=False)
class Row:
    """A row of a profile table, as far as it has been understood."""

    printed: str
    group: str
    cas: str | None
    values: Sequence[float | None]
    """One for each series."""
    steps: Sequence[float]
    name: str
    """In full."""
    is_total: bool = False
    left_out: str | None = None
    """Why the spec must leave it out."""
    is_inorganic: bool = False
    """A build leaves it out unasked."""

    @property
    def bare(self) -> str:
        return without_unit(self.name)[0]

    @property
    def counts(self) -> bool:
        """Whether it is part of what a table's shares add up to."""
        return not (self.is_total or self.left_out)


def complete_names(rows: Sequence[Row], chemist: Chemist) -> None:
    """Under the group Acetates, `ethyl` is ethyl acetate; under Aromatics, `C9` is C9 aromatics."""
    grouped = [row for row in rows if is_a_class(row.group) and not row.cas and not row.left_out]
    choices = {row: _completions(row.name, without_unit(row.group)[0].lower()) for row in grouped}
    names = sorted({name for own in choices.values() for name in own})
    # A mixture proves nothing, because any words beside a class's name may be read as a lump of that class.
    known = {name for name, one in zip(names, chemist.species(names), strict=True) if one and one["kind"] != "mixture"}
    for row, own in choices.items():
        row.name = _as_a_fragment(row.name, without_unit(row.group)[0].lower()) or row.name
        row.name = next((name for name in own if name in known), row.name)


def _as_a_fragment(name: str, group: str) -> str | None:
    """The name of a row that means nothing without its group. Two such rows of two groups must not become one."""
    if _ALL.fullmatch(name):
        return group
    if _OTHER.fullmatch(name):
        return group if group.startswith("other") else f"other {group}"
    if _FRAGMENT.fullmatch(name):
        return f"{name} {group}"
    return f"{name} ({group})" if name.lower().endswith(("yl", "-")) else None


def _completions(name: str, group: str) -> list[str]:
    """The compounds that the name and its group might make together."""
    one = group.removesuffix("s")
    is_whole = one.split()[-1] in name.lower() or re.search(r"(?i)(?:ane|ol|al|one|yde|ate|other|\d)s?$|^all$", name)
    return [] if is_whole else [f"{name} {one}", f"{name}{one}", f"{name.rstrip('-')}-{one}"]


def leave_out_the_rest(rows: Sequence[Row], chemist: Chemist) -> dict[str, str]:
    """Marks what is no NMVOC, and gives the names and groups that the spec must list."""
    listed, names = {}, {name_key(row.bare) for row in rows if any(row.values)}
    for row in rows:
        row.is_inorganic = bool(chemist.not_nmvoc.reason(row.bare, row.cas))
        if _NOT_GAS.search(row.group):
            row.left_out = listed[row.group] = "its group is not of organic gases"
        elif reason := None if row.cas else _why_no_species(row, names, chemist):
            row.left_out = listed[row.printed] = reason
    return listed


def _why_no_species(row: Row, names: set[str], chemist: Chemist) -> str | None:
    if _ABOUT_THE_TEST.fullmatch(row.printed) and not chemist.is_a_substance(row.printed.lower()):
        return "it is no amount of a substance"
    if _RATIO.fullmatch(row.bare):
        return "it is a ratio"
    members = {name_key(one) for one in re.split(r"[/:+&]| and | to ", row.bare)}
    return "it is a sum or a ratio of other rows" if len(members) > 1 and members <= names else None
