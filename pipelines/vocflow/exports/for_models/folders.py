"""What every model's folder has: short files of text, and a table of the totals that the model should report."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from vocflow.files.spreadsheets import cell_as_text
from vocflow.files.writing import replacing, write_csv
from vocflow.flags import first_few

TOTALS_FILE = "expected_totals.csv"
INERT = frozenset({"UNK", "UNR", "UNREAC", "NR", "NROG", "NVOL", "UNKCRACMM"})
"""The names under which mechanisms hold mass that does not react. No model transports them."""


class Total(NamedTuple):
    species: str
    of: str
    """The period or the place."""
    emission_t: float
    expected: float | None
    """As the model reports it. None for mass that the model is not given."""
    unit: str


def write_totals(folder: Path, totals: Iterable[Total]) -> None:
    rows: list[Sequence[object]] = [Total._fields]
    for species, of, tonnes, expected, unit in totals:
        reported = ("", "not given to the model") if expected is None else (f"{expected:.9g}", unit)
        rows.append([cell_as_text(species), cell_as_text(of), f"{tonnes:.9g}", *reported])
    write_csv(folder / TOTALS_FILE, (), rows)


def write_text(path: Path, lines: Iterable[str]) -> None:
    with replacing(path) as unfinished:
        unfinished.write_text("".join(f"{line}\n" for line in lines), encoding="ascii", newline="\n")


def as_comment(text: str) -> str:
    """Text that may hold a user's names, made safe for a comment. AtChem2 acts on some capitalised words in one."""
    return re.sub(r"[^a-z0-9.,_]+", " ", text.lower())[:66]


def left_out(tonnes: Mapping[str, float], names: Iterable[str], why: str) -> list[str]:
    """A warning of the mass that a model is not given, if there is any."""
    lost = {name: tonnes[name] for name in names if tonnes[name]}
    if not lost:
        return []
    largest = sorted(lost, key=lambda name: -abs(lost[name]))
    listed = first_few(largest, 8)
    share = 100 * sum(lost.values()) / (sum(tonnes.values()) or 1)
    return [f"{sum(lost.values()):,.1f} t ({share:.1f} %) are not given to the model, {why}: {listed}."]
