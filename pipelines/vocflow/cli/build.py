"""`vocflow build`."""

import re
import sys
from collections.abc import Sequence

from rich.console import Console

from vocflow.cli.summary import summarise
from vocflow.cli.tables import printable
from vocflow.engine.step import Build
from vocflow.errors import InputError
from vocflow.exports.report.current import renew_report
from vocflow.flags import year_ranges
from vocflow.inputs import Inputs
from vocflow.inventories.loading import inventory_files
from vocflow.libraries.speciate.files import speciate_folder
from vocflow.project import EXAMPLE_INVENTORY, Project
from vocflow.steps.inventories import available_years
from vocflow.steps.plan import current_plan
from vocflow.steps.publish import is_up_to_date
from vocflow.warehouse.reading import refuse_backslash

_REASONS_SHOWN = 15


def run(project: Project, given: Inputs, years: str | None, is_draft: bool = False) -> int:
    refuse_backslash(project.root)
    inputs = given if given.inventories else given.or_last_build(project)
    paths = inventory_files(project, inputs.inventories)
    speciate = speciate_folder(project, inputs.speciate)
    if paths == [EXAMPLE_INVENTORY]:
        reason = "This" if given.inventories else "No inventory was given, so this"
        print(f"{reason} builds the example. Its figures are invented.")
    if remembered := [*inputs.inventories[len(given.inventories) :], *({inputs.speciate} - {given.speciate})]:
        print(printable(f"Reading {', '.join(map(str, remembered))}, as the last build did."))
    build = Build(project, current_plan(project), paths, None, speciate)
    if years is None and is_up_to_date(build, is_draft):
        inputs.remember(project)
        renew_report(project)
        print(f"Nothing has changed since the last build.\n\n{summarise(project)}")
        return 0
    available = available_years(build)
    chosen = available if years is None else choose_years(years, available)
    print(f"Building {year_ranges(chosen)} from {printable(', '.join(path.name for path in paths))}", flush=True)

    reasons = _run_with_progress(project, Inputs(tuple(paths), speciate), available, chosen, is_draft)
    if reasons:
        for reason in reasons[:_REASONS_SHOWN]:
            print("Error:", "\n".join(map(printable, reason.split("\n"))), file=sys.stderr)
        if len(reasons) > _REASONS_SHOWN:
            print(f"... and {len(reasons) - _REASONS_SHOWN} more, which `vocflow ui` shows.", file=sys.stderr)
        print("The build failed. The published warehouse is unchanged.", file=sys.stderr)
        return 1
    print(f"\n{summarise(project)}")
    return 0


def _run_with_progress(
    project: Project, inputs: Inputs, available: list[int], chosen: list[int], is_draft: bool
) -> list[str]:
    console = Console(stderr=True, markup=False, highlight=False)
    with console.status("Starting") as status:
        # Dagster takes a second to import, so a bad inventory is refused before it is.
        from vocflow.engine.running import Outcome
        from vocflow.orchestration.launch import run_build

        def show(outcome: Outcome) -> None:
            flags = f"  {len(outcome.flags):,} flagged" if outcome.flags else ""
            size = "a view" if outcome.rows is None else f"{outcome.rows:,} rows"
            line = f"  {outcome.step.name:<32}{size:>17}{flags}{'  unchanged' * outcome.is_reused}"
            if console.is_terminal:
                status.update(line)
            else:
                console.print(line, soft_wrap=True)

        return run_build(project, inputs, available, chosen, show, is_draft)


def choose_years(text: str, available: Sequence[int]) -> list[int]:
    """`1998,2005-2010` as years. A range may span gaps in the inventory, but each part must hold some year of it."""
    chosen: set[int] = set()
    for part in text.split(","):
        match = re.fullmatch(r"\s*(\d{4})\s*(?:[-–]\s*(\d{4})\s*)?", part)
        if match is None or (match[2] and match[2] < match[1]):
            raise InputError("--years", f'"{part}" is not a year or a range. Write it as in 1998,2005-2010.')
        found = {year for year in available if int(match[1]) <= year <= int(match[2] or match[1])}
        if not found:
            raise InputError(
                "--years", f"the inventory has nothing for {part.strip()}. It covers {year_ranges(available)}."
            )
        chosen |= found
    return sorted(chosen)
