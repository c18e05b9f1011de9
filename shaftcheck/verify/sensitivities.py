"""What the model leaves out: how far each effect that nobody turned on or off would move results.

The case is solved again with the effect put in, for its main results and for whatever it judges or
limits. A small change gets one line among the assumptions, a greater one a warning, and a great
one, or one that misses a limit, a place in the closing sentence. An effect that is sure to stay far
below a warning is solved only when its sensitivities or the assumptions are read.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf, isinf

from shaftcheck._prose import format_list, format_percent
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.quantities import DIN743_PROOFS, QuantityName
from shaftcheck.verify.effects import EFFECTS, Effect
from shaftcheck.verify.limits import apply_limit
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.request import Danger, Request, Requirement
from shaftcheck.verify.studies import Studies, run_studies

WARNED, NAMED = 0.05, 0.25
"""A change beyond the first is a warning, and beyond the second is in the closing sentence."""

_HEADLINES = (
    *("moment.max", "deflection.max", "slope.max", "stress.max.von_mises"),
    *("natural_frequency.1", "critical_speed.1", "response.max", "instability_speed"),
)
_LEAST_TOLD = 1e-4
"""A smaller change is told as one of up to this."""
_FAR_BELOW = WARNED / 5
"""An effect with a smaller bound need not be solved to know that it earns no warning."""
_NEGLIGIBLE = 0.1
"""A result below this share of the greatest of its family has its change judged against that."""


@dataclass(frozen=True)
class Sensitivity:
    """One result, as it would be with one effect put in. Values are in SI."""

    key: str
    """The key of `[analysis]` that turns the effect on."""
    quantity: str
    value: float
    change: float | None
    """The growth in magnitude, as a share of the result; None if that is zero or unbounded."""


@dataclass(frozen=True, eq=False)
class _EffectTrial:
    """One effect, tried on the results that it can move. It is solved on first use."""

    effect: Effect
    case: Case
    names: Sequence[str]
    studies: Studies
    requirements: Sequence[Requirement]

    @cached_property
    def changed(self) -> dict[str, Quantity]:
        return _solved_with(self.effect, self.case, self.names, self.studies)

    @cached_property
    def sizes(self) -> dict[str, float]:
        """How much each change matters."""
        return {name: _size(self.studies.quantities, q) for name, q in self.changed.items()}

    @cached_property
    def warning(self) -> str | None:
        """The warning, if any result moves far enough."""
        if not self.names or self._is_surely_slight():
            return None
        found, changed, sizes = self.studies.quantities, self.changed, self.sizes
        failing = list(_newly_failing(found, changed, self.requirements, self.studies.governing))
        grave = failing or [name for name, size in sizes.items() if size > NAMED]
        if not (notable := grave or [name for name, size in sizes.items() if size > WARNED]):
            return None
        before, after = found[notable[0]], changed[notable[0]]
        return _warning(self.case, self.effect, before, after, bool(failing), bool(grave))

    def _is_surely_slight(self) -> bool:
        """Whether the effect's bound rules a warning out. Any change at all may miss a limit."""
        limited = {self.studies.governing, *(each.limit.name for each in self.requirements)}
        if not limited.isdisjoint(self.names):
            return False
        return self.effect.bound(self.case, self.studies.quantities, self.names) < _FAR_BELOW


@dataclass(frozen=True)
class LeftOut:
    """The sensitivities of a case, and the lines that tell of them."""

    trials: Sequence[_EffectTrial]
    untried: Sequence[str]
    """A sentence on each effect that is too costly to try."""

    def warnings(self) -> list[str]:
        return [trial.warning for trial in self.trials if trial.warning]

    def assumptions(self) -> Iterator[str]:
        yield from self.untried
        if slight := [
            f"{format_percent(max(_LEAST_TOLD, *trial.sizes.values()), 1)} with {trial.effect.key}"
            for trial in self.trials
            if trial.changed and not trial.warning
        ]:
            yield f"The main results would move by up to {format_list(slight, most=len(slight))}."

    def sensitivities(self) -> Iterator[Sensitivity]:
        for trial in self.trials:
            for name, after in trial.changed.items():
                change = _change(trial.studies.quantities[name], after)
                yield Sensitivity(trial.effect.key, name, after.value, change)


def left_out(
    case: Case, request: Request, studies: Studies, requirements: Sequence[Requirement]
) -> LeftOut:
    """Try each effect that the case leaves to its default."""
    tried = (effect for effect in EFFECTS if request.names is None or not effect.is_costly)
    if not (effects := [e for e in tried if not e.is_chosen(case) and e.is_left_out(case)]):
        return LeftOut((), ())
    asked = dict.fromkeys(_results_asked(case, request, studies, requirements))
    results = [name for name in asked if name in studies.quantities and request.covers(name)]
    trials, untried = [], []
    for effect in effects:
        if why_not := effect.too_costly(case):
            untried.append(why_not)
        else:
            names = [name for name in results if effect.moves(case, name)]
            trials.append(_EffectTrial(effect, case, names, studies, requirements))
    return LeftOut(trials, untried)


def _results_asked(
    case: Case, request: Request, studies: Studies, requirements: Sequence[Requirement]
) -> Iterator[str]:
    """Whatever is judged or named, then the main results that are not zero, then limited ones.

    A warning quotes the first of these that moves far enough.
    """
    found, criteria = studies.quantities, studies.strength.criteria
    reactions = [name for s in case.supports if (name := f"reaction.{s.name}") in found]
    headlines = [
        *filter(None, [studies.governing]),
        *_HEADLINES,
        *_in_torsion(case, found),
        *sorted(reactions, key=lambda name: -found[name].value)[:1],
        *(f"min_film.{support.name}" for support in case.supports),
        *(f"bearing_life.{support.name}" for support in case.supports),
        *(f"safety.min.{criterion}" for criterion in criteria),
        *(f"min_diameter.max.{criterion}" for criterion in (*criteria, "asme_code")),
        *(f"min_diameter.max.{proof}" for proof in DIN743_PROOFS),
    ]
    yield from (hand.name for hand in case.hand)
    yield from request.names or ()
    yield from (name for name in headlines if name in found and 0 < abs(found[name].value) < inf)
    yield from (requirement.limit.name for requirement in requirements)


def _in_torsion(case: Case, found: Mapping[str, Quantity]) -> Iterator[str]:
    """The results in torsion, which are main ones only in a drive train or if nothing bends."""
    if not ("deflection.max" in found and found["deflection.max"].value):
        yield "twist.max"
    if case.has_train or "natural_frequency.1" not in found:
        yield "torsional_frequency.1"


def _solved_with(
    effect: Effect, case: Case, names: Sequence[str], studies: Studies
) -> dict[str, Quantity]:
    """These quantities with the effect put in. A case that cannot take it gives none."""
    found = {name: studies.quantities[name] for name in names if effect.spares(case, name)}
    if moved := [name for name in names if name not in found]:
        try:
            request = Request(moved, values_only=True)
            solved = run_studies(effect.put_in(case), request, studies.notches).quantities
        except CaseError:  # such as a free shaft, which would fall
            return {}
        found |= {name: solved[name] for name in moved if name in solved}
    return {name: found[name] for name in names if name in found}


def _change(before: Quantity, after: Quantity) -> float | None:
    if before.value == after.value:
        return 0.0
    if not before.value or isinf(before.value):
        return None
    return abs(after.value / before.value) - 1


def _size(found: Mapping[str, Quantity], after: Quantity) -> float:
    """How much a change matters, as a share.

    The slope at a bearing that hardly tilts may double without harm, so a result that is small
    beside the greatest of its family has its change set against a tenth of that greatest one.
    """
    before, family = found[after.name].value, QuantityName.parse(after.name).family
    if before == after.value:
        return 0.0
    greatest = found.get(f"{family}.max")
    scale = max(abs(before), _NEGLIGIBLE * abs(greatest.value) if greatest else 0.0)
    return abs(abs(after.value) - abs(before)) / scale if 0 < scale < inf else inf


def _newly_failing(
    found: Mapping[str, Quantity],
    changed: Mapping[str, Quantity],
    requirements: Sequence[Requirement],
    governing: str | None,
) -> Iterator[str]:
    """The quantities that would miss a limit which they now meet, or a safety factor of 1."""
    for each in requirements:
        name = each.limit.name
        met = name in changed and apply_limit(each, found[name]).met
        if met and not apply_limit(each, changed[name]).met:
            yield name
    for name in changed.keys() & {governing}:
        if changed[name].value < 1 <= found[name].value:
            yield name


def _warning(
    case: Case, effect: Effect, before: Quantity, after: Quantity, failing: bool, grave: bool
) -> str:
    now, then = (
        "unbounded" if isinf(q.value) else case.show(q.value, q.kind) for q in (before, after)
    )
    change = _change(before, after)
    by = "" if change is None or isinf(change) else f" ({100 * change:+,.0f} %)"
    outcome = ", which is not acceptable" if failing else ""
    warning = (
        f"The model leaves out {effect.noun}. With it, {after.name} would be {then} and not"
        f" {now}{by}{outcome}. Set {effect.key} = true in [analysis], or false to leave it out."
    )
    clause = f"{effect.key} is left out, and would make {after.name} {then}{by}"
    return Danger(warning, clause + outcome) if grave else warning
