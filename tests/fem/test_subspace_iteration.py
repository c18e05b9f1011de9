"""Subspace iteration gives the greatest eigenvalues of a dense matrix, or else gives way."""

import numpy as np
from pytest import approx

from shaftcheck.fem.beam.rotor.eigensolver import _by_subspace

VALUES = 1 / np.arange(1.0, 101.0) ** 4


def test_the_greatest_eigenvalues_of_an_indefinite_matrix():
    axes = np.linalg.qr(np.random.default_rng(1).standard_normal((100, 100)))[0]
    matrix = axes * (VALUES * np.tile([1, -1], 50)) @ axes.T
    mu, vectors = _by_subspace(matrix, 3, np.linalg.norm(matrix))
    assert mu == approx(VALUES[:6:2], rel=1e-11)
    assert abs(vectors.T @ axes[:, :6:2]) == approx(np.eye(3), abs=1e-6)


def test_a_mode_that_the_start_lacks_is_not_passed_over():
    matrix = np.zeros((200, 200))
    matrix[:10, :10] = np.diag(np.linspace(1.0, 0.5, 10))
    matrix[10:, 10:] = 2 / 190  # an eigenvalue of 2, spread thinly over the diagonal
    assert _by_subspace(matrix, 1, np.linalg.norm(matrix)) is None
