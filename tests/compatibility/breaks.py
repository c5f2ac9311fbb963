"""Whether a program that used a name as a release had it can use it as it is today. surface.py describes both."""

import pkgutil
import types
from collections.abc import Callable

from tests.compatibility.surface import ANY

_NOT_BY_NAME = {"builtins:NoneType": type(None), "builtins:function": types.FunctionType}


def breaks(old, new, value=None):
    """Each way in which it cannot. `value` is what the name stands for today."""
    if new is None:
        yield "it is gone"
    elif "type" in old:
        today = new.get("type", ["collections.abc:Callable"])
        if not (fits(today, old["type"]) or _has_further_choices(today, old["type"])):
            yield f"it was {old['type']}, and is {new.get('type')}"
    elif "type" in new:
        yield "it can no longer be called"
    else:
        yield from _broken_calls(old["parameters"], new["parameters"])
        if not fits(new["returns"], old["returns"]):
            yield f"it returned {old['returns']}, and returns {new['returns']}"
        if old["is_dataclass"] and not new["is_dataclass"]:
            yield "it is no longer a dataclass"
        if fields := old["tuple_fields"]:
            if (new["tuple_fields"] or [])[: len(fields)] != fields:
                yield f"it was a tuple of {fields}"
            elif not _unpacks(value, len(fields)):
                yield f"it no longer unpacks into {len(fields)} names"


def _has_further_choices(new, old):
    """A key of a declaration may gain choices, because a file that was valid takes none of the new ones."""
    if old[0] == new[0] == "builtins:dict" and old[1:2] == new[1:2]:
        return _has_further_choices(new[2], old[2])
    before, after = map(_choices, (old, new))
    return len(before) > 1 and before <= after and all(one[0] == "literal" for one in after - before)


def _choices(kind):
    if kind[0] == "union":
        return set().union(*map(_choices, kind[1:]))
    return {(kind[0], repr(kind[1:]))}


def _broken_calls(old, new):
    by_name = {one["name"]: one for one in new}
    in_order = [[one["name"] for one in side if one["is_positional"]] for side in (old, new)]
    if in_order[1][: len(in_order[0])] != in_order[0]:
        yield f"it took {in_order[0]} in that order"
    for one in old:
        if one["name"] not in by_name:
            yield f"it no longer takes {one['name']}"
        elif not fits(one["type"], taken := by_name[one["name"]]["type"]):
            yield f"{one['name']} was {one['type']}, and must be {taken}"
    were_needed = {one["name"] for one in old if one["is_needed"]}
    yield from (f"it now needs {one['name']}" for one in new if one["is_needed"] and one["name"] not in were_needed)


def _unpacks(named_tuple, length):
    try:
        exec(f"{'_, ' * length} = value", {"value": named_tuple._make(named_tuple._fields)})
    except ValueError:
        return False
    return True


def fits(given, wanted):
    """Whether any value of the given type can be used where the wanted type is expected."""
    (name, *arguments), (wanted_name, *wanted_arguments) = given, wanted
    if given == wanted or ANY in (given, wanted):
        return True
    if name == "union":
        return all(fits(one, wanted) for one in arguments)
    if wanted_name == "union":
        return any(fits(given, one) for one in wanted_arguments)
    if name == "literal":
        return fits([f"builtins:{type(arguments[0]).__name__}"], wanted)
    if name == wanted_name == "parameters":
        return len(arguments) == len(wanted_arguments) and all(map(fits, wanted_arguments, arguments))
    if ":" not in name or ":" not in wanted_name or not _stands_in(_class(name), _class(wanted_name)):
        return False
    if name == "builtins:tuple" and arguments and wanted_arguments:
        return _tuple_fits(arguments, wanted_arguments, is_tuple_wanted=wanted_name == name)
    return all(map(fits, arguments, wanted_arguments))


def _tuple_fits(items, wanted_items, is_tuple_wanted):
    if is_tuple_wanted and ["..."] not in wanted_items:
        return ["..."] not in items and len(items) == len(wanted_items) and all(map(fits, items, wanted_items))
    return all(fits(one, wanted_items[0]) for one in items if one != ["..."])


def _class(name):
    """As it is today, so that a class that has moved or has a new name is still itself. None for one that is gone."""
    try:
        return _NOT_BY_NAME.get(name) or pkgutil.resolve_name(name)
    except (ImportError, AttributeError):
        return None


def _stands_in(given, wanted):
    if None in (given, wanted):
        # It was private. A public class that is gone is reported under its own name.
        return True
    if wanted is types.FunctionType:
        return issubclass(given, Callable)
    if wanted is list and set(dir(list)) <= set(dir(given)):
        return True
    return issubclass(given, wanted) or (given, wanted) == (int, float)
