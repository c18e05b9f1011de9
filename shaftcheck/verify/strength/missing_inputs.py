"""Why a quantity of the strength study is left out, and what to add."""

from collections.abc import Collection, Iterator, Sequence

from shaftcheck.analytic._strength.catalogue import MEASURES, measure_of
from shaftcheck.analytic._strength.measure import Measure
from shaftcheck.analytic._strength.needs import ADD_FACTOR
from shaftcheck.cases.case import Case
from shaftcheck.cases.quantities import QuantityName
from shaftcheck.verify.deferred import QuantityTable
from shaftcheck.verify.request import Request
from shaftcheck.verify.statics import Statics
from shaftcheck.verify.strength.keys import KEY_FAMILIES, parallel_keys
from shaftcheck.verify.strength.quantities import governing_section
from shaftcheck.verify.strength.scope import design_criteria, sizing_criteria
from shaftcheck.verify.strength.section_results import SectionResults

_ALWAYS_TOLD = (
    ("stress", "von_mises"),
    ("safety", "von_mises"),
    ("life", ""),
    ("min_diameter", "von_mises"),
)
"""The families whose absence is always explained, each with the part that stands for it."""

_OTHER_NEEDS = {
    "kf": "Kf needs a notch or section with a Kt for that loading, and ultimate_strength.",
    "notch_sensitivity": (
        "It needs a notch's radius and ultimate_strength, and is not found where Kf is known."
    ),
    "marin": (
        "It needs ultimate_strength, and no endurance_limit. The size factor needs a diameter."
    ),
    "standard_diameter": (
        "It needs factor or allowable_shear in [design], and a size within the series."
    ),
    "stiffness_scale": (
        "It needs a limit on deflection, slope or twist that a change of size can meet."
    ),
}


def missing_inputs(
    case: Case,
    request: Request,
    statics: Statics,
    loaded: Sequence[SectionResults],
    found: QuantityTable,
    named: Collection[str],
) -> Iterator[tuple[str, str]]:
    """What is left out, with what to add: whole families, the criteria that count, and `named`."""
    no_loads = statics.omitted.get("moment", "")
    for family, part in _ALWAYS_TOLD:
        if not found.gives(family) and request.wants(family):
            measure = MEASURES[family, part]
            yield family, _what_to_add(loaded[0], measure, "max") if loaded else no_loads
    counting = _counting(case, loaded, found) if request.names is None else ()
    for name in (name for name in (*counting, *named) if name not in found):
        parsed = QuantityName.parse(name)
        holders = [each for each in loaded if parsed.is_extreme or parsed.subject in each.names]
        if (of_name := measure_of(name)) is None:
            if why := _what_else_to_add(case, statics, parsed):
                yield name, why
        elif found.gives(parsed.family) or name in named:
            yield name, _what_to_add(holders[0], of_name, parsed.subject) if holders else no_loads


def _counting(case: Case, loaded: Sequence[SectionResults], found: QuantityTable) -> Iterator[str]:
    """The quantities that the verdict rests on, which must not be missing in silence."""
    for results in loaded:
        _, lacks_kt = results.on_notch.worst(results.sections.lacks_kt.astype(float))
        unrated = [name for name, lacks in zip(results.names, lacks_kt, strict=True) if lacks]
        for subject in ("min", *unrated):
            yield from (f"safety.{subject}.{c}" for c in design_criteria(case, results))
        yield from (f"min_diameter.max.{c}" for c in sizing_criteria(case, results))
    if found.gives("key_stress") and not found.gives("key_safety"):
        yield "key_safety"


def _what_to_add(results: SectionResults, measure: Measure, subject: str) -> str:
    return measure.what_to_add(results.sections.take(governing_section(results, measure, subject)))


def _key_yields(case: Case) -> bool:
    return bool(case.design.key_material and case.design.key_material.yield_strength)


def _what_else_to_add(case: Case, statics: Statics, name: QuantityName) -> str:
    """The advice for a quantity that is no result of a cross-section, such as a key's."""
    if name.family not in KEY_FAMILIES:
        return _OTHER_NEEDS.get(name.family, "")
    section = next((each for each in case.sections if each.name == name.subject), None)
    if name.subject and name.subject not in dict(parallel_keys(case)):
        if not (section and section.keyway):
            return "Only a [[keyseat]] has a key, or a section with keyway = true."
        return (
            "Add key_width and key_height." if section.diameter else "Add the section's diameter."
        )
    if section and not section.key_length and name.family != "key_length":
        return "Add key_length to the section."
    if name.family == "keyway" and any(keyseat.count == 2 for keyseat in case.keyseats):
        return "Moore's ratios are for a single keyseat."
    if case.keyseats and not (section or statics.fe):
        return statics.omitted.get("torque", "")
    if name.family != "key_stress" and case.design.key_material is None:
        return "Add key_material to [design]."
    if name.family == "key_length":
        return ADD_FACTOR
    if name.family == "key_safety" and not _key_yields(case):
        return "Add yield_strength to key_material."
    return "The keyseat is no longer than it is wide."
