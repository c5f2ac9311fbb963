"""Tables that show what lumping into a mechanism's species does to carbon and to reactivity with OH."""

from dataclasses import replace
from typing import Any

import polars as pl

from vocflow.flags import Code
from vocflow.schemas.columns import columns
from vocflow.schemas.table import Column, Rule, Table, between
from vocflow.schemas.totals import national_mass

_IS_LARGE, _IS_EPAS = pl.col("share_fraction") > 0.001, ~pl.col("is_declared")
_NAMED_IN_A_FLAG = 5


def _number(name: str, description: str, most: float | None = None) -> Column:
    return Column(name, pl.Float64, description, between(0, most))


_CARBON_KEPT = _number("carbon_kept_ratio", "The model species' carbon over the compounds'. Empty for EPA's.")
_OH_KEPT = _number("oh_kept_ratio", "The model species' OH reactivity over the compounds'. Empty for EPA's.")
_LUMPED_AS = Column("lumped_as", pl.String, "The model species that share its mass.")


def _fate(row: dict[str, Any]) -> str:
    if row["is_made_inert"]:
        return f"{row['lumped_as']}, which does not react"
    ratio = row["oh_kept_ratio"]
    speed = f"{ratio:.0f} times faster" if ratio > 1 else f"{1 / ratio:.0f} times slower"
    return f"{row['lumped_as']}, which reacts with OH {speed} for its mass"


def _describe_one(rows: pl.DataFrame) -> tuple[str, str]:
    row = rows.row(0, named=True)
    where = " ".join(filter(None, (row["dataset"], row["country"])))
    return row["species"], (
        f"in {where}, {row['species']} is {100 * row['share_fraction']:.2f} % of {row['year']}, and "
        f"{row['mechanism']} gives it to {_fate(row)}. Add a rule for it to the mechanism's file in assets/mechanisms."
    )


def _describe_many(rows: pl.DataFrame) -> tuple[str, str]:
    worst = rows.sort("share_fraction", "species", descending=True)
    shares = worst.select("species", "share_fraction").head(_NAMED_IN_A_FLAG).rows()
    largest = "; ".join(f"{name} {100 * share:.2f} %" for name, share in shares)
    fate = "as inert or far from their OH reactivity" if rows["is_declared"][0] else "as inert, though they react"
    return rows["mechanism"][0], (
        f"in {rows['dataset'][0]}, {rows['mechanism'][0]} lumps {len(worst)} compounds {fate}. "
        f"The largest: {largest}. poorly_lumped_species lists them."
    )


LUMPING_TABLES = (
    Table(
        "species_oh_rates",
        "One row per species that has a formula, and a rate constant with OH in SPECIATE. Empty without that library.",
        columns(
            "species_id oh_rate_cm3_s oh_reactivity smiles? source_file location",
            oh_reactivity=_number("oh_reactivity", "Its rate constant per gram, as a multiple of ethane's."),
        ),
        key=("species_id",),
    ),
    Table(
        "lumping_effects",
        "One row per mechanism and species that has a formula: what lumping does to its carbon and OH reactivity.",
        columns(
            "mechanism species_id lumped_as inert_fraction carbon_kept_ratio? oh_kept_ratio?",
            lumped_as=_LUMPED_AS,
            inert_fraction=_number("inert_fraction", "The share of its mass that is unmapped or inert, 0-1.", 1),
            carbon_kept_ratio=_CARBON_KEPT,
            oh_kept_ratio=_OH_KEPT,
        ),
        key=("mechanism", "species_id"),
    ),
    Table(
        "mechanism_retention",
        "One row per mechanism, dataset, country and year: the carbon and OH reactivity that lumping keeps.",
        columns(
            "mechanism dataset country? year emission_t carbon_kept_ratio? oh_kept_ratio? carbon_inert_fraction? "
            "oh_inert_fraction? rated_fraction?",
            carbon_kept_ratio=replace(_CARBON_KEPT, requirement=None),
            oh_kept_ratio=replace(_OH_KEPT, requirement=None),
            **{
                name: Column(name, pl.Float64, f"The share of {what}, 0-1.")
                for name, what in {
                    "carbon_inert_fraction": "the compounds' carbon that is unmapped or inert",
                    "oh_inert_fraction": "the compounds' OH reactivity that is unmapped or inert",
                    "rated_fraction": "the national total whose rate constant with OH is known",
                }.items()
            },
        ),
        key=("mechanism", "dataset", "country", "year"),
        totals=(national_mass(each=("mechanism", "mechanisms")),),
    ),
    Table(
        "poorly_lumped_species",
        "One row per mechanism, dataset and compound that is lumped as inert though it "
        "reacts, or over ten times from its OH reactivity. The country and year are those of its largest share.",
        columns(
            "mechanism dataset country? year species_id species emission_t share_fraction lumped_as oh_kept_ratio? "
            "is_made_inert is_declared",
            share_fraction=_number("share_fraction", "emission_t as a share of the national total."),
            lumped_as=_LUMPED_AS,
            oh_kept_ratio=_OH_KEPT,
            is_made_inert=Column("is_made_inert", pl.Boolean, "Whether most of it is unmapped or goes to a sink."),
            is_declared=Column("is_declared", pl.Boolean, "Whether the mechanism is in assets/mechanisms, or EPA's."),
        ),
        key=("mechanism", "dataset", "species_id"),
        rules=(
            Rule(Code.POOR_SURROGATE, _IS_EPAS | ~_IS_LARGE, ("mechanism", "dataset", "species_id"), _describe_one),
            Rule(Code.MINOR_SURROGATE, _IS_EPAS | _IS_LARGE, ("mechanism", "dataset"), _describe_many),
            Rule(Code.INERT_IN_EPA_MAPPING, ~_IS_EPAS, ("mechanism", "dataset"), _describe_many),
        ),
    ),
)
