"""The solid shaft's natural frequencies at rest, in bending and in torsion.

The mass is kept as M = Rᵀ R, where R gives the weighted motion of every particle and wheel. The
eigenvalues of R K⁻¹ Rᵀ are 1/ω², and that holds for a massless shaft and for a free one too.

In torsion, each wheel and support acts on one cross-section. Spread over a band, as loads are for
the sake of their stresses, it would shorten the shaft that twists, and raise the frequency.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import orth, qr
from scipy.sparse import csr_array, diags_array, vstack
from scipy.sparse.linalg import LinearOperator, eigsh

from shaftcheck._typing import Floats
from shaftcheck.fem.beam.wheels import rigid_bodies
from shaftcheck.fem.solid.kinematics import BENDING, TORSION, Kinematics
from shaftcheck.fem.solid.quadrature import at_order
from shaftcheck.fem.solid.shaft.couplings import ANGLE_INTEGRAL
from shaftcheck.fem.solid.shaft.field import LOAD_CASES, SolidField
from shaftcheck.fem.solid.shaft.model import SolidShaft, springs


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
        self._root = _mass_root(shaft, kinematics)
        self._free = self._root @ self._supported.free.T
        self._rigid = orth(self._free) if self._free.size else self._free

    def lowest_modes(self, count: int) -> list[SolidMode]:
        """The lowest modes, with rigid motion left out."""
        size = self._root.shape[0]
        if size <= 4 * count + 20:
            return self.modes_among(np.eye(size))[:count] if size else []

        def flexibility(weighted: Floats) -> Floats:
            return self.weighted(self._displaced(weighted, checked=False))

        operator = LinearOperator((size, size), flexibility, dtype=float)
        start = np.random.default_rng(0).standard_normal(size)
        # `modes_among` squares the error that is left here.
        vectors = eigsh(operator, count, which="LA", v0=start, tol=1e-6, ncv=2 * count + 3)[1]
        return self.modes_among(vectors.T)

    def modes_among(self, weighted: Floats) -> list[SolidMode]:
        """The best modes that these rows of weighted motions combine into, the lowest first."""
        basis = np.asarray(qr(weighted.T, mode="economic", check_finite=False)[0].T, float)
        moved = self._displaced(basis)
        values, mixes = np.linalg.eigh(basis @ self.weighted(moved).T)
        elastic = np.flatnonzero(values > max(1e-12 * values[-1], 0.0))[::-1]
        shapes = mixes.T[elastic] @ moved
        if self._free.size:
            shapes -= np.linalg.lstsq(self._free, self._root @ shapes.T)[0].T @ self._supported.free
        return [
            SolidMode(value**-0.5, shape / np.abs(shape).max(), self._kinematics, self._plane)
            for value, shape in zip(values[elastic].tolist(), shapes, strict=True)
        ]

    def weighted(self, displacements: Floats) -> Floats:
        """The weighted motions of rows of displacements, without their rigid motion."""
        return self._elastic_part((self._root @ displacements.T).T)

    def _displaced(self, weighted: Floats, checked: bool = True) -> Floats:
        """The displacements under the inertia forces of rows of weighted motions."""
        loads = (self._root.T @ self._elastic_part(weighted).T).T
        return self._supported.solve(loads, checked=checked)

    def _elastic_part(self, weighted: Floats) -> Floats:
        if not self._rigid.size:
            return weighted
        return np.asarray(weighted - weighted @ self._rigid @ self._rigid.T)


def _mass_root(shaft: SolidShaft, kinematics: Kinematics) -> csr_array:
    """The matrix R of M = Rᵀ R: a row for each quadrature point and DOF, and for each wheel."""
    volume, n = shaft.volume, kinematics.dofs_per_node
    mesh, blocks = shaft.body.mesh, []
    for dof, density in enumerate(_densities(shaft, kinematics)):
        weights = ANGLE_INTEGRAL[kinematics] * density * volume.weights
        cell, place = np.nonzero(weights)
        values = np.sqrt(weights[cell, place, None]) * volume.values[cell, place]
        starts = np.arange(len(cell) + 1, dtype=np.int32) * values.shape[1]
        entries = values.ravel(), (n * mesh.cells + dof).astype(np.int32)[cell].ravel(), starts
        blocks.append(csr_array(entries, shape=(len(cell), n * len(mesh.points))))
    for body in rigid_bodies(shaft.case):
        bent = kinematics is BENDING
        inertias = np.array([body.mass, body.diametral_inertia] if bent else [body.polar_inertia])
        rows = diags_array(np.sqrt(inertias)) @ shaft.coupling(body.at, narrow=not bent).rows(
            kinematics
        )
        blocks.append(rows[np.flatnonzero(inertias)])
    return csr_array(vstack(blocks))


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
