"""Plane regions bounded by curves, meshed with curved triangles that grow away from fine parts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, dist, log2, sin

import numpy as np

from shaftcheck.cases.geometry.curves import Curve, Point2D
from shaftcheck.meshes.gmsh_session import Gmsh, add_field, generate, graded_field, new_model
from shaftcheck.meshes.mesh import MeshError, SolidMesh, check_size, check_volume

ORDER = 5
"""The polynomial order of the cells' geometry, as gmsh hands it over."""

_FINEST = 1e-9
"""The least size, as a share of the region's own, that gmsh's arithmetic can bear."""
_AREA_TOLERANCE = 1e-5
"""The share by which a mesh's area may differ from its region's."""


@dataclass(frozen=True)
class Ellipse(Curve):
    """An arc of an ellipse about `centre` that starts and ends on its axes."""


@dataclass(frozen=True)
class LocalSize:
    """The greatest size of cells along a curve, which may be a single point."""

    curve: Curve
    size: float

    @classmethod
    def at(cls, point: Point2D, size: float) -> "LocalSize":
        """The greatest size of cells at one point."""
        return cls(Curve(point, point), size)


@dataclass(frozen=True)
class SpanSize:
    """The greatest size of cells from one x to another."""

    start: float
    end: float
    size: float


def mesh_region(
    loop: Sequence[Curve],
    local_sizes: Sequence[LocalSize],
    span_sizes: Sequence[SpanSize],
    *,
    seams: Sequence[Curve] = (),
    fineness: float = 1.0,
    growth: float = 0.7,
) -> SolidMesh:
    """Mesh the inside of a closed loop, whose named curves become the boundaries.

    Cell edges follow the `seams`, which join corners of the loop. `fineness` divides every size,
    and a cell's size rises by `growth` times its distance from the nearest of the `local_sizes`.
    """
    points = np.array([curve.start for curve in loop])
    if min((d.size for d in local_sizes), default=1.0) < _FINEST * np.ptp(points, axis=0).max():
        raise MeshError("a detail is too small beside the whole to be meshed", "Make it larger.")
    for attempt in (fineness, 1.5 * fineness):
        along = sum(d.curve.length / d.size for d in local_sizes)
        along += sum((s.end - s.start) / s.size for s in span_sizes)
        check_size(2 * attempt * along + 3 * len(loop), 2)
        with new_model() as gmsh:
            fields = size_fields(gmsh, local_sizes, span_sizes, attempt, growth)
            mesh = generate(gmsh, 2, ORDER, fields, draw_loop(gmsh, loop, seams))
        if mesh.is_valid():
            check_volume(mesh, enclosed_area(loop), _AREA_TOLERANCE)
            return mesh
    raise MeshError("gmsh's curved cells fold over", "Change a dimension slightly.")


def arc_size(arc: Curve, wall: float, per_quarter: float = 6.0) -> LocalSize:
    """The size of cells along a fillet that lies over a wall of this thickness."""
    size = min(arc.radius * np.pi / 2 / per_quarter, arc.length / 4, wall * 3 / per_quarter)
    return LocalSize(arc, size)


def inside_corners(loop: Sequence[Curve]) -> list[tuple[Point2D, float]]:
    """The re-entrant corners of a clockwise loop, each with the length of its shorter side."""
    found = []
    for before, after in zip(loop, [*loop[1:], loop[0]], strict=True):
        ax, ay = np.subtract(before.end, before.along(1 - 1e-3))
        bx, by = np.subtract(after.along(1e-3), after.start)
        if np.arctan2(ax * by - ay * bx, ax * bx + ay * by) > 0.01:
            found.append((after.start, min(before.length, after.length)))
    return found


def enclosed_area(loop: Sequence[Curve]) -> float:
    """The exact area inside a loop: its polygon, and the segment between each arc and its chord."""
    x, y = np.subtract([curve.start for curve in loop], loop[0].start).T
    area = float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
    for arc in loop:
        if arc.centre:
            semi_axes = dist(arc.start, arc.centre) * dist(arc.end, arc.centre)
            area += semi_axes * (arc.turn - sin(arc.turn)) / 2
    return abs(area)


def draw_loop(gmsh: Gmsh, loop: Sequence[Curve], seams: Sequence[Curve]) -> dict[str, list[int]]:
    """Draw the loop and the seams in gmsh, and return the tags of each named boundary."""
    geo = gmsh.model.geo
    starts = [curve.start for curve in loop]
    corners = dict(zip(starts, geo.addPoint.each([(x, y, 0) for x, y in starts]), strict=True))
    curves, boundaries = [], defaultdict(list)
    for curve, following in zip(loop, [*loop[1:], loop[0]], strict=True):
        start, end = corners[curve.start], corners[following.start]
        if curve.centre is None:
            curves.append(geo.addLine(start, end))
        elif isinstance(curve, Ellipse):
            major = start if curve.radius > dist(curve.end, curve.centre) else end
            curves.append(geo.addEllipseArc(start, geo.addPoint(*curve.centre, 0), major, end))
        else:
            curves.append(geo.addCircleArc(start, geo.addPoint(*curve.centre, 0), end))
        if curve.name:
            boundaries[curve.name].append(curves[-1])
    surface = geo.addPlaneSurface([geo.addCurveLoop(curves)])
    inner = [geo.addLine(corners[seam.start], corners[seam.end]) for seam in seams]
    geo.synchronize()
    if inner:
        gmsh.model.mesh.embed(1, inner, 2, surface)
    return boundaries


def size_fields(
    gmsh: Gmsh,
    local_sizes: Sequence[LocalSize],
    span_sizes: Sequence[SpanSize],
    fineness: float,
    growth: float,
) -> list[int]:
    """The size fields. Nearly equal sizes share one, as gmsh asks every field at every point."""
    alike = defaultdict(list)
    for local in local_sizes:
        alike[round(4 * log2(local.size))].append(local)
    markers = {}
    for group in alike.values():
        size = min(local.size for local in group) / fineness
        points = [
            local.curve.along(share)
            for local in group
            for share in np.linspace(0, 1, 1 + ceil(2 * local.curve.length / size))
        ]
        markers[size] = gmsh.model.geo.addPoint.each([(x, y, 0) for x, y in points])
    growth /= fineness**0.5
    fields = [graded_field(gmsh, size, growth, PointsList=tags) for size, tags in markers.items()]
    everywhere = {"YMin": -1e9, "YMax": 1e9, "ZMin": -1.0, "ZMax": 1.0, "VOut": 1e22}
    return fields + [
        add_field(gmsh, "Box", XMin=s.start, XMax=s.end, VIn=s.size / fineness, **everywhere)
        for s in span_sizes
    ]
