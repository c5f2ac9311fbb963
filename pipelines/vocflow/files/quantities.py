"""A printed number, with the limit, deviation or range that is written with it."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cache, partial

from vocflow.files.numbers import last_digit_step, parse_number

_LOOSE_SPACE = re.compile(r"^ |(?<=[-+]) | (?=[eE])")
# A footnote's letter, a count or other note in brackets, or "about". A signed number in brackets may be an exponent.
_REMARK = re.compile(r"^(?:[~≈]|ca?\.|approx\.) ?|(?<=[\d)%]) ?(?:[a-f](?:, ?[a-f])*|[(\[](?![-+]\d+\))[^()]*[)\]])$")


@dataclass(frozen=True)
class Quantity:
    value: float | None
    upper_limit: float | None = None
    """Given in place of a value that is printed as `< 0.01`."""
    deviation: float | None = None
    low: float | None = None
    high: float | None = None


def read_quantity(text: str, decimal: str | None = None, notations: Collection[str] = ()) -> Quantity | None:
    """`12%`, `-9.2`, `1.5E-3` or `< 0.005`, or what the notations allow. A comma needs the decimal mark stated."""
    for pattern, read in _forms(bool(decimal), tuple(notations)):
        if match := pattern.fullmatch(text):
            numbers = [parse_number(_LOOSE_SPACE.sub("", one), decimal or ".") for one in match.groups() if one]
            found = None if None in numbers else read(*numbers)
            if found and (found.low or 0) <= (found.high or 0):
                return found
    bare = _REMARK.sub("", text) if "remarks" in notations else text
    return read_quantity(bare, decimal, notations) if bare != text else None


def last_digit(text: str, decimal: str | None) -> float:
    """What one unit of the last digit of a cell's first number is worth."""
    number = re.search(r"\d[\d.,]*(?<![.,])(?:[eE][-+]?\d{1,2}(?!\d))?", text)
    return last_digit_step(number[0], "," if decimal == "," and "," in number[0] else ".") if number else 0


def _between(low: float, high: float) -> Quantity:
    return Quantity((low + high) / 2, low=low, high=high)


def _scaled(value: float, deviation: float, exponent: float) -> Quantity | None:
    return Quantity(value * 10**exponent, deviation=deviation * 10**exponent) if abs(exponent) < 100 else None


_Reader = Callable[..., Quantity | None]
# How each notation is written, with # for a number and @ for one with no sign, and what its numbers mean.
_FORMS: dict[str, dict[str, _Reader]] = {
    "bounds": {
        "(?:[<≤]=?|=<) ?@": partial(_between, 0),
        "[>≥]=? ?@": lambda low: _between(low, 100),
    },
    "plain": {
        "#": Quantity,
        "[<≤] ?#": partial(Quantity, None),
        # A power that has lost its raising still has its sign.
        r"# ?[×x] ?10(?=[-+]\d\d?$)#": lambda value, exponent: Quantity(value * 10**exponent),
    },
    "plus_minus": {
        "# ?± ?@": lambda value, deviation: Quantity(value, deviation=deviation),
        r"\(# ?± ?@\) ?[eE]#": _scaled,
    },
    "brackets": {
        r"# ?[(\[](?:± ?)?@[)\]]": lambda value, deviation: Quantity(value, deviation=deviation),
        r"# ?[(\[]@ ?(?:-|to|;|, ) ?@[)\]]": lambda value, low, high: Quantity(value, low=low, high=high),
    },
    "range": {r"(?:[>≥]=? ?)?@ ?(?:--?|~|to|bis|à|a|\.\.\.?) ?(?:[<≤]=? ?)?@": _between},
}


@cache
def _forms(has_commas: bool, notations: tuple[str, ...]) -> list[tuple[re.Pattern[str], _Reader]]:
    digits = r"[\d.,]+(?: \d{3}(?:[.,]\d+)?)*" if has_commas else r"[\d.]+"
    number = rf"{digits}(?: ?[eE][-+]?\d+)?"
    parts = str.maketrans({"#": f"([-+]? ?{number}) ?%?", "@": f"({number}) ?%?", "±": r"(?:±|\+/?-)"})
    return [
        (re.compile(form.translate(parts)), read)
        for notation, forms in _FORMS.items()
        if notation in ("plain", *notations)
        for form, read in forms.items()
    ]
