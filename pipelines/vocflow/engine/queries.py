"""What a query reads, from DuckDB's own parse of it."""

import glob
import json
import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import duckdb

from vocflow.warehouse.sql import literal

Tree = dict[str, Any]
_FILE_READERS = re.compile(r"read_\w+|parquet_\w+|glob|sniff_csv")
_HIVE_READERS = re.compile(r"read_(?:csv|parquet|json|ndjson)\w*|parquet_scan")
# These need no brackets, and so are parsed as columns.
_CLOCK = re.compile(r"(?:get_current_|current_|transaction_|(?:current_)?local)(?:date|time|timestamp)")
_VOLATILE = re.compile(rf"now|today|random|(?:gen_random_)?uuid(?:v\d)?|{_CLOCK.pattern}")


def parse(sql: str) -> Tree:
    """DuckDB's parse of the SQL, which has either `statements` or an `error`."""
    tree: Tree = json.loads(_value(f"select json_serialize_sql({literal(sql)})"))
    return tree


def as_sql(tree: Tree) -> str:
    return str(_value(f"select json_deserialize_sql({literal(json.dumps(tree))})"))


def matching_files(pattern: str) -> list[Path]:
    """The files that DuckDB reads for this name, which may have wildcards."""
    return [Path(name) for name in _value(f"select list(file order by file) from glob({literal(pattern)})") or ()]


@dataclass
class Reads:
    """Collects what a parsed query reads. It also anchors each file's name at `root`, in the tree itself."""

    root: Path
    tables: list[str] = field(default_factory=list)
    files: list[str] = field(default_factory=list)
    is_volatile: bool = False
    """It reads the clock, or draws random numbers."""

    def visit(self, node: Any, local_names: frozenset[str] = frozenset()) -> None:
        """Raises ValueError, with the cause and the remedy, for something that cannot be tracked."""
        if isinstance(node, list):
            for item in node:
                self.visit(item, local_names)
        elif isinstance(node, dict):
            self._note(node, local_names)
            if node.get("cte_name"):
                local_names |= {node["cte_name"].lower()}
            # A CTE may take the name of the table that it reads, so its own name is not local inside it.
            for cte in node.get("cte_map", {}).get("map", ()):
                self.visit(cte["value"], local_names)
                local_names |= {cte["key"].lower()}
            self.visit([value for key, value in node.items() if key != "cte_map"], local_names)

    def _note(self, node: Tree, local_names: frozenset[str]) -> None:
        kind = node.get("type")
        if kind == "BASE_TABLE" and node["table_name"].lower() not in local_names:
            self.tables.append(node["table_name"].lower())
        elif kind == "FUNCTION":
            self.is_volatile |= bool(_VOLATILE.fullmatch(node["function_name"].lower()))
        elif kind == "COLUMN_REF":
            self.is_volatile |= bool(_CLOCK.fullmatch(".".join(node["column_names"]).lower()))
        elif kind == "TABLE_FUNCTION" and (arguments := node["function"].get("arguments")):
            self._note_function(node["function"]["function_name"].lower(), arguments, local_names)

    def _note_function(self, name: str, arguments: list[Tree], local_names: frozenset[str]) -> None:
        first = arguments[0]
        if _FILE_READERS.fullmatch(name):
            patterns = [self._anchored(text) for text in _texts(name, first)]
            self.files += patterns
            listed = ", ".join(map(literal, patterns))
            first["expression"] = _expression(f"[{listed}]" if len(patterns) > 1 else listed)
            if "=" in str(self.root) and _HIVE_READERS.fullmatch(name) and "hive_" not in json.dumps(arguments[1:]):
                # DuckDB would take a folder above the project, such as year=2020, for a column of the file.
                arguments += _expression("f(hive_partitioning := false)")["arguments"]
        elif name == "query":
            inner = parse(_texts(name, first)[0])
            if not inner["error"]:
                self.visit(inner, local_names)
                first["expression"] = _expression(literal(as_sql(inner)))
        elif name == "query_table":
            self.tables += [text.lower() for text in _texts(name, first) if text.lower() not in local_names]

    def _anchored(self, name: str) -> str:
        if "://" in name:
            raise ValueError(f'it reads "{name}", but a build does not use the network. Put the file in raw/')
        return str(Path(glob.escape(str(self.root)), Path(name).expanduser()))


def _expression(sql: str) -> Tree:
    expression: Tree = parse(f"select {sql}")["statements"][0]["node"]["select_list"][0]
    return expression


def _texts(function: str, argument: Tree) -> list[str]:
    """The value of an argument that is text or a list of it."""
    select = parse("select 1")
    select["statements"][0]["node"]["select_list"] = [argument["expression"]]
    try:
        value = _value(as_sql(select))
    except duckdb.Error:
        value = None
    texts = value if isinstance(value, list) else [value]
    if not texts or not all(isinstance(text, str) for text in texts):
        raise ValueError(f"what {function} reads is not known until it runs. Write the name as text in quotes")
    return texts


def _value(sql: str) -> Any:
    with _parser().cursor() as connection:
        return connection.execute(sql).fetchall()[0][0]


@cache
def _parser() -> duckdb.DuckDBPyConnection:
    return duckdb.connect()
