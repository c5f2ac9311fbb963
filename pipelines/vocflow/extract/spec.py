"""The source spec: what a report's tables are, how to find them, and what must be repaired."""

from collections import Counter
from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, StringConstraints, model_validator

from vocflow.files.declarations import Declaration, VersionedDeclaration

PROVENANCE_COLUMNS = ("row", "source_file", "location")
METHODS = ("determined", "estimated", "guessed")


def _identifier(text: str) -> str:
    if not (text.isascii() and text.isidentifier() and text == text.lower()):
        raise ValueError(f'"{text}" cannot be an id. Use lower-case letters, digits and _, starting with a letter')
    return text


def _file_name(text: str) -> str:
    if "/" in text or "\\" in text:
        raise ValueError(f'"{text}" is a path. Put the file in raw/reports and give its name alone')
    return text


def _refuse_repeats(what: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f'the {what} "{name}" is used more than once. Rename one')


Identifier = Annotated[str, AfterValidator(_identifier)]
Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Kind = Literal["species", "cas", "share", "number", "code", "text"]


class ColumnSpec(Declaration):
    id: Identifier
    kind: Kind = "text"
    header: str | None = None
    name: Words | None = None
    """What the column holds. For a share column, the name of its profile."""
    codes: dict[str, str] = Field(default_factory=dict)
    min: float | None = None
    max: float | None = None

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("share", "number")

    @property
    def title(self) -> str:
        return self.name or self.header or self.id

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if (self.kind == "code") != bool(self.codes):
            raise ValueError(f'column "{self.id}": `codes` and `kind: code` go together')
        if self.id in PROVENANCE_COLUMNS:
            raise ValueError(f'the column id "{self.id}" is reserved. Choose another')
        return self


class Correction(Declaration):
    """With `column` and `used` it replaces one cell. With `rows` it reads damaged text as those rows."""

    found: str
    reason: Words
    column: str | None = None
    row: str | None = None
    used: str | None = None
    rows: list[list[str]] | None = None
    repeated: bool = False
    """The scan repeats this text, and its first occurrence is meant."""

    @model_validator(mode="after")
    def _is_of_one_form(self) -> Self:
        for_cell = self.column is not None and self.used is not None and self.rows is None
        for_text = self.rows is not None and self.found.strip() and self.column is self.used is self.row is None
        if not (for_cell or for_text):
            raise ValueError("a correction needs `found` with either `column` and `used`, or `rows`")
        return self


class SumCheck(Declaration):
    column: str
    by: str
    to: float


class TableSpec(Declaration):
    id: Identifier
    role: Literal["profile", "scale", "table"]
    description: Words | None = None
    caption: Words
    caption_at: Literal["top", "middle", "bottom"] = "top"
    header_rows: int = Field(default=1, ge=1, le=10)
    columns: list[ColumnSpec] = Field(min_length=2)
    total_row: Words = "total"
    scale: Identifier | None = None
    unit: Words | None = None
    sums: SumCheck | None = None
    stated_counts: dict[str, int] = Field(default_factory=dict)
    """How many entries the report says that there are: `all`, or those with a code's meaning."""
    corrections: list[Correction] = Field(default_factory=list)

    @property
    def has_header(self) -> bool:
        return self.columns[0].header is not None

    @property
    def name_position(self) -> int:
        """The column that says what a row is about."""
        kinds = [column.kind for column in self.columns]
        return next((kinds.index(kind) for kind in ("species", "text") if kind in kinds), 0)

    def of_kind(self, *kinds: Kind) -> list[ColumnSpec]:
        return [column for column in self.columns if column.kind in kinds]

    @model_validator(mode="after")
    def _columns_agree(self) -> Self:
        ids = [column.id for column in self.columns]
        _refuse_repeats("column id", ids)
        if len({column.header is None for column in self.columns}) > 1:
            raise ValueError(f'table "{self.id}": give every column a header, or none')
        named = [correction.column for correction in self.corrections if correction.column]
        for name in named + ([self.sums.column, self.sums.by] if self.sums else []):
            if name not in ids:
                raise ValueError(f'table "{self.id}" has no column "{name}". Its columns are {", ".join(ids)}')
        if self.sums and not self.columns[ids.index(self.sums.column)].is_numeric:
            raise ValueError(f'table "{self.id}": `sums` needs a column of kind number or share')
        for correction in self.corrections:
            if any(len(row) != len(ids) for row in correction.rows or ()):
                raise ValueError(f'each row of the correction of "{correction.found}" needs {len(ids)} cells')
        return self

    @model_validator(mode="after")
    def _columns_suit_the_role(self) -> Self:
        if self.role != "table" and (len(self.of_kind("species")) != 1 or len(self.of_kind("cas")) > 1):
            raise ValueError(f'table "{self.id}" needs one column of kind species, and at most one of kind cas')
        if self.role == "profile" and not self.of_kind("share"):
            raise ValueError(f'table "{self.id}" needs a column of kind share for each profile')
        if self.role == "scale":
            if not (self.scale and self.unit and any(column.id == "value" for column in self.of_kind("number"))):
                raise ValueError(f'table "{self.id}" needs `scale`, `unit` and a number column with the id "value"')
            for column in self.columns:
                if column.id == "method" and not (column.codes and set(column.codes.values()) <= set(METHODS)):
                    raise ValueError(f'table "{self.id}": the method column\'s codes must mean {", ".join(METHODS)}')
        return self


class SourceSpec(VersionedDeclaration):
    report: Identifier
    citation: Words
    file: Annotated[Words, AfterValidator(_file_name)]
    tables: list[TableSpec] = Field(min_length=1)

    def table_name(self, table: TableSpec) -> str:
        return f"{self.report}_{table.id}"

    def profile_id(self, column: ColumnSpec) -> str:
        return f"{self.report}:{column.id}"

    def with_role(self, role: str) -> list[TableSpec]:
        return [table for table in self.tables if table.role == role]

    @model_validator(mode="after")
    def _ids_are_unique(self) -> Self:
        _refuse_repeats("table id", (table.id for table in self.tables))
        shares = (column.id for table in self.with_role("profile") for column in table.of_kind("share"))
        _refuse_repeats("profile id", shares)
        return self
