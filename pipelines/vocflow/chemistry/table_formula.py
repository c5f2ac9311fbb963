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
_ORGANIC = re.compile(r"(?=.*\d)(?!.*FC|HC\d+$|CH?F?C\d+$)[C(H](?:[CHNOSFI()=≡\d]|Cl|(?<=C)l|Br|Si|-(?=[A-Z]))+\+?")
_ODD_VALENCE = re.compile(r"(?:H|F|Cl|Br|I|Na?|P|K|D)(?![a-z])(\d*)")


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
    # An ion with a bond open has gained or lost a proton.
    if not (charge and "C" in counts and "H" in counts and is_radical(_hill(counts))):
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


def is_radical(formula: str) -> bool:
    """Of a formula without brackets: an odd number of atoms with an odd valence leaves a bond open."""
    return sum(int(count or 1) for count in _ODD_VALENCE.findall(formula)) % 2 == 1


def has_carbon(formula: str) -> bool:
    return bool(re.search(r"C(?![a-z])", formula))


def formula_as_name(text: str) -> str | None:
    """The formula of an organic molecule that is written where a name could be. `CFC12` and `HC3` are not formulas."""
    plain = unicodedata.normalize("NFKC", text.strip())
    formula = next(iter(formulas_meant(plain)), None) if _ORGANIC.fullmatch(plain) else None
    return formula if formula and has_carbon(formula) and len(atoms(formula)) > 1 else None
