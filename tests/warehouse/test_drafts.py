"""A draft is read like any release, and is the warehouse only once it is published."""

import json
import shutil

import dagster as dg
import pytest
from typer.testing import CliRunner

import vocflow
from tests.support import Sandbox
from vocflow.cli.main import app
from vocflow.errors import InputError
from vocflow.orchestration.jobs import definitions_from_environment
from vocflow.steps.publish import is_up_to_date, publish_build
from vocflow.warehouse import releases as releases_module
from vocflow.warehouse.publications import PUBLISH
from vocflow.warehouse.releases import Releases

pytestmark = pytest.mark.slow
INVENTORY = "year,sector,emission,unit\n2030,1B2aiv,{},t\n"


def total(sandbox, release=None):
    with vocflow.connect(sandbox.root, release) as connection:
        return connection.sql("select sum(emission_t) from inventory").fetchall()[0][0]


def command(sandbox, *words):
    return CliRunner().invoke(app, [*words, "--project", str(sandbox.root)], catch_exceptions=False).output


@pytest.fixture(scope="module")
def drafted(tmp_path_factory, example):
    """10 t are published, and 12 t wait."""
    sandbox = Sandbox(tmp_path_factory.mktemp("drafted")).primed_from(example)
    sandbox.write("raw/inventories/ours.csv", INVENTORY.format(10))
    sandbox.build().write("raw/inventories/ours.csv", INVENTORY.format(12))
    return sandbox, sandbox.run_here("build", "--draft")


@pytest.fixture
def waiting(drafted, cold):
    shutil.copytree(drafted[0].root, cold.root, dirs_exist_ok=True)
    return cold


def test_a_draft_leaves_the_warehouse_alone_and_can_be_read_and_compared(drafted):
    sandbox, result = drafted
    assert "The published warehouse is unchanged" in result.stdout, result.stderr
    assert (total(sandbox), total(sandbox, "draft")) == (10, 12)
    listed = json.loads(command(sandbox, "releases", "--format", "json"))
    assert [(one["is_published"], one["is_draft"]) for one in listed] == [(True, False), (False, True)]
    assert json.loads(command(sandbox, "diff", "--by", "year", "--format", "json"))[0]["change_t"] == pytest.approx(2)
    assert [is_up_to_date(sandbox.plan(), as_draft) for as_draft in (True, False)] == [True, False]


def test_publishing_makes_it_the_warehouse_once(waiting):
    releases = Releases(waiting.project)
    with pytest.raises(InputError, match="it is not the draft"):
        command(waiting, "releases", "publish", releases.current().id)
    command(waiting, "releases", "prune", "--keep", "1")
    command(waiting, "releases", "publish")
    assert (total(waiting), releases.publications()[-1].action, len(releases.all())) == (12, PUBLISH, 2)
    assert releases.current().id in waiting.project.report.read_text(encoding="utf-8")
    with pytest.raises(InputError, match="no draft is waiting"):
        command(waiting, "releases", "publish")


def test_a_plain_build_publishes_the_same_release_and_no_draft_waits(waiting):
    releases = Releases(waiting.project)
    draft = releases.draft()
    assert publish_build(waiting.plan()) == draft
    assert (total(waiting), releases.draft()) == (12, None)


@pytest.mark.parametrize("is_swapped", [False, True])
def test_an_interrupted_publication_leaves_either_the_draft_or_the_new_warehouse(waiting, monkeypatch, is_swapped):
    settle, releases = releases_module.settle, Releases(waiting.project)

    def stop(*paths):
        if is_swapped:
            settle(*paths)
        raise KeyboardInterrupt

    monkeypatch.setattr(releases_module, "settle", stop)
    with pytest.raises(KeyboardInterrupt):
        releases.make_current(releases.draft(), PUBLISH)
    assert (total(waiting), releases.draft() is None) == ((12, True) if is_swapped else (10, False))


def test_a_first_draft_is_no_warehouse(sandbox):
    publish_build(sandbox.stage(sandbox.plan()), as_draft=True)
    with pytest.raises(InputError, match="only a draft has been built"):
        total(sandbox)
    assert (sandbox.project.warehouse.exists(), Releases(sandbox.project).latest()) == (False, None)


def test_with_the_setting_the_ui_builds_drafts_and_says_that_one_waits(waiting, monkeypatch):
    monkeypatch.setenv("VOCFLOW_PROJECT", str(waiting.root))
    waiting.write("vocflow.yaml", "build_drafts: true")
    waiting.write("raw/inventories/ours.csv", INVENTORY.format(15))
    waiting.stage(waiting.plan())
    definitions = definitions_from_environment()

    def observed(cursor=None):
        context = dg.build_sensor_context(instance, cursor, definitions=definitions)
        result = definitions.resolve_sensor_def("waiting_draft").evaluate_tick(context)
        return result.cursor, [event.metadata["draft"].value for event in result.asset_events]

    with dg.DagsterInstance.ephemeral() as instance:
        job = definitions.resolve_implicit_global_asset_job_def()
        result = job.execute_in_process(instance=instance, asset_selection=[dg.AssetKey("warehouse")])
        (event,) = result.asset_materializations_for_node("warehouse")
        assert (total(waiting), total(waiting, "draft")) == (10, 15)
        cursor, said = observed()
        assert said == [event.metadata["draft"].value]
        assert Releases(waiting.project).draft().id in said[0]
        assert observed(cursor)[1] == []
        command(waiting, "releases", "publish")
        assert observed(cursor)[1] == ["None is waiting."]
