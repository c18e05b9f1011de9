"""The paper that a drawing and its diagrams share. Everything on it is measured in points."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import ArrayLike

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.report.plots.style import INK, literal

PAGE, PHONE = 7.2 * 72, 4.0 * 72
"""The widths of paper."""
LEFT, EDGE = 50.0, 8.0
"""The margins left and right of the x axis."""

LETTERS = 7.5
LINE = 10.0
"""The size of the lettering, and the pitch of its lines."""

_OVERHANG = 14.0
"""Of the x axis past the shaft's ends."""
_THICKEST, _THINNEST = 150.0, 7.0
_WIDENINGS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)


@dataclass(frozen=True)
class Canvas:
    """The mapping from the shaft to the paper. The shaft's axis is at y = 0."""

    case: Case
    width: float
    left: float
    """The paper's x at which the x axis starts."""
    scale: float
    """Points per metre along the shaft."""
    widening: int
    """The scale across the shaft over that along it: 1, unless the shaft would be a mere line."""

    @classmethod
    def of(cls, case: Case, width: float, left: float) -> Self:
        """The canvas on which a shaft fills the paper's width."""
        diameter = case.greatest_diameter
        room = width - left - EDGE - 2 * _OVERHANG
        scale = min(room / case.length, _THICKEST / diameter)
        enough = (factor for factor in _WIDENINGS if factor * scale * diameter >= _THINNEST)
        return cls(case, width, left, scale, next(enough, _WIDENINGS[-1]))

    @property
    def limits(self) -> tuple[float, float]:
        """The positions along the shaft of the x axis's ends."""
        half = (self.width - self.left - EDGE) / 2 / self.scale
        return self.case.length / 2 - half, self.case.length / 2 + half

    @property
    def thickest(self) -> float:
        """The shaft's greatest radius on the paper."""
        return self.across(self.case.greatest_diameter / 2)

    def x(self, position: float) -> float:
        """The paper's x of a position along the shaft."""
        return self.left + (position - self.limits[0]) * self.scale

    def across(self, size: float) -> float:
        """A size across the shaft, on the paper."""
        return size * self.scale * self.widening

    def points(self, profile: Floats) -> Floats:
        """Rows of (position, radius) on the paper."""
        return np.asarray(profile * (self.scale, self.across(1.0)) + (self.x(0.0), 0.0))

    def surface(self, position: float) -> float:
        """The shaft's radius on the paper at a position; at a step, the greater."""
        sides = self.case.section_at(position, "left"), self.case.section_at(position, "right")
        return self.across(max(side.diameter for side in sides) / 2)


class Paper(Axes):
    """Axes whose limits are set by hand, and which therefore keep no account of their data's."""

    def add_line(self, line: Line2D) -> Line2D:
        self.add_artist(line)
        return line

    def add_patch(self, p: Patch) -> Patch:
        self.add_artist(p)
        return p


def strip(
    figure: Figure,
    top: float,
    height: float,
    left: float = 0,
    right: float = 0,
    *,
    kind: type[Axes] = Axes,
) -> Axes:
    """Axes of this height, with these margins above and beside them."""
    wide, high = figure.get_size_inches() * 72
    box = (left / wide, 1 - (top + height) / high, 1 - (left + right) / wide, height / high)
    return figure.add_axes(kind(figure, box))


def rule(
    axes: Axes, x: ArrayLike, y: ArrayLike, colour: str = INK, width: float = 0.5, **style: Any
) -> None:
    """Draw a thin line through these points."""
    axes.plot(x, y, color=colour, linewidth=width, solid_capstyle="butt", **style)


def letter(axes: Axes, x: float, y: float, text: str, colour: str = INK, **style: Any) -> None:
    """Write text as it is, in the drawing's lettering."""
    style = {"size": LETTERS, "zorder": 9, **style}
    axes.text(x, y, literal(text), color=colour, **style)


def arrow(
    axes: Axes,
    tail: tuple[float, float],
    tip: tuple[float, float],
    colour: str,
    width: float = 1.3,
    heads: int = 1,
) -> None:
    """Draw a straight arrow. Two heads make it a moment's vector."""
    start, end = np.array(tail), np.array(tip)
    length = float(np.hypot(*(end - start)))
    along = (end - start) / length
    head = min(3 + 2.4 * width, length)
    side = along[::-1] * (1, -1) * head * (0.12 + 0.18 * width)
    x, y = np.array([start, end - along * head * 0.8]).T
    rule(axes, x, y, colour, width, zorder=7)
    for count in range(heads):
        point = end - along * head * 0.8 * count
        corners = np.array([point, point - along * head + side, point - along * head - side])
        axes.fill(*corners.T, color=colour, linewidth=0, zorder=7)
