"""The shaft as it is made: its surface is closed, and encloses the volume of a closed form."""

from math import asin, pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from shaftcheck import Groove, Hole, Keyseat, Shoulder, Spline
from shaftcheck.report.views.body import shaft_body
from tests.report import specimens as s

R, LENGTH = 0.02, 0.2
POLYGON = 30 * np.sin(pi / 30) / pi
"""The share of a circle's area that its polygon of 60 sides has."""


def bar(bore=0.0, **notches):
    """A short bar 40 mm thick."""
    given = {
        "segments": [{"length": LENGTH, "diameter": 2 * R, "bore": bore}],
        "supports": [{"name": "A", "at": 0}, {"name": "B", "at": LENGTH}],
        "forces": [{"at": 0.1, "y": -1000}],
    }
    return s.simple(**given | notches)


def volume(body):
    a, b, c = np.moveaxis(body.points[body.triangles], 1, 0)
    return (a * np.cross(b, c)).sum() / 6


def removed(bore=0.0, **notches):
    return volume(shaft_body(bar(bore))) - volume(shaft_body(bar(bore, **notches)))


def is_closed(body):
    """Whether each edge is run along once in each direction."""
    edges = body.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    forth, back = (np.sort(each @ (len(body.points), 1)) for each in (edges, edges[:, ::-1]))
    return (forth == back).all() and np.diff(forth).all()


def under_arc(radius, half):
    """The area between a circle's diameter and its arc, within `half` of the middle."""
    half = min(half, radius)
    return half * sqrt(radius**2 - half**2) + radius**2 * asin(half / radius) if radius else 0.0


def every_notch():
    """Notches that touch a step, an end and one another, on a partly hollow, tapered shaft."""
    return bar(
        segments=[
            {"length": 0.04, "diameter": 0.03, "bore": 0.012},
            {"length": 0.08, "diameter": 0.04, "bore": 0.008},
            {"length": 0.04, "diameter": 0.05, "end_diameter": 0.044},
            {"length": 0.04, "diameter": 0.036},
        ],
        shoulders=[
            Shoulder(name="S", at=0.04, radius=6e-4, undercut_depth=3e-4, undercut_width=25e-4)
        ],
        splines=[Spline(name="T", at=0.02, length=0.04, root_diameter=0.026)],
        grooves=[Groove(name="G", at=0.005, depth=0.001, radius=2e-4, width=0.0015)],
        keyseats=[
            Keyseat(name="K1", at=0.06, length=0.04, count=2),
            Keyseat(name="K2", at=0.14, length=0.03),
            Keyseat(name="K3", at=0.19, length=0.02, type="sled runner"),
        ],
        holes=[
            Hole(name="H1", at=0.083, diameter=0.006),
            Hole(name="H2", at=0.113, diameter=0.014),
            Hole(name="H3", at=0.165, diameter=0.004),
        ],
    )


@pytest.mark.parametrize("refined", [(), ("K1", "H2", "K3")], ids=["plain", "refined"])
@pytest.mark.parametrize("cut", [None, 1, -1])
def test_the_surface_is_closed(cut, refined):
    assert is_closed(shaft_body(every_notch(), jumps=[0.06, 0.12], cut=cut, refined=refined))


@pytest.mark.parametrize("bore", [0.0, 0.02])
def test_a_plain_bar_has_the_volume_of_its_prism(bore):
    prism = POLYGON * pi * (R**2 - bore**2 / 4) * LENGTH
    assert volume(shaft_body(bar(bore))) == approx(prism, rel=1e-5)
    assert volume(shaft_body(bar(bore), cut=1)) == approx(0.75 * prism, rel=1e-5)


@pytest.mark.parametrize("count", [1, 2])
def test_a_keyseat_takes_the_volume_of_its_pocket(count):
    """The facets of the bar and of the seat's ends take about 1 % off the pocket."""
    b, t, length = 0.012, 0.005, 0.05
    seat = Keyseat(name="K", at=0.1, length=length, width=b, depth=t, radius=1e-4, count=count)

    def area(half):
        return under_arc(R, half) - 2 * half * (R - t)

    ends = 2 * quad(lambda x: area(sqrt(b**2 / 4 - x**2)), 0, b / 2)[0]
    assert removed(keyseats=[seat]) == approx(count * ((length - b) * area(b / 2) + ends), rel=0.01)


def test_a_sled_runner_has_its_length_at_full_depth():
    seat = Keyseat(name="K", at=0.1, length=0.05, depth=0.005, type="sled runner")
    x, y, z = shaft_body(bar(keyseats=[seat])).points.T
    middle = (abs(z) < 1e-9) & (y > 0)
    floor, sunk = (x[middle & (y < height + 1e-9)] for height in (R - 0.005, R - 1e-4))
    assert (floor.min(), floor.max()) == approx((0.075, 0.125))
    assert np.ptp(sunk) > 0.07


@pytest.mark.parametrize("bore", [0.0, 0.006, 0.024])
def test_a_hole_goes_right_through(bore):
    def area(x):
        half = sqrt(0.005**2 - x**2)
        return 2 * (under_arc(R, half) - under_arc(bore / 2, half))

    drilled = removed(bore, holes=[Hole(name="H", at=0.1, diameter=0.01)])
    assert drilled == approx(2 * quad(area, 0, 0.005)[0], rel=0.01)


@pytest.mark.parametrize("form", ["involute", "straight", "serration"])
def test_a_splines_teeth_fill_half_the_ring_above_the_roots(form):
    spline = Spline(name="T", at=0.1, length=LENGTH, root_diameter=0.035, type=form)
    body = shaft_body(bar(splines=[spline]))
    radii = np.hypot(*body.points[:, 1:].T)
    assert (radii[radii > 0].min(), radii.max()) == approx((0.0175, R))
    assert removed(splines=[spline]) == approx(pi * (R**2 - 0.0175**2) * LENGTH / 2, rel=0.05)
