"""How a table is arranged: with its species across, in panels, in long form, or under groups."""

import itertools
import re
from collections import defaultdict
from collections.abc import Sequence

from vocflow.chemistry.measures import without_unit
from vocflow.drafting.chemist import Chemist, is_a_class
from vocflow.drafting.columns import Column, share_of_substances
from vocflow.drafting.series import is_a_measurement
from vocflow.drafting.totals import is_of_everything

_GROUP = re.compile(r"(?i)group|class|famil|categor|\btype\b|gruppe|klasse|grupo|类别")
_PROFILE = re.compile(
    r"(?i)profil|source|sample|site|product|sector|fuel|vehicle|process|industry|facility|plant|test|station|quelle|year"
)


def label_columns_if_across(columns: Sequence[Column], chemist: Chemist) -> int:
    """If the species stand across the table, how many columns of labels come before them. Otherwise zero."""
    headers = [without_unit(column.header or "")[0] for column in columns]
    over_numbers = [text for text, one in zip(headers, columns, strict=True) if one.is_numeric or not one.texts]
    if sum(map(chemist.is_organic, set(over_numbers))) < 2:
        return 0
    down = max((share_of_substances(one.texts, chemist) for one in columns if one.is_worded), default=0)
    # Where both are chemicals, as with fuels such as ethanol, the sums decide.
    is_across = _rows_are_whole(columns) if down > 0.5 else share_of_substances(over_numbers, chemist) > max(down, 0.35)
    amounts = (at for at, text in enumerate(headers) if chemist.is_a_substance(text) or is_of_everything(text))
    first = next(filter(None, amounts), 0)
    return min(first, 10) * is_across


def _rows_are_whole(columns: Sequence[Column]) -> bool:
    return all(95 < sum(filter(None, row)) < 105 for row in zip(*(one.values for one in columns), strict=True))


def panels(columns: Sequence[Column], chemist: Chemist) -> list[range]:
    """Where lists of compounds stand side by side, each with its own numbers, the positions that each list takes."""
    starts: list[int] = []
    for column in columns:
        is_after_numbers = not starts or any(map(is_a_measurement, columns[starts[-1] : column.position]))
        is_before_numbers = any(map(is_a_measurement, columns[column.position :]))
        may_be_names = column.is_worded and not column.identifies and len(set(column.texts)) > len(column.texts) / 2
        if may_be_names and is_after_numbers and is_before_numbers and share_of_substances(column.texts, chemist) > 0.5:
            starts.append(column.position)
    widths = {stop - start for start, stop in itertools.pairwise(starts)}
    if len(widths) != 1 or columns[0].header is None or abs(len(columns) - len(starts) * min(widths)) > 1:
        return [range(len(columns))]
    # A list may open with a rank or a CAS number.
    lead = starts[0] if len(columns) % min(widths) == 0 else 0
    bounds = [0, *(start - lead for start in starts[1:]), len(columns)]
    return list(itertools.starmap(range, itertools.pairwise(bounds)))


def group_column(columns: Sequence[Column], name: Column, chemist: Chemist) -> Column | None:
    """One whose few values are classes of compounds, or that is headed so."""

    def fits(column: Column) -> bool:
        labels = set(column.texts)
        classes = sum(is_a_class(text) or bool(chemist.not_nmvoc.reason(text)) for text in labels)
        is_headed = _GROUP.search(column.header or "") and not _PROFILE.search(column.header or "")
        return classes > len(labels) / 2 or bool(is_headed and (classes or not _repeats(name.cells)))

    others = (one for one in columns if one is not name and one.is_worded and not (one.identifies or one.holds_units))
    return next((one for one in others if len(set(one.texts)) < len(name.cells) and fits(one)), None)


def _repeats(names: Sequence[object]) -> bool:
    stated = list(filter(None, names))
    return len(set(stated)) < 0.85 * len(stated)


def profile_labels(candidates: Sequence[Column], names: Sequence[str], values: Sequence[float | None]) -> list[Column]:
    """In a long table, the fewest columns that tell its profiles apart. `names` are the rows' species."""
    rows = [at for at, name in enumerate(names) if name and values[at] is not None]
    labels = [one for one in candidates if _may_label(one, len(rows))]
    labels.sort(key=lambda one: (not _PROFILE.search(one.header or ""), not one.is_worded, one.position))
    carried = {one.position: one.carried for one in labels}

    def keys(chosen: Sequence[Column]) -> list[tuple[str, ...]]:
        return [tuple(carried[one.position][at] for one in chosen) for at in rows]

    def different(chosen: Sequence[Column]) -> int:
        return len(set(zip(keys(chosen), (names[at] for at in rows), strict=True)))

    chosen: list[Column] = []
    for column in labels:
        parts_repeats = different([*chosen, column]) > different(chosen) + len(rows) / 10
        is_first = not chosen and (_PROFILE.search(column.header or "") or _each_is_whole(keys([column]), rows, values))
        if (parts_repeats or is_first) and not _is_one_whole(keys(chosen), rows, values):
            chosen.append(column)
    return sorted(chosen, key=lambda one: one.position)


def _may_label(column: Column, rows: int) -> bool:
    is_a_code = column.is_numeric and not is_a_measurement(column) and all(map(str.isdigit, column.texts))
    is_few = 1 < len(set(column.texts)) <= rows / 2
    return is_few and (is_a_code or not column.is_numeric) and not (column.identifies or column.holds_units)


def _sums(keys: Sequence[object], rows: Sequence[int], values: Sequence[float | None]) -> list[float]:
    sums: dict[object, float] = defaultdict(float)
    for key, at in zip(keys, rows, strict=True):
        sums[key] += values[at] or 0
    return list(sums.values())


def _each_is_whole(keys: Sequence[object], rows: Sequence[int], values: Sequence[float | None]) -> bool:
    sums = _sums(keys, rows, values)
    return all(95 <= total <= 105 for total in sums) or all(0.95 <= total <= 1.05 for total in sums)


def _is_one_whole(keys: Sequence[object], rows: Sequence[int], values: Sequence[float | None]) -> bool:
    """The rows are parted enough once each part adds up to just 100."""
    return all(abs(total - 100) <= 1 for total in _sums(keys, rows, values))
