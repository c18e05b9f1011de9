"""A whole check: solve, compare, judge."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from shaftcheck._prose import format_list, format_number
from shaftcheck._typing import Progress
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError, Fault
from shaftcheck.cases.quantities import proper_name
from shaftcheck.cases.rules.plausibility import plausibility_warnings
from shaftcheck.fem.bearings.seating import seated
from shaftcheck.verify import steps
from shaftcheck.verify.hand.verdicts import Verdict
from shaftcheck.verify.limits import LimitCheck, apply_limit
from shaftcheck.verify.notches.warnings import low_charts, sharp_step_warning
from shaftcheck.verify.request import Danger, Findings, Request, Requirement
from shaftcheck.verify.result import Remarks, Result
from shaftcheck.verify.sensitivities import LeftOut, Sensitivity, left_out
from shaftcheck.verify.solid.interaction import interactions
from shaftcheck.verify.speeds.massless import (
    MASSLESS_WARNING,
    implies_massless_shaft,
    with_massless_shaft,
)
from shaftcheck.verify.studies import Studies, is_past_refusal, run_studies, why_missing
from shaftcheck.verify.unused_inputs import unused_inputs


def check(
    case: Case,
    *,
    only: Collection[str] | None = None,
    progress: Progress | None = None,
) -> Result:
    """Solve a case by both routes, compare them, judge its hand values and apply its limits.

    `only` names the quantities to compute, as "deflection.max" or a whole family as "kt"; hand
    values and limits on others are then passed over. `progress` is told of each slow task, and
    the share of it that is done. Raises `CaseError` for a name in `only` that is no quantity's,
    and for a hand value or a limit that cannot be judged, because the case lacks what its quantity
    needs. What no hand value or limit names may be solved only when it is read.
    """
    if massless := implies_massless_shaft(case):
        case = with_massless_shaft(case)
    request = Request(None if only is None else _proper_names(case, only))
    request = replace(request, progress=progress) if progress else request
    case = seated(case)
    studies = run_studies(case, request)
    found = studies.quantities
    if faults := tuple(_unanswered(case, request, studies)):
        raise CaseError(*faults)

    requirements = [Requirement(limit, "[limits]") for limit in case.limits]
    requirements += studies.requirements
    requirements = [each for each in requirements if request.covers(each.limit.name)]
    limits = tuple(
        apply_limit(each, found[each.limit.name])
        for each in requirements
        if each.limit.name in found
    )
    review = _Review(case, request, studies, requirements, limits, massless)
    result = Result(
        case,
        _verdicts(case, request, studies),
        limits,
        studies,
        review.remarks,
        review.assumptions,
        review.sensitivities,
        request.names,
    )
    if not is_past_refusal(case, studies):
        _ = result.warnings
    return result


@dataclass(frozen=True, eq=False)
class _Review:
    """What a check says of its studies as a whole, each part of it found when it is read."""

    case: Case
    request: Request
    studies: Studies
    requirements: Sequence[Requirement]
    limits: Sequence[LimitCheck]
    massless: bool

    @cached_property
    def _effects(self) -> LeftOut:
        return left_out(self.case, self.request, self.studies, self.requirements)

    @cached_property
    def _close_notches(self) -> Findings:
        return interactions(self.case, self.studies, self.requirements)

    @cached_property
    def _unused(self) -> tuple[list[str], list[str]]:
        """The warnings and the assumptions on keys with no effect."""
        return unused_inputs(self.case, self.studies) if self.request.names is None else ([], [])

    def remarks(self) -> Remarks:
        """The warnings, with the gravest first, and the clauses that end the closing sentence."""
        case, studies = self.case, self.studies
        warnings = [
            *plausibility_warnings(case),
            *([MASSLESS_WARNING] if self.massless else ()),
            *self._effects.warnings(),
            *_study_warnings(case, self.request, studies),
            *self._close_notches.warnings,
            *_unchecked(self.requirements, studies),
            *self._unused[0],
        ]
        dangers = [line for line in warnings if isinstance(line, Danger)]
        clauses = [*_factors_below_one(studies, self.limits), *(each.clause for each in dangers)]
        return Remarks(
            tuple(dict.fromkeys(str(line).strip() for line in (*dangers, *warnings))),
            tuple(dict.fromkeys(clauses)),
        )

    def assumptions(self) -> Iterator[str]:
        """The assumptions of the model, of each study, and on close notches and unused keys."""
        case = self.case
        yield from (*_model(case), *steps.assumptions(case), *self._effects.assumptions())
        yield from (line for study in self.studies.all for line in study.assumptions)
        yield from (*self._close_notches.assumptions, *self._unused[1])

    def sensitivities(self) -> Iterator[Sensitivity]:
        return self._effects.sensitivities()


def _proper_names(case: Case, only: Collection[str]) -> tuple[str, ...]:
    """The names of `only` in their proper letter case. Refuses any that is mistyped."""
    names: list[str] = []
    faults: list[Fault] = []
    for name in [only] if isinstance(only, str) else only:
        try:
            names.append(proper_name(str(name), case.subjects, whole=False))
        except CaseError as error:
            faults += error.under(f'only "{name}"').faults
    if faults:
        raise CaseError(*faults)
    return tuple(names)


def _unanswered(case: Case, request: Request, studies: Studies) -> Iterator[Fault]:
    """A fault for each hand value or limit whose quantity the case does not give."""
    for table, claims in (("hand", case.hand), ("limits", case.limits)):
        for name in (claim.name for claim in claims if request.covers(claim.name)):
            if name not in studies.quantities:
                mend = why_missing(case, studies.quantities, studies.omitted, name)
                yield Fault(f'{table} "{name}"', "this case does not give that quantity", mend)


def _verdicts(case: Case, request: Request, studies: Studies) -> dict[str, Verdict]:
    """The verdict on each hand value that the request covers."""
    if not (hands := [hand for hand in case.hand if request.covers(hand.name)]):
        return {}
    from shaftcheck.verify.hand.marking import Marker

    return Marker(case, studies, hands).verdicts()


def _study_warnings(case: Case, request: Request, studies: Studies) -> Iterator[str]:
    """Each study's warnings, and those on notches that depend on how the shaft is loaded."""
    for study in studies.all:
        yield from study.warnings
    if request.wants("kt") and not studies.strength.warns_of_sharp_steps:
        yield from sharp_step_warning(case)
    if request.names is None and not (studies.statics.fe or studies.strength.ranked):
        yield from low_charts(studies.notches.quantities)


def _unchecked(requirements: Collection[Requirement], studies: Studies) -> Iterator[str]:
    """A warning on the implied limits whose quantities are left out, one for each cause."""
    unchecked: dict[tuple[str, str], list[str]] = {}
    for each in requirements:
        if (name := each.limit.name) not in studies.quantities:
            unchecked.setdefault((each.origin, studies.why_not(name)), []).append(name)
    for (origin, why), names in unchecked.items():
        yield f"The limit of {origin} on {format_list(names)} is not checked. {why}"


def _factors_below_one(studies: Studies, limits: Collection[LimitCheck]) -> Iterator[str]:
    """A clause for a safety or buckling factor below 1, unless a missed limit tells of it.

    DIN 743's is named even so, since a shaft that holds can miss the standard's limit too.
    """
    missed = {limit.name for limit in limits if not limit.met}
    if studies.din743:
        missed.discard(studies.din743.governing or "")
    for name in (studies.governing or "", studies.strength.governing or "", "buckling_factor"):
        factor = studies.quantities.get(name)
        if factor and factor.value < 1 and name not in missed:
            yield f"{name} is only {format_number(factor.value, 3)}"


def _model(case: Case) -> Iterator[str]:
    """The assumption that names the beam theory and the effects that are on."""
    if not case.segments:
        return
    analysis = case.analysis
    beam = "Timoshenko beam" if analysis.shear_deformation else "Euler-Bernoulli beam (no shear)"
    mass = "" if analysis.shaft_mass else ", massless shaft"
    gravity = "gravity along -y" if analysis.gravity else "no gravity"
    preload = ", no preload" if case.thrust_positions and not analysis.preload else ""
    yield f"{beam}{mass}, {gravity}{preload}, linear elastic, small displacements."
