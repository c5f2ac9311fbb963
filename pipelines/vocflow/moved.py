"""Where modules have moved to. A path that was ever released keeps importing, as the very same module."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "vocflow.steps.step": "vocflow.engine.step",
    "vocflow.steps.running": "vocflow.engine.running",
    "vocflow.steps.freshness": "vocflow.engine.freshness",
    "vocflow.warehouse.staging": "vocflow.engine.staging",
    "vocflow.warehouse.models": "vocflow.engine.models",
    "vocflow.speciate": "vocflow.libraries.speciate",
    "vocflow.report": "vocflow.exports.report",
    "vocflow.warehouse.differences": "vocflow.analysis.differences",
    "vocflow.extract.pdf.objects": "vocflow.files.pdf.objects",
    "vocflow.extract.pdf.scans": "vocflow.files.pdf.scans",
    "vocflow.extract.typography": "vocflow.files.typography",
    "vocflow.extract.table": "vocflow.speciation.report_tables",
    "vocflow.extract.spec": "vocflow.source_spec",
    "vocflow.extract.drafting": "vocflow.drafting.specs",
    "vocflow.inventories.columns": "vocflow.inventories.drafting.columns",
}


class MovedModules:
    """A finder and loader for `sys.meta_path`. A package's entry covers the modules in it."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        for old, new in MOVED.items():
            if name == old or name.startswith(f"{old}."):
                return ModuleSpec(name, self, loader_state=new + name.removeprefix(old))  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, placeholder: ModuleType) -> None:
        assert placeholder.__spec__
        sys.modules[placeholder.__name__] = importlib.import_module(placeholder.__spec__.loader_state)
