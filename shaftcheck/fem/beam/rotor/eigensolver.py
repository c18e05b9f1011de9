"""The lowest modes of K φ = λ B φ, for any symmetric B: singular, indefinite or both.

Write the flexibility as K⁻¹ = T Tᵀ. With μ = 1 / λ the modes are the greatest eigenvalues of Tᵀ B
T, a standard symmetric problem in the energy coordinates of `flexibility`. Block Davidson iteration
finds them. Small problems are solved as dense matrices, by subspace iteration where that is quick.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shaftcheck._lapack import lapack
from shaftcheck._typing import Floats
from shaftcheck.fem.beam.rotor.flexibility import FlexibilitySolver

Operator = Callable[[Floats], Floats]

_RESIDUAL = 1e-7
"""The residual, as a share of μ, at which a mode has converged."""
_LARGEST_DENSE = 1500
"""The most unknowns for which the iteration may give way to a dense solution."""
_LARGEST_DIRECT = 250
"""The most unknowns for which a dense solution can be quicker than the iteration."""
_KEEPS_DIGITS = 1e-5
"""A dense solution gives a μ to enough digits if it is more than this share of the greatest."""
_SMALLEST_RATIO = 1e-16
"""A mode whose μ is a smaller share of the greatest μ is taken not to exist."""
_EPSILON = float(np.finfo(float).eps)


@dataclass(frozen=True)
class Eigenpairs:
    """The positive eigenvalues λ, ascending, with their vectors as columns of unit energy."""

    values: Floats
    errors: Floats
    """The relative error of each value, from the mesh, the iteration and round-off."""
    vectors: Floats
    coordinates: Floats
    """The vectors in energy coordinates."""


def lowest_modes(
    solver: FlexibilitySolver, inertia: Operator, count: int, geometric: Floats | None = None
) -> Eigenpairs:
    """The lowest `count` modes, or all if there are fewer. Rigid-body motion is left out.

    `inertia` multiplies vectors by B, and `geometric` is added to the stiffness.
    """
    free = _InertiaRelief(solver, inertia)
    is_small = count < solver.size <= min(110 + 12 * count, _LARGEST_DIRECT)
    if is_small and geometric is None and (pairs := _direct_modes(solver, free, count)):
        return pairs
    width = count + 2
    if solver.size <= 40 + 8 * count:
        basis = np.eye(solver.size)
    else:
        start = np.random.default_rng(0).standard_normal((solver.size, width))
        basis = orthonormal(solver.energy_coordinates(free.relieve(solver.displacements(start))[1]))
    shapes, forces = free.relieve(solver.displacements(basis))

    while True:
        geometric_forces = None if geometric is None else solver.multiply(geometric, shapes)
        mu, ritz_vectors = _ritz(shapes, forces, geometric_forces, width)
        greatest = np.abs(mu).max()
        floor = max(_SMALLEST_RATIO * greatest, free.noise)
        # Where too few μ are positive, the rest are pursued until no further one can turn up.
        search = max(1e-3 * np.sort(np.abs(mu))[-width:][0], floor)
        mu, ritz_vectors = mu[:width], ritz_vectors[:, :width]
        loads = (
            forces @ ritz_vectors
            if geometric_forces is None
            else forces @ ritz_vectors - geometric_forces @ ritz_vectors * mu
        )
        residuals = orthogonal_complement(basis, solver.energy_coordinates(loads))
        residual = np.sqrt((residuals**2).sum(axis=0))
        round_off = 50 * _EPSILON * np.sqrt(greatest * np.abs(mu))
        unconverged = residual > np.where(mu > floor, _RESIDUAL * mu + round_off, search)
        size, fresh = basis.shape[1], residuals[:, unconverged]
        if size == solver.size or not unconverged[:count].any():
            break
        if size > 120 + 8 * count and solver.size <= _LARGEST_DENSE:  # iteration has ceased to pay
            basis = np.eye(solver.size)
            shapes, forces = free.relieve(solver.displacements(basis))
            continue
        while True:  # a large basis takes several Lanczos steps for each costly solution
            fresh = orthonormal(
                orthogonal_complement(basis, orthonormal(fresh[:, : solver.size - basis.shape[1]]))
            )
            more_shapes, more_forces = free.relieve(solver.displacements(fresh))
            basis = np.hstack([basis, fresh])
            shapes, forces = np.hstack([shapes, more_shapes]), np.hstack([forces, more_forces])
            if size < 120 or basis.shape[1] >= min(1.3 * size, solver.size):
                break
            fresh = orthogonal_complement(basis, solver.energy_coordinates(more_forces))

    found = slice(int((mu[:count] > floor).sum()))
    mu, vectors, coordinates = (
        mu[found],
        shapes @ ritz_vectors[:, found],
        basis @ ritz_vectors[:, found],
    )
    # Near buckling, the elastic energy of a mode is many times what is left of it.
    cancellation = np.maximum((coordinates**2).sum(axis=0), 1.0)
    errors = solver.elements.truncation_error(vectors) + (residual + round_off)[found] / mu
    return Eigenpairs(1 / mu, errors + 1e-10 * cancellation, vectors, coordinates)


def _direct_modes(
    solver: FlexibilitySolver, free: "_InertiaRelief", count: int
) -> Eigenpairs | None:
    """The lowest modes from the whole of Tᵀ B T; None if any μ is too small to keep its digits."""
    shapes, forces = free.relieve(solver.unit_displacements)
    matrix = shapes.T @ forces
    greatest = float(np.linalg.norm(matrix))
    found = _by_subspace(matrix, count, greatest) or _by_bisection(matrix, count)
    if not (found and found[0][-1] > max(_KEEPS_DIGITS * greatest, free.noise)):
        return None
    mu, coordinates = found
    vectors, round_off = shapes @ coordinates, 50 * _EPSILON * greatest / mu
    errors = solver.elements.truncation_error(vectors) + round_off + 1e-10
    return Eigenpairs(1 / mu, errors, vectors, coordinates)


def _by_subspace(matrix: Floats, count: int, norm: float) -> tuple[Floats, Floats] | None:
    """A symmetric matrix's greatest eigenpairs, descending; None if they are slow to converge.

    The squares of all eigenvalues add up to that of the Frobenius `norm`. What the subspace leaves
    of that sum bounds every eigenvalue outside it, which proves that no mode was missed. With
    that gap, an eigenvalue's error goes with the square of its residual, and is only round-off.
    """
    width = 2 * count + 8
    if len(matrix) < 5 * width:
        return None
    images = matrix[:, np.argsort(-np.abs(matrix.diagonal()))[:width]]
    for rounds in (3, 1, 1):
        for _ in range(rounds):
            basis = orthonormal(matrix @ (matrix @ images))
            images = matrix @ basis
        values, turn, failed = lapack.dsyev(basis.T @ images)
        mu, wanted = values[::-1][:count], turn[:, ::-1][:, :count]
        vectors = basis @ wanted
        residuals = np.linalg.norm(images @ wanted - vectors * mu, axis=0)
        if not failed and (residuals < _RESIDUAL * mu).all():
            complete = norm**2 - values @ values < (0.8 * mu[-1]) ** 2
            return (mu, vectors) if complete else None
    return None


def _by_bisection(matrix: Floats, count: int) -> tuple[Floats, Floats] | None:
    """A symmetric matrix's greatest eigenpairs, descending, from its tridiagonal form."""
    size = len(matrix)
    mu, vectors, _, _, failed = lapack.dsyevx(matrix, range="I", il=size - count + 1, iu=size)
    return None if failed else (mu[:count][::-1], vectors[:, ::-1])


def orthonormal(vectors: Floats) -> Floats:
    """An orthonormal basis for these columns: Q of their QR factorisation."""
    packed, scales, _, _ = lapack.dgeqrf(vectors)
    columns: Floats = lapack.dorgqr(packed[:, : len(scales)], scales)[0]
    return columns


def r_factor(vectors: Floats) -> Floats:
    """R of the QR factorisation of A, for which |R c| = |A c| with far fewer rows."""
    return np.asarray(np.linalg.qr(vectors, mode="r"))


def orthogonal_complement(basis: Floats, vectors: Floats) -> Floats:
    """The part of each vector that is orthogonal to an orthonormal basis."""
    for _ in range(2):
        vectors = vectors - basis @ (basis.T @ vectors)
    return vectors


class _InertiaRelief:
    """Inertia relief of a free shaft: the rigid-body motion that balances the inertia forces."""

    def __init__(self, solver: FlexibilitySolver, inertia: Operator) -> None:
        self._inertia = inertia
        self.noise = 0.0
        """The size of μ that is round-off, where nearly all of a shape was rigid."""
        elements, rigid = solver.elements, solver.rigid
        if rigid.size:
            weight = (rigid * solver.multiply(elements.mass + elements.gyroscopic, rigid)).sum(
                axis=0
            )
            rigid = rigid[:, weight > 0] / np.sqrt(weight[weight > 0])
        self._rigid = rigid
        if rigid.size:
            self._forces = inertia(rigid)
            values, axes = np.linalg.eigh(rigid.T @ self._forces)
            heavy = np.abs(values) > 1e-14
            self._inverse = axes[:, heavy] / values[heavy] @ axes[:, heavy].T

    def relieve(self, shapes: Floats) -> tuple[Floats, Floats]:
        """The shapes with that rigid-body motion added, and their inertia forces."""
        if self._rigid.size:
            momentum = self._forces.T @ shapes
            self.noise = max(self.noise, 1e-24 * float((momentum**2).max()))
            shapes = shapes - self._rigid @ (self._inverse @ momentum)
        return shapes, self._inertia(shapes)


def _ritz(
    shapes: Floats, forces: Floats, geometric_forces: Floats | None, width: int
) -> tuple[Floats, Floats]:
    """The Ritz values μ, descending, and the Ritz vectors as coefficients of the shapes.

    One solution gives each μ only to a share of the greatest, so far smaller ones are solved again.
    """
    stiffness = (
        None if geometric_forces is None else np.eye(shapes.shape[1]) + shapes.T @ geometric_forces
    )
    inertia = shapes.T @ forces
    if stiffness is None:
        mu, ritz_vectors = np.linalg.eigh(inertia)
    else:
        mu, ritz_vectors, failed = lapack.dsygvd(inertia, stiffness)
        if failed:
            raise np.linalg.LinAlgError("the stiffness is not positive definite")
    level = np.abs(mu).max()
    for _ in range(3):
        level *= _KEEPS_DIGITS
        small = np.abs(mu) < level
        if not small[-width:].any():
            break
        rest = ritz_vectors[:, small]
        mu[small], turn = np.linalg.eigh((shapes @ rest).T @ (forces @ rest))
        ritz_vectors[:, small] = rest @ turn
    order = np.argsort(-mu)
    return mu[order], ritz_vectors[:, order]
