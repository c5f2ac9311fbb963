"""SPECIATE's tables, read by the plain functions and joined to a small registry."""

import polars as pl
import pytest
from pytest import approx

from tests.support import framed
from vocflow.chemistry.names import name_key
from vocflow.errors import InputError
from vocflow.libraries.speciate.files import fetched_speciate, speciate_folder
from vocflow.libraries.speciate.library import read_library, read_synonyms
from vocflow.libraries.speciate.mechanisms import read_mechanisms
from vocflow.libraries.speciate.species import join_registry, synonyms_of
from vocflow.schemas.species import REGISTRY
from vocflow.settings import Settings

RATE = "ATMOSPHERIC_HYDROXYLATION_RATE_(AOH)_CM3/MOLECULE*SEC_OPERA"
TABLES = {
    "profiles": """
        PROFILE_CODE,PROFILE_TYPE,PROFILE_NAME,QUALITY,QSCORE
        3,gas,Boiler <96> gas,B,21
        12a,GAS-VBS,,NA,unrated
        400,PM,Dust,A,30
        """,
    "species": """
        Exported tables
        PROFILE_CODE,SPECIES_ID,INCLUDE_IN_SUM,WEIGHT_PERCENT
        0003,717,Yes,"60,5"
        3,302,,39.5 %
        3,1,No,99
        3,1,Yes,-99
        ,,,
        12a,302,Yes,100
        Total,,,200
        400,1,Yes,100
        """,
    "species_properties": f"""
        SPECIES_ID,SPECIES_NAME,CAS,Molecular Formula,Smiles Notation,{RATE}
        1,Lead,7439-92-1,Pb,,unknown
        302,Benzene,71-43-2,C6H6,c1ccccc1,1.2e-12
        717,Toluene,108-88-3,C7H8,Cc1ccccc1,5.6e-12
        """,
}


def folder(cold, name="raw/speciate", **changed):
    for table, content in (TABLES | changed).items():
        if content:
            cold.write(f"{name}/{table}.csv", content)
    return cold.root / name


def test_the_gas_profiles_are_read_with_the_weights_that_count_and_their_places(cold):
    library = read_library(folder(cold), Settings())
    assert library.profiles.select("profile_id", "name", "quality_score", "note").rows() == [
        ("speciate:0003", "Boiler - gas", 21, "SPECIATE rates its quality as B."),
        ("speciate:12a", "12a", None, None),
    ]
    assert library.weights.select("profile_id", "speciate_id", "reported_pct", "line", "column_number").rows() == [
        *(("speciate:0003", 717, 60.5, 3, 4), ("speciate:0003", 302, 39.5, 4, 4), ("speciate:12a", 302, 100, 8, 4))
    ]
    assert library.species.select("speciate_id", "is_used", "oh_rate_cm3_s", "source_file").rows() == [
        (number, is_used, rate, "speciate/species_properties.csv")
        for number, is_used, rate in ((1, False, None), (302, True, 1.2e-12), (717, True, 5.6e-12))
    ]


NAMELESS = {
    "profiles": "PROFILE_CODE,PROFILE_TYPE\n3,GAS",
    "species_properties": "SPECIES_ID,CAS\n302,1-1-1\n717,",
}


def test_tables_with_no_names_take_what_they_lack_from_the_fetched_library(cold):
    assert fetched_speciate(cold.project) is None
    folder(cold, "raw/libraries/speciate", profiles=TABLES["profiles"].replace("3,gas", "0003,gas"))
    library = read_library(folder(cold, "s2s", **NAMELESS), Settings(), fetched_speciate(cold.project))
    assert library.profiles["name"].to_list() == ["Boiler - gas"]
    assert library.species.select("species_name", "cas", "source_file", "location").rows() == [
        ("Benzene", "1-1-1", "raw/libraries/speciate/species_properties.csv", "row 3"),
        ("Toluene", "108-88-3", "raw/libraries/speciate/species_properties.csv", "row 4"),
    ]


def test_tables_that_have_names_keep_their_own(cold):
    fetched = folder(cold, "fetched", profiles="PROFILE_CODE,PROFILE_NAME\n0003,Theirs")
    assert read_library(folder(cold), Settings(), fetched).profiles["name"][0] == "Boiler - gas"


@pytest.mark.parametrize("is_the_fetched", [False, True])
def test_tables_with_no_names_need_another_library_that_has_them(cold, is_the_fetched):
    nameless = folder(cold, **NAMELESS)
    with pytest.raises(InputError, match="it has no SPECIES_NAME"):
        read_library(nameless, Settings(), nameless if is_the_fetched else None)


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"species": None}, "it has no species.csv or export_species.csv"),
        ({"export_species": "x"}, "it has both export_species.csv and species.csv"),
        ({"species_properties": "SPECIES_ID,SPECIES_NAME\n1,a\n2,b\n1,c"}, "row 4: species 1 is listed twice"),
        ({"species_properties": "SPECIES_ID,SPECIES_NAME\n,a\n1,b"}, "row 3: species 717 is not in the table"),
        ({"species": "PROFILE_CODE,SPECIES_ID,WEIGHT_PERCENT\n3,1,1\n3,,5"}, "row 3: SPECIES_ID .* is not a number"),
        ({"species": "PROFILE_CODE,SPECIES_ID,WEIGHT_PERCENT\n3,1,1\n3,1,inf"}, 'row 3: WEIGHT_PERCENT "inf"'),
        ({"species": "PROFILE_CODE,SPECIES_ID,WEIGHT_PERCENT,INCLUDE_IN_SUN\n3,1,1,No"}, "Did you mean"),
        ({"species": "PROFILE_CODE,SPECIES_ID,WEIGHT_PERCENT\n3,1,1\n3,1,1,1"}, "not valid CSV"),
    ],
)
def test_a_folder_that_cannot_be_read_one_way_is_refused(cold, changed, message):
    with pytest.raises(InputError, match=message):
        read_library(folder(cold, **changed), Settings())


def test_the_folder_that_is_given_outranks_the_projects_own(cold):
    own, given = folder(cold), folder(cold, "other")
    assert (speciate_folder(cold.project, None), speciate_folder(cold.project, given)) == (own, given)
    with pytest.raises(InputError, match="there is no such folder"):
        speciate_folder(cold.project, cold.root / "absent")


def test_synonyms_come_from_the_first_folder_that_has_them(cold):
    first, second = (folder(cold, name, species_synonyms=f"SPECIES_ID,Descriptor\n7,{name}\n8,") for name in "ab")
    assert read_synonyms([None, folder(cold), first, second], Settings()).rows() == [(7, "a")]
    assert read_synonyms([folder(cold)], Settings()).is_empty()


MECHANISMS = {
    "mechanism_forImport_5": """
        mechanism,species_id,species,moles
        CB,1,PAR,3
        CB,1,OLE,0.5
        CB,1,NONE,0
        CB,2,PAR,0.01
        OTHER,1,PAR,2
        """,
    "mechanism_mw": "mechanism,species,spec_mw\nCB,PAR,14\nCB,OLE,28\nCB,OLE,28\nCB,NONE,1\nOTHER,PAR,30",
}


def test_moles_of_model_species_become_shares_of_mass(cold):
    mapped = read_mechanisms(folder(cold, **MECHANISMS), Settings())
    # 3 * 14 = 42 g of PAR, and 0.5 * 28 = 14 g of OLE.
    assert mapped.select("mechanism", "speciate_id", "model_species", "molar_mass_g_mol", "mass_fraction").rows() == [
        *(("CB", 1, "PAR", 14, 0.75), ("CB", 1, "OLE", 28, 0.25), ("CB", 2, "PAR", 14, 1), ("OTHER", 1, "PAR", 30, 1))
    ]


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"mechanism_mw": None}, "it needs one"),
        ({"mechanism_forImport_6": "x"}, "it needs one"),
        ({"mechanism_mw": "mechanism,species,spec_mw\nCB,PAR,14\nCB,PAR,16"}, "PAR of CB has two molar masses"),
        ({"mechanism_mw": "mechanism,species,spec_mw\nCB,PAR,14"}, "row 3: OLE of CB has no molar mass"),
    ],
)
def test_a_mapping_needs_one_molar_mass_for_each_model_species(cold, changed, message):
    with pytest.raises(InputError, match=message):
        read_mechanisms(folder(cold, **MECHANISMS | changed), Settings())


FEW_SPECIES = """
    species_id,species,cas,kind,formula
    toluene,toluene,108-88-3,compound,C7H8
    hexenes,hexenes,,isomer_group,C6H12
    kerosene,kerosene,,mixture,C12H26
    unspeciated,unspeciated,,unspeciated,
    furan,our id is taken,,compound,C2H6
    """
DECANE = "CCCCCCCCCC"
# SPECIATE's name, CAS number, formula, structure and representative; then the id, and the kind if it is added.
SPECIES = [
    (("Methyl benzene", "108883", "C7H8", None, None), "toluene", None),
    (("Toluene -duplicate", None, "C7H8", None, None), "toluene", None),
    (("Toluene", "71-43-2", None, None, None), "toluene", None),
    (("Toluene", None, "not a formula", None, None), "toluene", None),
    (("Thinner (or Toluol || Toluene)", "108-88-4", "C7H8", None, None), "toluene", None),
    (("Olefin (or Hexenes)", "592-41-6", "C6H12", None, None), "hexenes", None),
    (("Kerosene", None, "C10H22", DECANE, None), "kerosene", None),
    (("Unknown", None, "C10H22", DECANE, None), "unspeciated", None),
    (("Cycloheptatriene (or Toluene)", "544-25-2", "C7H8", "C1C=CC=CC=C1", None), "cycloheptatriene", "compound"),
    (("Tropilidene", "544-25-2", "C7H8", None, None), "cycloheptatriene", None),
    (("CYCLOHEPTATRIENE", None, "C7H8", None, None), "cycloheptatriene", None),
    (("Toluene", None, "C8H10", None, None), "toluene-speciate-11", "mixture"),
    (("Furan", "110-00-9", "C4H4O", "c1ccoc1", None), "furan-speciate-12", "compound"),
    (("Isomers of heptene", None, "C7H14", "C=CCCCCC", "1-Heptene"), "isomers-of-heptene", "isomer_group"),
    (("Turpentine", "8006-64-2", "C10H16", None, "Pinene (or x)"), "turpentine", "mixture"),
    (("Mineral spirits", None, "C10H22", DECANE, None), "mineral-spirits", "mixture"),
    (("Linseed oil", "8001-26-1", "C10H22", DECANE, None), "linseed-oil", "unspeciated"),
    (("Glyphosate (or isopropylamine salt)", None, None, None, None), "glyphosate-isopropylamine-salt", "unspeciated"),
    ((None, None, None, None, None), "speciate-species-18", "unspeciated"),
    (("Our id is taken", None, "C3H8", None, None), "our-id-is-taken-speciate-19", "mixture"),
    (("Our id is taken", None, None, DECANE, None), "furan", None),
]


def joined(rows, **columns):
    registry = framed(REGISTRY, FEW_SPECIES)
    names = registry.select("species_id", name_key=pl.Series(map(name_key, registry["species"])))
    given = ("species_name", "cas", "molecular_formula", "smiles_notation", "representative_compound_name")
    properties = pl.DataFrame(rows, dict.fromkeys(given, pl.String), orient="row").with_row_index("speciate_id")
    usual = {"is_used": True, "nonvoctog": None, "source_file": None, "location": None}
    return join_registry(properties.with_columns(**usual | columns), registry, names)


def test_a_species_joins_by_its_number_or_by_a_name_whose_formula_agrees_and_is_otherwise_added():
    species, added = joined([row for row, _, _ in SPECIES])
    assert species["species_id"].to_list() == [species_id for _, species_id, _ in SPECIES]
    assert added.select("species_id", "kind").rows() == [(name, kind) for _, name, kind in SPECIES if kind]
    assert added.select("species", "cas", "family", "carbon_fraction")[[0, 3, 6]].rows() == [
        ("cycloheptatriene", "544-25-2", "alkene", approx(0.9125, abs=1e-4)),
        ("isomers of heptene", None, "alkene", approx(0.8563, abs=1e-4)),
        ("linseed oil", "8001-26-1", "unspeciated", None),
    ]
    assert added.drop_nulls("note").select("species", "note").rows() == [
        ("turpentine", "SPECIATE represents it by Pinene.")
    ]


def test_only_a_species_in_use_is_added_and_its_unused_twin_joins_it():
    rows = [
        (name, cas, "C7H8", None, None) for name, cas in (("Twin", "544-25-2"), ("Idle", None), ("Used", "544-25-2"))
    ]
    species, added = joined(rows, is_used=pl.Series([False, False, True]), nonvoctog=pl.Series(["1", None, "FALSE"]))
    assert species.sort("speciate_id").select("species_id", "is_voc").rows() == [
        ("used", False),
        (None, None),
        ("used", True),
    ]
    assert added["species_id"].to_list() == ["used"]


def test_a_synonym_is_left_out_if_it_lacks_the_locants_of_its_species():
    species = pl.DataFrame(
        {
            "speciate_id": [1, 2, 3],
            "printed_name": ["1,4-Dichlorobenzene (or Paramoth || )", "Unknown", "Unused"],
            "species_id": ["pdcb", "unspeciated", None],
        }
    )
    listed = pl.DataFrame({"speciate_id": [1, 1, 2, 9], "name": ["Dichlorobenzene", "p-DCB", "Rest", "Stray"]})
    assert synonyms_of(species, listed).rows() == [
        (name, "pdcb") for name in ("1,4-Dichlorobenzene", "Paramoth", "p-DCB")
    ]
