"""An outline on its way to plain cylinders and cones, as one feature after another is taken off."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import cos, radians

from shaftcheck.cases.geometry.curves import Curve, Point2D, lines
from shaftcheck.importers.cad.chains import heading, mirrored, points, ring_volume, rise, run, tidy
from shaftcheck.importers.cad.part import Omission
from shaftcheck.importers.cad.round_numbers import RoundNumbers

SHORT = 0.3
"""A chamfer, or the wall of a groove, is no longer than this share of the diameter."""
_GENTLE = radians(7)
"""A cone below this angle is a taper however short it is. A run-out or a chamfer is steeper."""
_SMOOTH = radians(2)


@dataclass(frozen=True)
class FoundNotch:
    """An entry of a notch's table, with its lengths in metres."""

    table: str
    at: float
    sizes: dict[str, float]
    options: dict[str, int | str] = field(default_factory=dict)
    against: float = 0.0
    """For a relief groove, `at` is its step, and this is 1 if it lies to the right, or else -1."""


@dataclass
class WorkedOutline:
    """A chain of curves from left to right, and what has been taken off it so far."""

    chain: list[Curve]
    numbers: RoundNumbers
    notches: list[FoundNotch] = field(default_factory=list)
    omissions: list[Omission] = field(default_factory=list)

    @property
    def reach(self) -> float:
        return self.numbers.precision

    def curve(self, index: int) -> Curve | None:
        """The curve with this index, or None beyond either end."""
        return self.chain[index] if 0 <= index < len(self.chain) else None

    def is_face(self, curve: Curve) -> bool:
        """Whether a curve is a plane square to the axis."""
        return curve.centre is None and abs(run(curve)) <= 2 * self.reach

    def is_land(self, curve: Curve) -> bool:
        """Whether a curve is a cylinder, or a cone too gentle or too long to be part of a notch."""
        if curve.centre or self.is_face(curve):
            return False
        long = run(curve) > SHORT * 2 * max(curve.start[1], curve.end[1])
        return long or abs(heading(curve)) < _GENTLE or abs(rise(curve)) <= self.reach

    def redraw(self, first: int, stop: int, *corners: Point2D) -> None:
        """Put straight lines through these corners in the place of the curves `first:stop`."""
        self.chain[first:stop] = lines(*corners)

    def settle(self) -> None:
        """Join the lines that `redraw` has left in line with one another."""
        self.chain = tidy(self.chain, self.reach)

    def omit(self, what: str, curves: Sequence[Curve], advice: str = "") -> None:
        """Record that these curves are not in the case as they were drawn."""
        start, end = curves[0].start[0], curves[-1].end[0]
        self.omissions.append(Omission(what, start, end, advice, ring_volume(points(curves))))

    def turn_round(self) -> None:
        """Mirror everything, so that a rule for one hand of a feature serves the other."""
        self.chain = mirrored(self.chain)
        self.notches = [replace(n, at=-n.at, against=-n.against) for n in self.notches]
        self.omissions = [replace(o, start=-o.end, end=-o.start) for o in self.omissions]


def is_smooth(first: Curve, second: Curve) -> bool:
    """Whether one curve leads into the next with no kink."""
    return cos(heading(first, 1.0) - heading(second, 0.0)) > cos(_SMOOTH)
