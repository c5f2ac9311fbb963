"""Chemical names: which differences of spelling do not matter."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from rapidfuzz import fuzz, process

_SPELLINGS = str.maketrans(
    {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "’": "'", "′": "'", "[": "(", "]": ")"}
    | dict.fromkeys("‐‑‒–—−\u00ad", "-")
)


_STEMS = "meth|eth|prop|but|pent|hex|hept|oct|non|undec|dodec|dec"
_SAME_NAME = [
    # Benzene, ethyl-
    (re.compile(r"^([a-z]+), ([^;]+)-$"), r"\2\1"),
    # 4-methylpentan-2-one, buta-1,3-diene and ethane-1,2-diol, with the locants moved before the stem.
    (re.compile(rf"((?:cyclo)?(?:{_STEMS}))a?-(\d(?:,\d)*)-?((?:di|tri)?(?:ene|yne))"), r"-\2-\1\3"),
    (re.compile(rf"((?:cyclo)?(?:{_STEMS})[ae]n)e?-(\d(?:,\d)*)-?((?:di|tri)?(?:ol|one))"), r"-\2-\1\3"),
    (re.compile(r"(?<=[^a-z])a(?=(?:di|tri)ene)|(?<=an)e(?=(?:di|tri)o)|(?<=[tpx])a(?=(?:di|tri)ene)"), ""),
    (re.compile(r"(?<![a-z,])n- ?(?=(?:prop|but|pent|hex|hept|oct|non|[a-z]*dec)(?:yl|ane|anal))"), ""),
    (re.compile(r"(?<![a-z,])i-(?=prop|but|pent)"), "iso"),
    (re.compile(r"(?<![a-z,])t-(?=butyl|butanol|pentyl|amyl)"), "tert"),
    (re.compile(r"(?<![a-z,])s-(?=butyl|butanol)"), "sec"),
    (re.compile(r"^(?:(o)rtho|(m)eta|(p)ara)-"), r"\1\2\3-"),
]


@lru_cache(maxsize=2**15)
def name_key(name: str) -> str:
    """What is left of a name when the ways of writing it are set aside: `4-Methylpentan-2-one` meets
    `4 methyl-2-pentanone`. Locants, commas and brackets stay, because they are what tells isomers apart.
    """
    text = unicodedata.normalize("NFKC", name).lower().translate(_SPELLINGS).replace("sulph", "sulf")
    for pattern, replacement in _SAME_NAME:
        text = pattern.sub(replacement, text)
    text = re.sub(r"(?<=\d)[\s-]+(?=\d)", "|", text)
    return re.sub(r"[\s-]+", "", text)


def with_alias(name: str) -> tuple[str, str] | None:
    """The two names in `propanone (acetone)`. A bracket that may tell isomers apart is no alias."""
    match = re.fullmatch(r"(.{4,}?) ?\(([^()]{4,})\)", name)
    is_qualifier = match and re.search(
        r"(?i)cis|trans|ortho|meta|para|iso(?:mer)?s?\b|mix|other|total|branch|for |not |ex", match[2]
    )
    return (match[1], match[2]) if match and not is_qualifier else None


def slug(name: str) -> str:
    """A name as an identifier: `1,2,4-trimethylbenzene` as `1-2-4-trimethylbenzene`."""
    return re.sub(r"[\W_]+", "-", name.lower().translate(_SPELLINGS)).strip("-")


def near_match(name: str, names_by_key: Mapping[str, str]) -> str | None:
    """A known name that is spelt much like this one. It is only ever a suggestion: isomers are near matches too."""
    close = process.extractOne(name_key(name), names_by_key.keys(), scorer=fuzz.ratio, score_cutoff=80)
    return names_by_key[close[0]] if close else None
