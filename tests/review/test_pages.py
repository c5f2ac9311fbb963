"""The pages, on the small world. Germany has 1,450 t in 2020."""

import pytest
from pytest import approx

from tests.review.visitor import Visitor
from vocflow.decisions.folder import all_decisions, decision_files, in_force
from vocflow.review.desk import Desk

SIGNED = {"by": "Inventory team", "reason": "It fits."}


def with_candidates(page, *ids):
    """Searches for each profile and ticks it."""
    page = page.follow("Compare other profiles")
    for count, name in enumerate(ids, start=1):
        page = page.press("Search", {"find": name})
        assert name in page.root.xpath("//input[@type='checkbox']/@value")
        page = page.press("Compare those that are ticked", {"with": list(ids[:count])})
    return page


def test_of_several_inventories_one_is_chosen_first(visitor):
    page = visitor.open("/")
    assert [row[:3] for row in page.rows()] == [
        ["europe, Germany", "2021", "900"],
        ["europe, Poland", "2021", "650"],
        ["national, Germany", "2020", "1,450"],
        ["national, France", "2020", "3,390"],
        ["plant", "2019", "17.0"],
    ]
    assert [row[0] for row in page.follow("plant").rows()] == ["Aerosols", "Joinery"]


def test_a_sources_page_gives_its_rule_compounds_evidence_and_flags(visitor):
    page = visitor.source("Aerosols")
    assert "In 2020 it emitted 400 t , which is 27.6 % of the national mass" in page.text
    rules, compounds, evidence, flags = (page.rows(f"(//table)[{at}]") for at in (1, 2, 3, 4))
    assert [row[:3] for row in rules] == [
        ["2019-2020", "Spray world:spray, proxy", "80.0 %"],
        ["2019-2020", "No profile It stays unspeciated.", "20.0 %"],
    ]
    assert rules[0][3] == "Sprays. assets/reference/assignments.csv, row 12"
    # Without its F-gas, the spray is 48, 24 and 8 parts of 80.
    assert [(row[0], row[2]) for row in compounds] == [
        ("2-methylpropane", "48.0 %"),
        ("acetone", "24.0 %"),
        ("unspeciated", "20.0 %"),
        ("mystery oil", "8.0 %"),
    ]
    assert [row[:2] for row in evidence] == [["80.0 %", "assumed"], ["20.0 %", "unspeciated"]]
    assert "DE 2D3a Aerosols" in [row[0] for row in flags]
    assert "DE 5A Landfill" not in page.text
    assert page.root.xpath("//svg")


def test_a_compound_leads_to_its_printed_cell(visitor):
    steps = {row[0]: row for row in reversed(visitor.source("Aerosols").follow("acetone").rows())}
    assert steps["inventory"][1:] == ["400 t", "raw/inventories/national.csv, row 18, column 7 400"]
    assert steps["cell"][2].startswith("assets/reference/profiles_world.csv, row 7")
    assert steps["emission"][1] == "96 t"


def test_a_mix_for_some_years_is_previewed_and_saved_only_when_it_is_accepted(visitor, project):
    page = with_candidates(visitor.source("Distilleries", "national/FR"), "assumed:hexane", "assumed:ethanol")
    assert ["Mean POCP", "39.9", "48.2", "39.9"] in page.rows()
    assert ["Mass in common with now", "", "0.0 %", "100.0 %"] in page.rows()
    shares = {"share:assumed:hexane": "37,5", "share:assumed:ethanol": "62.5 %"}
    page = page.press("Preview the mix", shares | {"years": "-2019", "assignment": "assumed"})
    # 1,125 t go from a POCP of 39.9 to 48.2, and from 52.14 % carbon to 83.63 %.
    assert [float(one) for one in page.root.xpath("//tr[@data-year]//data/@value")] == approx([93.375, 354.2], rel=2e-4)
    assert ["ethanol", "3,000", "1,875", "−37.5 %"] in page.rows()
    assert decision_files(project.project) == []
    page = page.press("Accept the new rule", SIGNED)
    assert page.root.get_element_by_id("emission_t").text == "73.7\u00a0%"
    assert "Distilleries" not in [row[0] for row in page.rows()]
    (decision,) = (one.decision for one in in_force(project.project).values())
    assert [str(rule) for rule in decision.rules] == ["37.5 % assumed:hexane, 62.5 % assumed:ethanol until 2019"]
    assert decision.reviewed.emission_t == {2019: 3000, 2020: 2500}
    assert decision.reviewed.profiles == {
        2019: {"assumed:hexane": 37.5, "assumed:ethanol": 62.5},
        2020: {"assumed:ethanol": 100},
    }


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"share:assumed:hexane": "60"}, "the weights of the mix are 60."),
        ({"share:assumed:hexane": "nan"}, 'its share "nan" is not a number'),
        ({"share:assumed:hexane": ""}, "no profile has a share"),
        ({"share:assumed:hexane": "100", "years": "soon"}, 'years "soon" cannot be read'),
        ({"share:assumed:hexane": "100", "years": "2030-"}, "has no mass in 2030-. It runs from 2019 to 2020."),
    ],
)
def test_a_faulty_choice_is_explained_and_cannot_be_accepted(visitor, fields, said):
    page = with_candidates(visitor.source("Landfill"), "assumed:hexane").press("Preview the mix", fields)
    assert said in page.text
    assert "Accept the new rule" not in page.text


def test_a_preview_names_the_coarse_sector_that_changes_with_its_source(visitor):
    page = with_candidates(visitor.source("Joinery"), "assumed:hexane").press("Preview assumed:hexane")
    assert "are split into it: europe | DE | E_Solvents." in page.text


def test_a_second_tab_overwrites_nothing_and_keeps_what_was_typed(visitor, project):
    first, second = visitor.source("Joinery"), visitor.source("Joinery")
    first.press("Accept the present rule", SIGNED)
    refused = second.press("Accept the present rule", {"by": "Another team", "reason": "Typed\r\nat length."})
    assert (refused.status, len(decision_files(project.project))) == (409, 1)
    assert "Inventory team accepted the ordinary rule" in refused.text
    refused.press("Accept the present rule")
    (files,) = all_decisions(project.project).values()
    assert [(one.decision.by, one.decision.reason) for one in files] == [
        ("Inventory team", "It fits."),
        ("Another team", "Typed\nat length."),
    ]


def test_an_edit_by_hand_is_shown_and_is_not_undone_unseen(visitor, project):
    queue = visitor.source("Joinery").press("Accept the present rule", SIGNED)
    (path,) = decision_files(project.project)
    path.write_text(path.read_text(encoding="utf-8").replace("It fits.", "Edited."), encoding="utf-8")
    page = queue.press("Undo this decision")
    assert (page.status, "Edited." in page.text, path.exists()) == (409, True, True)
    assert "Joinery unreviewed" in page.press("Undo this decision").text
    assert decision_files(project.project) == []


@pytest.mark.parametrize(
    ("fields", "said"), [({"by": " "}, "Name: it is empty"), ({"reason": "x" * 4001}, "over 4000")]
)
def test_a_decision_needs_a_name_and_a_reason(visitor, project, fields, said):
    assert said in visitor.source("Joinery").press("Accept the present rule", SIGNED | fields).text
    assert decision_files(project.project) == []


def test_a_flag_is_accepted_and_that_is_undone(visitor):
    page = visitor.open("/flags").follow("DE 2H2 Distilleries").press("Accept the flag", SIGNED)
    assert "Inventory team accepted it" in page.text
    assert [row[2] for row in visitor.open("/flags").rows() if "is negative" in row[1]] == ["accepted"]
    assert "Distilleries unreviewed" in page.press("Undo this decision").text


def test_users_text_stays_text(visitor):
    text = "\"><script>alert(1)</script>{{ 7 * 7 }}</textarea>'; drop table x; --"
    visitor.source("Joinery").press("Accept the present rule", {"by": text, "reason": text})
    source = visitor.source("Joinery")
    searched = source.follow("Compare other profiles").press("Search", {"find": text})
    signed = visitor.open("/release").press("Sign this release", {"statement": text})
    assert (source.text.count(text), signed.text.count(text), searched.status) == (2, 2, 200)
    assert [page.root.xpath("//script") for page in (source, searched, signed)] == [[], [], []]


@pytest.mark.parametrize("origin", [None, "null", "http://localhost:8000", "https://localhost", "http://site.example"])
def test_a_form_from_another_site_does_nothing(visitor, project, origin):
    assert visitor.source("Joinery").press("Accept the present rule", SIGNED, origin).status == 403
    assert visitor.open("/release").press("Build a draft", origin=origin).status == 403
    assert decision_files(project.project) == []


@pytest.mark.parametrize(
    ("host", "status"), [("127.0.0.1:3001", 200), ("localhost.site.example", 400), ("site.example", 400)]
)
def test_only_loopback_names_are_answered(visitor, host, status):
    response = visitor.client.get("/", headers={"Host": host})
    assert (response.status_code, "national" in response.text) == (status, status == 200)
    assert "frame-ancestors 'none'" in response.headers["Content-Security-Policy"]


def test_a_faulty_file_or_address_is_explained(visitor, project):
    assert "has no such source" in visitor.open("/source/x?inventory=plant/").text
    assert "It holds europe 2020-2021" in visitor.open("/?inventory=gone/").text
    project.write("assets/reviews/ours.yaml", "by: A\nat: someday\nreason: r")
    assert "assets/reviews/ours.yaml, line 2" in visitor.open("/?inventory=plant/").text


def test_a_form_signs_only_the_release_that_it_showed(visitor, project):
    page = visitor.open("/release").press("Sign this release", {"by": "A", "release": "20000101-000000-abcdef"})
    assert "another release has taken its place" in page.text
    assert not (project.root / "assets/signatures").exists()


def test_the_changes_of_a_release_name_the_decisions_that_caused_them(reviewed):
    causes = Visitor(Desk(reviewed.project)).open("/release").follow("Read what it changes").rows("(//table)[1]")
    cause = "rule FR | 2H2 | Distilleries, by Second Reviewer assets/reviews/distilleries.yaml, line 6"
    # 750 t go from a POCP of 39.9 to 48.2, which is 62.25 t.
    assert [cause, "2020", "750", "0", "+62.3", "+236"] in causes


def test_an_empty_folder_offers_to_build(cold):
    assert "has no release to review yet" in Visitor(Desk(cold.project)).open("/flags").text
