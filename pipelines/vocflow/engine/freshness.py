"""Keys, and whether a staged table is what its step would build now."""

import os
from pathlib import Path

from vocflow.engine.models import Model
from vocflow.engine.staging import WHOLE
from vocflow.engine.step import Build, Step
from vocflow.errors import InputError
from vocflow.files.hashing import code_hash, digest, file_hash
from vocflow.project import BUILTIN
from vocflow.settings import SETTINGS_FILE

_BUILTIN_ASSETS = str(BUILTIN / "assets") + os.sep


class InputStamps:
    """The keys of a step's table and of its partitions, as its files are and its inputs are staged now."""

    def __init__(self, step: Step, build: Build) -> None:
        self._own = own_key(step, build)
        self._contents, self._by_year = {}, {}
        for name in step.inputs:
            staged = build.staged(name)
            if (content := staged.content()) is None:
                raise InputError(step.name, f"its input {name} is not built, or failed its checks. Build {name} first.")
            self._contents[name] = content
            if step.table.by_year and build.steps[name].table.by_year:
                self._by_year[name] = staged.manifest() or {}
        self.years = sorted(set().union(*self._by_year.values())) if self._by_year else None
        """The years of the step's inputs, or None if its own years do not follow theirs."""

    def stamp(self, partition: str) -> str:
        """One partition's key. Of an input that has years, only the same year goes into it."""
        contents = dict(self._contents)
        if partition != WHOLE:
            for name, manifest in self._by_year.items():
                contents[name] = manifest[partition].content if partition in manifest else ""
        return digest(self._own, "\n".join(f"{name} {content}" for name, content in contents.items()))

    def key(self) -> str:
        return self.stamp(WHOLE)


def own_key(step: Step, build: Build) -> str:
    """The part of a step's key that does not come from other tables: code, declaration, settings and files."""
    files = (
        f"{build.project.label(path)} {str(path).startswith(_BUILTIN_ASSETS)} {file_hash(path)}"
        for path in watched_files(step, build)
    )
    if isinstance(step.make, Model):
        settings = str(build.settings.max_stored_rows) if step.make.may_be_view else ""
    else:
        settings = build.settings.model_dump_json()
    return digest(code_hash(), step.declaration, settings, *files)


def watched_files(step: Step, build: Build) -> list[Path]:
    settings = build.project.root / SETTINGS_FILE
    reads_settings = settings.is_file() and not isinstance(step.make, Model)
    return [*([settings] if reads_settings else []), *(path for watch in step.watches for path in watch(build))]


def is_current(step: Step, build: Build, *, reusable: bool = False) -> bool:
    """Whether the table has passed its checks, and was built from its inputs and files as they are now."""
    receipt = build.staged(step.name).receipt()
    if receipt is None or (reusable and not receipt.is_reusable):
        return False
    try:
        return receipt.key == InputStamps(step, build).key()
    except InputError:
        return False


def build_key(build: Build) -> str:
    """A hash of the code, and of the content of all that is staged."""
    return digest(code_hash(), "\n".join(f"{name} {build.staged(name).content()}" for name in sorted(build.steps)))
