"""Which ingredients of a safety data sheet do not evaporate, and the evidence for each."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from vocflow.chemistry.cas import is_of_no_one_compound
from vocflow.chemistry.formula import atoms
from vocflow.chemistry.table_formula import formulas_meant, has_carbon
from vocflow.libraries.chemicals_package import boiling_points_k, formula_of, solids_k

# Directive 2004/42/EC, article 2: a VOC has an initial boiling point of 250 °C or less.
_HIGHEST_BOILING_C = 250
# A compound that melts above this, and has no measured boiling point, is taken to decompose before it boils.
_HIGHEST_MELTING_C = 120
_ZERO_C = 273.15
_BUILTIN_REGISTRY = "assets/reference/species.csv"
# About how many carbons of a straight chain raise a boiling point as much as one atom of each element does.
_AS_CARBONS = {
    "C": 1,
    "H": 0,
    "F": -0.1,
    "Si": -1,
    "O": 1.1,
    "N": 1.8,
    "P": 2,
    "S": 2.5,
    "Cl": 1.7,
    "Br": 2.7,
    "I": 3.8,
}
_CARBONS_A_RING_OR_DOUBLE_BOND = 0.25
# Tetradecane boils at 254 °C.
_LONGEST_VOLATILE_CHAIN = 14
# Some listed boiling points were measured in a vacuum. A low one is not believed of a compound this heavy.
_SURELY_TOO_LONG_CHAIN = 18
# A mixture begins to boil well below its middle, for which its formula stands.
_HEAVIEST_VOLATILE_MIXTURE = 16

_METALS = (
    "sodium|natrium|potassium|kalium|lithium|calcium|magnesium|barium|strontium|zinc|zink|[ck]obalt|[cz]ir[ck]oni"
    "|mangan|cerium|copper|kupfer|iron|eisen|lead|alumin|titan|chromium|bismuth|nickel|ammonium|(?:butyl|octyl)tin"
)
# These are volatile, although their names have a word of the kinds below.
_VOLATILE = re.compile(
    r"(?:essential|pine|orange|lemon|lime|citrus|peel|eucalyptus|lavender|mint|tea tree|turpentine|fusel|fuel|gas) oil"
    r"|oils?(?: of |, )(?:turpentine|orange|lemon|pine)|terpen|naphtha\b|spirit|propellant|monomer\b|thinner"
    r"|(?:iso|cyclo|n)-?paraffin|low boiling"
)
_KINDS = {
    "a resin or polymer": r"resin|r[ée]sine|harz|hars\b|poly(?!cyclic)|pol[ií]m[eè]r|oligomer|alkyd|\bepoxy\b|latex"
    r"|rubber|cellulos|rosin|colophon|shellac|binder|bindemittel|bitumen|asphalt|starch|\bgum\b|silicone|dimethicone"
    r"|siloxanes and|carbomer|\bp[ep]g\b|\bpvc\b|\bptfe\b|epichlorh?o?hydrin\)|树脂",
    "a pigment or filler": r"pigment|\bdyes?\b|colou?rant|farbstoff|\bc\.? ?i\.? ?\d{5}|phthalocyanin|carbon black"
    r"|filler|füllstoff|extender|\btalc|kaolin|\bclay|\bmica\b|silica|quartz|bentonite|limestone|chalk|dolomite|baryte"
    r"|barite|wollastonite|zeolit|diatomac|kieselgu|cement|graphite|颜料|填料",
    "a surfactant": r"surfactant|tensid|tensio|emulsifier|dispersant|wetting agent|ethoxyl|propoxyl|alkoxylat|\bsoap"
    r"|(?:laur|cete|ceteare|stear|par|dec|ol)eth-?\d|sul(?:f|ph)on(?:ate|ic acid)|betaine|glucoside|sorbitan"
    r"|quaternary|cocamid|amine oxide|n-oxides",
    "a salt or metal soap": rf"\b(?:di|tri|tetra)?(?:{_METALS})|\bsalts?\b|salz\b|\bdriers?\b|si[ck]+ati[vf]",
    "a wax": r"\bwax|wachs|\bcire\b|\bcera\b|petrolatum|vaseline|lanolin",
    "an oil or fat": r"\boils?\b|öl\b|\bhuile|\baceite|\bolio\b|paraffinum|(?:heavy|light) (?:paraffinic|naphthenic)"
    r"|grease|tallow|fatty acid|glyceride|lecithin",
    "a plasticiser": r"plastici[sz]er|weichmacher|phthalat|chlorinated paraffin|alkanes, c[\d-]+, chloro",
    "a biocide": r"biocide|preservative|fungicide|isothiazol|bronopol|pyrithion|butylcarbamate|paraben|benzalkonium",
}


@dataclass(frozen=True)
class Ingredient:
    name: str
    cas: str | None = None
    species: Mapping[str, Any] | None = None
    """The row of the species that it resolves to, as `Resolver.species` gives it."""


def why_not_volatile(ingredients: Iterable[Ingredient]) -> list[str | None]:
    """For each, a phrase such as "it boils at 290 °C". None for what is volatile, and for what is unknown."""
    return [_why(ingredient) for ingredient in ingredients]


def _why(ingredient: Ingredient) -> str | None:
    species = ingredient.species or {}
    if species.get("kind") in (None, "unspeciated", "unresolved"):
        by_name = _by_name(ingredient.name)
        cas = ingredient.cas
        return by_name or (_by_properties(cas, formula_of(cas)) if cas and not is_of_no_one_compound(cas) else None)
    if species["kind"] == "mixture":
        return _of_mixture(ingredient.name, species)
    if species.get("source_file") == _BUILTIN_REGISTRY:
        return _by_elements(species["formula"])
    cas = species["cas"] or ingredient.cas
    by_properties = _by_properties(cas, species["formula"])
    if cas in boiling_points_k():
        # The sheet's own name may only say what the compound is for, as "resin solvent" does.
        return by_properties or _by_name(species["species"])
    return _by_name(ingredient.name) or by_properties


def _of_mixture(name: str, species: Mapping[str, Any]) -> str | None:
    if species.get("source_file") == _BUILTIN_REGISTRY:
        return None
    if by_name := _by_name(name):
        return by_name
    if (carbons := species["carbon_number"] or 0) > _HEAVIEST_VOLATILE_MIXTURE:
        return f"it has about {carbons:g} carbons, so it boils above {_HIGHEST_BOILING_C} °C"
    return None


def _by_name(name: str) -> str | None:
    text = name.lower()
    kind = next((kind for kind, pattern in _KINDS.items() if re.search(pattern, text)), None)
    return f"its name is that of {kind}" if kind and not _VOLATILE.search(text) else None


def _by_properties(cas: str | None, printed_formula: str | None) -> str | None:
    kelvin = boiling_points_k().get(cas or "")
    if kelvin and (celsius := round(kelvin - _ZERO_C)) > _HIGHEST_BOILING_C:
        return f"it boils at {celsius} °C"
    if (melts_c := round(solids_k().get(cas or "", 0) - _ZERO_C)) > _HIGHEST_MELTING_C:
        return f"it is a solid that melts at {melts_c} °C"
    formula = next(iter(formulas_meant(printed_formula)), None)
    if formula is None:
        return None
    if has_carbon(formula) and like_chain_of(formula) >= (
        _SURELY_TOO_LONG_CHAIN if kelvin else _LONGEST_VOLATILE_CHAIN
    ):
        return f"its formula, {formula}, suggests that it boils above {_HIGHEST_BOILING_C} °C"
    return _by_elements(formula)


def _by_elements(formula: str) -> str | None:
    is_salt = atoms(formula).keys() - _AS_CARBONS.keys() - {"B"}
    return f"its formula, {formula}, is that of a salt or mineral" if is_salt else None


def like_chain_of(formula: str) -> float:
    """The carbons of the straight alkane that boils at about the same temperature as an organic compound."""
    counts = atoms(formula)
    ends = sum(counts.get(symbol, 0) for symbol in ("H", "F", "Cl", "Br", "I"))
    unsaturation = counts["C"] + counts.get("Si", 0) + 1 + (counts.get("N", 0) - ends) / 2
    chain = sum(_AS_CARBONS.get(symbol, 1) * count for symbol, count in counts.items())
    return chain + _CARBONS_A_RING_OR_DOUBLE_BOND * unsaturation
