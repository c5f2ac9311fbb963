"""The real `vocflow build`, killed at random while a reader loops. `make kills` does it 100 times."""

import os
import random
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import vocflow
from vocflow.warehouse.releases import Releases

KILLS = int(os.environ.get("KILLS", "2"))
TOTALS = """select round(sum(emission_t)), (select round(sum(emission_t)) from inventory),
    (select release_id from warehouse_info) from carbon_inventory"""


def totals(sandbox, release=None):
    with vocflow.connect(sandbox.root, release) as connection:
        return connection.sql(TOTALS).fetchall()[0]


def kill_a_build(sandbox, draw):
    """Just after some table is reported; every other time the last one, so that publishing is hit. True if it was."""
    last = draw.random() < 0.5
    command = [sys.executable, "-m", "vocflow", "build"]
    with subprocess.Popen(command, cwd=sandbox.root, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as build:
        for _ in range(len(sandbox.plan().steps) if last else draw.randrange(len(sandbox.plan().steps))):
            build.stderr.readline()
        time.sleep(draw.uniform(0, 1.6 if last else 0.2))
        build.kill()
        return build.wait() < 0


@pytest.mark.slow
def test_killed_builds_lose_nothing(sandbox):
    def submit(tonnes):
        sandbox.write("raw/inventories/mine.csv", f"year,sector,emission,unit\n2000,1B2aiv,{tonnes},t")

    def read():
        seen = set()
        while not stop.wait(0.3):
            seen.add(totals(sandbox))
        return seen

    submit(tonnes := 1)
    sandbox.build()
    stop, draw, releases, kills = threading.Event(), random.Random(0), Releases(sandbox.project), 0
    with ThreadPoolExecutor() as pool:
        reader = pool.submit(read)
        try:
            while kills < KILLS:
                before, kept = totals(sandbox), releases.all()
                submit(tonnes := tonnes + 1)
                kills += kill_a_build(sandbox, draw)
                after = totals(sandbox)
                assert after == before or after[:2] == (tonnes, tonnes)
                assert releases.current().id == releases.publications()[-1].release_id == after[2]
                assert releases.all()[: len(kept)] == kept
            assert sandbox.run_here("build").returncode == 0
        finally:
            stop.set()
    whole = {totals(sandbox, one.id) for one in releases.all()}
    assert reader.result() <= whole
    assert all(speciated_t == inventory_t for speciated_t, inventory_t, _ in whole)
    assert totals(sandbox)[0] == tonnes
    print(f"{kills} kills in {tonnes - 1} builds; {len(releases.publications())} publications")
