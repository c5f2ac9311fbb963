"""Sector codes as some programs write them, and what a header or a prefix says of their scheme."""

import re
from collections.abc import Iterable

VINTAGE = re.compile(r"N(0[1289]|1[49]) +")
"""Some of WebDab's exports put the year of the nomenclature before each code."""
_SCHEMES_OF_VINTAGE = {"0": ("NFR09", "GNFR09"), "1": ("NFR19", "GNFR")}
_SCHEMES_IN_HEADER = {
    "ipcc.*(?:1996|96)": ("IPCC1996",),
    "ipcc.*(?:2006|06)": ("IPCC2006",),
    "ipcc": ("IPCC2006", "IPCC1996", "CRF"),
    "^crf": ("CRF", "IPCC1996"),
    "^snap": ("SNAP",),
}
_EUROSTAT = re.compile(r"NFR(\d+[A-Z]{1,2}\d+[A-Z])([1-8])(?:_([1-8]))?")
_ROMAN = dict(zip("12345678", ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii"), strict=True))


def from_eurostat(text: str) -> str:
    """It has digits for roman numerals, as in NFR1A3B4, and may have a label after a colon. Other text is unchanged."""
    code = text.partition(":")[0] if text.startswith("NFR") else text
    if code in ("NFR_TOT_NAT", "TOT_NAT"):
        return "Total"
    match = _EUROSTAT.fullmatch(code)
    return f"{match[1]}{_ROMAN[match[2]]}" + (f"({_ROMAN[match[3]]})" if match[3] else "") if match else text


def schemes_hinted(codes: Iterable[str], header: str) -> tuple[str, ...]:
    vintages = (_SCHEMES_OF_VINTAGE[match[1][0]] for text in codes if (match := VINTAGE.match(text)))
    in_header = (schemes for pattern, schemes in _SCHEMES_IN_HEADER.items() if re.search(pattern, header))
    return next(iter((*vintages, *in_header)), ())
