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
    for circle in view.circles:
        if abs(circle.radius - radius) <= interior.tolerance and not view.holds(circle.centre):
            drawn = (s for s in view.strokes if s.style in (LineStyle.VISIBLE, LineStyle.HIDDEN))
            inside = [
                s for s in drawn if all(abs(p - circle.centre) <= radius + view.gap for p in s.ends)
            ]
            seats = list(_seats(circle, inside[:300], view.gap))
            for width, depth, fillet, _ in seats:
                ways = [w for other, *_, w in seats if abs(other - width) <= view.gap]
                count = 2 if any(abs(way + ways[0]) < 0.01 for way in ways) else 1
                if all(abs(s.width - width) + abs(s.depth - depth) > view.gap for s in found):
                    found.append(SeatSection(width, depth, fillet, count))
    return found


def _seats(
    circle: DrawnCircle, strokes: list[Stroke], gap: float
) -> Iterator[tuple[float, float, float | None, complex]]:
    """The width, depth, floor radius and direction of each notch with a floor and two walls."""
    for floor in strokes:
        outwards = floor.middle - circle.centre
        if floor.turn or abs(outwards) < 0.3 * circle.radius:
            continue
        way = outwards / abs(outwards)
        if abs((floor.direction / way).real) > 0.01:
            continue
        local = Axis(circle.centre, way).strokes(strokes)
        walls = [
            line.middle.imag
            for line in local
            if line.is_level(gap)
            and abs(line.middle.imag) < circle.radius
            and abs(line.right - sqrt(circle.radius**2 - line.middle.imag**2)) <= gap
            and abs(abs(line.middle.imag) - floor.length / 2 - (line.left - abs(outwards))) <= gap
        ]
        if walls and min(walls) < 0 and abs(max(walls) + min(walls)) <= gap:
            fillet = max(walls) - floor.length / 2
            rounded = fillet > gap / 10 and any(
                s.turn and abs(s.radius - fillet) < gap / 10 for s in local
            )
            yield 2 * max(walls), circle.radius - abs(outwards), fillet if rounded else None, way


def note_unexplained_circles(interior: Interior, bore: list[Stroke], threads: list[float]) -> None:
    """Note the circles of an end view that match nothing in the side view, and may be a bore."""
    view = interior.view
    known = [*threads, *(end.imag for stroke in (*interior.outline, *bore) for end in stroke.ends)]

    def is_known(circle: DrawnCircle) -> bool:
        return any(abs(circle.radius - radius) <= interior.gap for radius in known)

    circles = [circle for circle in view.circles if not view.holds(circle.centre)]
    outer = [circle for circle in circles if is_known(circle)]
    unknown = {
        interior.ruler.scale.show(2 * circle.radius): None
        for circle in circles
        if not is_known(circle) and circle.arcs[0].style is not LineStyle.ANNOTATION
        if any(
            abs(circle.centre - o.centre) <= interior.gap and circle.radius < o.radius
            for o in outer
        )
    }
    if unknown:
        interior.notes.append(
            f"An end view or a cross-section has a circle of diameter {format_list(unknown)} that"
            " the side view does not explain. If it is a bore, add it to the segments."
        )
