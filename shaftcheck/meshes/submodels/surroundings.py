"""The length of shaft around a keyseat or hole that its submodel takes in. This loads no mesher.

Lengths are in diameters of the shaft at the notch, from the notch's middle, so that equal
surroundings on two shafts are one problem.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import atan2, pi, sqrt

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.geometry.curves import Curve, Point2D, backwards, lines
from shaftcheck.cases.geometry.outline import inner_curves, outer_curves
from shaftcheck.cases.model.notches import Hole, HoleShape, Keyseat, KeyseatShape
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.meshes.mesh import MeshError

NEIGHBOUR = "neighbour"
"""The name of the curves and faces on which a shoulder's or a groove's stress peaks."""

_REACH = 1.5
"""How far from the notch the outline is followed, in radii; further in a thin tube."""
_RUN_OUT = 1.5
"""The radii of plain bar after that, in which the disturbance of the loaded end dies away."""
_LEAST_LAND = 0.004
"""A notch that ends nearer than this to a fillet or a step is moved this far from it."""
_LEAST_WALL = 0.015
"""The thinnest wall that can be meshed between the notch and a groove or a step down."""
_END_WALL = 0.1
"""The shaft is lengthened to leave this much between its end and the notch."""
_SAME = 1e-7


@dataclass(frozen=True)
class Flank:
    """The shaft's outline from the middle of the notch outward, drawn toward +x on either side."""

    outer: tuple[Curve, ...]
    inner: tuple[Curve, ...]
    land: float
    """The x at which the plain surface that the notch lies on ends."""
    added: float
    """The length that is put into that surface, to make it or a wall wide enough to mesh."""
    true_length: float
    """The x up to which the outline is the shaft's own. A plain bar follows."""

    @property
    def length(self) -> float:
        return self.outer[-1].end[0]

    def radii(self, x: float | Floats) -> tuple[Floats, Floats]:
        """The outer and the inner radius at x, with arcs taken as their chords."""
        outer, inner = (
            np.interp(x, *np.transpose(corners(curves))) for curves in (self.outer, self.inner)
        )
        return np.asarray(outer), np.asarray(inner)


@dataclass(frozen=True)
class Surroundings:
    """A notch, which opens toward +y, with the shaft on its left and on its right."""

    shape: KeyseatShape | HoleShape
    through: bool
    """Whether the notch is the same toward -y, as a hole or a pair of keyseats is."""
    left: Flank
    right: Flank

    @property
    def sector(self) -> float:
        """The angle, from +y toward +z, of the part that symmetry leaves to be meshed."""
        return pi / 2 if self.through else pi

    @property
    def notch_end(self) -> float:
        """The x of the notch's right end."""
        return _half_length(self.shape)

    @property
    def tool_radius(self) -> float:
        """The radius of the drill or of the end mill."""
        return (self.shape.hole if isinstance(self.shape, HoleShape) else self.shape.width) / 2

    def radii(self, x: Floats) -> tuple[Floats, Floats]:
        """The outer and the inner radius at any x."""
        outer, inner = np.where(x < 0, self.left.radii(-x), self.right.radii(x))
        return outer, inner


def surroundings(case: Case, notch: Keyseat | Hole, close: Sequence[float] = ()) -> Surroundings:
    """The surroundings of a notch, which reach at least to the positions in `close`.

    Raises `MeshError` if no submodel can stand for them.
    """
    if isinstance(notch, Keyseat) and notch.type != "profile":
        cause = "the run-out of a sled runner depends on its cutter, which the case does not give"
        raise MeshError(cause, "Take its Kt, or make it a profile seat.")
    shape = notch.shape(case).in_diameters()
    _refuse_mixed_materials(case, notch)
    left, right = (_flank(case, notch, sense, close) for sense in (-1.0, 1.0))
    return Surroundings(shape, isinstance(notch, Hole) or notch.count == 2, left, right)


def corners(curves: Sequence[Curve]) -> list[Point2D]:
    """The start of a chain of curves, and the end of each."""
    return [curves[0].start, *(curve.end for curve in curves)]


def between(curves: Sequence[Curve], start: float, end: float) -> list[Curve]:
    """The part of a chain from one x to another, neither of which may lie within an arc."""

    def at(curve: Curve, x: float) -> Point2D:
        return x, curve.along((x - curve.start[0]) / (curve.end[0] - curve.start[0]))[1]

    return [
        replace(
            curve,
            start=at(curve, start) if curve.start[0] < start else curve.start,
            end=at(curve, end) if curve.end[0] > end else curve.end,
        )
        for curve in curves
        if curve.end[0] > start + _SAME and curve.start[0] < end - _SAME
    ]


def straightened(curves: Sequence[Curve]) -> list[Curve]:
    """The same chain, with each run of lines in one direction made a single line."""

    def heading(curve: Curve) -> float:
        return atan2(curve.end[1] - curve.start[1], curve.end[0] - curve.start[0])

    chain = [curves[0]]
    for curve in curves[1:]:
        last = chain[-1]
        if not (last.centre or curve.centre) and abs(heading(last) - heading(curve)) < 1e-6:
            chain[-1] = replace(last, end=curve.end)
        else:
            chain.append(curve)
    return chain


def _half_length(shape: KeyseatShape | HoleShape) -> float:
    return (shape.hole if isinstance(shape, HoleShape) else shape.length) / 2


def _refuse_mixed_materials(case: Case, notch: Keyseat | Hole) -> None:
    """Raise `MeshError` if the elastic constants change within a radius of the notch."""
    (start, end), own = notch.extent(case), notch.nominal_section(case)
    for x in case.edges[1:-1]:
        if start - own.diameter / 2 < x < end + own.diameter / 2:
            a, b = (case.section_at(x, side).material for side in ("left", "right"))
            if (a.youngs_modulus, a.nu) != (b.youngs_modulus, b.nu):
                cause = f"the material changes beside it, at {case.show(x, Kind.LENGTH)}"
                raise MeshError(cause, "A submodel is of one material.")


def _flank(case: Case, notch: Keyseat | Hole, sense: float, close: Sequence[float]) -> Flank:
    """The outline on the right of the notch, or with a `sense` of -1 the mirrored left."""
    shape = notch.shape(case)
    d, end = shape.diameter, _half_length(shape) / shape.diameter

    def seen(curves: list[Curve]) -> list[Curve]:
        chain = [_moved(c, notch.at, sense / d, 1 / d) for c in curves]
        return straightened(between(chain if sense > 0 else backwards(chain), 0.0, np.inf))

    outer, inner = seen(outer_curves(case)), seen(inner_curves(case))
    shaft_end = outer[-1].end[0]
    land, level = next(point for point in corners(outer) if point[0] > end - 1e-5)
    if land == shaft_end:
        added = max(end + _END_WALL - land, 0.0)
    else:
        added = max(end + _LEAST_LAND - land, 0.0)
        nearby = (r for x, r in _samples(outer) if land <= x < end + _LEAST_WALL)
        if min(nearby, default=level) < level - _LEAST_WALL:
            edge = case.show(notch.at + sense * d * land, Kind.LENGTH)
            raise MeshError(
                f"it leaves next to no wall at {edge}, where the surface drops away",
                f"Leave at least {case.show(_LEAST_WALL * d, Kind.LENGTH, 2)} there.",
            )

    slow = max(1.0, 0.5 / sqrt(1 - shape.bore / d))  # a thin tube's ovalling dies away slowly
    reach = max([end + slow * _REACH / 2, *(sense * (x - notch.at) / d for x in close)])
    reach = _clear_of_details([*outer, *inner], reach, shaft_end)
    chains = []
    for chain in (outer, inner):
        kept = [_stretched(curve, land, added) for curve in between(chain, 0.0, reach)]
        if reach < shaft_end:
            x, r = kept[-1].end
            run_out = slow * _RUN_OUT * between(outer, 0.0, reach)[-1].end[1]
            kept += lines((x, r), (x + run_out, r))
        chains.append(tuple(_moved(c, 0.0, 1.0, 1.0, 8) for c in straightened(kept)))
    return Flank(chains[0], chains[1], *(round(x, 8) for x in (land + added, added, reach + added)))


def _clear_of_details(curves: list[Curve], x: float, shaft_end: float) -> float:
    """The first position from x on that is on a plain stretch of both surfaces."""
    margin = 0.05
    details = [(c.start[0], c.end[0]) for c in curves if c.centre or c.name]
    details += [(c.end[0], c.end[0]) for c in curves]
    for start, end in sorted(details):
        if start - margin < x < end + margin:
            x = end + margin
    return min(x, shaft_end)


def _samples(curves: Sequence[Curve]) -> Iterator[Point2D]:
    """Points at short intervals along these curves."""
    for curve in curves:
        count = 8 + int(curve.length / _LEAST_LAND)
        yield from (curve.along(k / count) for k in range(count + 1))


def _moved(curve: Curve, origin: float, along: float, across: float, digits: int = 15) -> Curve:
    """A curve from a new origin, scaled along and across the axis, and rounded."""

    def moved(point: Point2D) -> Point2D:
        return round((point[0] - origin) * along, digits) + 0.0, round(point[1] * across, digits)

    centre = curve.centre and moved(curve.centre)
    return Curve(moved(curve.start), moved(curve.end), centre, curve.name and NEIGHBOUR)


def _stretched(curve: Curve, x: float, added: float) -> Curve:
    """A curve of an outline into which some length is put, just before x."""
    start, end = ((p[0] + added * (p[0] > x - _SAME), p[1]) for p in (curve.start, curve.end))
    return Curve(
        start, end, curve.centre and (curve.centre[0] + added, curve.centre[1]), curve.name
    )
