import shutil

import pytest

from tests.review.visitor import Visitor
from tests.support import Sandbox
from tests.world.conftest import reviewed, world
from vocflow.review.desk import Desk

__all__ = ["reviewed", "world"]


@pytest.fixture(scope="module")
def _copy(world, tmp_path_factory):
    """One copy serves a file's tests, so that its release is loaded once."""
    root = shutil.copytree(
        world.root, tmp_path_factory.mktemp("review") / "copy", ignore=shutil.ignore_patterns("staging")
    )
    return Sandbox(root), Desk(Sandbox(root).project)


@pytest.fixture
def project(_copy):
    """The world, with no decision. Tests may add decisions and signatures, and nothing else."""
    yield _copy[0]
    for folder in ("reviews", "signatures"):
        shutil.rmtree(_copy[0].root / "assets" / folder, ignore_errors=True)


@pytest.fixture
def desk(_copy, project):
    return _copy[1]


@pytest.fixture
def visitor(desk):
    return Visitor(desk)


@pytest.fixture
def buildable(world, tmp_path):
    return Sandbox(shutil.copytree(world.root, tmp_path / "copy"))
