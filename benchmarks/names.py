"""How SPECIATE's list of synonyms resolves when that list is not loaded: python benchmarks/names.py SPECIATE_FOLDER."""

import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

import polars as pl

from vocflow.libraries.speciate.library import read_library, read_synonyms
from vocflow.libraries.speciate.species import join_registry, synonyms_of
from vocflow.project import BUILTIN, Project
from vocflow.reference.files import ReferenceReader
from vocflow.reference.registry import read_registry, read_species_names
from vocflow.settings import Settings
from vocflow.speciation.names import UNRESOLVED, Resolver


def outcomes(folder: Path) -> Iterator[tuple[str, str, str | None, set[str]]]:
    """For each name of a species that some gas profile has: the outcome, the name, and the species found and meant.

    A name that is listed for several species is right as any of them. A trade name is never applied without
    proof, so at best it is rightly suggested.
    """
    reader = ReferenceReader(Project(BUILTIN), Settings())
    registry = read_registry(reader)
    names, listed = read_species_names(reader, registry), read_synonyms([folder], Settings())
    joined, added = join_registry(read_library(folder, Settings()).species, registry, names)
    resolver = Resolver(pl.concat([registry, added]), names, synonyms_of(joined, listed.clear()))
    meant = defaultdict(set)
    for name, species_id in (
        listed.join(joined, on="speciate_id").drop_nulls("species_id").select("name", "species_id").rows()
    ):
        meant[name].add(species_id)
    resolver.expect(meant)
    for name, right in sorted(meant.items()):
        found, _, problem = resolver.explain(name)
        is_new = any(species["species_id"] == found for species in resolver.added)
        outcome = "right" if found in right else "unresolved" if not found or found.startswith(UNRESOLVED) else "wrong"
        offers = (f"gives it to {species['species']}," for one in right if (species := resolver.species(one)))
        if outcome == "unresolved" and any(offer in (problem or "") for offer in offers):
            outcome = "rightly suggested"
        yield "a species of its own" if is_new else outcome, name, found, right


if __name__ == "__main__":
    counts = Counter(outcome for outcome, *_ in outcomes(Path(sys.argv[1])))
    for outcome, count in counts.most_common():
        print(f"{outcome:22}{count:6}  {100 * count / counts.total():5.1f} %")
