"""A project folder to build in, and the data that is kept outside the project."""

import contextlib
import copy
import io
import os
import shutil
import subprocess
import sys
import textwrap
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import duckdb
import polars as pl
import pytest
from typer.testing import CliRunner

from vocflow.cli.main import app, main
from vocflow.engine.running import stage
from vocflow.engine.step import Build
from vocflow.extract.pdf.ocr import has_ocr
from vocflow.project import Project
from vocflow.reference.files import ReferenceReader
from vocflow.settings import load_settings
from vocflow.steps.plan import plan_steps
from vocflow.steps.publish import publish_build

CHECKOUT = Path(__file__).resolve().parents[1]
NAEI_EXPORT = "inventories/naei_by_source_1970-2021.csv"
NAEI_REPORT = "raw/reports/naei_2000_species_profiles.txt"


def shared(relative):
    path = CHECKOUT.parent / "shared" / relative
    if not path.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs ../shared/{relative}, which is not here")
    return path


def rounded(row):
    return tuple(f"{cell:.10g}" if isinstance(cell, float) else str(cell) for cell in row)


def framed(table, text, **in_every_row):
    """Lines of CSV as rows of a table. The columns that they lack are empty, and any others are text."""
    given = pl.read_csv(textwrap.dedent(text).strip().encode(), schema_overrides=table.dtypes, infer_schema=False)
    given = given.with_columns(
        pl.lit(value, table.dtypes.get(name)).alias(name) for name, value in in_every_row.items()
    )
    return pl.concat([pl.DataFrame(schema=table.dtypes), given], how="diagonal")


@dataclass
class Sandbox:
    root: Path

    @property
    def project(self):
        return Project.at(self.root)

    def primed_from(self, other):
        shutil.copytree(other.project.staging_folder, self.project.staging_folder)
        return self

    def write(self, relative, content):
        path = self.root / relative
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else textwrap.dedent(content).lstrip("\n").encode())
        return path

    def edit_builtin(self, relative, old, new):
        """Replace a built-in file with a copy that differs in one place."""
        content = (CHECKOUT / relative).read_text(encoding="utf-8")
        assert content.count(old) == 1
        return self.write(relative, content.replace(old, new).encode())

    def references(self):
        return ReferenceReader(self.project, load_settings(self.project))

    def plan(self, *inventories, years=None, speciate=None):
        chosen = years and [str(year) for year in years]
        return Build(self.project, plan_steps(self.project), inventories, chosen, speciate)

    def stage(self, build, *tables):
        stage(build, *tables)
        return build

    def table(self, name, *inventories):
        return self.stage(self.plan(*inventories), name).read(name)

    def build(self, *inventories, **options):
        publish_build(self.stage(self.plan(*inventories, **options)))
        return self

    def summary(self, *inventories):
        """What `vocflow build` prints, and the report that it writes, without the time of a Dagster run."""
        options = [word for path in inventories for word in ("--inventory", path)]
        return self.build(*inventories).run_here("build", *options)

    def rows(self, sql, *parameters):
        with duckdb.connect(self.project.warehouse, read_only=True) as connection:
            return connection.execute(sql, parameters).fetchall()

    def value(self, sql, *parameters):
        ((value,),) = self.rows(sql, *parameters)
        return value

    def tables(self):
        """Every table's and view's rows, to ten digits and in no order, but for the release's own id and time."""
        names = [name for (name,) in self.rows("show tables") if name != "warehouse_info"]
        with duckdb.connect(self.project.warehouse, read_only=True) as connection:
            return {name: Counter(map(rounded, connection.table(name).fetchall())) for name in names}

    def run(self, *arguments, **options):
        """The real command line, in this folder."""
        command = [sys.executable, "-m", "vocflow", *map(str, arguments)]
        return subprocess.run(command, cwd=self.root, capture_output=True, encoding="utf-8", timeout=300, **options)

    def run_here(self, *arguments):
        """As `run`, with its exit code and output, but without the seconds that a process takes to start."""
        words = ["vocflow", *map(str, arguments)]
        with (
            contextlib.chdir(self.root),
            contextlib.redirect_stdout(io.StringIO()) as stdout,
            contextlib.redirect_stderr(io.StringIO()) as stderr,
            mock.patch.object(sys, "argv", words),
            # `main` takes the process for its own: it drops the other commands, and tunes the garbage collector.
            mock.patch.multiple("vocflow.cli.main", app=copy.deepcopy(app), gc=mock.DEFAULT),
            pytest.raises(SystemExit) as ended,
        ):
            main()
        code, errors = ended.value.code, stderr.getvalue()
        if isinstance(code, str):
            code, errors = 1, f"{errors}{code}\n"
        return subprocess.CompletedProcess(words, code or 0, stdout.getvalue(), errors)

    def command(self, *words):
        """A command in this process, which is quicker. A refusal raises its InputError."""
        return CliRunner().invoke(app, [*map(str, words), "--project", str(self.root)], catch_exceptions=False)


def tonnes(loaded, **where):
    """Of an inventory as read: the national total, and what is outside it."""
    rows = loaded.inventory.filter(**where) if where else loaded.inventory
    return tuple(round(rows.filter(in_total=counted)["emission_t"].sum(), 3) for counted in (True, False))


def messages(loaded, code):
    return [flag.message for flag in loaded.flags if str(flag.code) == code]


def needs_ocr():
    if not has_ocr():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Tesseract and the extra ocr")
