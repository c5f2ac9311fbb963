"""The build as plain steps, one per table, which orchestration turns into assets."""
