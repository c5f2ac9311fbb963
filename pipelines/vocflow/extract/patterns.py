"""Tables whose text has lost its columns altogether, read by the patterns that their spec declares."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from vocflow.extract.damage import NUMBER
from vocflow.extract.grid import Cell, Document, Line
from vocflow.extract.headers import positional_header
from vocflow.extract.locate import Located, is_caption, is_own_caption, own_captions
from vocflow.extract.wrapping import rejoin
from vocflow.source_spec import Patterns, TableSpec

Section = dict[str, Cell]


def locate_by_patterns(document: Document, spec: TableSpec) -> Located:
    """The document must be one of whole lines, with their spaces kept."""
    patterns = spec.patterns
    assert patterns is not None
    start = own_captions(document, document.blocks, spec.caption)[0] if spec.caption else 0
    reader = _Reader(spec, patterns)
    for ((line,),) in document.blocks[start:]:
        text = " ".join(line.text.split())
        if is_own_caption([line], spec.caption) or any(re.fullmatch(skip, text) for skip in patterns.skip):
            continue
        if is_caption([line]) or (patterns.until and re.match(patterns.until, text)):
            break
        reader.read(line)
    return Located(positional_header(spec), [reader.rows()], reader.left_out)


class _Reader:
    def __init__(self, spec: TableSpec, patterns: Patterns) -> None:
        self._spec, self._patterns = spec, patterns
        self._heading = re.compile(patterns.section)
        shared = {*self._heading.groupindex, patterns.description}
        self._own = [column for column in spec.columns if column.id not in shared]
        empty = "|".join(map(re.escape, ("NA", "n/a", *spec.empty)))
        cells = (f"((?:{NUMBER}|{empty}))" if column.is_numeric else r"(\S.*?)" for column in self._own)
        self._row = re.compile(" +".join(cells) + ("(?= |$)" if patterns.abreast > 1 else "(?= *$)"))
        self._sections: list[tuple[Section, list[Line]]] = []
        self._current: list[tuple[Section, list[Line]]] = []
        self._description: list[Cell] = []
        self.left_out: list[tuple[Line, str]] = []

    def rows(self) -> list[Line]:
        return [row for _, rows in self._sections for row in rows]

    def read(self, line: Cell) -> None:
        if headings := _whole_matches(self._heading, line.text):
            self._current = [(self._section(match, line), []) for match in headings]
            self._sections += self._current
            self._description = []
        elif self._current and (matches := _whole_matches(self._row, line.text)):
            self._close_description()
            self._add_rows(matches, line)
        elif self._patterns.description and self._current and not any(rows for _, rows in self._current):
            self._description.append(line)
        else:
            self.left_out.append(([line], "it fits none of the spec's patterns"))

    def _section(self, match: re.Match[str], line: Cell) -> Section:
        return {name: _piece(line, match, name) for name, text in match.groupdict().items() if text}

    def _close_description(self) -> None:
        lines, self._description = self._description, []
        if not (lines and self._patterns.description):
            return
        texts = [" ".join(line.text.split()) for line in lines]
        text = reduce(rejoin, texts)
        starts = "|".join(map(re.escape, self._patterns.description_starts))
        parts = re.split(rf" (?=(?:{starts}))", text) if starts else [text]
        if len(parts) != len(self._current):
            problem = f"it parts into {len(parts)} descriptions, for {len(self._current)} headings"
            self.left_out.append(([lines[0]], problem))
            return
        ends = [len(joined) for joined in itertools.accumulate(texts, rejoin)]
        offset = 0
        for (section, _), part in zip(self._current, parts, strict=True):
            first = next(line for line, end in zip(lines, ends, strict=True) if offset < end)
            section[self._patterns.description] = replace(first, text=part)
            offset += len(part) + 1

    def _add_rows(self, matches: list[re.Match[str]], line: Cell) -> None:
        slots = list(self._slots(matches))
        if max(slots) >= len(self._current):
            self.left_out.append(([line], "it has more rows abreast than its heading has sections"))
            return
        for slot, match in zip(slots, matches, strict=True):
            section, rows = self._current[slot]
            cells = section | {column.id: _piece(line, match, at) for at, column in enumerate(self._own, start=1)}
            rows.append([cells.get(column.id, replace(line, text="")) for column in self._spec.columns])

    def _slots(self, matches: list[re.Match[str]]) -> Iterator[int]:
        """Which section each row is under. Every empty cell has left one space behind."""
        slot, end = -1, -1
        for match in matches:
            skipped = 0 if len(matches) == len(self._current) else (match.start() - end - 1) // len(self._own)
            slot, end = slot + 1 + skipped, match.end()
            yield slot


def _whole_matches(pattern: re.Pattern[str], text: str) -> list[re.Match[str]]:
    """The pattern's matches, if nothing else is on the line."""
    return [] if pattern.sub("", text).strip() else list(pattern.finditer(text))


def _piece(line: Cell, match: re.Match[str], group: int | str) -> Cell:
    """Its column counts the line's words."""
    column = len(line.text[: match.start(group)].split()) + 1
    return replace(line, text=" ".join(match[group].split()), column=column)
