"""A CSV file or a workbook's sheet as a block of the grid."""

from vocflow.extract.grid import Block, Cell
from vocflow.files.delimited import Record


def sheet_block(name: str, records: list[Record]) -> Block:
    """A row that holds one cell is a title or a caption, so it loses its empty cells."""
    width = max((len(cells) for _, cells in records), default=0)
    block = []
    for number, texts in records:
        padded = enumerate(texts + [""] * (width - len(texts)), start=1)
        line = [Cell(text, number, column, sheet=name) for column, text in padded]
        block.append(line if any(texts[1:]) else line[:1])
    return block
