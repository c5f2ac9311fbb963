import textwrap

import pytest
from hypothesis import given
from hypothesis import strategies as st

from vocflow.errors import InputError
from vocflow.extract.grid import Document
from vocflow.extract.text import text_blocks
from vocflow.source_spec import TableSpec
from vocflow.speciation.report_tables import extract_table

COLUMNS = [{"id": "species", "kind": "species", "header": "Name"}, {"id": "pct", "kind": "share", "header": "%"}]
METHOD = {"id": "method", "kind": "code", "header": "Method", "codes": {"1": "a", "2": "b", "3": "c"}}


def extract(text, **spec):
    """Tabs are written as | here."""
    blocks = text_blocks(textwrap.dedent(text).lstrip("\n").replace("|", "\t"))
    declared = {"id": "t", "role": "profile", "caption": "Table 1", "columns": COLUMNS} | spec
    return extract_table(Document("report.txt", blocks), TableSpec.model_validate(declared))


def texts(table):
    return [tuple(value.text for value in row.values()) for row in table.rows]


def flagged(table):
    return [(str(flag.code), flag.location) for flag in table.flags]


def test_a_table_is_found_past_its_contents_entry_and_its_namesakes():
    table = extract("""
        Table 1 Glues|4

        Table 1 shows the glues that were tested over the course of the year.

        Table 1.1 Paints
        Name|%
        xylene|100

        Table 1 Glues
        Name|%
        hexane|100

        Table 10 Inks
        Name|%
        toluene|100
    """)
    assert texts(table) == [("hexane", "100")]
    assert table.rows[0]["pct"].cell.location == "line 11, column 2"


def test_a_table_runs_over_page_numbers_and_continued_captions_and_stops_at_prose():
    table = extract("""
        Table 1

        Name|%
        ethane|1

        12

        propane|2

        Table 1 (continued)

        Name|%
        butane|3

        These results were then compared with those that other groups have published.

        pentane|4
    """)
    assert texts(table) == [("ethane", "1"), ("propane", "2"), ("butane", "3")]
    assert table.flags == []


def test_a_caption_may_stand_under_its_table():
    text = "Name|%\nethane|1\n\nTable 1\n\nName|%\npropane|2\n\nTable 2"
    assert texts(extract(text, caption_at="bottom")) == [("ethane", "1")]
    assert texts(extract(text, caption_at="bottom", caption="Table 2")) == [("propane", "2")]


def test_columns_are_found_by_header_in_any_order_and_others_are_ignored():
    assert texts(extract("Table 1\n%|Notes|NAME\n1|see text|ethane")) == [("ethane", "1")]


def test_a_damaged_header_that_ends_the_table_is_reported():
    table = extract("Table 1\nName|%\nethane|1\n\nNarne|%\npropane|2")
    assert flagged(table) == [("unread_line", "line 5")]


def test_a_first_page_that_is_passed_over_for_its_damaged_header_is_reported():
    table = extract("Table 1\nNarne|%\nethane|1\n\nTable 1 (continued)\nName|%\npropane|2")
    assert flagged(table) == [("unread_line", "line 2")]


def test_every_line_that_yields_no_row_is_reported():
    table = extract("Table 1\nName|%\nethane|1\n|07\n///|\npropane|\nbutane|1|2\n\nA running header 12\n\npentane|3")
    assert texts(table) == [("ethane", "1"), ("pentane", "3")]
    assert flagged(table) == [("unread_line", f"line {line}") for line in (4, 5, 6, 7, 9)]


def test_a_cell_that_is_not_a_number_is_reported_and_not_guessed():
    table = extract("Table 1\nName|%\nethane|1O.6\npropane|2")
    assert "pct" not in table.rows[0]
    assert flagged(table) == [("unread_cell", "line 3, column 2")]


def test_a_wrapped_name_is_joined_and_the_repair_is_recorded():
    table = extract("Table 1\nName|%\n2,4-dimethyl-1-(1-|5\nmethylethyl)benzene|")
    assert texts(table) == [("2,4-dimethyl-1-(1-methylethyl)benzene", "5")]
    assert [repair.origin for repair in table.repairs] == ["rule"]


def test_a_line_without_columns_is_read_only_when_it_is_exactly_one_row():
    table = extract(
        "Table 1\nName|%|Method\n3-ethyltoluene 101.9 1 Derwent et al., 1998|3\nethane 1.5 2 propane 2.5 2|\nb 45 3 2|",
        columns=[*COLUMNS, METHOD],
    )
    assert texts(table) == [("3-ethyltoluene", "101.9", "a")]
    assert flagged(table) == [("unread_line", "line 4"), ("unread_line", "line 5")]


def test_stacked_codes_are_parted_only_where_they_are_clear():
    table = extract("Table 1\nName|%|Method\na|1|\nb|1|23\nc|1|2 2 2\nd|1|1 2", columns=[*COLUMNS, METHOD])
    assert [row["method"].text if "method" in row else None for row in table.rows] == ["b", "c", "b", None]
    assert flagged(table) == [("unread_cell", "line 6, column 3")]


@pytest.mark.parametrize(("total", "flags"), [("3.8", []), ("9.9", [("printed_total", "line 5, column 2")])])
def test_a_total_row_is_a_check_and_not_a_species(total, flags):
    table = extract(f"Table 1\nName|%\nethane|1.2\npropane|2.5\nTotal|{total}")
    assert (len(table.rows), flagged(table)) == (2, flags)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Table 2 Inks\nName|%\nethane|1", 'the caption "Table 1" was not found.*Table 2 Inks'),
        ("Table 1\nName|wt\nethane|1", r'line 2: the columns .* "Name \| %", and the file has "Name \| wt"'),
        ("Table 1\n\nNothing here.", "no table stands by the caption"),
        ("Table 1\nName|%\n///|", "no row that can be read"),
    ],
)
def test_a_table_that_cannot_be_read_is_an_error(text, message):
    with pytest.raises(InputError, match=message):
        extract(text)


def test_corrections_replace_a_cell_and_lift_rows_out_of_a_line():
    table = extract(
        "Table 1\nName|%\nethane|1112.1\n2.5 propane butane 3.5 junk",
        corrections=[
            {"column": "pct", "found": "1112.1", "used": "12.1", "reason": "Doubled."},
            {"found": "butane 3.5", "rows": [["butane", "3.5"]], "reason": "Run on."},
            {"found": "2.5 propane", "rows": [["propane", "2.5"]], "reason": "Run on."},
        ],
    )
    assert texts(table) == [("ethane", "12.1"), ("propane", "2.5"), ("butane", "3.5")]
    assert (table.rows[0]["pct"].cell.text, table.rows[2]["pct"].cell.line) == ("1112.1", 4)
    assert [flag.subject for flag in table.flags] == ["junk"]


@pytest.mark.parametrize(
    ("correction", "message"),
    [
        ({"column": "pct", "found": "7", "used": "8"}, "no longer matches"),
        ({"column": "pct", "found": "1.25", "used": "8"}, "matches 2 places"),
        ({"column": "pct", "row": "butane", "found": "1.25", "used": "8"}, "no longer matches"),
        ({"found": "propane 1.2", "rows": []}, "no longer matches"),
    ],
)
def test_a_correction_must_match_exactly_one_place(correction, message):
    with pytest.raises(InputError, match=f"report.txt, Table 1: the correction .*{message}"):
        extract("Table 1\nName|%\nethane|1.25\npropane|1.25", corrections=[correction | {"reason": "Test."}])


NAMES = st.from_regex(r"([1-4](,[1-4])?-)?[a-z]{3,8}ane", fullmatch=True)
ROWS = st.tuples(NAMES, st.decimals(0, 99, places=2).map(str))
BREAKS = st.sampled_from(["", "Name|%\n", "7\n\n", "Table 1 (continued)\n\n", "Page 3\n\nName|%\n"])


@given(st.lists(st.tuples(BREAKS, st.lists(ROWS, min_size=1, max_size=4)), min_size=1, max_size=5))
def test_no_row_is_lost_at_a_page_break(pages):
    body = "\n\n".join(top + "\n".join(map("|".join, rows)) for top, rows in pages)
    assert texts(extract(f"Table 1\n\nName|%\n{body}\n\nTable 2\nName|%\nother|1")) == [
        row for _, rows in pages for row in rows
    ]
