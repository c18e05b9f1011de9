"""The solid shaft's mass, as the root R of M = Rᵀ R."""

from collections.abc import Iterator

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.fem.beam.wheels import rigid_bodies
from shaftcheck.fem.solid.kinematics import BENDING, Kinematics
from shaftcheck.fem.solid.shaft.couplings import ANGLE_INTEGRAL
from shaftcheck.fem.solid.shaft.model import SolidShaft


class MassRoot:
    """The matrix R of one harmonic: a row for each quadrature point and DOF, and for each wheel.

    R is never formed, since the shape functions have the same values in every cell.
    """

    def __init__(self, shaft: SolidShaft, kinematics: Kinematics) -> None:
        volume, mesh, n = shaft.volume, shaft.body.mesh, kinematics.dofs_per_node
        masses = np.concatenate([each * volume.weights for each in _densities(shaft, kinematics)])
        dofs = np.concatenate([n * mesh.cells + dof for dof in range(n)])
        heavy = masses.any(axis=1)
        self._roots = np.sqrt(ANGLE_INTEGRAL[kinematics] * masses[heavy])
        self._dofs, self._dof_count = dofs[heavy], n * len(mesh.points)
        self._values = np.ascontiguousarray(volume.values[0])
        self._wheels = list(_wheel_rows(shaft, kinematics))
        self.size = self._roots.size + len(self._wheels)
        """The count of R's rows."""

    def weighted(self, displacements: Floats) -> Floats:
        """R u for each row u of displacements: the weighted motions."""
        motions, points = np.empty((len(displacements), self.size)), self._roots.size
        for motion, u in zip(motions, displacements, strict=True):
            motion[:points] = (u[self._dofs] @ self._values.T * self._roots).ravel()
            motion[points:] = [row @ u[dofs] for dofs, row in self._wheels]
        return motions

    def forces(self, weighted: Floats) -> Floats:
        """Rᵀ w for each row w of weighted motions: the inertia forces at a unit frequency."""
        forces, points = np.empty((len(weighted), self._dof_count)), self._roots.size
        for force, w in zip(forces, weighted, strict=True):
            shares = w[:points].reshape(self._roots.shape) * self._roots @ self._values
            force[:] = np.bincount(self._dofs.ravel(), shares.ravel(), len(force))
            for (dofs, row), motion in zip(self._wheels, w[points:], strict=True):
                force[dofs] += motion * row
        return forces


def _wheel_rows(shaft: SolidShaft, kinematics: Kinematics) -> Iterator[tuple[Indices, Floats]]:
    """R's row for each inertia of each wheel, as the DOFs that it moves and its entries there."""
    bent = kinematics is BENDING
    for body in rigid_bodies(shaft.case):
        inertias = [body.mass, body.diametral_inertia] if bent else [body.polar_inertia]
        rows = shaft.coupling(body.at, narrow=not bent).rows(kinematics)
        for inertia, row in zip(inertias, rows, strict=True):
            if inertia:
                dofs = np.flatnonzero(row)
                yield dofs, np.sqrt(inertia) * row[dofs]


def _densities(shaft: SolidShaft, kinematics: Kinematics) -> list[Floats]:
    """The density that each DOF moves. A sleeve's is spread through the shaft under it."""
    x = shaft.volume.points[..., 0]
    shifting = turning = shaft.density + 0 * x
    for sleeve in shaft.case.sleeves:
        radius, bore = shaft.radii(x)
        density = sleeve.density * ((sleeve.start < x) & (x < sleeve.end))
        added = [
            density * ((sleeve.diameter / 2) ** k - (sleeve.bore / 2) ** k) / (radius**k - bore**k)
            for k in (2, 4)
        ]
        shifting, turning = shifting + added[0], turning + added[1]
    return (
        [turning, 2 * shifting, 2 * shaft.density + 0 * x] if kinematics is BENDING else [turning]
    )
