"""A pytest plugin that runs chosen tests in a given order, and logs each result as a line of JSON.

Under coverage.py, it also labels each line that runs with its test, or with the shared fixture that was being built.
"""

import json
import os
import time
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from pathlib import Path

import coverage
import pytest
from hypothesis import Phase, settings

_labels = [""]
_fixture_seconds = [0.0]


def _log(**entry: object) -> None:
    with Path(os.environ["MUTANTS_LOG"]).open("a", encoding="utf-8") as log:
        log.write(json.dumps(entry) + "\n")


def _label(label: str) -> None:
    # The commands that a test starts read their label from the environment.
    os.environ["MUTANTS_LABEL"] = label
    if measuring := coverage.Coverage.current():
        measuring.switch_context(label)


@contextmanager
def _labelled(label: str) -> Iterator[None]:
    _labels.append(label)
    _label(label)
    try:
        yield
    finally:
        _labels.pop()
        _label(_labels[-1])


def _name(item: pytest.Item) -> str:
    """A test's id, without the group that xdist adds to it."""
    return f"{item.nodeid.partition('::')[0]}::{item.name}"


def pytest_sessionstart() -> None:
    # Any failing example will do, so no time goes on finding the smallest.
    settings.register_profile("mutants", settings.default, phases=(Phase.explicit, Phase.generate))
    settings.load_profile("mutants")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    if chosen := os.environ.get("MUTANTS_TESTS"):
        by_name = {_name(item): item for item in items}
        items[:] = [by_name[name] for name in json.loads(Path(chosen).read_text(encoding="utf-8")) if name in by_name]


@pytest.hookimpl(wrapper=True)
def pytest_fixture_setup(fixturedef: pytest.FixtureDef[object]) -> Generator[None, object, object]:
    if fixturedef.scope == "function":
        return (yield)
    start = time.monotonic()
    try:
        with _labelled(fixturedef.argname):
            return (yield)
    finally:
        _fixture_seconds[0] += (seconds := time.monotonic() - start)
        _log(fixture=fixturedef.argname, seconds=seconds)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item: pytest.Function) -> Generator[None, object, object]:
    _log(started=_name(item))
    start, _fixture_seconds[0] = time.monotonic(), 0.0
    with _labelled(_name(item)):
        result = yield
    _log(test=_name(item), seconds=time.monotonic() - start - _fixture_seconds[0], fixtures=item.fixturenames)
    return result


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if report.failed:
        _log(failed=_name(item), message=report.longreprtext + report.capstderr)
    return report
