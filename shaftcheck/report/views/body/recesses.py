"""What keyseats, holes and splines take out of each cross-section.

All are symmetric about two planes through the axis, so a quarter describes them. In it, y points
out through the keyseat or along the hole, and z to the side.
"""

from dataclasses import dataclass

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.notches import Hole, Keyseat, Spline
from shaftcheck.report.views.body.rows import LeaningOutline

_FROM_TIP = np.radians([0, 1.5, 10, 20, 30, 40, 50, 60, 70, 80, 90])
"""The angles around the rim of a hole or of a seat's round end at which rows lie."""
_FINELY_FROM_TIP = np.radians([0, 1.5, *range(5, 91, 5)])
_CUTTER = 0.6
"""The radius of the disc that cuts a sled runner, over the shaft's diameter."""
_GAPS = {"involute": (0.16, 0.34), "straight": (0.22, 0.27), "serration": (0.06, 0.44)}
"""Half the width of the gap between teeth, at the roots and at the tips, over the pitch."""


def rim_rows(middle: float, half_straight: float, radius: float, fine: bool) -> Floats:
    """The rows through a slot with round ends, close together where its rim turns."""
    beyond = half_straight + radius * np.cos(_FINELY_FROM_TIP if fine else _FROM_TIP)
    return np.append(middle - beyond, middle + beyond)


@dataclass(frozen=True)
class Pocket:
    """A keyseat: a floor with a fillet all round, and upright walls."""

    at: float
    length: float
    width: float
    depth: float
    radius: float
    double: bool
    run_outs: tuple[float, float] | None
    """A sled runner's lengths of rising floor, left and right. None for round ends."""

    @classmethod
    def of(cls, case: Case, keyseat: Keyseat, hair: float) -> "Pocket":
        """The pocket of a keyseat. A sled runner rises to the surface before the next feature."""
        seat, run_outs = keyseat.shape(case), None
        if keyseat.type == "sled runner":
            start, end = keyseat.extent(case)
            others = [n for n in case.notches if n is not keyseat and not n.may_overlap(keyseat)]
            stops = np.array([*case.edges, *(x for notch in others for x in notch.extent(case))])
            rooms = start - stops[stops < start + hair].max(), stops[stops > end - hair].min() - end
            usual = (2 * _CUTTER * seat.diameter * seat.depth) ** 0.5
            left, right = (max(min(usual, room), hair) for room in rooms)
            run_outs = left, right
        sizes = seat.length, seat.width, seat.depth, seat.radius
        return cls(keyseat.at, *sizes, keyseat.count == 2, run_outs)

    def rows(self, fine: bool) -> Floats:
        """The positions that the pocket's ends need."""
        if self.run_outs is None:
            straight, half = (self.length - self.width) / 2, self.width / 2
            foot = straight + half - self.radius * np.array([1, 0.5, 0.15])
            return np.append(
                rim_rows(self.at, straight, half, fine), [self.at - foot, self.at + foot]
            )
        (left, right), shares = self.run_outs, np.linspace(0, 1, 21 if fine else 11)
        return self.at + np.append(
            -self.length / 2 - left * shares, self.length / 2 + right * shares
        )

    def contour(self, x: Floats, surface: Floats, counts: tuple[int, int, int]) -> Floats:
        """Points (row, point, y and z) from the middle of the floor to the lip.

        `counts` are those on the floor, the fillet and the wall. Where the pocket is absent, all
        lie on the surface at z = 0.
        """
        R, r, half = surface[:, None], self.radius, self.width / 2
        on_floor, on_fillet, on_wall = counts
        if self.run_outs is None:
            beyond = np.maximum(abs(x - self.at) - (self.length / 2 - half), 0.0)[:, None]
            inside, floor = beyond < half * (1 - 1e-9), R - self.depth
        else:
            run_out = np.where(x < self.at, *self.run_outs)
            rise = np.maximum(abs(x - self.at) - self.length / 2, 0.0)[:, None] / run_out[:, None]
            beyond, inside, floor = 0 * R, rise < 1 - 1e-9, R - self.depth * (1 - rise**2)
        inside &= self.depth < R
        first = np.arcsin(np.clip((beyond - half + r) / r, 0.0, 1.0))
        turn = first + (np.pi / 2 - first) * np.linspace(0, 1, on_fillet)
        y = floor + r * (1 - np.cos(turn))
        z = _leg(half - r + r * np.sin(turn), beyond)
        lip_z = np.minimum(z[:, -1:], _leg(R, floor))
        lip_y = _leg(R, lip_z)
        across, up = np.arange(on_floor) / on_floor, np.linspace(0, 1, on_wall + 1)[1:] ** 1.5
        y = np.hstack([y[:, :1] + 0 * across, y, y[:, -1:] + (lip_y - y[:, -1:]) * up])
        z = np.hstack([z[:, :1] * np.sqrt(across), z, z[:, -1:] + 0 * up])
        y, z = np.minimum(y, lip_y), np.minimum(z, lip_z)
        return np.stack([np.where(inside, y, R), np.where(inside, z, 0.0)], axis=-1)


def hole_half_widths(holes: tuple[Hole, ...], x: Floats) -> Floats:
    """Half the width of the slot that cross holes leave in each cross-section."""
    widths = [np.zeros_like(x)]
    for hole in holes:
        width = _leg(np.asarray(hole.diameter / 2), x - hole.at)
        widths.append(np.where(width > 1e-4 * hole.diameter, width, 0.0))
    return np.asarray(np.max(widths, axis=0))


@dataclass(frozen=True)
class Teeth:
    """A spline's teeth. A case does not count them, so their number is usual for their height."""

    start: float
    end: float
    root: float
    """The radius of the roots."""
    count: int
    gap: tuple[float, float]
    run_outs: tuple[float, float]
    """The lengths within which the gaps rise to the surface; 0 where they are open."""

    @classmethod
    def of(cls, case: Case, spline: Spline, leaning: LeaningOutline) -> "Teeth":
        """The teeth of a spline. Their gaps are open at the shaft's end and at a step down."""
        (start, end), root = spline.extent(case), spline.root_diameter / 2
        tip = case.section_at(spline.at).diameter / 2
        height = max(tip - root, 0.01 * tip)
        per_height = {"involute": 2.2, "straight": 1.1, "serration": 3.6}[spline.type]
        most = 10 if spline.type == "straight" else 60
        count = 2 * round(min(max(per_height * tip / height, 6), most) / 2)
        outside = np.array([start - 2 * leaning.hair, end + 2 * leaning.hair])
        closed = leaning.radii(outside)[1] > root * (1 + 1e-6)
        left, right = np.where(closed, min(2.5 * height, spline.length / 5), 0.0).tolist()
        start, end = np.where(closed, (start, end), outside).tolist()
        return cls(start, end, root, count, _GAPS[spline.type], (left, right))

    @property
    def rows(self) -> Floats:
        """The positions that the run-outs need."""
        left, right = np.outer(self.run_outs, np.linspace(0, 1, 4))
        return np.append(self.start + left, self.end - right)

    @property
    def angles(self) -> Floats:
        """The angles in a quarter at which a flank begins or ends."""
        pitches = np.add.outer(np.arange(self.count // 4 + 2), np.outer([-1, 1], self.gap).ravel())
        angles = pitches.ravel() * 2 * np.pi / self.count
        return np.asarray(angles[(angles > 0) & (angles < np.pi / 2)])

    def cut(self, x: Floats, angles: Floats, radius: Floats) -> Floats:
        """The surface's radius at each (row, angle), with the gaps taken out."""
        left, right = np.maximum(self.run_outs, 1e-12 * self.root)
        inward = np.clip(np.minimum((x - self.start) / left, (self.end - x) / right), 0.0, 1.0)
        from_gap = abs((angles * self.count / (2 * np.pi) + 0.5) % 1 - 0.5)
        share = np.interp(from_gap, self.gap, (1.0, 0.0)) * (inward * (2 - inward))[:, None]
        return np.asarray(radius - share * np.maximum(radius - self.root, 0.0))


def _leg(hypotenuse: Floats, other: Floats) -> Floats:
    """The second leg of a right triangle; 0 if there is none."""
    return np.sqrt(np.maximum(hypotenuse**2 - other**2, 0.0))
