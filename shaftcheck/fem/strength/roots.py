"""A root search for many rising functions at once."""

from collections.abc import Callable

import numpy as np

from shaftcheck._typing import Floats

_TOLERANCE = 1e-12
_LONGEST_STEP = 30.0
_MOST_STEPS = 80


def rising_root(residual: Callable[[Floats], Floats], start: Floats, slope: float) -> Floats:
    """The zero of each of several rising functions, by the secant method within a bracket.

    `slope` is a first guess at their gradient. A function that starts at minus infinity has its
    zero at infinity, and one that gives NaN has NaN.
    """
    with np.errstate(all="ignore"):
        y = residual(start)
        never = y == -np.inf
        if not (abs(y[~never]) > slope * _TOLERANCE).any():  # the start was a good guess
            return np.where(never, np.inf, start - y / slope)
        x, y = start + np.zeros_like(y), np.where(never, 0.0, y)
        gradient = np.full_like(y, slope)
        low, high = np.full_like(y, -np.inf), np.full_like(y, np.inf)
        for _ in range(_MOST_STEPS):
            step = -y / gradient
            if not (abs(step) > _TOLERANCE).any():
                break
            low, high = np.where(y < 0, x, low), np.where(y > 0, x, high)
            trial = x + np.minimum(np.maximum(step, -_LONGEST_STEP), _LONGEST_STEP)
            trial = np.where((trial < low) | (trial > high), (low + high) / 2, trial)
            found = np.where(never, 0.0, residual(trial))
            secant = (found - y) / (trial - x)
            gradient = np.where((abs(trial - x) > 1e-9) & (secant > 0), secant, gradient)
            x, y = trial, found
        return np.where(never, np.inf, x - y / gradient)


def scale_to_envelope(
    envelope: Callable[[Floats], Floats], start: Floats, power: float = 1.0
) -> Floats:
    """The positive argument at which a rising function is 1; infinite if the function stays 0.

    The search runs on logarithmic axes, where a function near `argument**power` is nearly straight.
    """
    return np.exp(rising_root(lambda x: np.log(envelope(np.exp(x))), np.log(start), power))
