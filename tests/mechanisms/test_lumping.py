import textwrap
from collections import defaultdict
from dataclasses import replace

import pytest
from pydantic import ValidationError
from pytest import approx

import vocflow
from vocflow.errors import InputError
from vocflow.files.declarations import load_with_lines
from vocflow.mechanisms.lumping import Lumper, unsaturation
from vocflow.mechanisms.spec import LumpingRule, Mechanism
from vocflow.warehouse.catalogue import Catalogue

TINY = """
    mechanism: Tiny
    citation: Invented.
    conserves: mass
    species:
      ETH: ethane
      BUT: [butane]
      HEX: hexane
      LUMP: {formula: C5H10}
    rules:
      - {compounds: propane, to: {ETH: 3, BUT: 1}, reason: Between them.}
      - {family: alkane, nearest: [BUT, HEX], reason: By size.}
      - {family: [alkene], carbons: 4-6, unsaturation: 1, to: LUMP, reason: Lumped.}
      - {family: halocarbon, pocp: -3, to: UNK, reason: Inert.}
    """


@pytest.fixture
def lumper(example, cold):
    with vocflow.connect(example.root) as connection:
        pocps = dict(connection.sql("select species_id, pocp from species_factors").fetchall())

        def of(text):
            declared, line_of = load_with_lines(Mechanism, cold.write("tiny.yaml", text), "tiny.yaml")
            return Lumper(declared, "tiny.yaml", line_of, Catalogue(connection), pocps)

        yield of


@pytest.fixture
def lumps(lumper):
    return lambda text=TINY: {(row["species_id"], row["model_species"]): row for row in lumper(text).lumps()}


def test_a_compound_takes_its_own_species_or_else_the_first_rule_that_fits(lumps):
    found = lumps()

    def of(species_id):
        return {to: (row["mapping"], row["mass_fraction"]) for (one, to), row in found.items() if one == species_id}

    assert of("butane") == {"BUT": ("explicit", 1)}
    assert of("propane") == {"ETH": ("surrogate", 0.75), "BUT": ("surrogate", 0.25)}
    assert of("2-methylpropane") == {"BUT": ("surrogate", 1)}
    assert of("decane") == {"HEX": ("surrogate", 1)}
    # Both are one carbon away. Its POCP of 39.5 is nearer to butane's 35.2 than to hexane's 48.2.
    assert of("pentane") == {"BUT": ("surrogate", 1)}
    assert of("1-hexene") == {"LUMP": ("surrogate", 1)}
    assert of("isoprene") == of("propylene") == of("unspeciated") == of("trichloroethene") == {}
    assert of("1-1-1-trichloroethane") == {"UNK": ("unmapped", 1)}
    assert [found["decane", "HEX"][name] for name in ("location", "reason")] == ["line 11", "By size."]


@pytest.mark.parametrize(
    ("conserves", "expected"), [("mass", 1 / 86.178), ("moles", 1 / 142.286), ("carbon", 10 / 6 / 142.286)]
)
def test_a_gram_of_decane_as_hexane(lumps, conserves, expected):
    found = lumps(TINY.replace("conserves: mass", f"conserves: {conserves}"))
    assert found["decane", "HEX"]["moles_mol_g"] == approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("to: LUMP", "to: LUMPP", 'line 12: "LUMPP" is not a model species. Did you mean "LUMP"'),
        ("HEX: hexane", "HEX: hexxane", 'line 7: "hexxane" is not in the registry. Did you mean "hexane"'),
        ("HEX: hexane", "HEX: n-butane", "line 7: butane is listed under both BUT and HEX"),
        ("HEX: hexane", "HEX: 123-35-3", "line 7: no formula is known for HEX"),
        ("carbons: 4-6", "carbons: 6-4", 'line 12: "6-4" is not a range'),
        ("family: alkane", "family: alkanes", 'line 11: "alkanes" is not a family'),
        ("nearest: [BUT, HEX], ", "", 'line 11: a rule needs one of "to" and "nearest"'),
        ("ETH: ethane", "ETH: ethane\n      2 X: benzene", '"2 X" cannot name a model species'),
        ("HEX: hexane", "HEX: {}", "line 11: HEX has no formula to be near to"),
        ("nearest: [BUT, HEX]", "nearest: [BUT, UNK]", 'line 11: "UNK" is not a model species. Add it'),
        (
            "conserves: mass\n    species:",
            "conserves: moles\n    species:\n      SINK: {}",
            "no formula is known for SINK",
        ),
        ("ETH: ethane", "ETH: ethane\n      NMOG: benzene", '"NMOG" cannot name a model species'),
    ],
)
def test_a_mistake_is_refused_with_its_line(lumps, old, new, message):
    with pytest.raises(InputError, match=message):
        lumps(textwrap.dedent(TINY.replace(old, new)))


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("C6H14", 0),
        ("C6H6", 4),
        ("C2HCl3", 1),
        ("C2H3N", 2),
        ("C7H6O", 5),
        ("C2H6S", 0),
        ("C6H18O3Si3", 1),
        ("C3H9P", 0),
        ("NH3", 0),
    ],
)
def test_rings_and_double_bonds(formula, expected):
    assert unsaturation(formula) == expected


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [("4", [4], [3.9, 4.1]), ("4-6", [4, 6], [3.9, 6.1]), ("7-", [7, 99], [6.9]), ("-3.5", [-9, 3.5], [3.6])],
)
def test_a_range_holds_both_of_its_ends(text, inside, outside):
    span = LumpingRule(carbons=text, to="A", reason="Invented.").carbons
    assert [value for value in (*inside, *outside, None) if span.holds(value)] == inside


@pytest.mark.parametrize("text", ["", "-", "4 6", "a", 4])
def test_what_is_no_range_is_refused(text):
    with pytest.raises(ValidationError, match="is not a range"):
        LumpingRule(carbons=text, to="A", reason="Invented.")


def test_a_species_with_no_formula_fits_only_a_rule_that_asks_for_it_and_needs_none(lumps):
    rules = """
      - {to: HEX, reason: Anything with a formula.}
      - {family: ester, to: HEX, reason: Esters with a formula.}
      - {family: unspeciated, carbons: 1-, to: HEX, reason: No.}
      - {family: unspeciated, unsaturation: 0-, to: HEX, reason: No.}
      - {family: unspeciated, pocp: 1-, to: HEX, reason: No.}
      - {family: unspeciated, nearest: HEX, reason: No.}
      - {compounds: TVOC, to: ETH, reason: By name.}
      - {family: unspeciated, to: BUT, reason: By family.}
    """
    found = lumps(TINY.rstrip().replace("conserves: mass", "conserves: moles") + rules)
    formless = {
        key: row["moles_mol_g"] for key, row in found.items() if key[0] in ("tvoc", "unspeciated", "unidentified-ester")
    }
    # With no moles of its own to conserve, it keeps its mass.
    assert formless == approx({("tvoc", "ETH"): 1 / 30.07, ("unspeciated", "BUT"): 1 / 58.124})


def test_a_model_species_is_its_first_compound_unless_it_has_a_formula_of_its_own(lumper):
    species = (
        "HEX: [benzene, toluene, 108-88-3]\n      CO: {compounds: methanol, formula: CO}\n      NH: {formula: NH3}"
    )
    rule = "  - {compounds: ethanol, to: NH, reason: It has no carbon to count by.}"
    text = TINY.replace("HEX: hexane", species).replace("conserves: mass", "conserves: carbon")
    tiny = lumper(text + rule)
    names = "position", "model_species", "species_id", "formula", "location"
    assert [tuple(row[name] for name in names) for row in tiny.model_species.values()][2:5] == [
        (3, "HEX", "benzene", "C6H6", "line 7"),
        (4, "CO", "methanol", "CO", "line 8"),
        (5, "NH", None, "NH3", "line 9"),
    ]
    moles = {row["species_id"]: row["moles_mol_g"] for row in tiny.lumps()}
    assert (moles["toluene"], moles["ethanol"]) == approx((7 / 6 / 92.141, 1 / 46.069))


def test_two_mechanisms_cannot_have_one_name_in_any_case(sandbox):
    sandbox.write("assets/mechanisms/tiny.yaml", TINY.replace("Tiny", "criv2"))
    with pytest.raises(InputError, match=r"criv2 is also in assets/mechanisms/CRIv2\.yaml"):
        sandbox.table("lumped_species")


def test_of_two_model_species_equally_near_in_size_that_with_the_nearer_pocp_is_taken(lumps):
    rules = """
      - {compounds: isoprene, nearest: [BUT, HEX], reason: Its POCP of 109.2 is nearer to that of hexane.}
      - {compounds: methanol, nearest: [NH, ETH], reason: Both are one carbon away and only ethane has a POCP.}
    """
    found = lumps(TINY.rstrip().replace("HEX: hexane", "HEX: hexane\n      NH: {formula: NH3}") + rules)
    assert {key for key in found if key[0] in ("isoprene", "methanol")} == {("isoprene", "HEX"), ("methanol", "ETH")}


def test_a_stereoisomer_takes_its_compounds_species_or_rule_and_cis_and_trans_share_one_that_is_neither(lumper):
    species = "HEX: hexane\n      CIS: cis-2-hexene\n      TRANS: trans-2-hexene"
    text = TINY.replace("HEX: hexane", species).rstrip()
    tiny = lumper(text + "\n      - {compounds: methanol, to: ETH, reason: By name.}\n")
    # These pairs are invented, so that the built-in species will do.
    alike = {"toluene": ["hexane"], "benzene": ["cis-2-hexene", "trans-2-hexene"], "ethanol": ["methanol"]}
    alike["propane"] = ["hexane"]
    found = defaultdict(dict)
    for row in replace(tiny, stereoisomers=alike).lumps():
        found[row["species_id"]][row["model_species"]] = row["mapping"], row["mass_fraction"], row["reason"]
    assert found["toluene"] == {"HEX": ("explicit", 1, "It is a form of hexane.")}
    assert [lump[:2] for lump in found["benzene"].values()] == [("explicit", 0.5)] * 2
    assert found["ethanol"] == {"ETH": ("surrogate", 1, "By name.")}
    # A rule that names a compound outranks its likeness to another.
    assert found["propane"].keys() == {"ETH", "BUT"}


def test_a_rule_on_oh_reactivity_fits_only_a_known_one_and_a_species_may_borrow_its_rate(lumper):
    text = TINY.replace("C5H10}", "C5H10, reacts_like: toluene}").rstrip()
    tiny = lumper(text + "\n      - {family: aromatic, oh_reactivity: 5-, to: HEX, reason: Fast.}\n")
    known = {"toluene": (6e-12, 7.3), "benzene": (1.2e-12, 1.7), "ethane": (2.7e-13, 1)}
    rates = {one: {"oh_rate_cm3_s": rate, "oh_reactivity": times} for one, (rate, times) in known.items()}
    tiny = replace(tiny, oh_rates=rates)
    assert {row["species_id"] for row in tiny.lumps() if row["reason"] == "Fast."} == {"toluene"}
    assert [row["oh_rate_cm3_s"] for row in tiny.model_species.values()] == [2.7e-13, None, None, 6e-12]
