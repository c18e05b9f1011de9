"""The fillets of an outline's steps."""

from math import radians, sqrt

from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.importers.cad.chains import heading, radius_at, rise
from shaftcheck.importers.cad.outline import FoundNotch, WorkedOutline, is_smooth

_STEEPEST_LAND = radians(25)
_NEARLY_UPRIGHT = radians(75)
_LEVEL = radians(0.5)
_LOW_STEP = 0.1
"""A sloping face is taken as upright on a step up to this height, over the diameter."""


def take_fillets(outline: WorkedOutline) -> None:
    """Turn each fillet at a step down to the right into a shoulder on a sharp step."""
    index = len(outline.chain)
    while (index := index - 1) > 0:
        arc = outline.chain[index]
        if arc.turn <= 0 or rise(arc) >= 0 or not (land := _land_below(outline, index)):
            continue
        first, before = index, outline.chain[index - 1]
        if outline.is_face(before) or (outline.is_land(before) and not is_smooth(before, arc)):
            at = arc.start[0]
            top = [arc.start]
        elif (found := _sloping_face(outline, index)) is not None:
            first, at = found
            edge = outline.chain[first - 1]
            top = [edge.end, (at, radius_at(edge, at))]
            advice = "The step is taken as upright, with the same fillet."
            outline.omit("the slope of a step's face", outline.chain[first : index + 1], advice)
        else:
            continue
        outline.notches.append(FoundNotch("shoulder", at, {"radius": arc.radius}))
        outline.redraw(first, index + 1, *top, (at, radius_at(land, at)), arc.end)
        index = first
    outline.settle()


def _land_below(outline: WorkedOutline, index: int) -> Curve | None:
    """The line that an arc runs out into, though nothing of it may be left."""
    arc, after = outline.chain[index], outline.curve(index + 1)
    angle = heading(arc, 1.0)
    if after and after.centre is None and is_smooth(arc, after):
        return after if abs(angle) < _STEEPEST_LAND else None
    level = Curve(arc.end, (arc.end[0] + arc.radius, arc.end[1]))
    return level if abs(angle) < _LEVEL else None


def _sloping_face(outline: WorkedOutline, index: int) -> tuple[int, float] | None:
    """The first curve and the position of a low step whose chamfer runs into its fillet."""
    arc, first = outline.chain[index], index
    while (curve := outline.curve(first - 1)) and not outline.is_land(curve):
        if rise(curve) >= 0 or curve.turn > 0:
            return None
        first -= 1
    if curve is None or first == index:
        return None
    height = curve.end[1] - arc.end[1]
    slope = max(-heading(each, 0.5) for each in outline.chain[first : index + 1])
    low = height <= _LOW_STEP * 2 * arc.end[1]
    if slope < (_STEEPEST_LAND if low else _NEARLY_UPRIGHT):
        return None
    reach = sqrt(arc.radius**2 - max(arc.radius - height, 0.0) ** 2)
    return first, max(arc.end[0] - reach, curve.end[0])
