"""A shaft's fields on its meridian, the half-plane through its axis. This loads no solver.

Around a body of revolution each field is a + b cos θ + c sin θ, with θ from +y toward +z. That
holds for the solid model and for the beam alike, so one form serves both.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Self

import numpy as np

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.fem.solid.stresses import principal, von_mises

FieldName = Literal["von_mises", "principal", "deflection"]
StressMeasure = Callable[[Floats], Floats]
"""Turns the six components of a stress into one number."""

STRESSES: dict[FieldName, StressMeasure] = {"von_mises": von_mises, "principal": principal}

_CANDIDATES = 4000
"""The most points that are searched finely for a peak."""


@dataclass(frozen=True, eq=False)
class Harmonics:
    """A field a + b cos θ + c sin θ. `terms` holds a, b and c as (term, point, component)."""

    terms: Floats

    def __getitem__(self, points: Indices | Flags) -> Self:
        return type(self)(self.terms[:, points])

    def at(self, angle: float | Floats) -> Floats:
        """The components at one angle, or at an array of angles that broadcasts over the points."""
        a, b, c = self.terms
        theta = np.asarray(angle)[..., None]
        return np.asarray(a + np.cos(theta) * b + np.sin(theta) * c)


@dataclass(frozen=True)
class FieldPeak:
    """The greatest value of a field, and where it is."""

    value: float
    x: float
    radius: float
    angle: float
    """From +y toward +z."""


@dataclass(frozen=True, eq=False)
class MeridianField:
    """Displacements and stresses at the points of a triangulated meridian."""

    points: Floats
    """Rows of (x, radius)."""
    triangles: Indices
    displacements: Harmonics
    """The components u_x, u_r and u_θ."""
    stresses: Harmonics
    """The components xx, rr, θθ, rθ, θx and xr."""

    @property
    def deflection(self) -> Floats:
        """Rows of (y, z): how far the ring through each point moves as a whole."""
        _, cosine, sine = self.displacements.terms
        return np.column_stack([(cosine[:, 1] - sine[:, 2]) / 2, (sine[:, 1] + cosine[:, 2]) / 2])

    def values(self, field: FieldName, nodes: Indices, angles: Floats) -> Floats:
        """A field's value at each of these points, each at its own angle."""
        if field == "deflection":
            return np.asarray(np.hypot(*self.deflection.T)[nodes])
        return STRESSES[field](self.stresses[nodes].at(angles))

    def at(self, points: Floats) -> "MeridianField":
        """The field at other rows of (x, radius), with no triangles between them.

        A point outside the metal takes the value of the nearest surface at its x.
        """
        nodes, weights = _interpolation(self.points, self.triangles, points)
        displacements, stresses = (
            Harmonics(np.einsum("tpnc,pn->tpc", each.terms[:, nodes], weights))
            for each in (self.displacements, self.stresses)
        )
        return MeridianField(points, np.empty((0, 3), int), displacements, stresses)

    def through(self, points: Floats) -> tuple["MeridianField", Indices, Floats]:
        """The field on the rings through points (x, y, z), and each point's ring and angle."""
        x, y, z = points.T
        radius = np.hypot(y, z)
        rank = np.unique(x, return_inverse=True)[1] + np.round(radius / (2 * radius.max()), 9)
        _, first, rings = np.unique(rank, return_index=True, return_inverse=True)
        return self.at(np.column_stack([x, radius])[first]), rings, np.arctan2(z, y)

    def peak(self, field: FieldName, among: Flags | None = None) -> FieldPeak:
        """A field's greatest value, over all points or among the flagged ones."""
        among = np.full(len(self.points), True) if among is None else among
        points = self.points[among]
        if field != "deflection":
            return peak_stress(STRESSES[field], points, self.stresses[among])
        sizes = np.hypot(*self.deflection[among].T)
        tied = points[sizes >= sizes.max() * (1 - 1e-12)]
        x, radius = tied[tied[:, 1].argmax()]
        return FieldPeak(float(sizes.max()), float(x), float(radius), 0.0)


def _interpolation(points: Floats, triangles: Indices, sought: Floats) -> tuple[Indices, Floats]:
    """Four nodes and their weights for each sought point, linear within each triangle.

    The radial line through a point crosses the triangles' edges. The point lies between two of
    those crossings, and each of them between two nodes.
    """
    x, radius = points.T
    last = np.nextafter(x.max(), -np.inf)
    lines, line = np.unique(np.clip(sought[:, 0], x.min(), last), return_inverse=True)
    edges = triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    first, end = np.sort(np.searchsorted(lines, x)[edges], axis=1).T
    counts = end - first
    a, b = np.repeat(edges, counts, axis=0).T
    crossed = np.repeat(first + counts - np.cumsum(counts), counts) + np.arange(len(a))
    share = (lines[crossed] - x[a]) / (x[b] - x[a])
    span = 2 * max(radius.max(), sought[:, 1].max())
    ranks = crossed + (radius[a] + share * (radius[b] - radius[a])) / span
    order, rank = np.argsort(ranks), line + sought[:, 1] / span
    lowest, beyond = (np.searchsorted(crossed[order], line, side) for side in ("left", "right"))
    above = np.searchsorted(ranks[order], rank)
    low, high = (order[np.clip(each, lowest, beyond - 1)] for each in (above - 1, above))
    gap = ranks[high] - ranks[low]
    up = np.divide(rank - ranks[low], gap, out=np.zeros_like(gap), where=gap > 0)
    weights = (1 - up) * (1 - share[low]), (1 - up) * share[low], up * (1 - share[high])
    nodes = np.column_stack([a[low], b[low], a[high], b[high]])
    return nodes, np.column_stack([*weights, up * share[high]])


def peak_stress(measure: StressMeasure, points: Floats, stresses: Harmonics) -> FieldPeak:
    """A stress measure's peak over these points and all angles, to a tenth of a degree."""
    # No measure exceeds √1.5 times the tensor's norm, which rules most points out cheaply.
    a, b, c = stresses.terms**2 @ [1, 1, 1, 2, 2, 2]
    bounds, angles = np.sqrt(1.5) * (np.sqrt(a) + np.sqrt(b + c)), np.radians(np.arange(0, 360, 30))
    reached = measure(stresses[bounds.argmax(keepdims=True)].at(angles[:, None])).max()
    possible, coarse = bounds >= 0.95 * reached, np.zeros(len(points))
    coarse[possible] = measure(stresses[possible].at(angles[:, None])).max(axis=0)
    if not coarse.any():
        return FieldPeak(0.0, float(points[0, 0]), float(points[0, 1]), 0.0)
    candidates = np.flatnonzero(coarse >= 0.95 * coarse.max())
    angle = 0.0
    for step, reach in ((5.0, 180.0), (0.1, 5.0)):
        angles = angle + np.radians(np.arange(-reach, reach, step))
        candidates = candidates[np.argsort(-coarse[candidates])[:_CANDIDATES]]
        values = measure(stresses[candidates].at(angles[:, None]))
        best, node = np.unravel_index(values.argmax(), values.shape)
        angle, (x, radius) = float(angles[best]), points[candidates[node]]
        candidates = candidates[values.max(axis=0) >= 0.998 * values.max()]
    return FieldPeak(float(values.max()), float(x), float(radius), angle % (2 * np.pi))


def to_cartesian(vectors: Floats, angles: float | Floats) -> Floats:
    """Rows of (axial, radial, circumferential) components at these angles, as (x, y, z)."""
    axial, radial, around = vectors.T
    c, s = np.cos(angles), np.sin(angles)
    return np.column_stack([axial, c * radial - s * around, s * radial + c * around])


def plane_section_motion(radius: Floats, deflection: Floats, slope: Floats) -> Harmonics:
    """The motion of plane cross-sections, from the xy and xz rows of deflection and slope."""
    (v, w), (dv, dw), none = deflection, slope, np.zeros_like(radius)
    terms = [(none, none, none), (-radius * dv, v, w), (-radius * dw, w, -v)]
    return Harmonics(np.array(terms).swapaxes(1, 2))
