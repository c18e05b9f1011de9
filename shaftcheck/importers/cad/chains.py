"""Chains of lines and arcs in a plane through the axis: tidying, cutting and measuring them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from math import atan2, ceil, copysign, cos, dist, pi, radians, sin, sqrt, tan

import numpy as np

from shaftcheck.cases.geometry.curves import Curve, Point2D, backwards

_QUADRANT = pi / 2


def run(curve: Curve) -> float:
    """How far a curve goes along the axis."""
    return curve.end[0] - curve.start[0]


def rise(curve: Curve) -> float:
    """How far a curve goes away from the axis."""
    return curve.end[1] - curve.start[1]


def heading(curve: Curve, share: float = 0.5) -> float:
    """The angle from the axis to a curve's tangent, at a share of the way along it."""
    return atan2(rise(curve), run(curve)) + (share - 0.5) * curve.turn


def radius_at(curve: Curve, x: float) -> float:
    """The radius at x of a curve's line, or of the half of its circle that an arc lies on."""
    if curve.centre is None:
        return curve.start[1] + rise(curve) * (x - curve.start[0]) / run(curve)
    height = sqrt(max(curve.radius**2 - (x - curve.centre[0]) ** 2, 0.0))
    return curve.centre[1] + copysign(height, curve.along(0.5)[1] - curve.centre[1])


def cut(curve: Curve, start: float, end: float, reach: float) -> Curve:
    """The part of a curve between two positions. An end within reach keeps its radius."""

    def point(x: float) -> Point2D:
        near = [radius for at, radius in (curve.start, curve.end) if abs(at - x) <= reach]
        return x, near[0] if near else radius_at(curve, x)

    return replace(curve, start=point(start), end=point(end))


def mirrored(chain: Sequence[Curve]) -> list[Curve]:
    """A chain's mirror image in x = 0, which again runs from left to right."""
    return backwards([curve.mirrored(0.0) for curve in chain])


def quadrants(curve: Curve, reach: float) -> list[Curve]:
    """A curve in pieces along which neither x nor the radius turns back."""
    if curve.centre is None:
        return [curve]
    (x, y), radius = curve.centre, curve.radius
    first = atan2(curve.start[1] - y, curve.start[0] - x)
    low, high = sorted((first, first + curve.turn))
    angles = np.arange(ceil(low / _QUADRANT) * _QUADRANT, high, _QUADRANT)
    extremes = [(x + radius * cos(angle), y + radius * sin(angle)) for angle in angles]
    inside = [
        point
        for point in (extremes if curve.turn > 0 else extremes[::-1])
        if all(
            min(abs(point[0] - end[0]), abs(point[1] - end[1])) > reach
            for end in (curve.start, curve.end)
        )
    ]
    return [Curve(a, b, curve.centre) for a, b in pairwise([curve.start, *inside, curve.end])]


def tidy(curves: Iterable[Curve], reach: float) -> list[Curve]:
    """One chain with a curve for each line or quadrant. Straight lines bridge any gaps."""
    chain: list[Curve] = []
    for curve in (piece for each in curves for piece in quadrants(each, reach)):
        bridge = [Curve(chain[-1].end, curve.start)] if chain else []
        for piece in (*bridge, curve):
            if piece.length <= reach:
                continue
            while chain and _continues(chain[-1], piece, reach):
                piece = replace(piece, start=chain.pop().start)
            if piece.length > reach:
                chain.append(piece)
    return chain


def _continues(first: Curve, second: Curve, reach: float) -> bool:
    """Whether two curves that meet lie on one line, or on one quadrant of a circle."""
    both = replace(second, start=first.start)
    if first.centre and second.centre:
        alike = dist(first.centre, second.centre) <= 2 * reach and first.turn * second.turn > 0
        small = abs(first.turn + second.turn) < 1.5 * _QUADRANT
        return alike and small and len(quadrants(both, reach)) == 1
    if first.centre or second.centre:
        return False
    area = run(first) * rise(both) - rise(first) * run(both)
    return abs(area) <= reach * max(both.length, first.length, second.length)


def apex(arc: Curve) -> Point2D:
    """Where the tangents at an arc's two ends meet."""
    along, angle = arc.radius * tan(abs(arc.turn) / 2), heading(arc, 0.0)
    return arc.start[0] + along * cos(angle), arc.start[1] + along * sin(angle)


def points(chain: Sequence[Curve], step: float = radians(2)) -> list[Point2D]:
    """A chain's corners, with points at most `step` radians apart on its arcs."""
    return [point for curve in chain for point in (curve.start, *curve.points(step))]


def surface_radius(chain: Sequence[Curve], start: float, end: float) -> float:
    """The median radius of a chain between two positions, which passes over a groove."""
    x, radii = np.transpose(points(chain))
    along = np.linspace(start, end, 43)[1:-1]
    return float(np.median(np.interp(along, np.maximum.accumulate(x), radii)))


def swept_volume(chain: Sequence[Curve]) -> float:
    """The volume between a chain and the axis, as a stack of truncated cones."""
    cones = pairwise(points(chain, radians(0.5)))
    return sum(pi / 3 * (x2 - x1) * (a * a + a * b + b * b) for (x1, a), (x2, b) in cones)


def ring_volume(corners: Iterable[Point2D]) -> float:
    """The volume of the smallest ring of rectangular section that holds these points."""
    x, radii = np.transpose(list(corners))
    return float(pi * np.ptp(radii**2) * np.ptp(x))
