"""Shear and moment diagrams, drawn from left to right as by hand."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from shaftcheck._typing import Floats
from shaftcheck.analytic._statics.free_body import DistributedLoad, PointLoad
from shaftcheck.cases.case import Side


@dataclass(frozen=True)
class ShearMomentDiagram:
    """The shear force V and the bending moment M along the shaft.

    V is the sum of the forces left of a cut, and M is their sagging moment about it.
    """

    stations: Floats
    shear: Floats
    """V just right of each station but the last, as `moment` is M."""
    moment: Floats
    line: Floats
    """The line load c0 + c1 s + c2 s² at a distance s past each station, of the shape (3, n)."""

    def at(self, x: ArrayLike, side: Side = "right") -> tuple[Floats, Floats]:
        """V and M just to one side of each position."""
        x = np.array(x, dtype=float, ndmin=1)
        k = self.stations[1:-1].searchsorted(x, side)
        return self.past(k, x - self.stations[k])

    def past(self, k: ArrayLike, s: Floats) -> tuple[Floats, Floats]:
        """V and M at a distance s past station k."""
        k = np.asarray(k)
        if not self._has_line_load:
            return self.shear[k] + 0 * s, self.moment[k] + self.shear[k] * s
        dV, dM = _line_load_integrals(self.line[:, k], s)
        return self.shear[k] + dV, self.moment[k] + self.shear[k] * s + dM

    @cached_property
    def _has_line_load(self) -> bool:
        return bool(self.line.any())


def draw_diagram(
    stations: Floats, points: Iterable[PointLoad], distributed: Iterable[DistributedLoad]
) -> ShearMomentDiagram:
    """The diagram of loads that balance, each of which begins and ends on a station."""
    at, force, couple = np.reshape([(p.at, p.force, p.couple) for p in points], (-1, 3)).T
    index = np.searchsorted(stations, at)
    forces, couples = (np.bincount(index, each, len(stations))[:-1] for each in (force, couple))

    line = np.zeros((3, len(stations) - 1))
    for load in distributed:
        first, last = np.searchsorted(stations, [load.start, load.end])
        span = load.end - load.start
        s = (stations[first:last] - load.start) / span
        line[0, first:last] += load.q0 + load.q1 * s + load.q2 * s**2
        line[1, first:last] += (load.q1 + 2 * load.q2 * s) / span
        line[2, first:last] += load.q2 / span**2

    lengths = np.diff(stations)
    dV, dM = _line_load_integrals(line, lengths)
    shear = np.cumsum(forces + np.append(0, dV[:-1]))
    moment = np.cumsum(np.append(0, (shear * lengths + dM)[:-1]) - couples)
    return ShearMomentDiagram(stations, shear, moment, line)


def _line_load_integrals(line: Floats, s: Floats) -> tuple[Floats, Floats]:
    """The area under the line load from 0 to s, and its moment about s."""
    c0, c1, c2 = line
    return s * (c0 + s * (c1 / 2 + s * c2 / 3)), s**2 * (c0 / 2 + s * (c1 / 6 + s * c2 / 12))
