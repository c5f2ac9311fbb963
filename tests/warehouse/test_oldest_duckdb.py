"""The warehouse in the oldest DuckDB that the docs promise, which `make test-slow` installs beside the environment."""

import os
import pickle
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from tests.support import rounded
from vocflow.warehouse import patching, publishing

pytestmark = pytest.mark.slow
OLDEST = Path(sys.prefix) / "oldest-duckdb"
READ_ALL = """
import pickle, sys, duckdb
with duckdb.connect(sys.argv[1], read_only=True) as warehouse:
    tables = {name: warehouse.table(name).fetchall() for (name,) in warehouse.sql("show tables").fetchall()}
pickle.dump((duckdb.__version__, tables), sys.stdout.buffer)
"""


@pytest.mark.parametrize("project", ["example", "two_countries", "past_the_limit", "revised_as_if_large"])
def test_every_table_and_view_has_the_same_rows_in_duckdb_1_2(request, project):
    if not OLDEST.is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs DuckDB 1.2, which `make test-slow` installs")
    sandbox = request.getfixturevalue(project)
    command = [sys.executable, "-c", READ_ALL, sandbox.project.warehouse]
    version, tables = pickle.loads(subprocess.check_output(command, env=os.environ | {"PYTHONPATH": str(OLDEST)}))
    assert version == "1.2.0"
    del tables["warehouse_info"]
    assert tables["mechanism_inventory"]
    assert {name: Counter(map(rounded, rows)) for name, rows in tables.items()} == sandbox.tables()


@pytest.fixture
def past_the_limit(sandbox):
    """Every table that can be published as a view is one."""
    sandbox.write("vocflow.yaml", "max_stored_rows: 0")
    return sandbox.build()


@pytest.fixture
def revised_as_if_large(sandbox, monkeypatch):
    """Its long tables are compressed in another way, and have had rows replaced."""
    monkeypatch.setattr(publishing, "_ROWS_OF_A_LONG_TABLE", 100)
    monkeypatch.setattr(patching, "_MOST_REPLACED_FRACTION", 0.9)
    sandbox.build().write("assets/reference/assignments_mine.csv", "sector,assignment,reason\n1B2aiv,unassigned,r")
    return sandbox.build()
