"""Quick questions to the identifier tables of the `chemicals` package.

Its own search indexes every synonym of 70,000 substances first, which takes seconds and a quarter of a gigabyte.
"""

import csv
import re
from array import array
from collections.abc import Callable, Collection
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from vocflow.chemistry.names import name_key

# Later files outrank earlier ones, as they do in the package.
_TABLES = (
    *(f"chemical identifiers {name}.tsv" for name in ("pubchem large", "pubchem small", "example user db")),
    *(f"{name} db.tsv" for name in ("Cation", "Anion", "Inorganic")),
)
_CRC = ("Misc", "Physical Constants of Organic Compounds.csv")
_YAWS = ("Phase Change", "Yaws Boiling Points.tsv")
_LOCANTS = b"0123456789,- "
_BRACKETS = bytes.maketrans(b"[]", b"()")
_Keys = Callable[[list[bytes]], list[bytes]]
"""From a line's cells to its keys of one kind."""


def formulas_by_cas(numbers: Collection[str]) -> dict[str, str]:
    """For those that the package lists under that very number."""
    from chemicals.elements import periodic_table

    listed = {cas: formula for cas, formula, *_ in _records() if cas in numbers}
    return {one.CAS: one.symbol for one in periodic_table if one.CAS in numbers} | listed


def formula_of(cas: str) -> str | None:
    """Of the substance that the package lists under that very number."""
    return _formulas().get(cas)


@cache
def _formulas() -> dict[str, str]:
    return {cas: formula for cas, formula, *_ in _records()}


def inchi_key_of(cas: str) -> str | None:
    return _inchi_keys().get(cas)


@cache
def _inchi_keys() -> dict[str, str]:
    return {cas: key for cas, _, key, _ in _records()}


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

    return " ".join([*(names for *_, names in _records()), *(one.name for one in periodic_table)]).lower()


@cache
def _records() -> list[tuple[str, str, str, str]]:
    """CAS number, formula, InChIKey, and the systematic and common names."""
    records = []
    for name in _TABLES:
        with _file("Identifiers", name).open("rb") as table:
            cells = (line.split(b"\t", 9) for line in table)
            records += [
                (row[1].decode(), row[2].decode(), row[6].decode(), b" ".join(row[7:9]).decode()) for row in cells
            ]
    return records


class Substance(NamedTuple):
    cas: str
    formula: str
    smiles: str
    inchi_key: str
    names: list[str]
    """The systematic name, the common name, and then the synonyms."""


class Substances:
    """The package's substances, by any of the names that are given here, or by an identifier or a formula."""

    def __init__(self, names: Collection[str]) -> None:
        self._wanted = {_squeezed(name.encode()) for name in names}

    def named(self, name: str) -> list[Substance]:
        return self._by_name(_synonyms, name)

    def isomers(self, name: str) -> list[Substance]:
        """Those whose own name is this one with locants, as 2,3-dimethylhex-1-ene is for `dimethylhexene`."""
        return self._by_name(_names_without_locants, name)

    def identified_by(self, identifier: str) -> Substance | None:
        """By its own CAS number, its InChIKey, or its InChI without the prefix."""
        lines = _lines(_identifiers, identifier.encode())
        return _substance(lines[-1]) if lines else None

    def inchi_of(self, cas: str) -> str | None:
        lines = _lines(_identifiers, cas.encode())
        return _cells(lines[-1])[5].decode() if lines else None

    def with_formula(self, formula: str) -> list[Substance]:
        return list(map(_substance, _lines(_formula, formula.encode())))

    def _by_name(self, keys_of: _Keys, name: str) -> list[Substance]:
        key = _squeezed(name.encode())
        return list(map(_substance, _lines(keys_of, key))) if key in self._wanted else []


def _lines(keys_of: _Keys, key: bytes) -> list[bytes]:
    """The lines of the organic tables that have this key of this kind, in order."""
    found = []
    for path, hashes, offsets in map(_indexed, _TABLES[:3]):
        first, end = hashes.searchsorted(hash(key)), hashes.searchsorted(hash(key), "right")
        if first < end:
            with path.open("rb") as table:
                for offset in sorted(set(offsets[first:end].tolist())):
                    table.seek(offset)
                    found.append(table.readline())
    return [line for line in found if key in keys_of(_cells(line))]


@cache
def _indexed(name: str) -> tuple[Path, NDArray[np.int64], NDArray[np.uint32]]:
    """A table, the hashes of all its keys in order, and the offset of each one's line. They are cheap to keep."""
    path = _file("Identifiers", name)
    hashes, counts, starts = array("q"), [], [0]
    with path.open("rb") as table:
        for line in table:
            cells = _cells(line)
            keys = _synonyms(cells) + _names_without_locants(cells) + _identifiers(cells) + _formula(cells)
            hashes.fromlist(list(map(hash, keys)))
            counts.append(len(keys))
            starts.append(starts[-1] + len(line))
    order = np.argsort(hashes)
    return path, np.asarray(hashes)[order], np.repeat(np.array(starts[:-1], np.uint32), counts)[order]


def _cells(line: bytes) -> list[bytes]:
    """The last holds all of the names."""
    return line.rstrip().split(b"\t", 7)


def _synonyms(cells: list[bytes]) -> list[bytes]:
    return _squeezed(cells[7]).split(b"\t")


def _names_without_locants(cells: list[bytes]) -> list[bytes]:
    return [
        (name[2:] if name.startswith((b"o-", b"m-", b"p-")) else name).lower().translate(None, _LOCANTS)
        for name in cells[7].split(b"\t", 2)[:2]
    ]


def _identifiers(cells: list[bytes]) -> list[bytes]:
    return [cells[1], cells[5], cells[6]]


def _formula(cells: list[bytes]) -> list[bytes]:
    return [cells[2]]


def connections(inchi: str) -> list[str]:
    """The layers of an InChI that say which atoms are joined, without those for stereochemistry."""
    return [layer for layer in inchi.split("/") if not layer.startswith(("b", "t", "m", "s"))]


def _squeezed(text: bytes) -> bytes:
    return text.lower().translate(_BRACKETS, b" -")


def _substance(line: bytes) -> Substance:
    _, cas, formula, _, smiles, _, inchi_key, *names = line.decode().rstrip().split("\t")
    return Substance(cas, formula, smiles, inchi_key, names)
