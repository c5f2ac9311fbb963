"""Every command that reads the warehouse can read a draft in its place."""

import shutil

import pytest
import typer.main

from tests.support import Sandbox
from tests.world.conftest import world
from vocflow.cli.main import app
from vocflow.errors import InputError
from vocflow.warehouse.releases import Releases

__all__ = ["world"]

# A new command either takes --release, or is listed here with all the commands under it.
READ_THE_PROJECTS_FILES = {"build", "extract", "fetch", "init", "inspect", "review", "runs", "ui", "worker"}
TAKE_IT_AS_AN_ARGUMENT = {"diff", "releases"}
# What a command needs, beyond its required options, before it opens anything.
MORE_WORDS = {
    "export annex": ["--out", "annex.docx"],
    "explain": ["--species", "toluene"],
    "indoor": ["--material", "PB4:12"],
    "profiles compare": ["other"],
}
NUMBERS = {"year", "area", "mixing_height"}
FLOWS = "system,flow,category,amount,unit\nStill,Ethanol,air,1,t\n"


def commands(group, path=()):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, (*path, name))
        else:
            yield " ".join((*path, name)), command


READERS = {
    name: command
    for name, command in commands(typer.main.get_command(app))
    if name.split()[0] not in READ_THE_PROJECTS_FILES | TAKE_IT_AS_AN_ARGUMENT
}


@pytest.fixture
def drafted(world, tmp_path):
    """The world's release as a draft, with nothing published."""
    sandbox = Sandbox(tmp_path)
    shutil.copytree(world.project.output_folder / "releases", tmp_path / "warehouse/releases")
    releases = Releases(sandbox.project)
    releases.hold_as_draft(releases.latest())
    return sandbox


@pytest.mark.parametrize("name", READERS)
def test_a_command_that_reads_looks_for_the_release_that_it_is_given(name, cold):
    file, words = cold.write("flows.csv", FLOWS), name.split()
    for one in (one for one in READERS[name].params if one.required):
        words += [*one.opts[: one.param_type_name == "option"], 2020 if one.name in NUMBERS else file]
    with pytest.raises(InputError, match="no draft is waiting"):
        cold.command(*words, *MORE_WORDS.get(name, ()), "--release", "draft")


def test_the_list_of_materials_is_that_of_the_release(cold):
    with pytest.raises(InputError, match="no draft is waiting"):
        cold.command("indoor", "--list", "--release", "draft")


def test_a_balance_counts_the_drafts_nmvoc_though_nothing_is_published(drafted, world):
    (flows,) = (world.root / "raw/flows").iterdir()
    found = drafted.command("balance", flows, "--release", "draft").output
    assert found == world.command("balance", flows).output
    assert "2D3d: Joinery" in found


def test_a_release_and_another_speciate_are_not_taken_together(cold):
    with pytest.raises(InputError, match="not both"):
        cold.command("headspace", "speciate:9003", "--release", "draft", "--speciate", cold.root)
