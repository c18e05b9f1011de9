"""Gears, pulleys, sprockets, discs, hubs and bearings, in a quiet grey.

A case gives little more than a diameter and a width, so whatever it leaves open has usual
proportions. Each has a slot cut in its near side, through which all of the shaft is seen.
"""

from collections.abc import Iterator

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.model.drives import Gear, Pulley, Sprocket
from shaftcheck.cases.model.supports import Support
from shaftcheck.cases.model.wheels import Wheel
from shaftcheck.report.views.machine.fitting import Fitting, Setting
from shaftcheck.report.views.machine.revolved import Annulus, Facets, around_axis, joined, pin
from shaftcheck.report.views.scene import PartKind, ScenePart

_METAL, _EDGE = "#d6dce4", "#8f9aa7"
_MOST_TEETH = 120
_CLEARANCE = 1.004
"""A bore over its seat, which keeps the two surfaces from flickering through each other."""


def wheels(setting: Setting) -> Iterator[Fitting]:
    """The wheels, the hubs of press fits that no wheel stands for, and the sleeves."""
    case, spans = setting.case, []
    for wheel in case.wheels:
        half = _width(setting, wheel) / 2
        spans.append((wheel.at - 1.001 * half, wheel.at + 1.001 * half))
        yield from _drawn(setting, [_wheel(setting, wheel, half)], wheel.at, wheel.name, "wheel")
    for fit in case.press_fits:
        start, end = fit.extent(case)
        if not any(left <= start and end <= right for left, right in spans):
            seat = setting.seat(fit.at)
            rim = setting.radius(fit.at, fit.hub_diameter / 2) if fit.hub_diameter else 1.6 * seat
            carries = any(start <= wheel.at <= end for wheel in case.wheels)
            hub = _tube(start, end, _CLEARANCE * seat, min(rim, 1.6 * seat) if carries else rim)
            yield from _drawn(setting, [hub], fit.at, None if carries else fit.name, "wheel")
    for sleeve in case.sleeves:
        middle = (sleeve.start + sleeve.end) / 2
        bore, rim = (setting.wide * size / 2 for size in (sleeve.bore, sleeve.diameter))
        x = np.linspace(sleeve.start, sleeve.end, 9)
        tube = Annulus(np.column_stack([x, np.full(len(x), rim)]), _CLEARANCE * bore)
        yield from _drawn(setting, [tube], middle, None, "wheel")


def bearings(setting: Setting) -> Iterator[Fitting]:
    """Each support: two races with balls or rollers if its type is given, and else a bush."""
    for support in setting.case.supports:
        seat = setting.seat(support.at)
        height = max(0.55 * seat, 0.012 * setting.size)
        half = _bearing_width(setting, support, height) / 2
        start, end, bore = support.at - half, support.at + half, _CLEARANCE * seat
        if not (support.bearing or support.rolling):
            bush = _tube(start, end, bore, seat + 0.7 * height)
            yield from _drawn(setting, [bush], support.at, support.name, "support")
            continue
        races = [
            _tube(start, end, seat + 0.77 * height, seat + height),
            _tube(start, end, bore, seat + 0.23 * height),
        ]
        rolling = _rolling_elements(setting, support, seat + height / 2, 0.27 * height, half)
        yield from _drawn(setting, races, support.at, support.name, "support", *rolling)


def _drawn(
    setting: Setting,
    rings: list[Annulus],
    at: float,
    name: str | None,
    kind: PartKind,
    *more: Facets,
) -> Iterator[Fitting]:
    """Rings as one surface, with a slot that clears the shaft, and the first one's outline."""
    x, radius = rings[0].rim.T
    shaft = setting.thickest(x.min() - radius.max() / 2, x.max() + radius.max() / 2)
    slot = (shaft + 0.25 * (radius.max() - shaft)) * 1.08
    surface = joined(*(ring.surface(setting.facing, slot) for ring in rings), *more)
    yield Fitting(ScenePart(*surface, colour=_METAL, kind=kind, name=name), at)
    yield Fitting(ScenePart(*rings[0].outline(setting.facing, slot), colour=_EDGE, kind=kind), at)


def _tube(start: float, end: float, bore: float, rim: float) -> Annulus:
    return Annulus(np.array([(start, rim), (end, rim)]), bore)


def _width(setting: Setting, wheel: Wheel) -> float:
    """A wheel's width: as given, or else that of the keyseat, spline or fit that it sits on."""
    if wheel.width:
        return wheel.width
    case = setting.case
    zones = filter(None, (n.torque_zone(case) for n in case.notches if not n.axisymmetric))
    lengths = [2 * min(wheel.at - start, end - wheel.at) for start, end in zones]
    usual = max(0.02 * setting.size, 0.5 * setting.seat(wheel.at))
    return 0.5 * usual if isinstance(wheel, Sprocket) else max([usual, *lengths])


def _wheel(setting: Setting, wheel: Wheel, half: float) -> Annulus:
    """The ring of a gear, sprocket, pulley or disc."""
    seat = setting.seat(wheel.at)
    usual = seat + max(1.2 * seat, 0.05 * setting.size)
    rim = setting.radius(wheel.at, wheel.rim_diameter / 2) if wheel.rim_diameter else usual
    rim, bore = max(rim, 1.06 * seat), _CLEARANCE * seat
    if isinstance(wheel, Gear):
        return _gear(wheel, half, rim, bore)
    if isinstance(wheel, Sprocket):
        height = min(0.16 * rim, 0.8 * (rim - bore))
        roots = _tube(wheel.at - half, wheel.at + half, bore, rim - height / 2).rim
        return Annulus(roots, bore, 19, np.array([(0.4 * half, height), (-0.4 * half, height)]))
    if not isinstance(wheel, Pulley):
        return _tube(wheel.at - half, wheel.at + half, bore, rim)
    if wheel.groove_angle:
        lip = 0.7 * half
        depth = min(0.6 * lip / np.tan(min(wheel.groove_angle, 3.0) / 2), 0.5 * (rim - bore))
        side = [(half, depth / 2), (lip, depth / 2), (0.4 * lip, -depth / 2)]
    else:
        flange = 0.08 * (rim - bore)
        side = [(half, flange), (0.88 * half, flange), (0.85 * half, 0.0)]
    right = np.array(side)
    return Annulus(np.vstack([right * (-1, 1), right[::-1]]) + np.array([wheel.at, rim]), bore)


def _gear(gear: Gear, half: float, pitch: float, bore: float) -> Annulus:
    """A gear whose teeth lie on a cylinder or a cone, straight or along their helix."""
    usual = round(24 * np.sqrt(max(pitch / (1.5 * bore), 1.0)))
    count = int(np.clip(gear.teeth or usual, 6, _MOST_TEETH))
    module = min(2 * pitch / count, 0.7 * (pitch - bore))
    cos, sin = np.cos(gear.cone_angle), np.sin(gear.cone_angle)
    if sin:
        half = min(half, 0.6 * (pitch - bore) / abs(sin))
    along = np.linspace(-half, half, 7 if gear.helix_angle else 2)
    radius = pitch - along * sin
    tooth = 2.25 * module * np.outer(radius / pitch, [sin, cos])
    roots: Floats = np.column_stack([gear.at + along * cos, radius]) - 1.25 / 2.25 * tooth
    roots[:, 1] = np.maximum(roots[:, 1], 1.01 * bore)
    twist = np.clip(np.tan(gear.helix_angle) * half / pitch, -0.6, 0.6) * along / half
    if sin:  # the blank behind the teeth, at the cone's wide end
        wide_end = 0 if sin > 0 else -1
        back = roots[wide_end] - (np.sign(sin) * 2.5 * module, 2.5 * module * abs(sin))
        back[1] = max(back[1], 1.01 * bore)
        where = 0 if sin > 0 else len(roots)
        roots, tooth = np.insert(roots, where, back, 0), np.insert(tooth, where, 0.0, 0)
        twist = np.insert(twist, where, twist[wide_end])
    return Annulus(roots, bore, count, tooth, twist)


def _bearing_width(setting: Setting, support: Support, height: float) -> float:
    """A journal's length, or else a usual width that stops at the nearest step."""
    if support.journal:
        return support.journal.length
    room = min((abs(x - support.at) for x in setting.case.steps), default=np.inf)
    return float(np.clip(2 * room, 0.55 * height, height))


def _rolling_elements(
    setting: Setting, support: Support, orbit: float, radius: float, half: float
) -> list[Facets]:
    """The balls or rollers in the far half of a bearing."""
    turn = np.linspace(0, np.pi, 7)
    profile = radius * np.column_stack([-np.cos(turn), np.sin(turn)])
    given = support.rolling
    if given.element_length if given else "ball" not in (support.bearing or ""):
        profile = np.array([(-1, 0), (-1, 1), (1, 1), (1, 0)]) * (0.7 * half, radius)
    count = min(round(np.pi * orbit / (3 * radius)), 10)
    steps = np.arange(count) + 0.5
    centres = around_axis(support.at, orbit, setting.facing + np.pi / 2 + np.pi * steps / count)
    points, cells = pin(np.zeros(3), np.eye(3)[0], profile, 10)
    return [Facets(points + centre, cells) for centre in centres]
