"""Printed text without its typesetting: markup, subscripts, footnote marks and look-alike letters."""

import re
import unicodedata
from functools import lru_cache

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰ"
_FOOTNOTE_MARK = re.compile(
    rf"\s*<sup>(.*?)</sup>|\s*\$?\^\{{(.*?)\}}\$?|\s*([{_SUPERSCRIPTS}]+(?:,[{_SUPERSCRIPTS}]+)*)|\s*([*†‡]+)$"
    r"| \[\d+(?:, ?\d+)*\]$"
)
_UNIT_EXPONENT = re.compile(r"(?<=[a-zA-Z])<sup>([-−–]\d)</sup>|(?<![a-zA-Z])([ckd]?m)(?:<sup>([23])</sup>|([²³]))")
_EXPONENT = rf"(?:\s?<sup>([-−–+]? ?\d+)</sup>|([⁻⁺]?[{_SUPERSCRIPTS[:10]}]+)|\^([-−–+]?\d+|[({{][-−–+]?\d+[)}}]))"
_POWER_OF_TEN = re.compile(rf"(?:(?<=\d)|\(([\d.,]+) ?± ?([\d.,]+)\))\s*[×xX·⋅∙•*]\s*10{_EXPONENT}")
# Without a sign or a caret, a raised digit after 10 may be a footnote mark.
_BARE_POWER = re.compile(rf"(?<![\w.,])10(?=\s?<sup>[-−–+]|[⁻⁺]|\^(?!{{\d)){_EXPONENT}")
_SUBSCRIPT = re.compile(r"\s*(?:<sub>(.*?)</sub>|_\{(.*?)\}|(?<=[A-Za-z)])_(\d+)|([₀-₉ₙₓ]+))(?:\s+(?=[-'/]))?")
_LATEX = [
    (re.compile(r"\\frac\{(.*?)\}\{(.*?)\}"), r"\1/\2"),
    (re.compile(r"\\(?:begin|end)\{\w+\}|\\\\"), " "),
    (re.compile(r"\\(?:text|mathrm|rm)\s*\{(.*?)\}"), r"\1"),
    (re.compile(r"\\cdot"), "·"),
    (re.compile(r"\$(.*?)\$"), r"\1"),
]
_ALREADY_PLAIN = re.compile(r"[A-Za-z0-9 .,()%/-]*")
_PLAIN_HYPHENS = str.maketrans(dict.fromkeys("‐‑‒–—−\u00ad", "-"))
_CYRILLIC_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХасеорху", "ABCEHKMOPTXaceopxy")
_SYMBOL_FONT = str.maketrans(
    "abcdefghiklmnopqrstuwxyzABCDEFGHIKLMNOPQRSTUWXYZ\xa2\xa3\xae\xb3\xb4\xb7\xbb\xd7",
    "αβχδεφγηικλμνοπθρστυωξψζΑΒΧΔΕΦΓΗΙΚΛΜΝΟΠΘΡΣΤΥΩΞΨΖ′≤→≥×•≈·",
)


def symbol_of(code: int) -> str:
    """What the Symbol font prints for a code. Word moves that font's codes into the private use area."""
    return chr(code & 0xFF if code >> 8 == 0xF0 else code).translate(_SYMBOL_FONT)


@lru_cache(maxsize=2**16)
def plain(text: str) -> str:
    """`C ₁₀ -paraffin` and `$C_{10}$-paraffin` as `C10-paraffin`. A footnote mark is dropped, never joined on."""
    if _ALREADY_PLAIN.fullmatch(text):
        return " ".join(text.split())
    text = re.sub(r"^#+\s+|\*\*(.*?)\*\*", r"\1", text)
    text = _FOOTNOTE_MARK.sub("", _UNIT_EXPONENT.sub(_groups, _with_powers_written_out(text)))
    for pattern, replacement in _LATEX:
        text = pattern.sub(replacement, text)
    text = _SUBSCRIPT.sub(_groups, text)
    return " ".join(unicodedata.normalize("NFKC", text).translate(_PLAIN_HYPHENS).split())


def _groups(match: re.Match[str]) -> str:
    return "".join(filter(None, match.groups()))


def _with_powers_written_out(text: str) -> str:
    """`2 × 10⁻³` as `2e-3`, `10⁻³` as `1e-3`, and `(2 ± 1) × 10⁻³` as `2e-3 ± 1e-3`."""

    def power(match: re.Match[str]) -> str:
        return "e" + re.sub("[ (){}]", "", unicodedata.normalize("NFKC", match[match.lastindex or 0]))

    text = _POWER_OF_TEN.sub(lambda one: f"{one[1]}{power(one)} ± {one[2]}{power(one)}" if one[1] else power(one), text)
    return _BARE_POWER.sub(lambda match: "1" + power(match), text)


def footnote_marks(text: str) -> list[str]:
    text = _with_powers_written_out(text)
    found = (mark for match in _FOOTNOTE_MARK.finditer(text) for mark in match.groups() if mark)
    return [mark.strip() for marks in found for mark in unicodedata.normalize("NFKC", marks).split(",")]


@lru_cache(maxsize=2**16)
def heading_key(text: str) -> str:
    """What must agree for two headers to be the same. A scan may read Latin capitals as Cyrillic."""
    # A spec may give a header's `10⁻³` as `10`.
    text = re.sub(r"(?<![\d.])1e-\d+", "10", plain(text))
    return text.translate(_CYRILLIC_LOOK_ALIKES).casefold().replace(" ", "")


def is_debris(text: str) -> bool:
    """True for an empty cell, and for specks and dashes with no letter or digit."""
    return not any(character.isalnum() for character in plain(text))
