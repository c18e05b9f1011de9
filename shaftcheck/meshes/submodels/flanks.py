"""The flanks of a submodel: plane meshes of the outline, swept around the axis and joined on."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import pi

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.geometry.curves import Curve, Point2D, backwards, lines
from shaftcheck.meshes.gmsh_session import Gmsh, add_field, generate, new_model
from shaftcheck.meshes.mesh import MeshError, SolidMesh
from shaftcheck.meshes.notch_3d.bar import ORDERS
from shaftcheck.meshes.notch_3d.prisms import layers
from shaftcheck.meshes.regions import draw_loop, inside_corners
from shaftcheck.meshes.simplex import lattice
from shaftcheck.meshes.submodels.seams import Seam, graded_steps
from shaftcheck.meshes.submodels.surroundings import NEIGHBOUR, Flank, between, corners

_GROWTH, _NEAR = (0.7, 1.3), 5.0
"""The growth in size per distance from a fillet's cell: within `_NEAR` such cells, and beyond."""
_TURN_AT_TOE, _TURN_AT_TOP = 0.2, 0.7
"""The angles through which the first and the last cell of a fillet turn."""
_LONGEST_ARC, _AT_CORNER = 0.15, 0.04
"""The size of cells on a wide fillet and at a sharp corner, in diameters."""


@dataclass(frozen=True, eq=False)
class SweptCells:
    """A flank's tetrahedra, which share the numbers of the core's corners on the seam."""

    corners: Indices
    points: Floats
    """The nodes of each cell."""
    boundaries: dict[str, Indices]


def flank_outline(flank: Flank, seam: Seam) -> list[Curve]:
    """The clockwise loop around a flank's meridian, with each boundary's name on its curves."""
    (top, bottom), edges = seam.corners[[0, -1], 0], seam.lines
    outer, inner = between(flank.outer, top, np.inf), between(flank.inner, bottom, np.inf)
    outer[0] = replace(outer[0], start=edges[0].start)
    inner[0] = replace(inner[0], start=edges[-1].end)
    return [
        *(replace(curve, name=curve.name or "outer") for curve in outer),
        *lines(outer[-1].end, inner[-1].end, name="end"),
        *(replace(c, name="bore" if c.start[1] or c.end[1] else "") for c in backwards(inner)),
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


def seam_faces(core: SolidMesh, name: str, seam: Seam) -> tuple[Indices, Indices, Indices]:
    """The core's faces on a seam: their nodes, and which corner and angle each vertex is at."""
    nodes = core.face_nodes(name)
    x, y, z = np.moveaxis(core.points[nodes[:, :3], None], -1, 0)
    corner = np.hypot(np.abs(x) - seam.corners[:, 0], np.hypot(y, z) - seam.corners[:, 1]).argmin(2)
    station = np.abs(np.arctan2(np.abs(z), y) - seam.angles).argmin(axis=2)
    on_axis = seam.corners[corner, 1] == 0
    if len(nodes) != (2 * len(seam.lines) - on_axis.any()) * (len(seam.angles) - 1):
        raise MeshError("gmsh did not keep to the seam of the mesh", "Change a dimension slightly.")
    return (
        nodes,
        corner,
        np.where(on_axis, station.max(where=~on_axis, initial=0, axis=1)[:, None], station),
    )


def revolved(polar: Floats, order: int) -> Floats:
    """The nodes of cells or faces that are straight in (x, radius, angle), from their corners.

    A corner on the axis has no angle: the edges to it are straight in space.
    """
    barycentric = lattice(polar.shape[1] - 1, order) / order
    weights = barycentric * (polar[:, None, :, 1] > 0)
    total = weights.sum(axis=2, keepdims=True)
    weights, straight = weights / np.maximum(total, 1e-12), cartesian(polar)
    bulge = cartesian(weights @ polar) - weights @ straight
    return np.asarray(barycentric @ straight + total**2 * bulge)


def cartesian(points: Floats) -> Floats:
    """Points given as (x, radius, angle), as (x, y, z)."""
    x, r, angle = np.moveaxis(points, -1, 0)
    return np.stack([x, r * np.cos(angle), r * np.sin(angle)], axis=-1)


def swept(core: SolidMesh, side: str, seam: Seam, meridian: SolidMesh, first: int) -> SweptCells:
    """The cells of the flank on the "left" or "right". New corners are numbered from `first`."""
    nodes, corner, station = seam_faces(core, side, seam)
    stations, count = len(seam.angles), len(meridian.points)
    on_seam = np.linalg.norm(meridian.points[:, None] - seam.corners, axis=2).argmin(axis=0)
    shared = np.zeros((stations, len(on_seam)), np.intp)
    shared[station, corner] = nodes[:, :3]
    numbers = first + np.arange(stations * count).reshape(stations, count)
    numbers[:, on_seam] = shared
    on_axis = meridian.points[:, 1] < 1e-12
    numbers[:, on_axis] = numbers[-1, on_axis]

    # A diagonal runs from the lower rank at one station to the higher rank at the next.
    layer, line = station.min(axis=1), corner.min(axis=1)
    offsets = (station - layer[:, None]) + (corner - line[:, None])
    rises = np.zeros((stations - 1, len(on_seam)))
    rises[layer, line + 1] = np.where(np.ptp(offsets, axis=1) == 2, 1.0, -1.0)
    ranks = np.tile(np.arange(count) + 2.0 * len(on_seam), (stations - 1, 1))
    ranks[:, on_seam] = rises.cumsum(axis=1) + np.linspace(0, 0.1, len(on_seam))
    prisms = layers(meridian.cells, meridian.order, seam.angles, numbers, ranks)

    solid = (np.diff(np.sort(prisms.corners), axis=1) > 0).all(axis=1)
    under, angles = prisms.under[solid], prisms.stations[solid]
    polar = np.dstack([meridian.points[under] * np.where(on_axis[under, None], [1, 0], 1), angles])
    points, central = cartesian(polar), on_axis[under[:, :4]].any(axis=1)
    points[central] = revolved(polar[central, :4], meridian.order)
    points[..., 0] *= -1 if side == "left" else 1

    flags = {name: np.isin(under, meridian.nodes(name)) for name in ("outer", "bore", NEIGHBOUR)}
    flags[side] = np.isin(under, meridian.nodes("end"))
    flags["z"] = np.abs(points[..., 2]) < 1e-11
    flags["y"] = (np.abs(points[..., 1]) < 1e-11) & (seam.angles[-1] < 0.75 * pi)
    off_face = lattice(3, meridian.order).T > 0
    faces = {n: np.argwhere((on[:, None] | off_face).all(axis=2)) for n, on in flags.items()}
    return SweptCells(prisms.corners[solid], points, faces)
