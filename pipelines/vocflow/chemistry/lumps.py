"""Lumps as tables print them: a class of compounds, perhaps with a range of carbon numbers."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Series:
    """A class whose members have the formula CnH(2n + `hydrogens`), and then `others`."""

    name: str
    pattern: str
    family: str
    hydrogens: int
    others: str
    fewest_carbons: int
    typical_carbons: int


# A longer name stands before one that it contains.
_SERIES = (
    Series("branched alkanes", r"(?:iso|i|branched) ?(?:paraffin|alkane?)", "alkane", 2, "", 4, 8),
    Series("branched alkenes", r"(?:iso|branched) ?(?:olefin|alkene)", "alkene", 0, "", 4, 6),
    Series("cycloalkanes", r"cycl(?:o|ic) ?(?:paraffin|alkane?)|naphthene|cyclic", "cycloalkane", 0, "", 3, 6),
    Series("alkanes", r"(?:n )?(?:paraffine?|alkane?|alcan[eoi])|saturate", "alkane", 2, "", 1, 6),
    Series("aliphatic hydrocarbons", r"aliphatic|aliphate", "alkane", 2, "", 1, 6),
    Series("cycloalkenes", r"cycl(?:o|ic) ?(?:olefin|alkene)", "alkene", -2, "", 4, 6),
    Series("dienes", r"(?:alka)?diene|diolefin", "alkene", -2, "", 3, 5),
    Series("alkenes", r"olefine?|alkene?|alcene|alqueno", "alkene", 0, "", 2, 6),
    Series("alkynes", r"alk[yi]ne|alcyne", "alkyne", -2, "", 2, 4),
    Series("polycyclic aromatics", r"pah|poly(?:cyclic |nuclear )?aromatic", "aromatic", -12, "", 10, 10),
    Series("aromatics", r"aromati[ck]o?|aromate?n?|aromatique|alkyl ?benzene|arene", "aromatic", -6, "", 6, 8),
    Series("oxygenated monoterpenes", r"oxygenated (?:mono)?terpene|(?:mono)?terpenoid", "terpene", -2, "O", 10, 10),
    Series("sesquiterpenes", r"sesquiterpene", "terpene", -6, "", 15, 15),
    Series("monoterpenes", r"(?:mono)?terpene", "terpene", -4, "", 10, 10),
    Series("glycol ethers", r"glycol ?ether", "glycol ether", 2, "O2", 3, 4),
    Series("glycols", r"glycol|diol", "glycol", 2, "O2", 2, 2),
    Series("alcohols", r"alcohol|alkanol|alkohole|alcool", "alcohol", 2, "O", 1, 3),
    Series("aldehydes", r"aldehyde|alkanal", "aldehyde", 0, "O", 1, 3),
    Series("ketones", r"[kc]etone|alkanone", "ketone", 0, "O", 3, 4),
    Series("carbonyls", r"carbonyl", "aldehyde", 0, "O", 1, 3),
    Series("acids", r"(?:carboxylic |alkanoic |(?:volatile )?fatty )?acid", "acid", 0, "O2", 1, 3),
    Series("esters", r"ester|acetate", "ester", 0, "O2", 2, 5),
    Series("ethers", r"ether", "ether", 2, "O", 2, 4),
    Series("phenols", r"(?:alkyl ?)?phenol|phenolic", "phenol", -6, "O", 6, 7),
    Series("furans", r"furan|furanoid", "ether", -4, "O", 4, 5),
    Series("oxygenated compounds", r"oxygenated?|ovoc|oxygen containing", "other", 0, "O", 1, 4),
    Series("amines", r"amine", "nitrogen compound", 3, "N", 1, 3),
    Series("nitriles", r"nitrile", "nitrogen compound", -1, "N", 2, 3),
    Series("nitro compounds", r"nitro ?(?:compound|alkane)", "nitrogen compound", 1, "NO2", 1, 2),
    Series("nitrogen compounds", r"(?:nitrogen|n)(?: containing| compound)", "nitrogen compound", -1, "N", 1, 3),
    Series("sulphur compounds", r"sulfur(?: containing| compound)|thiol|mercaptan", "sulphur compound", 2, "S", 1, 2),
    Series("halocarbons", r"halocarbon|halogenated|chlorinated", "halocarbon", 0, "Cl2", 1, 2),
    Series("hydrocarbons", r"hydrocarbon|hc|nmhc|kohlenwasserstoffe|hydrocarbure", "mixed hydrocarbons", 0, "", 1, 6),
)
_BY_NAME = {series.name: series for series in _SERIES}
_SATURATED = {"alkanes", "branched alkanes", "cycloalkanes", "aliphatic hydrocarbons"}
_OF_HYDROCARBONS = ("alkane", "cycloalkane", "alkene", "alkyne", "aromatic")
# In `C3-benzenes` the number counts the carbons of the side chains alone.
_RINGS = {
    "benzene": (_BY_NAME["aromatics"], 6),
    "phenol": (_BY_NAME["phenols"], 6),
    "furan": (_BY_NAME["furans"], 4),
    "cyclohexane": (_BY_NAME["cycloalkanes"], 6),
    "cyclopentane": (_BY_NAME["cycloalkanes"], 5),
    "naphthalene": (Series("naphthalenes", "", "aromatic", -12, "", 10, 11), 10),
    "pyrrole": (Series("pyrroles", "", "nitrogen compound", -3, "N", 4, 5), 4),
}
_SUBSTITUTED = re.compile(rf"(?:other )?c ?([1-5]) ?(?:alkyl ?|substituted )?({'|'.join(_RINGS)})s?(?: isomers)?")
_PLAIN_ALKANES = re.compile(r"(hexane|heptane|octane|nonane|decane)s? ?(?:\+|plus)")
_CARBONS_OF = {"hexane": 6, "heptane": 7, "octane": 8, "nonane": 9, "decane": 10}

_ABOVE = re.compile(r"(?:\bc ?>|(?:>|\babove|\bover) ?c) ?(\d\d?)\b")
_FROM = re.compile(r"(?:\bc ?≥|≥ ?c) ?(\d\d?)\b|\bc ?(\d\d?) ?(?:\+(?! ?c\d)|plus\b|and (?:higher|above|heavier))")
_RANGE = re.compile(r"\bc ?\d\d?(?:(?: ?[/+&] ?| to | and )c? ?\d\d?)*\b")
_DASH_OF_RANGE = re.compile(r"(?<=\d) ?[-‐‑‒–—−\u00ad] ?(?=c?\d+(?![\d ]*%))")
_CONTENT_NOTE = re.compile(r"[<>≤] ?[\d.,]+ ?% ?(?:n )?[a-z]+|\([\d ]+%\)")
_UNKNOWN = (
    r"others?|unknowns?|unidentified|unspeciated|unspecified|unassigned|unclassified|unresolved|undefined|unnamed|misc"
    r"|miscellaneous|remaining|remainder|rest|residual|(?:not|non) ?(?:identified|speciated|assigned|specified)|ucm"
    r"|sonstige|andere|ubrige|unbekannte?|nicht identifiziert|autres?|inconnus?|non identifies?|otros|outros|altri"
    r"|overige?|desconocidos?|no identificados?|non identificati|其他|其它|未知"
)
_FILLER = re.compile(
    rf"\b(?:{_UNKNOWN}|total|sum|of|all|and|higher|heavier|various|assorted|mixed|mixture|isomers?|compounds?|species"
    r"|n?m?vocs?|organics?|volatile|substituted|linear|fraction|range|s)\b"
)
_NOTHING_KNOWN = re.compile(
    rf"(?:(?:total|sum of|all) )?(?:(?:{_UNKNOWN}|complex mixture|mass|peaks?|compounds?|components?|species|organics?"
    r"|n?m?vocs?|nmo[cg]s?|cov|gases|and|[\d.]+|m z|rt) ?)+"
)


@dataclass(frozen=True)
class Mixture:
    """A lump under one name for all of its spellings, with the formula that stands for it."""

    name: str
    series: Series
    carbons: float
    note: str

    @property
    def formula(self) -> str:
        counts = {"C": self.carbons, "H": 2 * self.carbons + self.series.hydrogens}
        return "".join(one + (f"{count:g}" if count != 1 else "") for one, count in counts.items()) + self.series.others


def _words(name: str) -> str:
    text = name.lower().replace("sulph", "sulf").replace(">=", "≥").translate(str.maketrans("éèüá", "eeua"))
    return re.sub(r"[\s\-‐‑‒–—−\u00ad_']+", " ", _DASH_OF_RANGE.sub(" to ", text)).strip()


def says_nothing(name: str) -> bool:
    """True for `unknown`, `Other VOCs`, `not identified`, `UCM` and `unidentified peak 12`."""
    text = re.sub(r"[^\w.]+", " ", _words(name)).strip(" .")
    return bool(re.search(rf"\b(?:{_UNKNOWN})\b", text) and _NOTHING_KNOWN.fullmatch(text.replace(". ", " ")))


def read_lump(name: str) -> Mixture | None:
    """Of `aromatics C9`, `alkanes C>13`, `other ketones`, `C3-benzenes` or `Hydrocarbons, C9-C11, isoalkanes`."""
    text = _PLAIN_ALKANES.sub(lambda found: f"c{_CARBONS_OF[found[1]]}+", _words(name))
    if re.fullmatch(r"c ?[4-8] ?(?:\+|plus)?", text):
        # A gas analyst's C5 and C6+ are alkanes.
        text += " alkanes"
    if substituted := _SUBSTITUTED.fullmatch(text):
        ring, carbons = _RINGS[substituted[2]]
        return _of_carbons(ring, [carbons + int(substituted[1])], is_open=False)
    notes, text = "".join(_CONTENT_NOTE.findall(text)), _CONTENT_NOTE.sub(" ", text)
    found = _ABOVE.search(text) or _FROM.search(text) or _RANGE.search(text)
    series = _series_of(text.replace(found[0], " ") if found else text, has_carbons=bool(found))
    if series is None or (notes and not found):
        return None
    if found:
        numbers = [int(number) + (found.re is _ABOVE) for number in re.findall(r"\d+", found[0])]
        return _of_carbons(series, numbers, is_open=found.re is not _RANGE)
    # Alone, "alcohol" and "ether" are everyday names of compounds, and "total hydrocarbons" is no part of a table.
    is_total = series.name == "hydrocarbons" and not re.search(_UNKNOWN, text)
    if is_total or (re.fullmatch(series.pattern, text) and not text.endswith(("ane", "ene", "aten"))):
        return None
    carbons = series.typical_carbons
    return Mixture(series.name, series, carbons, f"No carbon number is given, so it is taken as C{carbons}.")


def _series_of(text: str, has_carbons: bool) -> Series | None:
    """None unless every word is a class or says nothing."""
    named = []
    for series in _SERIES:
        text, count = re.subn(rf"\b(?:{series.pattern})s?\b", " ", text)
        named += [series] if count else []
    text, is_branched = re.subn(r"\b(?:branched|iso)\b", " ", text)
    if re.search(r"\w", _FILLER.sub(" ", text)) or not (named or has_carbons):
        return None
    named = [one for one in named if one.name != "hydrocarbons"] or [_BY_NAME["hydrocarbons"]]
    if len(named) == 1:
        return _BY_NAME["branched alkanes"] if is_branched and named[0].name == "alkanes" else named[0]
    if {one.name for one in named} <= _SATURATED:
        return _BY_NAME["aliphatic hydrocarbons"]
    return _BY_NAME["hydrocarbons"] if has_carbons and all(one.family in _OF_HYDROCARBONS for one in named) else None


def _of_carbons(series: Series, numbers: list[int], is_open: bool) -> Mixture | None:
    low, high = min(numbers), max(numbers)
    if low < series.fewest_carbons:
        return None
    if is_open:
        note = "Taken as its lightest member, since the heavier are less volatile."
        return Mixture(f"{series.name} above C{low - 1}", series, low, note)
    if low == high:
        return Mixture(f"C{low} {series.name}", series, low, "The formula is that of its series.")
    return Mixture(f"C{low}-C{high} {series.name}", series, (low + high) / 2, "Taken at the middle of its range.")
