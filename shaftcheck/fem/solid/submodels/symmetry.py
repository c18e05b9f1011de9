"""The classes into which a submodel's planes of symmetry divide its loads, and their harmonics."""

from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.fem.solid.kinematics import SHIFT_AND_DISTORTION
from shaftcheck.fem.solid.pins import fixed_by_symmetry
from shaftcheck.fem.solid.submodels.problem import PARITIES
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.submodels.surroundings import Surroundings


@dataclass(frozen=True, eq=False)
class SymmetryClass:
    """Components of a wrench that act alike on the planes of symmetry.

    In a body of revolution, their displacement is a sum over harmonics n of

        u_x = W cos(nθ - φ),  u_r = U cos(nθ - φ),  u_θ = V sin(nθ - φ)

    where φ is 0 if it is symmetric about the plane z = 0, and otherwise a right angle.
    """

    components: Indices
    around: Surroundings

    def fixed_dofs(self, mesh: SolidMesh) -> Flags:
        """The DOFs that the planes y = 0 and z = 0 fix, under loads of this class."""
        return fixed_by_symmetry(mesh, dict(zip("yz", self._parities > 0, strict=True)))

    def harmonics(self, count: int) -> Indices:
        """Those of the first `count` harmonics that have this symmetry."""
        n = np.arange(count)
        return np.asarray(n[(-1) ** n == self._parities.prod()] if self.around.through else n)

    def mean_squares(self, n: Indices) -> Floats:
        """The mean square of each harmonic's waves around the axis."""
        return np.where(n == 0, 1.0, 0.5)

    def waves(self, n: Indices, angles: Floats) -> tuple[Floats, Floats]:
        """cos(nθ - φ) and sin(nθ - φ), as (harmonic, angle)."""
        turns = np.outer(n, angles)
        c, s = np.cos(turns), np.sin(turns)
        return (c, s) if self._parities[1] > 0 else (s, -c)

    def shapes(self, n: Indices, angles: Floats) -> Floats:
        """What each of W, A and B moves along x, y and z, as (harmonic, DOF, angle, axis)."""
        (even, odd), c, s = self.waves(n, angles), np.cos(angles), np.sin(angles)
        polar = np.zeros((len(n), 3, len(angles), 3))
        polar[:, 0, :, 0] = even
        polar[:, 1, :, 1], polar[:, 1, :, 2] = even * c, even * s
        polar[:, 2, :, 1], polar[:, 2, :, 2] = -odd * s, odd * c
        return np.asarray(np.einsum("uv,nuak->nvak", SHIFT_AND_DISTORTION, polar))

    @property
    def _parities(self) -> Indices:
        return np.asarray(PARITIES[self.components[0]])


def symmetry_classes(around: Surroundings) -> list[SymmetryClass]:
    """The two classes of a single keyseat, or the four of a notch that goes through."""
    signs = PARITIES @ [2 * around.through, 1]
    return [SymmetryClass(np.flatnonzero(signs == sign), around) for sign in np.unique(signs)]
