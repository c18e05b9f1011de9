"""What a submodel's unit solutions depend on, and the loads that they are multiplied by.

A wrench is a force and a couple about the middle of the notch, as (Fx, Fy, Fz, Mx, My, Mz). Each
unit solution has one component of a wrench on one band of shaft, held by the submodel's left end.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.notches import Hole, Keyseat
from shaftcheck.cases.static_solution import StaticSolution
from shaftcheck.meshes.shaft import band_half_length
from shaftcheck.meshes.submodels.surroundings import Surroundings, surroundings

PARITIES = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1), (1, -1), (-1, 1)])
"""The sign that each component of a wrench takes when it is mirrored in y, and in z."""

_LINE_LOAD_PITCH, _WEIGHT_PITCH = 0.5, 1.2
"""The most diameters between the bands on which a line load, or mere weight, is lumped."""


@dataclass(frozen=True)
class SubmodelProblem:
    """All that the unit solutions depend on, in diameters. The sizes of the loads are no part."""

    around: Surroundings
    nu: float
    bands: tuple[tuple[float, float], ...]
    """The middle and the half length of each band that is loaded. The right end follows them."""


@dataclass(frozen=True, eq=False)
class PlacedProblem:
    """A submodel's problem, and where it lies on its shaft."""

    problem: SubmodelProblem
    at: float
    diameter: float
    span: tuple[float, float]
    """The length of shaft whose own outline and loads the submodel has."""
    cuts: Floats
    """The positions, before and after each band, at which it has the shaft's internal loads."""

    def wrenches(self, solution: StaticSolution) -> Floats:
        """The wrench on each band and on the right end, scaled to give stresses in pascals."""
        loads, arm = solution.loads(self.cuts), self.cuts - self.at
        (Vy, Vz), (Mxy, Mxz) = loads.shear, loads.moment
        # What the shaft to the right of each cut does to that on its left.
        passed = np.column_stack(
            [loads.axial, -Vy, -Vz, loads.torque, arm * Vz - Mxz, Mxy - arm * Vy]
        )
        scales = self.diameter ** np.array([2, 2, 2, 3, 3, 3])
        return np.asarray(-np.diff(passed, axis=0, append=0.0) / scales)

    def on_shaft(self, x: Floats) -> Floats:
        """The positions on the shaft of these x of the submodel."""
        around = self.problem.around
        left, right = (
            np.interp(sense * x, [around.notch_end, flank.land], [0.0, flank.added])
            for sense, flank in ((-1, around.left), (1, around.right))
        )
        return np.asarray(self.at + self.diameter * (x + left - right))


def placed_problem(
    case: Case, notch: Keyseat | Hole, stations: Sequence[float], close: Sequence[float] = ()
) -> PlacedProblem:
    """The problem of this notch, with a band at each of the `stations` that lies near it.

    It takes in the shaft at least to the positions in `close`. Raises `MeshError` if it cannot.
    """
    around, section = surroundings(case, notch, close), notch.nominal_section(case)
    d, slack = section.diameter, 1e-7 * section.diameter
    start = max(notch.at - d * (around.left.true_length - around.left.added), 0.0)
    end = min(notch.at + d * (around.right.true_length - around.right.added), case.length)
    marks = [start, *(x for x in stations if start + slack < x < end - slack), end]
    marks = [start, *(x for a, b in pairwise(marks) for x in _lumps(case, a, b, d))]
    bands = tuple(
        (round((x - notch.at) / d, 8), round(band_half_length(case, x) / d, 8)) for x in marks[1:-1]
    )
    problem = SubmodelProblem(around, round(section.material.nu, 10), bands)
    return PlacedProblem(
        problem, notch.at, d, (start, end), np.convolve(marks, [0.5, 0.5], "valid")
    )


def _lumps(case: Case, start: float, end: float, diameter: float) -> list[float]:
    """Positions after `start`, up to `end`, that are close enough to stand for any line load."""
    if any(load.start < end and start < load.end for load in case.distributed):
        count = ceil((end - start) / (_LINE_LOAD_PITCH * diameter))
    else:
        count = ceil((end - start) / (_WEIGHT_PITCH * diameter)) if case.analysis.gravity else 1
    return [start + (end - start) * k / count for k in range(1, count + 1)]
