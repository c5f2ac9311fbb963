"""The annex of the world, as it is reviewed in `reviews/` and revised in `revision/`."""

import json
import shutil

import docx
import duckdb
import pytest
from docx.table import Table

from tests.support import Sandbox
from vocflow.analysis.series import Series
from vocflow.analysis.uncertainty import Simulation
from vocflow.decisions.signatures import sign
from vocflow.errors import InputError
from vocflow.exports.annex.document import write_annex
from vocflow.exports.annex.references import References
from vocflow.exports.annex.subject import Subject
from vocflow.settings import Spreads
from vocflow.warehouse.releases import Releases, connect


class Annex:
    """A written annex: its paragraphs as one text, and its tables without their headers."""

    def __init__(self, path):
        self.text, self._tables, caption = "", {}, ""
        for block in docx.Document(path).iter_inner_content():
            if isinstance(block, Table):
                self._tables[caption] = [[_text(cell) for cell in row.tc_lst] for row in block._tbl.tr_lst[1:]]
            else:
                caption = _text(block._p)
                self.text += f"{caption}\n"

    def table(self, words):
        (rows,) = (rows for caption, rows in self._tables.items() if words in caption)
        return rows

    @property
    def references(self):
        return [line[4:22] for line in self.text.splitlines() if line.startswith("[")]


def _text(element):
    paragraphs = getattr(element, "p_lst", [element])
    return "\n".join(one.text for one in paragraphs).replace("\u00a0", " ")


def annex_of(sandbox, folder, *choice, **options):
    write_annex(sandbox.project, folder / "annex.docx", *choice, **options)
    return Annex(folder / "annex.docx")


def copy_of(sandbox, folder):
    """A copy that may be signed, and its two releases."""
    copy = Sandbox(shutil.copytree(sandbox.root, folder / "copy", ignore=shutil.ignore_patterns("staging")))
    return copy, *Releases(copy.project).all()


@pytest.fixture(scope="module")
def germany(reviewed, tmp_path_factory):
    out = tmp_path_factory.mktemp("annex") / "annex.docx"
    reviewed.command("export", "annex", "--out", out, "--dataset", "national", "--country", "Germany")
    return Annex(out)


def test_the_status_has_the_shares_reviewed(germany):
    assert "Germany, 2020\n" in germany.text
    assert "This release is unsigned." in germany.text
    # Of 1,450 t, joinery has 280 and aerosols 400.
    assert [row[1:3] for row in germany.table("State of review")] == [["1", "19.3"], ["1", "27.6"], ["8", "53.1"]]
    assert "by 10 rules, all unreviewed." in germany.text


def test_the_method_has_this_releases_settings_and_only_its_steps(germany):
    for said in ("Memo items, 0.700 kt in 2020", "own figure for benzene,", "taken to be 70 % carbon"):
        assert said in germany.text
    assert [step for step in ("is split into", "banned") if step in germany.text] == []


def test_the_example_says_that_it_is_invented_and_names_its_ban(example, tmp_path):
    text = annex_of(example, tmp_path).text
    assert "Its figures are invented." in text
    # Its first year is 2020, and the profile of its chemical industry holds that solvent.
    assert "\n2020, for 1,1,1-trichloroethane\n" in text
    assert "all model-labelled." in text


def test_the_results_and_their_evidence(germany):
    assert [row[:2] for row in germany.table("National totals")] == [["2019", "1.65"], ["2020", "1.45"]]
    # 60 % of the 320 t of spray.
    assert ["2-methylpropane", "0.192", "13.2", "30.7"] in [row[:4] for row in germany.table("compounds that lead")]
    # Assumed are 320 t of spray, 40 of pentane, 30 of acetone and -20 of ethanol. Unspeciated are 80, 60 and 14 t.
    assert [row[1] for row in germany.table("rests on")][3:] == ["25.5", "10.6"]
    assert germany.table("The assumptions")[0][:3] == ["Spray\nworld:spray", "2D3a Aerosols", "22.1"]


def test_a_source_has_its_profiles_citations_years_rules_and_review(germany):
    largest = {row[0]: row[1:2] + row[3:] for row in germany.table("main profiles")}
    assert largest["Shipyards\n2D3d"] == ["0.120", "Thinned paint [1]", "25.0", "unreviewed"]
    assert largest["Aerosols\n2D3a"] == ["0.400", "80.0 %: Spray\n20.0 %: No profile", "80.0", "stale"]
    # 5 % is benzene, and the cars share the rest as 0.9 to 0.09.
    assert germany.table("Every source")[2:5] == [
        ["1A3bi", "Cars (Petrol)", "320", "unreviewed", "P6 New cars [3]", "86.4", "2019–2020", "R2"],
        ["1A3bi", "Cars (Petrol)", "", "", "P5 Old cars [3]", "8.6", "2019–2020", "R3"],
        ["1A3bi", "Cars (Petrol)", "", "", "P4 benzene, as the inventory reports it", "5.0", "2020", "none"],
    ]
    assert germany.table("The rules")[1][:2] == ["R2", "New cars join the fleet."]
    assert germany.table("Reviewers' decisions")[1] == [
        *("Joinery\n2D3d", "accepted", "First Reviewer", "2 March 2026", "The survey covers joiners.")
    ]
    assert germany.references == ["An invented survey", "Jenkin, M. E., Pas", "US EPA. SPECIATE, "]


def test_only_a_flag_that_still_says_the_same_is_accepted(germany):
    assert [row[1:] for row in germany.table("Accepted flags")] == [
        ["First Reviewer\n4 March 2026", "It corrects the year before."]
    ]
    assert "include 1 whose message has changed" in germany.text
    assert {row[0]: row[2] for row in germany.table("not been accepted")}["profile_sum"] == "1"


def test_the_intervals_are_those_of_the_default_spreads_with_their_limit(germany, reviewed):
    with connect(reviewed.root) as connection:
        ozone = Simulation(connection, Series("national", "DE", 2020), Spreads(), 1000, 0).intervals()[1]
    shown = [1000 * float(cell) for cell in germany.table("intervals of the totals")[1][1:]]
    assert shown == pytest.approx(ozone[1:], rel=0.005)
    assert "as about an 80 % one" in germany.text
    assert "not those defaults" not in germany.text


def test_a_signed_release_is_compared_with_the_last_signed_one_in_its_own_country(reviewed, tmp_path):
    project, first, second = copy_of(reviewed, tmp_path)
    sign(project.project, first, "Inventory team")
    signature, _ = sign(project.project, second, "Head of inventory", "Fit to publish\x07")
    france = annex_of(project, tmp_path, dataset="national", country="FR")
    assert f"Signed by Head of inventory on {signature.at.day} " in france.text
    for said in ("“Fit to publish\ufffd”", "not a cryptographic signature", f"last signed one, {first.id}."):
        assert said in france.text
    assert "unsigned" not in france.text
    # 750 t of ethanol, whose POCP is 39.9, are now hexane, with 48.2.
    cause = france.table("What changed")[0]
    assert cause[0].splitlines() == [
        "Rule for 2H2 Distilleries: The stills have used a solvent since 2020.",
        "assets/reviews/distilleries.yaml, line 6",
    ]
    assert cause[1:4] == ["2020", "0.750", "0"]
    assert float(cause[4]) == pytest.approx(0.750 * (0.482 - 0.399), abs=1e-4)
    assert sorted(france.table("changed the most")[:2]) == [
        ["ethanol", "2.50", "1.75", "−0.750"],
        ["hexane", "0", "0.750", "+0.750"],
    ]
    assert ["The stills have used a solvent since 2020.", "assumed", "accepted"] in [
        row[1:4] for row in france.table("The rules")
    ]
    # France has no paint, and the accepted flag is Germany's.
    assert france.references == ["Jenkin, M. E., Pas", "US EPA. SPECIATE, "]
    assert "Reviewers have accepted none of" in france.text


def test_new_and_withdrawn_years_are_apart_and_a_file_that_was_altered_is_unsigned(revised, tmp_path):
    project, first, second = copy_of(revised, tmp_path)
    releases = Releases(project.project)
    sign(project.project, second, "Inventory team")
    for release, sql in (
        (first, "update source_profiles set year = 2017 where dataset = 'plant' and year = 2018"),
        (second, "update assignments set layer = 0"),
    ):
        with duckdb.connect(releases.path(release)) as connection:
            connection.execute(sql)
    sign(project.project, first, "Inventory team")
    annex = annex_of(project, tmp_path, dataset="factory")
    assert "New since then, and not compared: 2018.\nWithdrawn since then, and not compared: 2017.\n" in annex.text
    # 3 t more in joinery, 7 t of new stills, and 5 t of aerosols withdrawn.
    assert [row[:4] for row in annex.table("Recalculated")] == [["2019", "0.0170", "0.0220", "+29.4"]]
    assert [row[0].partition("\n")[2] for row in annex.table("What changed")] == [
        *("raw/inventories/factory.csv", "assets/reference/assignments_revised.csv, row 2")
    ]
    for said in ("has changed since Inventory team signed it", "This release is unsigned."):
        assert said in annex.text


def test_a_draft_of_split_sectors_takes_its_recorded_spreads(reviewed, tmp_path):
    project, first, second = copy_of(reviewed, tmp_path)
    releases = Releases(project.project)
    releases.make_current(first)
    releases.hold_as_draft(second)
    path = releases.path(second).with_suffix(".json")
    record = json.loads(path.read_text(encoding="utf-8"))
    record["settings"]["uncertainty"]["source_total"] = 0
    path.write_text(json.dumps(record), encoding="utf-8")
    project.write("vocflow.yaml", "uncertainty: {source_total: 2}")
    annex = annex_of(project, tmp_path, "draft", "europe", "DE", 2020)
    for said in ("This is a draft.", "own finer inventory: 100.0 %", "no earlier release", "not those defaults"):
        assert said in annex.text
    assert annex.table("intervals of the totals")[0] == ["NMVOC", "1.00", "1.00", "1.00"]
    # As Germany's own 400 t of aerosols, 280 of joinery and 120 of shipyards.
    assert [row[5] for row in annex.table("Every source")] == ["40.0", "35.0", "15.0", "10.0"]
    assert annex.table("Every source")[1][4].startswith("P2 Wall paint [1]\n2D3d Joinery (35.0 %)")


@pytest.mark.parametrize(
    ("change", "cited"),
    [
        ("adjustment = 2", "[1]"),
        ("adjustment = if(species_id = 'toluene', 2, 1), species_id = 'benzene'", "[1, 2]"),
        ("route = 'ACT1 from 24 h to 96 h'", "[1, 2]"),
    ],
    ids=["shares of families", "headspace", "building material"],
)
def test_a_recipe_cites_the_report_of_its_model(world, change, cited):
    with duckdb.connect() as connection:
        connection.execute(f"attach '{world.project.warehouse}' as world (read_only); set search_path = 'memory,world'")
        connection.execute("create table recipe_parts as from world.recipe_parts")
        connection.execute(f"update recipe_parts set is_modelled = true, {change}")
        subject = Subject(world.project, None, connection, Series("national", "DE", 2020))
        assert References(subject, ["blends:thinner"]).of_profile("blends:thinner") == cited


@pytest.mark.parametrize(
    ("name", "said"), [("annex.docx", "Choose one with --country: DE, FR"), ("annex.pdf", "ends in .docx")]
)
def test_a_refusal_says_what_to_do_and_writes_nothing(world, tmp_path, name, said):
    with pytest.raises(InputError, match=said):
        world.command("export", "annex", "--out", tmp_path / name, "--dataset", "national")
    assert list(tmp_path.iterdir()) == []
