"""A submodel's core and flanks as one mesh, which is checked before it is used."""

from collections import defaultdict

import numpy as np

from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.cases.model.notches import KeyseatShape
from shaftcheck.meshes.gmsh_session import new_model
from shaftcheck.meshes.mesh import MeshError, MeshTooLarge, SolidMesh, check_volume, merged_cells
from shaftcheck.meshes.notch_3d.bar import ORDERS
from shaftcheck.meshes.submodels.core import Core
from shaftcheck.meshes.submodels.flanks import flank_meridian, flank_outline, swept
from shaftcheck.meshes.submodels.hole import HoleCore
from shaftcheck.meshes.submodels.keyseat import KeyseatCore
from shaftcheck.meshes.submodels.surroundings import Surroundings

MOST_CELLS = 16_000
"""The limit on a whole submodel. Its core has the limit of any 3D mesh."""

_ATTEMPTS = (1.0, 1.06, 0.94, 1.13, 1.2, 1.3)
"""Factors on the fineness: a curved sliver can fold, and another mesh has other slivers."""
_VOLUME_TOLERANCE = 5e-4


def submodel_mesh(around: Surroundings, fineness: float = 1.0) -> SolidMesh:
    """The mesh of a notch in its surroundings. `fineness` divides every size.

    The boundaries are "left" and "right" at the ends, "y" and "z" on the planes of symmetry,
    "notch", "neighbour", "outer" and "bore".
    """
    failure = MeshError("gmsh's curved cells fold over", "Change a dimension slightly.")
    for attempt in _ATTEMPTS:
        shape = around.shape
        core = (
            KeyseatCore(around, shape, fineness * attempt)
            if isinstance(shape, KeyseatShape)
            else HoleCore(around, shape, fineness * attempt)
        )
        try:
            with new_model() as gmsh:
                middle = core.mesh(gmsh)
            if _is_valid(middle) and _is_valid(mesh := _joined(core, middle)):
                check_volume(mesh, _volume(core), _VOLUME_TOLERANCE)
                return mesh
        except MeshTooLarge:
            raise
        except MeshError as error:
            failure = error
    raise failure


def _is_valid(mesh: SolidMesh) -> bool:
    return all(mesh.at_order(order).is_valid() for order in ORDERS)


def _joined(core: Core, middle: SolidMesh) -> SolidMesh:
    """The mesh of the core, with both flanks."""
    corners, points = [middle.corners], [middle.points[middle.cells]]
    faces = defaultdict(list, {n: [f] for n, f in middle.boundaries.items() if n not in core.seams})
    for side, seam in core.seams.items():
        meridian = flank_meridian(core.flanks[side], seam, core.fineness)
        flank = swept(middle, side, seam, meridian, 1 + max(each.max() for each in corners))
        for name, rows in flank.boundaries.items():
            faces[name].append(np.add(rows, (sum(map(len, corners)), 0)))
        corners.append(flank.corners)
        points.append(flank.points)
    if (count := sum(map(len, corners))) > MOST_CELLS:
        raise MeshTooLarge(
            f"the mesh would need {count:,} tetrahedra, and the limit is {MOST_CELLS:,}",
            "Leave out the finest details near it.",
        )
    named = {name: rows for name, parts in faces.items() if len(rows := np.vstack(parts))}
    return merged_cells(np.vstack(corners), np.vstack(points), middle.order, named)


def _volume(core: Core) -> float:
    """The volume of the meshed part, by Pappus's theorem, so as to check the mesh."""

    def moment(loop: list[Curve]) -> float:
        x, r = np.transpose([loop[0].start, *(p for curve in loop for p in curve.points(0.01))])
        return float(np.diff(x) @ (r[:-1] ** 2 + r[:-1] * r[1:] + r[1:] ** 2)) / 6

    loops = [core.outline, *(flank_outline(core.flanks[s], core.seams[s]) for s in core.seams)]
    return core.around.sector * sum(map(moment, loops)) - core.removed_volume
