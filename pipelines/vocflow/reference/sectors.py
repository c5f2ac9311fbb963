"""Sector codes: their spelling, their parents, and what the sector tables say of them."""

import re
from dataclasses import dataclass
from functools import cache

import polars as pl

from vocflow.reference.files import Layout, ReferenceReader
from vocflow.schemas.inventories import SECTORS

_LAYOUT = Layout("sectors", ("scheme", "sector", "name"), ("gnfr", "in_total"))
# The levels of 1 A 3 a ii (i), 2 B 10 a and 3 D a 2 a. A roman numeral only follows a letter.
_NFR_LEVELS = re.compile(
    r"(\d{1,2})(?:([a-z])(?:([a-z])(?=\d|$))?(\d{1,2})?(?:([a-z])([ivx]+)?)?)?(\([ivx]+\))?", re.ASCII
)


@cache
def lineage(text: str) -> tuple[str, ...]:
    """A code's tidy spelling, then its parents': `1 a 3 B ii` gives 1A3bii, 1A3b, 1A3, 1A, 1."""
    match = _NFR_LEVELS.fullmatch(re.sub(r"[\s.]", "", text).lower())
    if match is None:
        return ("".join(text.split()),)
    levels = [level.upper() if depth == 1 else level for depth, level in enumerate(match.groups()) if level]
    return tuple("".join(levels[:depth]) for depth in range(len(levels), 0, -1))


def tidy_sector(text: str) -> str:
    return lineage(text)[0]


def read_sectors(reader: ReferenceReader) -> pl.DataFrame:
    rows = [
        {
            "scheme": row["scheme"].upper(),
            "sector": tidy_sector(row["sector"]),
            "name": row["name"],
            "gnfr": row["gnfr"] or None,
            "in_total": not row["in_total"] or row.choice("in_total", ("true", "false")) == "true",
            **row.provenance,
        }
        for row in reader.rows(_LAYOUT)
    ]
    return pl.DataFrame(rows, schema=SECTORS.dtypes)


@dataclass(frozen=True)
class Sector:
    scheme: str | None
    gnfr: str | None
    in_total: bool


def look_up(sector: str, sectors: pl.DataFrame) -> Sector:
    """A listed code; else a parent of listed codes, with what they agree on; else a subdivision of a listed code."""
    rows = [(lineage(row["sector"]), row) for row in sectors.iter_rows(named=True)]
    for related in (
        [row for codes, row in rows if codes[0] == sector],
        [row for codes, row in rows if sector in codes],
        *([row for codes, row in rows if codes[0] == parent] for parent in lineage(sector)[1:]),
    ):
        if related:
            counted = [row for row in related if row["in_total"]]
            gnfr = {row["gnfr"] for row in counted or related}
            return Sector(related[0]["scheme"], gnfr.pop() if len(gnfr) == 1 else None, bool(counted))
    return Sector(None, None, True)
