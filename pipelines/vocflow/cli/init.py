"""`vocflow init`."""

from pathlib import Path

from vocflow.files.declarations import DECLARATION_FORMAT
from vocflow.project import BUILTIN
from vocflow.settings import SETTINGS_FILE, Settings

_FOLDERS = ("assets/sources", "assets/reference", "assets/models", "raw/reports", "raw/inventories", "raw/speciate")


def run(folder: Path) -> None:
    for name in _FOLDERS:
        (folder / name).mkdir(parents=True, exist_ok=True)
    files = {
        SETTINGS_FILE: _settings_template(),
        "dagster.yaml": (BUILTIN / "dagster.yaml").read_text(encoding="utf-8"),
        ".gitignore": "/warehouse/\n",
    }
    for name, content in files.items():
        if not (folder / name).exists():
            (folder / name).write_text(content, encoding="utf-8")
    print(f"Started a project in {folder.resolve()}\nPut inventories in raw/inventories, then run `vocflow build`.")


def _settings_template() -> str:
    defaults = Settings().model_dump(exclude={"format_version", "files"})
    lines = [f"format_version: {DECLARATION_FORMAT}", "", "# Settings, at their defaults."]
    return "\n".join([*lines, *(f"# {name}: {value}" for name, value in defaults.items()), ""])
