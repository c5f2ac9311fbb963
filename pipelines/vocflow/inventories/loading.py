"""Inventory files as the rows of `inventory` and `printed_totals`."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

import polars as pl

from vocflow.countries import country_code, is_group
from vocflow.errors import InputError
from vocflow.files.options import FileOptions
from vocflow.files.questions import Question
from vocflow.flags import Code, Flag, year_ranges
from vocflow.inventories.entries import LOCATION, TOTAL, Reading
from vocflow.inventories.formats import options_under, read_entries
from vocflow.inventories.identifying import with_sectors
from vocflow.inventories.layout import layout_for
from vocflow.inventories.places import groups_by_arithmetic, place_flags
from vocflow.inventories.pollutants import NMVOC, Choice
from vocflow.inventories.totals import Search
from vocflow.project import EXAMPLE_INVENTORY, Project
from vocflow.reference.sectors import CEDS, NATIONAL, SectorTables
from vocflow.schemas.inventories import INPUT_KEY, INVENTORY, INVENTORY_FILES, PRINTED_TOTALS, REPORTED_COMPOUNDS
from vocflow.settings import Settings

READER_CODES = (
    *(Code.ASSUMED_ENCODING, Code.SKIPPED_ROWS, Code.OVERLAPPING_SECTOR, Code.DOUBTFUL_SCHEME),
    *(Code.TOTAL_ONLY, Code.COUNTRY_SPELLING, Code.OUTSIDE_EUROPE, Code.UNCHECKED_CATEGORIES),
)
IN_TOTAL = pl.col("is_counted") & ~pl.col("is_memo") & ~pl.col("is_aggregate")
"""`is_counted` is what the sector tables say."""
# Each value becomes some hundreds of rows of species, all of which a build adds up.
MAX_BUILT_VALUES = 4_000_000
_SAME_TOTAL = 0.02


@dataclass(frozen=True)
class Inventories:
    inventory: pl.DataFrame
    printed_totals: pl.DataFrame
    flags: list[Flag]
    reported_compounds: pl.DataFrame = field(default_factory=lambda: pl.DataFrame(schema=REPORTED_COMPOUNDS.dtypes))
    inventory_files: pl.DataFrame = field(default_factory=lambda: pl.DataFrame(schema=INVENTORY_FILES.dtypes))
    inferred_subtotals: list[str] = field(default_factory=list)
    """Of one file: names that were taken as subtotals because they say so and add up."""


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
    return sorted(
        {year for path in paths for year in _read_to_build(project, settings, path).entries.compact()["year"].unique()}
    )


def load_inventories(
    project: Project,
    settings: Settings,
    paths: Sequence[Path],
    sectors: pl.DataFrame,
    compounds: Mapping[str, frozenset[str]] | None = None,
) -> Inventories:
    """`compounds` are the species to read beside NMVOC, by id, with the keys of their names."""
    tables, apart = SectorTables(sectors), frozenset[str]().union(*(compounds or {}).values())
    loaded, reported = [], [pl.DataFrame(schema=REPORTED_COMPOUNDS.dtypes)]
    for path in sorted(paths, key=lambda path: path.stem):
        _read_to_build(project, settings, path, Choice(apart))
        loaded.append(load_file(project, settings, path, tables, Choice(apart)))
        options = _options(project, settings, path)
        # A compound's few codes may not settle the scheme, as all of NMVOC's have.
        if len(schemes := loaded[-1].inventory["scheme"].drop_nulls().unique()) == 1:
            options = options.model_copy(update={"scheme": schemes.item()})
        for species_id, names in (compounds or {}).items():
            if len((reading := _read(project, settings, path, Choice(names, is_compound=True))).entries):
                rows = tabulate(reading, path.stem, tables, options).inventory.drop_nulls("emission_t")
                reported.append(REPORTED_COMPOUNDS.conform(rows.with_columns(LOCATION, species_id=pl.lit(species_id))))
    return Inventories(
        pl.concat(INVENTORY.conform(one.inventory.sort("year", "input_row").with_columns(LOCATION)) for one in loaded),
        pl.concat(one.printed_totals for one in loaded),
        [flag for one in loaded for flag in one.flags],
        pl.concat(reported).sort(INPUT_KEY),
        pl.concat(one.inventory_files for one in loaded),
    )


def load_file(
    project: Project, settings: Settings, path: Path, tables: SectorTables, choice: Choice = NMVOC
) -> Inventories:
    with _asking(settings, path):
        return tabulate(_read(project, settings, path, choice), path.stem, tables, _options(project, settings, path))


def _options(project: Project, settings: Settings, path: Path) -> FileOptions:
    declared = layout_for(project, path)
    return options_under(declared and declared[1], settings.options_for(path))


def _read(project: Project, settings: Settings, path: Path, choice: Choice = NMVOC) -> Reading:
    label, layout = layout_for(project, path) or (None, None)
    with _asking(settings, path):
        reading = read_entries(path, project.label(path), _options(project, settings, path), choice, layout)
    return replace(reading, about=reading.about | {"layout": [label]}) if label else reading


def _read_to_build(project: Project, settings: Settings, path: Path, choice: Choice = NMVOC) -> Reading:
    reading = _read(project, settings, path, choice)
    if (count := len(reading.entries)) > MAX_BUILT_VALUES:
        last = reading.entries.compact()["year"].unique().sort().tail(10).to_list()
        doubt = (
            f"it has {count:,} values, past the limit of {MAX_BUILT_VALUES:,} that a build speciates. Add up rows that "
            "take one profile, or read fewer years."
        )
        answers = {"To read the last ten": {"years": [last[0], last[-1]]}}
        raise Question(reading.label, doubt, None, answers, settings.options_for(path).stated)
    return reading


@contextmanager
def _asking(settings: Settings, path: Path) -> Iterator[None]:
    """An answer that is pasted takes the place of the file's settings, so it must hold them."""
    try:
        yield
    except Question as question:
        raise question.beside(settings.options_for(path).stated) from None


def with_country_codes(rows: pl.DataFrame) -> pl.DataFrame:
    countries = rows["country"].unique().drop_nulls().to_list()
    codes = pl.col("country").replace_strict(
        countries, list(map(country_code, countries)), default=None, return_dtype=pl.Categorical
    )
    return rows.with_columns(country_code=codes if countries else pl.lit(None, pl.Categorical))


def tabulate(reading: Reading, dataset: str, tables: SectorTables, options: FileOptions) -> Inventories:
    """One file. Its `inventory` is left in the file's order and in compact types, which a build then conforms."""
    rows, flags = with_sectors(reading, tables, options.scheme)
    search = Search(rows.with_columns(counted=pl.col("is_counted") & ~pl.col("is_memo")), reading, options).run()
    del rows
    sources, totals = search.sources, search.totals
    if reading.may_lack_sectors:
        sources, totals = _with_lone_totals(sources, totals, reading.label, flags)
    if sources.is_empty():
        raise InputError(reading.label, "it holds only totals. Give the emissions by sector.")
    _refuse_two_schemes(sources, reading.label)

    countries = sorted(sources["country"].unique().drop_nulls())
    by_arithmetic = groups_by_arithmetic(sources, options.sources)
    by_name = [one for one in countries if is_group(one) and one not in reading.bunkers]
    groups = [*by_arithmetic, *by_name] if len(by_name) < len(countries) or sources["country"].has_nulls() else []
    origin = {"dataset": pl.lit(dataset, pl.Categorical), "source_file": pl.lit(reading.label, pl.Categorical)}
    inventory = with_country_codes(sources).with_columns(
        is_aggregate=pl.col("country").is_in(groups).fill_null(False), **origin
    )
    schemes = sorted(inventory["scheme"].unique().drop_nulls())
    about = {
        key: ", ".join(dict.fromkeys(filter(None, texts))) or None
        for key, texts in (reading.about | {"schemes": schemes}).items()
    }
    return Inventories(
        inventory.with_columns(in_total=IN_TOTAL),
        PRINTED_TOTALS.conform(
            totals.with_columns(LOCATION, printed_t="emission_t", **origin).sort("year", "input_row")
        ),
        [
            *reading.flags,
            *flags,
            *search.flags.values(),
            *place_flags(reading.label, countries, by_arithmetic, not countries and CEDS in schemes),
        ],
        inventory_files=pl.DataFrame(
            [about | {"dataset": dataset, "source_file": reading.label}], INVENTORY_FILES.dtypes
        ),
        inferred_subtotals=list(dict.fromkeys(search.inferred)),
    )


def _with_lone_totals(
    sources: pl.DataFrame, totals: pl.DataFrame, label: str, flags: list[Flag]
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """A national total with no sectors beside it is all that is known of those tonnes, so it becomes a source."""
    is_first = pl.struct("country", "year", "activity").is_first_distinct()
    lone = totals.filter(pl.col("sector") == TOTAL, pl.col("summed_t") == 0, pl.col("emission_t") != 0).filter(is_first)
    if lone.is_empty():
        return sources, totals
    places = ", ".join(sorted(lone["country"].unique().drop_nulls())[:10]) or "the file"
    message = (
        f"{lone.height:,} national totals have no sectors ({places}, in {year_ranges(set(lone['year']))}). Each is "
        "split as a typical country's, which is rough. Give the emissions by sector where you can."
    )
    flags.append(Flag(Code.TOTAL_ONLY, label, message, label, lone.select(LOCATION)[0, 0]))
    added = lone.with_columns(scheme=pl.lit(NATIONAL, pl.Categorical)).select(sources.columns)
    return pl.concat([sources, added]), totals.join(lone, on="index", how="anti")


def _refuse_two_schemes(sources: pl.DataFrame, label: str) -> None:
    """Where two schemes have the same total, the file gives its emissions twice."""
    if sources["scheme"].drop_nulls().n_unique() < 2:
        return
    sums = (
        sources.filter("counted")
        .drop_nulls("scheme")
        .group_by("country", "year", "scheme")
        .agg(pl.col("emission_t").sum(), rows=pl.len())
    )
    pairs = sums.join(sums, on=("country", "year"), nulls_equal=True).filter(pl.col("scheme") != pl.col("scheme_right"))
    is_same = ((pl.col("emission_t") / pl.col("emission_t_right") - 1).abs() < _SAME_TOTAL) & (pl.col("rows") > 1)
    for row in pairs.filter(is_same).sort("year", pl.col("scheme").cast(pl.String)).head(1).to_dicts():
        raise InputError(
            label,
            f"in {row['year']} its rows in {row['scheme']} add up to the same as those in {row['scheme_right']}, so it "
            "seems to give its emissions twice. Keep one scheme in the file.",
        )
