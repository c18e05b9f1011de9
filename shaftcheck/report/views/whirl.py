"""A mode of the shaft, whirling with its wheels."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.rotor.modes import Mode
from shaftcheck.fem.meridian import plane_section_motion
from shaftcheck.report.formatting import value_text
from shaftcheck.report.views import scaling
from shaftcheck.report.views.scene import Camera, Scene, ScenePart
from shaftcheck.report.views.static import MOTION_COLOURS
from shaftcheck.report.views.surfaces import Surface, surface_of
from shaftcheck.verify.plot_data.fields import unloaded_meridian
from shaftcheck.verify.result import Result, studies_of

_FAMILY = "critical_speed"

_TOWARD = np.array([-0.62, 0.3, 1.0])
_ORBITS = 13


def whirl_scene(result: Result, number: int) -> Scene:
    """The whirling mode of `critical_speed.<number>`."""
    case, studies = result.case, studies_of(result)
    modes = studies.speeds.modes.get(_FAMILY, ())
    if not 0 < number <= len(modes):
        mend = f"Choose from 1 to {len(modes)}." if modes else studies.why_not(_FAMILY)
        raise input_error(f"mode {number}", "the shaft has no such critical speed", mend)
    mode, wide = modes[number - 1], scaling.widening(case)
    mode = replace(mode, shape=mode.shape[[0, -1]] * [[1.0], [case.operation.sense]])
    steepest = np.abs(np.diff(mode.shape) / np.maximum(np.diff(mode.x), 1e-6 * case.length)).max()
    amplitude = min(1.3 * scaling.SWAY * case.length, 0.4 / max(steepest, 1 / case.length))

    def whirling(points: Floats, surface: Surface, x: Floats) -> ScenePart:
        (y, z), (dy, dz) = _shape(mode, x)
        none = np.zeros_like(y)
        phases = ((y, none), (dy, none)), ((none, z), (none, dz))
        terms = (plane_section_motion(points[:, 1], np.array(a), np.array(b)) for a, b in phases)
        whirl = amplitude * np.array([scaling.displaced(each, surface, 1.0) for each in terms])
        values = np.maximum(abs(y), abs(z))[surface.nodes]
        return ScenePart(surface.points(points), surface.triangles, values, whirl)

    bare = unloaded_meridian(case, mode.x)
    parts = [whirling(bare.points * (1, wide), surface_of(bare, 0, 2 * np.pi), bare.points[:, 0])]
    for at, points, surface in _wheels(case, wide):
        wheel = whirling(points, surface, np.full(len(points), at))
        parts.append(replace(wheel, values=None, opacity=0.4, kind="wheel"))
    support_rings = list(scaling.support_rings(case, wide))
    for ring, (place, _) in support_rings:
        orbit = amplitude * _shape(mode, place[:1])[0] * np.eye(3)[1:]
        parts.append(replace(ring, whirl=orbit[:, None]))
    parts += [scaling.axis(case), _orbits(case, mode, amplitude)]
    swept = np.vstack([part.at(phase)[::7] for part in parts for phase in np.arange(8) * np.pi / 4])
    speed = value_text(case, mode.frequency, Kind.SPEED)
    spin = f"the spin is about {case.operation.direction}"
    remarks = [f"Critical speed {number}: {speed}, {mode.direction} whirl; {spin}."]
    remarks.append("A mode's size is arbitrary.")
    if wide > 1:
        remarks.append(f"Diameters ×{wide:g}.")
    return Scene(
        tuple(parts),
        Camera.facing(
            np.vstack([swept, scaling.axis(case).points]), _TOWARD, scaling.level(_TOWARD)
        ),
        "Orbit's major semi-axis (share of the greatest)",
        MOTION_COLOURS,
        1.0,
        tuple(remarks),
        case.title,
        names=tuple(named for _, named in support_rings),
    )


def _shape(mode: Mode, x: Floats) -> tuple[Floats, Floats]:
    """The amplitudes along y and, a quarter turn later, along z; and their gradients."""
    rows, step = mode.shape[[0, -1]], 2e-3 * mode.x[-1]
    before, after = np.maximum(x - step, 0), np.minimum(x + step, mode.x[-1])

    def at(places: Floats) -> Floats:
        return np.array([np.interp(places, mode.x, row) for row in rows])

    return at(x), (at(after) - at(before)) / (after - before)


def _wheels(case: Case, wide: float) -> Iterator[tuple[float, Floats, Surface]]:
    """Each wheel's position, meridian and surface, no larger than leaves the shaft in view."""
    for wheel in case.wheels:
        seat = wide * case.section_at(wheel.at).diameter / 2
        rim = min((wheel.rim_diameter or 5 * seat) / 2, 0.12 * case.length)
        half = (wheel.width or 0.012 * case.length) / 2
        yield wheel.at, *scaling.ring(wheel.at, half, 0.9 * seat, max(rim, 1.3 * seat))


def _orbits(case: Case, mode: Mode, amplitude: float) -> ScenePart:
    """The paths of points on the axis."""
    x, phase = np.linspace(0, case.length, _ORBITS), np.linspace(0, 2 * np.pi, 49)
    y, z = amplitude * _shape(mode, x)[0]
    paths = np.broadcast_arrays(x[:, None], np.outer(y, np.cos(phase)), np.outer(z, np.sin(phase)))
    starts = np.arange(paths[0].size).reshape(_ORBITS, -1)[:, :-1].ravel()
    return ScenePart(
        np.stack(paths, axis=-1).reshape(-1, 3),
        np.column_stack([starts, starts + 1]),
        kind="outline",
    )
