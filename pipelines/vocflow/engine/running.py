"""Running one step: make its table, stage it, check it, and record it if it passes."""

import uuid
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import polars as pl

from vocflow.engine.checking import check_table
from vocflow.engine.freshness import InputStamps, is_current
from vocflow.engine.materialising import stage_model
from vocflow.engine.models import Model
from vocflow.engine.staging import WHOLE, Receipt, Stamp
from vocflow.engine.step import Build, Result, Step, upstream
from vocflow.errors import InputError
from vocflow.files.hashing import digest
from vocflow.flags import Code, Flag, Severity
from vocflow.schemas.results import QUALITY_FLAGS


@dataclass(frozen=True)
class Outcome:
    step: Step
    rows: int | None
    """The number of rows, or None for a view of the inventory's years, whose rows are not counted."""
    flags: list[Flag]
    is_reused: bool = False
    changed_years: tuple[str, ...] = ()
    """The years whose content is new, whether or not they were asked for."""

    @property
    def errors(self) -> list[Flag]:
        return [flag for flag in self.flags if flag.code.severity is Severity.ERROR]


@dataclass(frozen=True)
class _Made:
    """What has been staged, and is still to be checked."""

    stamps: dict[str, Stamp]
    is_reusable: bool = True
    flags: Sequence[Flag] = ()
    by_products: Sequence[str] = ()


def run_step(step: Step, build: Build) -> Outcome:
    """Only what is out of date is rebuilt. That may include years that were not asked for, so the years agree."""
    build = replace(build, reader=step)
    staged, keys = build.staged(step.name), InputStamps(step, build)
    if (receipt := staged.receipt()) and receipt.is_reusable and receipt.key == keys.key():
        return as_staged(step, build)
    before = {partition: stamp.content for partition, stamp in (staged.manifest() or {}).items()}
    # Only a table with years of its own, and not those of its inputs, is told which were asked for.
    if keys.years is not None or not step.table.by_year:
        build = replace(build, years=None)
    made = (
        _stage_model(step.make, build, keys)
        if isinstance(step.make, Model)
        else _stage_frame(step, step.make(build), build, keys)
    )
    if step.table.by_year and staged.has_rows():
        with build.connect([]) as connection:
            staged.join_partitions(connection)

    rows, failures = check_table(step, build)
    changed = (year for year, stamp in made.stamps.items() if year != WHOLE and before.get(year) != stamp.content)
    outcome = Outcome(step, rows, list(dict.fromkeys([*made.flags, *failures])), changed_years=tuple(changed))
    flags = flag_frame((step.name, flag) for flag in outcome.flags)
    by_products = digest(*made.by_products, staged.write_extra("flags", flags))
    if not outcome.errors:
        # A file that changed while it was read may have been read in either state.
        is_steady = keys.key() == InputStamps(step, build).key()
        staged.record(made.stamps, Receipt(keys.key() if is_steady else "", rows, made.is_reusable, by_products))
    return outcome


def stage(build: Build, *tables: str) -> None:
    """Run the steps that these tables need, or else all steps, without Dagster."""
    needed = upstream(build.steps, *(tables or build.steps))
    for step in build.steps.values():
        is_due = step.name in needed and not is_current(step, build, reusable=True)
        if is_due and (errors := run_step(step, build).errors):
            raise InputError(step.name, "\n".join(map(str, errors)))


def as_staged(step: Step, build: Build) -> Outcome:
    """The outcome of a step whose table is current, and so need not run."""
    staged = build.staged(step.name)
    found = staged.read_extra("flags").drop("severity", "table_name").iter_rows()
    receipt = staged.receipt()
    flags = [Flag(Code[code.upper()], *texts, years=tuple(years)) for code, *texts, years in found]  # type: ignore[misc]
    return Outcome(step, receipt.rows if receipt else None, flags, is_reused=True)


def _stage_frame(step: Step, result: Result, build: Build, keys: InputStamps) -> _Made:
    staged, frame = build.staged(step.name), step.table.conform(result.frame)
    staged.withdraw(keep=())
    staged.write_extra("columns", frame.clear())
    by_products = [staged.write_extra(name, extra) for name, extra in result.extras.items()]
    # A year of the inputs that gives no rows is built all the same.
    stamps = {year: Stamp(keys.stamp(year), "") for year in keys.years or ()}
    for partition in map(str, frame["year"].unique().sort()) if step.table.by_year else [WHOLE]:
        rows = frame if partition == WHOLE else frame.filter(year=int(partition))
        stamps[partition] = Stamp(keys.stamp(partition), staged.write(partition, rows), rows.height)
    return _Made(stamps, result.is_reusable, result.flags, by_products)


def _stage_model(model: Model, build: Build, keys: InputStamps) -> _Made:
    """A query gives the same rows for the same key, so its key stands for its content, and such years are kept."""
    staged = build.staged(model.name)
    chance = uuid.uuid4().hex if model.is_volatile and not model.is_view else ""
    partitions = (keys.years or []) if model.by_year else [WHOLE]
    stamps = {partition: Stamp(key := keys.stamp(partition), key + chance) for partition in partitions}
    is_intact = bool((receipt := staged.receipt()) and receipt.key and staged.has_rows())
    before = (staged.manifest() or {}) if is_intact and model.by_year else {}
    kept = [year for year, stamp in before.items() if stamp == stamps.get(year)]
    stage_model(model, build, partitions, kept)
    return _Made(stamps, is_reusable=not chance)


def flag_frame(flags: Iterable[tuple[str, Flag]]) -> pl.DataFrame:
    """Rows of quality_flags, from pairs of a table's name and a flag on it."""
    rows = [
        (
            str(flag.code.severity),
            str(flag.code),
            table,
            flag.subject,
            flag.message,
            flag.source_file,
            flag.location,
            list(flag.years),
        )
        for table, flag in flags
    ]
    return pl.DataFrame(rows, schema=QUALITY_FLAGS.dtypes, orient="row")
