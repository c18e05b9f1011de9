"""Cross holes: seen along their own axis as circles, or from the side."""

from itertools import groupby, pairwise
from math import sqrt

from shaftcheck.importers.cad.dxf.features.interior import Interior
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke
from shaftcheck.importers.cad.part import DrilledHole


def take_holes(interior: Interior) -> None:
    """Find the cross holes, and carry the outline straight across them."""
    _take_line_pairs(interior)
    _take_dips(interior)
    _take_circles(interior)


def _add(interior: Interior, start: float, end: float) -> None:
    """Add a hole between two positions, and take every stroke that lies between them."""
    ruler, middle = interior.ruler, (start + end) / 2
    if not any(a < middle < b for a, b in interior.drilled):
        interior.holes.append(DrilledHole(ruler.position(middle), ruler.size(end - start)))
        interior.drilled.append((start, end))
    _fill(interior, start, end)
    interior.take(set(interior.within(start, end)) - interior.view.circle_arcs)
    interior.explain(start, end)


def _take_circles(interior: Interior) -> None:
    """Circles on the axis. Of several round one centre, the smallest is the hole."""
    left = set(interior.strokes)
    circles = [circle for circle in interior.view.circles if not left.isdisjoint(circle.arcs)]
    for circle in sorted(circles, key=lambda circle: circle.radius):
        x, radius = circle.centre.real, circle.radius
        if abs(circle.centre.imag) > interior.gap or radius > 0.8 * interior.radius_at(x):
            continue
        interior.take(circle.arcs)
        if any(abs(start - x + radius) <= interior.gap for start, _ in interior.drilled):
            continue
        if any(start < x < end for start, end in interior.drilled):
            interior.omit("a countersink or a thread round a cross hole", x - radius, x + radius)
        elif not any(
            seat.start < interior.ruler.position(x) < seat.end for seat in interior.keyseats
        ):
            _add(interior, x - radius, x + radius)
            interior.notes.append(
                f"The circle at {interior.ruler.show(x)} is taken for a hole right through the"
                " shaft, since the view does not show its depth."
            )
        else:
            interior.omit("a hole in a keyseat", x - radius, x + radius)


def _take_dips(interior: Interior) -> None:
    """The curved dips that a hole of radius a makes in both sides of a bar: R - √(R² - a²) deep."""
    tolerance = interior.tolerance
    cylinders = [
        s for s in interior.outline if s.is_level(tolerance) and s.length > 5 * interior.gap
    ]
    for start, end in ((first.end, second.start) for first, second in pairwise(cylinders)):
        dip = [s for s in interior.outline if start.real <= s.left and s.right <= end.real]
        R, a = start.imag, (end.real - start.real) / 2
        if abs(start.imag - end.imag) > tolerance or not 0 < a < 0.8 * R:
            continue
        depth = R - min(point.imag for stroke in dip for point in (*stroke.ends, stroke.middle))
        has_walls = any(s.is_upright(tolerance) and s.length > depth / 2 for s in dip)
        if abs(depth / (R - sqrt(R**2 - a**2)) - 1) < 0.2 and not has_walls:
            _add(interior, start.real, end.real)


def _fill(interior: Interior, start: float, end: float) -> None:
    """Carry the outline straight across a hole that has a cylinder on each side."""
    chain, gap = interior.outline, interior.gap
    levels = [i for i, stroke in enumerate(chain) if stroke.is_level(interior.tolerance)]
    first = max((i for i in levels if chain[i].left < start - gap < chain[i].right), default=None)
    last = min((i for i in levels if chain[i].left < end + gap < chain[i].right), default=None)
    if first is None or last is None:
        return
    if abs(chain[first].start.imag - chain[last].end.imag) <= interior.tolerance:
        chain[first : last + 1] = [Stroke(chain[first].start, chain[last].end)]


def _take_line_pairs(interior: Interior) -> None:
    """Two lines right across one cylinder: hidden ones, or visible ones amid hatching."""
    for style in (LineStyle.HIDDEN, LineStyle.VISIBLE):
        lines = sorted((s for s in interior.uprights if s.style is style), key=lambda s: s.left)
        places = (list(each) for _, each in groupby(lines, lambda s: round(s.left / interior.gap)))
        walls = [place[0].left for place in places if _spans_shaft(interior, place)]
        for start, end in pairwise(walls):
            is_shown = style is LineStyle.HIDDEN or _is_cut_open(interior, start, end)
            if is_shown and _could_be_hole(interior, start, end):
                _add(interior, start, end)


def _could_be_hole(interior: Interior, start: float, end: float) -> bool:
    """Whether a stretch is free, narrower than the shaft, and no deeper than a hole would dip."""
    gap, a = interior.gap, (end - start) / 2
    left, middle, right = map(interior.radius_at, (start - gap, start + a, end + gap))
    if abs(left - right) > interior.tolerance or not gap < 2 * a < 1.6 * left:
        return False
    is_free = all(abs(start - taken) > gap for _, taken in interior.drilled)
    dip = 1.2 * (left - sqrt(left**2 - a**2))
    return is_free and -interior.tolerance <= left - middle <= dip + interior.tolerance


def _spans_shaft(interior: Interior, lines: list[Stroke]) -> bool:
    """Whether some lines at one position reach the surface on both sides."""
    heights = [end.imag for line in lines for end in line.ends]
    reach = 0.9 * interior.radius_at(lines[0].left)
    if interior.view.silhouette.is_half:
        return max(map(abs, heights)) > reach
    return max(heights) > reach and min(heights) < -reach


def _is_cut_open(interior: Interior, start: float, end: float) -> bool:
    """Whether a stretch is blank, with hatching on both sides of it."""
    hatching, middle, width = interior.hatching, (start + end) / 2, end - start
    height = 0.95j * interior.radius_at(middle)
    crossed = any(line.left < middle < line.right for line in hatching.lines)
    blank = not crossed and not any(hatching.covers(middle + y) for y in (height, -height))
    return blank and all(hatching.is_near(x, width / 2) for x in (start, end))
