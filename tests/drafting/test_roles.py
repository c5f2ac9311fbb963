"""A draft weighs the caption, the headers and the units, and says what it doubts."""

import pytest
import yaml

from tests.typesetting import tables_in
from vocflow.drafting.specs import draft_tables, spec_text


@pytest.mark.parametrize(
    ("caption", "header", "role", "doubt"),
    [
        ("Composition of the solvent", "wt %", "profile", None),
        ("Solvents at the second site", "Site B", "profile", "all that suggests a profile"),
        ("Composition of the gas", "vol %", "profile", None),
        ("Composition of the liquid fuel", "vol %", "profile", "may be of a liquid"),
        ("Composition of the gas", "%", "profile", "by mass, moles or carbon"),
        ("Coefficients of the lumped mechanism", "OH", "table", "speaks of other things"),
        ("Air at the kerb", "Mean (ppb)", "profile", None),
        ("Values for the base scenario", "g O3/g", "scale", None),
        ("Incremental reactivities in the base case", "Base", "scale", "Only the caption"),
    ],
)
def test_a_column_that_sums_to_97(cold, caption, header, role, doubt):
    path = cold.write("a.txt", f"Table 1. {caption}\n\nCompound\t{header}\nethane\t50\ntoluene\t40\nethanol\t7\n")
    text = spec_text("a", "a.txt", draft_tables(tables_in(path)[0], 1, "a"))
    assert yaml.safe_load(text)["tables"][0]["role"] == role
    assert ("# Doubt" in text) == bool(doubt)
    assert (doubt or "") in text
