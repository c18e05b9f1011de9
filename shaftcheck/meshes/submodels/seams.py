"""The seam between a centrepiece and a flank: a surface of revolution, clear of both notches.

Its line starts on the plain surface beyond the keyseat or hole, and leans away under whatever is
close, so that the centrepiece keeps room for its cells even where the notch ends at a fillet's toe.
"""

from dataclasses import dataclass
from math import ceil, log, sqrt

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.geometry.curves import Curve, lines
from shaftcheck.cases.model.notches import KeyseatShape
from shaftcheck.meshes.mesh import MeshError
from shaftcheck.meshes.submodels.surroundings import Flank, Surroundings

SENSES = {"left": -1.0, "right": 1.0}
"""The sign of x on each side of the notch."""

_SHARE = 0.55
"""The seam passes a detail at this share of the way to it from the notch."""
_LEAN = 0.7
"""The most that the seam runs along the shaft, for each step toward the axis."""
_UNDER = 0.2
"""A change of the bore within this share of the margin counts as lying under the notch."""


@dataclass(frozen=True, eq=False)
class Seam:
    """A seam, drawn toward +x as its flank is. Each line, between two angles, is two faces."""

    corners: Floats
    """Rows of (x, radius), from the outer surface to the bore or the axis."""
    angles: Floats
    """From +y toward +z, in geometric progression."""

    @property
    def lines(self) -> list[Curve]:
        return lines(*((float(x), float(r)) for x, r in self.corners), name="seam")

    def distance(self, x: float, r: Floats) -> float:
        """The least distance of the seam from the points at this x and these radii."""
        along = np.linspace(self.corners[:-1], self.corners[1:], 20).reshape(-1, 2)
        return float(np.hypot(along[:, :1] - x, along[:, 1:] - r).min())


def graded_steps(length: float, first: float, last: float) -> Floats:
    """Stations from 0 to a length, whose steps grow geometrically from `first` to about `last`."""
    first = min(first, last)
    mean = (last - first) / log(last / first) if last > 1.001 * first else first
    count = max(ceil(length / mean - 0.2), 1)
    steps = np.geomspace(first, last, count)
    return np.asarray(np.append(0.0, steps.cumsum()) * length / steps.sum())


def seam(around: Surroundings, flank: Flank, margin: float, fineness: float) -> Seam:
    """The seam of this flank, at most `margin` beyond the end of the notch."""
    end = around.notch_end
    details = _details(flank, end, margin)

    def furthest(r: Floats) -> Floats:
        clear = _SHARE * (details[:, 0] - end) + _LEAN * np.abs(r[:, None] - details[:, 1])
        return np.asarray(end + np.minimum(clear.min(axis=1), margin))

    top = min(
        end + _SHARE * (flank.land - end), float(furthest(flank.radii(np.array([end]))[0])[0])
    )
    R, b = float(flank.radii(top)[0]), float(flank.radii(end + _UNDER * margin)[1])
    depth = around.shape.depth if isinstance(around.shape, KeyseatShape) else R
    radii = [R]
    while radii[-1] > b:
        r = radii[-1]
        x = min(float(furthest(np.array([r]))[0]), top + _LEAN * (R - r))
        from_notch = np.hypot(x - end, max(R - depth - r, 0.0))
        from_detail = np.hypot(*(details - (x, r)).T).min()
        step = min(0.05 + 0.9 * from_notch, 0.03 + 1.2 * from_detail, 0.22, 0.55 * r if b else 1)
        radii.append(r - step / fineness)
    if len(radii) > 2 and radii[-2] - b < 0.3 * (radii[-2] - radii[-1]):
        radii.pop()
    shares = (R - np.array(radii)) / (R - radii[-1])
    r = R - shares * (R - b)
    x = np.minimum(furthest(r), top + _LEAN * (R - r))
    for k in range(len(r) - 1):  # a straight line may cut the corner that a detail makes
        limits = furthest(np.linspace(r[k], r[k + 1], 12))
        if (np.linspace(x[k], x[k + 1], 12) - end > 1.15 * (limits - end)).any():
            x[k : k + 2] = np.minimum(x[k : k + 2], limits.min())
    r[0], r[-1] = flank.radii(x[0])[0], flank.radii(x[-1])[1]
    corners = np.column_stack([x, r])
    _check_inside(flank, corners)

    # Beside the notch's round end, the strip of surface widens as the square of the distance.
    first = max(0.9 * sqrt(around.tool_radius * (x[0] - end)), 1.2 * (x[0] - end)) / R
    last = min(0.75, 1.1 * sqrt((R - b) / R))
    angles = graded_steps(around.sector, min(first, 0.35) / fineness, last / fineness)
    return Seam(corners, angles)


def _check_inside(flank: Flank, corners: Floats) -> None:
    """Raise `MeshError` unless a seam runs inward through metal. gmsh would hang on a crossing."""
    x, r = np.linspace(corners[:-1], corners[1:], 42)[1:-1].reshape(-1, 2).T
    outer, inner = flank.radii(x)
    if (np.diff(corners[:, 1]) >= 0).any() or ((r <= inner) | (outer <= r)).any():
        raise MeshError("the details beside it leave no room for its mesh", "Move them apart.")


def _details(flank: Flank, end: float, margin: float) -> Floats:
    """Points of the outline that must lie in the flank, as rows of (x, radius).

    A change of the bore that is under the notch, or nearly so, lies in the centrepiece.
    """
    curves = [curve for curve in flank.outer if curve.start[0] >= flank.land - 1e-7]
    curves += [curve for curve in flank.inner if curve.start[0] > end + _UNDER * margin]
    curves.append(Curve(flank.outer[-1].end, flank.inner[-1].end))
    return np.array([curve.along(share) for curve in curves for share in np.linspace(0, 1, 33)])
