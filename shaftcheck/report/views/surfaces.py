"""A meridian revolved about the axis into a cut-open surface, with all the points of its mesh."""

from dataclasses import dataclass, field

import numpy as np

from shaftcheck._typing import Floats, Indices
from shaftcheck.fem.meridian import MeridianField, to_cartesian

_STEP = np.radians(5)


@dataclass(frozen=True, eq=False)
class Surface:
    """Triangles whose vertices are points of a meridian, each revolved to an angle."""

    nodes: Indices
    angles: Floats
    triangles: Indices
    cut_edges: Indices = field(default_factory=lambda: np.empty((0, 2), int))
    """The edges at which the faces of a cutaway meet the round surface."""

    def points(self, meridian: Floats) -> Floats:
        """The vertices as (x, y, z), from the meridian's rows of (x, radius)."""
        return to_cartesian(np.pad(meridian[self.nodes], ((0, 0), (0, 1))), self.angles)


def surface_of(
    meridian: MeridianField, start: float, turn: float, span: tuple[float, float]
) -> Surface:
    """The surface from the angle `start` through `turn`, along the length `span`."""
    points, triangles = meridian.points, _anticlockwise(meridian)
    x = points[triangles, 0]
    triangles = triangles[(x.max(1) > span[0]) & (x.min(1) < span[1])]
    edges = _boundary(points, triangles)
    parts = [_revolved(edges, start, turn)]
    nodes, faces = np.unique(triangles, return_inverse=True)
    faces, rims = faces.reshape(-1, 3), np.searchsorted(nodes, edges)
    parts.append(Surface(nodes, np.full(len(nodes), start), faces[:, ::-1]))
    parts.append(Surface(nodes, np.full(len(nodes), start + turn), faces))
    starts = np.cumsum([0, *(len(part.nodes) for part in parts[:-1])])
    return Surface(
        np.concatenate([part.nodes for part in parts]),
        np.concatenate([part.angles for part in parts]),
        np.vstack([part.triangles + first for part, first in zip(parts, starts, strict=True)]),
        np.vstack([rims + first for first in starts[1:]]),
    )


def _revolved(edges: Indices, start: float, turn: float) -> Surface:
    """The surface swept by edges that run anticlockwise around a region of the meridian."""
    angles = start + np.linspace(0, turn, round(turn / _STEP) + 1)
    nodes, ends = np.unique(edges, return_inverse=True)
    here = np.arange(len(angles) - 1)[:, None, None] * len(nodes) + ends.reshape(-1, 2)
    (a, b), (d, c) = np.moveaxis(here, -1, 0), np.moveaxis(here + len(nodes), -1, 0)
    triangles = np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)
    return Surface(np.tile(nodes, len(angles)), np.repeat(angles, len(nodes)), triangles)


def _anticlockwise(meridian: MeridianField) -> Indices:
    """The meridian's triangles, all ordered in the sense from x toward the radius."""
    a, b, c = np.moveaxis(meridian.points[meridian.triangles], 1, 0)
    (ux, ur), (vx, vr) = (b - a).T, (c - a).T
    return np.where((ux * vr > ur * vx)[:, None], meridian.triangles, meridian.triangles[:, ::-1])


def _boundary(points: Floats, triangles: Indices) -> Indices:
    """The edges that no second triangle shares, those on the axis left out."""
    rounded = np.round(points / points[:, 1].max(), 9)
    _, places = np.unique(rounded @ (1, 1j), return_inverse=True)
    edges = triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    keys = np.sort(places[edges], axis=1) @ (len(points), 1)
    _, first, counts = np.unique(keys, return_index=True, return_counts=True)
    lone = edges[first[counts == 1]]
    return np.asarray(lone[rounded[lone, 1].any(axis=1)])
