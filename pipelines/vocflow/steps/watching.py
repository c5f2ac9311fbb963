"""The files that steps read. A step is skipped while these and its input tables are unchanged."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

from vocflow.decisions.folder import decision_files
from vocflow.engine.models import Model
from vocflow.engine.step import Build
from vocflow.inventories.drafting.categories import SECTOR_WORDS
from vocflow.inventories.layout import layout_files
from vocflow.inventories.loading import inventory_files
from vocflow.libraries.speciate.files import fetched_speciate, speciate_folder
from vocflow.reference.files import files_of_kind

Watch = Callable[[Build], list[Path]]


def folder(relative: str) -> Watch:
    return lambda build: build.project.files(relative)


@cache
def references(kind: str) -> Watch:
    return lambda build: files_of_kind(build.project, kind)


def one_file(relative: str) -> Watch:
    return lambda build: [path] if (path := build.project.find(relative)) else []


def read_by(model: Model) -> Watch:
    return lambda _: model.file_paths()


def decisions(build: Build) -> list[Path]:
    return decision_files(build.project)


def inventories(build: Build) -> list[Path]:
    return inventory_files(build.project, build.inventories)


def layouts(build: Build) -> list[Path]:
    return [SECTOR_WORDS, *layout_files(build.project)]


def speciate(build: Build) -> list[Path]:
    folders = dict.fromkeys(
        filter(None, (speciate_folder(build.project, build.speciate), fetched_speciate(build.project)))
    )
    return [path for folder in folders for path in build.project.visible_files(folder) if path.suffix.lower() == ".csv"]


SOURCES, REFERENCES, MODELS = (folder(f"assets/{name}") for name in ("sources", "reference", "models"))
