"""Reference files by kind. Every file whose name starts with a kind adds its rows to that kind."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from vocflow.errors import InputError
from vocflow.files.numbers import parse_number
from vocflow.files.rows import read_rows, without_percent
from vocflow.flags import Flag
from vocflow.project import BUILTIN, Project
from vocflow.settings import Settings

KINDS = (
    "species",
    "synonyms",
    "profiles",
    "sectors",
    "assignments",
    "flow_synonyms",
    "parts",
    "limits",
    "developed_countries",
    "carbon_origins",
    "not_nmvoc",
    "blind_spots",
)
# These files are typed for vocflow, so a stray header is more likely a slip than in another program's export.
_LIKENESS = 0.75


@dataclass(frozen=True)
class Layout:
    kind: str
    required: Sequence[str]
    optional: Sequence[str] = ()
    numeric: Sequence[str] = ()


@dataclass(frozen=True)
class ReferenceRow:
    source_file: str
    row: int
    cells: dict[str, str]
    """The cells by column, in the file's order."""
    decimal: str
    is_builtin: bool

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    @property
    def provenance(self) -> dict[str, str]:
        return {"source_file": self.source_file, "location": f"row {self.row}"}

    def error(self, problem: str) -> InputError:
        return InputError(self.source_file, problem, f"row {self.row}")

    def number(self, column: str) -> float:
        value = parse_number(without_percent(self[column]), self.decimal)
        if value is None:
            raise self.error(f'{column} "{self[column]}" is not a number. Correct it.')
        return value

    def choice(self, column: str, allowed: Sequence[str]) -> str:
        """The allowed value that the cell spells, in any case and with spaces or underscores."""
        spellings = {option.lower().replace("_", " "): option for option in allowed}
        chosen = spellings.get(self[column].lower().replace("_", " "))
        if chosen is None:
            raise self.error(f'{column} is "{self[column]}", but it must be one of {", ".join(allowed)}.')
        return chosen


def files_of_kind(project: Project, kind: str) -> list[Path]:
    """The reference files of one kind, and any that is of no kind, which every reader refuses."""
    paths = project.files("assets/reference")
    return [path for path in paths if path.name.lower().startswith(kind) or _is_of_no_kind(path)]


def _is_of_no_kind(path: Path) -> bool:
    return not (path.name.lower().startswith(KINDS) and path.suffix.lower() == ".csv")


@dataclass
class ReferenceReader:
    project: Project
    settings: Settings
    flags: list[Flag] = field(default_factory=list)
    only: Path | None = None
    """A file to read in place of the project's, as if it were one of the project's own."""

    def rows(self, layout: Layout) -> Iterator[ReferenceRow]:
        for path in [self.only] if self.only else files_of_kind(self.project, layout.kind):
            label = self.project.label(path)
            if not self.only and _is_of_no_kind(path):
                problem = f"it would not be read. Save it as a .csv whose name starts with one of {', '.join(KINDS)}."
                raise InputError(label, problem)
            is_builtin = not self.only and path.is_relative_to(BUILTIN / "assets")
            for row in read_rows(path, label, layout, self.settings.options_for(path), self.flags, _LIKENESS):
                record = ReferenceRow(label, row.row, row.cells, row.decimal, is_builtin)
                for column in layout.required:
                    if not record[column]:
                        raise record.error(f"{column} is empty. Fill it in, or remove the row.")
                yield record
