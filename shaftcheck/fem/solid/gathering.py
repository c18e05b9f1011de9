"""Sums of the cells' values at the nodes or DOFs that they share."""

import numpy as np

from shaftcheck._typing import Floats, Indices


def sum_at(places: Indices, rows: Floats, count: int) -> Floats:
    """A table of `count` rows, each the sum of the `rows` that have its place."""
    sums = np.empty((rows.shape[1], count))
    for total, column in zip(sums, rows.T, strict=True):
        total[:] = np.bincount(places, column, count)
    return sums.T
