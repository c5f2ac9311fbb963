"""Readers of emission inventories."""
