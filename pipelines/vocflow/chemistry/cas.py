"""CAS registry numbers."""

import re

_HYPHEN = "[-‐‑‒–—−\u00ad]"
# A narrow column may wrap a number after a hyphen.
_IN_TEXT = re.compile(
    rf"(?<!\d)(?<!\d{_HYPHEN})\d{{2,10}} ?{_HYPHEN}\s*\d{{2}} ?{_HYPHEN}\s*\d(?!\d|{_HYPHEN}[\dX])", re.ASCII
)
_LABELLED_NUMBER = re.compile(
    r"(?i)(?:\b(?:n[°o]\.? ?)?(?:CAS|E[CG]|CE|EINECS|Index|REACH)(?:[ -]?(?:RN|No|Nr|number|#))?[.: ]*)?"
    rf"\d{{2,10}}(?: ?{_HYPHEN} ?[\dX]+){{2,3}}"
)


def tidy_cas(text: str) -> str:
    """With plain hyphens and no leading zeros. Text of another shape is returned as it is."""
    match = re.fullmatch(r"0*(\d{2,7})(-?)(\d{2})\2(\d)", re.sub(rf"\s*{_HYPHEN}\s*", "-", text.strip()))
    return "-".join(match.group(1, 3, 4)) if match else text


def is_valid_cas(cas: str) -> bool:
    """True for a tidy number whose last digit is the weighted sum of the others, modulo 10."""
    if not re.fullmatch(r"[1-9]\d{1,6}-\d{2}-\d", cas, re.ASCII):
        return False
    *digits, check = map(int, cas.replace("-", ""))
    return sum(weight * digit for weight, digit in enumerate(reversed(digits), start=1)) % 10 == check


def cas_numbers_in(text: str) -> list[str]:
    """The valid hyphenated numbers within a text, each once. No part of an EC, index or REACH number is taken."""
    numbers = (tidy_cas(found) for found in _IN_TEXT.findall(text))
    return list(dict.fromkeys(filter(is_valid_cas, numbers)))


def without_cas_numbers(name: str) -> str:
    """`Acetone` for `Acetone (CAS 67-64-1)`. EC, index and REACH numbers go with it."""
    if not cas_numbers_in(name):
        return name
    bare = _LABELLED_NUMBER.sub("", name)
    return re.sub(r"[(\[][\s,;/]*[)\]]", "", bare).strip(" ,;:/-–") or name


def is_of_no_one_compound(cas: str) -> bool:
    """True in the blocks of numbers that CAS gave to natural products, polymers and refinery streams."""
    block = int(cas.partition("-")[0])
    return 8000 <= block < 9100 or block in (64741, 64742, 68475, 68476, 68477)
