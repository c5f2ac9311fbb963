"""Tables of species profiles and reactivity factors."""

from typing import get_args

import polars as pl

from vocflow.chemistry.compound_classes import COMPOUND_CLASSES
from vocflow.flags import Code
from vocflow.schemas.columns import columns
from vocflow.schemas.table import Column, Rule, Table, one_of
from vocflow.source_spec import Basis

ONLY_METHANE = "It holds only methane or F-gases."
_MOST_LISTED = 10


def _listed(rows: pl.DataFrame, column: str) -> str:
    shown = (("below the limit" if value is None else f"{value:g}") for value in rows[column])
    listed = [f"{value} ({place})" for value, place in zip(shown, rows["location"], strict=True)]
    return ", ".join(listed[:_MOST_LISTED]) + " and others" * (len(listed) > _MOST_LISTED)


def _describe_duplicate(rows: pl.DataFrame) -> tuple[str, str]:
    species, profile = rows["species"][0], rows["profile_id"][0]
    return (
        f"{species} in {profile}",
        f"{species} is listed {rows.height} times in {profile}: {_listed(rows, 'reported_pct')}. They are added.",
    )


def _describe_sum(rows: pl.DataFrame) -> tuple[str, str]:
    row = rows.row(0, named=True)
    if row["note"] == ONLY_METHANE:
        return row[
            "profile_id"
        ], f"{row['profile_id']} holds only methane or F-gases, so no source of NMVOC can use it."
    outcome = "quarantined, and no source can use it" if row["status"] == "quarantined" else "normalised"
    return row["profile_id"], f"{row['profile_id']} sums to {row['reported_total_pct']:g} %, so it is {outcome}."


def _describe_conflict(rows: pl.DataFrame) -> tuple[str, str]:
    species, scale, used = rows["species"][0], rows["scale"][0], rows.filter("is_used")["value"][0]
    return (
        f"{species} in {scale}",
        f"{scale} gives {species} different values: {_listed(rows, 'value')}. {used:g} is used: the best method "
        "wins, then the first printed.",
    )


DECLARED_PROFILES = Table(
    "declared_profiles",
    "One row per share typed into assets/reference/profiles*.csv.",
    columns(
        "profile_id name printed_name reported_pct reason printed source_file location line column_number region? "
        "test_year?"
    ),
    published=False,
)

_BASIS = Column("basis", pl.String, "What the report's numbers measure.", one_of(*get_args(Basis)))
_UNIT = "The unit of the report's numbers, if they are amounts. Empty for shares."

PRINTED_SHARES = Table(
    "printed_shares",
    "One row per number that a report prints for a profile, with its totals and the rows that are left out.",
    columns(
        "profile_id name report table_name row printed_name group_name? used_as reason? value? upper_limit? deviation? "
        "low? high? rounding? basis unit? printed_cas? printed_formula? printed_inchi? "
        "printed_molar_mass_g_mol? printed "
        "source_file location line column_number page? box?",
        name="What the profile is of.",
        value="The number, in per cent or in the profile's unit. For a range, its midpoint.",
        reason="Why the row is left out.",
        basis=_BASIS,
        unit=_UNIT,
    ),
    rules=(
        Rule(
            Code.SKIPPED_ROWS,
            pl.col("used_as") != "left out",
            ("table_name",),
            lambda rows: (
                rows["table_name"][0],
                f"{rows['row'].n_unique()} rows are left out of the profiles, and `printed_shares` says why. The first "
                f"is {rows['printed_name'][0]}.",
            ),
        ),
    ),
)

PROFILE_CELLS = Table(
    "profile_cells",
    "One row per printed share: what profile_species is summed from.",
    columns(
        "profile_id species_id species printed_name reported_pct? upper_limit_pct? printed source_file location "
        "line column_number page? box? speciate_id? printed_value? deviation_pct? low_pct? high_pct?"
    ),
    references={"species_id": "species"},
    rules=(
        Rule(
            Code.DUPLICATE_SPECIES,
            pl.len().over("profile_id", "species_id", "speciate_id") == 1,
            ("profile_id", "species_id"),
            _describe_duplicate,
        ),
        Rule(
            Code.CENSORED_VALUE,
            pl.col("upper_limit_pct").is_null(),
            ("profile_id",),
            lambda rows: (
                rows["profile_id"][0],
                f"shares that are printed as below a limit count as zero. In {rows['profile_id'][0]} "
                f"they are under {rows['upper_limit_pct'].sum():g} %.",
            ),
        ),
    ),
)

PROFILES = Table(
    "profiles",
    "One row per species profile.",
    columns(
        "profile_id name report reported_total_pct status note? source_file location quality? quality_score? region? "
        "test_year? basis? unit? nmvoc_total?",
        basis=_BASIS,
        unit=_UNIT,
        name="What the profile is of.",
        report="The report's id in its source spec; or `speciate`, `recipe`, `declared`, `reported` or `rescaled`.",
    ),
    key=("profile_id",),
    rules=(
        Rule(
            Code.PROFILE_SUM,
            (pl.col("status") == "passed") | (pl.col("report") == "rescaled"),
            ("profile_id",),
            _describe_sum,
        ),
    ),
)

PROFILE_SPECIES = Table(
    "profile_species",
    "One row per profile and species. Methane and F-gases are left out, because the inventories are of NMVOC.",
    columns("profile_id species_id species cas? reported_pct mass_fraction?"),
    key=("profile_id", "species_id"),
    references={"profile_id": "profiles", "species_id": "species"},
)

RECIPE_PARTS = Table(
    "recipe_parts",
    "One row per derived profile, species, and route by which its recipe gives it mass.",
    columns(
        "profile_id name species_id route? ingredient_fraction from_profile_id? from_fraction adjustment mass_fraction "
        "reason table_name? row? source_file location is_modelled",
        name="What the profile is of.",
        mass_fraction="ingredient_fraction * from_fraction * adjustment, 0-1.",
        table_name="The report's table that lists the ingredients, if the recipe does not.",
        row="The ingredient's row in that table.",
        is_modelled=Column("is_modelled", pl.Boolean, "A model or a family's share set it, in this recipe."),
    ),
    references={"species_id": "species"},
)

_CLASS = Column(
    "compound_class", pl.String, "A class of compounds that one instrument may see.", one_of(*COMPOUND_CLASSES)
)

BLIND_SPOTS = Table(
    "blind_spots",
    "One row per profile and class of compounds that its measurement is declared to have missed.",
    columns("profile_id compound_class reason source_file location", compound_class=_CLASS),
    key=("profile_id", "compound_class"),
)

PROFILE_COVERAGE = Table(
    "profile_coverage",
    "One row per usable profile and class of compounds, with whether its measurement could see that class.",
    columns(
        "profile_id compound_class is_seen mass_fraction reason?",
        compound_class=_CLASS,
        is_seen=Column("is_seen", pl.Boolean, "False if it lists none of the class, or a blind spot is declared."),
        mass_fraction="The class's share of the profile, 0-1.",
        reason="Why the class is declared a blind spot.",
    ),
    key=("profile_id", "compound_class"),
)

SCALES = Table(
    "scales",
    "One row per reactivity scale. Scales differ in unit and method, so their values never mix.",
    columns("scale unit divisor report description? source_file location"),
    key=("scale",),
    rules=(
        Rule(
            Code.DOUBTFUL_VALUE,
            (pl.col("divisor") == 1) | ~pl.col("unit").str.contains(r"(?i)(?:^|[^a-z])(?:g ?O3 ?/ ?g|kg ?O3 ?/ ?kg)"),
            ("scale",),
            lambda rows: (
                rows["scale"][0],
                f"{rows['scale'][0]} is in {rows['unit'][0]}, but is divided by {rows['divisor'][0]:g}. Remove "
                f"`divisor`.",
            ),
        ),
    ),
)

FACTOR_CELLS = Table(
    "factor_cells",
    "One row per printed entry of a reactivity scale: what reactivity_factors is chosen from.",
    columns(
        "scale species_id species printed_name value unit method? is_used printed source_file location line "
        "column_number page? box?"
    ),
    references={"species_id": "species", "scale": "scales"},
    rules=(
        Rule(
            Code.CONFLICTING_FACTOR,
            pl.col("value").n_unique().over("scale", "species_id") == 1,
            ("scale", "species_id"),
            _describe_conflict,
        ),
    ),
)

REACTIVITY_FACTORS = Table(
    "reactivity_factors",
    "One row per scale and species.",
    columns("scale species_id species cas? value unit method? source_file location"),
    key=("scale", "species_id"),
    references={"species_id": "species", "scale": "scales"},
)
