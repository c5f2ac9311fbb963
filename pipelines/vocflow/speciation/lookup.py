"""What a name means by itself, before a table's evidence is weighed."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from vocflow.chemistry.lumps import read_lump, says_nothing
from vocflow.chemistry.name_forms import geometry, group_stem, parts_of, respellings
from vocflow.chemistry.names import name_key, slug
from vocflow.chemistry.nomenclature import is_chemical_name, names_a_family
from vocflow.chemistry.pairs import members_of
from vocflow.chemistry.table_formula import formula_as_name
from vocflow.libraries.chemicals_package import Substance
from vocflow.speciation.everyday import Product, petroleum_product, plain_name
from vocflow.speciation.known_species import KnownSpecies
from vocflow.speciation.made_species import isomers_of, made
from vocflow.speciation.strangers import Found, Species, Strangers, as_group, as_species

_VAGUE = ("formula", "isomer group", "lump")
_CODE = re.compile(r"\d{3}|^(?:agn-|ac1|ctk)")


@dataclass(frozen=True)
class Match:
    species: Species
    how: str
    is_trusted: bool = True
    """False for a trade or everyday name that only another's list of synonyms gives to this species."""


class Lookup:
    """Nothing is added to the known species here. `expected` has the names for which the package's tables are read."""

    def __init__(self, known: KnownSpecies, expected: Iterable[str] = ()) -> None:
        self.known = known
        self.expected = set(expected)

    @cached_property
    def strangers(self) -> Strangers:
        unlisted = (name for name in self.expected if not self.known.named(name) or members_of(name))
        return Strangers({form for name in unlisted for form in _forms(name)})

    def find(self, name: str) -> Match | None:
        """None also for a name whose parts disagree."""
        if found := self.listed(name):
            return found
        parts = self.parts(name)
        if len(parts) > 1:
            return None
        part = replace(parts[0], how=f"part, {parts[0].how}") if parts else None
        return _best([part], self._single(name), self._twice_named(name))

    def _twice_named(self, name: str) -> Iterator[Match | None]:
        """`Ethanol, ethyl alcohol`. A comma also inverts a name, so both sides must be names of the one species."""
        if len(sides := name.split(", ")) == 2:
            first, second = map(self.find, sides)
            if first and second and first.species["species_id"] == second.species["species_id"]:
                yield _best([first, second])

    def listed(self, name: str) -> Match | None:
        """By the name as it stands, in the lists that vocflow keeps and among the names of SPECIATE's species."""
        if species := self.known.declared(name):
            return Match(species, "registry")
        if (plain := plain_name(name)) and (found := self._meant(plain)):
            return replace(found, how="everyday name")
        species, product = self.known.named(name), petroleum_product(name)
        if species and (not product or species["kind"] != "compound"):
            return Match(species, "registry")
        return self.product(product) if product else None

    def _meant(self, plain: str) -> Match | None:
        species = self.known.named(plain)
        return Match(species, "registry") if species else _best(self._single(plain))

    def product(self, product: Product) -> Match:
        """The registry or SPECIATE may have it already, by its name or by its usual CAS number."""
        named = self.known.named(product.species["species"])
        known = [one for one in (named, self.known.by_cas.get(product.cas)) if one and one["kind"] == "mixture"]
        return Match(known[0] if known else dict(product.species), "petroleum")

    def parts(self, name: str) -> list[Match]:
        """The different species that the parts of `2-methylpropane; isobutane` name."""
        if len(parts := parts_of(name)) < 2 or group_stem(name) not in (None, name[:-1]) or read_lump(name):
            return []
        found = [one for part in parts if (one := self.listed(part) or _best(self._single(part)))]
        if not found:
            return []
        first, *others = sorted([one for one in found if one.is_trusted] or found, key=lambda one: one.how in _VAGUE)
        different = {one.species["species_id"]: one for one in others if not _describes(one, first.species)}
        return [first, *different.values()]

    def _single(self, name: str) -> Iterator[Match | None]:
        """Each way to find it, the surest first. The slow ones are last, and are tried only if they are needed."""
        spellings = [name, *respellings(name)]
        for spelling in spellings:
            yield self.listed(spelling) if spelling != name else None
            if species := self.known.by_synonym(spelling):
                # A trade name is a fair name for a mixture.
                is_trusted = spelling == name if species["kind"] == "mixture" else is_chemical_name(spelling)
                yield Match(species, "speciate", is_trusted)
        yield self._by_form(name)
        yield from (Match(species, "spelling") for one in spellings if (species := self.known.by_sound(one)))
        if stem := group_stem(name):
            yield self._group(stem)
            return
        if (species := self.known.group(name)) and species["kind"] == "isomer_group":
            yield Match(species, "isomer group")
        yield from map(self._from_the_package, spellings)

    def _by_form(self, name: str) -> Match | None:
        if says_nothing(name) and (species := self.known.declared("unspeciated")):
            return Match(species, "unidentified")
        if lump := read_lump(name):
            listed = self.known.declared(lump.name) or self.known.declared(plain_name(lump.name) or "")
            new = made(lump.name, "mixture", lump.series.family, lump.formula, lump.note)
            return Match(listed or self.known.lump(lump) or new, "lump")
        if formula := formula_as_name(re.sub(r"(?i)^(?:other |isomers? of )+| \(?isomers?\)?$", "", name)):
            return Match(self._isomers(formula), "formula")
        return None

    def _isomers(self, formula: str) -> Species:
        group = isomers_of(formula)
        alkanes = self.known.declared(f"C{group['carbon_number']:g} alkanes") if group["family"] == "alkane" else None
        return alkanes or self.known.named(f"isomers of {formula}") or group

    def _group(self, stem: str) -> Match | None:
        """Its formula is that of the compound whose name it is the plural of."""
        name = f"{stem.lower()}s"
        if species := self.known.group(stem) or self.known.named(name):
            return Match(species, "isomer group")
        member = _best(self._members(stem))
        if member is None:
            return None
        species = as_group(name, member.species) if member.species["kind"] == "compound" else member.species
        return Match(species, "isomer group", member.is_trusted)

    def _members(self, stem: str) -> Iterator[Match | None]:
        yield self.listed(stem)
        if species := self.known.by_synonym(stem):
            yield Match(species, "speciate", is_chemical_name(stem))
        if species := self.known.by_sound(stem):
            yield Match(species, "spelling")
        found = self.strangers.find(stem) if ", " not in stem else None
        if found and (species := as_species(f"{stem.lower()}s", found, is_group=True)):
            yield Match(species, "chemicals", _is_trusted(stem, found.substance))

    def _from_the_package(self, name: str) -> Match | None:
        if not (found := self.strangers.find(name)):
            return None
        if not found.is_one_isomer:
            return self._group(name)
        species = self.of_substance(found.substance)
        if species and geometry(name) != geometry(species["species"]):
            return None if geometry(name) else self._group(name)
        return Match(species, "chemicals", _is_trusted(name, found.substance)) if species else None

    def of_substance(self, substance: Substance) -> Species | None:
        """The known species that a substance of the package is, or a new one. It may be known by another number."""
        named = (self.known.named(name) or self.known.by_synonym(name) for name in substance.names[:2])
        # Where a substance has no common name, the package has a catalogue's code in its place.
        name = substance.names[0 if _CODE.search(substance.names[1]) else 1]
        namesake = self.known.by_id.get(slug(name))
        same = next((one for one in (*named, namesake) if one and one["formula"] == substance.formula), None)
        new = None if same else as_species(name, Found(substance, True), is_group=False)
        return self.known.by_cas.get(substance.cas) or same or new


def _best(*ways: Iterable[Match | None]) -> Match | None:
    """The first match that is trusted, or else the first."""
    first = None
    for found in (one for way in ways for one in way):
        if found and found.is_trusted:
            return found
        first = first or found
    return first


def _is_trusted(name: str, substance: Substance) -> bool:
    is_own = name_key(name) in map(name_key, substance.names[:2]) and not names_a_family(name)
    return is_own or is_chemical_name(name)


def _describes(second: Match, species: Species) -> bool:
    """Whether a second name only repeats or describes the first, as in `butane (C4)` or `white spirit (naphtha)`."""
    other = second.species
    if second.how == "lump":
        is_of_a_product = species["kind"] == "mixture" and not read_lump(species["species"])
        return is_of_a_product or bool(other.get("carbon_number") == species.get("carbon_number"))
    if other["species_id"] == species["species_id"] or other["kind"] == species["kind"] == "mixture":
        return True
    return second.how in _VAGUE and bool(other["formula"] == species["formula"])


def _forms(name: str) -> Iterator[str]:
    """Every text that may be sought in the package for the sake of this name."""
    for member in (name, *members_of(name), *name.split(", ")):
        for part in (member, *parts_of(member)):
            for form in filter(None, (part, *respellings(part), group_stem(part))):
                yield from filter(None, (form, plain_name(form)))
