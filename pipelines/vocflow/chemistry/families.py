"""The chemical family of a structure."""

from functools import cache
from typing import Any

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
