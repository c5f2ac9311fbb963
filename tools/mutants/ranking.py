"""Guessing which tests will catch a fault soonest. A bad guess costs time, and changes no verdict."""

import ast
import re
from functools import cache
from pathlib import Path

from tools.mutants.baseline import Baseline
from tools.mutants.faults import Fault

_SHARE_OF_ALL_TIME = 0.05
_ALWAYS_AFFORDABLE_S = 5
_NEXT_TO_NOTHING_S = 0.05
_END_TO_END = "tests/world/"


def likeliest_tests(fault: Fault, baseline: Baseline, checkout: Path) -> list[str]:
    """The tests with the best chance for their time, up to a twentieth of the time of all.

    The builds that a test near the fault needs are not counted, or a query could meet no test that runs it.
    """
    chances = chances_of(fault, baseline, checkout)
    left_s = max(_SHARE_OF_ALL_TIME * sum(baseline.seconds.values()), _ALWAYS_AFFORDABLE_S)
    chosen: list[str] = []
    paid: set[str] = set()
    for test in sorted(chances, key=lambda test: (baseline.cost_s(test) + _NEXT_TO_NOTHING_S) / chances[test]):
        needed = {test, *baseline.fixtures[test]} - paid
        cost_s = sum(baseline.seconds[name] for name in ([test] if _is_near(test, fault) else needed))
        if cost_s < left_s or not chosen:
            chosen.append(test)
            paid |= needed
            left_s = max(left_s - cost_s, _NEXT_TO_NOTHING_S)
    return chosen


def chances_of(fault: Fault, baseline: Baseline, checkout: Path) -> dict[str, float]:
    """A weight for each test that is likely to meet the fault at all."""
    path = Path(fault.path)
    if path.suffix == ".py":
        lines = _lines_that_use(fault, _text(checkout / path))
        runners = {label for label, run in baseline.lines.get(fault.path, {}).items() if lines.intersection(run)}
    else:
        # Coverage does not see into a query. The module of the same name runs it, or else a build does.
        runners = set(baseline.lines.get(path.with_suffix(".py").as_posix(), ()))
    chances = {}
    for test, fixtures in baseline.fixtures.items():
        file = test.partition("::")[0]
        is_named = bool(re.search(rf"\b{path.stem}\b", file + _text(checkout / file)))
        is_near = _is_near(test, fault)
        is_model = path.suffix == ".sql" and not runners
        if test in runners:
            chances[test] = 3.0 * (1 + 3 * is_near) * (1 + is_named)
        elif runners.intersection(fixtures) or (is_model and (is_named or is_near)):
            chances[test] = 1.0 * (1 + 3 * is_near) * (1 + is_named)
    return chances


def _is_near(test: str, fault: Fault) -> bool:
    return test.split("/")[1] in Path(fault.path).parts or test.startswith(_END_TO_END)


@cache
def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _lines_that_use(fault: Fault, source: str) -> set[int]:
    """The lines of the fault's statement. For a constant, which runs on import, they are all those of functions."""
    around = [
        node
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.stmt) and node.lineno <= fault.line <= node.end_lineno
    ]
    if any(isinstance(node, ast.FunctionDef) for node in around):
        return set(range(around[-1].lineno, around[-1].end_lineno + 1))
    functions = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.FunctionDef))
    return {line for node in functions for line in range(node.body[0].lineno, node.end_lineno + 1)}
