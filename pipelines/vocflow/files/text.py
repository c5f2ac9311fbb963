"""Bytes to text, in the one place that decodes users' files."""

import codecs
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from vocflow.errors import InputError
from vocflow.files import questions
from vocflow.flags import Code, Flag

MAX_TEXT_BYTES = 200 * 2**20

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_BINARY_FORMATS = {
    b"PK\x03\x04": "a workbook or zip archive",
    b"\xd0\xcf\x11\xe0": "an old-style workbook",
    b"%PDF-": "a PDF",
    b"\x1f\x8b": "a gzip archive",
}
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\x1a]")


@dataclass(frozen=True)
class Text:
    content: str
    """With line ends as \\n, accents composed and zero-width characters removed."""
    flags: list[Flag]


def read_bytes(path: Path, label: str, limit: int) -> bytes:
    try:
        size = path.stat().st_size
        if size > limit:
            raise InputError(label, f"it is {size / 2**20:.0f} MiB, past the limit of {limit >> 20} MiB. Split it.")
        return path.read_bytes()
    except OSError as error:
        raise _unreadable(label, error) from None


def read_signature(path: Path, label: str) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(8)
    except OSError as error:
        raise _unreadable(label, error) from None


def _unreadable(label: str, error: OSError) -> InputError:
    return InputError(label, f"it cannot be read ({error.strerror}). Check the path and its permissions.")


def read_text(path: Path, label: str, encoding: str | None = None, limit: int = MAX_TEXT_BYTES) -> Text:
    data = read_bytes(path, label, limit)
    for signature, kind in _BINARY_FORMATS.items():
        if data.startswith(signature):
            raise InputError(label, f"it is {kind}, where text is expected. Save it as UTF-8 text or CSV.")
    content, flags = _decode(data, label, _marked_encoding(data) or encoding)
    if "\0" in content:
        raise InputError(label, "it holds NUL bytes, so it is damaged or not text. Save it again as UTF-8.")
    content = re.sub(r"\r+\n|\r", "\n", content) if "\r" in content else content
    if not content.isascii():
        content = unicodedata.normalize("NFC", content)
    return Text(_INVISIBLE.sub("", content), flags)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    head = data[:200]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if head[offset::2].count(0) > len(head) / 3:
            return encoding
    return None


def _decode(data: bytes, label: str, encoding: str | None) -> tuple[str, list[Flag]]:
    remedy = f"Save it as UTF-8, or {questions.remedy(label, {'encoding': 'cp1252'})}"
    try:
        return data.decode(encoding or "utf-8"), []
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    undecodable = InputError(label, f"the text is not valid {encoding or 'UTF-8'}. {remedy}", f"line {line}")
    # A file that mixes UTF-8 with another encoding would be garbled by either.
    if encoding or not data.decode("utf-8", errors="ignore").isascii():
        raise undecodable
    try:
        content = data.decode("cp1252")
    except UnicodeDecodeError:
        raise undecodable from None
    message = f"the text is not UTF-8 and was read as Windows-1252, which may garble accents. {remedy}"
    return content, [Flag(Code.ASSUMED_ENCODING, label, message, label, f"line {line}")]
