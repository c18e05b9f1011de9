"""Outlines with a wide gap or a missing line, which would cut the shaft short unnoticed."""

from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke
from shaftcheck.importers.cad.dxf.views.view import SideView

_REACH = 15
"""How far from a view's end the rest of its outline may begin, in gaps of the sheet."""


def end_at_gap(view: SideView) -> float | None:
    """The end of a view beyond which its outline goes on, if there is one.

    A line goes on from there to a point whose mirror image is drawn too, and is no extension line.
    """
    shape, gap, reach = view.silhouette, view.gap, _REACH * view.gap
    visible = [stroke for stroke in view.strokes if stroke.style is LineStyle.VISIBLE]
    corners = [end for stroke in visible for end in stroke.ends]
    for x, way in ((shape.start, -1), (shape.end, 1)):
        for line in visible:
            near, far = sorted(line.ends, key=lambda end: way * end.real)
            is_level = line.is_level(gap)
            begins = abs(near.real - x) < reach if is_level else view.holds(near)
            goes_on = way * (far.real - x) > (reach if is_level else 2 * gap)
            if not (begins and goes_on and 2 * gap < abs(far.imag) < 3 * shape.radius):
                continue
            is_mirrored = any(abs(corner - far.conjugate()) < gap for corner in corners)
            is_chamfer = not line.turn and abs(far.imag) < abs(near.imag) - gap
            if is_mirrored and (is_chamfer or (is_level and not _is_extension(view, line, far))):
                return x
    return None


def _is_extension(view: SideView, line: Stroke, far: complex) -> bool:
    """Whether a line runs on a little past a line across, as it would past a dimension line."""
    return any(
        view.gap < abs(other.left - far.real) < min(2 * _REACH * view.gap, line.length - view.gap)
        and line.left < other.left < line.right
        and other.distance(complex(other.left, far.imag)) < _REACH * view.gap
        for other in view.strokes
        if other.is_upright(view.gap)
    )
