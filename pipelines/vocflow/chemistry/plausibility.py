"""Whether a formula can be right for a name. Each test can only show that it is wrong."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction

Atoms = Mapping[str, Fraction]

_ELEMENT_IN_NAME = {
    "Cl": ("chlorine", r"ch?lor(?!ophyll)|\bh?cfc"),
    "Br": ("bromine", r"brom"),
    "F": ("fluorine", r"fluor(?!ene|anthene|esc)|\bh?c?f[ce]\b"),
    "I": ("iodine", r"iod(?:o|ide|ine)"),
    "S": ("sulphur", r"sul(?:f|ph)|thi[oa]|mercapt"),
    "P": ("phosphorus", r"phosph"),
    "N": ("nitrogen", r"nitr|amin[eo]|amide|cyan|ammon|pyridin"),
    "Si": ("silicon", r"silox|silan"),
    "Na": ("sodium", r"sodium"),
    "K": ("potassium", r"potassium"),
    "Zn": ("zinc", r"zinc"),
    "Co": ("cobalt", r"cobalt"),
    "Pb": ("lead", r"\blead\b"),
    "Ni": ("nickel", r"nickel"),
    "Cu": ("copper", r"copper"),
    "Hg": ("mercury", r"mercury"),
}
_HALOGENS = ("F", "Cl", "Br", "I")
_HYDROCARBON = re.compile(
    r"stoddard|naphtha\b|kerosene|white spirit|turpentine|^(?:hydrocarbons|paraffins?|alk[ae]nes|aromatics|terpenes)\b"
)
_NATURAL = re.compile(r"\b(?:oil|wax|extract|resin|tallow|coco|cocamides?)\b")
_SERIES = [
    (r"^(?:paraffins?|alkanes)\b", 2, "an alkane is CnH2n+2"),
    (r"^(?:olefins?|alkenes)\b", 0, "an alkene is CnH2n"),
]


def contradictions(name: str, atoms: Atoms) -> Iterator[str]:
    name = name.lower()
    named = {symbol for symbol, (_, pattern) in _ELEMENT_IN_NAME.items() if re.search(pattern, name)}
    for symbol in sorted(named - atoms.keys()):
        yield f"its name calls for {_ELEMENT_IN_NAME[symbol][0]}"
    foreign = sorted(atoms.keys() - named - {"C", "H"})
    if _HYDROCARBON.search(name) and foreign:
        yield f"a hydrocarbon holds no {' or '.join(foreign)}"
    elif _NATURAL.search(name) and (halogens := [symbol for symbol in foreign if symbol in _HALOGENS]):
        yield f"a natural oil or fat holds no {' or '.join(halogens)}"
    yield from _wrong_counts(name, atoms)


def _wrong_counts(name: str, atoms: Atoms) -> Iterator[str]:
    carbon, hydrogen = atoms.get("C", 0), atoms.get("H", 0)
    if atoms.keys() == {"C", "H"}:
        if hydrogen > 2 * carbon + 2:
            yield "no hydrocarbon has that much hydrogen"
        for pattern, extra, rule in _SERIES:
            if re.search(pattern, name) and hydrogen != 2 * carbon + extra:
                yield rule
    chain = re.search(r"\bc(\d+)\b", name)
    if chain and carbon < int(chain[1]):
        yield f"its name calls for at least {chain[1]} carbons"
