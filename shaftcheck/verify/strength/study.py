"""The strength study of a case: the shaft, its parallel keys, and the lone sections."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from shaftcheck.analytic._strength.catalogue import MEASURES, measure_of
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.analytic._strength.stress_raisers import StressRaiser
from shaftcheck.cases.case import Case
from shaftcheck.cases.errors import input_error, suggestion
from shaftcheck.cases.model.hand_and_limits import Limit
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.cases.rules.required import NO_SHAFT
from shaftcheck.verify.added_loads import AddedLoads
from shaftcheck.verify.deferred import Deferred, QuantityTable
from shaftcheck.verify.quantity import Quantity
from shaftcheck.verify.request import Alternative, Findings, Request, Requirement
from shaftcheck.verify.statics import Statics
from shaftcheck.verify.strength import keys, scope, stiffness
from shaftcheck.verify.strength.alternatives import (
    marin_alternatives,
    notch_alternatives,
    section_alternatives,
    stock_alternatives,
)
from shaftcheck.verify.strength.assumptions import rating_assumptions
from shaftcheck.verify.strength.lone_sections import rate_lone_sections
from shaftcheck.verify.strength.marin import marin_factors
from shaftcheck.verify.strength.missing_inputs import missing_inputs
from shaftcheck.verify.strength.notch_factors import notch_factors
from shaftcheck.verify.strength.profile import ValuesAlong, profiles
from shaftcheck.verify.strength.quantities import governing_section, section_quantities
from shaftcheck.verify.strength.ranking import RankedSection, critical_first, ranked_sections
from shaftcheck.verify.strength.sampling import Route, ShaftSampler
from shaftcheck.verify.strength.section_results import (
    SectionResults,
    rate_shaft,
)
from shaftcheck.verify.strength.standard_sizes import deciding_diameter, standard_sizes
from shaftcheck.verify.strength.stress_raisers import NOTCH_FAMILIES, shaft_raisers
from shaftcheck.verify.strength.warnings import rating_warnings, warns_of_sharp_steps

if TYPE_CHECKING:
    from shaftcheck.verify.notches import Notches

DESIGN_FACTOR = "[design] factor"
"""The origin of the limits that the design factor sets."""

_MEASURED = tuple(dict.fromkeys(family for family, _ in MEASURES))
_FAMILIES = (
    *_MEASURED,
    *NOTCH_FAMILIES,
    "marin",
    "din743",  # its study reads the same sampler
    "standard_diameter",
    "stiffness_scale",
    *keys.KEY_FAMILIES,
)


@dataclass(frozen=True, kw_only=True)
class Strength(Findings):
    """The strength findings, with the means to rank the sections and to draw their rating."""

    case: Case | None = None
    criteria: tuple[str, ...] = ()
    """The criteria that count: a static one, and one of fatigue if any stress alternates."""
    governing: str | None = None
    """The name of the least safety factor by those criteria."""
    warns_of_sharp_steps: bool = False
    """Whether the rating has its own warning on the shaft's sharp steps."""
    sampler: ShaftSampler | None = field(default=None, repr=False)
    results: tuple[SectionResults, ...] = field(default=(), repr=False)
    """The shaft's cross-sections, and then the lone sections."""

    @cached_property
    def ranked(self) -> tuple[RankedSection, ...]:
        """The sections from the most critical on. Loaded notches of unknown Kt come first."""
        loaded = (r for r in self.results if r.sections.peak.any() or r.sections.shear.any())
        found = (each for r in loaded if self.case for each in ranked_sections(self.case, r))
        return tuple(sorted(found, key=critical_first))

    @property
    def governing_is_upper_bound(self) -> bool:
        """Whether a loaded notch of unknown Kt may have a lower factor than the governing one."""
        return any(section.unrated for section in self.ranked)

    @property
    def governing_raiser(self) -> StressRaiser | None:
        """The notch, sharp step or lone section of the governing factor; None on plain shaft."""
        if not (self.governing and (measure := measure_of(self.governing))):
            return None
        results, subject = (
            self._results_of(self.governing),
            QuantityName.parse(self.governing).subject,
        )
        return results.raiser(governing_section(results, measure, subject))

    def deciding_diameter(self, name: str) -> Quantity | None:
        """The least diameter that a standard diameter of this name is rounded up from."""
        criteria = scope.sizing_criteria(self.case, self._results_of(name)) if self.case else ()
        return deciding_diameter(self.quantities, QuantityName.parse(name).subject, criteria)

    def along(self, name: str, route: Route = "fe", count: int = 400) -> list[ValuesAlong]:
        """A quantity along the shaft, named without its place: "safety.goodman", "life".

        The first profile is the plain shaft's; one follows for each notch and sharp step. There
        is none if the shaft is not loaded.
        """
        known = {measure.name(""): measure for measure in MEASURES.values()}
        if name not in known:
            raise input_error(name, "this does not vary along the shaft", suggestion(name, known))
        if not (self.sampler and self.sampler.statics.fe):
            return []
        return profiles(self.sampler, [known[name]], route, count)[0]

    def alternatives(self, name: str) -> Iterator[Alternative]:
        parsed = QuantityName.parse(name)
        if self.case is None:
            return
        if parsed.family in keys.KEY_FAMILIES:
            yield from keys.key_alternatives(self.case, self.quantities[name])
        elif parsed.family in NOTCH_FAMILIES:
            raisers = (raiser for results in self.results for raiser in results.raisers)
            raiser = next(raiser for raiser in raisers if raiser.name == parsed.subject)
            yield from notch_alternatives(raiser, parsed)
        elif parsed.family == "marin":
            yield from marin_alternatives(self._results_of(name), parsed)
        elif parsed.family == "standard_diameter" and (least := self.deciding_diameter(name)):
            yield from stock_alternatives(self.case, least.value)
        elif measure := measure_of(name):
            results = self._results_of(name)
            yield from section_alternatives(self.case, results, measure, parsed.subject)

    def _results_of(self, name: str) -> SectionResults:
        """The cross-sections that a quantity was read from: the shaft's, or the lone ones."""
        return self.results[0 if self.quantities[name].at is not None else -1]


def loads_needed(case: Case, request: Request) -> list[str]:
    """The families of other studies whose `added_loads` the requested quantities are rated with."""
    acting = {
        "vibratory_torque": case.excitations,
        "unbalance_stress": case.analysis.unbalance_stress,
    }
    rated = request.wants(*_FAMILIES, "fit_safety")
    return [family for family, acts in acting.items() if acts and rated]


def study_strength(
    case: Case,
    request: Request,
    statics: Statics,
    notches: "Notches",
    added: Sequence[AddedLoads] = (),
) -> Strength:
    """Rate and size the shaft and the lone sections, as far as the case allows."""
    requirements = tuple(stiffness.usual_requirements(case))
    if not request.wants(*_FAMILIES):
        return Strength(requirements=requirements)
    if not (case.segments or case.sections):
        return Strength(omitted=dict.fromkeys(("stress", "safety"), NO_SHAFT.mend))

    measures, named = scope.wanted_measures(case, request), scope.named_quantities(case, request)
    rated, sampler = [], None
    if case.segments:
        sampler = ShaftSampler(
            case, statics, shaft_raisers(case, notches), added if statics.fe else ()
        )
        rated.append(rate_shaft(sampler, measures))
    if case.sections:
        rated.append(rate_lone_sections(case, notches))
    loaded = [results for results in rated if statics.fe or not results.on_shaft]

    parts: list[Quantity | Deferred | QuantityTable] = []
    assumptions = [loads.assumption for loads in sampler.added] if sampler else []
    warnings: list[str] = []
    sharp_steps = False
    for results in rated:
        if results in loaded:
            own = _quantities(case, request, results, measures, with_extremes=results is loaded[0])
            if not request.values_only:
                assumptions += rating_assumptions(case, results, own)
                warnings += rating_warnings(case, results, own)
                sharp_steps |= warns_of_sharp_steps(results, own)
        else:
            of_no_load = [measure for measure in measures if not measure.extreme]
            own = _quantities(case, request, results, of_no_load, with_extremes=False)
        parts.append(own)
        for raiser in results.raisers if request.wants(*NOTCH_FAMILIES) else ():
            parts += notch_factors(raiser, results.on_shaft)
        if request.wants("marin"):
            parts += marin_factors(results)
    if sampler and request.wants(*keys.KEY_FAMILIES):
        parts += keys.key_quantities(sampler, rated[0].methods[1])
    if case.sections and request.wants(*keys.KEY_FAMILIES):
        parts += keys.lone_key_quantities(case, rated[-1])
    sizing = bool(case.design.model_fields_set) or "stiffness_scale" in named
    if sizing and request.wants("stiffness_scale") and statics.fe and statics.elastic:
        parts.append(stiffness.stiffness_scale(case))
    found = QuantityTable(parts)

    requirements += tuple(_design_factor_requirements(case, loaded))
    named += [each.limit.name for each in requirements]
    criteria = max((scope.design_criteria(case, each) for each in loaded), key=len, default=())
    return Strength(
        quantities=found,
        assumptions=tuple(dict.fromkeys(assumptions)),
        warnings=tuple(dict.fromkeys(warnings)),
        omitted=dict(missing_inputs(case, request, statics, loaded, found, named)),
        requirements=requirements,
        case=case,
        criteria=criteria,
        governing=_governing(case, criteria, found),
        warns_of_sharp_steps=sharp_steps,
        sampler=sampler,
        results=tuple(rated),
    )


def _quantities(
    case: Case,
    request: Request,
    results: SectionResults,
    measures: list[Measure],
    with_extremes: bool,
) -> QuantityTable:
    """Each measure at each place, and the standard diameters that follow."""
    asked = map(QuantityName.parse, request.names or ())
    with_places = not request.values_only or any(name.subject in results.names for name in asked)
    found = QuantityTable(
        q for m in measures for q in section_quantities(results, m, with_extremes, with_places)
    )
    if request.values_only and not request.wants("standard_diameter"):
        return found
    subjects, criteria = [*results.names, "max"], scope.sizing_criteria(case, results)
    return QuantityTable([found, *standard_sizes(case, found, subjects, criteria)])


def _design_factor_requirements(case: Case, loaded: list[SectionResults]) -> Iterator[Requirement]:
    """The limits that the design factor sets. What is only sized has no factor to judge."""
    if case.design.factor is None:
        return
    for results in loaded:
        if results.on_shaft:
            subjects, keyed = ["min"] if case.has_diameters else [], [k.name for k in case.keyseats]
        else:
            subjects = [s.name for s in case.sections if s.diameter or s.stated_stresses]
            keyed = [section.name for section in case.sections if section.key_length]
        names = [f"safety.{s}.{c}" for s in subjects for c in scope.design_criteria(case, results)]
        if case.design.key_material and case.design.key_material.yield_strength:
            names += [f"key_safety.{key}.{part}" for key in keyed for part in ("shear", "crushing")]
        for name in names:
            yield Requirement(Limit(name, min=case.design.factor), DESIGN_FACTOR)


def _governing(case: Case, criteria: tuple[str, ...], found: Mapping[str, Quantity]) -> str | None:
    """The name of the least safety factor by the criteria that count."""
    subjects = ["min", *(section.name for section in case.sections)]
    names = [f"safety.{subject}.{criterion}" for subject in subjects for criterion in criteria]
    return min(
        (name for name in names if name in found), key=lambda n: found[n].value, default=None
    )
