"""Lines and arcs recovered from splines, ellipses and facets."""

from cmath import phase
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import pi, radians

import numpy as np
from scipy.spatial import KDTree

from shaftcheck.importers.cad.dxf.sheets.sheet import Ring
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke

_STRAIGHT = 1e-5
_ROUND = 4e-3
"""How far a curve may stray from a line, and from an arc, as shares of its chord."""
_FACET_TURN = radians(31)
_RING_SWEEP = radians(250)


def fit_curve(spans: Sequence[Sequence[complex]], style: LineStyle) -> list[Stroke]:
    """A curve as few lines and arcs. It is given as the points along each of its smooth spans."""
    points = [spans[0][0], *(point for span in spans for point in span[1:])]
    middle = len(points) // 2
    has_line = any(_is_straight(span) for span in spans)
    if _is_straight(points) or not has_line:
        if whole := _fit(points):
            return [replace(whole, style=style)]
        first, second = _fit(points[: middle + 1]), _fit(points[middle:])
        if first and second and _on_one_circle(first, second):
            return [replace(first, style=style), replace(second, style=style)]
    pieces: list[list[complex]] = []
    for span in spans:
        alike = pieces and _is_straight(pieces[-1]) == _is_straight(span)
        if alike and len(pieces[-1]) < 200 and _fit([*pieces[-1], *span[1:]]):
            pieces[-1] += span[1:]
        else:
            pieces.append(list(span))
    strokes = (stroke for piece in pieces for stroke in _bisected(piece))
    return [replace(stroke, style=style, freehand=True) for stroke in strokes]


def _bisected(points: Sequence[complex]) -> Iterator[Stroke]:
    if stroke := _fit(points):
        yield stroke
    elif len(points) > 2:
        yield from _bisected(points[: len(points) // 2 + 1])
        yield from _bisected(points[len(points) // 2 :])


def _is_straight(points: Sequence[complex]) -> bool:
    start, chord = points[0], points[-1] - points[0]
    return bool(chord) and all(abs(((p - start) / chord).imag) < _STRAIGHT for p in points)


def _fit(points: Sequence[complex], tolerance: float = _ROUND) -> Stroke | None:
    """The line, or the arc of up to 200°, that runs through all the points; None if none does."""
    start, middle, end = points[0], points[len(points) // 2], points[-1]
    if _is_straight(points):
        return Stroke(start, end)
    if len({start, middle, end}) < 3:
        return None
    arc = Stroke(start, end, 2 * phase((end - middle) / (middle - start)))
    if not _STRAIGHT < abs(arc.turn) < radians(200):
        return None
    centre, radius = arc.centre, arc.radius
    allowed = tolerance * abs(end - start) * min(abs(arc.turn), 1.0)
    return arc if all(abs(abs(p - centre) - radius) <= allowed for p in points) else None


def _on_one_circle(first: Stroke, second: Stroke) -> bool:
    if not (first.turn and second.turn):
        return False
    return abs(first.centre - second.centre) + abs(first.radius - second.radius) < first.radius / 50


def without_duplicates(strokes: list[Stroke], grain: float) -> list[Stroke]:
    """The strokes, with those that are drawn twice kept once and mere dots left out."""
    unique: dict[object, Stroke] = {}
    for stroke in strokes:
        if abs(stroke.end - stroke.start) > grain:
            points = frozenset(_cell(point, grain) for point in (*stroke.ends, stroke.middle))
            unique.setdefault((points, stroke.style), stroke)
    return list(unique.values())


def _cell(point: complex, grain: float) -> tuple[int, int]:
    return round(point.real / grain + 0.123), round(point.imag / grain + 0.123)


def join_facets(strokes: list[Stroke], grain: float) -> list[Stroke]:
    """The strokes, with each run of three or more like chords of one circle made an arc."""
    meeting: defaultdict[object, list[tuple[int, Stroke]]] = defaultdict(list)
    for index, stroke in enumerate(strokes):
        if not stroke.turn:
            for way in (stroke, stroke.reversed()):
                meeting[_cell(way.start, grain), way.style].append((index, way))
    seen: set[int] = set()

    def onwards(last: Stroke) -> list[tuple[int, Stroke]]:
        run: list[tuple[int, Stroke]] = []
        while True:
            others = meeting[_cell(last.end, grain), last.style][:8]
            following = [(i, way) for i, way in others if i not in seen and _continues(last, way)]
            if not following:
                return run
            index, last = following[0]
            seen.add(index)
            run.append((index, last))

    result = []
    for index, stroke in enumerate(strokes):
        if stroke.turn:
            result.append(stroke)
        elif index not in seen:
            seen.add(index)
            before = [way.reversed() for _, way in reversed(onwards(stroke.reversed()))]
            result += _arcs_in([*before, stroke, *(way for _, way in onwards(stroke))])
    return result


def _continues(last: Stroke, following: Stroke) -> bool:
    """Whether two lines that meet could be neighbouring facets of an arc."""
    ratio = (following.end - following.start) / (last.end - last.start)
    return 1e-3 < abs(phase(ratio)) < _FACET_TURN and 0.3 < abs(ratio) < 3.3


def _arcs_in(facets: list[Stroke]) -> Iterator[Stroke]:
    """A chain of lines, with as much of it as lies on circles replaced by arcs."""
    points = [facets[0].start, *(facet.end for facet in facets)]
    first = 0
    while first < len(facets):
        stroke, count = facets[first], 1
        for last in range(first + 3, min(first + 100, len(points))):
            arc = _fit(points[first : last + 1], _ROUND / 2)
            if arc is None:
                break
            stroke, count = replace(arc, style=stroke.style), last - first
        yield stroke
        first += count


def find_rings(strokes: list[Stroke], gap: float) -> list[Ring]:
    """The circles among the strokes, whole or with a piece cut out as by a keyseat."""
    arcs = [stroke for stroke in strokes if abs(stroke.turn) > pi / 20 and not stroke.freehand]
    if not arcs:
        return []
    circles = np.array([(arc.centre.real, arc.centre.imag, arc.radius) for arc in arcs])
    tree, taken, rings = KDTree(circles), set[int](), []
    for index in sorted(range(len(arcs)), key=lambda i: -abs(arcs[i].turn)):
        if index not in taken:
            arc = arcs[index]
            near = set(tree.query_ball_point(circles[index], min(gap, arc.radius / 50))) - taken
            taken |= near
            ring = Ring(arc.centre, arc.radius, tuple(arcs[i] for i in sorted(near)))
            if ring.sweep > _RING_SWEEP and _covers_most(ring):
                rings.append(ring)
    return rings


def _covers_most(ring: Ring) -> bool:
    """Whether a ring's arcs go round it, and are not one arc that is drawn several times."""
    points = (arc.along(i / 12) for arc in ring.arcs for i in range(13))
    angles = sorted(phase(point - ring.centre) for point in points)
    return all(b - a < 2 * pi - _RING_SWEEP for a, b in pairwise([*angles, angles[0] + 2 * pi]))
