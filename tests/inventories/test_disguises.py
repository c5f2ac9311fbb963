"""However a known inventory is disguised, it gives its true total or is refused."""

import random

import pytest
from hypothesis import HealthCheck, event, given, settings
from hypothesis import strategies as st

from vocflow.errors import InputError

# The same five sources in each scheme. The first two share a parent, and the last is a memo item.
SCHEMES = [
    ("2D3", ["2D3d", "2D3h", "1A3bi", "3B1a", "1A3di(i)"]),
    ("3", ["3A", "3D", "1A3b", "4B", "1C2"]),
    ("2D", ["2.D.3", "2.D.1", "1.A.3.b", "3.A.2", "1.A.3.d.i"]),
    ("06", ["0601", "0604", "0701", "1005", "080404"]),
    ("3", ["3 A 1", "3 D 1", "1 A 3 b i", "4 B 1 a", "1 A 3 d i (i)"]),
]
NAMES = ["Solvents in paint", "Other solvent use", "Road transport", "Manure management", "International bunkers"]
HEADERS = {
    "country": ["country", "ISO3", "Party", "geo", "col_a"],
    "year": ["year", "Jahr", "TIME_PERIOD", "col_b"],
    "sector": ["sector", "Code", "Category", "col_c"],
    "source": ["source", "Description", "sector_name"],
    "pollutant": ["pollutant", "Pollutant_name", "Substance", "col_d"],
    "scenario": ["scenario", "run", "version"],
    "unit": ["unit", "Units", "col_e"],
    "emission": ["emission", "Value", "OBS_VALUE", "col_f"],
}
EXTRAS = ("pollutant", "country", "group", "scenario", "parent", "sisters", "total")


def disguised(seed, extras, scheme, headers):
    chance = random.Random(seed)
    parent, codes = scheme
    years, countries = (2019, 2020), ["FRA", "DEU"][: 1 + bool({"country", "group"} & extras)]
    values = {
        (place, year): [chance.randrange(10**4, 10**6) for _ in range(6)] for place in countries for year in years
    }
    truth = {year: (sum(values["FRA", year]) - values["FRA", year][4]) / 100 for year in years}
    if "group" in extras:
        group = chance.choice(["World", "EU27", "West"])
        values |= {
            (group, year): [*map(sum, zip(*(values[one, year] for one in countries), strict=True))] for year in years
        }
    rows, national = [], chance.choice(["Total", "NATIONAL TOTAL", "ALL", "X0"])
    for (country, year), cells in values.items():
        listed = [*zip(codes, NAMES, cells, strict=False), (codes[0], "Solvents in varnish", cells[5])]
        listed += [(parent, "Solvent use", cells[0] + cells[1] + cells[5])] * ("parent" in extras)
        listed += [(codes[0], "Coatings", cells[0] + cells[5])] * ("sisters" in extras)
        listed += [(national, "", sum(cells) - cells[4])] * ("total" in extras)
        for code, name, hundredths in listed:
            row = dict(
                zip(HEADERS, (country, year, code, name, "NMVOC", "reported", "t", hundredths / 100), strict=True)
            )
            rows.append(row)
            rows += [row | {"pollutant": "NOx", "emission": 7.5}] * ("pollutant" in extras)
            rows += [row | {"scenario": chance.choice(["WAM", "high"]), "emission": 3.5}] * ("scenario" in extras)
    chance.shuffle(rows)
    order = chance.sample(list(HEADERS), len(HEADERS))
    lines = [[headers[name] for name in order], *([str(row[name]) for name in order] for row in rows)]
    return "\n".join(map(",".join, lines)), truth


@pytest.mark.slow
def test_the_result_is_the_true_total_or_a_refusal(read):
    outcomes = []

    def answered(content):
        """Only arithmetic shows Coatings to be a subtotal, so the reader has to ask."""
        try:
            return read(content)
        except InputError as error:
            if not error.problem.startswith('"Coatings" may be a total'):
                raise
        return read(content, "totals: [Coatings]")

    @settings(max_examples=150, suppress_health_check=list(HealthCheck))
    @given(
        st.integers(0, 10**6),
        st.sets(st.sampled_from(EXTRAS)),
        st.sampled_from(SCHEMES),
        st.fixed_dictionaries({name: st.sampled_from(spellings) for name, spellings in HEADERS.items()}),
    )
    def check(seed, extras, scheme, headers):
        content, truth = disguised(seed, extras, scheme, headers)
        try:
            counted = answered(content).inventory.filter("in_total")
        except InputError as error:
            event(error.problem[:40])
            outcomes.append(False)
            return
        outcomes.append(True)
        assert set(counted["country"]) <= {"FRA", "DEU"}
        assert {year: round(counted.filter(country="FRA", year=year)["emission_t"].sum(), 2) for year in truth} == truth

    check()
    # Refusing everything would pass the rest.
    assert sum(outcomes) > 0.7 * len(outcomes)
