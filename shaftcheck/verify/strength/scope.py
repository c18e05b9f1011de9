"""Which results a case calls for, and which criteria count in it."""

from shaftcheck.analytic._strength.catalogue import MEASURES, measure_of
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.cases.case import Case
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.verify.request import Request
from shaftcheck.verify.strength.section_results import SectionResults

ASME_KEYS = (
    *("allowable_shear", "bending_shock", "torsion_shock"),
    *("keyway_factor", "column_length", "column_ends"),
)
"""The keys of `[design]`, any of which has the ASME code applied."""


def named_quantities(case: Case, request: Request) -> list[str]:
    """The quantities that the case or the caller asks for by name."""
    claimed = [hand.name for hand in case.hand] + [limit.name for limit in case.limits]
    return [*claimed, *(request.names or ())]


def static_criterion(case: Case) -> str:
    """The static theory that the design factor applies to."""
    materials = [*case.materials, *(case.material for _ in case.sections)]
    return "rankine" if materials and all(m.brittle for m in materials) else "von_mises"


def design_criteria(case: Case, results: SectionResults) -> tuple[str, ...]:
    """The criteria that count: a static one, and one of fatigue if any stress alternates."""
    fatigue = (case.fatigue.criterion,) if results.sections.amplitude.any() else ()
    return static_criterion(case), *fatigue


def sizing_criteria(case: Case, results: SectionResults) -> tuple[str, ...]:
    """The criteria and sizing rules that the standard diameter must satisfy."""
    return (
        *(design_criteria(case, results) if case.design.factor else ()),
        *(("asme_code",) if _uses_asme_code(case) else ()),
        *(("twist",) if case.design.twist_rate else ()),
    )


def wanted_measures(case: Case, request: Request) -> list[Measure]:
    """The measures to evaluate. A least diameter needs the keys of `[design]` that it is for."""
    design, by_name = case.design, {measure_of(name) for name in named_quantities(case, request)}
    named_families = {QuantityName.parse(name).family for name in named_quantities(case, request)}
    rounded = (static_criterion(case), case.fatigue.criterion, "asme_code", "twist")

    def wanted(measure: Measure) -> bool:
        if measure.uses_kt and not (case.notches or measure.family in named_families):
            return False
        if measure.family != "min_diameter":
            return request.wants(measure.name("*"))
        possible = {
            "asme_code": _uses_asme_code(case) or measure in by_name,
            "twist": design.twist_rate is not None,
        }.get(measure.part, design.factor is not None)
        for_rounding = request.wants("standard_diameter") and measure.part in rounded
        return possible and (for_rounding or request.wants(measure.name("*")))

    return list(filter(wanted, MEASURES.values()))


def _uses_asme_code(case: Case) -> bool:
    return not case.design.model_fields_set.isdisjoint(ASME_KEYS)
