"""A small invented PDF for each kind of fault that real reports have shown."""

import csv
from pathlib import Path

import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from tests.support import needs_ocr
from tests.typesetting import doubts_in, tables_in

CASES = Path(__file__).with_name("cases")
SCANNED = CASES / "scanned_page_mid_table.pdf"


@pytest.mark.parametrize("path", sorted(CASES.glob("*.pdf")), ids=lambda path: path.stem)
def test_each_case_gives_its_cells(path):
    if path == SCANNED:
        needs_ocr()
    with path.with_suffix(".expected.csv").open(encoding="utf-8", newline="") as file:
        expected = list(csv.reader(file))
    (table,) = tables_in(path)
    assert [table.header, *table.texts] == expected
    assert doubts_in(path) == []


def test_without_ocr_a_scanned_page_is_named_in_a_warning_and_marked(cold):
    result = cold.run("extract", SCANNED, "--table", 1, "--picture", "page.png", env={"PATH": ""})
    assert "page 2 is a scan with no text. To read scans, install" in result.stderr
    red, green, blue = Image.open(cold.root / "page-2.png").convert("RGB").getpixel((500, 900))
    assert red > green < blue


ROWS = [
    ("Compound", "Paint", "Glue"),
    ("toluene", "41.5", "12.0"),
    ("acetone", "23.5", "38.0"),
    ("ethanol", "20.0", "31.0"),
]


def drawn(path, *pages, stamp=None):
    canvas = Canvas(str(path))
    for number, rows in enumerate(pages):
        canvas.setFont("Helvetica", 9)
        for line, row in enumerate([("Table 1. Solvents",)] * (not number) + list(rows)):
            for column, text in enumerate(row):
                canvas.drawString(70 + 110 * column, 700 - 14 * line, text)
        if stamp:
            canvas.rotate(90)
            canvas.drawString(648, -240, stamp)
        canvas.showPage()
    canvas.save()
    return path


@pytest.mark.parametrize(
    ("pages", "stamp", "page", "problem"),
    [
        ([[*ROWS, ("hexane", "15.0 14.5", "19.0")]], None, 1, '"15.0 14.5" holds two numbers'),
        ([ROWS], "draft", 1, '"draft" is inside the table, and in no cell'),
        ([[*ROWS, (), (), ("", "", "estimated")], [("hexane", "15.0", "19.0")]], None, 1, "stands between two parts"),
        (
            [[*ROWS, (), (), (), ("Solvent", "Ink", "Wax"), ("octane", "1.0", "2.0"), ("nonane", "3.0", "4.0")]],
            None,
            1,
            "same columns",
        ),
        ([[*ROWS, ("Compound", "Ink", "Wax"), ("octane", "1.0", "2.0")]], None, 1, "heads the rows again"),
    ],
)
def test_what_is_in_no_cell_of_its_own_is_reported_with_its_page_and_box(tmp_path, pages, stamp, page, problem):
    (doubt,) = doubts_in(drawn(tmp_path / "a.pdf", *pages, stamp=stamp))
    assert problem in doubt.problem
    assert (doubt.page, len(doubt.box)) == (page, 4)


def test_a_build_flags_the_same(sandbox, tmp_path_factory):
    path = drawn(tmp_path_factory.mktemp("report") / "survey.pdf", ROWS, stamp="draft")
    assert '"draft" is inside the table' in sandbox.run("extract", path, "--add").stdout
    build = sandbox.stage(sandbox.plan(), "survey_table_1")
    (flag,) = build.staged("survey_table_1").read_extra("flags").filter(code="stray_text").to_dicts()
    assert flag["location"].startswith("page 1, box 23")


@pytest.mark.parametrize("is_at_the_foot", [False, True])
def test_a_name_that_a_page_break_cuts_is_whole_without_rules(tmp_path, is_at_the_foot):
    first, rest = ("Propylene glycol", "20.0", "31.0"), ("methyl ether",)
    first, rest = (first[:1], (*rest, *first[1:])) if is_at_the_foot else (first, rest)
    (table,) = tables_in(drawn(tmp_path / "a.pdf", [*ROWS, first], [rest, ("hexane", "15.0", "19.0")]))
    assert table.texts[-2] == ["Propylene glycol methyl ether", "20.0", "31.0"]
