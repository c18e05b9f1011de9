"""Threads, which are drawn as two lines just inside the outline and could pass for a bore."""

from shaftcheck.importers.cad.dxf.features.bores import through_bore
from shaftcheck.importers.cad.dxf.features.interior import Interior
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke

_THREAD_ROOT = 0.72
"""The minor diameter of a thread, at least, over its major diameter."""


def take_threads(interior: Interior) -> list[float]:
    """Name the pairs of lines just inside the outline, and return their radii."""
    shape, radii = interior.view.silhouette, []
    through = through_bore(interior)
    lines = [line for line in interior.levels if interior.is_mirrored(line)]
    for line in lines:
        radius, surface = abs(line.middle.imag), interior.radius_at(line.middle.real)
        is_wall = interior.hatching.sides(line) == (False, True) or (
            shape.is_half and _ends_face(interior, line)
        )
        in_bore = any(s.distance(line.folded().middle) <= interior.tolerance for s in through)
        if radius > _THREAD_ROOT * surface and not is_wall and not in_bore:
            what = "a thread or splines"
            if line.style is LineStyle.HIDDEN:
                what = "a thread, or a bore with a thin wall"
            root = interior.ruler.scale.show(2 * radius)
            advice = f"The segment has the outer diameter; the inner lines are {root} apart."
            interior.omit(what, line.left, line.right, advice)
            interior.take([line, *_thread_ends(interior, line)])
            radii.append(radius)
    return radii


def _thread_ends(interior: Interior, line: Stroke) -> list[Stroke]:
    """The line across at the end of a thread, and the short lines of its run-out."""
    return [
        stroke
        for stroke in interior.strokes
        if any(stroke.distance(end) <= interior.gap for end in line.ends)
        and max(abs(end.imag) for end in stroke.ends) > abs(line.middle.imag) + interior.tolerance
    ]


def _ends_face(interior: Interior, line: Stroke) -> bool:
    """Whether an end face stops at a line and not at the axis, as at a bore in a half-section."""
    shape, gap = interior.view.silhouette, interior.gap
    at_end = [x for x in (shape.start, shape.end) if line.left - gap <= x <= line.right + gap]
    return any(not _face_reaches_axis(interior, x) for x in at_end)


def _face_reaches_axis(interior: Interior, x: float) -> bool:
    faces = (line for line in interior.uprights if line.style is LineStyle.VISIBLE)
    return any(line.distance(x) <= interior.gap for line in faces)
