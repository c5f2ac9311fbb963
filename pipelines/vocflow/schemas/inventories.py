"""Tables of inventories, their sectors, and the assignment of sources to profiles."""

import polars as pl

from vocflow.flags import Code
from vocflow.schemas.columns import columns
from vocflow.schemas.table import Column, Rule, Table
from vocflow.schemas.totals import all_mass

INPUT_KEY = ("dataset", "year", "input_row")
_SOURCE = ("dataset", "country", "sector", "source")


def source_label(rows: pl.DataFrame) -> str:
    row = rows.row(0, named=True)
    return " ".join(row[name] for name in ("country", "sector", "source") if row.get(name))


def _years(rows: pl.DataFrame) -> str:
    years = rows["year"].unique().sort()
    return str(years[0]) if years.len() == 1 else f"{years.len()} years from {years[0]} to {years[-1]}"


def _describe_repeat(rows: pl.DataFrame) -> tuple[str, str]:
    numbers = ", ".join(map(str, rows["input_row"].unique().sort().head(10)))
    return (
        source_label(rows),
        f"{source_label(rows)} is listed more than once for {_years(rows)}, in rows {numbers}. All are counted. "
        "Remove any that is a copy.",
    )


def _describe_total(rows: pl.DataFrame) -> tuple[str, str]:
    row = rows.row(0, named=True)
    return (
        source_label(rows),
        f"the total for {source_label(rows)} differs from its rows in {_years(rows)}. In {row['year']} it is "
        f"{row['printed_t']:g} t, and they add up to {row['summed_t']:g} t. Look for missing or repeated rows.",
    )


def _describe_unassigned(rows: pl.DataFrame) -> tuple[str, str]:
    latest = rows.filter(pl.col("year") == pl.col("year").max())
    tonnes = (latest["emission_t"] * latest["weight_fraction"]).sum()
    part = "" if (rows["weight_fraction"] == 1).all() else "part of "
    return (
        source_label(rows),
        f"{part}{source_label(rows)} has no profile in {_years(rows)}, so it stays unspeciated "
        f"({tonnes:,.1f} t in {latest['year'][0]}). To speciate it, add an assignment.",
    )


def _describe_kept(rows: pl.DataFrame) -> tuple[str, str]:
    row = rows.row(0, named=True)
    return row["dataset"], (
        f"the rows for {_years(rows)} are kept from an earlier {row['source_file']}, which has since changed. To read "
        "them again, build every year."
    )


SECTORS = Table(
    "sectors",
    "One row per sector code.",
    columns("scheme sector name gnfr? in_total source_file location", name="What the sector covers."),
    key=("scheme", "sector"),
)

INVENTORY = Table(
    "inventory",
    "One row per input row and year. Subtotals and totals are in printed_totals instead.",
    columns(
        "dataset country? year scheme? sector gnfr? source? activity? emission_t? notation_key? in_total "
        "is_aggregate input_row printed source_file location is_memo country_code? region?",
        region="The part of the country, where the inventory gives one. A country's regions are added together.",
    ),
    key=INPUT_KEY,
    by_year=True,
    rules=(
        Rule(
            Code.DUPLICATE_SOURCE,
            pl.len().over(*_SOURCE, "activity", "region", "in_total", "year") == 1,
            (*_SOURCE, "activity"),
            _describe_repeat,
        ),
        Rule(
            Code.NEGATIVE_EMISSION,
            pl.col("emission_t") >= 0,
            _SOURCE,
            lambda rows: (source_label(rows), f"{source_label(rows)} is negative in {_years(rows)}. It is kept."),
        ),
        Rule(
            Code.UNKNOWN_SECTOR,
            pl.col("scheme").is_not_null(),
            ("dataset", "sector"),
            lambda rows: (
                rows["sector"][0],
                f'"{rows["sector"][0]}" is not in the sector tables. It is counted in the total, and only an '
                "assignment that names it or its source applies. Correct it, or add it to a sectors file.",
            ),
        ),
    ),
)

INVENTORY_YEARS = Table(
    "inventory_years",
    "One row per dataset and year, with the file that its rows were read from.",
    columns(
        "dataset year source_file sha256? is_kept",
        sha256="The SHA-256 of the file as it was when read. Empty for a kept year whose release did not record it.",
    ),
    key=("dataset", "year"),
    rules=(Rule(Code.KEPT_YEAR, ~pl.col("is_kept"), ("dataset", "sha256"), _describe_kept),),
)

INVENTORY_FILES = Table(
    "inventory_files",
    "One row per inventory file, with how it was understood. What was left out of it is in quality_flags.",
    columns("dataset source_file file_format schemes? units pollutant? columns_read? columns_unread? layout?"),
    key=("dataset",),
)

PRINTED_TOTALS = Table(
    "printed_totals",
    "One row per subtotal or total that an inventory prints, beside the sum of its rows.",
    columns("dataset country? year sector printed_t summed_t tolerance_t input_row source_file location"),
    key=INPUT_KEY,
    by_year=True,
    rules=(
        Rule(
            Code.PRINTED_TOTAL,
            (pl.col("printed_t") - pl.col("summed_t")).abs() <= pl.col("tolerance_t"),
            ("dataset", "country", "sector"),
            _describe_total,
        ),
    ),
)

REPORTED_COMPOUNDS = Table(
    "reported_compounds",
    "One row per input row and year of a compound that the setting reported_compounds names.",
    columns(
        "dataset country? year sector source? activity? in_total species_id emission_t "
        "input_row printed source_file location"
    ),
    key=(*INPUT_KEY, "species_id"),
)

ASSIGNMENTS = Table(
    "assignments",
    "One row per rule that gives sources a profile. Rules with the same conditions form a weighted mix.",
    columns(
        "assignment_id scheme? sector? source? activity? country? first_year? last_year? profile_id? weight_fraction "
        "assignment reason fallback_for? layer source_file location last_weight_fraction? is_refinement?",
        is_refinement=Column(
            "is_refinement", pl.Boolean, "A built-in rule that gives way wherever the broader one would."
        ),
        sector="The sector that the rule applies to, with those under it. Empty for any.",
        source="The source that the rule applies to. Empty for any.",
        activity="The activity that the rule applies to. Empty for any.",
        country="The country that the rule applies to. Empty for any.",
    ),
    key=("assignment_id",),
)

SECTOR_PARTS = Table(
    "sector_parts",
    "One row per declared part of a coarse sector. The parts of the sector TOTAL are the make-up of a typical country.",
    columns(
        "scheme? sector country? year? part_scheme part_sector part_source? part_activity? weight? reason source_file "
        "location",
        country="The country that the parts are for. Empty for any.",
        year="The year that the weight is for. Empty for any.",
    ),
    key=("scheme", "sector", "country", "year", "part_scheme", "part_sector", "part_source", "part_activity"),
)

CARBON_ORIGINS = Table(
    "carbon_origins",
    "One row per rule on where sources' carbon comes from. A source with no rule is fossil, and not fuel combustion.",
    columns(
        "scheme? sector? source? activity? country? first_year? last_year? biogenic_fraction is_fuel_combustion reason "
        "layer source_file location"
    ),
    key=("scheme", "sector", "source", "activity", "country", "first_year", "last_year", "layer"),
)

SOURCE_PROFILES = Table(
    "source_profiles",
    "One row per inventory row that has a mass, and profile assigned to it.",
    columns(
        "dataset country? year sector gnfr? source? activity? in_total input_row emission_t profile_id? "
        "weight_fraction assignment assignment_id? source_file location split_basis? split_from? biogenic_fraction "
        "reportable_fraction",
        emission_t="The inventory row's whole emission, tonnes. It repeats for each profile of a mix.",
    ),
    key=(*INPUT_KEY, "profile_id"),
    references={"profile_id": "profiles", "assignment_id": "assignments"},
    by_year=True,
    totals=(all_mass("emission_t * weight_fraction"),),
    rules=(
        Rule(
            Code.UNASSIGNED_SOURCE,
            (pl.col("assignment") != "unassigned") | (pl.col("emission_t") == 0),
            _SOURCE,
            _describe_unassigned,
        ),
    ),
)
