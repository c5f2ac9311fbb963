"""A derived profile as its parts, and the operations that keep their sum at one."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Part:
    """The mass that one species gets by one route through a recipe."""

    species_id: str
    route: tuple[str, ...] = ()
    """The mixtures and profiles that it came through, outermost first."""
    ingredient_fraction: float = 1.0
    from_profile_id: str | None = None
    from_fraction: float = 1.0
    adjustment: float = 1.0
    row: int | None = None
    """The row of the report's table that lists its ingredient."""
    is_modelled: bool = False

    @property
    def mass_fraction(self) -> float:
        return self.ingredient_fraction * self.from_fraction * self.adjustment


def by_species(parts: Iterable[Part]) -> dict[str, float]:
    fractions: dict[str, float] = defaultdict(float)
    for part in parts:
        fractions[part.species_id] += part.mass_fraction
    return dict(fractions)


def blend(weighted: Iterable[tuple[float, str | None, list[Part]]]) -> list[Part]:
    """Mixes ingredients. Each is given as its weight, the name that it adds to the route, and its parts."""
    listed = list(weighted)
    total = sum(weight for weight, _, _ in listed)
    return [
        replace(
            part,
            route=(name, *part.route) if name else part.route,
            ingredient_fraction=part.ingredient_fraction * weight / total,
        )
        for weight, name, parts in listed
        for part in parts
    ]


def pin(parts: list[Part], pinned: Mapping[str, float], families: Iterable[tuple[set[str], float]] = ()) -> list[Part]:
    """Gives the pinned species their fractions, and the others share the rest in their own proportions.

    Each of `families` is a set of species with the fraction that they make up together, pinned ones included.
    """
    done = [Part(species_id, ("pinned",), fraction) for species_id, fraction in pinned.items()]
    others = [part for part in parts if part.species_id not in pinned]
    for members, fraction in families:
        rest = fraction - sum(share for species_id, share in pinned.items() if species_id in members)
        own = [replace(part, is_modelled=True) for part in others if part.species_id in members]
        done += _scaled(own, rest, "a family's share cannot be made of what it lists. Correct it, or its pins")
        others = [part for part in others if part.species_id not in members]
    rest = 1 - sum(part.mass_fraction for part in done)
    if rest < -1e-9:
        raise ValueError("its pins and families add up to over 100 %. Lower one")
    problem = "every species is pinned, but the pins add up to less than 100 %. Add an ingredient"
    return done + _scaled(others, rest, problem)


def _scaled(parts: list[Part], fraction: float, problem: str) -> list[Part]:
    before = sum(part.mass_fraction for part in parts)
    if fraction < -1e-9 or (before == 0 and fraction > 1e-9):
        raise ValueError(problem)
    return [replace(part, adjustment=part.adjustment * max(fraction, 0) / before) for part in parts if before]


def rescale(parts: list[Part], fractions: Mapping[str, float]) -> list[Part]:
    """Scales the parts of each species so that they add up to its new fraction."""
    before = by_species(parts)
    return [
        replace(part, adjustment=part.adjustment * fractions[part.species_id] / before[part.species_id])
        for part in parts
        if part.mass_fraction
    ]
