"""A project folder, laid over the built-in declarations and inputs."""

import os
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from vocflow.errors import InputError

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the built-in layer inside the package; a checkout has it at the top.
BUILTIN = _PACKAGE / "builtin" if (_PACKAGE / "builtin").is_dir() else _PACKAGE.parents[1]
LIBRARIES = "raw/libraries"
"""Where `fetch` puts what is not an inventory. A project has only its own, even if the checkout has fetched some."""
BORDERS = f"{LIBRARIES}/natural_earth_countries.json"
SIGNATURES = "assets/signatures"
EXAMPLE_INVENTORY = BUILTIN / "raw" / "inventories" / "example_inventory.csv"
EXAMPLE_FLOWS = BUILTIN / "raw" / "flows" / "example_flows.csv"


@dataclass(frozen=True)
class Project:
    root: Path

    @classmethod
    def at(cls, folder: Path) -> "Project":
        if not folder.is_dir():
            raise InputError(folder, "there is no such project folder. Check --project, or run `vocflow init`.")
        return cls(folder.resolve())

    @property
    def output_folder(self) -> Path:
        return self.root / "warehouse"

    @property
    def warehouse(self) -> Path:
        return self.output_folder / "inventory.duckdb"

    @property
    def staging_folder(self) -> Path:
        return self.output_folder / "staging"

    @property
    def dagster_home(self) -> Path:
        return self.output_folder / "dagster"

    @property
    def report(self) -> Path:
        return self.output_folder / "report.html"

    def build_lock(self, part: str = "build", *, wait: bool = True) -> AbstractContextManager[object]:
        """Held for a whole run, so that builds from the UI and the command line take turns with the staging folder."""
        from filelock import FileLock

        (self.output_folder / "locks").mkdir(parents=True, exist_ok=True)
        return FileLock(self.output_folder / "locks" / part, blocking=wait)

    def unwritable(self, cause: Exception) -> InputError:
        problem = f"it cannot be written ({cause}). Check its free space and permissions, and build again."
        return InputError(self.output_folder, problem)

    def find(self, relative: str) -> Path | None:
        """The project's file at this path, or else the built-in one."""
        layers = (self.root,) if relative.startswith(f"{LIBRARIES}/") else (self.root, BUILTIN)
        return next((path for layer in layers if (path := layer / relative).is_file()), None)

    @property
    def ocr_folder(self) -> Path:
        return self.warehouse.parent / "ocr"

    def files(self, folder: str) -> list[Path]:
        """Built-in files, then the project's. A project's file replaces a built-in of the same name."""
        own = self.visible_files(self.root / folder) if self.root != BUILTIN else []
        replaced = {path.name for path in own}
        return [path for path in self.visible_files(BUILTIN / folder) if path.name not in replaced] + own

    def own_inventories(self) -> list[Path]:
        return [path for path in self.visible_files(self.root / "raw" / "inventories") if path != EXAMPLE_INVENTORY]

    def own_speciate(self) -> Path | None:
        """The project's raw/speciate, or else what it has fetched."""
        folders = (self.root / "raw" / "speciate", self.root / LIBRARIES / "speciate")
        return next((folder for folder in folders if self.visible_files(folder)), None)

    def label(self, path: Path) -> str:
        """How the warehouse cites a file: the same on every machine."""
        return _label(self.root, path)

    @staticmethod
    def visible_files(folder: Path) -> list[Path]:
        """A folder's files, without those that editors, file managers and unfinished downloads leave."""
        try:
            names = sorted(entry.name for entry in os.scandir(folder) if entry.is_file())
        except (FileNotFoundError, NotADirectoryError):
            return []
        return [
            folder / name
            for name in names
            if not name.startswith((".", "~$", "#"))
            and not name.endswith(("~", ".tmp", ".part", ".partial", ".filepart", ".crdownload"))
            and name.lower() not in ("thumbs.db", "desktop.ini", "readme.md", "readme.txt")
        ]


@lru_cache(maxsize=4096)
def _label(root: Path, path: Path) -> str:
    for layer in (BUILTIN, root):
        if any(path.is_relative_to(layer / top) for top in ("assets", "raw")):
            return path.relative_to(layer).as_posix()
    return path.name
