"""Molar mass and elemental shares from a molecular formula, with IUPAC's abridged atomic weights."""

import re
from functools import cache
from typing import Any

_PLAIN_FORMULA = re.compile(r"(?:[A-Z][a-z]?(?:[1-9]\d*(?:\.\d+)?|0\.\d+)?|\(|\)(?:[1-9]\d*)?)+", re.ASCII)
_ATOM = re.compile(r"([A-Z][a-z]?)([\d.]*)")


@cache
def _elements() -> dict[str, Any]:
    """By symbol. The library is imported on first use, because every command's settings import this module."""
    import periodictable

    return {element.symbol: element for element in periodictable.elements if element.number}


@cache
def atoms(formula: str) -> dict[str, float]:
    """How many of each element. Raises ValueError for text that is not a formula."""
    if not _PLAIN_FORMULA.fullmatch(formula):
        raise ValueError(f'"{formula}" is not a molecular formula')
    if not set("()") & set(formula) and all(symbol in _elements() for symbol, _ in _ATOM.findall(formula)):
        # The library's grammar takes a millisecond a formula, and a build has thousands with no brackets.
        plain: dict[str, float] = {}
        for symbol, count in _ATOM.findall(formula):
            plain[symbol] = plain.get(symbol, 0) + (float(count) if "." in count else int(count or 1))
        return plain
    import periodictable

    try:
        counts = periodictable.formula(formula).atoms
    except Exception as error:  # The parser raises its own types for unknown symbols and unbalanced brackets.
        raise ValueError(f'"{formula}" is not a molecular formula') from error
    return {element.symbol: count for element, count in counts.items()}


def element_masses(formula: str) -> dict[str, float]:
    """Grams of each element in a mole."""
    import periodictable

    return {symbol: periodictable.elements.symbol(symbol).mass * count for symbol, count in atoms(formula).items()}


def molar_mass(formula: str) -> float:
    return sum(element_masses(formula).values())


def mass_fraction(formula: str, element: str) -> float:
    return element_masses(formula).get(element, 0.0) / molar_mass(formula)


def describe_formula(formula: str | None) -> dict[str, str | float]:
    """The columns of a species that follow from its formula."""
    if not formula:
        return {}
    return {
        "formula": formula,
        "molar_mass_g_mol": molar_mass(formula),
        "carbon_number": float(atoms(formula).get("C", 0)),
        "carbon_fraction": mass_fraction(formula, "C"),
    }


def element_symbol(text: str) -> str:
    """From a symbol or an English name, in any case. Raises ValueError for anything else."""
    wanted = text.strip().lower().replace("sulph", "sulf").replace("aluminium", "aluminum")
    for element in _elements().values():
        if wanted in (element.symbol.lower(), element.name):
            return str(element.symbol)
    raise ValueError(f'"{text}" is not an element. Give a symbol such as N, or a name such as nitrogen')
