"""A view of a notched shaft: its marked peak, its colours, and the parts around it."""

from dataclasses import replace
from functools import cache
from math import pi
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from shaftcheck import Analysis, Gear, Hole, Keyseat, PressFit, Pulley, Shoulder, Spline, check
from shaftcheck.fem.meridian import Harmonics, MeridianField
from shaftcheck.report.views.remarks import angle_text
from shaftcheck.report.views.request import View
from shaftcheck.report.views.static import bare_scene, shaft_scene
from shaftcheck.verify.plot_data.arrows import acting_loads
from shaftcheck.verify.plot_data.fields import worst_field
from tests.report import specimens as s

KEYSEAT = Keyseat(name="K", at=0.12, length=0.04, kt_bending=6, kt_torsion=5, kt_tension=6)
SLED_RUNNER = KEYSEAT.replace(type="sled runner")
"""A keyseat that no solid model solves."""


def geared(**tables):
    """A pulley drives a helical gear. The keyseat governs, though the thin end bears more."""
    given = {
        "segments": s.segments((80, 30), (120, 40)),
        "supports": [{"name": "A", "at": 0.05}, {"name": "B", "at": 0.19}],
        "forces": [],
        "pulleys": [Pulley(name="belt", at=0.015, diameter=0.12, torque=80, tension_ratio=3)],
        "gears": [Gear(name="G", at=0.12, pitch_diameter=0.1, helix_angle=0.3, mesh_angle=2.0)],
        "shoulders": [Shoulder(name="S", at=0.08, radius=0.005)],
        "keyseats": [KEYSEAT],
    }
    return s.simple(**given | tables)


@cache
def solved(solid=False):
    return View(solid=solid).solved(geared(keyseats=[SLED_RUNNER if solid else KEYSEAT]))


def scene_of(subject, **options):
    view = View(**options)
    return view.scene(view.solved(subject))


def mark(scene):
    """The marked point on the unloaded shaft, as (x, radius)."""
    shaft = scene.parts[0]
    x, y, z = shaft.undeformed[(shaft.points == scene.peak[0]).all(axis=1)][0]
    return x, np.hypot(y, z)


@pytest.mark.parametrize("field", ["von_mises", "principal"])
@pytest.mark.parametrize(("solid", "cut"), [(False, False), (False, True), (True, False)])
def test_the_mark_is_the_checks_peak_whichever_model_gave_the_colours(field, solid, cut):
    result = solved(solid)
    peak = result[f"peak_stress.max.{field}"]
    scene = scene_of(result, field=field, solid=solid, cut=cut)
    label = f'greatest {peak.value / 1e6:.4g} MPa at keyseat "K", {peak.at * 1e3:g} mm, with Kt'
    assert scene.peak[1] == label
    seat = KEYSEAT.shape(result.case)  # The peak is at its left end, and is marked on its floor.
    assert mark(scene) == approx((peak.at + (0 if solid else seat.radius), 0.02 - seat.depth))
    assert "The marked peak includes the notch, and lies beyond the colour bar." in scene.remarks
    assert scene.legend.startswith("Nominal") != solid
    assert scene.parts[0].values.max() == approx(scene.top, rel=0.01)


def test_a_solved_fillet_is_marked_with_the_solids_value_in_the_beams_picture_too():
    result = check(geared(keyseats=[], analysis=Analysis(solid=True, notches="handbook", modes=1)))
    peak = result["solid.stress.S.von_mises"]
    governing = worst_field(result, "von_mises", solid=False).governing
    assert (governing.value, governing.x) == approx((peak.value, peak.at))
    assert (governing.basis, governing.notch.name) == ("solid", "S")


@pytest.mark.parametrize(
    "joint",
    [
        {"splines": [Spline(name="J", at=0.015, length=0.03, root_diameter=0.02)]},
        {"press_fits": [PressFit(name="J", at=0.05, length=0.02)]},
    ],
    ids=["spline", "press fit"],
)
def test_a_joint_is_marked_with_its_kf(joint):
    result = View().solved(geared(keyseats=[], **joint))
    scene = scene_of(result)
    assert scene.peak[1].startswith(
        f"greatest {result['peak_stress.max.von_mises'].value / 1e6:.4g}"
    )
    assert '"J"' in scene.peak[1]
    assert scene.peak[1].endswith("with Kf")
    assert 1e6 * scene.top == approx(result["stress.max.von_mises"].value)


def test_a_notch_of_unknown_kt_is_owned_up_to():
    scene = scene_of(geared(holes=[Hole(name="H", at=0.165, diameter=0.036)]))
    assert "Kt is unknown at a hole, where the stress may be greater." in scene.remarks


def test_an_inset_colours_its_span_and_takes_the_mark():
    """The inset's stress grows with the depth of the seat, and is greatest on its floor."""
    result, floor = solved(), 0.02 - KEYSEAT.shape(geared()).depth

    def stress(field, points):
        return 1e9 * (np.hypot(*(points[:, 1:] - (floor, 0)).T) < 1e-6)

    viewed = worst_field(result, "von_mises", False)
    inset = SimpleNamespace(notches=("K",), span=(0.1, 0.14), stress=stress)
    viewed = replace(viewed, insets=(inset,))
    scene = shaft_scene(result.case, viewed, "von_mises")
    x, values = scene.parts[0].undeformed[:, 0], scene.parts[0].values
    assert set(values[(x > 0.1) & (x < 0.14)]) == {0, 1000}
    assert values[x < 0.1].max() == approx(scene.top, rel=1e-4)
    assert mark(scene)[1] == approx(floor)


def test_a_linear_field_is_interpolated_exactly_and_held_outside_the_metal():
    points = np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0.3, 0.6)])
    triangles = np.array([(0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4)])
    linear = Harmonics((points @ (2.0, 5.0))[None, :, None])
    sought = np.vstack([np.random.default_rng(1).random((50, 2)), points, [(0.5, 1.2)]])
    found = MeridianField(points, triangles, linear, linear).at(sought).stresses.terms.ravel()
    assert found == approx(np.minimum(sought, 1) @ (2, 5))


def test_the_arrows_balance_the_torques_and_the_reactions():
    loads = acting_loads(geared(), "max")
    arms = [each.radius * np.array([0, np.cos(each.angle), np.sin(each.angle)]) for each in loads]
    torques = np.cross(arms, [each.vector for each in loads])[:, 0]
    assert [each.kind for each in loads] == ["tooth", "strand", "strand"]
    assert (torques[0], torques[1:].sum()) == approx((-80, 80))
    result = check(geared(), only=["reaction"])
    held = [sum(result[f"reaction.{name}.{axis}"].value for name in "AB") for axis in "yz"]
    assert sum(each.vector for each in loads)[1:] == approx(-np.array(held))


def test_no_wheel_or_bearing_stands_between_the_shaft_and_the_viewer():
    """A triangle in front of the shaft would have its corners on both sides of it, or across it."""
    scene = bare_scene(geared())
    _, up, toward = scene.camera.axes
    solids = [p for p in scene.parts if p.kind in ("wheel", "support") and p.cells.shape[1] == 3]
    assert len(solids) == 4
    for part in solids:
        seat = np.hypot(*part.points[:, 1:].T).min()
        corners = (part.points * (0, 1, 1))[part.cells]
        heights = corners[(corners @ toward).min(axis=1) > -1e-9] @ up
        assert ((heights.min(axis=1) > 0.99 * seat) | (heights.max(axis=1) < -0.99 * seat)).all()


@pytest.mark.parametrize(
    ("size", "bearing"),
    [("element_diameter", "deep-groove ball"), ("element_length", "cylindrical roller")],
)
def test_rolling_elements_given_by_their_size_are_drawn_as_their_kind(size, bearing):
    def drawn(**keys):
        case = geared(supports=[{"name": "A", "at": 0.05, **keys}, {"name": "B", "at": 0.19}])
        return next(part.points for part in bare_scene(case).parts if part.name == "A")

    assert np.array_equal(drawn(rolling={"elements": 9, size: 0.008}), drawn(bearing=bearing))


def test_a_gear_has_its_teeth_and_their_helix():
    gear = Gear(at=0.12, module=0.003, teeth=28, width=0.03, helix_angle=0.3, torque=0)
    case = geared(gears=[gear], pulleys=[], segments=s.segments((80, 30), (320, 40)))
    wheel = next(part for part in bare_scene(case).parts if part.kind == "wheel")
    x, y, z = wheel.points.T
    tips = np.hypot(y, z) > np.hypot(y, z).max() - 1e-9
    left, right = (
        np.exp(28j * np.arctan2(z, y)[tips & (abs(x - at) < 1e-9)]) for at in (0.105, 0.135)
    )
    assert abs(left.mean()) > 0.75
    lead = 0.03 * np.tan(0.3) / (gear.pitch_diameter / 2)
    assert np.angle(right.mean() / left.mean()) % (2 * pi) == approx(28 * lead % (2 * pi))


@pytest.mark.parametrize(("angle", "shown"), [(359.7, 0), (-0.2, 0), (-13.0, 347), (90.4, 90)])
def test_a_captions_angle_is_less_than_a_full_turn(angle, shown):
    assert angle_text(np.radians(angle)) == f"{shown}° from y toward z"
