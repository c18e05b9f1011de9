"""The bore as plain cylinders and cones, without centre holes, chamfers and drill points."""

from collections.abc import Sequence
from itertools import groupby
from math import radians

from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.importers.cad.chains import heading, mirrored, rise, surface_radius
from shaftcheck.importers.cad.edges import straighten_arcs
from shaftcheck.importers.cad.outline import WorkedOutline

_DEEPEST_CENTRE = 0.75
_WIDEST_CENTRE = 0.7
"""The depth of a centre hole and the diameter of its mouth, at most, over the shaft's diameter."""
_LONGEST_TRANSITION = 0.5
"""The length of a countersink or a drill point, at most, over its greater diameter."""
_TAPER = radians(10)
"""A cone at less than this angle to the axis is kept however short it is."""


def simplify_bore(bore: WorkedOutline, outer: Sequence[Curve]) -> None:
    """Leave only straight lines in a bore's chain."""
    for _ in range(2):
        _drop_centre_hole(bore, outer)
        _square_transitions(bore)
        bore.turn_round()
        outer = mirrored(outer)
    straighten_arcs(bore)


def _on_axis(bore: WorkedOutline, curve: Curve) -> bool:
    return max(curve.start[1], curve.end[1]) <= bore.reach


def _drop_centre_hole(bore: WorkedOutline, outer: Sequence[Curve]) -> None:
    """Fill a short, countersunk, blind hole in the left end."""
    solid, curves = next(groupby(bore.chain, key=lambda curve: _on_axis(bore, curve)))
    hole = list(curves)
    if solid or len(hole) == len(bore.chain):
        return
    start, end = hole[0].start[0], hole[-1].end[0]
    diameter = 2 * surface_radius(outer, start, end)
    drill = max((2 * c.start[1] for c in hole if abs(rise(c)) <= bore.reach), default=0.0)
    mouth = 2 * hole[0].start[1]
    countersunk = rise(hole[0]) < -bore.reach and mouth >= 1.5 * drill
    small = end - start <= _DEEPEST_CENTRE * diameter and mouth <= _WIDEST_CENTRE * diameter
    if countersunk and small:
        bore.omit("a centre hole", hole)
        bore.redraw(0, len(hole), (start, 0.0), (end, 0.0))
        bore.settle()


def _square_transitions(bore: WorkedOutline) -> None:
    """Make a square step of each short cone or arc at which the bore narrows to the right."""
    runs, first = [], 0
    for narrows, group in groupby(bore.chain, key=lambda curve: _narrows(bore, curve)):
        curves = list(group)
        if narrows and not all(map(bore.is_face, curves)):
            runs.append((first, curves))
        first += len(curves)
    for first, curves in reversed(runs):
        (start, wide), (end, narrow) = curves[0].start, curves[-1].end
        if end - start > _LONGEST_TRANSITION * 2 * wide + bore.reach:
            continue
        faces = [curve.start[0] for curve in curves if bore.is_face(curve)]
        if narrow <= bore.reach and not faces:
            bore.omit("a drill point", curves, "The bore ends where its full diameter does.")
            at = start
        else:
            bore.omit("a chamfer or a fillet in the bore", curves)
            at = faces[0] if faces else end if first else start
        corners = [(start, wide), (at, wide), (at, narrow), (end, narrow)]
        bore.redraw(first, first + len(curves), *corners[0 if first or at > start else 2 :])
    bore.settle()


def _narrows(bore: WorkedOutline, curve: Curve) -> bool:
    return rise(curve) < -bore.reach and (curve.centre is not None or heading(curve) < -_TAPER)
