"""Broken views, in which a piece of a long shaft is left out of the picture."""

from dataclasses import replace

from shaftcheck.importers.cad.dxf.strokes import Stroke
from shaftcheck.importers.cad.dxf.views.view import SideView

_WIDEST = 0.25
"""The width of a break, at most, over the length of the two pieces beside it."""


def join_broken_views(views: list[SideView]) -> list[SideView]:
    """The views, with those that are the pieces of one broken view made one."""
    for first in views:
        for second in views:
            if first is not second and (both := _joined(first, second)):
                rest = (view for view in views if view is not first and view is not second)
                return join_broken_views([both, *rest])
    return views


def _joined(first: SideView, second: SideView) -> SideView | None:
    """Two views as one, if the second goes on along the first's axis with the same diameter."""
    left, right = first.silhouette, second.silhouette
    shift = left.axis.point(right.axis.on_sheet(right.start)) - right.start
    in_line = (
        abs(left.axis.direction - right.axis.direction) < 1e-3 and abs(shift.imag) <= first.gap
    )
    last, following = left.chain[-1], right.chain[0]
    level = last.is_level(left.tolerance) and following.is_level(left.tolerance)
    if not (in_line and level) or abs(last.end.imag - following.start.imag) > left.tolerance:
        return None
    move = shift.real
    start, end = left.end, right.start + move
    is_open = left.open_ends[1] and right.open_ends[0]
    widest = (1.0 if is_open else _WIDEST) * (left.length + right.length)
    if not 0 < end - start < (widest if is_open else min(widest, 1.5 * left.radius)):
        return None
    moved = [replace(s, start=s.start + move, end=s.end + move) for s in right.chain]
    bridge = Stroke(last.start, complex(moved[0].right, last.start.imag))

    def spans(
        own: list[tuple[float, float]], others: list[tuple[float, float]]
    ) -> list[tuple[float, float]]:
        """Stretches of both views, but for those that the break lines make."""
        both = [*own, *((a + move, b + move) for a, b in others)]
        return [(a, b) for a, b in both if b < start - first.gap or a > end + first.gap]

    silhouette = replace(
        left,
        chain=[*left.chain[:-1], bridge, *moved[1:]],
        open_ends=(left.open_ends[0], right.open_ends[1]),
        uneven=spans(left.uneven, right.uneven),
        overdrawn=spans(left.overdrawn, right.overdrawn),
        scatter=max(left.scatter, right.scatter),
    )
    later = ((a + move, b + move) for a, b in second.breaks)
    return SideView(first.sheet, silhouette, (*first.breaks, (start, end), *later))
