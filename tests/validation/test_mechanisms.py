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


def test_dl_limonene_is_limonene_and_dimethyl_sulphide_reacts(fetched):
    sql = "select mechanism, model_species from lumped_species join species using (species_id) where cas = ?"
    assert dict(fetched.rows(sql, "7705-14-8")) == {
        **{"MCMv3.3.1": "LIMONENE", "MOZART-T1": "LIMON", "CRIv2": "APINENE", "EmChem19": "C3H6"}
    }
    assert dict(fetched.rows(sql, "75-18-3")) == {
        **{"MCMv3.3.1": "DMS", "MOZART-T1": "DMS", "CRIv2": "NC4H10", "EmChem19": "NC4H10"}
    }


def test_nothing_that_reacts_is_lumped_as_inert_and_no_compound_over_a_thousandth_is_far_from_its_species(fetched):
    assert fetched.value("select count(*) from poorly_lumped_species") > 0
    faults = "from poorly_lumped_species where is_declared and (is_made_inert or share_fraction > 0.001)"
    assert fetched.rows(faults) == []
    assert fetched.rows("select distinct species_id from lumped_species where photolyses") == [("2-3-butanedione",)]


def test_what_epas_own_mapping_leaves_inert_is_flagged(fetched):
    # Its file gives SPECIATE's species 440 to UNK in GEOS-Chem.
    sql = "select message from quality_flags where code = 'inert_in_epa_mapping' and message like '%GEOSChem%'"
    assert "ethyl acetate" in fetched.value(sql)


def test_hemcos_folder_warns_of_the_species_that_geos_chem_does_not_transport(fetched, cold):
    rows = shared("grids/NMVOC_A_PublicPower_2021_GRID_2019.txt").read_text().splitlines()
    grid = cold.write(
        "rows.txt", "\n".join(row for row in rows if row.startswith("GB;")).replace("A_PublicPower", "E_Solvents")
    )
    result = fetched.run_here("export", "netcdf", "--grid", grid, "--for", "hemco", "--out", cold.root / "hemco")
    listed = result.stderr.partition("which the standard one does not: ")[2].partition(".")[0]
    assert set(listed.split(", ")) == {"IVOC", "NAP", "ROH"}


def test_a_ketone_or_ester_with_a_double_bond_is_not_lumped_with_the_saturated_ones(fetched):
    sql = "select mechanism, model_species from lumped_species join species using (species_id) where cas = ?"
    unsaturated = {"MCMv3.3.1": "MVK", "MOZART-T1": "MVK", "CRIv2": "UCARB10", "EmChem19": "C3H6"}
    isophorone, vinyl_acetate, cyclopentanone = "78-59-1", "108-05-4", "120-92-3"
    assert dict(fetched.rows(sql, isophorone)) == dict(fetched.rows(sql, vinyl_acetate)) == unsaturated
    assert dict(fetched.rows(sql, cyclopentanone))["EmChem19"] == "MEK"
