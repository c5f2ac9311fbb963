"""Trade names, evidence, pairs and lumps, as published tables and safety data sheets print them."""

import polars as pl
import pytest

from tests.support import shared
from vocflow.chemistry.cas import is_valid_cas
from vocflow.chemistry.name_forms import lump_of
from vocflow.libraries.speciate.library import read_library, read_synonyms
from vocflow.libraries.speciate.species import join_registry, synonyms_of
from vocflow.schemas.species import FORMULAS
from vocflow.settings import Settings
from vocflow.speciation.everyday import EVERYDAY_NAMES, PETROLEUM_PRODUCTS
from vocflow.speciation.names import Resolver, all_species, resolve_names, with_species

EVERYDAY = (
    "Benzin; Benzine; Benzin 100/140; naphtha; mineral naphtha; petrol; gasoline; ligroin; petroleum ether; "
    "spirit; alcohol; ether; thinner; paraffin; natural gas; LPG; essence; turpentine substitute; Freon; benzolene; "
    "carbon oil; glycol; acetate; vinegar; Testbenzin"
)
TRADE_NAMES = EVERYDAY.split("; ")
# A species' id, and names for it.
SAME = {
    "acetone": "Aceton; acetone/propanone; Acetone (CAS 67-64-1); CH3COCH3; acetona",
    "toluene": "Toluol; toluène; tolueno; Toluene (C7H8); Toluene, methylbenzene",
    "benzene": "Benzol; benceno; C6H6",
    "ethyl-acetate": "Ethylacetat; acetato de etilo; acétate d'éthyle; Acetic acid, ethyl ester",
    "acetic-acid": "CH3COOH; acide acétique; Essigsäure",
    "methane": "CH4; Methan; méthane; metano; C1; Methane (CH4)",
    "2-methylpropane": "iC4; i-C4H10",
    "pentane": "n-C5; Pentane (C5)",
    "1-methoxy-2-propanol": "propylene glycol monomethyl ether; Propyleneglycol methyl ether; PGME",
    "limonene": "(+)-limonene; (+/-)-limonene",
    "xylenes": "Xylol; Xilenos; Total xylenes",
    "butenes": "sum of butenes",
    "unspeciated": "Unidentified compounds; not identified; UCM; Other NMVOC; Sonstige; unknown peak 12",
    "m-and-p-xylene": "p/m-Xylene; Xylenes (m+p); (m+p)-Xylene; m-/p-xylenes; p-xylene + m-xylene",
    "1-butene-and-2-methylpropene": "Isobutene + 1-butene; 1-Butene/i-butene; but-1-ene and isobutylene",
    "2-methylpentane-and-3-methylpentane": "2-/3-methylpentane; Pentane, 3+2-methyl-",
    "3-ethyltoluene-and-4-ethyltoluene": "3- & 4-ethyltoluene; m,p-ethyltoluene",
    "other-c9-aromatics-in-exhaust": "C9 aromatics; aromatics C9; C3-benzenes; Hydrocarbons, C9, aromatics",
    "alkanes-above-c13": "alkanes C>13; C14+ alkanes",
    "other-c10-to-c12-alkanes": "alkanes C10-C12; C10–12 paraffins",
}
# A name; its species' kind, family and formula.
DESCRIBED = {
    "cis/trans-2-butene": ("isomer_group", "alkene", "C4H8"),
    "m,p-cresol": ("isomer_group", "phenol", "C7H8O"),
    "MEK + butanal + 2-methylpropanal": ("isomer_group", "other", "C4H8O"),
    "MVK and MACR": ("isomer_group", "other", "C4H6O"),
    "Reaction mass of ethylbenzene and xylene": ("isomer_group", "aromatic", "C8H10"),
    "methyl and ethyl acetate": ("mixture", "ester", None),
    "C7H12 isomers": ("isomer_group", "mixed hydrocarbons", "C7H12"),
    "C2H6O": ("isomer_group", "other", "C2H6O"),
    "dimethylhexene": ("isomer_group", "alkene", "C8H16"),
    "C6+": ("mixture", "alkane", "C6H14"),
    "C10+ aromatics": ("mixture", "aromatic", "C10H14"),
    "other acids": ("mixture", "acid", "C3H6O2"),
    "other alkynes": ("mixture", "alkyne", "C4H6"),
    "other oxygenated compounds": ("mixture", "other", "C4H8O"),
    "Hydrocarbons, C9-C11, n-alkanes, isoalkanes, cyclics, <2% aromatics": ("mixture", "alkane", "C10H22"),
    "Solvent naphtha (petroleum), light arom.": ("mixture", "aromatic", "C9H12"),
    "Petroleum gases, liquefied": ("mixture", "alkane", "C3.5H9"),
}
FURAN, ACETONE = "InChI=1S/C4H4O/c1-2-4-5-3-1/h1-4H", "InChI=1S/C3H6O/c1-3(2)4/h1-2H3"
# A name and what is printed with it; the species' id, and a part of any problem.
WEIGHED = [
    ("Peak 7", {"cas": "123-35-3"}, "myrcene", None),
    ("Peak 7", {"inchi": FURAN}, "furan", None),
    ("Peak 7", {"inchi": "CSCPPACGZOOCGX-UHFFFAOYSA-N"}, "acetone", None),
    ("Peak 7", {"formula": "C2H3O2Cl"}, "unresolved:peak7:C2H3ClO2", "not in the registry"),
    ("Peak 7", {"cas": "64742-48-9"}, "heavy-naphtha", None),
    # The package lists these two numbers of polymers as those of compounds.
    ("Peak 7", {"cas": "9002-89-5"}, "unresolved:9002-89-5", "not in the registry"),
    ("Peak 7", {"cas": "106392-12-5"}, "unresolved:106392-12-5", "not in the registry"),
    ("Alcohol", {}, "unresolved:alcohol", "gives it to ethanol, but nothing in the table proves that"),
    ("Alcohol", {"formula": "C2H5OH"}, "ethanol", None),
    ("Alcohol", {"molar_mass": 47.049}, "ethanol", None),
    ("Alcohol", {"molar_mass": 60.1}, "unresolved:alcohol", "the molar mass 60.1, but ethanol is C2H6O"),
    ("Benzin", {"cas": "71-43-2"}, "benzene", "The number is used."),
    ("Benzin", {"cas": "8030-30-6"}, "petroleum-naphtha", None),
    ("Naphtha", {"cas": "64742-82-1"}, "white-spirit", None),
    ("β-Myrcene", {}, "myrcene", None),
    ("Limonene", {"cas": "5989-27-5"}, "limonene", None),
    ("Acetone", {"formula": "C3H7O+"}, "acetone", None),
    ("Acetone", {"formula": "junk", "inchi": "58.04_C3H6O"}, "acetone", None),
    ("Carbon tetrachloride", {"molar_mass": 152}, "carbon-tetrachloride", None),
    ("Toluene", {"formula": "C6H6"}, "toluene", "the formula C6H6, but toluene is C7H8"),
    ("Propanal", {"inchi": ACETONE}, "propanal", "the InChI of acetone"),
    ("Myrcene", {"formula": "C6H6"}, "unresolved:myrcene:C6H6", "left unresolved"),
    ("unknown", {"formula": "C7H12"}, "unspeciated-c7h12", None),
    ("Isobutene + 1-butene", {"cas": "115-11-7"}, "1-butene-and-2-methylpropene", None),
    ("m/p-Xylene", {"cas": "108-38-3"}, "m-and-p-xylene", None),
    ("Isobutene + zorbene", {"cas": "115-11-7"}, "unresolved:isobutene+zorbene", '"zorbene" is not in the registry'),
    ("Isobutene + zorbene", {"formula": "C4H8"}, "2-methylpropene-and-zorbene", None),
    ("C15 3-alkenes", {}, "unresolved:c15|3alkenes", "not in the registry"),
    ("total hydrocarbons", {}, "unresolved:totalhydrocarbons", "not in the registry"),
]


@pytest.fixture(scope="module")
def resolver(registry):
    found = Resolver(*registry)
    found.expect([*TRADE_NAMES, *"; ".join(SAME.values()).split("; "), *DESCRIBED, *(name for name, *_ in WEIGHED)])
    return found


def compounds_among(names, resolver):
    found = {name: resolver.species(resolver.resolve(name)[0]) for name in names}
    return {name: one["species"] for name, one in found.items() if one and one["kind"] != "mixture"}


def test_a_trade_name_never_becomes_a_compound(resolver):
    assert compounds_among(TRADE_NAMES, resolver) == {}


@pytest.mark.slow
def test_nor_does_it_by_speciates_synonyms(registry):
    folder = shared("speciate")
    joined, added = join_registry(read_library(folder, Settings()).species, *registry)
    synonyms = synonyms_of(joined, read_synonyms([folder], Settings()))
    resolver = Resolver(pl.concat([registry[0], added]), registry[1], synonyms)
    resolver.expect(TRADE_NAMES)
    assert compounds_among(TRADE_NAMES, resolver) == {}


@pytest.mark.parametrize("species_id", SAME)
def test_each_spelling_gives_the_one_species_with_no_warning(resolver, species_id):
    names = SAME[species_id].split("; ")
    assert {name: resolver.resolve(name) for name in names} == dict.fromkeys(names, (species_id, None))


@pytest.mark.parametrize("name", DESCRIBED)
def test_a_pair_or_lump_has_a_family_and_formula_but_no_number(resolver, name):
    species_id, problem = resolver.resolve(name)
    species = resolver.species(species_id)
    assert (species["kind"], species["family"], species["formula"]) == DESCRIBED[name]
    assert (species["cas"], problem) == (None, None)


def test_a_pair_of_two_formulas_has_their_mean_molar_mass_and_carbons(resolver):
    pair = resolver.species(resolver.resolve("Benzene/heptane")[0])
    assert (pair["formula"], pair["family"], pair["carbon_number"]) == (None, "mixed hydrocarbons", 6.5)
    assert pair["molar_mass_g_mol"] == pytest.approx((78.11 + 100.20) / 2, abs=0.01)
    assert pair["carbon_fraction"] == pytest.approx(13 * 12.011 / (78.11 + 100.20), abs=1e-4)


@pytest.mark.parametrize(("name", "printed", "species_id", "problem"), WEIGHED)
def test_what_is_printed_with_a_name_resolves_proves_or_contradicts_it(resolver, name, printed, species_id, problem):
    found = resolver.explain(name, **printed)
    assert found.species_id == species_id
    assert problem in found.problem if problem else found.problem is None


def test_an_inchi_that_no_list_has_makes_a_species(resolver):
    inchi = "InChI=1S/C2H5NO4/c4-1-2-7-3(5)6/h4H,1-2H2/i1+1"
    species = resolver.species(resolver.explain("Peak 7", inchi=inchi).species_id)
    assert (species["kind"], species["family"], species["formula"]) == ("compound", "nitrogen compound", "C2H5NO4")


def test_rows_of_one_name_keep_their_own_formulas_and_carbon(registry):
    cells = pl.DataFrame(
        {
            "printed_name": ["unknown", "unknown", "Zorbium", "Zorbium"],
            "printed_formula": ["C2H4", "C7H8", "CH4O", None],
        }
    ).with_columns(source_file=pl.lit("r.csv"), location=pl.lit("row 2"))
    resolver = Resolver(*registry)
    names = resolve_names(cells, resolver)
    known = pl.concat([registry[0], pl.DataFrame(resolver.added, registry[0].schema)])
    species = all_species(known, names, pl.DataFrame(schema=FORMULAS.dtypes))
    found = with_species(cells, names, species).join(species, on="species_id", maintain_order="left")
    assert found["kind"].to_list() == ["unspeciated", "unspeciated", "unresolved", "unresolved"]
    assert found["carbon_fraction"].round(3).to_list() == [0.856, 0.912, 0.375, None]


def test_a_lump_of_one_carbon_number_is_still_read_as_it_was():
    assert (lump_of("branched C9 alkanes"), lump_of("C9-C11 alkanes")) == ((9, "branched alkane"), None)


def test_every_everyday_name_and_petroleum_number_resolves(registry):
    everyday, products = (pl.read_csv(path) for path in (EVERYDAY_NAMES, PETROLEUM_PRODUCTS))
    names = " | ".join([*everyday["names"], *products["names"].drop_nulls()]).split(" | ")
    resolver = Resolver(*registry)
    resolver.expect(names)
    assert [name for name in names if resolver.resolve(name)[1]] == []
    assert all(map(is_valid_cas, " | ".join(products["cas"]).split(" | ")))


@pytest.mark.slow
def test_all_of_neivas_gases_keep_their_carbon_and_nine_tenths_of_the_mass_is_named(registry):
    (path,) = shared("mirror").rglob("Recommended_EF.csv")
    gases = pl.read_csv(path, infer_schema=False).filter(pollutant_category="NMOC_g")
    cells = gases.select(
        **{"printed_name": "compound", "printed_formula": "formula", "printed_inchi": "id"},
        **{"printed_molar_mass_g_mol": "mm", "location": "id", "source_file": pl.lit("neiva.csv")},
        mass=pl.col("AVG_savanna").cast(pl.Float64),
    )
    resolver = Resolver(*registry)
    names = resolve_names(cells, resolver)
    known = pl.concat([registry[0], pl.DataFrame(resolver.added, registry[0].schema)])
    species = all_species(known, names, pl.DataFrame(schema=FORMULAS.dtypes))
    found = with_species(cells, names, species).join(species, on="species_id")
    assert found.filter(pl.col("carbon_fraction").is_null())["printed_formula"].to_list() == ["HNOS"]
    assert found.filter(~pl.col("kind").is_in(["unresolved", "unspeciated"]))["mass"].sum() > 0.9 * 37.2812
