"""Make random faults in the code that makes figures, and list those that the quick tests do not catch."""

import argparse
import json
import random
import sys
import tempfile
import time
from pathlib import Path

from tools.mutants.baseline import baseline_of
from tools.mutants.drawing import MAKES_FIGURES, all_faults
from tools.mutants.faults import Fault
from tools.mutants.scratch import Scratch
from tools.mutants.trial import Trial, Verdict


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.mutants", description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="the same seed and code give the same faults")
    parser.add_argument("--count", type=int, default=100, help="how many faults to try")
    parser.add_argument("--jobs", type=int, default=1, help="how many cores to use")
    parser.add_argument("--paths", nargs="*", default=[], help="draw only from these files and folders")
    parser.add_argument("--tests", nargs="*", default=[], help="run only the quick tests of these files and folders")
    parser.add_argument("--survivors", action="store_true", help="try only those that survived this seed's last draw")
    parser.add_argument("--checkout", type=Path, default=Path(), help="the top folder of the project")
    options = parser.parse_args(arguments)
    checkout, sources = options.checkout.resolve(), options.paths or MAKES_FIGURES
    kept = checkout / ".mutants"
    survivors_file = kept / f"survivors-{options.seed}.json"
    if missing := [path for path in (*options.paths, *options.tests) if not (checkout / path).exists()]:
        parser.error(f"there is no {missing[0]} in {checkout}. Give paths from the top of the checkout.")
    if min(options.count, options.jobs) < 1:
        parser.error("--count and --jobs must be 1 or more.")
    if options.survivors and not survivors_file.is_file():
        parser.error(f"no draw has been made with the seed {options.seed}. Make one without --survivors.")

    start = time.monotonic()

    def tell(news: str) -> None:
        print(f"{time.monotonic() - start:5.0f} s  {news}", file=sys.stderr, flush=True)

    with tempfile.TemporaryDirectory(prefix="mutants-") as folder:
        scratches = [Scratch(checkout, Path(folder).resolve() / str(job)) for job in range(options.jobs)]
        faults = all_faults(scratches[0].root, sources)
        if options.survivors:
            wanted = {tuple(identity) for identity in json.loads(survivors_file.read_bytes())}
            faults = [fault for fault in faults if fault.identity in wanted]
        if not faults:
            parser.error("there is no fault to try.")
        random.Random(options.seed).shuffle(faults)
        kept.mkdir(exist_ok=True)
        tell(f"There are {len(faults)} faults to draw from. Checking that the tests pass with none.")
        trial = Trial(
            scratches, baseline_of(scratches[0], sources, options.tests, options.jobs, kept / "baseline.json"), tell
        )
        trial.judge(faults, len(faults) if options.survivors else options.count)
    survivors = sorted(trial.having(Verdict.SURVIVED), key=lambda fault: (fault.path, fault.edit))
    survivors_file.write_text(json.dumps([fault.identity for fault in survivors], indent=1), encoding="utf-8")
    _report(trial, survivors)


def _report(trial: Trial, survivors: list[Fault]) -> None:
    for fault in survivors:
        print(fault)
    caught = len(trial.having(Verdict.CAUGHT))
    tried = caught + len(survivors)
    print(f"The tests caught {caught} of {tried} faults ({100 * caught / max(tried, 1):.0f} %).")
    if ill_formed := trial.having(Verdict.ILL_FORMED):
        print(f"Not counted, because the code did not import, parse or bind: {len(ill_formed)}.")


if __name__ == "__main__":
    main()
