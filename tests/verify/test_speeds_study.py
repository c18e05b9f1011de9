"""The dynamic quantities of a check: their cross-checks, omissions, warnings and hand verdicts."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from shaftcheck import Analysis, Disc, Force, Material, Segment, Support, check
from shaftcheck.analytic._transfer import stations
from shaftcheck.cases.examples import example_text
from shaftcheck.cases.reading.reader import loads
from shaftcheck.fem.beam.rotor import elements
from shaftcheck.verify.speeds import study_speeds
from shaftcheck.verify.speeds.study import FAMILIES
from tests.fem.rotors import (
    MASSLESS,
    MIDSPAN,
    SLENDER,
    E,
    mirrored,
    one_mass,
    random_rotor,
    section,
    two_discs,
    uniform,
)
from tests.working import assert_true

JEFFCOTT = sqrt(MIDSPAN / 20)


def disputes(found):
    return [
        (name, c.method) for name, q in found.quantities.items() for c in q.checks if not c.holds
    ]


def methods(quantity):
    return {c.method: c for c in quantity.checks}


@pytest.mark.parametrize("seed", [0, 1, *range(28, 74), 439, 1394, 2029])
def test_the_routes_agree_on_random_rotors(seed):
    """439 has its unbalance on the bearings, 1394 twin modes, and 2029 is nearly a mechanism."""
    found = study_speeds(random_rotor(seed, extreme=seed % 4 != 0, pushed=seed % 5 == 0))
    assert disputes(found) == []
    for name, quantity in found.quantities.items():
        assert quantity.checks[0].relation == "equal"
        if name.startswith(("natural", "critical", "backward", "torsional")):
            assert quantity.error <= 1e-4 * quantity.value


@pytest.mark.parametrize("seed", range(100, 140))
def test_dunkerley_and_rayleigh_bracket_the_first_frequency(seed):
    first = check(random_rotor(seed), only="natural_frequency.1").get("natural_frequency.1")
    lower, upper = (methods(first)[name] for name in ("dunkerley", "rayleigh"))
    assert lower.value * (1 - 1e-7) <= first.value <= upper.value * (1 + 1e-7)
    assert (lower.relation, upper.relation) == ("lower bound", "upper bound")


@pytest.mark.parametrize("seed", range(200, 210))
def test_a_mirrored_rotor_is_the_same_rotor(seed):
    case = random_rotor(seed)
    one, other = (study_speeds(each).quantities for each in (case, mirrored(case)))
    assert one.keys() == other.keys()
    for name, quantity in one.items():
        assert abs(quantity.value - other[name].value) <= quantity.error + other[name].error, name


@pytest.mark.parametrize("seed", range(300, 310))
def test_a_further_mass_lowers_every_frequency(seed):
    case = random_rotor(seed)
    heavier = case.replace(discs=[*case.discs, Disc(at=0.37 * case.length, mass=3.0)])
    before, after = (check(each, only="natural_frequency") for each in (case, heavier))
    assert all(
        after[name].value < q.value + q.error + after[name].error for name, q in before.items()
    )


@pytest.mark.parametrize("route", ["elements", "handbook"])
def test_a_fault_in_either_route_fails_every_family(route, monkeypatch):
    whip = {"speeds": [0, 1e4], "stiffness_yz": [0, 1e6], "stiffness_zy": [0, -1e6]}
    case = two_discs(stiffness=2e6, damping=500.0, **whip).replace(forces=[Force(at=1.3, x=-1e3)])
    assert check(case, only=FAMILIES).passed
    if route == "elements":
        unit_energy = elements._unit_energy
        monkeypatch.setattr(elements, "_unit_energy", lambda t, k: unit_energy(t, 1.001 * k))
    else:
        properties_at = stations.StationModel.properties_at

        def softer(self, shares):
            ring = properties_at(self, shares)
            bending, torsion = 1.001 * ring.bending_flexibility, 1.001 * ring.torsion_flexibility
            softened = {"bending_flexibility": bending, "torsion_flexibility": torsion}
            return replace(ring, **softened, mass=1.001 * ring.mass)

        monkeypatch.setattr(stations.StationModel, "properties_at", softer)
    result = check(case, only=FAMILIES)
    assert not result.passed
    assert {q.name.partition(".")[0] for q, _ in result.disagreements} == set(FAMILIES)


def test_a_mode_that_the_elements_miss_is_found_out(monkeypatch):
    from shaftcheck.verify.speeds import study

    every = study.natural_frequencies
    monkeypatch.setattr(study, "natural_frequencies", lambda shaft, n: every(shaft, n + 1)[1:])
    assert not methods(check(two_discs(), only="natural_frequency.1")["natural_frequency.1"])[
        "transfer-matrix"
    ].holds


def test_one_speed_alone_solves_no_more():
    whole, alone = check(two_discs()), check(two_discs(), only="critical_speed.1")
    assert list(alone) == ["critical_speed.1"]
    assert alone["critical_speed.1"].value == approx(whole["critical_speed.1"].value, rel=1e-8)
    assert list(methods(alone["critical_speed.1"])) == ["transfer-matrix"]
    assert [c.relation for c in whole["critical_speed.1"].checks] == ["equal", *["estimate"] * 2]


@pytest.mark.parametrize(
    ("case", "name", "method"),
    [
        (uniform(ends=(None, "clamped"), analysis=SLENDER), "natural_frequency.3", "closed-form"),
        (uniform(ends=("clamped", None)), "torsional_frequency.2", "closed-form"),
        (uniform(analysis=SLENDER, forces=[Force(at=1.0, x=-1e3)]), "buckling_factor", "euler"),
        (one_mass(), "response.D", "jeffcott"),
    ],
)
def test_closed_forms_join_in_where_they_fit(case, name, method):
    found = study_speeds(case)
    closed = methods(found.quantities[name])[method]
    assert (closed.relation, closed.holds) == ("equal", True)
    for quantity in found.quantities.values():
        for each in (quantity, *quantity.checks):
            assert_true(each.working)


def test_free_and_preloaded_shafts_have_no_energy_methods():
    preloaded = uniform(analysis=Analysis(preload=True), forces=[Force(at=1.0, x=1e4)])
    for case in (uniform(ends=(None, None)), preloaded):
        assert list(methods(study_speeds(case).quantities["natural_frequency.1"])) == [
            "transfer-matrix"
        ]


@pytest.mark.parametrize(
    ("case", "family", "words"),
    [
        (uniform(material=Material(youngs_modulus=E)), "critical_speed", "Add density"),
        (uniform(analysis=MASSLESS), "natural_frequency", "Add a [[disc]]"),
        (
            uniform(analysis=MASSLESS, discs=[Disc(at=0, mass=1)]),
            "critical_speed",
            "No mass is free",
        ),
        (
            uniform(
                bearing={"stiffness": [1e6, 1e3], "speeds": [0.0, 100.0]},
                analysis=Analysis(preload=True),
                forces=[Force(at=1.0, x=-1e3)],
            ),
            "critical_speed",
            "buckles at 0.5 times its axial loads, at 954.9 rpm",
        ),
        (
            uniform(100.0, discs=two_discs().discs, operation={"speed": 900.0}),
            "response",
            "over 60 bending wavelengths",
        ),
        (uniform(), "whirl_frequency", "Add speed"),
        (uniform(), "response", "Add unbalance"),
        (uniform(), "buckling_factor", "compresses"),
        (uniform(forces=[Force(at=1.0, x=1e3)]), "buckling_factor", "compresses"),
        (one_mass(), "torsional_frequency", "polar_inertia"),
        (
            one_mass(stiffness_y=1e5, stiffness_z=2e5),
            "backward_critical_speed",
            "differ along y and z",
        ),
        (
            uniform(analysis=Analysis(preload=True), forces=[Force(at=1.0, x=-1e6)]),
            "natural_frequency",
            "buckles",
        ),
    ],
)
def test_what_is_left_out_says_why(case, family, words):
    found = study_speeds(case)
    assert words in found.omitted[family]
    assert not any(name.startswith(family) for name in found.quantities)


@pytest.mark.parametrize(
    ("low", "high", "margin", "warning"),
    [
        (0.5, 0.5, 1.0, ""),
        (0.5, 0.8, 0.25, "only 25 % above the operating range"),
        (0.9, 1.1, 0.0, "inside the operating range"),
        (1.1, 1.1, 1 - 1 / 1.1, "needs 16 %"),
        (1.25, 3.0, 0.2, ""),
    ],
)
def test_separation_margin(low, high, margin, warning):
    operation = {"min_speed": low * JEFFCOTT, "max_speed": high * JEFFCOTT}
    found = study_speeds(one_mass().replace(operation=operation))
    assert found.quantities["separation_margin"].value == approx(margin)
    assert [warning in line for line in found.warnings] == [True] * bool(warning)


def test_the_margin_looks_past_the_modes_that_are_listed():
    first = check(uniform(analysis=SLENDER), only="critical_speed.1")["critical_speed.1"].value
    case = uniform(analysis=SLENDER.replace(modes=2), operation={"speed": 62 * first})
    assert study_speeds(case).quantities["separation_margin"].value == approx(64 / 62 - 1)


def test_no_margin_is_given_where_critical_speeds_cannot_be_found():
    """Transfer matrices put one of the second rotor's at 7402 rad/s, in over 200 waves."""
    for case, speed in ((uniform(100.0), 500.0), (random_rotor(27, extreme=True), 7000.0)):
        result = check(case.replace(operation={"speed": speed}), only="separation_margin")
        assert "were not found" in result.omitted["separation_margin"]
        assert "may lie inside" in result.warnings[-1]


@pytest.mark.parametrize(("damping", "words"), [(50.0, "API 684 asks"), (3e3, "Only the bearings")])
def test_damping_decides_the_required_margin(damping, words):
    case = one_mass(stiffness=1e5, damping=damping / 2)
    (warning,) = study_speeds(case.replace(operation={"min_speed": 50, "max_speed": 200})).warnings
    assert words in warning


def test_cross_coupling_is_named_and_instability_is_warned_of():
    found = study_speeds(one_mass(stiffness=5e5, damping=1e3, stiffness_yz=4e5, stiffness_zy=-4e5))
    assert disputes(found) == []
    assert any("leave out the bearings' cross-coupled" in line for line in found.assumptions)
    assert any("unstable" in line for line in found.warnings)


def test_bearings_that_change_with_speed_in_every_coefficient():
    table = {"stiffness_y": 2e6, "stiffness_z": 3e6, "stiffness_yz": 2e5, "stiffness_zy": -6e5}
    table |= {"damping_y": 3e3, "damping_z": 5e3, "damping_yz": 400.0, "damping_zy": -900.0}
    bearing = {key: [value, 1.8 * value, 2 * value] for key, value in table.items()}
    found = study_speeds(two_discs(speeds=[100.0, 500.0, 900.0], **bearing))
    assert disputes(found) == []
    frozen = study_speeds(two_discs(**{key: 1.6 * value for key, value in table.items()}))
    for name in ("whirl_frequency.1", "whirl_frequency.4", "response.C", "bearing_force.B"):
        assert found.quantities[name].value == approx(frozen.quantities[name].value)


def test_running_exactly_at_an_undamped_critical_speed_claims_no_accuracy():
    found = study_speeds(one_mass(speed=JEFFCOTT))
    assert disputes(found) == []
    assert "response.D" not in found.quantities
    assert "no bound" in found.omitted["response"]


def test_a_column_that_buckles_is_warned_of():
    push = [Force(at=1.0, x=-2 * pi**2 * E * section()[1])]
    (warning,) = study_speeds(uniform(analysis=SLENDER, forces=push)).warnings
    assert "buckles at 0.5 times" in warning


def verdict(case, name, text):
    return check(case.replace(hand={name: text}), only=name).hand[name]


def test_shigleys_example_7_5():
    """The book's answers by Rayleigh, and by Dunkerley with the shaft's own mass."""
    case = loads(example_text("two-gear-whirl"))
    for text, word in (("124.8 rad/s", "Rayleigh"), ("117.3 rad/s", "Dunkerley")):
        found = verdict(case, "critical_speed.1", text)
        assert (found.verdict, word in found.hint) == ("approximate", True)


def test_weights_not_reversed_on_three_bearings():
    supports = [Support(name=n, at=x) for n, x in zip("ABC", (0.0, 1.0, 2.0), strict=True)]
    discs = [Disc(at=x, mass=20.0) for x in (0.5, 1.5)]
    case = uniform(2.0, supports=supports, discs=discs, analysis=MASSLESS)
    assert check(case)["critical_speed.1"].value == approx(JEFFCOTT)
    propped = sqrt(768 / 7 * E * section()[1] / 20)
    found = verdict(case, "critical_speed.1", f"{propped:.1f} rad/s")
    assert (found.verdict, "not reversed" in found.hint) == ("wrong", True)


def test_the_gyroscopic_effect_by_hand():
    disc = Disc(at=0.3, mass=30.0, polar_inertia=0.8)
    case = uniform(0.3, ends=("clamped", None), analysis=MASSLESS, discs=[disc])
    flexibility = np.array([[0.3**3 / 3, 0.3**2 / 2], [0.3**2 / 2, 0.3]]) / (E * section()[1])
    for rocking, judged, words in ((0.4, "approximate", "at rest"), (1.2, "wrong", "backward")):
        value = np.linalg.eigvals(flexibility * [30.0, rocking]).real.max() ** -0.5
        found = verdict(case, "critical_speed.1", f"{value:.1f} rad/s")
        assert (found.verdict, words in found.hint) == (judged, True)


def test_peak_to_peak_for_the_orbit():
    orbit = 2e-3 * 300**2 / (20 * 300**2 - MIDSPAN)
    found = verdict(one_mass(), "response.D", f"{2e3 * orbit:.4f} mm")
    assert (found.verdict, "peak to peak" in found.hint) == ("wrong", True)


def test_five_hundred_segments_of_one_diameter_are_one_segment():
    pieces = [Segment(length=1.3 / 500, diameter=0.05)] * 500
    one, many = (study_speeds(c) for c in (two_discs(), two_discs().replace(segments=pieces)))
    assert disputes(many) == []
    for name, quantity in one.quantities.items():
        assert many.quantities[name].value == approx(quantity.value, rel=1e-5), name


def test_a_wheel_on_a_rigid_support_only_tilts_and_the_note_says_why_rayleigh_is_missing():
    first = check(random_rotor(61), only="natural_frequency.1")["natural_frequency.1"]
    assert "rayleigh" not in methods(first)
    assert "Rayleigh's method has no value" in first.note
    assert methods(first)["dunkerley"].value == approx(first.value)  # exact for one inertia
