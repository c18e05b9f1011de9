"""Keyseats and flats that are seen from the side, as a floor below the surface."""

from math import sqrt

from shaftcheck.importers.cad.dxf.features.interior import Interior
from shaftcheck.importers.cad.dxf.features.keyseats import add_keyseat, is_standard
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke


def take_floors(interior: Interior) -> None:
    """Find the keyseats and flats that are seen from the side."""
    for floor in sorted(interior.levels, key=lambda line: abs(line.middle.imag)):
        if floor in interior.strokes and _is_floor(interior, floor):
            _take_floor(interior, floor)


def _is_floor(interior: Interior, line: Stroke) -> bool:
    """Whether a line along the axis is the floor of a cut, and not a bore's or a thread's."""
    R, level = interior.radius_at(line.middle.real), abs(line.middle.imag)
    if not 0.45 * R < level < R or line.length < 0.1 * R:
        return False
    hatched_below, hatched_above = interior.hatching.sides(line)
    if hatched_above or interior.view.silhouette.is_half:
        return False
    if hatched_below or _is_walled(interior, line) or _runs_out(interior, line):
        return True
    is_shown = line.style is LineStyle.HIDDEN or _is_cut(interior, line)
    return is_shown and not interior.is_mirrored(line)


def _is_cut(interior: Interior, floor: Stroke) -> bool:
    """Whether one side of the outline dips at a floor."""
    return any(start < floor.middle.real < end for start, end in interior.uneven)


def _take_floor(interior: Interior, floor: Stroke) -> None:
    """Take a floor with all above it. A rim, where the walls meet the surface, gives the width."""
    R, level = interior.radius_at(floor.middle.real), abs(floor.middle.imag)
    count, is_cut = 2 if interior.is_mirrored(floor) else 1, _is_cut(interior, floor)
    start, end = _extent(interior, floor)
    above = [
        stroke
        for stroke in interior.within(start, end)
        if count == 2 or stroke.middle.imag * floor.middle.imag > 0
        if abs(stroke.middle.imag) >= level - interior.tolerance
    ]
    rims = [
        abs(line.middle.imag)
        for line in above
        if line.is_level(interior.tolerance) and line.left < floor.middle.real < line.right
        if level + (R - level) / 3 < abs(line.middle.imag) < R
    ]
    interior.take(above)
    interior.explain(start, end)
    depth, chord = R - level, 2 * sqrt(R**2 - level**2)
    in_section = interior.hatching.sides(floor)[0]
    if rims or not is_cut or in_section or is_standard(interior, R, depth=depth):
        width = 2 * sqrt(R**2 - max(rims) ** 2) if rims else None
        sled = any(_is_run_out(stroke, floor, depth, interior.gap) for stroke in above)
        if sled:
            for first, last in ((start, floor.left), (floor.right, end)):
                if last - first > depth:
                    interior.omit("the run-out of a keyseat", first, last)
            start, end = floor.left, floor.right
        add_keyseat(interior, start, end, width=width, depth=depth, count=count, sled=sled)
    elif is_standard(interior, R, width=chord):
        add_keyseat(interior, start, end, width=chord)
    else:
        what = f"a flat {interior.ruler.scale.show(depth)} deep"
        interior.omit(what, start, end, "The segment is taken as round.")


def _is_run_out(stroke: Stroke, floor: Stroke, depth: float, gap: float) -> bool:
    """Whether a stroke is the arc that a disc cutter leaves at the end of a floor."""
    touches = any(abs(a - b) <= gap for a in stroke.ends for b in floor.ends)
    return touches and bool(stroke.turn) and stroke.radius > 1.5 * depth


def _runs_out(interior: Interior, floor: Stroke) -> bool:
    """Whether a cutter's arc leads from a line out to the surface, within one cylinder."""
    R = interior.radius_at(floor.middle.real)
    return any(
        _is_run_out(stroke, floor, R - abs(floor.middle.imag), interior.gap)
        and stroke.farthest > 0.9 * R
        and abs(interior.radius_at(stroke.middle.real) - R) <= interior.tolerance
        for stroke in interior.strokes
    )


def _is_walled(interior: Interior, floor: Stroke) -> bool:
    """Whether both ends of a line lead out to the surface, in the middle of a cylinder."""
    R = interior.radius_at(floor.middle.real)
    walls = [
        line.left
        for line in interior.uprights
        if line.farthest > 0.9 * R and line.length < 0.6 * R
        if line.middle.imag * floor.middle.imag > 0
    ]
    reach = interior.gap + 0.05 * R
    return all(any(abs(x - wall) <= reach for wall in walls) for x in (floor.left, floor.right))


def _extent(interior: Interior, floor: Stroke) -> tuple[float, float]:
    """The stretch of a floor with the curves and walls that lead up from its ends."""
    level, gap = abs(floor.middle.imag) - interior.tolerance, interior.gap
    side = 1 if floor.middle.imag > 0 else -1
    higher = [s for s in interior.strokes if min(side * end.imag for end in s.ends) >= level]
    cut = [floor]
    for last in cut:
        joined = [s for s in higher if any(abs(a - b) <= gap for a in s.ends for b in last.ends)]
        higher = [stroke for stroke in higher if stroke not in joined]
        cut += joined
    spans = [(start, end) for start, end in interior.uneven if start < floor.middle.real < end]
    spans += [(stroke.left, stroke.right) for stroke in cut]
    return min(start for start, _ in spans), max(end for _, end in spans)
