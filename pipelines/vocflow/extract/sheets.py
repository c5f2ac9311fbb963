"""Tables whose file says where their cells are, as blocks of the grid: sheets, CSV files, Word files and web pages."""

from dataclasses import replace

from vocflow.extract.grid import Block, Cell, Line, line_text
from vocflow.extract.headers import count_header_rows
from vocflow.files.delimited import Record
from vocflow.files.markup import Item, MarkupTable


def sheet_block(name: str, records: list[Record]) -> Block:
    width = max((len(cells) for _, cells in records), default=0)
    padded = ((number, enumerate(texts + [""] * (width - len(texts)), start=1)) for number, texts in records)
    return [_line([Cell(text, number, column, sheet=name) for column, text in texts]) for number, texts in padded]


def _line(cells: list[Cell]) -> Line:
    """A row that holds only its first cell is a title or a caption, so it loses its empty cells."""
    return cells if any(cell.text for cell in cells[1:]) else cells[:1]


def cropped(block: Block, rows: range, columns: range) -> Block:
    """The part of a sheet in these rows and columns, which count from 1."""
    lines = (line[columns.start - 1 : columns.stop - 1] for line in block if line[0].line in rows)
    return [_line(line) for line in lines if any(cell.text for cell in line)]


def turned(block: Block) -> Block:
    """With its columns as rows."""
    lines = [line for line in block if len(line) > 1]
    return [
        [
            replace(line[at], in_header=False) if at < len(line) else replace(line[0], text="", column=at + 1)
            for line in lines
        ]
        for at in range(max(map(len, lines), default=0))
    ]


def with_titles_spread(block: Block, header_rows: int) -> Block:
    """A sheet keeps a merged title in its first cell alone. Here it goes over each header to its right."""
    tiers = [list(line) for line in block[:header_rows]]
    for level, tier in enumerate(tiers[:-1]):
        for at in range(1, len(tier)):
            heads = [any(line[side].text for line in tiers[level + 1 :] if side < len(line)) for side in (at - 1, at)]
            has_same_titles = all(line[at].text == line[at - 1].text for line in tiers[:level] if at < len(line))
            if at > 1 and not tier[at].text and all(heads) and has_same_titles:
                tier[at] = replace(tier[at], text=tier[at - 1].text)
    return tiers + block[header_rows:]


def markup_blocks(items: list[Item]) -> list[Block]:
    blocks: list[Block] = []
    tables = paragraphs = 0
    for item in filter(None, items):
        if isinstance(item, str):
            paragraphs += 1
            blocks.append([[Cell(item, paragraphs, 1, table=0)]])
        else:
            tables += 1
            blocks += _markup_table(item, tables)
    return blocks


def _markup_table(table: MarkupTable, number: int) -> list[Block]:
    """Rows of one cell at its head and foot are its caption and its notes."""
    rows = [line for row in range(len(table)) if line_text(line := _markup_line(table, row, number))]
    wide = [index for index, line in enumerate(rows) if len(line) > 1] or [0, -1]
    body = rows[wide[0] : wide[-1] + 1]
    for line in body[: count_header_rows(body)] if body else ():
        line[:] = _markup_line(table, line[0].line - 1, number, is_header=True)
    return [*([line] for line in rows[: wide[0]]), *filter(None, [body]), *([line] for line in rows[wide[-1] + 1 :])]


def _markup_line(table: MarkupTable, row: int, number: int, is_header: bool = False) -> Line:
    """In a header, a title goes to each column that it spans."""
    cells = [Cell("", row + 1, at + 1, table=number) for at in range(len(table[row]))]
    for first, cell in enumerate(table[row]):
        if cell:
            for at in range(first, first + (cell.columns if is_header else 1)):
                cells[at] = replace(cells[at], text=cell.text, is_emphasised=cell.is_bold)
    return _line(cells)
