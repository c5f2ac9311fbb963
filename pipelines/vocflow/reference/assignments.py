"""The rules that give sources their profiles."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import polars as pl

from vocflow.countries import country_key
from vocflow.decisions.folder import in_force
from vocflow.decisions.rules import reviewed_rules
from vocflow.errors import as_sentence
from vocflow.flags import Code, Flag
from vocflow.reference.conditions import is_a_whole, parse_years
from vocflow.reference.conditions import match_key as match_key
from vocflow.reference.fallbacks import SPECIATE, Fallbacks
from vocflow.reference.files import Layout, ReferenceReader, ReferenceRow
from vocflow.reference.sector_codes import code_and_name, tidy_sector
from vocflow.reference.sectors import SectorTables
from vocflow.schemas.columns import ASSIGNMENT_KINDS
from vocflow.schemas.inventories import ASSIGNMENTS
from vocflow.warehouse.catalogue import unknown_profile

_CONDITIONS = ("scheme", "sector", "source", "activity", "country", "first_year", "last_year", "layer")
_LAYOUT = Layout(
    "assignments",
    ("assignment", "reason"),
    (
        *("scheme", "sector", "source", "activity", "country", "years"),
        *("profile_id", "weight", "last_weight", "fallback", "refines"),
    ),
    numeric=("weight", "last_weight"),
)


def conditions(rule: dict[str, Any]) -> dict[str, Any]:
    """A rule's conditions, spelt so that they can be compared. Rules with the same conditions are one mix."""
    given = rule | {"country": country_key(rule["country"])}
    return {name: match_key(given[name]) if isinstance(given[name], str) else given[name] for name in _CONDITIONS}


def read_assignments(reader: ReferenceReader, sectors: pl.DataFrame, profiles: pl.DataFrame) -> pl.DataFrame:
    tables = SectorTables(sectors)
    mixes: dict[tuple[Any, ...], list[tuple[ReferenceRow, dict[str, Any]]]] = defaultdict(list)
    for row in reader.rows(_LAYOUT):
        rule = _rule(row, tables)
        mixes[tuple(conditions(rule).values())].append((row, rule))
    fallbacks = Fallbacks(profiles)
    rules = [rule for mix in mixes.values() for rule in fallbacks.applied_to(_weighted(mix))]
    reader.flags += fallbacks.flags()
    return pl.concat([pl.DataFrame(rules, schema=ASSIGNMENTS.dtypes), _reviewed(reader)])


def _reviewed(reader: ReferenceReader) -> pl.DataFrame:
    return reviewed_rules(() if reader.only else in_force(reader.project).values())


def named_profiles(reader: ReferenceReader) -> set[str]:
    """The profiles that any rule may take, fallbacks included."""
    named = {name.strip() for row in reader.rows(_LAYOUT) for name in (row["profile_id"], *row["fallback"].split("|"))}
    return named | set(_reviewed(reader)["profile_id"].drop_nulls())


def expected_profiles(reader: ReferenceReader, has_libraries: bool) -> pl.DataFrame:
    """What `read_assignments` needs of the profiles, without making them. Only one from a library has a fallback."""
    named = named_profiles(reader)
    if not has_libraries:
        named -= {row["profile_id"] for row in reader.rows(_LAYOUT) if row["fallback"]}
        named = {name for name in named if not name.startswith(f"{SPECIATE}:")}
    rows = [(name, name.partition(":")[0], "passed") for name in named - {"unassigned"}]
    return pl.DataFrame(rows, schema=("profile_id", "report", "status"), orient="row")


def _place(row: ReferenceRow, code: str, tables: SectorTables) -> tuple[str | None, str | None]:
    """A rule's scheme and sector. With no scheme, a code that means the same in several applies in each."""
    try:
        schemes = [tables.named(row["scheme"])] if row["scheme"] else tables.fitting(code)
        tables.require_one_meaning(code, schemes)
    except ValueError as error:
        raise row.error(f"{error}. Say which is meant in a scheme column.") from None
    if not schemes:
        return None, code or None
    return schemes[0] if len(schemes) == 1 else None, tables.look_up(code, schemes[0]).code or None


def _rule(row: ReferenceRow, tables: SectorTables) -> dict[str, Any]:
    kind = row.choice("assignment", ASSIGNMENT_KINDS)
    where = read_conditions(row, tables)
    if (kind == "unassigned") == bool(row["profile_id"]):
        raise row.error("profile_id must be empty where assignment is unassigned, and filled in everywhere else.")
    about = {"assignment_id": f"{row.source_file}:{row.row}", "profile_id": row["profile_id"] or None}
    refines = bool(row["refines"]) and row.choice("refines", ("true", "false")) == "true"
    return where | about | {"assignment": kind, "is_refinement": refines and row.is_builtin}


def read_conditions(row: ReferenceRow, tables: SectorTables) -> dict[str, Any]:
    """Which sources a row applies to, with its reason and its place."""
    if not (row["sector"] or row["source"]):
        raise row.error("it names neither a sector nor a source. Give at least one.")
    code, name = tidy_sector(row["sector"]), None
    if not any(tables.lists(code, scheme) for scheme in tables.schemes):
        # As in an inventory, a name after the code is the source.
        code, name = code_and_name(row["sector"])
    scheme, sector = _place(row, code, tables)
    first_year, last_year = read_years(row)
    return {
        "scheme": scheme,
        "sector": sector,
        "source": row["source"] or name,
        "activity": row["activity"] or None,
        "country": row["country"].upper() or None,
        "first_year": first_year,
        "last_year": last_year,
        "reason": row["reason"],
        "layer": int(not row.is_builtin),
        **row.provenance,
    }


def read_years(row: ReferenceRow) -> tuple[int | None, int | None]:
    try:
        return parse_years(row["years"])
    except ValueError as error:
        raise row.error(as_sentence(error)) from None


def _weighted(mix: list[tuple[ReferenceRow, dict[str, Any]]]) -> list[tuple[ReferenceRow, dict[str, Any]]]:
    """With `last_weight`, the weights run in a straight line from the mix's first year to its last."""
    rows, (first_row, first) = [row for row, _ in mix], mix[0]
    drifts = any(row["last_weight"] for row in rows)
    if drifts and not (first["first_year"] and first["last_year"] and first["first_year"] < first["last_year"]):
        raise first_row.error("last_weight needs a first and a last year. Write the years as in 1993-2005.")
    starts, ends = (
        _weights(rows, "weight", drifts),
        _weights(rows, "last_weight", drifts) if drifts else [None] * len(mix),
    )
    return [
        (row, rule | {"weight_fraction": start, "last_weight_fraction": end})
        for (row, rule), start, end in zip(mix, starts, ends, strict=True)
    ]


def _weights(mix: list[ReferenceRow], column: str, may_be_zero: bool) -> list[float]:
    first, last = mix[0], mix[-1]
    if len(mix) > 1 and not all(row[column] for row in mix):
        raise last.error(
            f"it has the same conditions as {first.source_file}, row {first.row}. Remove one, or give each a {column}."
        )
    if len({row["profile_id"] for row in mix}) < len(mix):
        raise last.error("its mix names one profile twice. Join those rows.")
    weights = [row.number(column) if row[column] else 1.0 for row in mix]
    total = math.fsum(weights)
    is_positive = min(weights) >= 0 if may_be_zero else min(weights) > 0
    if not is_positive or not is_a_whole(total):
        listed = " + ".join(f"{weight:g}" for weight in weights)
        raise first.error(f"the weights of its mix are {listed}. They must be positive, and add up to 1 or to 100.")
    return [weight / total for weight in weights]


def unusable_profiles(assignments: pl.DataFrame, profiles: pl.DataFrame) -> Iterator[Flag]:
    """A flag for each profile that is assigned but missing or quarantined, at the first rule that names it."""
    known = {profile["profile_id"]: profile for profile in profiles.iter_rows(named=True)}
    for rule in assignments.drop_nulls("profile_id").unique("profile_id", keep="first", maintain_order=True).to_dicts():
        name, profile = rule["profile_id"], known.get(rule["profile_id"])
        if profile is None:
            message = as_sentence(unknown_profile(name, list(known)))
        elif profile["status"] == "quarantined":
            message = (
                f"the profile {name} is quarantined, because {profile['source_file']}, {profile['location']} sums to "
                f"{profile['reported_total_pct']:g} %. Declare a correction to it, or assign another profile."
            )
        else:
            continue
        yield Flag(Code.UNUSABLE_PROFILE, name, message, rule["source_file"], rule["location"])
