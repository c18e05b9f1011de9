"""Static condensation: the nodes inside each cell are eliminated first, in all cells at once."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_array

from shaftcheck._typing import Floats, Indices
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.simplex import lattice

_WORTH = 0.1
"""The least share of a cell's nodes that is worth a copy of all the matrices to condense."""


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
    gathering: csc_array
    """Sums values at `sides` into the mesh's DOFs."""

    def passed_on(self, loads: Floats) -> Floats:
        """The loads, with what those inside the cells put on their sides."""
        shares = self.transfer.swapaxes(1, 2) @ loads[self.inside]
        return np.asarray(loads + self.gathering @ shares.reshape(self.sides.size, -1))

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
    inner_rows, dofs = matrices.take(i, axis=1), dofs_of(mesh.cells, n)
    coupling, flexibility = inner_rows.take(s, axis=2), np.linalg.inv(inner_rows.take(i, axis=2))
    transfer = -flexibility @ coupling
    condensed = coupling.swapaxes(1, 2) @ transfer
    condensed += matrices[:, s[:, None], s]
    sides = dofs[:, s].ravel()
    size = n * len(mesh.points), len(sides)
    gathering = csc_array((np.ones(len(sides)), sides, np.arange(len(sides) + 1)), shape=size)
    return condensed, CellInteriors(
        dofs[:, i],
        dofs[:, s],
        np.asarray(flexibility, float),
        np.asarray(transfer, float),
        gathering,
    )
