"""A canister's profile is completed from one that also saw acids and carbonyls. Figures are worked out by hand."""

import polars as pl
import pytest
from pytest import approx

from vocflow.chemistry.compound_classes import compound_class
from vocflow.recipes.completing import Measured, completed
from vocflow.recipes.parts import Part, by_species
from vocflow.speciation.coverage import profile_coverage

SPECIES = {
    "ethane": ("alkane", 2),
    "pentane": ("alkane", 5),
    "hexane": ("alkane", 6),
    "undecane": ("alkane", 11),
    "dodecane": ("alkane", 12),
    "benzene": ("aromatic", 6),
    "acetic": ("acid", 2),
    "benzoic": ("acid", 7),
    "acetone": ("ketone", 3),
    "unspeciated": ("unspeciated", None),
}
CLASSES = {name: compound_class(*about) for name, about in SPECIES.items()}
CANISTER = {"ethane": 0.3, "pentane": 0.1, "benzene": 0.2, "hexane": 0.25, "benzoic": 0.05, "unspeciated": 0.1}
WHOLE = {"ethane": 0.1, "pentane": 0.15, "benzene": 0.05, "undecane": 0.1, "acetic": 0.3, "acetone": 0.1}


def measured(name, shares, *blind_spots):
    return Measured(name, [Part(one, from_profile_id=name, from_fraction=x) for one, x in shares.items()], blind_spots)


def test_the_classes_that_were_missed_come_in_their_ratio_to_the_shared_compounds():
    """Ethane, pentane and benzene are 0.6 of one and 0.3 of the other, so the donor's shares are doubled."""
    parts = completed(measured("a", CANISTER, "acids"), measured("b", WHOLE | {"unspeciated": 0.2}), CLASSES)
    unscaled = CANISTER | {"benzoic": 0, "acetic": 0.6, "acetone": 0.2}
    assert by_species(parts) == approx({name: share / 1.75 for name, share in unscaled.items() if share})
    assert {part.species_id for part in parts if part.route == ("completed from b",)} == {"acetic", "acetone"}


def test_a_class_that_is_listed_is_kept_unless_it_is_declared_a_blind_spot():
    shares = by_species(completed(measured("a", CANISTER), measured("b", WHOLE), CLASSES))
    assert shares == approx({name: share / 1.2 for name, share in (CANISTER | {"acetone": 0.2}).items()})


def test_the_donors_own_blind_spot_is_not_passed_on():
    parts = completed(measured("a", CANISTER, "acids"), measured("b", WHOLE, "acids", "carbonyls"), CLASSES)
    assert by_species(parts) == approx(CANISTER)


def test_profiles_with_little_in_common_are_refused():
    with pytest.raises(ValueError, match="a and b share 1 compounds, which are 20 % and 5 % of them"):
        completed(measured("a", CANISTER, "light hydrocarbons"), measured("b", WHOLE), CLASSES)


def test_each_profiles_coverage_is_recorded():
    shares = pl.DataFrame({"profile_id": "a", "species_id": list(CANISTER), "mass_fraction": list(CANISTER.values())})
    rows = [(name, *about) for name, about in SPECIES.items()]
    species = pl.DataFrame(rows, ["species_id", "family", "carbon_number"], orient="row")
    declared = pl.DataFrame(
        {"profile_id": ["a", "b"], "compound_class": ["acids", "light hydrocarbons"], "reason": "r"}
    )
    found = profile_coverage(shares, species, declared)
    assert found.filter(pl.col("mass_fraction") > 0).select("compound_class", "is_seen", "mass_fraction").rows() == [
        ("light hydrocarbons", True, 0.4),
        ("middle hydrocarbons", True, 0.45),
        ("acids", False, 0.05),
    ]
    assert (found.height, found["is_seen"].sum(), CLASSES["dodecane"]) == (10, 2, "heavy hydrocarbons")
