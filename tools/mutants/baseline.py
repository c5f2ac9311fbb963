"""One run of the tests with no fault. It shows that they pass, how long each takes, and which lines each runs."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import coverage

from tools.mutants.scratch import Scratch, checkout_files

_QUICK = "not services and not slow"
_LONGEST_TEST_S = 900


@dataclass(frozen=True)
class Baseline:
    seconds: dict[str, float]
    """By test, and by the name of each fixture that tests share."""
    fixtures: dict[str, list[str]]
    """The shared fixtures of each test."""
    lines: dict[str, dict[str, list[int]]]
    """By source file and then by test or shared fixture, the lines that ran."""

    def cost_s(self, test: str) -> float:
        """The time that a test takes when it is run alone."""
        return sum(self.seconds.get(name, 0) for name in (test, *self.fixtures.get(test, ())))

    def limit_s(self, test: str) -> float:
        """The time after which a test is taken to have hung."""
        return 60 + 5 * self.cost_s(test)


def baseline_of(scratch: Scratch, sources: Sequence[str], tests: Sequence[str], jobs: int, kept: Path) -> Baseline:
    """It is kept in a file, and measured again once any file of the checkout has changed."""
    hashed = hashlib.sha256(repr((sources, tests)).encode())
    for name in checkout_files(scratch.root):
        hashed.update(name.encode() + (scratch.root / name).read_bytes())
    if kept.is_file() and (found := json.loads(kept.read_bytes())).pop("key") == hashed.hexdigest():
        return Baseline(**found)
    baseline = _measure(scratch, sources, tests, jobs)
    kept.write_text(json.dumps({"key": hashed.hexdigest(), **asdict(baseline)}), encoding="utf-8")
    return baseline


def _measure(scratch: Scratch, sources: Sequence[str], tests: Sequence[str], jobs: int) -> Baseline:
    settings, data = scratch.folder / "coverage.ini", scratch.folder / "coverage"
    included = ", ".join(f"{scratch.root / path}, {scratch.root / path}/*" for path in sources)
    settings.write_text(
        f"[run]\nparallel = true\ndata_file = {data}\ncontext = ${{MUTANTS_LABEL}}\ninclude = {included}\n"
        "disable_warnings = no-data-collected, already-imported\n"
    )
    parallel = ["--numprocesses", str(jobs), "--dist", "loadgroup"] if jobs > 1 else []
    variables = {"COVERAGE_PROCESS_START": str(settings), "MUTANTS_LABEL": ""}
    run = scratch.pytest(["-m", _QUICK, *parallel, *tests], variables, lambda _: _LONGEST_TEST_S)
    if run.failed is not None:
        raise SystemExit(f"{run.message}\n\nThe tests fail with no fault made. Mend {run.failed or 'them'} first.")
    seconds: dict[str, float] = defaultdict(float)
    for entry in run.log:
        if name := entry.get("test") or entry.get("fixture"):
            seconds[name] = max(seconds[name], entry["seconds"])
    fixtures = {one["test"]: [name for name in one["fixtures"] if name in seconds] for one in run.log if "test" in one}
    return Baseline(dict(seconds), dict(sorted(fixtures.items())), _lines_run(scratch, data))


def _lines_run(scratch: Scratch, data_file: Path) -> dict[str, dict[str, list[int]]]:
    lines: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for part in data_file.parent.glob(f"{data_file.name}.*.*"):
        data = coverage.CoverageData(part)
        data.read()
        for file in data.measured_files():
            for line, labels in data.contexts_by_lineno(file).items():
                for label in labels:
                    lines[Path(file).relative_to(scratch.root).as_posix()][label].append(line)
    return {path: dict(by_label) for path, by_label in lines.items()}
