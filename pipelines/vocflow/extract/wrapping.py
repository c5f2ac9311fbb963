"""Names that wrap on to a second line."""

import re

# The second word of a two-word name, which names nothing by itself.
_SECOND_WORD = re.compile(r"[a-z]+ate|ether|ester|acid|ketone|alcohol|glycol|oxide|chloride|anhydride")
_QUALIFIER = r"(?:\(?(?:(?:mixed|all|mixture of|sum of) )?isomers\)?|\([a-z][^()]*\))"
_NO_NAME = re.compile(rf"(?:mono-?[a-z-]+ (?=ether|ester))?(?:(?:{_SECOND_WORD.pattern}) ?)*{_QUALIFIER}?")
_UNFINISHED = ("-", "\u00ad", "‐", ",", "+", "&", " and", " or", " of", " for", " with", " the")


def breaks_off(text: str) -> bool:
    return len(text) > 1 and (text.endswith(_UNFINISHED) or text.count("(") > text.count(")"))


def completes_a_name(text: str) -> bool:
    return bool(_SECOND_WORD.fullmatch(text))


def is_no_name(text: str) -> bool:
    """True of `acetate`, `monobutyl ether` and `(mixed isomers)`, which can only end a name."""
    return bool(text and _NO_NAME.fullmatch(text))


def may_end_a_name(text: str) -> bool:
    """True of `methyl ether` and `ethyl acetate`, which may also be whole names."""
    return any(map(is_no_name, text.split()[-1:]))


def rejoin(first: str, second: str) -> str:
    """The hyphen stays, because in a chemical name it is as likely to be part of the name as not."""
    is_mid_word = re.search(r"\S[-\u00ad‐(]$|\d,$", first)
    return f"{first}{'' if is_mid_word else ' '}{second}"


def reads_as_heading(text: str) -> bool:
    """A group's heading is a plural, ends in a colon, or is in capitals. The end of a name is none of these."""
    return bool(re.search(r"[a-rt-z]s$|:$|^[A-Z ]{4,}$", text))
