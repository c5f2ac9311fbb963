"""Weighing what a name means against the CAS number, InChI, formula and molar mass that are printed with it."""

from dataclasses import dataclass, replace

from vocflow.chemistry.cas import is_of_no_one_compound
from vocflow.chemistry.name_forms import group_stem
from vocflow.chemistry.table_formula import hill
from vocflow.libraries.chemicals_package import connections
from vocflow.speciation.everyday import petroleum_product
from vocflow.speciation.evidence import Evidence
from vocflow.speciation.lookup import Lookup, Match
from vocflow.speciation.made_species import from_inchi, with_formula
from vocflow.speciation.strangers import Species, may_be_one_compound

# A match of any other kind is given up when the table's formula or molar mass contradicts it.
_FIRM = ("registry", "cas", "inchi")
_REMEDY = "Add it to assets/reference as a synonym or a species."


@dataclass(frozen=True)
class Verdict:
    """With no match and no problem, nothing at all was found."""

    match: Match | None
    problem: str | None = None


def weigh(name: str, evidence: Evidence, lookup: Lookup) -> Verdict:
    verdict = _by_identifiers(name, evidence, lookup)
    if (match := verdict.match) is None:
        return verdict
    species = match.species
    if against := evidence.against(species):
        clash = f'"{name}" is printed with {against}, but {species["species"]} is {species["formula"]}.'
        if match.how in _FIRM:
            return Verdict(match, verdict.problem or f"{clash} It is still taken as {species['species']}.")
        return Verdict(None, f"{clash} It is left unresolved. {_REMEDY}")
    if not match.is_trusted and not evidence.proves(species):
        return Verdict(None, _unproved(name, species))
    if evidence.formula and species["kind"] in ("mixture", "unspeciated") and match.how != "cas":
        return replace(verdict, match=replace(match, species=with_formula(species, evidence.formula)))
    return verdict


def _unproved(name: str, candidate: Species) -> str:
    return (
        f'"{name}" is not in the registry. A list of synonyms gives it to {candidate["species"]}, but nothing in the '
        f"table proves that. {_REMEDY}"
    )


def _by_identifiers(name: str, evidence: Evidence, lookup: Lookup) -> Verdict:
    """A CAS number that the registry knows outranks a name, and the registry's names outrank any other identifier."""
    if numbered := lookup.known.by_cas.get(evidence.cas):
        named = lookup.listed(name)
        agrees = not named or named.species == numbered or _are_both_lumps(named.species, numbered, lookup)
        return Verdict(Match(numbered, "cas"), None if agrees else _outranked(name, evidence, Match(numbered, "cas")))
    named, identified = lookup.find(name), _identified(name, evidence, lookup)
    if identified is None:
        return _beside_unknown_number(name, evidence.cas, named, lookup) if named and evidence.cas else Verdict(named)
    if not named or not named.is_trusted or named.species["kind"] == "unspeciated":
        return Verdict(identified)
    return _reconciled(name, evidence, named, identified, lookup)


def _are_both_lumps(named: Species, numbered: Species, lookup: Lookup) -> bool:
    """One number serves many petroleum products, so only the reference files can say that it is the wrong one."""
    return named["kind"] == numbered["kind"] == "mixture" and not (
        named["cas"] and lookup.known.declared(numbered["species"])
    )


def _identified(name: str, evidence: Evidence, lookup: Lookup) -> Match | None:
    """By a CAS number that the registry lacks, or else by an InChI."""
    if evidence.cas and (product := petroleum_product(evidence.cas)):
        return replace(lookup.product(product), how="cas")
    for how, identifier in (("cas", evidence.cas if may_be_one_compound(name) else None), ("inchi", evidence.inchi)):
        substance = lookup.strangers.identified_by(identifier) if identifier else None
        if substance and (species := lookup.of_substance(substance)):
            return Match(species, how)
    if evidence.inchi and (formula := evidence.inchi_formula) in evidence.formulas:
        return Match(from_inchi(name, evidence.inchi, formula), "inchi")
    return None


def _reconciled(name: str, evidence: Evidence, named: Match, identified: Match, lookup: Lookup) -> Verdict:
    ours, theirs = named.species, identified.species
    if ours["kind"] == "mixture":
        # Of a petroleum product, a number says more than a name such as "naphtha", and less than a range of carbons.
        return Verdict(identified if named.how == "petroleum" and theirs["kind"] == "mixture" else named)
    if ours["formula"] and theirs["kind"] != "mixture" and hill(ours["formula"]) == hill(theirs["formula"]):
        if ours["kind"] == "isomer_group":
            # An identifier supplies the locants that a name lacks, but does not make one compound of a plural.
            return Verdict(named if named.how == "registry" or group_stem(name) else identified)
        if _may_be_the_same(ours, theirs, evidence, lookup):
            return Verdict(named)
    if named.how == "registry" or evidence.against(theirs):
        printed = evidence.cas if identified.how == "cas" else f"the InChI of {theirs['species']}"
        own = f"the registry gives it {ours['cas']}" if identified.how == "cas" and ours["cas"] else "that is not it"
        return Verdict(named, f'"{name}" is printed with {printed}, but {own}. The name is used.')
    return Verdict(identified, _outranked(name, evidence, identified))


def _may_be_the_same(ours: Species, theirs: Species, evidence: Evidence, lookup: Lookup) -> bool:
    """For two compounds of one formula: unless their atoms are known to be joined differently."""
    own = lookup.strangers.inchi_of(ours["cas"])
    if own is None:
        return not ours["cas"] or theirs["cas"] in (None, ours["cas"])
    other = lookup.strangers.inchi_of(theirs["cas"]) or evidence.inchi or ""
    return ours["cas"] == theirs["cas"] or connections(own) == connections(other)


def _outranked(name: str, evidence: Evidence, identified: Match) -> str:
    species = identified.species["species"]
    if identified.how == "cas":
        return f'"{name}" is printed with {evidence.cas}, the CAS number of {species}. The number is used.'
    return f'"{name}" is printed with the InChI of {species}. The InChI is used.'


def _beside_unknown_number(name: str, cas: str, named: Match, lookup: Lookup) -> Verdict:
    """The package lists a compound's older numbers among its synonyms, but also those of its polymers and mixtures."""
    own = named.species["cas"]
    if not own and (named.how == "registry" or named.species["kind"] != "compound"):
        return Verdict(named)
    substance = lookup.strangers.identified_by(own) if own else None
    if own == cas or (substance and cas in substance.names and not is_of_no_one_compound(cas)):
        return Verdict(replace(named, is_trusted=named.is_trusted or may_be_one_compound(name)))
    if named.how == "registry":
        return Verdict(named, f'"{name}" is printed with {cas}, but the registry gives it {own}. The name is used.')
    return Verdict(None, f'"{name}" reads as {named.species["species"]}, but {cas} is not its CAS number. {_REMEDY}')
