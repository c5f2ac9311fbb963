"""A PDF page's characters as words, with subscripts and footnote marks kept on the line that they belong to."""

import bisect
import itertools
import re
import statistics
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from vocflow.extract.grid import Box, union
from vocflow.extract.layout.words import Word, by_baseline
from vocflow.files.markup import tidy
from vocflow.files.pdf.boxes import box_of as box_of
from vocflow.files.typography import symbol_of

# In ems. TeX prints no space characters, so a gap is all that parts its words.
_WORD_GAP = 0.15
_SAME_RUN = 0.06
_SCRIPT_GAP = 0.45
_EMPHASIS = re.compile(r"(?i)bold|black|demi|medi(?!um)|ital|obli|cmbx|cmti|sfbx|[-.+](?:b|i|bi|it|bd)$")
_SYMBOL_FONT = re.compile(r"(?i)(?:^|\+)symbol")
_DOT_LEADER = re.compile(r"\.(?: ?\.){3,}|…{2,}\.*|(?<=[a-z]) ?\.(?: ?\.){1,2}")


@dataclass(frozen=True)
class Direction:
    """Quarter turns, anticlockwise, from text that runs left to right."""

    turns: int

    def point(self, x: float, y: float) -> tuple[float, float]:
        return ((x, y), (-y, x), (-x, -y), (y, -x))[self.turns]

    def box(self, box: Box) -> Box:
        if not self.turns and box[0] <= box[2] and box[1] <= box[3]:
            return box
        (x0, y0), (x1, y1) = self.point(*box[:2]), self.point(*box[2:])
        return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


@dataclass(slots=True)
class _Run:
    """A glyph, which grows into a word in place because a page has thousands. Its fields are a word's."""

    text: str
    x0: float
    x1: float
    base: float
    size: float
    boxes: list[Box]
    is_emphasised: bool
    ground: tuple[float, ...] | None
    space: float = 0

    def take(self, right: "_Run") -> None:
        self.text += right.text
        self.boxes += right.boxes
        self.x1, self.size, self.space = max(self.x1, right.x1), max(self.size, right.size), right.space
        self.is_emphasised &= right.is_emphasised or right.text.startswith("<su")

    def as_word(self) -> Word:
        text, box = tidy(self.text) if "><" in self.text else self.text, union(self.boxes)
        return Word(
            text, self.x0, self.x1, self.base, self.size, box, self.is_emphasised, self.space, ground=self.ground
        )


def by_direction(characters: Iterable[dict[str, Any]]) -> dict[Direction, list[dict[str, Any]]]:
    """Slanted text, such as a watermark, is left out."""
    grouped = defaultdict(list)
    for character in characters:
        along, up = character["matrix"][:2]
        if min(abs(along), abs(up)) < 0.1 * max(abs(along), abs(up)):
            turns = (0 if along > 0 else 2) if abs(along) > abs(up) else (1 if up > 0 else 3)
            grouped[turns].append(character)
    return {Direction(turns): own for turns, own in grouped.items()}


def read_words(characters: list[dict[str, Any]], direction: Direction, dashes: Iterable[Box] = ()) -> list[Word]:
    """`dashes` are short strokes, any of which may be a minus sign that was drawn."""
    glyphs = list(_glyphs(characters, direction))
    glyphs += [sign for dash in dashes for sign in _as_minus(dash, glyphs, direction)]
    runs = [run for row in by_baseline(glyphs, _SAME_RUN) for run in _joined(_without_leaders(row), same_size=True)]
    return [run.as_word() for row in by_baseline(_with_scripts_marked(runs)) for run in _joined(row, same_size=False)]


def _without_leaders(row: list[_Run]) -> list[_Run]:
    """Rows of dots, spaced or not, which lead the eye to the next cell."""
    for leader in reversed(list(_DOT_LEADER.finditer("".join(glyph.text[0] for glyph in row)))):
        dots = row[leader.start() : leader.end()]
        # A dot may also stand in each column for a missing value.
        if statistics.median(right.x0 - left.x1 for left, right in itertools.pairwise(dots)) < 0.8 * dots[0].size:
            row[leader.start() : leader.end()] = []
    return row


def _as_minus(dash: Box, glyphs: list[_Run], direction: Direction) -> Iterator[_Run]:
    """A stroke is one if it stands just before a number, at half its height, and strikes nothing out."""
    x0, y, x1 = dash[0], (dash[1] + dash[3]) / 2, dash[2]
    level = [one for one in glyphs if 0.12 < (one.base - y) / one.size < 0.55 and not one.text.isspace()]
    first = min((one for one in level if (one.x0 + one.x1) / 2 > x0), key=lambda one: one.x0, default=None)
    if first and first.text in "0123456789.<≤" and -0.1 < (first.x0 - x1) / first.size < 0.9:
        boxes = [*first.boxes, Direction(-direction.turns % 4).box(dash)]
        if 0.2 < (x1 - x0) / first.size < 1.1:
            yield replace(first, text="−", x0=x0, x1=max(x1, first.x0 - first.size / 4), boxes=boxes)


def _glyphs(characters: list[dict[str, Any]], direction: Direction) -> Iterator[_Run]:
    """A baseline is the bottom of the box less the font's descent, which its largest characters show.

    The text matrix alone would miss a superscript that is set by text rise.
    """
    shown = list(map(box_of, characters))
    boxes = list(map(direction.box, shown))
    descents: dict[str, tuple[float, float]] = {}
    for character, (_, top, _, bottom) in zip(characters, boxes, strict=True):
        if bottom - top > descents.get(character["fontname"], (0.01, 0))[0] + 0.01:
            x, y = character["matrix"][4:]
            origin = direction.point(x, character["bottom"] + character["y0"] - y)[1]
            descents[character["fontname"]] = bottom - top, (bottom - origin) / (bottom - top)
    for character, box, (x0, top, x1, bottom) in zip(characters, shown, boxes, strict=True):
        if character["fontname"] in descents and character["text"]:
            text, is_emphasised = _meaning(character["text"], character["fontname"])
            base = bottom - descents[character["fontname"]][1] * (bottom - top)
            yield _Run(text, x0, x1, base, bottom - top, [box], is_emphasised, character.get("ground"))


@lru_cache(maxsize=2**12)
def _meaning(text: str, font: str) -> tuple[str, bool]:
    """A glyph's text, and whether it is emphasised. One with no Unicode meaning spoils its word: it may be a minus."""
    # Any other sign has been decoded by the font's own table.
    if _SYMBOL_FONT.search(font) and re.fullmatch("[A-Za-z\uf020-\uf0ff]", text):
        text = symbol_of(ord(text))
    return "\ufffd" if text.startswith("(cid:") else text, bool(_EMPHASIS.search(font))


def _joined(pieces: list[_Run], same_size: bool) -> list[_Run]:
    runs: list[_Run] = []
    last_text, last_x0 = "", 0.0
    for piece in pieces:
        if piece.text.isspace():
            if runs and not runs[-1].space and abs(piece.x0 - runs[-1].x1) < _WORD_GAP * runs[-1].size:
                runs[-1].space = piece.x1 - piece.x0
        # Some programs make bold type by printing each character twice.
        elif not (piece.text == last_text and piece.x0 - last_x0 < 0.3 * (piece.x1 - piece.x0)):
            last_text, last_x0 = piece.text, piece.x0
            if runs and _touches(runs[-1], piece, same_size):
                runs[-1].take(piece)
            else:
                runs.append(piece)
    return runs


def _touches(left: _Run, right: _Run, same_size: bool) -> bool:
    gap, is_resized = right.x0 - left.x1, same_size and abs(left.size - right.size) > 0.1 * left.size
    return gap < _WORD_GAP * max(left.size, right.size) and not (is_resized or (left.space and gap > left.space / 2))


def _with_scripts_marked(runs: list[_Run]) -> list[_Run]:
    """Wrap raised and lowered runs in <sup> and <sub>, and move them on to their neighbour's baseline."""
    runs = sorted(runs, key=lambda run: run.base)
    bases = [run.base for run in runs]
    for run in sorted(runs, key=lambda run: run.x0):
        nearby = runs[bisect.bisect_left(bases, run.base - run.size) : bisect.bisect_right(bases, run.base + run.size)]
        if hosts := [other for other in nearby if other.base != run.base and _is_script_of(run, other)]:
            host = min(hosts, key=lambda host: (host.x0 > run.x0, abs(host.base - run.base)))
            tag = "sup" if run.base < host.base else "sub"
            run.text, run.base, run.size = f"<{tag}>{run.text}</{tag}>", host.base, host.size
    return runs


def _is_script_of(run: _Run, host: _Run) -> bool:
    rise = (host.base - run.base) / host.size
    gap = max(run.x0 - host.x1, host.x0 - run.x1) / host.size
    if run.size < 0.9 * host.size:
        return (0.1 < rise < 0.7 or -0.55 < rise < -0.07) and -0.6 < gap < _SCRIPT_GAP and run.size > 0.4 * host.size
    # At full size, only a short raised run straight after its host is a mark.
    return 0.2 < rise < 0.6 and abs(run.x0 - host.x1) < _WORD_GAP * host.size and len(run.text) <= 3
