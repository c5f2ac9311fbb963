"""Every step of a project's build, from its declarations."""

import difflib
import graphlib
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial

import polars as pl

from vocflow.engine.freshness import watched_files
from vocflow.engine.models import Model, load_model
from vocflow.engine.step import Build, Result, Step, depends_on
from vocflow.errors import InputError
from vocflow.files.hashing import digest, file_hash
from vocflow.libraries.catalogue import RECORD, read_record
from vocflow.project import LIBRARIES, Project
from vocflow.schemas.results import FETCHED_FILES, INPUT_FILES, MODEL_TABLES, QUALITY_FLAGS, WAREHOUSE_INFO
from vocflow.schemas.table import Table
from vocflow.settings import SETTINGS_FILE
from vocflow.steps import watching
from vocflow.steps.balances import balance_steps
from vocflow.steps.inventories import inventory_steps
from vocflow.steps.matching import matching_step
from vocflow.steps.mechanisms import mechanism_steps
from vocflow.steps.recipes import recipe_steps
from vocflow.steps.reference import reference_steps
from vocflow.steps.reports import gather, load_sources, report_steps, table_steps
from vocflow.steps.reviews import review_steps
from vocflow.steps.speciate import speciate_steps
from vocflow.steps.speciation import speciation_steps

WAREHOUSE, REPORT = "warehouse", "report"
# A model is shown in the last layer that it reads from, so that the UI's groups run one way.
_LAYER_AFTER = {"quality_flags": "published", "flows": "balances", "inventory": "speciated", "profiles": "profiles"}
_MODEL_LAYER = "factors"
_RESERVED = (WAREHOUSE, REPORT, WAREHOUSE_INFO.name, INPUT_FILES.name, FETCHED_FILES.name, QUALITY_FLAGS.name)


def current_plan(project: Project) -> dict[str, Step]:
    """The plan, made again only when a declaration has changed. Callers must not alter it."""
    return _plan_of(project, declarations_hash(project))


@lru_cache(maxsize=4)
def _plan_of(project: Project, _: str) -> dict[str, Step]:
    return plan_steps(project)


def declarations_hash(project: Project) -> str:
    """A hash of what the Dagster definitions are made from: declarations, settings and the reports' names."""
    paths = [path for kind in ("sources", "recipes", "models") for path in project.files(f"assets/{kind}")]
    paths += [path] if (path := project.root / SETTINGS_FILE).is_file() else []
    reports = [*project.files("raw/reports"), *project.visible_files(project.root / LIBRARIES)]
    return digest(*(f"{path} {file_hash(path)}" for path in paths), *map(str, reports))


def plan_steps(project: Project) -> dict[str, Step]:
    """The project's steps by table name, each after those that make its inputs."""
    sources = load_sources(project)
    specs = list(sources.values())
    all_specs = digest(*(spec.model_dump_json() for spec in specs))
    from_specs = [
        replace(step, watches=(*step.watches, watching.SOURCES), declaration=all_specs)
        for step in (*report_steps(specs), *speciation_steps(specs))
    ]
    fixed = (
        *reference_steps(),
        *speciate_steps(),
        *from_specs,
        *inventory_steps(),
        matching_step(),
        *mechanism_steps(),
        *balance_steps(),
        *review_steps(),
    )
    steps = {step.name: step for step in fixed}
    recipes = list(recipe_steps(project))
    declared = [(label, step) for label, source in sources.items() for step in table_steps(label, source)]
    for label, step in (*declared, *recipes, *_model_steps(project)):
        if step.name in steps or step.name in _RESERVED:
            raise InputError(label, f'there is already a table called "{step.name}". Choose another name.')
        steps[step.name] = step

    record = watching.one_file(RECORD)
    of_steps = dict.fromkeys(watch for step in steps.values() for watch in step.watches)
    watches = (*of_steps, watching.REFERENCES, watching.MODELS, record)
    steps[INPUT_FILES.name] = Step(INPUT_FILES, "published", _input_files, ("inventory_years",), watches=watches)
    steps[FETCHED_FILES.name] = Step(FETCHED_FILES, "published", _fetched_files, (INPUT_FILES.name,), watches=(record,))
    checked = tuple(name for name in steps if not depends_on(steps, name, QUALITY_FLAGS.name))
    steps[QUALITY_FLAGS.name] = Step(QUALITY_FLAGS, "published", partial(gather, "flags", checked), checked)
    for step in steps.values():
        if isinstance(step.make, Model):
            _check_inputs(step.make, steps)
            layers = (layer for table, layer in _LAYER_AFTER.items() if depends_on(steps, step.name, table))
            steps[step.name] = replace(step, layer=next(layers, _MODEL_LAYER))
    for label, step in recipes:
        if missing := [name for name in step.inputs if name not in steps]:
            raise InputError(label, f'there is no table "{missing[0]}". Name a table of a source spec.')
    return _in_order(steps)


def input_hashes(build: Build) -> dict[str, str]:
    """The SHA-256 of every file that the build reads, by its label."""
    hashes: dict[str, str] = {}
    for path in dict.fromkeys(watched_files(build.steps[INPUT_FILES.name], build)):
        label = build.project.label(path)
        # Files outside raw/ and assets/ go by their names, which two can share.
        hashes[path.as_posix() if label in hashes else label] = file_hash(path)
    return dict(sorted(hashes.items()))


def _input_files(build: Build) -> Result:
    read = pl.DataFrame(list(input_hashes(build).items()), schema=("source_file", "sha256"), orient="row")
    kept = build.read("inventory_years").filter("is_kept").group_by("source_file", "sha256", maintain_order=True)
    return Result(pl.concat([read, kept.agg(kept_years="year")], how="diagonal"))


def _fetched_files(build: Build) -> Result:
    read = set(build.read(INPUT_FILES.name).select("source_file", "sha256").iter_rows())
    record = read_record(build.project).items()
    rows = [{"source_file": label, **one.model_dump()} for label, one in record if (label, one.sha256) in read]
    return Result(pl.DataFrame(rows, schema=FETCHED_FILES.dtypes))


def _model_steps(project: Project) -> Iterator[tuple[str, Step]]:
    for path in project.files("assets/models"):
        model = load_model(path, project.label(path), project.root)
        table = replace(MODEL_TABLES.get(model.name) or Table(model.name, model.description, ()), by_year=model.by_year)
        watches = (watching.read_by(model),) if model.files else ()
        yield model.label, Step(table, _MODEL_LAYER, model, model.inputs, (), watches, digest(model.text))


def _check_inputs(model: Model, steps: dict[str, Step]) -> None:
    published = [name for name, step in steps.items() if step.table.published]
    for name in model.inputs:
        if name not in published:
            close = difflib.get_close_matches(name, published, n=1)
            remedy = f'Did you mean "{close[0]}"?' if close else "Read a table of the warehouse, or another model."
            raise InputError(model.label, f'there is no table "{name}". {remedy}')
    if model.by_year and not any(steps[name].table.by_year for name in model.inputs):
        raise InputError(model.label, 'none of its inputs is partitioned by year. Remove "partitioned: year".')


def _in_order(steps: dict[str, Step]) -> dict[str, Step]:
    try:
        order = graphlib.TopologicalSorter({name: step.inputs for name, step in steps.items()}).static_order()
        return {name: steps[name] for name in order}
    except graphlib.CycleError as error:
        cycle = " -> ".join(error.args[1])
        raise InputError("assets", f"these read each other in a circle: {cycle}. Break it.") from None
