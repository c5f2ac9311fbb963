"""Speed and memory as ratios within one run: python benchmarks/run.py [PART...].

It needs ../shared and a POSIX system.
"""

import compileall
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from install import plain_install, size_mib
from pages import review_pages

CHECKOUT = Path(__file__).resolve().parents[1]
SHARED = CHECKOUT.parent / "shared"
LAST_RELEASE = "f5e3799"
MIRROR = SHARED / "mirror"
SPECIATE = SHARED / "speciate"
UK = SHARED / "inventories" / "naei_by_source_1970-2021.csv"
WEBDAB = SHARED / "inventories" / "webdab_nfr09.txt"
VOCFLOW = (sys.executable, "-m", "vocflow")
BASELINE = (sys.executable, Path(__file__).with_name("baselines.py"))
WAREHOUSE = Path("warehouse", "inventory.duckdb")
GIB = 2**30


class Cost(NamedTuple):
    seconds: float
    peak_bytes: int


class Ratio(NamedTuple):
    what: str
    ours: float
    other: float
    at_most: float


def measure(*command: object) -> Cost:
    """Of a whole process: its time, and its largest resident memory."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        output.seek(0)
        if status:
            sys.exit(f"{command} failed:\n{output.read().decode()}")
    return Cost(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))


def in_turn(*commands: Callable[[int], Sequence[object]], rounds: int) -> list[Cost]:
    """Median times. Each command runs once a round, so that a slow spell of the machine falls on all alike."""
    costs = [[measure(*command(number)) for command in commands] for number in range(rounds)]
    return [
        Cost(statistics.median(cost.seconds for cost in column), max(cost.peak_bytes for cost in column))
        for column in zip(*costs, strict=True)
    ]


def folder(scratch: Path, name: str) -> Path:
    (scratch / name).mkdir(exist_ok=True)
    return scratch / name


def as_released(commit: str, scratch: Path) -> tuple[str, ...]:
    """What to put before a command so that it runs that commit's code, with today's libraries."""
    archive = subprocess.run(["git", "archive", commit], cwd=CHECKOUT, capture_output=True, check=True).stdout
    subprocess.run(["tar", "-x", "-C", folder(scratch, commit)], input=archive, check=True)
    compileall.compile_dir(scratch / commit / "pipelines", quiet=1)
    return "env", f"PYTHONPATH={scratch / commit / 'pipelines'}"


def add_a_rule(project: Path) -> None:
    rules = project / "assets" / "reference" / "assignments_own.csv"
    rules.parent.mkdir(parents=True)
    rules.write_text("sector,profile_id,assignment,reason\n1B2aiv,assumed:hexane,assumed,r", encoding="utf-8")


def example(scratch: Path) -> Iterator[Ratio]:
    graph = "[[s.name, s.inputs, [*map(str, s.checks)]] for s in plan_steps(Project(Path(sys.argv[1]))).values()]"
    script = f"import json, sys; from vocflow.steps.plan import *; from pathlib import Path; print(json.dumps({graph}))"
    steps = json.loads(subprocess.run([sys.executable, "-c", script, scratch], capture_output=True, check=True).stdout)
    assets = [*steps, ["warehouse", ["quality_flags"], []], ["report", ["warehouse"], []]]

    def empty_job(number: int) -> Sequence[object]:
        (folder(scratch, f"empty{number}") / "graph.json").write_text(json.dumps(assets), encoding="utf-8")
        return *BASELINE, "empty_job", scratch / f"empty{number}"

    def build(number: int) -> Sequence[object]:
        return *VOCFLOW, "build", "--project", folder(scratch, f"example{number}")

    def build_with_a_new_rule(number: int) -> Sequence[object]:
        add_a_rule(scratch / f"example{number}")
        return build(number)

    empty, cold, changed, unchanged = in_turn(empty_job, build, build_with_a_new_rule, build, rounds=5)
    yield Ratio("cold example build / empty Dagster job, s", cold.seconds, empty.seconds, 2)
    yield Ratio("build after one rule changes / empty Dagster job, s", changed.seconds, empty.seconds, 1.5)
    yield Ratio("build with nothing changed / cold build, s", unchanged.seconds, cold.seconds, 0.25)
    project = scratch / "example0"
    yield Ratio("example's warehouse / limit, MB", (project / WAREHOUSE).stat().st_size / 1e6, 10, 1)
    query = *VOCFLOW, "query", "select 1", "--project", project
    ours, other = in_turn(lambda _: query, lambda _: (sys.executable, "-c", "import duckdb"), rounds=9)
    yield Ratio("query / import duckdb, s", ours.seconds, other.seconds, 2)


def from_nothing(scratch: Path) -> Iterator[Ratio]:
    """A new user's first commands, against the last release."""
    sides = {"now": VOCFLOW, "then": (*as_released(LAST_RELEASE, scratch), *VOCFLOW)}

    def on_both_sides(project: str, *words: object) -> list[Cost]:
        return [
            measure(*command, *words, "--project", folder(scratch, project + side)) for side, command in sides.items()
        ]

    fetch = on_both_sides("uk_", "fetch", "--mirror", MIRROR)
    for side in sides:
        shutil.copytree(scratch / f"uk_{side}", scratch / f"europe_{side}")
    cold = on_both_sides("uk_", "build", "--inventory", UK)
    yield Ratio(f"fetch / {LAST_RELEASE}, s", *(one.seconds for one in fetch), 0.5)
    yield Ratio(f"cold UK build / {LAST_RELEASE}, s", *(one.seconds for one in cold), 0.5)
    previewing = subprocess.check_output([*BASELINE, "vocflow_preview", scratch / "uk_now"])
    yield Ratio("preview of one rule on the UK / limit, s", float(previewing), 1, 1)
    add_a_rule(scratch / "uk_now")
    changed = measure(*VOCFLOW, "build", "--project", scratch / "uk_now")
    yield Ratio("UK after one rule changes / cold UK build, s", changed.seconds, cold[0].seconds, 1 / 3)
    for page, seconds in review_pages(VOCFLOW, scratch / "uk_now").items():
        yield Ratio(f"review: {page} / UK after one rule changes, s", seconds, changed.seconds, 0.1)

    steps = fetch, on_both_sides("europe_", "fetch", "europe", "--mirror", MIRROR), on_both_sides("europe_", "build")
    now, then = zip(*steps, strict=True)
    seconds = (sum(one.seconds for one in side) for side in (now, then))
    yield Ratio(f"fetch, fetch europe and build / {LAST_RELEASE}, s", *seconds, 0.5)
    yield Ratio("fetch, fetch europe and build / limit, GB", max(one.peak_bytes for one in now) / 1e9, 1, 1)


def install(scratch: Path) -> Iterator[Ratio]:
    yield Ratio("plain install / limit, MB", size_mib(plain_install(scratch)) * 2**20 / 1e6, 700, 1)


def uk(scratch: Path) -> Iterator[Ratio]:
    whole, one = folder(scratch, "uk"), folder(scratch, "one_year")
    build = (*VOCFLOW, "build", "--inventory", UK, "--speciate", SPECIATE, "--project")
    one_year = measure(*build, one, "--years", 2021).seconds
    yield Ratio("52 UK years / one year, s", measure(*build, whole).seconds, one_year, 2)
    draws = measure(*VOCFLOW, "uncertainty", "--year", 2021, "--project", whole)
    yield Ratio("1,000 draws / building that year, s", draws.seconds, one_year, 1)
    yield Ratio("1,000 draws / limit, GiB", draws.peak_bytes / GIB, 2, 1)
    out, mechanism = scratch / "gspro.txt", "CB6R5_AE7"
    export = *VOCFLOW, "export", "gspro", "--mechanism", mechanism, "--out", out, "--project", whole
    other = *BASELINE, "pandas_gspro", SPECIATE, mechanism, out
    ours, all_years, theirs = in_turn(lambda _: (*export, "--year", 2021), lambda _: export, lambda _: other, rounds=9)
    yield Ratio("GSPRO with one year's blends / pandas, s", ours.seconds, theirs.seconds, 0.5)
    yield Ratio("GSPRO with 52 years' blends / pandas, s", all_years.seconds, theirs.seconds, 0.5)


def webdab(scratch: Path) -> Iterator[Ratio]:
    once, tenfold = folder(scratch, "once"), folder(scratch, "tenfold")
    measure(*BASELINE, "vocflow_steps", once, WEBDAB, SPECIATE)
    ours_out, theirs_out = once / "a.parquet", once / "b.parquet"
    _prepare_for_pandas(once)
    export = *VOCFLOW, "export", "parquet", "pocp_weighted_inventory", "--out", ours_out, "--project", once
    ours, theirs = in_turn(lambda _: export, lambda _: (*BASELINE, "pandas_speciation", once, theirs_out), rounds=3)
    _require_same_rows(ours_out, theirs_out)
    yield Ratio("WebDab rows written out / pandas, s", ours.seconds, theirs.seconds, 0.5)
    yield Ratio("WebDab rows written out / pandas, GiB", ours.peak_bytes / GIB, theirs.peak_bytes / GIB, 0.25)

    # Stored, the larger input's wide tables would take over ten gigabytes. So here both sides publish them as views.
    as_views = folder(scratch, "as_views")
    for project in (as_views, tenfold):
        (project / "vocflow.yaml").write_text("max_stored_rows: 5000000", encoding="utf-8")
    small = measure(*BASELINE, "vocflow_steps", as_views, WEBDAB, SPECIATE)
    lines = WEBDAB.read_text(encoding="utf-8").splitlines(keepends=True)
    with (tenfold / "tenfold.txt").open("w", encoding="utf-8") as file:
        file.writelines(line for line in lines if line.startswith("#"))
        for copy in "ABCDEFGHIJ":
            file.writelines(line.replace(";", f"{copy};", 1) for line in lines if not line.startswith("#"))
    large = measure(*BASELINE, "vocflow_steps", tenfold, tenfold / "tenfold.txt", SPECIATE)
    yield Ratio("ten times WebDab / WebDab, from file to warehouse, s", large.seconds, small.seconds, 12)
    yield Ratio("ten times WebDab / limit, GiB", large.peak_bytes / GIB, 1, 1)


def grids(scratch: Path) -> Iterator[Ratio]:
    project, grid = folder(scratch, "europe"), SHARED / "grids" / "NMVOC_A_PublicPower_2021_GRID_2019.txt"
    measure(*BASELINE, "vocflow_steps", project, WEBDAB.with_name("webdab_gnfr.txt"), SPECIATE)
    options, table = ("--mechanism", "EmChem19", "--year", 2019, "--project", project), project / "table.csv"
    measure(*VOCFLOW, "export", "emiproc", *options, "--out", table)
    export = *VOCFLOW, "export", "netcdf", "--grid", grid, *options, "--out", project / "a.nc"
    other = *BASELINE, "emiproc_netcdf", grid, table, project / "b.nc"
    ours, theirs = in_turn(lambda _: export, lambda _: other, rounds=3)
    yield Ratio("the public power grid as NetCDF / emiproc, s", ours.seconds, theirs.seconds, 0.5)
    yield Ratio("the public power grid as NetCDF / emiproc, GiB", ours.peak_bytes / GIB, theirs.peak_bytes / GIB, 0.5)


def reading(scratch: Path) -> Iterator[Ratio]:
    wide = scratch / "wide.csv"
    with wide.open("w", encoding="utf-8") as file:
        file.write(f"sector,source,unit,{','.join(map(str, range(1970, 2020)))}\n")
        file.writelines(f"2D3d,site {number},t{',1.5' * 50}\n" for number in range(100_000))
    yield Ratio("inspect five million values / limit, GiB", measure(*VOCFLOW, "inspect", wide).peak_bytes / GIB, 1, 1)
    uk_file, libraries = (*VOCFLOW, "inspect", UK), (sys.executable, "-c", "import duckdb, polars, pydantic")
    ours, other = in_turn(lambda _: uk_file, lambda _: libraries, rounds=5)
    yield Ratio("inspect the UK's export / import its libraries, s", ours.seconds, other.seconds, 3)


def documents(scratch: Path) -> Iterator[Ratio]:
    """Against the last release."""
    scorer = (sys.executable, Path(__file__).with_name("icdar.py"), SHARED / "pdf" / "icdar2013")
    then = (*as_released(LAST_RELEASE, scratch), *scorer)
    ours, other = in_turn(lambda _: scorer, lambda _: then, rounds=1)
    yield Ratio(f"the tables of ICDAR 2013 / {LAST_RELEASE}, s", ours.seconds, other.seconds, 1)
    last = subprocess.run(list(map(str, scorer)), capture_output=True, check=True, text=True).stdout.split()[-1]
    yield Ratio("F1 wanted on ICDAR 2013 / F1 scored", 0.95, float(last), 1)


def invented_documents(scratch: Path) -> Iterator[Ratio]:
    """The score-only set, against the last release. It needs pdfLaTeX, LibreOffice and Chromium."""

    def f1(*prefix: str) -> float:
        command = [*prefix, sys.executable, "-m", "benchmarks.documents.score", scratch / "documents", "--held-out"]
        return float(subprocess.check_output(command, cwd=CHECKOUT, text=True).splitlines()[-1].split()[2])

    yield Ratio(
        f"F1 of {LAST_RELEASE} on invented documents / F1 today", f1(*as_released(LAST_RELEASE, scratch)), f1(), 1
    )


def _prepare_for_pandas(project: Path) -> None:
    import duckdb

    source = "dataset, country, year, sector, gnfr, source, activity, in_total, input_row, assignment"
    tables = {
        "sources": f"""select {source}, coalesce(profile_id, '') as profile_id, emission_t, weight_fraction
            from source_profiles""",
        "shares": """select profile_id, species_id, species, cas, mass_fraction from profile_species
            where mass_fraction > 0 union all select '', 'unspeciated', 'unspeciated', null, 1""",
        "factors": "select species_id, pocp, pocp_basis from species_factors",
    }
    with duckdb.connect(project / WAREHOUSE, read_only=True) as connection:
        for name, sql in tables.items():
            connection.sql(sql).write_parquet(str(project / f"{name}.parquet"))


def _require_same_rows(*paths: Path) -> None:
    import duckdb

    sums = "count(*), round(sum(emission_t)), round(sum(ethylene_eq_t))"
    tables = [duckdb.read_parquet(str(path)) for path in paths]
    found = {(*sorted(table.columns), *table.aggregate(sums).fetchall()) for table in tables}
    if len(found) > 1:
        sys.exit(f"The two sides wrote different rows: {found}")


def main() -> None:
    every = example, from_nothing, uk, webdab, grids, reading, documents, invented_documents, install
    parts = {part.__name__: part for part in every}
    print("| measure | vocflow | other | ratio | target | |\n|---|---|---|---|---|---|")
    compileall.compile_dir(CHECKOUT / "pipelines", quiet=1)
    for name in sys.argv[1:] or parts:
        with tempfile.TemporaryDirectory() as scratch:
            for what, ours, other, at_most in parts[name](Path(scratch)):
                verdict = "met" if ours / other <= at_most else "missed"
                print(
                    f"| {what} | {ours:.2f} | {other:.2f} | {ours / other:.2f} | {at_most:.2g} | {verdict} |",
                    flush=True,
                )


if __name__ == "__main__":
    main()
