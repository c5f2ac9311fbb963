import gc

import pytest
from filelock import FileLock
from hypothesis import settings

from tests.support import NAEI_EXPORT, Sandbox, shared
from vocflow.reference.registry import read_registry, read_species_names
from vocflow.reference.sectors import read_sectors

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


# Started late, one of these would end alone. The first to run needs no example, so no worker waits for it.
LONGEST_GROUPS = (
    *("compatibility-test_projects", "cli-test_build", "published", "fetched", "world", "orchestration-test_ui", "uk"),
    *("orchestration-test_scale_out", "warehouse-test_safety", "inventories-test_world", "steps-test_publishing"),
    *("orchestration-test_odd_paths", "tools-test_mutants", "drafting-test_round_trip", "engine-test_any_history"),
    *("tests-test_docs", "pdf-test_scans", "extract-test_other_files", "warehouse-test_kills"),
)


def pytest_configure():
    # As in `vocflow.cli.main`: looking millions of lasting objects over for garbage often is a waste.
    gc.set_threshold(200_000)


def pytest_collection_finish():
    gc.freeze()


def group_of(item):
    """Tests that share a build go to one worker, so that no other waits for it. The rest go by file."""
    builds = {"fetched": "fetched", "published": "published", "uk": "uk", "world": "world", "edges": "world"}
    shared_build = next((group for name, group in builds.items() if name in item.fixturenames), None)
    return shared_build or f"{item.path.parent.name}-{item.path.stem}"


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Workers are given the longest groups first and those that build nothing last, so that they end together."""
    for item in items:
        if {"fetched", "published", "uk"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)
        if not item.get_closest_marker("services"):
            item.add_marker(pytest.mark.xdist_group(group_of(item)))
    yield
    if hasattr(config, "workerinput"):
        ranks = {group: rank for rank, group in enumerate(LONGEST_GROUPS)}
        building = {group_of(item) for item in items if "example" in item.fixturenames}
        items.sort(key=lambda item: (ranks.get(group := group_of(item), len(ranks)), group not in building))


@pytest.fixture
def sandbox(tmp_path, example):
    """An empty project. It starts with the example's staged tables, so that only what a test changes is built."""
    return Sandbox(tmp_path).primed_from(example)


@pytest.fixture
def cold(tmp_path):
    return Sandbox(tmp_path)


@pytest.fixture(scope="session")
def sectors(tmp_path_factory):
    """The built-in sector tables, without the time of a build."""
    return read_sectors(Sandbox(tmp_path_factory.mktemp("empty")).references())


@pytest.fixture(scope="session")
def registry(tmp_path_factory):
    """The built-in species and their names, without the time of a build."""
    references = Sandbox(tmp_path_factory.mktemp("empty")).references()
    species = read_registry(references)
    return species, read_species_names(references, species)


@pytest.fixture(scope="session")
def once(tmp_path_factory, worker_id):
    """Builds a project for the whole test run, in whichever worker asks first. Tests must not change it."""
    top = tmp_path_factory.getbasetemp() if worker_id == "master" else tmp_path_factory.getbasetemp().parent

    def built(name, build):
        sandbox = Sandbox(top / name)
        with FileLock(top / f"{name}.lock"):
            sandbox.root.mkdir(exist_ok=True)
            return sandbox if sandbox.project.warehouse.is_file() else build(sandbox)

    return built


@pytest.fixture(scope="session")
def example(once):
    return once("example", Sandbox.build)


@pytest.fixture(scope="session")
def from_full_texts(once):
    def build(sandbox):
        for report in shared("reports").iterdir():
            sandbox.write(f"raw/reports/{report.name}", report.read_bytes())
        return sandbox.build()

    return once("full_texts", build)


@pytest.fixture(params=["example", "from_full_texts"])
def reports(request):
    """A warehouse from the built-in table blocks, then one from the reports' full texts."""
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session")
def uk(once, example):
    return once("uk", lambda sandbox: sandbox.primed_from(example).build(shared(NAEI_EXPORT)))


@pytest.fixture(scope="session")
def published(once, example):
    """The real inventories of Europe in one warehouse, with SPECIATE."""
    names = "annex1_flanders_2021.xlsx", "annex1_uk_2024.xlsx", "webdab_gnfr.txt", "webdab_nfr09.txt"
    paths = [shared(NAEI_EXPORT), *(shared(f"inventories/{name}") for name in names)]
    return once("published", lambda sandbox: sandbox.primed_from(example).build(*paths, speciate=shared("speciate")))


@pytest.fixture(scope="session")
def fetched(once, example):
    """The libraries from the mirror, and some of the UK's years built with them."""

    def build(sandbox):
        result = sandbox.primed_from(example).run("fetch", "--mirror", shared("mirror"))
        assert result.returncode == 0, result.stderr
        return sandbox.build(shared(NAEI_EXPORT), years=[1990, 1998, 1999, 2000, 2008, 2021])

    return once("fetched", build)


@pytest.fixture(scope="session")
def two_countries(once, example):
    """Sectors of one or two compounds, so that any split can be worked out by hand."""

    def build(sandbox):
        rules = """
            sector,country,profile_id,weight,assignment,reason
            A_PublicPower,DE,ours:flue,,direct,r
            A_PublicPower,FR,assumed:ethanol,,assumed,r
            E_Solvents,,assumed:ethanol,25,assumed,r
            E_Solvents,,ours:thinner,75,direct,r
            J_Waste,DE,,,unassigned,r
            J_Waste,FR,ours:flue,,direct,r
            """
        profiles = """
            profile_id,name,species,pct,reason
            ours:flue,Flue gas,methane,60,r
            ours:flue,Flue gas,ethane,30,r
            ours:flue,Flue gas,isoprene,10,r
            ours:thinner,Thinner,toluene,100,r
            """
        inventory = """
            country,sector,year,emission,unit
            DE,A_PublicPower,2019,40,t
            DE,E_Solvents,2019,400,t
            DE,J_Waste,2019,7,t
            FR,A_PublicPower,2019,900,t
            FR,J_Waste,2019,5,t
            """
        sandbox.primed_from(example).write("assets/reference/assignments_ours.csv", rules)
        sandbox.write("assets/reference/profiles_ours.csv", profiles)
        return sandbox.build(sandbox.write("ours.csv", inventory))

    return once("two_countries", build)
