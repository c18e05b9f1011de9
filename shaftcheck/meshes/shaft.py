"""The meridian half-plane of the whole shaft, with its real fillets and grooves."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.case import SAME_POSITION, Case
from shaftcheck.cases.geometry.curves import Curve, Point2D, backwards, lines
from shaftcheck.cases.geometry.outline import inner_curves, outer_curves
from shaftcheck.meshes.bars import GREATEST_ASPECT, named_bore, toe_sizes
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.regions import LocalSize, SpanSize, arc_size, inside_corners, mesh_region


@dataclass(frozen=True, eq=False)
class ShaftMesh:
    """The mesh of the shaft's meridian, in metres.

    Its boundaries are "left", "right", "outer", "notch", "bore" and "axis".
    """

    mesh: SolidMesh
    segments: Indices
    """For each cell, a segment that has its material."""
    singular: Floats
    """Rows of (x, radius, cell size) at sharp inside corners and the edges of material joints."""


def band_half_length(case: Case, x: float) -> float:
    """Half the length of shaft that a load or a support at x is spread over."""
    return min(case.section_at(x).diameter / 5, case.length / 20)


def band_window(points: Floats, x: float, half: float) -> Floats:
    """The share of a band's body force at these points, which fades out toward the band's ends."""
    return np.asarray(np.clip(1 - ((points[..., 0] - x) / half) ** 2, 0, None) ** 3)


def shaft_mesh(case: Case, stations: Collection[float]) -> ShaftMesh:
    """A mesh that is fine at every notch, and across the shaft at these positions."""
    outer, inner = outer_curves(case), inner_curves(case)
    seams = []
    for x in _joints(case):
        outer, top = _divided(case, outer, x, highest=False)
        inner, bottom = _divided(case, inner, x, highest=True)
        seams.append(Curve(bottom, top))
    loop = [
        *(replace(curve, name="notch" if curve.name else "outer") for curve in outer),
        *lines(outer[-1].end, inner[-1].end, name="right"),
        *named_bore(backwards(inner)),
        *lines(inner[0].start, outer[0].start, name="left"),
    ]

    def wall(point: Point2D) -> float:
        section = case.section_at(point[0])
        return (section.diameter - section.bore) / 2

    local_sizes = []
    for _, named in groupby((s for s in outer if s.name), key=lambda curve: curve.name):
        notch = list(named)
        x, root = _root(notch)
        ligament = root - case.section_at(x).bore / 2
        local_sizes += [arc_size(curve, ligament) for curve in notch if curve.centre]
        local_sizes += toe_sizes(notch, ligament)
    corners = [(point, min(side, wall(point)) / 30) for point, side in inside_corners(loop)]
    corners += [(end, wall(end) / 10) for seam in seams for end in (seam.start, seam.end) if end[1]]
    local_sizes += [LocalSize.at(point, size) for point, size in corners]
    for x in stations:
        sides = case.section_at(x, "left"), case.section_at(x, "right")
        across = (x, min(c.bore for c in sides) / 2), (x, max(c.diameter for c in sides) / 2)
        local_sizes.append(
            LocalSize(Curve(*across), min(band_half_length(case, x), 3 * wall(across[0])))
        )
    longest = case.length / (2 * case.analysis.modes + 8)
    span_sizes = [
        SpanSize(
            start, end, min(longest, GREATEST_ASPECT * min(np.subtract(s.diameters, s.bores)) / 2)
        )
        for s, (start, end) in zip(case.segments, pairwise(case.edges), strict=True)
    ]
    mesh = mesh_region(loop, local_sizes, span_sizes, seams=seams)
    singular = np.reshape([(*point, size) for point, size in corners], (-1, 3))
    return ShaftMesh(mesh, _segments(case, mesh.centres, seams), singular)


def _root(notch: list[Curve]) -> Point2D:
    """The point of a notch's contour that is nearest to the axis."""
    return min((end for s in notch for end in (s.start, s.end)), key=lambda point: point[1])


def _joints(case: Case) -> list[float]:
    """The positions at which a modulus, Poisson's ratio or the density changes."""
    constants = [(m.E, m.G, m.nu, m.density) for m in case.materials]
    return [x for x, (a, b) in zip(case.edges[1:], pairwise(constants), strict=False) if a != b]


def _divided(
    case: Case, curves: list[Curve], x: float, highest: bool
) -> tuple[list[Curve], Point2D]:
    """The curves with a corner at x, and that corner: on a step, the one within both sides.

    Under a fillet, that would leave a sliver of no angle, so the fillet's middle is taken.
    """
    reach = 2 * SAME_POSITION * case.length
    filleted = {notch.name for notch in case.notches if notch.at_step and notch.at == x}
    named = [i for i, curve in enumerate(curves) if curve.name in filleted]
    index = min(named, key=lambda i: abs(curves[i].along(0.5)[0] - x), default=None)
    share = 0.5
    if index is None:
        ends = [end for s in curves for end in (s.start, s.end) if abs(end[0] - x) <= reach]
        if ends:
            return curves, (max if highest else min)(ends, key=lambda point: point[1])
        index = next(i for i, curve in enumerate(curves) if curve.end[0] > x)
        shares = np.linspace(0, 1, 65)
        share = float(np.interp(x, [curves[index].along(s)[0] for s in shares], shares))
    curve = curves[index]
    point = curve.along(share)
    halves = [replace(curve, end=point), replace(curve, start=point)]
    return [*curves[:index], *halves, *curves[index + 1 :]], point


def _segments(case: Case, centres: Floats, seams: list[Curve]) -> Indices:
    """For each cell, the first segment after the last seam to the left of the cell."""
    x, radius = centres.T
    passed = np.zeros(len(centres), np.intp)
    for seam in seams:
        (x0, r0), (x1, r1) = seam.start, seam.end
        passed += x > np.interp(radius, [r0, r1], [x0, x1])
    return np.searchsorted(case.edges, [0.0, *_joints(case)])[passed]
