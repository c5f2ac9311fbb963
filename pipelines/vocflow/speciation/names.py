"""Resolving printed names to species. A name outside the registry keeps its mass under its own label."""

from operator import itemgetter

import polars as pl

from vocflow.chemistry.names import name_key, near_match, with_alias
from vocflow.schemas.species import PRINTED_NAMES, SPECIES

UNRESOLVED = "unresolved:"
NAME_KEY = ("source_file", "printed_name", "printed_cas")
# Each suggestion compares a name with the whole registry, so a long list of strangers gets only so many.
_MAX_SUGGESTIONS = 300


class Resolver:
    def __init__(self, registry: pl.DataFrame, names: pl.DataFrame) -> None:
        self._by_name = {name_key(name): one for name, one in registry.select("species", "species_id").iter_rows()}
        self._by_name |= dict(names.select("name_key", "species_id").iter_rows())
        self._spellings = dict(names.select("name_key", "name").iter_rows())
        self._by_cas = dict(registry.drop_nulls("cas").select("cas", "species_id").iter_rows())
        self._species = {row["species_id"]: row for row in registry.iter_rows(named=True)}
        self._suggestions_left = _MAX_SUGGESTIONS

    def resolve(self, name: str, cas: str | None = None) -> tuple[str, str | None]:
        """The species' id, and any problem. A CAS number that the registry knows outranks a name."""
        by_name, by_cas = self._look_up(name), self._by_cas.get(cas)
        if by_cas and by_name not in (None, by_cas):
            species = self._species[by_cas]["species"]
            return by_cas, f'"{name}" is printed with {cas}, the CAS number of {species}. The number is used.'
        if by_name and cas and not by_cas and (own := self._species[by_name]["cas"]):
            return by_name, f'"{name}" is printed with {cas}, but the registry gives it {own}. The name is used.'
        if known := by_cas or by_name:
            return known, None
        return UNRESOLVED + (cas or name_key(name)), (
            f'"{name}" is not in the registry.{"" if cas else self._suggest(name)} Add it to assets/reference as a '
            "synonym or a species."
        )

    def _look_up(self, name: str) -> str | None:
        """A name with an alias in brackets resolves if the first is known, and the alias is not something else."""
        known: str | None = self._by_name.get(name_key(name))
        if known or not (names := with_alias(name)):
            return known
        first, alias = (self._by_name.get(name_key(one)) for one in names)
        return first if alias in (None, first) else None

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


def all_species(registry: pl.DataFrame, printed_names: pl.DataFrame, formulas: pl.DataFrame) -> pl.DataFrame:
    """The registry, and the names outside it. Those take a report's formula where it has a sound one for them."""
    sound = formulas.filter(pl.col("status") == "parsed").to_dicts()
    by_cas, by_name = (
        {key(row): row for row in sound} for key in (itemgetter("cas"), lambda row: name_key(row["name"]))
    )
    strangers = printed_names.filter(pl.col("species_id").str.starts_with(UNRESOLVED))
    rows = []
    for row in strangers.unique("species_id", keep="first", maintain_order=True).iter_rows(named=True):
        cas = row["printed_cas"]
        found = (by_cas.get(cas) if cas else None) or by_name.get(name_key(row["printed_name"]), {})
        note = f"The formula is from {found['source_file']}, {found['location']}." if found else None
        rows.append({**found, **row, "species": row["printed_name"], "cas": cas, "kind": "unresolved", "note": note})
    return pl.concat([SPECIES.conform(registry), pl.DataFrame(rows, schema=SPECIES.dtypes)])


def with_species(cells: pl.DataFrame, printed_names: pl.DataFrame, species: pl.DataFrame) -> pl.DataFrame:
    """Cells that carry a printed name, with the species that it resolves to."""
    return cells.join(
        printed_names.select(*NAME_KEY, "species_id"), on=NAME_KEY, how="left", nulls_equal=True, maintain_order="left"
    ).join(species.select("species_id", "species"), on="species_id", how="left", maintain_order="left")
