"""One identity for a country, whether it is written GB, UK, GBR or by name."""

import re
import unicodedata
from functools import cache

# Spellings that ISO 3166 does not have. Kosovo's code is one that users assign.
_OTHER_SPELLINGS = {
    "GB": ("UK", "Great Britain"),
    "GR": ("EL",),
    "RU": ("Russia",),
    "TR": ("Turkey",),
    "MK": ("Macedonia", "FYROM"),
    "NL": ("The Netherlands",),
    "KR": ("Republic of Korea",),
    "XK": ("XK", "XKX", "Kosovo"),
}
# Where ISO 3166 has no name, or only one that is turned about for sorting.
_NAMES = {
    **{"XK": "Kosovo", "RU": "Russia", "CD": "Democratic Republic of the Congo", "FM": "Micronesia"},
    **{"PS": "Palestine", "VG": "British Virgin Islands", "VI": "US Virgin Islands"},
}
_EUROPE = """
AD AL AT AX BA BE BG BY CH CY CZ DE DK EE ES FI FO FR GB GG GI GR HR HU IE IM IS IT JE LI LT LU LV MC MD ME MK MT NL NO
PL PT RO RS RU SE SI SJ SK SM TR UA VA XK
"""
EUROPE = frozenset(_EUROPE.split())
_GROUP = re.compile(
    r"(?:EU|EEA|EC|EA|OECD)[ _-]?\d+.*|EUROPEAN (?:UNION|COMMUNITY|ECONOMIC).*|EU|EEA|EFTA|EMEP|OECD|EUROPE|BENELUX"
    r"|(?:NON[ _-])?ANNEX[ _]I\b.*|WORLD|WLD|GLOBAL|(?:.* )?TOTAL\b.*|SUM|ALL(?: COUNTRIES| PARTIES)?"
)


def country_code(text: str | None) -> str | None:
    """ISO 3166's two letters, or None for what is no country."""
    return _codes().get(_key(text)) if text else None


@cache
def country_key(text: str | None) -> str | None:
    """What two spellings of one place share."""
    return country_code(text) or (text.upper() if text else None)


def country_name(code: str) -> str:
    """The short English name for ISO 3166's two letters. Any other text is its own name."""
    import pycountry

    names = dict(pycountry.countries.get(alpha_2=code) or {})
    return str(_NAMES.get(code) or names.get("common_name") or names.get("name") or code)


def three_letters(text: str) -> str | None:
    """ISO 3166's, or None for what it does not list."""
    import pycountry

    country = pycountry.countries.get(alpha_2=country_code(text) or "")
    return str(country.alpha_3) if country else None


def is_group(text: str) -> bool:
    """By its name alone."""
    return bool(_GROUP.fullmatch(text.upper()))


def _key(text: str) -> str:
    return re.sub(r"\(the\)|[\W_]", "", unicodedata.normalize("NFKD", text).casefold())


@cache
def _codes() -> dict[str, str]:
    import pycountry

    codes = {
        _key(spelling): country.alpha_2
        for country in pycountry.countries
        for field in ("alpha_2", "alpha_3", "name", "official_name", "common_name")
        if (spelling := dict(country).get(field))
    }
    return codes | {_key(one): code for code, spellings in _OTHER_SPELLINGS.items() for one in spellings}
