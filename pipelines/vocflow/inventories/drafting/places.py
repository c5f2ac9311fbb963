"""Telling a column of countries from one of regions. BY, BE and SN are German states as well as countries."""

import re
from collections import defaultdict
from collections.abc import Collection
from functools import cache

from vocflow.countries import EUROPE, country_code, is_group
from vocflow.inventories.cells import is_notation_key, says_total

REGION_HEADER = re.compile(
    r"(?:.*_)?(?:r[eé]gi[oó]n[ae]?|regi[aã]o|state|estado|uf|provin[cz]\w*|(?:bundes)?land|county|district|prefecture|[ck]anton"
    r"|territory|d[eé]part[ae]ment\w*|municip\w+|city|comuna|voivodeship|oblast|nuts_?\d?|省份?|地区|都道府県)"
    r"(?:_(?:name|code|id|abbr\w*|or_territory|territory))?"
)
_MOST = 0.8


def role_of_places(key: str, values: Collection[str]) -> str | None:
    """ "country", "region", "either", or None where the column is of neither."""
    names = [text for text in values if not (says_total(text) or is_group(text))]
    countries = [code for text in names if (code := country_code(text))]
    are_countries = countries and len(countries) >= _MOST * len(names) and not all(map(is_notation_key, names))
    if not are_countries:
        return "region" if REGION_HEADER.fullmatch(key) else None
    if not set.intersection(*(_countries_with_region().get(text.upper(), set()) for text in names)):
        return "country"
    if REGION_HEADER.fullmatch(key):
        return "region"
    return "country" if set(countries) <= EUROPE else "either"


@cache
def _countries_with_region() -> dict[str, set[str]]:
    """By each code and name that ISO 3166-2 gives a region."""
    import pycountry

    found = defaultdict(set)
    for region in pycountry.subdivisions:
        for text in (region.code.partition("-")[2], region.name):
            found[text.upper()].add(region.country_code)
    return dict(found)
