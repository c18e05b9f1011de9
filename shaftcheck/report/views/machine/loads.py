"""Arrows for forces, tooth forces, belt pulls, moments and torques. They are not to scale."""

from collections.abc import Iterator

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.model.fields import State
from shaftcheck.report.views.machine.fitting import Fitting, Setting
from shaftcheck.report.views.machine.revolved import Facets, around_axis, joined, pin, sheet
from shaftcheck.report.views.scene import ScenePart
from shaftcheck.verify.plot_data.arrows import ActingLoad, acting_loads

_COLOUR = "#4a5866"
_LONGEST, _STEM, _BARB, _HEAD = 0.095, 0.0017, 0.0058, 0.02
"""An arrow's greatest length, the radii of its stem and head, and its head's length: all over the
setting's size."""
_AT_TIPS = 1.08
"""A tooth force is drawn this far out, over the pitch radius, so that no tooth buries it."""
_ALONG = np.array([1.0, 0.0, 0.0])


def load_arrows(setting: Setting, state: State) -> Iterator[Fitting]:
    """An arrow for each load of one state. Of two alike, the greater has the longer arrow."""
    loads = acting_loads(setting.case, state)
    greatest: dict[str, float] = {}
    for load in loads:
        greatest[_comparable_kind(load)] = max(
            greatest.get(_comparable_kind(load), 0.0), _magnitude(load)
        )
    for load in loads:
        share = _magnitude(load) / greatest[_comparable_kind(load)]
        share = 0.15 + 0.4 * share if load.kind == "distributed" else 0.45 + 0.55 * share
        name = load.name
        for tie, arrow in _arrows(setting, load, share * _LONGEST * setting.size):
            yield Fitting(ScenePart(*arrow, colour=_COLOUR, kind="load", name=name), load.at, tie)
            name = None


def _comparable_kind(load: ActingLoad) -> str:
    """The kind of load that a load's magnitude is compared with."""
    return "force" if load.kind in ("tooth", "strand") else load.kind


def _magnitude(load: ActingLoad) -> float:
    return float(np.linalg.norm(load.vector))


def _arrows(setting: Setting, load: ActingLoad, length: float) -> Iterator[tuple[Floats, Facets]]:
    """A load's arrows, each with the point that it is tied to."""
    centre, seat = load.at * _ALONG, setting.seat(load.at, max)
    size = setting.size * (0.6 if load.kind == "distributed" else 1.0)
    if load.kind in ("torque", "moment"):
        yield centre, _curved_arrow(setting, load, seat)
    elif load.radius:
        radius = setting.radius(load.at, load.radius) * (_AT_TIPS if load.kind == "tooth" else 1)
        point = around_axis(load.at, radius, load.angle)
        arrow = _arrow(*_in_sight(setting, load, point, length), size)
        if load.kind == "force":
            arm = [(0, _STEM * size / 2), (np.hypot(*point[1:]), _STEM * size / 2)]
            arrow = joined(arrow, pin(centre, point - centre, arm, 6))
        yield point, arrow
    else:
        lateral = load.vector * (0, 1, 1)
        if lateral.any():
            unit = lateral / np.linalg.norm(lateral)
            nearing = unit @ around_axis(0, 1, setting.facing) > 0.35
            tail = centre + (seat if nearing else -seat - length) * unit
            yield centre, _arrow(tail, length * unit, size)
        if load.vector[0]:
            yield centre, _thrust(setting, load, seat, 0.7 * length)


def _in_sight(
    setting: Setting, load: ActingLoad, point: Floats, length: float
) -> tuple[Floats, Floats]:
    """The tail and the step of an arrow at a point off the axis, so that no wheel hides it.

    A strand pulls. Any other force pushes on the point or pulls at it, and grows if it must.
    """
    radius, unit = float(np.hypot(*point[1:])), load.vector / _magnitude(load)
    if load.kind == "strand":
        return point, (length + 0.6 * radius) * unit
    steps = length * unit, (length + 0.7 * radius) * unit
    options = [(point - share * step, step) for step in steps for share in (1, 0)]
    sight = around_axis(0, 1, setting.facing + np.array([0, np.pi / 2]))

    def shown(option: tuple[Floats, Floats]) -> float:
        tail, step = option
        depth, height = sight @ (tail + np.outer(np.linspace(0, 1, 21), step)).T
        clear = np.hypot(np.maximum(depth, 0), height) > 0.97 * radius
        return min(float(clear.mean()), 0.7) + 0.2 * float(clear[-3:].all())

    return max(options, key=shown)


def _thrust(setting: Setting, load: ActingLoad, seat: float, length: float) -> Facets:
    """An axial force: on the axis at an end of the shaft, and elsewhere just above the shaft."""
    step = np.sign(load.vector[0]) * length * _ALONG
    outward = {0.0: -1.0, setting.case.length: 1.0}.get(load.at)
    if outward:
        pushes = outward * step[0] < 0
        return _arrow(load.at * _ALONG - (step if pushes else 0.0), step, setting.size)
    above = around_axis(load.at, seat + 2 * _BARB * setting.size, setting.facing - np.pi / 2)
    return _arrow(above - step, step, setting.size)


def _arrow(tail: Floats, step: Floats, size: float) -> Facets:
    """A straight arrow."""
    length, stem = float(np.linalg.norm(step)), _STEM * size
    base = max(length - _HEAD * size, 0.2 * length)
    return pin(tail, step, [(0, 0), (0, stem), (base, stem), (base, _BARB * size), (length, 0)])


def _curved_arrow(setting: Setting, load: ActingLoad, seat: float) -> Facets:
    """A curved arrow: a torque's round the back of the shaft, and a moment's over its top."""
    size, axis = setting.size, load.vector / _magnitude(load)
    radius, stem = max(1.35 * seat, seat + 0.022 * size), _STEM * size
    if load.kind == "torque":
        middle = -around_axis(0, 1, setting.facing)
        reach = np.pi - np.arcsin(min((seat + _BARB * size) / radius, 1.0))
    else:
        middle, radius = np.cross(axis, _ALONG), radius + 0.02 * size
        middle *= np.copysign(1, middle @ around_axis(0, 1, setting.facing - np.pi / 2))
        reach = 0.8 * np.arccos(seat / radius)
    angles = np.linspace(-reach, reach - min(_HEAD * size / radius, reach), 33)
    turn = np.linspace(2 * np.pi, 0, 9)
    tube = sheet(around_axis(stem * np.cos(turn), radius + stem * np.sin(turn), angles[::-1, None]))
    base, tip = around_axis(0, radius, np.array([angles[-1], reach]))
    cone = [(0.0, 0.0), (0.0, _BARB * size), (float(np.linalg.norm(tip - base)), 0.0)]
    points, cells = joined(tube, pin(base, tip - base, cone))
    frame = np.array([axis, middle, np.cross(axis, middle)])
    return Facets(load.at * _ALONG + points @ frame, cells)
