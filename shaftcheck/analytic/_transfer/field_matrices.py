"""Field transfer matrices: the state at a field's right end from that at its left.

The state is displacements, then the forces that work on them at a cut's right-hand side. For motion
as exp(λ t), with the tension N and c = 1 / (1 + N / κGA):

    w' = c θ + c Q / κGA        Q' = λ² m w
    θ' = M / EI                 M' = -c Q + (c N + λ² ρI) θ         in bending

    φ' = T / GJ                 T' = λ² ρJ φ                         in torsion

Each is z' = A z, whose matrix is exp(A l) on a cylinder and the Peano-Baker series on a cone.
"""

from collections.abc import Callable
from functools import cache
from math import factorial
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from shaftcheck._typing import Floats
from shaftcheck.analytic._transfer.stations import FieldProperties, StationModel

Numbers = NDArray[Any]
"""An array of real or complex numbers."""

_CONE_POINTS = 7
_TAYLOR = np.reshape([1 / factorial(n) for n in range(25)], (5, 5))
"""The coefficients of the series for exp(A), five to a row."""


def bending_fields(
    model: StationModel, translation: Numbers, rotation: Numbers, load_factor: Floats | float = 1.0
) -> Numbers:
    """The field matrices of bending: (fields, trials, 4, 4).

    `translation` multiplies the mass, and `rotation` the rotary inertia. At rest both are λ².
    """
    return _integrated(
        model, lambda properties: _bending(model, properties, translation, rotation, load_factor, 4)
    )


def self_weight_fields(model: StationModel, acceleration: float) -> Floats:
    """The static field matrices, (fields, 5, 5), with the field's weight in the last column."""

    def system(properties: FieldProperties) -> Numbers:
        A = _bending(model, properties, np.zeros(1), np.zeros(1), 0.0, 5)
        A[:, :, 0, 2, 4] = -properties.mass * acceleration
        return A

    return _integrated(model, system)[:, 0]


def torsion_fields(model: StationModel, frequencies: Numbers) -> Numbers:
    """The field matrices of torsion: (fields, trials, 2, 2)."""

    def system(properties: FieldProperties) -> Numbers:
        A = np.zeros((*properties.mass.shape, len(frequencies), 2, 2), dtype=frequencies.dtype)
        A[..., 0, 1] = properties.torsion_flexibility[..., None]
        A[..., 1, 0] = -properties.polar_inertia[..., None] * frequencies**2
        return A

    return _integrated(model, system)


def both_planes(forward: Numbers, backward: Numbers, turn: complex) -> Numbers:
    """8 × 8 matrices for (w, θ) in y and z, then their forces, from those of circular whirl.

    In forward whirl z is y times `turn`: -i, or 1 where z is taken a quarter turn late.
    """
    same, across = (forward + backward) / 2, (forward - backward) / 2
    planes = np.array([[same, across / turn], [across * turn, same]])
    split = planes.reshape(2, 2, *forward.shape[:-2], 2, 2, 2, 2)
    merged: Numbers = np.einsum("pq...aibj->...apibqj", split)
    return merged.reshape(*forward.shape[:-2], 8, 8)


def bending_phase(
    model: StationModel, frequency: float, spin: float, factor: float = 1.0
) -> Floats:
    """An upper bound on each field's phase β l: its length times the wave number."""
    properties, tension = model.ends, factor * model.tension[:, None]
    rotary = properties.rotary_inertia * frequency * (frequency + 2 * spin) + np.abs(tension)
    squared = (
        rotary * properties.bending_flexibility
        + frequency**2 * properties.mass * properties.shear_flexibility
    )
    squared += frequency * np.sqrt(properties.mass * properties.bending_flexibility)
    squared /= np.minimum(1 + tension * properties.shear_flexibility, 1.0)
    phase: Floats = model.lengths * np.sqrt(squared.max(axis=1))
    return phase


@cache
def gauss(count: int) -> tuple[Floats, Floats]:
    """Gauss's points and weights on (0, 1)."""
    points, weights = legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def _bending(
    model: StationModel,
    properties: FieldProperties,
    translation: Numbers,
    rotation: Numbers,
    factor: Floats | float,
    size: int,
) -> Numbers:
    """The matrix A of z' = A z in bending."""
    A = np.zeros(
        (*properties.mass.shape, len(translation), size, size),
        dtype=np.result_type(translation, rotation),
    )
    tension, shear = model.tension[:, None, None] * factor, properties.shear_flexibility[..., None]
    c = 1 / (1 + tension * shear)
    A[..., 0, 1], A[..., 0, 2], A[..., 3, 2] = c, c * shear, -c
    A[..., 1, 3] = properties.bending_flexibility[..., None]
    A[..., 2, 0] = properties.mass[..., None] * translation
    A[..., 3, 1] = c * tension + properties.rotary_inertia[..., None] * rotation
    return A


def _integrated(model: StationModel, system: Callable[[FieldProperties], Numbers]) -> Numbers:
    """The field matrices of z' = A z. `system` gives A: (fields, points, trials, n, n)."""
    length = model.lengths[:, None, None, None]
    fields = _exponential(system(model.ends)[:, 0] * length)
    if (cones := model.conical).any():
        A = system(model.properties_at(gauss(_CONE_POINTS)[0]))[cones]
        fields[cones] = _peano_baker(A * length[cones, None])
    return fields


def _exponential(A: Numbers) -> Numbers:
    """exp(A) by Taylor's series, which keeps the digits of small entries.

    It is summed as a polynomial in A⁵, whose coefficients are quartics in A.
    """
    powers = np.empty((6, *A.shape), dtype=A.dtype)
    powers[0], powers[1] = np.eye(A.shape[-1]), A
    for n in range(2, 6):
        np.matmul(powers[n - 1], A, out=powers[n])
    rows = (_TAYLOR @ powers[:5].reshape(5, -1)).reshape(5, *A.shape)
    total: Numbers = rows[-1]
    for row in rows[-2::-1]:
        total = powers[5] @ total + row
    return total


def _peano_baker(A: Numbers) -> Numbers:
    """I + ∫A + ∫A∫A + ..., with each integral taken through the Gauss points."""
    running, integrand = _running_integral(), A
    total: Numbers = np.eye(A.shape[-1]) + 0 * A[:, 0]
    for _ in range(40):
        flat = running @ integrand.reshape(*A.shape[:2], -1)
        terms = flat.reshape(len(A), -1, *A.shape[2:])
        total += terms[:, -1]
        if (np.abs(terms[:, -1]) <= 1e-15 * np.abs(total)).all():
            break
        integrand = A @ terms[:, :-1]
    return total


@cache
def _running_integral() -> Floats:
    """The matrix from values at the Gauss points to their integrals up to each point and to 1."""
    points = 2 * gauss(_CONE_POINTS)[0] - 1
    series = np.linalg.inv(legendre.legvander(points, _CONE_POINTS - 1))
    integrals = legendre.legint(series, lbnd=-1, scl=0.5)
    return legendre.legvander(np.append(points, 1.0), _CONE_POINTS) @ integrals
