"""Trying faults against the tests, in two rounds.

Each fault first meets its likeliest tests alone. Those that survive are then made all at once and meet every test, so
the whole suite runs about once however many they are. A test that fails there is run again on each fault alone.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from enum import Enum
from itertools import groupby, islice
from queue import SimpleQueue

from tools.mutants.baseline import Baseline
from tools.mutants.faults import Fault, overlap
from tools.mutants.ranking import chances_of, likeliest_tests
from tools.mutants.scratch import Run, Scratch

_ILL_FORMED = re.compile(
    r"(?:Parser|Binder|Catalog) Error|syntax error at|SyntaxError|NameError|unsupported operand type"
    r"|has no attribute '(?:sum|mean|min|max|first|last)'"
)


class Verdict(Enum):
    CAUGHT = "caught"
    SURVIVED = "survived"
    ILL_FORMED = "ill-formed"
    """The code no longer imports, parses or binds. That says nothing of the tests, so another fault is drawn."""


class Trial:
    def __init__(self, scratches: Sequence[Scratch], baseline: Baseline, tell: Callable[[str], None]) -> None:
        self._baseline, self._tell, self._scratches = baseline, tell, scratches
        self._free: SimpleQueue[Scratch] = SimpleQueue()
        for scratch in scratches:
            self._free.put(scratch)
        self.verdicts: dict[Fault, Verdict] = {}

    def judge(self, faults: Iterable[Fault], count: int) -> None:
        """Give verdicts on the first `count` of these faults that are well formed."""
        waiting, settled = iter(faults), set()
        with self._pool() as pool:
            while True:
                if batch := list(islice(waiting, count - len(self.having(Verdict.CAUGHT, Verdict.SURVIVED)))):
                    list(pool.map(self._try_alone, batch))
                elif alive := [fault for fault in self.having(Verdict.SURVIVED) if fault not in settled]:
                    self._tell(f"Running every test on the {len(alive)} faults that are left.")
                    work = [(group, tests) for group in _compatible(alive) for tests in self._shares_of_tests()]
                    list(pool.map(self._try_together, *zip(*work, strict=True)))
                    settled.update(alive)
                else:
                    return

    def having(self, *verdicts: Verdict) -> list[Fault]:
        return [fault for fault, verdict in self.verdicts.items() if verdict in verdicts]

    @contextmanager
    def _pool(self) -> Iterator[ThreadPoolExecutor]:
        with ThreadPoolExecutor(len(self._scratches)) as pool:
            try:
                yield pool
            except BaseException:
                # Ctrl-C reaches only this thread, and the pool would wait for the others' tests to end.
                for scratch in self._scratches:
                    scratch.is_abandoned = True
                raise

    @contextmanager
    def _scratch(self) -> Iterator[Scratch]:
        scratch = self._free.get()
        try:
            yield scratch
        finally:
            self._free.put(scratch)

    def _try_alone(self, fault: Fault) -> None:
        with self._scratch() as scratch:
            tests = likeliest_tests(fault, self._baseline, scratch.root)
            self._record(fault, scratch.test([fault], tests, self._baseline.limit_s))

    def _try_together(self, faults: list[Fault], tests: list[str]) -> None:
        with self._scratch() as scratch:
            while alive := [fault for fault in faults if self.verdicts[fault] is Verdict.SURVIVED]:
                run = scratch.test(alive, tests, self._baseline.limit_s)
                if run.failed is None:
                    return
                # If pytest stopped before any test, the fault shows on import, and so with any test of each file.
                failed = [run.failed] if run.failed else tests
                done = {entry["test"] for entry in run.log if "test" in entry} - set(failed)
                if not self._blame(alive, failed, scratch):
                    done.update(failed)
                tests = [test for test in tests if test not in done]

    def _blame(self, faults: list[Fault], tests: list[str], scratch: Scratch) -> bool:
        """Find one fault that fails these tests by itself, if there is one."""
        for fault in sorted(faults, key=lambda one: -chances_of(one, self._baseline, scratch.root).get(tests[0], 0)):
            if (run := scratch.test([fault], tests, self._baseline.limit_s)).failed is not None:
                self._record(fault, run)
                return True
        return False

    def _record(self, fault: Fault, run: Run) -> None:
        if run.failed is None:
            self.verdicts[fault], outcome = Verdict.SURVIVED, "passes its likeliest tests"
        elif not run.failed or _ILL_FORMED.search(run.message):
            self.verdicts[fault], outcome = Verdict.ILL_FORMED, "is ill-formed"
        else:
            self.verdicts[fault], outcome = Verdict.CAUGHT, f"is caught by {run.failed[:120]}"
        self._tell(f"{fault.path}:{fault.line} {outcome}")

    def _shares_of_tests(self) -> list[list[str]]:
        """All tests, in a list for each job. A folder stays together, since its tests share fixtures."""
        folders = [list(tests) for _, tests in groupby(self._baseline.fixtures, lambda test: test.split("/")[1])]
        shares: list[list[str]] = [[] for _ in self._scratches]
        for tests in sorted(folders, key=self._seconds, reverse=True):
            min(shares, key=self._seconds).extend(tests)
        return shares

    def _seconds(self, tests: list[str]) -> float:
        names = {name for test in tests for name in (test, *self._baseline.fixtures[test])}
        return sum(self._baseline.seconds[name] for name in names)


def _compatible(faults: list[Fault]) -> list[list[Fault]]:
    """Groups in which no two faults edit the same text."""
    groups: list[list[Fault]] = []
    for fault in faults:
        if group := next((group for group in groups if not overlap([*group, fault])), None):
            group.append(fault)
        else:
            groups.append([fault])
    return groups
