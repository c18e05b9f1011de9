"""Lagrange lines, triangles and tetrahedra of any order: their nodes and shape functions.

A point in a cell is given by its barycentric coordinates. Face k is where coordinate k is zero.
"""

from functools import cache
from itertools import product

import numpy as np

from shaftcheck._typing import Floats, Indices


@cache
def lattice(dimension: int, order: int) -> Indices:
    """Each node's barycentric coordinates times the order. The corners come first."""
    rows = [row for row in product(range(order + 1), repeat=dimension + 1) if sum(row) == order]
    return np.array(sorted(rows, key=lambda row: (max(row), row), reverse=True))


def node_numbers(rows: Indices, order: int) -> Indices:
    """The local node number of each row of barycentric coordinates times the order."""
    known = lattice(rows.shape[-1] - 1, order)
    return np.asarray((rows[..., None, :] == known).all(axis=-1).argmax(axis=-1))


def quadratic_nodes(dimension: int, order: int) -> Indices:
    """The local nodes of a cell of even order that a quadratic cell has too."""
    return node_numbers(lattice(dimension, 2) * (order // 2), order)


def shape_functions(order: int, barycentric: Floats) -> tuple[Floats, Floats]:
    """Values (point, node) and gradients (point, direction, node), by Silvester's products.

    Direction i runs from corner 0 to corner i + 1.
    """
    count, corners = barycentric.shape
    factor, derivative = np.ones((order + 1, count, corners)), np.zeros((order + 1, count, corners))
    for i in range(order):
        factor[i + 1] = factor[i] * (order * barycentric - i) / (i + 1)
        derivative[i + 1] = (derivative[i] * (order * barycentric - i) + factor[i] * order) / (
            i + 1
        )
    nodes, axes = lattice(corners - 1, order), np.arange(corners)
    factors, gradients = factor[nodes, :, axes], derivative[nodes, :, axes]
    partial = np.array([gradients[:, k] * factors[:, axes != k].prod(axis=1) for k in axes])
    return factors.prod(axis=1).T, (partial[1:] - partial[0]).transpose(2, 0, 1)


@cache
def collapsed_rule(dimension: int, count: int) -> tuple[Floats, Floats]:
    """The points and weights of Gauss's rule on a square or cube, collapsed onto the cell."""
    roots, shares = np.polynomial.legendre.leggauss(count)
    picks = np.array(list(product(range(count), repeat=dimension)))
    steps = (1 + roots[picks]) / 2
    remaining = np.cumprod(np.column_stack([np.ones(len(steps)), 1 - steps]), axis=1)
    barycentric = np.column_stack([steps * remaining[:, :-1], remaining[:, -1]])
    return barycentric, (shares[picks] / 2 * remaining[:, :-1]).prod(axis=1)


@cache
def rim(order: int) -> Indices:
    """The local nodes around the edge of a triangle, in turn, and back to the first."""
    unit = np.eye(3, dtype=np.intp)
    steps = [(order - i) * unit[k] + i * unit[(k + 1) % 3] for k in range(3) for i in range(order)]
    return node_numbers(np.array([*steps, steps[0]]), order)


@cache
def small_triangles(order: int) -> Indices:
    """The flat triangles between the nodes of one curved triangle."""
    unit = np.eye(3, dtype=np.intp)
    upright = [base + unit for base in lattice(2, order - 1)]
    inverted = [base + 1 - unit for base in lattice(2, order - 2)] if order > 1 else []
    return node_numbers(np.array(upright + inverted), order)
