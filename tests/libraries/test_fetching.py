"""`vocflow fetch`, from a folder and from a server on loopback. It is never run against GitHub."""

import functools
import hashlib
import threading
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from tests.serving import free_port
from vocflow.cli.fetch import run
from vocflow.errors import InputError
from vocflow.libraries import downloading

CONTENT = b"year,sector,emission,unit\n2000,2D3f,7,t\n"
ADDRESS = f"us/data/{'a' * 40}/our data.csv"
CATALOGUE = f"""
libraries:
  ours:
    description: An invented inventory.
    citation: Nobody (2000).
    terms: None.
    files:
      - repository: us/data
        commit: {"a" * 40}
        path: our data.csv
        sha256: {hashlib.sha256(CONTENT).hexdigest()}
        into: inventories/ours.csv
"""


@pytest.fixture
def project(cold, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(downloading, "_RETRIES", 1)
    cold.write("assets/libraries.yaml", CATALOGUE)
    cold.write(f"mirror/{ADDRESS}", CONTENT)
    return cold


@pytest.fixture
def server(project):
    """Serves the mirror. `faults` are what it does to the next requests."""

    class Handler(SimpleHTTPRequestHandler):
        def do_GET(self):
            served.requests += 1
            if not served.faults:
                return super().do_GET()
            self.send_response(200 if (fault := served.faults.pop()) == "cut short" else fault)
            self.send_header("Content-Length", str(len(CONTENT)))
            self.end_headers()
            return self.wfile.write(CONTENT[:9] if fault == "cut short" else CONTENT)

    with HTTPServer(("127.0.0.1", 0), functools.partial(Handler, directory=project.root / "mirror")) as served:
        served.requests, served.faults, served.url = 0, [], f"http://127.0.0.1:{served.server_port}"
        threading.Thread(target=served.serve_forever, args=[0.01], daemon=True).start()
        yield served
        served.shutdown()


def in_raw(project):
    return {
        path.relative_to(project.root / "raw").as_posix() for path in project.root.glob("raw/**/*") if path.is_file()
    }


def test_a_file_comes_from_a_folder_and_the_build_says_where_from(project):
    assert "wrote raw/inventories/ours.csv" in project.run_here("fetch", "ours", "--mirror", "mirror").stdout
    assert project.table("fetched_files").select("source_file", "origin", "citation").rows() == [
        ("raw/inventories/ours.csv", ADDRESS, "Nobody (2000).")
    ]
    assert "ours  true" in project.run_here("fetch", "--list").stdout.lower()
    project.write("raw/inventories/ours.csv", CONTENT.replace(b"7", b"8"))
    assert project.table("fetched_files").is_empty()


@pytest.mark.parametrize("fault", [503, "cut short"])
def test_a_download_is_tried_again_and_then_cached(project, server, fault):
    server.faults = [fault]
    run(project.project, ["ours"], server.url)
    (project.root / "raw/inventories/ours.csv").unlink()
    run(project.project, ["ours"], server.url)
    assert ((project.root / "raw/inventories/ours.csv").read_bytes(), server.requests) == (CONTENT, 2)


@pytest.mark.parametrize(
    ("faults", "message"), [([404] * 2, "it answers 404"), (["cut short"] * 2, "cannot be reached")]
)
def test_a_download_that_keeps_failing_leaves_no_file(project, server, faults, message):
    server.faults = list(faults)
    with pytest.raises(InputError, match=message):
        run(project.project, ["ours"], server.url)
    assert in_raw(project) == set()


def test_being_offline_is_explained_without_the_password(project):
    result = project.run("fetch", "ours", "--mirror", f"http://me:secret@127.0.0.1:{free_port()}")
    assert result.returncode == 1
    assert "cannot be reached (ConnectionError). Check the connection, or give --mirror" in result.stderr
    assert "secret" not in result.stderr + result.stdout


def test_other_content_is_refused(project):
    project.write(f"mirror/{ADDRESS}", CONTENT + b"2001,2D3f,1,t")
    with pytest.raises(InputError, match="does not have the SHA-256"):
        run(project.project, ["ours"], str(project.root / "mirror"))
    assert in_raw(project) == set()


def test_a_users_own_file_is_never_replaced(project):
    own = project.write("raw/inventories/ours.csv", "mine")
    with pytest.raises(InputError, match="would be replaced"):
        run(project.project, ["ours"], str(project.root / "mirror"))
    assert own.read_text() == "mine"


@pytest.mark.parametrize(
    ("old", "new", "name", "message"),
    [
        ("", "", "our", 'Did you mean "ours"'),
        ("our data.csv", "none.csv", "ours", "A mirror's folder holds OWNER"),
        ("inventories/", "../", "ours", "must be a relative path"),
    ],
)
def test_a_wrong_name_or_catalogue_is_explained(project, old, new, name, message):
    project.write("assets/libraries.yaml", CATALOGUE.replace(old, new))
    with pytest.raises(InputError, match=message):
        run(project.project, [name], str(project.root / "mirror"))
