"""The spinning, damped rotor in both planes, by complex transfer matrices.

Damping of every mode by the ratio ζ makes each inertia lag: it meets λ (√(1 - ζ²) - i ζ), not λ.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Flags, Floats
from shaftcheck.analytic._transfer.equations import bending_units
from shaftcheck.analytic._transfer.field_matrices import (
    Numbers,
    bending_fields,
    bending_phase,
    both_planes,
)
from shaftcheck.analytic._transfer.housed import SupportImpedance, support_impedance
from shaftcheck.analytic._transfer.shooting import MultipleShooting, log_determinants
from shaftcheck.analytic._transfer.stations import StationModel

_STEP = 1e-5
"""The relative spacing of the three points through which a parabola finds a root."""


@dataclass(frozen=True)
class OrbitAmplitudes:
    """The major semi-axes of the orbits at places, and of the forces at supports."""

    at_places: dict[str, float]
    bearing_forces: dict[str, float]
    moments: dict[str, tuple[float, float]]
    """Just right of each place: the bending moments that turn with the spin, and against it."""


def forced_orbits(
    model: StationModel, speed: float, places: Mapping[str, float]
) -> OrbitAmplitudes:
    """The steady response to the wheels' unbalance."""
    case, sense = model.case, model.case.operation.sense
    model = model.cut_at(list(places.values()))
    model = model.split(bending_phase(model, speed, speed))
    loads = np.zeros((len(model.x), 4, 1), dtype=complex)
    for body in model.bodies:
        force = body.unbalance * speed**2 * np.exp(1j * sense * body.phase)
        loads[model.station(body.at), ::2, 0] += force, -1j * sense * force
    root = np.array([1j * speed])
    impedances = _impedances(model, root, speed)
    fields, stiffness, rigid, units = _equations(model, root, speed, impedances)
    states = MultipleShooting(fields[0], stiffness[0], rigid, units[0]).solve(loads)
    motion, reaction = states.motion[:, ::2, 0], states.reaction[:, ::2, 0]
    forces = {}
    for support, impedance in zip(case.supports, impedances, strict=True):
        station = model.station(support.at)
        forces[support.name] = _major_semi_axis(
            impedance.rigid * reaction[station] - impedance.matrices[0] @ motion[station]
        )
    stations = dict(zip(places, model.station(list(places.values())).tolist(), strict=True))
    circles = np.abs(states.force[:, 1::2, 0] @ [[1, 1], [1j * sense, -1j * sense]]) / 2
    return OrbitAmplitudes(
        {name: _major_semi_axis(motion[station]) for name, station in stations.items()},
        forces,
        {name: tuple(circles[station].tolist()) for name, station in stations.items()},
    )


def nearest_roots(model: StationModel, speed: float, near: Numbers) -> Numbers:
    """The root λ of the frequency determinant next to each guess, by Muller's method."""
    model = model.split(bending_phase(model, 1.1 * float(np.abs(near).max()), speed))
    roots, moving = near.astype(complex), np.ones(len(near), dtype=bool)
    for _ in range(12):
        trials = np.outer(roots[moving], [1 - _STEP, 1.0, 1 + _STEP])
        impedances = _impedances(model, trials.ravel(), speed)
        logs = log_determinants(*_equations(model, trials.ravel(), speed, impedances))
        logs = (logs + sum(each.log_determinant for each in impedances)).reshape(trials.shape)
        before, here, after = np.exp(logs - logs[:, :1]).T
        slope, bend = (after - before) / 2, (after + before) / 2 - here
        root = np.sqrt(slope**2 - 4 * bend * here)
        divisor = np.where(np.abs(slope + root) > np.abs(slope - root), slope + root, slope - root)
        step = -2 * _STEP * here / np.where(divisor, divisor, 1.0)
        roots[moving] *= 1 + step / np.maximum(1.0, 10 * np.abs(step))
        moving[moving] = np.abs(step) > _STEP / 10
        if not moving.any():
            break
    return roots


def _lagging(model: StationModel, roots: Numbers) -> Numbers:
    """The roots as the inertia meets them."""
    return np.asarray(roots * np.exp(-1j * np.arcsin(model.case.analysis.damping_ratio)))


def _impedances(model: StationModel, roots: Numbers, speed: float) -> list[SupportImpedance]:
    squares = _lagging(model, roots) ** 2
    return [support_impedance(each, speed, roots, squares) for each in model.case.supports]


def _equations(
    model: StationModel, roots: Numbers, speed: float, impedances: list[SupportImpedance]
) -> tuple[Numbers, Numbers, Flags, Floats]:
    """The rotor's equations for motion as exp(λ t), as `log_determinants` takes them."""
    about_x = model.case.operation.sense * speed
    roots = _lagging(model, roots)
    squares, spin = roots**2, 2j * roots * about_x
    circular = (bending_fields(model, squares, squares + sign * spin) for sign in (-1, 1))
    fields = both_planes(next(circular), next(circular), -1j)
    springs = model.springs(speed).transpose(1, 0, 2).reshape(-1, 4)
    rigid = np.isinf(springs)
    tilt = np.where(rigid, 0.0, springs)[..., None] * np.diag([0.0, 1.0, 0.0, 1.0])
    gyroscopic, (mass, diametral, polar) = np.zeros_like(tilt), model.wheels
    gyroscopic[:, 1, 3], gyroscopic[:, 3, 1] = about_x * polar, -about_x * polar
    stiffness = np.array([tilt] * len(roots), dtype=complex)
    for support, impedance in zip(model.case.supports, impedances, strict=True):
        stiffness[:, model.station(support.at), ::2, ::2] += impedance.matrices
    inertia = np.column_stack([mass, diametral] * 2)[..., None] * np.eye(4)
    acting = np.abs(stiffness[0]) + np.abs(gyroscopic) + inertia + rigid[..., None]
    if acting.any(axis=(1, 2)).sum() == 1 and not model.ends.mass.any():
        # Nothing decides how a lone point mass tilts.
        rigid[acting.any(axis=(1, 2))] |= ~acting.any(axis=(0, 2))
    units = np.tile(bending_units(model, np.abs(roots)), 2)
    each = roots[:, None, None, None]
    return fields.swapaxes(0, 1), stiffness + each * gyroscopic + each**2 * inertia, rigid, units


def _major_semi_axis(amplitudes: Numbers) -> float:
    """The major semi-axis of the ellipse that the real part of a vector times exp(i Ω t) traces."""
    return float(np.sqrt(((np.abs(amplitudes) ** 2).sum() + abs((amplitudes**2).sum())) / 2))
