"""Chamfers, rounded edges and blends, which a case has as sharp corners."""

from itertools import pairwise
from math import dist, radians

from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.importers.cad.chains import apex, heading, points, radius_at, rise, run
from shaftcheck.importers.cad.outline import SHORT, WorkedOutline, is_smooth

_LARGEST_CHAMFER = 0.2
"""The side of the largest chamfer at 45°, over the diameter. Anything larger is a cone."""
_LARGEST_BLEND = 0.02
"""How far from a blend, over the diameter, the sharp corner that replaces it may lie."""
_CHORD = radians(10)


def drop_chamfers(outline: WorkedOutline) -> None:
    """Sharpen each broken edge at the right of a land: above a face, or at the shaft's end."""
    for index in reversed(range(len(outline.chain))):
        land, stop = outline.chain[index], index + 1
        if not outline.is_land(land):
            continue
        while (curve := outline.curve(stop)) and _breaks_edge(outline, curve):
            stop += 1
        broken, face = outline.chain[index + 1 : stop], outline.curve(stop)
        if not broken or (face and not (outline.is_face(face) and rise(face) < 0)):
            continue
        chord, diameter = Curve(land.end, broken[-1].end), 2 * land.end[1]
        area = abs(run(chord) * rise(chord)) ** 0.5 - outline.reach
        small = run(chord) <= SHORT * diameter and area <= _LARGEST_CHAMFER * diameter
        if small and (top := radius_at(land, chord.end[0])) > chord.end[1]:
            what = "a rounded edge" if all(curve.centre for curve in broken) else "a chamfer"
            outline.omit(what if face else "an end chamfer", broken)
            foot = [chord.end] if face else []
            outline.redraw(index + 1, stop, land.end, (chord.end[0], top), *foot)
    outline.settle()


def _breaks_edge(outline: WorkedOutline, curve: Curve) -> bool:
    falls = rise(curve) < 0 and curve.turn <= 0
    return falls and not (outline.is_face(curve) or outline.is_land(curve))


def straighten_arcs(outline: WorkedOutline) -> None:
    """Replace each arc that is left by a corner if it is a small blend, or else by chords."""
    for index in reversed(range(len(outline.chain))):
        arc = outline.chain[index]
        if arc.centre is None:
            continue
        size = f"R{outline.numbers.show(arc.radius)}"
        before, after = outline.curve(index - 1), outline.curve(index + 1)
        tip, diameter = apex(arc), 2 * arc.start[1]
        blends = before and after and is_smooth(before, arc) and is_smooth(arc, after)
        if blends and dist(tip, arc.along(0.5)) <= _LARGEST_BLEND * diameter:
            outline.omit(f"a blend of {size}", [arc])
            outline.redraw(index, index + 1, arc.start, tip, arc.end)
        else:
            outline.omit(f"the curve of an arc of {size}", [arc], "Short cones stand in for it.")
            outline.redraw(index, index + 1, *points([arc], _CHORD))
    outline.settle()


def sharp_cone_feet(outline: WorkedOutline) -> list[float]:
    """The positions of inner corners beside a steep cone, which raise the stress as steps do."""
    return [
        first.end[0]
        for first, second in pairwise(outline.chain)
        if not (outline.is_face(first) or outline.is_face(second))
        if heading(second) - heading(first) > 1.2 * _CHORD
    ]
