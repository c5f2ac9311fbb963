import json

import pytest
from pytest import approx

from vocflow.errors import InputError

HEADER = "year,sector,pollutant,emission (t)\n"


@pytest.fixture
def project(sandbox):
    sandbox.write("vocflow.yaml", 'reported_compounds: [benzene, "1,3-butadiene"]')
    profile = "profile_id,name,species,pct,reason\nm:p,n,benzene,20,r\nm:p,n,toluene,60,r\nm:p,n,ethane,20,r"
    sandbox.write("assets/reference/profiles_m.csv", profile)
    sandbox.write("assets/reference/assignments_m.csv", "sector,profile_id,assignment,reason\n2D3c,m:p,proxy,r")
    return sandbox


@pytest.mark.slow
def test_a_reported_compound_replaces_its_share_for_that_source_and_year_alone(project):
    rows = '2000,2D3c,NMVOC,100\n2000,2D3c,Benzene,4\n2000,2D3c,"1,3-butadiene",16\n2001,2D3c,NMVOC,100'
    project.build(project.write("m.csv", HEADER + rows))
    sql = "select species, emission_t from species_totals where year = ?"
    assert dict(project.rows(sql, 2000)) == approx({"benzene": 4, "1,3-butadiene": 16, "toluene": 60, "ethane": 20})
    assert dict(project.rows(sql, 2001)) == approx({"benzene": 20, "toluene": 60, "ethane": 20})
    benzene, toluene = (project.run_here("explain", "--year", 2000, "--species", one) for one in ("benzene", "toluene"))
    assert 'm.csv, row 3, column 4: "4"' in benzene.stdout
    assert "profiles_m.csv, row 3" in toluene.stdout
    project.write("vocflow.yaml", "uncertainty: {source_total: 0}")
    intervals = json.loads(project.run_here("uncertainty", "--year", 2000, "--format", "json").stdout)
    assert [(one["low_t"], one["high_t"]) for one in intervals if one["quantity"] == "benzene"] == [approx((4, 4))]


@pytest.mark.slow
@pytest.mark.parametrize("rows", ["2000,2D3c,benzene,101", "2000,2D3f,benzene,1", "2000,2D3c,benzene,-1"])
def test_a_compound_outside_its_sources_nmvoc_is_an_error(project, rows):
    with pytest.raises(InputError, match=r"m.csv, row 3.* must be between zero and its source's NMVOC"):
        project.table("source_profiles", project.write("m.csv", f"{HEADER}2000,2D3c,NMVOC,100\n{rows}"))


def test_without_the_setting_such_rows_are_skipped(sandbox):
    path = sandbox.write("m.csv", f"{HEADER}2000,2D3f,NMVOC,100\n2000,2D3f,benzene,4")
    assert sandbox.table("source_profiles", path)["profile_id"].to_list() == ["assumed:tetrachloroethene"]
