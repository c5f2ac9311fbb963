"""One row for each thing, however many lines or drawn rows it takes."""

import textwrap

import pytest
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import PageBreak, Paragraph, Table

from tests.support import shared
from tests.typesetting import PROSE, Layout, doubts_in, style, tables_in, typeset
from vocflow.extract.layout.words import is_value

GRID = [("GRID", (0, 0), (-1, -1), 0.5, "black")]
BOOK = [("LINEABOVE", (0, 0), (-1, 1), 0.5, "black"), ("LINEBELOW", (0, -1), (-1, -1), 0.5, "black")]
CLOSE = [(f"{edge}PADDING", (0, 0), (-1, -1), 0) for edge in ("TOP", "BOTTOM")] + [("VALIGN", (0, 0), (-1, -1), "TOP")]
HEADER = ["Compound", "Paint", "Glue"]
ROWS = [["Toluene", "41.5", "12.0"], ["Acetone", "23.5", "38.0"], ["Ethanol", "20.0", "31.0"]]
EITHER = pytest.mark.parametrize("rules", [GRID, BOOK], ids=["grid", "book"])


def printed(tmp_path, *story):
    return typeset(
        tmp_path / "a.pdf", [Paragraph("Table 1. Solvents", style(Layout(), spaceAfter=8)), *story], Layout()
    )


def cells(path):
    (table,) = tables_in(path)
    return [table.header, *table.texts]


@pytest.mark.parametrize(
    "text",
    [
        *("12.3 ± 1.2", "12.3 (1.2)", "12 (3–20)", "10 - 25", ">= 10 - < 25 %", "≥10 – ≤25", "10 to 25", "< 0.01"),
        *("n.d.", "BDL", "<LOD", "12.3a", "0,25", "2,5 - <10%"),
    ],
)
def test_what_counts_as_a_value(text):
    assert is_value(text)
    assert not is_value(f"{text} ppm by day")


@EITHER
@pytest.mark.parametrize(
    ("first", "rest"),
    [
        ("Ethylene glycol", "monobutyl ether"),
        ("Butyl", "acetate"),
        ("Other esters and", "Ketones"),
        ("Xylene", "(mixed isomers)"),
        ("Ethyl", "butyl ketone"),
    ],
)
@pytest.mark.parametrize("values_are_last", [False, True])
def test_the_end_of_a_name_in_a_row_of_its_own_is_joined(tmp_path, rules, first, rest, values_are_last):
    values = [["", ""], ["1.5", "2.5"]] if values_are_last else [["1.5", "2.5"], ["", ""]]
    rows = [HEADER, *ROWS[:2], [first, *values[0]], [rest, *values[1]], ROWS[2]]
    path = printed(tmp_path, Table(rows, [150, 60, 60], style=rules))
    assert cells(path) == [HEADER, *ROWS[:2], [f"{first} {rest}", "1.5", "2.5"], ROWS[2]]


def test_a_name_with_no_values_that_could_be_whole_stays_a_row_and_is_reported(tmp_path):
    rows = [HEADER, *([name.lower(), *values] for name, *values in ROWS), ["ethyl acetate", "", ""]]
    path = printed(tmp_path, Table(rows, style=GRID))
    assert cells(path) == rows
    assert ["may be the end of the name above" in doubt.problem for doubt in doubts_in(path)] == [True]


@EITHER
def test_deviations_under_their_means_are_joined_to_them(tmp_path, rules):
    rows = [HEADER, *(line for row in ROWS for line in (row, ["", "(1.2)", "± 0.4"]))]
    expected = [[name, f"{paint} (1.2)", f"{glue} ± 0.4"] for name, paint, glue in ROWS]
    assert cells(printed(tmp_path, Table(rows, style=rules)))[1:] == expected


def test_a_sign_in_a_column_of_its_own_does_not_part_a_mean_from_its_deviation(tmp_path):
    rows = [["Compound", "Paint", "", ""], *([name, paint, "±", glue] for name, paint, glue in ROWS)]
    expected = [[name, f"{paint} ± {glue}"] for name, paint, glue in ROWS]
    assert cells(printed(tmp_path, Table(rows, style=BOOK))) == [HEADER[:2], *expected]


def test_ten_with_a_raised_digit_is_reported(tmp_path):
    path = printed(tmp_path, Table([HEADER, *ROWS, ["Hexane", Paragraph("10<super>2</super>"), "1"]], 60, style=GRID))
    assert ["may be a power" in doubt.problem for doubt in doubts_in(path)] == [True]


@EITHER
@pytest.mark.parametrize("second_line", [[], [["", "(%)", "(%)"]]])
def test_a_header_that_a_page_break_cuts_is_whole(tmp_path, rules, second_line):
    parts = [Table(rows, [90, 60, 60], style=rules) for rows in ([HEADER], [*second_line, *ROWS])]
    unit = " (%)" * len(second_line)
    assert cells(printed(tmp_path, parts[0], PageBreak(), parts[1])) == [
        ["Compound", f"Paint{unit}", f"Glue{unit}"],
        *ROWS,
    ]


@pytest.mark.parametrize(("below", "is_the_rest"), [("of the sales", True), ("Permits", False)])
def test_a_row_of_text_runs_over_a_page_break_only_in_mid_sentence(tmp_path, below, is_the_rest):
    above, last = [["Sector", "Method"], ["Glue", "Tax"], ["Paint", "Survey"]], ["Ink", "Census"]
    parts = [Table(rows, 90, style=GRID) for rows in (above, [above[0], ["", below], last])]
    middle = [["Paint", "Survey of the sales"]] if is_the_rest else [above[2], ["", below]]
    assert cells(printed(tmp_path, parts[0], PageBreak(), parts[1])) == [*above[:2], *middle, last]


def test_a_table_of_text_is_no_header_for_the_numbered_heading_under_it(tmp_path):
    rows = [HEADER, ["Toluene", "165 ppm", "40 ppm"], ["Acetone", "400 ppm", "10 ppm"]]
    heading = Table([["3.2", "Activity data"]], hAlign="LEFT", spaceBefore=8)
    assert cells(printed(tmp_path, Table(rows, style=GRID), heading)) == rows


@pytest.mark.parametrize("label", ["", "Others"])
def test_a_drawn_table_goes_on_in_the_middle_of_a_group(tmp_path, label):
    above = [["Group", *HEADER], ["Solvents", *ROWS[0]], ["", *ROWS[1]]]
    below = [["", *ROWS[2]], ["", *ROWS[0]], [label, *ROWS[1]]]
    parts = [Table(rows, 70, style=GRID) for rows in (above, below)]
    assert cells(printed(tmp_path, parts[0], PageBreak(), parts[1])) == [*above, *below]


@pytest.mark.parametrize(("form", "read"), [("$       {}", "$ {}"), ("{}   %", "{} %")])
def test_a_sign_that_is_set_apart_stays_with_its_number(tmp_path, form, read):
    rows, expected = ([HEADER, *([name, *map(one.format, values)] for name, *values in ROWS)] for one in (form, read))
    assert cells(printed(tmp_path, Table(rows, style=BOOK))) == expected


def test_a_bullet_is_no_column(tmp_path):
    rows = [
        ["Area", "Findings"],
        ["Staff", "•   Many left\n•   Few came"],
        ["Costs", "•   Rose"],
        ["Sales", "•   Fell"],
    ]
    read = cells(printed(tmp_path, Table(rows, style=[*BOOK, CLOSE[-1]])))
    assert [[name, " ".join(word for word in text.split() if len(word) > 1)] for name, text in read] == [
        *(rows[0], ["Staff", "Many left Few came"], ["Costs", "Rose"], ["Sales", "Fell"])
    ]


@pytest.mark.parametrize("end", ["2003-04", "(1,000)", "50%"])
def test_a_wrapped_header_may_end_in_a_number(tmp_path, end):
    rows = [["Compound", f"Paint\n{end}", f"Glue\n{end}"], *ROWS]
    assert cells(printed(tmp_path, Table(rows, style=[*BOOK, CLOSE[-1]]))) == on_one_line(rows)


@pytest.mark.parametrize("last_ruled", [0, 1])
def test_rows_and_columns_of_words_need_no_rules_inside_a_frame(tmp_path, last_ruled):
    rows = [HEADER, ["Toluene", "Yes", "No"], ["Acetone", "No", "No"], ["Ethanol", "Yes", "Yes"]]
    table = Table(
        rows,
        70,
        style=[*BOOK, ("BOX", (0, 0), (-1, -1), 0.5, "black"), ("LINEAFTER", (0, 0), (last_ruled, -1), 0.5, "black")],
    )
    assert cells(printed(tmp_path, table)) == rows


@pytest.mark.parametrize("mark", ["a", "(1)", "ND"])
def test_a_note_that_hangs_from_its_mark_is_no_row(tmp_path, mark):
    note = Table([[mark, "Measured at the first of the sites in the winter"]], [26, 200], hAlign="LEFT")
    assert cells(printed(tmp_path, Table([HEADER, *ROWS], 90, style=BOOK, hAlign="LEFT"), note)) == [HEADER, *ROWS]


def test_a_header_alone_may_have_a_grid(tmp_path):
    table = Table([HEADER, ["", "(%)", "(%)"], *ROWS], 70, style=[("GRID", (0, 0), (-1, 1), 0.5, "black")])
    assert cells(printed(tmp_path, table)) == [["Compound", "Paint (%)", "Glue (%)"], *ROWS]


def test_a_wide_cell_of_prose_between_rules_is_no_column_of_the_page(tmp_path):
    remark = "\n".join(textwrap.wrap(PROSE, 60)[:3])
    rows = [["Topic", "Remarks"], ["First site\nof the survey", remark], ["Second site\nof the survey", remark]]
    assert cells(printed(tmp_path, Table(rows, style=[*BOOK, CLOSE[-1]]))) == on_one_line(rows)


@EITHER
@pytest.mark.parametrize("form", ["-   {}", "<   {}", "1.0   -   {}"])
def test_signs_that_are_lined_up_stay_with_their_numbers(tmp_path, rules, form):
    rows = [HEADER, *([name, form.format(paint), glue] for name, paint, glue in ROWS)]
    table = Table(rows, 90, style=[*rules, ("ALIGN", (1, 0), (-1, -1), "RIGHT")])
    assert cells(printed(tmp_path, table)) == [[" ".join(text.split()) for text in row] for row in rows]


@pytest.mark.parametrize(
    "first",
    [["Solvents sold at under\n$25", "1.5", "2.5"], ["Hexane", "1995", ""]],
    ids=["a name that ends in a number", "a row with only a year"],
)
def test_a_number_does_not_alone_say_where_a_row_begins(tmp_path, first):
    rows = [HEADER, first, *ROWS]
    assert cells(printed(tmp_path, Table(rows, style=[*BOOK, CLOSE[-1]]))) == on_one_line(rows)


@pytest.mark.parametrize("corner", [(1, 0), (1, 1), (0, 1)])
def test_names_and_headers_outside_the_grid_are_read(tmp_path, corner):
    table = Table([HEADER, *ROWS], style=[("GRID", corner, (-1, -1), 0.5, "black")])
    assert cells(printed(tmp_path, table)) == [HEADER, *ROWS]


@pytest.mark.parametrize(
    ("valign", "between"), [("MIDDLE", None), ("MIDDLE", "rule"), ("BOTTOM", "rule"), ("BOTTOM", "grid"), ("TOP", None)]
)
def test_a_label_that_spans_rows_goes_to_the_first(tmp_path, valign, between):
    rows, commands = (
        [["Group", *HEADER]],
        [*(GRID if between == "grid" else BOOK), ("VALIGN", (0, 0), (-1, -1), valign)],
    )
    for label, size in (("Alkanes", 4), ("Esters", 1), ("Ketones", 3), ("Others", 2)):
        commands.append(("SPAN", (0, len(rows)), (0, len(rows) + size - 1)))
        commands += [("LINEABOVE", (0, len(rows)), (-1, len(rows)), 0.5, "black")] * (between == "rule")
        rows += [["" if at else label, *ROWS[at % 3]] for at in range(size)]
    assert cells(printed(tmp_path, Table(rows, style=commands))) == rows


@pytest.mark.parametrize("leader", ["." * 24, " ." * 12])
def test_dots_that_lead_to_the_next_cell_are_left_out(tmp_path, leader):
    rows = [HEADER, *([name + leader, *values] for name, *values in ROWS)]
    assert cells(printed(tmp_path, Table(rows, [130, 60, 60]))) == [HEADER, *ROWS]


def test_shading_parts_rows_as_rules_do(tmp_path):
    rows = [["Sector", "Method"], ["Paint", "Sales\nSurvey"], ["Glue\nTape", "Survey"], ["Ink", "Permits"]]
    bands = [("ROWBACKGROUNDS", (0, 0), (-1, -1), ["lightgrey", "white"]), *CLOSE]
    assert cells(printed(tmp_path, Table(rows, 90, style=bands))) == on_one_line(rows)


def on_one_line(rows):
    return [[text.replace("\n", " ") for text in row] for row in rows]


@pytest.mark.parametrize("rules", [GRID, BOOK], ids=["grid", "book"])
def test_numbers_of_registry_one_under_another_are_one_cell(tmp_path, rules):
    rows = [
        ["Name", "CAS and EC", "Weight %"],
        ["Acetone", "67-64-1\n200-662-2", "25 - 50"],
        ["Toluene", "108-88-3\n203-625-9", "10 - 25"],
    ]
    assert cells(printed(tmp_path, Table(rows, 90, style=[*rules, *CLOSE]))) == on_one_line(rows)


def test_a_drawn_row_of_units_is_part_of_the_header(tmp_path):
    table = Table([HEADER, ["", "(wt %)", "(wt %)"], *ROWS], style=GRID)
    assert cells(printed(tmp_path, table)) == [["Compound", "Paint (wt %)", "Glue (wt %)"], *ROWS]


def test_titles_may_span_unequal_numbers_of_columns(tmp_path):
    rows = [
        ["", "Paint", "", "", "Glue", ""],
        ["Compound", "Low", "Middle", "High", "Mean", "SD"],
        *([name, *values, *values, "1.5"] for name, *values in ROWS),
    ]
    spans = [("SPAN", (1, 0), (3, 0)), ("SPAN", (4, 0), (5, 0)), ("ALIGN", (1, 0), (-1, -1), "CENTER")]
    header = cells(printed(tmp_path, Table(rows, 60, style=spans)))[0]
    assert header == ["Compound", "Paint Low", "Paint Middle", "Paint High", "Glue Mean", "Glue SD"]


def test_the_second_line_of_a_title_stays_off_its_neighbour(tmp_path):
    rows = [
        ["", "Paint", "", "Printing\nink", ""],
        ["Compound", "Mean", "SD", "Low", "High"],
        *([name, *values, *values] for name, *values in ROWS),
    ]
    spans = [("SPAN", (1, 0), (2, 0)), ("SPAN", (3, 0), (4, 0)), ("ALIGN", (1, 0), (-1, -1), "CENTER")]
    table = Table(rows, 60, style=[*spans, ("LINEBELOW", (1, 0), (-1, 0), 0.5, "black"), CLOSE[-1]])
    assert cells(printed(tmp_path, table))[0][1:] == ["Paint Mean", "Paint SD", "Printing ink Low", "Printing ink High"]


def test_a_running_header_may_end_in_the_number_of_its_page(tmp_path):
    canvas = Canvas(str(tmp_path / "a.pdf"))
    for lines in ([["Table 1. Solvents"], HEADER, *ROWS], [["Acme thinner, page 2 of 2"], *ROWS]):
        for line, row in enumerate(lines):
            for column, text in enumerate(row):
                canvas.drawString(70 + 200 * column, 780 - 16 * line, text)
        canvas.showPage()
    canvas.save()
    assert cells(tmp_path / "a.pdf") == [HEADER, *ROWS, *ROWS]


@pytest.mark.slow
def test_the_guidebooks_tables_have_whole_headers_and_each_label_on_its_first_row():
    (path,) = shared("mirror").glob("**/*Road transport 2025.pdf")
    a, b, c, d, e = tables_in(path, pages=tuple(range(104, 109)))
    assert [len(table.rows) for table in (a, b, c, d, e)] == [32, 30, 49, 34, 8]
    assert a.header == b.header
    assert c.header == d.header == e.header
    assert e.header[:3] == ["Group", "Species", "NMVOC Fraction (% wt.) Petrol 4 stroke Euro 5"]
    assert [row[1] for row in c.texts if row[0]] == [
        *("2-methylheptane", "benzylic alcohol", "acetic acid", "all", "1,3-butadiene", "acetylene")
    ]
