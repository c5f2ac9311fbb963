"""Speciate a national NMVOC inventory, with its ozone potential and carbon."""

import importlib
import sys
from typing import TYPE_CHECKING

from vocflow.errors import InputError
from vocflow.moved import MovedModules
from vocflow.warehouse.releases import connect

if TYPE_CHECKING:
    from vocflow.calculation.preview import Preview, Previewer
    from vocflow.calculation.speciating import Speciation, speciate_inventory

__all__ = ["InputError", "Preview", "Previewer", "Speciation", "connect", "speciate_inventory"]
# These take a second to import, which a query should not have to wait for.
_ON_FIRST_USE = {
    "Preview": "preview",
    "Previewer": "preview",
    "Speciation": "speciating",
    "speciate_inventory": "speciating",
}

sys.meta_path.insert(0, MovedModules())


def __getattr__(name: str) -> object:
    if name not in _ON_FIRST_USE:
        raise AttributeError(f"module 'vocflow' has no attribute {name!r}")
    return getattr(importlib.import_module(f"vocflow.calculation.{_ON_FIRST_USE[name]}"), name)
