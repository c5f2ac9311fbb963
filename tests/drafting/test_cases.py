"""Small files, each of a kind that real reports have, are added and built with no edit."""

import csv
from collections import Counter
from pathlib import Path

import pytest
from pytest import approx

from tests.drafting.adding import add
from tests.support import Sandbox

pytestmark = pytest.mark.slow
FILES = sorted(path for path in Path(__file__).with_name("cases").iterdir() if ".expected" not in path.name)


@pytest.fixture(scope="module")
def built(example, tmp_path_factory):
    sandbox = Sandbox(tmp_path_factory.mktemp("cases")).primed_from(example)
    for path in FILES:
        add(sandbox.root, path)
    return sandbox.build()


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_each_case_gives_its_profiles_or_its_scale(built, path):
    with path.with_suffix(".expected.csv").open(encoding="utf-8") as file:
        expected = list(csv.DictReader(file))
    if "value" in expected[0]:
        sql = "select cas, value / divisor from reactivity_factors join scales using (scale) where report = ?"
        assert dict(built.rows(sql, path.stem)) == {row["cas"]: float(row["value"]) for row in expected}
        return
    sql = "select name, cas, 100 * mass_fraction from profile_species join profiles using (profile_id) where report = ?"
    found = [(name, cas or "", round(share, 3)) for name, cas, share in built.rows(sql, path.stem) if share]
    wanted = [(row["profile"], row["cas"], float(row["mass_pct"])) for row in expected if float(row["mass_pct"])]
    assert Counter(row[:2] for row in found) == Counter(row[:2] for row in wanted)
    assert [row[2] for row in sorted(found)] == approx([row[2] for row in sorted(wanted)], abs=0.003)


def test_only_the_hidden_text_is_flagged(built):
    labels = [f"raw/reports/{path.name}" for path in FILES]
    sql = "select source_file, code from quality_flags where severity != 'info' and list_contains(?, source_file)"
    assert built.rows(sql, labels) == [("raw/reports/white_text.pdf", "stray_text")]


def test_the_printed_value_the_total_and_the_spread_are_kept(built):
    sql = "select unit, nmvoc_total, basis from profiles where profile_id = 'emission_factors:table_1_birch'"
    assert built.rows(sql) == [("g/kg", approx(0.62 + 1.14 + 0.37 + 0.45 + 1.28 + 0.93 + 2.05), "mass")]
    sql = """select printed_value, reported_pct, deviation_pct, low_pct, high_pct from profile_cells
        where profile_id = ? and species = ?"""
    assert built.rows(sql, "plus_minus_not_detected:table_1_grill", "ethanol") == [(12.3, 12.3, 1.2, None, None)]
    assert built.rows(sql, "sds_ranges:table_1", "acetone") == [
        (37.5, approx(3750 / 83), None, approx(2500 / 83), approx(5000 / 83))
    ]
    sql = (
        "select printed_name, value from printed_shares where profile_id like 'inorganic%tank' and used_as = 'left out'"
    )
    assert sorted(built.rows(sql)) == [("CO", 0.5), ("Carbon dioxide", 4), ("N2", 2.5), ("Water", 1)]
