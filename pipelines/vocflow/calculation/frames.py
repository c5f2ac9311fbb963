"""Tables that a program passes in. Each is read as the CSV file that it would be saved as, by the same reader."""

import os
from pathlib import Path
from typing import Any, Protocol

import polars as pl

from vocflow.errors import InputError


class PandasFrame(Protocol):
    """Stands for `pandas.DataFrame`, so that pandas is imported only by those who use it."""

    @property
    def index(self) -> Any: ...
    @property
    def to_csv(self) -> Any: ...


FrameOrFile = pl.DataFrame | PandasFrame | str | os.PathLike[str]


def as_file(table: FrameOrFile, path: Path) -> Path:
    """The file that `table` names, or else `path` with the frame written to it."""
    if isinstance(table, str | os.PathLike):
        if not Path(table).is_file():
            raise InputError(table, "there is no such file. Check the path.")
        return Path(table)
    # With its mark, the file's encoding is known and not assumed.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        if isinstance(table, pl.DataFrame):
            file.write(table.with_columns(pl.selectors.float().fill_nan(None)).write_csv())
        elif hasattr(table, "to_csv"):
            table.to_csv(file, index=any(table.index.names))
        else:
            raise TypeError(f"Give a Polars or pandas DataFrame, or a file's path, and not {type(table).__name__}.")
    return path
