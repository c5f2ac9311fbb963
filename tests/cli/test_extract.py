import os
import shutil

import pytest
from PIL import Image

from tests.support import CHECKOUT
from tests.worked_pages import follow

EXAMPLE = CHECKOUT / "docs/example/stove_survey.pdf"


@pytest.mark.slow
def test_the_how_to_works_as_written(sandbox):
    shutil.copy(EXAMPLE, sandbox.root)
    follow("add-a-report.md", sandbox)
    assert sandbox.rows("select status from profiles where report = 'stove_survey'") == [("passed",), ("passed",)]
    assert Image.open(sandbox.root / "page.png").width > 500


def test_a_table_prints_as_csv_without_loading_the_pipeline(sandbox):
    timed = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    result = sandbox.run("extract", EXAMPLE, "--table", "table 1", "--format", "csv", env=timed)
    assert result.stdout.splitlines()[:7:6] == ["Compound,Birch,Spruce", "toluene,0.20,0.10 ± 0.04"]
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "pdfplumber" in imported
    assert not imported & {"dagster", "pandera", "pandas"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([EXAMPLE, "--table", "Table 9"], 'the caption "Table 9" was not found. Tables found: Table 1.'),
        ([EXAMPLE, "--pages", "3"], "it has no page 3"),
        ([EXAMPLE, "--pages", "x"], "not a list of pages"),
        (["nothing.pdf"], "no such file"),
        ([CHECKOUT / ".gitignore"], "no table was found"),
    ],
)
def test_mistakes_are_explained(sandbox, arguments, message):
    result = sandbox.run_here("extract", *arguments)
    assert result.returncode == 1
    assert message in result.stderr
    assert "Traceback" not in result.stderr


def test_adding_twice_does_not_overwrite_an_edited_spec(sandbox):
    spec = sandbox.write("assets/sources/stove_survey.yaml", "# mine")
    assert "it exists already" in sandbox.run_here("extract", EXAMPLE, "--add").stderr
    assert spec.read_text() == "# mine"
