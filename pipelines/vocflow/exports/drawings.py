"""What every chart of the commands shares. They are all ReportLab drawings, because ReportLab is the quickest to start
of the libraries that could draw them, and every build draws the report."""

from pathlib import Path

from reportlab.graphics import renderSVG
from reportlab.graphics.shapes import Drawing, Rect, String
from reportlab.lib.colors import white

from vocflow.exports.charts import wants_svg
from vocflow.files.writing import replacing

FONT = "Helvetica"
PIXELS_PER_POINT = 2


def white_drawing(width: float, height: float) -> Drawing:
    """Its coordinates are points from the bottom left corner."""
    return Drawing(width, height, Rect(0, 0, width, height, fillColor=white, strokeColor=None))


def label(x: float, y: float, text: str, anchor: str = "middle", *, size: int = 11, is_bold: bool = False) -> String:
    return String(x, y, text, fontName=f"{FONT}-Bold" if is_bold else FONT, fontSize=size, textAnchor=anchor)


def save_drawing(drawing: Drawing, path: Path) -> None:
    """As SVG or PNG, whichever the name ends in."""
    is_svg = wants_svg(path)
    with replacing(path) as unfinished:
        if is_svg:
            unfinished.write_text(renderSVG.drawToString(drawing), encoding="utf-8")
        else:
            import pypdfium2
            from reportlab.graphics import renderPDF

            # ReportLab's own way to a PNG needs Cairo, and the PDF reader is installed anyway.
            page = pypdfium2.PdfDocument(renderPDF.drawToString(drawing))[0]
            page.render(scale=PIXELS_PER_POINT).to_pil().save(unfinished, "PNG")


def as_svg_element(drawing: Drawing) -> str:
    """For an HTML page, which may hold several: it has no id, and no placeholder title to show as a tooltip."""
    canvas = renderSVG.SVGCanvas((drawing.width, drawing.height), useClip=True)
    canvas.fontHacks = {FONT: {"family": f"{FONT}, Arial, sans-serif"}}
    renderSVG.draw(drawing, canvas)
    svg = canvas.svg
    for placeholder in (*svg.getElementsByTagName("title"), *svg.getElementsByTagName("desc")):
        svg.removeChild(placeholder)
    for group in svg.getElementsByTagName("g"):
        if group.hasAttribute("id"):
            group.removeAttribute("id")
    for namespace in ("xmlns", "xmlns:xlink"):
        svg.removeAttribute(namespace)
    return str(svg.toxml())
