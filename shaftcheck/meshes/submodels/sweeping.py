"""A flank's plane mesh, swept around the axis to match the centrepiece's faces on their seam."""

from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.meshes.mesh import MeshError, SolidMesh
from shaftcheck.meshes.notch_3d.prisms import layers
from shaftcheck.meshes.simplex import lattice
from shaftcheck.meshes.submodels.seams import SENSES, Seam
from shaftcheck.meshes.submodels.surroundings import NEIGHBOUR


@dataclass(frozen=True, eq=False)
class SeamFaces:
    """The centrepiece's faces on the seam of one side."""

    seam: Seam
    side: str
    nodes: Indices
    corner: Indices
    """Which of the seam's corners each of a face's three vertices is at."""
    station: Indices
    """Which of the seam's angles it is at."""

    @classmethod
    def of(cls, centrepiece: SolidMesh, side: str, seam: Seam) -> "SeamFaces":
        """The faces on the "left" or "right". Raises `MeshError` if they are not the seam's."""
        nodes, (along, out) = centrepiece.face_nodes(side), seam.corners.T
        if len(nodes) != (2 * len(seam.lines) - (out[-1] == 0)) * (len(seam.angles) - 1):
            cause = "gmsh did not keep to the seam of the mesh"
            raise MeshError(cause, "Change a dimension slightly.")
        x, y, z = np.moveaxis(centrepiece.points[nodes[:, :3], None], -1, 0)
        corner = np.hypot(np.abs(x) - along, np.hypot(y, z) - out).argmin(axis=2)
        station = np.abs(np.arctan2(np.abs(z), y) - seam.angles).argmin(axis=2)
        on_axis = out[corner] == 0
        last = station.max(where=~on_axis, initial=0, axis=1, keepdims=True)
        return cls(seam, side, nodes, corner, np.where(on_axis, last, station))

    def points(self, barycentric: Floats, faces: slice = slice(None)) -> Floats:
        """The points of the exact seam at these coordinates of each face, as (face, point, 3)."""
        polar = np.dstack([self.seam.corners[self.corner], self.seam.angles[self.station]])
        return np.asarray(_revolved(polar[faces], barycentric) * [SENSES[self.side], 1, 1])


@dataclass(frozen=True, eq=False)
class SweptCells:
    """A flank's tetrahedra, which share the numbers of the centrepiece's corners on the seam."""

    corners: Indices
    points: Floats
    """The nodes of each cell."""
    under: Indices
    """The node of the plane mesh that each of those is swept from."""
    angles: Floats
    """The angle that it is swept through."""
    boundaries: dict[str, Indices]


def swept(faces: SeamFaces, meridian: SolidMesh, first: int) -> SweptCells:
    """The cells of the flank that lies on these faces. New corners are numbered from `first`."""
    seam, corner, station = faces.seam, faces.corner, faces.station
    stations, count = len(seam.angles), len(meridian.points)
    on_seam = np.linalg.norm(meridian.points[:, None] - seam.corners, axis=2).argmin(axis=0)
    shared = np.zeros((stations, len(on_seam)), np.intp)
    shared[station, corner] = faces.nodes[:, :3]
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
    points, central = _cartesian(polar), on_axis[under[:, :4]].any(axis=1)
    points[central] = _revolved(polar[central, :4], lattice(3, meridian.order) / meridian.order)
    points[..., 0] *= SENSES[faces.side]

    flags = {name: np.isin(under, meridian.nodes(name)) for name in ("outer", "bore", NEIGHBOUR)}
    flags[faces.side] = np.isin(under, meridian.nodes("end"))
    flags["z"] = np.abs(points[..., 2]) < 1e-11
    flags["y"] = (np.abs(points[..., 1]) < 1e-11) & (seam.angles[-1] < 0.75 * np.pi)
    off_face = lattice(3, meridian.order).T > 0
    named = {n: np.argwhere((on[:, None] | off_face).all(axis=2)) for n, on in flags.items()}
    return SweptCells(prisms.corners[solid], points, under, angles, named)


def _revolved(polar: Floats, barycentric: Floats) -> Floats:
    """Points of cells or faces that are straight in (x, radius, angle), from their corners.

    A corner on the axis has no angle: the edges to it are straight in space.
    """
    weights = barycentric * (polar[:, None, :, 1] > 0)
    total = weights.sum(axis=2, keepdims=True)
    weights, straight = weights / np.maximum(total, 1e-12), _cartesian(polar)
    bulge = _cartesian(weights @ polar) - weights @ straight
    return np.asarray(barycentric @ straight + total**2 * bulge)


def _cartesian(points: Floats) -> Floats:
    """Points given as (x, radius, angle), as (x, y, z)."""
    x, r, angle = np.moveaxis(points, -1, 0)
    return np.stack([x, r * np.cos(angle), r * np.sin(angle)], axis=-1)
