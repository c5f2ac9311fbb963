"""Text that wraps on to a second line. The words that can only end a name are declared in a file."""

import csv
import re
from functools import cache

from vocflow.project import BUILTIN

NAME_ENDINGS = BUILTIN / "assets/names/endings.csv"
_UNFINISHED = ("-", "\u00ad", "‐", ",", "+", "&", " and", " or", " of", " for", " with", " the")


@cache
def _endings() -> tuple[re.Pattern[str], re.Pattern[str]]:
    """A last word, and all that may follow a name's first words. A remark in brackets is a qualifier too."""
    rows = list(csv.DictReader(NAME_ENDINGS.read_text(encoding="utf-8").splitlines()))
    word, suffix, phrase, qualifier = (
        "|".join(re.escape(row["ending"]).replace("…", "[a-z-]+") for row in rows if row["kind"] == kind) or "(?!)"
        for kind in ("word", "suffix", "phrase", "qualifier")
    )
    last = rf"{word}|[a-z]+(?:{suffix})"
    return re.compile(last), re.compile(
        rf"(?:(?:{phrase}) ?)?(?:(?:{last}) ?)*(?:\(?(?:{qualifier})\)?|\([a-z][^()]*\))?"
    )


def breaks_off(text: str) -> bool:
    return len(text) > 1 and (text.endswith(_UNFINISHED) or text.count("(") > text.count(")"))


def completes_a_name(text: str) -> bool:
    return bool(_endings()[0].fullmatch(text))


def is_no_name(text: str) -> bool:
    """True of text that can only end a name."""
    return bool(text and _endings()[1].fullmatch(text))


def may_end_a_name(text: str) -> bool:
    """True of text that ends as a name does, and so may also be a whole one."""
    return any(map(is_no_name, text.split()[-1:]))


def rejoin(first: str, second: str) -> str:
    """The hyphen stays, because in a name it is as likely to be part of the name as not."""
    is_mid_word = re.search(r"\S[-\u00ad‐(]$|\d,$", first)
    return f"{first}{'' if is_mid_word else ' '}{second}"


def reads_as_heading(text: str) -> bool:
    """A group's heading is a plural, ends in a colon, or is in capitals. The end of a name is none of these."""
    return bool(re.search(r"[a-rt-z]s$|:$|^[A-Z ]{4,}$", text))
