"""The peak stress with Kt, against the closed form of a cantilever whose Kt is given."""

from math import hypot, pi

from pytest import approx

from shaftcheck import Force, Hole, Torque, check
from tests.report import specimens as s

Z = pi * 0.04**3 / 32


def drilled(**tables):
    """A cantilever 1 m long and 40 mm thick, with a cross hole at 0.25 m."""
    return s.simple(
        supports=[{"name": "wall", "at": 0, "type": "clamped"}],
        forces=[Force(at=1, y=-200)],
        torques=[Torque(at=1, value=90)],
        holes=[Hole(name="H", at=0.25, diameter=0.006, kt_bending=2.5, kt_torsion=1.8)],
        **tables,
    )


def test_each_nominal_stress_takes_its_own_kt():
    result = check(drilled(), only=["peak_stress"])
    sigma, tau = 2.5 * 150 / Z, 1.8 * 90 / (2 * Z)
    peak = result["peak_stress.max.von_mises"]
    assert (peak.value, peak.at) == approx((hypot(sigma, 3**0.5 * tau), 0.25))
    assert peak.note == 'at hole "H"'
    assert result["peak_stress.H.principal"].value == approx(sigma / 2 + hypot(sigma / 2, tau))
    assert result["peak_stress.wall.von_mises"].value == approx(hypot(200, 3**0.5 * 45) / Z)
    assert peak.checks[-1].value == approx(peak.value)
    assert peak.working[-1].value == approx(peak.value)


def test_a_shaft_with_no_notch_has_it_only_if_asked():
    assert "peak_stress.max.von_mises" not in s.solved(s.simple)
    asked = check(s.simple(), only=["peak_stress.max.von_mises"])["peak_stress.max.von_mises"]
    assert asked.value == approx(s.solved(s.simple)["stress.max.von_mises"].value)
