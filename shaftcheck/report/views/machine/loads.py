"""Arrows for forces, tooth forces, belt pulls, moments and torques. They are not to scale."""

from collections.abc import Iterator

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.model.fields import State
from shaftcheck.report.views.machine.fitting import Fitting, Setting
from shaftcheck.report.views.machine.turning import Facets, around_axis, joined, pin, sheet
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
        greatest[_family(load)] = max(greatest.get(_family(load), 0.0), _size(load))
    for load in loads:
        share = _size(load) / greatest[_family(load)]
        share = 0.15 + 0.4 * share if load.kind == "distributed" else 0.45 + 0.55 * share
        name = load.name
        for tie, arrow in _arrows(setting, load, share * _LONGEST * setting.size):
            yield Fitting(ScenePart(*arrow, colour=_COLOUR, kind="load", name=name), load.at, tie)
            name = None


def _family(load: ActingLoad) -> str:
    """The loads whose sizes can be compared."""
    return "force" if load.kind in ("tooth", "strand") else load.kind


def _size(load: ActingLoad) -> float:
    return float(np.linalg.norm(load.vector))


def _arrows(setting: Setting, load: ActingLoad, length: float) -> Iterator[tuple[Floats, Facets]]:
    """A load's arrows, each with the point that it is tied to."""
    centre, seat = load.at * _ALONG, setting.seat(load.at, max)
    size = setting.size * (0.6 if load.kind == "distributed" else 1.0)
    if load.kind == "torque":
        yield centre, _curl(setting, load.at, seat, float(np.sign(load.vector[0])))
    elif load.radius:
        radius = setting.radius(load.at, load.radius) * (_AT_TIPS if load.kind == "tooth" else 1)
        point, behind = around_axis(load.at, radius, load.angle), _is_behind(setting, load)
        clearing = radius * (0.6 if load.kind == "strand" else 0.7 if behind else 0.0)
        step = (length + clearing) * load.vector / _size(load)
        pushes = step[1:] @ point[1:] < -1e-6 * length * radius and not behind
        arrow = _arrow(point - step if pushes else point, step, size)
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
            yield centre, _arrow(tail, length * unit, size, 1 + (load.kind == "moment"))
        if load.vector[0]:
            yield centre, _thrust(setting, load, seat, 0.7 * length)


def _is_behind(setting: Setting, load: ActingLoad) -> bool:
    """Whether a load acts on the far side of a wheel. Its arrow must then be long to show."""
    return load.kind != "force" and np.cos(load.angle - setting.facing) < -0.3


def _thrust(setting: Setting, load: ActingLoad, seat: float, length: float) -> Facets:
    """An axial force: on the axis at an end of the shaft, and elsewhere just above the shaft."""
    step = np.sign(load.vector[0]) * length * _ALONG
    outward = {0.0: -1.0, setting.case.length: 1.0}.get(load.at)
    if outward:
        pushes = outward * step[0] < 0
        return _arrow(load.at * _ALONG - (step if pushes else 0.0), step, setting.size)
    above = around_axis(load.at, seat + 2 * _BARB * setting.size, setting.facing - np.pi / 2)
    return _arrow(above - step, step, setting.size)


def _arrow(tail: Floats, step: Floats, size: float, heads: int = 1) -> Facets:
    """A straight arrow. Two heads make it a moment's vector."""
    length = float(np.linalg.norm(step))
    stem, barb, head = _STEM * size, _BARB * size, min(_HEAD * size, 0.8 * length / heads)
    profile = [(0.0, 0.0), (0.0, stem)]
    for base in length - head * np.arange(heads, 0, -1):
        profile += [(base, stem), (base, barb)]
    return pin(tail, step, [*profile, (length, 0.0)])


def _curl(setting: Setting, x: float, seat: float, sense: float) -> Facets:
    """A torque's arrow, which runs round the back of the shaft and leaves its face free."""
    size = setting.size
    radius, stem = max(1.35 * seat, seat + 0.022 * size), _STEM * size
    clear = np.arcsin(min((seat + _BARB * size) / radius, 1.0))
    head = min(_HEAD * size / radius, 0.7)
    angles = setting.facing + sense * np.linspace(clear, 2 * np.pi - clear - head, 33)
    turn = -sense * np.linspace(0, 2 * np.pi, 9)
    tube = around_axis(x + stem * np.cos(turn), radius + stem * np.sin(turn), angles[:, None])
    base, tip = around_axis(x, radius, angles[-1] + np.array([0.0, sense * head]))
    cone = [(0.0, 0.0), (0.0, _BARB * size), (float(np.linalg.norm(tip - base)), 0.0)]
    return joined(sheet(tube[::-1]), pin(base, tip - base, cone))
