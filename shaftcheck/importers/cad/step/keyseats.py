"""Keyseats: a floor between two parallel walls, which stand evenly about a plane of the axis."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.geometry.curves import Curve
from shaftcheck.importers.cad.chains import surface_radius
from shaftcheck.importers.cad.part import MilledSeat, Omission
from shaftcheck.importers.cad.round_numbers import RoundNumbers
from shaftcheck.importers.cad.step.axis import unit
from shaftcheck.importers.cad.step.faces import ALIGNED, ALONG, Extent, ShaftFace, connected

_STEEPEST_FLOOR = 0.2
"""The sine of a floor's slope, at most. In a taper, a floor may follow the cone."""
_SLACK = 2e-3
"""How far, over a seat's width, the edges of its faces may be from where they belong."""


@dataclass(frozen=True)
class Slot:
    """The faces of one keyseat."""

    faces: list[ShaftFace]
    floor: ShaftFace
    up: Floats
    """The direction from the axis to the floor."""
    width: float
    twin: "Slot | None" = None
    """A second seat of the same size, at another angle."""

    def height(self, x: float) -> float:
        """The distance from the axis to the floor at x, or to the lowest point of a curved one."""
        if (normal := self.floor.normal) is not None:
            return float((self.floor.points[0] @ normal - x * normal[0]) / (self.up @ normal))
        assert self.floor.cylinder is not None
        return float(self.floor.cylinder.axis.point @ self.up) - self.floor.cylinder.radius

    @property
    def within(self) -> list[ShaftFace]:
        """The faces between the walls, which leaves out any chamfer on the seat's rim."""
        across, half = np.cross(ALONG, self.up), (0.5 + _SLACK) * self.width
        return [face for face in self.faces if np.abs(face.corners @ across).max() <= half]


def find_slots(faces: Sequence[ShaftFace]) -> list[Slot]:
    """The keyseats among faces that are not turned. Three or more alike are a spline instead."""
    slots: list[Slot] = []
    walls = [f for f in faces if f.normal is not None and abs(f.normal[0]) < ALIGNED]
    normals = np.array([wall.normal for wall in walls]).reshape(-1, 3)
    taken: set[ShaftFace] = set()
    for floor in sorted(faces, key=lambda face: (face.normal is None, face.span[0] - face.span[1])):
        up = None if floor in taken else _up(floor)
        if up is None:
            continue
        upright = np.flatnonzero(np.abs(normals @ up) < ALIGNED)
        if width := _width(floor, up, [walls[index] for index in upright]):
            slot = Slot([], floor, up, width)
            inside = [f for f in faces if f is floor or (f not in taken and _lies_in(f, slot))]
            own = next(group for group in connected(inside) if floor in group)
            slots.append(replace(slot, faces=own))
            taken.update(own)
    return list(_paired(slots))


def _up(face: ShaftFace) -> Floats | None:
    """The direction from the axis to a face, if it could be a floor: flat, or cut by a disc."""
    if face.normal is not None:
        up = unit(face.normal * (0, 1, 1))
        return up if abs(face.normal[0]) < _STEEPEST_FLOOR and face.points[0] @ up > 0 else None
    if face.cylinder and abs(face.cylinder.axis.direction[0]) < ALIGNED:
        up = unit(np.cross(face.cylinder.axis.direction, ALONG))
        up *= np.sign(face.cylinder.axis.point @ up)
        return up if face.cylinder.axis.point @ up > face.cylinder.radius else None
    return None


def _width(floor: ShaftFace, up: Floats, walls: Sequence[ShaftFace]) -> float | None:
    """The distance between the walls that rise from a floor, if it has two."""
    across, level = np.cross(ALONG, up), (floor.corners @ up).min()
    reach = np.abs(floor.corners @ across).max()
    sides: dict[bool, list[float]] = {True: [], False: []}
    for wall in walls:
        assert wall.normal is not None
        if wall.span[0] < floor.span[1] and wall.span[1] > floor.span[0]:
            facing, half = wall.normal @ across, -float(wall.points[0] @ wall.normal)
            if half >= (1 - 2 * _SLACK) * reach:
                foot = (wall.corners @ up).min() - level
                sides[bool(facing > 0)] += [half] if -0.5 * half < foot < half else []
    pairs = product(sides[True], sides[False])
    return min((a + b for a, b in pairs if abs(a - b) < _SLACK * (a + b)), default=None)


def _lies_in(face: ShaftFace, slot: Slot) -> bool:
    """Whether a face is above a seat's floor, and between its walls or on their rim."""
    if face.corners[0] @ slot.up < 0:
        return False
    if np.abs(face.corners @ np.cross(ALONG, slot.up)).max() > 0.65 * slot.width:
        return False
    lowest = min(slot.height(x) for x in face.span)
    return bool((face.corners @ slot.up).min() >= lowest - _SLACK * slot.width)


def _paired(slots: Sequence[Slot]) -> Iterator[Slot]:
    """The slots, with two that are alike and side by side as one."""
    groups: list[tuple[Floats, list[Slot]]] = []
    for slot in slots:
        sizes = np.array([*slot.floor.span, slot.width, slot.height(slot.floor.span[0])])
        alike = [
            same
            for known, same in groups
            if np.ptp([known, sizes], axis=0).max() < 0.01 * slot.width
        ]
        if alike:
            alike[0].append(slot)
        else:
            groups.append((sizes, [slot]))
    for _, (first, *others) in groups:
        if not others:
            yield first
        elif len(others) == 1:
            yield replace(first, twin=others[0])


def measure_slot(
    slot: Slot, outer: Sequence[Curve], numbers: RoundNumbers
) -> tuple[list[MilledSeat], list[Omission]]:
    """A slot as a keyseat, if a case has its type, and whatever of it a case does not have."""
    extent, count, width = Extent.of(slot.within), 2 if slot.twin else 1, slot.width
    if slot.floor.normal is None:
        depth = surface_radius(outer, extent.start, extent.end) - slot.height(extent.middle)
        what = f"a Woodruff keyseat {numbers.show(width)} wide and {numbers.show(depth)} deep"
        advice = "The stress there is not checked: add a [[keyseat]] to stand in for it."
        room = count * width * depth * (extent.end - extent.start)
        return [], [Omission(what, extent.start, extent.end, advice, room)]
    (start, left), (end, right) = (_end(slot, side) for side in (-1, 1))
    depth = surface_radius(outer, start, end) - slot.height((start + end) / 2)
    sled = "run-out" in (left, right) and "round" not in (left, right)
    omissions = []
    for kind, x, lip in ((left, start, extent.start), (right, end, extent.end)):
        room = count * width * depth * (abs(lip - x) + width / 2)
        if kind == "run-out":
            omissions.append(
                Omission("the run-out of a keyseat", min(x, lip), max(x, lip), "", room)
            )
        elif kind != "round":
            advice = "It is rated as a closed seat of the same length."
            omissions.append(Omission("the open or square end of a keyseat", x, x, advice, room))
    if len(slot.within) < len(slot.faces):
        room = count * 0.3 * width * depth * (end - start)
        omissions.append(Omission("the chamfer on a keyseat's rim", start, end, "", room))
    if slot.twin and abs(slot.up @ slot.twin.up + 1) > ALIGNED:
        angle = np.degrees(np.arccos(slot.up @ slot.twin.up))
        what = f"the angle of {angle:.0f}° between two keyseats"
        omissions.append(Omission(what, start, end, "They are taken as opposite."))
    seat = MilledSeat(start, end, width, depth, _floor_radius(slot), 2 if slot.twin else 1)
    return [replace(seat, type="sled runner") if sled else seat], omissions


def _end(slot: Slot, side: int) -> tuple[float, str]:
    """Where a seat ends on the left (-1) or on the right (1), and in what form."""
    last = max(side * x for face in slot.within for x in face.span)
    floor_end = max(side * x for x in slot.floor.span)
    for face in slot.within:
        cylinder = face.cylinder
        if not cylinder or side * (sum(face.span) - sum(slot.floor.span)) <= 0:
            continue
        upright = abs(cylinder.axis.direction @ slot.up) > 1 - _STEEPEST_FLOOR**2
        if upright and abs(cylinder.radius / slot.width - 0.5) < 0.02:
            tip = side * float(cylinder.axis.point[0]) + cylinder.radius
            return side * (tip if abs(tip - last) < 0.02 * slot.width else last), "round"
        if (
            not upright
            and abs(cylinder.axis.direction[0]) < ALIGNED
            and cylinder.radius > slot.width / 2
        ):
            return side * floor_end, "run-out"
    return side * last, "plain"


def _floor_radius(slot: Slot) -> float | None:
    """The radius of the fillet between a seat's floor and its walls."""
    cylinders = [face.cylinder for face in slot.within if face.cylinder]
    lengthwise = [b.radius for b in cylinders if abs(b.axis.direction[0]) > 1 - _STEEPEST_FLOOR**2]
    return min(lengthwise, default=None)
