"""What the end views and the cross-sections on a sheet add to a side view."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import sqrt

from shaftcheck._prose import format_list
from shaftcheck.importers.cad.dxf.features.interior import Interior
from shaftcheck.importers.cad.dxf.sheets.sheet import DrawnCircle
from shaftcheck.importers.cad.dxf.strokes import Axis, LineStyle, Stroke


@dataclass(frozen=True)
class SeatSection:
    """A keyseat as a cross-section shows it, in the drawing's units."""

    width: float
    depth: float
    radius: float | None
    count: int


def seat_sections(interior: Interior, radius: float) -> list[SeatSection]:
    """The different keyseats that are shown in circles of this radius."""
    view, found = interior.view, list[SeatSection]()
    for ring in view.rings:
        if abs(ring.radius - radius) <= interior.tolerance and not view.holds(ring.centre):
            drawn = (s for s in view.strokes if s.style in (LineStyle.VISIBLE, LineStyle.HIDDEN))
            inside = [
                s for s in drawn if all(abs(p - ring.centre) <= radius + view.gap for p in s.ends)
            ]
            seats = list(_seats(ring, inside[:300], view.gap))
            for width, depth, fillet, _ in seats:
                ways = [w for other, *_, w in seats if abs(other - width) <= view.gap]
                count = 2 if any(abs(way + ways[0]) < 0.01 for way in ways) else 1
                if all(abs(s.width - width) + abs(s.depth - depth) > view.gap for s in found):
                    found.append(SeatSection(width, depth, fillet, count))
    return found


def _seats(
    ring: DrawnCircle, strokes: list[Stroke], gap: float
) -> Iterator[tuple[float, float, float | None, complex]]:
    """The width, depth, floor radius and direction of each notch with a floor and two walls."""
    for floor in strokes:
        outwards = floor.middle - ring.centre
        if floor.turn or abs(outwards) < 0.3 * ring.radius:
            continue
        way = outwards / abs(outwards)
        if abs((floor.direction / way).real) > 0.01:
            continue
        local = Axis(ring.centre, way).strokes(strokes)
        walls = [
            line.middle.imag
            for line in local
            if line.is_level(gap)
            and abs(line.middle.imag) < ring.radius
            and abs(line.right - sqrt(ring.radius**2 - line.middle.imag**2)) <= gap
            and abs(abs(line.middle.imag) - floor.length / 2 - (line.left - abs(outwards))) <= gap
        ]
        if walls and min(walls) < 0 and abs(max(walls) + min(walls)) <= gap:
            fillet = max(walls) - floor.length / 2
            rounded = fillet > gap / 10 and any(
                s.turn and abs(s.radius - fillet) < gap / 10 for s in local
            )
            yield 2 * max(walls), ring.radius - abs(outwards), fillet if rounded else None, way


def note_unexplained_circles(interior: Interior, bore: list[Stroke], threads: list[float]) -> None:
    """Note the circles of an end view that match nothing in the side view, and may be a bore."""
    view = interior.view
    known = [*threads, *(end.imag for stroke in (*interior.outline, *bore) for end in stroke.ends)]

    def is_known(ring: DrawnCircle) -> bool:
        return any(abs(ring.radius - radius) <= interior.gap for radius in known)

    rings = [ring for ring in view.rings if not view.holds(ring.centre)]
    outer = [ring for ring in rings if is_known(ring)]
    unknown = {
        interior.ruler.scale.show(2 * ring.radius): None
        for ring in rings
        if not is_known(ring) and ring.arcs[0].style is not LineStyle.ANNOTATION
        if any(
            abs(ring.centre - o.centre) <= interior.gap and ring.radius < o.radius for o in outer
        )
    }
    if unknown:
        interior.notes.append(
            f"An end view or a cross-section has a circle of diameter {format_list(unknown)} that"
            " the side view does not explain. If it is a bore, add it to the segments."
        )
