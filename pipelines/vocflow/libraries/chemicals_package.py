"""Quick questions to the identifier tables of the `chemicals` package.

Its own search indexes every synonym of 70,000 substances first, which takes seconds and a quarter of a gigabyte.
"""

import csv
import re
from collections import defaultdict
from collections.abc import Collection
from functools import cache, cached_property
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from vocflow.chemistry.names import name_key

# Later files outrank earlier ones, as they do in the package.
_TABLES = (
    *(f"chemical identifiers {name}.tsv" for name in ("pubchem large", "pubchem small", "example user db")),
    *(f"{name} db.tsv" for name in ("Cation", "Anion", "Inorganic")),
)
_CRC = ("Misc", "Physical Constants of Organic Compounds.csv")
_YAWS = ("Phase Change", "Yaws Boiling Points.tsv")
_LOCANTS = b"0123456789,- "


def formulas_by_cas(numbers: Collection[str]) -> dict[str, str]:
    """For those that the package lists under that very number."""
    from chemicals.elements import periodic_table

    listed = {cas: formula for cas, formula, _ in _records() if cas in numbers}
    return {one.CAS: one.symbol for one in periodic_table if one.CAS in numbers} | listed


def formula_of(cas: str) -> str | None:
    """Of the substance that the package lists under that very number."""
    return _formulas().get(cas)


@cache
def _formulas() -> dict[str, str]:
    return {cas: formula for cas, formula, _ in _records()}


@cache
def inorganic_formulas() -> dict[str, str]:
    """The formulas in the package's small table of inorganic substances, by the key of their common names."""
    with _file("Identifiers", "Inorganic db.tsv").open("rb") as lines:
        return {name_key(one.names[1].partition(" (")[0]): one.formula for one in map(_substance, lines)}


@cache
def boiling_points_k() -> dict[str, float]:
    """Normal boiling points by CAS number. The CRC Handbook's outrank those of Yaws, of which many are estimates."""
    return _by_cas(_YAWS, "Tb") | _by_cas(_CRC, "Tb")


@cache
def solids_k() -> dict[str, float]:
    """By CAS number, the melting points of the compounds for which the CRC Handbook gives no boiling point."""
    boiling = _by_cas(_CRC, "Tb")
    return {cas: kelvin for cas, kelvin in _by_cas(_CRC, "Tm").items() if cas not in boiling}


def _by_cas(table: tuple[str, str], column: str) -> dict[str, float]:
    with _file(*table).open(encoding="utf-8", newline="") as lines:
        rows = csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)
        return {row["CAS"]: float(row[column]) for row in rows if row[column]}


def _file(*parts: str) -> Path:
    """One of the package's data files, found without the time of importing it."""
    package = find_spec("chemicals")
    assert package
    assert package.origin
    return Path(package.origin).parent.joinpath(*parts)


def may_be_a_name(text: str) -> bool:
    """False where one of its words is in no substance's own name, as with "Solvent left in waste"."""
    return all(name_key(word) in _own_names() for word in re.findall(r"[^\W\d_]{4,}", text))


@cache
def _own_names() -> str:
    from chemicals.elements import periodic_table

    return " ".join([*(names for _, _, names in _records()), *(one.name for one in periodic_table)]).lower()


@cache
def _records() -> list[tuple[str, str, str]]:
    """CAS number, formula, and the systematic and common names."""
    records = []
    for name in _TABLES:
        with _file("Identifiers", name).open("rb") as table:
            cells = (line.split(b"\t", 9) for line in table)
            records += [(row[1].decode(), row[2].decode(), b" ".join(row[7:9]).decode()) for row in cells]
    return records


class Substance(NamedTuple):
    cas: str
    formula: str
    smiles: str
    inchi_key: str
    names: list[str]
    """The systematic name, the common name, and then the synonyms."""


class Substances:
    """The package's substances by any of their names. One pass over its tables finds all that are asked for."""

    def __init__(self, names: Collection[str]) -> None:
        wanted = {_squeezed(name.encode()) for name in names}
        self._named: dict[bytes, list[bytes]] = defaultdict(list)
        self._isomers: dict[bytes, list[bytes]] = defaultdict(list)
        self._by_formula: dict[bytes, list[bytes]] = defaultdict(list)
        for table in _TABLES[:3]:
            with _file("Identifiers", table).open("rb") as lines:
                for line in lines:
                    cells = line.rstrip().split(b"\t", 7)
                    self._by_formula[cells[2]].append(line)
                    for key in wanted.intersection(_squeezed(cells[7]).split(b"\t")):
                        self._named[key].append(line)
                    for own_name in cells[7].split(b"\t", 2)[:2]:
                        plain = own_name[2:] if own_name.startswith((b"o-", b"m-", b"p-")) else own_name
                        if (key := plain.lower().translate(None, _LOCANTS)) in wanted:
                            self._isomers[key].append(line)

    def named(self, name: str) -> list[Substance]:
        return list(map(_substance, self._named.get(_squeezed(name.encode()), ())))

    def isomers(self, name: str) -> list[Substance]:
        """Those whose own name is this one with locants, as 2,3-dimethylhex-1-ene is for `dimethylhexene`."""
        return list(map(_substance, self._isomers.get(_squeezed(name.encode()), ())))

    def identified_by(self, identifier: str) -> Substance | None:
        """By its own CAS number, its InChIKey, or its InChI without the prefix."""
        line = self._identified.get(identifier.encode())
        return _substance(line) if line else None

    def inchi_of(self, cas: str) -> str | None:
        line = self._identified.get(cas.encode())
        return line.split(b"\t", 6)[5].decode() if line else None

    @cached_property
    def _identified(self) -> dict[bytes, bytes]:
        rows = ((line.split(b"\t", 7), line) for lines in self._by_formula.values() for line in lines)
        return {cells[column]: line for cells, line in rows for column in (1, 5, 6)}

    def with_formula(self, formula: str) -> list[Substance]:
        return list(map(_substance, self._by_formula[formula.encode()]))


def connections(inchi: str) -> list[str]:
    """The layers of an InChI that say which atoms are joined, without those for stereochemistry."""
    return [layer for layer in inchi.split("/") if not layer.startswith(("b", "t", "m", "s"))]


def _squeezed(text: bytes) -> bytes:
    return text.lower().translate(bytes.maketrans(b"[]", b"()"), b" -")


def _substance(line: bytes) -> Substance:
    _, cas, formula, _, smiles, _, inchi_key, *names = line.decode().rstrip().split("\t")
    return Substance(cas, formula, smiles, inchi_key, names)
