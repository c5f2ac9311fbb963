"""What to know before a release is signed."""

from vocflow.errors import InputError
from vocflow.inputs import Inputs
from vocflow.project import Project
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
    named = ", ".join(changed[:_NAMED]) + (f" and {len(changed) - _NAMED} more" if len(changed) > _NAMED else "")
    return found + [f"These have changed since it was built, so it does not have them as they are: {named}."] * bool(
        changed
    )
