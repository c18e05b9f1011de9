"""A submodel's meshes: those that it is solved on, and the whole body that they make."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.cases.model.notches import KeyseatShape
from shaftcheck.meshes.gmsh_session import new_model
from shaftcheck.meshes.mesh import MeshError, MeshTooLarge, SolidMesh, check_volume, merged_cells
from shaftcheck.meshes.notch_3d.bar import ORDERS
from shaftcheck.meshes.submodels.centrepiece import Centrepiece
from shaftcheck.meshes.submodels.flanks import flank_meridian, flank_outline
from shaftcheck.meshes.submodels.hole import HoleCentrepiece
from shaftcheck.meshes.submodels.keyseat import KeyseatCentrepiece
from shaftcheck.meshes.submodels.seams import SENSES, Seam
from shaftcheck.meshes.submodels.surroundings import Surroundings
from shaftcheck.meshes.submodels.sweeping import SeamFaces, swept

_MOST_SWEPT_CELLS = 40_000
"""The limit on the cells of one flank in the whole body, at all of whose nodes stress is kept."""
_ATTEMPTS = (1.0, 1.06, 0.94, 1.13, 1.2, 1.3)
"""Factors on the fineness: a curved sliver can fold, and another mesh has other slivers."""
_VOLUME_TOLERANCE = 5e-4


@dataclass(frozen=True, eq=False)
class FlankMesh:
    """A flank's plane mesh on its own side of the notch, and its place in the whole body."""

    meridian: SolidMesh
    """Its boundaries are "seam", "end", "axis", "neighbour", "outer" and "bore"."""
    seam: Seam
    under: Indices
    """For each node of the whole body, the node of `meridian` that it is swept from, or -1."""
    angles: Floats
    """The angle that each is swept through."""


@dataclass(frozen=True, eq=False)
class SubmodelMesh:
    """The part of a submodel that symmetry leaves.

    The boundaries in 3D are "left" and "right" at the ends, "y" and "z" on the planes of
    symmetry, "notch", "neighbour", "outer" and "bore".
    """

    centrepiece: SolidMesh
    flanks: dict[str, FlankMesh]
    whole: SolidMesh
    """The centrepiece's cells, then the swept flanks'. It only carries the results."""


def submodel_mesh(around: Surroundings, fineness: float = 1.0) -> SubmodelMesh:
    """The checked meshes of a notch in its surroundings. `fineness` divides every size."""
    failure = MeshError("gmsh's curved cells fold over", "Change a dimension slightly.")
    for attempt in _ATTEMPTS:
        shape = around.shape
        centrepiece = (
            KeyseatCentrepiece(around, shape, fineness * attempt)
            if isinstance(shape, KeyseatShape)
            else HoleCentrepiece(around, shape, fineness * attempt)
        )
        try:
            with new_model() as gmsh:
                middle = centrepiece.mesh(gmsh)
            if all(middle.at_order(order).is_valid() for order in ORDERS):
                mesh = _with_flanks(centrepiece, middle)
                check_volume(mesh.whole, _volume(centrepiece), _VOLUME_TOLERANCE)
                return mesh
        except MeshTooLarge:
            raise
        except MeshError as error:
            failure = error
    raise failure


def _with_flanks(centrepiece: Centrepiece, middle: SolidMesh) -> SubmodelMesh:
    """The mesh of the centrepiece, with both flanks."""
    corners, points, parts = [middle.corners], [middle.points[middle.cells]], []
    faces = defaultdict(list, {n: [f] for n, f in middle.boundaries.items() if n not in SENSES})
    for side, seam in centrepiece.seams.items():
        meridian = flank_meridian(centrepiece.flanks[side], seam, centrepiece.fineness)
        if 3 * len(meridian.cells) * (len(seam.angles) - 1) > _MOST_SWEPT_CELLS:
            cause = "the shaft beside it has more detail than a submodel can keep"
            raise MeshTooLarge(cause, "Leave out the finest details near it.")
        start, first = sum(map(len, corners)), 1 + max(each.max() for each in corners)
        cells = swept(SeamFaces.of(middle, side, seam), meridian, first)
        for name, rows in cells.boundaries.items():
            faces[name].append(np.add(rows, (start, 0)))
        corners.append(cells.corners)
        points.append(cells.points)
        parts.append((side, meridian, cells, start))
    named = {name: rows for name, each in faces.items() if len(rows := np.vstack(each))}
    whole, flanks = merged_cells(np.vstack(corners), np.vstack(points), middle.order, named), {}
    for side, meridian, cells, start in parts:
        under, angles = np.full(len(whole.points), -1), np.zeros(len(whole.points))
        nodes = whole.cells[start : start + len(cells.corners)]
        under[nodes], angles[nodes] = cells.under, cells.angles
        placed = replace(meridian, points=meridian.points * [SENSES[side], 1])
        flanks[side] = FlankMesh(placed, centrepiece.seams[side], under, angles)
    return SubmodelMesh(middle, flanks, whole)


def _volume(centrepiece: Centrepiece) -> float:
    """The volume of the meshed part, by Pappus's theorem, so as to check the mesh."""

    def moment(loop: list[Curve]) -> float:
        x, r = np.transpose([loop[0].start, *(p for curve in loop for p in curve.points(0.01))])
        return float(np.diff(x) @ (r[:-1] ** 2 + r[:-1] * r[1:] + r[1:] ** 2)) / 6

    flanks = (flank_outline(centrepiece.flanks[side], centrepiece.seams[side]) for side in SENSES)
    loops = [centrepiece.outline, *flanks]
    return centrepiece.around.sector * sum(map(moment, loops)) - centrepiece.removed_volume
