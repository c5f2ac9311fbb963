"""Finding the compounds that differ only in how their atoms lie in space, as limonene and dl-limonene do."""

import re
from collections import defaultdict
from collections.abc import Mapping

from vocflow.libraries.chemicals_package import inchi_key_of
from vocflow.warehouse.catalogue import Catalogue, Row

_STEREO_PREFIX = re.compile(
    r"(?i)(?:(?:\((?:\+/?[-−]|[+±−-]|(?:\d*(?:rs|[rsez]),?)+)\)|d,?l|[dl]|rac|meso|cis|trans)[-, ]+)+"
)


def stereoisomers(catalogue: Catalogue, smiles: Mapping[str, str]) -> dict[str, list[str]]:
    """By species id, the others that have the same atoms and bonds. `smiles` has structures by species id."""
    groups: dict[tuple[str, str], list[str]] = defaultdict(list)
    for species_id, species in catalogue.species.items():
        # The structure that a library gives for a mixture is only that of one of its compounds.
        if species["kind"] == "compound" and species["formula"]:
            plain = _without_prefix(species, catalogue)
            skeleton = _skeleton(plain, smiles.get(plain["species_id"])) or plain["species_id"]
            groups[species["formula"], skeleton].append(species_id)
    return {one: [other for other in group if other != one] for group in groups.values() for one in group if group[1:]}


def _without_prefix(species: Row, catalogue: Catalogue) -> Row:
    """The compound whose name is left when such marks as (R)- and dl- are taken off, or else the species itself."""
    prefix = _STEREO_PREFIX.match(species["species"])
    found = prefix and catalogue.find_species(species["species"][prefix.end() :])
    return catalogue.species[found] if found and catalogue.species[found]["kind"] == "compound" else species


def _skeleton(species: Row, smiles: str | None) -> str | None:
    """The first block of an InChIKey, which leaves stereochemistry out."""
    key = inchi_key_of(species["cas"]) if species["cas"] else None
    if smiles and not key:
        from rdkit import Chem, rdBase

        rdBase.DisableLog("rdApp.*")
        molecule = Chem.MolFromSmiles(smiles)
        key = molecule and Chem.MolToInchiKey(molecule)  # type: ignore[no-untyped-call]
    return key.partition("-")[0] if key else None
