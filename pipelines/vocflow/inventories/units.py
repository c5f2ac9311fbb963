"""Units of yearly mass."""

import re
import unicodedata
from functools import cache

_TONNES_IN = {
    1e-6: "g gram grams gramos gramas",
    1e-3: "kg kilogram kilograms kilogramme kilogrammes kilogramos quilogramas 千克 公斤 кг",
    1.0: "t te tonne tonnes metricton metrictons megagram megagrams tonelada toneladas tonnen "
    "吨 噸 公吨 公噸 トン 톤 т тонн",
    1e3: "kt kte gg ktonne ktonnes kilotonne kilotonnes kton ktons kiloton kilotons gigagram gigagrams ths_t "
    "gigagramos gigagramas kilotoneladas",
    1e6: "tg megatonne megatonnes",
    0.90718474: "shortton shorttons uston ustons",
    0.00045359237: "lb lbs pound pounds",
}
_BY_NAME = {name: tonnes for tonnes, names in _TONNES_IN.items() for name in names.split()}
_BY_CASE = {"Mg": 1.0, "Mt": 1e6}
_AMBIGUOUS = {
    "mg": "may be milligrams or megagrams (Mg)",
    "mt": "may be metric tons or megatonnes (Mt)",
    **dict.fromkeys(("ton", "tons", "tpy"), "may be short, long or metric tons"),
}
_POWERS = {
    3: r"thousands?|miles|mil(?:hares|liers)?|'?000s?|千|천|тыс\.?",
    4: r"万|萬|만",
    6: r"millions?|millones|milhões|百[万萬]|백만|млн\.?",
}
_MULTIPLE = re.compile(
    rf"(?i)(?:(?P<word>{_POWERS[6]}|{_POWERS[4]}|{_POWERS[3]})|(?:[x×] ?)?10\^(?P<power>\d)"
    r"|(?:[x×] ?)?(?P<digits>1(?:[, ]?0){2,9}))(?: of| de)? ?"
)
_OF_NMVOC_PER_YEAR = re.compile(
    r"(?i)(?:[ _-]?(?:of )?(?:NM)?VOCs?)?"
    r"(?: ?(?:/|per|por|al) ?(?:a|y|yr|year|annum|año|ano|an|jahr|年度?|년|год)|[ ·](?:a|yr?)\^?[-−]1)?$"
)
_RAISED = re.compile(r"(?<=10)[⁰¹²³⁴-⁹]")
_ON_ANOTHER_BASIS = re.compile(
    r"(?i:\bas (?:c|carbon|ch4|c3h8|\w+[ae]ne)\b)"
    r"|(?i:\b(?:of )?carbon\)?$|\beq(?:uiv\w*)?\b)|(?:\b[kMGT]?[gt][ _-]?|VOC[ _-]|\()C\b"
)


def refuse_another_basis(text: str) -> None:
    """Raises ValueError for a unit, pollutant or header that gives the mass as carbon or as one compound."""
    if _ON_ANOTHER_BASIS.search(text):
        raise ValueError(
            f'"{text}" is a mass of carbon or of an equivalent, and not of the compounds. Convert the values to the '
            "mass of NMVOC, which for carbon means dividing by each source's carbon fraction."
        )


def is_unit(text: str) -> bool:
    """Of mass, even if it is one that `tonnes_per` refuses as unclear."""
    mass = re.sub(r"(?<=[gt])[ _-]?(?:C|CO2.*|NO[x2]|SO[x2]|NH3|CO)$", "", _mass_in(text))
    name = _name(_multiple(mass)[1])
    return name in _BY_NAME or name in _AMBIGUOUS


def meanings_of(unit: str) -> list[str]:
    """What a unit that is unclear may stand for, the likeliest first. Empty for any other."""
    factor, mass = _multiple(_mass_in(unit))
    if mass in _BY_CASE or _name(mass) not in _AMBIGUOUS:
        return []
    units = {"mg": ("t",), "mt": ("t", "Mt")}.get(_name(mass), ("short tons", "t"))
    return [one if factor == 1 else f"{factor:.0f} {one}" for one in units]


def _multiple(mass: str) -> tuple[float, str]:
    """`thousand short tons` as 1000 and `short tons`."""
    match = _MULTIPLE.match(mass)
    if match is None or _name(mass) in _BY_NAME:
        return 1, mass
    if match["word"]:
        power = next(power for power, words in _POWERS.items() if re.fullmatch(words, match["word"], re.IGNORECASE))
    else:
        power = int(match["power"] or match["digits"].count("0"))
    return 10.0**power, mass[match.end() :]


def _mass_in(unit: str) -> str:
    # Normalising would make 10³ into 103.
    plain = unicodedata.normalize("NFKC", _RAISED.sub(r"^\g<0>", unit))
    return _OF_NMVOC_PER_YEAR.sub("", plain.strip("()[] "), count=1)


def _name(mass: str) -> str:
    return re.sub(r"[\s.-]", "", mass).lower()


@cache
def tonnes_per(unit: str) -> float:
    """Raises ValueError, with the cause and the remedy, for anything but a clear unit of yearly mass."""
    refuse_another_basis(unit)
    factor, mass = _multiple(_mass_in(unit))
    name = _name(mass)
    tonnes = _BY_CASE.get(mass) or _BY_NAME.get(name)
    if tonnes:
        return factor * tonnes
    if not unit:
        cause = "the unit is missing"
    elif name in _AMBIGUOUS:
        cause = f'unit "{unit}" {_AMBIGUOUS[name]}'
    else:
        cause = f'unit "{unit}" is a rate' if re.search(r"/| per ", mass) else f'unit "{unit}" is not known'
    raise ValueError(f"{cause}. Give a yearly mass in kg, t or kt.")
