"""Several readings of one file, from its sheets, blocks or columns, as one."""

from collections.abc import Mapping, Sequence

import polars as pl

from vocflow.errors import InputError
from vocflow.files.questions import Question
from vocflow.inventories.entries import LOCATION, TOTAL, TRAITS, Reading


def joined(readings: Sequence[Reading], label: str) -> Reading:
    """Where they share a year, their rows are numbered on from one to the next."""
    if len(readings) == 1:
        return readings[0]
    whole = Reading(label)
    for name in TRAITS:
        setattr(whole, name, min(getattr(one, name) for one in readings))
    rows_used: dict[int, int] = {}
    for reading in readings:
        frame = reading.entries.compact()
        offset = pl.col("year").replace_strict(rows_used, default=0, return_dtype=pl.Int32)
        frame = frame.with_columns(pl.col("input_row") + offset)
        rows_used |= dict(frame.group_by("year").agg(pl.col("input_row").max()).iter_rows())
        whole.entries.add_compact(frame)
        whole.flags += reading.flags
        whole.rows_read |= reading.rows_read
        for name in ("schemes", "sector_header", "levels", "remainders", "sources"):
            setattr(whole, name, getattr(whole, name) or getattr(reading, name))
        for name in ("labels", "names", "typed", "paths"):
            getattr(whole, name).update(getattr(reading, name))
        for key, texts in reading.about.items():
            whole.about.setdefault(key, []).extend(texts)
    return whole


def refuse_cells_read_twice(reading: Reading) -> None:
    twice = reading.entries.compact().filter(pl.struct("row", "column").is_duplicated())
    if twice.height:
        problem = 'two of the layout\'s tables would both read this cell. Part them by "sheets", "until" or "values".'
        raise InputError(reading.label, problem, twice.select(LOCATION).item(0, 0))


def refuse_repeating_sheets(readings: Mapping[str, Reading], label: str) -> None:
    if len(readings) < 2:
        return
    frames = (one.entries.compact().with_columns(sheet=pl.lit(name)) for name, one in readings.items())
    rows = pl.concat(frames, how="diagonal")
    same = [name for name in ("country", "region", "year", "sector", "source", "activity") if name in rows.columns]
    repeated = rows.with_columns(first=pl.col("sheet").first().over(same)).filter(pl.col("sheet") != pl.col("first"))
    for row in repeated.head(1).with_columns(LOCATION).to_dicts():
        what = "the total" if row["sector"] == TOTAL else row["sector"]
        doubt = (
            f'the sheet "{row["first"]}" also gives {what} for {row["year"]}. If each sheet is a place, a layout can '
            'say "region: sheet" or "country: sheet".'
        )
        answers = {f'To read only "{name}"': {"sheets": [name]} for name in (row["first"], row["sheet"])}
        raise Question(label, doubt, row["location"], answers)
