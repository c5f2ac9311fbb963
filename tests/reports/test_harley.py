"""The figures of Harley's letter, worked out from its text independently of vocflow."""

from pytest import approx


def test_appendix_b_has_215_species_over_its_four_pages(reports):
    assert reports.value("select count(*) from harley_1999_headspace") == 215


def test_the_four_fuels_sum_as_printed(reports):
    totals = dict(reports.rows("select profile_id, reported_total_pct from profiles where report = 'harley_1999'"))
    assert totals == approx(
        {
            "harley_1999:mtbe": 99.95,
            "harley_1999:ethanol_2": 100.01,
            "harley_1999:ethanol_3_5": 100.02,
            "harley_1999:no_oxygenate": 99.97,
        }
    )


def test_saroad_codes_are_kept_as_printed_and_do_not_decide_the_species(reports):
    assert reports.value("select saroad from harley_1999_headspace where species = 'sec-butylbenzene'") == "45216"
    sql = "select cas from profile_species where profile_id = 'harley_1999:mtbe' and species = 'sec-butylbenzene'"
    assert reports.value(sql) == "135-98-8"


def test_isopentane_joins_the_naei_name(reports):
    sql = (
        "select reported_pct from profile_species where profile_id = 'harley_1999:mtbe' and species = '2-methylbutane'"
    )
    assert reports.value(sql) == 36.51


def test_activity_coefficients_are_read_without_their_footnote_mark(reports):
    found = {row[:2]: row[2] for row in reports.rows("from activity_coefficients")}
    assert len(found) == 21
    assert (found["mtbe", "alcohols"], found["ethanol_3_5", "alcohols"], found["ethanol_2", "olefins"]) == (
        10,
        2.8,
        1.5,
    )
    assert ("no_oxygenate", "mtbe") not in found


def test_table_2_agrees_with_appendix_b_but_for_one_cell(reports):
    assert reports.rows("select count(distinct species_id), count(reported_pct) from headspace_summary") == [(23, 92)]
    # The letter prints 6.6 in one and 6.54 in the other.
    mismatches = reports.rows("select subject from quality_flags where table_name = 'headspace_summary'")
    assert mismatches == [("pentane in harley_1999:no_oxygenate",)]
    assert reports.rows("from quality_flags where table_name = 'harley_1999_abundant_species'") == []
