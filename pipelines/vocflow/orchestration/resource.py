"""The project that a run builds."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Self

import dagster as dg
from pydantic import Field

from vocflow.inputs import Inputs
from vocflow.project import Project


class ProjectResource(dg.ConfigurableResource):  # type: ignore[type-arg]
    root: str = Field(description="The project folder.")
    inventories: list[str] = Field(default=[], description="Inventory files. Leave empty for raw/inventories.")
    speciate: str = Field(default="", description="The SPECIATE folder. Leave empty for raw/speciate.")

    @classmethod
    def of(cls, project: Project, inputs: Inputs) -> "ProjectResource":
        inventories = [str(path) for path in inputs.inventories]
        return cls(root=str(project.root), inventories=inventories, speciate=str(inputs.speciate or ""))

    @property
    def inputs(self) -> Inputs:
        return Inputs(tuple(map(Path, self.inventories)), Path(self.speciate) if self.speciate else None)

    @property
    def project(self) -> Project:
        return Project.at(Path(self.root))

    @contextmanager
    def yield_for_execution(self, context: dg.InitResourceContext) -> Iterator[Self]:
        with self.project.build_lock():
            yield self
