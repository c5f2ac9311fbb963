"""Safety data sheets, whose section 3 gives a product's ingredients as ranges."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from vocflow.drafting.chemist import Chemist
from vocflow.drafting.columns import Column
from vocflow.drafting.rows import Row
from vocflow.extract.grid import Document, line_text
from vocflow.files.typography import plain
from vocflow.speciation.volatility import Ingredient, why_not_volatile

OF_THE_PRODUCT = "% of the product"
_TITLE = re.compile(
    r"(?i)safety data ?sheet|\bM?SDS\b|sicherheitsdatenblatt|fiche de donn[ée]es de s[ée]curit|datos de seguridad"
    r"|dati di sicurezza|veiligheidsinformatieblad|dados de seguran|安全技术说明书"
)
_SECTION_3 = re.compile(
    r"(?i)composition ?(?:/|and|,) ?information on ingredients|zusammensetzung ?/ ?angaben"
    r"|informations sur les composants"
    r"|informaci[oó]n sobre los componentes|informazioni sugli ingredienti"
    r"|\b(?:section|abschnitt|rubrique) 3\b\W+(?:comp|zus)"
)
_PRODUCT = re.compile(
    r"(?i)(?:product name|trade name|product identifier|handelsname|produktname|nom (?:du produit|commercial)"
    r"|nombre (?:del producto|comercial)|safety data sheet(?= ?:))[ :·.]+(?!product name|trade name|\d\.\d)(\w.{1,60})$"
)
_CONTENT = re.compile(
    r"(?i)%|conc|content|weight|percent|proportion|quantity|amount|range|anteil|gehalt|menge|teneur|w/w"
)
_OTHER_LIMITS = re.compile(r"(?i)specific|limit|threshold|\bSCL\b|m-factor|minimis|mg/|ppm")
_OPENING_LINES = 25


@dataclass(frozen=True)
class SafetySheet:
    product: str | None

    @classmethod
    def of(cls, document: Document) -> "SafetySheet | None":
        lines = [plain(line_text(line)) for block in document.blocks[:400] for line in block[:50]]
        is_titled = any(_TITLE.search(line) and len(line.split()) < 12 for line in lines[:_OPENING_LINES])
        if not (any(map(_SECTION_3.search, lines)) or (is_titled and any(map(_PRODUCT.search, lines)))):
            return None
        return cls(next((found[1] for found in map(_PRODUCT.search, lines) if found), None))


def content_columns(columns: Sequence[Column]) -> list[Column]:
    """Those that say how much of each ingredient there is, and not a limit for it."""
    return [
        column
        for column in columns
        if column.is_numeric
        and not _OTHER_LIMITS.search(column.header or "")
        and (_CONTENT.search(column.header or "") or any("%" in text for text in column.texts))
    ]


def not_volatile(rows: Sequence[Row], chemist: Chemist) -> dict[str, str]:
    """Marks the ingredients that stay behind when the product dries, and gives each one's name with why."""
    rows = [row for row in rows if not (row.left_out or row.is_inorganic or row.is_total)]
    species = chemist.species([row.bare for row in rows], [row.cas for row in rows])
    reasons = why_not_volatile([Ingredient(row.bare, row.cas, one) for row, one in zip(rows, species, strict=True)])
    for row, reason in zip(rows, reasons, strict=True):
        row.left_out = reason and f"{reason}, so it is taken as not volatile"
    return {row.name: row.left_out for row in rows if row.left_out}
