"""Steps that read the project's settings and reference files."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import polars as pl

from vocflow.engine.step import Build, Result, Step
from vocflow.files.text import read_text
from vocflow.flags import Code, Flag
from vocflow.reference.assignments import read_assignments, unusable_profiles
from vocflow.reference.blind_spots import read_blind_spots
from vocflow.reference.flow_synonyms import read_flow_synonyms
from vocflow.reference.limits import read_developed_countries, read_limits
from vocflow.reference.not_nmvoc import read_not_nmvoc
from vocflow.reference.origins import read_carbon_origins
from vocflow.reference.parts import read_parts
from vocflow.reference.profiles import read_declared_profiles
from vocflow.reference.registry import read_registry, read_species_names
from vocflow.reference.sectors import read_sectors
from vocflow.schemas.balances import FLOW_SYNONYMS
from vocflow.schemas.inventories import ASSIGNMENTS, CARBON_ORIGINS, SECTOR_PARTS, SECTORS
from vocflow.schemas.profiles import BLIND_SPOTS, DECLARED_PROFILES
from vocflow.schemas.results import SETTINGS
from vocflow.schemas.species import DEVELOPED_COUNTRIES, NOT_NMVOC_NAMES, REGISTRY, SPECIES_LIMITS, SPECIES_NAMES
from vocflow.schemas.table import Table
from vocflow.steps.watching import decisions, references

_LAYER = "reference"


def reference_steps() -> Iterator[Step]:
    yield Step(SETTINGS, _LAYER, _settings)
    yield _reading(REGISTRY, "species", read_registry)
    yield _reading(SPECIES_NAMES, "synonyms", read_species_names, "registry")
    yield _reading(NOT_NMVOC_NAMES, "not_nmvoc", read_not_nmvoc)
    yield _reading(BLIND_SPOTS, "blind_spots", read_blind_spots)
    yield _reading(DEVELOPED_COUNTRIES, "developed_countries", read_developed_countries)
    yield _reading(DECLARED_PROFILES, "profiles", read_declared_profiles)
    yield _reading(SECTORS, "sectors", read_sectors)
    yield _reading(SECTOR_PARTS, "parts", read_parts, "sectors")
    yield _reading(CARBON_ORIGINS, "carbon_origins", read_carbon_origins, "sectors")
    yield replace(_reading(SPECIES_LIMITS, "limits", read_limits, "species", "species_names"), layer="validated")
    yield replace(
        _reading(FLOW_SYNONYMS, "flow_synonyms", read_flow_synonyms, "carbon_contents", "species"), layer="factors"
    )
    finds = (Code.UNUSABLE_PROFILE, Code.PROFILE_FALLBACK, Code.ASSUMED_ENCODING)
    watches = references("assignments"), decisions
    yield Step(ASSIGNMENTS, "profiles", _assignments, ("sectors", "profiles"), finds, watches)


def _reading(table: Table, kind: str, read: Callable[..., pl.DataFrame], *inputs: str) -> Step:
    """The step that reads the reference files of one kind."""

    def make(build: Build) -> Result:
        reader = build.references()
        return Result(read(reader, *map(build.read, inputs)), reader.flags)

    return Step(table, _LAYER, make, inputs, (Code.ASSUMED_ENCODING,), (references(kind),))


def encoding_flags(build: Build, label: str) -> list[Flag]:
    """The flags on a declaration's encoding. It was first read when the steps were planned, with nowhere to flag."""
    path = build.project.find(label)
    return read_text(path, label, build.settings.options_for(path).encoding).flags if path else []


def not_nmvoc(build: Build) -> list[str]:
    return build.read(SPECIES_LIMITS.name).filter(~pl.col("is_nmvoc"))["species_id"].to_list()


def _settings(build: Build) -> Result:
    return Result(pl.DataFrame([build.settings.model_dump(include=set(SETTINGS.dtypes))]))


def _assignments(build: Build) -> Result:
    reader = build.references()
    assignments = read_assignments(reader, build.read("sectors"), build.read("profiles"))
    return Result(assignments, [*reader.flags, *unusable_profiles(assignments, build.read("profiles"))])
