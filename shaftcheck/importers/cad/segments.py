"""A plain outline and a plain bore as the segments of a case."""

from collections.abc import Iterator
from math import inf

from shaftcheck.cases.errors import input_error
from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.importers.cad.chains import cut, rise, run
from shaftcheck.importers.cad.outline import WorkedOutline
from shaftcheck.importers.cad.overhangs import slabs
from shaftcheck.importers.cad.part import Omission

_THINNEST = 0.02
"""The wall that is left at a point or a knife edge, over the radius at the segment's other end."""


def segment_entries(outline: WorkedOutline, bore: WorkedOutline) -> Iterator[dict[str, str]]:
    """The [[segment]] entries, which end wherever the outline or the bore has a corner."""
    numbers, outer = outline.numbers, _clean_lines(outline)
    curves = [*outer, *_clean_lines(bore)]
    for slab in slabs(curves, numbers.precision / 4):
        pieces = {i < len(outer): cut(curves[i], slab.start, slab.end, 0.0) for i in slab.crossing}
        if True not in pieces:
            continue
        diameters = [2 * pieces[True].start[1], 2 * pieces[True].end[1]]
        bores = (
            [2 * pieces[False].start[1], 2 * pieces[False].end[1]] if False in pieces else [0, 0]
        )
        walls = [diameter - inner for diameter, inner in zip(diameters, bores, strict=True)]
        if max(walls) <= 0 or min(walls) < -4 * numbers.precision:
            cause = f"the bore breaks through the outside {numbers.show_span(slab.start, slab.end)}"
            raise input_error("", cause, "Check that the file shows one shaft.")
        for side, x in enumerate((slab.start, slab.end)):
            if walls[side] <= 4 * numbers.precision:
                diameters[side] += numbers.one_digit(_THINNEST * max(walls))
                outline.omissions.append(Omission("a sharp tip", x, x, "It is blunted a little."))
        entry = {"length": slab.end - slab.start, "diameter": diameters[0]}
        entry |= {"end_diameter": diameters[1]} if diameters[1] != diameters[0] else {}
        entry |= {"bore": bores[0]} if bores[0] else {}
        entry |= {"end_bore": bores[1]} if bores[1] != bores[0] else {}
        yield {key: numbers.write(size) for key, size in entry.items()}


def _clean_lines(outline: WorkedOutline) -> list[Curve]:
    """The cylinders and cones of a plain chain, end to end, at round positions and diameters."""
    clean, found, last = outline.numbers.clean, list[Curve](), inf
    for curve in outline.chain:
        start, end = found[-1].end[0] if found else 0.0, clean(curve.end[0])
        if outline.is_face(curve) or end <= start or run(curve) <= 0:
            continue
        left, right = (clean(2 * radius) / 2 for _, radius in (curve.start, curve.end))
        if abs(rise(curve)) <= outline.reach:
            left = right = clean(curve.start[1] + curve.end[1]) / 2
        if abs(curve.start[1] - last) <= outline.reach:  # rounding must not make a step here
            joint = found[-1].end[1]
            left, right = joint, joint if left == right else right
        found.append(Curve((start, left), (end, right)))
        last = curve.end[1]
    return found
