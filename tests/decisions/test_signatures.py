import hashlib
import shutil

import duckdb
import pytest
import yaml

from tests.support import Sandbox
from tests.world.conftest import reviewed, world
from vocflow.decisions.signatures import last_signed
from vocflow.errors import InputError
from vocflow.warehouse.releases import Releases

__all__ = ["reviewed", "world"]


@pytest.fixture
def project(reviewed, tmp_path):
    """Two releases, of which the second is published."""
    return Sandbox(shutil.copytree(reviewed.root, tmp_path / "copy", ignore=shutil.ignore_patterns("staging")))


def test_a_signature_records_the_hashes_and_the_shares_reviewed(project):
    said = project.command("releases", "sign", "--by", "Ann: O'Neil", "--statement", "=Fit to publish").output
    assert "not a cryptographic signature" in said
    assert "Warning" not in said
    (path,) = (project.root / "assets/signatures").iterdir()
    record = yaml.safe_load(path.read_text(encoding="utf-8"))
    assert (record["by"], record["statement"]) == ("Ann: O'Neil", "=Fit to publish")
    assert record["warehouse_sha256"] == hashlib.sha256(project.project.warehouse.read_bytes()).hexdigest()
    for name in ("raw/inventories/plant.csv", "assets/reviews/cars.yaml", "vocflow.yaml"):
        assert record["inputs"][name] == hashlib.sha256((project.root / name).read_bytes()).hexdigest()
    shares = {(one["dataset"], one.get("country"), one["year"]): one["mass_pct"] for one in record["reviewed"]}
    # Joinery is 280 t of 1,450, and the French cars and stills 2,590 t of 3,390.
    assert shares == {
        ("europe", "DE", 2021): 0,
        ("europe", "PL", 2021): 0,
        ("national", "DE", 2020): 19.310,
        ("national", "FR", 2020): 76.401,
        ("plant", None, 2019): 0,
    }
    with pytest.raises(InputError, match="has already signed"):
        project.command("releases", "sign", "--by", "Ann: O'Neil")


def test_signing_says_if_the_files_have_changed_since_the_build(project):
    (project.root / "assets/reviews/cars.yaml").unlink()
    project.write("raw/inventories/plant.csv", "year,sector,emission (t)\n2018,2D3d,1")
    warnings = project.command("releases", "sign", "--by", "A").stderr
    assert "It lacks 1 decision made" in warnings
    assert "changed since it was built: raw/inventories/plant.csv." in warnings
    verdict = project.command("releases", "verify")
    assert (verdict.exit_code, "are elsewhere: assets/reviews/cars.yaml, raw/inv" in verdict.output) == (0, True)


@pytest.mark.parametrize(
    ("target", "said"),
    [
        ("release", "has changed since it was signed"),
        ("warehouse", "is no longer a copy of it"),
        ("mass_pct: 19.31", "other shares as reviewed"),
        ("raw/inventories/plant.csv: ", "other hashes for raw/inventories/plant.csv"),
    ],
)
def test_verifying_finds_what_has_been_altered(project, target, said):
    with pytest.raises(InputError, match="nobody has signed it"):
        project.command("releases", "verify")
    project.command("releases", "sign", "--by", "A")
    releases = Releases(project.project)
    if path := {"release": releases.path(releases.current()), "warehouse": project.project.warehouse}.get(target):
        with duckdb.connect(path) as connection:
            connection.execute("update species_totals set emission_t = 1")
    else:
        (path,) = (project.root / "assets/signatures").iterdir()
        path.write_text(path.read_text(encoding="utf-8").replace(target, f"{target}1"), encoding="utf-8")
    verdict = project.command("releases", "verify")
    assert (verdict.exit_code, said in verdict.stderr) == (1, True)


@pytest.mark.parametrize("lost", ["assets/signatures/*", "warehouse/releases/*.signed"])
def test_a_signed_release_is_pruned_only_when_that_is_asked_for(project, lost):
    releases = Releases(project.project)
    first, second = releases.all()
    project.command("releases", "sign", first.id, "--by", "A")
    assert (last_signed(project.project, second), last_signed(project.project, first)) == (first, None)
    next(project.root.glob(lost)).unlink()
    assert "2 are left, 1 of them signed" in project.command("releases", "prune", "--keep", "1").output
    project.command("releases", "prune", "--keep", "1", "--even-signed")
    assert releases.all() == [second]
