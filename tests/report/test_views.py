"""The 3D fields as numbers: in VTU files, and in the scenes that are handed to the renderer."""

from functools import cache

import meshio
import numpy as np
import pytest
import pyvista
from pytest import approx

from shaftcheck import Analysis, CaseError, Force, Groove, Hole, Load, Shoulder, Torque, check
from shaftcheck.cases.loadings import LOADINGS
from shaftcheck.cases.model.notches import HoleShape
from shaftcheck.fem.solid.notches.convergence import NotchSolution
from shaftcheck.fem.solid.notches.factors import ComputedKt
from shaftcheck.fem.solid.notches.notch_3d import lowest_order
from shaftcheck.fem.solid.notches.solve_fields import field_of
from shaftcheck.fem.solid.stresses import kt_stress
from shaftcheck.report import plot_3d, write_3d
from shaftcheck.report.plots.drawing.canvas import PAGE, PHONE
from shaftcheck.report.views import closeup
from shaftcheck.report.views.annotate import annotated_figure
from shaftcheck.report.views.request import View
from shaftcheck.report.views.static import shaft_scene
from shaftcheck.verify.plot_data.fields import LoadedNotch, chief_loading, worst_field
from tests.report import specimens as s
from tests.report.legibility import faults

SOLID = Analysis(solid=True, notches="handbook", modes=1)


def stub(**tables):
    """A short stepped cantilever, bent in two planes and twisted."""
    given = {
        "analysis": SOLID,
        "segments": s.segments((60, 45), (90, 30)),
        "supports": [{"name": "wall", "at": 0, "type": "pinned"}, {"name": "B", "at": 0.15}],
        "forces": [Force(name="P", at=0.1, y=-3000, z=2000)],
        "torques": [Torque(at=0.02, value=60), Torque(at=0.13, value=-60)],
        "shoulders": [Shoulder(name="S", at=0.06, radius=0.003)],
    }
    return s.simple(**given | tables)


@cache
def filleted():
    return check(stub())


def exported(result, folder, **options):
    write_3d(result, folder / "f.vtu", **options)
    return pyvista.read(folder / "f.vtu")


def scene_of(subject, **options):
    view = View(**options)
    return view.scene(view.solved(subject))


def grooved():
    return s.simple(grooves=[Groove(name="G", at=0.5, depth=0.004, radius=0.002)])


@pytest.mark.parametrize("specimen", [s.simple, s.inches, s.slender, s.busy, grooved])
def test_the_exported_peaks_are_the_reported_ones(specimen, tmp_path):
    result = s.solved(specimen)
    grid = exported(result, tmp_path)
    for field, name in (
        ("von_mises_Pa", "stress.max.von_mises"),
        ("principal_Pa", "stress.max.principal"),
        ("deflection_m", "deflection.max"),
    ):
        assert abs(grid[field]).max() == approx(abs(result[name].value), rel=2e-6)


def test_the_exported_solid_peak_is_the_reported_one(tmp_path):
    grid, peak = exported(filleted(), tmp_path), filleted()["solid.stress.max.von_mises"]
    assert grid["von_mises_Pa"].max() == approx(peak.value, rel=1e-6)
    assert grid.points[grid["von_mises_Pa"].argmax(), 0] == approx(peak.at)
    assert peak.value > 1.3 * filleted()["stress.S.von_mises"].value


def exported_tetrahedra(result, folder, **options):
    """The points, cells and signed volumes, read and computed without VTK."""
    write_3d(result, folder / "f.vtu", **options)
    read = meshio.read(folder / "f.vtu")
    assert list(read.cells_dict) == ["tetra"]
    cells = read.cells_dict["tetra"]
    corners = read.points[cells]
    return read.points, cells, np.linalg.det(corners[:, 1:] - corners[:, :1]) / 6


@pytest.mark.parametrize("bore", [0.0, 0.02])
@pytest.mark.parametrize("solid", [False, True])
def test_the_exported_cells_fill_the_shaft(bore, solid, tmp_path):
    """A polygon of 36 sides has 99.5 % of its circle's area."""
    segments = [{"length": 1, "diameter": 0.04, "bore": bore}]
    case = s.simple(segments=segments, forces=[Force(at=0.4, y=-1000)], analysis=SOLID)
    *_, volumes = exported_tetrahedra(case, tmp_path, solid=solid)
    assert volumes.min() > 0
    assert volumes.sum() == approx(18 * np.sin(np.pi / 18) * (0.04**2 - bore**2) / 4, rel=1e-6)


def test_the_exported_cells_of_a_solid_meet_face_to_face(tmp_path):
    """A face that only one cell has is on the shaft's surface: none lies near the axis."""
    points, cells, volumes = exported_tetrahedra(filleted(), tmp_path)
    faces = np.sort(np.vstack([np.delete(cells, k, axis=1) for k in range(4)]), axis=1)
    names = np.ravel_multi_index(faces.T, [len(points)] * 3)
    _, first, counts = np.unique(names, return_index=True, return_counts=True)
    x, y, z = points[faces[first[counts == 1]]].mean(axis=1).T
    assert (volumes.min() > 0, counts.max()) == (True, 2)
    assert np.hypot(y, z)[(x > 1e-9) & (x < 0.15 - 1e-9)].min() > 0.99 * 0.015


def test_the_exported_tensor_and_motion_have_the_signs_of_the_loads(tmp_path):
    """A cantilever's root bears σ = -(Fy y + Fz z) L / I, τxy = -T z / J and τxz = T y / J."""
    loads = {"forces": [Force(at=1, y=-100, z=50)], "torques": [Torque(at=1, value=30)]}
    wall = [{"name": "wall", "at": 0, "type": "clamped"}]
    grid = exported(s.simple(supports=wall, **loads), tmp_path)
    root, tip = grid.points[:, 0] == 0, (grid.points == (1, 0, 0)).all(axis=1)
    (_, y, z), I = grid.points[root].T, np.pi * 0.04**4 / 64
    expected = np.column_stack([100 * y - 50 * z, 0 * y, 0 * y, -15 * z, 0 * y, 15 * y]) / I
    assert grid["stress_Pa"][root] == approx(expected, abs=10)
    sag = np.array([0, -100, 50]) / (3 * 207e9 * I)
    assert grid["displacement_m"][tip][0] == approx(sag, rel=2e-3)  # shear adds 0.1 %


def test_the_stated_scale_is_the_one_drawn():
    result = s.solved(s.simple)
    scene, still = (
        scene_of(result, field="deflection"),
        scene_of(result, field="deflection", scale=0),
    )
    stated = float(scene.remarks[-1].removeprefix("Deformation ×").removesuffix("."))
    sag = (still.parts[0].points - scene.parts[0].points)[:, 1].max()
    assert sag == approx(stated * result["deflection.max"].value)
    assert 0.02 < sag < 0.07
    assert (scene.legend, still.remarks[-1]) == ("Deflection (mm)", "Undeformed.")


def test_the_colour_bar_is_in_the_units_of_the_case():
    scene = scene_of(s.solved(s.inches))
    assert scene.legend == "Nominal von Mises stress (kpsi)"
    assert scene.top == approx(s.solved(s.inches)["stress.max.von_mises"].value / 6.894757e6)
    # The stress jumps at its peak, and the surface has its points 4e-6 of the length to each side.
    assert scene.parts[0].values.max() == approx(scene.top, rel=1e-4)


def test_the_worse_load_state_is_shown():
    scene = scene_of(s.simple(forces=[Force(at=0.4, y=Load(-1000, -200))]))
    assert "At the least load." in scene.remarks
    assert scene.top == approx(38.197, abs=1e-3)


def test_a_cut_takes_a_quarter_away_and_shows_the_peak():
    def volume(scene):
        a, b, c = np.moveaxis(scene.parts[0].points[scene.parts[0].cells], 1, 0)
        return (a * np.cross(b, c)).sum() / 6

    whole, cut = (scene_of(s.solved(s.simple), cut=cut, scale=0) for cut in (False, True))
    assert volume(cut) == approx(0.75 * volume(whole))
    assert cut.peak[0][0] == approx(0.4)


def test_a_close_up_has_the_peak_of_its_notch():
    scene = scene_of(filleted(), notch="S")
    assert 1e6 * scene.top == approx(filleted()["solid.stress.S.von_mises"].value, rel=1e-6)
    assert scene.camera.width < 0.06


def test_a_sharp_corner_is_given_no_peak():
    scene = scene_of(stub(shoulders=[]))
    assert "The stress at the sharp corner at 60 mm has no finite peak." in scene.remarks
    assert scene.clipped
    assert scene.parts[0].values.max() > scene.top
    assert not scene.peak[1].startswith("greatest")


def test_a_hole_is_shown_under_its_chief_load():
    """The drawn field has the solver's peak, but for a few per cent lost in averaging at nodes.

    The hole's edge is in plain tension, where σ = 2 τ.
    """
    hole = Hole(name="H", at=0.5, diameter=0.01)
    torques = [Torque(at=0, value=900), Torque(at=1, value=-900)]
    result = check(s.simple(holes=[hole], torques=torques))
    shape = HoleShape(0.04, 0.01)
    responses = lowest_order(shape.in_diameters(), 0.3)
    kt = float(kt_stress("torsion", responses["torsion"].stress).max())
    factors = dict.fromkeys(LOADINGS, ComputedKt(kt, 0.0, 2 * kt / 3**0.5, (0.0, 0.0, 0.0)))
    solved = field_of(shape, NotchSolution(factors, responses))
    loaded = LoadedNotch(solved, chief_loading(result, hole, solved))
    for field in ("von_mises", "principal"):
        scene = closeup.notch_3d_scene(result.case, hole, loaded, field)
        assert "in torsion" in scene.remarks[0]
        assert scene.parts[0].values.max() == approx(scene.top, rel=0.04)
        assert all(0 < share < 1 for share in scene.camera.project(scene.peak[0]))


def test_forward_whirl_is_a_half_sine_that_turns_with_the_shaft():
    shaft = scene_of(s.solved(s.simple), mode=1).parts[0]
    x = shaft.points[:, 0]
    assert shaft.values == approx(np.sin(np.pi * x), abs=5e-3)
    first, later = (shaft.at(phase) - shaft.points for phase in (0, np.pi / 2))
    assert np.cross(first, later)[abs(x - 0.5).argmin(), 0] > 0


@pytest.mark.parametrize("width", [PAGE, PHONE], ids=["page", "phone"])
@pytest.mark.parametrize("specimen", [s.inches, s.slender, s.busy, s.awkward])
def test_no_label_is_cut_off_or_covered(specimen, width):
    scene = scene_of(s.solved(specimen), field="principal")
    blank = np.zeros((*scene.camera.pixels(200)[::-1], 3), np.uint8)
    assert faults(annotated_figure(scene, blank, width)) == []


def test_a_plotter_is_returned_and_the_theme_is_untouched(monkeypatch):
    monkeypatch.setattr(pyvista, "OFF_SCREEN", True)
    theme = pyvista.global_theme.to_dict()
    plotter = plot_3d(s.solved(s.simple))
    assert list(plotter.scalar_bars.keys()) == ["von Mises stress (MPa)"]
    assert plotter.actors["field"].mapper.scalar_range == approx((0, 38.197), abs=1e-3)
    plotter.close()
    assert pyvista.global_theme.to_dict() == theme


def test_a_renderer_that_dies_is_a_refusal_and_spares_the_fields(monkeypatch, tmp_path):
    monkeypatch.setattr("shaftcheck.report.workers._CHILD", "import os; os._exit(134)")
    with pytest.raises(CaseError, match="3D cannot be rendered here"):
        write_3d(s.solved(s.simple), tmp_path / "f.png")
    write_3d(s.solved(s.simple), tmp_path / "f.vtu")
    assert [file.name for file in tmp_path.iterdir()] == ["f.vtu"]


def test_the_peak_of_a_plain_beam_is_in_sight():
    """The load is at 0.4 m, so the greatest stress is on the surface there."""
    result = s.solved(s.simple)
    scene = shaft_scene(result.case, worst_field(result, "von_mises", False), "von_mises")
    point, label = scene.peak
    assert (point[0], label) == (pytest.approx(0.4, abs=0.01), "greatest 38.2 MPa at 400 mm")
