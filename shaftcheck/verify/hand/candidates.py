"""The methods and slips that may explain a hand value. Each variant of a case is solved once."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from math import isclose

from shaftcheck.analytic.kt import TITLES
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.model.hand_and_limits import HandValue
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.verify.effects import is_free_of_stiffness
from shaftcheck.verify.hand import slips
from shaftcheck.verify.hand.additions import Addition, additions
from shaftcheck.verify.hand.evidence import TAUGHT, Explanation
from shaftcheck.verify.hand.variants import Variant, cone_rule, simplifications
from shaftcheck.verify.hand.verdicts import USUAL
from shaftcheck.verify.request import Request
from shaftcheck.verify.speeds.at_speed import RESPONSES
from shaftcheck.verify.steps import CONE_RULE
from shaftcheck.verify.studies import Studies, run_studies

_DYNAMIC = (*slips.FREQUENCIES, *RESPONSES, "separation_margin")
_NO_BEAM_MODEL = ("kt", "endurance_limit")
_ALIKE = 1e-3
_RARE = 0.3
"""The weight of an odd choice of effects to leave out."""


class Candidates:
    """The explanations for the hand values of one case, found as they are needed."""

    def __init__(self, case: Case, studies: Studies, names: Collection[str]) -> None:
        self._case, self._studies, self._names = case, studies, names
        self._solved: dict[tuple[str, int, frozenset[str]], Studies | None] = {}
        self._solved_in_full: dict[str, Studies | None] = {}
        self._offered: dict[tuple[str, str], list[Variant]] = {}
        self._rounds: dict[tuple[str, float, int], list[Explanation]] = {}

    def rounds(self, hand: HandValue) -> Iterator[list[Explanation]]:
        """The likelier explanations first, so that the others seldom need solving."""
        for number, find in enumerate((self._usual, self._rarer, self._fuller_and_simpler)):
            if (key := (hand.name, hand.unit_size, number)) not in self._rounds:
                self._rounds[key] = list(find(hand))
            yield self._rounds[key]

    def usual_for(self, hand: HandValue, reason: str) -> list[Explanation]:
        """Those of the first round that give this reason. No variant is solved in vain."""
        if (usual := self._rounds.get((hand.name, hand.unit_size, 0))) is None:
            usual = list(self._usual(hand, reason))
        return [each for each in usual if each.reason == reason]

    def _usual(self, hand: HandValue, only: str = "") -> Iterator[Explanation]:
        """The usual explanations: an effect put in, a textbook's method or model, or a slip.

        With `only`, the variants are passed over unless one of their kind has that reason.
        """
        name, result = hand.name, self._studies.quantities[hand.name].value
        if not only or any(only == f"the model {each.reason}" for each in self._additions(name)):
            for addition, studies in self._fuller(name):
                value, reason = studies.quantities[name].value, f"the model {addition.reason}"
                yield Explanation(value, "approximate", reason, addition.advice, TAUGHT)
        if not only or any(only == each.reason for each in self._usual_models(name)):
            models = list(self._models(name, self._usual_models, 1.0))
            for model in _unlike(models, [result]):
                simplest = isclose(model.value, models[-1].value, rel_tol=_ALIKE)
                yield replace(model, weight=TAUGHT) if simplest else model
        yield from _methods_and_slips(self._studies, name, only)
        for factor, slip in slips.factors(self._case, hand):
            yield Explanation(factor * result, "wrong", slip, "", slips.weight(slip), new_slip=True)

    def _rarer(self, hand: HandValue) -> Iterator[Explanation]:
        """The rarer explanations: other effects left out, or a slip made in the case itself."""
        usual = [each.value for each in next(self.rounds(hand)) if not each.new_slip]
        yield from _unlike(self._models(hand.name, self._odd_models, _RARE), usual)
        yield from _unlike(self._models(hand.name, self._cone_models, _RARE), usual)
        for variant, studies in self._variants(hand.name, self._slipped):
            value, weight = studies.quantities[hand.name].value, slips.weight(variant.reason)
            yield Explanation(value, "wrong", variant.reason, "", weight, new_slip=True)

    def _fuller_and_simpler(self, hand: HandValue) -> Iterator[Explanation]:
        """An effect put in, together with a simpler method or model."""
        for addition, _ in self._fuller(hand.name):
            if not (studies := self._in_full(addition)) or hand.name not in studies.quantities:
                continue
            methods = [m for m in _methods_and_slips(studies, hand.name) if not m.new_slip]
            methods += self._models(hand.name, self._models_of_fuller, 1.0, addition)
            for method in _unlike(methods, [studies.quantities[hand.name].value]):
                reason = f"{method.reason}, and {addition.reason}"
                yield replace(method, reason=reason, advice=addition.advice, weight=2 * _RARE)

    def _fuller(self, name: str) -> Iterator[tuple[Addition, Studies]]:
        """The case with each effect put in that moves this quantity."""
        result = self._studies.quantities[name].value
        for addition, studies in self._variants(name, self._additions):
            moved = not isclose(studies.quantities[name].value, result, rel_tol=USUAL)
            if moved and isinstance(addition, Addition):
                yield addition, studies

    def _models(
        self,
        name: str,
        offer: Callable[[str], Iterable[Variant]],
        weight: float,
        addition: Addition | None = None,
    ) -> Iterator[Explanation]:
        start = f"{addition.reason}: " if addition else ""
        for variant, studies in self._variants(name, offer, start):
            value, reason = studies.quantities[name].value, variant.reason.removeprefix(start)
            yield Explanation(value, "approximate", reason, weight=weight)

    def _variants(
        self, name: str, offer: Callable[[str], Iterable[Variant]], start: str = ""
    ) -> Iterator[tuple[Variant, Studies]]:
        """The variants that are offered for a quantity and give it, if their reasons start so.

        Each is solved for all the hand values for which it is offered.
        """
        for each in (n for n in self._names if (offer.__name__, n) not in self._offered):
            self._offered[offer.__name__, each] = list(offer(each))
        reasons = {n: {v.reason for v in self._offered[offer.__name__, n]} for n in self._names}
        seen: Counter[str] = Counter()
        for variant in self._offered[offer.__name__, name]:
            if not variant.reason.startswith(start):
                continue
            seen[variant.reason] += 1
            names = frozenset(n for n in self._names if variant.reason in reasons[n])
            if (key := (variant.reason, seen[variant.reason], names)) not in self._solved:
                self._solved[key] = self._solve(variant, Request(names, values_only=True))
            if (studies := self._solved[key]) and name in studies.quantities:
                yield variant, studies

    def _in_full(self, addition: Addition) -> Studies | None:
        """A fuller model with its cross-checks, among which are its own simpler methods."""
        if addition.reason not in self._solved_in_full:
            offers = {name: self._offered[self._additions.__name__, name] for name in self._names}
            names = [n for n in offers if any(a.reason == addition.reason for a in offers[n])]
            self._solved_in_full[addition.reason] = self._solve(addition, Request(names))
        return self._solved_in_full[addition.reason]

    def _solve(self, variant: Variant, request: Request) -> Studies | None:
        with suppress(CaseError):  # such as rigid bearings that now coincide
            case = variant.of(self._case)
            alike = case.segments == self._case.segments and case.notches == self._case.notches
            return run_studies(case, request, self._studies.notches if alike else None)
        return None

    def _additions(self, name: str) -> Iterable[Variant]:
        return additions(self._case, QuantityName.parse(name))

    def _slipped(self, name: str) -> Iterable[Variant]:
        return slips.slipped_cases(self._case, name)

    def _usual_models(self, name: str) -> Iterable[Variant]:
        if is_free_of_stiffness(self._case, name) and not self._case.analysis.gravity:
            return ()  # these models differ from the case in nothing but stiffness and weight
        return _simpler(self._case, name)[True]

    def _odd_models(self, name: str) -> Iterable[Variant]:
        return _simpler(self._case, name)[False]

    def _cone_models(self, name: str) -> Iterable[Variant]:
        return cone_rule(self._case, name)

    def _models_of_fuller(self, name: str) -> Iterator[Variant]:
        for addition in additions(self._case, QuantityName.parse(name)):
            with suppress(CaseError):
                for model in _simpler(addition.of(self._case), name, but=addition.key)[True]:
                    reason = f"{addition.reason}: {model.reason}"
                    yield Variant(reason, (*addition.changes, *model.changes))


def is_dynamic(name: str) -> bool:
    """Whether a quantity comes from the model of the vibrating shaft."""
    return QuantityName.parse(name).family in _DYNAMIC


def method_name(method: str) -> str:
    """A cross-check's method, as a hint names it."""
    names = {
        "rayleigh": "Rayleigh's method",
        "dunkerley": "Dunkerley's method",
        "beam-fe": "beam theory",
        CONE_RULE: f"the {CONE_RULE} at the steps",
        **TITLES,
    }
    return names.get(method, f"the handbook value by {method}")


def _simpler(case: Case, name: str, but: str = "") -> Mapping[bool, list[Variant]]:
    """The simpler models, by whether they are usual: those leave out or keep at most one effect."""
    parsed = QuantityName.parse(name)
    models: dict[bool, list[Variant]] = {True: [], False: []}
    if case.segments and not (parsed.solid or parsed.family in _NO_BEAM_MODEL):
        levels = list(simplifications(case, dynamic=is_dynamic(name), but=but))
        for count, variants in enumerate(levels, 1):
            models[count == 1 or count >= len(levels) - 1] += variants
    return models


def _methods_and_slips(studies: Studies, name: str, only: str = "") -> Iterator[Explanation]:
    """What the quantity's own study knows, and its cross-checks that are bounds or estimates."""
    yield from map(Explanation.of, studies.alternatives(name, only))
    for check in studies.quantities[name].checks:
        if check.relation != "equal" and check.holds:
            yield Explanation(check.value, "approximate", method_name(check.method), "", TAUGHT)


def _unlike(models: Iterable[Explanation], values: list[float]) -> Iterator[Explanation]:
    """The models whose values differ from these, and from those of the models before them."""
    for model in models:
        if not any(isclose(model.value, value, rel_tol=_ALIKE) for value in values):
            values.append(model.value)
            yield model
