"""One reactivity factor for each species and scale."""

import polars as pl

from vocflow.schemas.profiles import FACTOR_CELLS, REACTIVITY_FACTORS
from vocflow.source_spec import METHODS


def choose_factors(entries: pl.DataFrame) -> pl.DataFrame:
    """Mark the entry that each species takes: determined before estimated before guessed, then the first printed."""
    quality = pl.col("method").replace_strict(METHODS, range(len(METHODS)), default=len(METHODS), return_dtype=pl.Int8)
    is_used = (quality.rank("ordinal") == 1).over("scale", "species_id")
    return FACTOR_CELLS.conform(entries.with_columns(is_used=is_used))


def reactivity_factors(factor_cells: pl.DataFrame, species: pl.DataFrame) -> pl.DataFrame:
    numbers = species.select("species_id", "cas")
    used = factor_cells.filter("is_used").join(numbers, on="species_id", how="left", maintain_order="left")
    return REACTIVITY_FACTORS.conform(used)
