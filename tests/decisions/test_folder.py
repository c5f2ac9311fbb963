from datetime import UTC, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from vocflow.decisions.folder import in_force, record, time_after, undo
from vocflow.decisions.rules import laid_over
from vocflow.decisions.spec import Choice, Decision, Source
from vocflow.errors import InputError
from vocflow.project import Project

FILE = "by: A\nat: 2026-03-02\nreason: r\nsource: {sector: 2D3d}\n"


def decided(project, reason, earlier=None, **source):
    return record(project, Decision(by="A", at=time_after(earlier), reason=reason, source=Source(**source)))


@given(st.text(st.characters(exclude_categories=["Cs"]), min_size=1).map(lambda text: f"x{text}x"))
def test_any_text_comes_back_as_it_was_typed(tmp_path_factory, text):
    project = Project(tmp_path_factory.mktemp("texts"))
    filed = decided(project, text, sector="0604", source=text, country="NO", activity="null")
    assert filed.path.parent == project.root / "assets/reviews"
    (read,) = (one.decision for one in in_force(project).values())
    assert (read.reason, *read.source.model_dump().values()) == (text, "NO", None, "0604", text, "null")


def test_undoing_brings_back_the_decision_before_and_keeps_the_file(cold):
    first = decided(cold.project, "first", sector="2D3d")
    second = decided(cold.project, "second", first, sector="2.D.3.d")
    assert list(in_force(cold.project).values()) == [second]
    kept = undo(cold.project, second)
    assert list(in_force(cold.project).values()) == [first]
    assert "second" in kept.read_text(encoding="utf-8")


def test_a_decision_follows_one_that_is_dated_in_the_future(cold):
    cold.write("assets/reviews/a.yaml", FILE.replace("2026", "2126"))
    assert time_after(*in_force(cold.project).values()) == datetime(2126, 3, 2, 0, 0, 1, tzinfo=UTC)


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("b.yaml", FILE, "it has the subject and the time of assets/reviews/a.yaml"),
        ("b.csv", "sector\n", "it would not be read"),
        ("a.yaml", FILE.replace("reason: r", "reason:"), '"reason" is missing'),
        ("a.yaml", FILE + "rule: []", 'line 5: "rule" is not a key here. Did you mean "rules"?'),
        ("a.yaml", FILE + "rules:\n- profiles: {a: 60, b: 30}", "line 6: the weights of the mix are 60 \\+ 30"),
        ("a.yaml", FILE + "rules:\n- {years: soon, profiles: {a: 1}}", 'line 6: years "soon" cannot be read'),
        ("a.yaml", FILE + "rules:\n- {years: -2000, profiles: {a: 1}}\n- {years: 2000, profiles: {b: 1}}", "in common"),
        ("a.yaml", FILE + "flag: {code: c, subject: s, message: m}", "about one source"),
    ],
)
def test_a_faulty_file_is_refused_with_its_place(cold, name, text, said):
    cold.write("assets/reviews/a.yaml", FILE)
    cold.write(f"assets/reviews/{name}", text)
    with pytest.raises(InputError, match=said) as refusal:
        in_force(cold.project)
    assert refusal.value.file == f"assets/reviews/{name}"


@pytest.mark.parametrize(
    ("earlier", "new", "left"),
    [
        ([""], "2000-2005", ["-1999", "2006-"]),
        (["1990-2000", "2003", "2004-"], "1991-2004", ["1990", "2005-"]),
        (["-1999", "2010"], "2000-", ["-1999"]),
        (["-1999", "2010-"], "", []),
    ],
)
def test_a_choice_for_some_years_leaves_earlier_ones_in_the_others(earlier, new, left):
    rules = laid_over(
        [Choice(years=one, profiles={"old": 1}) for one in earlier], Choice(years=new, profiles={"new": 1})
    )
    assert [one.years for one in rules if "old" in one.profiles] == left
    assert [one.years for one in rules if "new" in one.profiles] == [new]
