"""Redis, PostgreSQL and two Celery workers, all on loopback."""

import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest

from tests.browser import program
from tests.serving import free_port, running, wait_for

STORAGE = "telemetry: {enabled: false}\nstorage: {postgres: {postgres_url: {env: VOCFLOW_POSTGRES}}}\n"


@contextmanager
def postgres():
    initdb, server, ready, psql = (
        program(name, *Path("/usr/lib/postgresql").glob("*/bin"))
        for name in ("initdb", "postgres", "pg_isready", "psql")
    )
    port, owner = free_port(), {"user": "postgres"} if os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory() as folder:
        if owner:
            shutil.chown(folder, "postgres")
        options = {"cwd": folder, "stdout": subprocess.DEVNULL, **owner}
        subprocess.run(
            [initdb, "-D", folder, "-U", "vocflow", "-A", "trust", "-E", "UTF8", "-N"], check=True, **options
        )
        with running(server, "-D", folder, "-h", "127.0.0.1", "-p", port, "-k", "", "-F", **options):
            url = f"postgresql://vocflow@127.0.0.1:{port}/postgres"
            wait_for(lambda: subprocess.run([ready, "-q", "-d", url]).returncode == 0, 60)
            yield url, lambda sql: subprocess.check_output([psql, url, "-Atc", sql], text=True).split()


@pytest.mark.services
def test_two_workers_build_the_same_warehouse_as_the_default(cold, example):
    cold.write("dagster.yaml", STORAGE)
    port = free_port()
    with ExitStack() as services:
        url, query = services.enter_context(postgres())
        redis = program("redis-server"), "--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", cold.root
        services.enter_context(running(*redis, stdout=subprocess.DEVNULL))
        environment = os.environ | {
            "VOCFLOW_BROKER": f"redis://127.0.0.1:{port}/0",
            "VOCFLOW_POSTGRES": url.replace(":", "+psycopg2:", 1),
        }
        for name in ("one", "two"):
            worker = sys.executable, "-m", "vocflow", "worker", "--name", name
            services.enter_context(running(*worker, cwd=cold.root, env=environment))
        result = cold.run("build", env=environment)
        assert result.returncode == 0, result.stderr
        assert query("select status from runs") == ["SUCCESS"]
        assert sorted(query(r"select distinct substring(event from '\"(one|two)@') from event_logs")) == ["one", "two"]
    assert cold.tables() == example.tables()
