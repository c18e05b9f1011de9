"""Drilled holes other than the bore: cross holes, and those that a case does not have."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import pi

import numpy as np

from shaftcheck.importers.cad.part import DrilledHole, Omission
from shaftcheck.importers.cad.round_numbers import RoundNumbers
from shaftcheck.importers.cad.step.axis import TURNED, RotationAxis
from shaftcheck.importers.cad.step.faces import (
    ALIGNED,
    ALONG,
    ConcaveCylinder,
    Extent,
    ShaftFace,
    connected,
    goes_round,
)


@dataclass(frozen=True)
class Drilling:
    """The faces of one hole."""

    cylinder: ConcaveCylinder
    """The narrowest wall."""
    wall: list[ShaftFace]
    others: list[ShaftFace]
    """Countersinks, counterbores, threads and the bottom."""


def find_drillings(faces: Sequence[ShaftFace]) -> Iterator[Drilling]:
    """The holes among faces that are not turned about the shaft's axis."""
    left, corners = set(faces), np.array([face.corners[0] for face in faces])
    cylinders = sorted(
        ((f.cylinder, f) for f in faces if f.cylinder), key=lambda pair: pair[0].radius
    )
    points = np.array([cylinder.axis.point for cylinder, _ in cylinders])
    for cylinder, face in cylinders:
        if face not in left:
            continue
        near = np.flatnonzero(cylinder.axis.distances(points) < 0.01 * cylinder.radius)
        wall = [f for b, f in (cylinders[i] for i in near) if f in left and _same(b, cylinder)]
        if goes_round(wall, cylinder.axis):
            close = np.flatnonzero(cylinder.axis.distances(corners) <= 4 * cylinder.radius)
            around = [
                f for f in (faces[i] for i in close.tolist()) if f in left and _belongs(f, cylinder)
            ]
            own = [f for group in connected(around) if set(group) & set(wall) for f in group]
            left -= set(own)
            yield Drilling(cylinder, wall, [f for f in own if f not in wall])


def _same(first: ConcaveCylinder, second: ConcaveCylinder) -> bool:
    """Whether two cylinders round one point are the wall of one hole."""
    parallel = np.linalg.norm(np.cross(first.axis.direction, second.axis.direction)) < ALIGNED
    tolerance = 0.2 if first.tapered and second.tapered else 0.002
    return bool(parallel) and abs(first.radius / second.radius - 1) < tolerance


def _belongs(face: ShaftFace, cylinder: ConcaveCylinder) -> bool:
    """Whether a face is round a hole's axis, or as close to the hole as a chamfer on its rim."""
    coaxial = cylinder.axis.lean(face.points, face.normals) < TURNED
    return bool(
        cylinder.axis.distances(face.corners).max() < (4 if coaxial else 2) * cylinder.radius
    )


def measure_drilling(
    drilling: Drilling, solid: Sequence[ShaftFace], numbers: RoundNumbers
) -> tuple[list[DrilledHole], list[Omission]]:
    """A drilling as a cross hole, if it is one, and whatever of it a case does not have."""
    axis, radius = drilling.cylinder.axis, drilling.cylinder.radius
    faces = [*drilling.wall, *drilling.others]
    corners, extent = np.vstack([face.corners for face in faces]), Extent.of(faces)
    room = pi * axis.distances(corners).max() ** 2 * np.ptp(corners @ axis.direction)
    size, sideways = f"⌀{numbers.show(2 * radius)}", np.cross(ALONG, axis.direction)
    if np.linalg.norm(sideways) < ALIGNED:
        return [], [
            Omission(f"axial holes of {size} off the axis", extent.start, extent.end, "", room)
        ]
    advice = "The stress there is not checked: a [[hole]], which goes right through, can stand in."
    if abs(axis.direction[0]) > ALIGNED:
        return [], [Omission(f"a slanting hole of {size}", extent.start, extent.end, advice, room)]
    at = float(axis.point[0])
    if abs(axis.point @ sideways) > 0.02 * radius:
        what = f"a cross hole of {size} that misses the axis"
    elif drilling.cylinder.tapered:
        what = f"a tapered cross hole of about {size}"
    elif _is_blocked(axis, radius, solid):
        what = f"a blind radial hole of {size}"
    else:
        rim = Omission("the countersink, counterbore or thread of a cross hole", at, at, "", room)
        return [DrilledHole(at, 2 * radius)], [rim] if drilling.others else []
    return [], [Omission(what, at, at, advice, room)]


def _is_blocked(axis: RotationAxis, radius: float, solid: Sequence[ShaftFace]) -> bool:
    """Whether a line along a cross hole meets the solid. It is off centre, to miss every seam."""
    triangles = np.vstack(
        [f.triangles for f in solid if f.span[0] - radius < axis.point[0] < f.span[1] + radius]
    )
    a = (triangles - axis.point) @ axis.frame[1:].T - radius * np.array([0.51, 0.37])
    b = np.roll(a, 1, axis=1)
    sides = a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
    least = 1e-12 * radius**2
    return bool(np.any(np.all(sides > least, axis=1) | np.all(sides < -least, axis=1)))
