"""The log of publications, and what follows from it."""

import json
import shutil

import pytest

from tests.support import Sandbox
from vocflow.exports.report.current import renew_report
from vocflow.warehouse.publications import Publication, read_log, write_log
from vocflow.warehouse.releases import Releases

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def there_and_back(tmp_path_factory, example):
    sandbox = Sandbox(tmp_path_factory.mktemp("there_and_back")).primed_from(example)
    for tonnes in (100, 130, 100):
        sandbox.write("raw/inventories/mine.csv", f"year,sector,emission,unit\n2000,2D3f,{tonnes},t")
        sandbox.build()
    renew_report(sandbox.project)
    return sandbox


@pytest.fixture
def project(there_and_back, cold):
    shutil.copytree(there_and_back.root, cold.root, dirs_exist_ok=True)
    return cold


def change(sandbox):
    rows = json.loads(sandbox.run_here("diff", "--by", "year", "--format", "json").stdout)
    return [row["change_t"] for row in rows if row["measure"] == "emission_t"]


def test_a_build_that_goes_back_is_compared_with_what_it_replaced(there_and_back):
    first, second = (one.id for one in Releases(there_and_back.project).all())
    log = json.loads(there_and_back.run_here("releases", "log", "--format", "json").stdout)
    assert [(row["action"], row["id"]) for row in log] == [("build", first), ("build", second), ("build", first)]
    assert change(there_and_back) == [-30]


def test_a_restore_is_logged_and_brings_its_own_report(project):
    releases = Releases(project.project)
    second = releases.all()[1]
    assert project.run_here("releases", "restore", second.id).returncode == 0
    assert (releases.publications()[-1].action, change(project)) == ("restore", [30])
    page = project.project.report.read_text(encoding="utf-8")
    assert f"release {second.id}</p>" in page
    assert '<b id="emission">0.13</b>' in page


def test_a_deleted_report_is_written_again(project):
    project.project.report.unlink()
    assert "Nothing has changed" in project.run_here("build").stdout
    assert '<b id="emission">0.1</b>' in project.project.report.read_text(encoding="utf-8")


def test_an_entry_whose_swap_never_took_place_is_not_a_publication(project):
    releases, path = Releases(project.project), project.project.output_folder / "releases/publications.jsonl"
    log, current = releases.publications(), releases.current()
    write_log(path, [*log, Publication(releases.all()[1].id, "2030-01-01T00:00:00", "build", "1 2")])
    assert (read_log(path, project.project.warehouse), releases.current()) == (log, current)
