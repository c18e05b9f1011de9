"""A part that goes with the shaft as that deforms, and the scales at which such parts are drawn."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.report.views.scene import Camera, ScenePart

AxisMotion = Callable[[Floats], tuple[Floats, Floats]]
"""The axis's shift as rows of (x, y, z), and its slope as rows of (xy, xz), at each position."""

_LARGEST_RIM = 0.15
"""How far a wheel may stand above its seat, over the shaft's length."""


@dataclass(frozen=True, eq=False)
class Fitting:
    """A part around the undeformed shaft, tied to the cross-section at `at`."""

    part: ScenePart
    at: float
    tie: Floats | None = None
    """The one point whose motion an arrow takes. With none, each point moves with its own x."""

    def motion(self, axis: AxisMotion, points: Floats | None = None) -> Floats:
        """How far its points move: with the axis, and tilted as the cross-section at `at` is."""
        points = self.part.points if points is None else points
        tied = points if self.tie is None else self.tie[None]
        shift, slope = axis(tied[:, 0])[0], axis(np.array([self.at]))[1][0]
        tilt = np.outer(tied[:, 1:] @ slope, [1.0, 0.0, 0.0])
        return np.asarray(np.broadcast_to(shift - tilt, points.shape))

    def moved(self, axis: AxisMotion) -> ScenePart:
        """The part on the deformed shaft."""
        shift = self.motion(axis)
        return replace(self.part, points=self.part.points + shift, shift=shift)


def name_tags(
    fittings: Iterable[Fitting], axis: AxisMotion, camera: Camera
) -> tuple[tuple[Floats, str], ...]:
    """The point that is lowest in the picture on each named fitting, with the name."""
    tags = []
    for fitting in fittings:
        if name := fitting.part.name:
            points = fitting.part.points
            lowest = points[[(points @ camera.axes[1]).argmin()]]
            if fitting.tie is None:
                lowest[0, 0] = fitting.at
            tags.append(((lowest + fitting.motion(axis, lowest))[0], name))
    return tuple(tags)


@dataclass(frozen=True)
class Setting:
    """The sizes at which the parts around a shaft are drawn, and the side that they leave open."""

    case: Case
    wide: float
    """The factor on the shaft's diameters."""
    facing: float
    """The viewer's angle, from +y toward +z."""

    @cached_property
    def size(self) -> float:
        """The length that arrows and other symbols are in proportion to."""
        return max(self.case.length, 3 * self.wide * self.case.greatest_diameter)

    def seat(self, x: float, side: Callable[[Iterable[float]], float] = min) -> float:
        """The shaft's radius as drawn; at a step, the lesser unless `side` is `max`."""
        sections = self.case.section_at(x, "left"), self.case.section_at(x, "right")
        return self.wide * side(each.diameter for each in sections) / 2

    def thickest(self, start: float, end: float) -> float:
        """The shaft's greatest radius as drawn, between two positions that may lie beyond it."""
        case = self.case
        places = *np.clip([start, end], 0, case.length), *(x for x in case.edges if start < x < end)
        return max(self.seat(float(x), max) for x in places)

    def radius(self, x: float, true: float) -> float:
        """The radius at which a wheel's rim, or another point off the axis, is drawn."""
        seat = self.seat(x)
        if true <= seat / self.wide:
            return self.wide * true
        return seat + self.shrinkage * (true - seat / self.wide)

    @cached_property
    def shrinkage(self) -> float:
        """The factor on all that stands above the shaft, which keeps large wheels in bounds."""
        case = self.case
        radii = [
            *((wheel.at, (wheel.rim_diameter or 0.0) / 2) for wheel in case.wheels),
            *((fit.at, (fit.hub_diameter or 0.0) / 2) for fit in case.press_fits),
            *((force.at, force.radius) for force in case.forces),
        ]
        tallest = max((radius - self.seat(x) / self.wide for x, radius in radii), default=0.0)
        return min(self.wide, _LARGEST_RIM * self.size / tallest) if tallest > 0 else self.wide
