"""How the conditions and weights of any rule are spelt and compared."""

import math
import re
import unicodedata
from functools import lru_cache

REVIEWED = 2
"""The layer of a rule that a reviewer has given one source. Built-in rules are layer 0, and the project's are 1."""
# Thirds typed as 0.333 or 33.3 still make a whole.
_WEIGHT_TOLERANCE = 0.002
_PLAIN_MARKS = str.maketrans("‐‑–—−‘’", "-----''")


@lru_cache(maxsize=16384)
def match_key(text: str | None) -> str | None:
    """What must agree between a rule and a source: not case, spacing, or the kind of dash or apostrophe."""
    return "".join(unicodedata.normalize("NFKC", text).translate(_PLAIN_MARKS).split()).casefold() if text else None


def parse_years(text: str) -> tuple[int | None, int | None]:
    """The first and the last, where there is one."""
    match = re.fullmatch(r"(\d{4})?(?: ?([-–]) ?(\d{4})?)?", text)
    if match:
        first, last = match[1], match[3] if match[2] else match[1]
        if not (first and last and first > last):
            return int(first) if first else None, int(last) if last else None
    raise ValueError(f'years "{text}" cannot be read. Write 1998, 1990-2005, 2010- or -1999')


def is_a_whole(sum_of_weights: float) -> bool:
    return any(math.isclose(sum_of_weights, whole, rel_tol=_WEIGHT_TOLERANCE) for whole in (1, 100))
