"""The annex's Word file and its wording, apart from any inventory."""

import docx
import pytest

from vocflow.exports.annex import wording
from vocflow.exports.annex.word import Column, Detailed, TableName, WordFile

COLUMNS = [Column("Reason", 3), Column("Mass", 1, True)]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "annex.docx"


def test_a_users_text_stays_text_and_a_long_row_may_break(path):
    page = WordFile("Title \x00", "Footer \x1b")
    page.paragraph("<w:b/> & {0}\x07\ud800\uffff\ttab\nline")
    rows = [(Detailed("=1+1\x0b", "]]>"), "1"), ("word " * 800, "2"), ("line\n" * 70, "3")]
    page.table(TableName("t"), "Caption", COLUMNS, rows)
    page.save(path)
    document = docx.Document(path)
    assert document.paragraphs[1].text == "<w:b/> & {0}\ufffd\ufffd\ufffd\ttab\nline"
    (table,) = document.tables
    assert [row.cells[0].text for row in table.rows][1:3] == ["=1+1\ufffd\n]]>", "word " * 800]
    assert [bool(row._tr.xpath("w:trPr/w:cantSplit")) for row in table.rows] == [True, True, False, False]


def test_it_is_a4_with_words_own_styles_and_fields(path):
    page = WordFile("Title", "Footer")
    page.heading("Results")
    page.paragraph("See ", TableName("second"), ".")
    page.table(TableName("first"), "One", COLUMNS, [("a", "1")])
    page.turn_sideways()
    page.table(TableName("second"), "Two", COLUMNS, [("b", "2")])
    page.save(path)
    document = docx.Document(path)
    assert [(one.style.name, one.text) for one in document.paragraphs if one.text] == [
        ("Title", "Title"),
        ("Heading 1", "Results"),
        ("Body Text", "See Table 2."),
        ("Caption", "Table 1. One"),
        ("Caption", "Table 2. Two"),
    ]
    sizes = [(round(one.page_width.mm), round(one.page_height.mm)) for one in document.sections]
    assert sizes == [(210, 297), (297, 210)]
    # Three quarters of what two margins of 20 mm leave.
    assert [table.cell(1, 0).width.mm for table in document.tables] == pytest.approx([127.5, 192.75], abs=0.1)
    assert [bool(row._tr.xpath("w:trPr/w:tblHeader")) for row in document.tables[0].rows] == [True, False]
    mention, *numbers = document.element.xpath("//w:instrText/text()")
    assert mention.split()[:2] == ["REF", document.element.xpath("//w:bookmarkStart/@w:name")[1]]
    assert numbers == ["SEQ Table \\* ARABIC"] * 2
    assert document.sections[1].footer.paragraphs[0]._p.xpath(".//w:instrText/text()") == ["PAGE"]


def test_a_failure_leaves_the_earlier_file(path, monkeypatch):
    def fail(_, name):
        path.with_name(name.rpartition("/")[2]).write_bytes(b"half")
        raise OSError("No space left")

    path.write_bytes(b"earlier")
    monkeypatch.setattr(docx.document.Document, "save", fail)
    with pytest.raises(OSError, match="No space"):
        WordFile("Title", "Footer").save(path)
    assert [(one, one.read_bytes()) for one in path.parent.iterdir()] == [(path, b"earlier")]


def test_numbers_keep_three_digits_and_are_never_rounded_to_none_or_all():
    amounts = [wording.amount(one) for one in (0, 0.012345, -9.996, 781.4, 2414.2)]
    assert amounts == ["0", "0.0123", "−10.0", "781", "2,414"]
    percents = [wording.percent(one) for one in (None, 0, 0.0004, 0.1931, 0.9996, 1 - 1e-14)]
    assert percents == ["–", "0", "<0.1", "19.3", ">99.9", "100.0"]
    assert wording.percent(5, 0) == "–"
