"""From the queue to a signed release, on the UK's inventory, in Chromium and with the keyboard alone."""

import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest
from pytest import approx

from tests.browser import browser_page
from tests.serving import free_port, running
from tests.support import Sandbox

pytestmark = pytest.mark.services
TOTALS = "select year, sum(ethylene_eq_t), sum(carbon_t), sum(emission_t) from species_totals group by year"
SPECIES = "select species, emission_t from species_totals where year = 2021"


@contextmanager
def reviewing(sandbox):
    port = free_port()
    command = sys.executable, "-m", "vocflow", "review", "--port", port
    with running(*command, cwd=sandbox.root, stdout=subprocess.PIPE, text=True) as server, browser_page(1200) as page:
        assert f"http://127.0.0.1:{port}" in server.stdout.readline()
        strays = []
        page.on(
            "request", lambda request: request.url.startswith(f"http://127.0.0.1:{port}/") or strays.append(request)
        )
        page.on("console", strays.append)
        page.goto(f"http://127.0.0.1:{port}")
        yield page
        assert strays == []


def tab_to(page, role, name):
    target = page.get_by_role(role, name=name).first
    target.wait_for()
    for _ in range(200):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"Tab does not reach the {role} {name}")


def go(page, role, name):
    tab_to(page, role, name)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def fill(page, name, text, role="textbox"):
    tab_to(page, role, name)
    page.keyboard.type(text)


def test_the_published_change_is_the_one_that_was_previewed(uk, tmp_path):
    project = Sandbox(shutil.copytree(uk.root, tmp_path / "uk"))
    before = {year: figures for year, *figures in uk.rows(TOTALS)}
    with reviewing(project) as page:
        go(page, "link", "Next")
        go(page, "link", "Previous")
        go(page, "link", "Scotch whisky maturation")
        assert "model-labelled" in page.inner_text("main")
        go(page, "link", "Compare other profiles")
        for search, profile in (("ethanol alone", "assumed:ethanol"), ("household", "naei_2000:household_products")):
            fill(page, "Search by a name", search, "searchbox")
            go(page, "button", "Search")
            if not page.get_by_role("checkbox", name=f"Compare {profile}").is_checked():
                fill(page, f"Compare {profile}", " ", "checkbox")
            go(page, "button", "Compare those that are ticked")
        fill(page, "Share of assumed:ethanol", "85")
        fill(page, "Share of naei_2000:household_products", "15")
        fill(page, "Years", "2005-")
        go(page, "button", "Preview the mix")
        previewed = page.eval_on_selector_all(
            "tr[data-year]",
            "rows => rows.map(row => [+row.dataset.year, ...[...row.querySelectorAll('data')].map(one => +one.value)])",
        )
        compounds = page.eval_on_selector_all(
            "tr[data-species]", "rows => rows.map(row => [row.dataset.species, +row.querySelector('data').value])"
        )
        assert not (project.root / "assets").exists()

        fill(page, "Your name", "Inventory team")
        fill(page, "Your reason", "A trial of the pages.")
        go(page, "button", "Accept the new rule")
        # 74,965 t of 781,151.
        assert page.inner_text("#emission_t") == "9.6\u00a0%"
        go(page, "link", "Release")
        go(page, "button", "Build a draft")
        page.get_by_role("progressbar").wait_for()
        page.get_by_role("link", name="Go to the release").wait_for(timeout=280_000)
        go(page, "link", "Go to the release")
        assert project.rows("from warehouse_info") == uk.rows("from warehouse_info")
        go(page, "link", "Read what it changes")
        assert "assets/reviews/gb-2h2-spirit-manufacture" in page.inner_text("table")
        go(page, "link", "Back to the release")
        go(page, "button", "Sign this release")
        go(page, "button", "Publish this release")
        assert "Inventory team signed it" in page.inner_text("main")
        tab_to(page, "link", "Download the methods annex")
        with page.expect_download() as download:
            page.keyboard.press("Enter")
        assert download.value.path().read_bytes().startswith(b"PK")

    assert [year for year, *_ in previewed] == list(range(2021, 2004, -1))
    changes = {year: (ozone, carbon, 0) for year, ozone, carbon in previewed}
    for year, *figures in project.rows(TOTALS):
        published = [after - was for after, was in zip(figures, before[year], strict=True)]
        assert published == approx(changes.get(year, (0, 0, 0)), rel=1e-9, abs=1e-7)
    old, new = dict(uk.rows(SPECIES)), dict(project.rows(SPECIES))
    assert len(compounds) == 10
    assert dict(compounds) == approx({name: new[name] - old.get(name, 0) for name, _ in compounds}, rel=1e-9)
    assert project.value("select state from source_reviews where source like '%whisky maturation'") == "accepted"
    assert project.run("releases", "verify").returncode == 0
