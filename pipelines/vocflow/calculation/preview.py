"""What rules that are not saved yet would change in a published release."""

import tempfile
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

import duckdb
import polars as pl

from vocflow.calculation.frames import FrameOrFile, as_file
from vocflow.decisions.rules import unsaved_rules
from vocflow.decisions.spec import Choice, Source
from vocflow.decisions.states import source_of
from vocflow.engine.in_memory import MemoryBuild
from vocflow.engine.running import flag_frame
from vocflow.engine.step import Result, depends_on, upstream
from vocflow.errors import InputError
from vocflow.flags import Flag
from vocflow.project import Project
from vocflow.reference.assignments import conditions, read_assignments, unusable_profiles
from vocflow.reference.conditions import REVIEWED
from vocflow.reference.files import ReferenceReader
from vocflow.schemas.inventories import INPUT_KEY
from vocflow.schemas.profiles import PROFILES
from vocflow.settings import load_settings
from vocflow.speciation.made_profiles import REPORTED
from vocflow.speciation.matching import SOURCE_COLUMNS, place_of
from vocflow.speciation.reported import further_profiles, further_shares
from vocflow.speciation.rulebook import IN_SEVERAL_DATASETS, RULEBOOK_TABLES, Rulebook, match_sources
from vocflow.speciation.rules import Place, RuleRow, Rules
from vocflow.steps.plan import current_plan
from vocflow.warehouse.reading import open_warehouse, release_id
from vocflow.warehouse.releases import Releases

UnsavedRules = FrameOrFile | Mapping[str, object] | list[Mapping[str, object]]
MEASURES = ("emission_t", "ethylene_eq_t", "carbon_t")

_MODELS = ("speciated_inventory", "pocp_weighted_inventory", "carbon_inventory")
_SOURCE_YEAR = ["dataset", "country", "year", "sector", "source", "activity", "in_total"]
_KEY = [*_SOURCE_YEAR, "species_id", "species"]
_FIGURES = f"""
    select {", ".join(_KEY)}, {", ".join(f"coalesce(sum({name}), 0) as {name}" for name in MEASURES)}
    from (
        select {", ".join(_KEY)}, emission_t, ethylene_eq_t from pocp_weighted_inventory
        union all by name
        select {", ".join(_KEY)}, carbon_t from carbon_inventory
    )
    group by all
"""


@dataclass(frozen=True)
class Preview:
    changes: pl.DataFrame
    """One row per species of each source and year whose profiles would change.

    Each of the MEASURES has three columns, such as `before_emission_t`, `after_emission_t` and `change_emission_t`.
    """
    flags: pl.DataFrame
    """As in `quality_flags`, for the unsaved rules."""
    portions: pl.DataFrame
    """What `source_profiles` would hold for each source that the rules reach."""

    def by(self, *columns: str) -> pl.DataFrame:
        """The changes to the national totals, in each dataset and country, for each value of these columns."""
        groups = list(dict.fromkeys(["dataset", "country", *columns]))
        sums = (pl.col(f"change_{name}").sum() for name in MEASURES)
        return self.changes.filter("in_total").group_by(groups).agg(sums).sort(groups)


class Previewer:
    """A release, loaded once so that each preview of it is quick. By default it is the published one."""

    def __init__(self, project: str | PathLike[str] = ".", release: str | None = None) -> None:
        folder = Project.at(Path(project))
        releases, steps = Releases(folder), current_plan(folder)
        found = releases.find(release) if release else releases.current()
        path = releases.path(found) if found else folder.warehouse
        # What the models read is taken from the release, up to the sources' profiles.
        models = {name for name in upstream(steps, *_MODELS) if depends_on(steps, name, "source_profiles")}
        names = {source for name in models for source in steps[name].inputs} - models | {"source_profiles", "species"}
        with open_warehouse(path) as connection:
            try:
                names -= {"developed_countries"} - {name for (name,) in connection.execute("show tables").fetchall()}
                self._tables = {name: pl.DataFrame(connection.table(name)) for name in names}
                shared = pl.DataFrame(connection.table("inventory").filter(IN_SEVERAL_DATASETS))
            except (duckdb.CatalogException, duckdb.BinderException):
                raise InputError(path, "it lacks tables that a preview needs. Run `vocflow build` first.") from None
            self.release_id = release_id(connection)
        self._project, self._steps = folder, steps
        self._rulebook = Rulebook(**{name: self._tables[name] for name in names.intersection(RULEBOOK_TABLES)})
        splitter, self._bans = self._rulebook.splitter(), self._rulebook.bans()
        self._own_splits = splitter.from_finer_inventories(shared)
        self._sources = self._tables["inventory"].select(SOURCE_COLUMNS).unique()
        self._sources_at: dict[Place, list[int]] = defaultdict(list)
        for position, (dataset, *where) in enumerate(self._sources.iter_rows()):
            place = place_of(*where)
            for part in splitter.places_under(place, self._own_splits.get((dataset, place))):
                self._sources_at[part].append(position)

    def preview(self, rules: UnsavedRules) -> Preview:
        """`rules` has the columns of an assignments file, as a frame, a file, or a dictionary for each row.

        They count as the project's own, and replace any of its own that have the same conditions. Raises InputError
        for a rule that a build would refuse.
        """
        unsaved, flags = self._read(rules)
        same = [conditions(rule) for rule in unsaved.iter_rows(named=True)]
        return self._preview(unsaved, lambda saved: conditions(saved) in same, flags)

    def preview_review(self, source: Source, choices: Sequence[Choice]) -> Preview:
        """These choices take the place of all that reviewers have given this source."""
        unsaved = unsaved_rules(source, choices)
        return self._preview(unsaved, lambda saved: saved["layer"] == REVIEWED and source_of(saved).key == source.key)

    def _preview(
        self, unsaved: pl.DataFrame, replaces: Callable[[RuleRow], bool], flags: Sequence[Flag] = ()
    ) -> Preview:
        if unusable := next(unusable_profiles(unsaved, self._tables["profiles"]), None):
            raise InputError(unusable.source_file, unusable.message, unusable.location)
        saved = self._rulebook.assignments
        is_replaced = pl.Series(map(replaces, saved.to_dicts()), dtype=pl.Boolean)
        rulebook = self._with_rules(saved.filter(~is_replaced), unsaved)
        inventory = self._rows_reached_by(Rules(pl.concat([saved.filter(is_replaced), unsaved], how="diagonal")))
        reported = _of_sources(self._tables["reported_compounds"], inventory, _SOURCE_YEAR[:-1])
        after, idle = match_sources([inventory], reported, self._own_splits, rulebook)
        before = _of_sources(self._tables["source_profiles"], inventory, INPUT_KEY)
        changed = _of_sources(inventory, _differing(before, after), INPUT_KEY)
        # Rows that repeat a source are added together in the result, so all of them are wanted.
        sides = (self._figures(_of_sources(one, changed, _SOURCE_YEAR), rulebook) for one in (before, after))
        own = [*flags, *(flag for flag in idle if flag.subject in set(unsaved["assignment_id"]))]
        return Preview(_compared(*sides), flag_frame(("assignments", flag) for flag in own), after)

    def _read(self, rules: UnsavedRules) -> tuple[pl.DataFrame, list[Flag]]:
        with tempfile.TemporaryDirectory() as scratch:
            path = as_file(_as_frame(rules), Path(scratch, "unsaved.csv"))
            reader = ReferenceReader(self._project, load_settings(self._project), only=path)
            return read_assignments(reader, self._tables["sectors"], self._tables["profiles"]), reader.flags

    def _with_rules(self, kept: pl.DataFrame, unsaved: pl.DataFrame) -> Rulebook:
        rulebook = replace(self._rulebook, assignments=pl.concat([kept, unsaved], how="diagonal"))
        # An older release lacks some of today's columns.
        profiles = pl.concat([pl.DataFrame(schema=PROFILES.dtypes), self._tables["profiles"]], how="diagonal_relaxed")
        shares = rulebook.profile_species
        compounds = profiles.filter(report=REPORTED)["profile_id"].str.strip_prefix(f"{REPORTED}:").to_list()
        # A release has a profile without its reported or banned compounds only where a saved rule names that profile.
        further = further_profiles(profiles, compounds, unsaved["profile_id"].drop_nulls().to_list(), self._bans)
        if (further := further.join(profiles, on="profile_id", how="anti")).height:
            shares = pl.concat([shares, further_shares(further, shares, self._tables["species"])])
        return replace(rulebook, profile_species=shares)

    def _rows_reached_by(self, rules: Rules) -> pl.DataFrame:
        """The inventory's rows that one of the rules may fit, as a whole or in one of their parts."""
        positions = {one for place, sources in self._sources_at.items() if rules.may_fit(place) for one in sources}
        sources = self._sources.select(pl.all().gather(pl.Series(sorted(positions), dtype=pl.Int64)))
        return _of_sources(self._tables["inventory"], sources, SOURCE_COLUMNS)

    def _figures(self, source_profiles: pl.DataFrame, rulebook: Rulebook) -> pl.DataFrame:
        shares = _of_sources(rulebook.profile_species, source_profiles, ["profile_id"])
        tables = self._tables | {"source_profiles": source_profiles, "profile_species": shares}
        build = MemoryBuild(self._project, self._steps, results={name: Result(rows) for name, rows in tables.items()})
        build.make(*_MODELS, checked=False)
        with build.connect(_MODELS) as connection:
            return pl.DataFrame(connection.sql(_FIGURES))


def _as_frame(rules: UnsavedRules) -> FrameOrFile:
    """Rules that are only being tried need no reason, and count as proxies unless they say otherwise."""
    if isinstance(rules, Mapping):
        return _as_frame([rules])
    if not isinstance(rules, list):
        return rules
    if not rules:
        raise ValueError("Give at least one rule.")
    rows = [
        {"assignment": "proxy" if row.get("profile_id") else "unassigned", "reason": "Not saved yet."}
        | {name: str(value) for name, value in row.items() if value is not None}
        for row in rules
    ]
    return pl.DataFrame(rows, infer_schema_length=None)


def _of_sources(rows: pl.DataFrame, wanted: pl.DataFrame, columns: Sequence[str]) -> pl.DataFrame:
    return rows.join(wanted, on=columns, how="semi", nulls_equal=True, maintain_order="left")


def _differing(before: pl.DataFrame, after: pl.DataFrame) -> pl.DataFrame:
    """The portions that only one of the two has."""
    portion = [*INPUT_KEY, "profile_id", "weight_fraction"]
    both = pl.concat(one.select(portion) for one in (before, after))
    return both.filter(both.is_unique())


def _compared(before: pl.DataFrame, after: pl.DataFrame) -> pl.DataFrame:
    old, new = (
        frame.rename({name: f"{side}_{name}" for name in MEASURES})
        for side, frame in (("before", before), ("after", after))
    )
    columns = []
    for name in MEASURES:
        first, second = (pl.col(f"{side}_{name}").fill_null(0) for side in ("before", "after"))
        columns += [first, second, (second - first).alias(f"change_{name}")]
    return old.join(new, on=_KEY, how="full", coalesce=True, nulls_equal=True).select(*_KEY, *columns).sort(_KEY)
