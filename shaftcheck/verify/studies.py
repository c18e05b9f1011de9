"""The studies of a case, run in the order in which they feed one another."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, partial
from math import isclose
from typing import TYPE_CHECKING, Any

from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import CaseError
from shaftcheck.cases.quantities import (
    BEARING_FAMILIES,
    DIN743_PROOFS,
    JOURNAL_FAMILIES,
    SOLID_FAMILIES,
    QuantityName,
    proper_name,
)
from shaftcheck.cases.suggestions import intended
from shaftcheck.fem.bearings.seating import seated
from shaftcheck.verify.added_loads import AddedLoads
from shaftcheck.verify.deferred import Postponed, StudyQuantities, changed, findings_of
from shaftcheck.verify.hand.textbook_cases import TextbookCase, textbook_cases
from shaftcheck.verify.intermediates import Intermediates, study_intermediates
from shaftcheck.verify.intermediates.study import FAMILIES as INTERMEDIATE_FAMILIES
from shaftcheck.verify.notches import Notches, study_notches
from shaftcheck.verify.request import Alternative, Findings, Request, Requirement
from shaftcheck.verify.solid import Solid, study_solid
from shaftcheck.verify.solid.neighbours import with_cross_checks
from shaftcheck.verify.speeds import Speeds, study_speeds
from shaftcheck.verify.speeds.study import FAMILIES as SPEED_FAMILIES
from shaftcheck.verify.statics import Statics, study_statics
from shaftcheck.verify.steps import with_cone_estimates
from shaftcheck.verify.strength import Strength, factors_needed, study_strength
from shaftcheck.verify.strength.study import loads_needed
from shaftcheck.verify.unsized import for_any_size, refuse_if_indeterminate

if TYPE_CHECKING:
    from shaftcheck.verify.bearings import BearingRatings
    from shaftcheck.verify.din743 import Din743Findings
    from shaftcheck.verify.fits import Fits
    from shaftcheck.verify.journals import Journals
    from shaftcheck.verify.train import Train


@dataclass(frozen=True)
class Studies:
    """What each study found. A new study is one more field, and a call in this module.

    A study is None, and is never imported, if the case has nothing for it and names none of its
    quantities.
    """

    statics: Statics
    _speeds: Speeds | Postponed[Speeds]
    notches: Notches
    strength: Strength
    solid: Solid
    bearings: "BearingRatings | None" = None
    fits: "Fits | None" = None
    journals: "Journals | None" = None
    train: "Train | None" = None
    _intermediates: Intermediates | Postponed[Intermediates] = field(default_factory=Intermediates)
    din743: "Din743Findings | None" = None

    @property
    def speeds(self) -> Speeds:
        return findings_of(self._speeds)

    @property
    def intermediates(self) -> Intermediates:
        return findings_of(self._intermediates)

    @property
    def all(self) -> tuple[Findings, ...]:
        """Every study's findings. Those that were postponed are solved now."""
        return tuple(map(findings_of, self._listed))

    @cached_property
    def _listed(self) -> tuple[Findings | Postponed[Findings], ...]:
        return tuple(filter(None, (getattr(self, each.name) for each in fields(self))))

    @property
    def _solved_at_once(self) -> Iterator[Findings]:
        return (study for study in self._listed if isinstance(study, Findings))

    @property
    def requirements(self) -> list[Requirement]:
        """The limits that the case sets outside `[limits]`."""
        return [each for study in self._solved_at_once for each in study.requirements]

    @property
    def added_loads(self) -> list[AddedLoads]:
        """The loads from vibration, which the shaft and its joints bear beside the static ones."""
        return [loads for study in self._solved_at_once for loads in study.added_loads]

    @property
    def governing(self) -> str | None:
        """The name of the least safety factor that counts, by the textbook or by DIN 743."""
        names = [each.governing for each in (self.strength, self.din743) if each and each.governing]
        return min(names, key=lambda name: self.quantities[name].value, default=None)

    @cached_property
    def quantities(self) -> StudyQuantities:
        return StudyQuantities(self._listed)

    @cached_property
    def omitted(self) -> dict[str, str]:
        return {start: why for study in self.all for start, why in study.omitted.items()}

    def alternatives(self, name: str, only: str = "") -> Iterator[Alternative]:
        """The simpler methods and slips that the study which owns a quantity knows for it.

        With `only`, the textbook cases are passed over unless one of them has that reason.
        """
        owner = next(study for study in self.all if name in study.quantities)
        yield from owner.alternatives(name)
        loads = any(owner is each for each in (self.statics, self.strength, self.bearings))
        case = self.statics.given if loads else self.speeds.case if owner is self.speeds else None
        cases = list(textbook_cases(case, loads=loads)) if case else []
        if case and (not only or any(each.reason == only for each in cases)):
            names = {name, *(hand.name for hand in case.hand if hand.name in owner.quantities)}
            yield from self._in_textbook_cases(cases, name, names)

    def _in_textbook_cases(
        self, cases: Sequence[TextbookCase], name: str, names: Collection[str]
    ) -> Iterator[Alternative]:
        """A quantity's value with the loads or the constants that a hand calculation may take.

        Each such case is solved once for all the `names`, which are those of one study.
        """
        if name not in self._textbook_solutions:
            request, solved = Request(names, values_only=True), []
            for each in cases:
                with suppress(CaseError):
                    solved.append((each, run_studies(each.build(), request, self.notches)))
            self._textbook_solutions.update(dict.fromkeys(names, solved))
        result = self.quantities[name].value
        for each, studies in self._textbook_solutions[name]:
            found = studies.quantities.get(name)
            if found and not isclose(abs(found.value), abs(result), rel_tol=1e-3):
                yield Alternative(found.value, each.verdict, each.reason)

    @cached_property
    def _textbook_solutions(self) -> dict[str, list[tuple[TextbookCase, "Studies"]]]:
        return {}

    def why_not(self, name: str) -> str:
        """What a study said about leaving a quantity out, if any did."""
        return _reason(self.omitted, name)


def _reason(omitted: Mapping[str, str], name: str) -> str:
    starts = [start for start in omitted if f"{name}.".startswith(f"{start}.")]
    return omitted[max(starts, key=len)] if starts else ""


def why_missing(case: Case, found: Collection[str], omitted: Mapping[str, str], name: str) -> str:
    """Why no quantity of this name was found, and what to add or to write instead."""
    if reason := _reason(omitted, name):
        return reason
    try:
        proper = proper_name(name, case.subjects)
    except CaseError as error:
        meant = intended(name, found)
        return f'Did you mean "{meant}"?' if meant else error.faults[0].mend
    if proper != name and proper in found:
        return f'Did you mean "{proper}"?'
    if (QuantityName.parse(proper).mode or 0) > case.analysis.modes:
        return "Raise modes in [analysis]."
    return "This case does not give it: name another quantity."


def run_studies(case: Case, request: Request, notches: Notches | None = None) -> Studies:
    """Solve what is requested, and what that needs. `notches` holds any Kt that is known."""
    case = seated(case)
    if not case.has_diameters:
        refuse_if_indeterminate(case)
    studies = _solved(case, request, notches)
    if not case.has_diameters:
        studies = _for_any_size(case, studies)
    if request.names is not None or not is_past_refusal(case, studies):
        _ = studies.quantities.table  # solves every study now
    return studies


def is_past_refusal(case: Case, studies: Studies) -> bool:
    """Whether whatever is not yet solved is sure to raise no `CaseError`, and so may wait.

    The rotor's models refuse only what the elastic statics refuse too, unless they take in a
    preload or a bearing that follows its load.
    """
    follows = any(support.follows_load for support in case.supports)
    return studies.statics.elastic and not (case.is_preloaded or follows)


def _for_any_size(case: Case, studies: Studies) -> Studies:
    """The studies without the findings that rest on a stand-in diameter."""
    others = (each.name for each in fields(studies) if each.name not in ("strength", "din743"))
    sift = partial(for_any_size, case)
    sifted: dict[str, Any] = {
        name: changed(study, sift) for name in others if (study := getattr(studies, name))
    }
    return replace(studies, **sifted)


def _solved(case: Case, request: Request, notches: Notches | None) -> Studies:
    """Run the studies in three stages, and stop after the first if that answers the request."""
    request = with_cross_checks(case, request)
    feeding = _with_what_feeds(case, request)
    studies = _before_statics(case, request, feeding, notches)
    if request.names is not None and all(name in studies.quantities for name in request.names):
        return studies
    statics = study_statics(case, feeding)
    strength = study_strength(case, request, statics, studies.notches, studies.added_loads)
    dynamics = studies.speeds if case.analysis.solid else Findings()
    solid = study_solid(case, request, statics, dynamics, strength)
    studies = replace(studies, statics=statics, strength=strength, solid=solid)
    studies = _with_ratings(case, request, studies)
    if request.names is not None:
        return studies
    speeds = changed(studies._speeds, partial(with_cone_estimates, case))
    return replace(studies, statics=with_cone_estimates(case, statics), _speeds=speeds)


def _before_statics(
    case: Case, request: Request, feeding: Request, notches: Notches | None
) -> Studies:
    """The studies that need no static solution. Those that feed no other wait to be read."""
    vibration = Postponed(SPEED_FAMILIES, partial(study_speeds, case, feeding))
    speeds = vibration.findings if case.analysis.unbalance_stress else vibration
    notches = notches or study_notches(case, feeding)
    families = (*INTERMEDIATE_FAMILIES, *(["torque"] if case.sections else []))
    later = Postponed(families, partial(study_intermediates, case, request))
    studies = Studies(Statics(), speeds, notches, Strength(), Solid(), _intermediates=later)
    if case.has_train:
        from shaftcheck.verify.train import study_train

        studies = replace(studies, train=study_train(case, feeding))
    return studies


def _with_ratings(case: Case, request: Request, studies: Studies) -> Studies:
    """The studies with those of bearings, fits and DIN 743, each imported only if it is used."""
    statics = studies.statics
    dynamics = studies.speeds.quantities if case.unbalanced_wheels else {}
    if any(s.follows_load for s in case.supports) or request.names_family(case, *JOURNAL_FAMILIES):
        from shaftcheck.verify.journals import study_journals

        studies = replace(studies, journals=study_journals(case, request, statics, dynamics))
    if any(s.bearing for s in case.supports) or request.names_family(case, *BEARING_FAMILIES):
        from shaftcheck.verify.bearings import study_bearings

        studies = replace(studies, bearings=study_bearings(case, request, statics, dynamics))
    if case.press_fits:
        from shaftcheck.verify.fits import study_fits

        studies = replace(studies, fits=study_fits(case, request, statics, studies.added_loads))
    named = request.named(case)
    if case.din743 or any(n.family == "din743" or n.part in DIN743_PROOFS for n in named):
        from shaftcheck.verify.din743 import study_din743

        proofs = study_din743(case, request, statics, studies.notches, studies.strength)
        studies = replace(studies, din743=proofs)
    return studies


def _with_what_feeds(case: Case, request: Request) -> Request:
    """The request, with the quantities that other studies need in order to answer it."""
    if request.names is None:
        return request
    beam_values = [name.removeprefix("solid.") for name in request.names]
    if request.covers("solid"):
        beam_values += SOLID_FAMILIES
    needed = {*beam_values, *factors_needed(case, request), *loads_needed(case, request)}
    if request.wants(*JOURNAL_FAMILIES):
        needed.add("reaction")
    return replace(request, names=needed)
