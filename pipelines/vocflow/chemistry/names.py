"""Chemical names: which differences of spelling do not matter."""

import difflib
import re
import unicodedata
from collections.abc import Mapping

_SPELLINGS = str.maketrans(
    {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "’": "'", "′": "'", "[": "(", "]": ")"}
    | dict.fromkeys("‐‑‒–—−\u00ad", "-")
)


def name_key(name: str) -> str:
    """The name without case, spaces and hyphens, so that `4 methyl-2-pentanone` meets `4-Methyl-2-pentanone`.

    Locants, commas and brackets stay, because they are what tells isomers apart.
    """
    text = unicodedata.normalize("NFKC", name).lower().translate(_SPELLINGS).replace("sulph", "sulf")
    text = re.sub(r"(?<=\d)[\s-]+(?=\d)", "|", text)
    return re.sub(r"[\s-]+", "", text)


def slug(name: str) -> str:
    """A name as an identifier: `1,2,4-trimethylbenzene` as `1-2-4-trimethylbenzene`."""
    return re.sub(r"[\W_]+", "-", name.lower().translate(_SPELLINGS)).strip("-")


def near_match(name: str, names_by_key: Mapping[str, str]) -> str | None:
    """A known name that is spelt much like this one. It is only ever a suggestion: isomers are near matches too."""
    close = difflib.get_close_matches(name_key(name), names_by_key, n=1, cutoff=0.8)
    return names_by_key[close[0]] if close else None
