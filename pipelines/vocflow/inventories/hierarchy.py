"""What a layout's levels, lists of names and map of categories make of each row's labels."""

from collections.abc import Iterable
from typing import NamedTuple

import polars as pl

from vocflow.inventories.cells import is_code, name_key, says_total
from vocflow.inventories.entries import NO_SCHEME, TOTAL, Reading
from vocflow.inventories.layout import TableLayout
from vocflow.inventories.origins import LEVEL

LABELS = ("sector", "source", "activity", "region")
BETWEEN_LEVELS = " / "
"""In the name of a source, and in a key of `categories`."""
_LEAF = f"{LEVEL}."


class Placed(NamedTuple):
    sector: str
    source: str
    activity: str
    region: str
    mapped_scheme: str | None
    node: str | None
    """Its levels. A row whose node begins another's is that row's parent."""
    subtotal_of: str | None
    """Which of the LABELS the layout names as a subtotal."""
    is_named_memo: bool


def is_needed(table: TableLayout, labels: pl.DataFrame) -> bool:
    has_levels = labels.select(pl.any_horizontal(pl.col(LABELS).str.contains(LEVEL, literal=True).any())).item()
    is_listed = table.totals or table.subtotals or table.memo or table.categories or table.region
    return bool(has_levels or is_listed or _is_nested(table))


def placed(labels: pl.DataFrame, table: TableLayout, reading: Reading) -> pl.DataFrame:
    """`labels` with the fields of Placed in place of its LABELS."""
    distinct = labels.select(LABELS).unique(maintain_order=True)
    placer = _Placer(table, reading)
    schema = dict.fromkeys(Placed._fields, pl.String) | {"is_named_memo": pl.Boolean}
    found = pl.DataFrame([placer.place(*row) for row in distinct.iter_rows()], schema, orient="row")
    numbers = labels.select(LABELS).join(distinct.with_row_index(), on=LABELS, maintain_order="left")["index"]
    return labels.with_columns(*found[numbers])


def _is_nested(table: TableLayout) -> bool:
    has_levels = table.sector and (table.sector.split or len(table.sector.header or ()) > 1)
    return table.levels in ("columns", "indent") or bool(has_levels and table.levels != "none")


class _Placer:
    def __init__(self, table: TableLayout, reading: Reading) -> None:
        self._table, self._reading, self._is_nested = table, reading, _is_nested(table)
        self._totals, self._subtotals, self._memo, self._sources = (
            frozenset(map(name_key, names)) for names in (table.totals, table.subtotals, table.memo, table.sources)
        )
        self._categories = {name_key(name): code for name, code in table.categories.items()}
        stated = table.scheme.value if table.scheme else None
        self._scheme = stated if stated and stated.lower() != NO_SCHEME else "NFR19"

    def place(self, *texts: str) -> Placed:
        sectors, sources, activities, regions = levels = [text.split(LEVEL) if text else [] for text in texts]
        marked = [label for label, names in zip(LABELS, levels, strict=True) if self._has(self._subtotals, names[-1:])]
        is_memo = self._has(self._memo, (name for names in levels for name in names))
        region = TOTAL if any(map(self._is_total, regions)) else BETWEEN_LEVELS.join(regions)
        path = [*sectors, *sources, *activities]
        is_plain = not (self._is_nested or self._categories) and len(sectors) < 2
        if is_plain or not path or self._is_total(path[0]):
            is_whole = not path and (self._is_nested or region == TOTAL)
            sector = TOTAL if is_whole or any(map(self._is_total, sectors[:1])) else "".join(sectors)
            source = TOTAL if any(map(self._is_total, sources)) else BETWEEN_LEVELS.join(sources)
            marked += ["activity"] * any(map(self._is_total, activities))
            return Placed(
                sector, source, BETWEEN_LEVELS.join(activities), region, None, None, next(iter(marked), None), is_memo
            )
        # "Total" under a name is that name's own row.
        end = next((at for at, name in enumerate(path) if self._is_total(name)), None)
        node = LEVEL.join(path[:end]) + _LEAF * (end is None and not self._is_nested)
        names = path[: len(sectors) + len(sources)][:end]
        self._reading.paths[tuple(names)] = None
        sector, scheme, rest = self._sector_of(names, len(sectors))
        activity = BETWEEN_LEVELS.join(activities) if end is None else ""
        return Placed(
            sector, BETWEEN_LEVELS.join(rest), activity, region, scheme, node, next(iter(marked), None), is_memo
        )

    def _sector_of(self, names: list[str], sector_levels: int) -> tuple[str, str | None, list[str]]:
        """The sector, its scheme if the map settles that, and the names that are left for the source."""
        for end in range(len(names), 0, -1):
            keys = (name_key(BETWEEN_LEVELS.join(names[start:end])) for start in range(end))
            if code := next(filter(None, map(self._categories.get, keys)), None):
                return code, self._scheme, names
        deepest = max((at for at, name in enumerate(names[:sector_levels]) if is_code(name)), default=None)
        scheme = NO_SCHEME if self._categories and deepest is None else None
        return names[deepest or 0] if names else "", scheme, names[(deepest or 0) + 1 :]

    def _is_total(self, name: str) -> bool:
        return name_key(name) in self._totals or (says_total(name) and name_key(name) not in self._sources)

    @staticmethod
    def _has(listed: frozenset[str], names: Iterable[str]) -> bool:
        return bool(listed) and any(name_key(name) in listed for name in names)
