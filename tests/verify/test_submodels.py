"""Keyseats and holes in their shafts, beside NGSolve, the notch alone and the body of revolution.

To be quick, the solutions here are of orders 2 and 3 on coarser meshes.
The benchmark has the usual meshes, at orders 3 and 4.
"""

from functools import cache, partial

import numpy as np
import pytest
import pyvista
from pytest import approx

from shaftcheck import Case, check
from shaftcheck._memo import Memo
from shaftcheck.fem.solid.stresses import von_mises
from shaftcheck.fem.solid.submodels import solver, unit_stresses
from shaftcheck.fem.solid.submodels.problem import placed_problem
from shaftcheck.meshes.submodels.flanks import flank_meridian
from shaftcheck.meshes.submodels.joining import submodel_mesh
from shaftcheck.meshes.submodels.seams import seam
from shaftcheck.report import write_3d
from shaftcheck.report.views.request import View
from shaftcheck.verify.plot_data.fields import meridian_fields
from shaftcheck.verify.plot_data.insets import insets
from shaftcheck.verify.result import studies_of

MM = 1e-3
NGSOLVE = {"K": (115.88, 116.09), "S": (99.20, 106.02)}
"""Von Mises and principal stress in MPa, as `python -m benchmarks.submodels` prints them."""
NGSOLVE_TWO_KEYS = {"K": (146.25, 146.81), "S": (113.95, 122.87)}
"""The same for its last variant."""
SEAT = {"name": "K", "at": 71.5 * MM, "length": 0.03, "width": 0.012, "depth": 0.005}
HOLE = {"name": "H", "at": 0.08, "diameter": 0.012}
CHARTED = {"solid": True, "notches": "handbook"}
SHOULDER = {"name": "S", "at": 0.09, "radius": 0.003}


@pytest.fixture(autouse=True, scope="module")
def low_orders():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solver, "ORDERS", (2, 3))
        patch.setattr(solver, "solve_submodel", partial(solver.solve_submodel, fineness=0.8))
        patch.setattr(unit_stresses, "SOLVER_VERSION", "low orders")
        yield


@pytest.fixture
def no_solving(monkeypatch):
    monkeypatch.setattr(solver, "solve_submodel", lambda *_: pytest.fail("it was solved"))


def cantilever(**changes):
    """The shaft of benchmarks/submodels.py, without its keyseat."""
    tables = {
        "material": {"youngs_modulus": 210e9, "poisson_ratio": 0.3, "yield_strength": 5e8},
        "analysis": {"solid": True},
        "segments": [{"length": 0.09, "diameter": 0.04}, {"length": 0.06, "diameter": 0.052}],
        "supports": [{"name": "A", "at": 0.15, "type": "clamped"}],
        "forces": [{"name": "F", "at": 0, "y": 3000}],
        "torques": [{"name": "T", "at": 0, "value": 200}],
        "shoulders": [SHOULDER],
    }
    return Case(**tables | changes)


def drilled(**changes):
    """A plain bar with a hole, and loads of every kind that enter beside the hole."""
    tables = {
        "segments": [{"length": 0.15, "diameter": 0.04}],
        "shoulders": [],
        "holes": [HOLE | {"at": 0.06}],
        "forces": [{"at": 0, "x": 2e4, "y": 3000, "z": -1500}, {"at": 0.085, "y": -9e3, "z": 7e3}],
        "torques": [{"at": 0, "value": 200}, {"at": 0.085, "value": -350}],
    }
    return cantilever(**tables | changes)


@cache
def solved_hole():
    return check(drilled(), only=["solid.stress", "peak_stress"])


def test_a_keyseat_that_runs_up_to_a_shoulder_agrees_with_ngsolve():
    limit = {"solid.stress.K.von_mises": {"max": "100 MPa"}}
    case = cantilever(keyseats=[SEAT | {"radius": 1.2 * MM}], limits=limit)
    result = check(case, only="solid.stress")
    for notch, peaks in NGSOLVE.items():
        found = [result[f"solid.stress.{notch}.{part}"] for part in ("von_mises", "principal")]
        assert [each.to("MPa") for each in found] == approx(peaks, rel=0.03)
    assert result["solid.stress.max.von_mises"].to("MPa") == approx(NGSOLVE["K"][0], rel=0.03)
    assert [each.met for each in result.limits] == [False]
    fillet = result["solid.stress.S.von_mises"]
    assert [each.method for each in fillet.checks] == ["kt-times-nominal", "solid-fe"]
    assert not any("Close enough" in line for line in result.warnings)
    rise = round(100 * (fillet.value / fillet.checks[1].value - 1))
    assert any(f"the peak stress of S by +{rise} %" in line for line in result.assumptions)
    assert any(f"raise the peak stress by {rise} %" in line for line in result.warnings)


def test_two_keys_on_a_hollow_taper_agree_with_ngsolve():
    taper = {"length": 0.09, "diameter": 0.031, "end_diameter": 0.04, "bore": 0.016}
    segments = [taper, {"length": 0.06, "diameter": 0.052, "bore": 0.016}]
    seats = [SEAT | {"radius": 1.2 * MM, "count": 2}]
    case = cantilever(segments=segments, keyseats=seats, analysis=CHARTED)
    result = check(case, only="solid.stress")
    for notch, peaks in NGSOLVE_TWO_KEYS.items():
        found = [result[f"solid.stress.{notch}.{part}"] for part in ("von_mises", "principal")]
        assert [each.to("MPa") for each in found] == approx(peaks, rel=0.03)


def test_a_hole_in_a_tube_has_its_lone_kt_and_leaves_a_distant_groove_as_it_is(monkeypatch):
    """The groove's root radius is 1/270 of the diameter. The second check has only the disk."""
    groove = {"name": "G", "at": 0.087, "depth": 1.25 * MM, "width": 1.85 * MM, "radius": 0.15 * MM}
    case = cantilever(
        segments=[{"length": 0.15, "diameter": 0.04, "bore": 0.016}],
        shoulders=[],
        holes=[HOLE | {"at": 0.06, "diameter": 0.006}],
        grooves=[groove],
    )
    result = check(case, only=["solid.stress.H", "solid.stress.G", "kt.H"])
    field = studies_of(result).solid.submodels.fields["H"]["max"]
    for loading in ("tension", "bending", "torsion"):
        kt = field.factor(loading, 0.04, 0.016, "notch", case.holes[0].extent(case))
        assert kt.value == approx(result[f"kt.H.{loading}"].value, rel=0.02)
    uncut = result["solid.stress.G.von_mises"]
    peak = field.peak(von_mises, ["neighbour"], case.grooves[0].extent(case))
    assert (uncut.method, peak.value) == ("solid-fe", approx(uncut.value, rel=0.02))

    monkeypatch.setattr(unit_stresses, "_recent", Memo(1))
    monkeypatch.setattr(solver, "solve_submodel", lambda *_: pytest.fail("it was solved"))
    name = "solid.stress.H.von_mises"
    assert check(case, only=name)[name].value == result[name].value


@pytest.mark.parametrize("gap", [0.5 * MM, 2 * MM, 8 * MM])
def test_no_needles_lie_under_a_sharp_fillet_beside_the_seam(gap):
    """A fan of needles there gives a wrong peak that both orders agree on."""
    seat = SEAT | {"at": 0.09 - 0.4 * MM - gap - 0.015}
    case = cantilever(keyseats=[seat], shoulders=[SHOULDER | {"radius": 0.4 * MM}])
    around = placed_problem(case, case.keyseats[0], []).problem.around
    mesh = flank_meridian(around.right, seam(around, around.right, 0.25, 1.0), 1.0)
    corners = mesh.points[mesh.corners[mesh.faces("neighbour")[:, 0]]]
    sides = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2)
    assert (sides.max(axis=1) < 4 * sides.min(axis=1)).all()


def test_a_groove_close_to_a_shoulder_is_answered_by_the_body_of_revolution():
    case = cantilever(grooves=[{"name": "G", "at": 0.083, "depth": 0.002, "radius": 0.001}])
    result = check(case, only=["solid.stress", "peak_stress"])
    assert not any("Close enough" in line for line in result.warnings)
    together, alone = (
        result[f"{of}.S.von_mises"].to("MPa") for of in ("solid.stress", "peak_stress")
    )
    assert together < alone  # the groove shields the fillet
    told = f"{together:.3g} MPa at S ({alone:.3g} MPa by its Kt)"
    assert any(told in line for line in result.assumptions)


@pytest.mark.parametrize(
    ("loading", "part", "nominal", "loads"),
    [
        ("tension", "principal", 1e4 / (np.pi * 0.02**2), {"forces": [{"at": 0, "x": 1e4}]}),
        (
            "bending",
            "principal",
            2e3 / np.pi / 0.02**3,
            {"moments": [{"at": 0, "y": 3e2, "z": 4e2}]},
        ),
        ("torsion", "max_shear", 1e3 / np.pi / 0.02**3, {"torques": [{"at": 0, "value": 500}]}),
    ],
)
def test_one_load_gives_the_lone_kt_with_no_new_solution(loading, part, nominal, loads, request):
    solved_hole()
    request.getfixturevalue("no_solving")
    case = drilled(**{"forces": [], "torques": []} | loads)
    case = case.replace(forces=[*case.forces, {"at": 0.085, "y": 1e-3}])
    result = check(case, only=[f"solid.stress.H.{part}", "kt"])
    peak = result[f"kt.H.{loading}"].value * nominal
    assert result[f"solid.stress.H.{part}"].value == approx(peak, rel=0.02)
    assert "solid.stress.max.von_mises" in result


def test_away_from_the_hole_the_field_is_the_uncut_shafts_at_any_angle():
    """Each component has its sign, on both sides of the loads that enter within the submodel."""
    result = solved_hole()
    field = studies_of(result).solid.submodels.fields["H"]["max"]
    meridian, (nodes, _) = meridian_fields(result, solid=True)["max"], field.volume()
    for start, end in ((0.024, 0.030), (0.094, 0.104)):
        chosen = (start < nodes[:, 0]) & (nodes[:, 0] < end) & (abs(nodes[:, 2]) < 1e-9)
        chosen &= nodes[:, 1] > 0  # where the notch's frame is the cylindrical one
        for angle in (0.0, 1.0, 4.0):
            uncut = meridian.at(nodes[chosen, :2]).stresses.at(angle)
            assert field.nodal_stresses()[chosen].at(angle) == approx(uncut, abs=5e6)
            assert abs(uncut).max() > 15e6


def test_the_pictures_and_the_vtu_have_the_submodels_peak(tmp_path):
    result = solved_hole()
    peak = result["solid.stress.H.von_mises"]
    assert peak.value == result["solid.stress.max.von_mises"].value
    for view in (View(), View(notch="H")):
        scene = view.scene(result)
        assert f"{peak.to('MPa'):.4g} MPa" in scene.peak[1]
        assert scene.parts[0].values.max() == approx(peak.to("MPa"), rel=0.06)
    write_3d(result, tmp_path / "shaft.vtu")
    grid = pyvista.read(tmp_path / "shaft.vtu")
    assert grid["von_mises_Pa"].max() == approx(peak.value, rel=0.04)
    hole = np.pi * 0.006**2 * 0.04
    assert grid.volume == approx(np.pi * 0.02**2 * 0.15 - hole, rel=0.012)
    (inset,) = insets(result, "von_mises")
    assert inset.span[0] < 0.054 < 0.066 < inset.span[1]


@pytest.mark.usefixtures("no_solving")
@pytest.mark.parametrize("only", ["solid.deflection.max", "solid.stress.A", "kt"])
def test_nothing_is_solved_in_3d_unless_it_is_asked_for(only):
    result = check(cantilever(holes=[HOLE], analysis=CHARTED), only=only)
    assert not {"solid.stress.max.von_mises", "solid.stress.S.von_mises"} & set(
        studies_of(result).quantities
    )


@pytest.mark.usefixtures("no_solving")
@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"keyseats": [SEAT | {"type": "sled runner"}]}, "depends on its cutter"),
        (
            {"grooves": [{"name": "G", "at": 0.0552, "depth": 0.002, "radius": 0.001}]},
            "next to no wall at 56.2 mm",
        ),
        (
            {
                "segments": [
                    {"length": 0.04, "diameter": 0.04, "material": {"name": "aluminium"}},
                    {"length": 0.05, "diameter": 0.04},
                    {"length": 0.06, "diameter": 0.052},
                ]
            },
            "the material changes beside it",
        ),
    ],
)
def test_a_refusal_gives_its_reason_and_the_rest_stands(changes, reason):
    case = cantilever(**{"keyseats": [SEAT], "analysis": CHARTED} | changes)
    result = check(case, only="solid.stress")
    assert reason in result.omitted["solid.stress.K"]
    assert result["solid.stress.S.von_mises"].method == "solid-fe"
    assert any("solid.stress.max leaves out K" in line for line in result.warnings)
    assert any("the true peak may be higher" in line for line in result.warnings)


def test_without_the_solid_the_warning_says_what_answers_it():
    case = cantilever(keyseats=[SEAT], analysis={"notches": "handbook"})
    (warning,) = (line for line in check(case, only="kt").warnings if "interact" in line)
    assert warning.endswith("solid = true solves them together.")


def test_a_hole_beside_the_end_of_a_bore_in_a_taper_has_a_closed_mesh():
    """The mesher checks the volume. Here, each face that has no cell behind it must be named."""
    tube = {"length": 0.085, "diameter": 0.036, "end_diameter": 0.04, "bore": 0.008}
    segments = [tube, {"length": 0.005, "diameter": 0.04}, {"length": 0.06, "diameter": 0.052}]
    case = cantilever(segments=segments, holes=[HOLE | {"at": 0.078, "diameter": 0.006}])
    mesh = submodel_mesh(placed_problem(case, case.holes[0], []).problem.around).whole
    faces = np.vstack([np.delete(mesh.corners, k, axis=1) for k in range(4)])
    counts = np.unique(np.sort(faces), axis=0, return_counts=True)[1]
    assert (counts.max(), (counts == 1).sum()) == (2, len(mesh.faces(*mesh.boundaries)))
