"""What a unit says of a composition: whether it counts mass, moles or carbon, and as shares or as amounts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

_PREFIXES = {"": 1, "k": 1e3, "m": 1e-3, "u": 1e-6, "n": 1e-9, "p": 1e-12, "M": 1e6, "G": 1e9, "T": 1e12}
_GRAMS = {f"{prefix}g": size for prefix, size in _PREFIXES.items()} | {"t": 1e6, "kt": 1e9, "lb": 453.59237}
_PARTS = {"ppm": 1e-6, "ppb": 1e-9, "ppt": 1e-12}

_PERCENT = r"(?:%|\bper ?cent(?:age)?s?\b|\bpct\b|\bprozent\b|\bpourcent\w*|\bporcent\w*)"
_SHARE = rf"(?:{_PERCENT}|\b(?:fractions?|frac|shares?|proportions?)\b)"
_WORDS = {
    "carbon": r"(?:(?:organic |total )?carbon(?! (?:mon|di|tetra|num|burn))|pp[mbt]v? ?c|mole? ?c|(?<![°-])(?-i:C))",
    "moles": r"(?:mol(?:e|es|ar|aire)?|vol(?:ume|umetric|umen|umique)?|v/v|mol/mol|n/n|pp[mbt]v)",
    "mass": r"(?:wt|wgt|weight|mass(?:e|en|a|ique)?|masa|gew(?:ichts?)?|ma|peso|poids|w/w|m/m|p/p|(?-i:w))",
}
_CHINESE = {"carbon": "碳[百分]分?[数比]", "moles": "(?:体积|摩尔)[百分]分?[数比]", "mass": "[质重]量[百分]分?[数比]"}
# As in g/kg, lb/1e6 scf and g kg-1; and ug m3, which is what a column's name makes of µg/m³.
_PER = (
    r"(?: ?/ ?| per )\(?(?:[\d,^e]+ (?=[a-z]))?[^\s,;()\[\]]+|[ .·]+[A-Za-z]+\d?-\d?(?:[ .·]+[A-Za-z]+-\d?)*"
    r"| (?:N?m3|k[mg]|[MG]J|kWh|yr)\b"
)
_AMOUNT = re.compile(
    r"(?<![A-Za-z/])(?:(?P<parts>(?i:pp[mbt]))(?P<kind>(?i:v? ?-?c\b|v|w))?"
    r"(?: ?/ ?(?i:pp[mbt])\w*| pp[mbt]v?-1)?(?![A-Za-z])|(?P<volume>[munp])[lL](?: ?/ ?[lL]\b| [lL]-1)"
    r"|(?P<size>[kmunpMGT]?g|k?t|lb|[kmunp]?mol)s?(?P<of> ?-?C(?![A-Za-z\d])| [A-Za-z][A-Za-z\d]*(?= ?/| per ))?"
    rf"(?P<per>{_PER}|(?=[)\]]|$)))|\b(?P<tonnes>(?i:tonnes|tons|kilotonnes))\b"
)
_IN_CAPITALS = re.compile(r"\b(?:[KMUNu]?G|LBS?)/[A-Z][A-Z\d]*\b")
# Molar masses, densities and reactivities are no amounts of a compound.
_PROPERTY = re.compile(r"(?i)^k?g(?:/| )(?:k?mol|ml|cm-?3|cc)|O ?3|ozone|\beq|ethylene|ethene|C2H4|SOA")


@dataclass(frozen=True)
class Measure:
    text: str
    """The words that say it."""
    basis: str | None
    """`mass`, `moles` or `carbon`. A bare per cent has none."""
    is_share: bool
    size: float = 1
    per: str = ""
    """Amounts can be compared, by their sizes, where this and the basis are the same."""

    @property
    def is_by_volume(self) -> bool:
        """It then counts moles only if it is of a gas."""
        return self.basis == "moles" and bool(re.search(r"(?i)vol|v/v|pp[mbt](?!v)|^.l[ /]", self.text))

    def into(self, other: "Measure") -> float | None:
        """What to multiply by. None if the two cannot be compared."""
        is_alike = (self.is_share, self.per) == (other.is_share, other.per) and self.basis in (other.basis, None)
        return self.size / other.size if is_alike else None


@lru_cache(maxsize=2**12)
def measures_in(text: str) -> tuple[Measure, ...]:
    """Those that a header, a caption or a note states, with the ones that have a basis first."""
    rest, found = text.replace("_", " "), []
    for basis in _WORDS:
        found += [Measure(match[0].strip(), basis, is_share=True) for match in _share_by(basis).finditer(rest)]
        rest = _share_by(basis).sub(lambda match: " " * len(match[0]), rest)
    found += [Measure(one, "moles" if "v" in one else "mass", True) for one in re.findall(r"\b(?:w/w|v/v)\b", rest)]
    found += _amounts(rest)
    return (*found, *(Measure(match[0], None, is_share=True) for match in re.finditer(f"(?i){_SHARE}", rest)))


@lru_cache
def _share_by(basis: str) -> re.Pattern[str]:
    """A lone C before the sign, as in `Site C %`, is a label unless it touches the sign."""
    word = _WORDS[basis]
    return re.compile(
        rf"(?i)\b(?!(?-i:C) ){word}\b[ .-]*(?:based )?{_SHARE}"
        rf"|{_PERCENT}[ ,(]*(?:(?:of|on|as|in|en|by)(?: the| a)? )?{word}\b\.?"
        rf"|\b(?:by|on a|as) {word}\b|\b{word}[ -]basis|\b{word}(?:prozent|anteil)\w*|{_CHINESE[basis]}"
    )


def _amounts(text: str) -> Iterator[Measure]:
    for match in _AMOUNT.finditer(_IN_CAPITALS.sub(lambda unit: unit[0].lower(), re.sub("[µμΜ]", "u", text))):
        words, size = text[match.start() : match.end()], match["size"]
        if match["parts"]:
            basis = {"c": "carbon", "w": "mass"}.get((match["kind"] or "v")[-1].lower(), "moles")
            yield Measure(words, basis, False, _PARTS[match["parts"].lower()], "parts")
        elif match["volume"]:
            yield Measure(words, "moles", False, _PREFIXES[match["volume"]], "parts")
        elif match["tonnes"]:
            yield Measure(words, "mass", False, _GRAMS["kt" if "k" in words.lower() else "t"])
        elif not _PROPERTY.search(words) and (match["per"] or _stands_as_a_unit(match)):
            is_moles, is_carbon = size.endswith("mol"), (match["of"] or "").strip(" -") == "C"
            basis = "carbon" if is_carbon else "moles" if is_moles else "mass"
            per = re.sub(r"per |-1?(?!\d)|[\W_]", "", match["per"]).lower() + "mol" * is_moles
            yield Measure(words, basis, False, _PREFIXES[size[:-3]] if is_moles else _GRAMS[size], per)


def _stands_as_a_unit(match: re.Match[str]) -> bool:
    """With nothing after it, a single letter could be a label, as in Table 3(g) or Site t."""
    before = match.string[: match.start()]
    return len(match["size"]) > 1 or before.endswith((" (", " [", ", ")) or before in ("(", "[")


def without_unit(text: str) -> tuple[str, Measure | None]:
    """`Ethanol (mg/kg)` as the name and its unit. A strength, as in `Ethanol (96 %)`, is part of the name."""
    spaced = text.replace("_", " ")
    measure = next(iter(measures_in(text)), None)
    start = spaced.rfind(measure.text) if measure else 0
    if not measure or start < 2 or spaced[start + len(measure.text) :].strip(" .)]"):
        return text, None
    name = re.sub(r"(?:[ ,/(\[_]|\bin\b)+$", "", text[:start])
    return (text, None) if re.search(r"[ (<>][\d.]+$", name) else (name, measure)
