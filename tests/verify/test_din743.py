"""The proofs of DIN 743 in a check. The published examples themselves are known answers."""

import math
import pickle
import re
from math import log10, pi, sqrt

import pytest
from pytest import approx

from shaftcheck import Case, CaseError, Din743, check, dumps, loads
from shaftcheck.analytic._din743 import amplitudes
from shaftcheck.cases.case import NOTCH_TABLES
from shaftcheck.cases.din743_symbols import SYMBOL_KINDS
from shaftcheck.report.content import din743 as chapter
from shaftcheck.report.content.summary import governing_line, headlines
from shaftcheck.report.html.tables import table_html

STEEL = {"steel": "34CrMo4", "roughness": 5e-6}
OURS = ["din743", "safety", "min_diameter"]
QUICK = {"notches": "handbook", "gravity": False, "preload": False, "modes": 1}
FILLET = {"name": "N", "at": 0.2, "radius": 0.005}


def cycle(mean, amplitude):
    return {"min": mean - amplitude, "max": mean + amplitude}


def shaft(din=(), diameters=(0.05, 0.042), bore=0.0, moment=None, torque=None, **tables):
    """A cantilever whose loads are the same throughout: by default, those of example 5.2."""
    given = {
        "din743": STEEL | dict(din),
        "analysis": QUICK,
        "segments": [{"length": 0.2, "diameter": d, "bore": bore} for d in diameters],
        "supports": [{"name": "A", "at": 0.0, "type": "clamped"}],
        "moments": [{"at": 0.4, "z": cycle(3636.8, 363.7) if moment is None else moment}],
        "torques": [{"at": 0.4, "value": cycle(1454.7, 436.4) if torque is None else torque}],
        "shoulders": [FILLET] if diameters[0] != diameters[1] else [],
    }
    return Case(**given | tables)


def straight(din=(), **tables):
    """A turning shaft of 40 mm, at the size at which its steel's strength is listed."""
    din = {"heat_treatment_diameter": 0.016} | dict(din)
    tables = {"operation": {"speed": 10.0}, "moment": 300.0, "torque": 400.0} | tables
    return shaft(din, (0.04, 0.04), **tables)


def lone(din=(), fatigue=(), **section):
    entry = {"name": "X", "diameter": 0.016} | section
    return Case(din743=STEEL | dict(din), fatigue=dict(fatigue), analysis=QUICK, sections=[entry])


def proved(case):
    result = check(case, only=OURS)
    assert result.disagreements == ()
    return result


def values(result, place, *symbols):
    return [result[f"din743.{place}.{symbol}"].value for symbol in symbols]


def test_every_printed_line_of_example_5_2():
    printed = {"K_1B": 0.871, "K_1S": 0.832, "alpha_sigma_b": 1.557, "G_b": 542, "n_b": 1.04}
    printed |= {"beta_sigma_b": 1.497, "K_2_b": 0.885, "K_F_sigma": 0.902, "psi_bK": 0.1613}
    printed |= {"sigma_bWK": 241.9e6, "sigma_bFK": 838.7e6, "alpha_tau": 1.283, "G_t": 230}
    printed |= {"beta_tau": 1.25, "K_F_tau": 0.944, "K_tau": 1.472, "tau_tWK": 177.5e6}
    printed |= {"psi_tK": 0.1135, "tau_tADK": 142.8e6, "tau_tFK": 461.1e6, "tau_mv": 305.5e6}
    result = proved(shaft({"overload_case": 1}))
    assert values(result, "N", *printed) == approx(list(printed.values()), rel=2e-3)


def test_the_plain_shaft_beside_a_shoulder_yields_first():
    result = proved(shaft({"overload_case": 1}))
    limit = 800 * (1 - 0.34 * log10(42 / 16)) * 1.2
    expected = limit / sqrt(550**2 + 3 * 130**2)
    assert result["safety.min.din743_yield"].value == approx(expected, rel=1e-4)
    assert f"{expected:.3g} by din743_yield, at 200 mm on the plain shaft" in governing_line(result)


@pytest.mark.parametrize(
    ("table", "notch", "bending", "torsion"),
    [
        ("keyseats", {}, 3.0, 1.78),
        ("keyseats", {"type": "sled runner"}, 3.0, 1.78),
        ("keyseats", {"count": 2}, 3.45, 1.15 * 1.78),
        ("press_fits", {}, 2.7, 0.65 * 2.7),
    ],
)
def test_a_hub_at_the_size_and_strength_of_the_tests_has_their_factor(
    table, notch, bending, torsion
):
    result = proved(straight(**{table: [{"name": "N", "at": 0.2, "length": 0.05} | notch]}))
    found = values(result, "N", "beta_sigma_b", "beta_tau", "K_F_sigma", "gamma_F_b")
    assert found == approx([bending, torsion, 1, 1])


def test_a_spline_is_proved_on_its_root_and_case_hardening_removes_its_notch():
    spline = [{"name": "N", "at": 0.2, "length": 0.05, "root_diameter": 0.029, "type": "straight"}]
    result = proved(shaft({"heat_treatment_diameter": 0.016}, (0.034, 0.034), splines=spline))
    assert values(result, "N", "beta_tau", "W_t") == approx([math.exp(0.42), pi * 0.029**3 / 16])
    hard = {"steel": "16MnCr5", "hard_layer_strength": 2e9, "hardening_factor": 1.4}
    result = proved(shaft(hard, (0.034, 0.034), splines=spline))
    K2 = 1 - 0.2 * log10(29 / 7.5) / log10(20)
    assert values(result, "N", "d_eff", "K_tau") == approx([0.034, 1 / K2])
    assert "no crack proof" in result.warnings[0]


def test_an_undercut_is_a_shoulder_on_its_root():
    relief = FILLET | {"radius": 0.001, "undercut_depth": 0.001, "undercut_width": 0.006}
    undercut = proved(shaft(diameters=(0.05, 0.044), shoulders=[relief]))
    filleted = proved(shaft(shoulders=[FILLET | {"radius": 0.001}]))
    for name in ("safety.N.din743_fatigue", "safety.N.din743_yield"):
        assert undercut[name].value == approx(filleted[name].value)


def test_a_cross_hole_is_proved_on_its_net_section():
    result = proved(straight(holes=[{"name": "N", "at": 0.2, "diameter": 0.01}]))
    modulus = pi * 0.04**3 / 32 - 0.005 * 0.04**2 / 3
    expected = [300 / modulus, 3 + 0.35 - 1.4, 2.3 / 0.005 + 2 / 0.04, 1]
    assert values(result, "N", "sigma_ba", "alpha_sigma_b", "G_b", "gamma_F_b") == approx(expected)


def test_a_round_groove_has_its_own_constants():
    result = proved(straight(grooves=[{"name": "N", "at": 0.2, "depth": 0.002, "radius": 0.002}]))
    alpha = 1 + 1 / sqrt(0.2 + 5.5 * (2 / 36) * (1 + 4 / 36) ** 2)
    assert values(result, "N", "alpha_sigma_b", "G_b") == approx([alpha, 2 * (7 / 6) / 0.002])


def test_a_hollow_section_has_less_plastic_support():
    result = proved(lone(bore=0.008, bending=10.0, torque=10.0))
    expected = [1.1 * 800e6, 800e6 / sqrt(3), 10 / (pi * 0.016**3 / 32 * 15 / 16)]
    assert values(result, "X", "sigma_bFK", "tau_tFK", "sigma_bmax") == approx(expected)


def test_a_notch_has_its_own_surface():
    own = FILLET | {"roughness": 1e-6, "hardening_factor": 1.3}
    K, beta, K2 = values(proved(shaft(shoulders=[own])), "N", "K_sigma_b", "beta_sigma_b", "K_2_b")
    assert approx(beta / K2 / 1.3) == K


@pytest.mark.parametrize(
    ("case", "mean", "limit"),
    [(1, -200, 450), (1, -600, 200), (2, -50, 400 / 0.875), (2, -700, 100), (1, 900, 0)],
)
def test_a_polished_bar_under_a_mean_tension_or_compression(case, mean, limit):
    """Its fatigue limit is 400 MPa, ψ is 0.25, and it yields at 800 MPa."""
    din = {"roughness": 1e-6, "overload_case": case}
    result = proved(lone(din, axial_stress=cycle(1e6 * mean, 100e6)))
    assert result["safety.X.din743_fatigue"].value == approx(limit / 100)


def test_a_compression_is_worst_in_the_fibre_that_bending_shortens():
    loads = {"axial_stress": -300e6, "bending_stress": cycle(400e6, 50e6)}
    result = proved(lone({"overload_case": 1}, **loads))
    assert values(result, "X", "sigma_mv", "sigma_bADK") == approx([-700e6, 100e6])
    assert result["safety.X.din743_yield"].value == approx(1 / (300 / 800 + 450 / 960))


def test_a_hard_layer_cracks_at_its_greatest_principal_stress():
    loads = {"bending_stress": 300e6, "torsion_stress": 300e6, "kt_bending": 2, "kt_torsion": 4 / 3}
    result = proved(lone({"hard_layer_strength": 2e9}, **loads))
    assert result["safety.X.din743_crack"].value == approx(2000 / (300 + 500))
    assert result["safety.X.din743_yield"].value == approx(800 / 600)


def test_part_4_serves_the_design_life_and_the_duty_cycle():
    def safety(mean=0.0, **fatigue):
        case = lone({"roughness": 1e-6}, fatigue, axial_stress=cycle(mean, 200e6))
        return proved(case)["safety.X.din743_fatigue"].value

    duty = [{"load": 1.5, "share": 0.1}, {"load": 0.75, "share": 0.9}]
    spectrum = (0.7 + 0.3 / (0.1 + 0.9 / 32)) ** 0.2
    assert safety(design_life=1e7) == approx(2)
    assert safety(design_life=1e5) == approx(2 * 10**0.2)
    assert safety(design_life=1e3) == approx(4), "yield caps it"
    assert safety(design_life=1e5, duty=duty) == approx(2 / 1.5 * spectrum * 10**0.2)
    assert safety(design_life=1e6, duty=duty) == approx(2 / 1.5 * spectrum)
    assert safety(design_life=1e8, duty=duty) == safety(duty=duty) == approx(2 / 1.5)


@pytest.mark.parametrize("proof", ["din743_fatigue", "din743_yield"])
def test_the_least_diameter_just_gives_min_safety(proof):
    din = {"min_safety": 1.7}
    scale = proved(shaft(din))[f"min_diameter.N.{proof}"].value / 0.042
    fillet = [FILLET | {"radius": 0.005 * scale}]
    scaled = shaft(din, (0.05 * scale, 0.042 * scale), shoulders=fillet)
    assert proved(scaled)[f"safety.N.{proof}"].value == approx(1.7)


def test_a_section_with_no_diameter_is_sized_round_its_bore():
    given = {"keyway": True, "bore": 0.02, "bending": 500.0, "torque": 800.0, "rotating": True}
    result = check(lone(**given, diameter=None))
    least = result["min_diameter.X.din743_fatigue"]
    assert least in headlines(result)
    assert proved(lone(**given, diameter=least.value))["safety.X.din743_fatigue"].value == approx(
        1.2
    )


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"shoulders": [FILLET | {"radius": 1e-4}]}, "t/r is 40"),
        ({"diameters": (0.0425, 0.042)}, "d/D is 0.988"),
        ({"shoulders": []}, "sharp corner"),
        ({"holes": [{"name": "H", "at": 0.3, "diameter": 0.014}]}, "hole/d"),
        ({"holes": [{"name": "H", "at": 0.3, "diameter": 0.004}], "bore": 0.01}, "solid shaft"),
        ({"keyseats": [{"name": "K", "at": 0.3, "length": 0.04}], "din": {"steel": "S185"}}, "290"),
    ],
)
def test_a_notch_that_is_not_rated_is_a_danger(changes, why):
    result = check(shaft(moment=cycle(0.0, 50.0), torque=50.0, **changes))
    assert why in result.warnings[0]
    assert "DIN 743 does not rate" in result.conclusion
    assert "at most this" in result["safety.min.din743_fatigue"].note
    assert "at most" in governing_line(result)
    unrated = [name for name in result.omitted if re.match(r"safety.*din743_fatigue", name)]
    assert len(unrated) == (why != "sharp corner")
    assert not any(name in result for name in unrated)


@pytest.mark.parametrize(
    ("case", "why"),
    [
        (lone(diameter=0.6, bending=cycle(0.0, 1e3)), "500 mm"),
        (lone(diameter=0.005, bending=cycle(0.0, 1.0)), "7.5 mm"),
        (lone(fatigue={"temperature": "200 °C"}, bending=cycle(0.0, 1.0)), "150 °C"),
        (lone(kt_bending=2, bending=1.0, torque=cycle(0.0, 1.0)), "no factor in torsion"),
    ],
)
def test_outside_its_range_the_standard_gives_no_number(case, why):
    result = check(case)
    assert "safety.X.din743_fatigue" not in result
    assert "din743.X.tau_tWK" not in result
    assert why in result.why_missing("safety.X.din743_fatigue")
    assert "DIN 743 does not rate" in result.conclusion


def test_given_factors_count_only_where_the_standard_has_none():
    factors = {"kf_bending": 3.3, "kt_torsion": 2.5}
    covered = proved(shaft(shoulders=[FILLET | factors]))
    assert values(covered, "N", "beta_sigma_b") == approx([1.497], rel=1e-3)
    assert any("its own factors" in line for line in covered.assumptions)
    sharp = proved(shaft(shoulders=[FILLET | factors | {"radius": 1e-4}]))
    assert values(sharp, "N", "beta_sigma_b", "alpha_tau", "G_t") == approx([3.3, 2.5, 1e4])


def test_a_low_form_factor_is_flagged_once_it_matters():
    def warnings(kt):
        case = shaft(moment=cycle(0.0, 1200.0), torque=0.0, shoulders=[FILLET | {"kt_bending": kt}])
        return " ".join(proved(case).warnings)

    assert "form factor is low" not in warnings(1.6)
    assert "1.56 in bending, where Kt is 2" in warnings(2.0)
    assert "misses min_safety" in warnings(2.0)


def test_the_finite_elements_kt_stands_beside_the_form_factor():
    result = check(
        shaft(torque=0.0, analysis=QUICK | {"notches": "fe"}), only=["din743", "kt.N.bending"]
    )
    (beside,) = result["din743.N.alpha_sigma_b"].checks
    assert (beside.relation, beside.value) == ("estimate", result["kt.N.bending"].value)


def test_a_holes_kt_from_the_table_stands_beside_its_form_factor():
    hole = {"shoulders": [], "holes": [{"name": "H", "at": 0.02, "diameter": 0.004}]}
    case = shaft(torque=0.0, analysis=QUICK | {"notches": "fe"}).replace(**hole)
    result = check(case, only=["din743", "kt.H.bending"])
    assert result["kt.H.bending"].method == "3d-fe-table"
    (beside,) = result["din743.H.alpha_sigma_b"].checks
    d = case.section_at(0.02).diameter
    net_share = 1 - (0.004 * d**2 / 6) / (pi * d**3 / 32)  # of the section modulus
    assert beside.value == approx(net_share * result["kt.H.bending"].value)


def test_min_safety_is_a_limit():
    result = check(shaft({"min_safety": 1.5}))
    assert [limit.met for limit in result.limits] == [False, False]
    assert not result.passed
    assert not any(quantity.name.startswith("din743") for quantity in headlines(result))


def test_a_wrong_formula_on_the_sheet_is_caught_by_the_smith_diagram(monkeypatch):
    def goodman(limit, ultimate):
        return limit / ultimate

    monkeypatch.setattr(amplitudes.din743, "mean_stress_sensitivity", goodman)
    disputed = {quantity.name for quantity, _ in check(shaft({"overload_case": 1})).disagreements}
    assert {
        "safety.N.din743_fatigue",
        "din743.N.sigma_bADK",
        "min_diameter.N.din743_fatigue",
    } <= disputed


def test_the_worst_plain_cross_section_is_found_within_a_span():
    case = Case(
        din743=STEEL,
        analysis=QUICK,
        operation={"speed": 10.0},
        segments=[{"length": 1.0, "diameter": 0.03}],
        supports=[{"name": "A", "at": 0.0}, {"name": "B", "at": 0.9}],
        distributed=[{"start": 0.0, "end": 0.9, "y": -2e3}],
    )
    result = proved(case)
    least = result["safety.min.din743_fatigue"]
    assert least.at == approx(0.45, abs=1e-4)
    assert result.along("safety.din743_fatigue").value.min() == approx(least.value, rel=1e-4)
    assert "plain shaft at 450 mm" in next(chapter._sheets(result)).title


def busy():
    """Every type of notch under all three loadings, with a duty cycle."""
    return shaft(
        {"steel": "C45"},
        moment=cycle(100.0, 200.0),
        torque=cycle(300.0, 50.0),
        forces=[{"at": 0.4, "x": cycle(-9e4, 1e3)}],
        grooves=[{"name": "R", "at": 0.02, "depth": 0.002, "radius": 2e-4, "width": 0.002}],
        press_fits=[{"name": "P", "at": 0.06, "length": 0.03}],
        splines=[{"name": "Z", "at": 0.12, "length": 0.03, "root_diameter": 0.045}],
        holes=[{"name": "H", "at": 0.25, "diameter": 0.005}],
        keyseats=[{"name": "K", "at": 0.33, "length": 0.04, "count": 2}],
        fatigue={
            "design_life": 2e5,
            "duty": [{"load": 2, "share": 0.1}, {"load": 1, "share": 0.9}],
        },
        material={"name": "AISI 1045 CD"},
    )


def test_every_line_evaluates_from_its_terms_and_is_its_quantity():
    result, functions = proved(busy()), vars(math) | {"abs": abs, "min": min, "max": max}
    names = [name for name in result if name.startswith("safety") and "din743" in name]
    steps = [step for name in names for step in result[name].working]
    for step in (step for step in steps if step.formula):
        terms = {symbol: value for symbol, (value, _) in step.terms.items()}
        assert eval(step.formula, functions, terms) == approx(step.value), step
    linked = [step for step in steps if step.quantity]
    assert all(result[step.quantity].value == approx(step.value, rel=1e-6) for step in linked)
    assert {name.rpartition(".")[2] for name in result if name.startswith("din743")} == set(
        SYMBOL_KINDS
    )


@pytest.mark.parametrize("table", [*NOTCH_TABLES, "sections"])
def test_an_entry_s_own_surface_acts_or_is_told_of(table):
    case = busy().replace(sections=[{"name": "X", "diameter": 0.02, "bending": cycle(0.0, 9.0)}])
    (entry,) = getattr(case, table)
    name = f"din743.{entry.name}.K_sigma_b"

    def changed(**surface):
        return case.replace(**{table: [entry.replace(**surface)]})

    before = check(case, only=[name])[name].value
    assert check(changed(hardening_factor=1.25), only=[name])[name].value == approx(before / 1.25)
    rough = check(changed(roughness=50e-6))
    is_told = any("roughness: no effect" in line for line in rough.assumptions)
    assert is_told == (table in ("keyseats", "press_fits", "splines"))
    assert (rough[name].value > before) != is_told


def test_the_report_has_a_sheet_for_each_notch_beside_shigley():
    result = check(busy())
    sheets = {table.title: str(table_html(table)) for table in chapter._sheets(result)}
    assert len(sheets) == 6
    keyed = next(html for title, html in sheets.items() if 'keyseat "K"' in title)
    for text in (
        "σ<sub>bANK</sub>",
        "dBK = 40",
        "2, eq. 17",
        "1.2 is required",
        "two keys",
        "10 % at 2",
    ):
        assert text in keyed
    (summary,) = chapter._tables(result)
    assert {"Fatigue", "Goodman"} <= {column.heading for column in summary.columns}
    assert "against Kf" in summary.note
    again = pickle.loads(pickle.dumps(result))
    assert again["din743.K.K_tau"].working == result["din743.K.K_tau"].working


def test_a_symbol_is_a_hand_value_in_any_letter_case():
    hand = {
        "din743.N.SIGMA_BWK": "241.9 MPa",
        "din743.n.G_b": "0.542 1/mm",
        "din743.N.sigma_S_d": "800 MPa",
    }
    verdicts = check(shaft(hand=hand)).hand
    assert verdicts["din743.N.sigma_bWK"].verdict == verdicts["din743.N.G_b"].verdict == "right"
    assert "K1 was left out" in verdicts["din743.N.sigma_S_d"].hint
    assert len({symbol.lower() for symbol in SYMBOL_KINDS}) == len(SYMBOL_KINDS)
    with pytest.raises(CaseError, match=r"Add \[din743\]"):
        check(shaft(hand=hand).replace(din743=None))


def test_an_error_is_carried_forward_along_the_sheet():
    """Example 5.2 with a form factor of 2 in bending, and every later line worked from that."""
    hand = {"din743.N.alpha_sigma_b": "2.00", "din743.N.K_sigma_b": "2.282"}
    hand |= {"din743.N.sigma_bWK": "190.9 MPa", "safety.N.din743_fatigue": "2.21"}
    first, *later = check(shaft({"overload_case": 1}, hand=hand)).hand.values()
    assert (first.verdict, first.follows) == ("wrong", ())
    assert all(each.verdict == "wrong" and each.follows for each in later)


def test_a_wrong_moment_is_carried_into_the_proof():
    hand = {"moment.A": "600 N*m", "din743.A.sigma_ba": "95.5 MPa"}
    assert check(straight(hand=hand)).hand["din743.A.sigma_ba"].follows == ("moment.A",)


def test_a_vibratory_torque_enters_even_if_only_a_symbol_is_asked_for():
    case = straight(
        material={"name": "steel"},
        discs=[{"name": "D", "at": 0.4, "mass": 10.0, "polar_inertia": 0.1}],
        excitations=[{"on": "D", "order": 1, "torque": 50.0}],
    )
    amplitude = check(case, only=["din743.A.M_ta"])["din743.A.M_ta"].value
    assert amplitude == approx(50, rel=1e-3), "far below resonance"


def test_a_steel_is_named_loosely_or_given_by_its_strengths():
    assert Din743(steel="s355 j2", roughness="5 um").steel.name == "S355"
    assert Din743(steel="C45E+QT", roughness="5 um").steel.yield_strength == 490e6
    own = {"group": "Quenched and tempered", "ultimate_strength": 1e9, "yield_strength": 8e8}
    name = "safety.N.din743_fatigue"
    assert proved(shaft({"steel": own}))[name].value == proved(shaft())[name].value
    for case in (shaft(), shaft({"steel": own})):
        assert loads(dumps(case)) == case


@pytest.mark.parametrize(
    ("din", "words"),
    [
        ({"steel": "42CrMo5"}, "not in the list.*42CrMo4"),
        ({"steel": "C45+N"}, "not in the list"),
        ({"steel": {"ultimate_strength": 1e9}}, "no group"),
        ({"steel": {"name": "C45", "yield_strength": 9e8}}, "above ultimate_strength"),
        ({"roughness": "6.3 mm"}, "micrometres"),
        ({"overload_case": 3}, "overload_case"),
        ({"hardening_factor": 0.8}, "no treatment"),
        ({"peak_factor": 0.5}, "1 or more"),
        ({"min_safety": 0.9}, "1.2 or more"),
        ({"hard_layer_strength": 60e6}, "hardness"),
    ],
)
def test_nonsense_is_refused(din, words):
    with pytest.raises(CaseError, match=f"(?s){words}"):
        shaft(din)


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (shaft({"min_safety": 1.1}), "asks for 1.2"),
        (shaft(material={"name": "aluminium"}), "is for steel"),
        (shaft({"steel": "16MnCr5", "hardening_factor": 1.2}), "hard_layer_strength"),
        (shaft({"heat_treatment_diameter": 0.02}), "so thick a blank"),
        (lone({"steel": "S235"}, keyway=True, bending=cycle(0.0, 5.0)), "extrapolated"),
        (lone(keyway=True, bending=cycle(0.0, 50.0)), "fret"),
    ],
)
def test_what_may_flatter_the_shaft_is_a_warning(case, words):
    assert any(words in line for line in check(case).warnings)


def test_a_standard_diameter_that_fails_the_proof_is_warned_of():
    tables = {
        "material": {"name": "42CrMo4"},
        "design": {"factor": 1.2},
        "sections": [{"name": "S", "diameter": 0.04, "bending": {"min": -500, "max": 500}}],
    }
    for min_safety, warned in ((1.0, False), (4.0, True)):
        result = check(
            Case(**tables, din743={"steel": "42CrMo4", "roughness": 6e-6, "min_safety": min_safety})
        )
        least = result["min_diameter.S.din743_fatigue"].value
        assert (least > result["standard_diameter.S"].value) == warned
        assert any("Take the greater" in line for line in result.warnings) == warned


@pytest.mark.parametrize(("moment", "named"), [(2200.0, False), (3500.0, True)])
def test_the_closing_sentence_names_a_missed_proof_only_if_it_is_below_one(moment, named):
    result = check(straight({"min_safety": 2.0}, moment=moment), only="safety")
    assert not result.passed
    assert (result["safety.min.din743_fatigue"].value < 1) == named
    assert ("and safety.min.din743_fatigue is only 0." in result.conclusion) == named
