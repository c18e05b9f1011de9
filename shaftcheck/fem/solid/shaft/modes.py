"""The solid shaft's natural frequencies at rest, in bending and in torsion.

The mass is kept as M = Rᵀ R, where R gives the weighted motion of every particle and wheel. The
eigenvalues of R K⁻¹ Rᵀ are 1/ω², and that holds for a massless shaft and for a free one too.

In torsion, each wheel and support acts on one cross-section. Spread over a band, as loads are for
the sake of their stresses, it would shorten the shaft that twists, and raise the frequency.
"""

from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.fem.beam.rotor.eigensolver import orthonormal
from shaftcheck.fem.solid.kinematics import BENDING, TORSION, Kinematics
from shaftcheck.fem.solid.quadrature import at_order
from shaftcheck.fem.solid.shaft.couplings import RIGID_MOTION_COUNT
from shaftcheck.fem.solid.shaft.field import LOAD_CASES, SolidField
from shaftcheck.fem.solid.shaft.mass import MassRoot
from shaftcheck.fem.solid.shaft.model import SolidShaft, springs
from shaftcheck.fem.solid.shaft.subspaces import greatest_eigenvectors, span


@dataclass(frozen=True, eq=False)
class SolidMode:
    """A natural frequency in rad/s, and its mode shape as the DOFs of its harmonic."""

    frequency: float
    shape: Floats
    kinematics: Kinematics
    plane: int = 0

    def field(self, shaft: SolidShaft) -> SolidField:
        """The mode shape as a field of the whole shaft."""
        nodes = len(shaft.body.mesh.points)
        parts = [np.zeros(kinematics.dofs_per_node * nodes) for kinematics in LOAD_CASES]
        parts[LOAD_CASES.index(self.kinematics) + self.plane] = self.shape
        return SolidField(shaft.body, tuple(parts))


def bending_modes(shaft: SolidShaft, count: int) -> list[SolidMode]:
    """The lowest elastic modes in bending. A pair counts once where both planes are alike."""
    stiffness = [[s.stiffness for s in springs(shaft.case, BENDING, plane)] for plane in (0, 1)]
    planes = (0,) if stiffness[0] == stiffness[1] else (0, 1)
    modes = [
        mode
        for plane in planes
        for mode in FreeVibration(shaft, BENDING, plane).lowest_modes(count)
    ]
    return sorted(modes, key=lambda mode: mode.frequency)[:count]


def torsional_modes(shaft: SolidShaft, count: int) -> list[SolidMode]:
    """The lowest elastic modes in torsion."""
    return FreeVibration(shaft, TORSION, 0).lowest_modes(count)


def at_higher_order(
    modes: list[SolidMode], lower: SolidShaft, shaft: SolidShaft
) -> list[SolidMode]:
    """The same modes at a higher order of the same mesh, by Rayleigh-Ritz on the lower's shapes.

    Those shapes are so near that the frequencies, whose error goes as the square, are exact.
    """
    coarse, fine, raised = lower.body.mesh, shaft.body.mesh, []
    for kinematics, plane in dict.fromkeys((mode.kinematics, mode.plane) for mode in modes):
        vibration = FreeVibration(shaft, kinematics, plane)
        shapes = [
            at_order(mode.shape.reshape(len(coarse.points), -1), coarse, fine).ravel()
            for mode in modes
            if mode.plane == plane
        ]
        raised += vibration.modes_among(vibration.weighted(np.array(shapes)))
    return sorted(raised, key=lambda mode: mode.frequency)


class FreeVibration:
    """The eigenproblem of one harmonic in one plane, on rows of weighted motions R u."""

    def __init__(self, shaft: SolidShaft, kinematics: Kinematics, plane: int) -> None:
        supports = springs(shaft.case, kinematics, plane)
        self._kinematics, self._plane = kinematics, plane
        self._supported = shaft.on_springs(kinematics, supports, narrow=kinematics is TORSION)
        self._root = MassRoot(shaft, kinematics)
        self._free = self._root.weighted(self._supported.free)
        self._rigid = span(self._free)
        # Restraints on twist or slope part the shaft into lengths that may share a frequency.
        self._lengths = 1 + sum(s.motion == RIGID_MOTION_COUNT[kinematics] - 1 for s in supports)

    def lowest_modes(self, count: int) -> list[SolidMode]:
        """The lowest modes, with rigid motion left out."""
        size = self._root.size
        if size <= 4 * count + 20:
            return self.modes_among(np.eye(size))[:count] if size else []

        def flexibility(weighted: Floats) -> Floats:
            return self.weighted(self._displaced(weighted, checked=False))

        # `modes_among` squares the error that is left here.
        return self.modes_among(greatest_eigenvectors(flexibility, size, count, self._lengths))

    def modes_among(self, weighted: Floats) -> list[SolidMode]:
        """The best modes that these rows of weighted motions combine into, the lowest first."""
        basis = orthonormal(weighted.T).T
        moved = self._displaced(basis)
        values, mixes = np.linalg.eigh(basis @ self.weighted(moved).T)
        elastic = np.flatnonzero(values > max(1e-12 * values[-1], 0.0))[::-1]
        shapes = mixes.T[elastic] @ moved
        if self._free.size:
            drift = np.linalg.lstsq(self._free.T, self._root.weighted(shapes).T)[0]
            shapes -= drift.T @ self._supported.free
        return [
            SolidMode(value**-0.5, shape / np.abs(shape).max(), self._kinematics, self._plane)
            for value, shape in zip(values[elastic].tolist(), shapes, strict=True)
        ]

    def weighted(self, displacements: Floats) -> Floats:
        """The weighted motions of rows of displacements, without their rigid motion."""
        return self._elastic_part(self._root.weighted(displacements))

    def _displaced(self, weighted: Floats, checked: bool = True) -> Floats:
        """The displacements under the inertia forces of rows of weighted motions."""
        loads = self._root.forces(self._elastic_part(weighted))
        return self._supported.solve(loads, checked=checked)

    def _elastic_part(self, weighted: Floats) -> Floats:
        if not self._rigid.size:
            return weighted
        return np.asarray(weighted - weighted @ self._rigid.T @ self._rigid)
