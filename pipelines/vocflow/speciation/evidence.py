"""What a table prints beside a name that can prove it or contradict it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from vocflow.chemistry.cas import cas_numbers_in, without_cas_numbers
from vocflow.chemistry.formula import atoms, molar_mass
from vocflow.chemistry.table_formula import formula_as_name, formulas_meant, has_carbon, hill

_INCHI = re.compile(r"(?:InChI=)?1S?/(([^/]+)(?:/\S*)?)")
_INCHI_KEY = re.compile(r"(?:InChIKey=)?([A-Z]{14}-[A-Z]{10}-[A-Z])")
_PROTON_G_MOL = 1.007
# A table may round to whole numbers.
_MASS_TOLERANCE_G_MOL = 0.55
# A mass spectrometer sees the commonest isotope, which for these elements is lighter than the mean by so much.
_LIGHTER_ISOTOPE_G_MOL = {"Cl": 0.48, "Br": 0.99, "S": 0.09, "Si": 0.11}


@dataclass(frozen=True)
class Evidence:
    cas: str | None = None
    formulas: tuple[str, ...] = ()
    """What the printed formula may stand for, or else the InChI's. The likeliest is first."""
    inchi: str | None = None
    """An InChI without its prefix, or an InChIKey."""
    molar_mass_g_mol: float | None = None

    @property
    def formula(self) -> str | None:
        return next(iter(self.formulas), None)

    @property
    def inchi_formula(self) -> str | None:
        """None for an InChIKey, and for an InChI of several molecules."""
        layer, slash, _ = (self.inchi or "").partition("/")
        return next(iter(formulas_meant(layer)), None) if slash and "." not in layer else None

    def proves(self, species: Mapping[str, Any]) -> bool:
        return bool(self.formulas or self.molar_mass_g_mol) and not self.against(species)

    def against(self, species: Mapping[str, Any]) -> str | None:
        """What contradicts the species, such as "the formula C7H8". A formula that is printed outranks a mass."""
        if not (formula := species["formula"]) or species["kind"] not in ("compound", "isomer_group"):
            return None
        if self.formulas:
            return None if hill(formula) in self.formulas else f"the formula {self.formula}"
        if self.molar_mass_g_mol and not _may_weigh(formula, self.molar_mass_g_mol):
            return f"the molar mass {self.molar_mass_g_mol:g}"
        return None


def _may_weigh(formula: str, printed: float) -> bool:
    """As it is, or with the proton that it takes in PTR-MS."""
    mean = molar_mass(formula)
    lightest = mean - sum(_LIGHTER_ISOTOPE_G_MOL.get(symbol, 0) * count for symbol, count in atoms(formula).items())
    masses = (mass + proton for mass in (mean, lightest) for proton in (0, _PROTON_G_MOL))
    return any(abs(printed - mass) <= _MASS_TOLERANCE_G_MOL for mass in masses)


def read_evidence(
    name: str, cas: str | None = None, formula: str | None = None, inchi: str | None = None, mass: float | None = None
) -> tuple[str, Evidence]:
    """The name without a CAS number or formula that it carries, and all the evidence. Junk is no evidence."""
    if len(numbers := cas_numbers_in(name)) == 1:
        cas = cas or numbers[0]
    name = without_cas_numbers(name)
    carrying = re.fullmatch(r"(.+?),? ?[(\[](\S+)[)\]]|([^+&/]+?[a-z]),? ([CH]\S+)", name)
    if carrying and (carried := formula_as_name(carrying[2] or carrying[4])):
        name, formula = carrying[1] or carrying[3], formula if formulas_meant(formula) else carried
    text = re.sub(r"\s", "", inchi or "")
    found = _INCHI.fullmatch(text) or _INCHI_KEY.fullmatch(text)
    structure = found[1] if found else None
    formulas = formulas_meant(formula) or formulas_meant(Evidence(inchi=structure).inchi_formula)
    return name, Evidence(cas, tuple(filter(has_carbon, formulas)), structure, mass if mass and mass > 0 else None)
