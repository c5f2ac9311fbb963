"""Known profiles, written out in every basis, shape and format, come back with no edit and no doubt."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.documents import WRITERS
from tests.drafting.adding import add

# The registry's name, a printed one, its group and its name within that, the molar mass, and the carbon atoms.
COMPOUNDS = [
    ("ethane", "Ethane", "Alkanes", "ethane", 30.070, 2),
    ("butane", "n-Butane", "Alkanes", "n-butane", 58.124, 4),
    ("2-methylbutane", "Isopentane", "Alkanes", "isopentane", 72.151, 5),
    ("ethylene", "Ethene", "Alkenes", "ethene", 28.054, 2),
    ("propylene", "Propene", "Alkenes", "propene", 42.081, 3),
    ("benzene", "Benzene", "Aromatics", "benzene", 78.114, 6),
    ("toluene", "Toluene", "Aromatics", "toluene", 92.141, 7),
    ("methanol", "Methanol", "Alcohols", "methyl", 32.042, 1),
    ("ethanol", "Ethyl alcohol", "Alcohols", "ethyl", 46.069, 2),
    ("ethyl acetate", "Ethyl acetate", "Acetates", "ethyl", 88.106, 4),
    ("butyl acetate", "n-Butyl acetate", "Acetates", "n-butyl", 116.160, 6),
    ("formaldehyde", "Formaldehyde", "Aldehydes", "formaldehyde", 30.026, 1),
    ("acetaldehyde", "Acetaldehyde", "Aldehydes", "ethanal", 44.053, 2),
]
# How each is printed, its basis, and what the numbers add up to if they must.
UNITS = [
    *((text, "mass", 100) for text in ("wt %", "% w/w", "% by mass", "weight percent", "Gew.-%")),
    ("mass fraction", "mass", 1),
    *((text, "moles", 100) for text in ("mol %", "vol %", "% v/v", "mole percent")),
    ("mole fraction", "moles", 1),
    *((text, "carbon", 100) for text in ("ppbC %", "% of carbon", "%C")),
    *((text, "mass", None) for text in ("g/kg", "mg km-1", "µg/m³", "mg/MJ", "t/yr", "lb/ton")),
    *((text, "moles", None) for text in ("ppbv", "ppm", "mmol/mol CO", "nmol/mol")),
    *((text, "carbon", None) for text in ("ppbC", "mg C/km")),
]
SOURCES = ["Bakery", "Euro 5", "Stove B", "Harbour", "No catalyst", "Site 2"]
NOT_NMVOC = ["Methane", "CH4", "CO2", "Carbon monoxide", "Water", "NOx", "Ammonia"]
TOTALS = ["Total", "Summe", "Sum", "Totale", "Gesamt", "Suma"]
CELLS = ["{0}", "{0}", "{0} ± {1}", "{0} ({1})", "{0} ({1}-{2})"]


@st.composite
def reports(draw):
    """A document's format and items, and the profiles that it prints."""
    random = draw(st.randoms(use_true_random=True))
    unit, basis, whole = draw(st.sampled_from(UNITS))
    shape = draw(st.sampled_from(["down", "across", "long", "parts", "groups", "tiers", "subtotals"]))
    compounds = sorted(random.sample(COMPOUNDS, random.randint(6, 10)), key=COMPOUNDS.index)
    others = random.sample(NOT_NMVOC[1:], random.choice([0, 0, 2]))
    columns, truth = {}, {}
    for source in random.sample(SOURCES, random.randint(2, 3)):
        masses = [random.choice([0, *[random.uniform(1, 30)] * 9]) for _ in compounds[2:]]
        masses = [random.uniform(1, 30), random.uniform(1, 30), *masses]
        truth[source] = {one[0]: 100 * mass / sum(masses) for one, mass in zip(compounds, masses, strict=True) if mass}
        counted = [
            mass * {"mass": 1, "moles": 1 / one[4], "carbon": one[5] / one[4]}[basis]
            for one, mass in zip(compounds, masses, strict=True)
        ]
        counted += [random.uniform(0.1, 1) * sum(counted) for _ in others]
        scale = (whole or random.choice([7.7, 100, 340])) / sum(counted)
        columns[source] = [scale * value for value in counted]

    form, nothing = random.choice(CELLS), random.choice(["n.d.", "ND", "BDL", "-", "", "<LOD"])
    form, digits = "{0}" if shape == "tiers" else form, 7 if whole == 1 else 5
    mark = random.choice([".", ".", ","])

    def cell(value, form=form):
        numbers = (f"{one:.{digits}f}".replace(".", mark) for one in (value, value / 3, value * 2))
        return form.format(*numbers) if value else nothing

    is_in_header = random.random() < 0.5 and shape != "across"
    caption = "Composition of the exhaust" + ("" if is_in_header else f" ({unit})")
    suffix = f" ({unit})" * is_in_header
    names = [one[1] for one in compounds] + others
    rows = [[name, *(cell(values[at]) for values in columns.values())] for at, name in enumerate(names)]
    total = [[random.choice(TOTALS), *(cell(sum(values), "{0}") for values in columns.values())]] * random.randint(0, 1)
    header = ["Compound", *(source + suffix for source in columns)]
    tables = [[header, *rows, *total]]
    if shape == "across":
        tables = [[list(row) for row in zip(["Source", *columns], *rows, *total, strict=True)]]
    elif shape == "long":
        body = [[source, row[0], row[at]] for at, source in enumerate(columns, start=1) for row in rows + total]
        tables = [[["Sample", "Species", "Value" + suffix], *(row for row in body if row[2])]]
    elif shape == "parts":
        tables = [[header, *rows[:3]], [header, *rows[3:], *total]]
    elif shape == "groups":
        groups = [one[2] for one in compounds] + ["Inorganic"] * len(others)
        short = [one[3] for one in compounds] + others
        body = [[groups[at] * (groups.index(groups[at]) == at), short[at], *row[1:]] for at, row in enumerate(rows)]
        tables = [[["Group", *header], *body, *([row[0], "", *row[1:]] for row in total)]]
    elif shape == "tiers":
        titles = ["", "", *(text for source in columns for text in (source + suffix, None, None))]
        weights = [f"{one[4]:.1f}".replace(".", mark) for one in compounds] + [""] * len(others)
        body = [
            [name, weights[at], *(text for one in columns.values() for text in (cell(one[at]), cell(one[at] / 4), "7"))]
            for at, name in enumerate(names)
        ]
        tables = [[titles, ["Compound", "MW", *["Mean", "SD", "n"] * len(columns)], *body]]
    elif shape == "subtotals":
        body = []
        for group in dict.fromkeys(one[2] for one in compounds):
            own = [at for at, one in enumerate(compounds) if one[2] == group]
            sums = [cell(sum(values[at] for at in own), "{0}") for values in columns.values()]
            body += [*(rows[at] for at in own), [f"Total {group.lower()}", *sums]]
        tables = [[header, *body, *rows[len(compounds) :], *total]]
    labels = ["Table 4"] if len(tables) == 1 else ["Table 4a", "Table 4b"]
    items = [item for label, table in zip(labels, tables, strict=True) for item in (f"{label}. {caption}", table)]
    return draw(st.sampled_from(list(WRITERS))), items, truth


@pytest.mark.slow
@settings(suppress_health_check=list(HealthCheck))
@given(reports())
def test_a_written_profile_comes_back(report):
    extension, items, truth = report
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"survey.{extension}")
        WRITERS[extension](path, items)
        added = add(Path(folder), path)
    assert added.profiles == {source: approx(shares, abs=0.01) for source, shares in truth.items()}
    assert not added.doubts
