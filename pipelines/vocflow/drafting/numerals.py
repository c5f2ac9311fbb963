"""Declaring how a table writes its numbers."""

import re
from collections.abc import Sequence

from vocflow.drafting.columns import NOTATIONS, Column, ambiguous_number
from vocflow.drafting.draft import TableDraft
from vocflow.drafting.meanings import Context
from vocflow.files.quantities import read_quantity

_COUNTS_IN_BRACKETS = re.compile(
    r"(?i)\((?:n|%|rank|number of \w+)\)"
    r"|(?:number|count|rank|percent\w*|share)s?\b[^.;]{0,50}\bin (?:parenthes|bracket)"
    r"|(?:parenthes|bracket)\w+[^.;]{0,30}\b(?:number of|count|rank|percent)"
)
_SPREAD_IN_BRACKETS = re.compile(r"(?i)deviation|\bs\.?d\b|std|σ|error|uncertaint|variation|\brange\b|min\b")


def declare_numerals(
    draft: TableDraft, used: Sequence[Column], context: Context, columns: Sequence[Column], *, has_bounds: bool = False
) -> None:
    """Only the notations that the `used` columns need are allowed. With `has_bounds`, `< 5` runs from 0 to 5."""
    draft.choose("decimal", used[0].decimal)
    if text := ambiguous_number(used):
        draft.doubt(f'The comma in "{text}" is read as parting thousands. If it is no such thing, set `decimal: ","`.')
    words = " ".join([*(column.header or "" for column in used), *(text for _, text in context.places)])
    are_counts = bool(_COUNTS_IN_BRACKETS.search(words)) and not _SPREAD_IN_BRACKETS.search(words)
    barred = {"bounds": not has_bounds, "brackets": are_counts}
    examples = _needed([one for one in NOTATIONS if not barred.get(one)], used)
    draft.choose("notations", list(examples), "as in " + " and ".join(f'"{text}"' for text in examples.values()))
    draft.choose("empty", words_for_nothing(columns), "these count as nothing")


def _needed(allowed: Sequence[str], used: Sequence[Column]) -> dict[str, str]:
    """The notations without which some cell would read otherwise, each with such a cell."""
    decimal, texts = (
        used[0].decimal,
        {text for one in used for text in one.texts if not text.replace(".", "").isdigit()},
    )
    examples = {}
    for notation in allowed:
        without = [one for one in allowed if one != notation]
        for text in sorted(texts, reverse=True):
            if read_quantity(text, decimal, without) != read_quantity(text, decimal, allowed):
                examples[notation] = text
    return examples


def words_for_nothing(columns: Sequence[Column]) -> list[str]:
    """Those that stand in place of a number, or of a CAS number."""
    words = {word for column in columns if column.is_numeric for word in column.words_for_nothing}
    in_cas = (text for column in columns if column.identifies == "cas" for text in column.cells)
    return sorted(words | {text for text in in_cas if re.fullmatch(r"\D+", text)})
