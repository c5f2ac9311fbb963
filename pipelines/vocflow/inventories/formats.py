"""Reading an inventory file: by the project's layout for it, or else by a drafted one."""

from pathlib import Path

from vocflow.files.caching import until_changed
from vocflow.files.options import FileOptions
from vocflow.inventories.declared import read_declared
from vocflow.inventories.drafting.files import read_by_drafting
from vocflow.inventories.entries import Reading
from vocflow.inventories.layout import InventoryLayout
from vocflow.inventories.named_formats import CEDS, EDGAR, NAEI_EXPORT, PLAIN, UNFCCC, WEBDAB
from vocflow.inventories.pollutants import NMVOC, Choice

__all__ = ["CEDS", "EDGAR", "NAEI_EXPORT", "PLAIN", "UNFCCC", "WEBDAB", "options_under", "read_entries"]


@until_changed
def read_entries(
    path: Path, label: str, options: FileOptions, choice: Choice = NMVOC, layout: InventoryLayout | None = None
) -> Reading:
    if layout and not layout.is_only_a_format:
        return read_declared(path, label, layout, options, choice)
    return read_by_drafting(path, label, options, choice).reading


def options_under(layout: InventoryLayout | None, options: FileOptions) -> FileOptions:
    """The settings that count for a file. A layout that only names a format is a way of stating some."""
    if layout is None:
        return options
    if not layout.is_only_a_format:
        kept = {"encoding", "decimal", "years", *(() if layout.scheme or layout.categories else ["scheme"])}
        return FileOptions(**options.model_dump(include=kept))
    stated = layout.model_dump(include={"encoding", "decimal", "sheets", "years"})
    stated |= {meaning: origin.value for meaning, origin in layout.origins.items() if meaning in ("unit", "scheme")}
    stated["where"] = {name: values[0] for name, values in layout.where.items()}
    return options.model_copy(update={key: value for key, value in stated.items() if value})
