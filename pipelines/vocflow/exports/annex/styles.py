"""How the annex looks. It is all in named styles, so that pasted text takes on the look of the report around it."""

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor

TABLE, TEXT, NUMBER, DETAIL = "Annex Table", "Table Text", "Table Number", "Table Detail"
NOTICE, REFERENCE = "Notice", "Bibliography"
_FONT = "Arial"
_BLUE, _GREY, _BLACK = "1F3864", "595959", "000000"
# Each style's size, colour, and space before and after, in points.
_PARAGRAPHS = {
    "Normal": (10, _BLACK, 0, 0),
    "Body Text": (10, _BLACK, 6, 6),
    "List Bullet": (10, _BLACK, 0, 4),
    "Title": (20, _BLUE, 0, 6),
    "Subtitle": (12, _GREY, 0, 10),
    "Heading 1": (14, _BLUE, 18, 4),
    "Heading 2": (11, _BLUE, 12, 2),
    "Caption": (9, _BLUE, 10, 4),
    "Footer": (8, _GREY, 0, 0),
    NOTICE: (10, "9C2A00", 6, 6),
    REFERENCE: (10, _BLACK, 0, 4),
    TEXT: (8, _BLACK, 1, 1),
    NUMBER: (8, _BLACK, 1, 1),
    DETAIL: (7, _GREY, 0, 1),
}
_TABLE_STYLE = f"""
<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="AnnexTable">
  <w:name w:val="{TABLE}"/>
  <w:basedOn w:val="TableNormal"/>
  <w:tblPr>
    <w:tblBorders>
      <w:top w:val="single" w:sz="6" w:color="{_BLUE}"/>
      <w:bottom w:val="single" w:sz="6" w:color="{_BLUE}"/>
      <w:insideH w:val="single" w:sz="2" w:color="BFBFBF"/>
    </w:tblBorders>
    <w:tblCellMar><w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/></w:tblCellMar>
  </w:tblPr>
  <w:tblStylePr w:type="firstRow">
    <w:rPr><w:b/></w:rPr>
    <w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="E4EAF4"/><w:vAlign w:val="bottom"/></w:tcPr>
  </w:tblStylePr>
</w:style>"""


def set_styles(document: Document) -> None:
    styles = document.styles
    for name, (size, colour, before, after) in _PARAGRAPHS.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name == REFERENCE).base_style = styles["Normal"]
        style = styles[name]
        # The template's fonts are those of its theme, which would win over a font that is named.
        for fonts in style.element.xpath("w:rPr/w:rFonts | w:rPr/w:spacing | w:pPr/w:contextualSpacing"):
            fonts.getparent().remove(fonts)
        style.font.name, style.font.size, style.font.color.rgb = _FONT, Pt(size), RGBColor.from_string(colour)
        layout = style.paragraph_format
        layout.space_before, layout.space_after = Pt(before), Pt(after)
        layout.line_spacing = 1.1 if size == 10 else 1
    styles["Subtitle"].font.italic = False
    styles[NOTICE].font.bold = True
    styles["Caption"].paragraph_format.keep_with_next = True
    styles[NUMBER].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    styles[NUMBER].paragraph_format.right_indent = Pt(3)
    hanging = styles[REFERENCE].paragraph_format
    hanging.left_indent, hanging.first_line_indent = Pt(24), Pt(-24)
    styles.element.append(parse_xml(_TABLE_STYLE))
    for language in styles.element.xpath("w:docDefaults//w:lang"):
        language.set(qn("w:val"), "en-GB")
    # Otherwise Word opens the file in its mode for old documents.
    for mode in document.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")
