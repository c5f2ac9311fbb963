"""Names that wrap on to a second line."""

import re

# The second word of a two-word name, which names nothing by itself.
_SECOND_WORD = re.compile(r"[a-z]+ate|ether|ester|acid|ketone|alcohol|glycol|oxide|chloride|anhydride")


def breaks_off(text: str) -> bool:
    return len(text) > 1 and (text.endswith(("-", "\u00ad", "‐", ",", "+", "&")) or text.count("(") > text.count(")"))


def completes_a_name(text: str) -> bool:
    return bool(_SECOND_WORD.fullmatch(text))


def rejoin(first: str, second: str) -> str:
    """The hyphen stays, because in a chemical name it is as likely to be part of the name as not."""
    is_mid_word = re.search(r"\S[-\u00ad‐(]$|\d,$", first)
    return f"{first}{'' if is_mid_word else ' '}{second}"


def reads_as_heading(text: str) -> bool:
    """A group's heading is a plural, ends in a colon, or is in capitals. The end of a name is none of these."""
    return bool(re.search(r"[a-rt-z]s$|:$|^[A-Z ]{4,}$", text))
