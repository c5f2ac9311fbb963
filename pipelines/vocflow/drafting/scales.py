"""Drafting a table of reactivities as scales."""

import re
from collections.abc import Iterator, Sequence

from vocflow.chemistry.names import name_key
from vocflow.drafting.columns import Column, declare_all, identifying
from vocflow.drafting.draft import TableDraft
from vocflow.drafting.meanings import Context, stated_measures
from vocflow.drafting.numerals import declare_numerals
from vocflow.drafting.series import REACTIVITY, find_series, is_a_measurement
from vocflow.source_spec import identifier

_MOST_SCALES = 6
_OZONE_BY_MASS = re.compile(r"(?i)\b(k?g|[mµμu]g) ?(?:of )?(?:O ?3|ozone)(?:[ -]?eq\.?)? ?(?:/|per| ) ?(k?g|[mµμu]g)\b")
_GRAMS = {"kg": 1e3, "g": 1, "mg": 1e-3}
_INCREMENTAL = re.compile(r"(?i)(?<![a-z])(?:mir|moir|ebir)s?(?![a-z])|incremental reactivit")
_REFERENCE = re.compile(r"(?i)(?:eth(?:yl)?ene|C2H4) ?= ?(100|1)(?:\.0+)?\b")
_NOT_BY_MASS = re.compile(r"(?i)\b(?:mol|moles?|ppb\w*|ppm\w*) ?(?:O ?3|ozone)? ?(?:/|per) ?(?:mol|pp[mb])\w*")


def scale_columns(columns: Sequence[Column], context: Context) -> list[Column]:
    """Those headed as reactivities; or else every measurement, if the caption speaks of reactivity.

    An ozone potential in tonnes or in per cent is a result for one source, and no factor.
    """
    factors = [one for one in columns if is_a_measurement(one) and not _is_a_result(one)]
    headed = [one for one in factors if REACTIVITY.search(one.header or "")]
    chosen = headed or (factors if REACTIVITY.search(context.subject) else [])
    return [series.column for series in find_series(chosen)][:_MOST_SCALES]


def _is_a_result(column: Column) -> bool:
    header = column.header or ""
    return bool(stated_measures(header)) and not (_OZONE_BY_MASS.search(header) or re.search(r"(?i)pocp|\beq", header))


def scale_drafts(
    base: TableDraft, columns: Sequence[Column], name: Column, context: Context, report: str
) -> Iterator[TableDraft]:
    """A draft for each scale. `base` says where the table is."""
    values, table_id = scale_columns(columns, context), base["id"]
    for value in values:
        suffix = f"_{identifier(value.header or str(value.position + 1), 'column')}" * (len(values) > 1)
        draft = TableDraft(**base | {"id": table_id + suffix, "role": "scale"})
        draft.evidence |= base.evidence
        draft["scale"] = (report if table_id == "table_1" else f"{report}_{table_id}") + suffix
        _declare_unit(draft, value, name, context)
        declare_numerals(draft, [value], context, columns)
        declared = {name.position: name.declare("species", "species"), value.position: value.declare("value", "number")}
        declared |= identifying(columns, name)
        is_headed = name.header is not None
        draft["columns"] = [declared[at] for at in sorted(declared)] if is_headed else declare_all(columns, declared)
        if not REACTIVITY.search(value.header or ""):
            draft.doubt("Only the caption speaks of reactivity. Check that this column is a factor by mass.")
        yield draft


def _declare_unit(draft: TableDraft, value: Column, name: Column, context: Context) -> None:
    header = value.header or "factor"
    texts = [header, *(text for _, text in context.places)]
    ethylene = (
        number
        for text, number in zip(name.cells, value.values, strict=True)
        if name_key(text) in ("ethylene", "ethene", "c2h4")
    )
    stated = next(filter(None, map(_stated_divisor, texts)), None)
    own = next(ethylene, None)
    if own in (1, 100) and not (stated and stated[2]):
        stated = own, f"ethylene is {own:g}", False
    if stated is None:
        # Scales relative to ethylene have it at 100 or at 1.
        is_in_hundreds = sorted(value.numbers)[len(value.numbers) * 3 // 4] > 5
        stated = (100 if is_in_hundreds else 1), "only the size of the values suggests it", False
        draft.doubt(
            f"No unit says what {value.title} is out of. Set `divisor` to 100 if ethylene is 100, or else to 1."
        )
    divisor, because, _ = stated
    draft["unit"] = f"{header} (ethylene = 100)" if divisor == 100 and not _REFERENCE.search(header) else header
    draft.choose("divisor", int(divisor) if divisor >= 1 else divisor, because)
    if by_moles := next(filter(None, map(_NOT_BY_MASS.search, texts[:2])), None):
        draft["role"] = "table"
        draft.doubt(f'"{by_moles[0]}" is not by mass, as a scale must be, so this is drafted as a plain table.')


def _stated_divisor(text: str) -> tuple[float, str, bool] | None:
    """The divisor, the evidence for it, and whether the scale is in ozone and not relative to ethylene."""
    if found := _OZONE_BY_MASS.search(text):
        ozone, compound = (_GRAMS.get(unit.lower(), 1e-6) for unit in found.groups())
        return round(compound / ozone, 9), f'the unit is "{found[0]}"', True
    if found := _REFERENCE.search(text):
        return int(found[1]), f'it says "{found[0]}"', False
    if found := re.search(r"(?i)k?g (?:of )?(?:eth(?:yl)?ene|C2H4)", text):
        return 1, f'the unit is "{found[0]}"', False
    found = None if re.search(r"(?i)relative|pocp", text) else _INCREMENTAL.search(text)
    return (1, f'"{found[0]}" is in grams of ozone for each gram', True) if found else None
