"""Units of yearly mass."""

import re
from functools import cache

_TONNES_IN = {
    1e-6: "g gram grams",
    1e-3: "kg kilogram kilograms kilogramme kilogrammes",
    1.0: "t te tonne tonnes metricton metrictons megagram megagrams",
    1e3: "kt kte gg ktonne ktonnes kilotonne kilotonnes kton ktons kiloton kilotons gigagram gigagrams 1000t",
    1e6: "tg megatonne megatonnes",
}
_BY_NAME = {name: tonnes for tonnes, names in _TONNES_IN.items() for name in names.split()}
_BY_CASE = {"Mg": 1.0, "Mt": 1e6}
_AMBIGUOUS = {
    "mg": "may be milligrams or megagrams (Mg)",
    "mt": "may be metric tons or megatonnes (Mt)",
    **dict.fromkeys(("ton", "tons", "tpy"), "may be short, long or metric tons"),
}
_OF_NMVOC_PER_YEAR = re.compile(
    r"(?i)(?: (?:of )?(?:NM)?VOCs?)?(?: ?(?:/|per) ?(?:a|y|yr|year|annum)| (?:a|yr?)\^?[-⁻][1¹])?$"
)


@cache
def tonnes_per(unit: str) -> float:
    """Raises ValueError, with the cause and the remedy, for anything but a clear unit of yearly mass."""
    mass = _OF_NMVOC_PER_YEAR.sub("", unit.strip("()[] "), count=1)
    name = re.sub(r"[\s.-]", "", mass).lower()
    tonnes = _BY_CASE.get(mass) or _BY_NAME.get(name)
    if tonnes:
        return tonnes
    if not unit:
        cause = "the unit is missing"
    elif name in _AMBIGUOUS:
        cause = f'unit "{unit}" {_AMBIGUOUS[name]}'
    else:
        cause = f'unit "{unit}" is a rate' if re.search(r"/| per ", mass) else f'unit "{unit}" is not known'
    raise ValueError(f"{cause}. Give a yearly mass in kg, t or kt.")
