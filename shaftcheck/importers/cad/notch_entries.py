"""The notches that were found, as named entries that a case accepts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import pi, prod
from typing import Any

from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.reading.reader import loads
from shaftcheck.cases.writing.toml_text import toml_text
from shaftcheck.importers.cad.chains import surface_radius
from shaftcheck.importers.cad.outline import FoundNotch, WorkedOutline
from shaftcheck.importers.cad.part import MachinedPart, MilledSeat, Omission

Tables = dict[str, Any]
_TABLES = ("shoulder", "groove", "keyseat", "hole")


def with_notches(plain: Tables, outline: WorkedOutline) -> tuple[Tables, Case]:
    """The tables with the outline's notches, and their case. One that is refused is left out."""
    edges = loads(toml_text(plain)).edges
    while True:
        tables, counts, labelled = dict(plain), Counter[str](), {}
        for notch in sorted(outline.notches, key=lambda n: (_TABLES.index(n.table), n.at)):
            counts[notch.table] += 1
            name = f"{notch.table}{counts[notch.table]}"
            entry = {"name": name} | _entry(notch, outline, edges)
            tables[notch.table] = [*tables.get(notch.table, []), entry]
            labelled[f'{notch.table} "{name}"'] = notch
        try:
            return tables, loads(toml_text(tables))
        except CaseError as error:
            refused = {n: f.cause for f in error.faults for n in labelled if f.entry.startswith(n)}
            if not refused:
                raise
        for label, cause in refused.items():
            outline.notches.remove(labelled[label])
            outline.omissions.append(_refused(labelled[label], cause, outline))


def _entry(notch: FoundNotch, outline: WorkedOutline, edges: Sequence[float]) -> Tables:
    numbers = outline.numbers
    sizes = {key: numbers.clean(size) or size for key, size in notch.sizes.items()}
    at = notch.at if notch.table == "keyseat" else numbers.clean(notch.at)
    if notch.table == "shoulder" or notch.against:
        at = min(edges, key=lambda edge: abs(edge - at)) + notch.against * sizes.get("width", 0) / 2
    return {key: numbers.write(size) for key, size in ({"at": at} | sizes).items()} | notch.options


def _refused(notch: FoundNotch, cause: str, outline: WorkedOutline) -> Omission:
    """A notch that a case cannot hold, with its sizes and the reason."""
    sizes = ", ".join(f"{key} {outline.numbers.show(size)}" for key, size in notch.sizes.items())
    advice = f"A case cannot hold it: {cause.split(' at ')[0] if 'overlaps' in cause else cause}."
    measures = sorted(map(abs, notch.sizes.values()), reverse=True)
    radius = surface_radius(outline.chain, notch.at - measures[0], notch.at + measures[0])
    if notch.table == "keyseat":
        room = 2 * prod(measures[:3])
    else:
        room = (0.5 if notch.table == "hole" else 4) * pi * radius * measures[0] * min(measures[:2])
    what = f"a {notch.table} ({sizes})"
    return Omission(what, notch.at, notch.at, f"{advice} The stress there is not checked.", room)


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
    sizes = {"length": seat.end - seat.start, "width": seat.width, "depth": seat.depth}
    options: dict[str, int | str] = {"count": seat.count} if seat.count > 1 else {}
    options |= {"type": seat.type} if seat.type != "profile" else {}
    sizes |= {"radius": seat.radius} if seat.radius else {}
    return FoundNotch("keyseat", (seat.start + seat.end) / 2, sizes, options)
