"""Outlines with a gap too wide to close, which would cut the shaft short unnoticed."""

from shaftcheck.importers.cad.dxf.strokes import LineStyle
from shaftcheck.importers.cad.dxf.views.view import SideView

_REACH = 15
"""How far from a view's end the rest of its outline may begin, in gaps of the sheet."""


def end_at_gap(view: SideView) -> float | None:
    """The end of a view beyond which its outline goes on, if there is one.

    Two mirrored lines go on from there, and meet another stroke at their far ends, where extension
    lines would hang loose.
    """
    shape, reach = view.silhouette, _REACH * view.gap
    visible = [stroke for stroke in view.strokes if stroke.style is LineStyle.VISIBLE]
    levels = [s for s in visible if s.is_level(view.gap) and s.length > reach]
    others = [stroke for stroke in visible if not stroke.is_level(view.gap)]
    for x, way in ((shape.start, -1), (shape.end, 1)):
        ends = (sorted(line.ends, key=lambda end: way * end.real) for line in levels)
        far_ends = [
            far
            for near, far in ends
            if abs(near.real - x) < reach and way * (far.real - x) > reach
            if view.gap < abs(far.imag) < 3 * shape.radius
            if any(stroke.distance(far) < view.gap for stroke in others)
        ]
        if any(abs(a - b.conjugate()) < reach for a in far_ends for b in far_ends if a != b):
            return x
    return None
