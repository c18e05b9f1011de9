"""A beam solution spread over the shaft's real outline, as a field on its meridian."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import SAME_POSITION, Case, Side
from shaftcheck.cases.geometry.outline import outline
from shaftcheck.cases.static_solution import StaticSolution
from shaftcheck.fem.beam.sections import sections_at
from shaftcheck.fem.meridian import Harmonics, MeridianField, plane_section_motion

_ALONG, _ACROSS = 160, 7
"""The counts of points along the shaft, and from its bore to its surface."""


def beam_meridian(
    case: Case, solution: StaticSolution, marks: Floats, elastic: bool
) -> MeridianField:
    """The beam's displacements and nominal stress, without transverse shear or Kt.

    A groove has the stress of its reduced section, a fillet that of the smaller side, and a
    spline that within its roots.
    """
    parts = []
    jumps = np.append(solution.stations, [spline.extent(case) for spline in case.splines])
    for points in _grids(case, marks, np.clip(jumps, 0, case.length)):
        x, radius = points.reshape(-1, 2).T
        moved = solution.displacements(x)
        motions = plane_section_motion(radius, moved.deflection, moved.slope).terms
        motions[0, :, 0], motions[0, :, 2] = moved.stretch, moved.twist * radius
        bare = _unloaded(points)
        nominal = _stress_terms(case, solution, points).reshape(3, -1, 6)
        parts.append(
            MeridianField(
                bare.points, bare.triangles, Harmonics(motions * elastic), Harmonics(nominal)
            )
        )
    return _joined(parts)


def _stress_terms(case: Case, solution: StaticSolution, points: Floats) -> Floats:
    """The nominal stress on one grid, as (term, along, across, component)."""
    x, radius = points[:, 0, 0], points[..., 1]
    plain = sections_at(case, x, within=x.mean())
    net = replace(plain, diameter=np.minimum(plain.diameter, 2 * radius[:, -1]))
    fibre = radius * (net.diameter / 2 / radius[:, -1])[:, None]
    for spline in (each for each in case.splines if abs(x.mean() - each.at) < each.length / 2):
        net = replace(net, diameter=np.minimum(net.diameter, spline.root_diameter))
        fibre = np.minimum(fibre, spline.root_diameter / 2)

    read = x.copy()
    # A groove's flanks take the loads at its root, as its strength check does.
    for notch in (each for each in case.notches if each.axisymmetric):
        start, end = notch.extent(case)
        flank = (start < x) & (x < end) & (net.diameter < plain.diameter * (1 - 1e-9))
        read[flank] = np.clip(x[flank], *notch.peak_zone(case))
    left, right = solution.loads(read, "left"), solution.loads(read, "right")
    axial, torque, moment = (
        np.where(read > x.mean(), getattr(left, name), getattr(right, name))
        for name in ("axial", "torque", "moment")
    )
    terms = np.zeros((3, *radius.shape, 6))
    terms[0, ..., 0] = (axial / net.area)[:, None]
    terms[0, ..., 4] = (torque / net.polar_moment)[:, None] * fibre
    terms[1:, ..., 0] = -(moment / net.second_moment)[..., None] * fibre
    return terms


def _grids(case: Case, marks: Floats, jumps: Floats) -> list[Floats]:
    """Grids of (x, radius), shaped (along, across, 2), between the stations and steps."""
    profile, reach = outline(case, np.radians(10)), SAME_POSITION * case.length
    outer = profile.outer[:, 0]
    walls = outer[1:][np.diff(outer) <= reach]
    ends = _distinct(np.array(case.edges), np.append(jumps, walls), reach)
    middles = [notch.at for notch in case.notches if notch.axisymmetric]
    even = np.linspace(0, case.length, _ALONG)
    every = _distinct(_distinct(ends, np.r_[middles, marks], reach), np.r_[outer, even], reach)
    grids = []
    for start, end in pairwise(ends):
        x = every[(start <= every) & (every <= end)]
        inner, surface = (
            np.append(_radius(line, x[:-1], "right", reach), _radius(line, x[-1:], "left", reach))
            for line in (profile.inner, profile.outer)
        )
        radius = np.linspace(inner, surface, _ACROSS, axis=1)
        grids.append(np.stack(np.broadcast_arrays(x[:, None], radius), axis=-1))
    return grids


def _distinct(kept: Floats, more: Floats, reach: float) -> Floats:
    """All positions of `kept`, and those of `more` that are not within reach of another."""
    more = np.unique(more)
    more = more[np.diff(more, prepend=-np.inf) > reach]
    return np.union1d(kept, more[(abs(more[:, None] - kept) > reach).all(1)])


def _radius(line: Floats, x: Floats, side: Side, reach: float) -> Floats:
    """The radius of a surface just to one side of each x."""
    nudged = x + (reach if side == "right" else -reach)
    after = np.clip(np.searchsorted(line[:, 0], nudged), 1, len(line) - 1)
    (x0, r0), (x1, r1) = line[after - 1].T, line[after].T
    return np.asarray(r0 + (r1 - r0) * np.clip((x - x0) / np.maximum(x1 - x0, reach), 0, 1))


def _unloaded(grid: Floats) -> MeridianField:
    """A grid as triangles, with a field of zero."""
    number = np.arange(grid.size // 2).reshape(grid.shape[:2])
    a, b, c, d = number[:-1, :-1], number[1:, :-1], number[1:, 1:], number[:-1, 1:]
    triangles = np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)
    count = number.size
    return MeridianField(
        grid.reshape(-1, 2),
        triangles,
        Harmonics(np.zeros((3, count, 3))),
        Harmonics(np.zeros((3, count, 6))),
    )


def _joined(parts: list[MeridianField]) -> MeridianField:
    """Several lengths of shaft as one field."""
    starts = np.cumsum([0, *(len(part.points) for part in parts[:-1])])
    return MeridianField(
        np.vstack([part.points for part in parts]),
        np.vstack([part.triangles + start for part, start in zip(parts, starts, strict=True)]),
        Harmonics(np.concatenate([part.displacements.terms for part in parts], axis=1)),
        Harmonics(np.concatenate([part.stresses.terms for part in parts], axis=1)),
    )
