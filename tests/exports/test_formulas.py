"""In every file that a spreadsheet may open, a user's text stays text."""

import csv
import dataclasses
import io

import openpyxl
import pytest

import vocflow
from tests.support import Sandbox
from vocflow.analysis.series import Series
from vocflow.analysis.species_sets import of_mechanism
from vocflow.analysis.splits import Splits
from vocflow.cli.output import OutputFormat, write_rows
from vocflow.errors import InputError
from vocflow.exports.smoke_set import write_smoke_set
from vocflow.exports.splits import write_emiproc, write_emissplit
from vocflow.exports.tables import export_table

FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1+1", "\t=1+1"]


def formulas_in(text):
    """The cells that start as a formula does, whether a spreadsheet divides lines at commas or at semicolons."""
    rows = [row for mark in ",;" for row in csv.reader(io.StringIO(text, newline=""), delimiter=mark)]
    return [cell for row in rows for cell in row if cell.lstrip(' "').startswith(("=", "+", "@", "-2"))]


def test_printed_csv_guards_its_header_and_cells_but_not_numbers(capsys):
    others = ["-", -1.5, "(+)-limonene", "a\r=1+1"]
    write_rows([*FORMULAS], iter([FORMULAS, others]), OutputFormat.CSV)
    printed = capsys.readouterr().out
    guarded = [f"'{one}" for one in FORMULAS]
    assert list(csv.reader(io.StringIO(printed, newline=""))) == [guarded, guarded, list(map(str, others))]
    assert "\r\n" not in printed


def test_query_prints_text_as_it_is_stored_as_both_releases_did(example):
    assert example.run_here("query", "select '=1+1' as \"-a\"", "--format", "csv").stdout == "-a\n=1+1\n"


def test_printed_json_has_the_text_as_it_is(capsys):
    write_rows(["=a"], iter([["=1+1"]]), OutputFormat.JSON)
    assert '{"=a": "=1+1"}' in capsys.readouterr().out


@pytest.mark.parametrize("text", ["=1+1", "@SUM(A1)", "{=1+1}", "<r><t>1</t></r>"])
def test_an_exported_header_and_cell_stay_text(example, tmp_path, text):
    for kind in ("csv", "xlsx"):
        export_table(example.project.warehouse, f"select '{text}' as \"{text}\"", kind, tmp_path / f"out.{kind}")
    assert formulas_in((tmp_path / "out.csv").read_text(encoding="utf-8-sig")) == []
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    cells = book["data"]["A1"], book["data"]["A2"], book["about"]["A2"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s")] * 3


@pytest.fixture(scope="module")
def with_formulas(once, example):
    """A warehouse in which a species and the inventory's file are named like formulas."""

    def build(sandbox: Sandbox):
        sandbox.primed_from(example).write(
            "assets/reference/species_ours.csv", "species,kind,family,formula\n=1+1,compound,alkane,C3H8"
        )
        return sandbox.build(sandbox.write("a,=1+1;@b.csv", "country,year,sector,emission,unit\nDE,2020,2D3f,5,t"))

    return once("with_formulas", build)


def test_a_species_named_like_a_formula_is_refused_with_the_reason(with_formulas, tmp_path):
    result = with_formulas.run_here("export", "emiproc", "--species", "=1+1", "--out", tmp_path / "out.csv")
    assert result.returncode == 1
    assert "species '=1+1': a spreadsheet would run this name as a formula, and emiproc would not" in result.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("write", "name"),
    [(write_emiproc, "#=1+1"), (write_emiproc, "a;-2+3"), (write_emissplit, "+A1"), (write_emissplit, "a,@b")],
)
def test_a_formula_is_found_wherever_a_cell_could_start(example, tmp_path, write, name):
    with vocflow.connect(example.root) as connection:
        species = of_mechanism(connection, "EmChem19")
        splits = Splits(connection, dataclasses.replace(species, names=(name, *species.names)))
        with pytest.raises(InputError, match="would run this name as a formula"):
            write(splits, "release", tmp_path / "out")
    assert list(tmp_path.iterdir()) == []


def test_a_models_comment_lines_keep_an_inventorys_name_as_text(with_formulas, tmp_path):
    with vocflow.connect(with_formulas.root) as connection:
        splits = Splits(connection, of_mechanism(connection, "EmChem19"))
        write_emissplit(splits, "release", tmp_path)
        write_emiproc(splits, "release", tmp_path / "emiproc.csv")
        list(write_smoke_set(connection, Series("a,=1+1;@b", "DE", 2020), "EmChem19", "NMVOC", "01001", tmp_path))
    texts = [path.read_text() for path in tmp_path.glob("*.csv")]
    assert ["a,'=1+1;'@b" in text for text in texts] == [True] * 4
    assert [cell for text in [*texts, (tmp_path / "gsref.txt").read_text()] for cell in formulas_in(text)] == []
