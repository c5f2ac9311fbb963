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
