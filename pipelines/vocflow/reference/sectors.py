"""The sector tables, and which scheme a code belongs to."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import polars as pl

from vocflow.reference.files import Layout, ReferenceReader
from vocflow.reference.sector_codes import lineage, scheme_name, tidy_sector
from vocflow.schemas.inventories import SECTORS

_LAYOUT = Layout("sectors", ("scheme", "sector", "name"), ("gnfr", "in_total"))
# WebDab shortens this one name.
_GNFR_ALIASES = {"cotherstatcomb": "C_OtherStationaryComb"}
_OLD_AND_NEW_NFR = {"NFR09", "NFR19"}
CEDS, NATIONAL = "CEDS", "NATIONAL"
WORLD_SCHEMES = ("IPCC2006", "IPCC1996", "CRF", "GNFR09", CEDS, NATIONAL)
"""Their codes look like NFR's or GNFR's, so a code alone is never taken to be in one."""


def read_sectors(reader: ReferenceReader) -> pl.DataFrame:
    rows = [
        {
            "scheme": scheme_name(row["scheme"]),
            "sector": tidy_sector(row["sector"]),
            "name": row["name"],
            "gnfr": row["gnfr"] or None,
            "in_total": not row["in_total"] or row.choice("in_total", ("true", "false")) == "true",
            **row.provenance,
        }
        for row in sorted(reader.rows(_LAYOUT), key=lambda row: not row.is_builtin)
    ]
    # A project may have declared one of the world's schemes itself.
    is_replaced = pl.col("scheme").is_in(WORLD_SCHEMES) & ~pl.struct("scheme", "sector").is_last_distinct()
    return pl.DataFrame(rows, schema=SECTORS.dtypes).filter(~is_replaced)


@dataclass(frozen=True)
class Sector:
    code: str
    scheme: str | None
    gnfr: str | None
    in_total: bool


class AmbiguousCodeError(ValueError):
    def __init__(self, code: str, problem: str, schemes: tuple[str, ...] = ()) -> None:
        """`schemes` are those to choose among, the likeliest first, where the problem does not name them."""
        super().__init__(problem)
        self.code, self.schemes = code, schemes


class SectorTables:
    def __init__(self, sectors: pl.DataFrame) -> None:
        self.schemes: list[str] = sectors["scheme"].unique(maintain_order=True).to_list()
        self._inferable = [scheme for scheme in self.schemes if scheme not in WORLD_SCHEMES]
        self._listed = {(row["scheme"], row["sector"]): row for row in sectors.iter_rows(named=True)}
        self._under: dict[tuple[str, str], list[dict[str, Any]]] = defaultdict(list)
        for (scheme, code), row in self._listed.items():
            for parent in lineage(code)[1:]:
                self._under[scheme, parent].append(row)
        self._spellings: dict[tuple[str, str], str] = {
            (scheme, _key(code)): code for scheme, code in self._listed if len(lineage(code)) == 1
        }
        self._spellings |= {("GNFR", code[0].lower()): code for scheme, code in self._listed if scheme == "GNFR"}
        self._spellings |= {("GNFR", alias): code for alias, code in _GNFR_ALIASES.items()}
        self._spellings |= {(CEDS, _ceds_key(code)): code for scheme, code in self._listed if scheme == CEDS}

    def named(self, text: str) -> str:
        """The scheme that this text names. Raises ValueError if there is none."""
        if (scheme := scheme_name(text)) not in self.schemes:
            raise ValueError(f'scheme is "{text}", but it must be one of {", ".join(self.schemes)}')
        return scheme

    def look_up(self, code: str, scheme: str | None) -> Sector:
        """A listed code; else a parent of listed codes, with what they agree on; else a subdivision of a listed one."""
        related = self.meaning(code, scheme) if scheme else []
        if not (scheme and related):
            return Sector(code, None, None, True)
        counted = _counted(related)
        gnfr = {row["gnfr"] for row in counted}
        return Sector(self._spelt(code, scheme), scheme, gnfr.pop() if len(gnfr) == 1 else None, counted[0]["in_total"])

    def fitting(self, code: str) -> list[str]:
        """The schemes that have this code; or else those that have a code which it subdivides."""
        return [scheme for scheme in self._inferable if self._covered(code, scheme)] or [
            scheme for scheme in self._inferable if self._containing(code, scheme)
        ]

    def has(self, code: str, scheme: str) -> bool:
        """It is listed, or is the parent of listed codes."""
        return bool(self._covered(code, scheme))

    def lists(self, code: str, scheme: str) -> bool:
        return (scheme, self._spelt(code, scheme)) in self._listed

    def subdivides_a_leaf(self, code: str, scheme: str) -> bool:
        """It goes into more detail than the table does, and is not just missing among its sisters."""
        return any((scheme, row["sector"]) not in self._under for row in self._containing(code, scheme))

    def meaning(self, code: str, scheme: str) -> list[dict[str, Any]]:
        """The rows of the table that a code stands for."""
        return self._covered(code, scheme) or self._containing(code, scheme)

    def differs(self, code: str, one: str, other: str) -> bool:
        """Between two schemes, in its GNFR sectors or in being a memo item."""
        both = [_counted(self.meaning(code, scheme)) for scheme in (one, other)]
        if not all(both):
            return any(both)
        first, second = ({row["gnfr"] for row in rows} for rows in both)
        return both[0][0]["in_total"] != both[1][0]["in_total"] or (first != second and None not in first | second)

    def require_one_meaning(self, code: str, schemes: Collection[str]) -> None:
        covered = {scheme: self.meaning(code, scheme) for scheme in schemes}
        if len({frozenset(row["gnfr"] for row in _counted(rows)) for rows in covered.values()}) > 1:
            meanings = " and ".join(
                f"{scheme} ({rows[0]['name'].lower()}{' and more' * (len(rows) > 1)})"
                for scheme, rows in covered.items()
            )
            raise AmbiguousCodeError(code, f'the sector "{code}" has different meanings in {meanings}')

    def infer(self, codes: Collection[str]) -> dict[str, str | None]:
        """Each code's scheme. One that fits several follows those that fit only one."""
        fits = {code: self.fitting(code) for code in codes}
        evidence = {schemes[0]: code for code, schemes in fits.items() if len(schemes) == 1}
        if evidence.keys() >= _OLD_AND_NEW_NFR:
            old, new = evidence["NFR09"], evidence["NFR19"]
            raise AmbiguousCodeError(old, f'the sector "{old}" is only in NFR09, but "{new}" is only in NFR19')
        used = [scheme for scheme in self.schemes if scheme in evidence]
        if not used:
            used = [scheme for scheme in self._inferable if all(scheme in found for found in fits.values() if found)]
        inferred: dict[str, str | None] = {}
        for code, schemes in fits.items():
            possible = [scheme for scheme in schemes if scheme in used] or schemes
            self.require_one_meaning(code, possible)
            inferred[code] = possible[0] if possible else None
        return inferred

    def _spelt(self, code: str, scheme: str) -> str:
        if scheme == "SNAP":
            return code.zfill(2)
        if scheme == CEDS:
            return self._spellings.get((scheme, _ceds_key(code)), code)
        return self._spellings.get((scheme, _key(code).removeprefix(scheme.lower())), code)

    def _covered(self, code: str, scheme: str) -> list[dict[str, Any]]:
        key = scheme, self._spelt(code, scheme)
        return [self._listed[key]] if key in self._listed else self._under.get(key, [])

    def _containing(self, code: str, scheme: str) -> list[dict[str, Any]]:
        # SNAP 1101 has the parent 11, and so has NFR 11A, but neither belongs to the other's scheme.
        parents = lineage(code)[1:] if code.isdigit() == (scheme == "SNAP") else ()
        return [self._listed[scheme, parent] for parent in parents if (scheme, parent) in self._listed][:1]


def _counted(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """A parent code stands for its children in the total, unless all are memo items."""
    return [row for row in rows if row["in_total"]] or rows


def _key(code: str) -> str:
    return re.sub(r"[\W_]", "", code).lower()


def _ceds_key(label: str) -> str:
    """CEDS keeps a sector's name from release to release, but not the code before it."""
    return _key(label.partition("_")[2] or label)
