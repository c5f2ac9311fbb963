import csv
import json
import math
import re
from functools import cache

from pytest import approx

import vocflow
from tests.support import CHECKOUT, shared
from vocflow.analysis.tracing import Tracer
from vocflow.warehouse.catalogue import fetch

MASS_STEPS = ("inventory", "assignment", "profile", "normalisation")


@cache
def content(label):
    path = (
        CHECKOUT / label
        if label.startswith(("raw/", "assets/"))
        else shared(label if "/" in label else f"inventories/{label}")
    )
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file)) if path.suffix == ".csv" else file.read().split("\n")


def text_at(label, location):
    """Read without vocflow's own readers."""
    if location.startswith("profile "):
        return "\n".join(content(label)).partition(f"id: {location.split()[1]}\n")[2].partition("- id:")[0]
    row, *column = map(int, re.findall(r"\d+", location))
    found = content(label)[row - 1]
    return found if isinstance(found, str) else found[column[0] - 1] if column else " ".join(found)


def test_100_random_uk_rows_multiply_back_and_cite_text_that_is_there(published):
    sql = """from (from traced_inventory where dataset like 'naei%' and year % 13 = 0 and emission_t > 0)
        qualify row_number() over (partition by profile_id order by hash(year, input_row, species_id)) <= 2
        order by hash(year, input_row, species_id) limit 100"""
    stored = """select emission_t, ethylene_eq_t from pocp_weighted_inventory where dataset = ? and year = ?
        and input_row = ? and species_id = ? and profile_id is not distinct from ?"""
    steps = set()
    with vocflow.connect(published.root) as connection:
        rows = fetch(connection, sql)
        assert len(rows) == 100
        for row in rows:
            chain = Tracer(connection).chain(row)
            key = [row[name] for name in ("dataset", "year", "input_row", "species_id", "profile_id")]
            mass = math.prod(link.factor for link in chain if link.step in MASS_STEPS)
            (pocp,) = (link.factor for link in chain if link.step == "POCP")
            assert connection.execute(stored, key).fetchall() == [approx((mass, mass * pocp), rel=1e-12)]
            for link in chain:
                steps.add(link.step)
                if link.source_file:
                    assert "".join(link.quoted.split()) in "".join(text_at(link.source_file, link.location).split()), (
                        link
                    )
    assert steps >= {*MASS_STEPS, "cell", "correction", "recipe", "surrogate", "carbon"}


def test_the_command_shows_both_cells_of_a_repeated_species(example):
    result = example.run_here("explain", "--year", 2020, "--species", "75-35-4", "--sector", "2 b", "--format", "json")
    (row,) = json.loads(result.stdout)
    assert [link["quoted"] for link in row["chain"] if link["step"] == "cell"] == ["0.141", "0.070", "52.6"]
    # Three HFCs, of 0.031, 0.001 and 0.001 %, are left out of the profile, and so is 0.349 % of a banned solvent.
    assert row["emission_t"] == approx(10_000 * 0.211 / (99.945 - 0.033 - 0.349))
    text = example.run_here("explain", "--year", 2020, "--species", "Toluene", "--source", "marine").stdout
    assert 'example_inventory.csv, row 6, column 4: "2"' in text


def test_what_cannot_be_traced_is_explained(example):
    assert 'Did you mean "toluene"?' in example.run_here("explain", "--year", 2020, "--species", "tolune").stderr
    assert "example_inventory 2020-2021" in example.run_here("explain", "--year", 1998, "--species", "toluene").stderr
