"""Lines and arcs recovered from splines and ellipses."""

from cmath import phase
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import radians

from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke

STRAIGHT = 1e-5
_ROUND = 6e-3
"""How far a curve may stray from a line, and from an arc, as shares of its chord."""


def fit_curve(spans: Sequence[Sequence[complex]], style: LineStyle) -> list[Stroke]:
    """A curve as few lines and arcs. It is given as the points along each of its smooth spans."""
    points = [spans[0][0], *(point for span in spans for point in span[1:])]
    middle = len(points) // 2
    has_line = any(_is_straight(span) for span in spans)
    if _is_straight(points) or not has_line:
        if whole := fitted_stroke(points):
            return [replace(whole, style=style)]
        first, second = fitted_stroke(points[: middle + 1]), fitted_stroke(points[middle:])
        if first and second and _on_one_circle(first, second):
            return [replace(first, style=style), replace(second, style=style)]
    pieces: list[list[complex]] = []
    for span in spans:
        alike = pieces and _is_straight(pieces[-1]) == _is_straight(span)
        if alike and len(pieces[-1]) < 200 and fitted_stroke([*pieces[-1], *span[1:]]):
            pieces[-1] += span[1:]
        else:
            pieces.append(list(span))
    strokes = (stroke for piece in pieces for stroke in _bisected(piece))
    return [replace(stroke, style=style, freehand=True) for stroke in strokes]


def _bisected(points: Sequence[complex]) -> Iterator[Stroke]:
    """Lines and arcs through points, which are halved until each half fits one."""
    if stroke := fitted_stroke(points):
        yield stroke
    elif len(points) > 2:
        yield from _bisected(points[: len(points) // 2 + 1])
        yield from _bisected(points[len(points) // 2 :])


def _is_straight(points: Sequence[complex]) -> bool:
    start, chord = points[0], points[-1] - points[0]
    return bool(chord) and all(abs(((p - start) / chord).imag) < STRAIGHT for p in points)


def fitted_stroke(points: Sequence[complex]) -> Stroke | None:
    """The line, or the arc of up to 200°, that runs through all the points; None if none does."""
    start, middle, end = points[0], points[len(points) // 2], points[-1]
    if _is_straight(points):
        return Stroke(start, end)
    if len({start, middle, end}) < 3:
        return None
    arc = Stroke(start, end, 2 * phase((end - middle) / (middle - start)))
    if not STRAIGHT < abs(arc.turn) < radians(200):
        return None
    centre, radius = arc.centre, arc.radius
    error = max(abs(abs(point - centre) - radius) for point in points)
    allowed = _ROUND * abs(end - start) * min(abs(arc.turn), 1.0)
    return replace(arc, error=error) if error <= allowed else None


def _on_one_circle(first: Stroke, second: Stroke) -> bool:
    """Whether two strokes are arcs with much the same centre and radius."""
    if not (first.turn and second.turn):
        return False
    return abs(first.centre - second.centre) + abs(first.radius - second.radius) < first.radius / 50
