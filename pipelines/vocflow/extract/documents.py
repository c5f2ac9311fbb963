"""A report's file as a grid."""

from pathlib import Path

from vocflow.extract.grid import Document
from vocflow.extract.text import text_blocks
from vocflow.files.caching import until_changed
from vocflow.files.text import read_text
from vocflow.settings import FileOptions


@until_changed
def read_document(path: Path, label: str, options: FileOptions) -> Document:
    text = read_text(path, label, options.encoding)
    return Document(label, text_blocks(text.content), text.flags)
