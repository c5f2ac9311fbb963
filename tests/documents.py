"""Writing tables as users' files have them. A document is a list of paragraphs and of tables, which are lists of rows.

A cell that is None is covered by the one on its left.
"""

import csv
import html
import zipfile

import openpyxl
from reportlab.lib.pagesizes import A3, landscape
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer, Table

WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


def spans(row):
    """Each cell's first column, how many it takes, and its text."""
    starts = [at for at, text in enumerate(row) if text is not None]
    return [(at, stop - at, row[at]) for at, stop in zip(starts, [*starts[1:], len(row)], strict=True)]


def as_lines(items):
    for item in items:
        yield from ([], [item]) if isinstance(item, str) else item


def write_csv(path, items, delimiter=","):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(list(as_lines(items))[1:])


def write_xlsx(path, items):
    """From the cell B2, with numbers as numbers."""
    book = openpyxl.Workbook()
    for number, row in enumerate(as_lines(items), start=1):
        for at, width, text in spans(row) if row else ():
            is_number = text.replace(".", "", 1).isdigit()
            book.active.cell(number, at + 2, float(text) if is_number else text or None)
            if width > 1:
                book.active.merge_cells(None, number, at + 2, number, at + 1 + width)
    book.save(path)


def write_html(path, items):
    def row(cells):
        return "<tr>" + "".join(f"<td colspan={width}>{html.escape(text)}" for _, width, text in spans(cells))

    parts = (
        f"<p>{html.escape(item)}</p>" if isinstance(item, str) else f"<table>{''.join(map(row, item))}</table>"
        for item in items
    )
    path.write_text(f"<!DOCTYPE html><title>Report</title>{''.join(parts)}", encoding="utf-8")


def write_word_xml(path, body):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("word/document.xml", f"<w:document {WORD}><w:body>{body}</w:body></w:document>")
    return path


def write_docx(path, items):
    def paragraph(text):
        return f"<w:p><w:r><w:t>{html.escape(text)}</w:t></w:r></w:p>"

    def row(cells):
        each = (
            f'<w:tc><w:tcPr><w:gridSpan w:val="{width}"/></w:tcPr>{paragraph(text)}</w:tc>'
            for _, width, text in spans(cells)
        )
        return f"<w:tr>{''.join(each)}</w:tr>"

    parts = (paragraph(one) if isinstance(one, str) else f"<w:tbl>{''.join(map(row, one))}</w:tbl>" for one in items)
    write_word_xml(path, "".join(parts))


def write_pdf(path, items):
    def table(rows):
        style = [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("FONTSIZE", (0, 0), (-1, -1), 7)]
        for y, row in enumerate(rows):
            style += [("SPAN", (x, y), (x + width - 1, y)) for x, width, _ in spans(row) if width > 1]
        return Table([[text or "" for text in row] for row in rows], style=style, hAlign="LEFT")

    normal = getSampleStyleSheet()["Normal"]
    story = [Paragraph(html.escape(item), normal) if isinstance(item, str) else table(item) for item in items]
    SimpleDocTemplate(str(path), pagesize=landscape(A3)).build([one for item in story for one in (item, Spacer(1, 9))])


def rows_of(text):
    """A table typed with a line for each row and a bar between cells. `<` is covered by the cell on its left."""
    lines = (map(str.strip, line.split("|")) for line in text.strip().splitlines())
    return [[None if cell == "<" else cell for cell in line] for line in lines]


def write(path, *items):
    """In the format that its name gives. An item with a bar in it is a table."""
    WRITERS[path.suffix[1:]](path, [rows_of(item) if "|" in item else item for item in items])
    return path


WRITERS = {"csv": write_csv, "xlsx": write_xlsx, "html": write_html, "docx": write_docx, "pdf": write_pdf}
