"""What a program could use of whichever vocflow is imported: its names with their types, its flags and its settings.

Run as a script, it prints them as JSON. A type is a list of its name and its arguments: list[int] is
["builtins:list", ["builtins:int"]].
"""

import ast
import dataclasses
import importlib
import inspect
import json
import sys
import types
import typing
from pathlib import Path

import typer.main

import vocflow
from vocflow.cli.main import app
from vocflow.extract.spec import SourceSpec
from vocflow.recipes.spec import RecipeFile
from vocflow.settings import Settings

ANY = ["any"]


def sources(package):
    """Each module's name, with its parsed code."""
    for path in sorted(package.rglob("*.py")):
        module = ".".join(path.relative_to(package.parent).with_suffix("").parts).removesuffix(".__init__")
        if not module.endswith("__main__"):
            yield module, ast.parse(path.read_text(encoding="utf-8"))


def public(body):
    for node in body:
        targets = getattr(node, "targets", None) or ([node.target] if isinstance(node, ast.AnnAssign) else [])
        names = [one.id for target in targets for one in ast.walk(target) if isinstance(one, ast.Name)]
        for name in [node.name] if isinstance(node, ast.FunctionDef | ast.ClassDef) else names:
            if not name.startswith("_"):
                yield name
                if isinstance(node, ast.ClassDef):
                    yield from (f"{name}.{member}" for member in public(node.body))


def as_type(hint):
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin is typing.Annotated:
        return as_type(arguments[0])
    if origin in (typing.Union, types.UnionType):
        return ["union", *map(as_type, arguments)]
    if origin is typing.Literal:
        return ["union", *(["literal", value] for value in arguments)]
    if isinstance(hint, list):
        return ["parameters", *map(as_type, hint)]
    if hint is ...:
        return ["..."]
    kind = type(None) if hint is None else origin or hint
    if not isinstance(kind, type) or kind is typing.Any:
        return ANY
    return [f"{kind.__module__}:{kind.__qualname__}", *map(as_type, arguments)]


def hints(owner):
    """Its annotations as types. There are none if one names something that is imported for the type checker alone."""
    try:
        return {name: as_type(hint) for name, hint in typing.get_type_hints(owner).items()}
    except (NameError, TypeError):
        return {}


def describe(module, name):
    """The `type` of a constant or field, or the `parameters` of a function or class. None for a name that is gone."""
    *path, last = name.split(".")
    owner = module
    for part in path:
        owner = getattr(owner, part, None)
    if inspect.isclass(owner) and any(last in inspect.get_annotations(base) for base in owner.__mro__):
        return {"type": hints(owner).get(last, ANY)}
    if not hasattr(owner, last):
        return None
    value = getattr(owner, last)
    if getter := getattr(value, "fget", None) or (inspect.isclass(owner) and getattr(value, "func", None)):
        return {"type": hints(getter).get("return", ANY)}
    if callable(value) and hasattr(value, "__qualname__") and value.__module__.startswith("vocflow"):
        return describe_callable(value)
    is_alias = inspect.isclass(value) or typing.get_origin(value)
    return {"type": ANY if is_alias else as_type(type(value))}


def describe_callable(value):
    try:
        parameters = inspect.signature(value).parameters.values()
    except ValueError:
        parameters = []
    is_class = inspect.isclass(value)
    annotated = hints(value) | hints(value.__init__) if is_class else hints(value)
    return {
        "parameters": [
            {
                "name": one.name,
                "is_needed": one.default is one.empty and one.kind not in (one.VAR_POSITIONAL, one.VAR_KEYWORD),
                "is_positional": one.kind is not one.KEYWORD_ONLY,
                "type": annotated.get(one.name, ANY),
            }
            for one in parameters
        ],
        "returns": ANY if is_class else annotated.get("return", ANY),
        "tuple_fields": list(value._fields) if is_class and issubclass(value, tuple) else None,
        "is_dataclass": dataclasses.is_dataclass(value),
    }


def flags(command, words):
    yield words
    yield from (f"{words} {option}" for parameter in command.params for option in parameter.opts)
    for name, inner in getattr(command, "commands", {}).items():
        yield from flags(inner, f"{words} {name}")


def keys(model):
    schema = model.model_json_schema()
    for name, part in {model.__name__: schema, **schema.get("$defs", {})}.items():
        yield from (f"{name}.{key}" for key in part.get("properties", ()))


def surface(names=None):
    """Of the given names, by module, or else of all that the package's files define."""
    declared = names or {module: list(public(code.body)) for module, code in sources(Path(vocflow.__file__).parent)}
    described = {}
    for module, own in declared.items():
        try:
            imported = importlib.import_module(module)
        except ModuleNotFoundError as error:
            # A release may need a library that today's tests are run without.
            if names or error.name.startswith("vocflow"):
                raise
        else:
            described[module] = {name: describe(imported, name) for name in own}
    return {
        "names": described,
        "flags": list(flags(typer.main.get_command(app), "vocflow")),
        "keys": [key for model in (Settings, SourceSpec, RecipeFile) for key in keys(model)],
    }


if __name__ == "__main__":
    json.dump(surface(), sys.stdout)
