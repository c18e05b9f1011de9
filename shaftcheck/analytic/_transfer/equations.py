"""The characteristic equations of lateral vibration, buckling and torsion."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from shaftcheck._typing import Flags, Floats
from shaftcheck.analytic._transfer.field_matrices import (
    bending_fields,
    bending_phase,
    both_planes,
    gauss,
    torsion_fields,
)
from shaftcheck.analytic._transfer.housed import housing_inertia
from shaftcheck.analytic._transfer.mode_count import TransferMatrices, count_modes
from shaftcheck.analytic._transfer.roots import ModeCount
from shaftcheck.analytic._transfer.stations import StationModel
from shaftcheck.cases.derived.rotor import housings_alike

_CIRCULAR = np.array([[0, 1, 0, 1], [0, 1, 0, -1]]) / np.sqrt(2)
"""A wheel's tilt in forward and in backward whirl, from (w, θ) in y and in z."""


@dataclass(frozen=True)
class LateralEquation:
    """The frequency equation at rest (`sense` 0), or in forward (1) or backward (-1) whirl."""

    model: StationModel
    sense: int

    @cached_property
    def planes(self) -> int:
        """The number of planes to solve: one if the springs along y and z are alike."""
        supports = self.model.case.supports
        speeds = {speed for s in supports for speed in s.varies_over} if self.sense else set()
        alike = (np.array_equal(*self.model.springs(speed)) for speed in speeds or {0.0})
        return 1 if housings_alike(self.model.case) and all(alike) else 2

    def phase(self, value: float) -> Floats:
        return bending_phase(self.model, value, abs(self.sense) * value)

    def count_modes(self, model: StationModel, trials: Floats) -> ModeCount:
        spins = model.wheels[2].any() or model.ends.rotary_inertia.any()
        if self.planes == 1 or (self.sense and spins):
            return self._count_modes(model, trials, slice(self.planes))
        # Apart, two planes with nearly the same root do not blur each other's count.
        y, z = (self._count_modes(model, trials, slice(i, i + 1)) for i in (0, 1))
        return y[0] + z[0], y[1] + z[1]

    def _count_modes(self, model: StationModel, trials: Floats, which: slice) -> ModeCount:
        """The count of elastic modes in one plane, or in both planes coupled by the spin."""
        squares, planes, sense = trials**2, len("yz"[which]), self.sense
        tabulated = sense and any(s.varies_over for s in model.case.supports)
        springs = np.array([model.springs(speed) for speed in (trials if tabulated else [0.0])])
        springs = springs[:, which].transpose(2, 0, 1, 3).reshape(len(model.x), -1, 2 * planes)
        rigid = np.isinf(springs[:, 0])
        mass, diametral, polar = model.wheels[..., None] * squares
        stiffness = np.where(rigid[:, None], 0.0, springs) + 0 * mass[..., None]
        stiffness[..., ::2] -= mass[..., None]
        housings = housing_inertia(model, trials, abs(sense) * trials, which)
        stiffness[..., ::2] -= housings.softening
        fields = bending_fields(model, -squares, -squares * (1 - 2 * sense))
        if planes == 1:
            stiffness[..., 1] -= diametral - sense * polar
            directions = np.eye(2)
        else:
            opposite = bending_fields(model, -squares, -squares * (1 + 2 * sense))
            fields = both_planes(fields, opposite, 1.0)
            tilts = np.stack([sense * polar - diametral, -sense * polar - diametral], axis=-1)
            stiffness, directions = np.dstack([stiffness, tilts]), np.vstack([np.eye(4), _CIRCULAR])
        free = self._free_modes(model, springs[:, -1], rigid)
        motion = np.tile(bending_units(model, trials), planes)
        counts, logs = count_modes(
            TransferMatrices(fields, rigid, stiffness, directions).in_units(motion)
        )
        return counts - free + housings.modes_below, logs + housings.log_determinant

    def _free_modes(self, model: StationModel, springs: Floats, rigid: Flags) -> int:
        """The number of rigid-body modes in the count. One with no inertia is fixed in `rigid`."""
        motions, planes = [], rigid.shape[1] // 2
        for plane in range(planes):
            translation, tilt = springs[:, 2 * plane], springs[:, 2 * plane + 1]
            supported = model.x[translation > 0]
            if not len(supported):
                motions.append((plane, 0, None))
            if len(supported) < 2 and not tilt.any():
                motions.append((plane, 1, supported[0] if len(supported) else None))
        if not motions:
            return 0
        shares, weights = gauss(3)
        properties, dx = model.properties_at(shares), np.outer(model.lengths, weights)
        x = np.append(model.x[:-1, None] + np.outer(model.lengths, shares), model.x)
        mass = np.append(properties.mass * dx, model.wheels[0])
        rotary = (properties.rotary_inertia * dx).sum()
        diametral, polar = rotary + model.wheels[1].sum(), 2 * rotary + model.wheels[2].sum()
        heaviest = x[mass.argmax()]
        centre = heaviest + mass @ (x - heaviest) / (mass.sum() or 1.0)

        inertia = np.zeros((len(motions), len(motions)))
        for i, (plane, tilts, pivot) in enumerate(motions):
            arm = x - (centre if pivot is None else pivot)
            inertia[i, i] = mass @ arm**2 + diametral if tilts else mass.sum()
            for j, (other, turns, _) in enumerate(motions):
                if tilts and turns and (other != plane or planes == 1):
                    inertia[i, j] -= self.sense * polar
            if not inertia[i].any():
                rigid[0, 2 * plane + tilts] = True
        return int((np.linalg.eigvalsh(inertia) > 0).sum())


@dataclass(frozen=True)
class BucklingEquation:
    """The equation of buckling in one plane, whose roots multiply the model's axial forces."""

    model: StationModel
    plane: int
    speed: float

    @cached_property
    def shear_limit(self) -> float:
        """The load factor at which the force reaches κ G A, and the shaft buckles in shear."""
        strain = (-self.model.tension[:, None] * self.model.ends.shear_flexibility).max()
        return float(1 / strain) if strain > 0 else np.inf

    def phase(self, value: float) -> Floats:
        return bending_phase(self.model, 0.0, 0.0, min(value, self._greatest_factor))

    def count_modes(self, model: StationModel, trials: Floats) -> ModeCount:
        factors, none = np.minimum(trials, self._greatest_factor), np.zeros_like(trials)
        springs = model.springs(self.speed)[self.plane]
        rigid = np.isinf(springs)
        stiffness = np.where(rigid, 0.0, springs)[:, None] + none[:, None]
        transfer = TransferMatrices(
            bending_fields(model, none, none, factors), rigid, stiffness, np.eye(2)
        )
        tilting = factors * (np.abs(model.tension) @ model.lengths)
        counts, logs = count_modes(transfer.in_units(np.outer(tilting**-0.5, [model.x[-1], 1.0])))
        return counts + (trials > self._greatest_factor), logs

    @property
    def _greatest_factor(self) -> float:
        return self.shear_limit * (1 - 1e-3)


@dataclass(frozen=True)
class TorsionEquation:
    """The frequency equation of torsion, with the supports that hold torque fixed."""

    model: StationModel

    def phase(self, value: float) -> Floats:
        properties = self.model.ends
        slowness: Floats = np.sqrt(properties.polar_inertia * properties.torsion_flexibility).max(
            axis=1
        )
        return value * slowness * self.model.lengths

    def transfer(self, model: StationModel, trials: Floats) -> TransferMatrices:
        """The transfer matrices at these trial frequencies."""
        rigid = np.zeros((len(model.x), 1), dtype=bool)
        rigid[model.station([s.at for s in model.case.torque_supports])] = True
        stiffness = -np.outer(model.wheels[2], trials**2)[..., None]
        return TransferMatrices(torsion_fields(model, trials), rigid, stiffness, np.eye(1))

    def count_modes(self, model: StationModel, trials: Floats) -> ModeCount:
        transfer = self.transfer(model, trials)
        flexibility = model.ends.torsion_flexibility[:, 0] @ model.lengths
        counts, logs = count_modes(transfer.in_units(np.full((len(trials), 1), flexibility**0.5)))
        return counts - (not transfer.rigid.any()), logs


def bending_units(model: StationModel, frequencies: Floats) -> Floats:
    """Units of (w, θ) in which a vibration's motions and forces are alike in size: (trials, 2)."""
    properties, length = model.ends, model.x[-1]
    waves = (properties.mass * properties.bending_flexibility)[:, 0] ** 0.25 @ model.lengths
    wavelength = length / (1 + waves * np.sqrt(frequencies))
    flexibility = properties.bending_flexibility[:, 0] @ model.lengths * wavelength / length
    mass = properties.mass[:, 0] @ model.lengths + model.wheels[0].sum()
    inertia = frequencies**2 * (mass * wavelength**2 + model.wheels[1:].sum())
    tilt = np.sqrt(np.maximum(flexibility, 1 / np.where(inertia > 0, inertia, np.inf)))
    return np.column_stack([tilt * wavelength, tilt])
