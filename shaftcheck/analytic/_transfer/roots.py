"""The roots of a frequency equation, each one bracketed by a count of the modes below it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import exp
from typing import Protocol

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.analytic._transfer.stations import StationModel

ModeCount = tuple[Indices, Floats]
"""For each trial value, the number of roots below it and the log of the determinant's size."""

_WIDTH = 1e-8
"""Half the relative width of a finished bracket."""
_MOST_PHASE = 6000.0
"""The phase along the whole shaft, in radians, beyond which no root is sought."""
_RANGE = 1e8
"""No root is sought beyond this multiple of the first."""


class CharacteristicEquation(Protocol):
    """An equation whose roots are natural frequencies, critical speeds or buckling factors."""

    @property
    def model(self) -> StationModel: ...

    def phase(self, value: float) -> Floats:
        """Each field's phase β l at a trial value."""

    def count_modes(self, model: StationModel, trials: Floats) -> ModeCount: ...


@dataclass(frozen=True)
class Root:
    """A root, with the distance within which the count of modes is known to go up."""

    value: float
    error: float


def lowest_roots(
    equation: CharacteristicEquation, count: int, near: Sequence[float] = ()
) -> tuple[Root, ...]:
    """The lowest `count` roots, or fewer. `near` only says where to look; the count decides."""
    if not count:
        return ()
    if len(near) == count:
        trials = np.outer(near, [1 - _WIDTH, 1 + _WIDTH]).ravel()
        for top in (trials[-1], 1.01 * trials[-1]):
            count_modes = _counter_up_to(equation, top)
            first = np.unique([*trials, top])
            if (found := count_modes(first))[0][-1] >= count:
                return narrow_brackets(count_modes, first, found, count)
    top, count = _upper_bound(equation, count)
    count_modes, first = _counter_up_to(equation, top), top * np.geomspace(1e-3, 1.0, 4 * count + 4)
    return narrow_brackets(count_modes, first, count_modes(first), count)


def count_below(equation: CharacteristicEquation, value: float) -> int | None:
    """The number of roots below a value; None if the wavelength is too short to count them."""
    if equation.phase(value).sum() > _MOST_PHASE:
        return None
    return int(_counter_up_to(equation, value)(np.array([value]))[0][0])


def _counter_up_to(equation: CharacteristicEquation, top: float) -> Callable[[Floats], ModeCount]:
    """A function that counts modes, on fields short enough for any trial value up to `top`."""
    model = equation.model.split(equation.phase(top))
    return lambda trials: equation.count_modes(model, trials)


def _upper_bound(equation: CharacteristicEquation, count: int) -> tuple[float, int]:
    """A value above the lowest `count` roots, and how many of those exist."""
    top, end = 1.0, 1e20
    while equation.phase(top).sum() > 10:
        top /= 16
    best = top, 0
    while top < end and (found := count_below(equation, top)) is not None:
        if found > best[1]:
            best, end = (top, min(found, count)), min(end, _RANGE * top)
        if found >= count:
            break
        top *= 16 if equation.phase(16 * top).sum() < 30 else 2
    return best


def narrow_brackets(
    count_modes: Callable[[Floats], ModeCount], trials: Floats, found: ModeCount, count: int
) -> tuple[Root, ...]:
    """The roots, by adding trial values within each one's bracket until it is narrow."""
    counts, logs = found
    for _ in range(200):
        roots, more = [], []
        for number in range(1, count + 1):
            below = [index for index, each in enumerate(counts.tolist()) if each < number]
            if not below:
                more.extend(trials[0] * np.array([1 - 1e-6, 1 - 1e-3, 0.5, 1e-1, 1e-2, 1e-4]))
                continue
            above = (counts >= number).argmax()
            low, high = trials[below[-1]], trials[above]
            share = 1 / (1 + exp(min(max(logs[above] - logs[below[-1]], -40), 40)))
            value, width = low + (high - low) * share, high - low
            roots.append(Root(float(value), float(abs(width) + _WIDTH * value)))
            if width > 2.5 * _WIDTH * high:
                steps = np.array([_WIDTH * value, 1e-3 * width, 0.05 * width])
                probes = np.array([*(value - steps), *(value + steps), np.sqrt(low * high)])
                more.extend(probes[(low < probes) & (probes < high)])
        if not more or trials[0] < 1e-30:
            break
        fresh = np.unique(more)
        more_counts, more_logs = count_modes(fresh)
        trials, order = np.unique(np.append(trials, fresh), return_index=True)
        counts, logs = np.append(counts, more_counts)[order], np.append(logs, more_logs)[order]
    return tuple(roots)
