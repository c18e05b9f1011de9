"""Kt as finite elements give it. This loads no solver, so that cached values are quick to read."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

AXISYMMETRIC_TOLERANCE = 1e-3
"""The error aimed for at axisymmetric notches, as a share of Kt."""
TOLERANCE_3D = 0.02
"""The error aimed for at 3D notches, as a share of Kt."""
NEAR_PEAK = 0.99
"""The error is judged wherever the stress is at least this share of its peak."""


@dataclass(frozen=True)
class RefinementLevel:
    """Kt at one order on one mesh, on the way to the converged value."""

    order: int
    cells: int
    nodes: int
    value: float


@dataclass(frozen=True)
class ComputedKt:
    """Kt by finite elements: the peak principal stress, or shear in torsion, over the nominal."""

    value: float
    error: float
    von_mises: float
    """The peak von Mises stress over the nominal one."""
    position: tuple[float, ...]
    """The peak's position: (x, radius), or (x, y, z) in a 3D notch."""
    levels: tuple[RefinementLevel, ...] = field(default=(), repr=False)
    """The solutions that led to it; none for a factor from a table."""

    def __float__(self) -> float:
        return self.value

    def scaled(self, size: float) -> "ComputedKt":
        """The factor of the same shape, with every length multiplied by `size`."""
        return replace(self, position=tuple(size * x for x in self.position))


def stored_factor(stored: Mapping[str, Any]) -> ComputedKt:
    """A factor from its JSON in the cache. Damaged JSON raises a KeyError or a TypeError."""
    levels = tuple(RefinementLevel(**level) for level in stored["levels"])
    return ComputedKt(**{**stored, "position": tuple(stored["position"]), "levels": levels})
