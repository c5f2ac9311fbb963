"""Reading the data frames in one of R's .rda files, as text.

`rds2py` is over thirty times quicker than `rdata`, but has wheels only for Linux on x86-64 and for macOS on ARM.
Both give the same text. `rds2py` cannot read R's older format, or text that is not UTF-8.
"""

import bz2
import contextlib
import io
import lzma
import shutil
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import polars as pl

Cells = list[str | None]
Columns = Mapping[str, Sequence[str]]
"""The columns that are wanted, by the data frame's name."""

# R can pack a file in three ways. rds2py unpacks gzip itself.
_UNPACKERS = {b"\xfd7z": lzma.open, b"BZh": bz2.open}


def read_data_frames(path: Path, variable: str, wanted: Columns) -> dict[str, pl.DataFrame]:
    """Data frames from the list that the file holds as `variable`. NA is null, and a float keeps all its digits."""
    read = _read_with_rds2py if find_spec("rds2py") else _read_with_rdata
    with warnings.catch_warnings():
        # Both warn of each R class that they have no type for, in tables that are not used.
        warnings.simplefilter("ignore")
        frames = read(path, variable, wanted)
    return {name: pl.DataFrame(cells, schema=dict.fromkeys(cells, pl.String)) for name, cells in frames.items()}


def read_lone_data_frame(path: Path, variable: str, columns: Sequence[str]) -> pl.DataFrame:
    """A data frame of the file's own, from any version of R. Only its ASCII text can be relied on."""
    import rdata

    frame = rdata.read_rda(path, default_encoding="latin1", force_default_encoding=True)[variable]
    return pl.DataFrame({one: _series_as_text(frame[one]) for one in columns}, schema=dict.fromkeys(columns, pl.String))


def _read_with_rds2py(path: Path, variable: str, wanted: Columns) -> dict[str, dict[str, Cells]]:
    # On import it prints the name of each optional package that is absent.
    with contextlib.redirect_stdout(io.StringIO()):
        import rds2py

    with path.open("rb") as file:
        opener: Any = _UNPACKERS.get(file.read(3), open)
    with tempfile.TemporaryDirectory() as folder:
        unpacked = Path(folder, "unpacked.rda")
        with opener(path, "rb") as source, unpacked.open("wb") as target:
            shutil.copyfileobj(source, target)
        frames = _by_name(rds2py.parse_rda(str(unpacked), [variable])[variable])
    return {
        name: {column: _vector_as_text(_by_name(frames[name])[column]) for column in columns}
        for name, columns in wanted.items()
    }


def _by_name(r_list: dict[str, Any]) -> dict[str, Any]:
    return dict(zip(r_list["attributes"]["names"]["data"], r_list["data"], strict=True))


def _vector_as_text(vector: dict[str, Any]) -> Cells:
    values = vector["data"]
    if vector["type"] == "string":
        return list(values)
    # NA comes as NaN, which makes floats of a vector of integers. NaN alone differs from itself.
    known = [value if value == value else None for value in values.tolist()]
    if levels := vector["attributes"].get("levels"):
        return [None if code is None else levels["data"][int(code) - 1] for code in known]
    if vector["type"] == "integer":
        return [None if value is None else str(int(value)) for value in known]
    return [None if value is None else str(value) for value in known]


def _read_with_rdata(path: Path, variable: str, wanted: Columns) -> dict[str, dict[str, Cells]]:
    import rdata

    frames = rdata.read_rda(path)[variable]
    return {
        name: {column: _series_as_text(frames[name][column]) for column in columns} for name, columns in wanted.items()
    }


def _series_as_text(series: Any) -> Cells:
    return [None if is_na else str(value) for value, is_na in zip(series.tolist(), series.isna(), strict=True)]
