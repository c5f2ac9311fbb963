import multiprocessing
import resource
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import vocflow
from tests.warehouse.killed_build import build_until
from vocflow.errors import InputError
from vocflow.steps import publish
from vocflow.steps.publish import publish_build
from vocflow.warehouse.publishing import write_warehouse
from vocflow.warehouse.releases import Releases

TOTALS = "select round(sum(emission_t)), (select round(sum(emission_t)) from inventory) from carbon_inventory"


def submit(sandbox, tonnes, name="raw/inventories/mine.csv"):
    return sandbox.write(name, f"year,sector,emission,unit\n2000,1B2aiv,{tonnes},t")


def totals(sandbox, release=None):
    with vocflow.connect(sandbox.root, release) as connection:
        return connection.sql(TOTALS).fetchall()[0]


@pytest.mark.slow
def test_builds_killed_at_12_points_lose_nothing_while_a_reader_queries(sandbox):
    submit(sandbox, 1)
    sandbox.build()
    submit(sandbox, 2)
    stop, seen = threading.Event(), set()
    # Each build is a process of its own, forked from one that has done the imports.
    processes = multiprocessing.get_context("forkserver")
    processes.set_forkserver_preload(["vocflow.engine.running", "vocflow.steps.publish"])

    def read():
        while not stop.wait(0.2):
            seen.add(totals(sandbox))

    with ThreadPoolExecutor() as pool:
        reader = pool.submit(read)
        try:
            # Each build takes up where the last was killed. A step changes about ten files, and publishing eleven.
            for part, count in [
                *(("staging", count) for count in range(3, 27, 4)),
                *(("publishing", n) for n in (3, 4, 5, 6, 7, 3)),
            ]:
                killed = processes.Process(target=build_until, args=(sandbox.project, part, count))
                killed.start()
                killed.join()
                assert killed.exitcode == -signal.SIGKILL, (part, count)
                assert totals(sandbox) in {(1, 1), (2, 2)}
            sandbox.build()
        finally:
            stop.set()
        reader.result()
    assert (1, 1) in seen <= {(1, 1), (2, 2)}
    assert [totals(sandbox, one.id) for one in Releases(sandbox.project).all()] == [(1, 1), (2, 2)]
    assert totals(sandbox) == (2, 2)
    assert list(sandbox.project.output_folder.rglob("*unfinished*")) == []


@pytest.mark.slow
def test_a_full_disk_leaves_the_last_release_and_the_next_build_recovers(sandbox):
    submit(sandbox, 1)
    sandbox.build()
    submit(sandbox, 2)
    # No file can grow to the size of a warehouse.
    limit = sandbox.project.warehouse.stat().st_size // 2
    result = sandbox.run("build", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    assert (result.returncode, totals(sandbox)) == (1, (1, 1))
    assert "free space" in result.stderr
    assert "Traceback" not in result.stderr
    assert totals(sandbox.build()) == (2, 2)


@pytest.mark.slow
def test_two_builds_at_once_do_not_mix(sandbox):
    paths = [submit(sandbox, tonnes, f"{name}.csv") for name, tonnes in (("a", 1), ("b", 2))]
    with ThreadPoolExecutor() as pool:
        results = list(pool.map(lambda path: sandbox.run("build", "--inventory", path), paths))
    assert [result.returncode for result in results] == [0, 0], [result.stderr for result in results]
    assert sorted(totals(sandbox, one.id) for one in Releases(sandbox.project).all()) == [(1, 1), (2, 2)]
    assert sandbox.project.report.is_file()


def test_a_file_that_changes_during_a_build_is_not_published(sandbox):
    submit(sandbox, 1)
    build = sandbox.stage(sandbox.plan())
    submit(sandbox, 2)
    with pytest.raises(InputError, match="older than its inputs"):
        publish_build(build)


def test_a_table_that_is_staged_again_while_the_release_is_written_is_not_published(sandbox, monkeypatch):
    def while_another_build_runs(*arguments):
        write_warehouse(*arguments)
        submit(sandbox, 2)
        sandbox.stage(sandbox.plan())

    submit(sandbox, 1)
    monkeypatch.setattr(publish, "write_warehouse", while_another_build_runs)
    with pytest.raises(InputError, match="another build changed the staged tables"):
        sandbox.build()
    assert (Releases(sandbox.project).all(), sandbox.project.warehouse.exists()) == ([], False)


@pytest.mark.slow
def test_an_open_connection_keeps_its_release_and_a_new_one_gets_the_next(sandbox):
    submit(sandbox, 1)
    sandbox.build()
    with vocflow.connect(sandbox.root) as notebook:
        submit(sandbox, 2)
        sandbox.build()
        assert (notebook.sql(TOTALS).fetchall()[0], totals(sandbox)) == ((1, 1), (2, 2))


@pytest.mark.slow
def test_a_warehouse_that_cannot_be_replaced_keeps_the_release(sandbox, monkeypatch):
    submit(sandbox, 1)
    sandbox.build()
    submit(sandbox, 2)
    replace = Path.replace

    def as_on_windows(path, target):
        if target == sandbox.project.warehouse:
            raise PermissionError
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(InputError, match="vocflow query --release") as refusal:
        sandbox.build()
    kept = Releases(sandbox.project).all()[-1]
    assert kept.id in str(refusal.value)
    assert (totals(sandbox), totals(sandbox, kept.id)) == ((1, 1), (2, 2))
