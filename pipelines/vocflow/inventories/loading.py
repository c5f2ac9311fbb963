"""Inventory files as the rows of `inventory` and `printed_totals`."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from vocflow.errors import InputError
from vocflow.flags import Code, Flag
from vocflow.inventories.entries import MEMO_TOTAL, TOTAL, Entry, Reading
from vocflow.inventories.formats import read_entries
from vocflow.inventories.totals import separate_totals
from vocflow.project import EXAMPLE_INVENTORY, Project
from vocflow.reference.sectors import look_up
from vocflow.schemas.columns import COLUMNS
from vocflow.schemas.inventories import INPUT_KEY, INVENTORY, PRINTED_TOTALS
from vocflow.settings import Settings

READER_CODES = (Code.ASSUMED_ENCODING, Code.SKIPPED_ROWS, Code.OVERLAPPING_SECTOR)
_ENTRY_DTYPES = {
    name: COLUMNS[name].dtype if name in COLUMNS else {"rounding_t": pl.Float64, "is_memo": pl.Boolean}[name]
    for name in Entry._fields
}


@dataclass(frozen=True)
class Inventories:
    inventory: pl.DataFrame
    printed_totals: pl.DataFrame
    flags: list[Flag]


def inventory_files(project: Project, given: Sequence[Path] = ()) -> list[Path]:
    """The files given; else the project's raw/inventories; else the example."""
    paths = list(dict.fromkeys(path.resolve() for path in given)) or project.own_inventories() or [EXAMPLE_INVENTORY]
    by_dataset: dict[str, Path] = {}
    for path in paths:
        if not path.is_file():
            raise InputError(path, "there is no such file. Check the path given to --inventory.")
        if by_dataset.setdefault(path.stem, path) != path:
            problem = f'it would share the dataset name "{path.stem}" with {by_dataset[path.stem]}. Rename one.'
            raise InputError(path, problem)
    return paths


def inventory_years(project: Project, settings: Settings, paths: Sequence[Path]) -> list[int]:
    return sorted({entry.year for path in paths for entry in _read(project, settings, path).entries})


def load_inventories(project: Project, settings: Settings, paths: Sequence[Path], sectors: pl.DataFrame) -> Inventories:
    loaded = [_tabulate(_read(project, settings, path), path.stem, sectors) for path in paths]
    return Inventories(
        pl.concat(one.inventory for one in loaded).sort(INPUT_KEY),
        pl.concat(one.printed_totals for one in loaded).sort(INPUT_KEY),
        [flag for one in loaded for flag in one.flags],
    )


def _read(project: Project, settings: Settings, path: Path) -> Reading:
    return read_entries(path, project.label(path), settings.options_for(path))


def _tabulate(reading: Reading, dataset: str, sectors: pl.DataFrame) -> Inventories:
    known = {code: look_up(code, sectors) for code in {entry.sector for entry in reading.entries}}
    separated = separate_totals(reading, lambda entry: not entry.is_memo and known[entry.sector].in_total)
    if not separated.sources:
        raise InputError(reading.label, "it holds only totals. Give the emissions by sector.")
    described = pl.DataFrame(
        [
            (code, sector.scheme, sector.gnfr, sector.in_total)
            for code, sector in known.items()
            if code not in (TOTAL, MEMO_TOTAL)
        ],
        schema={"sector": pl.String, "scheme": pl.String, "gnfr": pl.String, "is_counted": pl.Boolean},
        orient="row",
    )
    origin = {"dataset": pl.lit(dataset), "source_file": pl.lit(reading.label)}
    sources = (
        pl.DataFrame(separated.sources, schema=_ENTRY_DTYPES, orient="row")
        .join(described, on="sector", how="left")
        .with_columns(in_total=pl.col("is_counted") & ~pl.col("is_memo"), **origin)
    )
    totals = pl.DataFrame(
        [(*total.entry, total.summed_t, total.tolerance_t) for total in separated.totals],
        schema=_ENTRY_DTYPES | {"summed_t": pl.Float64, "tolerance_t": pl.Float64},
        orient="row",
    ).with_columns(printed_t="emission_t", **origin)
    return Inventories(
        INVENTORY.conform(sources), PRINTED_TOTALS.conform(totals), [*reading.flags, *separated.flags.values()]
    )
