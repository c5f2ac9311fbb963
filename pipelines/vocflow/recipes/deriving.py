"""Working out the profiles of one recipe file."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from vocflow.chemistry.formula import atoms
from vocflow.chemistry.headspace import coefficients_for, headspace
from vocflow.chemistry.materials import as_profile, cautions
from vocflow.chemistry.names import name_key
from vocflow.chemistry.room import emitted_between
from vocflow.recipes.completing import Measured, completed
from vocflow.recipes.parts import Part, blend, by_species, pin, rescale
from vocflow.recipes.spec import HeadspaceStep, Ingredient, Isomers, MaterialPeriod, Recipe, RecipeFile, TableRows
from vocflow.warehouse.catalogue import Catalogue, fetch
from vocflow.warehouse.sql import identifier

# Jenkin, Passant & Rudd 2000, section 2.2.2.
_SIGNIFICANT_WEIGHT = 4
_MAX_PARTS = 100_000


class Deriver:
    """Works out the profiles of one recipe file.

    It raises ValueError, with the cause and the remedy, for a recipe that cannot be made.
    """

    def __init__(
        self, name: str, file: RecipeFile, catalogue: Catalogue, other_profile: Callable[[str], Mapping[str, float]]
    ) -> None:
        self._catalogue, self._other_profile = catalogue, other_profile
        self.recipes = {f"{name}:{recipe.id}": recipe for recipe in file.profiles}
        self._mixtures = {self._key(mixture): (mixture, listed) for mixture, listed in file.mixtures.items()}
        self._derived: dict[str, list[Part]] = {}
        self._open: list[str] = []
        self.warnings: dict[str, list[str]] = {profile_id: [] for profile_id in self.recipes}

    def derive(self, profile_id: str) -> list[Part]:
        if profile_id not in self._derived:
            with self._inside(profile_id):
                self._derived[profile_id] = self._make(self.recipes[profile_id], self.warnings[profile_id])
        return self._derived[profile_id]

    def _make(self, recipe: Recipe, warnings: list[str]) -> list[Part]:
        if recipe.material:
            parts = self._emitted(recipe.material, warnings)
        else:
            parts = self._listed(recipe.table) if recipe.table else self._blend(recipe.ingredients or [])
        if recipe.pins or recipe.families:
            parts = self._pinned(parts, recipe)
        if recipe.headspace:
            parts = self._evaporated(parts, recipe.headspace, warnings)
        is_modelled = bool(recipe.material or recipe.headspace)
        return [replace(part, is_modelled=True) if is_modelled else part for part in parts if part.mass_fraction > 0]

    def _pinned(self, parts: list[Part], recipe: Recipe) -> list[Part]:
        pinned = {self._catalogue.species_id(one.species): one.fraction for one in recipe.pins}
        if len(pinned) < len(recipe.pins):
            raise ValueError("one species is pinned twice. Remove a pin")
        return pin(parts, pinned, [(self._catalogue.family(name), pct / 100) for name, pct in recipe.families.items()])

    @contextmanager
    def _inside(self, name: str) -> Iterator[None]:
        if name in self._open:
            circle = " -> ".join([*self._open[self._open.index(name) :], name])
            raise ValueError(f"these contain each other in a circle: {circle}. Break it")
        self._open.append(name)
        try:
            yield
        finally:
            self._open.pop()

    def _key(self, name: str) -> str:
        return self._catalogue.find_species(name) or name_key(name)

    def _blend(self, ingredients: list[Ingredient]) -> list[Part]:
        parts = blend(
            (one.pct or one.weight or (_SIGNIFICANT_WEIGHT if one.significant else 1), *self._parts_of(one))
            for one in ingredients
        )
        if len(parts) > _MAX_PARTS:
            raise ValueError(f"it expands to more than the limit of {_MAX_PARTS:,} parts. Make inner mixtures profiles")
        return parts

    def _parts_of(self, ingredient: Ingredient) -> tuple[str | None, list[Part]]:
        if ingredient.profile and ingredient.completed_from:
            own, donor = map(self._measured, (ingredient.profile, ingredient.completed_from))
            return ingredient.profile, completed(own, donor, self._catalogue.compound_classes)
        if ingredient.profile:
            return ingredient.profile, self._profile(ingredient.profile)
        if ingredient.isomers:
            return f"isomers of {ingredient.isomers.formula}", self._isomers(ingredient.isomers)
        if ingredient.mix:
            return None, self._blend(ingredient.mix)
        name = ingredient.species or ""
        return self._expanded(self._key(name)) or (None, [Part(self._catalogue.species_id(name))])

    def _expanded(self, key: str) -> tuple[str, list[Part]] | None:
        if key not in self._mixtures:
            return None
        name, ingredients = self._mixtures[key]
        with self._inside(name):
            return name, self._blend(ingredients)

    def _profile(self, profile_id: str) -> list[Part]:
        """The species of another profile. Any that this file declares as a mixture is expanded."""
        is_own = profile_id in self.recipes
        fractions = by_species(self.derive(profile_id)) if is_own else self._other_profile(profile_id)
        parts = []
        for species_id, fraction in fractions.items():
            if mixture := self._expanded(species_id):
                name, inner = mixture
                parts += [
                    replace(part, route=(name, *part.route), ingredient_fraction=part.ingredient_fraction * fraction)
                    for part in inner
                ]
            else:
                parts.append(Part(species_id, from_profile_id=profile_id, from_fraction=fraction))
        return parts

    def _measured(self, profile_id: str) -> Measured:
        return Measured(profile_id, self._profile(profile_id), self._catalogue.blind_spots(profile_id))

    def _isomers(self, wanted: Isomers) -> list[Part]:
        """Equal shares of the registry's own isomers. SPECIATE's are left out, so loading it changes no recipe."""
        found = [
            species_id
            for species_id, row in self._catalogue.species.items()
            if (row["kind"], row["family"]) == ("compound", wanted.family) and row["source_file"].startswith("assets/")
            if atoms(row["formula"]) == atoms(wanted.formula)
        ]
        if not found:
            raise ValueError(f"the registry has no {wanted.family} with the formula {wanted.formula}. List the isomers")
        return [Part(species_id, ingredient_fraction=1 / len(found)) for species_id in found]

    def _listed(self, table: TableRows) -> list[Part]:
        rows = fetch(self._catalogue.connection, f'from {identifier(table.name)} order by "row"')
        if missing := [name for name in (table.species, table.pct, *table.where) if rows and name not in rows[0]]:
            raise ValueError(f'{table.name} has no column "{missing[0]}". It has {", ".join(rows[0])}')
        chosen = [row for row in rows if all(row[name] == value for name, value in table.where.items())]
        chosen = [row for row in chosen if isinstance(row[table.pct], float) and row[table.pct] > 0]
        total = sum(row[table.pct] for row in chosen)
        if abs(total - 100) > 1:
            raise ValueError(f"the rows chosen from {table.name} add up to {total:g} %. Correct where or pct")
        listed = ((row, *self._parts_of(Ingredient(species=row[table.species]))) for row in chosen)
        return blend(
            (row[table.pct], name, [replace(part, row=row["row"]) for part in parts]) for row, name, parts in listed
        )

    def _emitted(self, period: MaterialPeriod, warnings: list[str]) -> list[Part]:
        emitters = self._catalogue.material(period.code)
        masses, exceeds = as_profile(
            emitted_between(emitters, period.from_h, period.to_h, period.loading_m2_m3, period.air_changes_per_h)
        )
        warnings += cautions(emitters, period.from_h, period.to_h)
        if exceeds:
            warnings.append("the named compounds exceed TVOC, so nothing is unspeciated.")
        route = f"{emitters[0].material} from {period.from_h:g} h to {period.to_h:g} h"
        return blend((mass, route, [Part(species_id)]) for species_id, mass in masses.items())

    def _evaporated(self, liquid: list[Part], step: HeadspaceStep, warnings: list[str]) -> list[Part]:
        coefficients = coefficients_for(step.fuel, self._catalogue.fuels, step.coefficients)
        result = headspace(self._catalogue.components(by_species(liquid)), step.kelvin, coefficients, step.fuel)
        warnings += result.warnings
        return rescale(liquid, {vapour.liquid.species_id: vapour.mass_fraction for vapour in result.vapours})
