"""The outline and the bore of a solid, pieced together from its turned faces."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from shaftcheck.cases.errors import CaseError, input_error
from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.importers.cad.chains import cut, radius_at, ring_volume, rise, run
from shaftcheck.importers.cad.overhangs import Slab, slabs
from shaftcheck.importers.cad.part import Omission
from shaftcheck.importers.cad.round_numbers import RoundNumbers
from shaftcheck.importers.cad.step.faces import ShaftFace, meridian_points
from shaftcheck.importers.cad.step.meridians import Meridian
from shaftcheck.importers.cad.step.slices import SolidSlice, share_of_turn
from shaftcheck.importers.cad.step.unturned import Unturned

_CHORDAL = 0.005
"""How far, over the radius, the solid's triangles may lie inside its surface."""
_WHOLE = 0.97


def not_round(cause: str) -> CaseError:
    """The refusal of a solid that is no shaft."""
    mend = "A shaft is turned about one straight axis. Export it with exact surfaces, not facets."
    return input_error("", f"the solid is not round: {cause}", mend)


@dataclass
class _TurnedSurface:
    """The turned faces that have one radius within a slab."""

    curve: Curve
    """The piece within the slab, from left to right."""
    outward: bool
    faces: list[ShaftFace]

    @property
    def radius(self) -> float:
        return radius_at(self.curve, self.middle)

    @property
    def middle(self) -> float:
        return (self.curve.start[0] + self.curve.end[0]) / 2

    @property
    def share(self) -> float:
        """How far round the axis the surface reaches."""
        return share_of_turn(self.faces, self.middle)


@dataclass
class TurnedBody:
    """The pieces of a solid's outline and bore, from left to right."""

    solid: Sequence[ShaftFace]
    features: Sequence[Unturned]
    numbers: RoundNumbers
    outer: list[Curve] = field(default_factory=list)
    """Where a rim overhangs, there are two pieces."""
    bore: list[Curve] = field(default_factory=list)
    omissions: list[Omission] = field(default_factory=list)
    round_length: float = 0.0
    _outward: list[Curve] = field(default_factory=list)

    def trace(self, meridians: Mapping[ShaftFace, Meridian]) -> None:
        """Choose the outer surface and the bore in each slab between the ends of faces."""
        reach, length = self.numbers.precision, max(face.span[1] for face in self.solid)
        owned = [(c, face) for face, found in meridians.items() for c in found.curves]
        owned = [(curve, face) for curve, face in owned if abs(run(curve)) > reach]
        self._outward = [curve for curve, _ in owned if run(curve) > 0]
        marks = [x for each in self.features for x in (each.omission.start, each.omission.end)]
        marks += [face.span[0] for face in self.solid if face.is_square]
        for slab in slabs([curve for curve, _ in owned], reach, 0.0, length, *marks):
            surfaces = self._surfaces(slab, [owned[index] for index in slab.crossing])
            middle = (slab.start + slab.end) / 2
            here = [f for f in self.features if f.omission.start < middle < f.omission.end]
            if not reach < slab.end <= length + reach:
                continue
            if not surfaces and slab.end - slab.start < 1e-4 * length and self.outer:
                continue  # between two faces whose edges do not quite meet
            self.outer += self._outer(slab, [s for s in surfaces if s.outward], here)
            self.bore.append(self._bore(slab, surfaces, here))

    def _surfaces(
        self, slab: Slab, owned: Sequence[tuple[Curve, ShaftFace]]
    ) -> list[_TurnedSurface]:
        """The surfaces in a slab, from the axis outwards, of curves that each have their face."""
        reach, surfaces = self.numbers.precision, list[_TurnedSurface]()
        for curve, face in owned:
            new = _TurnedSurface(cut(curve, slab.start, slab.end, reach), run(curve) > 0, [face])
            last = surfaces[-1] if surfaces else None
            if last and last.outward == new.outward and new.radius - last.radius <= 2 * reach:
                last.faces.append(face)
            else:
                surfaces.append(new)
        return surfaces

    def _outer(
        self, slab: Slab, surfaces: list[_TurnedSurface], here: list[Unturned]
    ) -> list[Curve]:
        """The outer surface in a slab, after any whole ones that it overhangs."""
        stand_ins = {each.stand_in: each for each in here}
        if (surfaces and surfaces[-1].share > 0.5) or {"roots", "crests"} & set(stand_ins):
            self.round_length += slab.end - slab.start
        below = [each.curve for each in surfaces[:-1] if each.share > _WHOLE]
        if "roots" in stand_ins:
            root = self._level(slab, stand_ins["roots"].radius, surfaces)
            lower = surfaces and surfaces[-1].radius < root.start[1]
            return [*below, surfaces[-1].curve if lower else root]
        if "crests" in stand_ins:
            crest = float(self._slice(slab).outer.max())
            if surfaces and (
                surfaces[-1].radius > (1 - _CHORDAL) * crest or rise(surfaces[-1].curve)
            ):
                return [*below, surfaces[-1].curve]
            return [*below, self._level(slab, stand_ins["crests"].radius, [])]
        if surfaces and surfaces[-1].share > 0.5:
            return [*below, surfaces[-1].curve]
        least = float(self._slice(slab).outer.min())
        exposed = [each for each in surfaces if each.radius > (1 - _CHORDAL) * least]
        if exposed and (not here or self._has_cylinder(here)):
            return [*below, max(exposed, key=lambda each: each.share).curve]
        return [*below, self._inscribed(slab, least)]

    def _has_cylinder(self, features: Sequence[Unturned]) -> bool:
        """Whether more is turned along features than a chamfer on the corners of a polygon."""
        middle = (features[0].omission.start + features[0].omission.end) / 2
        return any(c.start[0] <= middle <= c.end[0] for c in self._outward)

    def _inscribed(self, slab: Slab, radius: float) -> Curve:
        """The largest circle about the axis, for a slab that has no turned surface."""
        if radius <= self.numbers.precision:
            where = self.numbers.show_span(slab.start, slab.end)
            raise not_round(f"its material leaves the axis {where}")
        middle = (slab.start + slab.end) / 2
        crossed = [face for face in self.solid if face.span[0] < middle < face.span[1]]
        if radius in SolidSlice.through([f for f in crossed if f.normal is None], middle).outer:
            # Triangles cut inside a curved face, but their corners lie on it.
            radii = meridian_points(np.vstack([face.corners for face in crossed]))[:, 1]
            near = radii[(radii >= radius) & (radii < (1 + 2 * _CHORDAL) * radius)]
            radius = float(near.min()) if len(near) else radius
        level, start = self._level(slab, radius, []), slab.start
        if self.omissions and self.omissions[-1].end == start:
            start = self.omissions.pop().start
        advice = "The segment is the largest cylinder that fits in it."
        room = ring_volume([(start, radius), (slab.end, float(self._slice(slab).outer.max()))])
        self.omissions.append(
            Omission("a shape with no turned surface", start, slab.end, advice, room)
        )
        return level

    def _bore(self, slab: Slab, surfaces: list[_TurnedSurface], here: list[Unturned]) -> Curve:
        """The bore in a slab, or the axis."""
        inward = surfaces[:1] if surfaces and not surfaces[0].outward else []
        least = [each.radius for each in here if each.stand_in == "bore"]
        if least and not (inward and (inward[0].share > 0.5 or rise(inward[0].curve))):
            return self._level(slab, min(least), inward)
        return inward[0].curve if inward else Curve((slab.start, 0.0), (slab.end, 0.0))

    def _slice(self, slab: Slab) -> SolidSlice:
        return SolidSlice.through(self.solid, (slab.start + slab.end) / 2)

    def _level(self, slab: Slab, radius: float, surfaces: Sequence[_TurnedSurface]) -> Curve:
        """A cylinder of a radius that was read from triangles, or a turned one that is near it."""
        level = [s.radius for s in surfaces if abs(rise(s.curve)) <= self.numbers.precision]
        near = [each for each in level if abs(each / radius - 1) < _CHORDAL]
        coarse = RoundNumbers(self.numbers.unit, 1e-3 * radius)
        radius = near[0] if near else coarse.clean(2 * radius) / 2
        return Curve((slab.start, radius), (slab.end, radius))
