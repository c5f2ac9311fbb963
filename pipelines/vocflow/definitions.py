"""The Dagster entry point, for the project in $VOCFLOW_PROJECT or the current folder."""

from vocflow.orchestration.jobs import definitions_from_environment

defs = definitions_from_environment()
