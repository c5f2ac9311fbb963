"""The benchmark's invented documents and their score. Typesetting them is left to the benchmark."""

import pytest

from benchmarks.documents.content import Cell, Table
from benchmarks.documents.design import designs
from benchmarks.documents.score import Reading, judged


def test_no_style_is_in_both_sets():
    tuning, held_out = ({(one.kind, one.rules, one.typesetter) for one in designs(side)} for side in (False, True))
    assert tuning
    assert held_out
    assert not tuning & held_out


def test_a_table_is_expected_as_vocflow_prints_one():
    head = [[Cell("Species", down=2), Cell("Paint", 2), None], [None, Cell("Mean"), Cell("SD<sup>a</sup>")]]
    body = [[Cell("C<sub>2</sub>H<sub>6</sub>"), Cell("1.5 × 10<sup>-3</sup>"), Cell("2")]]
    assert Table(head, body).expected() == [["Species", "Paint Mean", "Paint SD"], ["C2H6", "1.5e-3", "2"]]


@pytest.mark.parametrize(
    ("row", "has_doubts", "outcome"),
    [(None, False, "right"), (0, False, "silent in the header"), (1, False, "silent in the body"), (1, True, "warned")],
)
def test_one_wrong_cell_spoils_its_table(row, has_doubts, outcome):
    design = designs(is_held_out=False)[0]
    tables = [table.expected() for table in design.tables]
    if row is not None:
        tables[0][row][0] = "misread"
    result = judged(design, [Reading(rows, has_doubts) for rows in tables])
    assert (result.outcomes[0], result.score.f1 == 1) == (outcome, row is None)
