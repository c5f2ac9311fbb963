"""Emission factors of building materials over time, from the coefficients of the NRC database."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

TVOC, UNSPECIATED = "tvoc", "unspeciated"
POWER_LAW_FROM_H = 1.0
"""A bare power law is infinite at t = 0 where b > 0, so before this age it is held at its value then, which is a."""
_DRY_FIT_FROM_H = 24
REGIME_TOLERANCE = 0.1


@dataclass(frozen=True)
class Emitter:
    """One compound of one material. A dry material has only a and b."""

    material: str
    species_id: str
    species: str
    test_period_h: float
    a_mg_m2_h: float
    b: float
    m01_mg_m2: float | None = None
    km_m_h: float | None = None
    cv_mg_m3: float | None = None
    e1_mg_m2_h: float | None = None
    t1_h: float | None = None
    t2_h: float | None = None
    k_per_h: float | None = None

    @property
    def evaporates_until_h(self) -> float:
        return self.t1_h if self.t1_h and self.m01_mg_m2 else 0.0

    @property
    def power_law_from_h(self) -> float:
        return self.t2_h or POWER_LAW_FROM_H

    def evaporation(self, remaining_mg_m2: float, air_mg_m3: float) -> float:
        """Equation 1, in mg/m2/h. It is negative where the air holds more than the surface would give."""
        surface = (self.cv_mg_m3 or 0) * remaining_mg_m2 / (self.m01_mg_m2 or 1)
        return (self.km_m_h or 0) * (surface - air_mg_m3)

    def transition(self, age_h: float) -> float:
        """Equation 2; or the held power law, for a row that has no such regime."""
        if self.e1_mg_m2_h is None:
            return self.power_law(self.power_law_from_h)
        return self.e1_mg_m2_h * math.exp(-(self.k_per_h or 0) * (age_h - (self.t1_h or 0)))

    def power_law(self, age_h: float) -> float:
        """Equation 3."""
        return float(self.a_mg_m2_h * age_h**-self.b)


def cautions(emitters: Sequence[Emitter], from_age_h: float, to_age_h: float) -> Iterator[str]:
    """Where one material, between these ages, is outside what its test supports."""
    first = emitters[0]
    if to_age_h > first.test_period_h:
        yield f"{first.material} was tested for {first.test_period_h:g} h, so {to_age_h:g} h is an extrapolation."
    if first.t2_h is None and from_age_h < _DRY_FIT_FROM_H:
        yield (
            f"{first.material} has only a power law, which is an extrapolation before {_DRY_FIT_FROM_H} h. It is held "
            f"constant in the first {POWER_LAW_FROM_H:g} h."
        )
    if growing := [one.species for one in emitters if one.b < 0]:
        yield f"{first.material} has a negative exponent for {', '.join(growing)}, so that grows without limit."
    if absent := [one.species for one in emitters if one.a_mg_m2_h == 0]:
        yield f"{first.material} has a printed as zero for {', '.join(absent)}, so none is emitted."
    jumping = [
        one.species
        for one in emitters
        if one.t2_h and abs(one.power_law(one.t2_h) / one.transition(one.t2_h) - 1) > REGIME_TOLERANCE
    ]
    if jumping:
        yield f"the regimes of {first.material} do not meet for {', '.join(jumping)}. They are used as printed."


def as_profile(masses: Mapping[str, float]) -> tuple[dict[str, float], bool]:
    """Masses by species id, with TVOC less the named compounds as unspeciated; and whether they exceed TVOC."""
    named = {species: max(mass, 0.0) for species, mass in masses.items() if species != TVOC}
    rest = masses.get(TVOC, 0.0) - sum(named.values())
    return named | {UNSPECIATED: max(rest, 0.0)}, rest < 0
