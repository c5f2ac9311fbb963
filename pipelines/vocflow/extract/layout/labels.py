"""Labels in the first column that span several rows. Each goes to the first of its rows, wherever it is printed."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from vocflow.extract.layout.columns import Placed
from vocflow.extract.layout.parts import rule_between
from vocflow.extract.layout.words import TextLine, Word, by_baseline

if TYPE_CHECKING:
    from vocflow.extract.layout.rows import Table

# In ems.
_WRAPPED_LINE, _OFF_CENTRE = 1.45, 0.45


def with_labels_lifted(table: "Table", start: int) -> "Table":
    """Rules show where each group of rows begins. Without them, labels that are all centred do."""
    rows = [index for index in range(start, len(table.lines)) if table.lines[index].filled not in ([], [0])]
    valued = [table.lines[index] for index in rows if table.values(index)]
    if len(table.columns) < 3 or not valued or all(line.cells[0] for line in valued):
        return table
    body = [_without_label(table.lines[index]) for index in rows]
    labels = by_baseline(word for line in table.lines[start:] for word in line.cells[0])
    lifted = _between_rules(labels, body, table) or _centred(labels, body, is_continued=bool(table.earlier_pitch))
    for index, words in lifted.items():
        body[index].cells[0] = words
    return replace(table, lines=[*table.lines[:start], *body]) if lifted else table


def _without_label(placed: Placed) -> Placed:
    phrases = [one for one in placed.line.phrases if one.words[0] not in placed.cells[0]] or placed.line.phrases
    return Placed(TextLine([word for one in phrases for word in one.words], phrases), [[], *placed.cells[1:]])


def _between_rules(labels: list[list[Word]], body: Sequence[Placed], table: "Table") -> dict[int, list[Word]]:
    """Nothing, unless each group has one label."""
    pairs = enumerate(itertools.pairwise(body), start=1)
    firsts = [0, *(at for at, (a, b) in pairs if rule_between(table.page, a.line, b.line, *table.columns[0]))]
    groups: dict[int, list[list[Word]]] = {}
    spans = [(body[a].line.base, body[b - 1].line.last_base) for a, b in itertools.pairwise([*firsts, len(body)])]
    for label in labels:
        distances = [max(top - label[0].base, label[0].base - bottom) for top, bottom in spans]
        groups.setdefault(firsts[distances.index(min(distances))], []).append(label)
    is_one_each = len(groups) == len(firsts) and all(map(_is_one_label, groups.values()))
    return {first: [word for line in own for word in line] for first, own in groups.items()} if is_one_each else {}


def _is_one_label(lines: list[list[Word]]) -> bool:
    return all(b[0].base - a[0].base < _WRAPPED_LINE * a[0].size for a, b in itertools.pairwise(lines))


def _centred(labels: list[list[Word]], body: Sequence[Placed], is_continued: bool) -> dict[int, list[Word]]:
    """Nothing, unless the labels are centred on groups that take up all the rows, and cannot be at their tops."""
    is_level = [[abs(label[0].base - row.line.base) < label[0].size / 4 for row in body] for label in labels]
    if all(map(any, is_level)) and (is_continued or any(level[0] for level in is_level)):
        return {}
    lifted, first = {}, 0
    while labels and first < len(body):
        count, last = next(_groups_from(first, labels, body), (0, 0))
        if not count:
            return {}
        lifted[first] = [word for line in labels[:count] for word in line]
        labels, first = labels[count:], last + 1
    return lifted if not labels and first == len(body) else {}


def _groups_from(first: int, labels: list[list[Word]], body: Sequence[Placed]) -> Iterator[tuple[int, int]]:
    """How many lines the next label may have, each with the last row of the group that it is then centred on."""
    em = labels[0][0].size
    for count in range(1, min(len(labels), 4) + 1):
        end = labels[0][0].base + labels[count - 1][0].base - body[first].line.base
        last = min(range(first, len(body)), key=lambda index: abs(body[index].line.last_base - end))
        foot = body[last].line.last_base
        is_whole = count == len(labels) or labels[count][0].base > foot + em / 2
        if is_whole and abs(foot - end) < 2 * _OFF_CENTRE * em and _is_one_label(labels[:count]):
            yield count, last
