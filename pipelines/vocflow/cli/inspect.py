"""`vocflow inspect`."""

from pathlib import Path

import polars as pl

from vocflow.cli.tables import format_table, printable
from vocflow.cli.understanding import understood
from vocflow.flags import Code, year_ranges
from vocflow.inventories.entries import LOCATION
from vocflow.inventories.loading import load_file
from vocflow.libraries.speciate.files import speciate_folder
from vocflow.project import Project
from vocflow.reference.assignments import expected_profiles, read_assignments
from vocflow.reference.files import ReferenceReader
from vocflow.reference.parts import read_parts
from vocflow.reference.sectors import SectorTables, read_sectors
from vocflow.settings import load_settings
from vocflow.speciation.matching import Matcher
from vocflow.speciation.rules import Rules
from vocflow.speciation.splitting import Splitter

_SHOWN = 8
_SOURCE = ["sector", "source", "activity"]


def run(project: Project, file: Path, speciate: Path | None) -> None:
    settings = load_settings(project)
    reader = ReferenceReader(project, settings)
    sectors = read_sectors(reader)
    read = load_file(project, settings, file, SectorTables(sectors))
    rows, countries = read.inventory, read.inventory["country"].drop_nulls().n_unique()
    print(
        printable(
            f"{file.stem}, {year_ranges(set(rows['year'].unique()))}{f', {countries} countries' * (countries > 1)}"
        )
    )
    skipped = [flag.message for flag in read.flags if flag.code is Code.SKIPPED_ROWS]
    print(*understood(read.inventory_files.row(0, named=True), skipped), sep="\n")
    differing = read.printed_totals.filter((pl.col("printed_t") - pl.col("summed_t")).abs() > pl.col("tolerance_t"))
    if read.printed_totals.height:
        print(f"  {read.printed_totals.height:,} totals are set aside. {differing.height:,} differ from their rows.")

    # A file's last years may have only a few of its sectors.
    counts = rows.lazy().filter(pl.col("emission_t") != 0, ~pl.col("is_aggregate")).group_by("country", "year").len()
    full = counts.filter(pl.col("len") > pl.col("len").median().over("country") / 2)
    last_years = full.group_by("country").agg(pl.col("year").max())
    latest = (
        rows.lazy().join(last_years, on=("country", "year"), how="semi", nulls_equal=True).collect(engine="streaming")
    )
    print(f"\n{_totals(latest)}")
    warnings = [flag for flag in read.flags if flag.code is not Code.SKIPPED_ROWS]
    unknown = rows.filter(pl.col("scheme").is_null())["sector"].unique(maintain_order=True).to_list()
    lines = [*map(str, warnings[:_SHOWN]), *[f"Codes in no scheme: {', '.join(unknown[:_SHOWN])}."] * bool(unknown)]
    for line in lines:
        print(printable(f"Warning: {line}"))

    profiles = expected_profiles(reader, has_libraries=speciate_folder(project, speciate) is not None)
    matcher = Matcher(
        Rules(read_assignments(reader, sectors, profiles)), Splitter(sectors, read_parts(reader, sectors))
    )
    print(f"\n{_without_profile(matcher, latest.filter('in_total'))}")
    for flag in reader.flags:
        print(printable(flag.message if flag.code is Code.PROFILE_FALLBACK else str(flag)))


def _totals(latest: pl.DataFrame) -> str:
    mass = pl.col("emission_t")
    totals = latest.group_by("country", "year").agg(
        counted=mass.filter("in_total").sum(), memo=mass.filter(~pl.col("in_total")).sum()
    )
    largest = totals.sort("counted", pl.col("country").cast(pl.String), descending=[True, False]).head(_SHOWN)
    cells = [
        (country, str(year), f"{counted:,.1f}", f"{memo:,.1f}") for country, year, counted, memo in largest.iter_rows()
    ]
    more = f"\nand {totals.height - _SHOWN} smaller" if totals.height > _SHOWN else ""
    return format_table(("country", "last full year", "tonnes", "memo tonnes"), cells, right_aligned=(2, 3)) + more


def _without_profile(matcher: Matcher, rows: pl.DataFrame) -> str:
    if not (total := float(rows["emission_t"].sum())):
        return "The national total has no mass."
    portions = matcher.assign(rows.with_columns(LOCATION).cast({pl.Categorical: pl.String})).filter(
        pl.col("profile_id").is_null()
    )
    lacking = (
        portions.group_by(_SOURCE)
        .agg(tonnes=(pl.col("emission_t") * pl.col("weight_fraction")).sum())
        .filter(pl.col("tonnes") > 0)
    )
    if lacking.is_empty():
        return "Every source would have a profile."
    largest = lacking.sort("tonnes", *_SOURCE, descending=[True, False, False, False]).head(_SHOWN)
    cells = [(" ".join(filter(None, source)), f"{tonnes:,.1f}") for *source, tonnes in largest.iter_rows()]
    table = format_table(("source", "tonnes"), cells, right_aligned=(1,))
    share = float(lacking["tonnes"].sum()) / total
    return f"{100 * share:.1f} % of those tonnes would have no profile. The largest:\n{table}"
