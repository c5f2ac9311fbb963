"""The chemical family of a structure, of a formula, or of several compounds."""

from collections.abc import Collection
from functools import cache
from typing import Any

from vocflow.chemistry.formula import atoms

# The first pattern that a structure has decides, so a chlorinated ester is a halocarbon.
_PATTERNS = {
    "silicon compound": "[Si]",
    "halocarbon": "[F,Cl,Br,I]",
    "sulphur compound": "[#16]",
    "nitrogen compound": "[#7]",
    "other": "[!#6;!#8;!#1]",
    "acid": "[CX3](=O)[OX2H1]",
    "ester": "[#6X3](=O)[OX2H0]",
    "aldehyde": "[CX3;H1,H2]=O",
    "ketone": "[#6X3]=O",
    "phenol": "c[OX2H1]",
    "glycol ether": "[OX2H1].[OX2H0]",
    "glycol": "[OX2H1].[OX2H1]",
    "alcohol": "[OX2H1]",
    "ether": "[#8]",
    "aromatic": "c",
    "alkyne": "C#C",
    "alkene": "C=C",
    "cycloalkane": "[R]",
    "alkane": "C",
}
_TERPENES = ("C10H16", "C15H24")
_HYDROCARBONS = {"alkane", "cycloalkane", "alkene", "alkyne", "terpene", "aromatic", "mixed hydrocarbons"}
_BY_ELEMENT = {
    "Si": "silicon compound",
    **dict.fromkeys(("F", "Cl", "Br", "I"), "halocarbon"),
    "S": "sulphur compound",
    "N": "nitrogen compound",
}


@cache
def _compiled() -> dict[str, Any]:
    from rdkit import Chem, rdBase

    rdBase.DisableLog("rdApp.*")
    return {family: Chem.MolFromSmarts(pattern) for family, pattern in _PATTERNS.items()}


def family_of(smiles: str, formula: str | None) -> str:
    """`other` for text that is not a structure."""
    # Only a build with SPECIATE needs RDKit, so only that waits for its import.
    from rdkit import Chem

    patterns, molecule = _compiled(), Chem.MolFromSmiles(smiles)
    family = next((name for name, part in patterns.items() if molecule and molecule.HasSubstructMatch(part)), "other")
    return "terpene" if family == "alkene" and formula in _TERPENES else family


def family_of_inchi(inchi: str, formula: str) -> str:
    from rdkit import Chem

    _compiled()
    molecule = Chem.MolFromInchi(inchi)  # type: ignore[no-untyped-call]
    return family_of(Chem.MolToSmiles(molecule), formula) if molecule else family_of_formula(formula)


def family_of_formula(formula: str) -> str:
    """As much as a formula tells. It cannot tell an alkene from a cycloalkane, or a ketone from an aldehyde."""
    counts = atoms(formula)
    if counts.keys() == {"C", "H"}:
        return "alkane" if counts["H"] == 2 * counts["C"] + 2 else "mixed hydrocarbons"
    return next((family for symbol, family in _BY_ELEMENT.items() if symbol in counts), "other")


def shared_family(families: Collection[str | None]) -> str:
    """Of compounds that are reported together."""
    if len(distinct := set(families)) == 1:
        return distinct.pop() or "other"
    return "mixed hydrocarbons" if distinct <= _HYDROCARBONS else "other"
