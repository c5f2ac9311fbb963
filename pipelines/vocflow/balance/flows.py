"""A flow into or out of a system, whichever file it was read from."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from vocflow.inventories.units import tonnes_per

CATEGORIES = ("resource", "air", "water", "ground", "technosphere")
# Units that life cycle inventories use beyond those of emission inventories. Here mg is never a megagram.
_TONNES_IN = {
    **{"pg": 1e-18, "ng": 1e-15, "ug": 1e-12, "µg": 1e-12, "μg": 1e-12, "mg": 1e-9},
    **{"lb": 0.45359237e-3, "lb av": 0.45359237e-3, "oz av": 0.028349523125e-3},
    **{"sh tn": 0.90718474, "short ton": 0.90718474, "long tn": 1.0160469088},
}


@dataclass(frozen=True)
class System:
    name: str
    year: int | None = None
    sector: str | None = None
    """A sector and a year attach the system to that source of an inventory."""
    source: str | None = None
    dataset: str | None = None
    country: str | None = None


@dataclass(frozen=True)
class Flow:
    system: System
    name: str
    category: str | None
    """One of CATEGORIES, or None for an emission whose medium is not given."""
    is_input: bool
    amount: float
    unit: str
    mass_t: float | None
    source_file: str
    location: str
    cas: str | None = None
    formula: str | None = None
    synonyms: tuple[str, ...] = ()
    stated: Mapping[str, float] = field(default_factory=dict)
    """Mass fractions by element symbol, where the user gives them."""


def tonnes_in(unit: str) -> float | None:
    """The tonnes in one of this unit, or None if it is not a unit of mass."""
    try:
        return _TONNES_IN.get(unit) or tonnes_per(unit)
    except ValueError:
        return None
