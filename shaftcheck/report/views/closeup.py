"""One notch close up: an axisymmetric one in the solid shaft, a 3D one alone, or a submodel."""

import numpy as np

from shaftcheck._typing import Floats
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.notches import Hole, Notch
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.fem.meridian import FieldName, to_cartesian
from shaftcheck.report.formatting import in_units, number_text, value_text
from shaftcheck.report.views import scaling
from shaftcheck.report.views.remarks import angle_text, state_remarks
from shaftcheck.report.views.scene import Camera, Scene, ScenePart
from shaftcheck.report.views.static import FIELDS, STRESS_COLOURS, legend_of
from shaftcheck.report.views.surfaces import surface_of
from shaftcheck.verify.plot_data.fields import LoadedNotch, ViewedField
from shaftcheck.verify.plot_data.insets import Inset

_INTO_NOTCH = np.array([-0.42, 0.8, 0.43])


def axisymmetric_scene(case: Case, viewed: ViewedField, field: FieldName, notch: Notch) -> Scene:
    """An axisymmetric notch in the undeformed shaft, cut open at the angle of its peak."""
    meridian, (start, end) = viewed.meridian, notch.extent(case)
    _, kind, colours = FIELDS[field]
    x, margin = meridian.points[:, 0], notch.root_radius(case) / 2
    peak = meridian.peak(field, (start - margin <= x) & (x <= end + margin))
    sides = [case.section_at(notch.at, side).diameter / 2 for side in ("left", "right")]
    depth = max(max(sides) - peak.radius, end - start)
    reach = min(2.4 * depth, max(0.9 * max(sides), end - start))
    span = notch.at - 6 * reach, notch.at + 6 * reach
    surface = surface_of(meridian, peak.angle - np.pi, np.pi, span)
    values = in_units(meridian.values(field, surface.nodes, surface.angles), kind, case.units)

    frame = to_cartesian(np.eye(3), np.full(3, peak.angle))
    along, out, around = frame
    at_peak = peak.x * along + peak.radius * out
    lean = 0.3 * float(np.sign(sides[0] - sides[1]) or -0.5)
    corners = at_peak + reach * np.array([(-1.7, -0.6, 0), (1.7, 0.9, 0)]) @ frame
    toward = around + 0.45 * out + lean * along
    camera = Camera.facing(corners, toward, np.cross(toward, along))
    points, top = surface.points(meridian.points), in_units(peak.value, kind, case.units)
    opened = f"Undeformed, and cut open at {angle_text(peak.angle)}."
    return Scene(
        (
            ScenePart(points, surface.triangles, values),
            scaling.edge_lines(points, surface.cut_edges, camera),
        ),
        camera,
        legend_of(case, field),
        colours,
        top,
        ("Solid model.", *state_remarks(case, viewed.state), opened),
        _heading(case, notch),
        (at_peak, f"greatest here {value_text(case, peak.value, kind)}"),
    )


def notch_3d_scene(case: Case, notch: Notch, loaded: LoadedNotch, field: FieldName) -> Scene:
    """A 3D notch alone in a long bar, under the loading that stresses it most."""
    solved, loading = loaded.field, loaded.loading
    factor = solved.factors[loading]
    if field == "von_mises":
        name, top, nodal = "von Mises", factor.von_mises, solved.von_mises_ratio(loading)
    else:
        name = "Shear" if loading == "torsion" else "Principal"
        top, nodal = factor.value, solved.stress(loading)
    points, triangles, values = solved.surface(nodal)
    radius, half = solved.shape.diameter / 2, (notch.extent(case)[1] - notch.at)
    margin = min(0.55 * radius, 3 * half)
    corners = np.array(
        [(-half - margin, radius, 0.9 * margin), (half + margin, radius, -0.6 * margin)]
    )
    camera = Camera.facing(corners, _INTO_NOTCH, scaling.level(_INTO_NOTCH))
    at_peak = np.flatnonzero((values >= values.max() * (1 - 1e-9)) & (points[:, 1] >= 0))
    farthest = at_peak[(points[at_peak] @ _INTO_NOTCH).argmin()]
    remarks = f"The notch alone in a long bar, in {loading}.", "Undeformed."
    return Scene(
        (ScenePart(points, triangles, values),),
        camera,
        f"{name} stress over the nominal one",
        STRESS_COLOURS,
        top,
        remarks,
        _heading(case, notch),
        (points[farthest], f"greatest {number_text(case, top, digits=3)} times nominal"),
    )


def submodel_scene(case: Case, notch: Notch, inset: Inset, field: FieldName) -> Scene:
    """A notch in its submodel, under the shaft's loads at the angle that gives it its peak."""
    (points, triangles, values), (_, kind, colours) = inset.surface(field), FIELDS[field]
    x = points[triangles, 0].mean(axis=1)
    triangles = triangles[(inset.span[0] <= x) & (x <= inset.span[1])]
    radius, at_peak = case.section_at(notch.at).diameter / 2, inset.peak_point
    corners, toward = _framing(case, notch, inset)
    depth, within = radius - at_peak[1], []
    if isinstance(notch, Hole) and depth > notch.diameter / 2:
        at_peak = np.array([at_peak[0], np.sqrt(radius**2 - at_peak[2] ** 2), at_peak[2]])
        within = [f"The peak is {case.show(depth, Kind.LENGTH, 2)} down the hole, under the mark."]
    points, corners, (toward, up, at_peak) = (
        to_cartesian(rows, inset.angle)
        for rows in (points, corners, np.array([toward, scaling.level(toward), at_peak]))
    )
    local = inset.local
    greatest = max(local.peak.value, values[triangles].max())
    top = local.peak.value if notch.axisymmetric else greatest
    remarks = [
        "Solid model, in 3D under the shaft's loads.",
        f'"{local.owner}" is at its worst angle, {angle_text(inset.angle)}.',
        *within,
        *state_remarks(case, local.state),
        "Undeformed.",
    ]
    return Scene(
        (ScenePart(points, triangles, in_units(values, kind, case.units)),),
        Camera.facing(corners, toward, up),
        legend_of(case, field),
        colours,
        in_units(top, kind, case.units),
        tuple(remarks),
        _heading(case, notch),
        (at_peak, f"greatest here {value_text(case, local.peak.value, kind)}"),
        clipped=top < greatest,
    )


def _framing(case: Case, notch: Notch, inset: Inset) -> tuple[Floats, Floats]:
    """Two corners of what a submodel's picture holds, and the direction toward its viewer.

    The viewer faces the wall that has the peak, and looks down past its lip.
    """
    radius, at_peak = case.section_at(notch.at).diameter / 2, inset.peak_point
    along = -0.42 if at_peak[0] > notch.at else 0.42
    if notch.axisymmetric:
        left, right = (case.section_at(notch.at, side).diameter for side in ("left", "right"))
        along = float(np.copysign(0.42, left - right)) if notch.at_step else along
        outward = np.array([0.0, *at_peak[1:]]) / np.hypot(*at_peak[1:])
        axis = np.eye(3)[0]
        toward = 0.7 * (outward + np.cross(axis, outward)) + along * axis
        up = scaling.level(toward) / np.linalg.norm(toward[1:])
        rim = at_peak[0] * axis + max(left, right) / 2 * up
        reach = radius * (0.9 * axis + 0.2 * up)
        return np.array([at_peak - reach, at_peak + reach, rim]), toward
    extents = [each.extent(case) for each in case.notches if each.name in inset.notches]
    first, last = np.min(extents) - 0.5 * radius, np.max(extents) + 0.5 * radius
    corners = np.array([(first, radius, 0.6 * radius), (last, radius, -0.6 * radius)])
    return corners, np.array([along, 0.8, -0.43 if at_peak[2] > 0 else 0.43])


def _heading(case: Case, notch: Notch) -> str:
    return ": ".join(filter(None, (case.title, notch.label)))
