"""Inputs that a command names in place of those in raw/."""

import json
from dataclasses import dataclass
from pathlib import Path

from vocflow.project import Project

_LAST_BUILD = "last_inputs.json"


@dataclass(frozen=True)
class Inputs:
    inventories: tuple[Path, ...] = ()
    speciate: Path | None = None

    def as_json(self) -> str:
        inventories = [str(path.resolve()) for path in self.inventories]
        return json.dumps({"inventories": inventories, "speciate": self.speciate and str(self.speciate.resolve())})

    @classmethod
    def from_json(cls, text: str) -> "Inputs":
        stored = json.loads(text)
        speciate = stored.get("speciate")
        return cls(tuple(map(Path, stored.get("inventories", ()))), Path(speciate) if speciate else None)

    def remember(self, project: Project) -> None:
        (project.dagster_home / _LAST_BUILD).write_text(self.as_json(), encoding="utf-8")

    def or_last_build(self, project: Project) -> "Inputs":
        """Where neither the command nor raw/ gives an input, the last build's, so the example never replaces it."""
        try:
            last = Inputs.from_json((project.dagster_home / _LAST_BUILD).read_text(encoding="utf-8"))
        except (FileNotFoundError, ValueError):
            return self
        return Inputs(
            self.inventories or (() if project.own_inventories() else last.inventories),
            self.speciate or (None if project.files("raw/speciate") else last.speciate),
        )
