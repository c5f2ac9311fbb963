"""How much of each element a flow holds."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import duckdb

from vocflow.chemistry.formula import mass_fraction
from vocflow.chemistry.names import name_key
from vocflow.chemistry.printed_formula import parse_printed
from vocflow.libraries.chemicals_package import may_be_a_name
from vocflow.warehouse.catalogue import fetch

CONTENT_TABLES = ("carbon_contents", "formulas", "species", "species_names", "flow_synonyms")
# Qualifiers that say where a substance is from or for. Others, as in `Benzene, 1,2-dichloro-`, change what it is.
_QUALIFIER = re.compile(
    r"(?i), (?:(?:at|to|from|in|for) [^,]+|(?:non-)?fossil|biogenic|unspecified|production mixture|liquid|kg|m3)$"
)
_SYSTEMATIC = re.compile(
    r"(?i)^(?!.*, )(?!.*(?:gas|kero)).{3,}(?:[aeiy]ne|ol|one|ide|ate|ile|acid|ether|dioxin|furan)$"
)
_SERVICE = re.compile(r"(?i)^(?:transport|electricity|heat)\b|\b(?:combusted|burned) in\b")


@dataclass(frozen=True)
class Content:
    matched_to: str
    formula: str | None = None
    carbon_fraction: float | None = None
    """The carbon content of a material that has no formula, and whose other elements are therefore unknown."""

    def fraction(self, element: str) -> float | None:
        if self.formula:
            return mass_fraction(self.formula, element)
        return self.carbon_fraction if element == "C" else None


def is_service(name: str) -> bool:
    """Transport, power and fuel burnt elsewhere bring no matter into a system."""
    return bool(_SERVICE.search(name))


def from_formula(text: str | None) -> Content | None:
    try:
        return Content(text, parse_printed(text).formula) if text else None
    except ValueError:
        return None


class Contents:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        # Later rows win: NETL's contents outrank the representative formulas of the registry's mixtures.
        rows = fetch(
            connection,
            """
            select 1 as rank, name, cas, formula, null as carbon_fraction from formulas where status = 'parsed'
            union all select 2, species, cas, formula, null from species where formula is not null
            union all select 3, flowable, cas, null, carbon_fraction from carbon_contents
            order by rank, name desc
            """,
        )
        known = [(row, Content(row["name"], row["formula"], row["carbon_fraction"])) for row in rows]
        self._by_cas = {row["cas"]: content for row, content in known if row["cas"]}
        self._by_name = {name_key(row["name"]): content for row, content in known}
        self._by_synonym = {
            name_key(f"{parts[1]} {parts[0]}"): content
            for row, content in known
            if len(parts := row["name"].split(", ")) == 2 and not content.formula
        }
        for row in fetch(connection, "select name, species as same_as, null as formula from species_names"):
            if content := self._by_name.get(name_key(row["same_as"])):
                self._by_synonym[name_key(row["name"])] = content
        for row in fetch(connection, "from flow_synonyms"):
            if content := from_formula(row["formula"]) or self._by_name.get(name_key(row["same_as"])):
                self._by_synonym[name_key(row["name"])] = content

    def match(
        self, name: str, cas: str | None, formula: str | None = None, synonyms: Sequence[str] = ()
    ) -> tuple[str, Content] | None:
        """What the flow was matched by, and its content. The order is NETL's: CAS number, name, synonym."""
        return next(((by, found) for by, found in self._candidates(name, cas, formula, synonyms) if found), None)

    def _candidates(
        self, name: str, cas: str | None, formula: str | None, synonyms: Sequence[str]
    ) -> Iterator[tuple[str, Content | None]]:
        named = self._by_name.get(name_key(name))
        # Several of NETL's materials share a CAS number, so its own row for the name comes first.
        yield "name", named if named and not named.formula else None
        yield "cas", self._by_cas.get(cas)
        yield "formula", from_formula(formula)
        yield "cas", _in_chemicals(cas) if cas else None
        yield "name", named
        names = [name]
        while (shorter := _QUALIFIER.sub("", names[-1])) != names[-1]:
            names.append(shorter)
        for other in (*names, *synonyms):
            yield "synonym", self._by_synonym.get(name_key(other)) or self._by_name.get(name_key(other))
        yield "name", _in_chemicals(names[-1])


@cache
def _in_chemicals(identifier: str) -> Content | None:
    """Looks up a name or CAS number in the `chemicals` package.

    Its synonyms include trade names and whole classes, so a synonym is trusted only if it is a systematic name.
    """
    from chemicals.identifiers import search_chemical

    if not (_SYSTEMATIC.search(identifier) or may_be_a_name(identifier)):
        return None
    try:
        found = search_chemical(identifier)
    except ValueError:
        return None
    # The package also reads text as a formula, so that any name that begins with N- would be nitride.
    synonyms = found.synonyms if _SYSTEMATIC.search(identifier) else ()
    names = {name_key(one) for one in (found.CASs, found.common_name, found.iupac_name, *synonyms) if one}
    content = from_formula(found.formula) if name_key(identifier) in names else None
    return content and Content(found.common_name, content.formula)
