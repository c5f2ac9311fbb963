"""Compounds that a table reports together, because they elute together or weigh the same. They stay one species."""

from collections.abc import Sequence

from vocflow.chemistry.lumps import read_lump, says_nothing
from vocflow.chemistry.pairs import members_of
from vocflow.speciation.everyday import petroleum_product
from vocflow.speciation.evidence import Evidence
from vocflow.speciation.lookup import Lookup, Match
from vocflow.speciation.made_species import pair_of
from vocflow.speciation.strangers import Species
from vocflow.speciation.weighing import Verdict


def judge_pair(name: str, evidence: Evidence, lookup: Lookup) -> Verdict | None:
    """None for a name that is no pair. The CAS number of one member does not make a pair that member."""
    if not (names := members_of(name)):
        return None
    if declared := lookup.known.declared(name):
        is_several = declared["kind"] in ("isomer_group", "mixture") and evidence.cas
        return Verdict(Match(declared, "registry")) if is_several else None
    if read_lump(name) or says_nothing(name) or petroleum_product(name):
        return None
    found = {one: _member(one, evidence, lookup) for one in names}
    members = list({one["species_id"]: one for one in found.values() if one}.values())
    unknown = [one for one, species in found.items() if species is None]
    if not any(one["formula"] for one in members):
        return None
    if (named := lookup.known.named(name)) and (unknown or any(one["kind"] == "mixture" for one in members)):
        return Verdict(Match(named, "registry"))
    return _of_members(name, members, unknown, evidence, lookup)


def _member(name: str, evidence: Evidence, lookup: Lookup) -> Species | None:
    found = lookup.find(name)
    return found.species if found and (found.is_trusted or evidence.proves(found.species)) else None


def _of_members(name: str, members: list[Species], unknown: list[str], evidence: Evidence, lookup: Lookup) -> Verdict:
    if unknown and not evidence.formula:
        problem = f'"{name}" seems to name several compounds, but "{unknown[0]}" is not in the registry.'
        return Verdict(None, f"{problem} Add it, or the whole name, to assets/reference as a synonym or a species.")
    # Of an ion's readings, the formula is the one that a member has.
    formula = next((one["formula"] for one in members if one["formula"] in evidence.formulas), evidence.formula)
    pair = members[0] if len(members) == 1 and not unknown else pair_of(members, unknown, formula)
    clashes = [evidence.against(one) for one in members]
    # A molar mass may be the mean of the members', where they differ.
    if all(clashes) and pair["formula"]:
        return Verdict(None, f'"{name}" is printed with {clashes[0]}, which fits none of the compounds that it names.')
    return Verdict(Match(pair if unknown else _listed(pair, members, lookup), "pair"))


def _listed(pair: Species, members: Sequence[Species], lookup: Lookup) -> Species:
    """The species that this pair is already, under whatever name, or else the pair. The registry's own comes first."""
    wanted = {one["species_id"] for one in members}
    for species in lookup.known.several:
        if species["formula"] == pair["formula"] and not species["cas"]:
            theirs = (lookup.find(name) for name in members_of(species["species"]))
            if {one and one.species["species_id"] for one in theirs} == wanted:
                return species
    return pair
