"""Telling the view of a round part from frames, tables, symbols and flat parts."""

from itertools import combinations

from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke, corners
from shaftcheck.importers.cad.dxf.views.view import SideView


def is_frame(view: SideView) -> bool:
    """Whether a view is a frame, a table or a plate: not marked as round, and plain or lettered."""
    shape = view.silhouette
    if view.has_diameter_sign or _has_round_end_view(view):
        return False
    is_page = shape.is_half and shape.length < 2 * shape.radius
    if is_page and all(stroke.style is not LineStyle.CHAIN for stroke in view.strokes):
        return True  # the paper's edge runs beside a frame as a centre line would
    inside = (e.text for e in view.sheet.letterings if view.holds(shape.axis.point(e.at)))
    words = sum(sum(map(str.isalpha, text)) > 3 for text in inside)
    is_plain = len(shape.chain) == 1 and bool(shape.cylinders)
    if view.has_centre_line:
        return is_plain and words > 0 and shape.length < 4 * shape.radius
    steps = len({round(line.start.imag / shape.tolerance) for line in shape.cylinders})
    return is_plain or words > 1 or (shape.is_half and (words > 0 or steps < 2))


def is_round(view: SideView, figures: list[list[Stroke]]) -> bool:
    """Whether a view can be that of a round part, by all that the sheet shows."""
    shape = view.silhouette
    if shape.is_half and _is_two_sided(view):
        return False
    if view.has_diameter_sign:
        return True
    if is_frame(view) or _is_projection_symbol(view) or _is_pictorial(view):
        return False
    if not view.has_centre_line and shape.length < 2 * shape.radius:
        return False
    if _has_round_end_view(view):
        return True
    return not _has_bolt_holes(view) and not any(_is_square_end_view(view, f) for f in figures)


def _has_round_end_view(view: SideView) -> bool:
    """Whether a circle in line with a view has the diameter of one of its cylinders."""
    radii = [line.start.imag for line in view.silhouette.cylinders]
    return any(
        abs(circle.centre.imag) <= view.gap and not view.holds(circle.centre)
        for circle in view.circles
        if any(abs(circle.radius - radius) <= view.gap for radius in radii)
    )


def _has_bolt_holes(view: SideView) -> bool:
    """Whether a view has several circles off its axis, as a plate does."""
    holes = [
        circle
        for circle in view.circles
        if abs(circle.centre.imag) > view.gap and circle.radius > 4 * view.gap
        if all(view.holds(circle.centre + side * circle.radius) for side in (1j, -1j))
    ]
    return len(holes) > 1


def _is_two_sided(view: SideView) -> bool:
    """Whether a supposed half has pairs of lines about an axis of its own, and so is a whole."""
    gap, shape = view.gap, view.silhouette
    lines = [s for s in view.strokes if s.is_level(gap) and s.length > shape.length / 20]
    lines = [line for line in lines if line.style is LineStyle.VISIBLE and view.holds(line.middle)]
    pairs = [
        ((a.middle + b.middle) / 2, abs(a.middle - b.middle))
        for a, b in combinations(lines[:60], 2)
        if abs(a.left - b.left) + abs(a.right - b.right) < gap < abs((a.middle + b.middle).imag)
        if abs(a.middle - b.middle) > shape.radius / 4
    ]
    return any(
        abs((first - second).imag) < gap < abs(width - other)
        for (first, width), (second, other) in combinations(pairs[:200], 2)
    )


def _is_pictorial(view: SideView) -> bool:
    """Whether a view lacks any straight face, as an isometric one does, whose faces are ovals."""
    least = view.silhouette.radius / 5
    faces = (s for s in view.strokes if s.is_upright(view.gap / 10) and s.length > least)
    return not any(view.holds(face.middle) for face in faces)


def _is_projection_symbol(view: SideView) -> bool:
    """Whether a view is the cone of a title block: as long as it is wide, and half as wide."""
    shape = view.silhouette
    small = min(end.imag for end in shape.chain[0].ends)
    is_stubby = 1.5 < shape.length / shape.radius < 2.7
    return len(shape.chain) == 1 and is_stubby and 0.35 < small / shape.radius < 0.65


def _is_square_end_view(view: SideView, figure: list[Stroke]) -> bool:
    """Whether a figure is a view's end view, in line with it and as high, with straight sides."""
    shape = view.silhouette
    strokes = shape.axis.strokes(figure)
    low, high = corners(strokes)
    as_high = max(abs(high.imag - shape.radius), abs(low.imag + shape.radius)) <= view.gap
    beyond = low.real > shape.end or high.real < shape.start
    is_straight = not any(stroke.turn and stroke.radius > shape.radius / 2 for stroke in strokes)
    return as_high and beyond and is_straight and high.real - low.real < shape.length * 0.9
