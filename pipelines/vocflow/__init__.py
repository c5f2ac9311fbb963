"""Speciate a national NMVOC inventory, with its ozone potential and carbon."""

from vocflow.errors import InputError
from vocflow.warehouse.releases import connect

__all__ = ["InputError", "connect"]
