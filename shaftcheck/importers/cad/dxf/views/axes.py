"""The lines that could be the axis of a figure."""

from cmath import exp, phase
from collections import Counter, defaultdict
from collections.abc import Iterator
from math import pi

from shaftcheck.importers.cad.dxf.strokes import Axis, LineStyle, Stroke, corners

_PARALLEL = 2e-3
"""The angle within which two lines are parallel."""


def directions(figure: list[Stroke]) -> Iterator[complex]:
    """The two main directions of a figure's lines and those square to them, rightwards or up."""
    lines = [stroke for stroke in figure if not stroke.turn]
    # The fourth power makes lines that are parallel or square to each other alike.
    turned = [(line.direction**4, line.length) for line in lines]
    for _ in range(2):
        longest = sorted(turned, key=lambda each: -each[1])[:20]
        groups = [[each for each in turned if abs(each[0] - a) < 4 * _PARALLEL] for a, _ in longest]
        if not groups:
            return
        group = max(groups, key=lambda group: sum(length for _, length in group))
        turned = [each for each in turned if abs(each[0] - group[0][0]) > 8 * _PARALLEL]
        angle = phase(sum(a * length**3 for a, length in group)) / 4
        angle = 0.0 if abs(angle) < 1e-9 else angle
        yield exp(1j * angle)
        yield exp(1j * (angle + pi / 2 if angle < 0.02 else angle - pi / 2))


def mirror_axes(figure: list[Stroke], direction: complex, gap: float) -> Iterator[Axis]:
    """The lines in one direction about which a figure may be symmetric."""
    strokes = Axis(0, direction).strokes(figure)
    alongside, votes = defaultdict(list), Counter[int]()
    for stroke in strokes:
        if stroke.is_level(gap):
            alongside[round(stroke.middle.real / gap / 4)].append(stroke)
    middles = defaultdict(list)
    for lines in alongside.values():
        low, high = corners(lines)
        if high.imag - low.imag > 2 * gap:
            middle = (low.imag + high.imag) / 2
            votes[round(middle / gap)] += round((high.real - low.real) / gap)
            middles[round(middle / gap)].append(middle)
    low, high = corners(strokes)
    offsets = [sorted(middles[key])[len(middles[key]) // 2] for key, _ in votes.most_common(2)]
    offsets.append((low.imag + high.imag) / 2)
    for index, offset in enumerate(offsets):
        if all(abs(offset - other) > gap / 10 for other in offsets[:index]):
            yield Axis(1j * offset * direction, direction)


def edge_axes(figure: list[Stroke], direction: complex, gap: float) -> Iterator[Axis]:
    """The lines that bound a figure in one direction, if it reaches them at both of its ends."""
    strokes = Axis(0, direction).strokes(figure)
    low, high = corners(strokes)
    for edge in (low.imag, high.imag):
        on_edge = [p.real for stroke in strokes for p in stroke.ends if abs(p.imag - edge) <= gap]
        if on_edge and max(on_edge) - min(on_edge) >= high.real - low.real - 2 * gap:
            yield Axis(1j * edge * direction, direction)


def axes_beside(
    figure: list[Stroke], direction: complex, centre_lines: list[Stroke], gap: float
) -> Iterator[Axis]:
    """The nearest centre line that runs along a figure, at its edge or beside it as for a tube."""
    frame = Axis(0, direction)
    low, high = corners(frame.strokes(figure))
    length, beside = high.real - low.real, []
    for line in frame.strokes(centre_lines):
        distance = max(low.imag - line.middle.imag, line.middle.imag - high.imag)
        along = line.is_level(gap) and _runs_along(line, low.real, high.real, gap)
        if along and (
            abs(distance) <= gap or (0 < distance < length / 2 and line.length < 3 * length)
        ):
            beside.append((distance, line.middle.imag))
    if beside:
        yield Axis(1j * min(beside)[1] * direction, direction)


def has_centre_line(lines: list[Stroke], start: float, end: float, gap: float) -> bool:
    """Whether the x axis is drawn: as a chain line, in dashes, or running on past both ends."""
    on_axis = [s for s in lines if not s.turn and max(abs(s.start.imag), abs(s.end.imag)) <= gap]
    if any(_runs_along(line, start, end, gap) for line in on_axis):
        return True
    dashes = sorted((max(s.left, start), min(s.right, end)) for s in on_axis)
    covered, spaces, reach = 0.0, 0, start
    for left, right in dashes:
        if right > max(left, reach):
            covered, spaces = covered + right - max(left, reach), spaces + (left > reach + gap)
            reach = right
    is_dashed = spaces > 4 or all(line.style is LineStyle.CHAIN for line in on_axis)
    return is_dashed and covered > (end - start) / 2


def _runs_along(line: Stroke, start: float, end: float, gap: float) -> bool:
    margin = -0.1 * (end - start) if line.style is LineStyle.CHAIN else 2 * gap
    return line.left <= start - margin and line.right >= end + margin
