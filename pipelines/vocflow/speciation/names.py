"""Resolving printed names to species. A name outside the registry keeps its mass under its own label."""

from collections.abc import Iterable
from operator import itemgetter
from typing import NamedTuple

import polars as pl

from vocflow.chemistry.formula import describe_formula
from vocflow.chemistry.names import name_key, near_match
from vocflow.chemistry.pairs import members_of
from vocflow.schemas.species import PRINTED_NAMES, SPECIES
from vocflow.speciation.evidence import Evidence, read_evidence
from vocflow.speciation.known_species import KnownSpecies
from vocflow.speciation.lookup import Lookup
from vocflow.speciation.strangers import Species
from vocflow.speciation.together import judge_pair
from vocflow.speciation.weighing import weigh

UNRESOLVED = "unresolved:"
NAME_KEY = PRINTED_NAMES.key


class Resolution(NamedTuple):
    species_id: str | None
    resolved_by: str | None = None
    problem: str | None = None


class Resolver:
    """Finds the species for a name and what is printed beside it. docs/names.md gives the order of the search.

    `synonyms` has SPECIATE's `name` and `species_id`. A species that the registry lacks is made, and kept in `added`.
    """

    def __init__(self, registry: pl.DataFrame, names: pl.DataFrame, synonyms: pl.DataFrame | None = None) -> None:
        self._known = KnownSpecies(registry, names, synonyms)
        self._lookup = Lookup(self._known)
        self.added: list[Species] = self._known.added

    def expect(self, names: Iterable[str]) -> None:
        """Names that are asked for together cost one pass over the package's tables."""
        self._lookup = Lookup(self._known, (read_evidence(name)[0] for name in set(names)))

    def species(self, species_id: str | None) -> Species | None:
        """The row of a species in the registry, or of one that was added. An unresolved name has none."""
        return self._known.by_id.get(species_id or "")

    def resolve(self, name: str, cas: str | None = None) -> tuple[str, str | None]:
        """The species' id, and any problem."""
        species_id, _, problem = self.explain(name, cas)
        return species_id or UNRESOLVED, problem

    def explain(
        self,
        name: str,
        cas: str | None = None,
        formula: str | None = None,
        inchi: str | None = None,
        molar_mass: float | None = None,
    ) -> Resolution:
        """`formula` is as printed, and may be an ion's. `inchi` is an InChI or an InChIKey."""
        bare, evidence = read_evidence(name, cas, formula, inchi, molar_mass)
        name = name if self._known.named(name) else bare
        is_ready = name in self._lookup.expected or self._known.named(name)
        lookup = self._lookup if is_ready else Lookup(self._known, [name])
        verdict = judge_pair(name, evidence, lookup) or weigh(name, evidence, lookup)
        if verdict.match:
            return Resolution(self._known.keep(verdict.match.species), verdict.match.how, verdict.problem)
        problem = verdict.problem or self._not_found(name, evidence, lookup)
        label = evidence.cas if evidence.cas and not members_of(name) else name_key(name)
        return Resolution(UNRESOLVED + label + (f":{evidence.formula}" if evidence.formula else ""), None, problem)

    def _not_found(self, name: str, evidence: Evidence, lookup: Lookup) -> str:
        if len(parts := lookup.parts(name)) > 1:
            meant = " and ".join(one.species["species"] for one in parts)
            return f'the parts of "{name}" disagree: they name {meant}. Correct it, or add it as a synonym.'
        close = None if evidence.cas else near_match(name, self._known.spellings)
        suggestion = f' The nearest name is "{close}".' if close else ""
        return f'"{name}" is not in the registry.{suggestion} Add it to assets/reference as a synonym or a species.'


def _with_key(frame: pl.DataFrame) -> pl.DataFrame:
    """With every column of the key in its type. Those that the frame lacks are empty."""
    return frame.with_columns(
        (pl.col(name) if name in frame.columns else pl.lit(None)).cast(PRINTED_NAMES.dtypes[name]).alias(name)
        for name in NAME_KEY
    )


def resolve_names(printed: pl.DataFrame, resolver: Resolver) -> pl.DataFrame:
    rows = []
    resolver.expect(printed["printed_name"])
    for row in _with_key(printed).unique(NAME_KEY, keep="first", maintain_order=True).iter_rows(named=True):
        count = len(resolver.added)
        rows.append(row | resolver.explain(*(row[column] for column in NAME_KEY[1:]))._asdict())
        for species in resolver.added[count:]:
            species |= {"source_file": row["source_file"], "location": row["location"]}
    return pl.DataFrame(rows, schema=PRINTED_NAMES.dtypes)


def all_species(registry: pl.DataFrame, printed_names: pl.DataFrame, formulas: pl.DataFrame) -> pl.DataFrame:
    """The registry, and the names outside it. Those take the formula printed with them, or else a report's."""
    sound = formulas.filter(pl.col("status") == "parsed").to_dicts()
    by_cas, by_name = (
        {key(row): row for row in sound} for key in (itemgetter("cas"), lambda row: name_key(row["name"]))
    )
    strangers = _with_key(printed_names).filter(pl.col("species_id").str.starts_with(UNRESOLVED))
    rows = []
    for row in strangers.unique("species_id", keep="first", maintain_order=True).iter_rows(named=True):
        name, evidence = read_evidence(*(row[column] for column in NAME_KEY[1:]))
        cas = None if members_of(name) else evidence.cas
        found = (by_cas.get(cas) if cas else None) or by_name.get(name_key(row["printed_name"]), {})
        if evidence.formula:
            found = row | describe_formula(evidence.formula)
        note = f"The formula is from {found['source_file']}, {found['location']}." if found else None
        rows.append({**found, **row, "species": row["printed_name"], "cas": cas, "kind": "unresolved", "note": note})
    return pl.concat([SPECIES.conform(registry), pl.DataFrame(rows, schema=SPECIES.dtypes)])


def with_species(cells: pl.DataFrame, printed_names: pl.DataFrame, species: pl.DataFrame) -> pl.DataFrame:
    """Cells that carry a printed name, with the species that it resolves to."""
    resolved = _with_key(printed_names).select(*NAME_KEY, "species_id")
    return (
        _with_key(cells)
        .join(resolved, on=NAME_KEY, how="left", nulls_equal=True, maintain_order="left")
        .select(*cells.columns, "species_id")
        .join(species.select("species_id", "species"), on="species_id", how="left", maintain_order="left")
    )
