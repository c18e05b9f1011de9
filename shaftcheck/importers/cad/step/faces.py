"""A solid's faces in the shaft's own coordinates, in which x runs along the axis."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import pi

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.importers.cad.chains import ring_volume
from shaftcheck.importers.cad.circle_fits import widest_opening
from shaftcheck.importers.cad.grouping import connected_groups
from shaftcheck.importers.cad.step.axis import TURNED, RotationAxis, fitted_axis, is_plane, unit
from shaftcheck.meshes.gmsh_solids import SampledFace

ALONG = np.array([1.0, 0.0, 0.0])
SHAFT_AXIS = RotationAxis(np.zeros(3), ALONG)
ALIGNED = 2e-3
"""Directions that differ by less than this angle are the same."""


@dataclass(frozen=True)
class ConcaveCylinder:
    """A concave cylinder, or a cone that is nearly one, about an axis of its own."""

    axis: RotationAxis
    radius: float
    tapered: bool


@dataclass(frozen=True, eq=False)
class ShaftFace(SampledFace):
    """A face, with what its samples show it to be."""

    @cached_property
    def corners(self) -> Floats:
        return self.triangles.reshape(-1, 3)

    @cached_property
    def span(self) -> tuple[float, float]:
        """Where the face begins and ends along the shaft."""
        return float(self.corners[:, 0].min()), float(self.corners[:, 0].max())

    @cached_property
    def normal(self) -> Floats | None:
        """The normal of a plane; None for any other face."""
        return unit(self.normals.mean(axis=0)) if is_plane(self) else None

    @property
    def is_square(self) -> bool:
        """Whether the face is a plane square to the axis."""
        return self.normal is not None and bool(np.hypot(*self.normal[1:]) < ALIGNED / 10)

    @cached_property
    def cylinder(self) -> ConcaveCylinder | None:
        """The face as the wall of a hole or a milled corner, if it is one."""
        if self.normal is not None:
            return None
        axis = fitted_axis(self.points, self.normals)
        inward = -np.sum(unit(axis.offsets(self.points)) * self.normals, axis=1)
        slopes = self.normals @ axis.direction
        if axis.lean(self.points, self.normals) > TURNED or inward.min() < 0.998:
            return None
        radius = float(axis.distances(self.points).mean())
        return ConcaveCylinder(axis, radius, bool(abs(slopes.mean()) > ALIGNED))


def in_shaft_coordinates(faces: Iterable[SampledFace], axis: RotationAxis) -> list[ShaftFace]:
    """The faces, turned and moved so that the axis becomes x."""
    turn = axis.frame.T
    return [
        ShaftFace(
            (f.points - axis.point) @ turn,
            f.normals @ turn,
            (f.triangles - axis.point) @ turn,
            f.edges,
        )
        for f in faces
        if len(f.triangles)
    ]


def meridian_points(points: Floats) -> Floats:
    """Points as rows of (x, radius)."""
    return np.column_stack([points[:, 0], np.hypot(points[:, 1], points[:, 2])])


@dataclass(frozen=True)
class Extent:
    """The ring about the shaft's axis that some faces lie in."""

    start: float
    end: float
    inner: float
    outer: float

    @classmethod
    def of(cls, faces: Iterable[ShaftFace]) -> "Extent":
        """The ring of these faces. A plane comes nearest to the axis between its corners."""
        triangles = np.vstack([face.triangles for face in faces])
        between = (triangles + np.roll(triangles, 1, axis=1)) / 2
        x, radii = meridian_points(np.vstack([triangles, between]).reshape(-1, 3)).T
        return cls(float(x.min()), float(x.max()), float(radii.min()), float(radii.max()))

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def volume(self) -> float:
        return ring_volume([(self.start, self.inner), (self.end, self.outer)])


def connected(faces: Sequence[ShaftFace]) -> list[list[ShaftFace]]:
    """The faces in groups that hang together by their edges."""
    on_edge: dict[int, list[ShaftFace]] = {}
    for face in faces:
        for edge in face.edges:
            on_edge.setdefault(edge, []).append(face)

    def neighbours(face: ShaftFace) -> list[ShaftFace]:
        return [each for edge in sorted(face.edges) for each in on_edge[edge]]

    return list(connected_groups(faces, neighbours))


def goes_round(faces: Iterable[ShaftFace], axis: RotationAxis) -> bool:
    """Whether faces surround an axis, with no gap of more than a sixth of a turn."""
    _, y, z = axis.frame @ (np.vstack([face.corners for face in faces]) - axis.point).T
    return widest_opening(y + 1j * z) < pi / 3
