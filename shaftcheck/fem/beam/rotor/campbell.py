"""The Campbell diagram: damped whirl frequencies over speed, and where excitation meets them."""

from collections.abc import Collection
from dataclasses import dataclass, field
from math import inf

import numpy as np
from numpy.typing import ArrayLike, NDArray

from shaftcheck._typing import Flags, Floats
from shaftcheck.cases.arguments import checked_count, checked_speeds, require_positive
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.rotor import is_damped, tabulated_speeds
from shaftcheck.fem.beam.rotor.bearings import bearing_matrices
from shaftcheck.fem.beam.rotor.buckling import whirling_model
from shaftcheck.fem.beam.rotor.model import RotorModel
from shaftcheck.fem.beam.rotor.whirl import whirl
from shaftcheck.fem.threads import one_thread

MOST_LINES = 24
"""The most modes to which a diagram is widened so as to cover an excitation."""

_EVEN_STEPS = 48
_MOST_REFINEMENTS = 6


@dataclass(frozen=True)
class Crossing:
    """A speed at which a mode's frequency is a given multiple of the speed."""

    speed: float
    """In rad/s."""
    mode: int
    """The mode's column in the diagram."""
    direction: str
    damping_ratio: float
    amplification: float
    """The speed divided by the half-power width of the resonance; infinite without damping."""


@dataclass(frozen=True, eq=False)
class Campbell:
    """A Campbell diagram, as arrays with a row for each speed and a column for each mode.

    Each mode is tracked by its shape. Every mode is here that is among the lowest at any speed, so
    there can be more columns than modes asked for. A column is NaN where its mode has a damping
    ratio above 0.9, or has risen far above the others.
    """

    case: Case = field(repr=False)
    speeds: Floats
    """In rad/s."""
    frequencies: Floats
    """The damped whirl frequencies, in rad/s."""
    damping_ratios: Floats
    """Negative where a mode is unstable."""
    directions: NDArray[np.str_]
    """"forward", "backward", "mixed" or "planar"."""
    errors: Floats
    """The numerical error of each frequency, in rad/s."""

    def crossings(self, order: float = 1.0) -> tuple[Crossing, ...]:
        """The speeds at which a whirl frequency is `order` times the speed, interpolated."""
        require_positive(order=order)
        rows = np.argsort(self.speeds)
        speeds, excess = self.speeds[rows], (self.frequencies - order * self.speeds[:, None])[rows]
        known = np.isfinite(excess[:-1] + excess[1:])
        found = []
        for i, mode in np.argwhere(known & ((excess[:-1] > 0) != (excess[1:] > 0))).tolist():
            before, after = excess[i : i + 2, mode]
            share, step = before / (before - after), speeds[i + 1] - speeds[i]
            ratio = float(self.damping_ratios[rows[i : i + 2], mode] @ (1 - share, share))
            # A line that runs beside the excitation's own stays near resonance for longer.
            steepness = abs(after - before) / (step * order)
            amplification = float(steepness / (2 * ratio)) if ratio > 0 else inf
            direction = str(self.directions[rows[i + (share > 0.5 or not speeds[i])], mode])
            speed = float(speeds[i] + share * step)
            found.append(Crossing(speed, mode, direction, ratio, amplification))
        return tuple(sorted(found, key=lambda crossing: crossing.speed))

    def instability_onset(self) -> float | None:
        """The least speed at which a mode grows, interpolated; None if none does."""
        rows = np.argsort(self.speeds)
        speeds, growth = self.speeds[rows], _growth_rates(self)[rows]
        growing = growing_modes(self)[rows]
        if not growing.any():
            return None
        i = int(growing.any(axis=1).argmax())
        before, after = growth[max(i - 1, 0), growing[i]], growth[i, growing[i]]
        shares = np.where(before < 0, after / (after + np.abs(before)), 1.0)
        return float(speeds[i] - shares.max() * (speeds[i] - speeds[max(i - 1, 0)]))


def growing_modes(diagram: Campbell) -> Flags:
    """For each speed and mode, whether the whirl grows by more than its numerical error."""
    return _growth_rates(diagram) > diagram.errors


def _growth_rates(diagram: Campbell) -> Floats:
    return -diagram.damping_ratios * diagram.frequencies


def unbalance_excites(case: Case, crossing: Crossing) -> bool:
    """Whether unbalance excites a crossing. Backward whirl needs anisotropic bearings."""
    planes = bearing_matrices(case, np.array([crossing.speed])).planes
    return crossing.direction != "backward" or planes == 2


def campbell(case: Case, speeds: ArrayLike, count: int | None = None) -> Campbell:
    """The Campbell diagram at speeds in rad/s, of the lowest `count` modes or the case's `modes`.

    This is one route only: finite elements, with no cross-check. `check` confirms the whirl
    frequencies at the running speed by transfer matrices.
    """
    with one_thread():
        return campbell_of(whirling_model(case), checked_speeds(speeds), checked_count(case, count))


def campbell_of(model: RotorModel, speeds: Floats, count: int) -> Campbell:
    """The Campbell diagram of a model, at speeds in any order."""
    distinct, rows = np.unique(speeds, return_inverse=True)
    found = whirl(model, distinct, count)
    roots, errors = found.roots[rows], found.errors[rows]
    decay = -roots.real * (is_damped(model.case) & (np.abs(roots.real) > 1e-3 * errors))
    ratios = decay / np.abs(roots) + 0.0
    return Campbell(model.case, speeds, roots.imag, ratios, found.directions[rows], errors)


def campbell_up_to(
    model: RotorModel, speeds: Floats, count: int, order: float = 1.0
) -> tuple[Campbell, int]:
    """The diagram of `count` modes, or more if the excitation meets them all; and their number."""
    while True:
        diagram = campbell_of(model, speeds, count)
        reached = (diagram.frequencies <= order * speeds[:, None]).sum(axis=1).max()
        if reached < count or count >= MOST_LINES:
            return diagram, count
        count = min(2 * count, MOST_LINES)


def refined_campbell(model: RotorModel, top: float, orders: Collection[float]) -> Campbell:
    """The diagram from rest to `top`, with speeds added around each crossing of these orders."""
    case, even = model.case, np.linspace(0.0, top, _EVEN_STEPS + 1)
    marks = (*(case.operation.range or ()), *tabulated_speeds(case))
    speeds = np.union1d(even, [speed for speed in marks if speed < top])
    diagram, count = campbell_up_to(model, speeds, case.analysis.modes, max(orders))
    for _ in range(_MOST_REFINEMENTS):
        if not len(more := _closer_speeds(diagram, orders)):
            break
        diagram = campbell_of(model, np.union1d(diagram.speeds, more), count)
    return diagram


def _closer_speeds(diagram: Campbell, orders: Collection[float]) -> Floats:
    """More speeds around each crossing, or onset of instability, that lies in a step over 1 %."""
    speeds = diagram.speeds
    met = [crossing.speed for order in orders for crossing in diagram.crossings(order)]
    more = []
    for speed in sorted(filter(None, [*met, diagram.instability_onset()]))[: 2 * MOST_LINES]:
        low, high = speeds[np.searchsorted(speeds, speed).clip(1, len(speeds) - 1) + np.r_[-1, 0]]
        if high - low > 0.01 * speed:
            inside = (0.997 * speed, 1.003 * speed, (low + high) / 2)
            more += [each for each in inside if low < each < high]
    return np.array(more)
