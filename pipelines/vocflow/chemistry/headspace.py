"""The vapour over a liquid mixture, by Raoult's law with activity coefficients (Harley 1999)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from vocflow.chemistry.saturation import Saturation, saturation_pressure

PA_PER_PSI = 6894.757
ZERO_CELSIUS_K = 273.15
CLASSES = ("paraffins", "naphthenes", "olefins", "aromatics", "mtbe", "alcohols")
IDEAL = "ideal"
"""In place of a fuel: every coefficient is 1."""

_CLASS_OF_FAMILY = {
    "alkane": "paraffins",
    "mixed hydrocarbons": "paraffins",
    "cycloalkane": "naphthenes",
    **dict.fromkeys(("alkene", "alkyne", "terpene"), "olefins"),
    "aromatic": "aromatics",
    "alcohol": "alcohols",
}
_MTBE = "1634-04-4"
# The letter's data on activity coefficients span 25 to 60 °C.
_SUPPORTED_K = (298, 333.15)
_POSSIBLE_K = (200, 600)
# Mass fractions of oxygenate in the letter's fuels. 2 % of oxygen is 11 % of MTBE.
_OXYGENATES = {"mtbe": {"mtbe": 0.11}, "ethanol_2": {"alcohols": 0.0575}, "ethanol_3_5": {"alcohols": 0.101}}
# How far a liquid may be from those before a warning. The letter gives no bounds, so these are assumptions.
_NEAR_ENOUGH = {"mtbe": 0.05, "alcohols": 0.015}
_NOTABLE_FRACTION = 0.01


@dataclass(frozen=True)
class Component:
    species_id: str
    species: str
    cas: str | None
    family: str | None
    molar_mass_g_mol: float | None
    mass_fraction: float

    @property
    def compound_class(self) -> str | None:
        return "mtbe" if self.cas == _MTBE else _CLASS_OF_FAMILY.get(self.family or "")


@dataclass(frozen=True)
class Vapour:
    liquid: Component
    activity_coefficient: float
    saturation: Saturation | None
    partial_pressure_pa: float
    mass_fraction: float


@dataclass(frozen=True)
class Headspace:
    vapours: list[Vapour]
    pressure_pa: float
    unmodelled_fraction: float
    """The share of the liquid's mass that has no saturation pressure, and so adds nothing to the vapour."""
    warnings: list[str]


def coefficients_for(
    fuel: str, fuels: Mapping[str, Mapping[str, float]], own: Mapping[str, float] | None = None
) -> dict[str, float]:
    """A fuel's coefficients by class, with any that the user replaces. Raises ValueError for an unknown name."""
    if fuel != IDEAL and fuel not in fuels:
        raise ValueError(f'the fuel "{fuel}" is not known. Choose one of {", ".join([*sorted(fuels), IDEAL])}')
    for name, value in (own or {}).items():
        if name not in CLASSES or not 0 < value < float("inf"):
            raise ValueError(f'"{name}" must be one of {", ".join(CLASSES)}, with a coefficient above zero')
    return {**fuels.get(fuel, {}), **(own or {})}


def headspace(
    liquid: Sequence[Component], temperature_k: float, coefficients: Mapping[str, float], fuel: str = IDEAL
) -> Headspace:
    """P_i = gamma_i x_i Psat_i. A class with no coefficient is ideal. `fuel` is what the coefficients are for."""
    if not _POSSIBLE_K[0] <= temperature_k <= _POSSIBLE_K[1]:
        raise ValueError("{:g} K is outside {} to {} K. Is it in Celsius".format(temperature_k, *_POSSIBLE_K))
    weighed = [part for part in liquid if part.molar_mass_g_mol and part.mass_fraction > 0]
    moles = {part: part.mass_fraction / (part.molar_mass_g_mol or 1) for part in weighed}
    saturations = {part: saturation_pressure(part.cas, temperature_k) if part.cas else None for part in weighed}
    if not any(saturations.values()):
        raise ValueError("no species of the liquid has a saturation pressure. Name single compounds")
    # Mass of unknown make-up dilutes the rest, and is taken to have their mean molar mass.
    whole = sum(part.mass_fraction for part in liquid)
    all_moles = sum(moles.values()) * whole / sum(part.mass_fraction for part in weighed)
    gammas = {part: coefficients.get(part.compound_class or "", 1.0) for part in liquid}
    pressures = {
        part: gammas[part] * moles[part] / all_moles * found.pressure_pa for part, found in saturations.items() if found
    }
    masses = {part: pressure * (part.molar_mass_g_mol or 0) for part, pressure in pressures.items()}
    total = sum(masses.values())
    vapours = [
        Vapour(part, gammas[part], saturations.get(part), pressures.get(part, 0.0), masses.get(part, 0.0) / total)
        for part in liquid
    ]
    unmodelled = sum(part.mass_fraction for part in liquid if part not in pressures) / whole
    warnings = [*_outside_support(liquid, temperature_k, coefficients, fuel)] if fuel != IDEAL else []
    if unmodelled > _NOTABLE_FRACTION:
        warnings.append(f"{100 * unmodelled:.1f} % of the liquid has no saturation pressure, and adds no vapour.")
    return Headspace(vapours, sum(pressures.values()), unmodelled, warnings)


def _outside_support(
    liquid: Sequence[Component], temperature_k: float, coefficients: Mapping[str, float], fuel: str
) -> Iterator[str]:
    if not _SUPPORTED_K[0] <= temperature_k <= _SUPPORTED_K[1]:
        yield f"{temperature_k - ZERO_CELSIUS_K:.0f} °C is outside the 25 to 60 °C of the coefficients' data."
    for name, margin in _NEAR_ENOUGH.items():
        found = sum(part.mass_fraction for part in liquid if part.compound_class == name)
        expected = _OXYGENATES.get(fuel, {}).get(name, 0.0)
        if abs(found - expected) > (margin if expected else _NOTABLE_FRACTION):
            yield f"the liquid has {100 * found:.1f} % of {name}, but the fuel {fuel} has {100 * expected:g} %."
    other = sum(part.mass_fraction for part in liquid if part.compound_class not in coefficients)
    if other > _NOTABLE_FRACTION:
        yield f"{100 * other:.1f} % of the liquid is in no class of the fuel {fuel}, and is taken as ideal."
