import re

import pytest

from vocflow.errors import InputError
from vocflow.inventories.drafting.proposing import proposed_layout
from vocflow.inventories.loading import load_inventories
from vocflow.reference.sectors import SectorTables
from vocflow.settings import load_settings


@pytest.fixture
def load_file(cold, sectors):
    """An inventory from a path or from its content, by whatever settings and layouts the project has."""

    def loaded(content, name="mine.csv", compounds=None):
        path = cold.write(name, content) if isinstance(content, str | bytes) else content
        return load_inventories(cold.project, load_settings(cold.project), [path], sectors, compounds)

    return loaded


@pytest.fixture
def read(cold, load_file):
    """With these settings for it, or by this layout."""

    def loaded(content, options="", name="mine.csv", compounds=None, layout=None):
        cold.write("vocflow.yaml", f"files: {{{getattr(content, 'name', name)}: {{{options}}}}}")
        (cold.root / "assets/layouts/mine.yaml").unlink(missing_ok=True)
        if layout:
            cold.write("assets/layouts/mine.yaml", layout if "files:" in layout else f"files: '*'\n{layout}")
        return load_file(content, name, compounds)

    return loaded


@pytest.fixture
def answering(cold, load_file):
    """Pastes into vocflow.yaml the answer that each refusal prints after these words, and then reads the file."""

    def loaded(content, *words, name="mine.csv"):
        (cold.root / "vocflow.yaml").unlink(missing_ok=True)
        for one in words:
            with pytest.raises(InputError) as refusal:
                load_file(content, name)
            answer = re.search(rf"^.*{re.escape(one)}.*write in vocflow.yaml: (.*)$", str(refusal.value), re.MULTILINE)
            assert answer, refusal.value
            cold.write("vocflow.yaml", answer[1])
        return load_file(content, name)

    return loaded


@pytest.fixture
def draft(cold, sectors):
    """What `inspect --draft` prints."""
    return lambda path: proposed_layout(path, load_settings(cold.project).options_for(path), SectorTables(sectors))
