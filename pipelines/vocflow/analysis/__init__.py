"""Questions put to a published warehouse. Nothing here imports dagster, pandera or pandas."""
