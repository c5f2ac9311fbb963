import csv

import pytest

from vocflow.extract.wrapping import NAME_ENDINGS, completes_a_name, is_no_name

ENDINGS = list(csv.DictReader(NAME_ENDINGS.read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize("row", ENDINGS, ids=lambda row: row["ending"])
def test_each_declared_ending_ends_its_example_and_the_example_is_a_name(row):
    assert row["kind"] in ("word", "suffix", "phrase", "qualifier")
    end = " ".join(row["example"].split()[-len(row["ending"].split()) :])
    assert is_no_name(end)
    assert completes_a_name(end) == (row["kind"] in ("word", "suffix"))
    assert not is_no_name(row["example"])


@pytest.mark.parametrize("text", ["monobutyl ether acetate", "acetate (mixed isomers)", "(technical grade)"])
def test_endings_may_follow_each_other(text):
    assert is_no_name(text)
