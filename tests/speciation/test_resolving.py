"""Names beside CAS numbers, and the species that are made for names which a small registry lacks."""

import polars as pl
import pytest

from tests.support import framed
from vocflow.chemistry.names import name_key
from vocflow.schemas.species import FORMULAS, PRINTED_NAMES, REGISTRY
from vocflow.speciation.names import Resolver, all_species, resolve_names, with_species

FEW_SPECIES = framed(
    REGISTRY,
    """
    species_id,species,cas,kind,family,formula
    toluene,toluene,108-88-3,compound,aromatic,C7H8
    benzene,benzene,71-43-2,compound,aromatic,C6H6
    octane,octane,111-65-9,compound,alkane,C8H18
    nonenes,nonenes,,isomer_group,alkene,C9H18
    later-nonenes,isomers of nonene,,isomer_group,alkene,C9H18
    decane,decane,124-18-5,compound,alkane,C10H22
    decane-isomers,isomers of decane,,isomer_group,alkane,C10H22
    terpenes,terpenes,,mixture,terpene,C10H16
    kerosene,kerosene,,mixture,mixed hydrocarbons,C12H26
    c9-paraffin,C9 paraffin,,mixture,alkane,C9H20
    later-c9,C9 alkanes (ours),,mixture,alkane,C9H20
    c7-alkenes,our lump,,compound,alkene,C7H14
    propanone,acetone,,compound,ketone,C3H6O
    false-phenol,phenol,,compound,phenol,C7H8O
    trans-2-butene,trans-2-butene,624-64-6,compound,alkene,C4H8
    """,
)
# A printed name and CAS number; the species' id, how it was found, and a part of any problem.
CASES = [
    ("Toluene", "108-88-3", "toluene", "cas", None),
    ("Thinner", "108-88-3", "toluene", "cas", None),
    ("Benzene", "108-88-3", "toluene", "cas", "the CAS number of toluene. The number is used."),
    ("Benzene", "50-00-0", "benzene", "registry", "the registry gives it 71-43-2. The name is used."),
    ("Kerosene", "8008-20-6", "kerosene", "registry", None),
    ("Myrcene", "123-35-3", "myrcene", "chemicals", None),
    ("Camphene", "50-00-0", "formaldehyde", "cas", "the CAS number of formaldehyde. The number is used."),
    ("Benzzene", None, "unresolved:benzzene", None, 'The nearest name is "benzene".'),
    ("octane (all isomers)", None, "octanes", "isomer group", None),
    ("mixed kerosene", None, "kerosene", "isomer group", None),
    ("nonene (all isomers)", None, "nonenes", "isomer group", None),
    ("nonene", None, "nonenes", "isomer group", None),
    ("terpene", None, "terpenes", "lump", None),
    ("C9 alkanes", None, "c9-paraffin", "lump", None),
    ("branched C8 alkanes", None, "c8-branched-alkanes", "lump", None),
    ("C7 olefins", None, "c7-alkenes-c7h14", "lump", None),
    ("dimethyl ketone", None, "propanone", "chemicals", None),
    ("carbolic acid", None, "phenol", "chemicals", None),
    ("toluene; methylbenzene", None, "toluene", "part, registry", None),
    ("toluene; limonene", None, "unresolved:toluene;limonene", None, "they name toluene and"),
    ("sodium chloride", None, "unresolved:sodiumchloride", None, "not in the registry"),
    ("furan", None, "furan", "chemicals", None),
    ("urea", None, "unresolved:urea", None, "not in the registry"),
    ("paraformaldehyde", None, "unresolved:paraformaldehyde", None, "not in the registry"),
    ("dichlorobenzene", None, "dichlorobenzenes", "isomer group", None),
    ("1,4-dichlorobenzene", None, "1-4-dichlorobenzene", "chemicals", None),
    ("m-ethylphenol", None, "3-ethylphenol", "chemicals", None),
    ("trans-but-2-ene", None, "trans-2-butene", "registry", None),
    ("cis-2-butene", None, "cis-2-butene", "chemicals", None),
    ("Toluol", None, "toluene", "spelling", None),
    ("decane (all isomers)", None, "decane-isomers", "isomer group", None),
    ("isomers of toluene, ours", None, "unresolved:isomersoftoluene,ours", None, "not in the registry"),
]


@pytest.fixture(scope="module")
def resolved():
    names = FEW_SPECIES.select("species_id", name="species", name_key=pl.Series(map(name_key, FEW_SPECIES["species"])))
    rows = [("r.txt", name, cas, f"line {line}") for line, (name, cas, *_) in enumerate(CASES * 2)]
    printed = pl.DataFrame(rows, ("source_file", "printed_name", "printed_cas", "location"), orient="row")
    resolver = Resolver(FEW_SPECIES, names)
    return resolve_names(printed, resolver), resolver.added


@pytest.mark.parametrize(("name", "cas", "species_id", "resolved_by", "problem"), CASES)
def test_a_number_outranks_a_name_unless_only_the_name_is_in_the_registry(
    resolved, name, cas, species_id, resolved_by, problem
):
    (row,) = resolved[0].filter(pl.col("printed_cas").eq_missing(cas), printed_name=name).to_dicts()
    assert (row["species_id"], row["resolved_by"]) == (species_id, resolved_by)
    assert problem in row["problem"] if problem else row["problem"] is None


def test_only_the_species_that_a_name_resolves_to_are_added_and_each_cites_its_first_line(resolved):
    columns = "species", "kind", "family", "formula", "cas", "location"
    assert [tuple(one[name] for name in columns) for one in resolved[1]] == [
        ("myrcene", "compound", "terpene", "C10H16", "123-35-3", "line 5"),
        ("formaldehyde", "compound", "aldehyde", "CH2O", "50-00-0", "line 6"),
        ("octanes", "isomer_group", "alkane", "C8H18", None, "line 8"),
        ("C8 branched alkanes", "mixture", "alkane", "C8H18", None, "line 14"),
        ("C7 alkenes (C7H14)", "mixture", "alkene", "C7H14", None, "line 15"),
        ("phenol", "compound", "phenol", "C6H6O", "108-95-2", "line 17"),
        ("furan", "compound", "ether", "C4H4O", "110-00-9", "line 21"),
        ("dichlorobenzenes", "isomer_group", "halocarbon", "C6H4Cl2", None, "line 24"),
        ("1,4-dichlorobenzene", "compound", "halocarbon", "C6H4Cl2", "106-46-7", "line 25"),
        ("3-ethylphenol", "compound", "phenol", "C8H10O", "620-17-7", "line 26"),
        ("cis-2-butene", "compound", "alkene", "C4H8", "590-18-1", "line 28"),
    ]


def test_an_unresolved_name_takes_a_sound_printed_formula_by_its_number_and_then_its_name():
    printed = """
        printed_name,printed_cas,species_id
        Toluene,,toluene
        Alpha,1-1-1,unresolved:1-1-1
        Alpha again,1-1-1,unresolved:1-1-1
        Beta,2-2-2,unresolved:2-2-2
        Gamma,,unresolved:gamma
        """
    formulas = """
        name,cas,formula,status
        Other,1-1-1,CH4O,parsed
        Alpha,,C2H6O,parsed
        BETA,,C3H8O,parsed
        Gamma,,C4H10O,doubtful
        """
    names = framed(PRINTED_NAMES, printed, source_file="r.txt")
    species = all_species(FEW_SPECIES.head(1), names, framed(FORMULAS, formulas))
    assert species.select("species", "kind", "formula").rows() == [
        *(("toluene", "compound", "C7H8"), ("Alpha", "unresolved", "CH4O")),
        *(("Beta", "unresolved", "C3H8O"), ("Gamma", "unresolved", None)),
    ]
    cells = framed(PRINTED_NAMES, "printed_name,printed_cas\nGamma,\nBeta,\nBeta,2-2-2", source_file="r.txt")
    assert with_species(cells.drop("species_id"), names, species)["species"].to_list() == ["Gamma", None, "Beta"]


def test_a_name_that_was_not_announced_is_still_sought_in_the_package(registry):
    assert Resolver(*registry).resolve("myrcene") == ("myrcene", None)
