"""The NAEI report's figures, worked out from its text independently of vocflow."""

import csv

import pytest
from pytest import approx

from tests.support import shared


def share(warehouse, profile, species):
    sql = "select reported_pct from profile_species where profile_id = ? and species = ?"
    return warehouse.value(sql, f"naei_2000:{profile}", species)


def pocp(warehouse, species):
    return warehouse.value("select value from reactivity_factors where scale = 'naei_2000' and species = ?", species)


def mean_pocp(warehouse, profile):
    return warehouse.value(
        """select sum(mass_fraction * value) from profile_species join reactivity_factors using (species_id)
        where scale = 'naei_2000' and profile_id = ?""",
        f"naei_2000:{profile}",
    )


@pytest.mark.parametrize(
    ("table", "rows"),
    [("agrochemicals", 9), ("solvent_use", 198), ("paints", 255), ("refineries", 37), ("petroleum_processes", 53)],
)
def test_each_table_has_all_its_rows(reports, table, rows):
    assert reports.value(f"select count(*) from naei_2000_{table}") == rows


@pytest.mark.parametrize(
    ("profile", "total", "status"),
    [
        ("agrochemicals", 99.8, "passed"),
        ("other_solvent_use", 100.509, "passed"),
        ("wood_preservation", 100.009, "passed"),
        ("rubber_processes", 100.06, "passed"),
        ("textile_coating", 100.013, "passed"),
        ("household_products", 99.987, "passed"),
        ("refineries", 100.02, "passed"),
        ("petroleum_processes", 100.04, "passed"),
        ("chemicals", 99.945, "passed"),
        ("sbp_65_70", 100, "passed"),
        ("sbp_80_110", 100, "passed"),
        ("bisol_k", 100, "passed"),
        ("aromatic_160_180", 95, "warned"),
        ("aromatic_180_220", 92, "quarantined"),
    ],
)
def test_profiles_sum_as_printed(reports, profile, total, status):
    found = reports.rows("select reported_total_pct, status from profiles where profile_id = ?", f"naei_2000:{profile}")
    assert found == [(approx(total, abs=1e-9), status)]


def test_the_nine_paint_profiles_close(reports):
    totals = reports.rows("select reported_total_pct from profiles where profile_id like 'naei_2000:paint%'")
    assert [total for (total,) in totals] == approx([100] * 9, abs=0.01)


@pytest.mark.parametrize(
    ("profile", "species", "printed"),
    [
        ("other_solvent_use", "toluene", 4.760),
        ("wood_preservation", "toluene", 6.357),
        ("rubber_processes", "toluene", 15.920),
        ("textile_coating", "toluene", 15.925),
        ("household_products", "toluene", 12.840),
        ("household_products", "trichloroethene", 7.432),
        ("other_solvent_use", "unspeciated", 3.220),
        ("refineries", "benzene", 2.86),
        ("petroleum_processes", "benzene", 14.37),
        ("chemicals", "ethylene", 9.561),
        ("chemicals", "ethylene glycol", 0.995),
        ("chemicals", "ethylbenzene", 0.479),
        ("solvent_xylene", "o-xylene", 12),
        ("solvent_xylene", "p-xylene", 13),
        ("solvent_xylene", "m-xylene", 55),
        ("solvent_xylene", "ethylbenzene", 20),
        ("sbp_65_70", "hexane", 49),
    ],
)
def test_shares_are_as_printed(reports, profile, species, printed):
    assert share(reports, profile, species) == approx(printed)


@pytest.mark.parametrize(
    ("species", "first", "second"),
    [("1,1-dichloroethene", 0.141, 0.070), ("chloroethane", 3.524, 0.089), ("chloroethene", 0.952, 0.191)],
)
def test_a_species_listed_twice_is_flagged_and_added(reports, species, first, second):
    assert share(reports, "chemicals", species) == approx(first + second)
    ((severity, message),) = reports.rows(
        "select severity, message from quality_flags where code = 'duplicate_species' and subject = ?",
        f"{species} in naei_2000:chemicals",
    )
    assert severity == "warning"
    assert f"{first:g}" in message
    assert f"{second:g}" in message


def test_agrochemicals_has_the_reference_pocp_and_carbon(reports):
    assert mean_pocp(reports, "agrochemicals") == approx(90.99, abs=0.005)
    carbon = reports.value(
        """select sum(mass_fraction * carbon_fraction) from profile_species join species using (species_id)
        where profile_id = 'naei_2000:agrochemicals'"""
    )
    assert carbon == approx(0.8899, abs=5e-5)


def test_solvent_xylene_has_the_reference_pocp(reports):
    assert mean_pocp(reports, "solvent_xylene") == approx(101.306)


def test_scan_debris_is_reported_and_yields_no_row(reports):
    flagged = reports.rows("select code, subject from quality_flags where table_name = 'naei_2000_petroleum_processes'")
    assert flagged == [("unread_line", "07"), ("unread_line", "///")]


def test_each_printing_process_sums_to_100(reports):
    sums = dict(
        reports.rows("select process, sum(share_pct) from naei_2000_printing where solvent != 'none' group by 1")
    )
    processes = [
        "Heatset web offset",
        "Publication gravure",
        "Non-publication gravure",
        "Flexography",
        "Screen printing",
    ]
    assert sums == dict.fromkeys(processes, 100)
    toluene = "select share_pct from naei_2000_printing where process = 'Publication gravure' and solvent = 'toluene'"
    assert reports.value(toluene) == 60


def test_snap_codes_keep_their_leading_zero(reports):
    codes = reports.rows("select profile, snap from naei_2000_snap_codes")
    assert len(dict(codes)) == 18
    assert {("Marine paints", "060106"), ("Refineries", "040101"), ("Refineries", "040104")} <= set(codes)


@pytest.mark.parametrize(
    ("species", "value"),
    [
        ("unspeciated", 51.3),
        ("benzaldehyde", -9.2),
        ("cis-2-pentene", 112.1),
        ("trans-2-pentene", 111.7),
        ("2-pentene", 111.9),
        ("2-methylpropane", 30.7),
        ("indan", 79.7),
        ("xylenes", 105.7),
        ("ethyltoluenes", 94.1),
        ("isopropylbenzene", 50.0),
        ("crotonaldehyde", 70.0),
        ("nitropropanes", 0.0),
        ("N-methyl-2-pyrrolidone", 51.3),
        ("3,3-dimethylpentane", 37.8),
        ("3-ethyltoluene", 101.9),
        ("dicyclopentadiene", 72.0),
    ],
)
def test_pocps_are_right_where_the_scan_is_damaged(reports, species, value):
    assert pocp(reports, species) == value


def test_the_pocp_entries_are_recovered_and_compared_with_the_stated_counts(reports):
    assert reports.value("select count(*) from factor_cells where scale = 'naei_2000' and method is not null") >= 520
    messages = [message for (message,) in reports.rows("select message from quality_flags where code = 'entry_count'")]
    for stated in ("541 entries", "113 determined", "240 estimated", "188 guessed"):
        assert any(stated in message for message in messages)


def test_every_line_of_the_pocp_table_gives_a_row_or_is_accounted_for(reports):
    path = reports.project.find("raw/reports/naei_2000_species_profiles.txt")
    lines = path.read_text(encoding="utf-8").split("\n")
    first, last = reports.rows("select min(line), max(line) from report_cells where table_name = 'naei_2000_pocp'")[0]
    body = {
        number
        for number in range(first, last + 2)
        if "".join(lines[number - 1].split("\t")[:3]) and not lines[number - 1].startswith("species\t")
    }
    cited = reports.rows(
        r"""select regexp_extract(location, 'line (\d+)', 1)::int from (
            select location, table_name from report_cells union select location, table_name from quality_flags
        ) where table_name = 'naei_2000_pocp' and location like 'line%'"""
    )
    assert {lines[number - 1].strip() for number in body - {number for (number,) in cited}} == {
        "methylethyl)benzene",
        "methanoindene",
        "anhydride",
    }


def test_determined_pocps_agree_with_the_cml_copy(example):
    with shared("scales/cml_pocp_high_nox.csv").open(encoding="utf-8") as file:
        cml = {row["CAS_NUMBER"].lstrip("0"): 100 * float(row["VALUE"]) for row in csv.DictReader(file)}
    ours = dict(
        example.rows("select cas, value from reactivity_factors where scale = 'naei_2000' and method = 'determined'")
    )
    common = ours.keys() & cml.keys()
    assert len(common) > 80
    differing = {cas: (ours[cas], cml[cas]) for cas in common if abs(ours[cas] - cml[cas]) > 0.55}
    # For 2-butanol the report prints 44.7, in a line that is not damaged.
    assert differing == {"78-92-2": (44.7, approx(40))}


def test_kerosene_cannot_close_and_is_quarantined(reports):
    assert reports.value("select status from profiles where profile_id = 'naei_2000:kerosene'") == "quarantined"
    assert (
        reports.value("select count(mass_fraction) from profile_species where profile_id = 'naei_2000:kerosene'") == 0
    )
    assert "99.99" in reports.value("select message from quality_flags where code = 'printed_total'")
    censored = "select distinct reported_pct, upper_limit_pct from profile_cells where printed = '< 0.005'"
    assert reports.rows(censored) == [(None, 0.005)]
