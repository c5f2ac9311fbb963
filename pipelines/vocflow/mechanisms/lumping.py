"""Lumping each species into a mechanism's model species.

A compound that a model species lists goes to that one, and so do its stereoisomers and its racemate. Any other follows
the first rule that fits it.
"""

import difflib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from vocflow.chemistry.cas import is_valid_cas, tidy_cas
from vocflow.chemistry.formula import atoms, molar_mass
from vocflow.errors import InputError
from vocflow.files.declarations import LineFinder
from vocflow.mechanisms.spec import LumpingRule, Mechanism
from vocflow.mechanisms.unmapped import UNMAPPED
from vocflow.warehouse.catalogue import Catalogue, Row, UnknownNameError

_Path = tuple[int | str, ...]
_ONE_BOND = ("H", "F", "Cl", "Br", "I")


def unsaturation(formula: str) -> float:
    """The number of rings and double bonds in a molecule of this formula. A triple bond counts two."""
    count = atoms(formula)
    four_bonds, three_bonds = count.get("C", 0) + count.get("Si", 0), count.get("N", 0) + count.get("P", 0)
    return four_bonds + 1 + (three_bonds - sum(count.get(one, 0) for one in _ONE_BOND)) / 2


@dataclass(frozen=True)
class Lumper:
    """Applies one declared mechanism. `label` and `line_of` locate its lines, and `pocps` is by species id."""

    declared: Mechanism
    label: str
    line_of: LineFinder
    catalogue: Catalogue
    pocps: Mapping[str, float]
    oh_rates: Mapping[str, Row] = field(default_factory=dict)
    """The rows of species_oh_rates, by species id."""
    stereoisomers: Mapping[str, list[str]] = field(default_factory=dict)

    @cached_property
    def model_species(self) -> dict[str, Row]:
        """The rows of the table model_species, by name and in the order of the declaration."""
        rows = {}
        for position, (name, declared) in enumerate(self.declared.species.items(), start=1):
            own = self._species_ids(declared.compounds, ("species", name))
            formula = declared.formula or (self.catalogue.species[own[0]]["formula"] if own else None)
            if not formula and (declared.compounds or self.declared.conserves != "mass"):
                raise self._error(f"no formula is known for {name}. Give it one.", "species", name)
            like = self._species_ids((declared.reacts_like,), ("species", name)) if declared.reacts_like else own
            rates = (self.oh_rates[one]["oh_rate_cm3_s"] for one in like if formula and one in self.oh_rates)
            rows[name] = {
                **{"mechanism": self.declared.mechanism, "model_species": name, "position": position, "own": own},
                **{"formula": formula, "molar_mass_g_mol": formula and molar_mass(formula)},
                **{"carbon_number": formula and atoms(formula).get("C", 0), "oh_rate_cm3_s": next(rates, None)},
                **{"species_id": own[0] if own else None, "conserves": self.declared.conserves},
                **{"citation": self.declared.citation, **self._place("species", name)},
            }
        return rows

    def lumps(self) -> Iterator[Row]:
        """The rows of lumped_species: one for each species and each model species that takes some of its mass."""
        explicit = self._explicit()
        rules = [self._prepared(number, rule) for number, rule in enumerate(self.declared.rules)]
        in_rules = {one for _, named, _ in rules for one in named}
        for species_id, species in self.catalogue.species.items():
            alike = [] if species_id in in_rules else self.stereoisomers.get(species_id, [])
            listed = [species_id] if species_id in explicit else [one for one in alike if one in explicit]
            if listed:
                yield from self._as_listed(species, {explicit[one]: one for one in listed})
            elif fit := next(((rule, at) for rule, named, at in rules if self._fits(rule, named, species)), None):
                rule, place = fit
                weights = rule.to or {self._nearest(rule.nearest, species): 1}
                for name, weight in weights.items():
                    mapping = "unmapped" if name == UNMAPPED else "surrogate"
                    lump = self._lump(species, name, weight / sum(weights.values()))
                    yield lump | {"mapping": mapping, "reason": rule.reason, "photolyses": rule.photolyses, **place}

    def _as_listed(self, species: Row, listed: Mapping[str, str]) -> Iterator[Row]:
        """`listed` has, by model species, the compound or its stereoisomer. Cis and trans forms take equal parts."""
        for name, species_id in listed.items():
            is_itself = species_id == species["species_id"]
            reason = None if is_itself else f"It is a form of {self.catalogue.species[species_id]['species']}."
            place = {key: self.model_species[name][key] for key in ("source_file", "location")}
            lump = self._lump(species, name, 1 / len(listed))
            yield lump | {"mapping": "explicit", "reason": reason, "photolyses": False, **place}

    def _explicit(self) -> dict[str, str]:
        """The model species of each compound that one lists, by species id."""
        found: dict[str, str] = {}
        for name, row in self.model_species.items():
            for species_id in row["own"]:
                if found.setdefault(species_id, name) != name:
                    problem = f"{species_id} is listed under both {found[species_id]} and {name}. Remove one."
                    raise self._error(problem, "species", name)
        return found

    def _prepared(self, number: int, rule: LumpingRule) -> tuple[LumpingRule, set[str], Row]:
        """Checks a rule, and returns it with the ids of the compounds that it names and its place in the file."""
        for name in (*rule.to, *rule.nearest):
            if name not in self.model_species and (name != UNMAPPED or rule.nearest):
                close = difflib.get_close_matches(name, self.model_species, n=1)
                remedy = f'Did you mean "{close[0]}"?' if close else "Add it to species."
                raise self._error(f'"{name}" is not a model species. {remedy}', "rules", number)
            if rule.nearest and not self.model_species[name]["formula"]:
                raise self._error(f'{name} has no formula to be near to. Name it in a rule with "to".', "rules", number)
        return rule, set(self._species_ids(rule.compounds, ("rules", number))), self._place("rules", number)

    def _fits(self, rule: LumpingRule, named: set[str], species: Row) -> bool:
        """A species with no formula fits only a rule that names it, or that names the family `unspeciated`."""
        species_id, formula = species["species_id"], species["formula"]
        if (rule.family and species["family"] not in rule.family) or (
            rule.compounds and named.isdisjoint([species_id, *self.stereoisomers.get(species_id, ())])
        ):
            return False
        if rule.oh_reactivity and not rule.oh_reactivity.holds(self.oh_rates.get(species_id, {}).get("oh_reactivity")):
            return False
        if not formula:
            is_asked_for = bool(rule.compounds or "unspeciated" in rule.family)
            return is_asked_for and not (rule.carbons or rule.unsaturation or rule.pocp or rule.nearest)
        return (
            (not rule.carbons or rule.carbons.holds(round(species["carbon_number"])))
            and (not rule.unsaturation or rule.unsaturation.holds(round(unsaturation(formula))))
            and (not rule.pocp or rule.pocp.holds(self.pocps[species_id]))
        )

    def _nearest(self, names: tuple[str, ...], species: Row) -> str:
        def distance(name: str) -> tuple[float, float]:
            model = self.model_species[name]
            pocp = self.pocps.get(model["species_id"], float("inf"))
            carbons = atoms(model["formula"]).get("C", 0)
            return abs(carbons - species["carbon_number"]), abs(pocp - self.pocps[species["species_id"]])

        return min(names, key=distance)

    def _lump(self, species: Row, name: str, share: float) -> Row:
        row = {"mechanism": self.declared.mechanism, "species_id": species["species_id"], "model_species": name}
        per_gram = self._moles_per_gram(species, self.model_species.get(name))
        return row | {"mass_fraction": share, "moles_mol_g": None if per_gram is None else share * per_gram}

    def _moles_per_gram(self, species: Row, model: Row | None) -> float | None:
        """Moles of the model species from a gram. A species with no formula conserves its mass in any mechanism."""
        if not (model and model["formula"]):
            return None
        if self.declared.conserves == "mass" or not species["molar_mass_g_mol"]:
            return float(1 / model["molar_mass_g_mol"])
        carbons = atoms(model["formula"]).get("C")
        ratio = species["carbon_number"] / carbons if self.declared.conserves == "carbon" and carbons else 1
        return float(ratio / species["molar_mass_g_mol"])

    def _species_ids(self, names: tuple[str, ...], path: _Path) -> list[str]:
        """An unknown name is an error. An unknown CAS number is passed over, so a mechanism works without SPECIATE."""
        found = []
        for name in names:
            try:
                found.append(self.catalogue.species_id(name))
            except UnknownNameError as error:
                if not is_valid_cas(tidy_cas(name)):
                    raise InputError.from_cause(self.label, error, self._place(*path)["location"]) from None
        return list(dict.fromkeys(found))

    def _place(self, *path: int | str) -> Row:
        return {"source_file": self.label, "location": f"line {self.line_of(path)}"}

    def _error(self, problem: str, *path: int | str) -> InputError:
        return InputError(self.label, problem, self._place(*path)["location"])
