"""A first source spec for a found table: its likely role, and the kind of each column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import yaml

from vocflow.chemistry.cas import is_valid_cas, tidy_cas
from vocflow.extract.conventions import NO_VALUE, is_heading
from vocflow.extract.discovery import FoundTable
from vocflow.extract.spec import PROVENANCE_COLUMNS
from vocflow.extract.values import read_quantity
from vocflow.extract.wrapping import reads_as_heading
from vocflow.files.declarations import DECLARATION_FORMAT

Draft = dict[str, Any]

_SCALE = re.compile(
    r"(?i)pocp|\b(?:mir|moir|ebir|ofp)s?\b|reactivit|smog|ozone (?:creat|form)|photochemical o"
    r"|g ?O ?3 ?/ ?g|\bO3 ?/ ?(?:g|mol|VOC)|ozone (?:yield|impact|potential)"
)
_MECHANISM = re.compile(
    r"(?i)coefficient|stoichiometr|mechanism|\byields?\b|rate const|parameter|reactions?\b|\bmoles?\b|molar"
)
_SHARE = re.compile(r"(?i)%|per ?cent|profile|speciation|composition|fraction")
_NOT_BY_MASS = re.compile(r"(?i)\b(?:vol|mol|mole|molar|ppb ?C|ppm ?C)\b|by volume|v/v|of carbon")
_NOT_A_MEASURE = re.compile(
    r"(?i)\b(?:no|id|code|rank|saroad|number|mw|mol\w* (?:weight|mass)|b\.?p|sd|s\.d|error)\b|±"
)
_NAME = re.compile(r"(?i)species|compound|substance|component|chemical|flow|name|\b(?:nm)?vocs?\b")
_TOTAL = re.compile(r"(?i)(?:grand )?(?:total|sum)\b")
_UUID = re.compile(r"[0-9a-f]{8}-[0-9a-f-]{27}")
_MOST_SCALES = 6


@dataclass(frozen=True)
class _Column:
    position: int
    header: str | None
    texts: list[str]
    """Those that are not empty."""
    decimal: str | None

    @property
    def numbers(self) -> list[float]:
        return [found.value or 0 for text in self.texts if (found := read_quantity(text, self.decimal))]

    @property
    def is_cas(self) -> bool:
        is_named = bool(re.search(r"(?i)(?<![a-z])cas", self.header or ""))
        valid = sum(is_valid_cas(tidy_cas(text)) and (is_named or "-" in text) for text in self.texts)
        return valid > len(self.texts) / 2

    @property
    def is_numeric(self) -> bool:
        return len(self.numbers) > 0.7 * len(self.texts) and not self.is_cas

    @property
    def is_measure(self) -> bool:
        return self.is_numeric and not _NOT_A_MEASURE.search(self.header or "")

    def declare(self, column_id: str, kind: str, **more: Any) -> Draft:
        return _without_empty(
            {"id": column_id, "kind": None if kind == "text" else kind, "header": self.header, **more}
        )


def identifier(text: str, prefix: str) -> str:
    """Text as an id. One that would start with a digit, or be empty or reserved, gets the prefix."""
    words = re.sub(r"[^a-z0-9]+", "_", text.lower().replace("%", "pct")).strip("_")[:40].rstrip("_")
    return words if words[:1].isalpha() and words not in PROVENANCE_COLUMNS else f"{prefix}_{words}".rstrip("_")


def draft_tables(table: FoundTable, number: int, report: str) -> list[Draft]:
    """One spec for the table; or one for each scale, where it holds several."""
    rows = table.texts
    total = next((text for text in rows[-1][:2] if len(rows) > 2 and _TOTAL.match(text)), None)
    rows = rows[:-1] if total else rows
    decimal = _decimal_mark([text for row in rows for text in row])
    columns = [
        _Column(at, table.header[at] if table.header else None, _stated([row[at] for row in rows]), decimal)
        for at in range(table.width)
    ]
    name = _name_column(columns)
    sheet = table.blocks[0][0][0].sheet
    table_id = identifier(table.label or sheet or str(number), "table")
    base = {
        "id": table_id,
        "role": None,
        "description": table.caption if table.caption != table.label else None,
        "caption": table.label,
        "caption_at": table.caption_at if table.caption_at != "top" else None,
        "pages": "-".join(map(str, dict.fromkeys((table.pages[0], table.pages[-1]))))
        if table.pages and not table.label
        else None,
        "sheet": sheet or None,
        "header_rows": table.header_rows if table.header_rows > 1 else None,
        "decimal": decimal,
        "total_row": total if total and total.lower() != "total" else None,
        "empty": sorted({text for one in columns if one.is_cas for text in one.texts if text.isalpha()}) or None,
        "group": "heading" if name and _has_headings(table, name.position) else None,
    }
    context = table.caption or report.replace("_", " ")
    return [
        _without_empty(base | own) for own in _by_role(columns, name, context, table_id, report, base["description"])
    ]


def _has_headings(table: FoundTable, position: int) -> bool:
    names = (row.entries[position] for row in table.rows if is_heading(row, position))
    return any(name.cell.is_emphasised or reads_as_heading(name.text) for name in names)


def _by_role(
    columns: list[_Column], name: _Column | None, context: str, table_id: str, report: str, title: Any
) -> list[Draft]:
    measures = [column for column in columns if column.is_measure]
    scales = [column for column in measures if _SCALE.search(column.header or "")]
    formula = next((column for column in columns if re.search(r"(?i)formula", column.header or "")), None)
    shares = [column for column in measures if column not in scales and _is_share(column, context)]
    is_of_scales = scales or _SCALE.search(context)
    doubts = [_doubt(column, context) for column in shares]
    if shares and all(_is_contradicted(column, context) for column in shares) and not is_of_scales:
        doubt = f"{doubts[0]} But the caption or header speaks of other things, so it is drafted as a plain table."
        return [{"doubt": doubt, "role": "table", "columns": _all_columns(columns, {})}]
    if name and shares and (not is_of_scales or any(_SHARE.search(column.header or "") for column in shares)):
        return [{"doubt": next(filter(None, doubts), None), **_profile(columns, name, shares, table_id, title)}]
    scales = scales or (measures if _SCALE.search(context) else [])
    if name and scales:
        unheaded = "Only the caption speaks of reactivity. Check that this column is a factor by mass."
        return [
            {"doubt": None if _SCALE.search(value.header or "") else unheaded}
            | _scale(columns, name, value, table_id, report, len(scales) > 1)
            for value in scales[:_MOST_SCALES]
        ]
    if name and formula:
        return [
            {
                "role": "formulas",
                "columns": _all_columns(
                    columns,
                    {
                        name.position: name.declare("name", "text"),
                        formula.position: formula.declare("formula", "formula"),
                    },
                ),
            }
        ]
    return [{"role": "table", "columns": _all_columns(columns, {})}]


def _doubt(column: _Column, context: str) -> str | None:
    """About a column that is taken for shares."""
    total, label = sum(column.numbers), f'"{column.header}"' if column.header else f"Column {column.position + 1}"
    if not _SHARE.search(f"{column.header} {context}") and not column.texts[0].endswith("%"):
        return f"{label} adds up to {total:g}, which is all that suggests a profile."
    if _NOT_BY_MASS.search(f"{column.header} {context}"):
        return f"{label} adds up to {total:g}, but its shares may be by volume, moles or carbon. A profile is by mass."
    return None if 95 <= total <= 105 or 0.95 <= total <= 1.05 else f"{label} adds up to {total:g}, and not to 100."


def _is_contradicted(column: _Column, context: str) -> bool:
    """A sum of about 100 is then chance."""
    is_said = _SHARE.search(column.header or "") or column.texts[0].endswith("%")
    has_other_unit = re.search(r"(?i)\bpp[mbt]|\b[mµμnk]?g ?/|/ ?(?:m3|km|h)\b|\bs-1", column.header or "")
    return not is_said and bool(
        has_other_unit or (_MECHANISM.search(f"{column.header} {context}") and not _SHARE.search(context))
    )


def _is_share(column: _Column, context: str) -> bool:
    total, is_said = sum(column.numbers), bool(_SHARE.search(f"{column.header} {context}"))
    is_percent = bool(re.search(r"%|(?i:per ?cent)", column.header or "")) or column.texts[0].endswith("%")
    is_whole = 90 < total < 110 and len(column.texts) < 1000
    is_likely = (is_said or is_percent) and (50 < total < 125 or 0.9 < total < 1.1)
    return min(column.numbers) >= 0 and (is_whole or is_likely)


def _profile(columns: list[_Column], name: _Column, shares: list[_Column], table_id: str, title: Any) -> Draft:
    declared = {name.position: name.declare("species", "species")}
    for share in shares:
        words = re.sub(r"\(.*\)", "", share.header or "").strip() or share.position + 1
        own = identifier(f"{table_id} {words}", "profile") if len(shares) > 1 else table_id
        label = share.header if len(shares) > 1 else title
        multiplier = 100 if sum(share.numbers) < 1.1 and "%" not in (share.header or "") else None
        declared[share.position] = share.declare(
            own, "share", name=label if label != share.header else None, multiplier=multiplier
        )
    return {"role": "profile", "columns": _all_columns(columns, declared)}


def _scale(
    columns: list[_Column], name: _Column, value: _Column, table_id: str, report: str, is_one_of_several: bool
) -> Draft:
    suffix = f"_{identifier(value.header or str(value.position + 1), 'column')}" if is_one_of_several else ""
    declared = {name.position: name.declare("species", "species"), value.position: value.declare("value", "number")}
    # Scales relative to ethylene have it at 100 or at 1, and no other scale has values that high.
    is_in_hundreds = sorted(value.numbers)[len(value.numbers) * 3 // 4] > 20
    cas = next((column for column in columns if column.is_cas), None)
    declared |= {cas.position: cas.declare("cas", "cas")} if cas else {}
    return {
        "id": table_id + suffix,
        "role": "scale",
        "scale": (report if table_id == "table_1" else f"{report}_{table_id}") + suffix,
        "unit": f"{value.header or 'factor'}{' (ethylene = 100)' if is_in_hundreds else ''}",
        "divisor": 100 if is_in_hundreds else None,
        "columns": [declared[at] for at in sorted(declared)]
        if name.header is not None
        else _all_columns(columns, declared),
    }


def _all_columns(columns: list[_Column], declared: dict[int, Draft]) -> list[Draft]:
    drafts: list[Draft] = []
    for column in columns:
        is_first_cas = column.is_cas and not any(draft.get("kind") == "cas" for draft in drafts)
        kind = "cas" if is_first_cas else "number" if column.is_numeric else "text"
        draft = declared.get(column.position) or column.declare(
            identifier(column.header or str(column.position + 1), "column"), kind
        )
        is_taken = draft["id"] == "heading" or any(other["id"] == draft["id"] for other in drafts)
        drafts.append(draft | {"id": f"{draft['id']}_{column.position + 1}"} if is_taken else draft)
    return drafts


def _name_column(columns: list[_Column]) -> _Column | None:
    def fitness(column: _Column) -> tuple[bool, bool, int]:
        return bool(_NAME.search(column.header or "")), len(set(column.texts)) > len(column.texts) / 2, -column.position

    worded = [
        column
        for column in columns
        if not (column.is_numeric or column.is_cas or re.search(r"(?i)formula", column.header or ""))
        and sum(bool(re.search(r"[^\W\d]{2}", text)) and not _UUID.fullmatch(text) for text in column.texts)
        > len(column.texts) / 2
    ]
    return max(worded, key=fitness, default=None)


def _stated(texts: list[str]) -> list[str]:
    return [text for text in texts if text and text.lower() not in NO_VALUE]


def _decimal_mark(texts: list[str]) -> str | None:
    """Stated only where the numbers need it, and show which it is."""
    comma, point = ([text for text in texts if "," in text and read_quantity(text, mark)] for mark in ",.")
    has_points = any("." in text and read_quantity(text) and not read_quantity(text, ",") for text in texts)
    if set(comma) - set(point) and not has_points:
        return ","
    return "." if point and (has_points or set(point) - set(comma)) else None


def _without_empty(draft: Draft) -> Draft:
    return {key: value for key, value in draft.items() if value is not None}


def spec_text(report: str, file: str, tables: Sequence[Draft]) -> str:
    """The drafts as a source spec, with a line for each column."""

    def dump(value: Any, flow: bool = False) -> str:
        return yaml.safe_dump(value, sort_keys=False, allow_unicode=True, width=10_000, default_flow_style=flow)

    head = dump({"format_version": DECLARATION_FORMAT, "report": report, "citation": file, "file": file})
    lines = [
        "# A draft. Give the citation, and check each table's role, names and units.",
        *head.splitlines(),
        "tables:",
    ]
    for table in tables:
        keys = dump({key: value for key, value in table.items() if key not in ("columns", "doubt")}).splitlines()
        lines += [f"  # Doubt: {' '.join(table['doubt'].split())}"] if "doubt" in table else []
        lines += [f"  - {keys[0]}", *(f"    {line}" for line in keys[1:]), "    columns:"]
        lines += [f"      - {dump(column, flow=True).strip()}" for column in table["columns"]]
    return "\n".join(lines) + "\n"
