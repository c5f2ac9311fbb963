"""What a program could import and call in a plain install of a release, it can in a plain install today."""

import ast
import sys
import tomllib
from functools import cache
from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.compatibility.surface import sources
from tests.support import CHECKOUT
from vocflow.moved import MOVED

providers = cache(metadata.packages_distributions)


def project(checkout):
    return tomllib.loads((checkout / "pyproject.toml").read_text(encoding="utf-8"))["project"]


@cache
def plain_install(checkout):
    """The distributions that it asks for on any platform, and those that they bring on this one."""
    found, waiting = set(), list(map(Requirement, project(checkout)["dependencies"]))
    while waiting:
        wanted = waiting.pop()
        if (name := canonicalize_name(wanted.name)) not in found:
            found.add(name)
            for installed in metadata.distributions(name=name):
                for one in map(Requirement, installed.requires or ()):
                    if not one.marker or any(one.marker.evaluate({"extra": extra}) for extra in ("", *wanted.extras)):
                        waiting.append(one)
    return found


@cache
def optional_imports(checkout):
    """By module: the distributions that it imports, at its top or in a function, which a plain install lacks."""
    found = {}
    for module, code in sources(checkout / "pipelines" / "vocflow"):
        imported = {
            name.partition(".")[0]
            for node in ast.walk(code)
            if isinstance(node, ast.Import | ast.ImportFrom)
            for name in ([node.module] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names])
        }
        others = imported - sys.stdlib_module_names - {"vocflow"}
        found[module] = {canonicalize_name(providers().get(one, [one])[0]) for one in others} - plain_install(checkout)
    return found


def test_no_library_that_a_plain_install_had_has_become_optional(released):
    optional = set().union(*optional_imports(CHECKOUT).values())
    assert "netcdf4" in optional
    assert optional & plain_install(released) == set()


def test_no_module_has_come_to_need_an_extra(released):
    now = optional_imports(CHECKOUT)
    added = {
        module: now.get(MOVED.get(module, module), set()) - own for module, own in optional_imports(released).items()
    }
    assert {module: names for module, names in added.items() if names} == {}


def test_every_extra_can_still_be_asked_for(released):
    assert set(project(released)["optional-dependencies"]) <= set(project(CHECKOUT)["optional-dependencies"])
