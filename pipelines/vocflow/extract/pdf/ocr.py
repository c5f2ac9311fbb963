"""Reading a scanned page with Tesseract, into the same words and rules that a PDF's own text gives.

Each page is read twice, at two sizes. A word on which the readings differ gets a confidence of zero, because Tesseract
can be sure of a number that it has misread.
"""

import importlib.util
import itertools
import json
import os
import re
import shutil
import statistics
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from vocflow.errors import InputError
from vocflow.extract.layout.words import Page, Stroke, Word
from vocflow.files.writing import replacing

if TYPE_CHECKING:
    from PIL.Image import Image

    from vocflow.files.pdf.scans import Scan

HOW_TO_GET_OCR = 'To read scans, install the program Tesseract and run `pip install ".[ocr]"` in vocflow\'s folder'
# Raise this when a change here should make cached pages be read again.
_METHOD = 1
_SECOND_SCALE = 0.7
_LEGIBLE = 0.6
_SECONDS_FOR_A_PAGE = 120
# Capitals and digits are this much of the font's size.
_CAP_HEIGHT = 0.7
_DESCENDS = re.compile(r"[gjpqyQJ,;()\[\]{}/|_$@]")


def has_ocr() -> bool:
    return bool(shutil.which("tesseract") and importlib.util.find_spec("pytesseract"))


def read_scan(number: int, render: Callable[[], "Image"], label: str, cache: Path | None) -> Page | None:
    """None if the page has not been read before and there is no OCR. `cache` is a folder for this PDF."""
    saved = cache and cache / f"page-{number}.{_METHOD}.json"
    with suppress(OSError, ValueError, KeyError, TypeError):
        if saved:
            return _page(number, json.loads(saved.read_text(encoding="utf-8")))
    if not has_ocr():
        return None
    try:
        found = _recognise(render())
    except RuntimeError as error:
        raise InputError(
            label, f"Tesseract failed ({error}). Check that it runs, and has English.", f"page {number}"
        ) from None
    with suppress(OSError, InputError):
        if saved:
            saved.parent.mkdir(parents=True, exist_ok=True)
            with replacing(saved) as unfinished:
                unfinished.write_text(json.dumps(found), encoding="utf-8")
    return _page(number, found)


def _page(number: int, found: dict[str, Any]) -> Page:
    words = [Word(**word | {"box": tuple(word["box"])}) for word in found["words"]]
    horizontals, verticals = ([Stroke(*rule) for rule in found[name]] for name in ("horizontals", "verticals"))
    return Page(number, words, horizontals, verticals)


def _recognise(picture: "Image") -> dict[str, Any]:
    from vocflow.files.pdf.scans import prepare

    attempts = []
    # A table too wide for its page is printed sideways.
    for quarter_turns in (0, 3, 1):
        scan = prepare(picture, quarter_turns)
        words = _words(scan, 1)
        attempts.append((statistics.mean(word.confidence or 0 for word in words) if words else 1, scan, words))
        if attempts[-1][0] >= _LEGIBLE:
            break
    _, scan, words = max(attempts, key=lambda attempt: attempt[0])
    agreed = _reconciled(words, _words(scan, _SECOND_SCALE)) if words else []
    return {"words": list(map(asdict, agreed)), "horizontals": scan.horizontals, "verticals": scan.verticals}


def _words(scan: "Scan", scale: float) -> list[Word]:
    import pytesseract

    from vocflow.files.pdf.scans import DOTS_PER_INCH, in_points

    # Tesseract's own threads slow it down.
    os.environ.setdefault("OMP_THREAD_LIMIT", "1")
    picture = scan.picture.resize((round(scan.picture.width * scale), round(scan.picture.height * scale)))
    picture.format = "PPM"
    # Mode 6 reads the page as one block of lines, so that a row's cells stay on their line.
    options = f"--psm 6 --dpi {round(DOTS_PER_INCH * scale)}"
    data = pytesseract.image_to_data(picture, config=options, output_type="dict", timeout=_SECONDS_FOR_A_PAGE)
    lines = defaultdict(list)
    for row in (dict(zip(data, values, strict=True)) for values in zip(*data.values(), strict=True)):
        if str(row["text"]).strip(" |_"):
            left, top, width, height = in_points(*(row[name] / scale for name in ("left", "top", "width", "height")))
            box, text = (left, top, left + width, top + height), str(row["text"]).strip(" _")
            mended = _mended(text, partial(scan.marks_before_a_point, box))
            confidence = float(row["conf"]) / 100 if mended == text else 0
            word = Word(mended, left, left + width, top + height, height, scan.on_the_page(box), confidence=confidence)
            lines[row["block_num"], row["par_num"], row["line_num"]].append(word)
    return _on_baselines(list(lines.values()))


def _mended(text: str, marks_before_a_point: Callable[[], int | None]) -> str:
    """Tesseract reads 11 as `1]` and ethyl as `ethy!`, and misses the point in 4.6, which tucks under the 4."""
    text = re.sub(r"(?<=y)l?[!|]" if "[" in text else r"(?<=y)l?[]!|]", "l", text)
    if re.fullmatch(r"[\d.]*\d[\d.]*[]|lI][\d.]*|[]|lI]\.?\d+", text):
        text = re.sub(r"[]|lI]", "1", text)
    if re.fullmatch(r"\d{2,}", text) and (count := marks_before_a_point()) and count < len(text):
        return f"{text[:count]}.{text[count:]}"
    return text.strip("|")


def _on_baselines(lines: list[list[Word]]) -> list[Word]:
    """Tesseract gives the bounds of the ink. The layout needs a baseline for each line, and a size of type."""
    every = list(itertools.chain(*lines))
    upright = [word for word in every if re.search("[A-Z0-9bdfhkl]", word.text) and not _DESCENDS.search(word.text)]
    heights = [word.size for word in upright or every]
    size = statistics.median(heights) / _CAP_HEIGHT if heights else 0
    words = []
    for line in lines:
        feet = [
            word.base - 0.2 * size * bool(_DESCENDS.search(word.text)) for word in line if re.search(r"\w", word.text)
        ]
        base = statistics.median(feet or [line[0].base])
        # Ink is narrower than the letters' own room, which would widen every gap.
        words += [
            replace(word, base=base, size=size, x0=word.x0 - 0.05 * size, x1=word.x1 + 0.05 * size) for word in line
        ]
    return words


def _reconciled(first: list[Word], second: list[Word]) -> list[Word]:
    """The first reading, with the second's word where that is surer, and those that only the second saw."""
    words, seen = [], set[int]()
    for word in first:
        level = (one for one in second if abs(one.base - word.base) < word.size / 2)
        others = [one for one in level if one.x0 < word.x1 - 1 and word.x0 < one.x1 - 1]
        seen |= set(map(id, others))
        words.append(_better(word, others[0]) if len(others) == 1 else replace(word, confidence=0))
    unseen = (one for one in second if id(one) not in seen and re.search(r"\w", one.text))
    return [*words, *(replace(one, size=first[0].size, confidence=0) for one in unseen)]


def _better(word: Word, other: Word) -> Word:
    """Of two readings of one word. A decimal point is more often missed than imagined."""
    ours, theirs = word.confidence or 0, other.confidence or 0
    if other.text == word.text:
        return replace(word, confidence=max(ours, theirs))
    is_same_place = abs(other.x0 - word.x0) + abs(other.x1 - word.x1) < word.size
    is_surer = is_same_place and (theirs > ours or other.text.replace(".", "") == word.text)
    return replace(word, text=other.text if is_surer else word.text, confidence=0)
