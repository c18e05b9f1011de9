"""Cholesky's method on cell matrices, with the dense fronts of a nested dissection.

Nearly all the work is done by BLAS on dense blocks, and no global matrix is ever formed. On
high-order tetrahedra this beats SuperLU: `python -m benchmarks.cholesky` measures it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from shaftcheck._lapack import compiled_module
from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.fem.solid.condensation import CellInteriors, condense, dofs_of
from shaftcheck.fem.solid.dense import eliminate
from shaftcheck.fem.solid.dissection import Dissection, Front
from shaftcheck.fem.threads import on_all_cores
from shaftcheck.meshes.mesh import MeshError, SolidMesh

Precision = type[np.float64] | type[np.float32]

_BLAS = compiled_module("_fblas", otherwise="blas")
_TOO_EXTREME = "its proportions are too extreme for the precision of a solid model"
_ROWS = 64
"""The rows of a front that are moved at a time, to stay within the processor's cache."""
_SHARED_DOFS = 24_000
"""The halves of a 3D part go to different cores if its cells have more DOFs than this.

A plane mesh's fronts are so small that threads would only wait for each other.
"""


@dataclass(frozen=True, eq=False)
class FactorBlock:
    """The rows of Lᵀ that one front gives. DOFs are numbered in the order of elimination."""

    own: slice
    later: Indices
    triangle: Floats
    """The columns of the front's own DOFs; what stands below the diagonal means nothing."""
    coupling: Floats
    """The columns of the `later` DOFs."""


@dataclass(frozen=True, eq=False)
class CholeskyFactors:
    """A factorised stiffness matrix, K = L Lᵀ."""

    blocks: list[FactorBlock]
    order: Indices
    """The DOFs on the cells' sides, in the order of elimination."""
    fixed: Flags
    interiors: CellInteriors | None

    def solve(self, loads: Floats) -> Floats:
        """The displacements under loads of the shape (..., node, DOF)."""
        columns = loads.reshape(-1, self.fixed.size).T
        on_sides = self.interiors.passed_on(columns) if self.interiors else columns
        ranked = np.where(self.fixed.reshape(-1, 1), 0.0, on_sides)[self.order]
        displacements = np.empty(columns.shape)
        displacements[self.order] = self._substituted(np.squeeze(ranked)).reshape(ranked.shape)
        if self.interiors:
            self.interiors.fill(displacements, columns)
        return displacements.T.reshape(loads.shape)

    def _substituted(self, loads: Floats) -> Floats:
        """The solution of L Lᵀ x = loads, for one vector or for columns."""
        x = loads.astype(self.blocks[0].triangle.dtype, order="C")
        double = x.dtype == np.float64
        # BLAS reads each triangle as its transpose.
        if x.ndim == 1:
            forward = partial(_BLAS.dtrsv if double else _BLAS.strsv, lower=1)
            backward = partial(forward, trans=1)
        else:
            forward = partial(_BLAS.dtrsm if double else _BLAS.strsm, 1.0, lower=1)
            backward = partial(forward, trans_a=1)
        # Unlike @, `dot` lets other threads run beside a product with a vector.
        for block in self.blocks:
            x[block.own] = part = forward(block.triangle.T, x[block.own])
            x[block.later] -= block.coupling.T.dot(part)
        for block in reversed(self.blocks):
            part = x[block.own] - block.coupling.dot(x[block.later])
            x[block.own] = backward(block.triangle.T, part)
        return x


@dataclass(frozen=True, eq=False)
class FactorisedPart:
    """A part of the mesh with its inner DOFs eliminated."""

    blocks: list[FactorBlock]
    matrix: Floats
    """The dense matrix of its front, followed by one node's columns of zeros."""


def factorise(
    mesh: SolidMesh,
    dissection: Dissection,
    matrices: Floats,
    fixed: Sequence[Flags],
    precision: Precision,
    superelement: Floats | None = None,
) -> list[CholeskyFactors]:
    """The factors of the sum of cell matrices, under each of several sets of boundary conditions.

    Each of `fixed` flags the (node, DOF) that are held at zero, none of them inside a cell. A part
    of the mesh in which two sets agree is factorised once for both. Factors in single precision
    can only precondition. A `superelement` is a dense matrix on the dissection's last nodes.
    """
    try:
        matrices, interiors = condense(mesh, matrices)
    except np.linalg.LinAlgError:
        raise MeshError(_TOO_EXTREME) from None
    assert not (interiors and any(flags.ravel()[interiors.inside].any() for flags in fixed))
    ranked = [flags[dissection.order] for flags in fixed]
    shared = _SHARED_DOFS / matrices.shape[1] if mesh.dimension == 3 else np.inf
    wholes = _factorised(dissection.cells, matrices, ranked, precision, shared, dissection.root)
    if superelement is not None:
        wholes = [
            _with_superelement(dissection.root, whole, superelement, flags)
            for whole, flags in zip(wholes, ranked, strict=True)
        ]
    order = dofs_of(dissection.order, fixed[0].shape[1])
    return [
        CholeskyFactors(whole.blocks, order, flags, interiors)
        for whole, flags in zip(wholes, fixed, strict=True)
    ]


def _factorised(
    cells: Indices,
    matrices: Floats,
    fixed: list[Flags],
    precision: Precision,
    shared: float,
    front: Front,
) -> list[FactorisedPart]:
    """A front's part under each set of boundary conditions. Nodes go by their ranks.

    A part of more than `shared` cells is shared among the cores.
    """
    n, large = fixed[0].shape[1], len(front.cells) > shared
    below = partial(_factorised, cells, matrices, fixed, precision, shared)
    halves = on_all_cores(below, front.halves) if large else list(map(below, front.halves))
    if not halves:
        slots = np.searchsorted(front.nodes, cells[front.cells])
        free = _from_cells(matrices[front.cells], dofs_of(slots, n), n * len(front.nodes), n)

    def part(conditions: tuple[tuple[FactorisedPart, ...], bytes]) -> FactorisedPart:
        parts, held = conditions[0], np.frombuffer(conditions[1], bool)
        if parts:
            matrix = _from_halves(front, parts, n)
        else:
            matrix = free.astype(precision, copy=len(fixed) > 1)
            matrix[held], matrix[:, :-n][:, held] = 0.0, 0.0
        blocks = [block for half in parts for block in half.blocks]
        return FactorisedPart(blocks + _eliminated(front, matrix, held, n), matrix)

    # What tells one set from another here: the parts of the halves, and the DOFs that are held.
    sets = [
        (tuple(parts), flags[front.nodes].tobytes())
        for flags, *parts in zip(fixed, *halves, strict=True)
    ]
    distinct = list(dict.fromkeys(sets))
    found = on_all_cores(part, distinct) if large else list(map(part, distinct))
    return [found[distinct.index(each)] for each in sets]


def _with_superelement(
    root: Front, whole: FactorisedPart, superelement: Floats, fixed: Flags
) -> FactorisedPart:
    """The whole mesh with the nodes that its root has left eliminated too."""
    n, nodes = fixed.shape[1], root.nodes[root.eliminated :]
    held, left = fixed[nodes].ravel(), whole.matrix[n * root.eliminated :, n * root.eliminated : -n]
    matrix = np.add(left, superelement, dtype=left.dtype)
    matrix[held], matrix[:, held] = 0.0, 0.0
    front = Front(nodes, len(nodes), root.cells, ())
    return FactorisedPart(whole.blocks + _eliminated(front, matrix, held, n), matrix)


def _from_cells(matrices: Floats, dofs: Indices, size: int, n: int) -> Floats:
    """A front's matrix as the sum of its cells' matrices, at these DOFs."""
    places = (size + n) * dofs[:, :, None] + dofs[:, None, :]
    sums = np.bincount(places.ravel(), matrices.ravel(), size * (size + n))
    return np.asarray(sums, float).reshape(size, -1)


def _from_halves(front: Front, parts: Sequence[FactorisedPart], n: int) -> Floats:
    """The upper triangle of a front's matrix, as the sum of what its halves have left."""
    size = n * len(front.nodes)
    matrix = np.zeros((size, size + n), parts[0].matrix.dtype)
    for half, part in zip(front.halves, parts, strict=True):
        slots = np.searchsorted(front.nodes, half.nodes[half.eliminated :])
        sources = np.full(len(front.nodes), len(half.nodes))  # by default, the columns of zeros
        sources[slots] = np.arange(half.eliminated, len(half.nodes))
        rows = dofs_of(slots, n)
        left = part.matrix[n * half.eliminated :].reshape(len(rows), len(half.nodes) + 1, n)
        for start in range(0, len(rows), _ROWS):
            some = rows[start : start + _ROWS]
            first = some[0] // n
            spread = left[start : start + _ROWS].take(sources[first:], axis=1)
            matrix[some, n * first : size] += spread.reshape(len(some), -1)
    return matrix


def _eliminated(front: Front, matrix: Floats, held: Flags, n: int) -> list[FactorBlock]:
    """Eliminate a front's own DOFs in its matrix, and return their block, if it has any."""
    count, dofs = n * front.eliminated, dofs_of(front.nodes, n)
    if not count:
        return []
    diagonal = np.flatnonzero(held[:count])
    matrix[diagonal, diagonal] = 1.0
    if not eliminate(matrix, count):
        raise MeshError(_TOO_EXTREME)
    triangle, coupling = matrix[:count, :count].copy(), matrix[:count, count : len(dofs)].copy()
    return [FactorBlock(slice(dofs[0], dofs[0] + count), dofs[count:], triangle, coupling)]
