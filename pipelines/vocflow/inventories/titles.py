"""What the rows above a table's header say of it, such as `Compound: NMVOC` and `Unit: Gg`."""

import re
from pathlib import Path
from typing import NamedTuple

from vocflow.files.delimited import Sheet, header_key
from vocflow.files.options import FileOptions
from vocflow.inventories.labels import unit_in
from vocflow.inventories.pollutants import NoNmvocError, mentions_voc, other_pollutant_in
from vocflow.inventories.units import refuse_another_basis
from vocflow.reference.sector_codes import scheme_name

_CATEGORY = re.compile(r"(?i)emission category\W+(G?NFR ?\d\d|SNAP)")
_MEANINGS = {
    **dict.fromkeys(("compound", "substance", "gas", "pollutant"), "pollutant"),
    **dict.fromkeys(("unit", "units"), "unit"),
    **dict.fromkeys(("party", "country"), "country"),
}


class Titles(NamedTuple):
    text: str
    pollutant: str = ""
    unit: str = ""
    country: str = ""
    scheme: str = ""


def read_titles(sheet: Sheet) -> Titles:
    lines = [" ".join(filter(None, cells)) for _, cells in sheet.above]
    text, stated = "\n".join(lines), {}
    for part in re.split(r"[\n|—]", text):
        key, colon, value = part.partition(":")
        if colon and header_key(key) in _MEANINGS:
            stated[_MEANINGS[header_key(key)]] = value.strip()
    if "unit" not in stated and len(units := set(filter(None, map(unit_in, lines)))) == 1:
        stated["unit"] = units.pop()
    category = _CATEGORY.search(text)
    return Titles(text, **stated, scheme=scheme_name(category[1]) if category else "")


def require_nmvoc(sheet: Sheet, titles: Titles, header: str, options: FileOptions) -> None:
    """For a table with no column of pollutants."""
    if not options.pollutant:
        refuse_another_pollutant(sheet, header)


def refuse_another_pollutant(sheet: Sheet, header: str, is_declared: bool = False) -> None:
    """The nearest thing that names a pollutant is believed: the header, a title, the sheet's name or the file's."""
    titles, place = read_titles(sheet), sheet.place(sheet.header_row)
    for text in (header, titles.pollutant, sheet.name or "", titles.text, sheet.titles[0], Path(sheet.label).stem):
        if mentions_voc(text):
            try:
                for line in filter(mentions_voc, text.splitlines()):
                    refuse_another_basis(line)
            except ValueError as error:
                raise sheet.error(sheet.header_row, str(error)) from None
            return
        if other := other_pollutant_in(text) or (text is titles.pollutant and text):
            doubt = f"it is labelled as {other}. Export NMVOC."
            if is_declared:
                raise NoNmvocError(
                    sheet.label, f'{doubt} If it is NMVOC, write "pollutant: NMVOC" in the layout.', place
                )
            raise NoNmvocError(sheet.label, doubt, place, {"If it is NMVOC": {"pollutant": "NMVOC"}})
