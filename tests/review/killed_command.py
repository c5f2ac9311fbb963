"""Commands that are each killed just before their Nth change to a file, for every N.

It reads a command as a JSON list from each line, runs it in a fork that is killed at the change which the list starts
with, and prints how the fork ended. Forking spares each the time that Python takes to import vocflow.
"""

import importlib
import json
import os
import signal
import sys
from pathlib import Path

from vocflow.cli.main import app

for module in ("cli.review", "cli.signing", "cli.releases", "calculation.preview", "exports.report.page"):
    importlib.import_module(f"vocflow.{module}")


def run_until(count, words):
    def count_down(event, arguments):
        nonlocal count
        is_change = event in ("os.rename", "os.remove", "shutil.copyfile") or (
            event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        )
        if is_change and str(arguments[0]).startswith(str(Path.cwd())):
            count -= 1
            if count == 0:
                os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(count_down)
    sys.stdout = sys.stderr
    app(words, standalone_mode=False)


for line in sys.stdin:
    if (child := os.fork()) == 0:
        count, *words = json.loads(line)
        try:
            run_until(count, words)
            os._exit(0)
        finally:
            os._exit(1)
    print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
