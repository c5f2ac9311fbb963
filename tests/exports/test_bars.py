"""The report's stacked bars, read back as a reader would: against the axes."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

from vocflow.exports.report.bars import bars_as_svg, stacked_bars


def chart_of(*rows):
    return stacked_bars([dict(zip(("year", "name", "tonnes"), row, strict=True)) for row in rows])


def read_back(chart):
    """Each bar's year and name, and the kilotonnes at its two ends."""
    heights, labels = zip(*reversed(chart["ticks"]), strict=True)
    kilotonnes = [float(label.replace(",", "")) for label in labels]
    years, names = dict(chart["years"]), {colour: name for name, colour in chart["legend"]}
    return [
        (years[x], names[colour], approx(list(np.interp(ends, heights, kilotonnes)), abs=0.01))
        for x, *ends, colour in chart["bars"]
    ]


def test_bars_stack_up_from_zero_with_the_largest_group_first_and_negative_ones_down():
    chart = chart_of(
        *[(2000, "small", 500), (2000, "large", 3000), (2000, "sink", -1000), (2000, "none", 0)],
        *[(2002, "large", 1500), (2002, "large", 500), (2002, "small", -250), (2002, "sink", -750)],
    )
    chart["legend"].append(("nothing", chart["bars"][3][-1]))
    assert read_back(chart) == [
        *[(2000, "large", [0, 3]), (2000, "sink", [0, -1]), (2000, "small", [3, 3.5]), (2000, "nothing", [3.5, 3.5])],
        *[(2002, "large", [0, 2]), (2002, "sink", [0, -0.75]), (2002, "small", [-0.75, -1])],
    ]
    assert [name for name, _ in chart["legend"]] == ["large", "sink", "small", "nothing"]


def test_groups_past_the_ninth_are_drawn_as_one():
    chart = chart_of(*((2000, f"group {size}", 1000 * size) for size in range(1, 12)))
    assert read_back(chart)[-2:] == [(2000, "group 3", [60, 63]), (2000, "all others", [63, 66])]


def test_the_years_share_the_plots_width_and_their_bars_do_not_touch():
    chart = chart_of((2000, "a", 1000), (2003, "a", 2000))
    left, right, bottom = (chart["box"][side] for side in ("left", "right", "bottom"))
    assert chart["years"] == [(approx(left + (right - left) * (at + 0.5) / 4), 2000 + at) for at in range(4)]
    assert 0.5 < chart["bar_width"] / ((right - left) / 4) < 1
    assert chart["ticks"][0][0] == bottom > chart["ticks"][-1][0] > 0


@pytest.mark.parametrize(
    ("tonnes", "labels"),
    [
        (0, "0 1"),
        (6000, "0 1 2 3 4 5 6"),
        (6500, "0 2 4 6 8"),
        (130, "0 0.05 0.1 0.15"),
        (-31_000, "-40 -30 -20 -10 0"),
        (2_600_000, "0 500 1,000 1,500 2,000 2,500 3,000"),
    ],
)
def test_the_axis_runs_from_zero_in_round_steps_of_at_least_a_sixth(tonnes, labels):
    assert [label for _, label in chart_of((2000, "a", tonnes))["ticks"]] == labels.split()


@pytest.mark.parametrize(("last", "step"), [(2006, 1), (2007, 2), (2020, 5), (2040, 10)])
def test_about_seven_round_years_are_named(last, step):
    assert [year for _, year in chart_of((2000, "a", 1), (last, "a", 1))["years"]] == list(range(2000, last + 1, step))


def test_the_drawing_has_a_level_line_across_the_plot_beside_each_label_of_the_axis():
    chart = chart_of((2000, "a", 3000), (2000, "b", -2000))
    svg = ElementTree.fromstring(bars_as_svg(chart))
    _, _, width, height = map(float, svg.get("viewBox").split())
    left, right, bottom = (chart["box"][side] for side in ("left", "right", "bottom"))
    assert chart["ticks"][0][0] == bottom > chart["ticks"][-1][0] > 0
    assert right < width

    # The drawing's heights are measured upwards.
    lines = [list(map(float, re.findall(r"[\d.]+", one.get("d")))) for one in svg.iter("path")][:6]
    assert lines == [approx([left, height - y, right, height - y]) for y, _ in chart["ticks"]]
    unit, *labels, year = ((one.text, float(one.get("x")), float(one.get("y"))) for one in svg.iter("text"))
    assert [text for text, _, _ in labels] == ["-2", "-1", "0", "1", "2", "3"]
    assert all(0 < x < left - 8 and 0 < line[1] - y < 8 for (_, x, y), line in zip(labels, lines, strict=True))
    assert 0 < year[2] < labels[0][2] < labels[-1][2] < unit[2] < height
