"""SQL models: one SELECT per table, with its inputs read from the query itself."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import duckdb

from vocflow.engine.queries import Reads, as_sql, matching_files, parse
from vocflow.engine.staging import WHOLE, StagedTable
from vocflow.errors import InputError
from vocflow.files.text import read_text
from vocflow.warehouse.sql import literal

_OPTIONS = {"partitioned": ("year",), "materialized": ("table", "view", "auto"), "staged": ("query",)}
_OPTION_LINE = re.compile(r"(partition\w*|materiali\w*|staged(?=\s*:\s*query$))\s*:\s*(.*)", re.IGNORECASE)


@dataclass(frozen=True)
class Model:
    name: str
    label: str
    sql: str
    description: str
    inputs: tuple[str, ...]
    by_year: bool
    """Each year of its rows depends only on that year of its inputs."""
    is_view: bool
    text: str = ""
    """The file's content. `sql` differs from it where the query names files."""
    files: tuple[str, ...] = ()
    """The full names of the files that it reads, which may have wildcards."""
    is_volatile: bool = False
    may_be_view: bool = False
    """It is stored unless it has more rows than the settings allow."""
    is_inlined: bool = False
    """Later steps run its query in place of reading staged rows, so its rows are written only to the warehouse."""

    def file_paths(self) -> list[Path]:
        return [path for pattern in self.files for path in matching_files(pattern)]

    def error(self, error: duckdb.Error) -> InputError:
        cause = " ".join(str(error).partition("\n\nLINE")[0].split())
        return InputError(self.label, f"{cause.rstrip('.')}. Correct the query.")


def load_model(path: Path, label: str, root: Path = Path()) -> Model:
    """`root` is the folder that the names of any files in the query start from."""
    if path.suffix.lower() != ".sql" or not re.fullmatch(r"[a-z][a-z0-9_]*", path.stem):
        raise InputError(label, "it cannot be a model. Name it in lower-case letters, digits and _, ending in .sql.")
    text = read_text(path, label).content
    model = _in_any_folder(path.stem, label, text)
    return _from_text(path.stem, label, text, root.resolve()) if model.files else model


@lru_cache(maxsize=256)
def _in_any_folder(name: str, label: str, text: str) -> Model:
    """Every model is planned again when any declaration changes. One that reads no file depends on its text alone."""
    return _from_text(name, label, text, Path())


def _from_text(name: str, label: str, text: str, root: Path) -> Model:
    description, options = _read_heading(text, label)
    parsed, reads = parse(text), Reads(root)
    if parsed["error"] and parsed["error_type"] == "parser":
        line = text.encode()[: int(parsed.get("position", 0))].count(b"\n") + 1
        raise InputError(label, f"{parsed['error_message']}. Correct the query.", f"line {line}")
    if parsed["error"] or len(parsed["statements"]) != 1:
        raise InputError(label, "a model is exactly one SELECT. Remove any other statement.")
    try:
        reads.visit(parsed)
    except ValueError as error:
        raise InputError.from_cause(label, error) from None
    return Model(
        name=name,
        label=label,
        sql=as_sql(parsed) if reads.files else _without_semicolon(text),
        description=description,
        inputs=tuple(dict.fromkeys(reads.tables)),
        by_year="partitioned" in options,
        # The warehouse stands alone, so it can hold no view of a file.
        is_view=options.get("materialized") == "view" and not reads.files,
        text=text,
        files=tuple(reads.files),
        is_volatile=reads.is_volatile,
        may_be_view=options.get("materialized") == "auto" and not reads.files,
        # The rows that are published must be the rows that were checked.
        is_inlined="staged" in options and not (reads.files or reads.is_volatile),
    )


def _read_heading(text: str, label: str) -> tuple[str, dict[str, str]]:
    """The opening comment: what one row is, then any options."""
    sentences, options = [], {}
    for number, line in enumerate(text.strip().split("\n"), start=1):
        if not line.startswith("--"):
            break
        comment = line.removeprefix("--").strip()
        if option := _OPTION_LINE.fullmatch(comment):
            key, value = option[1].lower(), option[2].lower()
            if value not in _OPTIONS.get(key, ()):
                problem = f'"{comment}" is not an option. Write "partitioned: year", or "materialized: view" or "auto".'
                raise InputError(label, problem, f"line {number}")
            options[key] = value
        else:
            sentences.append(comment)
    return " ".join(sentences).strip(), options


def _without_semicolon(text: str) -> str:
    encoded = text.encode()
    ends = [start for start, _ in duckdb.tokenize(text) if encoded[start : start + 1] == b";"]
    return encoded[: ends[0]].decode() if ends else text


def write_model(
    connection: duckdb.DuckDBPyConnection, model: Model, staged: StagedTable, partitions: Sequence[str]
) -> None:
    """Stage these partitions, from a connection that holds the model's inputs for just those years."""
    query = f"select * from (\n{model.sql}\n)"
    connection.execute(f"copy ({query} limit 0) to {literal(staged.columns_file)}")
    if not model.by_year:
        (staged.folder / WHOLE).mkdir()
        connection.execute(f"copy ({query}) to {literal(staged.folder / WHOLE / 'data.parquet')}")
        return
    unfinished = staged.folder / "unfinished"
    unfinished.mkdir()
    connection.execute(
        f"copy ({query}) to {literal(unfinished)} (format parquet, partition_by year, write_partition_columns)"
    )
    for folder in sorted(unfinished.iterdir()):
        year = folder.name.removeprefix("year=")
        if year not in partitions:
            problem = f'it gives rows for the year {year}, which its inputs do not hold. Remove "partitioned: year".'
            raise InputError(model.label, problem)
        folder.rename(staged.folder / year)
    unfinished.rmdir()
