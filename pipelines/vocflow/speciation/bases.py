"""A report's printed numbers as shares by mass, whatever they measure, checked against its totals."""

import math
from collections.abc import Iterator, Sequence

import polars as pl

from vocflow.chemistry.measures import without_unit
from vocflow.flags import Code, Flag
from vocflow.schemas.profiles import PROFILE_CELLS
from vocflow.source_spec import SourceSpec
from vocflow.speciation.printed_shares import LEFT_OUT, SPECIES, TOTAL, Record
from vocflow.speciation.totals import METHANE, Addend, Sums

_AS_PERCENT = {
    "value": "reported_pct",
    "upper_limit": "upper_limit_pct",
    "deviation": "deviation_pct",
    "low": "low_pct",
    "high": "high_pct",
}


def shares_by_mass(
    shares: pl.DataFrame, sources: Sequence[SourceSpec], points: Sequence[float]
) -> tuple[pl.DataFrame, list[Flag]]:
    """The rows of `profile_cells`, from those of `printed_shares` with the columns of their species.

    A profile's cells add up to what its printed shares do, so that one test of the sum serves every basis. Amounts add
    up to 100. `points` are the distances from 100 at which a sum passes, and at which it can still be used.
    """
    wholes = {source.table_name(table): table.whole for source in sources for table in source.tables if table.whole}
    cells, flags = list[Record](), list[Flag]()
    for profile in shares.partition_by("profile_id", maintain_order=True):
        rows = profile.to_dicts()
        whole = next((wholes[row["table_name"]] for row in rows if row["table_name"] in wholes), None)
        rows += _rest(rows, whole) if whole else []
        flags += _check_totals(rows, whole)
        kept = [row for row in rows if row["used_as"] == SPECIES]
        weights, guessed = _weights(kept)
        flags += _doubts_about_the_basis(rows[0], guessed, kept)
        cells += _rescaled(kept, weights, 100 if rows[0]["unit"] else _printed_sum(rows, points))
    return pl.DataFrame(cells, schema=PROFILE_CELLS.dtypes), flags


def _sum(rows: list[Record]) -> float:
    return math.fsum(row["value"] or 0 for row in rows)


def _nmvoc(rows: list[Record]) -> list[Record]:
    return [row for row in rows if row["used_as"] == SPECIES and row["species_id"] != METHANE]


def _printed_sum(rows: list[Record], points: Sequence[float]) -> float:
    """Rows that are no NMVOC may be part of the 100, or be printed beside it."""
    parts = [row for row in rows if row["used_as"] != TOTAL]
    sums = [_sum(parts), _sum([row for row in parts if row["used_as"] == SPECIES]), _sum(_nmvoc(rows))]
    return next((one for distance in points for one in sums if abs(one - 100) <= distance + 1e-9), sums[0])


def _rest(rows: list[Record], whole: str) -> list[Record]:
    """What the rows lack of 100, or what the NMVOC lacks of a printed total, as a row of unspeciated mass."""
    if whole == "100":
        origin, rest = rows[-1], 100 - _sum([row for row in rows if row["used_as"] != TOTAL])
    else:
        totals = [row for row in rows if row["used_as"] == TOTAL and _is_named(row, whole)]
        origin, rest = (totals or rows)[-1], _sum(totals[-1:]) - _sum(_nmvoc(rows))
    place = (
        "profile_id",
        "basis",
        "unit",
        "printed",
        "source_file",
        "location",
        "line",
        "column_number",
        "page",
        "box",
    )
    own = {"used_as": SPECIES, "printed_name": f"what the rows lack of {whole}", "value": round(rest, 12)}
    unspeciated = dict.fromkeys(("species_id", "species", "family"), "unspeciated")
    return [dict.fromkeys(origin) | {key: origin[key] for key in place} | own | unspeciated] if rest > 1e-9 else []


def _is_named(row: Record, name: str) -> bool:
    return row["printed_name"] in (name, without_unit(name)[0])


def _check_totals(rows: list[Record], whole: str | None) -> Iterator[Flag]:
    totals = [at for at, row in enumerate(rows) if row["used_as"] == TOTAL]
    sums = Sums(list(map(_addend, rows)), totals) if totals else None
    for row in (rows[at] for at in totals if sums and not sums.agrees(at)):
        message = (
            f'"{row["printed_name"]}" of {row["profile_id"]} is printed as {row["printed"]}, which is not the '
            f"sum of any "
            f"rows that belong together. The NMVOC adds up to {_sum(_nmvoc(rows)):.6g}. Look for a lost or misread row."
        )
        if not whole and (row["value"] or 0) > _sum(_nmvoc(rows)):
            message += f' If the rest is unidentified, give the table `whole: "{row["printed_name"]}"`.'
        yield Flag(Code.PRINTED_TOTAL, row["profile_id"], message, row["source_file"], row["location"])


def _addend(row: Record) -> Addend:
    family = METHANE if row["species_id"] == METHANE else row["family"]
    group = row["table_name"], row["group_name"]
    return Addend([row["value"]], [row["rounding"] or 0], group, family, row["used_as"] != LEFT_OUT)


def _weights(rows: list[Record]) -> tuple[list[float], list[Record]]:
    """The grams in one of whatever each row counts, and the rows that take the profile's mean for want of a formula."""
    known = list(map(_weight, rows))
    pairs = [(row["value"], weight) for row in _nmvoc(rows) if row["value"] and (weight := _weight(row))] or [(1, 1)]
    mean = math.fsum(value * one for value, one in pairs) / math.fsum(value for value, _ in pairs)
    return [one or mean for one in known], [
        row for row, one in zip(rows, known, strict=True) if row["value"] and not one
    ]


def _weight(row: Record) -> float | None:
    molar_mass: float | None = row["molar_mass_g_mol"] or row["printed_molar_mass_g_mol"]
    if row["basis"] == "carbon":
        return molar_mass / row["carbon_number"] if molar_mass and row["carbon_number"] else None
    return molar_mass if row["basis"] == "moles" else 1


def _doubts_about_the_basis(first: Record, guessed: list[Record], kept: list[Record]) -> Iterator[Flag]:
    profile_id = first["profile_id"]
    if first["basis"] == "unstated":
        message = (
            f"it is not known whether {profile_id} is by mass, moles or carbon, and it is read as by mass. "
            "Change `basis: unstated` in its spec to mass, moles or carbon."
        )
        yield Flag(Code.ASSUMED_BASIS, profile_id, message, first["source_file"], first["location"])
    if guessed:
        names = ", ".join(dict.fromkeys(row["printed_name"] for row in guessed[:5]))
        message = (
            f"{100 * _sum(guessed) / _sum(kept):.3g} % of {profile_id} has no formula by which to turn "
            f"{first['basis']} "
            f"into mass, and takes the mean of the rest: {names}. To be exact, name a species under `abbreviations`."
        )
        yield Flag(Code.ASSUMED_BASIS, profile_id, message, guessed[0]["source_file"], guessed[0]["location"])


def _rescaled(rows: list[Record], weights: list[float], total: float) -> Iterator[Record]:
    mass = math.fsum((row["value"] or 0) * weight for row, weight in zip(rows, weights, strict=True))
    for row, weight in zip(rows, weights, strict=True):
        factor = weight * total / mass if mass else 1
        percents = {new: row[old] and row[old] * factor for old, new in _AS_PERCENT.items()}
        limit = percents["upper_limit_pct"]
        yield row | percents | {"printed_value": row["value"], "upper_limit_pct": limit and min(limit, 100)}
