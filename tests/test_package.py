import os
import subprocess
import sys
import zipfile

import pytest
from radon.complexity import cc_visit

from tests.support import CHECKOUT


@pytest.mark.slow
def test_the_wheel_builds_in_an_empty_folder_without_writing_into_itself(sandbox, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=CHECKOUT, check=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "site")
    installed = sorted((folder / "site").rglob("*"))
    environment = os.environ | {"PYTHONPATH": str(folder / "site"), "PYTHONDONTWRITEBYTECODE": "1"}

    where = [sys.executable, "-c", "from vocflow.project import BUILTIN; print(BUILTIN)"]
    assert subprocess.check_output(where, env=environment, text=True).startswith(str(folder))
    result = sandbox.run("build", env=environment)
    assert result.returncode == 0, result.stderr
    assert sandbox.value("select sum(emission_t) from inventory") == 290_000
    assert sorted((folder / "site").rglob("*")) == installed


def test_no_function_that_reads_tables_has_over_15_paths():
    files = [
        path for folder in ("extract", "drafting") for path in (CHECKOUT / "pipelines/vocflow" / folder).rglob("*.py")
    ]
    blocks = [block for path in files for block in cc_visit(path.read_text(encoding="utf-8"))]
    assert max(block.complexity for block in blocks) <= 15, [block.name for block in blocks if block.complexity > 15]
