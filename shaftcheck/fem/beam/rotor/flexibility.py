"""The static solution of the elements on their supports, in time linear in their number.

The unknowns are each node's displacement u and each element's end force s:

    k u[i] + s[i-1] - Rᵀ s[i] = f[i]            equilibrium of the node
    u[i+1] - R u[i] - F s[i] = S g[i]           compatibility of the element

R and S are the element's `rigid_transfer` and `strain_transfer`, F = S Sᵀ is its flexibility, and g
the load on its strains. A very short element has F near zero, and a stiff bearing a large k;
neither costs digits.

Eigenproblems are posed in energy coordinates q: the elements' strains and √k u of each spring, so
that the stiffness is the identity. The flexibility is then T Tᵀ, where `displacements` applies T
and `energy_coordinates` applies Tᵀ. A housing adds a coordinate of its own: see `housings`.
"""

from functools import cached_property
from math import prod

import numpy as np
from numpy.typing import ArrayLike

from shaftcheck._lapack import lapack
from shaftcheck._typing import Floats
from shaftcheck.fem.beam.rotor.elements import ElementMatrices
from shaftcheck.fem.beam.rotor.housings import housings_under


class FlexibilitySolver:
    """The factorised equations of one or two planes. Vectors are columns, plane after plane."""

    def __init__(self, elements: ElementMatrices, positions: ArrayLike, springs: Floats) -> None:
        """`springs` has the shape (planes, positions, d), and is infinite where rigid."""
        self.elements = elements
        self.planes, _, d = springs.shape
        self._nodes = nodes = len(elements.mesh.nodes)
        self.layout = (self.planes, *elements.mass.shape[:2])
        self.support_nodes = np.searchsorted(elements.mesh.nodes, positions)
        self.housings = housings_under(elements, self.support_nodes, springs) if d == 2 else None
        self.to_ground = springs = self.housings.in_series if self.housings else springs
        """The `springs`, each in series with any housing."""
        self.springs = np.zeros((self.planes, nodes, d))
        np.add.at(self.springs.swapaxes(0, 1), self.support_nodes, springs.swapaxes(0, 1))
        self._fixed = np.isinf(self.springs)
        self.rigid = self._restrain_rigid_motions()
        """The rigid-body motions that no support resists. The solver holds each of them still."""
        stiffness = np.where(self._fixed, 0.0, self.springs)

        scale = np.zeros(self.layout)
        scale[:, :nodes, :d], scale[:, : nodes - 1, d:] = np.sqrt(stiffness), 1.0
        if self.housings:
            scale[self.housings.dofs] = np.sqrt(self.housings.compliance)
        self._active = np.flatnonzero(scale)
        self._scale = scale.reshape(-1, 1)[self._active]
        self.size = len(self._active)
        self._factorise(stiffness)

    def displacements(self, coordinates: Floats) -> Floats:
        """The displacements that energy coordinates stand for."""
        forces = np.zeros((prod(self.layout), coordinates.shape[1]))
        forces[self._active] = self._scale * coordinates
        result = self._solve(forces)
        if self.housings:
            self.housings.follow(self.blocks(result), self.blocks(forces)[self.housings.dofs])
        return result

    @cached_property
    def unit_displacements(self) -> Floats:
        """T as a matrix: the displacements that each energy coordinate stands for."""
        return self.displacements(np.eye(self.size))

    def energy_coordinates(self, forces: Floats) -> Floats:
        """The energy coordinates under static forces."""
        if not self.housings:
            return self._scale * self._solve(forces)[self._active]
        loads, dofs = self.housings.passed_on(self.blocks(forces)), self.housings.dofs
        result = self._solve(loads.reshape(forces.shape))
        self.blocks(result)[dofs] = loads[dofs]
        return self._scale * result[self._active]

    def multiply(self, blocks: Floats, vectors: Floats) -> Floats:
        """The product of a block-diagonal element matrix and vectors, in each plane."""
        return (blocks @ self.blocks(vectors)).reshape(vectors.shape)

    def blocks(self, vectors: Floats) -> Floats:
        """A view of vectors with the shape (planes, nodes and housings, block, columns)."""
        return vectors.reshape(*self.layout, vectors.shape[-1])

    def reactions(self, forces: Floats) -> Floats:
        """The transverse force of each support's spring on the shaft: (planes, supports, columns).

        A stiff spring's force is more accurate from its node's equilibrium than from its tiny
        deflection.
        """
        loads = (
            self.housings.passed_on(self.blocks(forces)) if self.housings else self.blocks(forces)
        )
        shear = self._nodal(loads)[:, :, self.elements.dofs_per_node]
        at_nodes = -np.diff(shear, axis=1, prepend=0.0) - loads[:, : self._nodes, 0]
        own, together = self.to_ground[..., :1], self.springs[:, self.support_nodes, :1]
        elastic = (together > 0) & (together < np.inf)
        shares = np.divide(own, together, out=1.0 * np.isinf(own), where=elastic)
        found: Floats = shares * at_nodes[:, self.support_nodes]
        if housings := self.housings:
            found[:, housings.supports] += housings.share[..., None] * loads[housings.dofs]
        return found

    def _solve(self, forces: Floats) -> Floats:
        """The shaft's displacements and strains under static forces on the shaft."""
        strain_transfer, d = self.elements.strain_transfer, self.elements.dofs_per_node
        loads = self.blocks(forces)
        found, result = self._nodal(loads), np.zeros(loads.shape)
        last = self._nodes - 1
        result[:, : last + 1, :d] = found[:, :, :d]
        result[:, :last, d:] = loads[:, :last, d:] + strain_transfer.mT @ found[:, :-1, d:]
        return result.reshape(forces.shape)

    def _nodal(self, loads: Floats) -> Floats:
        """The displacement u and the end force s at each node."""
        strain_transfer, d = self.elements.strain_transfer, self.elements.dofs_per_node
        loads = loads[:, : self._nodes]
        known = np.zeros((*loads.shape[:2], 2 * d, loads.shape[-1]))
        known[:, :, :d] = loads[:, :, :d]
        known[:, :-1, d:] = strain_transfer @ loads[:, :-1, d:]
        known *= self._units[..., None]
        flat = known.reshape(self._units.size, -1)
        found = lapack.dgbtrs(self._factors, d, d, flat, self._pivots)[0].reshape(known.shape)
        return np.ascontiguousarray(found * self._units[..., None])

    def _factorise(self, stiffness: Floats) -> None:
        """Assemble the banded equations, and find their LU factors."""
        rigid_transfer, strain_transfer, d = (
            self.elements.rigid_transfer,
            self.elements.strain_transfer,
            self.elements.dofs_per_node,
        )
        flexibility = strain_transfer @ strain_transfer.mT
        # Units in which the whole shaft's flexibility is about one guide the pivoting.
        lever = np.array([self.elements.mesh.nodes[-1], 1.0][-d:])
        motion = lever * np.sqrt(flexibility[:, -1, -1].sum())
        units = np.zeros((self.planes, self._nodes, 2 * d))
        units[:, :, :d], units[:, :-1, d:] = motion * ~self._fixed, 1 / motion
        self._units = units

        # upper[j] holds the entries j places right of the diagonal.
        upper = np.zeros((d + 1, *units.shape))
        upper[0, :, :, :d] = stiffness
        upper[d, :, :-1, d:] = 1.0
        for row in range(d):
            for column in range(row, d):
                upper[column - row, :, :-1, d + row] = -flexibility[:, row, column]
                upper[d + row - column, :, :-1, column] = -rigid_transfer[:, row, column]
        flat, size = units.ravel(), units.size
        band = np.zeros((3 * d + 1, size))
        for j, entries in enumerate(upper.reshape(d + 1, size)):
            scaled = entries[: size - j] * flat[: size - j] * flat[j:]
            band[2 * d - j, j:] = band[2 * d + j, : size - j] = scaled
        band[2 * d, flat == 0] = 1.0
        self._factors, self._pivots, _ = lapack.dgbtrf(band, d, d)

    def _restrain_rigid_motions(self) -> Floats:
        """Fix one DOF for each free rigid-body motion. Returns those motions as columns."""
        x, d = self.elements.mesh.nodes, self.elements.dofs_per_node
        motions = []
        for plane, springs in enumerate(self.springs):
            restrained = np.flatnonzero(springs[:, 0])
            shift, tilt = np.zeros((2, *self.layout))
            shift[plane, : len(x), 0] = 1.0
            if not len(restrained):
                motions.append(shift)
            if d == 2 and len(restrained) < 2 and not springs[:, 1].any():
                pivot = x[restrained[0]] if len(restrained) else self._centre_of_mass()
                tilt[plane, : len(x), 0], tilt[plane, : len(x), 1] = x - pivot, 1.0
                motions.append(tilt)
                self._fixed[
                    plane, restrained[0] if len(restrained) else self._heaviest_node(), 1
                ] = True
            if not len(restrained):
                self._fixed[plane, self._heaviest_node(), 0] = True
        return np.reshape(motions, (len(motions), prod(self.layout))).T

    def _heaviest_node(self) -> int:
        return int(np.argmax(self.elements.mass[: self._nodes, 0, 0]))

    def _centre_of_mass(self) -> float:
        x, mass = self.elements.mesh.nodes, self.elements.mass[: self._nodes]
        origin, total = x[self._heaviest_node()], mass[:, 0, 0].sum()
        moment = mass[:, 0, 0] @ (x - origin) + mass[:, 0, 1].sum()
        return float(origin + (moment / total if total else 0.0))
