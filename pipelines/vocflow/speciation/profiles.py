"""Summing, grading and normalising profiles."""

from collections.abc import Collection, Sequence

import polars as pl

from vocflow.schemas.profiles import ONLY_METHANE, PROFILE_SPECIES, PROFILES
from vocflow.source_spec import SourceSpec
from vocflow.speciation.cells import profile_columns

# Far below any printed digit: it keeps a sum of exactly 95 from falling outside a bound of 5.
_SUM_DECIMALS = 9


def _is_nmvoc(excluded: Collection[str]) -> pl.Expr:
    return ~pl.col("species_id").is_in(["methane", *excluded])


def reported_profiles(
    sources: Sequence[SourceSpec], shares: pl.DataFrame, cells: pl.DataFrame, excluded: Collection[str] = ()
) -> pl.DataFrame:
    """The reports' profiles, with their bases and totals. `shares` is `printed_shares`, and `cells` `profile_cells`."""
    first = shares.unique("profile_id", keep="first", maintain_order=True)
    tables = pl.DataFrame(
        [
            (one.table_name(table), table.label, table.region, table.test_year)
            for one in sources
            for table in one.tables
        ],
        dict.fromkeys(("table_name", "location", "region", "test_year"), pl.String),
        orient="row",
    )
    named = ("profile_id", "name", "report", "table_name")
    profiles = pl.concat([profile_columns(sources).select(named), first.select(named)])
    profiles = profiles.join(tables, on="table_name", maintain_order="left").drop("table_name")
    amounts = cells.filter(pl.col("printed_value").is_not_null(), _is_nmvoc(excluded))
    totals = amounts.group_by("profile_id").agg(nmvoc_total=pl.col("printed_value").sum())
    about = first.select("profile_id", "basis", "unit").join(totals, on="profile_id", how="left")
    return (
        profiles.unique("profile_id", keep="first", maintain_order=True)
        .join(about, on="profile_id", how="left", maintain_order="left")
        .with_columns(nmvoc_total=pl.when(pl.col("unit").is_not_null()).then("nmvoc_total"))
    )


def grade_profiles(
    declared: pl.DataFrame,
    cells: pl.DataFrame,
    pass_points: float,
    quarantine_points: float,
    excluded: Collection[str] = (),
) -> pl.DataFrame:
    """Each declared profile with its sum and status. One with no readable share sums to 0."""
    share = pl.col("reported_pct")
    totals = cells.group_by("profile_id").agg(
        reported_total_pct=share.sum().round(_SUM_DECIMALS),
        is_methane=(share.filter(_is_nmvoc(excluded)).sum() == 0) & (share.sum() > 0),
    )
    distance = (pl.col("reported_total_pct") - 100).abs().round(_SUM_DECIMALS)
    status = (
        pl.when("is_methane")
        .then(pl.lit("quarantined"))
        .when(distance <= pass_points)
        .then(pl.lit("passed"))
        .when(distance <= quarantine_points)
        .then(pl.lit("warned"))
        .otherwise(pl.lit("quarantined"))
    )
    summed = declared.join(totals, on="profile_id", how="left", maintain_order="left")
    note = pl.when("is_methane").then(pl.lit(ONLY_METHANE)).otherwise("note")
    filled = summed.with_columns(pl.col("reported_total_pct").fill_null(0))
    return PROFILES.conform(filled.with_columns(status=status, note=note))


def normalise_profiles(
    cells: pl.DataFrame, profiles: pl.DataFrame, species: pl.DataFrame, excluded: Collection[str] = ()
) -> pl.DataFrame:
    """One share per profile and species, with repeats added and NMVOC alone. A quarantined one has no fractions."""
    share = pl.col("reported_pct")
    added = (
        cells.filter(_is_nmvoc(excluded))
        .group_by("profile_id", "species_id", maintain_order=True)
        .agg(share.sum().round(12))
        .join(profiles.select("profile_id", "status"), on="profile_id", how="left", maintain_order="left")
        .join(species, on="species_id", how="left", maintain_order="left")
    )
    fraction = pl.when(pl.col("status") != "quarantined").then(share / share.sum().over("profile_id"))
    return PROFILE_SPECIES.conform(added.with_columns(mass_fraction=fraction))


def fractions_of(cells: pl.DataFrame, quarantine_points: float, excluded: Collection[str] = ()) -> dict[str, float]:
    """One profile's mass fractions by species id. Raises ValueError if it is quarantined."""
    profile_id, total = cells["profile_id"][0], cells["reported_pct"].sum()
    shares = cells.filter(_is_nmvoc(excluded), pl.col("reported_pct") > 0)
    if round(abs(float(total) - 100), _SUM_DECIMALS) > quarantine_points or not shares.height:
        raise ValueError(f"{profile_id} is quarantined; it sums to {total:g} %. Correct it, or use another profile")
    added = shares.group_by("species_id", maintain_order=True).agg(pl.col("reported_pct").sum())
    return dict(zip(added["species_id"], added["reported_pct"] / added["reported_pct"].sum(), strict=True))
