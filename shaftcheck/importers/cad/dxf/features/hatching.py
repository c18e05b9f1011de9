"""The hatched areas of a view, from HATCH entities or from their exploded lines."""

from cmath import phase
from collections import defaultdict
from dataclasses import dataclass
from math import degrees

import numpy as np

from shaftcheck.importers.cad.dxf.strokes import Stroke

_FEWEST_LINES = 4


@dataclass(frozen=True)
class Hatching:
    """Where a view shows cut material."""

    boundaries: list[list[Stroke]]
    lines: list[Stroke]
    gap: float

    def sides(self, stroke: Stroke) -> tuple[bool, bool]:
        """Whether there is hatching along a stroke towards the axis, and away from it."""
        outwards = 1j if stroke.middle.imag > 0 else -1j
        ending = [
            ((other - end) / outwards).real > 0
            for line in self.lines
            for end, other in (line.ends, line.ends[::-1])
            if 0 < stroke.share_at(end) < 1 and stroke.distance(end) <= self.gap / 2
        ]
        inner, outer = (self.covers(stroke.middle + s * self.gap * outwards) for s in (-1, 1))
        return inner or False in ending, outer or True in ending

    def covers(self, point: complex) -> bool:
        """Whether a point lies in the area of a HATCH entity."""
        for boundary in self.boundaries:
            a, b = (np.array([side.ends for side in boundary]) - point).T
            crossing = (a.imag > 0) != (b.imag > 0)
            a, b = a[crossing], b[crossing]
            if np.count_nonzero(a.real - a.imag * (b - a).real / (b - a).imag > 0) % 2:
                return True
        return False

    def is_near(self, x: float, reach: float) -> bool:
        """Whether anything is hatched within reach of a position along the axis."""
        strokes = (*self.lines, *(side for boundary in self.boundaries for side in boundary))
        return any(stroke.left - reach < x < stroke.right + reach for stroke in strokes)


def hatch_lines(strokes: list[Stroke], gap: float) -> list[Stroke]:
    """The oblique lines that come in evenly spaced, parallel sets."""
    by_angle = defaultdict(list)
    for stroke in strokes:
        angle = round(degrees(phase(stroke.direction)) + 0.2) % 180
        if not stroke.turn and 10 < angle % 90 < 80:
            by_angle[angle].append(stroke)
    found = []
    for lines in by_angle.values():
        along = max(lines, key=lambda line: line.length).direction
        steps = np.diff(np.sort([(line.middle / along).imag for line in lines]))
        steps = steps[steps > gap]
        even = np.count_nonzero(abs(steps - np.median(steps)) < gap / 2) if steps.size else 0
        if even >= _FEWEST_LINES - 1:
            found += lines
    return found
