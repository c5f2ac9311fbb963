"""What a table's column of formulas says of a compound. A mass spectrometer's table gives the ion, not the molecule."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

from vocflow.chemistry.formula import atoms
from vocflow.chemistry.printed_formula import Composition, parse_printed

_CHARGE = re.compile(r"\^?([-+])\d?$")
_ADDUCT = re.compile(r"(?:[·.•+-]?\(?NH4\)?\+|[·.•]?I-|[·.•+-]H\+|[·.•]H3O\+)$")
# Beside other symbols these are abbreviations, as in AcOH, PrOH, UVCB and UNK, and not rare elements.
_ABBREVIATIONS = frozenset({"Ac", "Am", "Ar", "Pr", "U", "Np", "Y", "W", "Ts"})
_ONE_BOND = ("H", "F", "Cl", "Br", "I", "N", "P")


@lru_cache(maxsize=2**12)
def formulas_meant(text: str | None) -> tuple[str, ...]:
    """The molecular formulas that the text may stand for, in Hill order and the likeliest first. Junk gives none.

    `C3H7O+` is C3H6O with a proton, or an alcohol that took a proton and lost water.
    """
    plain = re.sub(r"[\s_]", "", unicodedata.normalize("NFKC", text or "").replace("−", "-"))
    molecule = _ADDUCT.sub("", plain)
    charge = _CHARGE.search(molecule)
    try:
        counts = parse_printed(_CHARGE.sub("", molecule)).atoms
    except ValueError:
        return ()
    if not counts or (len(counts) > 1 and _ABBREVIATIONS & counts.keys()):
        return ()
    # An odd number of atoms with an odd valence leaves a bond open, so such an ion has gained or lost a proton.
    if not (charge and "C" in counts and "H" in counts and sum(counts.get(one, 0) for one in _ONE_BOND) % 2):
        return (_hill(counts),)
    if charge[1] == "-":
        return (_hill(counts, H=1),)
    return _hill(counts, H=-1), _hill(counts, H=1, O=1)


def hill(formula: str) -> str:
    """A plain formula with its elements in Hill order, so that two can be compared."""
    return _hill({symbol: Fraction(count) for symbol, count in atoms(formula).items()})


def _hill(counts: dict[str, Fraction], **more: int) -> str:
    total = {symbol: counts.get(symbol, Fraction(0)) + more.get(symbol, 0) for symbol in {*counts, *more}}
    return Composition({symbol: count for symbol, count in total.items() if count}, False).formula


def has_carbon(formula: str) -> bool:
    return bool(re.search(r"C(?![a-z])", formula))
