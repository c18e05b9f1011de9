"""Mixed elements and their supports, assembled and solved as one banded system.

Each node has three sets of k unknowns: its displacements d, its reactions r, and the resultant f
of everything up to and including it. A bar has k = 1 and a beam k = 2. Forces are unknowns beside
the displacements, so an element enters by its flexibility, which fades smoothly with its length.
A stiffness would grow as 1 / length³ and let one sliver drown the rest in round-off.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import inf

import numpy as np

from shaftcheck._lapack import lapack
from shaftcheck._typing import Floats, Indices
from shaftcheck.cases.errors import input_error

_ROUND_OFF = 4e-15
"""The relative error that a few floating-point operations leave."""


@dataclass(frozen=True)
class ElementTransfers:
    """Each element's transfer relation: right (d, f) = transfer @ left (d, f) + load."""

    transfer: Floats
    """Shape (elements, 2k, 2k)."""
    load: Floats
    """Shape (elements, 2k)."""
    scale: Floats
    """Typical sizes of (d, f), of the shape (2k,)."""


@dataclass(frozen=True)
class SupportSprings:
    """The supports as springs in one direction. A stiffness is 0 if free, and inf if rigid."""

    nodes: Sequence[int]
    stiffness: Sequence[float]
    offset: Sequence[float]

    def on_nodes(self, count: int) -> tuple[Floats, Floats]:
        """Each node's stiffness and offset, with the springs that share it in parallel."""
        stiffness, offset = np.zeros(count), np.zeros(count)
        for node, k, rest in zip(self.nodes, self.stiffness, self.offset, strict=True):
            if k:
                stiffness[node] += k
                offset[node] += (rest - offset[node]) * (1 if k == inf else k / stiffness[node])
        return stiffness, offset

    def shares(self, reaction: Floats) -> Floats:
        """Each support's share of the reaction at its node."""
        if 0 < len(set(self.nodes)) == len(self.nodes):
            return np.where(self.stiffness, reaction.take(self.nodes), 0.0)
        stiffness, offset = self.on_nodes(len(reaction))
        nodes, k = np.array(self.nodes, dtype=int), np.array(self.stiffness)
        elastic = (k > 0) & (k < inf)
        on = nodes[elastic]
        compression = reaction[on] / stiffness[on] + (np.array(self.offset)[elastic] - offset[on])
        shares = np.zeros(len(k))
        shares[elastic] = k[elastic] * compression
        rest = reaction - np.bincount(nodes, shares, len(reaction))
        return np.where(k == inf, rest[nodes], shares)


@dataclass(frozen=True)
class NodalSolution:
    """The displacements, reactions and resultants at the nodes, each of the shape (nodes, k)."""

    displacement: Floats
    reaction: Floats
    resultant: Floats
    errors: Floats
    """The round-off that is left in (d, f), of the shape (2k,)."""


def solve_nodes(
    elements: ElementTransfers, applied: Floats, stiffness: Floats, offset: Floats
) -> NodalSolution:
    """Solve under nodal loads, on supports whose stiffness may be 0 or inf; all are (nodes, k)."""
    k = applied.shape[1]
    rows, known, scale = _equations(elements, applied, stiffness, offset)
    unknown, error = _solve_block_tridiagonal(rows, known[..., None])
    found = unknown[..., 0] * scale
    d, r, f = (found[:, block] for block in _blocks(k))
    return NodalSolution(d, r, f, error * elements.scale)


def solve_unit_forces(
    elements: ElementTransfers, stiffness: Floats, nodes: Indices
) -> tuple[Floats, float]:
    """The displacement of each of these nodes under a unit force at each, and its round-off."""
    none = np.zeros_like(stiffness)
    rows, known, scale = _equations(elements, none, stiffness, none)
    loads = np.zeros((*known.shape, len(nodes)))
    loads[nodes, stiffness.shape[1], np.arange(len(nodes))] = 1.0
    unknown, error = _solve_block_tridiagonal(rows, loads)
    return unknown[nodes, 0] * scale[0], error * scale[0]


def _equations(
    elements: ElementTransfers, applied: Floats, stiffness: Floats, offset: Floats
) -> tuple[Floats, Floats, Floats]:
    """Each node's rows and known terms, and the scale of its unknowns (d, r, f)."""
    nodes, k = applied.shape
    d, r, f = _blocks(k)
    support_law, equilibrium, compatibility = d, r, f
    rows, identity = np.zeros((nodes, 3 * k, 3, 3 * k)), np.eye(k)
    before, here, after = rows.transpose(2, 0, 1, 3)
    known = np.zeros((nodes, 3 * k))

    # The support's law: d + r / stiffness = offset, or r = 0 where there is none.
    restrained = stiffness > 0
    here[:, support_law, d] = restrained[..., None] * identity
    here[:, support_law, r] = identity / np.where(restrained, stiffness, 1)[..., None]
    known[:, support_law] = restrained * offset

    # Equilibrium: the resultant takes up the node's load and reaction.
    here[:, equilibrium, f], here[:, equilibrium, r] = identity, -identity
    before[1:, equilibrium, f] = -elements.transfer[:, k:, k:]
    known[:, equilibrium] = applied
    known[1:, equilibrium] += elements.load[:, k:]

    # Compatibility: the element joins its two nodes. Past the last node nothing is left to carry.
    after[:-1, compatibility, d] = identity
    here[:-1, compatibility, d] = -elements.transfer[:, :k, :k]
    here[:-1, compatibility, f] = -elements.transfer[:, :k, k:]
    known[:-1, compatibility] = elements.load[:, :k]
    here[-1, compatibility, f] = identity

    scale = np.concatenate([elements.scale, elements.scale[k:]])
    return (rows * scale).reshape(nodes, 3 * k, 9 * k), known, scale


def _blocks(k: int) -> tuple[slice, slice, slice]:
    """Where d, r and f stand among a node's unknowns."""
    return slice(k), slice(k, 2 * k), slice(2 * k, 3 * k)


def _solve_block_tridiagonal(rows: Floats, known: Floats) -> tuple[Floats, float]:
    """Banded LU with iterative refinement, whose last correction measures the error left.

    `known` has the shape (nodes, block, load cases).
    """
    size = np.abs(rows).max(axis=2, keepdims=True)
    rows, known = rows / size, known / size
    nodes, block, cases = known.shape
    width = 2 * block - 1
    inside, places = _band_places(nodes, block)
    band = np.zeros((nodes * block, 3 * width + 1))
    band.put(places, rows.take(inside))
    factors, pivots, singular = lapack.dgbtrf(band.T, width, width, overwrite_ab=True)
    if singular:
        raise input_error("support", "the supports leave the shaft free to move", "Add a support.")

    padded = np.zeros((nodes + 2, block, cases))
    unknown = padded[1:-1]
    for _ in range(3):
        around = np.concatenate([padded[:-2], unknown, padded[2:]], axis=1)
        residual = known - rows @ around
        correction = lapack.dgbtrs(factors, width, width, residual.reshape(-1, cases), pivots)[0]
        unknown += correction.reshape(known.shape)
    return unknown, float(np.abs(correction).max() + _ROUND_OFF * np.abs(unknown).max())


@lru_cache(maxsize=16)
def _band_places(nodes: int, block: int) -> tuple[Indices, Indices]:
    """The flat indices of the rows' entries, and of their places in LAPACK's band by columns."""
    node, row, column = np.indices((nodes, block, 3 * block)).reshape(3, -1)
    i, j, width = node * block + row, (node - 1) * block + column, 2 * block - 1
    inside = np.flatnonzero((j >= 0) & (j < nodes * block))
    return inside, (j * (3 * width + 1) + 2 * width + i - j)[inside]
