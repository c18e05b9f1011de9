"""Orthonormal bases, as rows: of a span, of a null space, and of the greatest eigenvectors.

SciPy has all three, but takes longer to import than the solid shaft's modes take to solve.
"""

from collections.abc import Callable

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.fem.beam.rotor.eigensolver import orthonormal

_RESIDUAL = 1e-6
"""The residual, as a share of its eigenvalue, at which an eigenvector has converged."""
_ROUND_OFF = 1e-15
"""The share of the greatest eigenvalue below which a residual means nothing."""
_DEPENDENT = 1e-10
"""A singular value counts as zero if it is a smaller share of the greatest."""


def span(rows: Floats) -> Floats:
    """A basis for the combinations of these rows, which may depend on each other."""
    directions, sizes, _ = np.linalg.svd(rows.T, full_matrices=False)
    return np.asarray(directions.T[sizes > _DEPENDENT * sizes.max(initial=0.0)])


def null_space(rows: Floats) -> Floats:
    """A basis for the vectors that are orthogonal to all these rows."""
    _, sizes, directions = np.linalg.svd(rows)
    return np.asarray(directions[(sizes > _DEPENDENT * sizes.max(initial=0.0)).sum() :])


def greatest_eigenvectors(
    operator: Callable[[Floats], Floats], size: int, count: int, repeats: int
) -> Floats:
    """The eigenvectors of the `count` greatest eigenvalues, by the block method of Lanczos.

    `operator` multiplies rows by a symmetric matrix with no negative eigenvalue. An eigenvalue
    is found up to `repeats` times, which is the count of rows in a block.
    """
    random = np.random.default_rng(0)
    start = random.standard_normal((min(repeats, count), size))
    block, projected = orthonormal(start.T).T, np.empty((0, 0))
    room = np.empty((3 * count + 8, size))
    while True:
        known, width = len(projected), len(block)
        if known + width > len(room):
            room = np.concatenate([room, np.empty_like(room)])
        room[known : known + width] = block
        basis, images = room[: known + width], operator(block)
        projected = np.pad(projected, (0, width))  # only its lower triangle is filled, and read
        projected[known:] = images @ basis.T
        beyond = images - projected[known:] @ basis

        values, mixes = (each[..., -count:] for each in np.linalg.eigh(projected))
        block = orthonormal(beyond.T).T
        residuals = np.linalg.norm(block @ beyond.T @ mixes[known:], axis=0)
        converged = residuals <= _RESIDUAL * np.abs(values) + _ROUND_OFF * values[-1]
        if len(basis) == size or (len(basis) >= count and converged.all()):
            return np.asarray(mixes.T @ basis)
        block = _outside(basis, block[: size - len(basis)], random)


def _outside(basis: Floats, block: Floats, random: np.random.Generator) -> Floats:
    """Orthonormal rows, cleared of what round-off has left of a basis in them.

    Once the basis holds all that the matrix can reach, a row is nothing else, and starts afresh.
    """
    while True:
        rest = block - block @ basis.T @ basis
        if not np.linalg.norm(block - rest) > 0.5:
            return orthonormal(rest.T).T
        block = orthonormal((rest + 1e-12 * random.standard_normal(rest.shape)).T).T
