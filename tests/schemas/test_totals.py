"""No table of results can lose or double mass and be published."""

import pytest

from tests.support import CHECKOUT, Sandbox
from vocflow.engine import step
from vocflow.engine.running import run_step
from vocflow.flags import Code

MODELS = sorted(path.stem for path in (CHECKOUT / "assets" / "models").iterdir())
WITH_MASS = {
    *("speciated_inventory", "pocp_weighted_inventory", "carbon_inventory", "traced_inventory", "source_carbon"),
    *("species_totals", "family_totals", "geia_totals", "assignment_coverage", "pocp_coverage", "source_rankings"),
    *("unassigned_sources", "reactivity_weighted_inventory", "scale_coverage"),
}


@pytest.fixture(scope="module")
def failures(tmp_path_factory, example):
    """The errors of a built-in model's step, once its query is wrapped in another."""
    sandbox = Sandbox(tmp_path_factory.mktemp("spoilt")).primed_from(example)

    def of(model, outer):
        text = (CHECKOUT / f"assets/models/{model}.sql").read_text(encoding="utf-8")
        heading, _, query = text.partition("\n\n")
        path = sandbox.write(f"assets/models/{model}.sql", f"{heading}\n{outer.format(f'({query})')}")
        build = sandbox.plan()
        errors = run_step(build.steps[model], build).errors
        path.unlink()
        build = sandbox.plan()
        assert not run_step(build.steps[model], build).errors
        return {flag.code for flag in errors}

    return of


def test_every_built_in_model_declares_all_its_columns_and_a_key(example):
    steps = example.plan().steps
    for name in MODELS:
        assert list(steps[name].table.dtypes) == [row[0] for row in example.rows(f"describe {name}")]
        assert steps[name].table.key, name


@pytest.mark.parametrize(
    ("model", "column"),
    [
        *((model, "emission_t") for model in sorted(WITH_MASS)),
        ("species_totals", "carbon_t"),
        ("family_totals", "ethylene_eq_t"),
        ("geia_totals", "carbon_t"),
        ("source_rankings", "ethylene_eq_t"),
        ("carbon_balance", "carbon_t"),
    ],
)
def test_a_total_that_is_out_by_a_ten_millionth_is_an_error(failures, model, column):
    assert failures(model, f"select * replace ({column} * 1.0000001 as {column}) from {{}}") == {Code.RECONCILED}


def test_doubled_rows_break_both_the_key_and_the_total(failures):
    assert failures("species_totals", "select doubled.* from {} as doubled, range(2)") == {Code.SCHEMA, Code.RECONCILED}


@pytest.mark.parametrize(
    ("model", "outer"),
    [
        ("geia_totals", "from {} where year != 2020"),
        ("scale_coverage", "from {} where scale != 'cml_page'"),
        ("carbon_inventory", "select * replace (true as in_total) from {}"),
        ("mass_balance", "from {} where false"),
    ],
)
def test_a_lost_year_or_scale_and_a_counted_memo_item_are_errors(failures, model, outer):
    assert failures(model, outer) == {Code.RECONCILED}


def test_each_view_is_reconciled_in_its_first_year_as_well_as_its_last(failures, example, monkeypatch):
    monkeypatch.setattr(step, "_SOURCE_ROWS_PER_BATCH", 1)
    views = [name for (name,) in example.rows("select view_name from duckdb_views() where not internal")]
    assert {"carbon_inventory", "mechanism_inventory", "traced_inventory"} < set(views)
    outer = "select * replace (emission_t * if(year = 2020, 1.0000001, 1) as emission_t) from {}"
    assert {view: failures(view, outer) for view in views} == {view: {Code.RECONCILED} for view in views}


def test_a_source_that_is_out_by_a_hundred_millionth_is_an_error(failures):
    outer = "select * replace (speciated_t * 1.00000001 as speciated_t) from {}"
    assert failures("mass_balance", outer) == {Code.MASS_CONSERVED}


def test_a_missing_column_is_named(failures):
    assert failures("family_totals", "select * exclude (emission_t) from {}") == {Code.SCHEMA}
