"""A web page's paragraphs and tables. Nothing that it links to is loaded, so its style sheets are not applied."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from vocflow.errors import InputError
from vocflow.files.markup import Item, MarkupCell, laid_out, span, tidy
from vocflow.files.text import read_bytes, read_text
from vocflow.flags import Flag

_UNSEEN = ("head", "script", "style", "template", "del")
_HIDING = re.compile(r"(?i)display\s*:\s*none|visibility\s*:\s*hidden")
_BLOCKS = ("p", "div", "li", "dt", "dd", "caption", "figcaption", "tr", "section", "h1", "h2", "h3", "h4", "h5", "h6")
_CHARSET = re.compile(rb"(?i)<meta[^>]+charset=.?([\w-]{3,20})")


def is_html(path: Path, start: bytes) -> bool:
    """Some sites' downloads are web pages that are named as workbooks."""
    opens_as_one = re.match(rb"(?i)[^\w<]*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html|table)\b", start)
    return bool(opens_as_one) or path.suffix.lower() in (".html", ".htm", ".xhtml")


def read_html(path: Path, label: str, encoding: str | None, limit: int) -> tuple[list[Item], list[Flag]]:
    from lxml import etree

    text = read_text(path, label, encoding or _own_encoding(read_bytes(path, label, limit)), limit)
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    page = etree.fromstring(text.content.encode() or b"<p>", parser)
    if fatal := parser.error_log.filter_from_fatals():
        raise InputError(label, f"it is not a page that can be read ({fatal[0].message}). Save its table as CSV.")
    items: list[Item] = [""]
    for piece in _pieces(page, label) if page is not None else ():
        if isinstance(piece, str) and piece != "\n" and isinstance(items[-1], str):
            items[-1] += piece
        else:
            items.append(piece)
    return [tidy(item) if isinstance(item, str) else item for item in items], text.flags


def _own_encoding(data: bytes) -> str | None:
    """The one that the page states, unless it has been saved again as UTF-8."""
    with suppress(UnicodeDecodeError):
        data.decode()
        return None
    with suppress(LookupError):
        stated = _CHARSET.search(data[:4096])
        name = codecs.lookup(stated[1].decode()).name if stated else None
        # Browsers take Latin-1 for its Windows superset.
        return {"iso8859-1": "cp1252", "utf-8": None}.get(name or "", name)
    return None


def _is_seen(element: Any) -> bool:
    return not (element.tag in _UNSEEN or "hidden" in element.attrib or _HIDING.search(element.get("style", "")))


def _pieces(element: Any, label: str) -> Iterator[Item]:
    """Text, tables, and a line end wherever a paragraph ends. A table that holds another only arranges the page."""
    if not _is_seen(element):
        return
    if element.tag == "table" and element.find(".//table") is None:
        yield from (piece for caption in element.iterfind("caption") for piece in _pieces(caption, label))
        # The foot may be written before the body.
        rows = sorted(element.iter("tr"), key=lambda row: row.getparent().tag == "tfoot")
        yield laid_out([_cells(row, label) for row in rows if _is_seen(row) and _is_seen(row.getparent())], label)
        return
    marks = (f"<{element.tag}>", f"</{element.tag}>") if element.tag in ("sup", "sub") else ("", "")
    before, after = ("\n", "\n") if element.tag in _BLOCKS else (" ", "") if element.tag in ("br", "td") else marks
    yield from (before, _flowing(element.text))
    for child in element:
        yield from (*_pieces(child, label), _flowing(child.tail))
    yield after


def _flowing(text: str | None) -> str:
    return (text or "").replace("\n", " ")


def _cells(row: Any, label: str) -> list[MarkupCell]:
    return [
        MarkupCell(
            tidy("".join(piece for piece in _pieces(cell, label) if isinstance(piece, str))),
            span(cell.get("colspan")),
            span(cell.get("rowspan")),
            is_bold=cell.find(".//b") is not None or cell.find(".//strong") is not None,
        )
        for cell in row
        if cell.tag in ("td", "th") and _is_seen(cell)
    ]
