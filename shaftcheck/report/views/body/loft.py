"""The shaft's surface, lofted through its cross-sections a quarter at a time.

A quarter of any cross-section is one polygon with the same corners, which run together where a
feature is absent. Joining each row of corners to the next therefore gives a closed surface, with
no Boolean operation:

      y
      |  .__  skin          The edge at z = 0 is inside the metal, but where a cross hole moves it
      |__|   `.             aside it is the hole's wall. In a cutaway it is a cut face, as is the
      | pocket  \\           edge at y = 0.
      |._        |
      |  ` bore  |
      +---+------+-- z
"""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import product
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from shaftcheck._typing import Flags, Floats, Indices
from shaftcheck.cases.case import Case
from shaftcheck.report.views.body.recesses import Pocket, Teeth, hole_half_widths, rim_rows
from shaftcheck.report.views.body.rows import LeaningOutline, refined_spans, row_positions

Quarter = Literal[-1, 1]
"""The quarter that a cutaway takes: the one before the notches' angle, or the one after it."""

FACET = np.radians(6)
"""The angle between the points around the plain shaft."""

_AROUND = np.radians(np.arange(0, 91, 6))
_FINELY_AROUND = np.radians(np.r_[np.arange(0, 42, 2), np.arange(42, 91, 3)])
_OUTWARD = np.array([0, 0.2, 0.4, 0.6, 0.75, 0.87, 0.94, 0.98, 1])
_FINELY_OUTWARD = np.sin(np.linspace(0, np.pi / 2, 25))
"""Shares of the way from the bore to the surface, on a cut face and on a hole's wall."""
_POCKET, _FINE_POCKET = (2, 4, 1), (5, 7, 5)


@dataclass(frozen=True, eq=False)
class Body:
    """The undeformed shaft's surface. Its triangles run anticlockwise, seen from outside."""

    points: Floats
    """Rows of (x, y, z), with the first keyseat and the holes along +y."""
    triangles: Indices
    cut_edges: Indices
    """The edges around the faces of a cutaway."""
    lips: Indices
    """The edges at which keyseats and holes meet the round surface."""


class _Edges(NamedTuple):
    """The edges of a quarter of each cross-section, anticlockwise, as (row, corner, y and z)."""

    middle: Floats
    pocket: Floats
    skin: Floats
    side: Floats
    bore: Floats


def shaft_body(
    case: Case,
    marks: ArrayLike = (),
    jumps: ArrayLike = (),
    cut: Quarter | None = None,
    refined: Collection[str] = (),
) -> Body:
    """The surface of the shaft, with all its notches.

    It has points at the positions `marks`, and just to each side of `jumps`, at which a field may
    jump. It is finer around the notches that `refined` names.
    """
    leaning = LeaningOutline.of(case, fine=bool(refined))
    pockets = [Pocket.of(case, keyseat, leaning.hair) for keyseat in case.keyseats]
    splines = [Teeth.of(case, spline, leaning) for spline in case.splines]
    needed = [
        np.ravel(marks),
        *(p.rows(k.name in refined) for p, k in zip(pockets, case.keyseats, strict=True)),
        *(rim_rows(h.at, 0.0, h.diameter / 2, h.name in refined) for h in case.holes),
        *(teeth.rows for teeth in splines),
    ]
    x = row_positions(case, leaning, np.concatenate(needed), np.ravel(jumps), refined)
    fine = np.zeros(len(x), bool)
    for start, end, _ in refined_spans(case, refined):
        fine |= (start <= x) & (x <= end)
    upper, lower = (
        _quarter(case, leaning, x, fine, own, splines)
        for own in (pockets, [pocket for pocket in pockets if pocket.double])
    )
    return _lofted(x, {1: upper, -1: lower}, cut)


def _quarter(
    case: Case,
    leaning: LeaningOutline,
    x: Floats,
    fine: Flags,
    pockets: list[Pocket],
    splines: list[Teeth],
) -> _Edges:
    """A quarter of the cross-section at each x."""
    inner, outer = leaning.radii(x)
    within = (x > 0) & (x < case.length)
    slot = np.minimum(hole_half_widths(case.holes, x), 0.999 * outer) * within
    counts = _FINE_POCKET if fine.any() else _POCKET
    mouth = np.stack([np.sqrt(outer**2 - slot**2), slot], axis=-1)
    pocket = np.repeat(mouth[:, None], sum(counts), axis=1)
    for each in pockets:
        contour = each.contour(x, outer, counts)
        there = within & (contour[:, -1, 1] > 0) & (contour[:, 0, 0] > inner) & (slot == 0)
        pocket[there] = contour[there]

    plain = _angles(np.where(fine, 1, 0), [_AROUND, _FINELY_AROUND][: 1 + fine.any()])
    toothed = np.zeros(len(x), int)
    for number, teeth in enumerate(splines, 2):
        toothed[within & (teeth.start <= x) & (x <= teeth.end)] = number
    choices = [_AROUND, _FINELY_AROUND if fine.any() else _AROUND]
    choices += [np.union1d(_AROUND, teeth.angles) for teeth in splines]
    angles = _angles(np.maximum(toothed, fine), choices)
    lip = np.arctan2(pocket[:, -1:, 1], pocket[:, -1:, 0])
    angles = np.maximum(angles, lip)
    radius = np.broadcast_to(outer[:, None], angles.shape)
    for teeth in splines:
        radius = teeth.cut(x, angles, radius)
    skin = _polar(radius, angles)
    pocket[toothed > 0] = skin[toothed > 0, :1]

    hollow = np.maximum(inner, slot)[:, None]
    breach = np.arcsin(np.divide(slot[:, None], hollow, out=0 * hollow, where=hollow > 0))
    bore = _polar(hollow, np.maximum(plain, breach))[:, ::-1]
    shares = (_FINELY_OUTWARD if fine.any() else _OUTWARD)[:, None]
    middle = bore[:, -1:] + shares * (pocket[:, :1] - bore[:, -1:])
    side = bore[:, :1] + shares[::-1] * (skin[:, -1:] - bore[:, :1])
    return _Edges(middle, pocket, skin, side, bore)


def _angles(choice: Indices, choices: list[Floats]) -> Floats:
    """The angles of each row, from its choice, with repeats that make all rows equally long."""
    every = np.unique(np.concatenate(choices))
    padded = np.array([each[abs(every[:, None] - each).argmin(axis=1)] for each in choices])
    return np.asarray(padded[choice])


def _polar(radius: Floats, angles: Floats) -> Floats:
    return np.stack([radius * np.cos(angles), radius * np.sin(angles)], axis=-1)


def _lofted(x: Floats, halves: dict[int, _Edges], cut: Quarter | None) -> Body:
    """The four mirrored quarters, or three with their cut faces, welded into one surface."""
    corners, triangles, cut_edges, lips = [], [], [], []
    rows, count = np.arange(len(x)), 0
    for up, aside in product((1, -1), repeat=2):
        edges = halves[up]
        if (up, aside) == (1, cut):
            continue
        holed = edges.middle[:, 0, 1] > 0
        opened = {"middle": cut is not None and up == 1, "side": (up, aside) == (-1, cut)}
        for name, edge in edges._asdict().items():
            number = count + np.arange(edge.size // 2).reshape(edge.shape[:2])
            count += number.size
            corners.append(
                np.dstack([rows[:, None] + 0 * number, edge * (up, aside)]).reshape(-1, 3)
            )
            wall = (holed[:-1] | holed[1:]) & (name == "middle")
            kept = wall | opened.get(name, True)
            a, b, c, d = number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1]
            strips = np.stack([a, b, c, a, c, d], axis=-1)[kept].reshape(-1, 3)
            triangles.append(strips[:, :: up * aside])
            if opened.get(name):
                cut_edges.append(_rims(number, ~wall))
            if name == "skin":
                notched = edge[:, 0, 1] > 0
                along = np.column_stack([number[:-1, 0], number[1:, 0]])
                lips.append(along[notched[:-1] | notched[1:]])
    lines = (np.vstack([np.empty((0, 2), int), *each]) for each in (cut_edges, lips))
    return _welded(x, np.vstack(corners), np.vstack(triangles), *lines)


def _rims(number: Indices, kept: Flags) -> Indices:
    """The edges around the kept strips between a grid's rows."""
    along = np.stack([number[:-1, [0, -1]], number[1:, [0, -1]]], axis=-1)[kept]
    ends = number[np.flatnonzero(np.diff(kept, prepend=False, append=False))][:, [0, -1]]
    return np.vstack([along.reshape(-1, 2), ends])


def _welded(x: Floats, corners: Floats, triangles: Indices, *lines: Indices) -> Body:
    """The body from corners of (row, y, z): those that coincide are one, and unused ones go."""
    half = 2**22
    y, z = np.rint(corners[:, 1:] * ((half - 1) / abs(corners[:, 1:]).max())).astype(np.int64).T
    keys = (corners[:, 0].astype(np.int64) << 46) + ((y + half) << 23) + z + half
    a, b, c = keys[triangles].T
    triangles = triangles[(a != b) & (b != c) & (c != a)]
    used = np.flatnonzero(np.bincount(triangles.ravel(), minlength=len(keys)))
    distinct, first = np.unique(keys[used], return_index=True)
    points, number = corners[used[first]], np.searchsorted(distinct, keys)
    points[:, 0] = x[points[:, 0].astype(int)]
    cut_edges, lips = (number[each[keys[each[:, 0]] != keys[each[:, 1]]]] for each in lines)
    return Body(points, number[triangles], cut_edges, lips)
