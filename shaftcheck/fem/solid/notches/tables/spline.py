"""A quintic spline through scattered points of any dimension, with its leave-one-out errors."""

import numpy as np

from shaftcheck._typing import Floats, Indices


class ScatteredSpline:
    """A quadratic, plus a multiple of the fifth power of the distance from each point.

    Each value may be an array. `smoothing` lets the spline pass near the values and not through
    them, so that it does not follow their noise.
    """

    def __init__(self, points: Floats, values: Floats, smoothing: float = 0.0) -> None:
        self._points = points
        count, terms = len(points), self._terms(points)
        matrix = np.zeros((terms.shape[1],) * 2)
        matrix[:count], matrix[:, :count] = terms, terms.T
        matrix[:count, :count] += smoothing * np.eye(count)
        inverse = np.linalg.inv(matrix)[:, :count]
        self._weights = np.tensordot(inverse, values, 1)
        self.misses: Floats = (self._weights[:count].T / inverse.diagonal()).T
        """How far each value is from the spline through all the others, by Rippa's formula."""

    def __call__(self, point: Floats) -> Floats:
        """The value at a point."""
        return np.tensordot(self._terms(point[None])[0], self._weights, 1)

    def nearest(self, point: Floats, count: int) -> Indices:
        """The indices of this many points, the nearest first."""
        return np.argsort(np.linalg.norm(self._points - point, axis=1))[:count]

    def _terms(self, points: Floats) -> Floats:
        distances = np.linalg.norm(points[:, None] - self._points, axis=2)
        linear = np.column_stack([np.ones(len(points)), points])
        first, second = np.triu_indices(linear.shape[1])
        return np.hstack([-(distances**5), linear[:, first] * linear[:, second]])
