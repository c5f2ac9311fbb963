"""The real daemon and web server, driven by dropping files and by a real browser."""

import re
import socket
import sys
import tomllib
from pathlib import Path

import pytest

from tests.browser import browser_page
from tests.serving import ask, finished_run, free_port, running, serving, wait_for
from tests.support import CHECKOUT
from vocflow.warehouse.releases import Releases

INVENTORY = "year,sector,emission,unit\n2030,1B2aiv,1,kt\n2031,1B2aiv,2,kt\n"
BY_YEAR = """{
  assetNodeOrError(assetKey: {path: ["source_profiles"]}) { ... on AssetNode {
    partitionKeys
    assetMaterializations(partitions: ["2031"]) { metadataEntries { label ... on FloatMetadataEntry { floatValue } } }
  } }
  assetCheckExecutions(assetKey: {path: ["mass_balance"]}, checkName: "mass_conserved", limit: 1, partition: "2031") {
    status
  }
}"""


@pytest.mark.services
def test_dropped_files_are_built_and_a_browser_can_follow_and_launch_runs(sandbox):
    sandbox.write("vocflow.yaml", "settle_seconds: 0")
    sandbox.build()
    releases = Releases(sandbox.project)
    with serving(sandbox) as address, browser_page() as page:
        sandbox.write("raw/inventories/mine.csv", INVENTORY)
        assert finished_run(address, 1)["status"] == "SUCCESS"
        assert len(releases.all()) == 2
        assert sandbox.rows("select year, emission_t from inventory order by 1") == [(2030, 1000), (2031, 2000)]
        answer = ask(address, BY_YEAR)
        assert answer["assetNodeOrError"]["partitionKeys"] == ["2030", "2031"]
        entries = answer["assetNodeOrError"]["assetMaterializations"][0]["metadataEntries"]
        figures = {entry["label"]: entry.get("floatValue") for entry in entries}
        assert (figures["tonnes, mine"], figures["% with a profile, mine"]) == (2000, 100)
        assert answer["assetCheckExecutions"] == [{"status": "SUCCEEDED"}]

        page.goto(f"{address}/locations/vocflow.definitions/jobs/build")
        page.get_by_text("Materialize all").click()
        page.get_by_text("Select a partition or create one").click()
        page.get_by_role("menuitem").filter(has_text="2031").click()
        page.get_by_text(re.compile(r"Launch runs to materialize")).click()
        page.get_by_role("button", name=re.compile("Launch")).last.click()
        launched = finished_run(address, 2)
        assert launched["status"] == "SUCCESS"
        tags = ask(address, f'{{ runOrError(runId: "{launched["id"]}") {{ ... on Run {{ tags {{ value }} }} }} }}')
        assert {"value": "2031"} in tags["runOrError"]["tags"]
        page.goto(f"{address}/assets/profile_cells?view=checks")
        page.get_by_text("duplicate_species").first.click()
        page.get_by_text(re.compile("1,1-dichloroethene")).first.wait_for()

        before = sandbox.project.warehouse.read_bytes()
        sandbox.write("raw/inventories/bad.csv", INVENTORY.replace("kt", "lb/hr"))
        failed = finished_run(address, 3)
        assert failed["status"] == "FAILURE"
        page.goto(f"{address}/runs/{failed['id']}?logs=lb%2Fhr")
        page.get_by_text(re.compile('bad.csv, row 2: unit "lb/hr" is a rate')).first.wait_for()
        assert sandbox.project.warehouse.read_bytes() == before


def test_a_taken_port_is_explained(cold):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = cold.run("ui", "--port", taken.getsockname()[1])
    assert result.returncode == 1
    assert "cannot be used" in result.stderr


def asset(address, name, field):
    query = f'{{ assetNodeOrError(assetKey: {{path: ["{name}"]}}) {{ ... on AssetNode {{ {field} }} }} }}'
    return (ask(address, query) or {}).get("assetNodeOrError", {}).get(field)


@pytest.mark.services
def test_dagster_dev_needs_no_arguments_in_a_new_project_or_in_the_checkout(sandbox):
    assert sandbox.run("init").returncode == 0
    ours, checkouts = (tomllib.loads((top / "pyproject.toml").read_text("utf-8")) for top in (sandbox.root, CHECKOUT))
    assert ours["tool"]["dagster"] == checkouts["tool"]["dagster"]
    sandbox.write("vocflow.yaml", "settle_seconds: 3600")
    address = f"http://127.0.0.1:{(port := free_port())}"
    with running(Path(sys.executable).with_name("dagster"), "dev", "--port", port, cwd=sandbox.root):
        assert wait_for(lambda: asset(address, "inventory", "partitionKeys")) == ["2020", "2021"]


@pytest.mark.services
def test_the_ui_shows_what_an_edit_has_made_stale(sandbox):
    def status(name):
        return wait_for(lambda: asset(address, name, "staleStatus"))

    sandbox.write("vocflow.yaml", "settle_seconds: 3600")
    assert sandbox.run("build").returncode == 0
    with serving(sandbox) as address:
        assert [status("assignments"), status("warehouse")] == ["FRESH", "FRESH"]
        sandbox.write("assets/reference/assignments_mine.csv", "sector,assignment,reason\n5A,unassigned,r")
        wait_for(lambda: status("assignments") == "STALE")
        assert status("naei_2000_pocp") == status("sectors") == "FRESH"
        # This run leaves most tables out.
        assert sandbox.run("build").returncode == 0
        wait_for(lambda: status("assignments") == "FRESH")
        nodes = ask(address, "{ assetNodes { assetKey { path } staleStatus isPartitioned } }")["assetNodes"]
        assert [one["assetKey"] for one in nodes if one["staleStatus"] != "FRESH" and not one["isPartitioned"]] == []
