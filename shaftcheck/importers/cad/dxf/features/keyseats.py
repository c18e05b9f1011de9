"""The sizes of a keyseat that its side view does not show: from a cross-section, or standard."""

from shaftcheck.cases.geometry.standard_keys import StandardKey, standard_key
from shaftcheck.cases.units.kinds import UnitSystem
from shaftcheck.importers.cad.dxf.features.cross_sections import SeatSection, seat_sections
from shaftcheck.importers.cad.dxf.features.interior import Interior
from shaftcheck.importers.cad.part import MilledSeat


def _standard(interior: Interior, radius: float) -> StandardKey | None:
    system: UnitSystem = "metric" if interior.ruler.scale.unit == "mm" else "us"
    return standard_key(interior.ruler.size(2 * radius), system)


def is_standard(
    interior: Interior, radius: float, *, width: float = 0.0, depth: float = 0.0
) -> bool:
    """Whether a width or a depth is that of the standard keyseat, or one that a section shows."""
    size, key = interior.ruler.size(1.0), _standard(interior, radius)
    seats = [(seat.width, seat.depth) for seat in seat_sections(interior, radius)]
    seats += [(key.width / size, key.depth / size)] if key else []
    return any(abs(width - w) < 0.02 * w or abs(depth - d) < 0.02 * d for w, d in seats)


def add_keyseat(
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
