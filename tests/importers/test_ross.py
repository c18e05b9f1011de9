"""ROSS rotors, written here in ROSS's layout. benchmarks/imports.py compares with ROSS itself."""

import json
from math import pi, sqrt

import pytest
from pytest import approx

from shaftcheck import CaseError, Housing, check, loads
from shaftcheck.fem.beam.wheels import rigid_bodies
from shaftcheck.importers import import_file

STEEL = {"name": "Steel", "rho": 7800.0, "E": 2.08e11, "G_s": 8e10}


def shaft(n, inner=0.0, outer=0.05, **more):
    sizes = {"idl": inner, "odl": outer, "idr": inner, "odr": outer}
    return {"n": n, "L": 0.25, "material": STEEL, **sizes} | more


def rotor(**elements):
    return {
        "ross_version": "3.1.0",
        "parameters": {"min_w": None, "rated_w": 100 * pi},
        **{f"ShaftElement_ShaftElement {n}": shaft(n) for n in range(4)},
        "DiskElement_Disk 0.5": {"n": 2, "m": 30.0, "Id": 0.2, "Ip": 0.3},
        "BearingElement_Left": {"n": 0, "kxx": [1e6], "kyy": [8e5], "cxx": [0], "n_link": None},
        "BearingElement_Right": {"n": 4, "kxx": 1e6},
    } | elements


@pytest.fixture
def read(tmp_path):
    def run(data):
        (tmp_path / "rotor.json").write_text(json.dumps(data), encoding="utf-8")
        draft = import_file(tmp_path / "rotor.json")
        return loads(draft.text), " ".join(draft.notes)

    return run


def test_a_plain_rotor_is_carried_over_whole(read):
    case, notes = read(rotor())
    assert notes == ""
    assert [(s.length, s.diameter) for s in case.segments] == [(1.0, 0.05)]
    assert case.places == {"Left": 0, "Disk-0-5": 0.5, "Right": 1}
    assert case.supports[0].stiffness_at(0) == ((8e5, 0), (0, 1e6))
    assert (rigid_bodies(case)[0].polar_inertia, rigid_bodies(case)[0].diametral_inertia) == (
        0.3,
        0.2,
    )
    assert case.operation.speed == approx(100 * pi)
    assert check(case)["mass"].value == approx(30 + 7800 * pi * 0.025**2)


def test_toml_of_version_2(tmp_path):
    (tmp_path / "rotor.toml").write_text(
        '["ShaftElement_S 0"]\nn = 0\nL = 0.5\nidl = 0\nodl = 0.05\nidr = 0.01\nodr = 0.04\n'
        'shear_effects = false\n["ShaftElement_S 0".material]\nrho = 7800\nE = 2e11\nG_s = 8e10\n'
        '["SealElement_Seal"]\nn = 1\nfrequency = [100, 200]\nkxx = [3e6, 4e6]\nkyy = [3e6, 4e6]\n'
        "kxy = [1e5, 2e5]\nkyx = [-1e5, -2e5]\n"
    )
    case = loads(import_file(tmp_path / "rotor.toml").text)
    assert (case.segments[0].diameters, case.segments[0].bores) == ((0.05, 0.04), (0, 0.01))
    assert not case.analysis.shear_deformation
    # Cross-coupling that drives forward whirl is the same in any right-handed axes.
    assert sum(case.supports[0].stiffness_at(150), ()) == approx((3.5e6, 1.5e5, -1.5e5, 3.5e6))
    assert case.supports[0].stiffness_at(0)[0] == approx((2e6, 0), abs=1e-3)


def test_layers(read):
    limp = STEEL | {"E": 7e3, "G_s": 7e3}
    half = STEEL | {"E": 1.04e11, "G_s": 4e10}
    case, notes = read(
        rotor(
            ShaftElement_a=shaft(0, 0.05, 0.08, material=limp),
            ShaftElement_b=shaft(1, 0.05, 0.06),
            ShaftElement_c=shaft(2, 0.05, 0.055, material=half),
        )
    )
    assert [(s.start, s.end, s.diameter) for s in case.sleeves] == [
        (0, 0.25, 0.08),
        (0.5, 0.75, 0.055),
    ]
    assert [segment.diameter for segment in case.segments] == [0.05, 0.06, 0.05, 0.05]
    assert case.materials[2].youngs_modulus == approx(2.08e11 + 1.04e11 * (1.1**4 - 1))
    assert "moduli raised" in notes


def test_a_housing_is_carried_over_whole(read):
    linked = {"n": 4, "n_link": 9, "kxx": 3e6, "cxx": 900.0}
    case, notes = read(
        rotor(
            BearingElement_Right=linked,
            BearingElement_Foot={"n": 9, "kxx": 6e6, "kyy": 4e6, "cxx": 50.0},
            PointMass_Housing={"n": 9, "mx": 7.0, "my": 5.0},
        )
    )
    right = case.supports[1]
    assert (right.stiffness, right.damping) == ((3e6,), (900,))
    assert right.housing == Housing(
        mass_y=5, mass_z=7, stiffness_y=4e6, stiffness_z=6e6, damping=50
    )
    assert notes == ""


def test_a_damper_on_a_soft_housing_cannot_stabilise_the_rotor(read):
    seal = {"n": 2, "kxx": 0.0, "kxy": 1.5e5, "kyx": -1.5e5}
    damped = {"kxx": 5e6, "cxx": 1e5}
    grounded = rotor(SealElement_S=seal)
    housed = rotor(SealElement_S=seal)
    for name, node, link in (("Left", 0, 8), ("Right", 4, 9)):
        # The same two springs and the damper in series, as they act at low frequency.
        grounded[f"BearingElement_{name}"] = {"n": node, "kxx": 2.5e6, "cxx": 2.5e4}
        housed[f"BearingElement_{name}"] = {"n": node, "n_link": link} | damped
        housed[f"BearingElement_Foot {name}"] = {"n": link, "kxx": 5e6}
    least = [
        min(
            check(read(each)[0], only=["damping_ratio"])[f"damping_ratio.{n}"].value for n in (1, 2)
        )
        for each in (housed, grounded)
    ]
    assert least[0] < 0 < least[1]


@pytest.mark.parametrize(
    ("listed", "default", "ratio", "exact"),
    [([0.02], 0.02, 0.02, True), ([0.03, 0.02], 0, 0.02, False), ([0.02], 0, 0, False)],
)
def test_modal_damping_becomes_one_ratio(read, listed, default, ratio, exact):
    case, notes = read(
        rotor(parameters={"modal_damping_ratio": listed, "default_damping_ratio": default})
    )
    assert (case.analysis.damping_ratio, notes == "") == (ratio, exact)


@pytest.mark.parametrize(
    ("elements", "words"),
    [
        ({"MotorElement_M": {"n": 0, "power": 1.0}}, "MotorElement_M is not supported"),
        ({"SealElement_S": {"n": 1, "kxx": 1e5, "mxx": 2.0}}, "mass coefficients of SealElement_S"),
        ({"SealElement_S": {"n": 1, "kxx": -1e5}}, "negative direct stiffness of SealElement_S"),
        ({"GearElement_G": {"n": 1, "m": 1.0, "Ip": 0.1, "Id": 0.1}}, "mesh is left out"),
        ({"ShaftElement_x": shaft(4, axial_force=sqrt(2))}, "axial force"),
        ({"ShaftElement_x": shaft(4, alpha=8.0)}, "proportional damping"),
        ({"ShaftElement_x": shaft(4, shear_effects=False)}, "shear_effects differs"),
        ({"parameters": {"alpha": 2.0}}, "damping alpha = 2.0 is left out"),
        ({"parameters": {"beta": 1e-5}}, "damping beta"),
        ({"parameters": {"modal_damping_ratio": [0, 0.02]}}, "damping modal_damping_ratio"),
        ({"parameters": {"default_damping_ratio": 0.01}}, "damping default_damping_ratio"),
        ({"parameters": {"tilt": 0.1}}, "keys of parameters are not read: tilt"),
        ({"gravity": 1.6}, "keys of the file are not read: gravity"),
        ({"ShaftElement_x": shaft(4, crack=0.2)}, "keys of ShaftElement are not read: crack"),
        ({"ShaftElement_x": shaft(4, material=STEEL | {"loss": 0.1})}, "not read: loss"),
        ({"SealElement_S": {"n": 1, "kxx": 1e5, "kaa": 2.0}}, "not read: kaa"),
        ({"DiskElement_D": {"n": 1, "m": 1.0, "offset": 0.1}}, "not read: offset"),
        ({"PointMass_P": {"n": 1, "m": 1.0, "mz": 3.0}}, "axial mass mz"),
    ],
)
def test_what_is_not_carried_over_is_named(read, elements, words):
    assert words in read(rotor(**elements))[1]


@pytest.mark.parametrize(
    ("elements", "words"),
    [
        ({"CouplingElement_C": {"n": 4}}, "coupling divides the rotor"),
        ({"ShaftElement_x": shaft(7)}, "one unbroken shaft"),
        ({"ShaftElement_x": shaft(4, L="long")}, "ShaftElement_x L"),
        ({"ShaftElement_x": shaft(4, material=None)}, "ShaftElement_x material"),
        ({"SealElement_S": {"n": 1, "kxx": [1, 2, 3], "speed": [1, 2]}}, "SealElement_S kxx"),
        ({"SealElement_S": {"n": 1, "kxx": 1.0, "n_link": 3}}, "linked to something"),
    ],
)
def test_refusals(read, elements, words):
    with pytest.raises(CaseError, match=words):
        read(rotor(**elements))


def test_keys_that_change_nothing_are_not_named(read):
    undamped = {"alpha": 0.0, "modal_damping_ratio": None, "default_damping_ratio": 0.0}
    disc = {"n": 1, "m": 1.0, "tag": "D", "color": "Firebrick", "scale_factor": 1.0}
    assert read(rotor(parameters=undamped, DiskElement_D=disc))[1] == ""


def test_a_table_that_is_interpolated_linearly_is_extrapolated_so(read):
    seal = {"n": 1, "speed": [100, 200, 300], "kxx": [3e6, 4e6, 9e6], "interpolation": "linear"}
    case, _ = read(rotor(SealElement_S=seal))
    assert case.supports[1].stiffness_at(0)[0][0] == approx(2e6)
