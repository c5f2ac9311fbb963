"""The processes of an openLCA JSON-LD package, as flows.

The JSON is read directly, because olca-schema reads only the layout of openLCA 2, and packages of both are in use.
"""

import io
import json
import math
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from vocflow.balance.flows import Flow, System, tonnes_in
from vocflow.chemistry.cas import is_valid_cas, tidy_cas
from vocflow.errors import InputError
from vocflow.files.text import read_bytes, read_signature

MAX_PACKAGE_BYTES = 500 * 2**20
MAX_UNPACKED_BYTES = 2 * 2**30
Entity = dict[str, Any]

_MEDIA = {"air": "air", "water": "water", "ground": "ground", "soil": "ground"}
# In m3 or MJ, for a package that leaves its unit groups in a library.
_IN_REFERENCE_UNIT = {"m3": 1, "l": 1e-3, "gal (US liq)": 3.785411784e-3, "MJ": 1, "GJ": 1e3, "kJ": 1e-3, "kWh": 3.6}


def is_package(path: Path, label: str) -> bool:
    """Whether the file is a zip archive that is not a workbook."""
    if not read_signature(path, label).startswith(b"PK"):
        return False
    try:
        with zipfile.ZipFile(path) as archive:
            return not {"[Content_Types].xml", "mimetype"} & set(archive.namelist())
    except zipfile.BadZipFile:
        return path.suffix.lower() == ".zip"


def read_package(path: Path, label: str) -> Iterator[Flow]:
    entities = _entities(path, label)
    processes = entities["processes"]
    if not processes:
        raise InputError(label, "it holds no processes. Export them from openLCA as JSON-LD.")
    flows = {flow.get("@id"): flow for flow in entities["flows"].values()}
    units = {
        unit.get("@id"): unit.get("conversionFactor")
        for group in entities["unit_groups"].values()
        for unit in group.get("units", ())
    }
    names = Counter(process.get("name") for process in processes.values())
    for member, process in processes.items():
        name = process.get("name")
        system = System(name if name and names[name] == 1 else f"{name or 'process'} ({Path(member).stem})")
        for number, exchange in enumerate(process.get("exchanges", ()), start=1):
            place = f"{member}, exchange {number}"
            try:
                yield _flow(system, exchange, flows, units, label, place)
            except (KeyError, TypeError, ValueError, AttributeError) as error:
                problem = f"the exchange lacks its flow or amount ({error}). Export the process again."
                raise InputError(label, problem, place) from None


def _entities(path: Path, label: str) -> dict[str, dict[str, Entity]]:
    found: dict[str, dict[str, Entity]] = {"processes": {}, "flows": {}, "unit_groups": {}}
    member = None
    try:
        archive = zipfile.ZipFile(io.BytesIO(read_bytes(path, label, MAX_PACKAGE_BYTES)))
        if sum(one.file_size for one in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(label, f"it unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 30} GiB. Split it.")
        for member in sorted(archive.namelist()):
            file = Path(member)
            if file.parent.name in found and file.suffix == ".json" and not file.name.startswith("."):
                found[file.parent.name][member] = dict(json.loads(archive.read(member)))
    except (zipfile.BadZipFile, zlib.error, ValueError, TypeError) as error:
        raise InputError(label, f"it is damaged ({error}). Export it again as JSON-LD.", member) from None
    return found


def _flow(
    system: System, exchange: Entity, flows: dict[Any, Entity], units: dict[Any, Any], label: str, place: str
) -> Flow:
    flow = exchange["flow"] | flows.get(exchange["flow"].get("@id"), {})
    # An avoided product is stored as an input, but it leaves the process; an avoided waste is the reverse.
    is_input = bool(exchange.get("isInput", exchange.get("input"))) != bool(
        exchange.get("isAvoidedProduct", exchange.get("avoidedProduct"))
    )
    amount, unit = float(exchange["amount"]), exchange.get("unit", {}).get("name") or flow.get("refUnit", "")
    if not math.isfinite(amount):
        raise ValueError(amount)
    tonnes = tonnes_in(unit) or _tonnes_by_property(exchange, flow, units, unit)
    cas = tidy_cas(flow.get("cas") or "")
    return Flow(
        system,
        flow["name"],
        _category(flow, is_input),
        is_input,
        amount,
        unit,
        None if tonnes is None else amount * tonnes,
        label,
        place,
        cas if is_valid_cas(cas) else None,
        flow.get("formula") if flow.get("formula") not in ("NaN", "-", "") else None,
        tuple(name.strip() for name in (flow.get("synonyms") or "").split(";") if name.strip()),
    )


def _category(flow: Entity, is_input: bool) -> str | None:
    category = flow.get("category")
    path = flow.get("categoryPath") or (
        [*category.get("categoryPath", ()), category.get("name", "")]
        if isinstance(category, dict)
        else [category or ""]
    )
    words = re.findall(r"[a-z]+", " ".join(path).lower())
    if flow.get("flowType", "ELEMENTARY_FLOW" if "elementary" in words else None) != "ELEMENTARY_FLOW":
        return "technosphere"
    return "resource" if is_input else next((_MEDIA[word] for word in words if word in _MEDIA), None)


def _tonnes_by_property(exchange: Entity, flow: Entity, units: dict[Any, Any], unit: str) -> float | None:
    """Tonnes in one unit of a flow that is given by volume or energy, where the flow has a mass as well."""
    factors = {one["flowProperty"].get("@id"): one for one in flow.get("flowProperties", ())}
    mass = next((one for one in factors.values() if one["flowProperty"].get("name") == "Mass"), None)
    given = factors.get(exchange.get("flowProperty", {}).get("@id"))
    if not (mass and given and given["conversionFactor"]):
        return None
    reference = given["flowProperty"].get("refUnit")
    in_reference = units.get(exchange.get("unit", {}).get("@id")) or (unit == reference)
    if not in_reference and _IN_REFERENCE_UNIT.get(reference) == 1:
        in_reference = _IN_REFERENCE_UNIT.get(unit)
    return in_reference * mass["conversionFactor"] / given["conversionFactor"] / 1000 if in_reference else None
