"""Hints can be trusted: they seldom explain a stray number, and they name real slips."""

import random
from collections import Counter

from shaftcheck import Force, check, example
from shaftcheck.verify.hand import candidates
from tests.shafts import SLENDER, plain_shaft, rigidity
from tools.hint_survey import STRAYS, shares, survey

CASE = plain_shaft(analysis=SLENDER, forces=[Force(name="F", at=0.3, y=-1300)])
SAG = 1300 * 0.3**2 * 0.7**2 / (3 * rigidity(0.04))
SLOPE = 1300 * 0.7 * (1 - 0.7**2) / (6 * rigidity(0.04))


def hint(**others):
    """The hint on a deflection that is about half the true one."""
    hand = {"deflection.F": f"{0.504 * SAG:.4g} m", **others}
    return check(CASE.replace(hand=hand), only=["deflection", "slope"]).hand["deflection.F"].hint


def test_few_stray_values_are_explained_and_most_slips_are_named():
    total = Counter()
    for name in ("carried-forward", "two-disc-rotor", "finite-life"):
        total += sum(survey(example(name), 30, random.Random(name)).values(), Counter())
    figures = shares(total)
    assert total["planted"] > 50
    assert max(figures[kind] for kind in STRAYS) <= 0.02
    assert figures["slips named"] >= 0.95


def test_a_loose_fit_is_a_guess_until_another_value_bears_it_out():
    assert "perhaps the polar moment" in hint()
    borne_out = hint(**{"slope.A": f"{SLOPE / 2:.4g} rad"})
    assert "polar moment" in borne_out
    assert "perhaps" not in borne_out


def test_a_right_value_speaks_against_a_slip():
    close = {"deflection.F": f"{0.5015 * SAG:.4g} m"}
    assert "perhaps" not in hint(**close)
    assert "perhaps" in hint(**close, **{"slope.A": f"{SLOPE:.4g} rad"})


def test_a_loose_fit_to_a_method_stays_wrong():
    case = example("two-disc-rotor")
    lower = next(c for c in check(case)["critical_speed.1"].checks if c.method == "dunkerley").value
    verdicts = [
        check(
            case.replace(hand={"critical_speed.1": f"{share * lower:.4g} rad/s"}),
            only="critical_speed",
        ).hand["critical_speed.1"]
        for share in (1.0, 0.991)
    ]
    assert [(v.verdict, "perhaps" in v.hint) for v in verdicts] == [
        ("approximate", False),
        ("wrong", True),
    ]


def test_each_variant_is_solved_once_for_all_hand_values(monkeypatch):
    solve, solved = candidates.run_studies, []

    def noted(case, request, notches):
        solved.append((case, request.values_only))
        return solve(case, request, notches)

    monkeypatch.setattr(candidates, "run_studies", noted)
    check(CASE.replace(hand={"deflection.F": "0.123 mm", "slope.A": "0.0057 rad"}))
    assert solved
    assert all(solved.count(each) == 1 for each in solved)
