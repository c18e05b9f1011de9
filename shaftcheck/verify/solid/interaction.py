"""What a check says of notches that are close enough to interact: a figure, or how to get one."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from shaftcheck._prose import format_list, format_number
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.notches import Keyseat, Notch
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.units.kinds import Kind
from shaftcheck.verify.request import Danger, Findings, Requirement
from shaftcheck.verify.solid.neighbours import close_pairs, never_solved, notches_3d

if TYPE_CHECKING:
    from shaftcheck.verify.studies import Studies

Pair = tuple[str, str]

_NOTABLE = 0.05
"""A rise beyond this share is a warning at a notch that could govern, whatever the limits."""


@dataclass(frozen=True)
class _Rise:
    """The share by which a notch's stress is above that of the notch alone."""

    notch: str
    share: float
    error: float
    told: str
    """The same in words, as the start of a sentence."""


def interactions(case: Case, studies: "Studies", requirements: Collection[Requirement]) -> Findings:
    """The warnings and assumptions on close notches whose Kt is asked for."""
    if not (rated := studies.notches.shapes.keys()):
        return Findings()
    submodels = studies.solid.submodels
    pairs = [pair for pair in close_pairs(case) if not rated.isdisjoint(pair)]
    in_3d = [pair for pair in pairs if submodels and _owner(case, pair) in submodels.fields]
    revolved = [pair for pair in pairs if _is_solved_revolved(case, studies, pair)]
    warnings = list(_unanswered(case, studies, [p for p in pairs if p not in in_3d + revolved]))
    told, rises = [], []
    for answer, answered in ((_answer_in_3d, in_3d), (_answer_revolved, revolved)):
        names = {name for pair in answered for name in pair}
        notches = sorted((n for n in case.notches if n.name in names), key=lambda n: n.at)
        if notches and (found := answer(case, notches, studies)):
            told.append(found[0])
            rises += found[1]
    rises = sorted((each for each in rises if each.share > each.error), key=lambda r: r.share)
    greatest = {each.notch: each for each in rises}
    for notch in sorted((n for n in case.notches if n.name in greatest), key=lambda n: n.at):
        warnings += _warning(greatest[notch.name], studies, requirements)
    assumptions = (*told, "Safety factors keep the Kt of each notch alone.") if told else ()
    return Findings(warnings=tuple(warnings), assumptions=assumptions)


def _is_solved_revolved(case: Case, studies: "Studies", pair: Pair) -> bool:
    """Whether both notches are axisymmetric, with a stress from the solid and one from Kt."""
    return (
        case.analysis.solid
        and {notch.name for notch in case.notches if notch.axisymmetric}.issuperset(pair)
        and all(
            f"{family}.{name}.von_mises" in studies.quantities
            for family in ("solid.stress", "peak_stress")
            for name in pair
        )
    )


def _answer_revolved(
    case: Case, notches: list[Notch], studies: "Studies"
) -> tuple[str, list[_Rise]]:
    """The stresses of close shoulders and grooves in the solid model, beside those from Kt.

    The solid has the spread of loads and transverse shear too, so a rise is given no cause.
    """
    figures, rises = [], []
    for name in (notch.name for notch in notches):
        solid, alone = (
            studies.quantities[f"{family}.{name}.von_mises"]
            for family in ("solid.stress", "peak_stress")
        )
        together, apart = (case.show(each.value, Kind.STRESS, 3) for each in (solid, alone))
        figures.append(f"{together} at {name} ({apart} by its Kt)")
        if alone.value:
            share, error = solid.value / alone.value - 1, (solid.error + alone.error) / alone.value
            told = f"At {name}, the solid model's stress is {100 * share:.0f} % above that from Kt"
            rises.append(_Rise(name, share, error, told))
    listed = format_list(figures, most=len(figures))
    return f"Close shoulders and grooves are solved together, which gives {listed}.", rises


def _answer_in_3d(
    case: Case, notches: list[Notch], studies: "Studies"
) -> tuple[str, list[_Rise]] | None:
    """What submodels do to these notches. A fillet's peak is set against that of the uncut shaft.

    That shows more than its Kt does: beside a seat, a torque adds to a fillet's normal stress.
    """
    from shaftcheck.verify.solid.kt_change import kt_change

    assert studies.solid.submodels
    figures, rises = dict[str, list[str]](), []
    for notch in notches:
        if not (change := kt_change(studies.solid.submodels, notch)):
            continue
        local = studies.quantities.get(f"solid.stress.{notch.name}.von_mises")
        uncut = [each.value for each in local.checks if each.method == "solid-fe"] if local else []
        peak = local.value / uncut[0] - 1 if local and any(uncut) else change.peak
        measure = "the peak stress" if notch.axisymmetric else "Kt times the nominal stress"
        figures.setdefault(measure, []).append(f"of {notch.name} by {_signed(peak)}")
        what = "the peak stress" if peak >= change.kt else f"Kt in {change.loading}"
        share = max(peak, change.kt)
        told = f"At {notch.name}, its surroundings raise {what} by {100 * share:.0f} %"
        rises.append(_Rise(notch.name, share, change.error, told))
    changes = ", and ".join(
        f"{measure} {format_list(each, most=len(each))}" for measure, each in figures.items()
    )
    return (f"Solving close notches together in 3D changes {changes}.", rises) if changes else None


def _owner(case: Case, pair: Pair) -> str | None:
    """The keyseat or hole whose submodel has both of a pair, if there can be one."""
    own = [notch for notch in notches_3d(case) if notch.name in pair]
    if len(own) != 1 or any(notch.name in pair for notch in never_solved(case)):
        return None
    return None if isinstance(own[0], Keyseat) and own[0].type != "profile" else own[0].name


def _unanswered(case: Case, studies: "Studies", pairs: list[Pair]) -> Iterator[str]:
    """A warning of the pairs that no submodel has solved, which says whether the solid can."""
    if not pairs:
        return
    refused = studies.solid.submodels.refused if studies.solid.submodels else {}
    revolved = {notch.name for notch in case.notches if notch.axisymmetric}
    solvable = [
        pair
        for pair in pairs
        if revolved.issuperset(pair) or _owner(case, pair) not in (None, *refused)
    ]
    remedy = "the true peak may be higher"
    if solvable:
        means = "solid.stress" if case.analysis.solid else "solid = true"
        remedy = f"{means} solves {'them' if solvable == pairs else _listed(solvable)} together"
    yield f"Close enough to interact: {_listed(pairs)}. Each Kt is for its notch alone; {remedy}."


def _warning(
    rise: _Rise, studies: "Studies", requirements: Collection[Requirement]
) -> Iterator[str]:
    """A warning if a notch's stress rises by enough to change a decision."""
    notch, factor, told = rise.notch, 1 + rise.share, rise.told
    found, governing = studies.quantities, studies.governing

    def own_factor(name: str) -> str | None:
        """The name of this notch's own factor, among those that a safety factor is the least of."""
        parsed = QuantityName.parse(name)
        own = str(replace(parsed, subject=notch))
        rated = parsed.family in ("safety", "din743") and parsed.subject in ("min", notch)
        return own if rated and own in found else None

    bounds = [(each.limit.name, each.limit.min) for each in requirements if each.limit.min]
    for name, least in (*bounds, *([(governing, 1.0)] if governing else ())):
        if (own := own_factor(name)) and least <= found[own].value < least * factor:
            lowered = format_number(found[own].value / factor, 3)
            outcome = f"{own} could fall to {lowered}, below {format_number(least, 3)}"
            yield Danger(
                f"{told}, so {outcome}. Move the notches apart, or give it a higher Kt.",
                f"{outcome}, as its notch interacts with another",
            )
            return
    own = own_factor(governing) if governing else None
    has_margin = own and governing and found[own].value >= found[governing].value * factor
    if rise.share > _NOTABLE and not has_margin:
        yield f"{told}. Its Kt, and any safety factor, are for the notch alone."


def _listed(pairs: list[Pair]) -> str:
    return format_list(f"{a} with {b}" for a, b in pairs)


def _signed(share: float) -> str:
    """A share as a whole percentage with its sign."""
    percent = round(100 * share)
    return f"{percent:+} %" if percent else "less than 1 %"
