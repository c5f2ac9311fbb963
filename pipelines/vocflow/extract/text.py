"""A text file as a grid: tabs part the cells, and empty lines part the blocks."""

from vocflow.extract.grid import Block, Cell


def text_blocks(content: str) -> list[Block]:
    blocks: list[Block] = [[]]
    for number, line in enumerate(content.split("\n"), start=1):
        if line.strip(" "):
            cells = enumerate(line.split("\t"), start=1)
            blocks[-1].append([Cell(" ".join(text.split()), number, column) for column, text in cells])
        else:
            blocks.append([])
    return [block for block in blocks if block]
