"""A compound's POCP from its structure and its reactivity with OH, fitted to compounds whose POCP was determined.

A molecule can make about one ozone for each C-C and C-H bond, and does so within the days that count only if OH attacks
it fast enough. So, with both relative to ethylene:

    ln POCP = a + b ln(bonds per gram) + c ln(OH rate per bond) + d carbons + a term for each feature that it has

`c` takes one value below ethylene's rate and another above it, where more speed adds little.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

# Ethylene's bonds, molar mass (g/mol) and rate constant (cm3/molecule/s).
_BONDS, _MOLAR_MASS, _OH_RATE = 5, 28.054, 8.5e-12
_MOTIFS = (
    # Two methyls on one carbon end as acetone, which reacts too slowly to make much ozone.
    "[CH3][#6;!a][CH3]",
    # Styrene and benzaldehyde give products that take up NOx.
    "[c;r6][CX3]=[C,O]",
)
_CONTINUOUS = 5
# POCP units. The first holds a family with few members near the others; past the second, an error counts linearly.
_SHRINKAGE, _ROBUST_FROM = 3, 5
Numbers = NDArray[np.float64]


class Compound(NamedTuple):
    smiles: str
    family: str
    oh_rate_cm3_s: float


def describe(compound: Compound, families: Sequence[str]) -> list[float] | None:
    """The terms of the equation. None for a family that is not among these, or for text that is not a structure."""
    from rdkit import Chem, rdBase
    from rdkit.Chem.rdMolDescriptors import CalcExactMolWt

    rdBase.DisableLog("rdApp.*")
    molecule = Chem.MolFromSmiles(compound.smiles)
    if molecule is None or compound.family not in families or compound.oh_rate_cm3_s <= 0 or "." in compound.smiles:
        return None
    carbons = [atom for atom in molecule.GetAtoms() if atom.GetSymbol() == "C"]
    to_carbon = sum(other.GetSymbol() == "C" for atom in carbons for other in atom.GetNeighbors()) / 2
    bonds = max(1, to_carbon + sum(atom.GetTotalNumHs() for atom in carbons))
    speed = math.log(compound.oh_rate_cm3_s / bonds / (_OH_RATE / _BONDS))
    return [
        *(
            1,
            math.log(bonds / CalcExactMolWt(molecule) / (_BONDS / _MOLAR_MASS)),
            min(speed, 0),
            max(speed, 0),
            len(carbons),
        ),
        *(compound.family == family for family in families),
        *(molecule.HasSubstructMatch(Chem.MolFromSmarts(motif)) for motif in _MOTIFS),
    ]


def fit(terms: Numbers, pocps: Numbers, start: Numbers | None = None) -> Numbers:
    """The coefficients, searched for from `start` if it is given. An estimate is `exp(terms @ coefficients)`."""
    from scipy.optimize import least_squares

    shrinkage = np.where(np.arange(terms.shape[1]) < _CONTINUOUS, 0, _SHRINKAGE)
    solved = least_squares(
        lambda found: np.concatenate([np.exp(terms @ found) - pocps, shrinkage * found]),
        np.eye(terms.shape[1])[0] * math.log(100) if start is None else start,
        lambda found: np.vstack([np.exp(terms @ found)[:, None] * terms, np.diag(shrinkage)]),
        loss="soft_l1",
        f_scale=_ROBUST_FROM,
    )
    return np.asarray(solved.x)
