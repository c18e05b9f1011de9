"""The line or arc that each turned face is the revolution of."""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil, pi

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.geometry.curves import Curve, Point2D, backwards, lines
from shaftcheck.importers.cad.chains import quadrants
from shaftcheck.importers.cad.circle_fits import fitted_circle
from shaftcheck.importers.cad.step.axis import TURNED, unit
from shaftcheck.importers.cad.step.faces import SHAFT_AXIS, ShaftFace, meridian_points

_ROUND = 3e-4
"""The most that a turned face strays from its line or arc, over its radius."""
_STRAIGHT = 0.03
"""How much the normal of a spline that stands for a cylinder or a cone may waver."""
_FEW_CORNERS = 60
_CHORD_ERROR = 1e-3
"""How far, over its radius, the lines for a freely curved face may be from it."""


@dataclass(frozen=True)
class Meridian:
    """A turned face in a plane through the axis, with the material on the right of its curves."""

    curves: list[Curve]
    scatter: float = 0.0
    """How far the face's surface strays from the curves."""
    gap: float = 0.0
    """How far much of the face's edge strays from them."""
    free: bool = False
    """Whether the face is neither a line nor an arc, so that the curves are chords of it."""


def meridian(face: ShaftFace) -> Meridian | None:
    """A face's meridian; None for a plane, or a face that is not turned about the shaft's axis."""
    lean = SHAFT_AXIS.lean(face.points, face.normals)
    if face.normal is not None or lean > TURNED:
        return None
    samples, corners = meridian_points(face.points), meridian_points(face.corners)
    outward = np.sum(unit(face.points[:, 1:]) * face.normals[:, 1:], axis=1)
    normals = np.column_stack([face.normals[:, 0], outward])
    bend, allowed = np.ptp(normals, axis=0).max(), _ROUND * samples[:, 1].max()
    if bend < _STRAIGHT and (found := _line(samples, normals, corners)).scatter <= allowed:
        return found
    if bend < TURNED:
        return None
    found = _arc(samples, normals, corners)
    exact = found.scatter <= min(allowed, 2e-3 * found.curves[0].radius)
    return found if exact else _chords(samples, normals, corners)


def _point(row: Floats) -> Point2D:
    return float(row[0]), max(float(row[1]), 0.0)


def _strays(of_samples: Floats, of_corners: Floats) -> tuple[float, float]:
    """The scatter and the gap, from distances to a meridian. One loose edge makes no gap."""
    gap = np.quantile(np.abs(of_corners), 0.7) if len(of_corners) > _FEW_CORNERS else 0.0
    return float(np.abs(of_samples).max()), float(gap)


def _line(samples: Floats, normals: Floats, corners: Floats) -> Meridian:
    """The line that fits a face's samples, as far as the corners of its triangles reach."""
    centre = samples.mean(axis=0)
    normal = unit(normals.mean(axis=0))
    if abs(normal[0]) * np.ptp(samples[:, 0]) <= 2 * np.abs((samples - centre) @ normal).max():
        normal = np.array([0.0, np.sign(normal[1])]) if abs(normal[0]) < TURNED else normal
    tangent = np.array([normal[1], -normal[0]])
    along = (corners - centre) @ tangent
    ends = (_point(centre + distance * tangent) for distance in (along.min(), along.max()))
    return Meridian(
        lines(*ends), *_strays((samples - centre) @ normal, (corners - centre) @ normal)
    )


def _arc(samples: Floats, normals: Floats, corners: Floats) -> Meridian:
    """The arc that fits a face's samples, as far as the corners of its triangles reach."""
    fitted, radius = fitted_circle(samples @ np.array([1, 1j]))
    centre = np.array([fitted.real, fitted.imag])
    spokes, rim = ((p - centre) @ np.array([1, 1j]) for p in (samples, corners))
    middle = np.angle(spokes.mean())
    turns = np.angle(rim * np.exp(-1j * middle))
    angles = middle + np.linspace(turns.min(), turns.max(), 2 + ceil(np.ptp(turns) / pi))
    on_arc = centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])
    arcs = [Curve(a, b, (fitted.real, fitted.imag)) for a, b in pairwise(map(_point, on_arc))]
    curves = [piece for arc in arcs for piece in quadrants(arc, 1e-6 * radius)]
    concave = np.sum((samples - centre) * normals) < 0
    scatter, gap = _strays(np.abs(spokes) - radius, np.abs(rim) - radius)
    return Meridian(curves if concave else backwards(curves), scatter, gap)


def _chords(samples: Floats, normals: Floats, corners: Floats) -> Meridian:
    """Lines through the corners of a face's triangles, as few as keep close to them all."""
    ordered = corners[np.argsort(corners[:, 0])]
    allowed = _CHORD_ERROR * samples[:, 1].max()

    def kept(first: int, last: int) -> list[int]:
        """The indices of the corners to keep after the first, by Douglas and Peucker."""
        dx, dr = unit(ordered[last] - ordered[first])
        errors = np.abs((ordered[first:last] - ordered[first]) @ (-dr, dx))
        worst = first + int(errors.argmax())
        return [last] if errors.max() <= allowed else [*kept(first, worst), *kept(worst, last)]

    curves = lines(*(_point(ordered[i]) for i in (0, *kept(0, len(ordered) - 1))))
    return Meridian(curves if normals[:, 1].mean() > 0 else backwards(curves), free=True)
