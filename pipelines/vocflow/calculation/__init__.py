"""Speciation as plain functions, for a notebook or a preview. They run the steps of a build, and publish nothing."""
