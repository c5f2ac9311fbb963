"""The species that a build knows: the registry's, SPECIATE's, and those made for the names met so far."""

from collections import defaultdict
from functools import cached_property

import polars as pl

from vocflow.chemistry.lumps import Mixture, read_lump
from vocflow.chemistry.name_forms import group_stem
from vocflow.chemistry.names import name_key, slug
from vocflow.chemistry.nomenclature import sound_key
from vocflow.speciation.strangers import Species

# Shorter names are abbreviations, which have no spelling in another language.
_SHORTEST_SOUND = 4


class KnownSpecies:
    """`names` has the names in the reference files, and `synonyms` has SPECIATE's `name` and `species_id`."""

    def __init__(self, registry: pl.DataFrame, names: pl.DataFrame, synonyms: pl.DataFrame | None) -> None:
        self.by_id: dict[str, Species] = {row["species_id"]: row for row in registry.iter_rows(named=True)}
        self.by_cas = {row["cas"]: row for row in self.by_id.values() if row["cas"]}
        self.spellings: dict[str, str] = dict(names.select("name_key", "name").iter_rows())
        self.several = [row for row in self.by_id.values() if row["kind"] in ("isomer_group", "mixture")]
        self.added: list[Species] = []
        self._declared = {key: self.by_id[one] for key, one in names.select("name_key", "species_id").iter_rows()}
        self._own_names = {name_key(row["species"]): row for row in self.by_id.values()}
        self._synonyms: dict[str, set[str]] = defaultdict(set)
        for name, one in synonyms.select("name", "species_id").iter_rows() if synonyms is not None else ():
            self._synonyms[name_key(name)].add(one)

    def declared(self, name: str) -> Species | None:
        """By a name or synonym in the reference files."""
        return self._declared.get(name_key(name))

    def named(self, name: str) -> Species | None:
        """By a name in the reference files, or the name that SPECIATE's species has here."""
        return self.declared(name) or self._own_names.get(name_key(name))

    def by_synonym(self, name: str) -> Species | None:
        """By one of SPECIATE's synonyms. It gives a few to several species, and those find none."""
        listed = list(self._synonyms.get(name_key(name), ()))
        return self.by_id[listed[0]] if len(listed) == 1 else None

    def by_sound(self, name: str) -> Species | None:
        """By another language's spelling of a name in the reference files."""
        found = list(self._sounds.get(sound_key(name), ())) if len(sound_key(name)) >= _SHORTEST_SOUND else []
        return self.by_id[found[0]] if len(found) == 1 else None

    def group(self, stem: str) -> Species | None:
        return self._groups.get(name_key(stem))

    def lump(self, lump: Mixture) -> Species | None:
        return self._lumps.get((lump.name, lump.formula))

    def keep(self, species: Species) -> str:
        """Its id. A new species is added, with its formula or number after its name if that name is another's."""
        name = species["species"]
        for mark in (None, species.get("formula"), species["cas"], species["kind"], len(self.added)):
            renamed = {"species": f"{name} ({mark})", "species_id": slug(f"{name} {mark}")} if mark else {}
            wanted = species | renamed
            held = self.by_id.setdefault(wanted["species_id"], wanted)
            if held is wanted:
                self.added.append(wanted)
            if all(held.get(column) == wanted.get(column) for column in ("kind", "cas", "formula")):
                break
        return str(held["species_id"])

    @cached_property
    def _sounds(self) -> dict[str, set[str]]:
        sounds = defaultdict(set)
        for key, name in self.spellings.items():
            sounds[sound_key(name)].add(self._declared[key]["species_id"])
        return sounds

    # Of several species that are one group or lump, the registry's own comes first.
    @cached_property
    def _groups(self) -> dict[str, Species]:
        return {name_key(stem): row for row in reversed(self.several) if (stem := group_stem(row["species"]))}

    @cached_property
    def _lumps(self) -> dict[tuple[str, str], Species]:
        return {(one.name, row["formula"]): row for row in reversed(self.several) if (one := read_lump(row["species"]))}
