"""Cholesky's method on cell matrices, with the dense fronts of a nested dissection.

Nearly all the work is done by BLAS on dense blocks, and no global matrix is ever formed. On
high-order tetrahedra this beats SuperLU: `python -m benchmarks.cholesky` measures it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.linalg.blas import get_blas_funcs

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.fem.solid.dense import eliminate
from shaftcheck.fem.solid.dissection import Dissection, Front
from shaftcheck.fem.threads import on_all_cores
from shaftcheck.meshes.mesh import MeshError

Precision = type[np.float64] | type[np.float32]

_ROWS = 64
"""The rows of a front that are moved at a time, to stay within the processor's cache."""
_SHARED_NODES = 8_000
"""The halves of a part go to different cores if its cells have more nodes than this."""


@dataclass(frozen=True, eq=False)
class FactorBlock:
    """The columns of L that one front gives. DOFs are numbered in the order of elimination."""

    own: slice
    later: Indices
    triangle: Floats
    """The rows of the front's own DOFs; what stands above the diagonal means nothing."""
    coupling: Floats
    """The rows of the `later` DOFs."""


@dataclass(frozen=True, eq=False)
class CholeskyFactors:
    """A factorised stiffness matrix, K = L Lᵀ."""

    blocks: list[FactorBlock]
    order: Indices
    """The nodes in the order of elimination."""
    fixed: Flags

    def solve(self, loads: Floats) -> Floats:
        """The displacements under loads of the shape (..., node, DOF)."""
        ranked = np.where(self.fixed, 0.0, loads)[..., self.order, :]
        x = np.squeeze(ranked.reshape(-1, self.fixed.size).T)
        x = x.astype(self.blocks[0].triangle.dtype, order="C")
        # BLAS reads each triangle as its transpose.
        if x.ndim == 1:
            backward = partial(get_blas_funcs("trsv", [x]))
            forward = partial(backward, trans=1)
        else:
            backward = partial(get_blas_funcs("trsm", [x]), 1.0)
            forward = partial(backward, trans_a=1)
        for block in self.blocks:
            x[block.own] = part = forward(block.triangle.T, x[block.own])
            x[block.later] -= block.coupling @ part
        for block in reversed(self.blocks):
            part = x[block.own] - block.coupling.T @ x[block.later]
            x[block.own] = backward(block.triangle.T, part)
        displacements = np.empty(loads.shape)
        displacements[..., self.order, :] = x.T.reshape(loads.shape)
        return displacements


@dataclass(frozen=True, eq=False)
class FactorisedPart:
    """A part of the mesh with its inner DOFs eliminated."""

    blocks: list[FactorBlock]
    matrix: Floats
    """The dense matrix of its front, followed by one node's columns of zeros."""


def factorise(
    dissection: Dissection, matrices: Floats, fixed: Sequence[Flags], precision: Precision
) -> list[CholeskyFactors]:
    """The factors of the sum of cell matrices, under each of several sets of boundary conditions.

    Each of `fixed` flags the (node, DOF) that are held at zero. A part of the mesh in which two
    sets agree is factorised once for both. Factors in single precision can only precondition.
    """
    n = fixed[0].shape[1]
    ranked = [flags[dissection.order] for flags in fixed]

    def visit(front: Front) -> list[FactorisedPart]:
        """A front's part under each set of boundary conditions."""
        large = dissection.cells[front.cells].size > _SHARED_NODES
        halves = on_all_cores(visit, front.halves) if large else list(map(visit, front.halves))
        if not halves:
            slots = np.searchsorted(front.nodes, dissection.cells[front.cells])
            free = _from_cells(matrices[front.cells], _dofs(slots, n), n * len(front.nodes), n)
        # What tells one set from another here: the parts below, and the DOFs that are held.
        sets = [
            (tuple(below), flags[front.nodes].tobytes())
            for flags, *below in zip(ranked, *halves, strict=True)
        ]

        def part(index: int) -> FactorisedPart:
            below, held = sets[index][0], ranked[index][front.nodes].ravel()
            if below:
                matrix = _from_halves(front, below, n)
            else:
                matrix = free.astype(precision)
                matrix[held], matrix[:, :-n][:, held] = 0.0, 0.0
            blocks = [block for half in below for block in half.blocks]
            return FactorisedPart(blocks + _eliminated(front, matrix, held, n), matrix)

        distinct = list({each: index for index, each in enumerate(sets)}.values())
        parts = on_all_cores(part, distinct) if large else map(part, distinct)
        by_set = dict(zip((sets[index] for index in distinct), parts, strict=True))
        return [by_set[each] for each in sets]

    return [
        CholeskyFactors(whole.blocks, dissection.order, flags)
        for whole, flags in zip(visit(dissection.root), fixed, strict=True)
    ]


def _dofs(nodes: Indices, n: int) -> Indices:
    """The DOFs of nodes with `n` each, along the last axis."""
    return (n * nodes[..., None] + np.arange(n)).reshape(*nodes.shape[:-1], -1)


def _from_cells(matrices: Floats, dofs: Indices, size: int, n: int) -> Floats:
    """A front's matrix as the sum of its cells' matrices, at these DOFs."""
    places = (size + n) * dofs[:, :, None] + dofs[:, None, :]
    sums = np.bincount(places.ravel(), matrices.ravel(), size * (size + n))
    return np.asarray(sums, float).reshape(size, -1)


def _from_halves(front: Front, parts: Sequence[FactorisedPart], n: int) -> Floats:
    """The lower triangle of a front's matrix, as the sum of what its halves have left."""
    size = n * len(front.nodes)
    matrix = np.zeros((size, size + n), parts[0].matrix.dtype)
    for half, part in zip(front.halves, parts, strict=True):
        slots = np.searchsorted(front.nodes, half.nodes[half.eliminated :])
        sources = np.full(len(front.nodes), len(half.nodes))  # by default, the columns of zeros
        sources[slots] = np.arange(half.eliminated, len(half.nodes))
        rows = _dofs(slots, n)
        left = part.matrix[n * half.eliminated :].reshape(len(rows), len(half.nodes) + 1, n)
        for start in range(0, len(rows), _ROWS):
            some = rows[start : start + _ROWS]
            spread = left[start : start + _ROWS].take(sources[: some[-1] // n + 1], axis=1)
            matrix[some, : spread[0].size] += spread.reshape(len(some), -1)
    return matrix


def _eliminated(front: Front, matrix: Floats, held: Flags, n: int) -> list[FactorBlock]:
    """Eliminate a front's own DOFs in its matrix, and return their block, if it has any."""
    count, dofs = n * front.eliminated, _dofs(front.nodes, n)
    if not count:
        return []
    diagonal = np.flatnonzero(held[:count])
    matrix[diagonal, diagonal] = 1.0
    if not eliminate(matrix, count):
        raise MeshError("its proportions are too extreme for the precision of a solid model")
    triangle, coupling = (rows.copy() for rows in np.split(matrix[:, :count], [count]))
    return [FactorBlock(slice(dofs[0], dofs[0] + count), dofs[count:], triangle, coupling)]
