"""Every criterion, and every result that a cross-section has, in the order of the output."""

from shaftcheck.analytic._strength.asme_code import ASME_CODE
from shaftcheck.analytic._strength.fatigue_criteria import MEAN_STRESS_CRITERIA
from shaftcheck.analytic._strength.fatigue_life import LIFE
from shaftcheck.analytic._strength.fatigue_strength import ENDURANCE_LIMIT
from shaftcheck.analytic._strength.first_yield import FIRST_YIELD
from shaftcheck.analytic._strength.khurmi import EQUIVALENT_STRESS
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.analytic._strength.nominal_stress import EQUIVALENT_LOADS, NOMINAL_STRESSES
from shaftcheck.analytic._strength.peak_stress import PEAK_STRESSES
from shaftcheck.analytic._strength.static_theories import STATIC_THEORIES
from shaftcheck.analytic._strength.stress_cycle import FATIGUE_STRESSES
from shaftcheck.analytic._strength.twist import TWIST
from shaftcheck.cases.quantities import QuantityName

CRITERIA = (*STATIC_THEORIES, *MEAN_STRESS_CRITERIA, EQUIVALENT_STRESS, FIRST_YIELD)
SIZING_RULES = (ASME_CODE, TWIST)
"""The least diameters that no safety factor stands for."""

MEASURES = {
    (measure.family, measure.part): measure
    for measure in (
        *NOMINAL_STRESSES,
        *PEAK_STRESSES,
        *EQUIVALENT_LOADS,
        ENDURANCE_LIMIT,
        *FATIGUE_STRESSES,
        *(criterion.safety_factor for criterion in CRITERIA),
        LIFE,
        *(criterion.least_diameter for criterion in CRITERIA),
        *SIZING_RULES,
    )
}
"""By family and part."""


def criterion_title(name: str) -> str:
    """A criterion's name as it is spoken: "von Mises" for "von_mises"."""
    return MEASURES["safety", name].title


def measure_of(name: str) -> Measure | None:
    """The measure behind a quantity's name; None if it is no result of a cross-section."""
    parsed = QuantityName.parse(name)
    return None if parsed.solid else MEASURES.get((parsed.family, parsed.part))
