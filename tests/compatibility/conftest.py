import io
import os
import subprocess
import tarfile

import pytest

from tests.support import CHECKOUT

RELEASED = ["eba92ce", "f5e3799"]
"""The commit of each released format. Add to it, and never take from it."""


@pytest.fixture(scope="session", params=RELEASED)
def released(request, tmp_path_factory):
    """A checkout of that commit."""
    archive = subprocess.run(["git", "archive", request.param], cwd=CHECKOUT, capture_output=True)
    if archive.returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs the commit {request.param}, which is not here")
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


@pytest.fixture(scope="session")
def as_released(released):
    """An environment in which `vocflow` is that commit's."""
    return os.environ | {"PYTHONPATH": str(released / "pipelines")}
