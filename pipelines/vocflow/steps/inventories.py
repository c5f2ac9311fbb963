"""Steps that read the inventories."""

import shutil
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import duckdb
import polars as pl

from vocflow.engine.freshness import is_current
from vocflow.engine.step import Build, Result, Step
from vocflow.files.caching import forget_files
from vocflow.files.hashing import file_hash
from vocflow.flags import Code, Flag, year_ranges
from vocflow.inventories.entries import with_optional
from vocflow.inventories.keeping import Years, with_others_kept
from vocflow.inventories.loading import (
    READER_CODES,
    inventory_files,
    inventory_years,
    load_inventories,
    with_country_codes,
)
from vocflow.project import EXAMPLE_INVENTORY, Project
from vocflow.reference.sectors import SectorTables
from vocflow.schemas.inventories import INVENTORY, INVENTORY_FILES, INVENTORY_YEARS, PRINTED_TOTALS, REPORTED_COMPOUNDS
from vocflow.speciation.reported import reported_names
from vocflow.steps import watching
from vocflow.steps.reports import gather
from vocflow.warehouse.reading import open_warehouse
from vocflow.warehouse.releases import Releases

_LAYER = "inventory"
_BY_PRODUCTS = (PRINTED_TOTALS, INVENTORY_YEARS, REPORTED_COMPOUNDS)


def inventory_steps() -> Iterator[Step]:
    finds = (*READER_CODES, Code.UNBUILT_YEAR)
    watches = watching.inventories, watching.layouts
    yield Step(INVENTORY, _LAYER, _inventory, ("sectors", "species_names"), finds, watches)
    for table in (*_BY_PRODUCTS, INVENTORY_FILES):
        yield Step(table, _LAYER, partial(gather, table.name, ["inventory"]), ("inventory",))


def available_years(build: Build) -> list[int]:
    """The years of the inventory files, which are read only if they have changed since they were staged."""
    if is_current(build.steps[INVENTORY.name], build, reusable=True):
        return build.staged(INVENTORY.name).read_extra(INVENTORY_YEARS.name)["year"].unique().sort().to_list()
    return inventory_years(build.project, build.settings, inventory_files(build.project, build.inventories))


def _inventory(build: Build) -> Result:
    """The files are read once. Their totals, their single compounds and the years' origins are by-products."""
    fresh, files, flags = _read_files(build)
    years = fresh if build.years is None else _as_asked(fresh, build)
    unbuilt = fresh.inventory_years.join(years.inventory_years, on=("dataset", "year"), how="anti")
    for (label,), rows in unbuilt.group_by("source_file", maintain_order=True):
        message = (
            f"it also has {year_ranges(rows['year'])}, which no build was asked for. Build every year to add them."
        )
        flags.append(Flag(Code.UNBUILT_YEAR, str(label), message, str(label), years=tuple(rows["year"])))
    extras = {table.name: getattr(years, table.name) for table in _BY_PRODUCTS} | {INVENTORY_FILES.name: files}
    return Result(years.inventory, flags, extras, is_reusable=years.inventory_years.equals(fresh.inventory_years))


def _read_files(build: Build) -> tuple[Years, pl.DataFrame, list[Flag]]:
    paths = inventory_files(build.project, build.inventories)
    loaded = load_inventories(
        build.project,
        build.settings,
        paths,
        build.read("sectors"),
        reported_names(build.settings, build.read("species_names")),
    )
    # A file as read holds several times the memory of its table, and no other step needs it.
    forget_files()
    hashes = pl.col("dataset").replace_strict({path.stem: file_hash(path) for path in paths})
    years = _years_in(loaded.inventory, loaded.printed_totals, hashes)
    return (
        Years(loaded.inventory, loaded.printed_totals, years, loaded.reported_compounds),
        loaded.inventory_files,
        loaded.flags,
    )


def _years_in(inventory: pl.DataFrame, printed_totals: pl.DataFrame, sha256: pl.Expr) -> pl.DataFrame:
    found = pl.concat(one.select("dataset", "year", "source_file").unique() for one in (inventory, printed_totals))
    return INVENTORY_YEARS.conform(found.unique().sort("dataset", "year").with_columns(sha256=sha256, is_kept=False))


def _as_asked(fresh: Years, build: Build) -> Years:
    """A year that an earlier run staged from these same files counts as asked for: a backfill may take several runs."""
    listed, staged = fresh.inventory_years, build.staged(INVENTORY.name)
    built = listed.filter(pl.col("year").cast(pl.String).is_in(list(build.years or ())))
    if staged.receipt() and staged.has_extra(INVENTORY_YEARS.name):
        built = pl.concat([built, listed.join(staged.read_extra(INVENTORY_YEARS.name), on=listed.columns, how="semi")])
    if listed.join(built, on=("dataset", "year"), how="anti").is_empty():
        return fresh
    if not build.project.warehouse.is_file():
        return fresh.only(built)
    published = _published(build.project)
    if EXAMPLE_INVENTORY.stem not in listed["dataset"]:
        # No file is the example under a new name.
        published = published.only(published.inventory_years.filter(pl.col("dataset") != EXAMPLE_INVENTORY.stem))
    return with_others_kept(fresh, built, published, SectorTables(build.read("sectors")))


def _published(project: Project) -> Years:
    """Read from the release or from a copy, because an analyst may hold a lock on the warehouse itself."""
    releases = Releases(project)
    with tempfile.TemporaryDirectory() as folder:
        release = releases.current()
        path = releases.path(release) if release else Path(shutil.copy(project.warehouse, folder))
        with open_warehouse(path) as connection:
            return _stored_years(connection)


def _stored_years(connection: duckdb.DuckDBPyConnection) -> Years:
    inventory, totals = (pl.DataFrame(connection.table(table.name)) for table in (INVENTORY, PRINTED_TOTALS))
    if "is_memo" in inventory.columns:
        years, reported = (pl.DataFrame(connection.table(one.name)) for one in (INVENTORY_YEARS, REPORTED_COMPOUNDS))
    else:
        # A warehouse from before years were recorded. Its input_files need not be what every year was read from.
        inventory = with_country_codes(inventory).with_columns(is_memo=~pl.col("in_total") & ~pl.col("is_aggregate"))
        years, reported = _years_in(inventory, totals, pl.lit(None)), pl.DataFrame(schema=REPORTED_COMPOUNDS.dtypes)
    return Years(
        INVENTORY.conform(with_optional(inventory)),
        PRINTED_TOTALS.conform(totals),
        INVENTORY_YEARS.conform(years),
        reported,
    )
