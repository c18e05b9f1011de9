"""What a strength rating takes for granted, as sentences for the user."""

from collections.abc import Iterator

import numpy as np

from shaftcheck._prose import format_number, format_percent
from shaftcheck.analytic._strength.loads import BENDING
from shaftcheck.analytic.endurance import fatigue_family
from shaftcheck.cases.case import Case
from shaftcheck.verify.deferred import QuantityTable
from shaftcheck.verify.strength.section_results import SectionResults

_WARM = 373.15
"""100 °C, in K: above this, the static strengths fall too."""


def is_rated_for_fatigue(results: SectionResults) -> bool:
    """Whether some stress alternates, and an endurance limit is known."""
    s = results.sections
    return bool(s.amplitude.any() and np.isfinite(s.material.limit_before_size).any())


def rating_assumptions(case: Case, results: SectionResults, found: QuantityTable) -> Iterator[str]:
    """The assumptions behind the quantities `found` on these cross-sections."""
    fatigue, s = case.fatigue, results.sections
    if s.material.brittle.any():
        yield "Brittle: static factors take Kt in full, against the ultimate strength."
    unshocked = "bending_shock" not in case.design.model_fields_set and s.amplitude[BENDING].any()
    if unshocked and found.gives("min_diameter", "asme_code"):
        yield "ASME code: bending_shock is 1; the code asks at least 1.5 of a turning shaft."
    if results.on_shaft and not case.has_diameters:
        yield (
            "Where a segment has no diameter, the shaft is sized as a plain, solid bar and is not"
            " rated. Steps and keyways are left out: check it again with its diameters and notches."
        )
    shorter = (
        s.torque_diagram and s.torque_diagram.window < (case.design.twist_length or 0.0) * 0.999
    )
    if shorter and found.gives("min_diameter", "twist"):
        yield "The shaft is shorter than twist_length, so it is allowed its share of the twist."
    if not is_rated_for_fatigue(results):
        return
    if (s.sizeless & (s.material.limit_in_tension == 0)).any() and not (
        fatigue.size_factor or fatigue.endurance_limit
    ):
        yield (
            "Stresses with no diameter take a size factor of 1, as for a specimen of 8 mm. A shaft"
            " of 50 mm has 0.82: add the section's diameter, or size_factor to [fatigue]."
        )
    yield _on_fatigue(case, results)
    if not s.material.has_limit.all():
        knee = format_number(s.material.knee.max())
        yield f"The material has no endurance limit: its strength at {knee} cycles stands in."
    if fatigue.duty:
        yield "The duty cycle enters the life; the safety factors are for the loads as stated."
    if (fatigue.temperature or 0.0) > _WARM:
        yield "The temperature lowers only the endurance limit: give the strengths when hot."


def _on_fatigue(case: Case, results: SectionResults) -> str:
    """What the endurance limit is for, and what the stress cycle is."""
    fatigue, clauses = case.fatigue, ["the given endurance limit"]
    if fatigue.endurance_limit is None:
        materials = case.materials if results.on_shaft else (case.material,)
        families = " and ".join(sorted({fatigue_family(material) for material in materials}))
        clauses = [families if fatigue.surface_factor else f"{fatigue.surface} {families}"]
        if not fatigue.reliability_factor:
            clauses.append(f"{format_percent(fatigue.reliability, 6)} survive")
    if _turns(case, results):
        clauses.append("bending reversed by each turn")
    if fatigue.design_life:
        clauses.append(f"for {format_number(fatigue.design_life)} cycles")
    return f"Fatigue: {', '.join(clauses)}; empirical factors have one route."


def _turns(case: Case, results: SectionResults) -> bool:
    if results.on_shaft:
        return case.operation.turning
    return any(section.stated_bending and case.rotates(section) for section in case.sections)
