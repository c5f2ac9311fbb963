"""The settings of one input file."""

import codecs
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from vocflow.files.declarations import Declaration

Role = Literal[
    "year", "sector", "emission", "unit", "country", "source", "activity", "pollutant", "scheme", "scenario", "ignore",
    "region", "notation",
]  # fmt: skip


def _codec(encoding: str | None) -> str | None:
    try:
        return encoding and codecs.lookup(encoding).name
    except LookupError:
        raise ValueError(f'"{encoding}" is not an encoding. Give one such as utf-8 or cp1252') from None


Encoding = Annotated[str | None, AfterValidator(_codec)]


def how_to_state(label: str, setting: str) -> str:
    """The end of a message whose remedy is a setting for this file."""
    return f"in vocflow.yaml: files: {{{Path(label).name}: {{{setting}}}}}."


class FileOptions(Declaration):
    """What a file cannot say about itself."""

    encoding: Encoding = None
    decimal: Literal[".", ","] | None = None
    unit: str | None = None
    scheme: str | None = None
    sheets: tuple[str, ...] = ()
    pollutant: Literal["NMVOC"] | None = None
    columns: dict[str, Role] = Field(default_factory=dict)
    """A header, and what its column means."""
    where: dict[str, str] = Field(default_factory=dict)
    """A header, and the value of the rows to read."""
    years: tuple[int, int] | None = None
    """The first and the last to read."""
    totals: tuple[str, ...] = ()
    """Sectors, sources or countries that add up other rows, and are left out."""
    sources: tuple[str, ...] = ()
    """Those that do not, whatever their names and values suggest."""
    year: int | None = None
    """For a table that gives none."""
    fiscal_year: Literal["first", "last"] | None = None
    until: str | None = None
    titles: Literal["pollutant", "year", "country", "region", "source", "ignore"] | None = None
    """What the titles between its rows give."""
    levels: Literal["columns", "indent", "none"] | None = None

    def __hash__(self) -> int:
        return hash(self.model_dump_json())

    @property
    def stated(self) -> dict[str, Any]:
        """As its entry in vocflow.yaml has it."""
        return self.model_dump(mode="json", exclude_defaults=True)
