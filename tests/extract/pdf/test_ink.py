"""What a reader sees is what is read: hidden text is left out, and a drawn minus is a minus."""

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from tests.typesetting import doubts_in, tables_in

ROWS = [["toluene", "41.5"], ["acetone", "23.5"], ["ethanol", "20.0"]]
LAST = ["benzene", "0.58"]
# The last row's baseline is at 630, and its number starts at 200.
BAND = (65, 626, 180, 14)


def page(tmp_path, before=None, after=None, mode=0, last=LAST):
    canvas = Canvas(str(tmp_path / "a.pdf"))
    canvas.setFont("Helvetica", 10)
    for line, row in enumerate([["Table 1. Solvents"], ["Compound", "Paint"], *ROWS]):
        for column, text in enumerate(row):
            canvas.drawString(70 + 130 * column, 700 - 14 * line, text)
    canvas.saveState()
    if before:
        before(canvas)
    for column, text in enumerate(last):
        canvas.drawString(70 + 130 * column, 630, text, mode=mode)
    canvas.restoreState()
    if after:
        after(canvas)
    canvas.save()
    return tmp_path / "a.pdf"


def shade(ground, ink=0, alpha=1):
    def paint(canvas):
        canvas.setFillGray(ground, alpha)
        canvas.rect(*BAND, stroke=0, fill=1)
        canvas.setFillGray(ink, 1)

    return paint


def picture(canvas):
    canvas.drawImage(ImageReader(Image.linear_gradient("L")), *BAND)


def clip(canvas):
    path = canvas.beginPath()
    path.rect(0, 640, 600, 200)
    canvas.clipPath(path, stroke=0)


def gradient(canvas):
    canvas.saveState()
    path = canvas.beginPath()
    path.rect(*BAND)
    canvas.clipPath(path, stroke=0)
    canvas.linearGradient(65, 626, 245, 626, ("navy", "black"))
    canvas.restoreState()
    canvas.setFillGray(1)


HIDDEN = {
    "white": {"before": lambda canvas: canvas.setFillColorRGB(1, 1, 1)},
    "no ink": {"before": lambda canvas: canvas.setFillColorCMYK(0, 0, 0, 0)},
    "grey on grey": {"before": shade(0.5, 0.5)},
    "unpainted": {"mode": 3},
    "transparent": {"before": lambda canvas: canvas.setFillAlpha(0)},
    "tiny": {"before": lambda canvas: canvas.setFontSize(0.2)},
    "clipped": {"before": clip},
    "cropped": {"after": lambda canvas: canvas.setCropBox((0, 640, 595, 841))},
    "under a shape": {"after": shade(1)},
    "under a picture": {"after": picture},
}
SEEN = {
    "white on black": {"before": shade(0, 1)},
    "white on a gradient": {"before": gradient},
    "under a highlight": {"after": shade(0.5, alpha=0.3)},
    "unpainted on a scan": {"before": picture, "mode": 3},
    "outlined": {"before": lambda canvas: canvas.setFillGray(1), "mode": 1},
    "in a box": {"after": lambda canvas: canvas.rect(*BAND)},
}


@pytest.mark.parametrize("how", HIDDEN)
def test_a_row_that_cannot_be_seen_is_left_out_and_reported(tmp_path, how):
    path = page(tmp_path, **HIDDEN[how])
    assert tables_in(path)[0].texts == ROWS
    (doubt,) = doubts_in(path)
    assert '"benzene 0.58" is in the file but cannot be seen' in doubt.problem


@pytest.mark.parametrize("how", SEEN)
def test_a_row_that_can_be_seen_is_read_however_it_is_painted(tmp_path, how):
    path = page(tmp_path, **SEEN[how])
    assert (tables_in(path)[0].texts, doubts_in(path)) == ([*ROWS, LAST], [])


def test_a_value_that_is_painted_out_and_typed_again_is_read_as_it_shows(tmp_path):
    def correct(canvas):
        shade(1)(canvas)
        canvas.drawString(70, 630, "benzene")
        canvas.drawString(200, 630, "7.31")

    assert tables_in(page(tmp_path, after=correct))[0].texts[-1] == ["benzene", "7.31"]


def exponent(canvas):
    canvas.line(211.5, 636, 214.5, 636)
    canvas.setFontSize(7)
    canvas.drawString(215, 634, "3")


@pytest.mark.parametrize(
    ("printed", "draw", "read"),
    [
        ("0.58", lambda canvas: canvas.line(194, 633, 199, 633), "-0.58"),
        ("0.58", lambda canvas: canvas.rect(194, 632.7, 5, 0.6, stroke=0, fill=1), "-0.58"),
        ("0.58", lambda canvas: canvas.line(188, 633, 193, 633), "- 0.58"),
        ("10    25", lambda canvas: canvas.line(214, 633, 219, 633), "10 - 25"),
        ("10", exponent, "1e-3"),
        ("0.58", lambda canvas: canvas.line(194, 628.5, 199, 628.5), "0.58"),
        ("0.58", lambda canvas: canvas.line(150, 633, 199, 633), "0.58"),
        ("0.58", lambda canvas: canvas.line(200, 633, 206, 633), "0.58"),
        ("0.58", lambda canvas: canvas.lines([(194, 633, 199, 633), (194, 620, 194, 690)]), "0.58"),
        ("0.58", lambda canvas: canvas.lines([(x, 633, x + 4, 633) for x in range(153, 196, 6)]), "0.58"),
    ],
    ids=["line", "rect", "apart", "range", "exponent", "underline", "rule", "struck out", "tick", "dashed leader"],
)
def test_a_stroke_is_a_minus_only_where_one_would_stand(tmp_path, printed, draw, read):
    assert tables_in(page(tmp_path, after=draw, last=["benzene", printed]))[0].texts[-1] == ["benzene", read]
