"""One notch close up: an axisymmetric one in the solid shaft, or a 3D one on its own."""

import numpy as np

from shaftcheck.cases.case import Case
from shaftcheck.cases.model.notches import Notch
from shaftcheck.fem.meridian import FieldName, to_cartesian
from shaftcheck.report.formatting import in_units, number_text, value_text
from shaftcheck.report.views import scaling
from shaftcheck.report.views.remarks import state_remarks
from shaftcheck.report.views.scene import Camera, Scene, ScenePart
from shaftcheck.report.views.static import FIELDS, STRESS_COLOURS, legend_of
from shaftcheck.report.views.surfaces import surface_of
from shaftcheck.verify.plot_data.fields import LoadedNotch, ViewedField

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
    opened = f"Undeformed, and cut open at {np.degrees(peak.angle):.0f}° from y toward z."
    return Scene(
        (
            ScenePart(points, surface.triangles, values),
            scaling.edge_lines(points, surface.cut_edges, camera),
        ),
        camera,
        legend_of(case, field),
        colours,
        top,
        ("Solid model.", *state_remarks(case, viewed), opened),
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


def _heading(case: Case, notch: Notch) -> str:
    return ": ".join(filter(None, (case.title, notch.label)))
