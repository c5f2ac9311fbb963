"""The catalogue of what can be fetched, and the record of what has been."""

import difflib
from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, TypeAdapter, ValidationError, model_validator

from vocflow.errors import InputError
from vocflow.files.declarations import Declaration, VersionedDeclaration, load_declaration
from vocflow.files.writing import replacing
from vocflow.project import BUILTIN, LIBRARIES, Project

CATALOGUE = "assets/libraries.yaml"
RECORD = f"{LIBRARIES}/fetched.json"
# The build reads the first record, so a change to that makes a new release. This one it does not read.
REPORT_RECORD = f"{LIBRARIES}/fetched_for_report.json"
DEFAULT_GROUP = "libraries"


def _stays_inside(path: str) -> str:
    if not path or PurePosixPath(path).is_absolute() or ".." in path.split("/") or "\\" in path or ":" in path:
        raise ValueError(f'"{path}" must be a relative path, with / between its parts and no ..')
    return path


InnerPath = Annotated[str, AfterValidator(_stays_inside)]


class PinnedFile(Declaration):
    repository: InnerPath
    commit: str = Field(pattern=r"^[0-9a-f]{40}$")
    path: InnerPath
    sha256: str = Field(pattern=r"^[0-9a-f]{64}$")
    into: InnerPath
    convert: Literal["speciate", "guidebook", "traci", "foqat"] | None = None

    @property
    def address(self) -> str:
        """Under GitHub's raw files, a mirror, or the project's cache."""
        return f"{self.repository}/{self.commit}/{self.path}"


class Library(Declaration):
    description: str
    citation: str
    terms: str
    needs: list[str] = Field(default_factory=list)
    files: list[PinnedFile] = Field(min_length=1)
    only_for_report: bool = False

    @property
    def record(self) -> str:
        return REPORT_RECORD if self.only_for_report else RECORD


class Catalogue(VersionedDeclaration):
    groups: dict[str, list[str]] = Field(default_factory=dict)
    libraries: dict[str, Library]

    @model_validator(mode="after")
    def _names_are_known(self) -> Self:
        for names in (*self.groups.values(), *(library.needs for library in self.libraries.values())):
            if unknown := [name for name in names if name not in self.libraries]:
                raise ValueError(f'there is no library "{unknown[0]}". Declare it, or correct the name')
        return self

    def chosen(self, names: Sequence[str]) -> dict[str, Library]:
        """These libraries and groups, each after what it needs."""
        known = [*self.libraries, *self.groups]
        for name in names:
            if name not in known:
                close = difflib.get_close_matches(name.lower(), known, n=1)
                remedy = f'Did you mean "{close[0]}"?' if close else f"Choose from {', '.join(known)}."
                raise InputError(name, f"there is no such library. {remedy}")
        listed = [one for name in names or [DEFAULT_GROUP] for one in self.groups.get(name, [name])]
        return {one: self.libraries[one] for name in listed for one in (*self.libraries[name].needs, name)}


def load_catalogue(project: Project) -> Catalogue:
    return load_declaration(Catalogue, project.find(CATALOGUE) or BUILTIN / CATALOGUE, CATALOGUE)


class Fetched(Declaration):
    """A file in raw/ as `fetch` wrote it, and what it was made from."""

    sha256: str
    library: str
    origin: str
    origin_sha256: str
    terms: str
    citation: str


_RECORD = TypeAdapter(dict[str, Fetched])


def read_record(project: Project, label: str = RECORD) -> dict[str, Fetched]:
    """By the file's path in the project."""
    path = project.root / label
    try:
        return _RECORD.validate_json(path.read_bytes()) if path.is_file() else {}
    except ValidationError:
        raise InputError(label, "this record is damaged. Remove it, and run `vocflow fetch` again.") from None


def write_record(project: Project, record: dict[str, Fetched], label: str = RECORD) -> None:
    (project.root / LIBRARIES).mkdir(parents=True, exist_ok=True)
    with replacing(project.root / label) as unfinished:
        unfinished.write_bytes(_RECORD.dump_json(dict(sorted(record.items())), indent=1))
