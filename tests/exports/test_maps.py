"""The map, on Natural Earth's own file."""

import math
from functools import partial
from xml.etree import ElementTree

import pytest
from pytest import approx

from tests.support import shared
from vocflow.exports.report.borders import read_borders
from vocflow.exports.report.framing import frame_around
from vocflow.exports.report.maps import NO_DATA, class_starts, read_map
from vocflow.exports.report.places import place_of
from vocflow.exports.report.projections import equal_earth, lambert_azimuthal


@pytest.fixture(scope="module")
def borders():
    return read_borders(next(shared("mirror/martynafford").rglob("ne_110m_admin_0_countries.json")))


def area(ring):
    return abs(sum(x * v - u * y for (x, y), (u, v) in zip(ring, [*ring[1:], ring[0]], strict=True))) / 2


def mapped(borders, **pocps):
    alike = {"emission_t": 1, "profiled_fraction": 1}
    rows = [place_of(code, pocps)._asdict() | alike | {"mean_pocp": pocp} for code, pocp in pocps.items()]
    found = read_map(rows, borders)
    paths = ElementTree.fromstring(found["svg"] or "<svg/>").iter("path")
    fills = {path.findtext("title"): path.get("style").partition("fill: ")[2].partition(";")[0] for path in paths}
    return found, fills, {why: [row["name"] for row in found[why]] for why in ("small", "beyond", "other")}


def as_rgb(colour):
    return "rgb({}%,{}%,{}%)".format(*(int(100 * (part / 255)) for part in bytes.fromhex(colour[1:])))


@pytest.mark.parametrize("project", [equal_earth, partial(lambert_azimuthal, (10, 52))])
@pytest.mark.parametrize(("lon", "lat"), [(0, 0), (25, 70), (-60, -30)])
def test_a_projection_keeps_the_area_of_a_cell_on_the_sphere(project, lon, lat):
    corners = [(lon, lat), (lon + 0.1, lat), (lon + 0.1, lat + 0.1), (lon, lat + 0.1)]
    on_sphere = math.radians(0.1) * (math.sin(math.radians(lat + 0.1)) - math.sin(math.radians(lat)))
    assert area(list(map(project, corners))) == approx(on_sphere, rel=1e-4)


def test_countries_have_their_true_areas_without_their_parts_overseas(borders):
    km2 = {"FR": 552_000, "GF": 84_000, "UA": 604_000, "RU": 17_100_000, "SO": 638_000, "XK": 10_900}
    drawn = {code: 6371**2 * sum(area(list(map(equal_earth, ring))) for ring in borders[code]) for code in km2}
    assert drawn == approx(km2, rel=0.04)
    # The North Cape is at 71.2° N, and Svalbard begins at 76.5° N.
    assert max(lat for ring in borders["NO"] for _, lat in ring) == approx(71.2, abs=0.1)


def test_each_country_has_its_classs_colour_and_those_not_drawn_are_listed(borders):
    found, fills, listed = mapped(borders, FR=40, NO=49, XK=44, DE=41, PL=45, MT=46, CA=42, BAS=47)
    legend = dict(found["legend"])
    assert list(legend) == ["40 to 41", "42 to 43", "44 to 45", "46 to 47", "48 to 49", "no data"]
    assert len(set(legend.values())) == 6
    classes = {
        "France: 40": "40 to 41",
        "Kosovo: 44": "44 to 45",
        "Norway: 49": "48 to 49",
        "Sweden: no data": "no data",
    }
    assert {title: fills[title] for title in classes} == {title: as_rgb(legend[one]) for title, one in classes.items()}
    assert listed == {"small": ["Malta"], "beyond": ["Canada"], "other": ["Baltic Sea"]}
    assert found["small"][0]["colour"] == legend["46 to 47"]


def test_countries_far_apart_are_on_a_map_of_the_world(borders):
    found, fills, listed = mapped(borders, BRA=30, FRA=40, NZL=50, SCG=60, MNE=35, USA=45)
    assert (found["projection"], listed["beyond"]) == ("Equal Earth", [])
    assert fills["French Guiana: no data"] == as_rgb(NO_DATA)
    assert {"Serbia and Montenegro: 60", "Montenegro: 35"} <= fills.keys()
    assert not {"Serbia: no data", "Kosovo: no data"} & fills.keys()


@pytest.mark.parametrize("codes", [("RU", "BR", "US"), ("NZ", "FJ", "VU")])
def test_no_border_is_drawn_across_the_map_at_the_antimeridian(borders, codes):
    rings = [ring for code in codes for ring in frame_around(codes, borders).rings[code]]
    assert max(math.dist(ring[at - 1], ring[at]) for ring in rings for at in range(len(ring))) < 100


def test_places_that_cannot_be_drawn_give_a_list_and_no_map(borders):
    _, fills, listed = mapped(borders, MT=40, Flanders=40)
    assert (fills, listed) == ({}, {"small": ["Malta"], "beyond": [], "other": ["Flanders"]})


def test_an_extreme_country_does_not_stretch_the_classes_and_like_ones_share_one():
    assert class_starts([3, *range(40, 50), 200]) == [42, 44, 46, 48]
    assert class_starts([50, 51]) == []


def test_equal_earth_has_the_outline_that_its_coefficients_give():
    # By hand: 2 pi / (sqrt(3) x 1.340264) at the equator, and the polynomial at pi / 3 for the pole.
    assert (equal_earth((180, 0))[0], equal_earth((0, 90))[1]) == approx((2.70663, 1.31736), abs=1e-5)
