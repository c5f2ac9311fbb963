"""Word files and web pages give the text that a reader sees, with each cell in its place."""

import pytest

from tests.documents import write_word_xml
from vocflow.errors import InputError
from vocflow.files.html import is_html, read_html
from vocflow.files.word import is_word_file, read_word_file


def texts(items):
    return [item if isinstance(item, str) else [[cell and cell.text for cell in row] for row in item] for item in items]


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def cell(runs, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr><w:p>{runs}</w:p></w:tc>"


def page(folder, content):
    path = folder / "a.html"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return [item for item in texts(read_html(path, "a.html", None, 10**6)[0]) if item]


@pytest.mark.parametrize(
    ("runs", "text"),
    [
        (f"<w:del>{run('9')}</w:del><w:ins>{run('4')}</w:ins>{run('.5')}", "4.5"),
        (run("1") + run("7", "<w:vanish/>") + run("2", '<w:vanish w:val="0"/>'), "12"),
        (run("12") + run("3", '<w:vertAlign w:val="superscript"/>'), "12<sup>3</sup>"),
        (run("10") + run("-1", '<w:position w:val="8"/>'), "10<sup>-1</sup>"),
        (run("10", '<w:position w:val="8"/>') + run(".5", '<w:position w:val="7"/>'), "10.5"),
        (run("12") + run("3", '<w:rStyle w:val="FootnoteReference"/>'), "12<sup>3</sup>"),
        ('<w:r><w:sym w:font="Symbol" w:char="F061"/></w:r>' + run("-pinene"), "α-pinene"),
        (run("m", '<w:rFonts w:ascii="Symbol"/>') + run("g"), "μg"),
        (run("D", '<w:rFonts w:ascii="Symbol"/>') + run("3-carene"), "Δ3-carene"),
        (f"<w:sdt><w:sdtContent>{run('ethane')}</w:sdtContent></w:sdt>", "ethane"),
    ],
)
def test_a_word_paragraph_reads_as_it_is_shown(tmp_path, runs, text):
    assert read_word_file(write_word_xml(tmp_path / "a.docx", f"<w:p>{runs}</w:p>"), "a.docx") == [text]


def test_a_word_tables_merged_and_deleted_cells(tmp_path):
    rows = [
        cell(run("Name"), '<w:vMerge w:val="restart"/>') + cell(run("Stove"), '<w:gridSpan w:val="2"/>'),
        cell(run("old text"), "<w:vMerge/>") + cell(run("A")) + cell(run("B")),
        "<w:trPr><w:del/></w:trPr>" + cell(run("gone")),
        '<w:trPr><w:gridBefore w:val="1"/></w:trPr>' + cell(run("1")) + cell(run("2")),
    ]
    path = write_word_xml(tmp_path / "a.docx", f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in rows)}</w:tbl>")
    assert texts(read_word_file(path, "a.docx")) == [[["Name", "Stove", None], ["", "A", "B"], ["", "1", "2"]]]


def test_a_word_file_that_cannot_be_read_gets_a_remedy(tmp_path):
    with pytest.raises(InputError, match=r"Save it again as \.docx"):
        read_word_file(write_word_xml(tmp_path / "a.docx", "<w:p>"), "a.docx")
    (tmp_path / "a.doc").write_bytes(b"\xd0\xcf\x11\xe0")
    with pytest.raises(InputError, match=r"Save it as \.docx"):
        is_word_file(tmp_path / "a.doc", "a.doc")


def test_a_pages_spans_foot_and_hidden_parts(tmp_path):
    content = """<script>var a = "<p>no</p>"</script><table><tr><td><table><caption>Table 1. Gas</caption>
        <tfoot><tr><td>Total<td>3<td>7</tfoot>
        <tr><th rowspan=2>Name<th colspan=2>Stove<tr><th>A<th>B
        <tr><td>C<sub>2</sub>H<sub>6</sub><td>3<span style="display: none">99</span><td>7<sup>a</sup>
        <tr hidden><td>benzene<td>1<td>1</table></table>"""
    table = [
        ["Name", "Stove", None],
        [None, "A", "B"],
        ["C<sub>2</sub>H<sub>6</sub>", "3", "7<sup>a</sup>"],
        ["Total", "3", "7"],
    ]
    assert page(tmp_path, content) == ["Table 1. Gas", table]


def test_a_pages_own_encoding_is_used_unless_it_was_saved_again(tmp_path):
    content = "<meta charset=iso-8859-1><p>µg – m"
    assert page(tmp_path, content.encode("cp1252")) == page(tmp_path, content) == ["µg – m"]


def test_a_page_is_known_by_its_start_whatever_its_name(tmp_path):
    assert is_html(tmp_path / "download.xls", b"\xef\xbb\xbf <TABLE border=1>")
    assert not is_html(tmp_path / "a.csv", b"name,<table>")


def test_a_table_past_the_limit_is_refused(tmp_path):
    with pytest.raises(InputError, match="limit of 2,000,000 cells"):
        page(tmp_path, "<table><tr>" + "<td colspan=1000>" * 30 + "<tr><td>1" * 100)
