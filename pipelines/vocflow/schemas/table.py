"""The parts of a table's schema. Validation, the warehouse's DDL and Dagster's metadata all derive from them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import polars as pl

from vocflow.flags import Code
from vocflow.schemas.totals import Total

DataType = type[pl.DataType] | pl.DataType


@dataclass(frozen=True)
class Requirement:
    """What every value of a column must meet."""

    text: str
    """Completes "it must ..."."""
    holds: Callable[[pl.Expr], pl.Expr]
    is_range: bool = False
    """True if it holds for every value between two values for which it holds."""


@dataclass(frozen=True)
class Column:
    name: str
    dtype: DataType
    description: str
    requirement: Requirement | None = None
    nullable: bool = False


@dataclass(frozen=True)
class Rule:
    """A test of rows. Those that fail become flags, one for each distinct value of `per`."""

    code: Code
    passes: pl.Expr
    per: tuple[str, ...]
    describe: Callable[[pl.DataFrame], tuple[str, str]]
    """Gives a flag's subject and message from its rows."""


@dataclass(frozen=True)
class Table:
    name: str
    description: str
    columns: tuple[Column, ...]
    key: tuple[str, ...] = ()
    references: Mapping[str, str] = field(default_factory=dict)
    """For a column, the table whose column of that name must hold each of its values."""
    rules: tuple[Rule, ...] = ()
    by_year: bool = False
    published: bool = True
    totals: tuple[Total, ...] = ()
    stand_ins: Mapping[str, str] = field(default_factory=dict)
    """For an input of a view, a query with fewer rows that gives the view the same totals. `{}` is the input."""

    @property
    def reconciled_with(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for total in self.totals for name in total.inputs))

    @property
    def dtypes(self) -> dict[str, DataType]:
        return {column.name: column.dtype for column in self.columns}

    def conform(self, frame: pl.DataFrame) -> pl.DataFrame:
        """The frame's columns in this table's order and types."""
        return frame.select(pl.col(name).cast(dtype) for name, dtype in self.dtypes.items())


def between(low: float | None, high: float | None) -> Requirement:
    bounds = " and ".join(
        f"{words} {bound:g}" for words, bound in (("at least", low), ("at most", high)) if bound is not None
    )
    lowest, highest = float("-inf") if low is None else low, float("inf") if high is None else high
    return Requirement(
        f"be {bounds or 'finite'}", lambda value: value.is_finite() & value.is_between(lowest, highest), is_range=True
    )


def one_of(*allowed: str) -> Requirement:
    return Requirement(f"be one of {', '.join(allowed)}", lambda value: value.is_in(allowed))
