import numpy as np
import pytest

from vocflow.errors import InputError
from vocflow.exports.gridded.extents import frame_of
from vocflow.exports.gridded.lattice import Lattice


def lattice(west, south, step=0.5, columns=3, lines=2):
    return Lattice(step, *(np.round(low + step * np.arange(n), 9) for low, n in ((west, columns), (south, lines))))


def ends(frame):
    return [float(centres[end]) for centres in (frame.lattice.longitudes, frame.lattice.latitudes) for end in (0, -1)]


@pytest.mark.parametrize(
    ("own", "extent", "expected"),
    [
        (lattice(7.25, 59.75), "margin", [2.25, 13.25, 54.75, 65.25]),
        (lattice(7.05, 59.95, 0.1), "margin", [2.05, 12.25, 54.95, 65.05]),
        # Two cells of 3° are the fewest that make 5°.
        (lattice(1.5, 1.5, 3), "margin", [-4.5, 13.5, -4.5, 10.5]),
        (lattice(7.25, 86.25), "margin", [2.25, 13.25, 81.25, 89.75]),
        (lattice(7.25, -89.75), "margin", [2.25, 13.25, -89.75, -84.25]),
        (lattice(176.25, 0.25), "margin", [-179.75, 179.75, -4.75, 5.75]),
        (lattice(-177.25, 0.25), "margin", [-179.75, 179.75, -4.75, 5.75]),
        (lattice(200.25, 0.25), "margin", [195.25, 206.25, -4.75, 5.75]),
        (lattice(357.25, 0.25), "margin", [0.25, 359.75, -4.75, 5.75]),
        (lattice(7.25, 59.75), "tight", [7.25, 8.25, 59.75, 60.25]),
        (lattice(7.25, 59.75), "global", [-179.75, 179.75, -89.75, 89.75]),
        (lattice(179.5, 59), "global", [-180, 179.5, -90, 90]),
        (lattice(7.25, 59.75), "emep", [-29.75, 89.75, 30.25, 81.75]),
        (lattice(350.25, 59.75), "europe", [-34.75, 94.75, 25.25, 86.75]),
        (lattice(7.25, 59.75), "2,54.5,13.5,65.5", [2.25, 13.25, 54.75, 65.25]),
    ],
)
def test_each_cell_keeps_its_place_and_value_within_the_extent(own, extent, expected):
    frame, field = frame_of(own, extent), np.arange(1, 7).reshape(2, 3)
    whole = frame.around(field)
    assert (ends(frame), whole.sum(), frame.warnings) == (expected, 21, ())
    for (line, column), value in np.ndenumerate(field):
        ((at_line, at_column),) = np.argwhere(whole == value)
        assert frame.lattice.latitudes[at_line] == own.latitudes[line]
        assert frame.lattice.longitudes[at_column] % 360 == own.longitudes[column] % 360


@pytest.mark.parametrize("extent", ["3,50,20,70", "0,55.5,20,70", "0,50,12.5,70", "0,50,20,64.5"])
def test_an_extent_that_leaves_under_five_degrees_on_any_side_gets_a_warning(extent):
    assert "a margin of only 4°" in frame_of(lattice(7.25, 59.75), extent).warnings[0]


@pytest.mark.parametrize(
    ("extent", "message"),
    [
        *((box, "lose mass, since the rows cover 7,59.5,8.5,60.5") for box in ("7.5,0,20,70", "0,0,8,70", "0,60,9,70")),
        *(("0,0,20,60", "lose mass"), ("0,0,0.1,0.1", "lose mass")),
        *((text, "is no extent") for text in ("world", "1,2,3", "9,0,1,70", "0,70,9,0", "0,0,9,91", "nan,0,9,9", "")),
        ("-181,0,180,70", "is no extent"),
    ],
)
def test_an_extent_that_cannot_hold_the_rows_is_refused(extent, message):
    with pytest.raises(InputError, match=message):
        frame_of(lattice(7.25, 59.75), extent)


def test_a_grid_too_fine_for_a_margin_is_still_written_but_not_on_the_globe():
    frame = frame_of(lattice(7, 59, 0.001))
    assert (frame.lattice.shape, "so it has none" in frame.warnings[0]) == ((2, 3), True)
    with pytest.raises(InputError, match="25,920,000 cells"):
        frame_of(lattice(7, 59, 0.05), "global")
