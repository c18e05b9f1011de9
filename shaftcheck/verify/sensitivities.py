"""What the model leaves out: how far each effect that nobody turned on or off would move results.

The case is solved again with the effect put in, for its main results and for whatever it judges or
limits. A small change gets one line among the assumptions, a greater one a warning, and a great
one, or one that misses a limit, a place in the closing sentence.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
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


@dataclass(frozen=True)
class LeftOut:
    """The sensitivities of a case, and the lines that tell of them."""

    sensitivities: list[Sensitivity] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)


def left_out(
    case: Case, request: Request, studies: Studies, requirements: Sequence[Requirement]
) -> LeftOut:
    """Try each effect that the case leaves to its default."""
    told, found, slight = LeftOut(), studies.quantities, []
    tried = (effect for effect in EFFECTS if request.names is None or not effect.is_costly)
    for effect in (e for e in tried if not e.is_chosen(case) and e.is_left_out(case)):
        if why_not := effect.too_costly(case):
            told.assumptions.append(why_not)
            continue
        names = [
            name
            for name in dict.fromkeys(_results_asked(case, request, studies, requirements))
            if name in found and request.covers(name) and effect.moves(case, name)
        ]
        if not (changed := _solved_with(effect, case, names, studies)):
            continue
        told.sensitivities.extend(
            Sensitivity(effect.key, name, quantity.value, _change(found[name], quantity))
            for name, quantity in changed.items()
        )
        sizes = {name: _size(found, quantity) for name, quantity in changed.items()}
        failing = list(_newly_failing(found, changed, requirements, studies.governing))
        grave = failing or [name for name, size in sizes.items() if size > NAMED]
        if notable := grave or [name for name, size in sizes.items() if size > WARNED]:
            before, after = found[notable[0]], changed[notable[0]]
            told.warnings.append(_warning(case, effect, before, after, bool(failing), bool(grave)))
        else:
            most = format_percent(max(_LEAST_TOLD, *sizes.values()), 1)
            slight.append(f"{most} with {effect.key}")
    if slight:
        told.assumptions.append(
            f"The main results would move by up to {format_list(slight, most=len(slight))}."
        )
    return told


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
