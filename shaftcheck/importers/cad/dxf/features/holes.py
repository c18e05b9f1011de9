"""Cross holes: seen along their own axis as circles, or from the side."""

from itertools import groupby, pairwise
from math import sqrt

from shaftcheck.importers.cad.dxf.features.interior import Interior
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke
from shaftcheck.importers.cad.part import DrilledHole


def take_holes(interior: Interior) -> None:
    """Find the cross holes, and carry the outline straight across them."""
    _take_dips(interior)
    _take_line_pairs(interior)
    _take_circles(interior)


def _add(interior: Interior, start: float, end: float) -> None:
    """Add a hole between two positions, and take every stroke that lies between them."""
    ruler, middle = interior.ruler, (start + end) / 2
    if not any(a < middle < b for a, b in interior.drilled):
        interior.holes.append(DrilledHole(ruler.position(middle), ruler.size(end - start)))
        interior.drilled.append((start, end))
    interior.take(interior.within(start, end))
    interior.explain(start, end)


def _take_circles(interior: Interior) -> None:
    """Circles on the axis. Of several round one centre, the smallest is the hole."""
    left = set(interior.strokes)
    rings = [ring for ring in interior.view.rings if left.issuperset(ring.arcs)]
    for ring in sorted(rings, key=lambda ring: ring.radius):
        x, radius = ring.centre.real, ring.radius
        if abs(ring.centre.imag) > interior.gap or radius > 0.8 * interior.radius_at(x):
            continue
        interior.take(ring.arcs)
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
    """The dips that a hole of radius a makes in both sides of a bar: R - √(R² - a²) deep."""
    chain, tolerance = interior.outline, interior.tolerance
    levels = [
        i
        for i, stroke in enumerate(chain)
        if stroke.is_level(tolerance) and stroke.length > interior.gap
    ]
    for first, last in reversed(list(pairwise(levels))):
        dip, (start, end) = chain[first + 1 : last], (chain[first].end, chain[last].start)
        R, a = start.imag, (end.real - start.real) / 2
        if not dip or abs(start.imag - end.imag) > tolerance or not 0 < a < 0.8 * R:
            continue
        depth = R - min(point.imag for stroke in dip for point in (*stroke.ends, stroke.middle))
        if abs(depth / (R - sqrt(R**2 - a**2)) - 1) < 0.2 and not _has_edges(
            interior, start.real, end.real
        ):
            chain[first : last + 1] = [Stroke(chain[first].start, chain[last].end)]
            _add(interior, start.real, end.real)


def _has_edges(interior: Interior, start: float, end: float) -> bool:
    """Whether visible lines run across at both positions in an outside view, as at a groove."""
    visible = [line.left for line in interior.uprights if line.style is LineStyle.VISIBLE]
    both = all(any(abs(x - edge) <= interior.gap for edge in visible) for x in (start, end))
    return both and not interior.hatching.is_near(start, end - start)


def _take_line_pairs(interior: Interior) -> None:
    """Two lines right across one cylinder: hidden ones, or visible ones amid hatching."""
    for style in (LineStyle.HIDDEN, LineStyle.VISIBLE):
        lines = sorted((s for s in interior.uprights if s.style is style), key=lambda s: s.left)
        walls = [
            group[0].left
            for _, each in groupby(lines, key=lambda line: round(line.left / interior.gap))
            if _spans_shaft(interior, group := list(each))
        ]
        for start, end in pairwise(walls):
            cylinders = (s for s in interior.outline if s.is_level(interior.tolerance))
            on_one = any(
                s.left + interior.gap < start and end < s.right - interior.gap for s in cylinders
            )
            free = not any(abs(start - b) <= interior.gap for _, b in interior.drilled)
            narrow = interior.gap < end - start < 1.6 * interior.radius_at(start)
            if (
                on_one
                and free
                and narrow
                and (style is LineStyle.HIDDEN or _is_cut_open(interior, start, end))
            ):
                _add(interior, start, end)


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
