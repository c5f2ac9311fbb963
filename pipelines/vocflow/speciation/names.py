"""Resolving printed names to species. A name outside the registry keeps its mass under its own label."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from operator import itemgetter
from typing import NamedTuple

import polars as pl

from vocflow.chemistry.name_forms import geometry, group_stem, lump_of, parts_of, respellings
from vocflow.chemistry.names import name_key, near_match
from vocflow.schemas.species import PRINTED_NAMES, SPECIES
from vocflow.speciation.strangers import Species, Strangers, as_group, as_lump, as_species

UNRESOLVED = "unresolved:"
NAME_KEY = PRINTED_NAMES.key
# Each suggestion compares a name with the whole registry, so a long list of strangers gets only so many.
_MAX_SUGGESTIONS = 300


class Resolution(NamedTuple):
    species_id: str | None
    resolved_by: str | None = None
    problem: str | None = None


_NOT_FOUND = Resolution(None)


class Resolver:
    """A name is sought in the registry, among SPECIATE's synonyms, by its form, and in the `chemicals` package.

    `synonyms` has SPECIATE's `name` and `species_id`. A species that the registry lacks is made, and kept in `added`.
    """

    def __init__(self, registry: pl.DataFrame, names: pl.DataFrame, synonyms: pl.DataFrame | None = None) -> None:
        self._by_name = {name_key(name): one for name, one in registry.select("species", "species_id").iter_rows()}
        self._by_name |= dict(names.select("name_key", "species_id").iter_rows())
        self._spellings = dict(names.select("name_key", "name").iter_rows())
        self._by_cas = dict(registry.drop_nulls("cas").select("cas", "species_id").iter_rows())
        self._species = {row["species_id"]: row for row in registry.iter_rows(named=True)}
        self._synonyms: dict[str, set[str]] = defaultdict(set)
        for name, one in synonyms.select("name", "species_id").iter_rows() if synonyms is not None else ():
            self._synonyms[name_key(name)].add(one)
        # Of several species that are one group or lump, the registry's own comes first.
        several = [row for row in reversed(self._species.values()) if row["kind"] in ("isomer_group", "mixture")]
        self._lumps = {lump: row["species_id"] for row in several if (lump := lump_of(row["species"]))}
        self._groups = {name_key(stem): row["species_id"] for row in several if (stem := group_stem(row["species"]))}
        self._suggestions_left = _MAX_SUGGESTIONS
        self._expected: set[str] = set()
        self._strangers = Strangers(())
        self.added: list[Species] = []

    def expect(self, names: Iterable[str]) -> None:
        """Names that are asked for together cost one pass over the package's tables."""
        self._expected = set(names)
        self._strangers = Strangers({form for name in self._expected for form in _forms(name)})

    def resolve(self, name: str, cas: str | None = None) -> tuple[str, str | None]:
        """The species' id, and any problem."""
        species_id, _, problem = self.explain(name, cas)
        return species_id or UNRESOLVED, problem

    def species(self, species_id: str | None) -> Species | None:
        """The row of a species in the registry, or of one that was added. An unresolved name has none."""
        return self._species.get(species_id)

    def explain(
        self,
        name: str,
        cas: str | None = None,
        formula: str | None = None,
        inchi: str | None = None,
        molar_mass: float | None = None,
    ) -> Resolution:
        """A CAS number that the registry knows outranks a name."""
        by_name, by_cas = self._by_name.get(name_key(name)), self._by_cas.get(cas)
        if by_cas:
            if by_name in (None, by_cas):
                return Resolution(by_cas, "cas")
            species = self._species[by_cas]["species"]
            return Resolution(
                by_cas, "cas", f'"{name}" is printed with {cas}, the CAS number of {species}. The number is used.'
            )
        if name not in self._expected and not by_name:
            self.expect([name])
        count, found = len(self.added), self._whole(name)
        own = self._species[found.species_id]["cas"] if found.species_id else None
        if cas and own != cas and found.species_id and not by_name:
            # Beside a number that is not its own, only the registry's word for a name is good enough.
            self._forget(count)
            found = _NOT_FOUND
        elif cas and own and own != cas:
            return found._replace(
                problem=f'"{name}" is printed with {cas}, but the registry gives it {own}. The name is used.'
            )
        if found.species_id:
            return found
        problem = found.problem or (
            f'"{name}" is not in the registry.{"" if cas else self._suggest(name)} Add it to assets/reference as a '
            "synonym or a species."
        )
        return Resolution(UNRESOLVED + (cas or name_key(name)), None, problem)

    def _whole(self, name: str) -> Resolution:
        if (found := self._listed(name)).species_id:
            return found
        if len(parts := parts_of(name)) < 2 or group_stem(name) not in (None, name[:-1]):
            return self._single(name)
        count = len(self.added)
        known = {one.species_id: one for part in reversed(parts) if (one := self._single(part)).species_id}
        if len(known) > 1:
            meant = " and ".join(self._species[one]["species"] for one in reversed(known) if one)
            self._forget(count)
            return Resolution(
                None, None, f'the parts of "{name}" disagree: they name {meant}. Correct it, or add it as a synonym.'
            )
        return next(
            (one._replace(resolved_by=f"part, {one.resolved_by}") for one in known.values()), None
        ) or self._single(name)

    def _listed(self, name: str) -> Resolution:
        if known := self._by_name.get(name_key(name)):
            return Resolution(known, "registry")
        # SPECIATE gives a few names to several species.
        listed = list(self._synonyms.get(name_key(name), ()))
        return Resolution(listed[0], "speciate") if len(listed) == 1 else _NOT_FOUND

    def _single(self, name: str) -> Resolution:
        spellings = [name, *respellings(name)]
        for found in map(self._listed, spellings):
            if found.species_id:
                return found
        if lump := lump_of(name):
            return Resolution(self._lumps.get(lump) or self._add(as_lump(lump)), "lump")
        if stem := group_stem(name):
            return self._group(stem)
        if (known := self._groups.get(name_key(name))) and self._species[known]["kind"] == "isomer_group":
            return Resolution(known, "isomer group")
        return next((found for one in spellings if (found := self._from_the_package(one)).species_id), _NOT_FOUND)

    def _group(self, stem: str) -> Resolution:
        """Its formula is that of the compound whose name it is the plural of."""
        name = f"{stem.lower()}s"
        known = self._groups.get(name_key(stem)) or self._by_name.get(name_key(name))
        member = self._species.get(self._listed(stem).species_id or "")
        if not known and member:
            known = self._add(as_group(name, member)) if member["kind"] == "compound" else member["species_id"]
        if not known and ", " not in stem and (found := self._strangers.find(stem)):
            known = self._add(as_species(name, found, is_group=True))
        return Resolution(known, "isomer group") if known else _NOT_FOUND

    def _from_the_package(self, name: str) -> Resolution:
        if not (found := self._strangers.find(name)):
            return _NOT_FOUND
        substance = found.substance
        known = self._by_cas.get(substance.cas)
        if not found.is_one_isomer:
            return self._group(name)
        # The same compound may be listed under another of its CAS numbers.
        for other in (self._species.get(self._listed(one).species_id or "") for one in substance.names[:2]):
            known = known or (other["species_id"] if other and other["formula"] == substance.formula else None)
        if geometry(name) != geometry(self._species[known]["species"] if known else substance.names[1]):
            return _NOT_FOUND if geometry(name) else self._group(name)
        known = known or self._add(as_species(substance.names[1], found, is_group=False))
        return Resolution(known, "chemicals") if known else _NOT_FOUND

    def _add(self, species: Species | None) -> str | None:
        """None where its id is another species'."""
        if species is None:
            return None
        species_id: str = species["species_id"]
        if species_id not in self._species:
            self._species[species_id] = species
            self.added.append(species)
        is_same = all(self._species[species_id][key] == species[key] for key in ("kind", "cas"))
        return species_id if is_same else None

    def _forget(self, count: int) -> None:
        for species in self.added[count:]:
            del self._species[species["species_id"]]
        del self.added[count:]

    def _suggest(self, name: str) -> str:
        self._suggestions_left -= 1
        close = near_match(name, self._spellings) if self._suggestions_left >= 0 else None
        return f' The nearest name is "{close}".' if close else ""


def _forms(name: str) -> Iterator[str]:
    for part in (name, *parts_of(name)):
        yield from filter(None, (part, *respellings(part), group_stem(part)))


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
    resolved = _with_key(printed_names).select(*NAME_KEY, "species_id")
    return (
        _with_key(cells)
        .join(resolved, on=NAME_KEY, how="left", nulls_equal=True, maintain_order="left")
        .select(*cells.columns, "species_id")
        .join(species.select("species_id", "species"), on="species_id", how="left", maintain_order="left")
    )
