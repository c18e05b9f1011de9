"""Axes of revolution, found from the normals of faces.

Every normal of a surface of revolution meets the axis or is parallel to it. For an axis through a
with direction d, that is (d × (p − a)) · n = 0, which is linear in d and in the moment a × d.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.meshes.gmsh_solids import SampledFace

TURNED = 4e-3
"""The most that a turned face's normal leans round the axis. Splines are only nearly round."""
_EXACT = 2e-5
_LOOSE = 5e-5
"""How far, in metres, an edge may stand off its faces."""
_CANDIDATES = 40


@dataclass(frozen=True, eq=False)
class RotationAxis:
    """A line through a point, with a unit direction."""

    point: Floats
    direction: Floats

    def offsets(self, points: Floats) -> Floats:
        """The vectors from the line to these points, square to it."""
        arms = points - self.point
        return np.asarray(arms - (arms @ self.direction)[..., None] * self.direction)

    def distances(self, points: Floats) -> Floats:
        return np.asarray(np.linalg.norm(self.offsets(points), axis=-1))

    def lean(self, points: Floats, normals: Floats) -> Floats:
        """For each face, the largest component of its normals round this axis."""
        around = np.cross(self.direction, unit(self.offsets(points)))
        return np.asarray(np.abs(np.sum(around * normals, axis=-1)).max(axis=-1))

    @property
    def frame(self) -> Floats:
        """Three right-handed unit vectors as rows, of which the first is the direction."""
        side = unit(np.cross(self.direction, np.eye(3)[np.argmin(np.abs(self.direction))]))
        return np.array([self.direction, side, np.cross(self.direction, side)])


def unit(vectors: Floats) -> Floats:
    """Vectors scaled to a length of 1. One of no length stays so."""
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300))


def area_vectors(triangles: Floats) -> Floats:
    """Each triangle's outward normal times its area."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def area(face: SampledFace) -> float:
    return float(np.linalg.norm(area_vectors(face.triangles), axis=1).sum())


def is_plane(face: SampledFace) -> bool:
    return bool(np.ptp(face.normals, axis=0).max() < 1e-4)


def fitted_axis(points: Floats, normals: Floats) -> RotationAxis:
    """The line that these normals come nearest to meeting, by least squares."""
    centre = points.mean(axis=0)
    moments = np.cross(points - centre, normals)
    shifts = np.linalg.lstsq(normals, -moments, rcond=1e-6)[0]
    direction = np.linalg.svd(moments + normals @ shifts, full_matrices=False)[2][-1]
    return RotationAxis(centre + np.cross(direction, shifts @ direction), direction)


def shaft_axis(faces: Sequence[SampledFace]) -> RotationAxis | None:
    """The axis about which most of the outer surface is turned; None if none of it is.

    It points along the file's nearest axis, and its point is at the solid's left end.
    """
    curved = sorted((face for face in faces if not is_plane(face)), key=area, reverse=True)
    if not curved:
        return None
    points, normals = np.array([f.points for f in curved]), np.array([f.normals for f in curved])
    areas = np.array([area(face) for face in curved])

    def turned_area(axis: RotationAxis) -> float:
        """Exact faces count most, so that a spline that is nearly round cannot tilt the axis."""
        outward = np.sum(unit(axis.offsets(points)) * normals, axis=-1).mean(axis=-1) > 0.05
        lean = axis.lean(points, normals)
        return float(np.sum(areas * outward * (lean < TURNED) * np.where(lean < _EXACT, 2, 1)))

    tried = {*range(min(_CANDIDATES, len(curved))), *range(0, len(curved), 1 + len(curved) // 40)}
    axis = max((fitted_axis(points[i], normals[i]) for i in sorted(tried)), key=turned_area)
    if not turned_area(axis):
        return None
    lean = axis.lean(points, normals)
    truest = lean < (_EXACT if np.sum(lean < _EXACT) > 1 else TURNED)
    refined = fitted_axis(points[truest].reshape(-1, 3), normals[truest].reshape(-1, 3))
    axis = refined if turned_area(refined) >= turned_area(axis) else axis
    direction = axis.direction * np.sign(axis.direction[np.argmax(np.abs(axis.direction))])
    return RotationAxis(
        axis.point + _left_end(faces, RotationAxis(axis.point, direction)) * direction, direction
    )


def _left_end(faces: Sequence[SampledFace], axis: RotationAxis) -> float:
    """How far along an axis a solid begins: at its end face, though a loose edge reach further."""
    along = (np.vstack([face.triangles for face in faces]) - axis.point) @ axis.direction
    planes = [face for face in faces if np.all(face.normals @ axis.direction < _EXACT - 1)]
    ends = [float((face.points[0] - axis.point) @ axis.direction) for face in planes]
    return min((x for x in ends if x < along.min() + _LOOSE), default=float(along.min()))
