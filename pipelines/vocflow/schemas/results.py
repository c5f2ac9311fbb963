"""Tables that the built-in SQL models must produce, and the build's own records."""

import polars as pl

from vocflow.flags import Code
from vocflow.schemas.balances import CARBON_BALANCE, SOURCE_CARBON
from vocflow.schemas.columns import columns
from vocflow.schemas.evidence import EVIDENCE_TABLES
from vocflow.schemas.inventories import INPUT_KEY, source_label
from vocflow.schemas.lumping import LUMPING_TABLES
from vocflow.schemas.mechanisms import MECHANISM_TABLES
from vocflow.schemas.methods import METHOD_TABLES
from vocflow.schemas.plausibility import PLAUSIBILITY_TABLES
from vocflow.schemas.reviews import REVIEW_TABLES
from vocflow.schemas.summaries import SUMMARY_TABLES
from vocflow.schemas.table import Column, Rule, Table
from vocflow.schemas.totals import MASS_TOLERANCE, all_mass, national_mass

_SPECIATED = (
    "dataset country? year sector gnfr? source? activity? in_total input_row profile_id? assignment species_id species "
    "cas? emission_t"
)
_SPECIATED_KEY = (*INPUT_KEY, "profile_id", "species_id")
_OUTPUT_MASSES = ("speciated_t", "pocp_weighted_t", "carbon_weighted_t")


def _describe_loss(rows: pl.DataFrame) -> tuple[str, str]:
    row = rows.row(0, named=True)
    outputs = ", ".join(f"{name} is {row[name]:.10g}" for name in _OUTPUT_MASSES)
    return (
        f"{row['dataset']} {row['year']}",
        f"mass is not conserved in {rows.height} rows. {source_label(rows)} (row {row['input_row']}) has "
        f"{row['inventory_t']:.10g} t, but {outputs}. Look for a join in assets/models that drops or repeats rows.",
    )


_MODEL_TABLES = (
    Table(
        "surrogate_pocps",
        "One row per species that has relatives on the scale naei_2000, with the POCP that they alone suggest for it.",
        columns("species_id pocp relatives"),
        key=("species_id",),
    ),
    Table(
        "species_factors",
        "One row per species, with the factors that weight it and the GEIA group that it belongs to.",
        columns("species_id pocp pocp_basis carbon_fraction carbon_basis geia_group"),
        key=("species_id",),
        references={"species_id": "species"},
    ),
    Table(
        "speciated_inventory",
        "One row per source, year, profile and species. Mass with no profile is the species `unspeciated`.",
        columns(_SPECIATED),
        key=_SPECIATED_KEY,
        references={"profile_id": "profiles", "species_id": "species"},
        totals=(all_mass(),),
    ),
    Table(
        "pocp_weighted_inventory",
        "The rows of speciated_inventory, with their ozone creation potential on the scale naei_2000.",
        columns(f"{_SPECIATED} pocp pocp_basis ethylene_eq_t"),
        key=_SPECIATED_KEY,
        totals=(all_mass(),),
    ),
    Table(
        "reactivity_weighted_inventory",
        "One row per dataset, country, year, scale and species. A species that the scale lacks has no value.",
        columns("dataset country? year in_total scale unit species_id species emission_t value? weighted_t?"),
        key=("dataset", "country", "year", "in_total", "scale", "species_id"),
        totals=(all_mass(each=("scale", "scales")),),
    ),
    Table(
        "scale_coverage",
        "One row per dataset, country, year and scale, with the share of the national total that the scale covers.",
        columns("dataset country? year scale unit emission_t covered_t covered_fraction? weighted_t"),
        key=("dataset", "country", "year", "scale"),
        totals=(national_mass(each=("scale", "scales")),),
    ),
    Table(
        "carbon_inventory",
        "The rows of speciated_inventory, with their carbon.",
        columns(f"{_SPECIATED} carbon_fraction carbon_basis carbon_t indirect_co2_t fossil_carbon_t biogenic_carbon_t"),
        key=_SPECIATED_KEY,
        totals=(all_mass(),),
    ),
    Table(
        "traced_inventory",
        "The rows of speciated_inventory, each with the factors that give it and where they come from.",
        columns(
            f"{_SPECIATED.removesuffix(' cas? emission_t')} inventory_t weight_fraction assignment_id? reported_pct "
            "normalised_from_pct emission_t pocp pocp_basis ethylene_eq_t carbon_fraction carbon_basis carbon_t "
            "source_file location"
        ),
        key=_SPECIATED_KEY,
        totals=(all_mass(),),
    ),
    Table(
        "mass_balance",
        "One row per inventory row, with its mass before and after speciation and each weighting.",
        columns(f"dataset country? year sector? source? in_total? input_row inventory_t {' '.join(_OUTPUT_MASSES)}"),
        key=INPUT_KEY,
        rules=(
            Rule(
                Code.MASS_CONSERVED,
                pl.all_horizontal(
                    (pl.col(name) - pl.col("inventory_t")).abs() <= MASS_TOLERANCE * pl.col("inventory_t").abs()
                    for name in _OUTPUT_MASSES
                ),
                ("dataset", "year"),
                _describe_loss,
            ),
        ),
        totals=(all_mass("inventory_t"),),
    ),
)
MODEL_TABLES = {
    table.name: table
    for table in (
        *_MODEL_TABLES,
        SOURCE_CARBON,
        CARBON_BALANCE,
        *METHOD_TABLES,
        *SUMMARY_TABLES,
        *EVIDENCE_TABLES,
        *REVIEW_TABLES,
        *MECHANISM_TABLES,
        *LUMPING_TABLES,
        *PLAUSIBILITY_TABLES,
    )
}

SETTINGS = Table(
    "settings",
    "One row: the settings that the build used.",
    columns("profile_pass_points profile_quarantine_points default_carbon_fraction balance_tolerance_fraction"),
)

QUALITY_FLAGS = Table(
    "quality_flags",
    "One row per finding of the build's checks.",
    columns("severity code table_name subject message source_file? location? years"),
)

INPUT_FILES = Table(
    "input_files",
    "One row per file that the build read, and per earlier version of one that it kept years from.",
    columns(
        "source_file sha256? kept_years?",
        source_file="The file.",
        sha256="The SHA-256 of the file's content. Empty for an earlier version whose release did not record it.",
    ),
    key=("source_file", "sha256"),
)

FETCHED_FILES = Table(
    "fetched_files",
    "One row per input file that is still as `vocflow fetch` wrote it. A converted row gives its place in ORIGIN.",
    columns(
        "source_file library origin origin_sha256 terms citation",
        source_file="The file.",
        origin=Column("origin", pl.String, "The GitHub repository, commit and path that it was made from."),
    ),
    key=("source_file",),
)

WAREHOUSE_INFO = Table(
    "warehouse_info",
    "One row: what wrote this file, and when.",
    columns("format_version vocflow_version release_id built_at_utc"),
)
