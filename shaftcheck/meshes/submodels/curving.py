"""Curving the inner edges of a free mesh, so that flat cells follow their curved faces.

gmsh curves only the edges on a surface, which folds a cell that is thinner than that surface's
bulge. Here each edge's bulge spreads inward by Laplace's equation, most stiffly in the worst cells.
"""

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.linalg import splu

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.meshes.mesh import SolidMesh
from shaftcheck.meshes.simplex import collapsed_rule, lattice, quadratic_nodes, shape_functions

_ROUNDS = 8
_GOOD = 0.2
"""A cell is well shaped if its least Jacobian is this share of its mean."""


def with_nodes_moved(mesh: SolidMesh, nodes: Indices, targets: Floats) -> SolidMesh:
    """A mesh of even order with some boundary nodes moved, and its inner edges curved to suit."""
    used, cells = np.unique(mesh.cells[:, quadratic_nodes(3, mesh.order)], return_inverse=True)
    placed = mesh.points.copy()
    placed[nodes] = targets
    fixed = np.isin(used, np.union1d(mesh.nodes(*mesh.boundaries), mesh.corners))
    bent = _untangled(placed[used], cells, fixed)

    values = shape_functions(2, lattice(3, mesh.order) / mesh.order)[0]
    points = np.empty_like(placed)
    points[mesh.cells] = mesh.points[mesh.cells] + values @ (bent - mesh.points[used])[cells]
    on_boundary = mesh.nodes(*mesh.boundaries)
    points[on_boundary] = placed[on_boundary]
    return replace(mesh, points=points)


def _untangled(points: Floats, cells: Indices, fixed: Flags) -> Floats:
    """The nodes of quadratic cells, with the free ones placed to make the worst cell good."""
    straight = np.empty_like(points)
    straight[cells] = lattice(3, 2) / 2 @ points[cells[:, :4]]
    barycentric, weights = collapsed_rule(3, 3)
    edges = points[cells[:, 1:4]] - points[cells[:, :1]]
    gradients = np.linalg.inv(edges)[:, None] @ shape_functions(2, barycentric)[1]
    matrices = np.einsum("p,cpia,cpib->cab", weights, gradients, gradients, optimize=True)
    rows, columns = np.repeat(cells, 10, axis=1).ravel(), np.tile(cells, 10).ravel()
    stiffness, best, best_quality = np.ones(len(cells)), points, _quality(points[cells]).min()
    for _ in range(_ROUNDS):
        if best_quality > _GOOD:
            break
        K = coo_array(((stiffness[:, None, None] * matrices).ravel(), (rows, columns))).tocsr()
        factors = splu(K[~fixed][:, ~fixed].tocsc(), permc_spec="MMD_AT_PLUS_A")
        bent = points.copy()
        bent[~fixed] = straight[~fixed] - factors.solve(
            K[~fixed][:, fixed] @ (points - straight)[fixed]
        )
        quality = _quality(bent[cells])
        if quality.min() > best_quality:
            best, best_quality = bent, quality.min()
        stiffness[quality < 1.5 * _GOOD] *= 4
    return best


def _quality(cells: Floats) -> Floats:
    """The least Jacobian of each quadratic cell, over that of the straight cell."""
    sizes = np.linalg.det(shape_functions(2, lattice(3, 3) / 3)[1] @ cells[:, None])
    return np.asarray((sizes / np.linalg.det(cells[:, 1:4] - cells[:, :1])[:, None]).min(axis=1))
