"""Steps that load the SPECIATE library, if the build has one."""

from collections.abc import Iterator

import polars as pl

from vocflow.engine.step import Build, Result, Step
from vocflow.flags import Code, Flag
from vocflow.libraries.speciate.files import fetched_speciate, speciate_folder
from vocflow.libraries.speciate.library import read_library, read_synonyms
from vocflow.libraries.speciate.mechanisms import read_mechanisms
from vocflow.libraries.speciate.species import join_registry, synonyms_of
from vocflow.schemas.profiles import PROFILE_CELLS, PROFILES
from vocflow.schemas.species import MECHANISM_SPECIES, REGISTRY, SPECIATE_SPECIES
from vocflow.schemas.table import DataType
from vocflow.steps import watching

_PROFILE = {name: dtype for name, dtype in PROFILES.dtypes.items() if name not in ("reported_total_pct", "status")}
_SYNONYM: dict[str, DataType] = {"name": pl.String, "species_id": pl.String}
_CELL = {
    name: dtype
    for name, dtype in PROFILE_CELLS.dtypes.items()
    if name not in ("species", "upper_limit_pct", "page", "box")
}


def speciate_steps() -> Iterator[Step]:
    yield Step(
        SPECIATE_SPECIES,
        "extracted",
        _load,
        ("registry", "species_names"),
        (Code.ASSUMED_ENCODING,),
        (watching.speciate,),
    )
    yield Step(MECHANISM_SPECIES, "extracted", _mechanisms, watches=(watching.speciate,))


def _mechanisms(build: Build) -> Result:
    """From the SPECIATE folder, or else as fetched."""
    own = read_mechanisms(speciate_folder(build.project, build.speciate), build.settings)
    return Result(own if own.height else read_mechanisms(fetched_speciate(build.project), build.settings))


def from_speciate(build: Build, part: str) -> pl.DataFrame:
    """The library's `profiles`, `cells`, added `species` or `synonyms`. Without it they have no rows."""
    return build.staged(SPECIATE_SPECIES.name).read_extra(part)


def _load(build: Build) -> Result:
    parts = {"profiles": _PROFILE, "cells": _CELL, "species": REGISTRY.dtypes, "synonyms": _SYNONYM}
    folder = speciate_folder(build.project, build.speciate)
    if folder is None:
        empty = {name: pl.DataFrame(schema=schema) for name, schema in parts.items()}
        return Result(pl.DataFrame(schema=SPECIATE_SPECIES.dtypes), extras=empty)
    flags: list[Flag] = []
    library = read_library(folder, build.settings, fetched_speciate(build.project), flags)
    joined, added = join_registry(library.species, build.read("registry"), build.read("species_names"))
    cells = library.weights.join(
        joined.select("speciate_id", "species_id", "printed_name"), on="speciate_id", how="left", maintain_order="left"
    )
    synonyms = synonyms_of(joined, read_synonyms((folder, fetched_speciate(build.project)), build.settings))
    frames = {"profiles": library.profiles, "cells": cells, "species": added, "synonyms": synonyms}
    return Result(joined, flags, extras={name: _in_full(frames[name], schema) for name, schema in parts.items()})


def _in_full(frame: pl.DataFrame, schema: dict[str, DataType]) -> pl.DataFrame:
    """The columns that only a report's table fills are empty."""
    return frame.select(
        (pl.col(name) if name in frame else pl.lit(None)).cast(dtype).alias(name) for name, dtype in schema.items()
    )
