"""Evidence of how a table's rows stand to one another: blocks under titles, levels, and where the table ends."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from vocflow.files.delimited import Record
from vocflow.files.numbers import last_digit_step, parse_number
from vocflow.files.options import FileOptions
from vocflow.files.questions import Question, Setting
from vocflow.inventories.blocks import Block
from vocflow.inventories.cells import is_amount, is_code, name_key, says_total
from vocflow.inventories.labels import unit_in, year_in
from vocflow.inventories.origins import LEVEL
from vocflow.inventories.pollutants import mentions_voc, names_a_pollutant, other_pollutant_in
from vocflow.inventories.rows import Rows

# With this share of the parents agreeing, the levels are real; with no more than the rest of it, they are not.
_MOST = 0.8


def use_of_titles(blocks: Sequence[Block], options: FileOptions) -> str | None:
    """What the titles between a page's rows give, if anything."""
    later = {_own_title(block): block for block in blocks[1:] if _own_title(block)}
    if options.titles or not later:
        return None if options.titles == "ignore" else options.titles
    first_names = {cells[0] for _, cells in blocks[0].sheet.records if not says_total(cells[0])}
    repeating = {
        title for title, one in later.items() if any(cells[0] in first_names for _, cells in one.sheet.records)
    }
    others = [title for title in later if other_pollutant_in(title) and not mentions_voc(title)]
    if (others or names_a_pollutant(_own_title(blocks[0]))) and not options.pollutant:
        unsure = [one for one in others if later[one].headings and one not in repeating and not unit_in(one)]
        if unsure:
            raise _question(later[unsure[0]], "may be the title of another pollutant's rows", ("pollutant", "ignore"))
        if others or any(map(mentions_voc, later)):
            return "pollutant"
    if all(year_in(title, "first") for title in later):
        return "year"
    if begun_anew := [title for title in later if title in repeating and not later[title].headings]:
        cause = "heads rows that repeat those above it"
        raise _question(later[begun_anew[0]], cause, ("region", "country", "source", "pollutant", "ignore"))
    return None


def _own_title(block: Block) -> str:
    """The header's first cell may serve as one."""
    corner = block.tiers[0][0] if names_a_pollutant(block.tiers[0][0]) else ""
    return " ".join(block.title[: len(block.headings) or None]) or corner


def _question(block: Block, cause: str, uses: Sequence[str]) -> Question:
    words = {use: "If such titles say nothing" if use == "ignore" else f"If each such title is a {use}" for use in uses}
    row = block.sheet.above[-1][0] if block.sheet.above else block.sheet.header_row
    answers = {words[use]: {"titles": use} for use in uses}
    return Question(block.sheet.label, f'"{_own_title(block)}" {cause}.', block.sheet.place(row), answers)


class Amount(NamedTuple):
    value: float
    rounding: float


def amount(text: str, decimal: str) -> Amount | None:
    value = parse_number(text, decimal)
    return None if value is None else Amount(value, last_digit_step(text, decimal) / 2)


def adds_up(whole: Amount, parts: Sequence[Amount]) -> bool:
    slack = max(whole.rounding + sum(one.rounding for one in parts), 1e-4 * abs(whole.value))
    return abs(whole.value - math.fsum(one.value for one in parts)) <= min(slack, 0.02 * abs(whole.value))


def levels_of(
    rows: Rows, paths: dict[int, str], values: Sequence[int], decimal: str, kind: str
) -> dict[str, Any] | None:
    """The layout's keys, if these paths by row are levels. The rows with rows under them must add up."""
    sums = list(_parents_and_parts(rows, paths, values, decimal))
    agreeing = sum(adds_up(whole, parts) for _, whole, parts in sums)
    if agreeing >= _MOST * len(sums):
        return {"levels": kind}
    is_within = all(sum(one.value for one in parts) <= whole.value * 1.02 for _, whole, parts in sums)
    if agreeing <= (1 - _MOST) * len(sums) and not (is_within and kind == "indent"):
        return None
    row, whole, parts = next(one for one in sums if not adds_up(*one[1:]))
    name, summed = paths[row].split(LEVEL)[-1], sum(one.value for one in parts)
    doubt = f'"{name}" has rows under it, but it is {whole.value:g} and they add up to {summed:g}.'
    answers = {"If it holds them": {"levels": kind}, "If they are all to be added": {"levels": "none"}}
    raise Question(rows.block.sheet.label, doubt, rows.block.sheet.place(row), answers)


def _parents_and_parts(
    rows: Rows, paths: dict[int, str], values: Sequence[int], decimal: str
) -> Iterator[tuple[int, Amount, list[Amount]]]:
    apart = [at for meaning, at in rows.positions.items() if meaning in ("year", "country", "region")]
    parents = {
        LEVEL.join(path.split(LEVEL)[:depth]) for path in paths.values() for depth in range(1, path.count(LEVEL) + 1)
    }
    for position in values:
        wholes, leaves = {}, defaultdict(list)
        for row, cells in rows.selection.records:
            group, levels = tuple(cells[at] for at in apart), paths[row].split(LEVEL)
            if (found := amount(cells[position], decimal)) is None or not found.value or says_total(levels[-1]):
                continue
            if paths[row] in parents:
                wholes[group, paths[row]] = row, found
            else:
                for depth in range(1, len(levels)):
                    leaves[group, LEVEL.join(levels[:depth])].append(found)
        yield from ((row, whole, leaves[key]) for key, (row, whole) in wholes.items() if key in leaves)


def staircase(records: Sequence[Record], candidates: Sequence[int]) -> dict[int, str] | None:
    """Each row's path, if these columns are filled from the left, and some rows stop short where others go on."""
    paths = {}
    for row, cells in records:
        texts = [cells[at] if at < len(cells) else "" for at in candidates]
        if any(later and not earlier for earlier, later in itertools.pairwise(texts)):
            return None
        paths[row] = LEVEL.join(filter(None, texts))
    wider = {path.rpartition(LEVEL)[0] for path in paths.values()} - {""}
    return paths if wider & set(paths.values()) else None


def holds_names(rows: Rows, position: int) -> bool:
    texts = {cells[position] for _, cells in rows.selection.records} - {""}
    return bool(texts) and 2 * sum(is_code(text) or is_amount(text) for text in texts) < len(texts)


def require_known_end(rows: Rows, values: Sequence[int], decimal: str, options: FileOptions) -> None:
    """Rows with names of their own that follow a total may be further sources, or may give the same mass again."""
    records, position = rows.selection.records, rows.positions.get("sector")
    if position is None or options.until or rows.positions.keys() & {"year", "country", "region"}:
        return
    stated = set(map(name_key, (*options.totals, *options.sources)))
    totals = (at for at, (_, cells) in enumerate(records) if says_total(cells[position]))
    end = next((at for at in totals if name_key(records[at][1][position]) not in stated), 0)
    with_mass = (one for one in records[end + 1 :] if any(amount(one[1][at], decimal) for at in values))
    after = [
        (row, cells[position])
        for row, cells in with_mass
        if not (is_code(cells[position]) or says_total(cells[position]))
    ]
    whole = amount(records[end][1][values[-1]], decimal)
    parts = [one for _, cells in records[:end] if (one := amount(cells[values[-1]], decimal))]
    if end and after and whole and adds_up(whole, parts):
        name, sheet = records[end][1][position], rows.block.sheet
        doubt = f'"{after[0][1]}" stands under "{name}", which the rows above that add up to.'
        answers: dict[str, Setting] = {
            "If the table ends at that total": {"until": name},
            "If further sources follow": {"totals": [name]},
        }
        raise Question(sheet.label, doubt, sheet.place(after[0][0]), answers)
