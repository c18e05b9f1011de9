"""Lines and arcs recovered from splines, ellipses and facets."""

from cmath import phase
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import radians

from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke

_STRAIGHT = 1e-5
_ROUND = 6e-3
"""How far a curve may stray from a line, and from an arc, as shares of its chord."""
_FACET_TURN = radians(31)
_MOST_FACETS = 128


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


def _fit(points: Sequence[complex]) -> Stroke | None:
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
    error = max(abs(abs(point - centre) - radius) for point in points)
    allowed = _ROUND * abs(end - start) * min(abs(arc.turn), 1.0)
    return replace(arc, error=error) if error <= allowed else None


def _on_one_circle(first: Stroke, second: Stroke) -> bool:
    if not (first.turn and second.turn):
        return False
    return abs(first.centre - second.centre) + abs(first.radius - second.radius) < first.radius / 50


def without_duplicates(strokes: list[Stroke], grain: float) -> list[Stroke]:
    """The strokes, with those that are drawn twice kept once and mere dots left out."""
    unique: dict[object, Stroke] = {}
    for stroke in strokes:
        if abs(stroke.end - stroke.start) > grain:
            points = frozenset(grid_cell(point, grain) for point in (*stroke.ends, stroke.middle))
            unique.setdefault((points, stroke.style), stroke)
    return list(unique.values())


def grid_cell(point: complex, grain: float) -> tuple[int, int]:
    """The cell of a grid that holds a point. Round numbers lie well inside their cells."""
    return round(point.real / grain + 0.123), round(point.imag / grain + 0.123)


def join_facets(strokes: list[Stroke], grain: float) -> list[Stroke]:
    """The strokes, with each run of three or more like chords of one circle made an arc."""
    meeting: defaultdict[object, list[tuple[int, Stroke]]] = defaultdict(list)
    for index, stroke in enumerate(strokes):
        if not stroke.turn:
            for way in (stroke, stroke.reversed()):
                meeting[grid_cell(way.start, grain), way.style].append((index, way))
    seen: set[int] = set()

    def onwards(last: Stroke) -> list[tuple[int, Stroke]]:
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
            if abs(phase(ratio)) < _STRAIGHT:
                stroke = replace(stroke, start=result.pop().start)
        result.append(stroke)
    return result


def _continues(last: Stroke, following: Stroke) -> bool:
    """Whether two lines that meet could be neighbouring facets of a curve."""
    ratio = (following.end - following.start) / (last.end - last.start)
    return _STRAIGHT < abs(phase(ratio)) < _FACET_TURN and 0.15 < abs(ratio) < 7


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
    arc = _fit(points)
    if arc and len(points) < 6:
        lengths = [abs(b - a) for a, b in pairwise(points)]
        return arc if max(lengths) < 1.02 * min(lengths) else None
    return arc
