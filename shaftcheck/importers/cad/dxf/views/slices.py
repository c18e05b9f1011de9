"""Strokes read slice by slice along an axis, and a chain joined from one stroke in each slice."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import numpy as np

from shaftcheck.importers.cad.dxf.strokes import Stroke


@dataclass(frozen=True)
class Level:
    """A stroke folded above the axis, and its radius in the middle of a slice."""

    radius: float
    stroke: Stroke


@dataclass(frozen=True)
class Slice:
    """A stretch of the axis in which no stroke ends, with the strokes on each side, outwards."""

    start: float
    end: float
    above: list[Level]
    below: list[Level]


@dataclass(frozen=True)
class Stretch:
    """The stroke that makes a surface from `start` to `end`."""

    start: float
    end: float
    stroke: Stroke


def slices(strokes: Sequence[Stroke], gap: float, tolerance: float) -> Iterator[Slice]:
    """The slices from left to right, without those that hold nothing off the axis."""
    pieces = [
        piece.rightwards()
        for stroke in _healed(strokes, gap, tolerance)
        if not stroke.is_upright(tolerance)
        for piece in stroke.quadrants()
    ]
    if not pieces:
        return
    folded = [piece.folded() for piece in pieces]
    lefts, rights = np.array([(piece.left, piece.right) for piece in pieces]).T
    for start, end in pairwise(np.unique([lefts, rights]).tolist()):
        if end - start < tolerance / 20:
            continue
        x, above, below = (start + end) / 2, list[Level](), list[Level]()
        for index in np.flatnonzero((lefts < x) & (x < rights)):
            height = pieces[index].height_at(x)
            if max(abs(point.imag) for point in pieces[index].ends) > gap:
                (above if height > 0 else below).append(Level(abs(height), folded[index]))
        if above or below:
            above, below = (sorted(side, key=lambda each: each.radius) for side in (above, below))
            yield Slice(start, end, above, below)


def _healed(strokes: Sequence[Stroke], gap: float, tolerance: float) -> Iterator[Stroke]:
    """The strokes, with each level line made to end on a face or a curve that it nearly meets."""
    others = [stroke for stroke in strokes if not stroke.is_level(tolerance)]
    points = np.array([end for stroke in others for end in stroke.ends], dtype=complex)
    upright = [stroke for stroke in others if stroke.is_upright(tolerance)]
    x = np.array([stroke.middle.real for stroke in upright])
    low, high = np.sort(np.reshape([stroke.ends for stroke in upright], (-1, 2)).imag).T

    def moved(end: complex) -> complex:
        faces = x[(abs(x - end.real) <= gap) & (low - gap <= end.imag) & (end.imag <= high + gap)]
        near = [*points[abs(points - end) <= gap].tolist(), *(faces + 1j * end.imag).tolist()]
        return complex(min(near, key=lambda point: abs(point - end), default=end).real, end.imag)

    yield from others
    for stroke in strokes:
        if stroke.is_level(tolerance):
            start, end = map(moved, stroke.ends) if stroke.length > 2 * gap else stroke.ends
            yield replace(stroke, start=start, end=end)


def joined(stretches: Sequence[Stretch], gap: float, tolerance: float) -> list[Stroke]:
    """One chain from left to right, with an upright line wherever the radius jumps."""
    chain: list[Stroke] = []
    for piece in _pieces(stretches, gap, tolerance):
        if chain and _is_one_line(chain[-1], piece, tolerance):
            last = chain.pop()
            longer = max(last, piece, key=lambda stroke: stroke.length)
            start, end = (complex(x, longer.height_at(x)) for x in (last.left, piece.right))
            piece = Stroke(start, end)
        if chain:
            chain[-1], piece = _meeting(chain[-1], piece, tolerance)
            if chain[-1].end != piece.start:
                chain.append(Stroke(chain[-1].end, piece.start))
        chain.append(piece)
    return chain


def _pieces(stretches: Sequence[Stretch], gap: float, tolerance: float) -> Iterator[Stroke]:
    """What each stroke gives to the chain, without the slivers that show through small gaps."""
    for stroke, group in groupby(stretches, key=lambda stretch: stretch.stroke):
        run = list(group)
        start, end = run[0].start, run[-1].end
        if end - start < min(gap, (stroke.right - stroke.left) / 2):
            continue
        if stroke.is_level(tolerance):
            yield Stroke(complex(start, stroke.middle.imag), complex(end, stroke.middle.imag))
        else:
            first, last = (stroke.share_at(complex(x, stroke.height_at(x))) for x in (start, end))
            first = 0.0 if start - stroke.left < tolerance else first
            last = 1.0 if stroke.right - end < tolerance else last
            if first < last:
                yield stroke.part(first, last)


def _is_one_line(first: Stroke, second: Stroke, tolerance: float) -> bool:
    """Whether two neighbours in a chain lie on one straight line."""
    if first.turn or second.turn or abs((first.direction / second.direction).imag) > 0.01:
        return False
    return abs(first.height_at(second.left) - second.start.imag) <= tolerance / 2


def _meeting(first: Stroke, second: Stroke, tolerance: float) -> tuple[Stroke, Stroke]:
    """Two neighbours made to meet at one x, and at one point if their radii nearly agree."""
    second_yields = second.is_level(tolerance) and not first.is_level(tolerance)
    x = first.right if second_yields or (first.turn and not second.turn) else second.left
    end, start = complex(x, first.end.imag), complex(x, second.start.imag)
    if abs(end - start) <= tolerance / 2:
        end = start = end if first.is_level(tolerance) else start
    return replace(first, end=end), replace(second, start=start)


def radius_at(chain: Sequence[Stroke], x: float) -> float:
    """The radius of a chain at an x: the larger one at a face, and 0 beyond the ends."""
    covering = (s for s in chain if s.left <= x <= s.right and s.right > s.left)
    return max((stroke.height_at(x) for stroke in covering), default=0.0)
