"""Completing a profile with the classes of compounds that its measurement could not see."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from vocflow.recipes.parts import Part, by_species

# Below these, the scale would rest on a sliver of either profile.
_FEWEST_SHARED, _LEAST_SHARED_FRACTION = 3, 0.05


@dataclass(frozen=True)
class Measured:
    profile_id: str
    parts: list[Part]
    blind_spots: Collection[str]

    def seen(self, classes: Mapping[str, str | None]) -> set[str | None]:
        listed = {classes[part.species_id] for part in self.parts if part.mass_fraction}
        return listed - {None, *self.blind_spots}


def completed(own: Measured, donor: Measured, classes: Mapping[str, str | None]) -> list[Part]:
    """The classes that only the donor saw are taken from it, in their ratio to the compounds that both measured.

    `classes` has each species' class.
    """
    own_shares, donor_shares = by_species(own.parts), by_species(donor.parts)
    both, missed = own.seen(classes) & donor.seen(classes), donor.seen(classes) - own.seen(classes)
    shared = sorted(one for one in own_shares.keys() & donor_shares.keys() if classes[one] in both)
    in_own, in_donor = (sum(shares[one] for one in shared) for shares in (own_shares, donor_shares))
    if len(shared) < _FEWEST_SHARED or min(in_own, in_donor) < _LEAST_SHARED_FRACTION:
        raise ValueError(
            f"{own.profile_id} and {donor.profile_id} share {len(shared)} compounds, which are {100 * in_own:.2g} % "
            f"and {100 * in_donor:.2g} % of them. That is too little to scale on. Complete it from another profile"
        )
    parts = [part for part in own.parts if classes[part.species_id] not in missed] + [
        replace(
            part,
            route=(f"completed from {donor.profile_id}", *part.route),
            adjustment=part.adjustment * in_own / in_donor,
        )
        for part in donor.parts
        if classes[part.species_id] in missed
    ]
    total = sum(part.mass_fraction for part in parts)
    return [replace(part, adjustment=part.adjustment / total) for part in parts]
