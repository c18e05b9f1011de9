"""The scales of a scene's deformation and diameters, and the lines that go with the shaft."""

from math import floor, log10

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.case import Case
from shaftcheck.fem.meridian import Harmonics, MeridianField, to_cartesian
from shaftcheck.report.views.machine.fitting import AxisMotion
from shaftcheck.report.views.scene import Camera, ScenePart

SWAY = 0.045
"""The deflection that is drawn, as a share of the shaft's length."""
NOTCHES_ABOVE = np.radians(18)
"""How far above the line of sight keyseats and holes are turned, so that their depth shows."""

_STEEPEST = 0.14
"""The tilt of a cross-section that is drawn, in radians, where that shows before the deflection."""
_THINNEST = 1 / 70
"""The least diameter that is drawn, over the length. A thinner shaft is drawn wider."""


def round_down(factor: float) -> float:
    """A factor rounded down to 1, 2 or 5 times a power of ten."""
    decade = 10.0 ** floor(log10(factor))
    return decade * max(step for step in (1, 2, 5) if step * decade <= factor * (1 + 1e-9))


def widening(case: Case) -> float:
    """The factor on diameters that keeps a slender shaft from being a mere line."""
    return round_down(max(2 * _THINNEST * case.length / case.greatest_diameter, 1.0))


def exaggeration(case: Case, meridian: MeridianField) -> float:
    """A round scale at which the deformation is plain to see; 0 if there is none but twist."""
    radius, terms = meridian.points[:, 1], meridian.displacements.terms
    sway = np.hypot(*meridian.deflection.T).max() + abs(terms[0, :, 0]).max()
    tilt = np.hypot(*terms[1:, :, 0]) / np.maximum(radius, 0.2 * radius.max())
    visible = max(sway / (SWAY * case.length), tilt.max() / _STEEPEST)
    twist = abs(terms[0, :, 2]).max() / case.length
    return round_down(1.4 / visible) if visible > 1e-9 * twist else 0.0


def displaced(meridian: MeridianField, points: Floats, wide: float) -> Floats:
    """The displacements as drawn: of cross-sections `wide` times as large, and with no twist.

    Twist leaves a round shaft's shape as it is, and would swell it if it were scaled up.
    """
    rings, nodes, angles = meridian.through(points)
    drawn = rings.displacements.terms.copy()
    drawn[0, :, 2] = 0
    drawn[1:, :, 0] *= wide
    return to_cartesian(Harmonics(drawn)[nodes].at(angles), angles)


def axis_motion(stations: Floats, shifts: Floats) -> AxisMotion:
    """The axis's motion anywhere, from its shifts along x, y and z at ascending stations."""
    step, (start, end) = 2e-3 * stations[-1], stations[[0, -1]]

    def shift(x: Floats) -> Floats:
        return np.column_stack([np.interp(x, stations, row) for row in shifts])

    def motion(x: Floats) -> tuple[Floats, Floats]:
        on_shaft = np.clip(x, start, end)
        before, after = np.maximum(on_shaft - step, start), np.minimum(on_shaft + step, end)
        gradient = (shift(after) - shift(before)) / (after - before)[:, None]
        return shift(on_shaft) + (x - on_shaft)[:, None] * gradient, gradient[:, 1:]

    return motion


def level(toward: Floats) -> Floats:
    """The picture's up, for a view from this direction in which the shaft lies level."""
    return np.cross(toward, [1.0, 0.0, 0.0])


def edge_lines(
    points: Floats, edges: Indices, camera: Camera, shift: Floats | None = None
) -> ScenePart:
    """Edges of a surface, drawn a little nearer than they are so that they show."""
    used, ends = np.unique(edges, return_inverse=True)
    lift = 1e-3 * camera.width * camera.axes[2]
    return ScenePart(
        points[used] + lift,
        ends.reshape(-1, 2),
        colour="#f4f6f9",
        kind="outline",
        shift=None if shift is None else shift[used],
        lift=lift,
    )


def axis(case: Case) -> ScenePart:
    """The undeformed axis."""
    ends = np.outer([-0.03, 1.03], [case.length, 0.0, 0.0])
    return ScenePart(ends, np.array([[0, 1]]), kind="outline")
