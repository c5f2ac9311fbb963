"""Rows for the species that a table's own words and evidence describe, where no list has them."""

from collections.abc import Sequence
from statistics import fmean

from vocflow.chemistry.families import family_of_formula, family_of_inchi, shared_family
from vocflow.chemistry.formula import atoms, describe_formula, molar_mass
from vocflow.chemistry.names import slug
from vocflow.chemistry.table_formula import hill
from vocflow.schemas.species import SPECIES
from vocflow.speciation.strangers import Species


def made(name: str, kind: str, family: str, formula: str | None, note: str) -> Species:
    about = {"species_id": slug(name), "species": name, "kind": kind, "family": family, "note": note}
    return dict.fromkeys(SPECIES.dtypes) | about | describe_formula(formula)


def isomers_of(formula: str) -> Species:
    return made(f"{formula} isomers", "isomer_group", family_of_formula(formula), formula, "Only its formula is known.")


def from_inchi(name: str, inchi: str, formula: str) -> Species:
    family = family_of_inchi(f"InChI=1S/{inchi}", formula)
    return made(name, "compound", family, formula, f"It is known by its structure, InChI=1S/{inchi}.")


def with_formula(lump: Species, formula: str) -> Species:
    """A lump or unidentified mass, with the formula that its table prints in place of a representative one."""
    if lump["formula"] and hill(lump["formula"]) == formula:
        return lump
    return made(f"{lump['species']}, {formula}", lump["kind"], lump["family"], formula, "The formula is as printed.")


def pair_of(members: Sequence[Species], unknown: Sequence[str] = (), printed_formula: str | None = None) -> Species:
    """One species for those that elute together, whatever their order. `unknown` names any other members."""
    name = " and ".join(sorted([*(one["species"] for one in members), *(one.lower() for one in unknown)]))
    described = [one for one in members if one["formula"]]
    family = shared_family([one["family"] for one in described])
    formulas = {hill(one["formula"]) for one in described}
    if formula := printed_formula or (min(formulas) if len(formulas) == 1 and described == members else None):
        kind = "isomer_group" if formulas == {formula} else "mixture"
        return made(name, kind, family, formula, "Compounds that are reported together.")
    pair = made(name, "mixture", family, None, "Compounds that are reported together, taken in equal moles.")
    carbons = fmean(atoms(one["formula"]).get("C", 0) for one in described)
    mass = fmean(molar_mass(one["formula"]) for one in described)
    return pair | {
        "molar_mass_g_mol": mass,
        "carbon_number": carbons,
        "carbon_fraction": carbons * molar_mass("C") / mass,
    }
