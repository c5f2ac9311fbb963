"""Summing, grading and normalising profiles."""

import polars as pl

from vocflow.schemas.profiles import PROFILE_SPECIES, PROFILES

# Far below any printed digit: it keeps a sum of exactly 95 from falling outside a bound of 5.
_SUM_DECIMALS = 9


def grade_profiles(
    declared: pl.DataFrame, cells: pl.DataFrame, pass_points: float, quarantine_points: float
) -> pl.DataFrame:
    """Each declared profile with its sum and status. One with no readable share sums to 0."""
    totals = cells.group_by("profile_id").agg(reported_total_pct=pl.col("reported_pct").sum().round(_SUM_DECIMALS))
    distance = (pl.col("reported_total_pct") - 100).abs().round(_SUM_DECIMALS)
    status = (
        pl.when(distance <= pass_points)
        .then(pl.lit("passed"))
        .when(distance <= quarantine_points)
        .then(pl.lit("warned"))
        .otherwise(pl.lit("quarantined"))
    )
    summed = declared.join(totals, on="profile_id", how="left", maintain_order="left")
    return PROFILES.conform(summed.with_columns(pl.col("reported_total_pct").fill_null(0)).with_columns(status=status))


def normalise_profiles(cells: pl.DataFrame, profiles: pl.DataFrame, species: pl.DataFrame) -> pl.DataFrame:
    """One share per profile and species, with repeats added. A quarantined profile gets no fractions."""
    share = pl.col("reported_pct")
    added = (
        cells.group_by("profile_id", "species_id", maintain_order=True)
        .agg(share.sum().round(12))
        .join(profiles.select("profile_id", "status"), on="profile_id", how="left", maintain_order="left")
        .join(species, on="species_id", how="left", maintain_order="left")
    )
    fraction = pl.when(pl.col("status") != "quarantined").then(share / share.sum().over("profile_id"))
    return PROFILE_SPECIES.conform(added.with_columns(mass_fraction=fraction))
