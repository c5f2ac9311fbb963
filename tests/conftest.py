import pytest
from hypothesis import settings

from tests.support import NAEI_EXPORT, Sandbox, shared

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture
def sandbox(tmp_path, example):
    """An empty project. It starts with the example's staged tables, so that only what a test changes is built."""
    return Sandbox(tmp_path).primed_from(example)


@pytest.fixture
def cold(tmp_path):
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
def uk(tmp_path_factory, example):
    return Sandbox(tmp_path_factory.mktemp("uk")).primed_from(example).build(shared(NAEI_EXPORT))


@pytest.fixture(scope="session")
def published(tmp_path_factory, example):
    """Every real inventory in one warehouse, with SPECIATE. Tests must not change it."""
    inventories = [path for path in sorted(shared("inventories").iterdir()) if path.stem != "nfr_gnfr_snap"]
    sandbox = Sandbox(tmp_path_factory.mktemp("published")).primed_from(example)
    return sandbox.build(*inventories, speciate=shared("speciate"))
