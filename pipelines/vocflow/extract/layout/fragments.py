"""Rows that are only a piece of their neighbour: the end of a name, or the deviations under a row of means."""

import re

from vocflow.extract.grid import Block, Line
from vocflow.extract.layout.cells import as_one_row
from vocflow.extract.layout.words import is_number, is_value
from vocflow.extract.wrapping import breaks_off, is_no_name, may_end_a_name
from vocflow.files.typography import plain

_DEVIATION = re.compile(r"\( ?±? ?[\d.,]+(?: ?- ?[\d.,]+)? ?\)|(?:±|\+/-) ?[\d.,]+")


def with_fragments_joined(block: Block) -> Block:
    valued = [line for line in block if _has_values(line)]
    capitalised = [
        sum(map(_starts_in_lower_case, texts)) < len(texts) / 3
        for column in zip(*valued, strict=False)
        for texts in [[cell.text for cell in column if cell.text]]
    ]
    kept = block[:1]
    for line in block[1:]:
        above = kept[-1]
        if (
            valued
            and not above[0].in_header
            and (_are_deviations(above, line) or _share_a_name(above, line, capitalised))
        ):
            kept[-1] = as_one_row(above, line)
        else:
            kept.append(line)
    return kept


def _has_values(line: Line) -> bool:
    return not line[0].in_header and any(is_value(cell.text) for cell in line[1:])


def _starts_in_lower_case(name: str) -> bool:
    """Locants and prefixes, as in `n-Butane` and `2,3-Dimethyl`, do not count."""
    return bool(re.match(r"\(?[a-z]{3,}(?!-[A-Z]|[a-z])", name))


def _are_deviations(above: Line, line: Line) -> bool:
    pairs = [(upper.text, lower.text) for upper, lower in zip(above, line, strict=True) if lower.text]
    are_under = [is_number(mean) and _DEVIATION.fullmatch(plain(text)) for mean, text in pairs]
    return not line[0].text and bool(pairs) and all(are_under)


def _share_a_name(above: Line, line: Line, capitalised: list[bool]) -> bool:
    """One row has the values and the other only words, and the lower one's words cannot begin a name."""
    bare = above if _has_values(line) else line
    filled = [at for at, cell in enumerate(bare) if cell.text]
    if len(filled) != 1 or _has_values(above) == _has_values(line):
        return False
    first, rest = above[filled[0]], line[filled[0]]
    if not first.text or is_value(first.text) or first.is_emphasised != rest.is_emphasised:
        return False
    text = plain(rest.text)
    is_out_of_style = capitalised[filled[0]] and _starts_in_lower_case(text) and may_end_a_name(text)
    return is_out_of_style or is_no_name(text) or breaks_off(first.text)
