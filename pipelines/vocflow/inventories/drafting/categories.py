"""Drafting a map from a file's own categories to NFR sectors, by the words in their names."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence
from functools import cache

from vocflow.inventories.hierarchy import BETWEEN_LEVELS
from vocflow.project import BUILTIN

MACHINE_MATCHED = "machine-matched"
SECTOR_WORDS = BUILTIN / "assets/names/sectors.csv"


def matched_categories(paths: Collection[tuple[str, ...]]) -> dict[str, str]:
    """Each path is a category's names, the widest first. One that nothing fits is left out."""
    finest = Counter(path[-1].casefold() for path in paths if path)
    keys = {path: path[-1] if finest[path[-1].casefold()] == 1 else BETWEEN_LEVELS.join(path) for path in paths if path}
    return {key: code for path, key in keys.items() if (code := sector_like(path))}


def sector_like(path: Sequence[str]) -> str | None:
    """That of the longest phrase whose words the names have, with one in the finest. Failing that, its parent's."""
    if not path:
        return None
    own, every = _words(path[-1]), _words(" ".join(path))
    fitting = (
        (len(stems), -position, code)
        for position, (stems, code) in enumerate(_phrases())
        if all(_has(every, stem) for stem in stems) and any(_has(own, stem) for stem in stems)
    )
    return max(fitting, default=(0, 0, None))[2] or sector_like(path[:-1])


def _has(words: list[str], stem: str) -> bool:
    """A stem that ends in * begins a word, and any other is a whole word or its plural. Chinese has no spaces."""
    if not stem.isascii():
        return any(stem in word for word in words)
    return any(word.startswith(stem[:-1]) if stem.endswith("*") else word in (stem, f"{stem}s") for word in words)


def _words(text: str) -> list[str]:
    plain = "".join(char for char in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(char))
    return re.findall(r"[^\W\d_]+", plain)


@cache
def _phrases() -> list[tuple[list[str], str]]:
    rows = csv.DictReader(SECTOR_WORDS.read_text(encoding="utf-8").splitlines())
    return [(phrase.split(), row["sector"]) for row in rows for phrase in row["phrases"].split("|")]
