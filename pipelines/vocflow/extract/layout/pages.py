"""A page's captions, prose and tables, in reading order."""

import re
from collections.abc import Iterator
from dataclasses import replace

from vocflow.extract.layout.parts import Part, sort_lines
from vocflow.extract.layout.regions import regions
from vocflow.extract.layout.ruled import ruled_tables
from vocflow.extract.layout.words import Page, Stroke, Word, by_baseline, text_lines, with_staggered_joined

_SLAB = "■ ■"
_TYPED_RULE = re.compile(r"[-_=]{8,}")


def parts_by_region(page: Page) -> Iterator[list[Part]]:
    """A ruled table's words are taken off the page. Slabs of its width stand in for them, so that no cut divides it."""
    page = _with_typed_rules(page)
    tables: dict[Word, Part] = {}
    taken = set[int]()
    for frame, ruled in ruled_tables(page):
        part = Part("table", [placed.line for placed in ruled.lines], page, ruled)
        words = [word for line in part.lines for word in line.words]
        taken |= set(map(id, words))
        tables |= {Word(_SLAB, frame.xs[0], frame.xs[-1], row[0].base, row[0].size): part for row in by_baseline(words)}
    for region in regions(replace(page, words=[*(word for word in page.words if id(word) not in taken), *tables])):
        yield list(_in_order(region, tables, page))


def _in_order(region: list[Word], tables: dict[Word, Part], page: Page) -> Iterator[Part]:
    """Each ruled table is taken out of `tables` at its first slab."""
    rest = [word for word in region if word.text != _SLAB]
    for slab in sorted((word for word in region if word.text == _SLAB), key=lambda word: (word.base, word.x0)):
        if part := tables.get(slab):
            for own in [one for one in tables if tables[one] is part]:
                del tables[own]
            top = slab.base - slab.size / 2
            yield from (*_unruled([word for word in rest if word.base < top], page), part)
            rest = [word for word in rest if word.base >= top]
    yield from _unruled(rest, page)


def _unruled(words: list[Word], page: Page) -> list[Part]:
    return sort_lines(with_staggered_joined(text_lines(words, page.verticals)), page)


def _with_typed_rules(page: Page) -> Page:
    """A typewriter draws its rules with dashes."""
    typed = {id(word): word for word in page.words if _TYPED_RULE.fullmatch(word.text)}
    rules = [Stroke(one.x0, one.base - one.size / 3, one.x1, one.base - one.size / 3) for one in typed.values()]
    words = [word for word in page.words if id(word) not in typed]
    return replace(page, words=words, horizontals=[*page.horizontals, *rules]) if typed else page
