"""The pictures show the figures that they are given."""

import re
from xml.etree import ElementTree

import numpy as np
from PIL import Image

from vocflow.exports.charts import COLOURS
from vocflow.exports.report.bars import bars_as_svg, stacked_bars


def test_the_reports_bars_are_as_tall_as_their_tonnes():
    rows = [(2000, "a", 3000), (2000, "b", 1000), (2001, "a", 2000)]
    text = bars_as_svg(stacked_bars([dict(zip(("year", "name", "tonnes"), row, strict=True)) for row in rows]))
    svg = ElementTree.fromstring(text)
    # The axis runs from 0 to 4 kt over 260 points, and 0 is 24 points from the bottom.
    first, second = ([float(y) for y in re.findall(r"[ML] [\d.]+[ ,]([\d.]+)", one.get("d"))] for one in bars(svg))
    assert (first, second) == ([24, 24 + 195, 24, 24 + 130], [24 + 195, 24 + 260])
    assert [one.text for one in svg.iter("text")] == ["kilotonnes", "0", "1", "2", "3", "4", "2000", "2001"]
    assert "http" not in text
    assert " id=" not in text


def bars(svg):
    """One path for each group, in the order of their colours."""
    colours = [f"rgb({','.join(f'{100 * part // 255}%' for part in bytes.fromhex(one[1:]))})" for one in COLOURS]
    return [path for colour in colours for path in svg.iter("path") if colour in path.get("style")]


def test_a_map_has_north_at_the_top_and_the_most_mass_darkest(two_countries, cold):
    rows = "DE;2019;E_Solvents;NMVOC;7.05;49.15;Mg;1000\nDE;2019;E_Solvents;NMVOC;7.15;49.05;Mg;0.001"
    options = "--grid", cold.write("grid.txt", rows), "--out", cold.root / "out.nc", "--map", cold.root / "map.png"
    result = two_countries.run_here("export", "netcdf", "--species", "toluene", *options)
    assert result.returncode == 0, result.stderr
    pixels = np.asarray(Image.open(cold.root / "map.png").convert("RGB"))
    toluene = pixels[:, : pixels.shape[1] * 4 // 9]
    # The two ends of the viridis scale.
    most, least = (np.argwhere((toluene == end).all(axis=2)) for end in ((68, 1, 84), (253, 231, 37)))
    assert min(len(most), len(least)) > 10_000
    assert (most.max(axis=0) < least.min(axis=0) + 2).all()
