"""What the report calls a place, and which country it is, if any."""

from collections.abc import Collection
from typing import NamedTuple

import duckdb

from vocflow.countries import country_code, country_name

# EMEP's codes for what is no country. ISO 3166 gives ARE and ASM to countries.
_EMEP_AREAS = {
    **{"ATL": "North-East Atlantic", "BAS": "Baltic Sea", "BLS": "Black Sea", "CAS": "Caspian Sea"},
    **{"MED": "Mediterranean Sea", "NOS": "North Sea", "AOE": "Arctic Ocean", "NAT": "Natural marine sources"},
    **{"ARL": "Aral Lake", "ARE": "Rest of the Aral Lake", "NOA": "North Africa", "VUL": "Volcanoes"},
    **{"AST": "Asian areas", "ASM": "Remaining Asian areas", "ASE": "Extended Asian areas"},
}
_WHOLE_IN_EMEP = {"KZT": "KZ", "RUE": "RU", "TMT": "TM", "UZT": "UZ"}
# EDGAR and EMEP still have states that ISO 3166 has withdrawn.
_FORMER = {
    **dict.fromkeys(("SCG", "CS"), ("Serbia and Montenegro", ("RS", "ME", "XK"))),
    "ANT": ("Netherlands Antilles", ("BQ", "CW", "SX")),
}


class Place(NamedTuple):
    name: str
    codes: tuple[str, ...]
    """ISO 3166's two letters: several for a state that has since split, and none for what is no country."""


def place_of(written: str, beside: Collection[str]) -> Place:
    """`beside` are the places of the same inventory. They tell EMEP's three letters from ISO's."""
    text = written.upper()
    if text in _FORMER:
        return Place(*_FORMER[text])
    code = country_code(_WHOLE_IN_EMEP.get(text, written))
    if text in _EMEP_AREAS and (code is None or _are_emeps(beside)):
        return Place(_EMEP_AREAS[text], ())
    return Place(country_name(code), (code,)) if code else Place(written, ())


def places_by_dataset(connection: duckdb.DuckDBPyConnection) -> dict[str, list[str]]:
    listed = "select dataset, list(distinct country) from inventory where country not null group by all"
    return dict(connection.sql(listed).fetchall())


def _are_emeps(places: Collection[str]) -> bool:
    return any(len(one) == 2 or (one.upper() in _EMEP_AREAS and not country_code(one)) for one in places)
