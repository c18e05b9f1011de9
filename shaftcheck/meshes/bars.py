"""The meridian half-plane of a long bar with one shoulder or groove, at x = 0.

      outer
     ________
    |        |notch    outer
left|         `.______________
    |_________________________|right
            axis or bore
"""

from dataclasses import replace
from math import dist

from shaftcheck.cases.geometry.curves import Curve, lines
from shaftcheck.cases.model.notches import AxisymmetricShape
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.regions import LocalSize, SpanSize, arc_size, inside_corners, mesh_region

_LENGTH = 2.0
"""The length of each plain end, in diameters. A disturbance falls by e in 0.2 diameters."""
_PER_QUARTER, _GROWTH = 9.0, 0.8
"""The cells along a quarter circle of the notch, and their growth away from it.

Only the stress on the notch is read. With these, nearly every shape needs only two orders.
"""
GREATEST_ASPECT = 30.0
"""The longest cell in a wall, over the wall's thickness."""


def notched_bar(shape: AxisymmetricShape, fineness: float = 1.0) -> SolidMesh:
    """The mesh of a bar with this notch, in the shape's units. `fineness` divides every size."""
    R, r = shape.large / 2, shape.diameter / 2
    bore, left_bore = shape.bore / 2, shape.left_bore / 2
    notch = shape.contour("notch")
    (start, _), (end, right) = notch[0].start, notch[-1].end
    x0, x1 = start - 2 * _LENGTH * R, end + 2 * _LENGTH * right
    step = [(0.0, bore), (0.0, left_bore)] if bore != left_bore else []
    loop = [
        *lines((x0, R), notch[0].start, name="outer"),
        *(replace(curve, name=curve.name or "outer") for curve in notch),
        *lines(notch[-1].end, (x1, right), name="outer"),
        *lines((x1, right), (x1, bore), name="right"),
        *named_bore(lines((x1, bore), *step, (x0, left_bore))),
        *lines((x0, left_bore), (x0, R), name="left"),
    ]
    wall = r - bore
    local_sizes = [arc_size(curve, wall, _PER_QUARTER) for curve in notch if curve.centre]
    local_sizes += toe_sizes(notch, wall)
    local_sizes += [
        LocalSize.at(point, min(side, wall) / 100) for point, side in inside_corners(loop)
    ]
    span_sizes = [
        SpanSize(x0, start, min(1.5 * R, GREATEST_ASPECT * (R - left_bore))),
        SpanSize(end, x1, min(1.5 * right, GREATEST_ASPECT * (right - bore))),
    ]
    return mesh_region(loop, local_sizes, span_sizes, fineness=fineness, growth=_GROWTH)


def bar_with_cavity(radius: float) -> SolidMesh:
    """A bar of unit diameter, whose notch is a sphere on its axis."""
    ends, top = (-_LENGTH, _LENGTH), (0.0, radius)
    cavity = [
        Curve((radius, 0.0), top, (0.0, 0.0), "notch"),
        Curve(top, (-radius, 0.0), (0.0, 0.0), "notch"),
    ]
    loop = [
        *lines((ends[0], 0.5), (ends[1], 0.5), name="outer"),
        *lines((ends[1], 0.5), (ends[1], 0.0), name="right"),
        *lines((ends[1], 0.0), (radius, 0.0), name="axis"),
        *cavity,
        *lines((-radius, 0.0), (ends[0], 0.0), name="axis"),
        *lines((ends[0], 0.0), (ends[0], 0.5), name="left"),
    ]
    return mesh_region(loop, [arc_size(arc, 0.5) for arc in cavity], [SpanSize(*ends, 0.75)])


def named_bore(bore: list[Curve]) -> list[Curve]:
    """The inner curves, named "axis" where they lie on the axis and "bore" elsewhere."""
    return [replace(s, name="bore" if s.start[1] or s.end[1] else "axis") for s in bore]


def toe_sizes(notch: list[Curve], wall: float) -> list[LocalSize]:
    """Finer cells at each toe, where an arc runs into a flat: the stress peaks beside it."""
    arcs = [curve for curve in notch if curve.centre]
    toes = [min(arc.start, arc.end, key=lambda point: point[1]) for arc in arcs]
    if len(toes) == 2 and dist(*toes) == 0:
        return []
    return [
        LocalSize.at(toe, arc_size(arc, wall).size / 5) for arc, toe in zip(arcs, toes, strict=True)
    ]
