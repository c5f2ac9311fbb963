"""The ingredients of safety data sheets that do not evaporate."""

import pytest

from vocflow.speciation.names import Resolver
from vocflow.speciation.volatility import Ingredient, like_chain_of, why_not_volatile

# A name, its CAS number, and a part of the reason. None is volatile, or unknown.
SHEET = [
    ("Acetone", "67-64-1", None),
    ("Resin solvent", "108-88-3", None),
    ("Texanol", "25265-77-4", None),
    ("2-Phenoxyethanol", "122-99-6", None),
    ("Naphtha (petroleum), hydrotreated heavy", "64742-48-9", None),
    ("Hydrocarbons, C11-C14, n-alkanes, isoalkanes, cyclics, <2% aromatics", None, None),
    ("Petroleum gases, liquefied", "68476-85-7", None),
    ("Orange oil", "8008-57-9", None),
    ("Zorbium", None, None),
    ("Triethylene glycol", "112-27-6", "it boils at 28"),
    ("Dibutyl phthalate", "84-74-2", "it boils at 3"),
    ("Urea", "57-13-6", "melts at 13"),
    ("Alkyd resin", None, "a resin or polymer"),
    ("Polyvinyl alcohol", "9002-89-5", "a resin or polymer"),
    ("Nitrocellulose", "9004-70-0", "a resin or polymer"),
    ("C.I. Pigment Blue 15", "147-14-8", "a pigment or filler"),
    ("Cobalt bis(2-ethylhexanoate)", "136-52-7", "a salt or metal soap"),
    ("Alcohols, C12-14, ethoxylated", "68439-50-9", "a surfactant"),
    ("Paraffin wax", "8002-74-2", "a wax"),
    ("Distillates (petroleum), hydrotreated heavy paraffinic", "64742-54-7", "an oil"),
    ("1,2-Benzisothiazol-3(2H)-one", "2634-33-5", "a biocide"),
    ("Additive 7", "6683-19-8", "its formula, C73H108O12, suggests"),
]


def test_each_ingredient_that_does_not_evaporate_has_its_evidence(registry):
    resolver = Resolver(*registry)
    resolver.expect(name for name, *_ in SHEET)
    sheet = [Ingredient(name, cas, resolver.species(resolver.resolve(name, cas)[0])) for name, cas, _ in SHEET]
    for (name, _, expected), found in zip(SHEET, why_not_volatile(sheet), strict=True):
        assert expected in (found or "") if expected else found is None, (name, found)


@pytest.mark.parametrize(
    ("formula", "boils_at_c"),
    [("C12H26", 216), ("C16H34", 287), ("C10H8", 218), ("C14H10", 340), ("C8H18O3", 230), ("C14H12O2", 323)],
)
def test_a_formula_tells_on_which_side_of_tetradecane_a_compound_boils(formula, boils_at_c):
    assert (like_chain_of(formula) >= 14) == (boils_at_c > 254)
