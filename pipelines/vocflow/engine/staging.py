"""The staging folder: Parquet for each table and year, and a manifest of what has passed its checks.

A partition is struck from its table's manifest before it is rewritten, and entered again only after its checks pass.
So whatever a build leaves behind, the manifest never lists anything half-written or failed.
"""

import glob
import io
import json
import os
import shutil
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
import polars as pl

from vocflow.files.hashing import digest
from vocflow.grown import first_released_with
from vocflow.warehouse.sql import literal

WHOLE = "all"
"""The one partition of a table that is not split by year."""
_FEWEST_FILES_JOINED, _MOST_BYTES_JOINED = 8, 10_000_000
# DuckDB gives each group of rows to one thread.
_ROWS_PER_THREAD = 8192


@first_released_with(2)
class Stamp(NamedTuple):
    """A manifest's entry for one partition."""

    inputs: str
    """The partition's key."""
    content: str
    rows: int = 0


@first_released_with(3)
class Receipt(NamedTuple):
    """A manifest's entry for the whole table."""

    key: str
    rows: int | None
    is_reusable: bool
    """False for a table that depends on something that no key covers, such as the years asked for or the date."""
    by_products: str = ""
    """A hash of the content of the table's by-products."""


@dataclass(frozen=True)
class StagedTable:
    folder: Path

    @property
    def _manifest_file(self) -> Path:
        return self.folder / "manifest.json"

    @property
    def _joined_file(self) -> Path:
        return self.folder / "joined.parquet"

    @property
    def columns_file(self) -> Path:
        """A file with no rows, so that a table with no partitions still has its columns."""
        return self.folder / "columns.parquet"

    def has_rows(self) -> bool:
        """Whether rows are staged. A table that is staged as its query has only its manifest and flags."""
        return self.columns_file.is_file()

    def manifest(self) -> dict[str, Stamp] | None:
        """Each partition's stamp, or None if the table has not been built or its last build failed."""
        stored = self._stored()
        return {partition: Stamp(*stamp) for partition, stamp in stored["partitions"].items()} if stored else None

    def receipt(self) -> Receipt | None:
        """The table's receipt, or None if it has no manifest or one of its files has since been lost or cut short."""
        stored = self._stored()
        return Receipt(*stored["receipt"]) if stored and stored["sizes"] == self._sizes() else None

    def content(self) -> str | None:
        """A hash of the whole table with its by-products, or None if it has no manifest."""
        stored = self._stored()
        if not stored:
            return None
        contents = (f"{partition} {Stamp(*stamp).content}" for partition, stamp in stored["partitions"].items())
        return digest("\n".join(contents), Receipt(*stored["receipt"]).by_products)

    def _stored(self) -> dict[str, Any] | None:
        try:
            stored: dict[str, Any] = json.loads(self._manifest_file.read_text(encoding="utf-8"))
        except (FileNotFoundError, ValueError):
            return None
        return stored if "receipt" in stored else None

    def _sizes(self) -> dict[str, int]:
        return dict(_parquet_sizes(str(self.folder)))

    def withdraw(self, keep: Collection[str]) -> None:
        """Start a rewrite: nothing is listed until `record`, and only these partitions' files stay."""
        self.folder.mkdir(parents=True, exist_ok=True)
        self._manifest_file.unlink(missing_ok=True)
        for path in self.folder.iterdir():
            if not path.is_dir():
                path.unlink()
            elif path.name not in keep:
                shutil.rmtree(path)

    def record(self, stamps: Mapping[str, Stamp], receipt: Receipt) -> None:
        stored = {"partitions": dict(sorted(stamps.items())), "receipt": receipt, "sizes": self._sizes()}
        unfinished = self._manifest_file.with_suffix(".tmp")
        unfinished.write_text(json.dumps(stored), encoding="utf-8")
        unfinished.replace(self._manifest_file)

    def write(self, partition: str, frame: pl.DataFrame) -> str:
        """Write one partition's rows, and return a hash of them."""
        (self.folder / partition).mkdir()
        return _write_parquet(frame, self.folder / partition / "data.parquet")

    def write_extra(self, name: str, frame: pl.DataFrame) -> str:
        """Write a by-product of the table, such as its flags, and return a hash of it."""
        return _write_parquet(frame, self.folder / f"{name}.parquet")

    def has_extra(self, name: str) -> bool:
        return (self.folder / f"{name}.parquet").is_file()

    def read_extra(self, name: str) -> pl.DataFrame:
        return pl.read_parquet(self.folder / f"{name}.parquet", glob=False)

    def join_partitions(self, connection: duckdb.DuckDBPyConnection) -> None:
        """Keep a copy of many small partitions as one file. Opening each would cost a query more than its rows do."""
        files = self.files()
        if len(files) >= _FEWEST_FILES_JOINED and sum(path.stat().st_size for path in files) <= _MOST_BYTES_JOINED:
            connection.execute(
                f"copy ({self.select()}) to {literal(self._joined_file)} (row_group_size {_ROWS_PER_THREAD})"
            )

    def files(self, partitions: Iterable[str] | None = None) -> list[Path]:
        """The files that hold these partitions, or all of them."""
        present = sorted(entry.name for entry in os.scandir(self.folder) if entry.is_dir())
        chosen = present if partitions is None else list(partitions)
        if set(present) <= set(chosen) and self._joined_file.is_file():
            return [self._joined_file]
        return [path for name in chosen for path in sorted((self.folder / name).glob("*.parquet"))] or [
            self.columns_file
        ]

    def read(self, partitions: Iterable[str] | None = None) -> pl.DataFrame:
        return pl.read_parquet(self.files(partitions), glob=False, hive_partitioning=False)

    def select(self, partitions: Iterable[str] | None = None) -> str:
        """The same rows as `read`, as SQL."""
        paths = ", ".join(literal(glob.escape(str(path))) for path in self.files(partitions))
        return f"select * from read_parquet([{paths}], hive_partitioning = false)"


def _parquet_sizes(folder: str, prefix: str = "") -> Iterator[tuple[str, int]]:
    """Each file's path within the folder, and its size. A build asks too often to afford `Path.rglob`."""
    for entry in list(os.scandir(folder)):
        if entry.is_dir():
            yield from _parquet_sizes(entry.path, f"{prefix}{entry.name}/")
        elif entry.name.endswith(".parquet"):
            yield prefix + entry.name, entry.stat().st_size


def _write_parquet(frame: pl.DataFrame, path: Path) -> str:
    content = io.BytesIO()
    frame.rechunk().write_parquet(content)
    path.write_bytes(content.getbuffer())
    return digest(content.getvalue())
