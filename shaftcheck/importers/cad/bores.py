"""The bore as plain cylinders and cones, without centre holes, chamfers and drill points."""

from collections.abc import Sequence
from itertools import groupby
from math import radians

from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.importers.cad.chains import heading, mirrored, radius_at, rise, run, surface_radius
from shaftcheck.importers.cad.edges import straighten_arcs
from shaftcheck.importers.cad.outline import WorkedOutline

_DEEPEST_CENTRE = 0.75
_WIDEST_CENTRE = 0.7
"""The depth of a centre hole and the diameter of its mouth, at most, over the shaft's diameter."""
_LONGEST_MOUTH = 0.5
"""The length of a countersink, at most, over the diameter of the bore that it leads into."""
_BLUNT = radians(40)
"""A cone that closes a bore at more than this angle is the point of a drill."""


def simplify_bore(bore: WorkedOutline, outer: Sequence[Curve]) -> None:
    """Leave only straight lines in a bore's chain."""
    for _ in range(2):
        _drop_centre_hole(bore, outer)
        _drop_drill_points(bore)
        _drop_countersink(bore)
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


def _drop_drill_points(bore: WorkedOutline) -> None:
    """Give a flat bottom to each bore that ends in a blunt cone on its right."""
    for index in reversed(range(1, len(bore.chain))):
        cone = bore.chain[index]
        closes = cone.end[1] <= bore.reach and not bore.is_face(cone)
        if closes and heading(cone) < -_BLUNT:
            bore.omit("a drill point", [cone], "The bore ends where its full diameter does.")
            bore.redraw(index, index + 1, cone.start, (cone.start[0], 0.0), cone.end)
    bore.settle()


def _drop_countersink(bore: WorkedOutline) -> None:
    """Carry the bore through a short chamfer or countersink in the left end."""
    count = 0
    while (curve := bore.curve(count)) and rise(curve) < -bore.reach and run(curve) > bore.reach:
        if abs(heading(curve)) < radians(10):
            break
        count += 1
    if not count or not curve or curve.centre or bore.is_face(curve) or _on_axis(bore, curve):
        return
    start = bore.chain[0].start[0]
    if curve.start[0] - start <= _LONGEST_MOUTH * 2 * curve.start[1]:
        bore.omit("a chamfer in the bore", bore.chain[:count])
        bore.redraw(0, count, (start, radius_at(curve, start)), curve.start)
        bore.settle()
