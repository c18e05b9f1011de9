"""Names for the features that are not round: threads, teeth, flats, and all the rest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from shaftcheck._prose import format_count
from shaftcheck.importers.cad.part import Omission
from shaftcheck.importers.cad.round_numbers import RoundNumbers
from shaftcheck.importers.cad.step.axis import area, area_vectors, unit
from shaftcheck.importers.cad.step.faces import (
    ALIGNED,
    SHAFT_AXIS,
    Extent,
    ShaftFace,
    connected,
    goes_round,
)
from shaftcheck.importers.cad.step.slices import SolidSlice, lobes

_FEWEST_TEETH = 3
_SLIVER = 0.01
_WORM = 0.74
"""A thread whose root over its crest is less than this is a worm. That of M3 is 0.8."""
_SPLINE = 0.8
"""Teeth whose root over their tip is less than this are a pinion's, unless cut into a segment."""
_POLYGONS = {1: "a flat", 4: "a square", 6: "a hexagon"}


@dataclass(frozen=True)
class Unturned:
    """A feature that a case does not have, and which diameter stands in for it."""

    omission: Omission
    stand_in: Literal["turned", "crests", "roots", "bore"] = "turned"
    radius: float = 0.0
    """That of the crests, the roots or the bore, as the solid's triangles show it."""


def name_features(
    faces: Sequence[ShaftFace], solid: Sequence[ShaftFace], numbers: RoundNumbers
) -> Iterator[Unturned]:
    """The features that these faces of a solid form."""
    for group in _side_by_side(faces):
        extent = Extent.of(group)
        cuts = np.linspace(extent.start, extent.end, 5)[1:-1] + numbers.precision / 3
        slices = [SolidSlice.through(solid, x) for x in cuts]
        inside = all(extent.outer < 0.99 * each.outer.max() for each in slices)
        if inside and any(each.inner.min() > 0 for each in slices) and _faces_axis(group):
            yield _in_bore(group, extent, slices)
        elif _is_thread(group):
            yield _thread(extent, slices, numbers)
        elif flats := _flats(group):
            yield _polygon(flats, extent, numbers)
        elif (count := _teeth(extent, slices)) >= _FEWEST_TEETH:
            yield _toothed(count, extent, slices, solid, numbers)
        else:
            what = "a cam or an eccentric" if _is_cam(group) else "a pocket, slot or projection"
            room = _box_volume(group) if not goes_round(group, SHAFT_AXIS) else extent.volume
            advice = "The stress there is not checked."
            yield Unturned(Omission(what, extent.start, extent.end, advice, room))


def _side_by_side(faces: Sequence[ShaftFace]) -> list[list[ShaftFace]]:
    """Connected faces, joined with others in much the same ring, as the flanks of teeth are."""
    rings: list[tuple[Extent, list[ShaftFace]]] = []
    for group in sorted(connected(faces), key=lambda group: -sum(map(area, group))):
        new = Extent.of(group)
        for known, members in rings:
            radial = _shared((new.inner, new.outer), (known.inner, known.outer))
            axial = _shared((new.start, new.end), (known.start, known.end))
            sliver = min(radial, axial) > 0 and new.volume < _SLIVER * known.volume
            threaded = axial > -0.5 and radial > 0.5 and all(map(_is_thread, (group, members)))
            if sliver or threaded or (radial > 0.5 and axial > 0.6):
                members += group
                break
        else:
            rings.append((new, group))
    return [members for _, members in rings]


def _shared(first: tuple[float, float], second: tuple[float, float]) -> float:
    """The overlap of two ranges over the longer of them; negative for a gap."""
    longer = max(first[1] - first[0], second[1] - second[0], 1e-12)
    return (min(first[1], second[1]) - max(first[0], second[0])) / longer


def _faces_axis(faces: Sequence[ShaftFace]) -> bool:
    """Whether faces look towards the axis on the whole, or at least not away from it."""
    triangles = np.vstack([face.triangles for face in faces])
    outward = np.sum(area_vectors(triangles)[:, 1:] * unit(triangles.mean(axis=1)[:, 1:]))
    return bool(outward < 0.05 * sum(map(area, faces)))


def _is_thread(faces: Sequence[ShaftFace]) -> bool:
    """Whether most of the faces' area looks along the axis, and winds gently round it."""

    def winds(face: ShaftFace) -> bool:
        lean = SHAFT_AXIS.lean(face.points, face.normals)
        return bool(face.normal is None and lean < 0.5 < np.abs(face.normals[:, 0]).mean())

    flanks = [face for face in faces if winds(face)]
    most = sum(map(area, flanks)) > 0.5 * sum(map(area, faces))
    return most and goes_round(flanks, SHAFT_AXIS)


def _is_cam(faces: Sequence[ShaftFace]) -> bool:
    """Whether the faces are mostly a convex surface along the axis."""

    def bulges(face: ShaftFace) -> bool:
        outward = np.sum(unit(face.points[:, 1:]) * face.normals[:, 1:], axis=1)
        return face.normal is None and not face.cylinder and bool(outward.min() > 0.3)

    return sum(area(face) for face in faces if bulges(face)) > 0.6 * sum(map(area, faces))


def _flats(faces: Sequence[ShaftFace]) -> list[float]:
    """The distance of each flat from the axis, if flats make up most of the faces."""
    found: dict[tuple[float, ...], float] = {}
    covered = 0.0
    for face in faces:
        if face.normal is not None and abs(face.normal[0]) < ALIGNED:
            across = face.corners @ (0, -face.normal[2], face.normal[1])
            distance = float(face.points[0] @ face.normal)
            if distance > 0 and abs(across.min() + across.max()) < 0.1 * np.ptp(across):
                found[tuple(np.round(face.normal, 2))] = distance
                covered += area(face)
    return list(found.values()) if covered > 0.6 * sum(map(area, faces)) else []


def _box_volume(faces: Sequence[ShaftFace]) -> float:
    """The volume of a box round the faces, deep enough for the curve of the surface over them."""
    length, *sides = np.ptp(np.vstack([face.corners for face in faces]), axis=0)
    return min(float(length * np.hypot(*sides) ** 2), Extent.of(faces).volume)


def _teeth(extent: Extent, slices: Sequence[SolidSlice]) -> int:
    """The number of teeth or slots, counted within the ring of their flanks."""
    return max(lobes(np.clip(each.outer, extent.inner, extent.outer)) for each in slices)


def _in_bore(faces: Sequence[ShaftFace], extent: Extent, slices: Sequence[SolidSlice]) -> Unturned:
    """A keyway, a thread or teeth in the bore, for which its least diameter stands in."""
    what = "a keyway or a pocket in the bore"
    if _is_thread(faces):
        what = "a thread in the bore"
    elif max(lobes(each.inner) for each in slices) >= _FEWEST_TEETH:
        what = "teeth or flats in the bore"
    radius = min(float(each.inner.min()) for each in slices if each.inner.min() > 0)
    advice = "The bore has its least diameter there."
    return Unturned(Omission(what, extent.start, extent.end, advice, extent.volume), "bore", radius)


def _thread(extent: Extent, slices: Sequence[SolidSlice], numbers: RoundNumbers) -> Unturned:
    """A thread, for which its crests stand in, or a worm, for which its roots do."""
    root, crest = extent.inner, max(float(each.outer.max()) for each in slices)
    span = extent.start, extent.end
    roots = f"about {numbers.show(round(2 * root, 4))}"
    if root < _WORM * crest:
        advice = f"The segment has the diameter of its roots, {roots}."
        return Unturned(
            Omission("a worm or a coarse thread", *span, advice, extent.volume), "roots", root
        )
    advice = (
        f"The segment has the diameter of the crests; that of the roots is {roots}. The stress in"
        " the thread is not checked."
    )
    return Unturned(Omission("a thread", *span, advice, extent.volume), "crests", crest)


def _polygon(flats: Sequence[float], extent: Extent, numbers: RoundNumbers) -> Unturned:
    """Flats at these distances from the axis, named by their number."""
    what = _POLYGONS.get(len(flats), format_count(len(flats), "flat"))
    if len(flats) % 2 == 0 and np.ptp(flats) <= 2 * numbers.precision:
        what += f" ({numbers.show(2 * flats[0])} across flats)"
    else:
        what += f" ({numbers.show(min(flats))} from the axis)"
    advice = "The stress there is not checked."
    return Unturned(Omission(what, extent.start, extent.end, advice, extent.volume))


def _toothed(
    count: int,
    extent: Extent,
    slices: Sequence[SolidSlice],
    solid: Sequence[ShaftFace],
    numbers: RoundNumbers,
) -> Unturned:
    """Teeth that stand clear of the shaft are a pinion's. Others are cut into it, as a spline's."""
    root = max(min(float(each.outer.min()) for each in slices), extent.inner)
    tip = max(float(each.outer.max()) for each in slices)
    margin = 0.02 * tip
    beyond = (extent.start - margin, extent.end + margin)
    beside = [float(SolidSlice.through(solid, x).outer.max()) for x in beyond]
    continued = any(abs(radius / tip - 1) < 0.01 for radius in beside)
    roots, tips = (f"about {numbers.show(round(2 * radius, 4))}" for radius in (root, tip))
    what, span = f"{count} teeth", (extent.start, extent.end)
    if not continued and (root < _SPLINE * tip or root > 1.1 * max(beside)):
        advice = (
            f"The segment has the diameter of their roots; that of the tips is {tips}. Add a"
            " [[gear]] for their load, or give the segment the tips' diameter and add a [[spline]]."
        )
        return Unturned(Omission(what, *span, advice, extent.volume), "roots", root)
    advice = (
        f"The segment has the diameter of their tips, and the roots have {roots}. The stress there"
        " is not checked until you add a [[spline]] with that root_diameter."
    )
    return Unturned(Omission(what, *span, advice, extent.volume), "crests", tip)
