"""Fields that are one polynomial on each element, given by their values at Chebyshev points."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import ArrayLike

from shaftcheck._lapack import lapack
from shaftcheck._typing import Floats
from shaftcheck.cases.case import Side

_TIE = 1e-12
"""Peaks that differ by less than this share are equal, and the leftmost counts."""
_ENDS = np.array([-1.0, 1.0])


@cache
def _reference(points: int) -> tuple[Floats, Floats, Floats]:
    """The points on [-1, 1], and the matrices from values there to coefficients and integrals."""
    xi = chebyshev.chebpts2(points)
    to_coefficients = np.linalg.inv(chebyshev.chebvander(xi, points - 1)).T.astype(float)
    integrals = chebyshev.chebint(to_coefficients, lbnd=-1, axis=1)
    to_integral = (integrals @ chebyshev.chebvander(xi, points).T).astype(float)
    to_integral[:, 0] = 0
    return xi, to_coefficients, to_integral


@dataclass(frozen=True)
class ChebyshevGrid:
    """Chebyshev points on the elements between ascending nodes.

    Values on the grid have the shape (..., elements, points).
    """

    nodes: Floats
    points: int

    @cached_property
    def half(self) -> Floats:
        """Half of each element's length, as a column."""
        return (self.nodes[1:] - self.nodes[:-1])[:, None] / 2

    @cached_property
    def along(self) -> Floats:
        """Each point's distance from the left node of its element."""
        return (_reference(self.points)[0] + 1) * self.half

    @property
    def x(self) -> Floats:
        return self.nodes[:-1, None] + self.along

    def integral(self, values: Floats) -> Floats:
        """The integral of a field from the left node of each element to each of its points."""
        return values @ _reference(self.points)[2] * self.half

    def field(self, values: Floats) -> "Piecewise":
        """The piecewise polynomial through these values."""
        return Piecewise(self.nodes, values @ _reference(self.points)[1])


@dataclass(frozen=True)
class PeakPosition:
    """Where a field is greatest, and on which side of a jump."""

    at: float
    side: Side


@dataclass(frozen=True)
class Piecewise:
    """A piecewise polynomial field with one or more components, which may jump at the nodes."""

    nodes: Floats
    coefficients: Floats
    """Chebyshev coefficients, of the shape (..., elements, degree + 1)."""

    @staticmethod
    def joined(*fields: "Piecewise") -> "Piecewise":
        """One field with the components of several on the same elements, to be read together."""
        series = [each.coefficients.reshape(-1, *each.coefficients.shape[-2:]) for each in fields]
        return Piecewise(fields[0].nodes, np.concatenate(series))

    def __getitem__(self, component: int) -> "Piecewise":
        return Piecewise(self.nodes, self.coefficients[component])

    def __call__(self, x: ArrayLike, side: Side = "right") -> Floats:
        x = np.array(x, dtype=float, ndmin=1)
        element = self.nodes[1:-1].searchsorted(x, side)
        left, right = self.nodes[element], self.nodes[element + 1]
        xi = np.minimum(np.maximum(2 * (x - left) / (right - left) - 1, -1), 1)
        basis = _terms(xi, self.coefficients.shape[-1])
        values: Floats = (self.coefficients.take(element, axis=-2) * basis).sum(axis=-1)
        return values

    def peak(self) -> PeakPosition:
        """Where the resultant of the components is greatest: at a node or a stationary point."""
        series = self.coefficients.reshape(-1, *self.coefficients.shape[-2:])
        ends = _resultant(series @ _terms(_ENDS, series.shape[-1]).T).ravel()
        best = ends.max()
        element, end = divmod(int((ends >= best * (1 - _TIE)).argmax()), 2)
        peak = PeakPosition(float(self.nodes[element + end]), "left" if end else "right")
        # The first two terms are a straight line, whose resultant is greatest at one end.
        line = _resultant(series[..., :2] @ _terms(_ENDS, 2).T).max(axis=1)
        ceiling = line + _resultant(np.abs(series[..., 2:]).sum(-1))
        for index in (ceiling > best * (1 + _TIE)).nonzero()[0].tolist():
            if ceiling[index] > best * (1 + _TIE):
                xi, height = _highest_stationary_point(series[:, index] / ceiling[index])
                if height * ceiling[index] > best * (1 + _TIE):
                    best = height * ceiling[index]
                    left, right = self.nodes[index : index + 2]
                    peak = PeakPosition(float(left + (right - left) * (xi + 1) / 2), "right")
        return peak


def _terms(xi: Floats, count: int) -> Floats:
    """The first Chebyshev polynomials at these points of [-1, 1], along a new last axis."""
    return np.cos(np.arccos(xi)[..., None] * np.arange(count))


def _resultant(components: Floats) -> Floats:
    return np.asarray(np.sqrt((components * components).sum(axis=0)))


def _highest_stationary_point(series: Floats) -> tuple[float, float]:
    """The position in [-1, 1] and the height of a resultant's highest stationary point."""
    to_values, to_gradient = _squaring(series.shape[-1])
    gradient = ((series @ to_values) ** 2).sum(axis=0) @ to_gradient
    degree = max((np.abs(gradient) > 1e-12).nonzero()[0].tolist(), default=0)
    roots = _real_parts_of_roots(gradient[: degree + 1]) if degree else []
    inside = np.array([*(root for root in roots if abs(root) < 1), 0.0])
    heights = _resultant(series @ _terms(inside, series.shape[-1]).T)
    best = heights.argmax()
    return float(inside[best]), float(heights[best])


@cache
def _squaring(terms: int) -> tuple[Floats, Floats]:
    """The matrices from a series to enough values to fix its square, and on to its gradient."""
    xi, to_coefficients, _ = _reference(2 * terms - 1)
    return _terms(xi, terms).T, chebyshev.chebder(to_coefficients, axis=1).astype(float)


def _real_parts_of_roots(series: Floats) -> list[float]:
    """The real parts of a Chebyshev series's roots: the eigenvalues of its colleague matrix."""
    if len(series) == 2:
        return [float(-series[0] / series[1])]
    degree = len(series) - 1
    colleague = (np.eye(degree, k=1) + np.eye(degree, k=-1)) / 2
    colleague[0, 1] = 1.0
    colleague[-1] -= series[:-1] / (2 * series[-1])
    balanced = colleague.T[::-1, ::-1]  # this order keeps more digits
    real_parts: list[float] = lapack.dgeev(balanced, compute_vl=0, compute_vr=0)[0].tolist()
    return real_parts
