import pytest
from hypothesis import settings

from tests.support import NAEI_EXPORT, Sandbox, shared

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture
def sandbox(tmp_path):
    return Sandbox(tmp_path)


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    """The example, built. Tests must not change it."""
    return Sandbox(tmp_path_factory.mktemp("example")).build()


@pytest.fixture(scope="session")
def from_full_texts(tmp_path_factory):
    sandbox = Sandbox(tmp_path_factory.mktemp("full_texts"))
    for report in shared("reports").iterdir():
        sandbox.write(f"raw/reports/{report.name}", report.read_bytes())
    return sandbox.build()


@pytest.fixture(params=["example", "from_full_texts"])
def reports(request):
    """A warehouse from the built-in table blocks, then one from the reports' full texts."""
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session")
def uk(tmp_path_factory):
    return Sandbox(tmp_path_factory.mktemp("uk")).build(shared(NAEI_EXPORT))
