"""The layout of a recipe file."""

from collections.abc import Iterator
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from vocflow.chemistry.headspace import IDEAL, ZERO_CELSIUS_K
from vocflow.files.declarations import Declaration, VersionedDeclaration
from vocflow.files.rows import without_percent

_PCT_TOLERANCE = 1.0


def _exactly_one(declaration: Declaration, *names: str) -> None:
    if sum(getattr(declaration, name) is not None for name in names) != 1:
        raise ValueError(f"give exactly one of {', '.join(names)}")


Percent = Annotated[float, BeforeValidator(lambda given: without_percent(given) if isinstance(given, str) else given)]


class Isomers(Declaration):
    formula: str
    family: str


class Ingredient(Declaration):
    species: str | None = None
    """A species, or a mixture that the file declares."""
    profile: str | None = None
    isomers: Isomers | None = None
    mix: "Ingredients | None" = None
    pct: Percent | None = Field(default=None, gt=0, le=100)
    weight: float | None = Field(default=None, gt=0)
    significant: bool = False
    completed_from: str | None = None
    """The profile that gives this one the classes of compounds which it could not see."""

    @model_validator(mode="before")
    @classmethod
    def _from_a_bare_name(cls, given: Any) -> Any:
        return {"species": given} if isinstance(given, str) else given

    @model_validator(mode="after")
    def _is_one_thing(self) -> Self:
        _exactly_one(self, "species", "profile", "isomers", "mix")
        if (self.pct is not None) + (self.weight is not None) + self.significant > 1:
            raise ValueError("give only one of pct, weight and significant")
        if self.completed_from and not self.profile:
            raise ValueError("only a profile can be completed. Give completed_from beside profile")
        return self


def _weighed_alike(ingredients: list[Ingredient]) -> list[Ingredient]:
    if len({(one.pct is None, one.weight is None) for one in ingredients}) > 1:
        raise ValueError("give every ingredient of a list a pct, or every one a weight, or none of them either")
    total = sum(one.pct or 0 for one in ingredients)
    if total and abs(total - 100) > _PCT_TOLERANCE:
        raise ValueError(f"the ingredients add up to {total:g} %. Correct them, or give each a weight instead")
    return ingredients


Ingredients = Annotated[list[Ingredient], Field(min_length=1), AfterValidator(_weighed_alike)]


class TableRows(Declaration):
    """Ingredients that a report's table lists."""

    name: str
    species: str
    pct: str
    where: dict[str, str] = Field(default_factory=dict)


class MaterialPeriod(Declaration):
    code: str
    from_h: float = Field(default=0, ge=0)
    to_h: float = Field(gt=0, le=1e6)
    loading_m2_m3: float = Field(default=0.4, gt=0, le=1000)
    air_changes_per_h: float = Field(default=1, ge=0, le=1000)

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.from_h >= self.to_h:
            raise ValueError("to_h must be after from_h")
        return self


class Pin(Declaration):
    species: str
    pct: Percent | None = Field(default=None, ge=0)
    tonnes: float | None = Field(default=None, ge=0)
    of_tonnes: float | None = Field(default=None, gt=0)

    @model_validator(mode="after")
    def _has_one_share(self) -> Self:
        _exactly_one(self, "pct", "tonnes")
        if (self.tonnes is None) != (self.of_tonnes is None):
            raise ValueError("tonnes needs of_tonnes, the source's total")
        return self

    @property
    def fraction(self) -> float:
        return (self.tonnes or 0) / self.of_tonnes if self.of_tonnes else (self.pct or 0) / 100


class HeadspaceStep(Declaration):
    temperature_k: float | None = None
    temperature_c: float | None = None
    fuel: str = IDEAL
    coefficients: dict[str, float] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _has_one_temperature(self) -> Self:
        _exactly_one(self, "temperature_k", "temperature_c")
        return self

    @property
    def kelvin(self) -> float:
        return (self.temperature_c or 0) + ZERO_CELSIUS_K if self.temperature_k is None else self.temperature_k


class Recipe(Declaration):
    id: str = Field(pattern=r"^[a-z0-9][a-z0-9_]*$")
    name: str
    reason: str
    ingredients: Ingredients | None = None
    table: TableRows | None = None
    material: MaterialPeriod | None = None
    pins: list[Pin] = Field(default_factory=list)
    headspace: HeadspaceStep | None = None
    families: dict[str, Annotated[Percent, Field(ge=0, le=100)]] = Field(default_factory=dict)
    """The per cent that each of these chemical families makes up. Its members keep their proportions."""

    @model_validator(mode="after")
    def _can_be_made(self) -> Self:
        _exactly_one(self, "ingredients", "table", "material")
        pinned = 100 * sum(pin.fraction for pin in self.pins)
        if pinned > 100 + 1e-9:
            raise ValueError(f"the pins of {self.id} add up to {pinned:g} %. They cannot be over 100 %")
        return self


class RecipeFile(VersionedDeclaration):
    mixtures: dict[str, Ingredients] = Field(default_factory=dict)
    profiles: list[Recipe] = Field(min_length=1)
    optional: bool = False
    """A recipe that names a profile or species which is not loaded is left out, and is no error."""

    @model_validator(mode="after")
    def _ids_are_distinct(self) -> Self:
        ids = [recipe.id for recipe in self.profiles]
        if repeated := next((one for one in ids if ids.count(one) > 1), None):
            raise ValueError(f'the id "{repeated}" is used twice. Rename one')
        return self

    def all_ingredients(self) -> Iterator[Ingredient]:
        for listed in (*self.mixtures.values(), *(recipe.ingredients or [] for recipe in self.profiles)):
            yield from _nested(listed)

    def profiles_used(self) -> set[str]:
        return {name for one in self.all_ingredients() for name in (one.profile, one.completed_from) if name}


def _nested(ingredients: list[Ingredient]) -> Iterator[Ingredient]:
    for one in ingredients:
        yield one
        yield from _nested(one.mix or [])
