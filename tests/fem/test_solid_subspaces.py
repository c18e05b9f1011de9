"""The solid shaft's eigenvectors, on matrices whose eigenvalues are given."""

import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

from shaftcheck.fem.solid.shaft.subspaces import greatest_eigenvectors, null_space, span


@pytest.mark.parametrize(
    ("values", "repeats"),
    [
        (1 / np.arange(1.0, 201) ** 4, 1),
        (1 / np.arange(1.0, 201) ** 0.1, 1),
        (np.repeat(1 / np.arange(1.0, 61) ** 2, 3), 3),
        (np.linspace(2, 1, 13), 4),
        (np.append([3.0, 2.0], np.zeros(98)), 1),
    ],
    ids=["far apart", "close", "threefold", "the whole space", "fewer than are sought"],
)
def test_the_greatest_eigenvalues_are_all_found(values, repeats):
    vectors = greatest_eigenvectors(lambda rows: rows * values, len(values), 6, repeats)
    assert vectors @ vectors.T == approx(np.eye(6), abs=1e-10)
    assert (vectors**2 @ values)[::-1] == approx(values[:6], rel=1e-9, abs=1e-14)


def test_a_span_and_its_null_space_make_up_the_whole():
    rows = np.array([[1.0, 2, 3], [2, 4, 6]])
    assert np.abs(span(rows)) == approx(rows[:1] / 14**0.5)
    whole = np.vstack([span(rows), null_space(rows)])
    assert whole @ whole.T == approx(np.eye(3))


def test_the_solid_shaft_loads_none_of_scipys_packages_and_leaves_them_whole():
    script = (
        "import sys, shaftcheck.fem.solid.shaft.modes, shaftcheck.fem.solid.notches.axisymmetric;"
        "assert not {'scipy.linalg', 'scipy.sparse'} & set(sys.modules);"
        "import scipy.linalg, scipy.sparse.linalg;"
        "assert scipy.linalg.cython_lapack.__pyx_capi__ and scipy.linalg.cython_blas.__pyx_capi__;"
        "assert scipy.linalg.det([[2.0, 1], [0, 3]]) == scipy.linalg.blas.ddot([2.0], [3.0]) == 6"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
