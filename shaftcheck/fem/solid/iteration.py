"""Conjugate gradients, by which one factorisation at a low order serves the higher orders too.

The factors, in single precision, take out the error that the low order can describe. The rest is
local, and a small solution in each cell takes that out. Residuals are in double precision, so the
answer comes as near to a direct solution's as `_TOLERANCE` asks.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
from scipy.linalg.lapack import spotrf, strtri
from scipy.sparse import csr_array

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.cholesky import CholeskyFactors, Precision
from shaftcheck.fem.solid.condensation import dofs_of
from shaftcheck.fem.solid.kinematics import SOLID_3D
from shaftcheck.fem.threads import on_all_cores
from shaftcheck.meshes.mesh import MeshError, SolidMesh
from shaftcheck.meshes.simplex import lattice, shape_functions

LoadCases = Mapping[str, tuple[Floats, Flags]]
"""By name, nodal loads of the shape (..., node, DOF), and the DOFs that are fixed under them."""
Operator = Callable[[Floats], Floats]
"""A matrix, by its action on fields of the shape (load, node, DOF)."""

_TOLERANCE = 1e-5
"""The error left, over the displacement, in the energy norm. It moves Kt by about 3e-4."""
_MOST_ITERATIONS = 50
"""About 15 are usual. Past this count, a direct solution is the cheaper."""
_SHIFT = 2e-5
"""The share added to a cell's diagonal, so that it stays positive definite in single precision."""


def solve_directly(body: ElasticBody, cases: LoadCases) -> dict[str, Floats]:
    """The displacements of a 3D body in each load case, by Cholesky's method."""
    factors = _factorised(body, cases, np.float64)
    return {name: factors[name].solve(loads) for name, (loads, _) in cases.items()}


def solve_by_refinement(body: ElasticBody, loads: Floats, fixed: Flags) -> Floats:
    """The displacements by factors in single precision, which halve the time and the memory."""
    return RisingOrderSolver()(body, {"only": (loads, fixed)})["only"]


@dataclass(eq=False)
class RisingOrderSolver:
    """Solves the same load cases on one mesh at rising orders, and factorises only the first.

    A DOF that is fixed at one order must be fixed at the others, so any pins stand on corners.
    """

    tick: Callable[[], None] = lambda: None
    """Is called at every iteration."""
    _coarse: SolidMesh | None = None
    _factors: Mapping[str, CholeskyFactors] = field(default_factory=dict)

    def __call__(self, body: ElasticBody, cases: LoadCases) -> dict[str, Floats]:
        """The displacements in each load case. An order that is no higher starts a new mesh."""
        with suppress(MeshError):  # The proportions are too extreme for single precision.
            if self._coarse is None or body.mesh.order <= self._coarse.order:
                self._coarse, self._factors = None, {}
                self._coarse, self._factors = body.mesh, _factorised(body, cases, np.float32)
            return self._iterate(body, cases, self._coarse)
        self._coarse, self._factors = None, {}
        return solve_directly(body, cases)

    def _iterate(self, body: ElasticBody, cases: LoadCases, coarse: SolidMesh) -> dict[str, Floats]:
        rows = [loads.reshape(-1, *fixed.shape) for loads, fixed in cases.values()]
        loads, starts = (
            np.concatenate(rows),
            np.cumsum([len(each) for each in rows[:-1]], dtype=int),
        )
        free = np.repeat([~fixed for _, fixed in cases.values()], list(map(len, rows)), axis=0)
        raising = _between_orders(coarse, body.mesh)
        lowering = csr_array(raising.T)

        def stiffness(displacements: Floats) -> Floats:
            return np.asarray(free * body.internal_forces(SOLID_3D, displacements))

        def at_low_order(residuals: Floats) -> Floats:
            def solve(pair: tuple[str, Floats]) -> Floats:
                moved = self._factors[pair[0]].solve(np.array([lowering @ r for r in pair[1]]))
                return np.array([raising @ each for each in moved])

            self.tick()
            pairs = list(zip(cases, np.split(residuals, starts), strict=True))
            return np.asarray(free * np.concatenate(on_all_cores(solve, pairs)))

        precondition = at_low_order
        if body.mesh is not coarse:
            inverses = _cell_inverses(body)

            def precondition(residuals: Floats) -> Floats:
                local = free * body.cell_by_cell(inverses, residuals)
                return np.asarray(local + at_low_order(residuals - stiffness(local)))

        moved = _conjugate_gradients(stiffness, precondition, free * loads, at_low_order(loads))
        parts = zip(cases, np.split(moved, starts), strict=True)
        return {name: part.reshape(cases[name][0].shape) for name, part in parts}


def _factorised(
    body: ElasticBody, cases: LoadCases, precision: Precision
) -> dict[str, CholeskyFactors]:
    factors = body.factorise_each(SOLID_3D, [fixed for _, fixed in cases.values()], precision)
    return dict(zip(cases, factors, strict=True))


def _between_orders(coarse: SolidMesh, fine: SolidMesh) -> csr_array:
    """The matrix that takes nodal values from one order of a mesh to another."""
    values = shape_functions(coarse.order, lattice(fine.dimension, fine.order) / fine.order)[0]
    cell, node = np.divmod(np.unique(fine.cells, return_index=True)[1], fine.cells.shape[1])
    starts = np.arange(len(cell) + 1) * values.shape[1]
    matrix = csr_array((values[node].ravel(), coarse.cells[cell].ravel(), starts))
    matrix.data[np.abs(matrix.data) < 1e-12] = 0.0
    matrix.eliminate_zeros()
    return matrix


def _conjugate_gradients(
    stiffness: Operator, precondition: Operator, loads: Floats, start: Floats
) -> Floats:
    """The displacements under all loads at once. Raises `MeshError` if they do not converge.

    This is the flexible form, which allows a preconditioner that is not quite symmetric.
    """

    def dot(a: Floats, b: Floats) -> Floats:
        return np.asarray(np.einsum("cnd,cnd->c", a, b)[:, None, None])

    moved, residuals = start, loads - stiffness(start)
    direction = precondition(residuals)
    for _ in range(_MOST_ITERATIONS):
        forces = stiffness(direction)
        energy = dot(direction, forces)
        step = dot(direction, residuals) / energy
        moved, residuals = moved + step * direction, residuals - step * forces
        corrections = precondition(residuals)
        if (np.abs(dot(corrections, residuals)) <= _TOLERANCE**2 * dot(moved, loads)).all():
            return moved
        direction = corrections - dot(corrections, forces) / energy * direction
    raise MeshError("the iteration does not converge")


def _cell_inverses(body: ElasticBody) -> Floats:
    """Each cell's flexibility, with its neighbours as springs on its nodes: additive Schwarz.

    Cells that share a DOF answer for it in proportion to their stiffness there.
    """
    matrices = body.cell_stiffness(SOLID_3D)
    own = matrices.diagonal(axis1=1, axis2=2)
    dofs = dofs_of(body.mesh.cells, 3)
    assembled = np.bincount(dofs.ravel(), own.ravel())[dofs]
    weights = np.sqrt(own / assembled).astype(np.float32)
    inverses = np.empty(matrices.shape, np.float32)
    diagonal = np.arange(own.shape[1])

    def invert(cells: Indices) -> None:
        sprung = matrices[cells].astype(np.float32)
        sprung[:, diagonal, diagonal] = (1 + _SHIFT) * assembled[cells]
        roots = np.array([strtri(spotrf(each.T, lower=1)[0], lower=1)[0] for each in sprung])
        roots *= weights[cells, None]
        inverses[cells] = roots.swapaxes(1, 2).copy() @ roots

    on_all_cores(invert, body.batches)
    return np.asarray(inverses)
