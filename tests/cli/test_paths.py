"""A path is text. No command takes it for a pattern, an address or a home folder."""

import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from tests.libraries.test_fetching import ADDRESS, CATALOGUE, CONTENT
from tests.support import CHECKOUT
from vocflow.cli.main import app

NAMES = ["~", "file:", "My%20Project? a[1] x*y it's #1 {a} k=v Łódź"]
DECOY = "My%20Project! a1 xyzzy it's #1 {a} k=v Łódź"
INPUTS = {
    "inventory.csv": CONTENT.decode(),
    "liquid.csv": "species,pct\ntoluene,60\nhexane,40",
    "flows.csv": "system,flow,category,amount,unit\nkiln,ethanol,input,1,t\nkiln,ethanol,air,1,t",
    "grid.txt": "DE;2019;E_Solvents;NMVOC;7.05;49.15;Mg;100",
    "months.csv": f"sector,jan,feb,mar,apr,may,jun,jul,aug,sep,oct,nov,dec\nE{',1' * 12}",
    "Flowables.csv": "Flowable,Unit\nToluene,kg",
    "Contexts.csv": "Directionality,Media\nemission,air",
    "profiles.csv": "PROFILE_CODE,PROFILE_TYPE\n0003,GAS",
    "species.csv": "PROFILE_CODE,SPECIES_ID,WEIGHT_PERCENT\n0003,717,100",
    "species_properties.csv": "SPECIES_ID,SPECIES_NAME,CAS,Molecular Formula\n717,Toluene,108-88-3,C7H8",
    ADDRESS: CONTENT.decode(),
    "assets/libraries.yaml": CATALOGUE,
}


@pytest.fixture(scope="module", params=NAMES)
def odd(request, two_countries, tmp_path_factory):
    """A folder of that name, which is a built project and holds every input."""
    folder = tmp_path_factory.mktemp("paths") / request.param
    shutil.copytree(two_countries.root, folder, ignore=shutil.ignore_patterns("staging"))
    shutil.copy(CHECKOUT / "docs/example/stove_survey.pdf", folder)
    for name, content in INPUTS.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content, encoding="utf-8")
    # Another folder, which the name would match as a pattern.
    (decoy := folder.with_name(DECOY) / "warehouse").mkdir(parents=True)
    (decoy / "inventory.duckdb").write_text("not a warehouse")
    return folder


@pytest.mark.parametrize(
    ("command", "printed", "written"),
    [
        ("init", "Started a project", ["vocflow.yaml"]),
        ("fetch ours --mirror @", "wrote", ["raw/inventories/ours.csv"]),
        ("inspect @/inventory.csv --speciate @", "7.0", []),
        ("extract @/stove_survey.pdf --table 1 --picture @/@.page.png", "Spruce", ["@.page.png"]),
        ("headspace @/liquid.csv", "hexane", []),
        pytest.param("headspace speciate:0003 --speciate @", "toluene", [], marks=pytest.mark.slow),
        ("balance @/flows.csv", "kiln", []),
        ("indoor --volume 30 --material PB4:12 --hours 2 --chart @/@.room.png", "TVOC", ["@.room.png"]),
        ("query from/**/inventory", "E_Solvents", []),
        ("releases", "20", []),
        ("report --out @/@.html", "", ["@.html"]),
        ("export csv inventory --out @/@.csv", "Wrote", ["@.csv", "@.csv-metadata.json"]),
        ("export xlsx inventory --out @/@.xlsx", "Wrote", ["@.xlsx"]),
        ("export parquet inventory --out @/@.parquet", "Wrote", ["@.parquet"]),
        ("export parquet carbon_inventory --out @/@.wide.parquet", "Wrote", ["@.wide.parquet"]),
        ("export openlca --flowables @ --out @/@.zip", "Wrote", ["@.zip"]),
        ("export cams --out @/@.cams.csv", "Wrote", ["@.cams.csv"]),
        ("export emissplit --mechanism EmChem19 --out @/@", "Wrote", ["@/emissplit_gnfr_defaults_voc.csv"]),
        ("export smoke --mechanism EmChem19 --country DE --out @/@", "Wrote", ["@/gspro.txt"]),
        (
            "export netcdf --species toluene --grid @/grid.txt --time-factors @/months.csv --out @/@.nc --map @/@.png",
            "100.0000 t out",
            ["@.nc", "@.png"],
        ),
    ],
)
def test_a_command_reads_and_writes_the_very_paths_that_it_is_given(odd, monkeypatch, command, printed, written):
    """Each @ stands for the odd name. The paths are relative, so that the name is also what they start with."""
    monkeypatch.chdir(odd.parent)
    monkeypatch.setenv("HOME", str(odd.parent / "home"))
    words = [word.replace("@", odd.name) for word in f"{command} --project @".split()]
    result = CliRunner().invoke(app, words, catch_exceptions=False)
    assert result.exit_code == 0, result.output
    assert printed in result.output
    assert all(Path(odd, name.replace("@", odd.name)).stat().st_size for name in written)
    assert {path.name for path in odd.parent.iterdir()} == {odd.name, DECOY}
