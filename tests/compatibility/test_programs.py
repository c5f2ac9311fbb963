"""A program written against a release keeps working."""

import contextlib
import importlib
import json
import pkgutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from typing import NamedTuple

import pytest

from tests.compatibility.breaks import breaks
from tests.compatibility.surface import describe, surface
from vocflow.moved import MOVED

CONVERTED = ("vocflow.inventories.entries.Reading: entries was ['builtins:list'",)
"""Arguments whose old type is converted on the way in, which no annotation shows. test_shapes.py tries each."""


@pytest.fixture(scope="module")
def surfaces(as_released, tmp_path_factory):
    command = [sys.executable, Path(__file__).with_name("surface.py")]
    folder = tmp_path_factory.mktemp("surface")
    then = json.loads(subprocess.check_output(command, cwd=folder, env=as_released))
    # Loading the definitions reads the project in the current folder.
    with contextlib.chdir(folder):
        return then, surface(then["names"])


@pytest.mark.parametrize(("kind", "known"), [("flags", "vocflow build --years"), ("keys", "Settings.schedule")])
def test_no_flag_or_setting_has_gone(surfaces, kind, known):
    then, now = surfaces
    assert known in then[kind]
    assert set(then[kind]) - set(now[kind]) == set()


def test_every_public_name_keeps_its_parameters_type_and_shape(surfaces):
    then, now = (one["names"] for one in surfaces)
    assert [one["name"] for one in then["vocflow.warehouse.releases"]["connect"]["parameters"]] == [
        "project",
        "release",
    ]
    broken = []
    for module, names in then.items():
        for name, old in names.items():
            new = now[module][name]
            value = pkgutil.resolve_name(f"{module}:{name}") if new and new.get("tuple_fields") else None
            broken += [f"{module}.{name}: {how}" for how in breaks(old, new, value)]
    assert [one for one in broken if not one.startswith(CONVERTED)] == [], "\n".join(broken)


def test_a_moved_module_is_the_same_under_both_names():
    for old, new in MOVED.items():
        assert importlib.import_module(old) is importlib.import_module(new)
        assert importlib.import_module(new).__spec__.name == new


PAIR = "class x(NamedTuple):\n a: int\n b: int"


@pytest.mark.parametrize(
    ("then", "now", "found"),
    [
        (PAIR, f"{PAIR}\n c: int = 0", "no longer unpacks into 2"),
        (PAIR, "class x:\n def __init__(self, a, b): ...", "it was a tuple"),
        ("x = [1]", "x = (1,)", "it was ['builtins:list']"),
        ("x = 1", "y = 1", "it is gone"),
        ("def x() -> list[int]: ...", "def x() -> set[int]: ...", "it returned"),
        ("def x() -> int: ...", "def x() -> int | None: ...", "it returned"),
        ("def x() -> tuple[int, int]: ...", "def x() -> tuple[int, int, int]: ...", "it returned"),
        ("def x() -> dict[str, int]: ...", "def x() -> dict[str, str]: ...", "it returned"),
        ("def x(a: int | str): ...", "def x(a: int): ...", "must be ['builtins:int']"),
        ("def x(a, b): ...", "def x(a, *, b): ...", "in that order"),
        ("def x(a=1): ...", "def x(a): ...", "it now needs a"),
        ("def x(a: int) -> int | None: ...", "def x(a: float | str, b=1) -> bool: ...", None),
    ],
)
def test_the_comparison_tells_a_break_from_a_safe_change(then, now, found):
    def module(code):
        exec(code, names := {"__name__": "vocflow", "NamedTuple": NamedTuple})
        return SimpleNamespace(**names)

    old, new = module(then), module(now)
    problems = list(breaks(describe(old, "x"), describe(new, "x"), getattr(new, "x", None)))
    assert [found in problem for problem in problems] == ([True] if found else [])
