"""Whether a solid's faces enclose a volume, and how much."""

from collections.abc import Container, Sequence

import numpy as np

from shaftcheck.cases.errors import input_error
from shaftcheck.importers.cad.step.axis import area_vectors, unit
from shaftcheck.importers.cad.step.faces import ShaftFace
from shaftcheck.meshes.gmsh_solids import SampledFace

_LEAK = 5e-3
_AGREEMENT = 3e-4


def refuse_if_open(faces: Sequence[SampledFace]) -> None:
    """Refuse faces that fail the divergence theorem: over a closed surface, ∮ x ⊗ n dA = V I."""
    triangles = np.vstack([np.zeros((0, 3, 3)), *(face.triangles for face in faces)])
    centres = triangles.mean(axis=1)
    moments = (centres - centres[:1]).T @ area_vectors(triangles)
    volume = np.trace(moments) / 3
    if not np.abs(moments - volume * np.eye(3)).max() < _LEAK * volume:
        cause = "the faces do not enclose a solid: some are missing or damaged"
        raise input_error("", cause, "Repair the part in CAD, and export it as a solid.")


def true_volume(claimed: float, faces: Sequence[ShaftFace], turned: Container[ShaftFace]) -> float:
    """The volume that the kernel claims if the faces' triangles bear it out, or else theirs.

    The kernel's quadrature is exact on cylinders, but can be 1 % off on the same shape in NURBS.
    The triangles give the volume as the flux of the field (0, y, z) / 2.
    """
    own = sum(_turned_flux(face) if face in turned else _flux(face) for face in faces)
    return claimed if abs(claimed - own) < _AGREEMENT * own else own


def _turned_flux(face: ShaftFace) -> float:
    """The integral of r² / 2 over the angle and x, which follows the face round the axis."""
    x, spokes = face.triangles[..., 0], face.triangles[..., 1:] @ np.array([1, 1j])
    angles = np.angle(spokes * spokes.sum(axis=1, keepdims=True).conj())
    areas = np.sum(angles * (np.roll(x, -1, axis=1) - np.roll(x, 1, axis=1)), axis=1) / 2
    midway = (np.abs(spokes) + np.roll(np.abs(spokes), 1, axis=1)) / 2
    return float(areas @ np.mean(midway**2, axis=1) / 2)


def _flux(face: ShaftFace) -> float:
    """The flux through a face's triangles, and the volume by which it bulges beyond them."""
    flat = np.sum(face.triangles.mean(axis=1)[:, 1:] * area_vectors(face.triangles)[:, 1:]) / 2
    return float(flat) + (_bulge(face) if face.normal is None else 0.0)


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
