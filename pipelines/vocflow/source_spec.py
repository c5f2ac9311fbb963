"""The source spec: what a report's tables are, how to find them, and what must be repaired."""

import itertools
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, StringConstraints, model_validator

from vocflow.files.declarations import Declaration, VersionedDeclaration
from vocflow.files.workbook import column_number
from vocflow.project import LIBRARIES

PROVENANCE_COLUMNS = ("row", "source_file", "location")
METHODS = ("determined", "estimated", "guessed")


def _identifier(text: str) -> str:
    if not (text.isascii() and text.isidentifier() and text == text.lower()):
        raise ValueError(f'"{text}" cannot be an id. Use lower-case letters, digits and _, starting with a letter')
    return text


def identifier(text: str, prefix: str, longest: int = 40) -> str:
    """Text as an id. One that would start with a digit, or be empty or reserved, gets the prefix."""
    letters = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text)).lower().replace("%", "pct")
    words = re.sub(r"[^a-z0-9]+", "_", letters).strip("_")[:longest].rstrip("_")
    return words if words[:1].isalpha() and words not in PROVENANCE_COLUMNS else f"{prefix}_{words}".rstrip("_")


def _file_name(text: str) -> str:
    if "/" in text or "\\" in text:
        raise ValueError(f'"{text}" is a path. Put the file in raw/reports and give its name alone')
    return text


def parse_pages(text: str) -> tuple[int, ...]:
    """`1-3,7` as page numbers."""
    pages: set[int] = set()
    for part in text.split(","):
        match = re.fullmatch(r" *([1-9]\d{0,4}) *(?:[-–] *(\d{1,5}) *)?", part)
        if match is None or int(match[2] or match[1]) < int(match[1]):
            raise ValueError(f'"{text}" is not a list of pages. Write it as in 1-3,7')
        pages.update(range(int(match[1]), int(match[2] or match[1]) + 1))
    return tuple(sorted(pages))


def _pages(text: str) -> str:
    parse_pages(text)
    return text


def unique(wanted: str, taken: set[str]) -> str:
    """The id, with a number after it if it is taken. It is then taken too."""
    choices = itertools.chain([wanted], (f"{wanted}_{count}" for count in itertools.count(2)))
    found = next(one for one in choices if one not in taken)
    taken.add(found)
    return found


def parse_area(text: str) -> tuple[range, range]:
    """The rows and the columns of `B3:E20`, from 1. `B3:E` runs to the last row."""
    match = re.fullmatch(r"([A-Z]{1,3})([1-9]\d{0,6}):([A-Z]{1,3})(\d{0,7})", text.upper())
    if match:
        left, right = (column_number(letters.encode()) for letters in match.group(1, 3))
        rows, columns = range(int(match[2]), int(match[4] or 10**7) + 1), range(left, right + 1)
        if rows and columns:
            return rows, columns
    raise ValueError(f'"{text}" is not a range of cells. Write it as in B3:E20')


def _area(text: str) -> str:
    parse_area(text)
    return text


def _pattern(text: str) -> str:
    try:
        re.compile(text)
    except re.error as error:
        raise ValueError(f'"{text}" is not a regular expression ({error})') from None
    return text


def _refuse_repeats(what: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(f'the {what} "{name}" is used more than once. Rename one')


Identifier = Annotated[str, AfterValidator(_identifier)]
Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Pattern = Annotated[str, AfterValidator(_pattern)]
Kind = Literal[
    "species", "cas", "formula", "share", "number", "code", "text", "group", "identifiers", "molar_mass", "unit"
]
Basis = Literal["mass", "moles", "carbon", "unstated"]
Notation = Literal["plus_minus", "brackets", "range", "bounds", "remarks"]


class ColumnSpec(Declaration):
    id: Identifier
    kind: Kind = "text"
    header: str | None = None
    occurrence: int | None = Field(default=None, ge=1)
    """Which of the columns with this header is meant. Without it, they are taken in order."""
    name: Words | None = None
    """What the column holds. For a share column, the name of its profile."""
    codes: dict[str, str] = Field(default_factory=dict)
    min: float | None = None
    max: float | None = None
    multiplier: float = Field(default=1, gt=0)
    """What the printed number is multiplied by: 100 for shares that are printed as fractions."""
    basis: Basis | None = None
    amounts_in: Words | None = None
    """These two outrank the table's."""
    part_of: Identifier | None = None
    """The share column of an earlier table, whose profile this one continues."""
    deviation: Identifier | None = None
    range: tuple[Identifier, Identifier] | None = None
    """The columns that give this one's standard deviation, and its lowest and highest values."""
    up_to: Identifier | None = None
    """This column is the low end of a range, and that one the high end. The midpoint is used."""

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("share", "number", "molar_mass")

    @property
    def companions(self) -> list[str]:
        """The ids of the columns that say how sure this one's values are."""
        return [one for one in (self.deviation, *(self.range or ()), self.up_to) if one]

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


class Doubt(Declaration):
    """A row that is read as printed, but is probably wrong."""

    row: Words
    reason: Words


class Footnotes(Declaration):
    """What the marks on a row's name say, as a column of its own."""

    into: Identifier
    name: Words | None = None
    marks: dict[str, str]
    otherwise: str | None = None
    glued: bool = False
    """The marks have lost their raising, and are plain digits at the end of the name."""


class Patterns(Declaration):
    """How to read text that has lost its columns altogether, so that only single spaces part its cells."""

    section: Pattern
    """A heading. Its named groups fill those columns in each row under it."""
    abreast: int = Field(default=1, ge=1, le=10)
    description: Identifier | None = None
    """The column for the text between a heading and its first row."""
    description_starts: list[Words] = Field(default_factory=list)
    """The words that a description can open with. They part descriptions that stand abreast."""
    skip: list[Pattern] = Field(default_factory=list)
    until: Pattern | None = None


class TableSpec(Declaration):
    id: Identifier
    role: Literal["profile", "scale", "formulas", "table"]
    description: Words | None = None
    caption: Words | None = None
    caption_at: Literal["top", "middle", "bottom"] = "top"
    pages: Annotated[str, AfterValidator(_pages)] | None = None
    sheet: Words | None = None
    cells: Annotated[str, AfterValidator(_area)] | None = None
    """The part of a sheet that the table takes, from its header down."""
    occurrence: int = Field(default=1, ge=1)
    """Which of the tables that fit is meant."""
    species_across: bool = False
    """The table is turned before it is read, so that its first column is its header."""
    header_rows: int = Field(default=1, ge=1, le=10)
    columns: list[ColumnSpec] = Field(min_length=2)
    patterns: Patterns | None = None
    decimal: Literal[".", ","] | None = None
    empty: list[str] = Field(default_factory=list)
    """Further words that mean no value, beside NA and n/a."""
    notations: list[Notation] = Field(default_factory=list)
    """How its numbers may be written, beside plainly."""
    group: Identifier | None = None
    """The column for the heading that each row stands under."""
    footnotes: Footnotes | None = None
    abbreviations: dict[str, str] = Field(default_factory=dict)
    doubts: list[Doubt] = Field(default_factory=list)
    total_row: Words = "total"
    basis: Basis = "mass"
    """What a profile's numbers measure. `unstated` is read as mass, and flagged."""
    amounts_in: Words | None = None
    """The unit of a profile's numbers, if they are amounts that have no sum to reach."""
    row_units: bool = False
    """A row's name, or its group's, may end in a unit of its own."""
    profile_by: list[Identifier] = Field(default_factory=list)
    """In a long table, the columns that say which profile a row belongs to."""
    totals: list[Words] = Field(default_factory=list)
    """The names of a profile's totals and subtotals, which are checked against the rows of all of its parts."""
    leave_out: dict[str, Words] = Field(default_factory=dict)
    """The names or groups of rows that are no part of a profile, each with why."""
    whole: Words | None = None
    """100, or the name of a total. What the rows lack of it is unspeciated."""
    region: Words | None = None
    test_year: Words | None = None
    """Where and when its profiles were measured."""
    scale: Identifier | None = None
    divisor: float = Field(default=1, gt=0)
    """Tonnes times a factor, over this, are tonnes of the scale's reference: 100 where ethylene is 100."""
    unit: Words | None = None
    sums: SumCheck | None = None
    stated_counts: dict[str, int] = Field(default_factory=dict)
    """How many entries the report says that there are: `all`, or those with a code's meaning."""
    corrections: list[Correction] = Field(default_factory=list)

    @property
    def label(self) -> str:
        return self.caption or f"table {self.id}"

    @property
    def derived_columns(self) -> list[ColumnSpec]:
        """Those that are not printed as columns."""
        group = [ColumnSpec(id=self.group, name="The heading that the row stands under")] if self.group else []
        notes = self.footnotes
        return group + ([ColumnSpec(id=notes.into, name=notes.name)] if notes else [])

    @property
    def has_header(self) -> bool:
        return self.columns[0].header is not None

    @property
    def name_position(self) -> int:
        """The column that says what a row is about."""
        kinds = [column.kind for column in self.columns]
        return next((kinds.index(kind) for kind in ("species", "text") if kind in kinds), 0)

    @property
    def group_column(self) -> str | None:
        """The id of the column that says which group of compounds a row is in."""
        return next((column.id for column in self.of_kind("group")), self.group)

    def of_kind(self, *kinds: Kind) -> list[ColumnSpec]:
        return [column for column in self.columns if column.kind in kinds]

    @model_validator(mode="after")
    def _can_be_found(self) -> Self:
        if not (self.caption or self.has_header or self.pages or self.cells):
            raise ValueError(f'table "{self.id}" needs a caption, or headers for its columns, to be found by')
        if len({column.header is None for column in self.columns}) > 1:
            raise ValueError(f'table "{self.id}": give every column a header, or none')
        if self.whole and self.whole not in ("100", *self.totals):
            raise ValueError(f'table "{self.id}": `whole` must be 100, or one of its `totals`')
        return self

    @model_validator(mode="after")
    def _names_its_own_columns(self) -> Self:
        ids = [column.id for column in self.columns]
        derived = [column.id for column in self.derived_columns]
        _refuse_repeats("column id", ids + derived)
        for name in self._columns_named():
            if name not in ids and not (name in derived and name in self.profile_by):
                raise ValueError(f'table "{self.id}" has no column "{name}". Its columns are {", ".join(ids)}')
        for correction in self.corrections:
            if any(len(row) != len(ids) for row in correction.rows or ()):
                raise ValueError(f'each row of the correction of "{correction.found}" needs {len(ids)} cells')
        return self

    def _columns_named(self) -> Iterator[str]:
        yield from (correction.column for correction in self.corrections if correction.column)
        yield from (*self.profile_by, *(name for column in self.columns for name in column.companions))
        if self.patterns:
            yield from (*re.compile(self.patterns.section).groupindex, *filter(None, [self.patterns.description]))
        if self.sums:
            yield from (self.sums.column, self.sums.by)

    @model_validator(mode="after")
    def _numbers_are_numbers(self) -> Self:
        numeric = {column.id for column in self.columns if column.is_numeric}
        if self.sums and self.sums.column not in numeric:
            raise ValueError(f'table "{self.id}": `sums` needs a column of kind number or share')
        if wrong := {name for column in self.columns for name in column.companions} - numeric:
            raise ValueError(f'table "{self.id}": give the column "{min(wrong)}" the kind number')
        return self

    @model_validator(mode="after")
    def _columns_suit_the_role(self) -> Self:
        if self.role in ("profile", "scale") and (len(self.of_kind("species")) != 1 or len(self.of_kind("cas")) > 1):
            raise ValueError(f'table "{self.id}" needs one column of kind species, and at most one of kind cas')
        if self.role == "profile" and not self.of_kind("share"):
            raise ValueError(f'table "{self.id}" needs a column of kind share for each profile')
        if self.role == "formulas" and (len(self.of_kind("formula")) != 1 or not self.of_kind("species", "text")):
            raise ValueError(f'table "{self.id}" needs a column of names, and one of kind formula')
        return self

    @model_validator(mode="after")
    def _a_scale_is_whole(self) -> Self:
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
    fetched: bool = False
    """Its file comes from `vocflow fetch`. Until it has, the spec is passed over."""

    @property
    def file_label(self) -> str:
        return f"{LIBRARIES if self.fetched else 'raw/reports'}/{self.file}"

    def table_name(self, table: TableSpec) -> str:
        return f"{self.report}_{table.id}"

    def profile_id(self, column: ColumnSpec) -> str:
        return f"{self.report}:{column.part_of or column.id}"

    def with_role(self, role: str) -> list[TableSpec]:
        return [table for table in self.tables if table.role == role]

    @model_validator(mode="after")
    def _ids_are_unique(self) -> Self:
        _refuse_repeats("table id", (table.id for table in self.tables))
        shares = [column for table in self.with_role("profile") for column in table.of_kind("share")]
        _refuse_repeats("profile id", (column.id for column in shares))
        if unknown := {one.part_of or one.id for one in shares} - {one.id for one in shares if not one.part_of}:
            raise ValueError(f'`part_of` names "{min(unknown)}", which is not the first share column of a profile')
        return self
