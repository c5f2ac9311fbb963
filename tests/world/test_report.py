"""The report's figures, for Germany's own inventory of 2020 and for the countries side by side."""

import html
import re
import shutil

import duckdb
import pytest

from tests.world.comparing import close_to
from tests.world.ledger import CO2_PER_CARBON, species_rows, summed, where
from vocflow.analysis.series import Series
from vocflow.analysis.uncertainty import Simulation
from vocflow.exports.report.bars import stacked_bars
from vocflow.exports.report.countries import read_comparison
from vocflow.exports.report.current import renew_report
from vocflow.exports.report.figures import read_figures, read_flags
from vocflow.exports.report.page import write_report
from vocflow.settings import Spreads
from vocflow.warehouse.releases import Releases

MEASURES = "emission_t ethylene_eq_t carbon_t"
GERMANY = where(species_rows(), dataset="national", country="DE", in_total=True)
LATEST = where(GERMANY, year=2020)


@pytest.fixture
def figures(warehouse):
    return read_figures(warehouse, Series("national", "DE", 2020))


@pytest.fixture
def page(out):
    def text(sandbox, **chosen):
        """The words of the page, with a bar after each cell of a table."""
        write_report(sandbox.project, out, **chosen)
        marked = re.sub(r"</t[dh]>", " | ", out.read_text(encoding="utf-8"))
        return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", marked)).split())

    return text


def largest(rows, by, measure):
    return sorted(summed(rows, by, measure), key=lambda row: -row[measure])


def picked(rows, names):
    return [{name: row[name] for name in names.split()} for row in rows]


def test_the_headlines_are_the_first_and_last_years_totals(figures, warehouse):
    years = summed(GERMANY, "year", MEASURES)
    assert [figures["first"], figures["last"]] == close_to(years)
    earlier = read_figures(warehouse, Series("national", "DE", 2019))
    assert (earlier["last"], earlier["balances"]) == (close_to(years[0]), [])


def test_the_twelve_leading_species_are_listed_by_mass_and_by_ozone(figures):
    for name, measure in (("top_by_mass", "emission_t"), ("top_by_ozone", "ethylene_eq_t")):
        assert picked(figures[name], f"species {measure}") == close_to(largest(LATEST, "species", measure)[:12])


def test_coverage_and_the_sources_with_no_profile_are_those_of_the_year(figures):
    assigned = {name: row["emission_t"] for name, row in figures["assignments"].items()}
    assert assigned == close_to(
        {"direct": 180 + 320 + 400, "proxy": 70 + 320, "assumed": 40 - 20, "unassigned": 80 + 60}
    )
    assert figures["bases"]["surrogate"]["emission_t"] == close_to(70 * 0.3)
    assert [(row["source"], row["emission_t"]) for row in figures["unassigned"]] == close_to(
        [("Aerosols", 80), ("Landfill", 60)]
    )


def test_carbon_is_that_of_the_national_total(figures):
    carbon = sum(row["carbon_t"] for row in LATEST)
    assert figures["carbon"] == close_to({"indirect_co2_t": carbon * CO2_PER_CARBON, "generic_carbon_t": 1450 * 0.3883})
    reportable = sum(row["indirect_co2_t"] * row["reportable_fraction"] for row in LATEST)
    assert figures["reportable"]["reportable_co2_t"] == close_to(reportable)
    assert [row["system"] for row in figures["balances"]] == ["2D3d: Joinery"]


def test_a_release_from_before_reportable_co2_has_no_such_figure(world, out):
    with duckdb.connect(shutil.copy(world.project.warehouse, out)) as connection:
        connection.execute("""create or replace view indirect_co2 as select 1 as emission_t;
            create table another as select 1 as reportable_co2_t""")
        assert read_figures(connection, Series("plant", None, 2019))["reportable"] is None


def test_the_trends_are_by_named_sector_and_by_family(figures):
    tonnes = {
        2019: {"Public power": 200, "Road transport": 400, "Solvents": 1000, "Waste": 50},
        2020: {"Public power": 180, "Road transport": 430, "Solvents": 800, "Waste": 60, "Industry": -20},
    }
    sectors = [{"year": year, "name": name, "tonnes": one} for year in tonnes for name, one in tonnes[year].items()]
    families = [{"year": row["year"], "name": row["family"] or "other", "tonnes": row["emission_t"]} for row in GERMANY]
    assert figures["trends"] == {"sector": stacked_bars(sectors), "family": close_to(stacked_bars(families), 1e-3)}


def test_a_snap_sector_is_named_for_its_first_level_and_an_unknown_one_keeps_its_code(warehouse):
    warehouse.execute("""create temporary table inventory as select * replace (
        null::varchar as gnfr, if(sector = '2D3d', '060108', 'Ours') as sector) from inventory""")
    ((name,),) = warehouse.sql("select name from sectors where scheme = 'SNAP' and sector = '06'").fetchall()
    legend = read_figures(warehouse, Series("plant", None, 2019))["trends"]["sector"]["legend"]
    assert [label for label, _ in legend] == [name, "Ours"]


def test_corrections_and_sources_are_listed(figures, warehouse):
    assert {one["origin"] for one in figures["corrections"]} == {"declared"}
    assert len(figures["corrections"]) + figures["rule_corrections"]["count"] == len(warehouse.table("corrections"))
    assert figures["rule_corrections"]["count"] < len(figures["corrections"])
    assert (figures["uses_speciate"], read_figures(warehouse, Series("plant", None, 2019))["uses_speciate"]) == (
        True,
        False,
    )


def test_flags_on_other_inventories_files_are_left_out_and_a_hundred_of_a_kind_are_shown(warehouse):
    def unassigned(dataset):
        (kind,) = (one for one in read_flags(warehouse, dataset)[True] if one["code"] == "unassigned_source")
        return kind["count"], [one["subject"] for one in kind["found"]]

    assert unassigned("europe") == (2, ["DE E_Solvents", "PL E_Solvents"])
    assert "table_mismatch" in [one["code"] for one in read_flags(warehouse, "europe")[False]]
    warehouse.execute("create temporary table quality_flags as select quality_flags.* from quality_flags, range(17)")
    count, shown = unassigned(None)
    assert (count, len(shown)) == (6 * 17, 100)


@pytest.mark.parametrize(
    ("dataset", "year", "expected"),
    [
        # With the shares of the mass that have a profile, and that the country's own figures split.
        (None, None, [("national", "FR", 2020, 1, 0), ("europe", "DE", 2021, 0.9, 1), ("europe", "PL", 2021, 0.92, 0)]),
        # Of Germany's two datasets, that with more rows.
        (
            None,
            2020,
            [
                ("national", "FR", 2020, 1, 0),
                ("national", "DE", 2020, 1310 / 1450, 0),
                ("europe", "PL", 2020, 800 / 830, 0),
            ],
        ),
        ("europe", 2020, [("europe", "DE", 2020, 0.9, 1), ("europe", "PL", 2020, 800 / 830, 0)]),
        (None, 2019, [("national", "FR", 2019, 1, 0), ("national", "DE", 2019, 1480 / 1650, 0)]),
    ],
)
def test_each_country_is_compared_once_in_its_latest_year(warehouse, dataset, year, expected):
    comparison = read_comparison(warehouse, dataset, year)
    found = picked(comparison["countries"], "dataset country year profiled_fraction own_fraction")
    assert [tuple(row.values()) for row in found] == close_to(expected)
    for row in comparison["countries"]:
        own = where(species_rows(), in_total=True, **picked([row], "dataset country year")[0])
        assert picked([row], "emission_t ethylene_eq_t") == close_to(summed(own, "", "emission_t ethylene_eq_t"))
        assert row["leading"] == [one["species"] for one in largest(own, "species", "emission_t")[:3]]
        families = {one["family"] or "other": one["emission_t"] / row["emission_t"] for one in summed(own, "family")}
        shares = {name: share for name, _, share in row["families"] if share > 1e-12}
        assert (shares, min(one[2] for one in row["families"]) >= 0) == (close_to(families), True)


def test_of_a_countrys_datasets_that_are_alike_the_first_by_name_is_compared_and_zeros_do_not_count(warehouse):
    warehouse.execute("""create temporary table inventory as from inventory where dataset = 'europe'
        union all select * replace ('DE' as country, 2021 as year, if(input_row = 2, 0.5, 0) as emission_t)
        from inventory where dataset = 'plant'""")
    assert [row["dataset"] for row in read_comparison(warehouse, None, None)["countries"]] == ["europe"] * 2


def test_an_inventory_with_no_country_is_not_a_second_country(warehouse):
    warehouse.execute("create temporary table inventory as from inventory where country is null or country = 'FR'")
    assert read_comparison(warehouse, None, None) is None


def test_the_nine_largest_families_have_colours_and_the_rest_share_one(warehouse):
    warehouse.execute(
        "create temporary table species_totals as select * replace (species as family) from species_totals"
    )
    comparison = read_comparison(warehouse, "national", 2020)
    rows = where(species_rows(), dataset="national", year=2020, in_total=True)
    named = [row["species"] for row in largest(rows, "species", "emission_t")[:9]]
    assert [name for name, _ in comparison["legend"]] == [*named, "all others"]
    assert len({colour for _, colour in comparison["legend"]}) == 10
    rest = sum(row["emission_t"] for row in LATEST if row["species"] not in named)
    assert comparison["countries"][1]["families"][-1][2] == close_to(rest / 1450)


def test_only_countries_with_a_total_above_zero_are_compared(warehouse, edge_cases):
    assert read_comparison(warehouse, "plant", None) is read_comparison(edge_cases, "dates", 1989) is None
    countries = read_comparison(edge_cases, "founded", None)["countries"]
    assert [(row["country"], row["year"]) for row in countries] == [
        *[("RANKED", 2005), ("RECIPES", 2005), ("HALF", 2004), ("RATED", 2005), ("BORROWED", 2005), ("REPORTED", 2005)]
    ]


def test_the_page_gives_kilotonnes_and_per_cent(page, world, example):
    text = page(world, dataset="national", country="FR")
    # 3,390 t after 4,000 t, of which 2,500 t are ethanol, which is assumed.
    # The fall is exactly 15.25 %, so the order of the sum decides how it is rounded.
    assert re.search("NMVOC emitted 3.4 kt −15.[23] % since 2019", text)
    assert "Mass with a profile 100.0 % 73.7 % rests on assumed shares" in text
    assert "ethanol | | 2.5 | 73.7 % | isoprene | | 0.3 | 8.8 % | 3-hexyne | | 0.18 | 5.3 % |" in text
    assert "From 1,000 random draws" in text
    assert "There is no earlier release" in text
    assert "built-in example" not in text
    assert "This is the built-in example" in page(example)
    assert "NMVOC emitted 1.0 kt" in page(world, country="DE", dataset="europe", year=2020)


def test_the_pages_intervals_are_of_a_thousand_draws_with_the_seed_zero(page, world, warehouse):
    total = Simulation(warehouse, Series("national", "FR", 2020), Spreads(), 1000, 0).intervals()[0]
    row = f"High | NMVOC | 3.4 | {total.low_t / 1000:.1f} | {total.high_t / 1000:.1f} |"
    assert row in page(world, dataset="national", country="FR")


def test_the_page_of_several_countries_has_a_row_for_each(page, world):
    # Poland's 650 t: 390 t of paint with a mean POCP of 56.38, 208 t of spray with 26.37, and 52 t with 51.3.
    assert "Poland PL | 2021 | 0.65 | 0.3 | 46 | | toluene, 2-methylpropane, ethanol | 92.0 % | 0.0 % |" in page(world)


def test_the_page_gives_this_totals_changes_since_the_release_before(page, revised, world):
    first = world.value("select release_id from warehouse_info")
    text = page(revised, dataset="factory")
    assert f"Compared with release {first}" in text
    assert "From factors | 2019 | NMVOC | 0.017 | 0.022 | +0.005 | 0 | 0 | 2019 | Ozone potential |" in text
    assert re.findall(r"(20\d\d) \| Ozone potential", page(revised, dataset="national", country="DE")) == [
        "2020",
        "2019",
    ]
    assert re.findall(r"(20\d\d) \| Ozone potential", page(revised, dataset="national", country="FR")) == [
        "2020",
        "2019",
    ]
    assert "no earlier release" in page(revised, dataset="plant", release_id=first)


def test_the_report_is_written_again_only_if_it_is_not_of_the_published_release(world, cold):
    shutil.copytree(world.project.output_folder, cold.project.output_folder, ignore=shutil.ignore_patterns("staging"))
    releases = Releases(cold.project)
    releases.make_current(releases.latest())
    cold.project.report.write_text("An earlier report")
    assert renew_report(cold.project) == []
    marked = cold.project.report.read_bytes().replace(b"3 countries", b"marked")
    cold.project.report.write_bytes(marked)
    assert (renew_report(cold.project), cold.project.report.read_bytes()) == ([], marked)
    assert b"marked" in marked
    cold.project.warehouse.unlink()
    assert "No report was written" in renew_report(cold.project)[0]
    assert not cold.project.report.exists()
    assert len(renew_report(cold.project)) == 1


def test_the_page_gives_the_evidence_its_origins_and_the_largest_assumptions(page, world):
    text = page(world, dataset="national", country="FR")
    # Of 3,390 t, 90 t are cars, 200 t flue gas, 480 t named smoke and 120 t its unspeciated part.
    for words in ("measured for this source | | 2.7 %", "measured for a like source | | 20.1 %", "Ruhr | 2015 | 5.9 %"):
        assert words in text
    assert "Ethanol alone assumed:ethanol | 2H2 Distilleries | 73.7 %" in text
