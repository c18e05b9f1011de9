"""The circles of a sheet, however many arcs and facets each is drawn with."""

from math import radians, tau

import numpy as np
from scipy.spatial import KDTree

from shaftcheck.importers.cad.circle_fits import fitted_circle, widest_opening
from shaftcheck.importers.cad.dxf.sheets.sheet import DrawnCircle
from shaftcheck.importers.cad.dxf.strokes import Stroke

_WIDEST_OPENING = radians(100)
_LEAST_COVER = 0.6
_FACET_SAG = 0.08
_MOST_TRIALS = 2_000
_BANDS = (0.08, 0.02, 0.008)
"""Shares of the radius within which pieces are gathered, as a fitted circle is made better."""


def find_circles(strokes: list[Stroke], gap: float) -> list[DrawnCircle]:
    """The circles among the strokes, whole or with a piece cut out as by a keyseat."""
    seeds = [i for i, stroke in enumerate(strokes) if abs(stroke.turn) > 0.1]
    if not seeds:
        return []
    seeds.sort(key=lambda i: -abs(strokes[i].turn) * strokes[i].length)
    points = np.array([(s.start, s.middle, s.end) for s in strokes])
    tree = KDTree(np.column_stack([points[:, 1].real, points[:, 1].imag]))
    free, circles = np.ones(len(strokes), dtype=bool), []
    for seed in seeds[:_MOST_TRIALS]:
        arc = strokes[seed]
        if not free[seed]:
            continue
        centre, radius = arc.centre, arc.radius
        near = np.array(tree.query_ball_point((centre.real, centre.imag), 1.2 * radius), dtype=int)
        near = near[free[near]]
        is_exact = arc.error < 1e-9 * radius
        for band in (min(gap / radius, _BANDS[-1]),) if is_exact else _BANDS:
            offsets = abs(abs(points[near] - centre) - radius)
            ends, sag = offsets[:, ::2].max(axis=1), offsets[:, 1]
            on = near[(ends < band * radius) & (sag < _FACET_SAG * radius)]
            if len(on) > 1 and not is_exact:
                centre, radius = fitted_circle(points[on][:, ::2].ravel())
        if len(on) and _goes_round([strokes[i] for i in on], centre, radius):
            free[on] = False
            circles.append(DrawnCircle(centre, radius, tuple(strokes[i] for i in on)))
    return circles


def _goes_round(pieces: list[Stroke], centre: complex, radius: float) -> bool:
    """Whether some pieces of a circle go most of the way round it."""
    if sum(piece.length for piece in pieces) < _LEAST_COVER * tau * radius:
        return False
    points = np.array([piece.along(i / 4) for piece in pieces for i in range(5)])
    return widest_opening(points - centre) < _WIDEST_OPENING
