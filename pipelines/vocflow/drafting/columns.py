"""What each column of a found table holds: names, numbers, or something that identifies a compound."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from vocflow.chemistry.cas import cas_numbers_in, is_valid_cas, tidy_cas
from vocflow.chemistry.measures import measures_in
from vocflow.drafting.chemist import Chemist
from vocflow.drafting.draft import Draft, without_empty
from vocflow.extract.conventions import NO_VALUE
from vocflow.extract.drafts import Entry
from vocflow.files.numbers import StoredNumber
from vocflow.files.quantities import Quantity, read_quantity
from vocflow.files.typography import heading_key, plain
from vocflow.source_spec import identifier, unique

NOTATIONS = ("plus_minus", "brackets", "range", "remarks", "bounds")
_NOTHING = re.compile(
    r"(?i)-+|/|_|\.|n[./]? ?[adbnmqr]\.?|b[./]?[dq]\.?l?\.?|b?lo[dq]"
    r"|(?:<|below) ?(?:lo[dqr]|m?[dqr]\.?l\.?|[bn]g|ng)|u\.?d\.?"
    r"|(?:not?|non|nicht)[ -](?:detect|d[ée]tect|measur|quanti|analy|determ|avail|report|nachw|bestimm|data)\w*\.?"
    r"|below (?:the )?(?:detection|quantification)(?: limit)?|traces?|tr\.?|spuren|nil|none|nan|null|#n/a"
    r"|-99+(?:\.0+)?|未检出"
)
_NAME = re.compile(
    r"(?i)species|compound|substance|component|constituent|chemical|ingredient|analyte|flow|name|\b(?:nm)?vocs?\b"
    r"|verbindung|stoff|bezeichnung|compos[ée]|compuesto|sustancia"
)
_FORMULA = re.compile(r"(?i)f[oó]rmul[ae](?!t)|formel|分子式")
_CAS = re.compile(r"(?i)(?<![a-z])cas(?:rn|no|nr)?(?![a-z])")
_MOLAR_MASS = re.compile(
    r"(?i)^(?:(?:[a-z]+[ _])?m\.?w\.?|mm|mr|rmm|fw|(?-i:M))(?: ?[(\[,].*)?$"
    r"|mol(?:ar|ecular|\.)?[ _]?(?:mass|weight|wt)|masse molaire"
    r"|m/z|\bg ?(?:/ ?| )mol|(?:exact|ion|nominal|protonated) mass|\bamu\b|分子量"
)
_UUID = re.compile(r"[0-9a-f]{8}-[0-9a-f-]{27}")


@dataclass(frozen=True)
class Column:
    position: int
    header: str | None
    entries: Sequence[Entry]
    """One for each of the table's rows."""
    decimal: str | None
    occurrence: int | None = None
    """Which of the columns with its header it is, if some to its left are declared in another table."""

    @property
    def title(self) -> str:
        """For a message."""
        return f'"{self.header}"' if self.header else f"column {self.position + 1}"

    @cached_property
    def cells(self) -> list[str]:
        return [entry.text for entry in self.entries]

    @cached_property
    def texts(self) -> list[str]:
        """The cells that state something."""
        return [text for text in self.cells if text and not _NOTHING.fullmatch(text)]

    @property
    def words_for_nothing(self) -> set[str]:
        printed = (entry.text or plain(entry.cell.text) for entry in self.entries)
        return {text for text in printed if _NOTHING.fullmatch(text) and text.lower() not in NO_VALUE}

    def read(self, notations: Sequence[str] = NOTATIONS[:-1]) -> list[Quantity | None]:
        return [
            None if _NOTHING.fullmatch(one.text) else read_quantity(one.text, one.decimal_mark(self.decimal), notations)
            for one in self.entries
        ]

    @cached_property
    def values(self) -> list[float | None]:
        """One for each row. A value that is below a limit is zero."""
        return [(found.value or 0.0) if found else None for found in self.read()]

    @cached_property
    def numbers(self) -> list[float]:
        return [value for value in self.values if value is not None]

    @cached_property
    def is_numeric(self) -> bool:
        return sum(map(bool, self.read(NOTATIONS))) > 0.7 * len(self.texts) and not self.identifies

    @cached_property
    def identifies(self) -> str | None:
        """The kind of a column that says which compound a row is, otherwise than by name."""
        header = self.header or ""
        if kind := _of_identifiers(self.texts, is_headed=bool(_CAS.search(header))):
            return kind
        if _FORMULA.search(header):
            return "formula"
        is_a_mass = _MOLAR_MASS.search(header) and "%" not in header and max(self.numbers, default=0) > 15
        return "molar_mass" if is_a_mass else None

    @cached_property
    def holds_units(self) -> bool:
        is_named = bool(re.fullmatch(r"(?i)(?:\w+[ _])?(?:units?|einheit|unit[ée]|unidad)", self.header or ""))
        stated = sum(len(found[0].text) >= len(text) / 2 for text in self.texts if (found := measures_in(f"({text})")))
        return not self.is_numeric and stated > len(self.texts) * (0 if is_named else 0.8)

    @cached_property
    def is_worded(self) -> bool:
        worded = sum(bool(re.search(r"[^\W\d]{2}|C\d", text)) and not _UUID.fullmatch(text) for text in self.texts)
        return worded > len(self.texts) / 2 and not self.is_numeric

    @property
    def carried(self) -> list[str]:
        """Each row's label, where a label holds until the next."""
        labels = [""]
        for text in self.cells:
            labels.append(text or labels[-1])
        return labels[1:]

    def declare(self, column_id: str, kind: str, **more: Any) -> Draft:
        keys = {"id": column_id, "kind": None if kind == "text" else kind, "header": self.header}
        return without_empty(keys | {"occurrence": self.occurrence} | more)


def _of_identifiers(texts: Sequence[str], is_headed: bool) -> str | None:
    """`cas` where each cell is one CAS number. Without its hyphens, only a header shows that it is one."""
    if sum(bool(re.match(r"InChI=|[A-Z]{14}-[A-Z]{10}", text)) for text in texts) > len(texts) / 5:
        return "identifiers"
    lone = [text for text in texts if is_valid_cas(tidy_cas(text)) and (is_headed or "-" in text)]
    among = sum(bool(cas_numbers_in(text)) for text in set(texts) - set(lone))
    if len(lone) + among <= len(texts) / (4 if is_headed else 2):
        return None
    return "identifiers" if among else "cas"


def columns_of(header: Sequence[str], rows: Sequence[Sequence[Entry]], part: range) -> list[Column]:
    """The columns at the positions `part`, numbered from zero."""
    typed = [entry.text for row in rows for entry in row if not isinstance(entry.cell.text, StoredNumber)]
    decimal, keys = _decimal_mark(typed), list(map(heading_key, header))
    return [
        Column(
            at - part.start,
            header[at] if header else None,
            [row[at] for row in rows],
            decimal,
            keys[: at + 1].count(keys[at]) if part.start and keys[at] in keys[: part.start] else None,
        )
        for at in part
    ]


def _decimal_mark(texts: list[str]) -> str | None:
    """Stated only where the numbers need it. `1,234` is taken as over a thousand if nothing shows otherwise."""
    marked = {text for text in texts if re.search(r"[,.]|\d \d", text)}
    comma, point, bare = ({one for one in marked if read_quantity(one, mark, NOTATIONS)} for mark in (",", ".", None))
    if any("," in text for text in comma - point) and not point - comma:
        return ","
    return "." if point - bare else None


def ambiguous_number(columns: Sequence[Column]) -> str | None:
    """One whose comma is read as parting thousands, where every number would also read with a decimal comma."""
    texts = [text for column in columns if column.decimal == "." for text in column.texts]
    comma, point = ({text: read_quantity(text, mark, NOTATIONS) for text in texts} for mark in ",.")
    if any(point[text] and not comma[text] for text in texts):
        return None
    return next((text for text in texts if point[text] != comma[text]), None)


def share_of_substances(texts: Sequence[str], chemist: Chemist) -> float:
    """How many of the first few hundred different texts are the names of substances, from 0 to 1."""
    different = list(dict.fromkeys(texts))[:300]
    organic = sum(map(chemist.is_organic, different))
    return sum(map(chemist.is_a_substance, different)) / len(different) if organic else 0


def name_column(columns: Sequence[Column], chemist: Chemist) -> Column | None:
    """The one with the most compounds. Their groups and their formulas make a poorer choice, and their CAS numbers
    the poorest.
    """

    def fitness(column: Column) -> tuple[bool, bool, float, bool, int]:
        organic = sum(map(chemist.is_organic, set(column.texts[:500])))
        is_named = is_headed_as_names(column)
        is_full = len(column.texts) > 0.7 * max(len(one.texts) for one in worded)
        return not column.identifies, is_full, organic * (1 + is_named), is_named, -column.position

    worded = [one for one in columns if one.is_worded and one.identifies != "cas" and not one.holds_units]
    numbered = (one for one in columns if one.identifies == "cas")
    return max(worded, key=fitness, default=next(numbered, None))


def is_headed_as_names(column: Column) -> bool:
    return bool(_NAME.search(column.header or ""))


def identifying(columns: Sequence[Column], name: Column) -> dict[int, Draft]:
    """The first column of each kind that identifies a compound."""
    first = {one.identifies: one for one in reversed(columns) if one.identifies and one is not name}
    return {one.position: one.declare(kind, kind) for kind, one in first.items() if kind}


def declare_all(columns: Sequence[Column], declared: dict[int, Draft]) -> list[Draft]:
    """These declarations, with every other column as numbers or text. No two get one id."""
    taken = {"heading", *(draft["id"] for draft in declared.values())}
    drafts = []
    for column in columns:
        draft = declared.get(column.position)
        if draft is None:
            is_plain = column.is_numeric and sum(map(bool, column.read(()))) > 0.7 * len(column.texts)
            wanted = identifier(column.header or str(column.position + 1), "column")
            draft = column.declare(unique(wanted, taken), "number" if is_plain else "text")
        drafts.append(draft)
    return drafts
