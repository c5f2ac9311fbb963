"""A bare `vocflow build` never puts the example over real data."""

import shutil

import pytest

from tests.support import Sandbox
from vocflow.errors import InputError
from vocflow.inputs import Inputs

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def real(tmp_path_factory, example):
    sandbox = Sandbox(tmp_path_factory.mktemp("real")).primed_from(example)
    return sandbox.build(sandbox.write("real.csv", "year,sector,emission,unit\n2000,2D3f,7,t"))


@pytest.fixture
def project(real, cold):
    shutil.copytree(real.root, cold.root, dirs_exist_ok=True)
    return cold


def test_a_bare_build_reads_what_the_last_one_did(project, real):
    result = project.run_here("build")
    assert f"Reading {real.root / 'real.csv'}, as the last build did" in result.stdout
    assert project.rows("select dataset, emission_t from inventory") == [("real", 7)]


def test_the_example_is_built_when_it_is_asked_for(project):
    assert project.run_here("build", "--example").returncode == 0
    assert project.rows("select distinct dataset from inventory") == [("example_inventory",)]
    assert "Nothing has changed" in project.run_here("build").stdout
    assert "Give one of them" in project.run_here("build", "--example", "--inventory", "real.csv").stderr


def test_a_last_input_that_has_gone_is_named(project):
    Inputs((project.root / "gone.csv",)).remember(project.project)
    with pytest.raises(InputError, match=r"gone\.csv: the last build read it"):
        Inputs().or_last_build(project.project)


def test_with_nothing_remembered_the_example_is_still_refused(project):
    (project.project.output_folder / "last_inputs.json").unlink()
    with pytest.raises(InputError, match="the example would replace real"):
        Inputs().or_last_build(project.project)


def test_files_in_raw_come_before_the_last_build(project):
    project.write("raw/inventories/new.csv", "")
    assert Inputs().or_last_build(project.project) == Inputs()
