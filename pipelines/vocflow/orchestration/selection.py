"""Which tables a build from the command line leaves out of its run.

A table is left out only if it is current, and Dagster's last record of it says just what a new one would. So the UI
stays true, and a table that was staged without Dagster, or whose last run failed, is run again.
"""

from collections.abc import Sequence

import dagster as dg

from vocflow.engine.freshness import is_current
from vocflow.engine.step import Build, Step
from vocflow.files.hashing import digest

_STATE = "vocflow/state"


def state_tags(step: Step, build: Build, years: Sequence[str]) -> dict[str, str]:
    """A materialisation's tag: a hash of the table as it is staged, and of the years that the run was for."""
    staged = build.staged(step.name)
    receipt, content = staged.receipt(), staged.content()
    return {_STATE: digest(receipt.key, content, *(years if step.table.by_year else ()))} if receipt and content else {}


def tables_to_run(instance: dg.DagsterInstance, build: Build, years: Sequence[str]) -> set[str]:
    """The tables that are out of date or not on record, and all that are made from them."""
    recorded, needed = _recorded_states(instance, list(build.steps)), set[str]()
    for name, step in build.steps.items():
        is_recorded = name in recorded and recorded[name] == state_tags(step, build, years).get(_STATE)
        if needed.intersection(step.inputs) or not (is_recorded and is_current(step, build, reusable=True)):
            needed.add(name)
    return needed


def _recorded_states(instance: dg.DagsterInstance, names: list[str]) -> dict[str, str]:
    """Each table's last tag, if the last run that was to build it did so and is still in the history."""
    runs, states = set(instance.get_run_ids()), {}
    for record in instance.get_asset_records([dg.AssetKey(name) for name in names]):
        entry, event = record.asset_entry, record.asset_entry.last_materialization
        if event and event.asset_materialization and event.run_id == entry.last_run_id and event.run_id in runs:
            states[entry.asset_key.to_user_string()] = (event.asset_materialization.tags or {}).get(_STATE, "")
    return states
