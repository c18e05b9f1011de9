"""Whether a solid's faces enclose a volume, and how much."""

import numpy as np

from shaftcheck.cases.errors import input_error
from shaftcheck.importers.cad.step.axis import area_vectors, is_plane, unit
from shaftcheck.meshes.gmsh_solids import SampledFace, SampledSolid

_LEAK = 5e-3
_AGREEMENT = 7e-4


def enclosed_volume(solid: SampledSolid) -> float:
    """A solid's volume. Refuses faces that fail the divergence theorem, ∮ x ⊗ n dA = V I.

    The kernel's quadrature is exact on cylinders, but can be 1 % off on the same shape in NURBS.
    So it counts only where the triangles bear it out.
    """
    triangles = np.vstack([np.zeros((0, 3, 3)), *(face.triangles for face in solid.faces)])
    centres = triangles.mean(axis=1)
    moments = (centres - centres[:1]).T @ area_vectors(triangles)
    volume = float(np.trace(moments) / 3)
    if not np.abs(moments - volume * np.eye(3)).max() < _LEAK * volume:
        cause = "the faces do not enclose a solid: some are missing or damaged"
        raise input_error("", cause, "Repair the part in CAD, and export it as a solid.")
    volume += sum(
        _bulge(face) for face in solid.faces if len(face.triangles) and not is_plane(face)
    )
    return solid.volume if abs(solid.volume - volume) < _AGREEMENT * volume else volume


def _bulge(face: SampledFace) -> float:
    """The volume between a face and its triangles, with a parabola over each of their sides.

    A side's parabola has the height Δn · Δx / 8, from the normals n at its ends.
    """
    corners, areas = face.triangles, area_vectors(face.triangles)
    _, nodes = np.unique(corners.reshape(-1, 3).round(10), axis=0, return_inverse=True)
    sides = np.roll(corners, -1, axis=1) - corners
    angles = np.arccos(np.clip(-np.sum(unit(sides) * np.roll(unit(sides), 1, axis=1), 2), -1, 1))
    sums = np.zeros((nodes.max() + 1, 3))
    np.add.at(sums, nodes.reshape(-1, 3), angles[..., None] * unit(areas)[:, None])
    normals = unit(sums)[nodes.reshape(-1, 3)]
    heights = np.sum((np.roll(normals, -1, axis=1) - normals) * sides, axis=2) / 8
    return float(np.linalg.norm(areas, axis=1) @ heights.mean(axis=1))
