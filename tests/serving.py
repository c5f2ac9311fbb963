"""The real Dagster web server and daemon, on loopback."""

import json
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(condition, seconds=240):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(1)
    return found


@contextmanager
def running(*command, **options):
    with subprocess.Popen(list(map(str, command)), **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            process.wait(90)


@contextmanager
def serving(sandbox, **options):
    port = free_port()
    with running(sys.executable, "-m", "vocflow", "ui", "--port", port, cwd=sandbox.root, **options):
        address = f"http://127.0.0.1:{port}"
        wait_for(lambda: ask(address, "{ version }"))
        yield address


def ask(address, query):
    """None while the server is not yet up."""
    body = json.dumps({"query": query}).encode()
    request = urllib.request.Request(f"{address}/graphql", body, {"Content-Type": "application/json"})
    try:
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as response:
            return json.load(response)["data"]
    except urllib.error.URLError:
        return None


def runs(address):
    """Newest first."""
    return ask(address, "{ runsOrError { ... on Runs { results { id status } } } }")["runsOrError"]["results"]


def finished_run(address, count):
    """The newest run, once there are so many and it has ended."""

    def ended():
        found = runs(address)
        return len(found) >= count and found[0]["status"] in ("SUCCESS", "FAILURE") and found[0]

    return wait_for(ended)
