"""A project's path is text, never a pattern or a URL."""

import shutil

import pytest

import vocflow
from tests.serving import finished_run, serving
from tests.support import Sandbox
from vocflow.errors import InputError
from vocflow.orchestration.instance import open_instance

ODD = "My%20Project? [a] x*y {b} it's #1 year=1999 ünï"
INVENTORY = "year,sector,emission,unit\n2020,1B2aiv,3,t\n2021,1B2aiv,4,t"


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


def project_in(folder):
    folder.mkdir(parents=True)
    return Sandbox(folder)


@pytest.mark.parametrize("name", ["plain", "a[1]", "My%20Project?"])
def test_dagster_finds_its_settings_and_keeps_its_history_in_the_project(tmp_path, name):
    sandbox = project_in(tmp_path / "projects" / name)
    for _ in range(2):
        with open_instance(sandbox.project) as instance:
            assert not instance.telemetry_enabled
            instance.add_dynamic_partitions("years", [str(len(instance.get_dynamic_partitions("years")))])
            years = instance.get_dynamic_partitions("years")
    assert years == ["0", "1"]
    assert list((tmp_path / "projects").iterdir()) == [sandbox.root]
    assert (sandbox.project.dagster_home / "history" / "runs" / "index.db").is_file()


def test_a_path_that_cannot_be_made_plain_is_refused(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "[cache]"))
    with pytest.raises(InputError, match=r'cannot use a path that has "\[" in it.* Rename the folder'):
        open_instance(project_in(tmp_path / "a[1]").project)


def test_a_backslash_is_refused_and_opens_no_other_warehouse(tmp_path, example):
    (tmp_path / "a").mkdir()
    (tmp_path / "a" / "b").symlink_to(example.root)
    sandbox = project_in(tmp_path / "a\\b")
    assert "Rename the folder" in sandbox.run_here("build").stderr
    sandbox.write("warehouse/inventory.duckdb", "")
    with pytest.raises(InputError, match="Rename the folder"):
        vocflow.connect(sandbox.root)


@pytest.fixture
def odd(tmp_path, example):
    sandbox = project_in(tmp_path / "projects" / ODD).primed_from(example)
    sandbox.write("raw/caps.csv", "cap\n7")
    sandbox.write("assets/models/caps.sql", "from read_csv('raw/caps.csv')")
    sandbox.write("raw/inventories/mine [2]?.csv", INVENTORY)
    # A folder that the path would match as a pattern.
    shutil.copytree(sandbox.root, sandbox.root.with_name(ODD.replace("[a]", "a")))
    sandbox.write("raw/caps.csv", "cap\n8")
    return sandbox


@pytest.mark.slow
def test_it_builds_and_can_be_queried(odd):
    result = odd.run("build")
    assert result.returncode == 0, result.stderr
    sql = "select round(sum(emission_t))::int as t, dataset, caps.* from speciated_inventory, caps group by all"
    assert odd.run("query", sql, "--format", "csv").stdout.splitlines() == ["t,dataset,cap", "7,mine [2]?,8"]
    assert odd.run("runs", "prune", "--keep", 1).stdout == "Removed 0 runs. 1 are left.\n"
    assert len(list(odd.root.parent.iterdir())) == 2


@pytest.mark.services
def test_the_daemon_builds_it(odd):
    odd.write("vocflow.yaml", "settle_seconds: 0")
    with serving(odd) as address:
        assert finished_run(address, 1)["status"] == "SUCCESS"
    assert odd.value("from caps") == 8
