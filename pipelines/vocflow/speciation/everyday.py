"""The built-in lists in assets/names: everyday names of compounds, and petroleum products.

They stand below the reference files, so a project's own species or synonym overrides them and never clashes with them.
"""

import csv
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from vocflow.chemistry.names import name_key
from vocflow.chemistry.nomenclature import sound_key
from vocflow.project import BUILTIN
from vocflow.speciation.made_species import made
from vocflow.speciation.strangers import Species

EVERYDAY_NAMES = BUILTIN / "assets/names/everyday.csv"
PETROLEUM_PRODUCTS = BUILTIN / "assets/names/petroleum.csv"
# How a refinery treated a stream, and the range over which it boils, do not change what it is taken as.
_OF_THE_REFINERY = re.compile(
    r"\b(?:petroleum|erdöl|p[ée]trole|hydrotreated|hydrogen treated|mit wasserstoff behandelte?|hydrotraité|solvent"
    r"|straight|run|refined|dewaxed|sweetened|catalytic|cracked|reformed|alkylate|full|range|de-?aromati[sz]ed"
    r"|odou?rless|low boiling point|aliph(?:atic)?|unspecified|unleaded|regular|premium|type|grade|no|bp|c|e?\d+)\b"
)


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _listed(cell: str) -> list[str]:
    return [one.strip() for one in cell.split("|") if one.strip()]


def _everyday_key(name: str) -> str:
    """A glycol's ether has one such group unless it says otherwise, so `mono` adds nothing."""
    return name_key(re.sub(r"(?i)(?<=glycol)[ -]?mono[ -]?", " ", name))


@cache
def _everyday() -> dict[str, str]:
    return {_everyday_key(name): row["means"] for row in _rows(EVERYDAY_NAMES) for name in _listed(row["names"])}


def plain_name(name: str) -> str | None:
    """The chemical name that an abbreviation, a formula or an everyday name stands for."""
    return _everyday().get(_everyday_key(name))


@dataclass(frozen=True)
class Product:
    species: Species
    cas: str
    """The most usual of its numbers."""


@cache
def _petroleum() -> dict[str | frozenset[str], Product]:
    """By CAS number, by the key of each name, and by each name's words. The first row to claim a key has it."""
    products: dict[str | frozenset[str], Product] = {}
    for row in reversed(_rows(PETROLEUM_PRODUCTS)):
        numbers = _listed(row["cas"])
        product = Product(made(row["species"], "mixture", row["family"], row["formula"], row["note"]), numbers[0])
        names = [row["species"], *_listed(row["names"])]
        words = [_words(name) for name in names if not re.search(r"\d", name)]
        products |= dict.fromkeys([*numbers, *map(name_key, names), *filter(None, words)], product)
    return products


def _words(name: str) -> frozenset[str]:
    text = _OF_THE_REFINERY.sub(" ", name.lower().replace("petroleum ether", "ligroin"))
    return frozenset(sound_key(re.sub(r"^arom.*", "arom", word).removesuffix("s")) for word in re.findall(r"\w+", text))


def petroleum_product(name_or_cas: str) -> Product | None:
    """Its words may come in any order, so `Naphtha (petroleum), hydrotreated heavy` is heavy naphtha."""
    return (
        _petroleum().get(name_key(name_or_cas))
        or _petroleum().get(name_or_cas)
        or _petroleum().get(_words(name_or_cas))
    )
