"""Text that is set sideways in an upright table, as narrow columns' headers and the labels of groups are."""

from collections.abc import Sequence
from dataclasses import replace

from vocflow.extract.layout.words import Page, Phrase, Stroke, TextLine, Word, bounds_of, is_value, text_lines
from vocflow.extract.pdf.glyphs import Direction

# In points.
_FURTHEST_RULE = 150
_MOST_WORDS = 10


def is_a_page_of_its_own(words: Sequence[Word]) -> bool:
    """A sideways table or paragraph, and not just labels."""
    return sum(map(_is_more_than_a_label, text_lines(words))) > 1


def _is_more_than_a_label(line: TextLine) -> bool:
    return len(line.phrases) > 2 or len(line.words) > _MOST_WORDS or any(is_value(one.text) for one in line.phrases[1:])


def with_turned(page: Page, turned: Sequence[Word], upright: Direction) -> Page:
    """Each label becomes one upright word, on the line that it heads. A stamp or an axis's title is left out."""
    labels = [_upright(phrase, upright) for line in text_lines(turned) for phrase in line.phrases]
    bases = {label: _line_for(label, labels, page, upright) for label in labels}
    placed = [replace(label, base=base) for label, base in bases.items() if base]
    left_out = [label for label, base in bases.items() if not base]
    return replace(page, words=[*page.words, *placed], left_out=[*page.left_out, *left_out])


def _upright(phrase: Phrase, upright: Direction) -> Word:
    box = bounds_of(phrase.words)
    x0, _, x1, bottom = upright.box(box or (0, 0, 0, 0))
    return Word(phrase.text, x0, x1, bottom, phrase.words[0].size, box, phrase.is_emphasised)


def _line_for(label: Word, labels: list[Word], page: Page, upright: Direction) -> float | None:
    """A group's label goes to the middle of its rows, as an upright one would be, and a header to its foot."""
    _, top, _, bottom = upright.box(label.box or (0, 0, 0, 0))
    em = label.size
    if len(label.text.split()) > _MOST_WORDS or any(_is_beside(label, top, figure) for figure in page.figures):
        return None
    level = text_lines(word for word in page.words if top < word.base < bottom + em / 2)
    is_boxed = _is_between_rules(label, top, page)
    if any(_heads(label, line, is_boxed) for line in level):
        return (top + bottom) / 2 + em / 3
    # Headers stand in a row, with their feet level.
    feet = [one.base for one in labels if abs(one.base - label.base) < em]
    return (level[-1].base if level else max(feet)) if is_boxed or len(feet) > 1 else None


def _is_beside(label: Word, top: float, figure: Stroke) -> bool:
    is_near = figure.x0 - 4 * label.size < label.x1 and label.x0 < figure.x1 + 4 * label.size
    return is_near and figure.y0 < label.base and top < figure.y1


def _is_between_rules(label: Word, top: float, page: Page) -> bool:
    levels = [rule.y0 for rule in page.horizontals if rule.x0 < (label.x0 + label.x1) / 2 < rule.x1]
    return any(-1 < top - y < _FURTHEST_RULE for y in levels) and any(
        -1 < y - label.base < _FURTHEST_RULE for y in levels
    )


def _heads(label: Word, line: TextLine, is_boxed: bool) -> bool:
    """Whether the line is a row of values that starts just after the label."""
    has_values = any(is_value(one.text) and one.x0 > label.x1 for one in line.phrases)
    return has_values and (is_boxed or 0 < line.x0 - label.x1 < 3 * label.size)
