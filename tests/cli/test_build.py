"""The real command line, with real Dagster runs."""

import duckdb
import pytest

from tests.support import NAEI_REPORT, Sandbox
from vocflow.cli.build import choose_years
from vocflow.errors import InputError

INVENTORY = "year,sector,emission,unit\n" + "".join(f"{year},1B2aiv,{year - 1990},kt\n" for year in range(1998, 2002))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    sandbox = Sandbox(tmp_path_factory.mktemp("built"))
    result = sandbox.run("build")
    assert result.returncode == 0, result.stderr
    return sandbox, result


@pytest.fixture(scope="module")
def recorded(tmp_path_factory, example):
    """As `built`, but from the example's staged tables."""
    sandbox = Sandbox(tmp_path_factory.mktemp("recorded")).primed_from(example)
    assert sandbox.run_here("build").returncode == 0
    return sandbox


def test_an_empty_folder_builds_the_example_and_says_so(built):
    sandbox, result = built
    assert "the example. Its figures are invented" in result.stdout
    assert "2020  100,000.0   100,000.0     80.0 %     50,000.0" in result.stdout
    assert "Flags: 2 unassigned_source" in result.stdout
    assert "vocflow fetch" in result.stdout
    assert str(sandbox.project.warehouse) in result.stdout
    assert "speciated_inventory" in result.stderr
    assert "Warning" not in result.stderr
    assert "DEBUG" not in result.stderr
    assert [path.name for path in sandbox.root.iterdir()] == ["warehouse"]


def test_a_real_build_publishes_the_same_tables_as_its_steps_alone(built, example):
    assert built[0].tables() == example.tables()
    assert built[0].project.report.is_file()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "content", "message"),
    [
        (NAEI_REPORT, ("butane\t22.72", "butane\t2.72"), "Table 1.4 sums to 80.02 %"),
        (NAEI_REPORT, ("Table 1.4", "Table 9"), 'the caption "Table 1.4" was not found'),
        ("assets/sources/mine.yaml", "report: [", "mine.yaml, line 2: this is not valid YAML"),
        ("raw/inventories/mine.csv", INVENTORY.replace("kt", "lb/hr"), 'mine.csv, row 2: unit "lb/hr" is a rate'),
    ],
)
def test_bad_input_gives_a_clear_error_and_leaves_the_warehouse_unchanged(recorded, file, content, message):
    sandbox = recorded
    before = sandbox.project.warehouse.read_bytes()
    path = sandbox.write(file, content) if isinstance(content, str) else sandbox.edit_builtin(file, *content)
    result = sandbox.run("build")
    path.unlink()
    assert result.returncode == 1
    assert message in result.stderr
    assert "Traceback" not in result.stderr
    assert sandbox.project.warehouse.read_bytes() == before


@pytest.mark.slow
def test_chosen_years_build_while_an_analyst_holds_the_old_warehouse(sandbox):
    path = sandbox.write("mine.csv", INVENTORY)
    sandbox.build(path, years=[1999])
    with duckdb.connect(sandbox.project.warehouse) as analyst:
        result = sandbox.run("build", "--inventory", path, "--years", "1998,2001")
        assert result.returncode == 0, result.stderr
        assert analyst.sql("select distinct year from speciated_inventory").fetchall() == [(1999,)]
    assert sandbox.rows("select year, emission_t from inventory order by 1") == [
        (1998, 8000),
        (1999, 9000),
        (2001, 11000),
    ]


def test_years_are_chosen_from_those_that_the_inventory_has():
    assert choose_years("1998, 2004-2010", [1997, 1998, 2005, 2010, 2011]) == [1998, 2005, 2010]


@pytest.mark.parametrize(
    ("text", "message"), [("98", "not a year"), ("2001-1998", "not a year"), ("1970", "covers 1998-1999, 2005")]
)
def test_bad_years_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        choose_years(text, [1998, 1999, 2005])


@pytest.mark.slow
def test_init_starts_a_project_and_overwrites_nothing(sandbox):
    settings = sandbox.write("new/vocflow.yaml", "profile_pass_points: 2")
    assert sandbox.run_here("init", "--project", "new").returncode == 0
    assert "enabled: false" in (sandbox.root / "new/dagster.yaml").read_text()
    assert settings.read_text() == "profile_pass_points: 2"
    assert sandbox.run_here("init").returncode == 0
    assert sandbox.table("settings")["profile_pass_points"][0] == 1
