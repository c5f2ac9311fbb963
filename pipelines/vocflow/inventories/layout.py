"""A layout: how to read an inventory's tables. docs/inventories.md describes each key."""

import fnmatch
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from vocflow.errors import InputError
from vocflow.files.declarations import Declaration, VersionedDeclaration, load_declaration
from vocflow.files.options import Encoding
from vocflow.inventories.named_formats import FORMATS
from vocflow.project import Project

FOLDER = "assets/layouts"
MEANINGS = (
    "year",
    "country",
    "region",
    "sector",
    "source",
    "activity",
    "pollutant",
    "unit",
    "scheme",
    "notation",
    "names",
)
Texts = Annotated[tuple[str, ...], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]
Tiers = Annotated[tuple[int, ...], BeforeValidator(lambda value: [value] if isinstance(value, str | int) else value)]


class Origin(Declaration):
    """Where one thing, such as the year, is written. Several columns or tiers are levels, the widest first."""

    column: Texts = ()
    header: Tiers | None = None
    """Tiers of the header above a value, from 1. Empty for all."""
    sheet: bool = False
    title: bool = False
    file: bool = False
    cell: Annotated[str, Field(pattern=r"^[A-Za-z]{1,3}[1-9][0-9]{0,6}$")] | None = None
    value: str | None = None
    split: Annotated[str, Field(min_length=1)] | None = None
    part: Annotated[int, Field(ge=1)] | None = None
    from_part: Annotated[int, Field(ge=1)] | None = None
    fill: bool = False
    default: str = ""
    map: dict[str, str] = Field(default_factory=dict)

    @model_validator(mode="before")
    @classmethod
    def _from_a_word(cls, given: Any) -> Any:
        if isinstance(given, dict) and given.get("header") in ("true", "all"):
            return given | {"header": ()}
        if not isinstance(given, str):
            return given
        if given in ("sheet", "title", "file"):
            return {given: True}
        return {"header": ()} if given == "header" else {"value": given}

    @model_validator(mode="after")
    def _is_one_place(self) -> Self:
        places = self.column, self.header is not None, self.sheet, self.title, self.file, self.cell
        if sum(map(bool, places)) + (self.value is not None) != 1:
            raise ValueError("give one of column, header, sheet, title, file, cell and value")
        if (self.part or self.from_part) and not self.split:
            raise ValueError('a part needs the mark that parts the text, as in split: "|"')
        return self

    @property
    def is_plain(self) -> bool:
        """It is one column, taken as it stands."""
        return len(self.column) == 1 and not (self.split or self.fill or self.map)


class TableLayout(Declaration):
    sheets: Texts = ()
    header: str | None = None
    header_rows: int = Field(default=1, ge=1, le=6)
    until: str | None = None
    year: Origin | None = None
    country: Origin | None = None
    region: Origin | None = None
    sector: Origin | None = None
    source: Origin | None = None
    activity: Origin | None = None
    pollutant: Origin | None = None
    unit: Origin | None = None
    scheme: Origin | None = None
    notation: Origin | None = None
    names: Origin | None = None
    values: Texts = ()
    ignore: Texts = ()
    where: dict[str, Texts] = Field(default_factory=dict)
    years: tuple[int, int] | None = None
    fiscal_year: Literal["first", "last"] | None = None
    nmvoc: Texts = ()
    decimal: Literal[".", ","] | None = None
    keys: Texts = ()
    flags: Texts = ()
    levels: Literal["codes", "columns", "indent", "none"] | None = None
    remainders: bool = False
    totals: Texts = ()
    subtotals: Texts = ()
    sources: Texts = ()
    leave_out: Texts = ()
    memo: Texts = ()
    memo_where: dict[str, Texts] = Field(default_factory=dict)
    format: str | None = None
    categories: dict[str, str] = Field(default_factory=dict)
    categories_by: str | None = None

    @field_validator("format")
    @classmethod
    def _is_named(cls, name: str | None) -> str | None:
        if name and name not in FORMATS:
            raise ValueError(f'"{name}" is not a format. Give one of {", ".join(FORMATS)}')
        return name

    @property
    def origins(self) -> dict[str, Origin]:
        return {meaning: origin for meaning in MEANINGS if (origin := getattr(self, meaning))}

    @property
    def is_only_a_format(self) -> bool:
        return bool(self.format) and not (self.sector or self.year)

    def __hash__(self) -> int:
        return hash(self.model_dump_json())


class InventoryLayout(TableLayout, VersionedDeclaration):
    files: Texts = Field(min_length=1)
    encoding: Encoding = None
    delimiter: Literal[",", ";", "|", "\t", "tab", "space"] | None = None
    tables: tuple[TableLayout, ...] = ()
    """Each has the layout's other keys, but for those that it gives itself."""
    questions: Texts = ()

    @model_validator(mode="after")
    def _says_enough(self) -> Self:
        for table in () if self.questions else self.each_table():
            if missing := [key for key in ("year", "unit") if not (getattr(table, key) or table.is_only_a_format)]:
                raise ValueError(f'"{missing[0]}" is missing. Say where it is, as in {missing[0]}: {{column: HEADER}}')
            if not (table.sector or table.format):
                raise ValueError('"sector" is missing. Say where it is, as in sector: {column: HEADER}')
        return self

    def each_table(self) -> Iterator[TableLayout]:
        shared = {key: getattr(self, key) for key in TableLayout.model_fields}
        for table in self.tables or [TableLayout()]:
            yield table.model_copy(update={key: shared[key] for key in shared.keys() - table.model_fields_set})

    def __hash__(self) -> int:
        return hash(self.model_dump_json())


def layout_files(project: Project) -> list[Path]:
    return project.visible_files(project.root / FOLDER)


def layout_for(project: Project, file: Path) -> tuple[str, InventoryLayout] | None:
    """Its label and itself. One that has the file's very name comes before those whose patterns fit it."""
    layouts = {f"{FOLDER}/{path.name}": path for path in layout_files(project)}
    loaded = {label: load_declaration(InventoryLayout, path, label) for label, path in layouts.items()}
    fitting = [label for label, one in loaded.items() if file.name in one.files] or [
        label for label, one in loaded.items() if any(fits(file.name, pattern) for pattern in one.files)
    ]
    if len(fitting) > 1:
        raise InputError(fitting[1], f"it is for {file.name}, and so is {fitting[0]}. Narrow the files of one.")
    if fitting and (questions := loaded[fitting[0]].questions):
        problem = (
            f'it is a draft, with open questions. Settle each, and then remove the key "questions".\n{questions[0]}'
        )
        raise InputError(fitting[0], problem)
    return (fitting[0], loaded[fitting[0]]) if fitting else None


def fits(name: str, pattern: str) -> bool:
    """Only * and ? are special, since brackets are common in the names of files and sheets."""
    return fnmatch.fnmatchcase(name.strip().casefold(), pattern.strip().casefold().replace("[", "[[]"))
