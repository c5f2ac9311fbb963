"""Tables of the coefficients that the reports' methods use."""

import polars as pl

from vocflow.chemistry.materials import REGIME_TOLERANCE
from vocflow.flags import Code
from vocflow.schemas.columns import columns
from vocflow.schemas.table import Rule, Table

_COEFFICIENT = "material species_id species is_total calibration"
_PRINTED = pl.col("e2_mg_m2_h")
_BY_DECAY = pl.col("e1_mg_m2_h") * (-pl.col("k_per_h") * (pl.col("t2_h") - pl.col("t1_h"))).exp()
_BY_POWER_LAW = pl.col("a_mg_m2_h") * pl.col("t2_h") ** -pl.col("b")


def _emitter(rows: pl.DataFrame) -> str:
    return f"{rows['material'][0]} {rows['species'][0]}"


def _describe_regimes(rows: pl.DataFrame) -> tuple[str, str]:
    decay, power, printed = rows.select(decay=_BY_DECAY, power=_BY_POWER_LAW, printed=_PRINTED).row(0)
    return (
        _emitter(rows),
        f"the regimes of {_emitter(rows)} do not meet. E(t2) is printed as {printed:g} mg/m2/h, but the exponential "
        f"decay gives {decay:.3g} and the power law {power:.3g}.",
    )


def _describe_share(rows: pl.DataFrame) -> tuple[str, str]:
    row = rows.row(0, named=True)
    subject = f"{row['species']} in {row['profile_id']}"
    return subject, f"{subject} is {row['summary_pct']:g} % in Table 2, and {row['reported_pct']} % in Appendix B."


_DECAYS = Rule(
    Code.NEGATIVE_EXPONENT,
    pl.col("b") >= 0,
    ("material", "species_id"),
    lambda rows: (
        _emitter(rows),
        f"{_emitter(rows)} has b = {rows['b'][0]:g}, so its emission grows without limit. Do not extrapolate it.",
    ),
)

METHOD_TABLES = (
    Table(
        "activity_coefficients",
        "One row per gasoline and class of compounds, from Harley's Table 1.",
        columns("fuel compound_class activity_coefficient source_file location"),
        key=("fuel", "compound_class"),
    ),
    Table(
        "headspace_summary",
        "One row per gasoline and species of Harley's Table 2, beside its share in Appendix B.",
        columns(
            "profile_id species_id species summary_pct reported_pct? rounding_pct source_file location",
            reported_pct="The share in Appendix B, 0-100.",
        ),
        key=("profile_id", "species_id"),
        rules=(
            Rule(
                Code.TABLE_MISMATCH,
                (pl.col("summary_pct") - pl.col("reported_pct").fill_null(0)).abs() <= pl.col("rounding_pct"),
                ("profile_id", "species_id"),
                _describe_share,
            ),
        ),
    ),
    Table(
        "building_materials",
        "One row per building material whose emissions were measured.",
        columns("material material_type description? test_period_h source_file location"),
        key=("material",),
    ),
    Table(
        "dry_material_coefficients",
        "One row per dry material and compound: E = a t^-b, fitted to the data after 24 h.",
        columns(f"{_COEFFICIENT} a_mg_m2_h b source_file location"),
        key=("material", "species_id"),
        references={"material": "building_materials", "species_id": "species"},
        rules=(_DECAYS,),
    ),
    Table(
        "wet_material_coefficients",
        "One row per wet material and compound: evaporation until t1, exponential decay until t2, then a power law.",
        columns(
            f"{_COEFFICIENT} m01_mg_m2? km_m_h? cv_mg_m3? e1_mg_m2_h? e2_mg_m2_h? t1_h? t2_h? k_per_h? a_mg_m2_h b "
            "source_file location"
        ),
        key=("material", "species_id"),
        references={"material": "building_materials", "species_id": "species"},
        rules=(
            _DECAYS,
            Rule(
                Code.REGIME_MISMATCH,
                pl.all_horizontal(
                    (value / _PRINTED - 1).abs() <= REGIME_TOLERANCE for value in (_BY_DECAY, _BY_POWER_LAW)
                ),
                ("material", "species_id"),
                _describe_regimes,
            ),
        ),
    ),
    Table(
        "carbon_contents",
        "One row per flow that has no formula, with its carbon content from NETL's Exhibit B-1 and Exhibit 3.",
        columns("flowable cas? carbon_fraction summary_fraction? source_file location"),
        key=("flowable",),
        rules=(
            Rule(
                Code.TABLE_MISMATCH,
                # Exhibit 3 gives at most three significant digits.
                (pl.col("summary_fraction") - pl.col("carbon_fraction")).abs() <= 0.00051,
                ("flowable",),
                lambda rows: (
                    rows["flowable"][0],
                    f"{rows['flowable'][0]} is {rows['summary_fraction'][0]:g} in Exhibit 3, and "
                    f"{rows['carbon_fraction'][0]:g} in Exhibit B-1.",
                ),
            ),
        ),
    ),
)
