"""Maps and line charts, read back from their shapes as a reader would: against their axes and their key."""

import math
from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx
from reportlab.graphics import shapes
from reportlab.graphics.charts.lineplots import LinePlot

from vocflow.exports import line_charts
from vocflow.exports.gridded import maps
from vocflow.exports.gridded.lattice import Lattice


def of_kind(group, kind):
    return [one for one in group.contents if isinstance(one, kind)]


def assert_apart_and_on_the_page(drawing, parts):
    boxes = [one.getBounds() for one in parts]
    assert all(0 <= x0 < x1 <= drawing.width and 0 <= y0 < y1 <= drawing.height for x0, y0, x1, y1 in boxes)
    assert all(a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1] for a, b in combinations(boxes, 2))
    # Nor is much of the page empty.
    assert max(box[2] for box in boxes) > 0.9 * drawing.width
    assert min(box[1] for box in boxes) < 25 > drawing.height - max(box[3] for box in boxes)


@pytest.fixture
def draw_map(monkeypatch):
    """From tonnes by species, row and column, which are spread over two periods."""

    def drawn(tonnes, step, west, south):
        rows, columns = np.shape(next(iter(tonnes.values())))
        fields = SimpleNamespace(
            lattice=Lattice(step, west + step * (np.arange(columns) + 0.5), south + step * (np.arange(rows) + 0.5)),
            totals_t=lambda: {name: np.sum(cells) for name, cells in tonnes.items()},
            tonnes=lambda name: (share * np.array(tonnes[name]) for share in (0.25, 0.75)),
            year=2019,
            splits=SimpleNamespace(species=SimpleNamespace(title="ours")),
        )
        saved = []
        monkeypatch.setattr(maps, "save_drawing", lambda drawing, _: saved.append(drawing))
        maps.draw_map(fields, "1", None)
        *panels, key = of_kind(saved[0], shapes.Group)
        return saved[0], panels, key

    return drawn


def density_at(panel, key, east, north):
    """In kg/km2, by finding the colour of a place in the key. None where it is white."""
    picture, _, across, up, _ = panel.contents
    pixels, scale = np.asarray(picture.path).astype(int), np.asarray(key.contents[0].path).astype(int)[::-1, 0]
    down, along = 1 - up.scale(north) / picture.height, across.scale(east) / picture.width
    colour = pixels[int(down * pixels.shape[0]), int(along * pixels.shape[1])]
    if colour.min() == 255:
        return None
    height = (np.abs(scale - colour).sum(axis=1).argmin() + 0.5) / len(scale) * key.contents[0].height
    ticks = [one.y1 for one in of_kind(key, shapes.Line)]
    powers = [math.log10(float(one.text.replace(",", ""))) for one in of_kind(key, shapes.String)[: len(ticks)]]
    return 10 ** np.polyval(np.polyfit(ticks, powers, 1), height)


def area_km2(step, latitude):
    """A degree of latitude is 111.19 km."""
    return (111.19 * step) ** 2 * math.cos(math.radians(latitude))


def test_a_maps_colours_give_the_kilograms_per_square_kilometre_of_the_four_largest_species(draw_map):
    cells = np.array([[30_000, 0, 20], [700, -5, 4000]])
    tonnes = {name: cells * factor for name, factor in zip("abcde", (0.1, 1, 0.001, 0.5, 0.2), strict=True)}
    drawing, panels, key = draw_map(tonnes, step=2, west=10, south=58)
    assert [panel.contents[-1].text for panel in panels] == ["b: 34,715 t", "d: 17,358 t", "e: 6,943 t", "a: 3,472 t"]
    for panel, factor in ((panels[0], 1), (panels[3], 0.1)):
        found = [density_at(panel, key, east, north) for north in (58.1, 61.9) for east in (10.1, 13, 15.9)]
        expected = [
            approx(1000 * factor * mass / area_km2(2, north), rel=0.08) if mass > 0 else None
            for north, row in zip((59, 61), cells, strict=True)
            for mass in row
        ]
        assert found == expected
    # The densest cell has 1,178 kg/km2, and the key runs five powers of ten down from there.
    labels, ticks = of_kind(key, shapes.String)[:-2], of_kind(key, shapes.Line)
    assert [one.text for one in labels] == ["0.1", "1", "10", "100", "1,000"]
    assert all(one.y < tick.y1 == tick.y2 < one.y + one.fontSize for one, tick in zip(labels, ticks, strict=True))
    assert all(key.contents[0].width == tick.x1 < tick.x2 < labels[0].x for tick in ticks)
    assert_apart_and_on_the_page(drawing, [*panels, key, *of_kind(drawing, shapes.String)])
    (first, second, third, _) = (panel.transform[4:] for panel in panels)
    assert (first[1] == second[1] > third[1], first[0] == third[0] < second[0]) == (True, True)


@pytest.mark.parametrize(
    ("rows", "columns", "south", "aspect"),
    [(2, 6, 59, 3 * 0.5), (4, 2, -2, 0.5), (1, 30, 89, 30 * 0.1)],
    ids=["wide", "tall", "at the pole"],
)
def test_a_map_keeps_the_shape_of_the_ground_and_its_axes_end_at_the_cells_edges(
    draw_map, rows, columns, south, aspect
):
    drawing, panels, key = draw_map(dict.fromkeys("abc", np.ones((rows, columns))), step=1, west=-7, south=south)
    picture, frame, across, up, title = panels[0].contents
    assert picture.width / picture.height == approx(aspect)
    assert (across.scale(-7), across.scale(columns - 7)) == approx((0, picture.width))
    assert (up.scale(south), up.scale(south + rows)) == approx((0, picture.height))
    assert picture.getBounds() == frame.getBounds() == (0, 0, picture.width, picture.height)
    assert (title.x, title.y > picture.height) == (picture.width / 2, True)
    assert_apart_and_on_the_page(drawing, [*panels, key, *of_kind(drawing, shapes.String)])


def test_the_cells_of_a_large_grid_are_joined_so_that_a_lone_plant_shows(draw_map):
    cells = np.zeros((300, 900))
    cells[4, 301] = 90
    _, (panel,), key = draw_map({"a": cells}, step=0.01, west=0, south=0)
    # Three by three cells are joined.
    assert density_at(panel, key, 3.015, 0.045) == approx(90_000 / area_km2(0.03, 0), rel=0.08)
    assert density_at(panel, key, 3.045, 0.045) is None


@pytest.mark.parametrize(("tonnes", "top"), [(0, "1"), (0.5, "0.01")])
def test_a_map_of_little_or_no_mass_still_has_a_key(draw_map, tonnes, top):
    _, _, key = draw_map({"a": [[tonnes]]}, step=1, west=0, south=0)
    assert of_kind(key, shapes.String)[-3].text == top


def test_each_line_keeps_its_colour_and_points_in_a_titled_panel_whose_axes_start_at_zero(monkeypatch):
    saved = []
    monkeypatch.setattr(line_charts, "save_drawing", lambda drawing, _: saved.append(drawing))
    rising, falling = [(10, 50), (20, 70)], [(10, 90), (30, 80)]
    panels = {
        "A": {"oak": rising, "pine": falling},
        "B": {"pine": rising},
        "C": {"ash": falling},
        "D": {"oak": falling},
    }
    line_charts.save_line_charts(panels, ("hours", "mg/m3"), None)
    (drawing,) = saved
    texts, plots, swatches = (of_kind(drawing, kind) for kind in (shapes.String, LinePlot, shapes.Line))
    names = {swatch.strokeColor: text.text for swatch, text in zip(swatches, texts, strict=False)}
    assert all(one.y < line.y1 == line.y2 < one.y + 11 for line, one in zip(swatches, texts, strict=False))
    assert all(0 < line.x1 < line.x2 < one.x for line, one in zip(swatches, texts, strict=False))
    assert_apart_and_on_the_page(drawing, [*plots, *texts[:3], *texts[3::3], *texts[4::3]])
    for number, (plot, (name, lines)) in enumerate(zip(plots, panels.items(), strict=True)):
        assert {names[plot.lines[at].strokeColor]: points for at, points in enumerate(plot.data)} == lines
        assert (plot.xValueAxis.scale(0), plot.yValueAxis.scale(0)) == approx((plot.x, plot.y))
        title, under, beside = texts[3 * number + 3 : 3 * number + 6]
        assert (title.text, under.text, beside.text) == (name, "hours", "mg/m3")
        assert title.x == under.x == plot.x + plot.width / 2 > plot.x > beside.x
        assert title.y > beside.y > plot.y + plot.height > plot.y > under.y
    assert (plots[0].y == plots[2].y > plots[3].y, plots[0].x == plots[3].x < plots[1].x) == (True, True)
