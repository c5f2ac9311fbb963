"""What the reports say of review, signatures and drafts, and when the published report is written again."""

import html
import re
import shutil

import duckdb
import pytest

from tests.support import Sandbox, shared
from tests.world.comparing import close_to
from tests.world.ledger import species_rows, where
from vocflow.analysis.series import Series
from vocflow.decisions.signatures import sign
from vocflow.exports.report.countries import read_comparison
from vocflow.exports.report.current import renew_report
from vocflow.exports.report.page import _environment, write_report
from vocflow.exports.report.reviews import read_review, read_standing
from vocflow.review.releasing import cautions
from vocflow.warehouse.catalogue import fetch
from vocflow.warehouse.reading import open_warehouse
from vocflow.warehouse.releases import Releases


@pytest.fixture
def copy(reviewed, tmp_path):
    """Two releases, of which the second is published. It has no report yet."""
    return Sandbox(shutil.copytree(reviewed.root, tmp_path / "copy", ignore=shutil.ignore_patterns("staging")))


def words(path):
    marked = re.sub(r"</t[dh]>", " | ", path.read_text(encoding="utf-8"))
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", marked)).split())


def test_one_countrys_report_has_its_name_its_shares_and_the_accepted_flags(reviewed, out):
    write_report(reviewed.project, out, dataset="national", country="DE")
    text = words(out)
    assert "Volatile organic compounds, Germany, 2020" in text
    # Of 1,450 t, the 280 t of joinery are accepted, and the review of the 400 t of aerosols is stale.
    assert re.search(r"accepted \| \| 19.3 % .* stale \| \| 27.6 % .* unreviewed \| \| 53.1 %", text)
    assert "It is kept. First Reviewer accepted it on 2026-03-04: “It corrects the year before.”" in text
    assert "accepted an earlier wording on 2026-03-04: “Rounding.” That review is stale." in text
    assert text.count("Accepted by First Reviewer.") == 1
    assert "Nobody has signed this release." in text
    assert "draft" not in text


def test_the_ozone_potential_is_shared_out_by_source_and_other_inventories_flags_are_left_out(reviewed):
    germany = where(species_rows(), dataset="national", country="DE", year=2020, in_total=True)
    joinery, whole = (sum(row["ethylene_eq_t"] for row in rows) for rows in (where(germany, source="Joinery"), germany))
    with open_warehouse(reviewed.project.warehouse) as connection:
        review = read_review(connection, [Series("national", "DE", 2020)], "plant")
    assert review["shares"]["accepted"]["ozone"] == close_to(joinery / whole)
    assert [code for code, _, _ in review["flags"]] == ["profile_sum"]


def test_signing_renews_the_comparison_which_gives_each_countrys_shares(copy):
    releases = Releases(copy.project)
    releases.make_current(releases.latest())
    renew_report(copy.project)
    text = words(copy.project.report)
    # France has 2,590 t accepted of 3,390 t. Germany's 900 t and Poland's 650 t of 2021 have no review.
    assert re.search(r"All countries together .* accepted \| \| 52.4 %", text)
    assert "France | 76.4 % | 0.0 % | 23.6 % |" in text
    assert "The other totals in this report have no reviewed source." in text
    assert "not yet reviewed by a person" not in text
    assert "For a map, run vocflow fetch borders" in text
    copy.command("releases", "sign", "--by", "<b>Ann</b>", "--statement", "Fit to publish.")
    text = words(copy.project.report)
    assert re.search(r"<b>Ann</b> signed this release on \S+ at \S+ UTC. “Fit to publish.”", text)
    assert "not a cryptographic signature" in text


def test_a_fetch_brings_the_map_to_a_report_that_lacks_it_and_changes_no_input(copy):
    mirror, releases = shared("mirror"), Releases(copy.project)
    releases.make_current(releases.latest())
    renew_report(copy.project)
    copy.command("fetch", "borders", "--mirror", mirror)
    # Poland's mean POCP is worked out in test_report.py.
    assert "<title>Poland: 46</title>" in copy.project.report.read_text(encoding="utf-8")
    assert cautions(copy.project, releases.latest()) == []
    copy.write("raw/libraries/natural_earth_countries.json", "{")
    assert renew_report(copy.project) == []
    assert "this file is damaged" in words(copy.project.report)


def test_a_rule_counts_as_accepted_only_if_it_is_built_in_and_all_its_sources_are(reviewed):
    with open_warehouse(reviewed.project.warehouse) as connection:
        connection.execute("""
            create temporary table given as from (values
                ('a', 0, 'accepted', 2, 2), ('b', 0, 'model-labelled', 2, 1), ('c', 0, 'model-labelled', 1, 0),
                ('unused', 0, 'model-labelled', 0, 0), ('own', 1, 'accepted', 1, 1)
            ) as rules (assignment_id, layer, rule_label, sources, accepted_sources);
            create temporary view assignments as select assignment_id, layer from given;
            create temporary view rule_reviews as select * exclude (layer) from given""")
        review, (info,) = read_review(connection, [], None), fetch(connection, "from warehouse_info")
    text = " ".join(_environment().get_template("credit.html").render(review=review, info=info).split())
    assert "uses 3 of them. A person has accepted 1 for every source that takes them, and 1 for only some" in text


def test_a_draft_says_so_and_a_release_from_before_reviews_still_has_a_report(copy, out):
    releases = Releases(copy.project)
    first, second = releases.all()
    releases.make_current(first)
    releases.hold_as_draft(second)
    with duckdb.connect(releases.path(second)) as connection:
        connection.execute("drop view review_coverage; drop table rule_reviews; drop table flag_reviews")
    write_report(copy.project, out, "draft")
    for expected in ("This is a draft.", "built before vocflow recorded reviews", "not yet reviewed by a person"):
        assert expected in words(out)


def test_a_signature_is_shown_only_on_the_file_that_was_signed(copy):
    releases = Releases(copy.project)
    first, second = releases.all()
    _, record = sign(copy.project, second, "Ann")

    def standing(release, file):
        found = read_standing(copy.project, release.id, releases.path(file))
        return [one.by for one in found["signatures"]], (found["problem"] or "").partition(".")[0]

    assert (standing(second, second), standing(first, first)) == ((["Ann"], ""), ([], ""))
    assert standing(second, first) == ([], "This release is not as it was signed")
    record.write_text("by: [")
    assert standing(second, second) == ([], "The signatures cannot be read")


def test_a_country_is_compared_once_however_it_is_spelt_and_a_sea_is_not_counted_as_one(warehouse):
    renamed = (
        "case when dataset = 'national' and country = 'DE' then 'DEU' when country = 'PL' then 'NOS' else country end"
    )
    for table in ("inventory", "species_totals", "source_profiles"):
        warehouse.execute(f"create temporary table {table} as select * replace ({renamed} as country) from {table}")
    comparison = read_comparison(warehouse, None, None)
    found = [(row["name"], row["year"]) for row in comparison["countries"]]
    assert found == [("France", 2020), ("Germany", 2021), ("North Sea", 2021)]
    assert comparison["title"] == "2 countries and 1 other area"
