"""A copy of the checkout, in which faults are made and tests are run."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any

from tools.mutants.faults import Fault, edited

HUNG = "It ran out of time."


@dataclass(frozen=True)
class Run:
    log: list[dict[str, Any]]
    """What plugin.py wrote."""
    failed: str | None = None
    """The first test to fail. It is empty if pytest stopped before any test, and None if all passed."""
    message: str = ""


def checkout_files(checkout: Path) -> list[str]:
    """Those that git tracks or could track, so that work which is not committed is tried too."""
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.run(command, cwd=checkout, check=True, capture_output=True, text=True).stdout.split("\0")
    return sorted(name for name in names if (checkout / name).is_file())


class Scratch:
    def __init__(self, checkout: Path, folder: Path) -> None:
        self.folder, self.root = folder, folder / "checkout"
        self.is_abandoned = False
        """Set from another thread, to stop the run that is under way."""
        for name in checkout_files(checkout):
            (self.root / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(checkout / name, self.root / name)
        # The tests of compatibility read released commits.
        (self.root / ".git").symlink_to(checkout / ".git")
        # It is copied and not linked, because faulty code may write where it should read.
        if (checkout.parent / "shared").is_dir():
            shutil.copytree(checkout.parent / "shared", folder / "shared")
        shutil.copy(Path(__file__).with_name("plugin.py"), folder / "mutants_plugin.py")

    def test(self, faults: Sequence[Fault], tests: Sequence[str], limit_s: Callable[[str], float]) -> Run:
        """Run these tests in this order with all of these faults, until one fails."""
        if not tests:
            return Run([])
        (chosen := self.folder / "tests.json").write_text(json.dumps(list(tests)), encoding="utf-8")
        files = dict.fromkeys(test.partition("::")[0] for test in tests)
        with self._faulty(faults):
            return self.pytest(list(files), {"MUTANTS_TESTS": str(chosen)}, limit_s)

    def pytest(self, arguments: Sequence[str], variables: Mapping[str, str], limit_s: Callable[[str], float]) -> Run:
        """`limit_s` gives the time that a test may take, from its name."""
        log, output = self.folder / "log.jsonl", self.folder / "output.txt"
        log.write_bytes(b"")
        options = ["-p", "mutants_plugin", "--exitfirst", "--quiet", "--tb=short", f"--basetemp={self.folder / 'tmp'}"]
        with output.open("wb") as written, _no_network() as proxies:
            environment = {
                **os.environ,
                **{"POLARS_MAX_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "MUTANTS_LOG": str(log)},
                "PYTHONPATH": os.pathsep.join(map(str, (self.root / "pipelines", self.folder))),
                **proxies,
                **variables,
            }
            command = [sys.executable, "-m", "pytest", *options, *arguments]
            process = subprocess.Popen(
                command, cwd=self.root, env=environment, stdout=written, stderr=written, start_new_session=True
            )
            has_ended = _wait(process, log, lambda test: 0 if self.is_abandoned else limit_s(test))
        if self.is_abandoned:
            raise KeyboardInterrupt
        entries = _entries(log)
        if failure := next((entry for entry in entries if "failed" in entry), None):
            return Run(entries, failure["failed"], failure["message"])
        if process.returncode:
            return Run(entries, _latest_test(entries), output.read_text(errors="replace") if has_ended else HUNG)
        return Run(entries)

    @contextmanager
    def _faulty(self, faults: Sequence[Fault]) -> Iterator[None]:
        sources = {fault.path: (self.root / fault.path).read_bytes() for fault in faults}
        try:
            for path, source in sources.items():
                self._write(path, edited(source, (fault.edit for fault in faults if fault.path == path)))
            yield
        finally:
            for path, source in sources.items():
                self._write(path, source)

    def _write(self, path: str, source: bytes) -> None:
        (self.root / path).write_bytes(source)
        # Python would reuse the bytecode of a file that has the same size and was written in the same second.
        Path(cache_from_source(str(self.root / path))).unlink(missing_ok=True)


@contextmanager
def _no_network() -> Iterator[dict[str, str]]:
    """Variables that name a proxy which refuses every request, so that a faulty `fetch` downloads nothing."""
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        proxy = f"http://127.0.0.1:{closed.getsockname()[1]}"
        yield {"http_proxy": proxy, "https_proxy": proxy, "no_proxy": "127.0.0.1,localhost"}


def _wait(process: subprocess.Popen[bytes], log: Path, limit_s: Callable[[str], float]) -> bool:
    """Whether pytest ended by itself. Either way, nothing that it started is left running."""
    test, since = "", time.monotonic()
    try:
        while time.monotonic() - since < limit_s(test):
            with suppress(subprocess.TimeoutExpired):
                process.wait(timeout=2)
                return True
            if (latest := _latest_test(_entries(log))) != test:
                test, since = latest, time.monotonic()
        return False
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _entries(log: Path) -> list[dict[str, Any]]:
    *whole_lines, _ = log.read_bytes().split(b"\n")
    return [json.loads(line) for line in whole_lines]


def _latest_test(entries: list[dict[str, Any]]) -> str:
    return next((entry["started"] for entry in reversed(entries) if "started" in entry), "")
