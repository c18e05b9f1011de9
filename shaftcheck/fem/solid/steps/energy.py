"""The strain energy along a length of shaft under unit loads at its ends, by harmonic elements.

The cells are nine-node rectangles. The loads are spread over the end faces as a plain bar's
stresses are. They balance, so the piece needs no support.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial.legendre import leggauss

from shaftcheck._lapack import lapack
from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.geometry.profile import Profile
from shaftcheck.fem.solid.kinematics import (
    BENDING,
    DILATATION,
    DISTORTION,
    TENSION,
    TORSION,
    Kinematics,
    shear_pattern,
)

_ALONG, _ACROSS = leggauss(8), leggauss(3)
"""Gauss's rules. That along x is high enough to follow a fillet through a cell."""
_GROUNDING = 1e-12
"""The share that is added to the diagonal. It holds the rigid motions, and barely filled cells."""


@dataclass(frozen=True, eq=False)
class GridPiece:
    """A length of shaft on a rectangular grid, with E, G and ν for each column of cells."""

    profile: Profile
    x: Floats
    r: Floats
    E: Floats
    G: Floats
    nu: Floats

    @property
    def inputs(self) -> Hashable:
        """All that the energies depend on. The rest of the shaft's profile does not count."""
        x = self.x[:-1, None] + np.diff(self.x)[:, None] * (_ALONG[0] + 1) / 2
        shape = *self.profile.radii(x), np.interp(x, *self.profile.outer.T)
        flush = np.isin(self.x[[0, -1]], self.profile.inner[[0, -1], 0])
        arrays = self.x, self.r, self.E, self.G, self.nu, *shape, flush
        return tuple(array.tobytes() for array in arrays)

    def tension(self) -> Floats:
        """Each column's stretch per axial force, which is twice its energy under a unit force."""
        loads = self._on_end(-1, TENSION, 0) - self._on_end(0, TENSION, 0)
        return np.asarray(self._work(TENSION, loads[None])[:, 0, 0] / (2 * np.pi))

    def torsion(self) -> Floats:
        """Each column's twist per torque."""
        loads = self._on_end(-1, TORSION, 1) - self._on_end(0, TORSION, 1)
        return np.asarray(self._work(TORSION, loads[None])[:, 0, 0] / (2 * np.pi))

    def bending(self) -> Floats:
        """Each column's 2 × 2 flexibility, for a moment and for a shear force.

        The moment that goes with the unit shear force is x - x[0].
        """
        left, right = (self._on_end(end, BENDING, 1) for end in (0, -1))
        shear = self._shear_on_end(-1) - self._shear_on_end(0) + (self.x[-1] - self.x[0]) * right
        return self._work(BENDING, np.array([right - left, shear])) / np.pi

    @cached_property
    def _cells(self) -> tuple[Indices, Indices, Floats]:
        """The column and the nodes of each cell that holds metal, and its gradients' products."""
        (xi, weights), lengths = _ALONG, np.diff(self.x)[:, None]
        inner, outer = self.profile.radii(self.x[:-1, None] + lengths * (xi + 1) / 2)
        filled = (self.r[:-1, None] < outer[:, None]) & (self.r[1:, None] > inner[:, None])
        column, row = np.nonzero(filled.any(axis=2))
        r, weight, across, slope = self._across(row[:, None], inner[column], outer[column])
        weight = weight * (lengths[column] * weights / 2)[..., None]
        along, rate = (terms[:, None, :, None] for terms in _shape_functions(xi))
        across, slope = across[..., None, :], slope[..., None, :]
        by_x = rate * across * (2 / lengths[column])[..., None, None, None]
        gradients = np.stack([by_x, along * slope, along * across / r[..., None, None]], axis=-1)
        rows = gradients.reshape(len(row), -1, 27)
        products = (rows * weight.reshape(len(row), -1, 1)).mT @ rows
        local = np.add.outer(self._nodes_across * np.arange(3), np.arange(3)).ravel()
        nodes = 2 * (column * self._nodes_across + row)[:, None] + local
        return column, nodes, products.reshape(-1, 9, 3, 9, 3).swapaxes(2, 3).reshape(-1, 81, 9)

    @property
    def _nodes_across(self) -> int:
        return 2 * len(self.r) - 1

    def _across(self, row: Indices, inner: Floats, outer: Floats) -> tuple[Floats, ...]:
        """Gauss points on the metal of these rows: r, r dr, shape functions and slopes."""
        (xi, weights), bottom, top = _ACROSS, self.r[row][..., None], self.r[row + 1][..., None]
        low, high = (np.clip(radius[..., None], bottom, top) for radius in (inner, outer))
        r = np.maximum(low + (high - low) * (xi + 1) / 2, 1e-9 * top)
        values, slopes = _shape_functions(2 * (r - bottom) / (top - bottom) - 1)
        return r, r * (high - low) * weights / 2, values, slopes * (2 / (top - bottom))[..., None]

    def _end_face(self, end: int) -> tuple[Floats, Floats, Floats, Floats]:
        """The bore and radius of the first or the last face, and r, r dr and the shapes on it.

        On a cone, the face is the ring that is metal throughout the last column of cells. An
        integral wheel that is flush with the shaft's end takes no load on its own face.
        """
        x = self.x[end] + (_ALONG[0] + 1) / 2 * (self.x[-2 if end else 1] - self.x[end])
        inner, outer = self.profile.radii(x)
        if self.x[end] in self.profile.inner[[0, -1], 0]:
            outer = np.interp(x, *self.profile.outer.T)
        ring = np.array([inner.max(), outer.min()])
        if ring[0] >= ring[1]:
            raise np.linalg.LinAlgError("the wall is too thin for its slope")
        r, weight, values, _ = self._across(np.arange(len(self.r) - 1), *ring)
        return ring, r, weight, values

    def _on_end(self, end: int, kinematics: Kinematics, power: int) -> Floats:
        """The nodal loads of a unit force (power 0) or couple (power 1) on the first DOF."""
        _, r, weight, values = self._end_face(end)
        traction = np.zeros((*r.shape, kinematics.dofs_per_node))
        traction[..., 0] = weight * r**power / (weight * r ** (2 * power)).sum()
        return self._nodal(end, values, traction)

    def _shear_on_end(self, end: int) -> Floats:
        """The nodal loads of a unit shear force."""
        (bore, radius), r, weight, values = self._end_face(end)
        traction = weight[..., None] * shear_pattern(r, radius, bore)
        return self._nodal(end, values, traction / traction[..., 1].sum())

    def _nodal(self, end: int, values: Floats, traction: Floats) -> Floats:
        loads = np.zeros((2 * len(self.x) - 1, self._nodes_across, traction.shape[-1]))
        np.add.at(
            loads[end], 2 * np.arange(len(values))[:, None] + np.arange(3), values.mT @ traction
        )
        return loads.ravel()

    def _work(self, kinematics: Kinematics, loads: Floats) -> Floats:
        """The work of each load's stresses on each load's strains, as (column, load, load)."""
        (column, nodes, _), n = self._cells, kinematics.dofs_per_node
        stiffness, size = self._stiffness(kinematics), loads.shape[1]
        dofs = (n * nodes[..., None] + np.arange(n)).reshape(len(nodes), -1)
        held = np.zeros((2 * len(self.x) - 1, self._nodes_across, n), bool)
        held[:, 0, kinematics.on_axis] = self.r[0] == 0
        free = np.zeros(size, bool)
        free[dofs] = True
        free &= ~held.ravel()
        number, kept = (np.cumsum(free) - 1)[dofs], free[dofs]
        stiffness *= kept[:, :, None] & kept[:, None]

        i, j = np.tril_indices(9 * n)
        number = np.maximum(number, 0)
        below = number[:, i] - number[:, j]
        width, count = int(below.max()) + 1, int(free.sum())
        index = (number[:, j] * width + below).ravel()
        band = np.bincount(index, stiffness[:, i, j].ravel(), width * count).reshape(count, width).T
        band[0] *= 1 + _GROUNDING
        _, solved, failed = lapack.dpbsv(band, loads[:, free].T, lower=True, overwrite_ab=True)
        if failed:
            raise np.linalg.LinAlgError("the stiffness is not positive definite")
        solved = solved[number]
        work = np.zeros((len(self.x) - 1, len(loads), len(loads)))
        np.add.at(work, column, solved.mT @ stiffness @ solved)
        return work

    def _stiffness(self, kinematics: Kinematics) -> Floats:
        """Each cell's stiffness over one radian. Torsion takes G, and the others E and ν."""
        (column, _, products), n = self._cells, kinematics.dofs_per_node
        G = self.G if kinematics is TORSION else self.E / (2 * (1 + self.nu))
        lame = 2 * G * self.nu / (1 - 2 * self.nu)
        law = np.multiply.outer(lame, DILATATION) + np.multiply.outer(G, DISTORTION)
        strains = kinematics.strains.reshape(6, -1)
        moduli = (strains.T @ law @ strains).reshape(-1, n, 3, n, 3).transpose(0, 2, 4, 1, 3)
        blocks = (products @ moduli.reshape(-1, 9, n * n)[column]).reshape(-1, 9, 9, n, n)
        return np.asarray(blocks.swapaxes(2, 3).reshape(-1, 9 * n, 9 * n))


def _shape_functions(xi: Floats) -> tuple[Floats, Floats]:
    """The three quadratic shape functions on (-1, 1) and their slopes, along a new last axis."""
    values = np.stack([xi * (xi - 1) / 2, 1 - xi**2, xi * (xi + 1) / 2], axis=-1)
    return values, np.stack([xi - 0.5, -2 * xi, xi + 0.5], axis=-1)
