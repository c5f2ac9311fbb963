"""Speciation of NMVOC inventories, from published reports to a DuckDB warehouse."""
