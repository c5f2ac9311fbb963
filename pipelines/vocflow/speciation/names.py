"""Resolving printed names to species. A name outside the registry keeps its mass under its own label."""

import polars as pl

from vocflow.chemistry.cas import is_valid_cas
from vocflow.chemistry.names import name_key, near_match
from vocflow.schemas.species import PRINTED_NAMES, SPECIES

UNRESOLVED = "unresolved:"
NAME_KEY = ("source_file", "printed_name", "printed_cas")
# Each suggestion compares a name with the whole registry, so a long list of strangers gets only so many.
_MAX_SUGGESTIONS = 300


class Resolver:
    def __init__(self, registry: pl.DataFrame, names: pl.DataFrame) -> None:
        self._by_name = dict(names.select("name_key", "species_id").iter_rows())
        self._spellings = dict(names.select("name_key", "name").iter_rows())
        self._by_cas = dict(registry.drop_nulls("cas").select("cas", "species_id").iter_rows())
        self._species = dict(registry.select("species_id", "species").iter_rows())
        self._suggestions_left = _MAX_SUGGESTIONS

    def resolve(self, name: str, cas: str | None = None) -> tuple[str, str | None]:
        """The species' id, and any problem. A CAS number outranks a name."""
        by_name, by_cas = self._by_name.get(name_key(name)), self._by_cas.get(cas)
        if by_cas and by_name not in (None, by_cas):
            problem = f'"{name}" is printed with {cas}, the CAS number of {self._species[by_cas]}. The number is used.'
            return by_cas, problem
        if by_name and cas and not is_valid_cas(cas):
            return by_name, f'"{name}" is printed with "{cas}", which is not a valid CAS number. The name is used.'
        if known := by_cas or by_name:
            return known, None
        return UNRESOLVED + name_key(name), (
            f'"{name}" is not in the registry, so it has no formula.{self._suggest(name)} Add it to '
            "assets/reference as a synonym or a species."
        )

    def _suggest(self, name: str) -> str:
        self._suggestions_left -= 1
        close = near_match(name, self._spellings) if self._suggestions_left >= 0 else None
        return f' The nearest name is "{close}".' if close else ""


def resolve_names(printed: pl.DataFrame, resolver: Resolver) -> pl.DataFrame:
    rows = []
    for row in printed.unique(NAME_KEY, keep="first", maintain_order=True).iter_rows(named=True):
        species_id, problem = resolver.resolve(row["printed_name"], row["printed_cas"])
        rows.append({**row, "species_id": species_id, "problem": problem})
    return pl.DataFrame(rows, schema=PRINTED_NAMES.dtypes)


def all_species(registry: pl.DataFrame, printed_names: pl.DataFrame) -> pl.DataFrame:
    unresolved = (
        printed_names.filter(pl.col("species_id").str.starts_with(UNRESOLVED))
        .unique("species_id", keep="first", maintain_order=True)
        .select("species_id", "source_file", "location", species="printed_name", kind=pl.lit("unresolved"))
    )
    return SPECIES.conform(pl.concat([registry, unresolved], how="diagonal"))


def with_species(cells: pl.DataFrame, printed_names: pl.DataFrame, species: pl.DataFrame) -> pl.DataFrame:
    """Cells that carry a printed name, with the species that it resolves to."""
    return cells.join(
        printed_names.select(*NAME_KEY, "species_id"), on=NAME_KEY, how="left", nulls_equal=True, maintain_order="left"
    ).join(species.select("species_id", "species"), on="species_id", how="left", maintain_order="left")
