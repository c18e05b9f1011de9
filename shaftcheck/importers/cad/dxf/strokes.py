"""The lines and arcs of a drawing. A point is the complex number x + iy."""

from cmath import exp, phase
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from itertools import pairwise
from math import ceil, floor, pi, sqrt, tan


class LineStyle(Enum):
    """What a line's type or layer says that it stands for."""

    VISIBLE = auto()
    HIDDEN = auto()
    CHAIN = auto()
    """Long and short dashes: a centre line, a pitch line, a cutting plane or a neighbour."""
    ANNOTATION = auto()
    """On a layer or in a block that is named for dimensions, notes or the frame."""


@dataclass(frozen=True)
class Stroke:
    """A straight line, or an arc that sweeps the angle `turn`, positive anticlockwise."""

    start: complex
    end: complex
    turn: float = 0.0
    style: LineStyle = LineStyle.VISIBLE
    freehand: bool = False
    """Whether the stroke is a piece of a curve that is neither a line nor an arc."""
    error: float = 0.0
    """How far the points that the stroke was fitted to lie from it."""

    @cached_property
    def centre(self) -> complex:
        """The centre of an arc."""
        return (self.start + self.end) / 2 + 0.5j * (self.end - self.start) / tan(self.turn / 2)

    @property
    def radius(self) -> float:
        return abs(self.start - self.centre)

    @property
    def length(self) -> float:
        return self.radius * abs(self.turn) if self.turn else abs(self.end - self.start)

    @property
    def direction(self) -> complex:
        """The unit vector from start to end."""
        return (self.end - self.start) / abs(self.end - self.start)

    @property
    def middle(self) -> complex:
        return self.along(0.5)

    @property
    def ends(self) -> tuple[complex, complex]:
        return self.start, self.end

    @property
    def left(self) -> float:
        return min(self.start.real, self.end.real)

    @property
    def right(self) -> float:
        return max(self.start.real, self.end.real)

    @property
    def farthest(self) -> float:
        """The greatest distance of the stroke's ends and middle from the x axis."""
        return max(abs(point.imag) for point in (*self.ends, self.middle))

    def along(self, share: float) -> complex:
        """The point at a share of the way from start to end."""
        if self.turn:
            return self.centre + (self.start - self.centre) * exp(1j * self.turn * share)
        return self.start + share * (self.end - self.start)

    def share_at(self, point: complex) -> float:
        """The share of the way, from 0 to 1, at which the stroke is nearest to a point."""
        if self.turn:
            share = 0.5 + phase((point - self.centre) / (self.middle - self.centre)) / self.turn
        else:
            share = ((point - self.start) / (self.end - self.start)).real
        return min(max(share, 0.0), 1.0)

    def distance(self, point: complex) -> float:
        return abs(self.along(self.share_at(point)) - point)

    def height_at(self, x: float) -> float:
        """The y at an x, for a stroke that is not upright and stays within one quadrant."""
        if not self.turn:
            return self.along((x - self.start.real) / (self.end - self.start).real).imag
        rise = sqrt(max(self.radius**2 - (x - self.centre.real) ** 2, 0.0))
        return self.centre.imag + (rise if self.middle.imag > self.centre.imag else -rise)

    def is_level(self, tolerance: float) -> bool:
        """Whether the stroke is a line along x."""
        chord = self.end - self.start
        return not self.turn and abs(chord.imag) <= min(tolerance, 0.05 * abs(chord.real))

    def is_upright(self, tolerance: float) -> bool:
        """Whether the stroke is a line along y."""
        chord = self.end - self.start
        return not self.turn and abs(chord.real) <= min(tolerance, 0.05 * abs(chord.imag))

    def part(self, first: float, last: float) -> "Stroke":
        """The piece between two shares of the way."""
        start, end = self.along(first), self.along(last)
        return replace(self, start=start, end=end, turn=self.turn * (last - first))

    def quadrants(self) -> list["Stroke"]:
        """The stroke in pieces that each run one way in x and one way in y."""
        if not self.turn:
            return [self]
        first, sweep = phase(self.start - self.centre) / (pi / 2), self.turn / (pi / 2)
        low, high = sorted((first, first + sweep))
        inner = range(ceil(low + 0.01), floor(high - 0.01) + 1)
        shares = [0.0, *sorted((quadrant - first) / sweep for quadrant in inner), 1.0]
        return [self.part(a, b) for a, b in pairwise(shares)]

    def reversed(self) -> "Stroke":
        return replace(self, start=self.end, end=self.start, turn=-self.turn)

    def rightwards(self) -> "Stroke":
        """The same stroke, run from left to right."""
        return self if self.start.real <= self.end.real else self.reversed()

    def mirrored(self) -> "Stroke":
        """The mirror image in the x axis."""
        return replace(
            self, start=self.start.conjugate(), end=self.end.conjugate(), turn=-self.turn
        )

    def folded(self) -> "Stroke":
        """The stroke or its mirror image, whichever lies above the x axis."""
        return self if self.middle.imag >= 0 else self.mirrored()


@dataclass(frozen=True)
class Axis:
    """A point and a unit vector on the sheet, which are a view's origin and its x direction."""

    origin: complex
    direction: complex

    def point(self, point: complex) -> complex:
        """A point of the sheet in the view's coordinates."""
        return (point - self.origin) / self.direction

    def on_sheet(self, point: complex) -> complex:
        """A point of the view in the sheet's coordinates."""
        return self.origin + point * self.direction

    def strokes(self, strokes: Iterable[Stroke]) -> list[Stroke]:
        """Strokes of the sheet in the view's coordinates."""
        return [
            Stroke(self.point(s.start), self.point(s.end), s.turn, s.style, s.freehand, s.error)
            for s in strokes
        ]


def corners(strokes: Iterable[Stroke]) -> tuple[complex, complex]:
    """The lower left and the upper right corner of the box round the strokes' ends and middles."""
    points = [point for stroke in strokes for point in (*stroke.ends, stroke.middle)]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def grid_cell(point: complex, grain: float) -> tuple[int, int]:
    """The cell of a grid that holds a point. Round numbers lie well inside their cells."""
    return round(point.real / grain + 0.123), round(point.imag / grain + 0.123)


def as_pair(point: complex) -> tuple[float, float]:
    """A point as (x, y)."""
    return point.real, point.imag
