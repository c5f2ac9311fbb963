"""Formulas, names and identifiers. Pure functions, no I/O."""
