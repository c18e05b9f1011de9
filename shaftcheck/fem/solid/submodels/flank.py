"""A submodel's flank as a sum of harmonics, each of which is a plane problem of its own.

Each is condensed onto the seam, so that a whole flank is one superelement of the centrepiece.
"""

from dataclasses import dataclass
from functools import cached_property
from math import ceil

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.cholesky import CholeskyFactors, factorise
from shaftcheck.fem.solid.condensation import dofs_of
from shaftcheck.fem.solid.dissection import Dissection, dissect
from shaftcheck.fem.solid.kinematics import harmonic
from shaftcheck.fem.solid.pins import rigid_motions_3d
from shaftcheck.fem.solid.submodels.mortar import seam_projection
from shaftcheck.fem.solid.submodels.symmetry import SymmetryClass
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.submodels.seams import Seam
from shaftcheck.meshes.submodels.sweeping import SeamFaces

LOADED = 2
"""The count of harmonics that a wrench loads: 0 and 1."""

_RESOLUTION = 1.0
"""The count of harmonics, times the seam's least angle, over the order.

Twice as many move a peak by under 0.1 %. As the count grows with the order, those that are left
out show in the error.
"""


@dataclass(frozen=True, eq=False)
class CondensedHarmonic:
    """One harmonic of a flank, as the DOFs on its seam see it."""

    stiffness: Floats
    """Over one radian."""
    transfer: Floats
    """The displacement for a unit of each of those DOFs, as (seam's DOF, node, DOF)."""
    factors: CholeskyFactors | None
    """With the seam fixed. Only a harmonic that can be loaded keeps them."""


@dataclass(frozen=True, eq=False)
class HarmonicFlank:
    """A flank at one order. All classes of symmetry share its harmonics."""

    body: ElasticBody
    seam: Seam

    @cached_property
    def harmonics(self) -> list[CondensedHarmonic]:
        mesh = self.body.mesh
        count = ceil(_RESOLUTION * mesh.order / np.diff(self.seam.angles).min())
        # The stiffness is a quadratic in n, so three harmonics give all the others.
        first, second, third = (self.body.cell_stiffness(harmonic(n)) for n in range(3))
        slope, curvature, dissection = second - first, third - 2 * second + first, dissect(mesh)
        return [
            self._condensed(n, first + n * slope + n * (n - 1) / 2 * curvature, dissection)
            for n in range(count)
        ]

    def _condensed(self, n: int, matrices: Floats, dissection: Dissection) -> CondensedHarmonic:
        mesh, seam = self.body.mesh, self.body.mesh.nodes("seam")
        fixed = self.body.fixed_dofs(harmonic(n), (seam, range(3)))
        (factors,) = factorise(mesh, dissection, matrices, [fixed], np.float64)
        units = np.zeros((3 * len(seam), fixed.size))
        units[np.arange(len(units)), dofs_of(seam, 3)] = 1.0
        units = units.reshape(-1, *fixed.shape)
        forces = self.body.cell_by_cell(matrices, units)
        transfer = units - factors.solve(forces)
        stiffness = np.tensordot(forces, transfer, axes=([1, 2], [1, 2]))
        if n < LOADED:
            return CondensedHarmonic(stiffness, transfer, factors)
        return CondensedHarmonic(stiffness, transfer.astype(np.float32), None)


class JoinedFlank:
    """A flank on the centrepiece, under the loads of one class of symmetry.

    Its loads are nodal forces on a radian, as (band, component, harmonic, node, DOF), for those of
    its harmonics that are `loaded`.
    """

    def __init__(
        self, flank: HarmonicFlank, side: str, centrepiece: SolidMesh, symmetry: SymmetryClass
    ) -> None:
        self.body, self.symmetry, self.nodes = flank.body, symmetry, centrepiece.nodes(side)
        self.n = symmetry.harmonics(len(flank.harmonics))
        self.loaded: Indices = self.n[self.n < LOADED]
        self._harmonics = [flank.harmonics[n] for n in self.n]
        self._radians = symmetry.around.sector * symmetry.mean_squares(self.n)
        faces = SeamFaces.of(centrepiece, side, flank.seam)
        self._projection = seam_projection(faces, flank.body.mesh, symmetry, self.n)
        # The cells' seam is not quite round, so a rigid turn would strain the flank a little.
        rigid = rigid_motions_3d(centrepiece.points[self.nodes])[symmetry.components]
        rigid = np.linalg.qr(rigid.reshape(len(rigid), -1).T)[0]
        self._straining = self._projection - self._projection @ rigid @ rigid.T

    def stiffness(self) -> Floats:
        """The flank's dense stiffness on the DOFs of the centrepiece's `nodes`."""
        own = self._radians[:, None, None] * [each.stiffness for each in self._harmonics]
        return np.tensordot(self._straining, own @ self._straining, axes=([0, 1], [0, 1]))

    def passed_on(self, loads: Floats) -> Floats:
        """The forces that these loads put on the centrepiece's `nodes`."""
        forces = sum(
            self._radians[k]
            * np.tensordot(loads[:, :, k], self._harmonics[k].transfer, axes=([2, 3], [1, 2]))
            @ self._projection[k]
            for k in range(len(self.loaded))
        )
        return np.reshape(forces, (*loads.shape[:2], -1, 3))

    def displacements(self, centrepiece: Floats, loads: Floats) -> Floats:
        """The harmonics of the displacement, as (harmonic, band, component, node, DOF)."""
        on_seam = centrepiece[:, :, self.nodes].reshape(*loads.shape[:2], -1)
        moved = np.empty((len(self.n), *loads[:, :, 0].shape))
        for k, each in enumerate(self._harmonics):
            moved[k] = np.tensordot(on_seam @ self._straining[k].T, each.transfer, axes=1)
            if each.factors:
                moved[k] += each.factors.solve(loads[:, :, k])
        return moved
