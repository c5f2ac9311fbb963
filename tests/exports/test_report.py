import pytest
from pytest import approx

from tests.browser import browser_page
from tests.support import NAEI_EXPORT, shared
from vocflow.exports.report.page import write_report


@pytest.mark.services
def test_the_uk_report_opens_offline_and_its_headlines_are_those_of_sql(sandbox):
    sandbox.build(shared(NAEI_EXPORT), speciate=shared("speciate"))
    assert sandbox.run_here("report").returncode == 0
    sql = "select sum({}) / 1000 from {} where year = 2021 and in_total"
    expected = {
        "emission": 781.151,
        "ozone": sandbox.value(sql.format("ethylene_eq_t", "pocp_weighted_inventory")),
        "carbon": sandbox.value(sql.format("carbon_t", "carbon_inventory")),
        "coverage": sandbox.value(sql.format("emission_t", "speciated_inventory") + " and profile_id not null")
        / 7.81151,
    }
    requests, errors, address = [], [], sandbox.project.report.as_uri()
    with browser_page(width=360) as page:
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: errors.append(message.text))
        page.on("pageerror", errors.append)
        page.goto(address)
        shown = {name: float(page.inner_text(f"#{name}").split()[0].replace(",", "")) for name in expected}
        assert page.locator("figure svg").count() == 2
        assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert shown == approx(expected, abs=0.05)
    assert (requests, errors) == ([address], [])


@pytest.mark.slow
def test_markup_in_a_name_stays_text(sandbox):
    name = "<script>alert(1)</script>"
    sandbox.build(sandbox.write("m.csv", f"year,sector,source,country,emission,unit\n2000,{name},{name},{name},5,t"))
    write_report(sandbox.project, sandbox.project.report)
    page = sandbox.project.report.read_text(encoding="utf-8").lower()
    assert "&lt;script&gt;alert(1)" in page
    assert "<script" not in page
