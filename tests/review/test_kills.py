"""Accepting, undoing, signing and publishing, killed before each change that they make to a file."""

import itertools
import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from vocflow.decisions.folder import in_force
from vocflow.decisions.signatures import signatures
from vocflow.steps.publish import publish_build
from vocflow.warehouse.releases import Releases

pytestmark = pytest.mark.slow
OF_FRANCE = "--dataset", "national", "--country", "FR", "--by", "Inventory team"
HEXANE = "select coalesce(sum(emission_t), 0) from species_totals where country = 'FR' and species = 'hexane'"


def test_a_kill_leaves_each_act_done_or_not_done(buildable):
    project, releases = buildable.project, Releases(buildable.project)
    command = sys.executable, Path(__file__).with_name("killed_command.py")

    def state():
        reasons = sorted(one.decision.reason for one in in_force(project).values())
        return reasons, len(signatures(project)), round(buildable.value(HEXANE)), releases.draft() is not None

    def killed_everywhere(after, *words):
        before = state()
        for count in itertools.count(1):
            print(json.dumps([count, *words]), file=killer.stdin, flush=True)
            status = int(killer.stdout.readline())
            assert status in (0, -signal.SIGKILL)
            if state() == after:
                break
            assert (state(), status) == (before, -signal.SIGKILL)
        return count

    with subprocess.Popen(
        command, cwd=buildable.root, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as killer:
        accept = "review", "accept", "Distilleries", *OF_FRANCE, "--reason"
        counts = [
            killed_everywhere((["a"], 0, 0, False), *accept, "a", "--profile", "assumed:hexane"),
            killed_everywhere((["b"], 0, 0, False), *accept, "b"),
            killed_everywhere((["a"], 0, 0, False), "review", "undo", "Distilleries"),
        ]
        publish_build(buildable.stage(buildable.plan()), as_draft=True)
        counts += [
            killed_everywhere((["a"], 1, 0, True), "releases", "sign", "--by", "Inventory team"),
            killed_everywhere((["a"], 1, 5500, False), "releases", "publish"),
        ]
        killer.stdin.close()
    assert min(counts) > 2
    assert buildable.command("releases", "verify").exit_code == 0
