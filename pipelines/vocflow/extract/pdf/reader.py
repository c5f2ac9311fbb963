"""A PDF file as a grid, from just the pages that are needed."""

import hashlib
import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import pdfplumber
import pypdfium2 as pdfium
from pdfplumber.utils.exceptions import MalformedPDFException, PdfminerException
from PIL.Image import Image

from vocflow.errors import InputError
from vocflow.extract.grid import Box, Document
from vocflow.extract.layout.flow import Flow
from vocflow.extract.layout.words import Page
from vocflow.extract.pdf.drawing import read_dashes, read_drawing
from vocflow.extract.pdf.furniture import without_furniture
from vocflow.extract.pdf.glyphs import Direction, by_direction, read_words
from vocflow.extract.pdf.ocr import HOW_TO_GET_OCR, read_scan
from vocflow.extract.pdf.turned import is_a_page_of_its_own, with_turned
from vocflow.files.pdf.objects import read_objects
from vocflow.files.text import read_bytes

MAX_PDF_BYTES = 100 * 2**20
MAX_PAGES = 2000
MAX_CHARACTERS_ON_A_PAGE = 50_000
# Less text than this in another direction is an axis label or a stamp.
_LEAST_TURNED_TEXT = 0.15
_LONGEST_STAMP = 80
_LARGEST_SCAN = 1200 * 1700


def squeezed(text: str) -> str:
    """Letters and digits alone, in which any two extractors of text agree."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text)).casefold()


class Pdf:
    """pdfium gives a page's bare text quickly, to find pages by. pdfplumber lays out those that are chosen."""

    def __init__(
        self, quick: pdfium.PdfDocument, full: pdfplumber.pdf.PDF, label: str, cache: Path | None = None
    ) -> None:
        self._quick, self.full, self.label, self._cache = quick, full, label, cache
        self._scans: dict[int, Page | None] = {}
        self._texts: dict[int, str] = {}
        # Each line in a margin is compared with two pages on either side, and a page is slow to load.
        self._text_page = lru_cache(maxsize=5)(lambda number: quick[number - 1].get_textpage())
        self.numbers = range(1, len(quick) + 1)

    def text(self, number: int) -> str:
        if number in self.numbers and number not in self._texts:
            text = self._text_page(number)
            if text.count_chars() > MAX_CHARACTERS_ON_A_PAGE:
                problem = f"it has over {MAX_CHARACTERS_ON_A_PAGE:,} characters, the limit for a page. Leave it out."
                raise InputError(self.label, problem, f"page {number}")
            self._texts[number] = squeezed(text.get_text_range())
        return self._texts.get(number, "")

    def text_in(self, number: int, box: Box) -> str | None:
        """The text in a box, and a little to each side of it, where a longer page number would reach."""
        if number not in self.numbers:
            return None
        page = self._text_page(number).page
        left, bottom, right, top = page.get_mediabox()
        across, down = (20, -1) if box[2] - box[0] > box[3] - box[1] else (-1, 20)
        corners = [(box[0] - across, box[1] - down), (box[2] + across, box[3] + down)]
        # pdfplumber measures on the page as it is shown, and pdfium on the page before it is turned.
        turned = [
            {0: (x, top - y), 90: (left + y, bottom + x), 180: (right - x, bottom + y), 270: (right - y, top - x)}
            for x, y in corners
        ]
        xs, ys = zip(*(corner[page.get_rotation()] for corner in turned), strict=True)
        text: str = self._text_page(number).get_text_bounded(min(xs), min(ys), max(xs), max(ys))
        return text

    def is_scan(self, number: int) -> bool:
        """It has a picture and no text; or a picture fills it, and its text is no more than a stamp."""
        if len(self.text(number)) > _LONGEST_STAMP:
            return False
        page = self._quick[number - 1]
        bounds = [image.get_bounds() for image in page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE])]
        covered = sum((right - left) * (top - bottom) for left, bottom, right, top in bounds)
        return covered > (0.7 * page.get_width() * page.get_height() if self.text(number) else 0)

    def scan(self, number: int) -> Page | None:
        """None where there is no OCR."""

        def render() -> Image:
            page = self._quick[number - 1]
            if page.get_width() * page.get_height() > _LARGEST_SCAN:
                raise InputError(self.label, "it is a scan larger than A2, the limit. Scale it down.", f"page {number}")
            picture: Image = page.render(scale=300 / 72, grayscale=True).to_pil()
            return picture

        if number not in self._scans:
            self._scans[number] = read_scan(number, render, self.label, self._cache)
        return self._scans[number]

    def lay_out(self, number: int) -> Iterator[Page]:
        """The page once for each direction that its text runs in."""
        if self.is_scan(number) and (scan := self.scan(number)):
            bounds = self.full.pages[number - 1].bbox
            yield replace(scan, words=without_furniture(scan.words, bounds, lambda by, box: None))
            return
        if not self.text(number):
            return
        page = self.full.pages[number - 1]
        objects = read_objects(page)
        directions, hidden = by_direction(objects["char"]), by_direction(objects["hidden"])
        most = max(map(len, directions.values()), default=0)
        pages: dict[Direction, Page] = {}
        for direction, characters in sorted(directions.items(), key=lambda pair: -len(pair[1])):
            bounds = direction.box(page.bbox)
            drawing = read_drawing(objects, bounds, direction)
            words = read_words(characters, direction, read_dashes(objects, direction, drawing[1]))
            if pages and not (len(characters) >= _LEAST_TURNED_TEXT * most and is_a_page_of_its_own(words)):
                upright = next(iter(pages))
                pages[upright] = with_turned(pages[upright], words, upright)
                continue
            words = without_furniture(words, bounds, lambda by, box: self.text_in(number + by, box))
            pages[direction] = Page(number, words, *drawing, hidden=read_words(hidden.get(direction, []), direction))
        yield from (pages[direction] for direction in directions if direction in pages)


@contextmanager
def open_pdf(path: Path, label: str, ocr_cache: Path | None = None) -> Iterator[Pdf]:
    data = read_bytes(path, label, MAX_PDF_BYTES)
    if b"%%EOF" not in data[-4096:]:
        raise InputError(label, "the PDF is truncated: its end is missing. Download or copy it again.")
    try:
        with pdfium.PdfDocument(data) as quick:
            if len(quick) > MAX_PAGES:
                problem = f"it has {len(quick):,} pages, past the limit of {MAX_PAGES:,}. Save the pages that you need."
                raise InputError(label, problem)
            with pdfplumber.open(io.BytesIO(data)) as full:
                yield Pdf(quick, full, label, ocr_cache and ocr_cache / hashlib.sha256(data).hexdigest()[:32])
    except (pdfium.PdfiumError, PdfminerException, MalformedPDFException) as error:
        if "password" in f"{error} {error!r}".lower():
            problem = "the PDF is encrypted. Open it with its password, and save a copy without one."
        else:
            problem = f"the PDF is damaged ({error}). Download it again, or open it and print it to a new PDF."
        raise InputError(label, problem) from None


def read_pdf(
    path: Path, label: str, pages: Sequence[int] | None, caption: str | None, ocr_cache: Path | None = None
) -> Document:
    """The given pages; or else those that mention the caption, and as many around them as its table runs over."""
    with open_pdf(path, label, ocr_cache) as pdf:
        if pages and max(pages) > len(pdf.numbers):
            raise InputError(label, f"it has no page {max(pages)}. Its pages are 1 to {len(pdf.numbers)}.")
        _refuse_scans(pdf, pages or pdf.numbers)
        mentions = [] if pages or not caption else [n for n in pdf.numbers if squeezed(caption) in pdf.text(n)]
        wanted = set(pages or mentions or pdf.numbers)
        while True:
            flow = _read_pages(pdf, wanted, caption if mentions else None)
            blocks = flow.blocks()
            earlier = {page - 1 for page in flow.pages_begun_mid_table(caption)} - wanted - {0} if mentions else set()
            if not earlier:
                return Document(label, blocks, tables_are_whole=True, strays=flow.strays)
            wanted |= earlier


def _read_pages(pdf: Pdf, wanted: set[int], caption: str | None) -> Flow:
    flow, last = Flow(), 0
    for number in pdf.numbers:
        if number in wanted or (caption and number == last + 1 and flow.may_continue(caption)):
            if number != last + 1:
                flow.interrupt()
            if pdf.is_scan(number) and not pdf.scan(number):
                flow.add_unread(number, f"page {number} is a scan with no text. {HOW_TO_GET_OCR}")
            for page in pdf.lay_out(number):
                flow.add(page)
            last = number
    return flow


def _refuse_scans(pdf: Pdf, pages: Sequence[int]) -> None:
    if not any(map(pdf.text, pages)) and not any(pdf.is_scan(number) and pdf.scan(number) for number in pages):
        where = "it has" if len(pages) == len(pdf.numbers) else "these pages have"
        raise InputError(pdf.label, f"{where} no text layer, as in a scan. {HOW_TO_GET_OCR}.")
