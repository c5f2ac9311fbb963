"""The classes of compounds that one way of sampling sees and another misses."""

from typing import Literal, get_args

CompoundClass = Literal[
    "light hydrocarbons",
    "middle hydrocarbons",
    "heavy hydrocarbons",
    "carbonyls",
    "alcohols",
    "acids",
    "other oxygenates",
    "nitrogen compounds",
    "sulphur compounds",
    "halocarbons",
]
COMPOUND_CLASSES: tuple[CompoundClass, ...] = get_args(CompoundClass)

_HYDROCARBONS = ("alkane", "cycloalkane", "alkene", "alkyne", "terpene", "aromatic", "mixed hydrocarbons")
_BY_FAMILY: dict[str | None, CompoundClass] = {
    "aldehyde": "carbonyls",
    "ketone": "carbonyls",
    "alcohol": "alcohols",
    "acid": "acids",
    "nitrogen compound": "nitrogen compounds",
    "sulphur compound": "sulphur compounds",
    "halocarbon": "halocarbons",
}
# A sorbent tube does not hold what has fewer carbon atoms than the first, and a canister does not give back the second.
_LIGHTEST_ON_A_TUBE, _TOO_HEAVY_FOR_A_CANISTER = 6, 12


def compound_class(family: str | None, carbon_number: float | None) -> CompoundClass | None:
    """None for mass of which too little is known."""
    if family in _HYDROCARBONS and carbon_number:
        if carbon_number < _LIGHTEST_ON_A_TUBE:
            return "light hydrocarbons"
        return "middle hydrocarbons" if carbon_number < _TOO_HEAVY_FOR_A_CANISTER else "heavy hydrocarbons"
    return None if family in (None, "unspeciated", *_HYDROCARBONS) else _BY_FAMILY.get(family, "other oxygenates")
