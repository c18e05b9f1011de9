"""Shafts on journal and rolling bearings: their films, their loads and their stability."""

import pickle
from cmath import exp
from math import cos, hypot, inf, pi, radians, sqrt

import numpy as np
import pytest
from pytest import approx

import shaftcheck
from shaftcheck import Case, CaseError, check, dumps, loads
from shaftcheck.analytic import ocvirk, rayleigh, transfer_matrix
from shaftcheck.verify.result import dangers_of
from tests.fem.rotors import MIDSPAN, one_mass
from tests.working import assert_true

G = 9.80665
SHORT = {"length": 0.02, "clearance": 5e-5, "viscosity": 0.02, "theory": "short"}
FINITE = SHORT | {"theory": "finite"}


def rotor(journal=SHORT, at=(0.0, 1.0), **tables):
    """A disc of 60 kg on a shaft of 50 mm, under its weight."""
    given = {
        "material": {"youngs_modulus": 210e9, "density": 7850},
        "analysis": {"gravity": True, "modes": 4},
        "operation": {"speed": 200.0},
        "segments": [{"length": 1.0, "diameter": 0.05}],
        "discs": [{"name": "D", "at": 0.3, "mass": 60, "polar_inertia": 0.4, "unbalance": 1e-3}],
        "supports": [
            {"name": n, "at": x, "journal": journal} for n, x in zip("ABC", at, strict=False)
        ],
    }
    return Case(**given | tables)


def test_both_routes_agree_on_short_bearings():
    result = check(rotor())
    assert result.disagreements == ()
    for name in ("eccentricity_ratio.A", "min_film.B", "sommerfeld.A", "instability_speed"):
        assert [each.relation for each in result[name].checks] == ["equal"]
        assert_true(result[name].checks[0].working)
    assert result["deflection.A"].value == approx(5e-5 * result["eccentricity_ratio.A"].value)


def test_ocvirk_is_an_unsafe_estimate_of_a_long_bearing():
    heavy = rotor(FINITE | {"length": 0.05, "load": 5e3})
    (estimate,) = check(heavy, only=["min_film.A"])["min_film.A"].checks
    assert (estimate.relation, estimate.unsafe) == ("estimate", True)


def test_friswells_bearing_has_his_coefficients():
    journal = SHORT | {"diameter": 0.1, "length": 0.03, "clearance": 1e-4, "viscosity": 0.1}
    case = rotor(journal | {"load": 525}, analysis={"gravity": False})
    support = check(case, only=["sommerfeld"]).case.supports[0]
    stiffness, damping = [8.815e6, 25.060e6, -16.394e6, 12.808e6], [294.91, 81.92, 81.92, 232.90]
    assert np.ravel(support.stiffness_at(50 * pi)) == approx(stiffness, rel=1e-4)
    assert np.ravel(support.damping_at(50 * pi)) / 1e3 == approx(damping, rel=1e-4)


@pytest.mark.parametrize("viscosity", [0.004, 0.02])
def test_a_mass_on_a_shaft_whirls_at_lunds_threshold(viscosity):
    """At the threshold, each film acts as one spring, and fixes the whirl ratio."""
    case = one_mass(mass=80.0, journal=SHORT | {"viscosity": viscosity})
    result = check(case.replace(analysis=case.analysis.replace(gravity=True)))
    speed, load = result["instability_speed"].value, 40 * G
    sizes = {"length": 0.02, "diameter": 0.04}
    number = ocvirk.sommerfeld_number(
        clearance=5e-5, viscosity=viscosity, speed=speed, load=load, **sizes
    )
    ratio = ocvirk.eccentricity_ratio(sommerfeld=number.value, **sizes).value
    a, b = ocvirk.coefficients(ratio)
    k = (np.trace(a) * np.trace(b) - np.trace(a @ b)) / np.trace(b)
    whirl = sqrt(np.linalg.det(a - k * np.eye(2)) / np.linalg.det(b))
    in_series = 1 / (1 / MIDSPAN + 5e-5 / (2 * k * load))
    assert whirl * speed == approx(sqrt(in_series / 80), rel=1e-5)
    assert f"whirl ratio {whirl:.3g}" in result["instability_speed"].note
    assert result.disagreements == ()


@pytest.mark.parametrize("journal", [FINITE, FINITE | {"length": 0.025, "grooves": 2}])
def test_whirl_depends_neither_on_the_loads_direction_nor_on_the_sense_of_rotation(journal):
    def solved(angle, direction):
        push = 2000 * exp(1j * angle)
        case = rotor(
            journal,
            analysis={"gravity": False, "modes": 4},
            forces=[{"at": 0.4, "y": push.real, "z": push.imag}],
            operation={"speed": 200.0, "direction": direction},
        )
        result = check(case, only=[*names, "deflection.A"])
        assert result.disagreements == ()
        moved = complex(result["deflection.A.y"].value, result["deflection.A.z"].value)
        return [result[name].value for name in names], np.angle(moved / push)

    names = ("instability_speed", "damping_ratio.1", "response.D", "critical_speed.1")
    (first, ahead), (second, behind) = solved(0.0, "+x"), solved(2.0, "-x")
    assert second == approx(first, rel=1e-6)
    assert 0 < ahead == approx(-behind)


@pytest.mark.parametrize("offset", [0.0, -8e-5, 2e-4])
def test_three_films_and_their_loads_are_solved_together(offset):
    case = rotor(at=(0.0, 0.55, 1.0))
    first, middle, last = case.supports
    result = check(case.replace(supports=[first, middle.replace(offset_y=offset), last]))
    assert result.disagreements == ()
    for name, rest in zip("ABC", (0.0, offset, 0.0), strict=True):
        (estimate,) = result[f"eccentricity_ratio.{name}"].checks  # of the handbook's reaction
        y, z = (result[f"deflection.{name}.{axis}"].value for axis in "yz")
        assert hypot(y - rest, z) == approx(5e-5 * estimate.value, rel=1e-5)
    assert abs(result["reaction.B.z"].value) > 1  # only the films push sideways


def test_the_shared_loads_follow_the_speed():
    slow, fast = (rotor(at=(0.0, 0.55, 1.0), operation={"speed": speed}) for speed in (60, 500))
    diagram = shaftcheck.campbell(slow, [500.0], 2)
    direct = check(fast, only=["whirl_frequency.1"])["whirl_frequency.1"].value
    assert np.nanmin(diagram.frequencies) == approx(direct, rel=1e-7)


def test_each_load_state_has_its_own_films():
    def reactions(y):
        case = rotor(at=(0.0, 0.55, 1.0), forces=[{"at": 0.8, "y": y}])
        return check(case, only=["reaction"])

    both = reactions({"min": 3000.0, "max": -500.0})
    assert both["reaction.C"].value == approx(reactions(3000.0)["reaction.C"].value, rel=1e-8)


def test_the_public_functions_seat_the_bearings():
    case = rotor()
    result = check(case)
    assert shaftcheck.critical_speeds(case).speeds[0] == approx(result["critical_speed.1"].value)
    orbit = shaftcheck.unbalance_response(case, [200.0]).amplitude["D"][0]
    assert orbit == approx(result["response.D"].value, rel=1e-6)
    assert result.case == case == loads(dumps(result.case))
    assert pickle.loads(pickle.dumps(result))["min_film.A"].checks[0].working
    for method in (transfer_matrix.critical_speeds, rayleigh.first_frequency):
        with pytest.raises(CaseError, match="follow from its load"):
            method(case)


def test_a_changed_case_is_seated_anew():
    seated = check(rotor(), only=["min_film"]).case
    heavier = {"discs": [{"at": 0.3, "mass": 200}]}
    again, fresh = (check(each.replace(**heavier), only=["min_film"]) for each in (seated, rotor()))
    assert again["min_film.A"].value == fresh["min_film.A"].value


def test_instability_in_or_just_above_the_range_is_a_danger():
    onset = check(rotor(), only=["instability_speed"])["instability_speed"].value

    def dangers(top):
        result = check(rotor(operation={"speed": top}), only=["instability_speed"])
        assert result["instability_speed"].value == approx(onset, rel=1e-6)
        return " ".join(dangers_of(result))

    assert "unstable from" in dangers(1.01 * onset)
    assert "only 11 % above" in dangers(0.9 * onset)
    assert dangers(0.7 * onset) == ""


def test_a_limit_on_the_onset_is_met_by_a_rotor_that_is_always_stable():
    limits = {"instability_speed": {"min": "9000 rpm"}}
    for bearing in ({}, {"stiffness_yz": 1e3, "stiffness_zy": -1e3}):
        result = check(one_mass(stiffness=1e6, damping=2e3, **bearing).replace(limits=limits))
        assert (result["instability_speed"].value, result.limits[0].met) == (inf, True)


def test_a_growing_mode_misses_a_limit_on_its_damping():
    case = one_mass(stiffness=1e6, stiffness_yz=5e5, stiffness_zy=-5e5)
    result = check(case.replace(limits={f"damping_ratio.{n}": {"min": 0.01} for n in (1, 2)}))
    assert sorted((limit.value > 0, limit.met) for limit in result.limits) == [(0, 0), (1, 1)]
    assert (result["instability_speed"].value, result.disagreements) == (0, ())


def test_an_onset_that_round_off_hides_has_a_wide_error():
    case = shaftcheck.example("oil-whirl")
    pivot = case.supports[0].replace(journal=case.supports[0].journal.replace(load=100))
    result = check(
        case.replace(supports=[pivot], analysis={}, limits={}), only=["instability_speed"]
    )
    assert result.disagreements == ()
    assert result["instability_speed"].error > 0.1 * result["instability_speed"].value


def test_an_overloaded_film_is_a_danger_and_gives_no_thickness():
    result = check(rotor(SHORT | {"load": 1e6}))
    assert "fails at" in " ".join(dangers_of(result))
    assert "cannot carry" in result.why_missing("min_film.A")


@pytest.mark.parametrize(
    ("journal", "words"),
    [
        ({"load": 5e3}, "but its reaction is"),
        ({"load": 2e4}, "Trumpler"),
        ({"length": 0.05}, "short-bearing theory overrates"),
        ({"viscosity": 1.0, "theory": "finite"}, "all but centred"),
        ({"viscosity": 1e-4}, "not laminar"),
        ({"viscosity": "30 Pa*s"}, "unusually high"),
    ],
)
def test_warnings(journal, words):
    assert words in " ".join(check(rotor(SHORT | journal), only=["min_film"]).warnings)


@pytest.mark.parametrize("unbalance", [1e-4, 3e-2])
def test_a_journal_that_is_shaken_harder_than_it_is_loaded_is_warned_of(unbalance):
    result = check(rotor(discs=[{"at": 0.3, "mass": 60, "unbalance": unbalance}]))
    assert ("small motions only" in " ".join(result.warnings)) == (unbalance > 1e-2)


def test_a_slip_in_the_sommerfeld_number_is_named():
    right = check(rotor(), only=["sommerfeld.A"])["sommerfeld.A"].value
    result = check(rotor(hand={"sommerfeld.A": 60 * right}), only=["sommerfeld.A"])
    assert "rpm" in result.hand["sommerfeld.A"].hint


@pytest.mark.parametrize("text", ["30 mPa*s", "30 mPa s", "30 cP", "0.03 Pa·s", "4.3511 µreyn"])
def test_viscosity_is_read_in_its_usual_units(text):
    journal = shaftcheck.Journal(**SHORT | {"viscosity": text})
    assert journal.viscosity == approx(0.03, rel=1e-4)


@pytest.mark.parametrize(
    ("support", "words"),
    [
        ({"journal": SHORT | {"grooves": 2}}, "short-bearing theory has none"),
        ({"journal": FINITE | {"grooves": 1}}, "Write 0 or 2"),
        ({"journal": SHORT | {"clearance": "5 mm"}}, "too wide"),
        ({"journal": SHORT | {"length": "1 m"}}, "times the diameter"),
        ({"journal": SHORT, "damping": 5.0}, "journal gives the bearing's coefficients"),
        ({"journal": SHORT, "type": "clamped"}, "does not clamp"),
        ({"journal": SHORT, "bearing": "spherical"}, "names a rolling bearing"),
        ({"rolling": {"elements": 9}}, "no element_diameter or element_length"),
        ({"rolling": {"elements": 9, "element_diameter": 0.01}, "bearing": "spherical"}, "length"),
        ({"housing": {"mass": 5.0}}, "it has no stiffness"),
        ({"housing": {"stiffness_y": 1e6, "mass_z": 5.0}}, "rigid along z"),
    ],
)
def test_refusals(support, words):
    with pytest.raises(CaseError, match=words):
        rotor(supports=[{"name": "A", "at": 0} | support, {"name": "B", "at": 1}])


def test_a_bearing_with_no_load_is_refused():
    for solve in (check, shaftcheck.critical_speeds):
        with pytest.raises(CaseError, match=r"carries no load.*gravity = true"):
            solve(rotor(analysis={}))


@pytest.mark.parametrize(
    ("size", "bearing", "stiffness", "power"),
    [
        ("element_diameter", "angular-contact ball", 1.00906e8, 2 / 3),
        ("element_length", "tapered roller", 5.56779e8, 0.9),
    ],
)
def test_a_rolling_bearing_has_the_stiffness_that_ross_gives(size, bearing, stiffness, power):
    keys = {
        "rolling": {"elements": 8, size: 0.03},
        "bearing": bearing,
        "contact_angle": radians(30),
    }
    result = check(one_mass(**keys).replace(forces=[{"at": 0.5, "y": 1e3 * cos(1), "z": 841.471}]))
    assert result.disagreements == ()
    assert result.case.supports[0].stiffness_at(0)[1][1] == approx(stiffness, rel=1e-5)
    assert result["deflection.A"].value == approx(500 / (power * stiffness), rel=1e-5)
    in_series = 1 / (1 / MIDSPAN + 1 / (2 * stiffness))
    assert result["natural_frequency.1"].value == approx(sqrt(in_series / 20), rel=1e-6)
