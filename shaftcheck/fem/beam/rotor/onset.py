"""The onset of instability: the least speed at which a damped root crosses the imaginary axis."""

from dataclasses import dataclass

import numpy as np

from shaftcheck.cases.derived.rotor import tabulated_speeds
from shaftcheck.cases.errors import CaseError
from shaftcheck.fem.beam.rotor.campbell import campbell_up_to, growing_modes
from shaftcheck.fem.beam.rotor.model import RotorModel
from shaftcheck.fem.beam.rotor.whirl import whirl

ALMOST_AT_REST = 1e-30
"""A speed at which nothing spins, but a journal has the film of its lift-off."""

_FIRST_STEPS, _STEPS_AN_OCTAVE = 24, 8
_TOLERANCE = 1e-7


@dataclass(frozen=True)
class Onset:
    """The speed at which a mode starts to grow."""

    speed: float
    error: float
    root: complex
    """The mode's root at that speed."""
    direction: str


@dataclass(frozen=True)
class _Trial:
    """One mode at a trial speed."""

    speed: float
    root: complex
    error: float
    direction: str
    grows: bool


def find_onset(model: RotorModel, first: float, ceiling: float) -> tuple[Onset | None, float]:
    """The onset, if there is one, and the speed up to which it was sought.

    The search runs from rest to `first`, and then by octaves to the `ceiling`.
    """
    case, count = model.case, max(model.case.analysis.modes, 4)
    marks = [s for s in (*(case.operation.range or ()), *tabulated_speeds(case)) if s < first]
    speeds = np.union1d(np.linspace(0.0, first, _FIRST_STEPS + 1), marks)
    while True:
        try:
            diagram, count = campbell_up_to(model, speeds, count)
        except CaseError:  # the wavelengths have become too short
            if not speeds[0]:
                raise
            return None, float(speeds[0])
        top = float(speeds[-1])
        if len(unstable := np.flatnonzero(growing_modes(diagram).any(axis=1))):
            low, high = speeds[max(unstable[0] - 1, 0)], speeds[unstable[0]]
            return _narrowed(model, count, float(low), float(high)), top
        if top >= ceiling:
            return None, top
        speeds = np.linspace(top, min(2 * top, ceiling), _STEPS_AN_OCTAVE + 1)


def _narrowed(model: RotorModel, count: int, low: float, high: float) -> Onset:
    """The onset between a stable and an unstable speed, by secants that are kept within those."""
    growing = last = _trial(model, count, max(high, ALMOST_AT_REST), None)
    speed, least, error = (low + high) / 2, 1e-6 * high, high - low
    per_growth = (high - low) / abs(growing.root.real or 1.0)
    for _ in range(60):
        if high <= least or high - low <= _TOLERANCE * high:
            break
        trial = _trial(model, count, speed, growing.root)
        if trial.grows:
            high, growing = speed, trial
        else:
            low = speed
        slope, last = (trial.root.real - last.root.real) / (speed - last.speed), trial
        step = -trial.root.real / slope if slope > 0 else np.inf
        if abs(step) <= _TOLERANCE * speed:
            return Onset(speed + step, abs(step) + trial.error / slope, trial.root, trial.direction)
        speed, error = speed + step, high - low
        speed = speed if low < speed < high else (low + high) / 2
    if high <= least:
        return Onset(0.0, error, growing.root, growing.direction)
    # The secants have not closed in, so the growth is lost in round-off over a range of speeds.
    error += 2 * (abs(growing.root.real) + growing.error) * per_growth
    return Onset(high, error, growing.root, growing.direction)


def _trial(model: RotorModel, count: int, speed: float, near: complex | None) -> _Trial:
    """The mode that grows fastest at a speed; or if none grows, the one nearest to a root."""
    found = whirl(model, np.array([speed]), count)
    roots, errors = found.roots[0], found.errors[0]
    if not len(roots):
        return _Trial(speed, complex(-speed), 0.0, "", False)
    mode = int((roots.real - errors).argmax())
    if near is not None and roots[mode].real <= errors[mode]:
        mode = int(np.abs(roots - near).argmin())
    root, error = complex(roots[mode]), float(errors[mode])
    # A mode that nothing damps or drives stays within round-off of the axis.
    return _Trial(speed, root, error, str(found.directions[0, mode]), root.real > 1e-3 * error)
