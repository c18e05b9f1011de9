"""The bearings' coefficients over a list of speeds, in the planes that the rotor needs.

If every bearing is isotropic, the complex deflection y + i z serves as a single
plane, and each 2 × 2 matrix [[a, b], [-b, a]] becomes the number a - i b.

The rotor's equations are for a spin about +x. One that spins about -x is solved as its mirror
image in the xy plane, which reverses the cross-coupled terms and the angles of the unbalances.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.rotor import housings_alike

Numbers = NDArray[Any]
"""An array of real or complex numbers."""


@dataclass(frozen=True)
class BearingMatrices:
    """The supports' stiffness and damping matrices over a list of speeds.

    Each has the shape (speeds, supports, planes, planes), with one speed if nothing changes. After
    the supports come their housings, each with the damping between it and the ground.
    """

    springs: Floats
    """(planes, supports, 2): the greatest direct stiffness at any speed, and the tilt stiffness."""
    stiffness: Numbers
    """The rest of the stiffness at each speed, which is to be added to `springs`."""
    damping: Numbers

    @property
    def planes(self) -> int:
        return len(self.springs)

    @property
    def active(self) -> Indices:
        """The supports and housings that have damping, or stiffness beyond `springs`."""
        return np.flatnonzero((np.abs(self.stiffness) + np.abs(self.damping)).any(axis=(0, 2, 3)))

    def at(self, indices: Indices) -> tuple[Numbers, Numbers]:
        """The added stiffness and the damping at some of the speeds."""
        rows = indices if len(self.stiffness) > 1 else slice(None)
        return self.stiffness[rows], self.damping[rows]


def bearing_springs(case: Case, speed: float) -> Floats:
    """Each bearing's own direct stiffness and tilt stiffness, as (planes, supports, 2)."""
    springs = np.zeros((2, len(case.supports), 2))
    for index, support in enumerate(case.supports):
        yy, zz = support.direct_stiffness(speed)
        springs[:, index] = (yy, support.tilt), (zz, support.tilt)
    return springs


def distinct_planes(case: Case, springs: Floats) -> Floats:
    """The springs of one plane if both planes vibrate alike on them, or else of both."""
    return (
        springs[:1] if housings_alike(case) and np.array_equal(springs[0], springs[-1]) else springs
    )


def bearing_matrices(case: Case, speeds: Floats) -> BearingMatrices:
    """The bearings at these speeds: in one complex plane if they are isotropic, or else in two."""
    supports = case.supports
    speeds = speeds if any(support.varies_over for support in supports) else speeds[:1]
    if speeds.any():  # among other speeds, a journal at rest keeps the film of its lift-off
        speeds = np.maximum(speeds, 1e-30)
    table = [[(s.stiffness_at(w), s.damping_at(w)) for s in supports] for w in speeds.tolist()]
    both = np.reshape(table, (len(speeds), len(supports), 2, 2, 2))
    both[..., [0, 1], [1, 0]] *= case.operation.sense
    springs = bearing_springs(case, float(speeds.max()))
    greatest = np.diagonal(both[:, :, 0], axis1=2, axis2=3).max(axis=0).T
    springs[..., 0] = np.maximum(springs[..., 0], greatest)  # a film's own terms may be negative
    if below := [(np.zeros((2, 2)), np.diag(s.housing.dampers)) for s in supports if s.housing]:
        both = np.hstack([both, np.broadcast_to(below, (len(speeds), len(below), 2, 2, 2))])
    stiffness, damping = both[:, :, 0], both[:, :, 1]
    isotropic = housings_alike(case) and np.array_equal(both[..., 0, 0], both[..., 1, 1])
    isotropic &= np.array_equal(both[..., 0, 1], -both[..., 1, 0])
    direct = np.nan_to_num(springs[..., 0].T, posinf=0.0)[..., None] * np.eye(2)
    added = np.nan_to_num(stiffness, posinf=0.0)
    added[:, : len(supports)] -= direct
    if not isotropic:
        return BearingMatrices(springs, added, damping)
    return BearingMatrices(
        springs[:1], *(m[..., :1, :1] - 1j * m[..., :1, 1:] for m in (added, damping))
    )
