"""Names as reports write them. Isomers never join."""

import polars as pl
import pytest

from benchmarks import names
from tests.support import shared
from vocflow.speciation.names import Resolver

KNOWN = {
    "2-methylpropane; isobutane": ("2-methylpropane", "part, registry"),
    "dichloromethane {methylene chloride}": ("dichloromethane", "part, registry"),
    "trichloroethylene (TCE)": ("trichloroethene", "part, registry"),
    "sec-butyl alcohol": ("2-butanol", "registry"),
    "xylene (all isomers)": ("xylenes", "isomer group"),
    "isomers of nonene": ("nonenes", "isomer group"),
    "C9 cycloparaffins": ("c9-cyclo-paraffin", "lump"),
    "branched C9 alkanes": ("c9-iso-paraffin", "lump"),
    "2-Pentene, (Z)-": ("cis-2-pentene", "registry"),
    "Toluol": ("toluene", "spelling"),
    "dimethylformaldehyde": ("acetone", "speciate"),
}
NEW = {
    "myrcene": ("compound", "C10H16", "123-35-3"),
    "chlorotoluene": ("isomer_group", "C7H7Cl", None),
    "dichlorophenols": ("isomer_group", "C6H4Cl2O", None),
    "3-hexene": ("isomer_group", "C6H12", None),
    "C17 alkanes": ("mixture", "C17H36", None),
}
UNKNOWN = ["TCE", "Our own thinner", "Zorbium", "polyethylene glycol", "4,4'-methylenedi(aniline) salt", "Either"]


@pytest.fixture(scope="module")
def resolver(registry):
    synonyms = pl.DataFrame(
        {
            "name": ["dimethylformaldehyde", "Our own thinner", "Either", "Either"],
            "species_id": ["acetone", "acetone", "ethane", "propane"],
        }
    )
    found = Resolver(*registry, synonyms)
    found.expect([*KNOWN, *NEW, *UNKNOWN, "toluene; benzene", "methylphenol"])
    return found


@pytest.mark.parametrize("name", KNOWN)
def test_a_name_resolves_and_says_how(resolver, name):
    assert resolver.explain(name) == (*KNOWN[name], None)


@pytest.mark.parametrize("name", NEW)
def test_a_species_that_the_registry_lacks_is_made_with_its_formula(resolver, name):
    species_id, _ = resolver.resolve(name)
    (made,) = [one for one in resolver.added if one["species_id"] == species_id]
    assert (made["kind"], made["formula"], made["cas"]) == NEW[name]


@pytest.mark.parametrize("name", UNKNOWN)
def test_what_is_not_certain_stays_unresolved(resolver, name):
    assert resolver.resolve(name)[0].startswith("unresolved:")


def test_a_hyphen_tells_m_ethylphenol_from_methylphenol(resolver):
    assert "3-ethylphenol" not in resolver.resolve("methylphenol")[0]


def test_parts_that_disagree_are_flagged(resolver):
    species_id, problem = resolver.resolve("toluene; benzene")
    assert species_id.startswith("unresolved:")
    assert "disagree: they name toluene and benzene" in problem


@pytest.mark.slow
def test_a_made_species_reaches_the_results(sandbox):
    sandbox.write("assets/reference/profiles_m.csv", "profile_id,name,species,pct,reason\nm:p,n,myrcene,100,r")
    sandbox.write("assets/reference/assignments_m.csv", "sector,profile_id,assignment,reason\n2D3c,m:p,proxy,r")
    sandbox.build(sandbox.write("m.csv", "year,sector,emission (t)\n2020,2D3c,136.24"))
    assert sandbox.rows("select species, family, round(carbon_t, 1) from species_totals") == [
        ("myrcene", "terpene", 120.1)
    ]
    assert sandbox.value("select resolved_by from printed_names where printed_name = 'myrcene'") == "chemicals"


@pytest.mark.slow
def test_nine_in_ten_of_speciates_synonyms_resolve_or_are_rightly_suggested_without_their_list():
    outcomes = [outcome for outcome, *_ in names.outcomes(shared("speciate"))]
    assert outcomes.count("right") + outcomes.count("rightly suggested") >= 0.9 * len(outcomes) > 4000
    assert outcomes.count("wrong") <= 0.0095 * len(outcomes)
