"""A page's characters and shapes, with just what the layout needs of them and how each was painted.

pdfplumber's own `objects` is slower, and tells nothing of clipping, transparency or the order of painting.
"""

from collections import defaultdict
from typing import Any

from pdfminer.converter import PDFLayoutAnalyzer
from pdfminer.encodingdb import EncodingDB, name2unicode
from pdfminer.layout import LTChar, LTComponent, LTCurve, LTImage, LTLine, LTRect
from pdfminer.pdffont import PDFFont, PDFType1Font, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFGraphicState, PDFPageInterpreter
from pdfminer.pdftypes import dict_value, resolve1
from pdfminer.psparser import literal_name
from pdfminer.utils import apply_matrix_pt, get_bound
from pdfplumber.page import Page
from pdfplumber.utils.exceptions import PdfminerException

from vocflow.files.pdf.boxes import Box
from vocflow.files.pdf.visibility import Paint, as_rgb, with_hidden_apart

_KINDS = {LTChar: "char", LTLine: "line", LTRect: "rect", LTCurve: "curve", LTImage: "image"}
_LATIN = EncodingDB.std2unicode
# Of the PDF's modes for rendering text.
_UNPAINTED, _OUTLINED = (3, 7), (1, 2, 5, 6)


def read_objects(page: Page) -> dict[str, list[dict[str, Any]]]:
    """By kind, with pdfplumber's keys and measured as it does. Characters that cannot be seen are of kind `hidden`."""
    recorder = _Recorder(page)
    try:
        _Interpreter(page.pdf.rsrcmgr, recorder).process_page(page.page_obj)
    except Exception as error:
        raise PdfminerException(error) from error
    return with_hidden_apart(recorder.found)


def _symbol_encoding() -> dict[int, str]:
    from reportlab.pdfbase.pdfmetrics import getEncoding

    return {code: name2unicode(name) for code, name in enumerate(getEncoding("SymbolEncoding").vector) if name}


class _Recorder(PDFLayoutAnalyzer):
    def __init__(self, page: Page) -> None:
        super().__init__(page.pdf.rsrcmgr)
        self.left, self.foot = page.mediabox[0], page.mediabox[1] + page.height
        self.found: dict[str, list[dict[str, Any]]] = defaultdict(list)
        self.paints = [Paint(page.bbox)]
        """The last is in force, and the others are saved."""
        self.inherited = PDFGraphicState()
        self.count = 0
        self._ink = self.paints[-1]
        """Of the string that is being rendered."""
        self._glyphs: dict[tuple[PDFFont, int], tuple[str, str, float, float]] = {}

    def begin_page(self, page: Any, ctm: Any) -> None:
        super().begin_page(page, ctm)
        self.clip_to([page.cropbox[:2], page.cropbox[2:]], ctm)

    def clip_to(self, points: list[Any], ctm: Any) -> None:
        x0, y0, x1, y1 = get_bound(apply_matrix_pt(ctm, point) for point in points)
        self.paints[-1] = self.paints[-1].within((self.left + x0, self.foot - y1, self.left + x1, self.foot - y0))

    def render_string(self, textstate: Any, seq: Any, ncs: Any, graphicstate: Any) -> None:
        paint = self.paints[-1]._replace(colour=as_rgb(graphicstate.ncolor, ncs.name))
        if textstate.render in _OUTLINED:
            paint = paint._replace(colour=None, opacity=1)
        self._ink = paint._replace(opacity=0) if textstate.render in _UNPAINTED else paint
        super().render_string(textstate, seq, ncs, graphicstate)
        self._keep(self._ink)

    def render_char(
        self, matrix: Any, font: Any, fontsize: float, scaling: float, rise: float, cid: int, *state: Any, **named: Any
    ) -> float:
        """Level text, which is nearly all, is measured here: pdfminer's object for each character is slow to make."""
        across, up, slant, height, x, y = matrix
        if up or slant or font.is_vertical():
            return super().render_char(matrix, font, fontsize, scaling, rise, cid, *state, **named)
        text, name, width, descent = self._glyphs.get((font, cid)) or self._look_up(font, cid)
        advance, foot = width * fontsize * scaling, descent * fontsize + rise
        x0, x1, y0, y1 = x, across * advance + x, height * foot + y, height * (foot + fontsize) + y
        if x1 < x0:
            x0, x1 = x1, x0
        if y1 < y0:
            y0, y1 = y1, y0
        box = self.left + x0, self.foot - y1, self.left + x1, self.foot - y0
        self.add("char", box, self._ink, text=text, fontname=name, matrix=matrix, y0=y0)
        return advance

    def _look_up(self, font: PDFFont, cid: int) -> tuple[str, str, float, float]:
        """A glyph's text, its font's name, and its width and descent in ems."""
        try:
            text = font.to_unichr(cid)
        except PDFUnicodeNotDefined:
            text = self.handle_undefined_char(font, cid)
        self._glyphs[font, cid] = text, str(font.fontname), font.char_width(cid), font.get_descent()
        return self._glyphs[font, cid]

    def paint_path(self, gstate: Any, stroke: bool, fill: bool, evenodd: bool, path: Any) -> None:
        # One piece of a path may be a hole in another.
        is_solid = fill and sum(step[0] == "m" for step in path) == 1
        paint = self.paints[-1]
        self.paints.append(paint._replace(opacity=paint.opacity * is_solid))
        super().paint_path(gstate, stroke, fill, evenodd, path)
        self._keep(self.paints.pop()._replace(colour=as_rgb(gstate.ncolor, gstate.ncs.name)))

    def render_image(self, name: str, stream: Any) -> None:
        super().render_image(name, stream)
        has_holes = stream.get_any(("SMask", "Mask", "ImageMask", "IM", "SMaskInData"))
        self._keep(self.paints[-1]._replace(blends=True) if has_holes else self.paints[-1])

    def add(self, kind: str, box: Box, paint: Paint, **more: Any) -> None:
        self.count += 1
        more["x0"], more["top"], more["x1"], more["bottom"] = box
        more["order"], more["paint"] = self.count, paint
        self.found[kind].append(more)

    def _keep(self, paint: Paint) -> None:
        """What pdfminer has laid out since the last call."""
        for one in self.cur_item:
            if kind := _KINDS.get(type(one)):
                box = self.left + one.x0, self.foot - one.y1, self.left + one.x1, self.foot - one.y0
                self.add(kind, box, paint, **self._details(one, kind))
        self.cur_item._objs.clear()

    def _details(self, one: LTComponent, kind: str) -> dict[str, Any]:
        if isinstance(one, LTChar):
            return {"text": one.get_text(), "fontname": str(one.fontname), "matrix": one.matrix, "y0": one.y0}
        if isinstance(one, LTCurve):
            points = [(self.left + x, self.foot - y) for x, y in one.pts]
            return {"object_type": kind, "stroke": one.stroke, "fill": one.fill, "pts": points}
        return {}


class _Interpreter(PDFPageInterpreter):
    """Follows the operators that pdfminer passes over. Each method is named for its operator."""

    device: _Recorder

    def init_resources(self, resources: Any) -> None:
        """pdfminer reads a Symbol font that names no encoding as Latin text of no width, so `≥` would be `‡`."""
        super().init_resources(resources)
        for font in self.fontmap.values():
            if isinstance(font, PDFType1Font) and font.basefont == "Symbol" and font.cid2unicode is _LATIN:
                font.cid2unicode = _symbol_encoding()

    def init_state(self, ctm: Any) -> None:
        super().init_state(ctm)
        self.graphicstate = self.device.inherited.copy()

    def do_Do(self, xobjid_arg: Any) -> None:
        self.device.inherited, saved = self.graphicstate, list(self.device.paints)
        super().do_Do(xobjid_arg)
        self.device.paints = saved

    def do_q(self) -> None:
        super().do_q()
        self.device.paints.append(self.device.paints[-1])

    def do_Q(self) -> None:
        if self.gstack:
            self.device.paints.pop()
        super().do_Q()

    def do_W(self) -> None:
        points = [point for _, *numbers in self.curpath for point in zip(numbers[::2], numbers[1::2], strict=True)]
        if points:
            self.device.clip_to(points, self.ctm)

    do_W_a = do_W

    def do_sh(self, name: object) -> None:
        self.device.add("shading", self.device.paints[-1].clip, self.device.paints[-1]._replace(blends=True))

    def do_gs(self, name: Any) -> None:
        state = dict_value(dict_value(dict_value(self.resources).get("ExtGState")).get(literal_name(name)))
        paint, opacity = self.device.paints[-1], resolve1(state.get("ca"))
        modes = {literal_name(resolve1(state[key])) for key in ("BM", "SMask") if key in state}
        self.device.paints[-1] = paint._replace(
            opacity=opacity if isinstance(opacity, int | float) else paint.opacity,
            blends=paint.blends or bool(modes - {"Normal", "Compatible", "None"}),
        )
