"""Kt of keyseats and cross holes, interpolated among shapes that the 3D solver has solved.

Each table is a CSV file here, with a row for each zone of each shape, and lengths in diameters.
`tools/kt_tables.py` makes them, and docs/notches.md gives their ranges and errors.
This loads no solver.
"""

import csv
from collections.abc import Mapping
from dataclasses import fields
from functools import cache, lru_cache
from importlib.resources import files

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.loadings import LOADINGS, Loading
from shaftcheck.cases.model.notches import Shape
from shaftcheck.fem.solid.notches.factors import TOLERANCE_3D, ComputedKt
from shaftcheck.fem.solid.notches.tables.ranges import RANGES, TableRange
from shaftcheck.fem.solid.notches.tables.spline import ScatteredSpline

_NEIGHBOURS = 8
"""The count of nearest solved shapes by which the error at a shape is judged."""
_NUMBERS = ("kt", "error", "von_mises", "x", "y", "z")
"""The columns that each loading has."""


@lru_cache(maxsize=256)
def tabulated_factors(shape: Shape, nu: float) -> Mapping[Loading, ComputedKt] | None:
    """The factors of a shape in diameters, if a table gives them as closely as a solution would."""
    for span in RANGES.values():
        if span.point_of(shape, nu) is not None:
            factors = kt_table(span.name).factors(shape, nu)
            if all(factor.error <= TOLERANCE_3D * factor.value for factor in factors.values()):
                return factors
    return None


@cache
def kt_table(name: str) -> "KtTable":
    """The table of this name, read from its file."""
    lines = (files(__name__) / f"{name}.csv").read_text("utf-8").splitlines()
    return KtTable(RANGES[name], list(csv.DictReader(lines)))


class KtTable:
    """Solved shapes of one range, and the splines through the logarithms of their peaks."""

    def __init__(self, span: TableRange, rows: list[dict[str, str]]) -> None:
        self.span, zones = span, len({row["zone"] for row in rows})
        lengths = [field.name for field in fields(span.shape_type)][1:]
        self.shapes = [
            (span.shape_type(1.0, *(float(row[name]) for name in lengths)), float(row["nu"]))
            for row in rows[::zones]
        ]
        """Each solved shape, with its Poisson's ratio."""
        numbers = [
            [row[f"{each}_{name}"] for row in rows for each in LOADINGS] for name in _NUMBERS
        ]
        # Each of these is by (shape, zone, loading).
        kt, error, von_mises, *position = np.array(numbers, float).reshape(
            len(_NUMBERS), len(self.shapes), zones, len(LOADINGS)
        )
        self._solver_errors, self._positions = error / kt, np.stack(position, axis=-1)
        points = span.weights * np.array([span.point_of(*each) for each in self.shapes])
        self._spline = ScatteredSpline(
            points, np.log(np.stack([kt, von_mises], axis=1)), span.smoothing
        )
        self._zone_misses = np.abs(self._spline.misses[:, 0])
        without = kt * np.exp(-self._spline.misses[:, 0])
        self.misses: Floats = np.abs(without.max(axis=1) / kt.max(axis=1) - 1)
        """As (shape, loading), the share by which the table would miss Kt without that shape."""

    def factors(self, shape: Shape, nu: float) -> dict[Loading, ComputedKt]:
        """The factors of a shape in the table's range: under each load, the greatest peak.

        The error is the solver's, plus the most by which the table misses any of the nearest shapes
        when that one is taken out. The peak's position is the nearest shape's, in proportion.
        """
        point = self.span.point_of(shape, nu)
        assert point is not None
        point = self.span.weights * point
        kt, von_mises = np.exp(self._spline(point))
        near = self._spline.nearest(point, _NEIGHBOURS)
        shares = self._solver_errors[near].mean(axis=0) + self._zone_misses[near].max(axis=0)
        errors = (kt * (1 + shares)).max(axis=0) - kt.max(axis=0)
        stretch = np.divide(self.span.corner(shape), self.span.corner(self.shapes[near[0]][0]))
        return {
            loading: ComputedKt(
                float(kt[zone, i]),
                float(errors[i]),
                float(von_mises[:, i].max()),
                tuple((stretch * self._positions[near[0], zone, i]).tolist()),
            )
            for i, (loading, zone) in enumerate(zip(LOADINGS, kt.argmax(axis=0), strict=True))
        }
