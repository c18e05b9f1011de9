"""What a check keeps from the last one, or puts off until it is read, changes no result."""

import pickle

import pytest

from shaftcheck import CaseError, check, loads
from shaftcheck._memo import Memo
from shaftcheck.verify import sensitivities, studies
from shaftcheck.verify.deferred import Deferred, QuantityTable
from shaftcheck.verify.quantity import Quantity, cross_check
from shaftcheck.verify.speeds import frequencies
from shaftcheck.verify.speeds import study as speeds
from shaftcheck.verify.speeds.buckling import preload_bound
from shaftcheck.verify.strength import stiffness

SHAFT = """
material = { name = "42CrMo4" }
operation = { speed = "3000 rpm" }
design = { factor = 1.5 }
analysis = { modes = 1, notches = "handbook" }
segment = [{ length = "100 mm", diameter = "30 mm" }, { length = "200 mm", diameter = "40 mm" }]
support = [
  { name = "A", at = "10 mm", bearing = "deep-groove ball" },
  { name = "B", at = "290 mm", stiffness = "90 kN/mm" },
]
force = [{ name = "F", at = "150 mm", x = "-4 kN", y = "2 kN" }]
disc = [{ name = "D", at = "200 mm", mass = "8 kg", unbalance = "100 g*mm" }]
shoulder = [{ name = "S", at = "100 mm", radius = "2 mm" }]
"""
EDITS = [
    ('x = "-4 kN"', 'x = "-9 kN"'),
    ('"150 mm"', '"160 mm"'),
    ('"290 mm"', '"280 mm"'),
    ('"8 kg"', '"9 kg"'),
    ('"40 mm"', '"42 mm"'),
    ('"2 mm"', '"3 mm"'),
    ('"3000 rpm"', '"3100 rpm"'),
    ("modes = 1", "modes = 1, shear_deformation = false"),
    ('radius = "2 mm"', 'radius = "2 mm", kt_bending = 3'),
    ('"42CrMo4"', '"42CrMo4", ultimate_strength = "1200 MPa"'),
    ("material =", 'units = "us"\nmaterial ='),
]


def assert_warm_is_fresh(before, after):
    check(loads(before)).to_dict()
    warm = check(loads(after)).to_dict()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Memo, "recall", lambda memo, inputs, solve, *_: solve())
        assert check(loads(after)).to_dict() == warm
    return warm


@pytest.mark.parametrize(("old", "new"), EDITS)
def test_an_edited_case_gives_what_it_gives_afresh(old, new):
    assert_warm_is_fresh(SHAFT, SHAFT.replace(old, new))


def test_a_diameter_that_is_typed_in_is_not_taken_for_its_stand_in():
    unsized = SHAFT.replace(', diameter = "30 mm"', "").split("shoulder =")[0]
    sized = unsized.replace('"100 mm" }', '"100 mm", diameter = "40 mm" }')
    assert "natural_frequency.1" in assert_warm_is_fresh(unsized, sized)["quantities"]


def test_answers_of_one_hash_are_told_apart():
    memo = Memo(2)
    assert hash(-1) == hash(-2)
    assert [memo.recall(key, lambda key=key: key) for key in (-1, -2, -1)] == [-1, -2, -1]


@pytest.mark.parametrize("thrust", ["-4 kN", "4 kN", "-250 kN", "250 kN"])
def test_a_slight_preload_is_solved_only_when_it_is_read(thrust, monkeypatch):
    case = loads(SHAFT.replace("-4 kN", thrust))
    solved, solve = [], sensitivities.run_studies
    monkeypatch.setattr(sensitivities, "run_studies", lambda *a: solved.append(a) or solve(*a))
    result = check(case, only=("natural_frequency", "critical_speed", "buckling_factor"))
    _ = result.warnings
    assert bool(solved) == ("250" in thrust)
    changes = [abs(each.change) for each in result.sensitivities if each.key == "preload"]
    assert 0 < max(changes) < preload_bound(case, result, ["natural_frequency.1"])


def test_another_load_does_not_solve_the_rotor_again():
    case = loads(SHAFT.replace("modes = 1", "modes = 1, preload = false"))
    before = check(case, only="natural_frequency")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(speeds, "natural_frequencies", lambda *_: pytest.fail("solved again"))
        heavier = case.replace(forces=[case.forces[0].replace(y="5 kN")])
        assert dict(check(heavier, only="natural_frequency")) == dict(before)


def test_the_verdict_does_not_wait_for_the_stiffness_scale(monkeypatch):
    sought, seek = [], stiffness._least_scale
    monkeypatch.setattr(stiffness, "_least_scale", lambda case: sought.append(case) or seek(case))
    result = check(loads(SHAFT))
    assert "the routes agree" in result.conclusion
    assert not sought
    assert "stiffness_scale" in result
    assert len(sought) == 1


BALANCED = SHAFT.replace(', unbalance = "100 g*mm"', "")


def test_a_static_result_waits_for_no_vibration_and_no_warning(monkeypatch):
    for module, name in [
        (studies, "study_speeds"),
        (studies, "study_intermediates"),
        (sensitivities, "run_studies"),
    ]:
        monkeypatch.setattr(module, name, lambda *_, name=name: pytest.fail(f"{name} was called"))
    result = check(loads(BALANCED))
    assert result["reaction.A"].value == pytest.approx(1000)
    assert "safety.min.goodman" in result


def test_the_verdict_makes_the_cross_checks_that_were_put_off(monkeypatch):
    monkeypatch.setattr(frequencies, "lateral_roots", lambda *_: [])
    result = check(loads(BALANCED))
    assert not result.passed
    assert "natural_frequency.1" in [quantity.name for quantity, _ in result.disagreements]


def test_a_limit_on_what_would_be_put_off_is_judged_or_refused_at_once():
    (limit, *_) = check(loads(BALANCED + 'limits = { "critical_speed.1".min = "1e6 rpm" }')).limits
    assert (limit.name, limit.met) == ("critical_speed.1", False)
    with pytest.raises(CaseError, match="unbalance"):
        check(loads(BALANCED + 'limits = { "response.max".max = "1 mm" }'))


def test_each_name_is_found_before_its_study_is_solved():
    case = loads(BALANCED + 'section = [{ name = "L", diameter = "30 mm", torque = "90 N*m" }]')
    whole = pickle.loads(pickle.dumps(check(case)))
    unread = check(case)
    assert {name: unread[name].value for name in whole} == {n: q.value for n, q in whole.items()}
    assert unread.to_dict() == whole.to_dict()


def test_a_table_writes_out_only_what_is_read_or_in_doubt():
    def quantity(name, second):
        return Quantity(name, 1.0, "beam-fe", 0.0, (cross_check("other", second, "equal", 1.0),))

    table = QuantityTable(
        [
            Deferred(["mass"], lambda: pytest.fail("written out"), agree=True),
            Deferred(["a", "b"], lambda: [quantity("a", 1.0), quantity("b", 2.0)], agree=False),
            Deferred(["absent"], list, agree=True, certain=False),
        ]
    )
    assert list(table.disagreeing()) == ["b"]
    assert list(table) == ["mass", "a", "b"]
    assert table.get("absent") is None


def test_a_memo_forgets_the_answer_that_was_used_longest_ago():
    memo = Memo(2)
    answers = [memo.recall(key, lambda n=n: n) for n, key in enumerate("abacab", 1)]
    assert answers == [1, 2, 1, 4, 1, 6]
