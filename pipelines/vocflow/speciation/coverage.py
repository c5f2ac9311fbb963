"""Which classes of compounds each profile's measurement could see."""

import polars as pl

from vocflow.chemistry.compound_classes import COMPOUND_CLASSES, compound_class
from vocflow.schemas.profiles import PROFILE_COVERAGE

_KEY = ("profile_id", "compound_class")


def profile_coverage(shares: pl.DataFrame, species: pl.DataFrame, blind_spots: pl.DataFrame) -> pl.DataFrame:
    """A class is seen if it has mass in `shares`, which is `profile_species`, and is no declared blind spot."""
    classes = [compound_class(*row) for row in species.select("family", "carbon_number").iter_rows()]
    classed = species.select("species_id", compound_class=pl.Series(classes, dtype=pl.String))
    usable = shares.drop_nulls("mass_fraction").select("profile_id", "species_id", "mass_fraction")
    masses = usable.join(classed, on="species_id").group_by(_KEY).agg(pl.col("mass_fraction").sum().round(12))
    every = usable.select("profile_id").unique(maintain_order=True)
    rows = (
        every.join(pl.DataFrame({"compound_class": COMPOUND_CLASSES}), how="cross", maintain_order="left_right")
        .join(masses, on=_KEY, how="left", maintain_order="left")
        .join(blind_spots.select(*_KEY, "reason"), on=_KEY, how="left", maintain_order="left")
        .with_columns(pl.col("mass_fraction").fill_null(0))
    )
    return PROFILE_COVERAGE.conform(
        rows.with_columns(is_seen=(pl.col("mass_fraction") > 0) & pl.col("reason").is_null())
    )
