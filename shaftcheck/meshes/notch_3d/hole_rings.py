"""The metal around a small cross hole, meshed as rings of prisms inside a wider hole.

A small hole is long and thin, and needs cells to match, which a free mesher cannot make. Each ring
has the triangles of the wide hole's wall, drawn toward the hole's edges as it nears the real hole.
"""

from collections.abc import Callable
from math import ceil, inf, log

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.model.notches import HoleShape
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.notch_3d.prisms import JOINT, layers


def outer_ring_radius(shape: HoleShape) -> float | None:
    """The radius of the wide hole in the free mesh; None if the real hole is wide enough."""
    R, b = shape.diameter / 2, shape.bore / 2
    wide = min(0.4 * R, min(0.7 * b, 0.5 * (R - b)) if b else inf)
    return wide if wide > 1.3 * shape.hole / 2 else None


def with_rings(
    rest: SolidMesh,
    shape: HoleShape,
    wide: float,
    fineness: float,
    surfaces: Callable[[Floats], tuple[Floats, Floats]] | None = None,
) -> SolidMesh:
    """The whole bar: a free mesh whose "joint" is the wide hole's wall, and the rings in it.

    `surfaces` gives the outer and inner radius at x, of a bar that is meshed on both sides of the
    hole and may be tapered.
    """
    R, b, a = shape.diameter / 2, shape.bore / 2, shape.hole / 2
    rings = ceil(fineness * (1 + log(wide / a) / 0.7))
    radii = a * (wide / a) ** (np.linspace(1, 0, rings + 1) ** 1.3)
    own = np.arange(len(rest.points))
    numbers = own + len(own) * np.arange(rings + 1)[:, None]
    prisms = layers(
        rest.face_nodes(JOINT), rest.order, radii, numbers, np.tile(1.0 * own, (rings, 1))
    )

    def wall(x: Floats, z: Floats) -> tuple[Floats, Floats]:
        """The y of the middle of the bar's wall at z, and half that wall's depth along y."""
        radius, bore = surfaces(x) if surfaces else (R, b)
        outer = np.sqrt(radius**2 - z**2)
        middle = (outer + np.sqrt(bore**2 - z**2)) / 2 if b else 0 * z
        return middle, outer - middle

    (x, y, z), radius = np.moveaxis(rest.points[prisms.under], 2, 0), prisms.stations
    middle, half = wall(x, z)
    share, shrunk = (y - middle) / half, np.log(wide / radius).clip(1e-12)
    pull = np.sqrt(1.5 * shrunk + shrunk**2 / 3)  # so that cells at a lip shrink with the ring
    x, z = x * radius / wide, z * radius / wide
    middle, half = wall(x, z)
    y = middle + half * np.tanh(pull * share) / np.tanh(pull)
    near = 1e-6
    flags = {} if surfaces else {"x": x < near * radius}
    flags |= {"z": z < near * radius, "notch": radius < a * (1 + near)}
    flags["outer"] = share > 1 - near
    flags["bore" if b else "y"] = share < near - bool(b)
    return prisms.joined(rest, np.stack([x, y, z], axis=2), flags)
