"""POCPs from structure, for the species that SPECIATE gives one and an OH rate constant."""

import numpy as np
import polars as pl

from vocflow.chemistry.ozone import Compound, describe, fit
from vocflow.schemas.species import STRUCTURE_POCPS

# With fewer, the equation's twenty terms would be fitted to noise.
_FEWEST_DETERMINED = 60
# A term that is fitted to one or two compounds only passes on their oddities, as acetylene's would to every alkyne.
_FEWEST_IN_A_FAMILY = 3
_KIN = {"alkyne": "alkene", "cycloalkane": "alkane", "glycol": "alcohol"}
"""The family that reacts most like one that has too few."""


def structure_pocps(library: pl.DataFrame, species: pl.DataFrame, factors: pl.DataFrame) -> pl.DataFrame:
    """A determined species is left out of the fit that estimates it, so its row shows the method's error."""
    determined = factors.filter(scale="naei_2000", method="determined").select("species_id", "value")
    known = (
        library.drop_nulls(["smiles", "oh_rate_cm3_s"])
        .unique("species_id", keep="first", maintain_order=True)
        .join(species.select("species_id", "family"), on="species_id", maintain_order="left")
        .join(determined, on="species_id", how="left", maintain_order="left")
    )
    if known["value"].count() < _FEWEST_DETERMINED:
        return pl.DataFrame(schema=STRUCTURE_POCPS.dtypes)
    compounds = known.with_columns(family=_family_to_fit())
    families = sorted(set(compounds.drop_nulls("value").drop_nulls("family")["family"]))
    described = [describe(Compound(*row), families) for row in compounds.select(Compound._fields).iter_rows()]
    known = known.filter(pl.Series([one is not None for one in described]))
    terms, values = np.array([one for one in described if one], dtype=float), known["value"].to_numpy()
    fitted = np.flatnonzero(~np.isnan(values))
    coefficients = fit(terms[fitted], values[fitted])
    estimates = np.exp(terms @ coefficients)
    for row in fitted:
        others = fitted[fitted != row]
        estimates[row] = np.exp(terms[row] @ fit(terms[others], values[others], coefficients))
    return known.with_columns(pocp=pl.Series(estimates).round(1))


def _family_to_fit() -> pl.Expr:
    """A species' own family if enough of its members are determined, or else its kin, or else none."""
    family = pl.col("family")
    is_founded = pl.col("value").count().over(family) >= _FEWEST_IN_A_FAMILY
    return pl.when(is_founded).then(family).otherwise(family.replace_strict(_KIN, default=None))
