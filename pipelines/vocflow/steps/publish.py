"""The last step: publish what is staged, if all of it is current and has passed its checks."""

from dataclasses import replace

from vocflow.engine.freshness import build_key, is_current
from vocflow.engine.models import Model
from vocflow.engine.step import Build, Step, free_query_memory
from vocflow.errors import InputError
from vocflow.flags import Code, year_ranges
from vocflow.inputs import Inputs
from vocflow.schemas.inventories import INPUT_KEY
from vocflow.steps.last_release import ReleaseContents
from vocflow.steps.plan import WAREHOUSE
from vocflow.warehouse.publishing import Source, write_warehouse
from vocflow.warehouse.releases import Release, Releases
from vocflow.warehouse.sql import identifier


def publish_build(build: Build, as_draft: bool = False) -> Release:
    """Dagster lets any asset be launched alone, so this does not rely on the other steps having run before it."""
    releases = Releases(build.project)
    with releases.lock():
        key = _checked_key(build)
        release = releases.with_key(key)
        if release is None:
            release = _new_release(key, build)
            free_query_memory()
            sources = _sources(build)
            contents = ReleaseContents.of(build, sources)
            with releases.adding(release) as path:
                write_warehouse(sources, path, release, contents.earlier(releases))
                if _checked_key(build) != key:
                    raise InputError(WAREHOUSE, "another build changed the staged tables. Build again.")
            contents.record(releases, release)
        Inputs(tuple(build.inventories), build.speciate).remember(build.project)
        if as_draft:
            releases.hold_as_draft(release)
        else:
            releases.make_current(release)
    return release


def is_up_to_date(build: Build, as_draft: bool = False) -> bool:
    """Whether a build would change nothing."""
    releases = Releases(build.project)
    draft = releases.draft()
    release = draft if draft and as_draft else None if draft else releases.current()
    return (
        release is not None
        and all(is_current(step, build, reusable=True) for step in build.steps.values())
        and release.key == build_key(build)
    )


def _new_release(key: str, build: Build) -> Release:
    inputs = {
        f"{label} as kept for {year_ranges(kept)}" if kept else label: sha256 or "unknown"
        for label, sha256, kept in build.read("input_files").iter_rows()
    }
    is_partial = build.read("quality_flags")["code"].is_in([str(Code.KEPT_YEAR), str(Code.UNBUILT_YEAR)]).any()
    return replace(Release.new(key, inputs, build.settings.model_dump(mode="json")), is_partial=is_partial)


def _checked_key(build: Build) -> str:
    for step in build.steps.values():
        if not is_current(step, build):
            problem = f"{step.name} is not built, has failed a check, or is older than its inputs. Run the whole build."
            raise InputError(WAREHOUSE, problem)
    return build_key(build)


def _sources(build: Build) -> list[Source]:
    return [_source(step, build) for step in build.steps.values() if step.table.published]


def _source(step: Step, build: Build) -> Source:
    receipt, model = build.staged(step.name).receipt(), step.make
    rows = receipt.rows if receipt else None
    if isinstance(model, Model) and (
        model.is_view or (model.may_be_view and (rows or 0) > build.settings.max_stored_rows)
    ):
        return Source(step.table, model.sql, is_view=True)
    # Every year that is staged is published, whichever years this build was asked for.
    *inputs, (_, select) = replace(build, years=None).selects([step.name]).items()
    named = ", ".join(f"{identifier(name)} as not materialized (\n{sql}\n)" for name, sql in inputs)
    source = Source(step.table, f"with {named} select * from (\n{select}\n)" if inputs else select, rows=rows)
    is_by_input_row = set(INPUT_KEY) < set(step.table.key)
    return replace(source, patch_by=INPUT_KEY) if is_by_input_row and source.is_long else source
