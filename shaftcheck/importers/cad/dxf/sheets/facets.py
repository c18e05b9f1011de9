"""Arcs recovered from the short straight facets that stand for them."""

from cmath import phase
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import radians

from shaftcheck.importers.cad.dxf.sheets.fitting import STRAIGHT, fitted_stroke
from shaftcheck.importers.cad.dxf.strokes import Stroke, grid_cell

_FACET_TURN = radians(31)
_MOST_FACETS = 128


def join_facets(strokes: list[Stroke], grain: float) -> list[Stroke]:
    """The strokes, with each run of three or more like chords of one circle made an arc."""
    meeting: defaultdict[object, list[tuple[int, Stroke]]] = defaultdict(list)
    for index, stroke in enumerate(strokes):
        if not stroke.turn:
            for way in (stroke, stroke.reversed()):
                meeting[grid_cell(way.start, grain), way.style].append((index, way))
    seen: set[int] = set()

    def onwards(last: Stroke) -> list[tuple[int, Stroke]]:
        """The facets that follow one, each with its index."""
        run: list[tuple[int, Stroke]] = []
        while True:
            others = meeting[grid_cell(last.end, grain), last.style][:8]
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


def join_polyline(strokes: list[Stroke]) -> list[Stroke]:
    """A polyline's strokes, with lines that go straight on made one, and facets made arcs."""
    runs: list[list[Stroke]] = []
    for stroke in _straightened(strokes):
        if runs and not (stroke.turn or runs[-1][-1].turn) and _continues(runs[-1][-1], stroke):
            runs[-1].append(stroke)
        else:
            runs.append([stroke])
    return [stroke for run in runs for stroke in _arcs_in(run)]


def _straightened(strokes: list[Stroke]) -> list[Stroke]:
    """A polyline without the vertices that lie on a straight line between their neighbours."""
    result: list[Stroke] = []
    for stroke in strokes:
        if result and not (stroke.turn or result[-1].turn):
            ratio = stroke.direction / result[-1].direction
            if abs(phase(ratio)) < STRAIGHT:
                stroke = replace(stroke, start=result.pop().start)
        result.append(stroke)
    return result


def _continues(last: Stroke, following: Stroke) -> bool:
    """Whether two lines that meet could be neighbouring facets of a curve."""
    ratio = (following.end - following.start) / (last.end - last.start)
    return STRAIGHT < abs(phase(ratio)) < _FACET_TURN and 0.15 < abs(ratio) < 7


def _arcs_in(facets: list[Stroke]) -> Iterator[Stroke]:
    """A chain of lines, with as much of it as lies on circles replaced by arcs."""
    points = [facets[0].start, *(facet.end for facet in facets)]
    first = 0
    while first < len(facets):
        count, arc = min(len(facets) - first, _MOST_FACETS), None
        while count >= 3 and not (arc := _faceted_arc(points[first : first + count + 1])):
            count -= 1 + count // 16
        yield replace(arc, style=facets[0].style) if arc else facets[first]
        first += count if arc else 1


def _faceted_arc(points: list[complex]) -> Stroke | None:
    """The arc through the corners of some facets. A few facets must fit closely: tapers may too."""
    arc = fitted_stroke(points)
    if arc and len(points) < 6:
        lengths = [abs(b - a) for a, b in pairwise(points)]
        return arc if max(lengths) < 1.02 * min(lengths) else None
    return arc
