"""Measures how many random faults the quick tests catch. docs/testing.md describes it."""
