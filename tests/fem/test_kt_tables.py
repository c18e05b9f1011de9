"""The tables of Kt: their spline, their range, and a fresh solution between their shapes."""

import numpy as np
import pytest
from pytest import approx

from shaftcheck import Analysis, Case, Hole, Keyseat, Material, Segment, check
from shaftcheck.cases.loadings import LOADINGS
from shaftcheck.cases.model.notches import HoleShape, KeyseatShape
from shaftcheck.fem.solid.notches.tables import kt_table, tabulated_factors
from shaftcheck.fem.solid.notches.tables.ranges import RANGES
from shaftcheck.fem.solid.notches.tables.spline import ScatteredSpline


def bar(diameter=0.04, bore=0.0, notches="fe", units="metric", **notch):
    return Case(
        units=units,
        material=Material(name="steel"),
        analysis=Analysis(notches=notches),
        segments=[Segment(length=6 * diameter, diameter=diameter, bore=bore)],
        **notch,
    )


def test_the_spline_holds_a_quadratic_and_knows_its_miss_at_a_point_left_out():
    points = np.random.default_rng(0).random((30, 2))
    x, y = points.T
    spline = ScatteredSpline(points, np.column_stack([1 + x * y - y**2, np.sin(5 * x) * y]))
    assert spline(np.array([0.3, 0.9]))[0] == approx(1 + 0.27 - 0.81)
    without = ScatteredSpline(points[1:], (np.sin(5 * x) * y)[1:])
    assert spline.misses[0, 1] == approx(np.sin(5 * x[0]) * y[0] - without(points[0]))


def test_a_keyseat_between_the_tables_shapes_is_within_its_error_of_a_fresh_solution():
    seat = {"keyseats": [Keyseat(name="K", at=0.12, length=0.033, radius=0.0005)]}
    tabulated, solved = (check(bar(notches=n, **seat), only=["kt"]) for n in ("fe", "mesh"))
    for loading in LOADINGS:
        ours, fresh = tabulated[f"kt.K.{loading}"], solved[f"kt.K.{loading}"]
        assert (ours.method, fresh.method) == ("3d-fe-table", "3d-fe")
        assert abs(ours.value - fresh.value) < ours.error < 0.02 * ours.value
        assert ours.at == approx(fresh.at, abs=0.002)


@pytest.mark.parametrize(
    ("units", "diameters"),
    [("metric", np.geomspace(0.0065, 0.5, 60)), ("us", 0.0254 * np.geomspace(0.35, 11, 40))],
)
def test_every_standard_keyseat_is_in_the_table(units, diameters):
    for d in diameters.tolist():
        case = bar(d, units=units, keyseats=[Keyseat(name="K", at=3 * d, length=1.2 * d)])
        assert tabulated_factors(case.keyseats[0].shape(case).in_diameters(), 0.3), d


@pytest.mark.parametrize(
    ("shape", "nu"),
    [
        (KeyseatShape(1, 1, 0.25, 0.125, 0.002), 0.3),
        (KeyseatShape(1, 0.3, 0.25, 0.125, 0.01), 0.3),
        (KeyseatShape(1, 1, 0.25, 0.125, 0.01, 0.65), 0.3),
        (HoleShape(1, 0.6), 0.3),
        (HoleShape(1, 0.1, 0.1), 0.3),
        (HoleShape(1, 0.1, 0.95), 0.3),
        (HoleShape(1, 0.1), 0.45),
    ],
    ids=str,
)
def test_no_table_is_extrapolated(shape, nu):
    assert tabulated_factors(shape, nu) is None


def test_the_smallest_hole_tends_to_kirschs_factors():
    """A hole in a plate has 3 in tension, and 2 on the shear in torsion; a thick one a bit more."""
    factors = tabulated_factors(HoleShape(1, 0.02), 0.3)
    assert 3 < factors["tension"].value < 3.2
    assert factors["torsion"].value == approx(2, rel=0.02)


def test_a_tabulated_notch_needs_no_mesher(monkeypatch):
    monkeypatch.setattr("shaftcheck.fem.solid.notches.stress_concentration.solve_shape", None)
    case = bar(bore=0.02, holes=[Hole(name="H", at=0.12, diameter=0.0041)])
    kt = check(case, only=["kt"])["kt.H.bending"]
    assert (kt.method, kt.at) == ("3d-fe-table", approx(0.12, abs=0.0021))


@pytest.mark.parametrize("name", RANGES)
def test_a_table_gives_back_its_own_shapes_and_no_row_stands_out(name):
    table = kt_table(name)
    assert len(set(table.shapes)) == len(table.shapes)
    assert np.median(table.misses) < 0.005
    for shape, nu in table.shapes[::7]:
        assert table.span.shape_at(table.span.point_of(shape, nu))[1] == approx(nu)
