"""Real PDFs, typeset with ReportLab in the ways that reports are."""

from dataclasses import dataclass
from xml.sax.saxutils import escape

import numpy as np
import pypdfium2
from PIL import Image
from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import BaseDocTemplate, Frame, FrameBreak, KeepTogether, PageTemplate, Paragraph, Spacer, Table

from vocflow.extract.accounting import doubts_about
from vocflow.extract.discovery import find_tables
from vocflow.extract.documents import read_document
from vocflow.files.options import FileOptions

PROSE = (
    "The samples were drawn from the stack at 3 heights and were held in steel cans for no more than two days before "
    "they were run. Each can had been cleaned in the usual way, and a blank was run with every batch so that any "
    "carry-over would be seen. The results for the first site are given here, and those for the rest of the sites "
    "are much the same in all that matters to the model. "
)
_RULES = {
    "none": [],
    "grid": [("GRID", (0, 0), (-1, -1), 0.5, colors.black)],
    "rows": [("LINEBELOW", (0, 0), (-1, -1), 0.3, colors.black)],
    "book": [
        ("LINEABOVE", (0, 0), (-1, 0), 1, colors.black),
        ("LINEBELOW", (0, 0), (-1, 0), 0.5, colors.black),
        ("LINEBELOW", (0, -1), (-1, -1), 1, colors.black),
    ],
    "stripes": [("ROWBACKGROUNDS", (0, 0), (-1, -1), [colors.lightgrey, colors.white])],
}
RULES = tuple(_RULES)
BOLD = {"Helvetica": "Helvetica-Bold", "Times-Roman": "Times-Bold", "Courier": "Courier-Bold"}


@dataclass(frozen=True)
class Layout:
    font: str = "Times-Roman"
    size: float = 9
    rules: str = "book"
    align: str = "RIGHT"
    valign: str = "TOP"
    padding: float = 2
    bold_header: bool = True
    repeat_header: bool = True
    wrap: bool = False
    """Narrow columns, so that names and headers wrap."""
    caption_below: bool = False
    furniture: bool = True
    two_columns: bool = False
    paragraphs: int = 1
    turned: str | None = None
    """`page` turns the page with /Rotate, and `text` sets the text sideways on an upright page."""


def table(rows, layout):
    """Cells may hold ReportLab's markup."""
    widths = []
    for column in zip(*rows, strict=True):
        pieces = [word for text in column for word in text.split(" ")] if layout.wrap else column
        widths.append(max(stringWidth(text, BOLD[layout.font], layout.size) for text in pieces) + 14)
    cells = [
        [
            Paragraph(
                text,
                style(layout, bold=layout.bold_header and not number, align=layout.align if position else "LEFT"),
            )
            for position, text in enumerate(row)
        ]
        for number, row in enumerate(rows)
    ]
    commands = [
        *_RULES[layout.rules],
        ("VALIGN", (0, 0), (-1, -1), layout.valign),
        ("TOPPADDING", (0, 0), (-1, -1), layout.padding),
        ("BOTTOMPADDING", (0, 0), (-1, -1), layout.padding),
    ]
    return Table(cells, widths, style=commands, repeatRows=int(layout.repeat_header))


def style(layout, bold=False, align="LEFT", **more):
    alignment = {"LEFT": 0, "CENTER": 1, "RIGHT": 2, "JUSTIFY": 4}[align]
    font = BOLD[layout.font] if bold else layout.font
    return ParagraphStyle(
        "", fontName=font, fontSize=layout.size, leading=1.2 * layout.size, alignment=alignment, **more
    )


def prose(layout, count):
    return [Paragraph(PROSE * 2, style(layout, align="JUSTIFY", spaceAfter=6)) for _ in range(count)]


def captioned(rows, layout, caption="Table 1. Compounds found in the samples"):
    title = Paragraph(caption, style(layout, spaceBefore=10, spaceAfter=8))
    return (
        [table(rows, layout), title, Spacer(0, 10)]
        if layout.caption_below
        else [title, table(rows, layout), Spacer(0, 14)]
    )


def typeset(path, story, layout):
    width, height = reversed(A4) if layout.turned else A4

    def decorate(canvas, document):
        if layout.turned:
            canvas.setPageSize(A4)
            canvas.translate(A4[0], 0)
            canvas.rotate(90)
        if layout.furniture:
            canvas.setFont(layout.font, 8)
            canvas.drawString(56, height - 36, "Survey of solvent use, final report")
            canvas.drawRightString(width - 56, height - 36, str(document.page + 11))
            canvas.drawCentredString(width / 2, 30, f"Page {document.page}")

    count = 2 if layout.two_columns else 1
    each = (width - 100) / count
    frames = [Frame(50 + each * position, 50, each, height - 100) for position in range(count)]
    template = PageTemplate(frames=frames, onPage=decorate, pagesize=(width, height))
    BaseDocTemplate(str(path), pageTemplates=[template], invariant=True).build(story)
    if layout.turned == "page":
        _turn_pages(path)
    return path


def _turn_pages(path):
    with pypdfium2.PdfDocument(path.read_bytes()) as document:
        for page in document:
            page.set_rotation(90)
        document.save(path)


def report(path, rows, layout):
    story = captioned([[escape(text) for text in row] for row in rows], layout)
    # On a page of two columns a table is a float, which stays in one of them.
    story = [KeepTogether(story)] if layout.two_columns else story
    return typeset(path, [*prose(layout, layout.paragraphs), *story, *prose(layout, 3)], layout)


def spanned_report(path, rows, spans, layout, has_caption, at_the_foot):
    """A table whose spanning cells are centred. At the foot of a page, it has two columns of prose above it."""
    centred = {start for _, start, _ in spans}
    heading = 1 + ((1, 0) in centred)
    cells = [
        [
            Paragraph(
                text,
                style(
                    layout,
                    y < heading,
                    "CENTER" if (x, y) in centred else layout.align if x and text[:1] != "k" else "LEFT",
                ),
            )
            for x, text in enumerate(row)
        ]
        for y, row in enumerate(rows)
    ]
    widths = [90, *(130 if text == "Note" else 55 for text in rows[heading - 1][1:])]
    rules = [
        (name, (0, heading - 1), (-1, heading - 1), *more)
        if (name, start, end) == ("LINEBELOW", (0, 0), (-1, 0))
        else (name, start, end, *more)
        for name, start, end, *more in _RULES[layout.rules]
    ]
    body = Table(cells, widths, style=[*rules, *spans, ("VALIGN", (0, 0), (-1, -1), "TOP")])
    story = [Paragraph("Table 1. Compounds", style(layout, spaceAfter=8))] * has_caption + [body]
    if not at_the_foot:
        return typeset(path, [*prose(layout, 1), Spacer(0, 14), *story, Spacer(0, 14), *prose(layout, 1)], layout)
    frames = [Frame(50, 470, 247, 320), Frame(297, 470, 247, 320), Frame(50, 40, 495, 420)]
    document = BaseDocTemplate(str(path), pageTemplates=[PageTemplate(frames=frames)], invariant=True)
    document.build([*prose(layout, 1), FrameBreak(), *prose(layout, 1), FrameBreak(), *story])
    return path


def fits(rows, layout):
    width, height = table([[escape(text) for text in row] for row in rows], layout).wrap(0, 0)
    return width < 230 and height < 420 if layout.two_columns else width < 480


def tables_in(path, **options):
    return find_tables(read_document(path, path.name, FileOptions(), options.get("pages"), options.get("caption")))


def doubts_in(path):
    """About its first table."""
    document = read_document(path, path.name, FileOptions())
    return doubts_about(document, find_tables(document)[0].body)


def scanned(source, target, pages=None, degrees=0.7, noise=12, dots_per_inch=300):
    """A PDF as a scanner would give it: pictures alone, a little askew, with grain and specks."""
    chance, pictures = np.random.default_rng(0), []
    with pypdfium2.PdfDocument(source) as document:
        for number in pages or range(1, len(document) + 1):
            picture = document[number - 1].render(scale=dots_per_inch / 72, grayscale=True).to_pil().convert("L")
            values = np.array(picture.rotate(degrees * (-1) ** number, Image.Resampling.BICUBIC, fillcolor=255), float)
            values += chance.normal(0, noise, values.shape)
            values[chance.random(values.shape) < 2e-4] = 0
            pictures.append(Image.fromarray(values.clip(0, 255).astype("uint8")))
    pictures[0].save(target, save_all=True, append_images=pictures[1:], resolution=dots_per_inch, quality=85)
    return target
