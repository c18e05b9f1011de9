"""Marks hand values as a teacher would: in the order of the working, each given those before it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import isclose
from typing import Any

from shaftcheck.cases.case import Case
from shaftcheck.cases.model.hand_and_limits import HandValue
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.verify.hand import evidence, slips
from shaftcheck.verify.hand.candidates import Candidates, is_dynamic
from shaftcheck.verify.hand.carried import carried, on_top
from shaftcheck.verify.hand.evidence import CONCEIVABLE, SURE, Explanation, fits, looseness
from shaftcheck.verify.hand.hints import hint, sign_note
from shaftcheck.verify.hand.order import in_order, stage
from shaftcheck.verify.hand.reworking import Reworking, Workings
from shaftcheck.verify.hand.verdicts import Verdict, matches
from shaftcheck.verify.studies import Studies

_BORNE_OUT, _BELIED = 5.0, 3.0
"""The factors by which another hand value lowers or raises the chance of an accidental fit."""
_RUNNER_UP = 5.0
"""A second explanation is named if it fits at most this many times as loosely as the first."""
_OUTDONE = 10.0
"""A method gives way to a slip that fits this many times as closely."""


class Marker:
    """Judges the hand values of one case."""

    def __init__(self, case: Case, studies: Studies, hands: Sequence[HandValue]) -> None:
        self._case, self._found = case, studies.quantities
        self._hands = {hand.name: hand for hand in sorted(hands, key=lambda hand: hand.name)}
        self._workings = Workings(case, self._found)
        self.candidates = Candidates(case, studies, list(self._hands))

    def verdicts(self) -> dict[str, Verdict]:
        """The verdict on each hand value, in the order of the working."""
        sources = {name: self._sources(name) for name in self._hands}
        verdicts: dict[str, Verdict] = {}
        for name in in_order(sources, self._likeliest_start):
            hand, sums = self._hands[name], self.sums(name, verdicts) if sources[name] else []
            witnesses = [
                other
                for other in self._hands.values()
                if other is not hand and other.name not in sources[name] | _led_to(sources, name)
            ]
            verdict = self.judge(hand, sums, witnesses)
            if self._either_way(verdict, verdicts, sources):
                verdict = replace(verdict, hint=f"{verdict.hint}; or that from this one")
            verdicts[name] = verdict
        follows = {name: verdict.follows for name, verdict in verdicts.items()}
        return {name: verdicts[name] for name in in_order(follows, self._usual_place)}

    def sums(self, name: str, verdicts: Mapping[str, Verdict]) -> list[Explanation]:
        """What a quantity comes to from the hand values that have these verdicts."""
        earlier = {each: self._hands[each] for each in verdicts}
        wrong = [each for each in verdicts if verdicts[each].verdict == "wrong"]
        return carried(Reworking(self._workings, earlier, wrong), name, verdicts)

    def judge(
        self, hand: HandValue, sums: Sequence[Explanation] = (), witnesses: Sequence[HandValue] = ()
    ) -> Verdict:
        """The verdict on one value, given the sums from earlier ones, and independent others."""
        result = self._found[hand.name].value
        bare = Verdict(hand.name, hand.value, result, "wrong")
        if self._right(hand):
            note = sign_note(hand.name) if hand.value * result < 0 else ""
            return replace(bare, verdict="right", hint=note)

        rivals: list[Explanation] = []
        odds: dict[Explanation, float] = {}
        for more in self._rounds(hand, sums):
            rivals += more
            for each in (each for each in more if fits(hand, each)):
                odds[each] = self._chance(hand, each, rivals, witnesses)
            if sure := [each for each, chance in odds.items() if chance <= SURE]:
                best = _best(hand, _preferred(hand, sure))
                return replace(
                    bare,
                    verdict=best[0].verdict,
                    hint=hint(best, result, sure=True),
                    follows=best[0].follows,
                    carried=bool(best[0].follows) and not best[0].new_slip,
                    lines=best[0].lines,
                )
        possible = [e for e in odds if odds[e] <= CONCEIVABLE or not (e.follows and e.reason)]
        if possible := possible or self._pairs(hand, rivals):
            return replace(bare, hint=hint(_best(hand, possible), result, sure=False))
        if direct := [each for each in sums if each.verdict != "right"]:
            return replace(bare, lines=min((each.lines for each in direct), key=len))
        return bare

    def _rounds(self, hand: HandValue, sums: Sequence[Explanation]) -> Iterator[list[Explanation]]:
        """The explanations in rounds. Those from the user's own values need nothing solved."""
        yield list(sums)
        rounds = self.candidates.rounds(hand)
        usual = next(rounds)
        yield [*usual, *on_top(sums, usual, self._found[hand.name].value)]
        yield from rounds

    def _chance(
        self,
        hand: HandValue,
        explanation: Explanation,
        rivals: Sequence[Explanation],
        witnesses: Sequence[HandValue],
    ) -> float:
        """The chance that an explanation fits by accident, with what the other values say of it."""
        result = self._found[hand.name].value
        if evidence.is_near(hand, explanation, result):
            return 0.0
        chance = evidence.chance(hand, explanation, rivals, result)
        if not (explanation.reason and SURE / _BELIED < chance <= SURE * _BORNE_OUT):
            return chance
        readings = [
            (self._right(other), fits(other, each))
            for other in witnesses
            if is_dynamic(other.name) == is_dynamic(hand.name)
            for each in self.candidates.usual_for(other, explanation.reason)
        ]
        if (False, True) in readings:
            return chance / _BORNE_OUT
        belied = (True, False) in readings and not slips.is_of_the_pen(explanation.reason)
        return chance * _BELIED if belied else chance

    def _pairs(self, hand: HandValue, rivals: Sequence[Explanation]) -> list[Explanation]:
        """A slip on top of a simpler method, if it fits closely. A wrong unit is tried first."""
        methods = [e for e in rivals if e.verdict == "approximate" and not (e.advice or e.follows)]
        distinct = reversed({f"{each.value:.3g}": each for each in reversed(methods)}.values())
        methods, result = list(distinct), self._found[hand.name].value
        for factors in (list(slips.mislabelled(hand)), list(slips.factors(self._case, hand))):
            pairs = [
                Explanation(factor * m.value, "wrong", slip, on_top_of=m.reason, new_slip=True)
                for m in methods
                for factor, slip in factors
            ]
            fitting = (each for each in pairs if fits(hand, each))
            if close := [
                e for e in fitting if evidence.chance(hand, e, pairs, result) <= CONCEIVABLE
            ]:
                return close
        return []

    def _right(self, hand: HandValue) -> bool:
        quantity = self._found[hand.name]
        zero = not quantity.value and abs(hand.value) <= quantity.error
        return zero or matches(hand, quantity.value)

    def _sources(self, name: str) -> set[str]:
        """The other hand values from which one that is not right could have been worked."""
        others = {each: hand for each, hand in self._hands.items() if each != name}
        if not others or self._right(self._hands[name]):
            return set()
        return {n for _, each in Reworking(self._workings, others).sums(name) for n in each.names}

    def _usual_place(self, name: str) -> tuple[Any, ...]:
        return stage(self._found[name]), self._found[name].at or 0.0, name

    def _likeliest_start(self, name: str) -> tuple[Any, ...]:
        """Of two reactions that each give the other, one that has an explanation came first."""
        hand, quantity = self._hands[name], self._found[name]
        unexplained = QuantityName.parse(name).family == "reaction" and not (
            self._right(hand) or any(fits(hand, e) for e in next(self.candidates.rounds(hand)))
        )
        return stage(quantity), unexplained, self._usual_place(name)

    def _either_way(
        self, verdict: Verdict, earlier: Mapping[str, Verdict], sources: Mapping[str, set[str]]
    ) -> bool:
        """Whether a value follows from one at another place that may as well follow from it."""
        subject = QuantityName.parse(verdict.name)
        return (
            verdict.carried
            and not subject.is_extreme
            and any(
                verdict.name in sources[name]
                and not earlier[name].hint
                and QuantityName.parse(name).subject != subject.subject
                for name in verdict.follows
            )
        )


def _led_to(sources: Mapping[str, set[str]], name: str) -> set[str]:
    """The hand values that could have been worked from this one."""
    return {other for other, names in sources.items() if name in names}


def _preferred(hand: HandValue, sure: Sequence[Explanation]) -> list[Explanation]:
    """The explanations that blame the case; else the methods, unless a slip fits far better."""
    closest = min(looseness(hand, each) for each in sure)
    methods = [e for e in sure if not e.new_slip and looseness(hand, e) <= _OUTDONE * closest]
    return [each for each in sure if each.advice] or methods or list(sure)


def _best(hand: HandValue, fitting: Sequence[Explanation]) -> list[Explanation]:
    """The closest explanation for its weight, and the next of its kind if it is nearly as good.

    Up to three slips are named if they give the very same number.
    """
    first, *rest = sorted(fitting, key=lambda each: round(looseness(hand, each), 6))
    rivals = [
        each
        for each in rest
        if (each.new_slip, each.follows) == (first.new_slip, ())
        and (each.advice or each.reason) != (first.advice or first.reason)
        and looseness(hand, each) <= _RUNNER_UP * looseness(hand, first)
    ]
    distinct = list({each.advice or each.reason: each for each in reversed(rivals)}.values())[::-1]
    tied = [each for each in distinct if isclose(abs(each.value), abs(first.value), rel_tol=1e-6)]
    return [first, *(tied[:2] if first.new_slip and tied else distinct[:1])]
