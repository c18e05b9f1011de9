"""Keyseats as notches, each on a plain stretch of the turned shaft."""

from dataclasses import replace
from itertools import pairwise

from shaftcheck.cases.case import Case
from shaftcheck.importers.cad.chains import surface_radius
from shaftcheck.importers.cad.outline import FoundNotch, WorkedOutline
from shaftcheck.importers.cad.part import MachinedPart, MilledSeat, Omission


def add_keyseats(part: MachinedPart, outline: WorkedOutline, turned: Case) -> None:
    """Add each keyseat, shortened to the longest plain surface that it lies on if need be."""
    numbers = outline.numbers
    taken = [notch.extent(turned) for notch in turned.notches]
    corners = [0.0, *(numbers.clean(curve.end[0]) for curve in outline.chain)]
    for seat in sorted(part.keyseats, key=lambda seat: -seat.depth * seat.width):
        start = numbers.clean(seat.start)
        whole = start, start + numbers.clean(seat.end - seat.start)
        marks = {*whole, *corners, *(x for span in taken for x in span)}
        free = [
            (a, b)
            for a, b in pairwise(sorted(x for x in marks if whole[0] <= x <= whole[1]))
            if 0 < (a + b) / 2 < turned.length
            if not any(low < (a + b) / 2 < high for low, high in taken)
        ]
        start, end = max(free, key=lambda span: span[1] - span[0], default=whole)
        if end - start < seat.width * (1 - 1e-6):
            start, end = whole
        start = start if start in (whole[0], *corners) else numbers.up(start)
        end = end if end in (whole[1], *corners) else numbers.down(end)
        for a, b in ((whole[0], start), (end, whole[1])):
            if b - a > 2 * numbers.precision:
                advice = (
                    "It runs into a step or another notch, which a case cannot describe. The stress"
                    " where they meet may be higher than at either."
                )
                room = seat.count * (b - a + seat.width) * seat.width * 2 * seat.depth
                outline.omissions.append(Omission("part of a keyseat", a, b, advice, room))
        floor = surface_radius(part.outer, seat.start, seat.end) - seat.depth
        depth = surface_radius(outline.chain, start, end) - floor
        outline.notches.append(_keyseat(replace(seat, start=start, end=end, depth=depth)))
        taken.append((start, end))


def _keyseat(seat: MilledSeat) -> FoundNotch:
    """A keyseat as a notch, without the keys that have their default."""
    sizes = {"length": seat.end - seat.start, "width": seat.width, "depth": seat.depth}
    options: dict[str, int | str] = {"count": seat.count} if seat.count > 1 else {}
    options |= {"type": seat.type} if seat.type != "profile" else {}
    sizes |= {"radius": seat.radius} if seat.radius else {}
    return FoundNotch("keyseat", (seat.start + seat.end) / 2, sizes, options)
