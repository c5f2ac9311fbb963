"""A document as flat OpenDocument text, exported by LibreOffice."""

import re
import subprocess
from html import escape
from pathlib import Path

from benchmarks.documents.content import Table
from benchmarks.documents.design import NOTE, PROSE, RUNNING_HEADER, Design

_PROGRAM = "soffice"
_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{"xsl-fo-compatible" if name == "fo" else name}:1.0"'
    for name in ("office", "style", "text", "table", "fo")
)


class _Styles(dict[tuple[str, str], str]):
    """Each style's name, by its family and properties."""

    def name(self, family: str, properties: str, more: str = "") -> str:
        return self.setdefault((family, f"<style:{family}-properties {properties}/>{more}"), f"s{len(self)}")

    def paragraph(self, text: str, properties: str, font: str = "") -> str:
        name = self.name("paragraph", properties, f"<style:text-properties {font}/>")
        text = escape(text).replace("\n", "<text:line-break/>").replace("\t", "<text:tab/>")
        text = re.sub("&lt;(su[bp])&gt;(.*?)&lt;/su[bp]&gt;", self._script, text)
        return f'<text:p text:style-name="{name}">{text}</text:p>'

    def _script(self, match: re.Match[str]) -> str:
        name = self.name("text", f'style:text-position="{match[1].replace("sup", "super")} 58%"')
        return f'<text:span text:style-name="{name}">{match[2]}</text:span>'


def typeset(designs: list[Design], folder: Path) -> None:
    sources = [folder / f"{design.name}.fodt" for design in designs]
    for design, source in zip(designs, sources, strict=True):
        source.write_text(_document(design), encoding="utf-8")
    command = [_PROGRAM, f"-env:UserInstallation={(folder / 'office').as_uri()}", "--headless", "--convert-to", "pdf"]
    subprocess.run([*command, "--outdir", folder, *sources], check=True, capture_output=True)


def _document(design: Design) -> str:
    styles, is_in_columns = _Styles(), design.page == "columns"
    prose = styles.paragraph(PROSE * (1 + 2 * is_in_columns), 'fo:text-align="justify" fo:margin-top="14pt"')
    body = prose.join(_float(design, number, styles) for number in range(len(design.tables)))
    hanging = 'fo:margin-left="24pt" fo:text-indent="-24pt" fo:margin-top="4pt"'
    items = "".join(styles.paragraph("\t".join(item), hanging) for item in design.items)
    width, height = (842, 595) if design.page == "landscape" else (595, 842)
    declared = "".join(
        f'<style:style style:name="{name}" style:family="{family}">{properties}</style:style>'
        for (family, properties), name in styles.items()
    )
    return f"""<?xml version="1.0" encoding="UTF-8"?>
        <office:document {_SPACES} office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.text">
        <office:styles><style:default-style style:family="paragraph"><style:text-properties fo:font-size="10pt"
            fo:font-family="Liberation {"Serif" if design.is_serif else "Sans"}"/></style:default-style></office:styles>
        <office:automatic-styles>{declared}<style:page-layout style:name="page">
            <style:page-layout-properties fo:page-width="{width}pt" fo:page-height="{height}pt" fo:margin="50pt">
            <style:columns fo:column-count="{1 + is_in_columns}" fo:column-gap="20pt"/></style:page-layout-properties>
            <style:header-style><style:header-footer-properties fo:margin-bottom="18pt"/></style:header-style>
        </style:page-layout></office:automatic-styles>
        <office:master-styles><style:master-page style:name="Standard" style:page-layout-name="page">
            <style:header><text:p>{RUNNING_HEADER}, page <text:page-number text:select-page="current"/></text:p>
            </style:header></style:master-page></office:master-styles>
        <office:body><office:text>{prose}{body}{prose}{items}{prose}</office:text></office:body></office:document>"""


def _float(design: Design, number: int, styles: _Styles) -> str:
    table = design.tables[number]
    widths = [(width + 2 * design.gap + 1.2) * design.size for width in table.widths()]
    names = [styles.name("table-column", f'style:column-width="{width}pt"') for width in widths]
    rows = [_row(design, table, row, styles) for row in range(len(table.rows))]
    if design.repeats_header:
        rows[: len(table.head)] = ["<table:table-header-rows>", *rows[: len(table.head)], "</table:table-header-rows>"]
    own = styles.name("table", f'style:width="{sum(widths)}pt" table:align="left" table:border-model="collapsing"')
    columns = "".join(f'<table:table-column table:style-name="{name}"/>' for name in names)
    grid = f'<table:table table:style-name="{own}">{columns}{"".join(rows)}</table:table>'
    grid += styles.paragraph(NOTE, 'fo:margin-top="3pt"', f'fo:font-size="{design.size - 1}pt"') * design.has_note
    caption = styles.paragraph(design.caption(number), 'fo:margin-top="10pt" fo:margin-bottom="6pt"')
    return styles.paragraph("", "") + grid + caption if design.caption_at == "bottom" else caption + grid


def _row(design: Design, table: Table, row: int, styles: _Styles) -> str:
    cells, is_head = [], row < len(table.head)
    for column, cell in enumerate(table.rows[row]):
        if cell is None:
            cells.append("<table:covered-table-cell/>")
            continue
        edges = design.edges(table, row, column, cell.across)
        box = [f'fo:border-{edge}="0.5pt solid #000000"' for edge, is_ruled in edges.items() if is_ruled]
        box += [
            f'fo:padding-{edge}="{design.size * (design.padding, design.gap)[at > 1]}pt"'
            for at, edge in enumerate(edges)
        ]
        box += [f'fo:background-color="#{design.shade(table, row)}"'] * bool(design.shade(table, row))
        name = styles.name("table-cell", f'style:vertical-align="{design.valign}" {" ".join(box)}')
        font = f'fo:font-size="{design.size}pt" '
        font += 'fo:font-weight="bold" ' * (cell.is_bold or (is_head and design.has_bold_header))
        font += 'fo:color="#ffffff"' * (is_head and design.rules == "dark")
        place = f'fo:text-align="{design.alignment(table, row, column)}" fo:margin-left="{cell.indent * design.size}pt"'
        spans = f'table:number-columns-spanned="{cell.across}" table:number-rows-spanned="{cell.down}"'
        text = styles.paragraph(cell.text, place, font)
        cells.append(f'<table:table-cell table:style-name="{name}" {spans}>{text}</table:table-cell>')
    return f"<table:table-row>{''.join(cells)}</table:table-row>"
