"""The loaded shaft as it is made, coloured by a field: whole, or with a quarter cut away."""

from collections.abc import Sequence
from math import isclose
from typing import NamedTuple

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.notches import Hole, Keyseat
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.meridian import FieldName, MeridianField, to_cartesian
from shaftcheck.report.formatting import in_units, unit_text
from shaftcheck.report.views import remarks, scaling
from shaftcheck.report.views.body import FACET, Body, Quarter, shaft_body
from shaftcheck.report.views.machine.fitting import AxisMotion, Setting, name_tags
from shaftcheck.report.views.machine.loads import load_arrows
from shaftcheck.report.views.machine.wheels import bearings, wheels
from shaftcheck.report.views.scene import Camera, Scene, ScenePart
from shaftcheck.verify.plot_data.fields import ViewedField

STRESS_COLOURS, MOTION_COLOURS = "plasma", "viridis"
"""The colour maps, both perceptually uniform."""

FIELDS: dict[FieldName, tuple[str, Kind, str]] = {
    "von_mises": ("von Mises stress", Kind.STRESS, STRESS_COLOURS),
    "principal": ("Greatest principal stress, in magnitude", Kind.STRESS, STRESS_COLOURS),
    "deflection": ("Deflection", Kind.LENGTH, MOTION_COLOURS),
}
_NOMINAL = {"von_mises": "Nominal von Mises stress", "principal": "Nominal principal stress"}
_EIGHTH = np.pi / 4
_USUAL = np.radians(68)
"""The viewer's angle from y toward z: in front, and a little above."""
_FACING = 0.3
"""The least cosine of the angle between the viewer and a peak that counts as plain to see."""
_LEAN = 0.33
"""The viewer's offset along x, over the distance from the axis."""


class _Angles(NamedTuple):
    """How the shaft is seen. All angles run from +y toward +z."""

    viewer: float
    notches: float
    peak: float
    cut: Quarter | None


def shaft_scene(
    case: Case, viewed: ViewedField, field: FieldName, cut: bool = False, scale: float | None = None
) -> Scene:
    """The deformed shaft. `scale` multiplies the deformation; by default, enough to see it."""
    meridian, wide = viewed.meridian, scaling.widening(case)
    _, kind, colours = FIELDS[field]
    scale = scaling.exaggeration(case, meridian) if scale is None else scale
    angles = _angles(case, viewed, field, cut)
    refined = [name for inset in viewed.insets for name in inset.notches]
    body = shaft_body(case, [viewed.peak.x, viewed.governing.x], viewed.jumps, angles.cut, refined)
    values = viewed.values(field, body.points, angles.notches)
    unloaded = to_cartesian(body.points, angles.notches)
    shift = scale * scaling.displaced(meridian, unloaded, wide)
    points = unloaded * (1, wide, wide) + shift
    shaft = ScenePart(
        points, body.triangles, in_units(values, kind, case.units), undeformed=unloaded, shift=shift
    )

    setting, motion = Setting(case, wide, angles.viewer), _axis_motion(case, meridian, scale)
    fittings = *bearings(setting), *wheels(setting), *load_arrows(setting, viewed.state)
    parts = [shaft, scaling.axis(case), *(fitting.moved(motion) for fitting in fittings)]
    camera = _camera(parts, _lean(case, viewed.governing.x), angles.viewer)
    if len(edges := np.vstack([body.cut_edges, body.lips])):
        parts.append(scaling.edge_lines(points, edges, camera, shift))
    marked, seen = _marked_point(case, viewed, body, values, angles)
    nominal = field != "deflection" and not viewed.solid and bool(case.notches)
    twisted = bool(meridian.displacements.terms[0, :, 2].any())
    deformation = remarks.deformation_remark(case, scale, twisted)
    return Scene(
        tuple(parts),
        camera,
        legend_of(case, field, nominal),
        colours,
        in_units(viewed.top, kind, case.units),
        (
            *remarks.model_remarks(case, viewed, field),
            deformation,
            *remarks.scale_remarks(setting),
        ),
        case.title,
        (points[marked] if seen else None, remarks.peak_label(case, viewed, kind)),
        name_tags(fittings, motion, camera),
        clipped=viewed.solid and viewed.singular is not None,
        scale=scale,
        scale_remark=deformation if scale else "",
        twisted=twisted,
        marked=marked,
    )


def bare_scene(case: Case) -> Scene:
    """The shaft among its wheels and bearings, with no load and no colours."""
    setting, body = Setting(case, scaling.widening(case), _USUAL), shaft_body(case)
    unloaded = to_cartesian(body.points, _USUAL - scaling.NOTCHES_ABOVE)
    points = unloaded * (1, setting.wide, setting.wide)
    fittings = *bearings(setting), *wheels(setting)
    shaft = ScenePart(points, body.triangles, undeformed=unloaded)
    parts = shaft, scaling.axis(case), *(fitting.part for fitting in fittings)
    camera = _camera(parts, -_LEAN, _USUAL)
    still = scaling.axis_motion(np.array([0.0, case.length]), np.zeros((3, 2)))
    said, names = tuple(remarks.scale_remarks(setting)), name_tags(fittings, still, camera)
    return Scene(parts, camera, "", STRESS_COLOURS, 0.0, said, case.title, names=names)


def legend_of(case: Case, field: FieldName, nominal: bool = False) -> str:
    """The colour bar's heading for a field, with its unit."""
    name, kind, _ = FIELDS[field]
    return f"{_NOMINAL[field] if nominal else name} ({unit_text(case, kind)})"


def _angles(case: Case, viewed: ViewedField, field: FieldName, cut: bool) -> _Angles:
    """The viewer's angle, and the notches' beside it. A cut runs through them and the peak."""
    worst = _peak_angles(case, viewed, field)
    if cut:
        options: list[tuple[float, Quarter]] = [(a, side) for a in worst for side in (1, -1)]
        peak, side = max(options, key=lambda o: np.cos(o[0] + o[1] * _EIGHTH - _USUAL))
        return _Angles(peak + side * _EIGHTH, peak, peak, side)
    viewer = _viewing_angle(viewed.meridian.deflection, worst)
    peak = float(worst[np.cos(worst - viewer).argmax()])
    # Whole facets from the colours' own peak, so that the surface has a point there.
    facets = round((viewer - scaling.NOTCHES_ABOVE - viewed.peak.angle) / FACET)
    return _Angles(viewer, viewed.peak.angle + facets * FACET, peak, None)


def _peak_radius(case: Case, viewed: ViewedField) -> float:
    """The radius at which the governing peak lies, keyseats and holes aside."""
    peak = viewed.governing
    if peak.x == viewed.peak.x and isclose(peak.value, viewed.peak.value):
        return viewed.peak.radius
    return (
        peak.notch.nominal_section(case) if peak.notch else case.section_at(peak.x)
    ).diameter / 2


def _peak_angles(case: Case, viewed: ViewedField, field: FieldName) -> Floats:
    """The angles at which the field is greatest, on the ring through the governing peak."""
    angles = viewed.peak.angle + np.radians(np.arange(0, 360, 1.0))
    ring = viewed.meridian.at(np.array([[viewed.governing.x, _peak_radius(case, viewed)]]))
    values = ring.values(field, np.zeros(len(angles), int), angles)
    highest = (values >= np.roll(values, 1)) & (values >= np.roll(values, -1))
    return np.asarray(angles[highest & (values >= 0.999 * values.max())])


def _viewing_angle(deflection: Floats, peak_angles: Floats) -> float:
    """An angle that shows the peak, as square to the bending and as near the usual as can be."""
    angles = np.radians(np.arange(20, 135, 4))
    across = abs(deflection @ [-np.sin(angles), np.cos(angles)]).max(axis=0)
    sees = np.cos(angles[:, None] - peak_angles).max(axis=1) > _FACING
    merit = 2 * sees + across / (across.max() or 1) - 0.5 * abs(angles - _USUAL)
    return float(angles[merit.argmax()])


def _marked_point(
    case: Case, viewed: ViewedField, body: Body, values: Floats, angles: _Angles
) -> tuple[int, bool]:
    """The number of the body's point at the governing peak, and whether that is in sight."""
    peak, radius = viewed.governing, _peak_radius(case, viewed)
    notch, far_side = peak.notch, -(angles.cut or 1)
    x, y, _ = body.points.T
    if notch and any(notch.name in inset.notches for inset in viewed.insets):
        start, end = notch.extent(case)
        return int(np.where((start <= x) & (x <= end) & (y > 0), values, -1).argmax()), True
    seen = True
    if isinstance(notch, Keyseat):
        seat = notch.shape(case)
        half = seat.width / 2
        beyond = np.clip(abs(peak.x - notch.at) - (seat.length / 2 - half), 0, half)
        inward = np.sign(notch.at - peak.x) * seat.radius * (beyond > 0)
        target = peak.x + inward, radius - seat.depth, far_side * np.sqrt(half**2 - beyond**2)
    elif isinstance(notch, Hole):
        target = peak.x, radius, far_side * notch.diameter / 2
    else:
        bored = radius <= 1.001 * case.section_at(peak.x).bore / 2
        seen = angles.cut is not None or (not bored and np.cos(angles.peak - angles.viewer) > 0)
        turned = angles.peak - angles.notches
        target = peak.x, radius * np.cos(turned), radius * np.sin(turned)
    along = 1 if notch and notch.at_step and peak.basis == "Kt" else 30  # into the fillet, or at x
    return int((((body.points - target) * (along, 1, 1)) ** 2).sum(axis=1).argmin()), seen


def _axis_motion(case: Case, meridian: MeridianField, scale: float) -> AxisMotion:
    """The motion of the axis as drawn, from that of the cross-sections along the shaft."""
    stations = np.linspace(0, case.length, 161)
    rings = meridian.at(np.column_stack([stations, np.zeros_like(stations)]))
    shifts = scale * np.vstack([rings.displacements.terms[0, :, 0], rings.deflection.T])
    return scaling.axis_motion(stations, shifts)


def _camera(parts: Sequence[ScenePart], lean: float, angle: float) -> Camera:
    """The view of all the parts from this angle, and from this far along x."""
    toward = np.array([lean, np.cos(angle), np.sin(angle)])
    return Camera.facing(np.vstack([part.points for part in parts]), toward, scaling.level(toward))


def _lean(case: Case, x: float) -> float:
    """The viewer's offset along x: to the left, unless a step would hide the peak from there."""
    near = 0.1 * case.section_at(x).diameter
    left, right = (
        case.section_at(at).diameter for at in np.clip([x - near, x + near], 0, case.length)
    )
    return _LEAN if left > 1.02 * right else -_LEAN
