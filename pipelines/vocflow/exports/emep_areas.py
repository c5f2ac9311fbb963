"""The EMEP model's numbers for countries, and its own codes for parts of them."""

from vocflow.countries import country_key

# A country that reaches past the model's first domain has a second number for the whole of it.
NUMBERS = {
    **{"AL": (1,), "AM": (56,), "AT": (2,), "AZ": (69,), "BA": (50,), "BE": (3,), "BG": (4,), "BY": (39,)},
    **{"CA": (66,), "CH": (24,), "CY": (55,), "CZ": (46,), "DE": (60,), "DK": (6,), "EE": (43,), "ES": (22,)},
    **{"FI": (7,), "FR": (8,), "GB": (27,), "GE": (54,), "GR": (11,), "HR": (49,), "HU": (12,), "IE": (14,)},
    **{"IS": (13,), "IT": (15,), "KG": (68,), "KZ": (53, 92), "LI": (59,), "LT": (45,), "LU": (16,), "LV": (44,)},
    **{"MC": (62,), "MD": (41,), "ME": (73,), "MK": (52,), "MT": (57,), "NL": (17,), "NO": (18,), "PL": (19,)},
    **{"PT": (20,), "RO": (21,), "RS": (72,), "RU": (61, 93), "SE": (23,), "SI": (48,), "SK": (47,), "TJ": (81,)},
    **{"TM": (77, 95), "TR": (25,), "UA": (40,), "US": (65,), "UZ": (76, 94)},
}
# Emission files may give a country in these parts, and a part with no row of its own takes the default split.
_OF_PARTS = {"DE": (9, 10), "KZ": (75,), "RU": (36, 37, 38, 42, 71, 74, 87), "TM": (79,), "UZ": (78,)}
NUMBERS_WITH_PARTS = {country: (*own, *_OF_PARTS.get(country, ())) for country, own in NUMBERS.items()}
_PARTS = {
    "KZ": ("KZE", "KZT"),
    "RU": ("RFE", "RFX", "RUA", "RUE", "RUO", "RUP", "RUR", "RUX"),
    "TM": ("TME", "TMT"),
    "UZ": ("UZE", "UZT"),
}
_COUNTRY_OF = {part: country for country, parts in _PARTS.items() for part in parts}
# The Aral Sea and the Asian areas, whose codes ISO 3166 gives to countries.
_NOT_COUNTRIES = ("ARE", "ASM")


def country_of(area: str) -> str:
    code = area.upper()
    return code if code in _NOT_COUNTRIES else _COUNTRY_OF.get(code) or country_key(area) or code
