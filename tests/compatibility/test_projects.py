"""A project that a release built opens whole, and builds again."""

import json
import shutil

import docx
import duckdb
import pytest
from pytest import approx

import vocflow
from tests.review.visitor import Visitor
from tests.support import Sandbox
from vocflow.review.desk import Desk

pytestmark = pytest.mark.slow

FILES = {
    "vocflow.yaml": "format_version: 1\ndefault_carbon_fraction: 0.6\nuncertainty: {source_total: 0.2}",
    "raw/reports/smith.txt": "Table 3\nCompound\twt %\ntoluene\t60\nacetone\t40\n",
    "assets/sources/smith.yaml": """
        format_version: 1
        report: smith
        citation: An invented report.
        file: smith.txt
        tables:
          - id: glues
            role: profile
            caption: Table 3
            columns:
              - {id: species, kind: species, header: Compound}
              - {id: glue, kind: share, header: "wt %", name: Glue}
    """,
    "assets/recipes/ours.yaml": """
        profiles:
          - id: thinned
            name: Thinned glue
            reason: Half is thinner.
            ingredients: [{profile: "smith:glue", weight: 1}, {species: hexane, weight: 1}]
    """,
    "assets/reference/assignments_ours.csv": "sector,profile_id,assignment,reason\n2D3g,ours:thinned,direct,r",
    "assets/models/toluene.sql": """
        -- partitioned: year
        select year, sum(emission_t) as emission_t from speciated_inventory where species = 'toluene' group by year
    """,
}
INVENTORY = "year,sector,source,emission,unit\n2020,2D3g,Glue,100,t\n2021,2D3g,Glue,{},t\n"
COLUMNS = "select table_name, column_name, data_type from duckdb_columns() where not internal"


@pytest.fixture(scope="module")
def stored(as_released, tmp_path_factory):
    """Two releases, in which 30 % of 200 t and then of 300 t is toluene."""
    sandbox = Sandbox(tmp_path_factory.mktemp("stored"))
    assert sandbox.run("init", env=as_released).returncode == 0
    for name, content in FILES.items():
        sandbox.write(name, content)
    for tonnes in (200, 300):
        path = sandbox.write("ours.csv", INVENTORY.format(tonnes))
        result = sandbox.run("build", "--inventory", path, env=as_released)
        assert result.returncode == 0, result.stderr
    return sandbox


@pytest.fixture
def project(stored, cold):
    shutil.copytree(stored.root, cold.root, dirs_exist_ok=True)
    return cold


def answer(sandbox, *arguments):
    result = sandbox.run_here(*arguments, "--format", "json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def test_every_table_of_every_release_opens_whole(stored):
    releases = answer(stored, "releases")
    assert [one["is_published"] for one in releases] == [False, True]
    for release, toluene_t in zip(releases, (60, 90), strict=True):
        file = stored.project.output_folder / "releases" / f"{release['id']}.duckdb"
        with vocflow.connect(stored.root, release["id"]) as ours, duckdb.connect(file, read_only=True) as plain:
            names = plain.sql("show tables").fetchall()
            assert len(names) > 70
            for (name,) in names:
                assert len(ours.table(name).fetchall()) == len(plain.table(name).fetchall())
            assert ours.sql("from toluene order by year").fetchall() == [(2020, approx(30)), (2021, approx(toluene_t))]


def test_its_figures_are_explained_compared_and_reported(stored, tmp_path):
    (row,) = answer(stored, "explain", "--year", 2021, "--species", "toluene")
    assert row["emission_t"] == approx(90)
    assert "raw/reports/smith.txt" in [link["source_file"] for link in row["chain"]]
    changes = {(row["species"], row["measure"]): row["from_totals_t"] for row in answer(stored, "diff")}
    assert changes["toluene", "emission_t"] == approx(30)
    assert [(row["kind"], row["cause"]) for row in answer(stored, "diff", "--causes")] == [("file", "ours.csv")]
    assert answer(stored, "uncertainty")[0]["value_t"] == approx(300)
    assert stored.run_here("report", "--out", tmp_path / "report.html").returncode == 0
    assert (
        stored.run_here("export", "parquet", "speciated_inventory", "--out", tmp_path / "rows.parquet").returncode == 0
    )
    for kind, *options in (("gsref", "--pollutant", "NMVOC"), ("gscnv", "--pollutant", "NMVOC"), ("emiproc",)):
        result = stored.run_here("export", kind, *options, "--out", tmp_path / kind)
        assert result.returncode == 0, result.stderr


def test_its_annex_says_what_it_lacks_and_has_its_recalculation(project):
    first, _ = (one["id"] for one in answer(project, "releases"))
    project.command("releases", "sign", first, "--by", "Inventory team")
    project.command("export", "annex", "--out", project.root / "annex.docx")
    annex = docx.Document(project.root / "annex.docx")
    text = " ".join(one.text for one in annex.paragraphs)
    for said in ("before vocflow recorded reviews", "before vocflow recorded what each share", "An invented report."):
        assert said in text
    rows = [[cell.text for cell in row.cells] for table in annex.tables for row in table.rows]
    assert ["toluene", "0.0600", "0.0900", "+0.0300"] in rows
    assert ["A source's total", "0.2"] in rows


def test_the_pages_offer_a_draft_and_leave_it_unchanged(project):
    files = {path: path.read_bytes() for path in project.root.rglob("*") if path.is_file()}
    assert "was built by an earlier vocflow" in Visitor(Desk(project.project)).open("/").text
    assert files == {path: path.read_bytes() for path in project.root.rglob("*") if path.is_file()}


def test_a_rule_is_previewed_on_it_unless_it_is_from_before_sectors_were_split(stored):
    if ("sector_parts",) not in stored.rows("show tables"):
        with pytest.raises(vocflow.InputError, match="lacks tables that a preview needs"):
            vocflow.Previewer(stored.root)
        return
    changes = vocflow.Previewer(stored.root).preview({"sector": "2D3g", "profile_id": "smith:glue"}).changes
    assert changes.filter(year=2021, species="toluene")["after_emission_t"].to_list() == approx([180])


def test_it_is_restored_and_built_again_with_every_table_and_column(project, stored):
    first, second = (one["id"] for one in answer(project, "releases"))
    assert project.run_here("releases", "restore", first).returncode == 0
    assert project.value("select emission_t from toluene where year = 2021") == approx(60)

    project.write("ours.csv", INVENTORY.format(400))
    result = project.run_here("build", "--inventory", "ours.csv", "--years", 2021)
    assert result.returncode == 0, result.stderr
    assert project.rows("from toluene order by year") == [(2020, approx(30)), (2021, approx(120))]
    assert set(stored.rows(COLUMNS)) - set(project.rows(COLUMNS)) == set()
    assert [(one.name, one.emission_t) for one in Desk(project.project).queue().waiting] == [("Glue", approx(400))]
    changes = {(row["species"], row["measure"]): row["change_t"] for row in answer(project, "diff", second)}
    assert changes["toluene", "emission_t"] == approx(30)
