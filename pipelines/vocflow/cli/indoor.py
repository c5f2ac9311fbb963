"""`vocflow indoor`."""

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from vocflow.chemistry.materials import TVOC, UNSPECIATED, Emitter, as_profile, cautions
from vocflow.chemistry.room import History, Surface, simulate
from vocflow.cli.output import OutputFormat, Row, warn, write_rows
from vocflow.cli.reference_data import open_tables
from vocflow.errors import InputError
from vocflow.project import Project
from vocflow.warehouse.catalogue import MATERIAL_TABLES, Catalogue

_MAX_TIMES = 100_000
_CHART_POINTS = 300
_NUMBER = r"(\d+(?:\.\d+)?)"


@dataclass(frozen=True)
class Request:
    materials: Sequence[str]
    volume_m3: float
    air_changes_per_h: Sequence[float]
    hours: float
    step_h: float | None
    separately: bool
    emitted_from_h: float | None
    chart: Path | None
    output_format: OutputFormat


@dataclass(frozen=True)
class _Placed:
    emitters: list[Emitter]
    area_m2: float
    start_h: float


@dataclass(frozen=True)
class _Room:
    placed: Sequence[_Placed]
    volume_m3: float
    air_changes_per_h: float

    @property
    def materials(self) -> str:
        return " + ".join(one.emitters[0].material for one in self.placed)

    def histories(self, times: Sequence[float]) -> Iterator[tuple[list[tuple[int, Emitter]], History]]:
        """For each compound: which of the placed materials emit it, and its history."""
        sources: dict[str, list[tuple[int, Emitter]]] = defaultdict(list)
        for index, one in enumerate(self.placed):
            for emitter in one.emitters:
                sources[emitter.species_id].append((index, emitter))
        for found in sources.values():
            surfaces = [Surface(one, self.placed[at].area_m2, self.placed[at].start_h) for at, one in found]
            yield found, simulate(surfaces, self.volume_m3, self.air_changes_per_h, times)


def list_materials(project: Project, output_format: OutputFormat, release: str | None = None) -> None:
    names = ["material", "material_type", "test_period_h", "description"]
    with open_tables(project, MATERIAL_TABLES, release=release) as connection:
        rows = connection.sql(f"select {', '.join(names)} from building_materials order by all").fetchall()
    write_rows(names, iter(rows), output_format)


def run(project: Project, request: Request, release: str | None = None) -> None:
    step = _checked_step(request)
    with open_tables(project, MATERIAL_TABLES, release=release) as connection:
        catalogue = Catalogue(connection)
        placed = [_place(text, catalogue, request.hours) for text in request.materials]
    groups = [[one] for one in placed] if request.separately else [placed]
    rooms = [
        _Room(group, request.volume_m3, rate) for group, rate in itertools.product(groups, request.air_changes_per_h)
    ]
    first = request.emitted_from_h or 0.0
    warnings = [
        line for one in placed for line in cautions(one.emitters, first - one.start_h, request.hours - one.start_h)
    ]
    if request.emitted_from_h is None:
        times = sorted({*(step * count for count in range(math.ceil(request.hours / step - 1e-9))), request.hours})
        names, rows = "materials air_changes_per_h species time_h concentration_mg_m3", _concentrations(rooms, times)
    else:
        names = "material air_changes_per_h species emitted_mg_m2 pct"
        rows = [row for room in rooms for row in _emitted(room, [first, request.hours], warnings)]
    if request.chart:
        # Closer together at the start, where the concentration changes fastest.
        times = [request.hours * (count / _CHART_POINTS) ** 2 for count in range(_CHART_POINTS + 1)]
        _save_chart(_concentrations(rooms, times), request.chart)
    write_rows(names.split(), iter(rows), request.output_format, digits=4)
    warn(dict.fromkeys(warnings))


def _checked_step(request: Request) -> float:
    step = request.hours / 7 if request.step_h is None else request.step_h
    if not request.materials:
        raise InputError("--material", "give at least one, as CODE:AREA. `vocflow indoor --list` shows the codes.")
    for option, value in (("--volume", request.volume_m3), ("--hours", request.hours), ("--step", step)):
        if not 1e-6 <= value <= 1e9:
            raise InputError(option, f"it is {value:g}. Give a number above zero.")
    if not all(0 <= rate <= 1000 for rate in request.air_changes_per_h):
        raise InputError("--air-changes", "give a rate from 0 to 1000 an hour.")
    if request.hours / step > _MAX_TIMES:
        raise InputError("--step", f"it gives more than the limit of {_MAX_TIMES:,} times. Lengthen it.")
    if not 0 <= (request.emitted_from_h or 0) < request.hours:
        raise InputError("--emitted-from", "give a time from 0 up to --hours.")
    return step


def _place(text: str, catalogue: Catalogue, hours: float) -> _Placed:
    match = re.fullmatch(rf"(\w+):{_NUMBER}(?::{_NUMBER})?", text.strip())
    if match is None or float(match[3] or 0) >= hours:
        raise InputError("--material", f'"{text}" is not CODE:AREA, or CODE:AREA:START with a start before the end.')
    try:
        return _Placed(catalogue.material(match[1]), float(match[2]), float(match[3] or 0))
    except ValueError as error:
        raise InputError.from_cause("--material", error) from None


def _concentrations(rooms: Sequence[_Room], times: Sequence[float]) -> list[Row]:
    return [
        (room.materials, room.air_changes_per_h, sources[0][1].species, time, float(value))
        for room in rooms
        for sources, history in room.histories(times)
        for time, value in zip(times, history.concentration_mg_m3, strict=True)
    ]


def _emitted(room: _Room, period: Sequence[float], warnings: list[str]) -> Iterator[Row]:
    masses: list[dict[str, float]] = [{} for _ in room.placed]
    for sources, history in room.histories(period):
        for (index, emitter), (before, after) in zip(sources, history.emitted_mg_m2, strict=True):
            masses[index][emitter.species_id] = float(after - before)
    for one, emitted in zip(room.placed, masses, strict=True):
        material, (profile, exceeds) = one.emitters[0].material, as_profile(emitted)
        names = {emitter.species_id: emitter.species for emitter in one.emitters} | {UNSPECIATED: UNSPECIATED}
        if exceeds:
            warnings.append(f"the named compounds of {material} exceed its TVOC, so nothing is unspeciated.")
        total = sum(profile.values())
        for species_id, mass in profile.items():
            yield material, room.air_changes_per_h, names[species_id], mass, 100 * mass / total if total else None
        yield material, room.air_changes_per_h, names[TVOC], emitted[TVOC], None


def _save_chart(rows: list[Row], path: Path) -> None:
    from vocflow.exports.line_charts import save_line_charts

    panels: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for materials, rate, species, time, value in sorted(rows, key=lambda row: (row[2] != "TVOC", row[2])):
        panels[str(species)][f"{materials}, {rate:g} air changes an hour"].append((time, value))
    save_line_charts(panels, ("hours", "mg/m³"), path)
