"""Critical speeds, and how they move with the bearings' stiffness."""

from dataclasses import dataclass, field

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.arguments import checked_count
from shaftcheck.cases.case import Case
from shaftcheck.cases.derived.rotor import housings_alike, planes_alike, tabulated_speeds
from shaftcheck.fem.beam.rotor.bearings import bearing_springs
from shaftcheck.fem.beam.rotor.buckling import buckling_factor, whirling_model
from shaftcheck.fem.beam.rotor.model import RotorModel
from shaftcheck.fem.beam.rotor.modes import Mode, solve_lateral, synchronous_modes
from shaftcheck.fem.bearings.sharing import FASTEST
from shaftcheck.fem.threads import one_thread

_MAP_POINTS_A_DECADE = 5


@dataclass(frozen=True, eq=False)
class CriticalSpeeds:
    """The undamped synchronous critical speeds, ascending."""

    case: Case = field(repr=False)
    modes: tuple[Mode, ...]
    """The modes that unbalance excites: the forward ones, or all if the planes differ."""
    backward_modes: tuple[Mode, ...]
    """The modes of backward whirl. Empty if the supports differ along y and z."""

    @property
    def speeds(self) -> Floats:
        """The speeds of `modes`, in rad/s."""
        return np.array([mode.frequency for mode in self.modes])

    @property
    def backward_speeds(self) -> Floats:
        """The speeds of `backward_modes`, in rad/s."""
        return np.array([mode.frequency for mode in self.backward_modes])


@dataclass(frozen=True, eq=False)
class SpeedMap:
    """A critical-speed map: the forward critical speeds if all bearings had one stiffness."""

    stiffness: Floats
    speeds: Floats
    """(stiffness, modes); NaN where there are fewer modes, or the preload buckles the shaft."""


def critical_speeds(case: Case, count: int | None = None) -> CriticalSpeeds:
    """The lowest critical speeds: `count` of each direction, or the case's `modes`.

    This is one route only: finite elements, with no cross-check. `check` gives the same speeds
    beside those of the transfer matrices.
    """
    count = checked_count(case, count)
    with one_thread():
        model = whirling_model(case)
        backward = synchronous_modes(model, count, backward=True) if planes_alike(case) else ()
        return CriticalSpeeds(model.case, synchronous_modes(model, count), backward)


def speed_map(model: RotorModel, count: int) -> SpeedMap | None:
    """The critical-speed map, from bearings far softer than the shaft to nearly rigid ones.

    None if the shaft has no bearing, or no critical speed.
    """
    case = model.case
    speeds = [speed for speed in tabulated_speeds(case) if speed < FASTEST] + [case.top_speed]
    actual = np.array([bearing_springs(case, speed)[..., 0] for speed in speeds])
    if not actual.any():
        return None
    shaft_stiffness = 48 / (case.length**2 * (model.lengths @ (1 / model.ends.bending[:, 0])))
    finite = actual[(actual > 0) & (actual < np.inf)]
    low = np.floor(np.log10(min([shaft_stiffness / 30, *finite / 3])))
    high = np.ceil(np.log10(max([shaft_stiffness * 3e3, *finite * 3])))
    stiffness = np.logspace(low, high, min(int(high - low) * _MAP_POINTS_A_DECADE + 1, 61))
    table = np.full((len(stiffness), count), np.nan)
    for row, value in zip(table, stiffness, strict=True):
        found = _on_springs(model, value, count)
        row[: len(found)] = found
    table = table[:, np.isfinite(table).any(axis=0)]
    return SpeedMap(stiffness, table) if table.size else None


def _on_springs(model: RotorModel, stiffness: float, count: int) -> Floats:
    """The forward critical speeds if every support that has any stiffness had this much."""
    springs = bearing_springs(model.case, np.inf).max(axis=0, keepdims=True)
    springs[..., 0] = np.where(springs[..., 0] > 0, stiffness, 0.0)
    springs = springs if housings_alike(model.case) else np.vstack([springs, springs])
    if (buckling := buckling_factor(model, springs)) and buckling.buckles:
        return np.zeros(0)
    return np.sqrt(solve_lateral(model, springs, count, 1)[1].values)
