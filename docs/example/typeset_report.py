"""Typesets stove_survey.pdf, the invented report that "Add a report" follows. Run it from any folder."""

from pathlib import Path

from reportlab.lib import colors
from reportlab.lib.pagesizes import A5
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

ROWS = [
    ("<b>Compound</b>", "<b>Birch</b>", "<b>Spruce</b>"),
    ("CO", "52 ± 9", "61 ± 14"),
    ("CH<sub>4</sub>", "3.6 ± 0.6", "2.8 ± 0.7"),
    ("<i>Hydrocarbons</i>", "", ""),
    ("ethene", "1.20 ± 0.25", "0.80 ± 0.20"),
    ("benzene", "0.50 ± 0.10", "0.40 ± 0.12"),
    ("toluene", "0.20<super>a</super>", "0.10 ± 0.04"),
    ("α-pinene", "n.d.", "0.40 ± 0.30"),
    ("<i>Oxygenates</i>", "", ""),
    ("methanol", "0.90 ± 0.30", "0.60 ± 0.15"),
    ("formaldehyde", "0.70 ± 0.20", "0.50 ± 0.10"),
    ("acetic acid", "1.3O ± 0.40", "1.00 ± 0.35"),
    ("FUR", "0.20 ± 0.05", "0.20 ± 0.08"),
    ("Total NMVOC", "5.00", "4.00"),
]


def typeset(path: Path) -> None:
    styles = getSampleStyleSheet()
    text = styles["BodyText"]
    rules = [("LINEABOVE", (0, row), (-1, row), 0.6, colors.black) for row in (0, 1, -1)]
    table = Table([[Paragraph(cell, text) for cell in row] for row in ROWS], (120, 85, 85), style=rules, spaceBefore=8)
    story = [
        Paragraph("Smoke from a wood stove", styles["Title"]),
        Paragraph("This example was typeset by the vocflow project. Its figures are invented: do not use them.", text),
        Paragraph("Table 1. Emission factors (g kg<super>-1</super> of dry wood)", styles["Heading4"]),
        table,
        Paragraph("<super>a</super> One sample. FUR is furfural, and n.d. is not detected.", text),
    ]
    SimpleDocTemplate(str(path), pagesize=A5, leftMargin=50, rightMargin=50, invariant=True).build(story)


if __name__ == "__main__":
    typeset(Path(__file__).with_name("stove_survey.pdf"))
