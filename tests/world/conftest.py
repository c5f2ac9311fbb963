"""Invented projects whose results can be worked out on paper. Each is built once a run, so no test may change it.

`project/` is a small, uneven world, and `ledger.py` works out its results. `revision/` holds the files that change in
its second release, and `reviews/` has decisions about it. `edges/` is a project of separate cases, each just over or
just under a threshold. To use a fixture in another folder, import it from here.
"""

import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

import vocflow
from vocflow.cli.main import app

FOLDER = Path(__file__).parent
pytest.register_assert_rewrite("tests.world.comparing")


def lay_out(sandbox, name):
    """Copies one of these folders over the sandbox's files."""
    shutil.copytree(FOLDER / name, sandbox.root, dirs_exist_ok=True)
    return sandbox


@pytest.fixture(scope="session")
def world(once, example):
    return once("world", lambda sandbox: lay_out(sandbox, "project").primed_from(example).build())


@pytest.fixture(scope="session")
def revised(once, world):
    """The world with two releases. In the second, the dataset `plant` has become `factory`."""

    def build(sandbox):
        shutil.copytree(world.root, sandbox.root, dirs_exist_ok=True, ignore=shutil.ignore_patterns("inventory.duckdb"))
        (sandbox.root / "raw/inventories/plant.csv").unlink()
        return lay_out(sandbox, "revision").build()

    return once("revised", build)


@pytest.fixture(scope="session")
def reviewed(once, world):
    """The world with a second release, which has the decisions in `reviews/`."""

    def build(sandbox):
        shutil.copytree(world.root, sandbox.root, dirs_exist_ok=True, ignore=shutil.ignore_patterns("inventory.duckdb"))
        shutil.copytree(FOLDER / "reviews", sandbox.root / "assets/reviews")
        return sandbox.build()

    return once("reviewed", build)


@pytest.fixture(scope="session")
def edges(once, example):
    return once("edges", lambda sandbox: lay_out(sandbox, "edges").primed_from(example).build())


@pytest.fixture
def warehouse(world):
    with vocflow.connect(world.root) as connection:
        yield connection


@pytest.fixture
def edge_cases(edges):
    with vocflow.connect(edges.root) as connection:
        yield connection


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def export(world, out):
    """Runs `vocflow export` in this process, writing to `out`. A refusal raises its InputError."""

    def run(*words, project=world):
        words = "export", *words, "--out", out, "--project", project.root
        result = CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result

    return run
