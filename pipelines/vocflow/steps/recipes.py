"""A step for each recipe file."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from functools import cache, partial

import polars as pl

from vocflow.engine.step import Build, Result, Step
from vocflow.errors import InputError
from vocflow.files.declarations import load_declaration
from vocflow.files.hashing import digest
from vocflow.flags import Code, Flag
from vocflow.project import Project
from vocflow.recipes.deriving import Deriver
from vocflow.recipes.spec import RecipeFile
from vocflow.schemas.profiles import RECIPE_PARTS
from vocflow.settings import load_settings
from vocflow.speciation.profiles import fractions_of
from vocflow.steps.reference import encoding_flags, not_nmvoc
from vocflow.steps.watching import one_file
from vocflow.warehouse.catalogue import MATERIAL_TABLES, SPECIES_TABLES, Catalogue, UnknownNameError, unknown_profile

_LAYER = "profiles"


def recipe_steps(project: Project) -> Iterator[tuple[str, Step]]:
    """Each step with its file's label. The last gathers the others."""
    files, settings = {}, load_settings(project)
    for path in project.files("assets/recipes"):
        label = project.label(path)
        if path.suffix not in (".yaml", ".yml") or not re.fullmatch(r"[a-z][a-z0-9_]*", path.stem):
            raise InputError(label, "it cannot be a recipe. Name it in lower-case letters, digits and _, then .yaml.")
        files[path.stem] = label, load_declaration(RecipeFile, path, label, settings.options_for(path).encoding)
    for name, (label, file) in files.items():
        others = sorted({one.partition(":")[0] for one in file.profiles_used()} & files.keys() - {name})
        tables, recipes = _tables_read(file), tuple(map(_table_name, others))
        table = replace(RECIPE_PARTS, name=_table_name(name), description=f"The parts of the profiles in {label}.")
        make = partial(_derive, name, label, file, tables, recipes)
        reads = (*tables, *recipes, "profile_cells", "settings", "species_limits")
        finds, declaration = (Code.METHOD_LIMIT, Code.ASSUMED_ENCODING), digest(file.model_dump_json())
        yield label, Step(replace(table, published=False), _LAYER, make, reads, finds, (one_file(label),), declaration)
    names = tuple(map(_table_name, files))
    yield "assets/recipes", Step(RECIPE_PARTS, _LAYER, partial(_gather, names), names)


def _table_name(name: str) -> str:
    return f"{name}_recipes"


def _tables_read(file: RecipeFile) -> tuple[str, ...]:
    tables = list(SPECIES_TABLES)
    for recipe in file.profiles:
        tables += [recipe.table.name] if recipe.table else []
        tables += MATERIAL_TABLES if recipe.material else []
        tables += ["activity_coefficients"] if recipe.headspace else []
    tables += ["blind_spots"] if any(one.completed_from for one in file.all_ingredients()) else []
    return tuple(dict.fromkeys(tables))


def _gather(names: Sequence[str], build: Build) -> Result:
    return Result(pl.concat([pl.DataFrame(schema=RECIPE_PARTS.dtypes), *map(build.read, names)]))


def _derive(
    name: str, label: str, file: RecipeFile, tables: Sequence[str], recipes: Sequence[str], build: Build
) -> Result:
    shares = pl.concat(
        [
            build.read("profile_cells").select("profile_id", "species_id", "reported_pct"),
            _gather(recipes, build).frame.select(
                "profile_id", "species_id", reported_pct=100 * pl.col("mass_fraction")
            ),
        ]
    )
    rows = []
    with build.connect(tables) as connection:
        deriver = Deriver(
            name,
            file,
            Catalogue(connection),
            cache(partial(_profile, shares, build.settings.profile_quarantine_points, not_nmvoc(build))),
        )
        for profile_id, recipe in deriver.recipes.items():
            place = f"profile {recipe.id}"
            try:
                parts = deriver.derive(profile_id)
            except ValueError as error:
                if file.optional and isinstance(error, UnknownNameError):
                    continue
                raise InputError.from_cause(label, error, place) from None
            about = {"profile_id": profile_id, "name": recipe.name, "reason": recipe.reason}
            rows += [
                asdict(part)
                | about
                | {"route": " > ".join(part.route) or None, "mass_fraction": min(part.mass_fraction, 1)}
                | {"table_name": recipe.table and recipe.table.name, "source_file": label, "location": place}
                for part in parts
            ]
    flags = [
        Flag(Code.METHOD_LIMIT, profile_id, warning, label, f"profile {deriver.recipes[profile_id].id}")
        for profile_id, warnings in deriver.warnings.items()
        for warning in warnings
    ]
    return Result(pl.DataFrame(rows, schema=RECIPE_PARTS.dtypes), [*flags, *encoding_flags(build, label)])


def _profile(
    shares: pl.DataFrame, quarantine_points: float, excluded: Sequence[str], profile_id: str
) -> Mapping[str, float]:
    cells = shares.filter(profile_id=profile_id)
    if not cells.height:
        raise unknown_profile(profile_id, shares["profile_id"].unique().to_list())
    return fractions_of(cells, quarantine_points, excluded)
