"""Circles through points of a plane. A point is the complex number x + iy."""

from math import tau

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]


def fitted_circle(points: Points) -> tuple[complex, float]:
    """The centre and the radius of the circle that fits some points best, by least squares."""
    mean = points.mean()
    size = np.abs(points - mean).max()
    arms = (points - mean) / size
    terms = np.column_stack([2 * arms.real, 2 * arms.imag, np.ones(len(arms))])
    x, y, _ = np.linalg.lstsq(terms, np.abs(arms) ** 2)[0]
    centre = complex(mean + size * complex(x, y))
    return centre, float(np.abs(points - centre).mean())


def widest_opening(points: Points) -> float:
    """The widest angle about the origin that holds none of the points."""
    angles = np.sort(np.angle(points))
    return float(np.diff(angles, append=angles[0] + tau).max())
