"""A preview of unsaved rules says what a build with those rules would change."""

import io
import shutil

import polars as pl
import pytest
from polars.testing import assert_frame_equal
from pytest import approx

import vocflow
from tests.support import NAEI_EXPORT, Sandbox, shared

RULES = """sector,source,activity,country,years,profile_id,weight,assignment,reason
2D3d,,,,,assumed:hexane,30,proxy,It replaces a rule and reaches E_Solvents through its parts.
2D3d,,,,,world:spray,70,proxy,r
1A3bi,Cars,,DE,2020,naei_2000:refineries,,proxy,The source reports its benzene and no saved rule has this profile.
5A,,,,-2019,assumed:ethanol,,assumed,The source had no profile.
1A1a,,Wood,,,,,unassigned,r
11C,,,DE,,assumed:pentane,,proxy,A memo item.
"""
KEY = ["dataset", "country", "year", "sector", "source", "activity", "in_total", "species_id"]
MEASURES = ("emission_t", "ethylene_eq_t", "carbon_t")


@pytest.fixture(scope="module")
def previewer(world):
    return vocflow.Previewer(world.root)


def figures(sandbox):
    sql = f"""select {", ".join(KEY)}, {", ".join(f"sum({name}) as {name}" for name in MEASURES)}
        from traced_inventory group by all"""
    with vocflow.connect(sandbox.root) as connection:
        return pl.DataFrame(connection.sql(sql))


def assert_gives(preview, before, after):
    """The release with the preview's rows in place of its own is the next build."""
    for side, built in (("before", before), ("after", after)):
        untouched = before.join(preview.changes, on=KEY, how="anti", nulls_equal=True)
        rows = pl.concat([untouched, preview.changes.select(*KEY, **{name: f"{side}_{name}" for name in MEASURES})])
        ours, theirs = (one.filter(pl.col("emission_t") != 0).sort(KEY) for one in (rows, built))
        assert_frame_equal(ours, theirs, rel_tol=1e-9, abs_tol=0)


def test_it_equals_a_build_with_the_rules(world, previewer, cold):
    preview = previewer.preview(pl.read_csv(io.StringIO(RULES), infer_schema=False))
    assert {"E_Solvents", "2D3d", "1A3bi", "5A", "1A1a", "11C"} <= set(preview.changes["sector"])
    shutil.copytree(world.root, cold.root, dirs_exist_ok=True)
    saved = cold.root / "assets/reference/assignments.csv"
    saved.write_text(saved.read_text().replace("2D3d,,,,,survey:paint,,,direct,Paint.\n", ""))
    cold.write("assets/reference/assignments_new.csv", RULES)
    assert_gives(preview, figures(world), figures(cold.build()))


def test_one_rule_moves_its_sources_tonnes_from_one_compound_to_another(previewer):
    preview = previewer.preview({"sector": "2H2", "country": "FR", "years": 2020, "profile_id": "assumed:hexane"})
    shown = preview.changes["source", "year", "species", "before_emission_t", "after_emission_t", "change_emission_t"]
    assert shown.rows() == [
        ("Distilleries", 2020, "ethanol", 2500, 0, -2500),
        ("Distilleries", 2020, "hexane", 0, 2500, 2500),
    ]
    # The POCPs of hexane and ethanol are 48.2 and 39.9.
    ozone, carbon = 25 * (48.2 - 39.9), 2500 * (72.066 / 86.178 - 24.022 / 46.069)
    assert preview.by("year").rows() == [("national", "FR", 2020, 0, approx(ozone), approx(carbon))]
    assert preview.flags.is_empty()


def test_a_memo_item_changes_no_national_total(previewer):
    preview = previewer.preview([{"sector": "11C", "country": "DE", "profile_id": "assumed:hexane"}])
    assert preview.changes.filter(species="hexane")["after_emission_t"].to_list() == [900, 700]
    assert preview.by().is_empty()


def test_a_rule_that_would_apply_to_nothing_is_flagged(previewer, tmp_path):
    (tmp_path / "try.csv").write_text("source,profile_id,assignment,reason\nBakeries,assumed:ethanol,assumed,r")
    preview = previewer.preview(tmp_path / "try.csv")
    assert preview.changes.is_empty()
    assert preview.flags["code", "source_file", "location"].rows() == [("idle_rule", "try.csv", "row 2")]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ({"sector": "2H2", "profile_id": "assumed:hexan"}, 'unsaved.csv, row 2: .*Did you mean "assumed:hexane"'),
        ({"sector": "2H2", "profile_id": "assumed:hexane", "weight": 0.5}, "add up to 1 or to 100"),
        ({"sector": "1A3bi", "activity": "Petrol", "years": "2019-", "profile_id": "assumed:hexane"}, "same source"),
    ],
)
def test_a_rule_that_a_build_would_refuse_is_refused(previewer, rule, message):
    with pytest.raises(vocflow.InputError, match=message):
        previewer.preview(rule)


def test_there_must_be_a_release(cold):
    with pytest.raises(vocflow.InputError, match="no warehouse yet"):
        vocflow.Previewer(cold.root)


def test_a_rule_on_the_uk_equals_its_build(uk, tmp_path):
    rule = {"source": "Domestic combustion", "activity": "Wood", "years": "2001-", "profile_id": "assumed:hexane"}
    preview = vocflow.Previewer(uk.root).preview(rule)
    changed = Sandbox(tmp_path).primed_from(uk)
    saved = pl.DataFrame([rule | {"assignment": "proxy", "reason": "r"}])
    changed.write("assets/reference/assignments_mine.csv", saved.write_csv())
    assert_gives(preview, figures(uk), figures(changed.build(shared(NAEI_EXPORT))))
