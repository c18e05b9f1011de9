"""A finite-element result that breaks an invariant is neither shown nor cached."""

import gc
from dataclasses import replace
from math import inf, nan
from weakref import ref

import numpy as np
import pytest

from shaftcheck import (
    Analysis,
    Case,
    CaseError,
    Force,
    Segment,
    Shoulder,
    Support,
    check,
    stress_concentration,
)
from shaftcheck.cases.model.notches import GrooveShape, HoleShape, KeyseatShape, ShoulderShape
from shaftcheck.fem.solid.cholesky import CholeskyFactors
from shaftcheck.fem.solid.notches import axisymmetric, cache, notch_3d, plane
from shaftcheck.fem.solid.notches import stress_concentration as factors
from shaftcheck.fem.solid.quadrature import QuadraturePoints
from shaftcheck.meshes import gmsh_session
from shaftcheck.meshes.mesh import MeshError
from shaftcheck.meshes.notch_3d import notched_bar_3d
from shaftcheck.verify.result import studies_of
from tests.shafts import STEEL

CASE = Case(
    material=STEEL,
    analysis=Analysis(solid=True, modes=1),
    segments=[Segment(length=0.1, diameter=0.06), Segment(length=0.1, diameter=0.04)],
    shoulders=[Shoulder(name="S", at=0.1, radius=0.004)],
    supports=[Support(name="A", at=0, type="clamped")],
    forces=[Force(at=0.2, y=500)],
)


@pytest.fixture(autouse=True)
def empty_cache(monkeypatch, tmp_path):
    monkeypatch.setenv("SHAFTCHECK_CACHE", str(tmp_path))


def assert_kt_is_withheld(cause):
    with pytest.raises(CaseError, match=cause):
        stress_concentration(CASE, "S")
    result = check(CASE, only="kt")
    assert result["kt.S.bending"].method == "tipton"
    assert any(cause in line for line in result.warnings)
    assert not any(cache.folder().iterdir())


def assert_solid_is_withheld(cause, family="solid"):
    result = check(CASE, only=family)
    assert not any(name.startswith("solid") for name in result)
    assert cause in result.omitted["solid"]


def test_a_mesh_of_the_wrong_area_is_withheld(monkeypatch):
    monkeypatch.setitem(gmsh_session._OPTIONS, "Geometry.ScalingFactor", 2)
    assert_kt_is_withheld("4 times the area")
    assert_solid_is_withheld("4 times the area")


@pytest.mark.parametrize("shape", [HoleShape(1, 0.5), KeyseatShape(1, 0.6, 0.25, 0.125, 0.07)])
def test_a_mesh_of_the_wrong_volume_is_refused(shape, monkeypatch):
    monkeypatch.setattr(
        "shaftcheck.meshes.notch_3d.bar.generate",
        lambda *given: gmsh_session.generate(*given).scaled(1.001),
    )
    with pytest.raises(MeshError, match=r"1\.003\d* times the volume"):
        notched_bar_3d(shape)


def test_loads_out_of_balance_are_withheld(monkeypatch):
    honest = QuadraturePoints.end_load

    def heavier_on_the_right(end, power, resultant):
        return honest(end, power, resultant * (1.01 if end.points[..., 0].min() > 0 else 1))

    monkeypatch.setattr(QuadraturePoints, "end_load", heavier_on_the_right)
    assert_kt_is_withheld("do not balance")


@pytest.mark.parametrize("factor", [1.2, nan])
def test_displacements_that_do_not_balance_the_loads_are_withheld(factor, monkeypatch):
    honest = CholeskyFactors.solve
    monkeypatch.setattr(CholeskyFactors, "solve", lambda self, loads: factor * honest(self, loads))
    assert_kt_is_withheld("do not balance")
    assert_solid_is_withheld("do not balance", "solid.deflection.max")
    if np.isfinite(factor):
        assert_solid_is_withheld("do not balance", "solid.natural_frequency")
    with pytest.raises(MeshError, match="do not balance"):
        plane.holed_bar(1, 0.2)
    with pytest.raises(MeshError, match="do not balance"):
        notch_3d.respond(notched_bar_3d(HoleShape(1, 0.5)).at_order(2), 0.3, 0.5)


@pytest.mark.parametrize("value", [0.27, 0.99, 1.7e9, inf, nan])
def test_an_impossible_kt_is_withheld(value, monkeypatch):
    solution = axisymmetric.solve_axisymmetric(ShoulderShape(1, 1.5, 0.1), 0.3)
    wrong = replace(solution.factors["torsion"], value=value, von_mises=value)
    solution = replace(solution, factors={**solution.factors, "torsion": wrong})
    monkeypatch.setattr(axisymmetric, "solve_axisymmetric", lambda shape, nu: solution)
    assert_kt_is_withheld("impossible Kt in torsion")


@pytest.mark.parametrize(
    "damage",
    [
        {"value": 0.27, "von_mises": 0.27},
        {"value": 1.7e9, "von_mises": 1.7e9},
        {"value": nan},
        {"value": "2"},
        {"error": -1.0},
        {"position": []},
        {"levels": 3},
        {"unknown": 1},
    ],
    ids=str,
)
def test_an_absurd_entry_in_the_cache_is_solved_again(damage):
    first = stress_concentration(CASE, "S")
    key = factors.cache_key(*factors.kt_inputs(CASE, CASE.shoulders[0]))
    kept = cache.recall(key)
    for entry in (kept | {"bending": kept["bending"] | damage}, [damage], damage):
        cache.keep(key, entry)
        assert stress_concentration(CASE, "S") == first
        assert cache.recall(key) == kept


def test_the_cache_key_does_not_depend_on_how_a_class_is_named_or_printed(monkeypatch):
    key = factors.cache_key(ShoulderShape(1, 1.5, 0.1), 0.3)
    names = ShoulderShape.__name__, ShoulderShape.__qualname__
    assert not any(name in key for name in names)
    monkeypatch.setattr(ShoulderShape, "__repr__", lambda _: "Step")
    assert factors.cache_key(ShoulderShape(1.0, 1.5, np.float64(0.1)), 0.3) == key
    assert factors.cache_key(GrooveShape(1, 1.5, 0.1), 0.3) != key


def test_the_solid_is_freed_with_its_result_and_waits_for_no_garbage_collection():
    gc.disable()
    try:
        result = check(CASE)
        assert result.conclusion
        mesh = ref(studies_of(result).solid.fields["max"].body.mesh)
        del result
        assert mesh() is None
    finally:
        gc.enable()
