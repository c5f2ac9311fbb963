"""The built-in mechanisms, against their own lists of species and against maps that others made."""

import csv
from collections import defaultdict

import pytest
from chemicals.identifiers import search_chemical

from tests.emep_reader import real_splits, written_splits
from tests.support import shared
from vocflow.chemistry.formula import atoms
from vocflow.warehouse.catalogue import Catalogue
from vocflow.warehouse.releases import connect

UK = "select species_id, emission_t from species_totals where year = 2021"


def table(name, **options):
    lines = shared(f"mechanisms/{name}").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader([line for line in lines if line.strip() and not line.startswith("*")], **options))


def largest_lumps(warehouse, mechanism):
    sql = "select species_id, arg_max(model_species, mass_fraction) from lumped_species where mechanism = ? group by 1"
    return dict(warehouse.rows(sql, mechanism))


@pytest.mark.parametrize(("mechanism", "name", "least"), [("MCMv3.3.1", "mcm_3-3-1", 145), ("CRIv2", "cri_2-2", 115)])
def test_each_compound_has_the_inchikey_of_its_model_species(fetched, mechanism, name, least):
    listed = {row["Name"]: row for row in table(f"{name}_species_complete.tsv", delimiter="\t")}
    formulas = dict(fetched.rows("select model_species, formula from model_species where mechanism = ?", mechanism))
    assert formulas.keys() <= listed.keys()
    known = {one for one in formulas if listed[one]["InchiKey"]}
    assert [one for one in known if atoms(formulas[one]) != atoms(listed[one]["Formula"])] == []
    sql = """select model_species, coalesce(cas, species) from lumped_species join species using (species_id)
        where mechanism = ? and mapping = 'explicit'"""
    # The first block leaves out stereochemistry, which the lists omit for some of their cis and trans isomers.
    ours = [(one, search_chemical(cas).InChI_key[:14]) for one, cas in fetched.rows(sql, mechanism) if one in known]
    assert len(ours) >= least
    assert [(one, key) for one, key in ours if key != listed[one]["InchiKey"][:14]] == []


def test_the_mcm_has_all_its_primary_compounds_and_leaves_little_unmapped(fetched):
    ours = {one for (one,) in fetched.rows("select model_species from model_species where mechanism = 'MCMv3.3.1'")}
    assert set(shared("mechanisms/mcm_3-3-1_primary_vocs.txt").read_text().split()) <= ours
    sql = "select share_fraction from mechanism_coverage where mechanism = 'MCMv3.3.1' and mapping = ?"
    assert max(fetched.rows(sql, "unmapped"))[0] < 0.02
    assert min(fetched.rows(sql, "explicit"))[0] > 0.78


def agreement(pairs, masses):
    """Of the mass that both map: the share that they map alike, and the largest differences."""
    known = {one: masses[one] for one in pairs if one in masses}
    apart = sorted(((round(mass), one, pairs[one]) for one, mass in known.items() if not pairs[one][2]), reverse=True)
    share = 1 - sum(mass for mass, *_ in apart) / sum(known.values())
    print(f"{sum(known.values()) / sum(masses.values()):.3f} of the mass is compared; {share:.3f} agrees", apart[:14])
    return share


def test_mozart_mostly_agrees_with_carters_map(fetched):
    theirs = defaultdict(set)
    with connect(fetched.root) as connection:
        catalogue = Catalogue(connection)
        for row in table("vein_carter_MOZT1.csv"):
            name, _, alias = row["pol"].removesuffix(")").partition(" (")
            if (
                found := catalogue.find_species(row["pol"])
                or catalogue.find_species(name)
                or catalogue.find_species(alias)
            ):
                theirs[found].add(row["MOZT1"])
    ours = largest_lumps(fetched, "MOZART-T1")
    pairs = {one: (ours[one], theirs[one], ours[one] in theirs[one]) for one in ours.keys() & theirs.keys()}
    assert agreement(pairs, dict(fetched.rows(UK))) > 0.85


def test_cri_gives_hydrocarbons_the_same_kind_of_surrogate_as_rambolls_map(fetched):
    """Ramboll's is for a reduced CRI of 22 compounds, so only the kind can agree."""
    sql = """select model_species, replace(family, 'cycloalkane', 'alkane')
        from model_species join species using (species_id) where mechanism = 'CRIv2'"""
    kinds, ours = dict(fetched.rows(sql)), largest_lumps(fetched, "CRIv2")
    sql = """select speciate_id, species_id from speciate_species join species using (species_id)
        where regexp_full_match(formula, 'C[0-9]*H[0-9]*')"""
    hydrocarbons, theirs = dict(fetched.rows(sql)), defaultdict(set)
    for row in table("mechanism_forImport_CRI_AE7.csv"):
        if species_id := hydrocarbons.get(int(row["SPECIES_ID"])):
            theirs[species_id].add(kinds.get(row["Species"], row["Species"]))
    pairs = {one: (ours[one], theirs[one], kinds.get(ours[one]) in theirs[one]) for one in ours.keys() & theirs.keys()}
    assert agreement(pairs, dict(fetched.rows(UK))) > 0.85


def test_the_emep_readers_rules_take_our_files_for_all_of_europe(published, tmp_path):
    result = published.run_here("export", "emissplit", "--mechanism", "EmChem19", "--year", 2015, "--out", tmp_path)
    assert result.returncode == 0, result.stderr
    (ours, unknown), (real, _) = written_splits(tmp_path), real_splits()
    assert unknown == set()
    assert len({number for number, _ in ours}) > 45
    # Petrol's evaporation is mostly alkanes in both, and diesel exhaust is far richer in aldehydes than petrol's.
    for splits in (ours, real):
        assert splits[27, 19]["NC4H10"] > 70
        assert splits[27, 17]["CH3CHO"] > 3 * splits[27, 16]["CH3CHO"]
