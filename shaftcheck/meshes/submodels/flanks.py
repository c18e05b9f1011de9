"""The plane mesh of a submodel's flank: the meridian of the shaft beyond a seam."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from shaftcheck.cases.geometry.curves import Curve, Point2D, backwards, lines
from shaftcheck.meshes.bars import named_bore
from shaftcheck.meshes.gmsh_session import Gmsh, add_field, generate, new_model
from shaftcheck.meshes.mesh import MeshError, SolidMesh
from shaftcheck.meshes.notch_3d.bar import ORDERS
from shaftcheck.meshes.regions import draw_loop, inside_corners
from shaftcheck.meshes.submodels.seams import Seam, graded_steps
from shaftcheck.meshes.submodels.surroundings import NEIGHBOUR, Flank, between, corners

_GROWTH, _NEAR = (0.6, 1.3), 5.0
"""The growth in size per distance from a fillet's cell: within `_NEAR` such cells, and beyond."""
_TURN_AT_TOE, _TURN_AT_TOP = 0.2, 0.7
"""The angles through which the first and the last cell of a fillet turn."""
_LONGEST_ARC, _AT_CORNER = 0.15, 0.04
"""The size of cells on a wide fillet and at a sharp corner, in diameters."""
_MESHER = {"Mesh.Algorithm": 1, "Mesh.Smoothing": 3}
"""MeshAdapt, which splits every long edge. Delaunay's methods leave needles beside a seam."""


def flank_outline(flank: Flank, seam: Seam) -> list[Curve]:
    """The clockwise loop around a flank's meridian, with each boundary's name on its curves."""
    (top, bottom), edges = seam.corners[[0, -1], 0], seam.lines
    outer, inner = between(flank.outer, top, np.inf), between(flank.inner, bottom, np.inf)
    outer[0] = replace(outer[0], start=edges[0].start)
    inner[0] = replace(inner[0], start=edges[-1].end)
    return [
        *(replace(curve, name=curve.name or "outer") for curve in outer),
        *lines(outer[-1].end, inner[-1].end, name="end"),
        *named_bore(backwards(inner)),
        *backwards(edges),
    ]


def flank_meridian(flank: Flank, seam: Seam, fineness: float) -> SolidMesh:
    """The plane mesh of a flank, with one cell along each line of its seam."""
    outline = flank_outline(flank, seam)
    outer, inner = flank.radii(np.linspace(seam.corners[0, 0], flank.length, 20))
    largest = min(1.1 * outer.max(), 4 * (outer - inner).min())
    sharp = [point for point, _ in inside_corners(outline) if point not in corners(seam.lines)]
    for attempt in (fineness, 1.3 * fineness, 1.7 * fineness):
        loop = [part for curve in outline for part in _divided(curve, attempt)]
        sizes = [(arc.along(0.5), arc.length) for arc in loop if arc.centre]
        sizes += [(point, _AT_CORNER / attempt) for point in sharp]
        sizes += [(line.along(0.5), 1.2 * line.length) for line in seam.lines]
        with new_model() as gmsh:
            for option, value in _MESHER.items():
                gmsh.option.setNumber(option, value)
            fields = [_graded(gmsh, point, size, attempt) for point, size in sizes]
            fields.append(add_field(gmsh, "MathEval", F=f"{largest / attempt:.9f}"))
            boundaries = draw_loop(gmsh, loop, ())
            for name in ("seam", NEIGHBOUR):
                named = (curve for curve in loop if curve.name == name)
                for curve, tag in zip(named, boundaries.get(name, ()), strict=True):
                    if curve.centre or name == "seam":
                        gmsh.model.mesh.setTransfiniteCurve(tag, 2)
            mesh = generate(gmsh, 2, ORDERS[-1], fields, boundaries)
        if mesh.is_valid():
            return mesh
    raise MeshError("gmsh's curved cells fold over", "Change a dimension slightly.")


def _graded(gmsh: Gmsh, point: Point2D, size: float, fineness: float) -> int:
    """A size that grows with the distance from a point: slowly at first, where that matters."""
    distance = f"sqrt((x - {point[0]:.12f})^2 + (y - {point[1]:.12f})^2)"
    near, far = (growth / fineness for growth in _GROWTH)
    grown = (
        f"max({near:.6f} * {distance}, {far:.6f} * {distance} - {(far - near) * _NEAR * size:.12f})"
    )
    return add_field(gmsh, "MathEval", F=f"{size:.12f} + {grown}")


def _divided(curve: Curve, fineness: float) -> list[Curve]:
    """An arc as the edges of its cells, which are shortest at its toe, where the stress peaks."""
    if curve.centre is None:
        return [curve]
    first, last = (
        min(turn * curve.radius, share * curve.length, _LONGEST_ARC) / fineness
        for turn, share in ((_TURN_AT_TOE, 0.3), (_TURN_AT_TOP, 0.6))
    )
    shares = graded_steps(curve.length, first, last)[1:-1] / curve.length
    shares = shares if curve.start[1] < curve.end[1] else 1 - shares[::-1]
    points = [curve.start, *map(curve.along, shares), curve.end]
    return [replace(curve, start=start, end=end) for start, end in pairwise(points)]
