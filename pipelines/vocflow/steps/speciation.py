"""Steps that turn extracted cells into species, profiles and factors."""

from collections.abc import Iterator, Sequence
from functools import partial

import polars as pl

from vocflow.engine.step import Build, Result, Step
from vocflow.flags import Code
from vocflow.reference.assignments import named_profiles
from vocflow.reference.not_nmvoc import NotNmvoc
from vocflow.schemas.profiles import (
    FACTOR_CELLS,
    PRINTED_SHARES,
    PROFILE_CELLS,
    PROFILE_COVERAGE,
    PROFILE_SPECIES,
    PROFILES,
    REACTIVITY_FACTORS,
    SCALES,
)
from vocflow.schemas.species import FORMULAS, PRINTED_NAMES, SPECIES, STRUCTURE_POCPS
from vocflow.source_spec import SourceSpec
from vocflow.speciation.bans import Bans
from vocflow.speciation.bases import shares_by_mass
from vocflow.speciation.cells import declared_scales, formula_cells, scale_cells
from vocflow.speciation.coverage import profile_coverage
from vocflow.speciation.everyday import EVERYDAY_NAMES, PETROLEUM_PRODUCTS
from vocflow.speciation.factors import choose_factors, reactivity_factors
from vocflow.speciation.formulas import judge_formulas
from vocflow.speciation.names import Resolver, all_species, resolve_names, with_species
from vocflow.speciation.printed_shares import SPECIES as SPECIES_ROW
from vocflow.speciation.printed_shares import printed_shares, sort_rows
from vocflow.speciation.profiles import grade_profiles, normalise_profiles, reported_profiles
from vocflow.speciation.reported import further_profiles, further_shares, reported_names
from vocflow.speciation.structures import structure_pocps
from vocflow.steps.reference import not_nmvoc
from vocflow.steps.speciate import from_speciate
from vocflow.steps.watching import decisions, references

_LAYER = "validated"
_OF_COVERAGE = ("profile_species", "species", "blind_spots")
_OF_STRUCTURES = ("speciate_species", "species", "reactivity_factors")


def speciation_steps(sources: Sequence[SourceSpec]) -> Iterator[Step]:
    printed = ("printed_shares", "declared_profiles")
    shares = ("profile_cells", "recipe_parts")
    registry = ("registry", "speciate_species")
    yield Step(
        PRINTED_SHARES,
        _LAYER,
        partial(_printed_shares, sources),
        ("report_cells", "not_nmvoc_names"),
        (Code.DOUBTFUL_VALUE,),
    )
    lists = (lambda _: [EVERYDAY_NAMES, PETROLEUM_PRODUCTS],)
    yield Step(PRINTED_NAMES, _LAYER, _printed_names, (*printed, *registry, "species_names"), watches=lists)
    yield Step(FORMULAS, _LAYER, partial(_formulas, sources), ("report_cells",))
    yield Step(SPECIES, _LAYER, _species, (*registry, "printed_names", "formulas"))
    yield Step(
        PROFILE_CELLS,
        _LAYER,
        partial(_profile_cells, sources),
        (*printed, "speciate_species", "printed_names", "species", "settings"),
        (Code.PRINTED_TOTAL, Code.ASSUMED_BASIS),
    )
    yield Step(
        PROFILES,
        "profiles",
        partial(_profiles, sources),
        (*shares, *printed, "speciate_species", "reports", "settings", "species_limits", "species_names"),
        watches=(references("assignments"), decisions),
    )
    yield Step(PROFILE_SPECIES, "profiles", _profile_species, (*shares, "profiles", "species", "species_limits"))
    yield Step(PROFILE_COVERAGE, "profiles", _profile_coverage, _OF_COVERAGE)
    yield Step(SCALES, _LAYER, partial(_scales, sources), ("reports",))
    yield Step(FACTOR_CELLS, _LAYER, partial(_factor_cells, sources), ("report_cells", "printed_names", "species"))
    yield Step(REACTIVITY_FACTORS, _LAYER, _reactivity_factors, ("factor_cells", "species"))
    yield Step(STRUCTURE_POCPS, "factors", _structure_pocps, _OF_STRUCTURES)


def _with_declared(cells: pl.DataFrame, build: Build) -> pl.DataFrame:
    return pl.concat([cells, build.read("declared_profiles")], how="diagonal")


def _registry(build: Build) -> pl.DataFrame:
    return pl.concat([build.read("registry"), from_speciate(build, "species")])


def _printed_shares(sources: Sequence[SourceSpec], build: Build) -> Result:
    cells = build.read("report_cells")
    rows = sort_rows(cells, sources, NotNmvoc(build.read("not_nmvoc_names")).reason)
    return Result(*printed_shares(cells, rows, sources), {"names": rows.filter(used_as=SPECIES_ROW)})


def _printed_names(build: Build) -> Result:
    printed = _with_declared(build.staged(PRINTED_SHARES.name).read_extra("names"), build)
    resolver = Resolver(_registry(build), build.read("species_names"), from_speciate(build, "synonyms"))
    names = resolve_names(printed, resolver)
    return Result(names, extras={"species": pl.DataFrame(resolver.added, SPECIES.dtypes)})


def _formulas(sources: Sequence[SourceSpec], build: Build) -> Result:
    return Result(judge_formulas(formula_cells(build.read("report_cells"), sources)))


def _species(build: Build) -> Result:
    known = pl.concat([SPECIES.conform(_registry(build)), build.staged(PRINTED_NAMES.name).read_extra("species")])
    return Result(all_species(known, build.read("printed_names"), build.read("formulas")))


def _scales(sources: Sequence[SourceSpec], build: Build) -> Result:
    return Result(declared_scales(sources).join(build.read("reports"), on="report", how="left", maintain_order="left"))


def _profile_cells(sources: Sequence[SourceSpec], build: Build) -> Result:
    names, species = build.read("printed_names"), build.read("species")
    properties = species.select("species_id", "family", "molar_mass_g_mol", "carbon_number")
    printed = with_species(build.read("printed_shares"), names, species)
    printed = printed.join(properties, on="species_id", how="left", maintain_order="left")
    reported, flags = shares_by_mass(printed, sources, _points(build))
    typed = with_species(
        build.read("declared_profiles").with_columns(printed_cas=pl.lit(None, pl.String)), names, species
    )
    library = from_speciate(build, "cells").join(
        species.select("species_id", "species"), on="species_id", how="left", maintain_order="left"
    )
    return Result(pl.concat([reported, typed, library], how="diagonal"), flags)


def _points(build: Build) -> tuple[float, ...]:
    return build.read("settings").select("profile_pass_points", "profile_quarantine_points").row(0)


def _shares(build: Build) -> pl.DataFrame:
    derived = build.read("recipe_parts").with_columns(reported_pct=100 * pl.col("mass_fraction"))
    return pl.concat(
        one.select("profile_id", "species_id", "reported_pct") for one in (build.read("profile_cells"), derived)
    )


def _profiles(sources: Sequence[SourceSpec], build: Build) -> Result:
    reported = reported_profiles(sources, build.read("printed_shares"), build.read("profile_cells"), not_nmvoc(build))
    reported = reported.join(build.read("reports"), on="report", how="left", maintain_order="left")
    typed, derived = (
        build.read(table)
        .unique(("profile_id", "source_file"), keep="first", maintain_order=True)
        .select("profile_id", "name", "source_file", "location", report=pl.lit(report), note="reason")
        for table, report in (("declared_profiles", "declared"), ("recipe_parts", "recipe"))
    )
    measured = (
        build.read("declared_profiles").group_by("profile_id").agg(pl.col("region", "test_year").drop_nulls().first())
    )
    typed = typed.join(measured, on="profile_id", how="left", maintain_order="left")
    to_pass, to_use = _points(build)
    declared = pl.concat([reported, typed, derived, from_speciate(build, "profiles")], how="diagonal")
    shares = _shares(build)
    graded = grade_profiles(declared, shares, to_pass, to_use, not_nmvoc(build))
    compounds = reported_names(build.settings, build.read("species_names"))
    bans = Bans(build.read("species_limits"), shares)
    return Result(pl.concat([graded, further_profiles(graded, compounds, named_profiles(build.references()), bans)]))


def _profile_species(build: Build) -> Result:
    profiles, species = build.read("profiles"), build.read("species")
    shares = normalise_profiles(_shares(build), profiles, species, not_nmvoc(build))
    return Result(pl.concat([shares, further_shares(profiles, shares, species)]))


def _profile_coverage(build: Build) -> Result:
    return Result(profile_coverage(*map(build.read, _OF_COVERAGE)))


def _factor_cells(sources: Sequence[SourceSpec], build: Build) -> Result:
    entries = scale_cells(build.read("report_cells"), sources)
    return Result(choose_factors(with_species(entries, build.read("printed_names"), build.read("species"))))


def _reactivity_factors(build: Build) -> Result:
    return Result(reactivity_factors(build.read("factor_cells"), build.read("species")))


def _structure_pocps(build: Build) -> Result:
    return Result(structure_pocps(*map(build.read, _OF_STRUCTURES)))
