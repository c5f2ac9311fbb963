import json
import os

import pytest

SQL = "select '[red]a,b[/red]' as name, 1.5 as t, null as nothing"


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("table", "name              t  nothing\n--------------  ---  -------\n[red]a,b[/red]  1.5\n"),
        ("csv", 'name,t,nothing\n"[red]a,b[/red]",1.5,\n'),
    ],
)
def test_text_formats(example, form, expected):
    assert example.run("query", SQL, "--format", form).stdout == expected


def test_json_keeps_numbers_as_numbers(example):
    assert json.loads(example.run("query", SQL, "--format", "json").stdout) == [
        {"name": "[red]a,b[/red]", "t": 1.5, "nothing": None}
    ]
    assert json.loads(example.run("query", "select 1 where false", "--format", "json").stdout) == []


def test_control_characters_do_not_reach_the_terminal(example):
    assert "\\x1b[2J" in example.run("query", "select chr(27) || '[2J' as text").stdout


@pytest.mark.parametrize(
    ("sql", "message"),
    [
        ("delete from corrections", "only read the warehouse"),
        ("copy species to 'out.csv'", "only read the warehouse"),
        ("from nowhere", "nowhere does not exist"),
        ("", "it is empty"),
    ],
)
def test_a_bad_or_writing_query_is_refused_without_a_traceback(example, sql, message):
    result = example.run("query", sql)
    assert (result.returncode, result.stdout) == (1, "")
    assert message in result.stderr
    assert "Traceback" not in result.stderr


def test_a_missing_warehouse_is_explained(sandbox):
    assert "no warehouse yet. Run `vocflow build`" in sandbox.run("query", "select 1").stderr


def test_reading_imports_no_heavy_library(example):
    result = example.run("query", "from species", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "duckdb" in imported
    assert not imported & {"dagster", "pandera", "pandas", "polars"}


def test_output_is_utf_8_whatever_the_locale(example):
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    assert "°C" in example.run("query", "select name from profiles", "--format", "csv", env=ascii_only).stdout
