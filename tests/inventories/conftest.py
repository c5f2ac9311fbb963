import pytest

from vocflow.inventories.loading import load_inventories
from vocflow.settings import load_settings


@pytest.fixture
def read(cold, sectors):
    """An inventory from a path or from its content, with any settings for it."""

    def loaded(content, options="", name="mine.csv", compounds=None):
        path = cold.write(name, content) if isinstance(content, str | bytes) else content
        cold.write("vocflow.yaml", f"files: {{{path.name}: {{{options}}}}}")
        return load_inventories(cold.project, load_settings(cold.project), [path], sectors, compounds)

    return loaded
