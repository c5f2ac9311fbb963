"""The real Dagster web server, asked what its pages ask."""

import json
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager

CHECK = """{
  runsOrError { ... on Runs { results { status jobName } } }
  assetNodeOrError(assetKey: {path: ["inventory"]}) { ... on AssetNode { partitionKeys } }
  assetCheckExecutions(assetKey: {path: ["profile_cells"]}, checkName: "duplicate_species", limit: 1) {
    status
    evaluation { severity metadataEntries { ... on TableMetadataEntry { table { records } } } }
  }
}"""


@contextmanager
def serving(sandbox):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with subprocess.Popen([sys.executable, "-m", "vocflow", "ui", "--port", str(port)], cwd=sandbox.root) as server:
        try:
            yield f"http://127.0.0.1:{port}"
        finally:
            server.terminate()
            server.wait(60)


def ask(address, query):
    request = urllib.request.Request(
        f"{address}/graphql", json.dumps({"query": query}).encode(), {"Content-Type": "application/json"}
    )
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(240):
        try:
            with opener.open(request, timeout=60) as response:
                return json.load(response)["data"]
        except urllib.error.URLError:
            time.sleep(0.5)
    raise TimeoutError("the UI did not start")


def test_the_ui_shows_a_build_its_years_and_the_repeated_species(sandbox):
    assert sandbox.run("build").returncode == 0
    with serving(sandbox) as address:
        answer = ask(address, CHECK)
    assert answer["runsOrError"]["results"] == [{"status": "SUCCESS", "jobName": "build"}]
    assert answer["assetNodeOrError"]["partitionKeys"] == ["2020", "2021"]
    (execution,) = answer["assetCheckExecutions"]
    assert (execution["status"], execution["evaluation"]["severity"]) == ("FAILED", "WARN")
    assert "1,1-dichloroethene is listed 2 times" in str(execution["evaluation"]["metadataEntries"])


def test_a_taken_port_is_explained(sandbox):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = sandbox.run("ui", "--port", taken.getsockname()[1])
    assert result.returncode == 1
    assert "cannot be used" in result.stderr
