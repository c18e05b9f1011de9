"""Nested dissection: the order in which Cholesky's method eliminates a mesh's nodes.

The mesh is halved again and again. Going back up, each part eliminates the nodes that no other
part touches. The nodes that a part still has in hand are its front.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.fem.solid.condensation import on_cell_sides
from shaftcheck.meshes.mesh import SolidMesh

_LEAF_NODES = {2: 260, 3: 560}
"""By dimension, the most nodes in a part that is not halved, counted cell by cell."""


@dataclass(frozen=True, eq=False)
class Front:
    """A part of the mesh, which assembles its two halves, or its own cells if it has none."""

    nodes: Indices
    """The ranks of the front's nodes, rising, so that those which it eliminates come first."""
    eliminated: int
    cells: Indices
    halves: tuple["Front", ...]


@dataclass(frozen=True, eq=False)
class Dissection:
    """A mesh's tree of fronts, in which a node goes by its rank in the order of elimination."""

    root: Front
    order: Indices
    """The node of each rank."""
    cells: Indices
    """The ranks of the nodes on each cell's sides."""


def dissect(mesh: SolidMesh, last: Indices | None = None) -> Dissection:
    """The nested dissection of the nodes on the sides of a mesh's cells.

    The nodes `last` take the highest ranks, in their order, and the root does not eliminate them.
    """
    centres, corners = mesh.centres, mesh.corners
    directions = np.array([d for d in product((0, 1, -1), repeat=mesh.dimension) if d > (0,) * 3])
    heights = centres @ directions.T
    widths = np.ptp(mesh.points[corners], axis=1).max(axis=1)
    sides = mesh.cells[:, on_cell_sides(mesh)]
    ranks, unranked = np.full(len(mesh.points), -1), len(_among(sides))
    last = ranks[:0] if last is None else last
    unranked -= len(last)
    ranks[last] = unranked + np.arange(len(last))
    most_cells = _LEAF_NODES[mesh.dimension] // sides.shape[1]

    def visit(cells: Indices, boundary: Indices) -> Front:
        """The front of a part. The nodes that it shares with others, its boundary, are ranked."""
        nonlocal unranked
        if len(cells) <= most_cells:
            halves, touched = [], []
            inside = _among(sides[cells])
        else:
            # Shells around the finest cell cut a graded mesh better than planes do.
            shells = np.linalg.norm(centres[cells] - centres[cells[widths[cells].argmin()]], axis=1)
            keys = np.vstack([heights[cells].T, shells])
            halves = [cells[half] for half in _halves(corners[cells], keys)]
            touched = [_among(sides[half]) for half in halves]
            inside = np.intersect1d(touched[0], touched[1], assume_unique=True)
        own = inside[ranks[inside] < 0]
        unranked -= len(own)
        ranks[own] = unranked + np.arange(len(own))
        nodes = np.sort(ranks[np.append(own, boundary)])
        boundaries = [each[ranks[each] >= 0] for each in touched]
        return Front(nodes, len(own), cells, tuple(map(visit, halves, boundaries)))

    root = visit(np.arange(len(mesh.cells)), last)
    return Dissection(root, np.argsort(ranks)[(ranks < 0).sum() :], ranks[sides])


def _among(nodes: Indices) -> Indices:
    """Each of these nodes once, in rising order. This is several times as fast as `np.unique`."""
    rising = np.sort(nodes, axis=None)
    return np.asarray(rising[np.append(True, rising[1:] != rising[:-1])])


def _halves(corners: Indices, keys: Floats) -> list[Indices]:
    """The cells in two parts: of all splits in the order of some key, the least coupled."""
    ways, count = keys.shape
    orders = np.argsort(keys, axis=1)
    ranks = np.repeat(np.argsort(orders, axis=1), corners.shape[1], axis=1)
    grouped = np.argsort(corners, axis=None)
    starts = np.flatnonzero(np.diff(corners.ravel()[grouped], prepend=-1))
    offsets = count * np.arange(ways)[:, None]
    opened, closed = (
        np.bincount(
            (extreme.reduceat(ranks[:, grouped], starts, axis=1) + offsets).ravel(),
            minlength=keys.size,
        ).reshape(keys.shape)
        for extreme in (np.minimum, np.maximum)
    )
    sizes = np.arange(count // 4, count - count // 4)
    cost = np.cumsum(opened - closed, axis=1)[:, sizes - 1] / (sizes * (count - sizes))
    way, size = np.unravel_index(cost.argmin(), cost.shape)
    return np.split(orders[way], [sizes[size]])
