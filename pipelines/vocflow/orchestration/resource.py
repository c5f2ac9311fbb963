"""The project that a run builds."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import Self

import dagster as dg
from pydantic import Field

from vocflow.engine.step import Build
from vocflow.inputs import Inputs
from vocflow.project import Project
from vocflow.steps.plan import current_plan


class ProjectResource(dg.ConfigurableResource):  # type: ignore[type-arg]
    root: str = Field(description="The project folder.")
    inventories: list[str] = Field(default=[], description="Inventory files. Leave empty for raw/inventories.")
    speciate: str = Field(default="", description="The SPECIATE folder. Leave empty for raw/speciate.")
    follows_last_build: bool = Field(default=False, description="Where raw/ has no input, use the last build's.")
    is_distributed: bool = Field(default=False, description="Steps run on workers, and lock only their own table.")
    is_locked: bool = Field(default=False, description="The command that starts the run already holds the lock.")
    is_draft: bool = Field(default=False, description="The release waits as a draft, and is not published.")

    @classmethod
    def of(cls, project: Project, inputs: Inputs, **options: bool) -> "ProjectResource":
        inventories = [str(path) for path in inputs.inventories]
        return cls(root=str(project.root), inventories=inventories, speciate=str(inputs.speciate or ""), **options)

    @property
    def project(self) -> Project:
        return Project.at(Path(self.root))

    def build(self, years: Sequence[str] | None = None) -> Build:
        """Planned from the declarations as they are now, which a long-lived worker may not have loaded."""
        project = self.project
        inputs = Inputs(tuple(map(Path, self.inventories)), Path(self.speciate) if self.speciate else None)
        inputs = inputs.or_last_build(project) if self.follows_last_build else inputs
        return Build(project, current_plan(project), inputs.inventories, years, inputs.speciate)

    def makes_a_draft(self, build: Build) -> bool:
        """The setting is read at each run, so that it holds for a UI that was started before it was made."""
        return self.is_draft or (self.follows_last_build and build.settings.build_drafts)

    def table_lock(self, table: str) -> AbstractContextManager[object]:
        return self.project.build_lock(table) if self.is_distributed else nullcontext()

    @contextmanager
    def yield_for_execution(self, context: dg.InitResourceContext) -> Iterator[Self]:
        # A sensor or schedule has no run, and must not wait for one.
        needs_no_lock = self.is_distributed or self.is_locked or context.run is None
        with nullcontext() if needs_no_lock else self.project.build_lock():
            yield self
