"""Cholesky's method and the iteration, beside SciPy's own solver."""

import numpy as np
import pytest
from pytest import approx
from scipy.sparse import coo_array
from scipy.sparse.linalg import spsolve
from scipy.special import roots_jacobi

from shaftcheck.cases.model.notches import HoleShape
from shaftcheck.fem.solid import cholesky, iteration
from shaftcheck.fem.solid.assembly import ElasticBody
from shaftcheck.fem.solid.dense import eliminate
from shaftcheck.fem.solid.kinematics import SOLID_3D, ElasticConstants
from shaftcheck.fem.solid.quadrature import _gauss_jacobi
from shaftcheck.meshes.notch_3d import notched_bar_3d


@pytest.fixture(scope="module")
def mesh():
    return notched_bar_3d(HoleShape(1, 0.5), 0.5)


def loaded(mesh, order):
    """A body with two load cases, which are held on different planes."""
    body = ElasticBody(mesh.at_order(order), ElasticConstants(1.0, 0.3))
    loads = np.zeros((len(body.mesh.points), 3))
    loads[body.mesh.nodes("right")] = 1.0, 0.5, 0.2
    held = {"end": ["x"], "end and side": ["x", "z"]}
    return body, {
        name: (loads, body.fixed_dofs(SOLID_3D, (body.mesh.nodes(*planes), range(3))))
        for name, planes in held.items()
    }


def assert_solves(moved, body, cases, share):
    matrices = body.cell_stiffness(SOLID_3D)
    dofs = (3 * body.mesh.cells[..., None] + np.arange(3)).reshape(len(matrices), -1)
    rows, columns = (each.ravel() for each in np.broadcast_arrays(dofs[..., None], dofs[:, None]))
    stiffness = coo_array((matrices.ravel(), (rows, columns))).tocsc()
    for name, (loads, fixed) in cases.items():
        free = np.flatnonzero(~fixed.ravel())
        exact = spsolve(stiffness[free][:, free], loads.ravel()[free], "MMD_AT_PLUS_A")
        assert moved[name].ravel()[free] == approx(exact, abs=share * np.abs(exact).max())
        assert not moved[name][fixed].any()


@pytest.mark.parametrize("precision", [np.float64, np.float32])
def test_elimination_leaves_the_schur_complement(precision):
    square = np.random.default_rng(0).random((7, 7))
    K = square @ square.T + np.eye(7)
    matrix = np.pad(np.triu(K), ((0, 0), (0, 2))).astype(precision)
    assert eliminate(matrix, 3)
    schur = K[3:, 3:] - K[3:, :3] @ np.linalg.solve(K[:3, :3], K[:3, 3:])
    close = {"abs": 100 * float(np.finfo(precision).eps)}
    assert matrix[:3, :7] == approx(np.linalg.cholesky(K).T[:3], **close)
    assert matrix[3:, 3:] == approx(np.pad(np.triu(schur), ((0, 0), (0, 2))), **close)
    assert not eliminate(np.diag([1, -1]).astype(precision), 2)


def test_boundary_conditions_that_share_a_factorisation_each_get_their_own_answer(
    mesh, monkeypatch
):
    monkeypatch.setattr(cholesky, "_SHARED_DOFS", 1500)  # so that this small mesh uses threads
    body, cases = loaded(mesh, 2)
    assert_solves(iteration.solve_directly(body, cases), body, cases, 1e-10)


def test_the_iteration_gives_the_direct_answer_at_both_orders(mesh, monkeypatch):
    monkeypatch.setattr(iteration, "solve_directly", None)
    solver = iteration.RisingOrderSolver()
    for order in (2, 3):
        body, cases = loaded(mesh, order)
        assert_solves(solver(body, cases), body, cases, 1e-5)


def test_an_iteration_that_does_not_converge_gives_way_to_a_direct_solution(mesh, monkeypatch):
    monkeypatch.setattr(iteration, "_MOST_ITERATIONS", 1)
    solver = iteration.RisingOrderSolver()
    solver(*loaded(mesh, 1))
    body, cases = loaded(mesh, 2)
    assert_solves(solver(body, cases), body, cases, 1e-10)


@pytest.mark.parametrize("power", [0, 1, 2])
@pytest.mark.parametrize("count", [1, 5, 8])
def test_the_quadrature_is_gauss_jacobi(count, power):
    assert np.array(_gauss_jacobi(count, power)) == approx(np.array(roots_jacobi(count, power, 0)))
