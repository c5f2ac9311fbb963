"""Whatever a step reads is in its key."""

import ast
import os
import shutil
import sys
from dataclasses import replace
from importlib import metadata

import pytest

from tests.support import CHECKOUT
from vocflow.engine.freshness import is_current, watched_files
from vocflow.engine.running import run_step
from vocflow.engine.step import Result
from vocflow.errors import InputError
from vocflow.files import hashing
from vocflow.project import BUILTIN
from vocflow.steps.publish import is_up_to_date

PACKAGE = CHECKOUT / "pipelines" / "vocflow"
INVENTORY = "year,sector,pollutant,emission,unit\n2000,1B2aiv,NMVOC,1,t\n"


@pytest.fixture
def upgrade(monkeypatch):
    """Patches `hashing`, and has it look at the code again."""

    def patch(name, value):
        monkeypatch.setattr(hashing, name, value)
        hashing.code_hash.cache_clear()

    yield patch
    hashing.code_hash.cache_clear()


def current(build):
    return {name for name, step in build.steps.items() if is_current(step, build)}


def test_a_change_to_the_code_outdates_every_table(sandbox, upgrade):
    copy = shutil.copytree(PACKAGE, sandbox.root / "code")
    upgrade("_PACKAGE", copy)
    build = sandbox.plan()
    assert current(build) == set(build.steps)
    with (copy / "chemistry" / "formula.py").open("a") as file:
        file.write("# changed\n")
    upgrade("_PACKAGE", copy)
    assert current(build) == set()


def test_an_upgraded_library_outdates_every_table(sandbox, upgrade):
    upgrade("version", lambda name: "99" if name == "scipy" else metadata.version(name))
    assert current(sandbox.plan()) == set()


def test_every_library_that_steps_import_is_in_the_key():
    front_doors = {"cli", "orchestration", "review", "exports", "analysis", "definitions.py"}
    imported = {
        name.partition(".")[0]
        for path in PACKAGE.rglob("*.py")
        if path.relative_to(PACKAGE).parts[0] not in front_doors
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Import | ast.ImportFrom)
        for name in ([node.module] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names])
    }
    # A lock has no effect on a result, Pydantic pins its core exactly, and what `fetch` writes is hashed as a file.
    # What OCR read is kept with the project, so that a build is the same with or without it.
    imported -= {"pytesseract", "rds2py"}
    others = imported - sys.stdlib_module_names - {"vocflow", "filelock", "pydantic_core", "pooch", "requests", "rdata"}
    providers = metadata.packages_distributions()
    needed = {providers[name][0].lower().replace("_", "-") for name in others}
    assert "polars" in needed <= set(hashing.LIBRARIES)


@pytest.mark.parametrize("read", [lambda build: build.read("species"), lambda build: build.connect(["species"])])
def test_a_step_that_reads_an_undeclared_table_fails(sandbox, read):
    build = sandbox.plan()
    step = replace(build.steps["settings"], make=lambda build: Result(read(build)), declaration="another")
    with pytest.raises(InputError, match="settings: it reads species, which is not among its inputs"):
        run_step(step, build)


def test_no_step_opens_a_file_that_it_does_not_watch(cold):
    opened, tops = [], tuple(str(layer / top) for layer in (BUILTIN, cold.root) for top in ("raw", "assets"))
    is_listening = True
    sys.addaudithook(lambda event, given: is_listening and event == "open" and opened.append(str(given[0])))
    cold.write("raw/inventories/mine.csv", INVENTORY)
    build, seen = cold.plan(), set()
    try:
        for step in build.steps.values():
            opened.clear()
            run_step(step, build)
            read = {path for path in opened if path.startswith(tops)}
            assert read <= set(map(os.fspath, watched_files(step, build))), step.name
            seen |= read
    finally:
        is_listening = False
    assert str(cold.root / "raw/inventories/mine.csv") in seen


@pytest.mark.slow
def test_flags_follow_a_file_whose_rows_stay_the_same(sandbox):
    sandbox.build(sandbox.write("mine.csv", INVENTORY))
    sandbox.build(sandbox.write("mine.csv", INVENTORY + "2000,1B2aiv,NOx,1,t\n"))
    assert "NOx" in sandbox.value("select message from quality_flags where source_file = 'mine.csv'")


@pytest.mark.slow
def test_a_declaration_that_changes_after_planning_is_not_taken_as_built(sandbox):
    planned = sandbox.plan()
    sandbox.edit_builtin("assets/sources/cml_page.yaml", "Part 2b", "Part 2c")
    sandbox.stage(planned)
    assert "Part 2c" in sandbox.build().value("select citation from reports where report = 'cml_page'")
    assert is_up_to_date(sandbox.plan())
