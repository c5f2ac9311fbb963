"""A known inventory, written in a random layout. Some of its sources equal the sum of others by chance."""

import csv
import io
import random
from collections import Counter
from dataclasses import dataclass

import pytest
import yaml
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.inventories.test_official_formats import workbook
from vocflow.errors import InputError

GROUPS = {
    "Works": ("Paint", "Ink", "Glue", "Wax"),
    "Traffic": ("Cars", "Vans", "Mopeds"),
    "Homes": ("Stoves", "Sprays"),
}
CODES = {"Works": "2D3d", "Traffic": "1A3bi", "Homes": "1A4bi"}
YEARS, REGIONS = (2019, 2020), ("North", "South")
OTHERS = ("NOx", "Carbon monoxide", "BC", "SO₂")


@dataclass(frozen=True)
class Style:
    levels: str
    years: str
    pollutants: str
    regions: str
    has_total: bool
    has_chance_sum: bool
    unit: str
    is_workbook: bool


STYLES = st.builds(
    Style,
    st.sampled_from(["codes", "coded subtotals", "columns", "indent", "named below", "plain above", "flat"]),
    st.sampled_from(["column", "header", "sectors across", "fiscal"]),
    st.sampled_from(["none", "column", "title", "sheet"]),
    st.sampled_from(["none", "column"]),
    st.booleans(),
    st.booleans(),
    st.sampled_from(["t", "kt", "kg"]),
    st.booleans(),
)


def invented(chance, regions, has_chance_sum):
    """Hundredths of the unit, by region, year and source."""
    masses = {}
    for place in ((region, year) for region in regions for year in YEARS):
        own = {name: chance.randrange(10**3, 10**6) for names in GROUPS.values() for name in names}
        masses[place] = own | ({"Cars": own["Vans"] + own["Mopeds"]} if has_chance_sum else {})
    return masses


def listed(style):
    """Each row's labels with the sources that it holds, and what the layout says of them."""
    rows, layout = [], {"sector": {"column": "Sector"}}
    for group, names in GROUPS.items():
        labels = {
            "codes": ([], [CODES[group]], []),
            "coded subtotals": ([[CODES[group], ""]], [CODES[group]], []),
            "columns": ([[group, ""]], [group], []),
            "indent": ([[group]], [], []),
            "named below": ([], [], [[f"Total {group.lower()}"]]),
            "plain above": ([[group]], [], []),
            "flat": ([], [], []),
        }
        above, wider, below = labels[style.levels]
        rows += [(one, names) for one in above]
        rows += [([*wider, "  " * (style.levels == "indent") + name], (name,)) for name in names]
        rows += [(one, names) for one in below]
    width = len(rows[-1][0])
    layout |= {"source": {"column": "Source"}} if width == 2 else {}
    layout |= {"levels": style.levels} if style.levels in ("columns", "indent") else {}
    if style.levels in ("named below", "plain above"):
        layout["subtotals"] = [one[0] for one, names in rows if len(names) > 1]
    every = [name for names in GROUPS.values() for name in names]
    return rows + [(["Total", *[""] * (width - 1)], every)] * style.has_total, layout


def table(style, masses, regions):
    rows, layout = listed(style)
    labels, places = ["Sector", "Source"][: len(rows[0][0])], ["Region"] * (len(regions) > 1)
    layout |= {"region": {"column": "Region"}} if places else {}

    def mass(region, year, names):
        return sum(masses[region, year][name] for name in names) / 100

    if style.years == "sectors across" and len(labels) == 1 and style.levels != "indent":
        header = [*places, "Year", *(one[0] for one, _ in rows)]
        body = [[*[at][: len(places)], year, *(mass(at, year, names) for _, names in rows)] for at, year in masses]
        return header, body, layout | {"sector": "header", "year": {"column": "Year"}}
    if style.years == "column":
        body = [[*[at][: len(places)], year, *one, mass(at, year, names)] for at, year in masses for one, names in rows]
        return [*places, "Year", *labels, "Value"], body, layout | {"year": {"column": "Year"}, "values": "Value"}
    years = [f"{year - 1}/{year % 100}" if style.years == "fiscal" else year for year in YEARS]
    body = [
        [*[at][: len(places)], *one, *(mass(at, year, names) for year in YEARS)]
        for at in regions
        for one, names in rows
    ]
    return [*places, *labels, *years], body, layout | {"year": "header", "fiscal_year": "last"}


def written(style, chance):
    """The file's content, its layout, and its true tonnes by year."""
    regions = REGIONS[: 1 + (style.regions == "column")]
    masses = invented(chance, regions, style.has_chance_sum)
    header, body, layout = table(style, masses, regions)
    other, (_, other_body, _) = chance.choice(OTHERS), table(style, invented(chance, regions, False), regions)
    blocks = chance.sample([("NMVOC", body), (other, other_body)], 2)
    sheets = {"Data": [[f"Emissions ({style.unit})"], header, *body]}
    layout |= {"unit": "title", "header": str(header[0])}
    if style.pollutants == "column":
        sheets["Data"][1:] = [[*header, "Pollutant"], *([*row, name] for name, rows in blocks for row in rows)]
        layout["pollutant"] = {"column": "Pollutant"}
    elif style.pollutants == "sheet" and style.is_workbook:
        sheets = {name: [[f"Emissions ({style.unit})"], header, *rows] for name, rows in blocks}
        layout["pollutant"] = "sheet"
    elif style.pollutants != "none":
        sheets = {"Data": [row for name, rows in blocks for row in ([f"{name} ({style.unit})"], header, *rows, [])]}
        layout["pollutant"] = "title"
    truth = Counter()
    for (_, year), own in masses.items():
        truth[year] += sum(own.values()) / 100 * {"t": 1, "kt": 1000, "kg": 0.001}[style.unit]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(next(iter(sheets.values())))
    return workbook(sheets) if style.is_workbook else text.getvalue(), yaml.safe_dump(layout), truth


@pytest.mark.slow
def test_it_reads_exactly_with_its_layout_and_exactly_or_not_at_all_without(read):
    outcomes = []

    def by_year(loaded):
        return dict(loaded.inventory.filter("in_total").select("year", "emission_t").group_by("year").sum().rows())

    @settings(max_examples=120, suppress_health_check=list(HealthCheck))
    @given(STYLES, st.integers(0, 10**6))
    def check(style, seed):
        content, layout, truth = written(style, random.Random(seed))
        declared = read(content, layout=layout)
        assert by_year(declared) == pytest.approx(truth, rel=1e-12)
        assert declared.printed_totals["printed_t"].to_list() == pytest.approx(
            declared.printed_totals["summed_t"].to_list()
        )
        try:
            drafted = read(content, "fiscal_year: last")
        except InputError:
            outcomes.append(style.has_chance_sum or style.levels in ("named below", "plain above"))
        else:
            assert by_year(drafted) == pytest.approx(truth, rel=1e-12)
            outcomes.append(True)

    check()
    # Refusing everything would pass the rest. Only an unmarked sum is a reason to ask.
    assert all(outcomes)
