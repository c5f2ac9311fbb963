"""The building material figures, worked out from the paper's text independently of vocflow."""

import pytest


def test_the_counts(reports):
    assert dict(reports.rows("select material_type, count(description) from building_materials group by 1")) == {
        "dry": 30,
        "wet": 18,
    }
    assert reports.rows("select count(*), count(*) filter (b < 0) from dry_material_coefficients") == [(159, 29)]
    assert reports.value("select count(*) from wet_material_coefficients") == 80
    assert reports.value("select count(*) from quality_flags where code = 'negative_exponent'") == 29
    assert reports.rows("from quality_flags where table_name like 'nrc%'") == []


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        (1.51, 0.320, ("OSB2", "TVOC", "toluene", True)),
        (0.0087, -0.240, ("ACT3", "2,2,4-trimethyl-1,3-pentanediol diisobutyrate", "itself", False)),
        (0.196, 0.405, ("ACT1", "2,2,4-trimethyl-1,3-pentanediol diisobutyrate", "butyl acetate", False)),
        (2.95, 0.364, ("CRP6", "TVOC", "toluene", True)),
        (0.123, 0.844, ("UP1", "dodecane", "undecane", False)),
        (76.9, 1.24, ("PB5", "camphene", "alpha-pinene", False)),
    ],
)
def test_dry_rows_abreast_go_to_their_own_material(reports, a, b, expected):
    sql = "select material, species, calibration, is_total from dry_material_coefficients where a_mg_m2_h = ? and b = ?"
    assert reports.rows(sql, a, b) == [expected]


@pytest.mark.parametrize(
    ("material", "a", "expected"),
    [
        ("AD6", 1627, ("2,2-dimethylbutane", "hexane", 4772)),
        ("PT5", 124, ("texanol isomer II", "TXIB", 187)),
        ("CK9", 52779, ("ethylbenzene and p-xylene", "itself", None)),
    ],
)
def test_glued_marks_become_the_calibration(reports, material, a, expected):
    sql = "select species, calibration, m01_mg_m2 from wet_material_coefficients where material = ? and a_mg_m2_h = ?"
    assert reports.rows(sql, material, a) == [expected]


def test_descriptions_that_run_together_are_parted(reports):
    sql = "select description, test_period_h from building_materials where material = ?"
    assert reports.rows(sql, "OSB2") == [('Oriented Strand Board, 7/16", Grade O-2', 340)]
    assert reports.rows(sql, "WS2") == [("Oil based wood stain", 144)]


def test_ws2_nonane_gives_2_13_at_24_hours_both_ways(reports):
    both = reports.rows(
        """select e1_mg_m2_h * exp(-k_per_h * (24 - t1_h)), a_mg_m2_h * pow(24, -b)
        from wet_material_coefficients where material = 'WS2' and species = 'nonane'"""
    )
    assert both == [(pytest.approx(2.13, abs=0.01), pytest.approx(2.13, abs=0.01))]


def test_seven_rows_miss_their_own_e2(reports):
    flagged = reports.rows("select subject from quality_flags where code = 'regime_mismatch'")
    assert {subject for (subject,) in flagged} == {
        "WS6 dodecane", "PT8 p-xylene", "CK5 nonane", "CK5 TVOC", "AD6 2-methylpentane", "AD10 nonane", "AD10 TVOC",
    }  # fmt: skip
