"""Keyseats: seen from above as slots, or from the side as a floor below the surface."""

from math import pi, sqrt

from shaftcheck.cases.geometry.standard_keys import StandardKey, standard_key
from shaftcheck.cases.units.kinds import UnitSystem
from shaftcheck.importers.cad.dxf.features.cross_sections import SeatSection, seat_sections
from shaftcheck.importers.cad.dxf.features.interior import Interior
from shaftcheck.importers.cad.dxf.strokes import LineStyle, Stroke
from shaftcheck.importers.cad.part import MilledSeat


def take_slots(interior: Interior) -> None:
    """Find the slots on the axis: with two round ends, or with one and open at a face."""
    gap = interior.gap
    for x, radius, opens_right in sorted(_round_ends(interior), key=lambda end: -end[1]):
        way = 1 if opens_right else -1
        sides = [s for s in interior.levels if abs(abs(s.middle.imag) - radius) <= gap]
        if not any(abs((s.left if opens_right else s.right) - x) <= gap for s in sides):
            continue
        partners = [
            other
            for other, size, opens in _round_ends(interior)
            if opens != opens_right and abs(size - radius) <= gap and way * (other - x) > 0
        ]
        reach = _reach(sides, x, way, gap)
        broken = any(a - radius < reach < b + radius for a, b in interior.view.breaks)
        other = min(partners, key=lambda other: abs(other - x), default=None)
        if other is not None and (broken or way * (reach - other) >= -gap):
            far = other + way * radius
        elif interior.view.is_station(reach) or _is_at_chamfer(interior, reach):
            if interior.hatching.sides(sides[0])[1] or sides[0].style is LineStyle.HIDDEN:
                continue  # a bore with a round bottom looks the same
            far = _face_beyond(interior, reach, way)
        else:
            continue
        start, end = sorted((x - way * radius, far))
        slot = (s for s in interior.within(start, end) if _height(s) <= radius + gap)
        in_rings = {arc for ring in interior.view.rings for arc in ring.arcs}
        interior.take(s for s in slot if s not in in_rings and _is_of_slot(s, radius, sides[0]))
        _add(interior, start, end, width=2 * radius)


def _round_ends(interior: Interior) -> list[tuple[float, float, bool]]:
    """The half circles on the axis: each one's centre, its radius, and if it opens rightwards."""
    gap, sweeps = interior.gap, dict[tuple[float, float, bool], float]()
    in_rings = {arc for ring in interior.view.rings for arc in ring.arcs}
    for arc in interior.strokes:
        if arc.turn and abs(arc.centre.imag) <= gap and arc not in in_rings:
            end = arc.centre.real, arc.radius, arc.middle.real < arc.centre.real
            same = (
                e
                for e in sweeps
                if abs(e[0] - end[0]) + abs(e[1] - end[1]) <= gap and e[2] == end[2]
            )
            end = next(same, end)
            sweeps[end] = sweeps.get(end, 0.0) + abs(arc.turn)
    hatching = interior.hatching
    may_be_halved = interior.view.silhouette.is_half or hatching.boundaries or hatching.lines
    least = 0.45 * pi if may_be_halved else 0.9 * pi
    return [end for end, sweep in sweeps.items() if sweep > least]


def _reach(sides: list[Stroke], x: float, way: int, gap: float) -> float:
    """How far a slot's sides run on from a position without a gap."""
    reach = way * x
    for near, far in sorted(sorted((way * s.left, way * s.right)) for s in sides):
        if near <= reach + gap:
            reach = max(reach, far)
    return way * reach


def _is_at_chamfer(interior: Interior, x: float) -> bool:
    return any(
        s.left < x < s.right and not s.is_level(interior.tolerance) for s in interior.outline
    )


def _face_beyond(interior: Interior, x: float, way: int) -> float:
    """The end of the cylinder's chamfer, if a slot runs out through one at x; else x."""
    for stroke in interior.outline:
        if stroke.left + interior.gap < x < stroke.right - interior.gap:
            return stroke.right if way > 0 else stroke.left
    return x


def _height(stroke: Stroke) -> float:
    return max(abs(point.imag) for point in (*stroke.ends, stroke.middle))


def _is_of_slot(stroke: Stroke, radius: float, side: Stroke) -> bool:
    """Whether a stroke is the slot's edge or its floor fillet's, and not a bore's below it."""
    return stroke.style is side.style and (bool(stroke.turn) or _height(stroke) > 0.75 * radius)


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
    if (
        rims
        or not is_cut
        or interior.hatching.sides(floor)[0]
        or _is_standard(interior, R, 0, depth)
    ):
        width = 2 * sqrt(R**2 - max(rims) ** 2) if rims else None
        sled = any(_is_run_out(stroke, floor, depth, interior.gap) for stroke in above)
        if sled:
            for first, last in ((start, floor.left), (floor.right, end)):
                if last - first > depth:
                    interior.omit("the run-out of a keyseat", first, last)
            start, end = floor.left, floor.right
        _add(interior, start, end, width=width, depth=depth, count=count, sled=sled)
    elif _is_standard(interior, R, chord, 0):
        _add(interior, start, end, width=chord)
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
        and _height(stroke) > 0.9 * R
        and abs(interior.radius_at(stroke.middle.real) - R) <= interior.tolerance
        for stroke in interior.strokes
    )


def _is_walled(interior: Interior, floor: Stroke) -> bool:
    """Whether both ends of a line lead out to the surface, in the middle of a cylinder."""
    R = interior.radius_at(floor.middle.real)
    walls = [
        line.left
        for line in interior.uprights
        if _height(line) > 0.9 * R and line.length < 0.6 * R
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


def _standard(interior: Interior, radius: float) -> StandardKey | None:
    system: UnitSystem = "metric" if interior.ruler.scale.unit == "mm" else "us"
    return standard_key(interior.ruler.size(2 * radius), system)


def _is_standard(interior: Interior, radius: float, width: float, depth: float) -> bool:
    """Whether a width or a depth is that of the standard keyseat, or one that a section shows."""
    size, key = interior.ruler.size(1.0), _standard(interior, radius)
    seats = [(seat.width, seat.depth) for seat in seat_sections(interior, radius)]
    seats += [(key.width / size, key.depth / size)] if key else []
    return any(abs(width - w) < 0.02 * w or abs(depth - d) < 0.02 * d for w, d in seats)


def _add(
    interior: Interior,
    start: float,
    end: float,
    *,
    width: float | None = None,
    depth: float | None = None,
    count: int = 1,
    sled: bool = False,
) -> None:
    """Add a keyseat. What the side view does not show is from a cross-section, or is standard."""
    ruler, radius = interior.ruler, interior.radius_at((start + end) / 2)
    where = f"the keyseat from {ruler.show(start)} to {ruler.show(end)}"
    fitting = [
        seat
        for seat in seat_sections(interior, radius)
        if abs(seat.depth - depth if depth else seat.width - (width or 0.0)) <= interior.gap
    ]
    if len(fitting) == 1:
        seat = fitting[0]
    elif width and depth:
        seat = SeatSection(width, depth, None, count)
    elif key := _standard(interior, radius):
        metres = ruler.size(1.0)
        seat = SeatSection(width or key.width / metres, depth or key.depth / metres, None, count)
        name, size = ("width", seat.width) if depth else ("depth", seat.depth)
        interior.notes.append(
            f"The drawing does not show the {name} of {where}: {ruler.scale.show(size)} is ASSUMED,"
            f" from {key.standard}." + (" From the side, a flat looks the same." if depth else "")
        )
    else:
        interior.omit("a keyseat", start, end, "Add a [[keyseat]] with its width and depth.")
        return
    interior.keyseats.append(
        MilledSeat(
            ruler.position(start),
            ruler.position(end),
            ruler.size(seat.width),
            ruler.size(seat.depth),
            seat.radius and ruler.size(seat.radius),
            2 if max(count, seat.count) > 1 else 1,
            "sled runner" if sled else "profile",
        )
    )
