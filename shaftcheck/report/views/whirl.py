"""A mode of the shaft, whirling with its wheels."""

from dataclasses import replace

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.beam.rotor.modes import Mode
from shaftcheck.fem.meridian import to_cartesian
from shaftcheck.report.formatting import value_text
from shaftcheck.report.views import scaling
from shaftcheck.report.views.body import shaft_body
from shaftcheck.report.views.machine.fitting import Setting, name_tags
from shaftcheck.report.views.machine.revolved import joined, path
from shaftcheck.report.views.machine.wheels import bearings, wheels
from shaftcheck.report.views.remarks import scale_remarks
from shaftcheck.report.views.scene import Camera, Scene, ScenePart
from shaftcheck.report.views.static import MOTION_COLOURS
from shaftcheck.verify.result import Result, studies_of

_FAMILY = "critical_speed"

_TOWARD = np.array([-0.62, 0.3, 1.0])
_ORBITS, _ROWS = 13, 121
"""The counts of the orbits that are drawn, and of the evenly spaced rows of the surface."""


def whirl_scene(result: Result, number: int) -> Scene:
    """The whirling mode of `critical_speed.<number>`."""
    case, studies = result.case, studies_of(result)
    modes = studies.speeds.modes.get(_FAMILY, ())
    if not 0 < number <= len(modes):
        mend = f"Choose from 1 to {len(modes)}." if modes else studies.why_not(_FAMILY)
        raise input_error(f"mode {number}", "the shaft has no such critical speed", mend)
    mode, wide = modes[number - 1], scaling.widening(case)
    shape = _shape(case, mode, mode.x)
    steepest = np.abs(np.diff(shape) / np.maximum(np.diff(mode.x), 1e-6 * case.length)).max()
    amplitude = min(1.3 * scaling.SWAY * case.length, 0.4 / max(steepest, 1 / case.length))

    facing = float(np.arctan2(_TOWARD[2], _TOWARD[1]))
    none, (y, z) = np.zeros_like(mode.x), amplitude * shape
    phases = [scaling.axis_motion(mode.x, np.array(s)) for s in ((none, y, none), (none, none, z))]

    body = shaft_body(case, np.linspace(0, case.length, _ROWS))
    unloaded = to_cartesian(body.points, facing - scaling.NOTCHES_ABOVE)
    points = unloaded * (1, wide, wide)
    whirl = np.array([_plane_sections(points, *phase(points[:, 0])) for phase in phases])
    values = abs(_shape(case, mode, points[:, 0])).max(axis=0)
    parts = [ScenePart(points, body.triangles, values, whirl, undeformed=unloaded)]
    setting = Setting(case, wide, facing)
    fittings = *bearings(setting), *wheels(setting)
    for fitting in fittings:
        parts.append(replace(fitting.part, whirl=np.array([fitting.motion(p) for p in phases])))
    parts += [scaling.axis(case), _orbits(case, mode, amplitude)]
    swept = np.vstack([part.at(phase)[::7] for part in parts for phase in np.arange(8) * np.pi / 4])
    speed = value_text(case, mode.frequency, Kind.SPEED)
    spin = f"the spin is about {case.operation.direction}"
    remarks = [f"Critical speed {number}: {speed}, {mode.direction} whirl; {spin}."]
    remarks.append("A mode's size is arbitrary.")
    remarks += scale_remarks(setting)
    in_sight = np.vstack([swept, scaling.axis(case).points])
    camera = Camera.facing(in_sight, _TOWARD, scaling.level(_TOWARD))
    return Scene(
        tuple(parts),
        camera,
        "Orbit's major semi-axis (share of the greatest)",
        MOTION_COLOURS,
        1.0,
        tuple(remarks),
        case.title,
        names=name_tags(fittings, phases[0], camera),
    )


def _shape(case: Case, mode: Mode, x: Floats) -> Floats:
    """The amplitudes along y and, a quarter turn later, along z."""
    y, z = (np.interp(x, mode.x, row) for row in mode.shape[[0, -1]])
    return np.array([y, case.operation.sense * z])


def _plane_sections(points: Floats, shift: Floats, slope: Floats) -> Floats:
    """The motion of points on cross-sections that shift and tilt as a whole."""
    return shift - np.outer((points[:, 1:] * slope).sum(axis=1), [1.0, 0.0, 0.0])


def _orbits(case: Case, mode: Mode, amplitude: float) -> ScenePart:
    """The paths of points on the axis."""
    x, phase = np.linspace(0, case.length, _ORBITS), np.linspace(0, 2 * np.pi, 49)
    y, z = amplitude * _shape(case, mode, x)
    paths = np.broadcast_arrays(x[:, None], np.outer(y, np.cos(phase)), np.outer(z, np.sin(phase)))
    return ScenePart(*joined(*map(path, np.stack(paths, axis=-1))), kind="outline")
