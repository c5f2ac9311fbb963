"""CAS registry numbers."""

import re


def tidy_cas(text: str) -> str:
    """With plain hyphens and no leading zeros. Text of another shape is returned as it is."""
    match = re.fullmatch(r"0*(\d{2,7})(-?)(\d{2})\2(\d)", re.sub(r"\s*[-‐‑‒–—−]\s*", "-", text.strip()))
    return "-".join(match.group(1, 3, 4)) if match else text


def is_valid_cas(cas: str) -> bool:
    """True for a tidy number whose last digit is the weighted sum of the others, modulo 10."""
    if not re.fullmatch(r"[1-9]\d{1,6}-\d{2}-\d", cas, re.ASCII):
        return False
    *digits, check = map(int, cas.replace("-", ""))
    return sum(weight * digit for weight, digit in enumerate(reversed(digits), start=1)) % 10 == check
