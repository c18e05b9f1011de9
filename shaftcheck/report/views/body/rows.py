"""The positions at which the shaft's surface has a row of points, and its radii there."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Self

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import SAME_POSITION, Case
from shaftcheck.cases.geometry.outline import outline

_ARC_STEP = np.radians(15)
_EVEN = 72
"""The rows that are spread evenly, so that the shaft bends smoothly."""
_HAIR = 4e-6
"""Half the thickness of a face, over the shaft's length: enough for single precision."""
_FINE_ROWS = 40
"""The rows per diameter around a notch that is refined."""


@dataclass(frozen=True, eq=False)
class LeaningOutline:
    """The outer surface and the bore as rows of (x, radius), with x strictly ascending.

    Each face leans by a `hair`, so that every point of the surface lies to one side of a step and
    takes that side's stress. At both ends the outer surface closes onto the bore.
    """

    outer: Floats
    inner: Floats
    hair: float

    @classmethod
    def of(cls, case: Case, fine: bool = False) -> Self:
        """The outline of a case's shaft, with its fillets, grooves and undercuts."""
        drawn, reach = outline(case, _ARC_STEP / (2 if fine else 1)), SAME_POSITION * case.length
        gaps = np.diff(np.sort(np.r_[drawn.outer[:, 0], drawn.inner[:, 0]]))
        hair = min(_HAIR * case.length, gaps[gaps > 4 * reach].min() / 4)
        closed = np.vstack([drawn.inner[0], drawn.outer, drawn.inner[-1]])
        outer, inner = (_leaning(line, hair, 4 * reach) for line in (closed, drawn.inner))
        outer[[0, -1], 0] = 0.0, case.length
        return cls(outer, inner, hair)

    def radii(self, x: Floats) -> tuple[Floats, Floats]:
        """The radius of the bore and that of the outer surface at each x."""
        inner = np.interp(x, *self.inner.T)
        return inner, np.maximum(np.interp(x, *self.outer.T), inner)


def row_positions(
    case: Case, leaning: LeaningOutline, needed: Floats, jumps: Floats, refined: Collection[str]
) -> Floats:
    """Rows at the outline's corners, at `needed`, on both sides of `jumps`, and in between."""
    hair = leaning.hair
    x = np.unique(np.r_[leaning.outer[:, 0], leaning.inner[:, 0]])
    needed = np.r_[needed, jumps - hair, jumps + hair]
    x = _with_more(x, needed[(hair < needed) & (needed < case.length - hair)], hair / 8)
    for start, end, diameter in refined_spans(case, refined):
        pitch = diameter / _FINE_ROWS
        x = _with_more(x, np.arange(start, end, pitch), pitch / 3)
    return _with_more(x, np.linspace(0, case.length, _EVEN), case.length / _EVEN / 4)


def refined_spans(case: Case, refined: Collection[str]) -> list[tuple[float, float, float]]:
    """The start and end of the fine surface around each named notch, and the diameter there."""
    notches = [notch for notch in case.notches if notch.name in refined]
    sizes = ((*notch.extent(case), case.section_at(notch.at).diameter) for notch in notches)
    return [(start - diameter / 3, end + diameter / 3, diameter) for start, end, diameter in sizes]


def _leaning(line: Floats, hair: float, reach: float) -> Floats:
    """A line of (x, radius) whose upright stretches each run from a hair before to one after."""
    x = np.maximum.accumulate(line[:, 0])
    upright = np.diff(x) <= reach
    begins, ends = np.append(upright, False), np.append(False, upright)
    moved = np.column_stack([x + hair * ends - hair * begins, line[:, 1]])
    return np.asarray(moved[~(begins & ends)])


def _with_more(x: Floats, more: Floats, gap: float) -> Floats:
    """Ascending positions, with those of `more` that lie among them and keep this gap."""
    more = np.unique(more[(x[0] < more) & (more < x[-1])])
    more = more[np.diff(more, prepend=-np.inf) > gap]
    after = np.searchsorted(x, more)
    return np.union1d(x, more[np.minimum(x[after] - more, more - x[after - 1]) > gap])
