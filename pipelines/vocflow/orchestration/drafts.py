"""Showing in the Dagster UI that a draft waits to be published."""

import json

import dagster as dg

from vocflow.project import Project
from vocflow.steps.plan import WAREHOUSE
from vocflow.warehouse.releases import Releases

_TICK_S = 30


def release_state(project: Project) -> dict[str, str]:
    """The warehouse asset's metadata: which release is published, and which draft waits."""
    releases = Releases(project)
    published, draft = releases.latest(), releases.draft()
    waiting = draft and f"{draft.id} is waiting. `vocflow diff` shows it, and `vocflow releases publish` publishes it."
    return {"release": published.id if published else "none", "draft": waiting or "None is waiting."}


def draft_sensor(project: Project) -> dg.SensorDefinition:
    @dg.sensor(minimum_interval_seconds=_TICK_S, default_status=dg.DefaultSensorStatus.RUNNING)
    def waiting_draft(context: dg.SensorEvaluationContext) -> dg.SensorResult:
        """Keeps the warehouse's page true when a draft is published, or a release restored, outside a run."""
        state = release_state(project)
        cursor = json.dumps(state)
        events = [dg.AssetObservation(WAREHOUSE, metadata=state)] if cursor != context.cursor else []
        return dg.SensorResult(skip_reason=f"Draft: {state['draft']}", cursor=cursor, asset_events=[*events])

    return waiting_draft
