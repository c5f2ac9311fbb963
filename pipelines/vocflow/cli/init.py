"""`vocflow init`."""

import json
from pathlib import Path

from vocflow.files.declarations import DECLARATION_FORMAT
from vocflow.project import BUILTIN
from vocflow.settings import SETTINGS_FILE, Settings

_FOLDERS = (
    *(f"assets/{name}" for name in ("sources", "reference", "recipes", "mechanisms", "models", "layouts", "reviews")),
    *(f"raw/{name}" for name in ("reports", "inventories", "flows", "speciate")),
)


def run(folder: Path) -> None:
    for name in _FOLDERS:
        (folder / name).mkdir(parents=True, exist_ok=True)
    files = {
        SETTINGS_FILE: _settings_template(),
        "dagster.yaml": (BUILTIN / "dagster.yaml").read_text(encoding="utf-8"),
        "pyproject.toml": '# For `dagster dev`.\n[tool.dagster]\nmodule_name = "vocflow.definitions"\n',
        ".gitignore": "/warehouse/\n/.tmp_dagster_home*/\n",
    }
    for name, content in files.items():
        if not (folder / name).exists():
            (folder / name).write_text(content, encoding="utf-8")
    print(f"Started a project in {folder.resolve()}")
    print("Put inventories in raw/inventories, then run `vocflow fetch` and `vocflow build`.")


def _settings_template() -> str:
    defaults = Settings().model_dump(mode="json", exclude={"format_version", "files"})
    lines = [f"format_version: {DECLARATION_FORMAT}", "", "# Settings, at their defaults."]
    return "\n".join([*lines, *(f"# {name}: {json.dumps(value)}" for name, value in defaults.items()), ""])
