"""Surfaces that lie above one another, where a case has one diameter at each position."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.importers.cad.chains import cut, points, radius_at, ring_volume, run, tidy
from shaftcheck.importers.cad.part import Omission

_SHALLOW = 0.03
"""A recess in a face is filled if it is shallower than this share of the diameter below it."""


@dataclass(frozen=True)
class Slab:
    """A stretch of the shaft within which no curve begins or ends."""

    start: float
    end: float
    crossing: list[int]
    """The indices of the curves that run through it, from the axis outwards."""


def slabs(curves: Sequence[Curve], reach: float, *further: float) -> Iterator[Slab]:
    """The slabs between the ends of curves, which may run either way, and further positions."""
    spans = [sorted((curve.start[0], curve.end[0])) for curve in curves]
    edges: list[float] = []
    for x in sorted([*further, *(x for span in spans for x in span)]):
        if not edges or x > edges[-1] + reach:
            edges.append(x)
    for start, end in pairwise(edges):
        within = [i for i, (a, b) in enumerate(spans) if a <= start + reach and b >= end]
        middle = (start + end) / 2
        yield Slab(start, end, sorted(within, key=lambda i: radius_at(curves[i], middle)))


def without_overhangs(
    curves: Sequence[Curve], reach: float, *, bore: bool = False
) -> tuple[list[Curve], list[Omission]]:
    """A chain that never turns back, and what was left out for that.

    The curves are in quadrants, and need not be joined. Over a deep recess,
    the surface that leaves the thinnest wall is kept.
    """
    onward = [curve for curve in curves if run(curve) > reach]
    stacks = [
        [cut(onward[i], slab.start, slab.end, reach) for i in slab.crossing]
        for slab in slabs(onward, reach)
        if slab.crossing
    ]
    kept, omissions = [], []
    for overhung, group in groupby(stacks, key=lambda stack: len(stack) > 1):
        stretch = list(group)
        (start, radius), (end, _) = stretch[0][0].start, stretch[-1][0].end
        shallow = end - start < _SHALLOW * 2 * radius
        kept += [stack[-1 if bore or shallow else 0] for stack in stretch]
        if overhung:
            room = ring_volume(points([curve for stack in stretch for curve in stack]))
            what = "a shallow recess in a face" if shallow else "a rim that overhangs a recess"
            advice = "" if shallow or bore else "Add its mass as a [[disc]] or a [[sleeve]]."
            omissions.append(Omission(what, start, end, advice, room))
    return tidy(kept, reach), omissions
