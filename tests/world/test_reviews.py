"""What the decisions in reviews/, which are written as with an editor, do to the warehouse."""

from pytest import approx

from vocflow.cli.summary import summarise


def test_each_source_has_its_state_and_the_latest_decision_counts(reviewed):
    sql = "select country, source, state, reviewer from source_reviews where state != 'unreviewed' order by all"
    assert reviewed.rows(sql) == [
        ("DE", "Aerosols", "stale", "First Reviewer"),
        ("DE", "Joinery", "accepted", "First Reviewer"),
        ("FR", "Cars", "accepted", "Second Reviewer"),
        ("FR", "Distilleries", "accepted", "Second Reviewer"),
    ]
    # Ten German and four French sources have a mass in a national total, four in europe and two in plant.
    assert reviewed.value("select count(*) from source_reviews") == 20


def test_a_reviewers_rule_is_for_its_source_and_years_alone_and_comes_first(reviewed, world):
    sql = """select dataset, country, year, sector, source, profile_id, assignment, round(weight_fraction, 9)
        from source_profiles"""
    before, after = set(world.rows(sql)), set(reviewed.rows(sql))
    assert after - before == {
        ("national", "FR", 2020, "2H2", "Distilleries", "assumed:ethanol", "assumed", 0.7),
        ("national", "FR", 2020, "2H2", "Distilleries", "assumed:hexane", "assumed", 0.3),
        ("national", "FR", 2020, "1A3bi", "Cars", "speciate:9003", "proxy", 0.75),
        ("national", "FR", 2020, "1A3bi", "Cars", None, "unassigned", 0.25),
    }
    assert {row[:5] for row in before - after} == {row[:5] for row in after - before}


def test_a_reviewers_rule_cites_its_file_and_reason(reviewed):
    sql = "select source_file, location, reason, layer from assignments where profile_id = ? and sector = '2H2'"
    assert reviewed.rows(sql, "assumed:hexane") == [
        ("assets/reviews/distilleries.yaml", "line 6", "The stills have used a solvent since 2020.", 2)
    ]


def test_the_shares_that_are_reviewed(reviewed):
    sql = "select state, share_fraction from review_coverage where (dataset, country, year) = ('national', ?, ?)"
    assert dict(reviewed.rows(sql, "DE", 2020)) == approx(
        {"accepted": 280 / 1450, "stale": 400 / 1450, "unreviewed": 770 / 1450}
    )
    assert dict(reviewed.rows(sql, "FR", 2019)) == approx({"accepted": 0.75, "unreviewed": 0.25})
    # 3,000 t of ethanol, whose POCP is 39.9.
    ozone = """select ethylene_eq_t, ozone_share_fraction * (select sum(ethylene_eq_t) from species_totals
        where (country, year) = ('FR', 2019))
        from review_coverage where (country, year, state) = ('FR', 2019, 'accepted')"""
    assert reviewed.rows(ozone) == [approx((1197, 1197))]


def test_a_rule_is_accepted_only_once_all_of_its_sources_are(reviewed):
    sql = """select rule_label, sources, accepted_sources from rule_reviews join assignments using (assignment_id)
        where sector = ? and profile_id = ? and source_file = ?"""
    ordinary = "assets/reference/assignments.csv"
    assert reviewed.rows(sql, "2H2", "assumed:ethanol", ordinary) == [("unreviewed", 2, 1)]
    assert reviewed.rows(sql, "2H2", "assumed:hexane", "assets/reviews/distilleries.yaml") == [("accepted", 1, 1)]
    built_in = "select distinct rule_label from rule_reviews join assignments using (assignment_id) where layer = 0"
    assert reviewed.rows(built_in) == [("model-labelled",)]


def test_a_stale_review_and_one_of_no_source_are_flagged(reviewed):
    stale, gone = reviewed.rows("select source_file, message from quality_flags where code = 'stale_review' order by 1")
    assert stale[0] == "assets/reviews/aerosols.yaml"
    assert "Its mass in 2020 is 400 t, where it was 600 t in 2019." in stale[1]
    assert (gone[0], gone[1][:33]) == ("assets/reviews/whole_sector.yaml", "no national total has this source")


def test_a_flag_stays_accepted_only_while_it_says_the_same(reviewed):
    assert reviewed.rows("select code, state, reason from flag_reviews order by 1") == [
        ("negative_emission", "accepted", "It corrects the year before."),
        ("profile_sum", "stale", "Rounding."),
    ]


def test_a_builds_summary_gives_the_shares_and_does_not_repeat_an_accepted_flag(reviewed, world):
    before, after = summarise(world.project), summarise(reviewed.project)
    assert ("No source has been reviewed" in before, "is negative in 2020" in before) == (True, True)
    assert "Reviewed in national DE 2020: 19.3 % of the mass" in after
    assert "is negative in 2020" not in after


def test_explaining_a_sector_says_who_has_reviewed_its_sources(reviewed):
    said = reviewed.command("explain", "--year", 2020, "--dataset", "national", "--country", "DE", "--sector", "2D3")
    said = " ".join(said.stdout.split())
    assert "Nobody has reviewed 1 of these sources." in said
    assert "First Reviewer accepted 2D3d | Joinery on 2026-03-02: The survey covers joiners." in said
    assert "came. That is stale. Its mass in 2020 is 400 t" in said
