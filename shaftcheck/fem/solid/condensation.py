"""Static condensation: the nodes inside each cell are eliminated first, in all cells at once."""

from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.fem.solid.gathering import sum_at
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.simplex import lattice

_WORTH = 0.1
"""The least share of a cell's nodes that is worth a copy of all the matrices to condense."""
_BATCH_BYTES = 1_000_000
"""The size of the cell matrices that are condensed at a time, within the processor's cache."""


def on_cell_sides(mesh: SolidMesh) -> Indices:
    """The local nodes that a cell can share with its neighbours; or all, if the rest are few."""
    inside = lattice(mesh.dimension, mesh.order).min(axis=1) > 0
    return np.flatnonzero(~inside | (inside.mean() < _WORTH))


def dofs_of(nodes: Indices, n: int) -> Indices:
    """The DOFs of nodes that have `n` each, along the last axis."""
    return (n * nodes[..., None] + np.arange(n)).reshape(*nodes.shape[:-1], n * nodes.shape[-1])


@dataclass(frozen=True, eq=False)
class CellInteriors:
    """How the DOFs inside each cell, i, follow their loads and the DOFs on its sides, s.

    Loads and displacements are columns over all the DOFs of the mesh.
    """

    inside: Indices
    sides: Indices
    flexibility: Floats
    """K_ii⁻¹ of each cell."""
    transfer: Floats
    """-K_ii⁻¹ K_is of each cell."""

    def passed_on(self, loads: Floats) -> Floats:
        """The loads, with what those inside the cells put on their sides."""
        shares = self.transfer.swapaxes(1, 2) @ loads[self.inside]
        return loads + sum_at(self.sides.ravel(), shares.reshape(self.sides.size, -1), len(loads))

    def fill(self, displacements: Floats, loads: Floats) -> None:
        """Set the displacements inside the cells, from those of their sides."""
        own = self.flexibility @ loads[self.inside]
        displacements[self.inside] = own + self.transfer @ displacements[self.sides]


def condense(mesh: SolidMesh, matrices: Floats) -> tuple[Floats, CellInteriors | None]:
    """The cells' matrices on the DOFs of their sides, and their interiors if they have any."""
    nodes, shared = mesh.cells.shape[1], on_cell_sides(mesh)
    if len(shared) == nodes:
        return matrices, None
    n = matrices.shape[1] // nodes
    s, i = dofs_of(shared, n), dofs_of(np.setdiff1d(np.arange(nodes), shared), n)
    count, dofs = len(matrices), dofs_of(mesh.cells, n)
    condensed, flexibility, transfer = (
        np.empty((count, len(rows), len(columns))) for rows, columns in ((s, s), (i, i), (i, s))
    )
    step = _BATCH_BYTES // matrices[0].nbytes + 1
    for cells in (slice(start, start + step) for start in range(0, count, step)):
        coupling = _block(matrices[cells], i, s)
        flexibility[cells] = np.linalg.inv(_block(matrices[cells], i, i))
        transfer[cells] = -flexibility[cells] @ coupling
        condensed[cells] = _block(matrices[cells], s, s) + coupling.swapaxes(1, 2) @ transfer[cells]
    return condensed, CellInteriors(dofs[:, i], dofs[:, s], flexibility, transfer)


def _block(matrices: Floats, rows: Indices, columns: Indices) -> Floats:
    """These rows and columns of each matrix."""
    places = matrices.shape[2] * rows[:, None] + columns
    return np.asarray(matrices.reshape(len(matrices), -1).take(places, axis=1))
