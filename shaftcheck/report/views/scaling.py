"""The scales of a scene's deformation and diameters, and the supports and axis around the shaft."""

from collections.abc import Callable, Iterator
from math import floor, log10

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.fem.meridian import Harmonics, MeridianField, to_cartesian
from shaftcheck.report.views.scene import Camera, ScenePart
from shaftcheck.report.views.surfaces import Surface, revolved

SWAY = 0.045
"""The deflection that is drawn, as a share of the shaft's length."""

_STEEPEST = 0.22
_THINNEST = 1 / 70
"""The least diameter that is drawn, over the length. A thinner shaft is drawn wider."""
_RING = np.array([[0, 1], [1, 2], [2, 3], [3, 0]])


def round_down(factor: float) -> float:
    """A factor rounded down to 1, 2 or 5 times a power of ten."""
    decade = 10.0 ** floor(log10(factor))
    return decade * max(step for step in (1, 2, 5) if step * decade <= factor * (1 + 1e-9))


def widening(case: Case) -> float:
    """The factor on diameters that keeps a slender shaft from being a mere line."""
    thickest = max(max(segment.diameters) for segment in case.segments)
    return round_down(max(2 * _THINNEST * case.length / thickest, 1.0))


def exaggeration(case: Case, meridian: MeridianField) -> float:
    """A round scale at which the deformation is plain to see; 0 if there is none but twist."""
    radius, terms = meridian.points[:, 1], meridian.displacements.terms
    sway = np.hypot(*meridian.deflection.T).max() + abs(terms[0, :, 0]).max()
    tilt = np.hypot(*terms[1:, :, 0]) / np.maximum(radius, 0.2 * radius.max())
    visible = max(sway / (SWAY * case.length), tilt.max() / _STEEPEST)
    twist = abs(terms[0, :, 2]).max() / case.length
    return round_down(1.4 / visible) if visible > 1e-9 * twist else 0.0


def displaced(displacements: Harmonics, surface: Surface, wide: float) -> Floats:
    """The displacements as drawn: of cross-sections `wide` times as large, and with no twist.

    Twist leaves a round shaft's shape as it is, and would swell it if it were scaled up.
    """
    drawn = displacements.terms.copy()
    drawn[0, :, 2] = 0
    drawn[1:, :, 0] *= wide
    return to_cartesian(Harmonics(drawn)[surface.nodes].at(surface.angles), surface.angles)


def level(toward: Floats) -> Floats:
    """The picture's up, for a view from this direction in which the shaft lies level."""
    return np.cross(toward, [1.0, 0.0, 0.0])


def cut_edges(points: Floats, surface: Surface, camera: Camera) -> ScenePart:
    """The outline of the cut faces, drawn a little nearer than they are so that it shows."""
    nearer = points + 2e-3 * camera.width * camera.axes[2]
    used, edges = np.unique(surface.cut_edges, return_inverse=True)
    return ScenePart(nearer[used], edges.reshape(-1, 2), colour="#f4f6f9", kind="outline")


def ring(x: float, half: float, inner: float, outer: float) -> tuple[Floats, Surface]:
    """A short tube's meridian, and its surface."""
    corners = [(x - half, inner), (x + half, inner), (x + half, outer), (x - half, outer)]
    return np.array(corners), revolved(_RING)


def support_rings(
    case: Case, wide: float, shift: Callable[[float], Floats] = lambda x: np.zeros(3)
) -> Iterator[tuple[ScenePart, tuple[Floats, str]]]:
    """A translucent ring for each support, moved by `shift` of its position, and its name."""
    for support in case.supports:
        radius = wide * case.section_at(support.at).diameter / 2
        outer = radius + max(0.35 * radius, 0.008 * case.length)
        half = max(0.14 * radius, 0.004 * case.length)
        points, surface = ring(support.at, half, 0.9 * radius, outer)
        part = ScenePart(
            surface.points(points) + shift(support.at),
            surface.triangles,
            opacity=0.45,
            kind="support",
        )
        yield part, (np.array([support.at, 0.0, 0.0]), support.name)


def axis(case: Case) -> ScenePart:
    """The undeformed axis."""
    ends = np.outer([-0.03, 1.03], [case.length, 0.0, 0.0])
    return ScenePart(ends, np.array([[0, 1]]), kind="outline")
