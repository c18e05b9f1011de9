"""What a check says of notches that are close enough to interact: a figure, or how to get one."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from shaftcheck._prose import format_list, format_number
from shaftcheck.cases.case import Case
from shaftcheck.cases.model.notches import Keyseat, Notch
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.verify.request import Danger, Findings, Requirement
from shaftcheck.verify.solid.neighbours import close_pairs, never_solved, notches_3d

if TYPE_CHECKING:
    from shaftcheck.verify.solid.submodels import Interaction
    from shaftcheck.verify.studies import Studies

Pair = tuple[str, str]

_NOTABLE = 0.05
"""A rise beyond this share is a warning at a notch that could govern, whatever the limits."""


def interactions(case: Case, studies: "Studies", requirements: Collection[Requirement]) -> Findings:
    """The warnings and assumptions on close notches whose Kt is asked for."""
    if not (rated := studies.notches.shapes.keys()):
        return Findings()
    submodels = studies.solid.submodels
    pairs = [pair for pair in close_pairs(case) if not rated.isdisjoint(pair)]
    answered = [pair for pair in pairs if submodels and _owner(case, pair) in submodels.fields]
    warnings = list(_unanswered(case, studies, [pair for pair in pairs if pair not in answered]))
    names, figures = {name for pair in answered for name in pair}, []
    for notch in sorted((n for n in case.notches if n.name in names), key=lambda n: n.at):
        if change := _change(notch, studies):
            what = "the peak stress" if notch.axisymmetric else "Kt times the nominal stress"
            figures.append(f"{what} of {notch.name} by {_signed(change.peak)}")
            warnings += _rise(notch.name, change, studies, requirements)
    if not figures:
        return Findings(warnings=tuple(warnings))
    told = (
        f"Solving {_listed(answered)} together changes {format_list(figures, most=len(figures))}."
        " Safety factors keep the Kt of each notch alone."
    )
    return Findings(warnings=tuple(warnings), assumptions=(told,))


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


def _change(notch: Notch, studies: "Studies") -> "Interaction | None":
    """What its neighbours do to a notch. A fillet's peak is set against that of the uncut shaft.

    That shows more than its Kt does: beside a seat, a torque adds to a fillet's normal stress.
    """
    submodels = studies.solid.submodels
    if not (submodels and (change := submodels.interaction(notch))):
        return None
    local = studies.quantities.get(f"solid.stress.{notch.name}.von_mises")
    uncut = [check.value for check in local.checks if check.method == "solid-fe"] if local else []
    return replace(change, peak=local.value / uncut[0] - 1) if local and any(uncut) else change


def _rise(
    notch: str, change: "Interaction", studies: "Studies", requirements: Collection[Requirement]
) -> Iterator[str]:
    """A warning if a notch's stress rises by enough to change a decision."""
    if (rise := max(change.kt, change.peak)) <= change.error:
        return
    found, governing = studies.quantities, studies.governing

    def own_factor(name: str) -> str | None:
        """The name of this notch's own factor, among those that a safety factor is the least of."""
        parsed = QuantityName.parse(name)
        own = str(replace(parsed, subject=notch))
        rated = parsed.family in ("safety", "din743") and parsed.subject in ("min", notch)
        return own if rated and own in found else None

    what = "the peak stress" if change.peak >= change.kt else f"Kt in {change.loading}"
    told = f"At {notch}, the notches nearby raise {what} by {100 * rise:.0f} %"
    bounds = [(each.limit.name, each.limit.min) for each in requirements if each.limit.min]
    for name, least in (*bounds, *([(governing, 1.0)] if governing else ())):
        if (own := own_factor(name)) and least <= found[own].value < least * (1 + rise):
            lowered = format_number(found[own].value / (1 + rise), 3)
            outcome = f"{own} could fall to {lowered}, below {format_number(least, 3)}"
            yield Danger(
                f"{told}, so {outcome}. Move the notches apart, or give it a higher Kt.",
                f"{outcome}, as its notch interacts with another",
            )
            return
    own = own_factor(governing) if governing else None
    has_margin = own and governing and found[own].value >= found[governing].value * (1 + rise)
    if rise > _NOTABLE and not has_margin:
        yield f"{told}. Its Kt, and any safety factor, are for the notch alone."


def _listed(pairs: list[Pair]) -> str:
    return format_list(f"{a} with {b}" for a, b in pairs)


def _signed(share: float) -> str:
    """A share as a whole percentage with its sign."""
    percent = round(100 * share)
    return f"{percent:+} %" if percent else "less than 1 %"
