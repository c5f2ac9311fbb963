"""Names that the registry lacks, as the `chemicals` package and the forms of names explain them.

The package answers `dichlorobenzene` with the 1,4-isomer. So a substance is taken only if no isomer of it has the same
name with other locants. Otherwise the name is that of a group of isomers, whose formula at least is certain.
"""

import re
from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from vocflow.chemistry.cas import is_of_no_one_compound, is_valid_cas
from vocflow.chemistry.families import family_of
from vocflow.chemistry.formula import describe_formula
from vocflow.chemistry.name_forms import Lump, lacks_locants_of, skeleton
from vocflow.chemistry.names import name_key, slug
from vocflow.chemistry.table_formula import is_radical
from vocflow.libraries.chemicals_package import Substance, Substances

Species = dict[str, Any]
# Shorter names are abbreviations, which mean different things in different fields.
_SHORTEST_NAME = 5
# The package lists polymers and technical mixtures under their monomer or main compound.
_NOT_ONE_COMPOUND = re.compile(r"(?i)poly|^paraform|branched|mixed|mixture|crude|technical|^\w+ ester$")
# A common name without any of these, such as guaiacol, is that of one isomer whatever its relatives are called.
_MAY_LACK_LOCANTS = re.compile(
    r"(?i)yl|di|tri|tetr|chlor|brom|fluor|iod|nitr|oxy|amin|prop|but|pent|hex|hept|oct|non|dec"
)
_OF_MANY_COMPOUNDS = re.compile(
    r"(?i)poly|^paraform|oligomer|resin\b|rubber|\boils?\b|\bwax|petroleum|reaction|derivs|oxylated|\bc\d+-c?\d"
)


class Found(NamedTuple):
    substance: Substance
    is_one_isomer: bool


class Strangers:
    def __init__(self, names: Collection[str]) -> None:
        self._names = names

    @cached_property
    def _substances(self) -> Substances:
        return Substances(self._names)

    def find(self, name: str) -> Found | None:
        if len(name) < _SHORTEST_NAME or _NOT_ONE_COMPOUND.search(name):
            return None
        # With its hyphen set aside, m-ethylphenol would be methylphenol.
        stem, qualifiers = skeleton(name)
        named = [
            one
            for one in self._substances.named(name)
            if any(skeleton(other) == (stem, qualifiers) for other in one.names if len(other) < len(name) + 6)
        ]
        named = [one for one in named if not is_radical(one.formula)]
        named = [one for one in named if name_key(name) in map(name_key, one.names[:2])] or named
        if not named and (isomers := self._substances.isomers(name)) and len({one.formula for one in isomers}) == 1:
            return Found(isomers[-1], is_one_isomer=False)
        if not named or len({one.formula for one in named}) > 1:
            return None
        # Later tables outrank earlier ones.
        substance, structures = named[-1], set(map(_structure, named))
        own_names = substance.names[: 1 if _MAY_LACK_LOCANTS.search(name) else 2]
        if name_key(name) not in map(name_key, own_names):
            structures |= {
                _structure(other)
                for other in self._substances.with_formula(substance.formula)
                for synonym in other.names
                if stem[-5:] in synonym and lacks_locants_of(name, synonym)
            }
        return Found(substance, len(structures) == 1)

    def identified_by(self, identifier: str) -> Substance | None:
        """The one compound that has this CAS number, InChI or InChIKey."""
        if is_valid_cas(identifier) and is_of_no_one_compound(identifier):
            return None
        found = self._substances.identified_by(identifier)
        # The package gives a polymer or a mixture the structures of its monomers or parts, joined by dots.
        return found if found and "." not in found.smiles and may_be_one_compound(found.names[1]) else None

    def inchi_of(self, cas: str | None) -> str | None:
        return self._substances.inchi_of(cas) if cas else None


def may_be_one_compound(name: str) -> bool:
    """False where its words are those of a polymer, a natural product or a range of chain lengths."""
    return not _OF_MANY_COMPOUNDS.search(name)


def _structure(substance: Substance) -> str:
    """The first block of an InChIKey leaves stereochemistry out."""
    return substance.inchi_key.partition("-")[0]


def as_species(name: str, found: Found, is_group: bool) -> Species | None:
    """None for what has no carbon, or no formula that vocflow can read."""
    substance = found.substance
    try:
        about = describe_formula(substance.formula) | {"family": family_of(substance.smiles, substance.formula)}
    except ValueError:
        return None
    if not about["carbon_fraction"]:
        return None
    cas = substance.cas if is_valid_cas(substance.cas) and not is_group else None
    note = f"The formula is that of {substance.names[1]}, from the chemicals package."
    return {
        "species_id": slug(name),
        "species": name,
        "cas": cas,
        "kind": "isomer_group" if is_group else "compound",
        "note": note,
        **about,
    }


def as_group(name: str, member: Mapping[str, Any]) -> Species:
    about = {"species_id": slug(name), "species": name, "cas": None, "kind": "isomer_group"}
    return {**member, **about, "note": f"The formula is that of {member['species']}."}


def as_lump(lump: Lump) -> Species:
    name, family = f"C{lump.carbons} {lump.series}s", lump.series.removeprefix("branched ")
    about = {"species_id": slug(name), "species": name, "cas": None, "kind": "mixture", "family": family}
    return about | {"note": "The formula is that of its series.", **describe_formula(lump.formula)}
