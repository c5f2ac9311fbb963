"""What to know before a release is signed."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from vocflow.analysis.differences import causes, differences, open_pair, unpaired_years
from vocflow.decisions.folder import FOLDER
from vocflow.errors import InputError
from vocflow.flags import first_few
from vocflow.inputs import Inputs
from vocflow.project import Project
from vocflow.warehouse.catalogue import Row, rows_of
from vocflow.warehouse.releases import Release

_NAMED = 4


def changed_inputs(project: Project, release: Release) -> list[str]:
    """The files that a build would now find otherwise than the release did."""
    # These take longer to import than a command that only reads takes to run.
    from vocflow.engine.step import Build
    from vocflow.steps.plan import current_plan, input_hashes

    inputs = Inputs().or_last_build(project)
    now = input_hashes(Build(project, current_plan(project), inputs.inventories, None, inputs.speciate))
    return sorted({label for label, _ in now.items() ^ release.inputs.items()})


def cautions(project: Project, release: Release) -> list[str]:
    found = [
        "Some years of its inventories are missing from it, or are kept from an earlier file."
    ] * release.is_partial
    try:
        changed = changed_inputs(project, release)
    except InputError as error:
        return [*found, f"The project's files cannot be compared with it: {error}"]
    files = [label for label in changed if not label.startswith(f"{FOLDER}/")]
    if decisions := len(changed) - len(files):
        found.append(f"It lacks {decisions} decision{'s' * (decisions > 1)} made, edited or undone since it was built.")
    if files:
        named = first_few(files, _NAMED)
        found.append(f"These files have changed since it was built: {named}.")
    return found


@dataclass(frozen=True)
class Recalculation:
    """What `vocflow diff` gives."""

    causes: list[Row]
    years: list[Row]
    """The changes to the national ozone potential, the latest year first."""
    species: list[Row]
    """Each species' largest change, the largest first."""
    unpaired: dict[tuple[str, bool], list[int]]


@lru_cache(maxsize=2)
def recalculation(old: Path, new: Path) -> Recalculation:
    """A release's file never changes, so the result is kept."""
    with open_pair(old, new) as pair:
        years = rows_of(differences(pair, ["year"], ["ethylene_eq_t"], all_years=False))
        largest: dict[str, Row] = {}
        for row in rows_of(differences(pair, ["species"], ["emission_t"], all_years=False)):
            largest.setdefault(row["species"], row)
        years.sort(key=lambda row: -row["year"])
        return Recalculation(rows_of(causes(pair)), years, list(largest.values()), unpaired_years(pair))
