"""One solid as a machined part."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from shaftcheck.cases.errors import input_error
from shaftcheck.importers.cad.chains import points, ring_volume, swept_volume, tidy
from shaftcheck.importers.cad.overhangs import without_overhangs
from shaftcheck.importers.cad.part import MachinedPart, Omission
from shaftcheck.importers.cad.round_numbers import RoundNumbers
from shaftcheck.importers.cad.step.axis import RotationAxis, shaft_axis
from shaftcheck.importers.cad.step.enclosure import refuse_if_open, true_volume
from shaftcheck.importers.cad.step.faces import Extent, ShaftFace, in_shaft_coordinates
from shaftcheck.importers.cad.step.holes import find_drillings, measure_drilling
from shaftcheck.importers.cad.step.keyseats import find_slots, measure_slot
from shaftcheck.importers.cad.step.meridians import Meridian, meridian
from shaftcheck.importers.cad.step.turned_body import TurnedBody, not_round
from shaftcheck.importers.cad.step.unturned import name_features
from shaftcheck.meshes.gmsh_solids import SampledSolid

_FINEST, _COARSEST = 2e-7, 1e-5
"""The precision in metres of a file with exact surfaces, and of one with the roughest splines."""
_WIDEST_GAP = 2e-3
"""How far, over its radius, a face's edges may be from its surface in an undamaged file."""
_LEAST_ROUND_LENGTH = 0.15
_FULLNESS = 0.5, 1.35
"""The least and the most volume of a shaft, over that of the turned body that stands in for it."""


def machined_part(solid: SampledSolid, unit: Literal["mm", "in"]) -> MachinedPart:
    """A solid's turned body, keyseats and holes, and names for all else that it has."""
    refuse_if_open(solid.faces)
    if (axis := shaft_axis(solid.faces)) is None:
        raise not_round("no outer face of it is turned about an axis")
    faces = in_shaft_coordinates(solid.faces, axis)
    meridians = {face: found for face in faces if (found := meridian(face))}
    scatter = max((each.scatter for each in meridians.values()), default=0.0)
    numbers = RoundNumbers(unit, min(max(_FINEST, 3 * scatter), _COARSEST))
    _refuse_if_torn(meridians, numbers)
    volume = true_volume(solid.volume, faces, meridians)

    others = [face for face in faces if face not in meridians and not face.is_square]
    slots = find_slots(others)
    seated = {f for slot in slots for each in (slot, slot.twin) if each for f in each.faces}
    drillings = list(find_drillings([face for face in others if face not in seated]))
    known = seated | {face for each in drillings for face in (*each.wall, *each.others)}
    features = list(name_features([f for f in others if f not in known], faces, numbers))

    body = TurnedBody(faces, features, numbers)
    body.trace(meridians)
    outer, overhangs = without_overhangs(body.outer, numbers.precision)
    part = MachinedPart(
        "a STEP solid",
        tuple(outer),
        unit,
        numbers.precision,
        tuple(tidy(body.bore, numbers.precision)),
        volume=volume,
        notes=(_axis_note(axis, numbers),),
    )
    _refuse_if_not_round(part, body.round_length, volume - sum(o.room for o in overhangs))
    seats = [measure_slot(slot, outer, numbers) for slot in slots]
    holes = [measure_drilling(drilling, faces, numbers) for drilling in drillings]
    left_out = [each.omission for each in features] + body.omissions + overhangs
    left_out += [each for _, omissions in (*seats, *holes) for each in omissions]
    left_out += [_free_form(each) for each in meridians.values() if each.free]
    return replace(
        part,
        keyseats=tuple(seat for found, _ in seats for seat in found),
        holes=tuple(hole for found, _ in holes for hole in found),
        left_out=tuple(left_out),
    )


def describe(solid: SampledSolid, numbers: RoundNumbers) -> str:
    """A solid's size and place, for a list to choose from."""
    if not any(len(face.triangles) for face in solid.faces):
        return numbers.show_volume(solid.volume)
    corners = np.vstack([face.triangles for face in solid.faces]).reshape(-1, 3)
    place = _coordinates((corners.min(axis=0) + corners.max(axis=0)) / 2, numbers, 1e-3)
    if (axis := shaft_axis(solid.faces)) is None:
        return f"not round, {numbers.show_volume(solid.volume)}, near {place}"
    extent = Extent.of(in_shaft_coordinates(solid.faces, axis))
    return f"{numbers.show(extent.end)} long, ⌀{numbers.show(2 * extent.outer)}, near {place}"


def _refuse_if_torn(meridians: Mapping[ShaftFace, Meridian], numbers: RoundNumbers) -> None:
    """Refuse a solid in which a face and its edges disagree on a diameter."""
    for face, found in meridians.items():
        if found.gap > _WIDEST_GAP * Extent.of([face]).outer + numbers.precision:
            where = numbers.show_span(*face.span)
            cause = (
                f"the solid is damaged: the face {where} is {numbers.show(found.gap)} off its edges"
            )
            raise input_error("", cause, "Repair the part in CAD, and export it again.")


def _refuse_if_not_round(part: MachinedPart, round_length: float, volume: float) -> None:
    """Refuse a solid of which little is turned, or whose volume is unlike its turned body's."""
    if not part.outer or round_length < _LEAST_ROUND_LENGTH * part.length:
        raise not_round("little or none of its length is turned about one axis")
    turned = swept_volume(part.outer) - swept_volume(part.bore)
    assert part.volume is not None
    if part.volume < _FULLNESS[0] * turned or volume > _FULLNESS[1] * turned:
        raise not_round("much of it is unlike any turned body")


def _free_form(found: Meridian) -> Omission:
    """The omission for a turned face that chords stand in for."""
    corners = points(found.curves)
    along: Sequence[float] = [x for x, _ in corners]
    advice = "Short cones stand in for it, and they have no Kt."
    what = "the curve of a profile that is neither straight nor an arc"
    return Omission(what, min(along), max(along), advice, ring_volume(corners))


def _coordinates(point: np.typing.ArrayLike, numbers: RoundNumbers, reach: float = 0.0) -> str:
    """A point in the file's coordinates, as a note has it."""
    rounded = RoundNumbers(numbers.unit, reach / 2 or numbers.precision)
    values = (numbers.show(rounded.clean(value)).split()[0] for value in np.ravel(point))
    return f"({', '.join(values)}) {numbers.unit}"


def _axis_note(axis: RotationAxis, numbers: RoundNumbers) -> str:
    """The note on where in the file the positions start, and which way they run."""
    nearest = int(np.argmax(axis.direction))
    way = f"the file's {'XYZ'[nearest]}"
    if axis.direction[nearest] < 1 - 1e-8:
        way = f"({', '.join(f'{round(each, 3) + 0.0:g}' for each in axis.direction)}) in the file"
    return f"Positions run along {way}, from the end at {_coordinates(axis.point, numbers)}."
