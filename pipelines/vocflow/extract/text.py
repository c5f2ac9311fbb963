"""A text file as a grid, whether its cells are parted by tabs, by Markdown's bars, or by being lined up."""

import re

from vocflow.extract.grid import Block, Cell
from vocflow.extract.layout.flow import Flow
from vocflow.extract.layout.words import Page, Word

# A fixed-width font, in ems.
_CHARACTER, _LINE = 0.6, 1.2
_LINES_ON_A_PAGE = 500
_MARKDOWN_RULE = re.compile(r" *\|?(?: *:?-+:? *\|)+ *(?::?-+:?)? *")
_RULE = re.compile(r"[-=_+ ]{5,}")


def has_separators(content: str) -> bool:
    return "\t" in content or any(_MARKDOWN_RULE.fullmatch(line) for line in content.split("\n") if "-" in line)


def text_blocks(content: str) -> list[Block]:
    """Empty lines part the blocks."""
    blocks: list[Block] = [[]]
    for number, line in enumerate(content.split("\n"), start=1):
        if not line.strip(" "):
            blocks.append([])
        elif not _MARKDOWN_RULE.fullmatch(line):
            is_markdown = line.lstrip(" ").startswith("|") and "\t" not in line
            texts = line.strip().removeprefix("|").removesuffix("|").split("|") if is_markdown else line.split("\t")
            blocks[-1].append([Cell(" ".join(text.split()), number, at) for at, text in enumerate(texts, start=1)])
    return [block for block in blocks if block]


def aligned_blocks(content: str) -> list[Block]:
    """Text lined up with spaces is a page in a fixed-width font."""
    lines = list(enumerate(content.replace("\f", "").split("\n"), start=1))
    flow = Flow()
    for first in range(0, len(lines), _LINES_ON_A_PAGE):
        words = [
            Word(
                word[0],
                word.start() * _CHARACTER,
                word.end() * _CHARACTER,
                number * _LINE,
                1,
                space=_CHARACTER,
                line=number,
            )
            for number, line in lines[first : first + _LINES_ON_A_PAGE]
            if not _RULE.fullmatch(line)
            for word in re.finditer(r"\S+", line)
        ]
        flow.add(Page(None, words))
    return flow.blocks()


def whole_lines(content: str) -> list[Block]:
    """Each line as one cell in a block of its own, with its spaces kept."""
    return [[[Cell(line, number, 1)]] for number, line in enumerate(content.split("\n"), start=1) if line.strip()]
