"""The loaded shaft, coloured by a field: whole, or with a quarter cut away."""

from collections.abc import Iterator

import numpy as np

from shaftcheck._prose import format_list
from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.geometry.outline import sharp_steps
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.meridian import FieldName
from shaftcheck.report.formatting import in_units, number_text, unit_text, value_text
from shaftcheck.report.views import scaling
from shaftcheck.report.views.scene import Camera, Scene, ScenePart
from shaftcheck.report.views.surfaces import surface_of
from shaftcheck.verify.plot_data.fields import ViewedField

STRESS_COLOURS, MOTION_COLOURS = "plasma", "viridis"
"""The colour maps, both perceptually uniform."""

FIELDS: dict[FieldName, tuple[str, Kind, str]] = {
    "von_mises": ("von Mises stress", Kind.STRESS, STRESS_COLOURS),
    "principal": ("Greatest principal stress, in magnitude", Kind.STRESS, STRESS_COLOURS),
    "deflection": ("Deflection", Kind.LENGTH, MOTION_COLOURS),
}
_QUARTER = np.pi / 2
_USUAL = np.radians(68)
"""The viewer's angle from y toward z: in front, and a little above."""
_FACING = 0.3


def shaft_scene(
    case: Case, viewed: ViewedField, field: FieldName, cut: bool = False, scale: float | None = None
) -> Scene:
    """The deformed shaft. `scale` multiplies the deformation; by default, enough to see it."""
    meridian, peak, wide = viewed.meridian, viewed.peak, scaling.widening(case)
    _, kind, colours = FIELDS[field]
    scale = scaling.exaggeration(case, meridian) if scale is None else scale
    node, peak_angles = _peak_angles(viewed, field)
    if cut:
        gaps = np.concatenate([peak_angles - _QUARTER / 2, peak_angles + _QUARTER / 2])
        angle = float(gaps[np.cos(gaps - _USUAL).argmax()])
        surface = surface_of(meridian, angle + _QUARTER / 2, 3 * _QUARTER)
    else:
        angle = _viewing_angle(meridian.deflection, peak_angles)
        surface = surface_of(meridian, peak.angle, 2 * np.pi)
    points = surface.points(meridian.points * (1, wide))
    points += scale * scaling.displaced(meridian.displacements, surface, wide)
    values = meridian.values(field, surface.nodes, surface.angles)

    def shift(x: float) -> Floats:
        return np.append(0.0, scale * meridian.deflection[abs(meridian.points[:, 0] - x).argmin()])

    support_rings = list(scaling.support_rings(case, wide, shift))
    unloaded = surface.points(meridian.points)
    body = ScenePart(
        points, surface.triangles, in_units(values, kind, case.units), undeformed=unloaded
    )
    parts = [body, scaling.axis(case)]
    parts += [part for part, _ in support_rings if not cut]
    toward = np.array([_lean(case, peak.x), np.cos(angle), np.sin(angle)])
    camera = Camera.facing(np.vstack([p.points for p in parts]), toward, scaling.level(toward))
    if cut:
        parts[1] = scaling.cut_edges(points, surface, camera)
    there = (meridian.points[surface.nodes] == meridian.points[node]).all(axis=1)
    facing = np.where(there & (values >= 0.999 * peak.value), np.cos(surface.angles - angle), -1)
    bored = not cut and peak.radius <= 1.001 * case.section_at(peak.x).bore / 2
    seen = facing.max() > 0 and not bored
    where = f"{value_text(case, peak.value, kind)} at {value_text(case, peak.x, Kind.LENGTH)}"
    words = "greatest" if viewed.singular is None else "away from corners,"
    return Scene(
        tuple(parts),
        camera,
        legend_of(case, field),
        colours,
        in_units(peak.value, kind, case.units),
        (*_model(case, viewed, field), *_shape(case, viewed, scale, wide)),
        case.title,
        (points[facing.argmax()] if seen else None, f"{words} {where}"),
        tuple(named for _, named in support_rings),
        clipped=viewed.singular is not None,
        scale=scale,
    )


def legend_of(case: Case, field: FieldName) -> str:
    """The colour bar's heading for a field, with its unit."""
    name, kind, _ = FIELDS[field]
    return f"{name} ({unit_text(case, kind)})"


def state_remarks(case: Case, viewed: ViewedField) -> Iterator[str]:
    """A remark on which load state is shown, if there are two."""
    if len(case.states) > 1:
        yield f"At the {'greatest' if viewed.state == 'max' else 'least'} load."


def _peak_angles(viewed: ViewedField, field: FieldName) -> tuple[int, Floats]:
    """The peak's point, and the angles at which the field reaches the peak there."""
    meridian, peak = viewed.meridian, viewed.peak
    nodes = np.flatnonzero((meridian.points == (peak.x, peak.radius)).all(axis=1))
    node = nodes[meridian.values(field, nodes, np.full(len(nodes), peak.angle)).argmax()]
    angles = peak.angle + np.linspace(0, 2 * np.pi, 24, endpoint=False)
    values = meridian.values(field, np.full(len(angles), node), angles)
    return int(node), angles[values >= 0.999 * values.max()]


def _viewing_angle(deflection: Floats, peak_angles: Floats) -> float:
    """An angle that shows the peak, as square to the bending and as near the usual as can be."""
    angles = np.radians(np.arange(20, 135, 4))
    across = abs(deflection @ [-np.sin(angles), np.cos(angles)]).max(axis=0)
    sees = np.cos(angles[:, None] - peak_angles).max(axis=1) > _FACING
    merit = 2 * sees + across / (across.max() or 1) - 0.5 * abs(angles - _USUAL)
    return float(angles[merit.argmax()])


def _lean(case: Case, x: float) -> float:
    """The viewer's offset along x: to the left, unless a step would hide the peak from there."""
    near = 0.1 * case.section_at(x).diameter
    left, right = (
        case.section_at(at).diameter for at in np.clip([x - near, x + near], 0, case.length)
    )
    return 0.33 if left > 1.02 * right else -0.33


def _model(case: Case, viewed: ViewedField, field: FieldName) -> Iterator[str]:
    """Remarks on the model, and on what it leaves out."""
    if not viewed.solid:
        yield "Beam model." if field == "deflection" else "Beam model: nominal stress, without Kt."
    else:
        yield "Solid model."
        if viewed.singular is not None:
            corner = value_text(case, viewed.singular, Kind.LENGTH)
            yield f"The stress at the sharp corner at {corner} has no finite peak."
        elif field != "deflection" and sharp_steps(case):
            yield "Sharp corners are not resolved."
    if left_out := dict.fromkeys(f"{n.noun}s" for n in case.notches if not n.axisymmetric):
        yield f"{format_list(left_out).capitalize()} are left out."
    yield from state_remarks(case, viewed)


def _shape(case: Case, viewed: ViewedField, scale: float, wide: float) -> Iterator[str]:
    """Remarks on how the deformation and the diameters are scaled."""
    twisted = ", twist not drawn" if viewed.meridian.displacements.terms[0, :, 2].any() else ""
    yield f"Deformation ×{number_text(case, scale)}{twisted}." if scale else "Undeformed."
    if wide > 1:
        yield f"Diameters ×{wide:g}."
