"""Solids of revolution for the parts around the shaft: rings, which may have teeth, and pins."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from shaftcheck._typing import Floats, Indices

_AROUND = 48
_TOOTH = np.array([(0.0, 0.0), (0.3, 0.0), (0.42, 0.6), (0.55, 1), (0.75, 1), (0.88, 0.6)])
"""A tooth and the gap before it: shares of the pitch, and of the tooth's height."""


class Facets(NamedTuple):
    """Points, and the triangles or the lines between them."""

    points: Floats
    cells: Indices


def joined(*pieces: Facets) -> Facets:
    """Several sets of triangles, or of lines, as one."""
    starts = np.cumsum([0, *(len(piece.points) for piece in pieces[:-1])])
    cells = [piece.cells + start for piece, start in zip(pieces, starts, strict=True)]
    return Facets(np.vstack([piece.points for piece in pieces]), np.vstack(cells))


def sheet(grid: Floats) -> Facets:
    """The triangles of a grid of points."""
    number = np.arange(grid.size // 3).reshape(grid.shape[:2])
    a, b, c, d = number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1]
    return Facets(grid.reshape(-1, 3), np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3))


def path(points: Floats) -> Facets:
    """The lines through a row of points."""
    starts = np.arange(len(points) - 1)
    return Facets(points, np.column_stack([starts, starts + 1]))


def around_axis(x: ArrayLike, radius: ArrayLike, angle: ArrayLike) -> Floats:
    """Points (..., 3) at these positions, radii and angles from +y toward +z."""
    y, z = np.multiply(radius, np.cos(angle)), np.multiply(radius, np.sin(angle))
    return np.stack(np.broadcast_arrays(np.asarray(x, dtype=float), y, z), axis=-1)


def pin(start: Floats, direction: Floats, profile: ArrayLike, sides: int = 12) -> Facets:
    """A solid about any axis, from rows of (distance from `start`, radius)."""
    along = direction / np.linalg.norm(direction)
    across = np.cross(along, np.eye(3)[abs(along).argmin()])
    across /= np.linalg.norm(across)
    distance, radius = np.asarray(profile, dtype=float).T[..., None]
    local = around_axis(distance, radius, np.linspace(0, 2 * np.pi, sides + 1))
    return sheet(start + local @ np.array([along, across, np.cross(along, across)]))


@dataclass(frozen=True, eq=False)
class Annulus:
    """A ring on the shaft's axis: a bore, two faces, and a rim that may have teeth."""

    rim: Floats
    """Rows of (x, radius) from left to right; with teeth, of their roots."""
    bore: float
    teeth: int = 0
    tooth: Floats | None = None
    """For each row of `rim`, the step in (x, radius) from the root to the tip."""
    twist: Floats | None = None
    """For each row of `rim`, the angle by which a helix has turned the teeth."""

    def surface(self, facing: float, slot: float) -> Facets:
        """The ring, less a slot from its bore toward the angle `facing`, of half-width `slot`."""
        rim, root, bore = self._grids(facing, slot)
        left, right = (np.stack([bore[k], root[k], rim[k]]) for k in (0, -1))
        cuts = np.stack([rim[:, 0], bore[:, 0]]), np.stack([bore[:, -1], rim[:, -1]])
        return joined(*map(sheet, (left, rim, right[::-1], bore[::-1], *cuts)))

    def outline(self, facing: float, slot: float) -> Facets:
        """The edges of both faces, and the two arcs that bridge the slot."""
        rim, _, bore = self._grids(facing, slot)
        cuts = (np.vstack([bore[0, k], rim[:, k], bore[-1, k]]) for k in (0, -1))
        tips = self.rim if self.tooth is None else self.rim + self.tooth / 2
        gap = self._half_gap(slot)
        bridge = facing + np.linspace(-gap, gap, 17) + self._turned[[0, -1]]
        x, radius = tips[[0, -1]].T[..., None]
        arcs = around_axis(x, radius, bridge)
        return joined(*map(path, (*rim[[0, -1]], *cuts, *arcs)))

    @property
    def _turned(self) -> Floats:
        return np.zeros((len(self.rim), 1)) if self.twist is None else self.twist[:, None]

    def _half_gap(self, slot: float) -> float:
        """Half the angle that a slot takes out of the rim."""
        return float(np.arcsin(min(slot / self.rim[:, 1].min(), 1.0)))

    def _grids(self, facing: float, slot: float) -> tuple[Floats, Floats, Floats]:
        """The points of the rim, of the roots of its teeth and of the bore: (along, around, 3)."""
        gap = self._half_gap(slot)
        start, end = facing + gap, facing + 2 * np.pi - gap
        angles = np.linspace(start, end, _AROUND + 1)
        x, radius = roots = self.rim.T[..., None]
        if self.tooth is not None:
            pitch = 2 * np.pi / self.teeth
            numbers = start // pitch + np.arange(self.teeth + 1)
            corners = pitch * np.add.outer(numbers, _TOOTH[:, 0]).ravel()
            angles = np.r_[start, corners[(start < corners) & (corners < end)], end]
            height = np.interp(angles / pitch, _TOOTH[:, 0], _TOOTH[:, 1], period=1)
            x, radius = roots + self.tooth.T[..., None] * height
        turned = angles + self._turned
        behind = np.interp(angles, (start, end), (np.pi / 2, 3 * np.pi / 2)) + facing
        level = np.maximum.accumulate(roots[0])
        bore = around_axis(level, self.bore, behind)
        return around_axis(x, radius, turned), around_axis(roots[0], roots[1], turned), bore
