"""Meshes whose elements are short enough, and of high enough order, for a problem's wavelengths.

The phase of a length of shaft is that length times the wave number: 2π for each whole wave.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import prod

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.fem.beam.rotor.model import RotorModel

WaveNumbers = Callable[[float], Floats]
"""A function that gives each span's greatest wave number, at a frequency or a load factor."""

TOLERANCE = 1e-6
"""The share of a wave's strain energy that an element's two highest terms may hold."""
MOST_PHASE = 4000.0
"""The phase along the whole shaft, in radians, beyond which a mode is not sought."""


def _phase_per_element(order: int) -> float:
    """The phase that one element of this order can span within the tolerance.

    The Legendre term j of a wave of 2a radians is about a^j / (2j - 1)!! in size.
    """
    j = order - 2
    return float(2 * (TOLERANCE * (2 * j + 1) * prod(range(1, 2 * j, 2)) ** 2) ** (0.5 / j))


_PHASE_PER_ELEMENT = {order: _phase_per_element(order) for order in (4, 5, 6, 8, 10)}
_TAPER_ORDER = 6


@dataclass(frozen=True)
class RotorMesh:
    """A rotor's spans divided into equal elements, whose strains have `order` Legendre terms."""

    model: RotorModel
    order: int
    nodes: Floats
    span: Indices
    """The index of each element's span."""

    @cached_property
    def lengths(self) -> Floats:
        return np.diff(self.nodes)

    def resolves(self, waves: Floats) -> bool:
        """Whether no mode with these wave numbers is missed, and each error estimate holds."""
        return bool((waves[self.span] * self.lengths).max() <= 1.2 * _PHASE_PER_ELEMENT[self.order])


def uniform_mesh(model: RotorModel, counts: Indices, order: int) -> RotorMesh:
    """The mesh with the given number of equal elements in each span."""
    span = np.repeat(np.arange(len(counts)), counts)
    place = np.arange(len(span)) - (np.cumsum(counts) - counts)[span]
    left = model.stations[span] + model.lengths[span] * place / counts[span]
    return RotorMesh(model, order, np.append(left, model.stations[-1]), span)


def mesh_for(model: RotorModel, waves: Floats) -> RotorMesh:
    """The mesh with the fewest unknowns that resolves these wave numbers."""
    phase = waves * model.lengths
    phase *= MOST_PHASE / max(phase.sum(), MOST_PHASE)
    orders = [order for order in _PHASE_PER_ELEMENT if order >= _TAPER_ORDER or not model.tapered]
    counts = np.maximum(
        np.ceil(phase / [[_PHASE_PER_ELEMENT[order]] for order in orders]), 1
    ).astype(np.intp)
    best = int(np.argmin(counts.sum(axis=1) * (np.array(orders) + 1)))
    return uniform_mesh(model, counts[best], orders[best])


def bending_wave_numbers(
    model: RotorModel, frequency: float, spin: float, load_factor: float = 1.0
) -> Floats:
    """A bound on the wave numbers of a Timoshenko beam that spins and carries an axial force."""
    ends, (rotary, shear, flexure) = model.ends, model.ends.inertia_ratios
    squared = np.maximum(frequency * (frequency + 2 * spin) * rotary, frequency**2 * shear)
    squared += frequency * flexure
    if model.has_axial_force:
        tension = load_factor * model.tension[:, None]
        squared += np.abs(tension) / ends.bending
        squared /= np.maximum(1 + tension / ends.shear, 1e-2)
    return np.asarray(np.sqrt(squared.max(axis=1)))


def torsion_wave_numbers(model: RotorModel, frequency: float) -> Floats:
    """The greatest wave number of torsion in each span, ω √(ρ J / G J)."""
    slowness: Floats = np.sqrt(model.ends.polar / model.ends.torsion).max(axis=1)
    return frequency * slowness


def axial_wave_numbers(model: RotorModel, frequency: float) -> Floats:
    """The greatest wave number of axial motion in each span, ω √(ρ A / E A)."""
    slowness: Floats = np.sqrt(model.ends.mass / model.ends.axial).max(axis=1)
    return frequency * slowness


def first_guess(model: RotorModel, waves: WaveNumbers, half_waves: float) -> float:
    """The rough frequency or load factor at which `half_waves` fit along the shaft."""
    lengths, guess = model.lengths, 1e3
    for _ in range(4):
        if not (phase := float(waves(guess) @ lengths)):
            break
        guess *= (np.pi * half_waves / phase) ** 1.5
    return guess
