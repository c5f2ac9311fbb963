"""A report's file as a grid, whatever kind of file it is."""

from pathlib import Path

from vocflow.errors import InputError
from vocflow.extract.grid import Document
from vocflow.extract.sheets import markup_blocks, sheet_block
from vocflow.extract.text import aligned_blocks, has_separators, text_blocks, whole_lines
from vocflow.files.caching import until_changed
from vocflow.files.delimited import read_records
from vocflow.files.html import is_html, read_html
from vocflow.files.options import FileOptions
from vocflow.files.text import read_text
from vocflow.files.word import is_word_file, read_word_file
from vocflow.files.workbook import WORKBOOK_SIGNATURES, read_workbook
from vocflow.source_spec import TableSpec, parse_pages

MAX_REPORT_TEXT_BYTES = 20 * 2**20


def is_pdf(path: Path) -> bool:
    return b"%PDF-" in _start_of(path)


def document_for(
    spec: TableSpec, path: Path, label: str, options: FileOptions, ocr_cache: Path | None = None
) -> Document:
    """As much of the file as this table needs, in the form that it needs."""
    if spec.patterns:
        return _as_lines(path, label, options)
    return read_document(path, label, options, parse_pages(spec.pages) if spec.pages else None, spec.caption, ocr_cache)


def read_document(
    path: Path,
    label: str,
    options: FileOptions,
    pages: tuple[int, ...] | None = None,
    caption: str | None = None,
    ocr_cache: Path | None = None,
) -> Document:
    """`ocr_cache` is a folder that keeps what was read from scanned pages."""
    if is_pdf(path):
        return _from_pdf(path, label, pages, None if pages else caption, ocr_cache)
    if path.suffix.lower() == ".pdf":
        raise InputError(label, "it is not a PDF, though it is named as one. Download or copy it again.")
    if pages:
        raise InputError(label, "only a PDF has pages. Leave the pages out.")
    return _from_other(path, label, options)


def _start_of(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(1024)


@until_changed
def _from_pdf(
    path: Path, label: str, pages: tuple[int, ...] | None, caption: str | None, ocr_cache: Path | None
) -> Document:
    # pdfplumber is slow to import, and most builds read no PDF.
    from vocflow.extract.pdf.reader import read_pdf

    return read_pdf(path, label, pages, caption, ocr_cache)


@until_changed
def _from_other(path: Path, label: str, options: FileOptions) -> Document:
    if is_word_file(path, label):
        return Document(label, markup_blocks(read_word_file(path, label)), tables_are_whole=True)
    if is_html(path, _start_of(path)):
        items, flags = read_html(path, label, options.encoding, MAX_REPORT_TEXT_BYTES)
        return Document(label, markup_blocks(items), flags, tables_are_whole=True)
    if _start_of(path).startswith(WORKBOOK_SIGNATURES):
        blocks = [sheet_block(name, records) for name, records in read_workbook(path, label) if records]
        return Document(label, blocks, tables_are_whole=True)
    text = read_text(path, label, options.encoding, MAX_REPORT_TEXT_BYTES)
    if path.suffix.lower() in (".csv", ".tsv"):
        block = sheet_block("", read_records(text.content, label))
        return Document(label, [block] if block else [], text.flags, tables_are_whole=True)
    if has_separators(text.content):
        return Document(label, text_blocks(text.content), text.flags)
    return Document(label, aligned_blocks(text.content), text.flags, tables_are_whole=True)


@until_changed
def _as_lines(path: Path, label: str, options: FileOptions) -> Document:
    text = read_text(path, label, options.encoding, MAX_REPORT_TEXT_BYTES)
    return Document(label, whole_lines(text.content), text.flags)
